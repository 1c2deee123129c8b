//! The grammar of JSONSelection: one parser for the original specification and for all that Apollo has added.

mod fields;
mod path;
mod slips;
mod tokens;

use super::ast::Expr;
use crate::diagnostic::Diagnostic;
use crate::syntax::{self, end};

/// How the one conflict between versions of the language is settled.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Spec {
    /// A field's value that begins with a string, `true`, `false` or `null` begins with a key.
    #[default]
    Original,
    /// It begins with a literal, and numbers may have leading zeros.
    V04,
}

/// Where an expression stands, which decides what a string or a `{` at its start means.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// A field with no alias. A string is always a key.
    Unnamed,
    /// After `alias:`. A string is as the [`Spec`] says, and `{` starts a group.
    Field,
    /// In `$( … )`, arguments or `[ … ]`, or after `??`. A string and `{` start literals.
    Literal,
}

/// Parses a whole selection.
pub(crate) fn selection(source: &str, spec: Spec) -> Result<Expr, Diagnostic> {
    let items = tokens::space().with(fields::items(spec, Position::Field)).skip(end(slips::not_a_field));
    syntax::parse(items.checked(move |items, range, input| fields::whole(items, range, input.source, spec)), source)
}

/// Parses what follows `alias:`, as a derive's field has it.
pub(crate) fn field_value(source: &str, spec: Spec) -> Result<Expr, Diagnostic> {
    let value = fields::lone_value(spec).or_explain(|input| slips::not_a_value(input, "a path"));
    syntax::parse(tokens::space().with(value).skip(end(slips::second_value)), source)
}
