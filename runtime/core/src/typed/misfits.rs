//! The faults of a node that does not fit a type.

use crate::ErrorKind;
use crate::build::{Cx, Fault};
use crate::node::{Array, Node, View};

/// What to do about a number where a string is expected.
pub(super) const AS_WRITTEN: &str = "to read it as it is written, mark the field `#[select(parse)]`";

const OPTION: &str = "use `Option<_>` if it may be absent or null";

/// The fault of a node that is not what a type needs.
#[cold]
pub(super) fn refuse<'a, 't>(cx: &Cx<'a, 't>, found: Node<'a, 't>, expected: &str) -> Box<Fault> {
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

/// The `fault` of an element, on its way out of the `array` that `node` is.
#[cold]
pub(super) fn in_element<'a, 't>(mut fault: Box<Fault>, node: Node<'a, 't>, array: Array<'a, 't>) -> Box<Fault> {
    let is_culprit =
        |element: Node<'a, 't>| (element.is_nullish() || element.is_missing()) && element.address() == fault.at;
    if fault.hint == Some(OPTION) && fault.field.is_none() && array.iter().any(is_culprit) {
        fault.hint = Some("use `Vec<Option<_>>` if an element may be absent or null");
    }
    fault.placed(node)
}

/// Notes a type's `leading` path in the faults of what it has `found`, wherever its first key was lacking.
#[cold]
pub(super) fn on_leading_path<'a, 't>(cx: &Cx<'a, 't>, found: Node<'a, 't>, leading: &'static [&'static str]) {
    match (found, found.view()) {
        (Node::Missing(cause) | Node::Hole(cause), _) => {
            cx.amend(Node::Missing(cause), |fault| {
                if fault.wanted_key() == leading.first().copied() {
                    fault.leading = leading;
                }
            });
        }
        (_, View::Array(array)) => array.iter().for_each(|element| on_leading_path(cx, element, leading)),
        _ => {}
    }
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

/// The fault of an object in which a flattened enum finds none of its `tags`.
#[cold]
pub(super) fn no_variant_key(object: Node<'_, '_>, owner: &str, tags: &[&str]) -> Box<Fault> {
    let message = format!("missing a key that is a variant of `{owner}` (`{}`)", tags.join("`, `"));
    Fault::new(object, ErrorKind::Missing, message).into()
}
