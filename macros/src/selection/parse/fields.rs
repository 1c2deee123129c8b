//! Lists of fields. Anything is read as an item first, and then judged by what stands beside it.

use combine::{Parser, attempt, choice, many, optional};

use super::context::{Position, Spec};
use super::path::{bare_key, expr, literal};
use super::slips;
use super::tokens::{key, space, symbol};
use crate::diagnostic::{Diagnostic, Range};
use crate::selection::ast::{Expr, Field, Fields, Head, Name, Star, Step};
use crate::syntax::{ParserExt, enclosed, guard, rules};

/// One entry of a list of fields.
pub(super) struct Item {
    kind: Kind,
    comma: Option<Range>,
    range: Range,
}

enum Kind {
    Aliased(Name, Expr),
    Unnamed(Expr),
    Spread(Expr),
    /// With its alias, and what it makes of each value.
    Star(Option<Name>, Expr),
}

rules! {
    /// `{ … }`, whose fields' values stand at `position`.
    pub(super) fn braces(spec: Spec, position: Position) -> Fields {
        enclosed("{", space().with(items(spec, position)), "}", slips::not_a_field).skip(space()).checked(
            move |items, _, input| {
                Ok(Fields { list: fields(items, input.source)?, last_wins: position == Position::Literal })
            },
        )
    }

    pub(super) fn items(spec: Spec, position: Position) -> Vec<Item> {
        let item = (item(spec, position).with_range(), guard(slips::after_field), optional(symbol(",")));
        many(item.map(|((range, kind), (), comma)| Item { kind, comma, range }))
    }

    fn item(spec: Spec, position: Position) -> Kind {
        let value = expr(spec, position).or_explain(|input| slips::not_a_value(input, "a value after `:`"));
        let aliased = (attempt(key().skip(symbol(":"))), star(spec).map(Err).or(value.map(Ok)));
        let spread = expr(spec, Position::Unnamed).required("a path after `...`");
        choice((
            aliased.map(|(alias, value)| match value {
                Ok(value) => Kind::Aliased(alias, value),
                Err(each) => Kind::Star(Some(alias), each),
            }),
            (symbol("..."), guard(slips::fragment), spread).map(|(_, (), path)| Kind::Spread(path)),
            star(spec).map(|each| Kind::Star(None, each)),
            expr(spec, Position::Unnamed).map(Kind::Unnamed),
        ))
    }

    fn star(spec: Spec) -> Expr {
        let star = symbol("*").with(optional(braces(spec, Position::Field)));
        star.with_range().map(|(range, sub)| Expr { sub, ..Expr::new(Head::Current, range) })
    }

    /// What follows `alias:`, with no fields beside it.
    pub(super) fn lone_value(spec: Spec) -> Expr {
        star(spec).map(|each| rest(Star::after(&[], each))).or(expr(spec, Position::Field))
    }
}

fn rest(star: Star) -> Expr {
    let range = star.each.range;
    Expr::new(Head::Rest(star), range)
}

/// The top level: one expression, or else fields that select from `$`.
pub(super) fn whole(items: Vec<Item>, range: Range, source: &str, spec: Spec) -> Result<Expr, Diagnostic> {
    if let [Item { kind: Kind::Unnamed(lone), comma: None, .. }] = &items[..] {
        let mut lone = lone.clone();
        let has_literal = spec == Spec::V04 && start_with_literal(&mut lone, source);
        if has_literal || bare_key(&lone, source).is_none() {
            return Ok(lone);
        }
    }
    let sub = Fields { list: fields(items, source)?, last_wins: false };
    Ok(Expr { sub: Some(sub), ..Expr::new(Head::Current, range) })
}

/// Reads the key that `expr` starts with as a literal instead, and returns whether it could.
fn start_with_literal(expr: &mut Expr, source: &str) -> bool {
    let is_selected_from = expr.steps.len() == 1 && expr.sub.is_some();
    match (&mut expr.head, expr.steps.first()) {
        (Head::Fallback(_, operands), _) => start_with_literal(&mut operands[0], source),
        (Head::Current, Some(Step::Key { name, optional }))
            if name.range.start == expr.range.start && !is_selected_from =>
        {
            let Some(scalar) = literal(name, source) else { return false };
            expr.head = Head::Literal(scalar);
            match optional {
                true => expr.steps[0] = Step::Optional,
                false => drop(expr.steps.remove(0)),
            }
            true
        }
        _ => false,
    }
}

fn fields(items: Vec<Item>, source: &str) -> Result<Vec<Field>, Diagnostic> {
    check_commas(&items)?;
    let count = items.len();
    let mut fields = Vec::with_capacity(count);
    for Item { kind, range, comma } in items {
        let field = match kind {
            Kind::Aliased(alias, value) => Field::Named(alias, value),
            Kind::Spread(value) if is_path(&value) => Field::Spread(value),
            Kind::Spread(value) => return Err(slips::spread_of_expression(&value, source)),
            Kind::Star(..) if fields.len() + 1 < count => {
                return Err(Diagnostic::new(range, "`*` must come after every other field")
                    .help("move it to the end: it takes the keys that the fields before it leave"));
            }
            Kind::Star(None, each) => Field::Star(Star::after(&fields, each)),
            Kind::Star(Some(alias), each) => Field::Named(alias, rest(Star::after(&fields, each))),
            Kind::Unnamed(value) => match bare_key(&value, source) {
                Some(name) => Field::Named(name.clone(), value),
                None if is_path(&value) && value.sub.is_some() => Field::Spread(value),
                None if is_path(&value) && count == 1 && comma.is_none() => Field::Only(value),
                None => return Err(slips::no_alias(&value, source)),
            },
        };
        fields.push(field);
    }
    Ok(fields)
}

fn is_path(expr: &Expr) -> bool {
    !expr.steps.is_empty() || matches!(expr.head, Head::Current | Head::Receiver | Head::Variable(_) | Head::Nested(_))
}

/// There is a comma between all fields or between none. Only with the first may the last field have one.
fn check_commas(items: &[Item]) -> Result<(), Diagnostic> {
    let uses_commas = items.iter().any(|item| item.comma.is_some());
    match items.windows(2).find(|pair| uses_commas && pair[0].comma.is_none()) {
        Some(pair) => Err(Diagnostic::new(pair[1].range, "expected `,` before this field")
            .help("put commas between all the fields of a list, or between none")),
        None => Ok(()),
    }
}
