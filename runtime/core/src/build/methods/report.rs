//! Methods with which a selection reports problems of its own. They keep the value.

use crate::ErrorKind;
use crate::build::{Cx, Fault};
use crate::node::{Node, View};
use crate::write::{Numbers, write_json};

/// `->withError(message)`
pub fn with_error<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, message: Node<'a, 't>) -> Node<'a, 't> {
    report(cx, receiver, message, ErrorKind::Raised)
}

/// `->withWarning(message)`
pub fn with_warning<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, message: Node<'a, 't>) -> Node<'a, 't> {
    report(cx, receiver, message, ErrorKind::Warning)
}

/// The message is a string, the string under an object's `message`, or else any value as JSON.
fn report<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, message: Node<'a, 't>, kind: ErrorKind) -> Node<'a, 't> {
    if receiver.is_missing() {
        return receiver;
    }
    let inner = if let View::Object(object) = message.view() { object.get("message") } else { message };
    let mut json = Vec::new();
    let text = match inner.as_text() {
        Some(text) => text.as_str().into(),
        None if message.is_missing() => "the selection's message has no value".into(),
        None => {
            write_json(cx, message, Numbers::Normalized, &mut json);
            String::from_utf8_lossy(&json)
        }
    };
    cx.fail(Fault::foreign(receiver, kind, &text));
    receiver
}
