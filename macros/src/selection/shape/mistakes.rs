//! What is said of a key that the input lacks, and of a method that a schema rules out.

use super::{Kinds, Shape};
use crate::diagnostic::{Diagnostic, excerpt, list, near_miss, nearest};
use crate::schema::Place;
use crate::selection::ast::{Call, Expr, Name};
use crate::selection::methods::{Binds, Method};
use crate::selection::takes::Takes;

/// The mistake of reading the key `name` from `value`, whose `leaves` do not have it.
pub(super) fn unseen(name: &Name, value: &Shape, leaves: &Shape, has_schema: bool) -> Diagnostic {
    let key = excerpt(&name.text);
    let keys = leaves.object.as_ref().map(|object| object.keys()).unwrap_or_default();
    let has_it = |parent: &&str| {
        let inner = leaves.object.as_ref().and_then(|object| object.get(parent)?.clone().settled().leaves().object);
        inner.is_some_and(|inner| inner.get(&name.text).is_some())
    };
    let parents: Vec<_> = keys.iter().copied().filter(has_it).collect();
    let place = leaves.said.place.as_ref().filter(|_| leaves.built().is_none());
    let escape = match place {
        Some(_) => format!("if the schema leaves it out, write `{key}?`"),
        None => format!("if it can be absent, write `{key}?`"),
    };
    let help = match (nearest(&name.text, &keys), &parents[..]) {
        (Some(meant), _) => format!("did you mean `{}`?", excerpt(meant)),
        (_, [_, _, ..]) if parents.len() == keys.len() => format!("every value there has it: write `* {{ {key} }}`"),
        (_, [parent, ..]) => format!("it is one level down, as in `{}.{key}`; {escape}", excerpt(parent)),
        _ if !keys.is_empty() => format!("{escape}; the keys there are {}", list(&keys)),
        _ => {
            let found = match (&leaves.object, leaves.kinds(), &value.array) {
                (Some(_), ..) => "an empty object".to_owned(),
                (_, 0, Some(_)) => "an array with nothing in it".to_owned(),
                (_, 0, None) => "null".to_owned(),
                _ => leaves.describe(),
            };
            match has_schema {
                true => format!("there is only {found} there; {escape}"),
                false => format!("the samples have only {found} there; add one that has the key, or, {escape}"),
            }
        }
    };
    let message = match (place, has_schema) {
        (Some(_), _) => format!("the schema has no key `{key}` here"),
        (None, true) => format!("there is no key `{key}` here"),
        (None, false) => format!("no sample has the key `{key}` here"),
    };
    Diagnostic { note: place.map(Place::note), ..Diagnostic::new(name.range, message).help(help) }
}

/// The warning for the key `name`, which `leaves` do not declare, if it is a near miss of one that they do. A key that is
/// read `beside` it, in the same fallback, was not forgotten.
pub(super) fn misspelt(name: &Name, leaves: &Shape, beside: &[String]) -> Option<Diagnostic> {
    let object = leaves.object.as_ref().filter(|_| !leaves.unknown)?;
    let meant = near_miss(&name.text, &object.keys()).filter(|meant| !beside.iter().any(|key| key == meant))?;
    let (key, place) = (excerpt(&name.text), leaves.said.place.as_ref().filter(|_| object.is_shown));
    let message = match (place, object.is_shown) {
        (Some(_), _) => format!("the schema does not declare the key `{key}` here, but one that is very like it"),
        (None, true) => format!("no sample has the key `{key}` here, but one that is very like it"),
        (None, false) => format!("there is no key `{key}` here, but one that is very like it"),
    };
    let warning = Diagnostic::new(name.range, message).help(format!("did you mean `{}`?", excerpt(meant)));
    Some(Diagnostic { note: place.map(Place::note), ..warning })
}

/// The mistake of calling `method` on a `receiver` that a schema says it can never take.
pub(super) fn misfit_receiver(call: &Call, method: &Method, receiver: &Shape) -> Option<Diagnostic> {
    let place = receiver.stated_at()?;
    let wanted = signatures(call, method).iter().fold(Kinds::NONE, |all, signature| all.or(signature.receiver));
    if possible(receiver).meets(wanted) {
        return None;
    }
    let name = method.name();
    let help = match receiver {
        Shape { array: Some(elements), .. } if possible(elements).meets(wanted) => {
            Some(format!("to call it on each element, write `->map(@->{})`", method.usage))
        }
        _ => conversion(receiver, wanted),
    };
    let message =
        format!("`->{name}` takes {}, but the schema has {} here", wanted.names().join(" or "), receiver.describe());
    Some(Diagnostic { note: Some(place.note()), ..Diagnostic::new(call.name.range, message).maybe_help(help) })
}

/// The mistake of giving `method` an argument, which has this `shape`, that a schema says can never do.
pub(super) fn misfit_argument(
    call: &Call,
    method: &Method,
    receiver: &Shape,
    index: usize,
    shape: &Shape,
) -> Option<Diagnostic> {
    let place =
        shape.stated_at().or_else(|| receiver.stated_at()).filter(|_| index == 0 || method.binds != Binds::Every)?;
    let usable = signatures(call, method).iter().filter(|signature| possible(receiver).meets(signature.receiver));
    let wanted = usable.fold(Kinds::NONE, |all, signature| all.or(signature.argument));
    if wanted == Kinds::NONE || possible(shape).meets(wanted) {
        return None;
    }
    let (name, wanted_names, found) = (method.name(), wanted.names().join(" or "), shape.describe());
    let message = format!("by the schema, this argument of `->{name}` must be {wanted_names}, but it is {found}");
    let mistake = Diagnostic::new(call.args.get(index)?.range, message).maybe_help(conversion(shape, wanted));
    Some(Diagnostic { note: Some(place.note()), ..mistake.or_help(&format!("call it as `->{}`", method.usage)) })
}

/// What `method` takes, as far as this call's encoding has not decided it.
fn signatures(call: &Call, method: &Method) -> Takes {
    match (method.function, call.args.first().and_then(Expr::string)) {
        ("encode", Some("utf-8")) | ("decode", Some("base64")) => &method.takes[..1],
        ("decode", Some("utf-8")) => &method.takes[1..],
        _ => method.takes,
    }
}

/// The types that a value may have when it has one.
pub(super) fn possible(shape: &Shape) -> Kinds {
    if shape.unknown || shape.kinds() == 0 { Kinds::ALL } else { shape.types().or(Kinds::ARRAY.when(shape.mapped)) }
}

/// How to make one of the `wanted` types of `shape`.
fn conversion(shape: &Shape, wanted: Kinds) -> Option<String> {
    let methods = match shape {
        Shape { string: true, .. } if wanted.meets(Kinds::NUMBER) => "`->parseInt` or `->parseFloat`",
        Shape { number: Some(_), .. } | Shape { boolean: true, .. } if wanted.meets(Kinds::STRING) => "`->toString`",
        Shape { object: Some(_), .. } if wanted.meets(Kinds::ARRAY) => "`->values` or `->entries`",
        _ => return None,
    };
    Some(format!("convert it first, with {methods}"))
}
