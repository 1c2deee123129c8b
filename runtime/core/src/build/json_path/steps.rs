//! The steps and tests of jsonyx's JSON Path, which fail on what they do not expect.

use std::cmp::Ordering;

use super::Halt;
use super::nodes::Picked;
use crate::build::{Fault, describe};
use crate::node::{Array, Node, View};

/// `.key?`
#[inline]
pub fn optional_key<'a, 't>(node: Node<'a, 't>, key: &'static str) -> Result<Option<Node<'a, 't>>, Halt> {
    node.input_member(key).map_or_else(|| any_key(node, key), |found| Ok(Some(found)))
}

fn any_key<'a, 't>(node: Node<'a, 't>, key: &'static str) -> Result<Option<Node<'a, 't>>, Halt> {
    match node.view() {
        View::Object(object) => Ok(Some(object.get(key)).filter(|found| !found.is_missing())),
        _ => Err(Fault::no_keys(node, key).into()),
    }
}

/// `.key`
#[inline]
pub fn key<'a, 't>(node: Node<'a, 't>, key: &'static str) -> Result<Node<'a, 't>, Halt> {
    optional_key(node, key)?.ok_or_else(|| Fault::missing_key(node, key).into())
}

#[inline]
fn array<'a, 't>(node: Node<'a, 't>) -> Result<Array<'a, 't>, Halt> {
    if let View::Array(array) = node.view() { Ok(array) } else { Err(Fault::mismatch(node, "an array").into()) }
}

/// `[index]?`
#[inline]
pub fn optional_index<'a, 't>(node: Node<'a, 't>, index: i64) -> Result<Option<Node<'a, 't>>, Halt> {
    Ok(array(node)?.at(index.into()))
}

/// `[index]`
#[inline]
pub fn index<'a, 't>(node: Node<'a, 't>, index: i64) -> Result<Node<'a, 't>, Halt> {
    let array = array(node)?;
    array.at(index.into()).ok_or_else(|| Fault::missing_index(node, index.into(), array.len()).into())
}

/// `[start:end:step]`, by Python's rules. `step` is not zero.
#[inline]
pub fn slice<'a, 't>(
    node: Node<'a, 't>,
    start: Option<i64>,
    end: Option<i64>,
    step: i64,
) -> Result<Picked<'a, 't>, Halt> {
    Ok(Picked::slice(array(node)?, start, end, step))
}

/// What `[filter]` tests: the elements of an array, or the values of an object.
#[inline]
pub fn children<'a: 't, 't>(node: Node<'a, 't>) -> Result<impl Iterator<Item = Node<'a, 't>>, Halt> {
    let children = node.children().ok_or_else(|| Fault::mismatch(node, "an array or an object"))?;
    Ok(children.map(|child| child.node))
}

/// `==`
#[inline]
pub fn equal<'a, 't>(node: Node<'a, 't>, literal: Node<'a, 't>) -> Result<bool, Halt> {
    node.equals(literal).map_err(|unusable| Fault::unusable(unusable.0).into())
}

/// `<`, `<=`, `>` and `>=`
#[inline]
pub fn order<'a, 't>(node: Node<'a, 't>, literal: Node<'a, 't>) -> Result<Ordering, Halt> {
    node.order(literal).ok_or_else(|| unordered(node, literal))
}

#[cold]
fn unordered(node: Node<'_, '_>, literal: Node<'_, '_>) -> Halt {
    match literal.view() {
        View::Number(_) => Fault::mismatch(node, "a number to compare"),
        View::String(_) => Fault::mismatch(node, "a string to compare"),
        _ => Fault::new(node, crate::ErrorKind::WrongType, format!("{} has no order to compare by", describe(literal))),
    }
    .into()
}
