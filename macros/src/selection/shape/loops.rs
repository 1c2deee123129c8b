//! The warnings for a call that goes through an array's elements: `->map`, `->filter`, `->find`, `->any` and `->all`.

use super::Shape;
use super::gives::member;
use crate::diagnostic::{Diagnostic, excerpt};
use crate::schema::Place;
use crate::selection::ast::{Call, Expr, Fields, Head, Name, Step};

/// A key that a test reads, and that the schema does not require.
pub(super) struct Unrequired {
    pub(super) name: Name,
    pub(super) place: Option<Place>,
}

/// The warning for `call` itself, if it has one. `unrequired` is the first such key of its test.
pub(super) fn warning(call: &Call, receiver: &Shape, unrequired: Option<Unrequired>) -> Option<Diagnostic> {
    forgotten_at(call).or_else(|| on_object(call, receiver)).or_else(|| Some(unguarded(call, unrequired?)))
}

/// Helps with the errors in the argument of `call`, where they follow from what its warning is about.
pub(super) fn explain(call: &Call, receiver: &Shape, mistakes: &mut [Diagnostic]) {
    if let Some(Diagnostic { help, .. }) = on_object(call, receiver) {
        mistakes.iter_mut().for_each(|mistake| mistake.help = mistake.help.take().or(help.clone()));
    }
    let element = receiver.elements();
    let Some(name) = key_without_at(call).filter(|name| member(&element.leaves(), &name.text).is_some()) else {
        return;
    };
    if let Some(mistake) = mistakes.iter_mut().find(|mistake| mistake.range == name.range) {
        mistake.help = Some(format!("for the key of each element, write `@.{}`", spelt(name)));
    }
}

/// A key, with quotes if it was written with them.
fn spelt(name: &Name) -> String {
    let key = excerpt(&name.text);
    if name.range.end - name.range.start == name.text.len() { key } else { format!("'{key}'") }
}

/// The first bare key in the argument of `call`, if that has no `@`.
fn key_without_at(call: &Call) -> Option<&Name> {
    let mut reads = Reads::default();
    reads.expr(call.args.first()?, true);
    reads.bare_key.filter(|_| !reads.has_at)
}

fn forgotten_at(call: &Call) -> Option<Diagnostic> {
    let name = key_without_at(call)?;
    let (key, method) = (spelt(name), &call.name.text);
    let message = format!("`{key}` is read from the enclosing object, and not from each element of `->{method}`");
    Some(Diagnostic::new(name.range, message).help(format!("write `@.{key}`, or `$.{key}` if that was meant")))
}

fn on_object(call: &Call, receiver: &Shape) -> Option<Diagnostic> {
    let is_only_object = receiver.kinds() == 1 && !receiver.unknown && !receiver.mapped;
    receiver.object.as_ref().filter(|object| is_only_object && object.is_shown)?;
    let message = format!("this is an object, so `->{}` takes all of it for one element", call.name.text);
    let help = "to go through its members, put `->values` or `->entries` first";
    Some(
        Diagnostic { note: receiver.said.place.as_ref().map(Place::note), ..Diagnostic::new(call.name.range, message) }
            .help(help),
    )
}

fn unguarded(call: &Call, Unrequired { name, place }: Unrequired) -> Diagnostic {
    let (key, method) = (excerpt(&name.text), &call.name.text);
    let message =
        format!("the schema does not require `{key}`, and all of `->{method}` fails where its test lacks a key");
    let help = "to count that as no match, write `?? false` after the test";
    Diagnostic { note: place.as_ref().map(Place::note), ..Diagnostic::new(name.range, message) }.help(help)
}

/// What an argument starts its paths from.
#[derive(Default)]
struct Reads<'e> {
    /// The first key that is read from the `$` of the call, with no `$` written.
    bare_key: Option<&'e Name>,
    has_at: bool,
}

impl<'e> Reads<'e> {
    /// `is_outer` says that `$` is still that of the call.
    fn expr(&mut self, expr: &'e Expr, is_outer: bool) {
        match (&expr.head, expr.steps.first()) {
            (Head::Current, Some(Step::Key { name, .. })) if is_outer && name.range.start == expr.range.start => {
                self.bare_key.get_or_insert(name);
            }
            (Head::Receiver, _) => self.has_at = true,
            (Head::Array(parts) | Head::Fallback(_, parts), _) => {
                parts.iter().for_each(|part| self.expr(part, is_outer))
            }
            (Head::Object(fields), _) => self.fields(fields, is_outer),
            (Head::Nested(inner) | Head::Merged(inner), _) => self.expr(inner, is_outer),
            _ => {}
        }
        for step in &expr.steps {
            if let Step::Call(call) = step {
                call.args.iter().for_each(|argument| self.expr(argument, is_outer));
            }
        }
        expr.sub.iter().for_each(|sub| self.fields(sub, false));
    }

    fn fields(&mut self, fields: &'e Fields, is_outer: bool) {
        fields.list.iter().for_each(|field| self.expr(field.value(), is_outer));
    }
}
