//! Equality and order, shared by all three languages.

use std::cmp::Ordering;

use serde_json::Value;

use super::{Flaw, Item, Node, View};

/// A node that could not be compared, because it is flawed.
pub(crate) struct Unusable<'a, 't>(pub(crate) Node<'a, 't>);

impl<'a, 't> Node<'a, 't> {
    /// What makes this node unusable, if anything does.
    pub(crate) fn flaw(self) -> Option<Flaw> {
        match self.view() {
            View::Flawed(flaw) => Some(flaw),
            View::Number(numeral) if numeral.decode().is_none() => Some(Flaw::NotFinite),
            _ => None,
        }
    }

    /// Deep equality, in which `1` equals `1.0` and the order of members does not count.
    #[inline]
    pub(crate) fn equals(self, other: Self) -> Result<bool, Unusable<'a, 't>> {
        match (self.view(), other.view()) {
            (View::String(left), View::String(right)) => Ok(left.as_str() == right.as_str()),
            (View::Bool(left), View::Bool(right)) => Ok(left == right),
            _ => self.equals_deeply(other),
        }
    }

    fn equals_deeply(self, other: Self) -> Result<bool, Unusable<'a, 't>> {
        match (self.view(), other.view()) {
            (View::Flawed(_), _) => Err(Unusable(self)),
            (_, View::Flawed(_)) => Err(Unusable(other)),
            (View::Null, View::Null) => Ok(true),
            (View::Number(left), View::Number(right)) => left
                .compare(right)
                .map(Ordering::is_eq)
                .ok_or_else(|| Unusable(if left.decode().is_none() { self } else { other })),
            (View::Array(left), View::Array(right)) if left.len() == right.len() => {
                all_equal(left.iter().zip(right.iter()))
            }
            (View::Object(left), View::Object(right)) if left.len() == right.len() => {
                all_equal(left.iter().map(|(key, value)| (value, right.get(key.as_str()))))
            }
            _ => Ok(false),
        }
    }

    /// The order of two numbers or of two strings.
    #[inline]
    pub(crate) fn order(self, other: Self) -> Option<Ordering> {
        if let (Node::Value(Value::Number(left), _), Node::Literal(Item::Unsigned(right))) = (self, other)
            && let Some(left) = left.as_u64()
        {
            return Some(left.cmp(right));
        }
        self.any_order(other)
    }

    fn any_order(self, other: Self) -> Option<Ordering> {
        match (self.view(), other.view()) {
            (View::Number(left), View::Number(right)) => left.compare(right),
            (View::String(left), View::String(right)) => Some(left.as_str().cmp(right.as_str())),
            _ => None,
        }
    }
}

fn all_equal<'a: 't, 't>(pairs: impl Iterator<Item = (Node<'a, 't>, Node<'a, 't>)>) -> Result<bool, Unusable<'a, 't>> {
    for (left, right) in pairs {
        if !left.equals(right)? {
            return Ok(false);
        }
    }
    Ok(true)
}
