//! Expressions: paths, literals, and `??` and `?!` between them.

use combine::parser::range::recognize;
use combine::{Parser, choice, many, optional, sep_end_by, token};

use super::chars::starts_key;
use super::context::{Position, Spec};
use super::fields::braces;
use super::slips;
use super::tokens::{identifier, key, number, space, symbol, word};
use crate::diagnostic::{Diagnostic, Range};
use crate::emit::Scalar;
use crate::selection::ast::{Call, Callee, Expr, Fallback, Fields, Head, Name, Step};
use crate::syntax::{Input, ParserExt, ahead, enclosed, guard, limited, rules};

/// How a path starts. What the last two mean depends on what follows them.
enum Start {
    Head(Head),
    Word(Name),
    Braces(Fields),
}

rules! {
    pub(super) fn expr(spec: Spec, position: Position) -> Expr {
        let operator = choice((
            symbol("??").map(|range| (Fallback::NonNull, range)),
            symbol("?!").map(|range| (Fallback::Present, range)),
        ));
        let operand = path(spec, Position::Literal)
            .or_explain(|input| slips::not_a_value(input, "a value to fall back on"));
        (path(spec, position), many((operator, operand)))
            .checked(|(first, rest), range, _| fallback(first, rest, range))
    }

    fn path(spec: Spec, position: Position) -> Expr {
        let sub = optional(braces(spec, Position::Field));
        let path = (start(spec, position), many(step(spec)), guard(slips::after_path), sub);
        path.checked(move |(start, steps, (), sub), range, input| {
            assemble(start, Expr { steps, sub, ..Expr::new(Head::Current, range) }, input, spec, position)
        })
    }

    fn start(spec: Spec, position: Position) -> Start {
        // From connect/v0.4 on, the fields of a literal are like any others.
        let inside = if position == Position::Literal && spec == Spec::Original { position } else { Position::Field };
        choice((
            key().map(Start::Word),
            braces(spec, inside).map(Start::Braces),
            head(spec).skip(space()).map(Start::Head),
        ))
    }

    fn head(spec: Spec) -> Head {
        let nested = expr(spec, Position::Literal).or_explain(|input| slips::not_a_value(input, "a value"));
        let nested = enclosed("$(", space().with(nested), ")", |input| slips::unexpected(input, "`)`"));
        let array = enclosed("[", values(spec), "]", |input| slips::unexpected(input, "`,` or `]`"));
        let variable = recognize((token('$'), optional(word())));
        choice((
            nested.map(|inner| Head::Nested(Box::new(inner))),
            variable.map(|name: &str| if name == "$" { Head::Current } else { Head::Variable(name.to_owned()) }),
            guard(slips::at_sign_key).with(token('@')).map(|_| Head::Receiver),
            array.map(Head::Array),
            number(spec).map(Head::Literal),
            ahead(|rest| rest.starts_with('.') && !rest.starts_with("...")).map(|()| Head::Current),
        ))
    }

    fn values(spec: Spec) -> Vec<Expr> {
        space().with(sep_end_by(expr(spec, Position::Literal), symbol(",")))
    }

    fn step(spec: Spec) -> Step {
        let dot = ahead(|rest| !rest.starts_with("...")).with(symbol("."));
        let arguments = enclosed("(", values(spec), ")", |input| slips::unexpected(input, "`,` or `)`")).skip(space());
        let call = (identifier().required("a method's name after `->`"), optional(arguments));
        choice((
            dot.with(key().or_explain(slips::not_a_key)).map(|name| Step::Key { name, optional: false }),
            symbol("->").with(call).map(|(name, args)| {
                Step::Call(Call { name, args: args.unwrap_or_default(), callee: Callee::Unresolved })
            }),
            question_mark().map(|()| Step::Optional),
        ))
    }

    /// A `?` that is not part of an operator. In `a???b`, the first is one.
    fn question_mark() -> () {
        let is_step = |rest: &str| {
            let after = rest.trim_start_matches('?');
            (rest.len() - after.len() + usize::from(after.starts_with('!'))) % 2 == 1
        };
        (ahead(is_step), symbol("?"), guard(slips::second_question_mark)).map(drop)
    }
}

/// Gives `path` its start.
fn assemble(start: Start, mut path: Expr, input: &Input<'_>, spec: Spec, at: Position) -> Result<Expr, Diagnostic> {
    match start {
        Start::Word(name) => {
            let reads_literals = at == Position::Literal || (at == Position::Field && spec == Spec::V04);
            let is_selected_from = path.steps.is_empty() && path.sub.is_some();
            match literal(&name, input.source).filter(|_| reads_literals && !is_selected_from) {
                Some(scalar) => path.head = Head::Literal(scalar),
                None => path.steps.insert(0, Step::Key { name, optional: false }),
            }
        }
        Start::Braces(fields) if at == Position::Field && path.bare().is_some() && !input.rest().starts_with('?') => {
            return Ok(Expr { head: Head::Receiver, sub: Some(fields), ..path });
        }
        Start::Braces(fields) => path.head = Head::Object(fields),
        Start::Head(head) => path.head = head,
    }
    if matches!(path.head, Head::Literal(_) | Head::Array(_) | Head::Object(_))
        && path.steps.is_empty()
        && path.sub.is_some()
    {
        return Err(Diagnostic::new(path.range, "`{ … }` cannot follow a literal")
            .help("wrap the literal, as in `$([a, b]) { id }`"));
    }
    path.steps = limited(join_question_marks(path.steps), path.range)?;
    Ok(path)
}

/// What a key would mean as a literal.
pub(super) fn literal(word: &Name, source: &str) -> Option<Scalar> {
    match word.range.of(source).starts_with(['"', '\'']) {
        true => Some(Scalar::String(word.text.clone())),
        false => Scalar::keyword(&word.text),
    }
}

/// Whether `expr` is written as a key and nothing more, apart from `?` and `{ … }`.
pub(super) fn bare_key<'e>(expr: &'e Expr, source: &str) -> Option<&'e Name> {
    match (&expr.head, &expr.steps[..]) {
        (Head::Current, [Step::Key { name, .. }]) if expr.range.of(source).starts_with(starts_key) => Some(name),
        _ => None,
    }
}

fn join_question_marks(steps: Vec<Step>) -> Vec<Step> {
    let mut joined = Vec::with_capacity(steps.len());
    for step in steps {
        match (joined.last_mut(), step) {
            (Some(Step::Key { optional, .. }), Step::Optional) => *optional = true,
            (_, step) => joined.push(step),
        }
    }
    joined
}

fn fallback(first: Expr, rest: Vec<((Fallback, Range), Expr)>, range: Range) -> Result<Expr, Diagnostic> {
    let Some(&((operator, _), _)) = rest.first() else { return Ok(first) };
    if let Some(((_, range), _)) = rest.iter().find(|((other, _), _)| *other != operator) {
        return Err(
            Diagnostic::new(*range, "`??` and `?!` cannot be mixed").help("group one of them, as in `a ?? $(b ?! c)`")
        );
    }
    let operands = [first].into_iter().chain(rest.into_iter().map(|(_, operand)| operand)).collect();
    Ok(Expr::new(Head::Fallback(operator, operands), range))
}
