//! The faults of a node that does not fit a type.

use crate::ErrorKind;
use crate::build::{Cx, Fault};
use crate::node::{Node, View};

/// What to do about a number where a string is expected.
pub(super) const AS_WRITTEN: &str = "to read it as it is written, mark the field `#[select(parse)]`";

/// The fault of a node that is not what a type needs.
#[cold]
pub(super) fn refuse<'a, 't>(cx: &Cx<'a, 't>, found: Node<'a, 't>, expected: &str) -> Box<Fault> {
    const OPTION: &str = "use `Option<_>` if it may be absent or null";
    let fault = match found {
        Node::Missing(cause) | Node::Hole(cause) => cx.fault(cause).unwrap_or_else(|| {
            let message = format!("expected {expected}, found no value (after a `?`, `->find`, `->first` or `->last`)");
            Fault::new(found, ErrorKind::Missing, message).with_hint(OPTION)
        }),
        _ => match found.view() {
            View::Null => Fault::mismatch(found, expected).with_hint(OPTION),
            View::Array(array) if expected == "an object" && array.get(0).is_some_and(Node::is_scalar) => {
                Fault::mismatch(found, expected).with_hint("use `Vec<_>` for an array, or a tuple struct for a row")
            }
            View::Array(_) => Fault::mismatch(found, expected).with_hint("use `Vec<_>` for an array"),
            _ => Fault::mismatch(found, expected),
        },
    };
    Box::new(fault)
}

#[cold]
pub(super) fn not_a_map<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Box<Fault> {
    let View::Array(array) = node.view() else { return refuse(cx, node, "an object") };
    let hint = match array.len() {
        0 => "if `[]` stands for an empty object, end the selection with `->match([[], {}], [@])`",
        _ => "`->fromEntries` makes an object of an array of `{ key, value }`",
    };
    Fault::mismatch(node, "an object").with_hint(hint).into()
}

#[cold]
pub(super) fn wrong_length(array: Node<'_, '_>, expected: usize, found: usize) -> Box<Fault> {
    Fault::invalid(array, format!("expected an array of length {expected}, found one of length {found}")).into()
}
