//! From a node to a `serde_json::Value`.

use serde_json::{Map, Value};

use crate::eval::{Cx, Fault, Mark};
use crate::node::{Node, View};

/// `None` if there is no value.
#[inline]
pub(crate) fn to_value<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Option<Value> {
    match node {
        Node::Value(Value::String(text), _) => Some(Value::String(text.clone())),
        Node::Value(Value::Number(number), _) => Some(Value::Number(number.clone())),
        _ => convert(cx, node),
    }
}

fn convert<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Option<Value> {
    let value = match node.view() {
        View::Missing => return None,
        View::Null => Some(Value::Null),
        View::Bool(value) => Some(Value::Bool(value)),
        View::Number(numeral) => numeral.to_json().map(Value::Number),
        View::String(text) => Some(Value::String(text.as_str().to_owned())),
        // Cloning is faster than inserting, but it recurses, so the depth is checked first.
        View::Array(_) | View::Object(_) if node.as_value().is_some() && is_shallow(node) => node.as_value().cloned(),
        View::Array(array) => {
            Some(Value::Array(array.iter().map(|element| to_value(cx, element).unwrap_or_default()).collect()))
        }
        View::Object(object) => {
            let mut map = Map::with_capacity(object.capacity());
            for (key, value) in object.iter() {
                if let Some(value) = to_value(cx, value) {
                    map.insert(key.as_str().to_owned(), value);
                }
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

fn is_shallow(node: Node<'_, '_>) -> bool {
    match node.view() {
        View::Array(array) => array.iter().all(is_shallow),
        View::Object(object) => object.iter().all(|(_, value)| is_shallow(value)),
        view => !matches!(view, View::Flawed(_)),
    }
}

/// The matches of a query as values.
pub(crate) fn to_values<'a, 't>(cx: &Cx<'a, 't>, matches: Vec<Node<'a, 't>>) -> Result<Vec<Value>, Box<Fault>> {
    let values = matches.into_iter().filter_map(|node| to_value(cx, node)).collect();
    cx.settle(Mark::START).map(|()| values)
}
