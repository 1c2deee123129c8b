//! The values and operators of `:expr`, which `:val` and `:contains` share.

use std::cmp::Ordering;

use crate::build::methods::Arithmetic;
use crate::node::{Node, Numeral, View};

/// A value in an expression.
#[derive(Clone, Copy)]
pub enum Operand<'t> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(Numeral<'t>),
    /// A string.
    String(&'t str),
    /// An array or an object. Only `x` can be one, so any two are the same.
    Container,
    /// The result of arithmetic on the wrong type. It equals nothing.
    Undefined,
}

impl<'t> Operand<'t> {
    /// The value of a node.
    #[inline]
    pub fn of(node: Node<'_, 't>) -> Self {
        match node.view_at_any_depth() {
            View::Null => Operand::Null,
            View::Bool(value) => Operand::Bool(value),
            View::Number(numeral) if numeral.decode().is_some() => Operand::Number(numeral),
            View::String(text) => Operand::String(text.as_str()),
            View::Array(_) | View::Object(_) => Operand::Container,
            View::Missing | View::Number(_) | View::Flawed(_) => Operand::Undefined,
        }
    }

    /// Whether it is `true`, and not only truthy.
    #[inline]
    pub fn is_true(self) -> bool {
        matches!(self, Operand::Bool(true))
    }

    /// `=`
    #[inline]
    pub fn equals(self, other: Self) -> bool {
        match (self, other) {
            (Operand::Null, Operand::Null) | (Operand::Container, Operand::Container) => true,
            (Operand::Bool(left), Operand::Bool(right)) => left == right,
            (Operand::String(left), Operand::String(right)) => left == right,
            _ => self.is_ordered(other, Ordering::is_eq),
        }
    }

    /// `<`, `<=`, `>` and `>=`
    #[inline]
    pub fn is_ordered(self, other: Self, holds: fn(Ordering) -> bool) -> bool {
        matches!((self, other), (Operand::Number(left), Operand::Number(right)) if left.compare(right).is_some_and(holds))
    }

    /// `^=`
    #[inline]
    pub fn starts_with(self, other: Self) -> bool {
        matches!((self, other), (Operand::String(text), Operand::String(part)) if text.starts_with(part))
    }

    /// `$=`
    #[inline]
    pub fn ends_with(self, other: Self) -> bool {
        matches!((self, other), (Operand::String(text), Operand::String(part)) if text.ends_with(part))
    }

    /// `*=`
    #[inline]
    pub fn contains(self, other: Self) -> bool {
        matches!((self, other), (Operand::String(text), Operand::String(part)) if text.contains(part))
    }

    /// `+`, `-`, `*`, `/` and `%`: exact on integers where it can be, and else on floats.
    #[inline]
    pub fn apply(self, operator: Arithmetic, other: Self) -> Self {
        let (Operand::Number(left), Operand::Number(right)) = (self, other) else { return Operand::Undefined };
        left.decode().zip(right.decode()).map_or(Operand::Undefined, |(left, right)| {
            Operand::Number(operator.exact(left, right).unwrap_or_else(|| operator.float(left, right)).numeral())
        })
    }
}
