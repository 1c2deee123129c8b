//! The tests of a simple selector, which look at one node and its place in its parent.

use std::cell::Cell;

use super::Operand;
use crate::node::{Child, Flaw, Node, View};

/// A JSON type.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    /// `null`
    Null,
    /// `boolean`
    Boolean,
    /// `number`
    Number,
    /// `string`
    String,
    /// `array`
    Array,
    /// `object`
    Object,
}

impl Type {
    #[inline]
    pub(crate) fn of(node: Node<'_, '_>) -> Self {
        match node.view_at_any_depth() {
            View::Missing | View::Null => Type::Null,
            View::Bool(_) => Type::Boolean,
            View::Number(_) | View::Flawed(Flaw::NotFinite) => Type::Number,
            View::String(_) | View::Flawed(Flaw::LoneSurrogate) => Type::String,
            View::Array(_) => Type::Array,
            View::Object(_) | View::Flawed(_) => Type::Object,
        }
    }
}

/// A node that is being tested.
#[derive(Clone, Copy)]
pub struct Candidate<'w, 'a, 't> {
    pub(super) child: Child<'a, 't>,
    /// How many children its parent has; zero for the root.
    pub(super) siblings: usize,
    /// Takes a node whose value was needed and could not be decoded.
    pub(super) flawed: &'w Cell<Option<Node<'a, 't>>>,
}

impl<'w, 'a, 't> Candidate<'w, 'a, 't> {
    #[inline]
    pub(super) fn root(node: Node<'a, 't>, flawed: &'w Cell<Option<Node<'a, 't>>>) -> Self {
        Candidate { child: Child { node, key: None, index: 0 }, siblings: 0, flawed }
    }

    /// `string`, `number` and so on.
    #[inline]
    pub fn is(&self, expected: Type) -> bool {
        Type::of(self.child.node) == expected
    }

    /// `.key`
    #[inline]
    pub fn has_key(&self, key: &str) -> bool {
        self.child.key == Some(key)
    }

    /// `:root`
    #[inline]
    pub fn is_root(&self) -> bool {
        self.siblings == 0
    }

    /// Whether the parent is an object.
    #[inline]
    pub fn is_member(&self) -> bool {
        self.child.key.is_some()
    }

    /// `:empty`
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.child.node.children().is_some_and(|children| children.len == 0)
    }

    /// `:nth-child(step n + offset)`
    #[inline]
    pub fn is_nth(&self, step: i32, offset: i32) -> bool {
        !self.is_root() && is_in_series(self.child.index + 1, step, offset)
    }

    /// `:nth-last-child(step n + offset)`
    #[inline]
    pub fn is_nth_last(&self, step: i32, offset: i32) -> bool {
        !self.is_root() && is_in_series(self.siblings - self.child.index, step, offset)
    }

    /// `x`
    #[inline]
    pub fn value(&self) -> Operand<'t> {
        let operand = Operand::of(self.child.node);
        if let Operand::Undefined = operand {
            self.flawed.set(self.flawed.get().or(Some(self.child.node)));
        }
        operand
    }
}

/// Whether `position` is `step * n + offset` for some `n` from zero up.
#[inline]
fn is_in_series(position: usize, step: i32, offset: i32) -> bool {
    let (distance, step) = (position as i64 - i64::from(offset), i64::from(step));
    if step == 0 { distance == 0 } else { distance % step == 0 && distance / step >= 0 }
}
