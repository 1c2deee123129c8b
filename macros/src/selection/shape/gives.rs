//! The shape of what a method gives.

use std::rc::Rc;

use super::{Listed, Number, Object, Shape};
use crate::selection::ast::{Call, Expr, Head, Step};
use crate::selection::methods::Gives;

/// What `call` gives for this `receiver`. `argument` is any of those that the result can depend on.
pub(super) fn result(call: &Call, gives: Gives, receiver: &Shape, argument: Shape) -> Shape {
    let bytes = || Shape::array(Shape::number(Number::Byte));
    // A part of a string is not one of the values that are listed for it.
    let sequence = Shape { null: false, listed: Listed::default(), ..receiver.clone() };
    let first = call.args.first();
    match gives {
        Gives::Bool => Shape { boolean: true, ..Shape::default() },
        Gives::Text | Gives::Label => Shape::string(),
        Gives::Count => Shape::number(Number::Count),
        Gives::Integer => Shape::number(Number::Signed),
        Gives::Float => Shape::number(Number::Float),
        Gives::Number => Shape::number(arithmetic(receiver).max(arithmetic(&argument))),
        Gives::Texts => Shape::array(Shape::string()),
        Gives::Encoded | Gives::Decoded => match first.and_then(Expr::string) {
            Some(encoding) if (encoding == "utf-8") == (gives == Gives::Encoded) => bytes(),
            Some(_) => Shape::string(),
            None => Shape::unknown(),
        },
        Gives::Unknown => Shape::unknown(),
        Gives::Same => receiver.clone(),
        Gives::Renamed => Shape::object(Object { others: Some(Shape::unknown()), ..Object::default() }),
        Gives::Part => sequence,
        Gives::End | Gives::Found => sequence.elements().or_absent(true),
        Gives::Item => match (first.and_then(Expr::string), first.and_then(Expr::literal)) {
            (Some(key), _) => member(receiver, key).unwrap_or_else(Shape::unknown),
            (_, Some(_)) => sequence.elements(),
            _ => Shape::unknown(),
        },
        Gives::Passing => Shape::array(passing(receiver.elements(), first)),
        Gives::Mapped => Shape::array(argument),
        Gives::Argument => argument,
        Gives::Flattened => {
            let elements = sequence.elements();
            Shape::array(Shape { null: elements.null, ..Shape::default() }.or(&elements.elements()))
        }
        Gives::Keyed => Shape::object(Object { others: Some(argument), ..Object::built() }),
        Gives::Values => Shape::array(values(receiver, &[])),
        Gives::Entries => {
            let mut entry = Object::built();
            entry.add("key", &Shape::string());
            entry.add("value", &values(receiver, &[]));
            Shape::array(Shape::object(entry))
        }
    }
}

/// The `elements` that pass a `test`. If that is `@->has("key")`, a later test can count on the key.
fn passing(mut elements: Shape, test: Option<&Expr>) -> Shape {
    if let Some(Expr { head: Head::Receiver, steps, .. }) = test
        && let [Step::Call(call)] = &steps[..]
        && let (Some(key), "has") = (call.args.first().and_then(Expr::string), &*call.name.text)
        && let Some(required) = elements.object.as_mut().and_then(|object| Rc::make_mut(object).required.as_mut())
    {
        required.push(key.to_owned());
    }
    elements
}

/// What arithmetic gives, as far as this operand decides.
fn arithmetic(operand: &Shape) -> Number {
    match operand.number.filter(|_| !operand.unknown) {
        Some(Number::Natural | Number::Byte | Number::Count) => Number::Signed,
        Some(Number::Unsigned) => Number::Wide,
        number => number.unwrap_or(Number::Any),
    }
}

/// The value of `key`, unless `value` cannot have it.
pub(super) fn member(value: &Shape, key: &str) -> Option<Shape> {
    let known = value.object.as_ref().and_then(|object| object.get(key).or(object.others.as_ref()));
    match (known.cloned().map(Shape::settled), value.unknown) {
        (known, true) => Some(Shape::unknown().or(&known.unwrap_or_default())),
        (known, false) => known,
    }
}

/// The value of any key that is not `taken`.
pub(super) fn values(value: &Shape, taken: &[String]) -> Shape {
    let known = value.object.as_ref().map(|object| object.values(taken)).unwrap_or_default();
    Shape { unknown: known.unknown || value.unknown, ..known }.or_unknown()
}
