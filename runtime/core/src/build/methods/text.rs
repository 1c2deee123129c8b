//! Methods on strings, and conversions to and from them.

use crate::build::json_select::Type;
use crate::build::{Cx, Fault, describe};
use crate::node::{Item, Node, Num, Text, View};
use crate::write::write_number;

/// `->typeof`
pub fn type_of<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    receiver.then(|receiver| {
        let name = match Type::of(receiver) {
            Type::Null => "null",
            Type::Boolean => "boolean",
            Type::Number => "number",
            Type::String => "string",
            Type::Array => "array",
            Type::Object => "object",
        };
        cx.arena.made(receiver, Item::Borrowed(name))
    })
}

/// A scalar as text, in which `null` is empty.
fn scalar_text<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Option<Text<'a, 't>> {
    match node.view() {
        View::Null => Some(Text::Borrowed("")),
        View::Bool(value) => Some(Text::Borrowed(if value { "true" } else { "false" })),
        View::String(text) => Some(text),
        View::Number(numeral) => {
            let mut digits = Vec::new();
            write_number(numeral, &mut digits).then(|| Text::Temporary(cx.arena.str(&String::from_utf8_lossy(&digits))))
        }
        _ => None,
    }
}

const SCALAR: &str = "a string, a number, a boolean or null";

/// `->toString`
pub fn to_string<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    match scalar_text(cx, receiver) {
        Some(text) => cx.arena.made(receiver, text.item()),
        None => cx.bad_receiver(receiver, "toString", SCALAR),
    }
}

/// `->parseInt(radix)`
pub fn parse_int<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, radix: &[Node<'a, 't>]) -> Node<'a, 't> {
    let truncated;
    let digits = match receiver.view() {
        View::String(text) => text.as_str(),
        View::Number(numeral) if receiver.flaw().is_none() => {
            truncated = numeral.truncated().map(|int| int.to_string()).unwrap_or_default();
            &truncated
        }
        _ => return cx.bad_receiver(receiver, "parseInt", "a string or a number"),
    };
    let radix = match radix.first().map(|&radix| (radix, radix.as_int())) {
        None => 10,
        Some((_, Some(radix @ 2..=36))) => radix as u32,
        Some((radix, _)) => return cx.bad_argument(receiver, radix, "parseInt", "a base from 2 to 36"),
    };
    match i128::from_str_radix(digits, radix).ok().and_then(Num::int) {
        Some(int) => cx.arena.made(receiver, int.item()),
        None => {
            let found = describe(receiver);
            cx.fail(Fault::invalid(
                receiver,
                format!("`->parseInt` cannot read {found} as a 64-bit integer in base {radix}"),
            ))
        }
    }
}

/// `->parseFloat`
pub fn parse_float<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    let float = match receiver.view() {
        View::String(text) => text.as_str().parse().ok().filter(|float: &f64| float.is_finite()),
        View::Number(numeral) => numeral.to_f64(),
        _ => return cx.bad_receiver(receiver, "parseFloat", "a string or a number"),
    };
    match float {
        Some(float) => cx.arena.made(receiver, Item::Float(float)),
        None => {
            let found = describe(receiver);
            cx.fail(Fault::invalid(receiver, format!("`->parseFloat` cannot read {found} as a finite number")))
        }
    }
}

/// `->toLowerCase`
pub fn to_lower_case<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    recased(cx, receiver, "toLowerCase", str::to_lowercase)
}

/// `->toUpperCase`
pub fn to_upper_case<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    recased(cx, receiver, "toUpperCase", str::to_uppercase)
}

/// A string that is in the right case already stays as it is, so that it can still be borrowed.
fn recased<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, method: &str, recase: fn(&str) -> String) -> Node<'a, 't> {
    let Some(text) = receiver.as_text() else { return cx.bad_receiver(receiver, method, "a string") };
    let changed = recase(text.as_str());
    if changed == text.as_str() { receiver } else { cx.string(receiver, &changed) }
}

/// `->split(separator, limit)`
pub fn split<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, arguments: &[Node<'a, 't>]) -> Node<'a, 't> {
    let argument = |position: usize| arguments.get(position).copied().unwrap_or(Node::NOTHING);
    let Some(text) = receiver.as_text() else { return cx.bad_receiver(receiver, "split", "a string") };
    let Some(separator) = argument(0).as_text().map(Text::as_str) else {
        return cx.required_argument(receiver, argument(0), "split", "a string");
    };
    let limit = match argument(1).as_int() {
        Some(limit @ 0..) => usize::try_from(limit).unwrap_or(usize::MAX),
        _ if argument(1).is_missing() => usize::MAX,
        _ => return cx.bad_argument(receiver, argument(1), "split", "a limit of zero or more"),
    };
    // An empty separator gives the characters, with an empty part at each end.
    let parts = text.as_str().split(separator).filter(|part| !(separator.is_empty() && part.is_empty()));
    cx.list(receiver, parts.take(limit).map(|part| cx.arena.made(receiver, text.part(part).item())))
}

/// `->joinNotNull(separator)`
pub fn join_not_null<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, separator: Node<'a, 't>) -> Node<'a, 't> {
    let Some(separator) = separator.as_text() else {
        return cx.required_argument(receiver, separator, "joinNotNull", "a string");
    };
    let text = |node| scalar_text(cx, node).map(Text::as_str).ok_or(node);
    let parts: Result<Vec<&str>, Node<'a, 't>> = match receiver.view() {
        View::Array(array) => array.iter().filter(|element| !element.is_nullish()).map(text).collect(),
        _ => text(receiver).map(|only| vec![only]),
    };
    match parts {
        Ok(parts) => cx.string(receiver, &parts.join(separator.as_str())),
        Err(culprit) => cx.bad_receiver(culprit, "joinNotNull", SCALAR),
    }
}

/// `->trim`
pub fn trim<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    trimmed(cx, receiver, "trim", str::trim)
}

/// `->trimStart`
pub fn trim_start<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    trimmed(cx, receiver, "trimStart", str::trim_start)
}

/// `->trimEnd`
pub fn trim_end<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    trimmed(cx, receiver, "trimEnd", str::trim_end)
}

fn trimmed<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, method: &str, trim: fn(&str) -> &str) -> Node<'a, 't> {
    match receiver.as_text() {
        Some(text) => cx.arena.made(receiver, text.part(trim(text.as_str())).item()),
        None => cx.bad_receiver(receiver, method, "a string"),
    }
}
