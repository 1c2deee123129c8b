//! From a node to a `serde_json::Value`.

use serde_json::{Map, Value};

use crate::eval::{Cx, Fault, Mark};
use crate::node::{Item, MAX_DEPTH, Node, Object, View};

/// `None` if there is no value.
#[inline]
pub(crate) fn to_value<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Option<Value> {
    match node {
        Node::Value(value, depth) => clone_within(value, MAX_DEPTH - depth).or_else(|| convert(cx, node)),
        _ => convert(cx, node),
    }
}

/// A copy, unless more than `room` containers nest in it: `clone` alone could overflow the stack.
#[inline]
fn clone_within(value: &Value, room: u8) -> Option<Value> {
    match value {
        Value::String(text) => Some(Value::String(text.clone())),
        Value::Number(number) => Some(Value::Number(number.clone())),
        Value::Array(values) => clone_all(values, room.checked_sub(1)?).map(Value::Array),
        _ => fits(value, room).then(|| value.clone()),
    }
}

fn clone_all(values: &[Value], room: u8) -> Option<Vec<Value>> {
    let mut all_fit = true;
    let clone = |value| {
        clone_within(value, room).unwrap_or_else(|| {
            all_fit = false;
            Value::Null
        })
    };
    Some(values.iter().map(clone).collect()).filter(|_| all_fit)
}

fn fits(value: &Value, room: u8) -> bool {
    match value {
        Value::Array(values) => room > 0 && values.iter().all(|value| fits(value, room - 1)),
        Value::Object(map) => room > 0 && map.values().all(|value| fits(value, room - 1)),
        _ => true,
    }
}

fn convert<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Option<Value> {
    let value = match node.view() {
        View::Missing => return None,
        View::Null => Some(Value::Null),
        View::Bool(value) => Some(Value::Bool(value)),
        View::Number(numeral) => numeral.to_json().map(Value::Number),
        View::String(text) => Some(Value::String(text.as_str().to_owned())),
        View::Array(array) => {
            Some(Value::Array(array.iter().map(|element| to_value(cx, element).unwrap_or_default()).collect()))
        }
        View::Object(object) => {
            let mut map = Map::with_capacity(object.capacity());
            let mut insert = |key: &str, value| {
                if let Some(value) = to_value(cx, value) {
                    map.insert(key.to_owned(), value);
                }
            };
            match object {
                Object::Record([Item::Names(names), slots @ ..]) => {
                    names.iter().zip(slots).for_each(|(name, slot)| insert(name, slot.node()));
                }
                _ => object.iter().for_each(|(key, value)| insert(key.as_str(), value)),
            }
            Some(Value::Object(map))
        }
        View::Flawed(_) => None,
    };
    if value.is_none() {
        cx.fail(Fault::unusable(node));
    }
    value
}

/// The matches of a query as values.
pub(crate) fn to_values<'a, 't>(cx: &Cx<'a, 't>, matches: Vec<Node<'a, 't>>) -> Result<Vec<Value>, Box<Fault>> {
    let values = matches.into_iter().filter_map(|node| to_value(cx, node)).collect();
    cx.settle(Mark::START).map(|()| values)
}
