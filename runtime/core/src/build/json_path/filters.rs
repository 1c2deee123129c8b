//! What the filters of RFC 9535 compute. An operand is an item: a link to a node, a count, or `Absent` for the
//! standard's Nothing.

use std::cmp::Ordering;

use super::Halt;
use super::steps::equal;
use crate::build::Fault;
use crate::node::{Item, View};

/// `==`
#[inline]
pub fn same<'a, 't>(left: Item<'a, 't>, right: Item<'a, 't>) -> Result<bool, Halt> {
    match (left, right) {
        (Item::Absent, other) | (other, Item::Absent) => Ok(matches!(other, Item::Absent)),
        _ => equal(left.node(), right.node()),
    }
}

/// `<`, and with `or_same` `<=`.
#[inline]
pub fn before<'a, 't>(left: Item<'a, 't>, right: Item<'a, 't>, or_same: bool) -> Result<bool, Halt> {
    match left.node().order(right.node()) {
        Some(order) => Ok(order == Ordering::Less || (or_same && order == Ordering::Equal)),
        None => unordered(left, right, or_same),
    }
}

fn unordered<'a, 't>(left: Item<'a, 't>, right: Item<'a, 't>, or_same: bool) -> Result<bool, Halt> {
    // Of two scalars, one may lack an order only because it is flawed, which comparing them reports.
    let is_compared = or_same || (left.node().is_scalar() && right.node().is_scalar());
    Ok(is_compared && same(left, right)? && or_same)
}

/// `>`, and with `or_same` `>=`.
#[inline]
pub fn after<'a, 't>(left: Item<'a, 't>, right: Item<'a, 't>, or_same: bool) -> Result<bool, Halt> {
    before(right, left, or_same)
}

/// `length(operand)`
#[inline]
pub fn length<'a, 't>(operand: Item<'a, 't>) -> Result<Item<'a, 't>, Halt> {
    let len = match operand.node().view() {
        View::String(text) => text.as_str().chars().count(),
        View::Array(array) => array.len(),
        View::Object(object) => object.len(),
        View::Flawed(_) => return Err(Fault::unusable(operand.node()).into()),
        _ => return Ok(Item::Absent),
    };
    Ok(Item::Unsigned(len as u64))
}
