//! Methods that leave the world of nodes and come back: to text, from text, and through the user's functions.

use std::fmt::Display;

use serde_json::Value;

use crate::ErrorKind;
use crate::build::{Cx, Fault};
use crate::node::{Item, MAX_DEPTH, Member, Node, Numeral, Table, Text, View};
use crate::plan::Plan;
use crate::read::read_fragment;
use crate::write::{Numbers, to_value, write_json};

/// `->jsonStringify`
pub fn json_stringify<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    receiver.then(|receiver| {
        let mut text = Vec::new();
        write_json(cx, receiver, Numbers::Normalized, &mut text);
        cx.string(receiver, &String::from_utf8_lossy(&text))
    })
}

/// `->jsonParse`
pub fn json_parse<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    let Some(text) = receiver.as_text() else { return cx.bad_receiver(receiver, "jsonParse", "a string") };
    match read_fragment(&cx.arena, text, Plan::Whole, MAX_DEPTH) {
        Ok(parsed) => adopt(cx, receiver, parsed, &|text| text),
        Err(error) => {
            let kind = if error.kind() == ErrorKind::TooDeep { ErrorKind::TooDeep } else { ErrorKind::InvalidValue };
            cx.fail(Fault::new(receiver, kind, format!("`->jsonParse` failed ({error}) on the string")))
        }
    }
}

/// Calls a function given in `methods(…)`. It is not called if the receiver or an argument is missing.
pub fn custom<'a, 't, E: Display>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    arguments: &[Node<'a, 't>],
    name: &str,
    function: impl Fn(&Value, &[Value]) -> Result<Value, E>,
) -> Node<'a, 't> {
    call(cx, receiver, arguments, &|receiver, arguments| {
        function(receiver, arguments).map_err(|error| format!("`->{name}` failed: {error}"))
    })
}

/// A user's function, with its error put into words.
type Function<'f> = &'f dyn Fn(&Value, &[Value]) -> Result<Value, String>;

fn call<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    arguments: &[Node<'a, 't>],
    function: Function<'_>,
) -> Node<'a, 't> {
    let value = |node: Node<'a, 't>| match node.flaw() {
        Some(_) => Err(cx.fail(Fault::unusable(node))),
        None => to_value(cx, node).ok_or(node),
    };
    let result = || -> Result<_, Node<'a, 't>> {
        let arguments = arguments.iter().copied().map(value).collect::<Result<Vec<_>, _>>()?;
        Ok(match receiver.as_value() {
            Some(receiver) => function(receiver, &arguments),
            None => function(&value(receiver)?, &arguments),
        })
    };
    match result() {
        Ok(Ok(value)) => adopt(cx, receiver, Node::root(&value), &|text| Text::Temporary(cx.arena.str(text.as_str()))),
        Ok(Err(message)) => cx.fail(Fault::foreign(receiver, ErrorKind::Method, &message)),
        Err(missing) => missing,
    }
}

/// Copies `node` into the call's storage, so that an error in any part of it points at `origin`.
fn adopt<'a, 't, 'b, 'u>(
    cx: &Cx<'a, 't>,
    origin: Node<'a, 't>,
    node: Node<'b, 'u>,
    keep: &dyn Fn(Text<'b, 'u>) -> Text<'a, 't>,
) -> Node<'a, 't> {
    let item = match node.view() {
        View::Missing | View::Null => Item::Null,
        View::Bool(value) => Item::Bool(value),
        View::Number(Numeral::Digits(digits)) => Item::Digits(cx.arena.bump().alloc_slice_copy(digits)),
        View::Number(numeral) => match numeral.to_json() {
            Some(number) => Item::Digits(cx.arena.str(&number.to_string()).as_bytes()),
            None => Item::Flawed(crate::node::Flaw::NotFinite),
        },
        View::String(text) => keep(text).item(),
        View::Array(array) => return cx.collect(origin, array.iter().map(|element| adopt(cx, origin, element, keep))),
        View::Object(object) => {
            let member = |(key, value)| Member { key: keep(key), value: Item::Link(adopt(cx, origin, value, keep)) };
            Table::last_wins(&cx.arena, &mut object.iter().map(member).collect::<Vec<_>>())
        }
        View::Flawed(flaw) => Item::Flawed(flaw),
    };
    cx.arena.made(origin, item)
}
