//! Runs combine's parsers for the rules.
//!
//! Rust compiles a combinator again for each type that it is given. So each is given only [`Part`]s, which have no
//! output, and is compiled once. The rule behind a part keeps what it makes.

use std::cell::RefCell;

use combine::Parser;
use combine::error::ParseResult;
use combine::parser::choice::ChoiceParser;

use super::input::{Failure, Input, Parsed};

/// A rule, run for its effect.
pub(crate) type Part<'p, 's> = &'p mut dyn FnMut(&mut Input<'s>) -> Parsed<()>;

/// A part as a parser of combine's.
struct AsParser<F>(F);

impl<'s, F: FnMut(&mut Input<'s>) -> Parsed<()>> Parser<Input<'s>> for AsParser<F> {
    type Output = ();
    type PartialState = ();

    fn parse_lazy(&mut self, input: &mut Input<'s>) -> ParseResult<(), Failure> {
        input.is_committed = false;
        match ((self.0)(input), input.is_committed) {
            (Ok(()), true) => ParseResult::CommitOk(()),
            (Ok(()), false) => ParseResult::PeekOk(()),
            (Err(failure), true) => ParseResult::CommitErr(failure),
            (Err(failure), false) => ParseResult::PeekErr(failure.into()),
        }
    }
}

/// Runs `parser` with `parse_lazy`, since `parse_stream` also compiles code to collect what combine would have expected.
pub(crate) fn run<'s, T>(mut parser: impl Parser<Input<'s>, Output = T>, input: &mut Input<'s>) -> Parsed<T> {
    let was_committed = input.is_committed;
    conclude(parser.parse_lazy(input), was_committed, input)
}

fn conclude<T>(result: ParseResult<T, Failure>, was_committed: bool, input: &mut Input<'_>) -> Parsed<T> {
    input.is_committed = was_committed || matches!(result, ParseResult::CommitOk(_) | ParseResult::CommitErr(_));
    match result {
        ParseResult::CommitOk(output) | ParseResult::PeekOk(output) => Ok(output),
        ParseResult::CommitErr(failure) => Err(failure),
        ParseResult::PeekErr(failure) => Err(failure.error),
    }
}

pub(crate) fn recognize<'s>(part: Part<'_, 's>, input: &mut Input<'s>) -> Parsed<&'s str> {
    run(combine::parser::range::recognize(AsParser(part)), input)
}

pub(crate) fn attempt<'s>(part: Part<'_, 's>, input: &mut Input<'s>) -> Parsed<()> {
    run(combine::attempt(AsParser(part)), input)
}

pub(crate) fn optional<'s>(part: Part<'_, 's>, input: &mut Input<'s>) -> Parsed<Option<()>> {
    run(combine::optional(AsParser(part)), input)
}

pub(crate) fn many<'s>(part: Part<'_, 's>, input: &mut Input<'s>) -> Parsed<()> {
    run(combine::many(AsParser(part)), input)
}

pub(crate) fn sep_end_by<'p, 's>(part: Part<'p, 's>, separator: Part<'p, 's>, input: &mut Input<'s>) -> Parsed<()> {
    run(combine::sep_end_by(AsParser(part), AsParser(separator)), input)
}

/// Chooses among `count` alternatives, each of which `alternative` runs by its index.
pub(crate) fn choice<'s>(
    count: usize,
    alternative: &mut dyn FnMut(usize, &mut Input<'s>) -> Parsed<()>,
    input: &mut Input<'s>,
) -> Parsed<()> {
    let (alternative, was_committed) = (&RefCell::new(alternative), input.is_committed);
    let parser = |index| AsParser(move |input: &mut Input<'s>| alternative.borrow_mut()(index, input));
    conclude((0..count).map(parser).collect::<Vec<_>>()[..].parse_first(input, &mut (0, ())), was_committed, input)
}
