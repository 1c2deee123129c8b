//! Comparisons, boolean operators, and the tests of `->match` and `->matchIf`.

use std::cmp::Ordering;

use crate::build::{Cx, Fault, describe};
use crate::node::{Array, Node, View};

const BOOLEAN: &str = "`true` or `false`";

/// Whether two values are equal, or else the missing value that comparing them gives.
#[inline]
fn equal<'a, 't>(cx: &Cx<'a, 't>, left: Node<'a, 't>, right: Node<'a, 't>) -> Result<bool, Node<'a, 't>> {
    match (left, right) {
        (missing @ Node::Missing(_), _) | (_, missing @ Node::Missing(_)) => Err(missing),
        _ => left.equals(right).map_err(|unusable| cx.fail(Fault::unusable(unusable.0))),
    }
}

/// `->eq(other)`
pub fn eq<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, other: Node<'a, 't>) -> Node<'a, 't> {
    equal(cx, receiver, other).map_or_else(|missing| missing, Node::bool)
}

/// `->ne(other)`
pub fn ne<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, other: Node<'a, 't>) -> Node<'a, 't> {
    equal(cx, receiver, other).map_or_else(|missing| missing, |equal| Node::bool(!equal))
}

/// `->gt(other)`
pub fn gt<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, other: Node<'a, 't>) -> Node<'a, 't> {
    ordered(cx, receiver, other, "gt", Ordering::is_gt)
}

/// `->gte(other)`
pub fn gte<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, other: Node<'a, 't>) -> Node<'a, 't> {
    ordered(cx, receiver, other, "gte", Ordering::is_ge)
}

/// `->lt(other)`
pub fn lt<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, other: Node<'a, 't>) -> Node<'a, 't> {
    ordered(cx, receiver, other, "lt", Ordering::is_lt)
}

/// `->lte(other)`
pub fn lte<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, other: Node<'a, 't>) -> Node<'a, 't> {
    ordered(cx, receiver, other, "lte", Ordering::is_le)
}

#[inline]
fn ordered<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    other: Node<'a, 't>,
    method: &str,
    holds: fn(Ordering) -> bool,
) -> Node<'a, 't> {
    match receiver.order(other) {
        Some(order) => Node::bool(holds(order)),
        None if other.is_missing() => other,
        None if receiver.as_num().is_some() => cx.bad_argument(receiver, other, method, "a number"),
        None if receiver.as_text().is_some() => cx.bad_argument(receiver, other, method, "a string"),
        None => cx.bad_receiver(receiver, method, "a number or a string"),
    }
}

/// `->in(array)`
pub fn is_in<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, array: Node<'a, 't>) -> Node<'a, 't> {
    match array.view() {
        _ if receiver.is_missing() => receiver,
        View::Array(array) => any_equal(cx, array, receiver),
        _ => cx.bad_argument(receiver, array, "in", "an array"),
    }
}

/// `->contains(element)` and `->contains(text)`
pub fn contains<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, element: Node<'a, 't>) -> Node<'a, 't> {
    match receiver.view() {
        _ if element.is_missing() => element,
        View::Array(array) => any_equal(cx, array, element),
        View::String(_) => has_part(cx, receiver, element, "contains", |text, part| text.contains(part)),
        _ => cx.bad_receiver(receiver, "contains", "an array or a string"),
    }
}

/// `->startsWith(text)`
pub fn starts_with<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, part: Node<'a, 't>) -> Node<'a, 't> {
    has_part(cx, receiver, part, "startsWith", |text, part| text.starts_with(part))
}

/// `->endsWith(text)`
pub fn ends_with<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, part: Node<'a, 't>) -> Node<'a, 't> {
    has_part(cx, receiver, part, "endsWith", |text, part| text.ends_with(part))
}

#[inline]
fn has_part<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    part: Node<'a, 't>,
    method: &str,
    has: fn(&str, &str) -> bool,
) -> Node<'a, 't> {
    match (receiver.as_text(), part.as_text()) {
        (Some(text), Some(part)) => Node::bool(has(text.as_str(), part.as_str())),
        (Some(_), None) => cx.bad_argument(receiver, part, method, "a string"),
        (None, _) => cx.bad_receiver(receiver, method, "a string"),
    }
}

fn any_equal<'a, 't>(cx: &Cx<'a, 't>, array: Array<'a, 't>, wanted: Node<'a, 't>) -> Node<'a, 't> {
    let mut verdicts = array.iter().map(|element| eq(cx, element, wanted));
    verdicts.find(|verdict| verdict.as_bool() != Some(false)).unwrap_or(Node::bool(false))
}

/// `->not`
pub fn not<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    receiver.as_bool().map_or_else(|| cx.bad_receiver(receiver, "not", BOOLEAN), |value| Node::bool(!value))
}

/// An argument that is evaluated only if it is needed.
type Lazy<'l, 'a, 't> = &'l dyn Fn() -> Node<'a, 't>;

/// `->and(others…)`
#[inline]
pub fn and<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, others: &[Lazy<'_, 'a, 't>]) -> Node<'a, 't> {
    until(false, cx, receiver, others, "and")
}

/// `->or(others…)`
#[inline]
pub fn or<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, others: &[Lazy<'_, 'a, 't>]) -> Node<'a, 't> {
    until(true, cx, receiver, others, "or")
}

/// Evaluates operands until one is `decisive`. As in Apollo, one of the wrong type is reported and passed over.
#[inline]
fn until<'a, 't>(
    decisive: bool,
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    others: &[Lazy<'_, 'a, 't>],
    method: &str,
) -> Node<'a, 't> {
    let Some(mut value) = receiver.as_bool() else { return cx.bad_receiver(receiver, method, BOOLEAN) };
    for other in others {
        if value == decisive {
            break;
        }
        let other = other();
        match other.as_bool() {
            Some(other) => value = other,
            None if other.is_missing() => return other,
            None => drop(cx.bad_argument(receiver, other, method, BOOLEAN)),
        }
    }
    Node::bool(value)
}

/// Whether a branch of `->match` is taken.
#[inline]
pub fn is_match<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, candidate: Node<'a, 't>) -> bool {
    matches!(equal(cx, receiver, candidate), Ok(true))
}

/// Whether a branch of `->matchIf` is taken.
pub fn is_true<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, condition: Node<'a, 't>) -> bool {
    condition.as_bool().unwrap_or_else(|| {
        if !condition.is_nullish() {
            cx.bad_argument(receiver, condition, "matchIf", BOOLEAN);
        }
        false
    })
}

/// `->match(table)`, where the table is an object that is only known at run time.
pub fn match_table<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, table: Node<'a, 't>) -> Node<'a, 't> {
    let View::Object(table) = table.view() else { return cx.required_argument(receiver, table, "match", "an object") };
    let found = receiver.as_text().map(|key| table.get(key.as_str()));
    found.filter(|found| !found.is_missing()).unwrap_or_else(|| no_match(cx, receiver, "match"))
}

/// The end of a `->match` or `->matchIf` with no default.
#[cold]
pub fn no_match<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, method: &str) -> Node<'a, 't> {
    let mut fault = Fault::invalid(receiver, format!("no branch of `->{method}` matches {}", describe(receiver)));
    fault.soft = receiver.is_nullish();
    cx.fail(fault)
}
