//! From a node to a `serde_json::Value`.

use serde_json::{Map, Value};

use crate::build::{Cx, Fault, Mark};
use crate::node::{Depth, Item, MAX_DEPTH, Node, View, is_scalar};

/// `None` if there is no value.
#[inline]
pub(crate) fn to_value<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Option<Value> {
    match node {
        Node::Value(value, depth) => clone_within(value, MAX_DEPTH - depth).or_else(|| convert(cx, node)),
        Node::Made([Item::Record([Item::Names(names), slots @ ..]), _]) => Some(record(cx, names, slots)),
        _ => convert(cx, node),
    }
}

/// A copy, unless more than `room` containers nest in it: `clone` alone could overflow the stack.
#[inline]
fn clone_within(value: &Value, room: Depth) -> Option<Value> {
    match value {
        // Checking a part just before it is copied walks memory once, where checking all first would twice.
        Value::Array(values) if values.first().is_some_and(Value::is_array) => {
            let (room, mut copies) = (room.checked_sub(1)?, Vec::with_capacity(values.len()));
            for value in values {
                copies.push(clone_within(value, room)?);
            }
            Some(Value::Array(copies))
        }
        _ => fits(value, room).then(|| value.clone()),
    }
}

fn fits(value: &Value, room: Depth) -> bool {
    match value {
        Value::Array(values) => room > 0 && values.iter().all(|value| is_scalar(value) || fits(value, room - 1)),
        Value::Object(map) => room > 0 && map.values().all(|value| is_scalar(value) || fits(value, room - 1)),
        _ => true,
    }
}

fn convert<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Option<Value> {
    let value = match cx.arena.spelt_out(node).view() {
        View::Missing => return None,
        View::Null => Some(Value::Null),
        View::Bool(value) => Some(Value::Bool(value)),
        View::Number(numeral) => numeral.to_json().map(Value::Number),
        View::String(text) => Some(Value::String(text.as_str().to_owned())),
        View::Array(array) => {
            let mut values = Vec::with_capacity(array.len());
            for element in array.iter() {
                values.push(to_value(cx, element).unwrap_or_default());
            }
            Some(Value::Array(values))
        }
        View::Object(object) => {
            let mut map = Map::with_capacity(object.capacity());
            map.extend(object.iter().filter_map(|(key, value)| Some((key.as_str().to_owned(), to_value(cx, value)?))));
            Some(Value::Object(map))
        }
        View::Flawed(_) => None,
    };
    if value.is_none() {
        cx.fail(Fault::unusable(node));
    }
    value
}

/// The usual output object, in as few moves as code written by hand would take.
#[inline]
fn record<'a, 't>(cx: &Cx<'a, 't>, names: &[&str], slots: &'t [Item<'a, 't>]) -> Value {
    let mut map = Map::with_capacity(names.len());
    for (&name, slot) in names.iter().zip(slots) {
        match slot {
            Item::Link(Node::Value(value, _)) if is_scalar(value) => map.insert(name.to_owned(), (*value).clone()),
            _ => to_value(cx, slot.node()).and_then(|value| map.insert(name.to_owned(), value)),
        };
    }
    Value::Object(map)
}

/// The matches of a query as values.
pub(crate) fn to_values<'a, 't>(cx: &Cx<'a, 't>, matches: Vec<Node<'a, 't>>) -> Result<Vec<Value>, Box<Fault>> {
    let values = matches.into_iter().filter_map(|node| to_value(cx, node)).collect();
    cx.settle(Mark::START).map(|()| values)
}
