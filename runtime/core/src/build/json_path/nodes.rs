//! The selectors of RFC 9535. Where one does not apply it selects nothing, so it fails only on a container that is
//! flawed.

use super::Halt;
use crate::build::Fault;
use crate::node::{Array, Flaw, MAX_DEPTH, Members, Node, View, member_of};

/// What a selector picks of one node.
pub struct Picked<'a, 't>(Rest<'a, 't>);

enum Rest<'a, 't> {
    One(Option<Node<'a, 't>>),
    /// `left` elements, from `next` on.
    Elements {
        array: Array<'a, 't>,
        next: i64,
        step: i64,
        left: u64,
    },
    Members(Members<'a, 't>),
}

impl<'a, 't> Picked<'a, 't> {
    /// One node, or none.
    #[inline]
    pub fn one(node: Option<Node<'a, 't>>) -> Self {
        Picked(Rest::One(node))
    }

    /// A slice, by the rules that Python and the standard share. A `step` of zero takes nothing.
    #[inline]
    pub(super) fn slice(array: Array<'a, 't>, start: Option<i64>, end: Option<i64>, step: i64) -> Self {
        let len = array.len() as i64;
        let (lowest, highest) = if step > 0 { (0, len) } else { (-1, len - 1) };
        let (from, to) = if step > 0 { (lowest, highest) } else { (highest, lowest) };
        let place = |bound: i64| if bound < 0 { bound + len } else { bound }.clamp(lowest, highest);
        let (start, end) = (start.map_or(from, place), end.map_or(to, place));
        let left = ((end - start) * step.signum()).max(0).unsigned_abs().div_ceil(step.unsigned_abs().max(1));
        Picked(Rest::Elements { array, next: start, step, left })
    }

    #[inline]
    pub(super) fn children(view: View<'a, 't>) -> Self {
        Picked(match view {
            View::Array(array) => Rest::Elements { array, next: 0, step: 1, left: array.len() as u64 },
            View::Object(object) => Rest::Members(object.iter()),
            _ => Rest::One(None),
        })
    }
}

impl<'a, 't> Iterator for Picked<'a, 't> {
    type Item = Node<'a, 't>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a, 't>> {
        match &mut self.0 {
            Rest::One(node) => node.take(),
            Rest::Elements { array, next, step, left } => {
                *left = left.checked_sub(1)?;
                array.get(std::mem::replace(next, next.wrapping_add(*step)) as usize)
            }
            Rest::Members(members) => members.next().map(|(_, value)| value),
        }
    }
}

/// What `node` is, unless it is a container that cannot be looked into.
#[inline]
fn open<'a, 't>(node: Node<'a, 't>) -> Result<View<'a, 't>, Halt> {
    match node.view() {
        View::Flawed(Flaw::TooDeep | Flaw::LoneSurrogateInKey) => Err(Fault::unusable(node).into()),
        view => Ok(view),
    }
}

/// `.key`
#[inline]
pub fn member<'a, 't>(node: Node<'a, 't>, key: &str) -> Result<Option<Node<'a, 't>>, Halt> {
    match node {
        Node::Value(value, depth @ ..MAX_DEPTH) => Ok(member_of(value, key).map(|found| Node::Value(found, depth + 1))),
        _ => any_member(node, key),
    }
}

fn any_member<'a, 't>(node: Node<'a, 't>, key: &str) -> Result<Option<Node<'a, 't>>, Halt> {
    node.input_member(key).map_or_else(|| open(node).map(|_| None), |found| Ok(Some(found)))
}

/// `[index]`
#[inline]
pub fn element<'a, 't>(node: Node<'a, 't>, index: i64) -> Result<Option<Node<'a, 't>>, Halt> {
    Ok(if let View::Array(array) = open(node)? { array.at(index.into()) } else { None })
}

/// `[start:end:step]`
#[inline]
pub fn elements<'a, 't>(
    node: Node<'a, 't>,
    start: Option<i64>,
    end: Option<i64>,
    step: i64,
) -> Result<Picked<'a, 't>, Halt> {
    Ok(if let View::Array(array) = open(node)? { Picked::slice(array, start, end, step) } else { Picked::one(None) })
}

/// `*`, and what a filter tests.
#[inline]
pub fn wildcard<'a, 't>(node: Node<'a, 't>) -> Result<Picked<'a, 't>, Halt> {
    open(node).map(Picked::children)
}

/// `[a, b]`: what each selector picks in turn, after that selector's position.
#[inline]
pub fn union<'a, 't>(selectors: &mut [Picked<'a, 't>]) -> impl Iterator<Item = (usize, Node<'a, 't>)> {
    selectors.iter_mut().enumerate().flat_map(|(position, picked)| picked.map(move |node| (position, node)))
}
