//! Methods on objects.

use crate::build::{Cx, Fault};
use crate::error::excerpt;
use crate::node::{Item, Member, Node, Object, Table, Text, View};

/// An array with an element for each member.
fn per_member<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    method: &str,
    element: impl Fn(Text<'a, 't>, Node<'a, 't>) -> Node<'a, 't>,
) -> Node<'a, 't> {
    match cx.arena.holder(receiver, None).view() {
        View::Object(object) => cx.list(receiver, object.iter().map(|(key, value)| element(key, value))),
        _ => cx.bad_receiver(receiver, method, "an object"),
    }
}

/// `->entries`
pub fn entries<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    per_member(cx, receiver, "entries", |key, value| {
        cx.record(value, &["key", "value"], &[cx.arena.made(value, key.item()), value])
    })
}

/// `->fromEntries`
pub fn from_entries<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    let View::Array(entries) = receiver.view() else { return cx.bad_receiver(receiver, "fromEntries", "an array") };
    let member = |entry: Node<'a, 't>| {
        if !matches!(entry.view(), View::Object(_)) {
            return Err(cx.bad_receiver(entry, "fromEntries", "an object with `key` and `value`"));
        }
        let key = entry.key(cx, "key");
        let key = key.as_text().ok_or_else(|| cx.bad_receiver(key, "fromEntries", "a string as the key"))?;
        Ok(Member { key, value: Item::Link(entry.key(cx, "value")) })
    };
    match entries.iter().map(member).collect::<Result<Vec<_>, _>>() {
        Ok(mut members) => cx.arena.made(receiver, Table::last_wins(&cx.arena, &mut members)),
        // The array is there, so an `Option` must not pass over it for a fault in one element.
        Err(missing) => cx.amend(missing, |fault| fault.soft = false),
    }
}

/// `->keys`
pub fn keys<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    per_member(cx, receiver, "keys", |key, value| cx.arena.made(value, key.item()))
}

/// `->values`
pub fn values<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    per_member(cx, receiver, "values", |_, value| value)
}

/// `->keysToCamelCase`
pub fn keys_to_camel_case<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    match receiver.view() {
        View::Object(object) => rename(cx, receiver, object, |_, value| value),
        _ => cx.bad_receiver(receiver, "keysToCamelCase", "an object"),
    }
}

/// `->keysToCamelCaseDeep`
pub fn keys_to_camel_case_deep<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    fn deep<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Node<'a, 't> {
        match node.view() {
            View::Object(object) => rename(cx, node, object, deep),
            View::Array(array) => cx.collect(node, array.iter().map(|element| deep(cx, element))),
            _ => node,
        }
    }
    match receiver.view() {
        View::Object(_) => deep(cx, receiver),
        _ => cx.bad_receiver(receiver, "keysToCamelCaseDeep", "an object"),
    }
}

fn rename<'a, 't>(
    cx: &Cx<'a, 't>,
    origin: Node<'a, 't>,
    object: Object<'a, 't>,
    convert: fn(&Cx<'a, 't>, Node<'a, 't>) -> Node<'a, 't>,
) -> Node<'a, 't> {
    let renamed = |(key, value): (Text<'a, 't>, _)| Member {
        key: Text::Temporary(cx.arena.str(&camel_case(key.as_str()))),
        value: Item::Link(convert(cx, value)),
    };
    let table = Table::build(&cx.arena, &mut object.iter().map(renamed).collect::<Vec<_>>(), &mut |_, later| {
        cx.fail(Fault::invalid(origin, format!("two keys become `{}` in camel case", excerpt(later.key.as_str()))));
        later.value
    });
    cx.arena.made(origin, Item::Table(table))
}

fn camel_case(key: &str) -> String {
    let mut out = String::with_capacity(key.len());
    for mut run in key.split(|char: char| !char.is_alphanumeric()) {
        while !run.is_empty() {
            let word;
            (word, run) = run.split_at(word_len(run));
            let mut chars = word.chars();
            if !out.is_empty() {
                out.extend(chars.next().into_iter().flat_map(char::to_uppercase));
            }
            out.push_str(&chars.as_str().to_lowercase());
        }
    }
    out
}

/// A word ends before a capital that follows lower case, or that ends an acronym, as in `HTTPServer`.
fn word_len(run: &str) -> usize {
    let mut chars = run.char_indices().peekable();
    let mut last_was_upper = None;
    while let Some((offset, char)) = chars.next() {
        let next_is_lower = chars.peek().is_some_and(|(_, next)| next.is_lowercase());
        if char.is_uppercase() && last_was_upper.is_some_and(|upper: bool| !upper || next_is_lower) {
            return offset;
        }
        if char.is_uppercase() || char.is_lowercase() {
            last_was_upper = Some(char.is_uppercase());
        }
    }
    run.len()
}
