//! The grammar of JSONSelection: one parser for the original specification and for all that Apollo has added.

mod chars;
mod context;
mod fields;
mod path;
mod slips;
mod tokens;

use combine::Parser;

use self::context::Position;
pub(crate) use self::context::Spec;
use super::ast::Expr;
use crate::diagnostic::Diagnostic;
use crate::syntax::{self, ParserExt, end};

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
