//! The one parser type of the grammars, and combine's parsers as that type.
//!
//! Rust compiles a combinator again for each type that it is given. With every parser's type erased, that is once for
//! each kind of output, and not once for each use. Sequences are written here: combine's can also resume on partial
//! input and collect what they expected, which the grammars do not need, and which takes a second to compile.

use combine::Parser;
use combine::error::{Commit, ParseResult, StdParseResult};
use combine::parser::choice::ChoiceParser;
use combine::parser::range as ranges;

use super::input::{Failure, Input};
use crate::diagnostic::{Diagnostic, Range};

/// The output or the failure, and whether the rule consumed anything.
pub(super) type Parsed<'s, T> = StdParseResult<T, Input<'s>>;

type Run<'s, T> = dyn FnMut(&mut Input<'s>) -> Parsed<'s, T> + 's;

/// A parser that gives a `T`.
pub(crate) struct Rule<'s, T>(Box<Run<'s, T>>);

impl<'s, T> Parser<Input<'s>> for Rule<'s, T> {
    type Output = T;
    type PartialState = ();

    fn parse_lazy(&mut self, input: &mut Input<'s>) -> ParseResult<T, Failure> {
        (self.0)(input).into()
    }
}

/// Ends the parse.
pub(super) fn refuse<'s, T>(diagnostic: Diagnostic) -> Parsed<'s, T> {
    Err(Commit::Commit(Failure { at: diagnostic.range.start, diagnostic: Some(Box::new(diagnostic)) }.into()))
}

impl<'s, T: 's> Rule<'s, T> {
    pub(crate) fn new(run: impl FnMut(&mut Input<'s>) -> Parsed<'s, T> + 's) -> Self {
        Rule(Box::new(run))
    }

    /// With `parse_lazy`, since `parse_stream` also compiles code to collect what combine would have expected.
    pub(super) fn erase(mut parser: impl Parser<Input<'s>, Output = T> + 's) -> Self {
        Rule::new(move |input| parser.parse_lazy(input).into_result())
    }

    pub(crate) fn run(&mut self, input: &mut Input<'s>) -> Parsed<'s, T> {
        (self.0)(input)
    }

    /// Runs as the next part of a sequence, which has consumed something if any part has.
    fn run_after(&mut self, so_far: Commit<()>, input: &mut Input<'s>) -> Parsed<'s, T> {
        match self.run(input) {
            Ok((output, commit)) => Ok((output, so_far.merge(commit))),
            Err(failure) if so_far.is_peek() => Err(failure),
            Err(failure) => Err(failure.into_commit()),
        }
    }

    /// This, then `next`, with both outputs.
    pub(crate) fn and<U: 's>(mut self, mut next: Rule<'s, U>) -> Rule<'s, (T, U)> {
        Rule::new(move |input| {
            let (first, commit) = self.run(input)?;
            let (second, commit) = next.run_after(commit, input)?;
            Ok(((first, second), commit))
        })
    }

    /// This, then `next`, with the output of `next`.
    pub(crate) fn with<U: 's>(self, next: Rule<'s, U>) -> Rule<'s, U> {
        next.after(self.ignored())
    }

    /// This, then `next`, with the output of this.
    pub(crate) fn skip<U: 's>(self, next: Rule<'s, U>) -> Self {
        self.before(next.ignored())
    }

    fn after(mut self, mut first: Rule<'s, ()>) -> Self {
        Rule::new(move |input| self.run_after(first.run(input)?.1, input))
    }

    fn before(mut self, mut next: Rule<'s, ()>) -> Self {
        Rule::new(move |input| {
            let (output, commit) = self.run(input)?;
            Ok((output, next.run_after(commit, input)?.1))
        })
    }

    /// This, or `other` if this does not apply.
    pub(crate) fn or(self, other: Self) -> Self {
        choice([self, other])
    }

    pub(crate) fn map<U: 's>(mut self, convert: impl Fn(T) -> U + 's) -> Rule<'s, U> {
        Rule::new(move |input| match self.run(input) {
            Ok((output, commit)) => Ok((convert(output), commit)),
            Err(failure) => Err(failure),
        })
    }

    pub(crate) fn ignored(self) -> Rule<'s, ()> {
        self.map(drop)
    }

    /// If this does not apply, that is a mistake, which `explain` describes.
    pub(crate) fn or_explain(mut self, explain: impl Fn(&Input<'s>) -> Diagnostic + 's) -> Self {
        Rule::new(move |input| self.run_or_explain(&explain, input))
    }

    pub(super) fn run_or_explain(
        &mut self,
        explain: &dyn Fn(&Input<'s>) -> Diagnostic,
        input: &mut Input<'s>,
    ) -> Parsed<'s, T> {
        let start = *input;
        match self.run(input) {
            Err(Commit::Peek(_)) => refuse(explain(&start)),
            result => result,
        }
    }

    /// If this does not apply, the message says that `what` was expected.
    pub(crate) fn required(self, what: &'static str) -> Self {
        self.or_explain(move |input| input.expected(what))
    }

    /// Also gives what was consumed, without any whitespace after it.
    pub(crate) fn spanned_range(self) -> Rule<'s, (Range, T)> {
        self.checked(|output, range, _| Ok((range, output)))
    }

    /// Converts the output, or finds a mistake in it. `check` also gets its range, and the input after it.
    pub(crate) fn checked<U: 's>(
        mut self,
        check: impl Fn(T, Range, &Input<'s>) -> Result<U, Diagnostic> + 's,
    ) -> Rule<'s, U> {
        Rule::new(move |input| {
            let start = input.at;
            let (output, commit) = self.run(input)?;
            match check(output, Range::new(start, input.token_end.max(start)), input) {
                Ok(checked) => Ok((checked, commit)),
                Err(diagnostic) => refuse(diagnostic),
            }
        })
    }
}

pub(crate) fn token<'s>(char: char) -> Rule<'s, char> {
    Rule::erase(combine::token(char))
}

pub(crate) fn any<'s>() -> Rule<'s, char> {
    satisfy(|_| true)
}

pub(crate) fn one_of<'s>(chars: &'static str) -> Rule<'s, char> {
    Rule::erase(combine::one_of(chars.chars()))
}

pub(crate) fn satisfy<'s>(test: fn(char) -> bool) -> Rule<'s, char> {
    Rule::erase(combine::satisfy(test))
}

pub(crate) fn range<'s>(text: &'static str) -> Rule<'s, &'s str> {
    Rule::erase(ranges::range(text))
}

pub(crate) fn take_while<'s>(test: fn(char) -> bool) -> Rule<'s, &'s str> {
    Rule::erase(ranges::take_while(test))
}

pub(crate) fn take_while1<'s>(test: fn(char) -> bool) -> Rule<'s, &'s str> {
    Rule::erase(ranges::take_while1(test))
}

/// The text that `rule` consumes.
pub(crate) fn recognize<'s, T: 's>(rule: Rule<'s, T>) -> Rule<'s, &'s str> {
    Rule::erase(ranges::recognize(rule.ignored()))
}

/// If `rule` fails, it counts as having consumed nothing.
pub(crate) fn attempt<'s, T: 's>(rule: Rule<'s, T>) -> Rule<'s, T> {
    Rule::erase(combine::attempt(rule))
}

pub(crate) fn optional<'s, T: 's>(rule: Rule<'s, T>) -> Rule<'s, Option<T>> {
    Rule::erase(combine::optional(rule))
}

/// The first of `rules` that applies.
pub(crate) fn choice<'s, T: 's, const N: usize>(mut rules: [Rule<'s, T>; N]) -> Rule<'s, T> {
    Rule::new(move |input| rules[..].parse_first(input, &mut (0, ())).into_result())
}

pub(crate) fn many<'s, T: 's>(rule: Rule<'s, T>) -> Rule<'s, Vec<T>> {
    Rule::erase(combine::many(rule))
}

/// One or more of what `rule` makes, with `separator` between them.
pub(crate) fn sep_by1<'s, T: 's, S: 's>(rule: fn() -> Rule<'s, T>, separator: Rule<'s, S>) -> Rule<'s, Vec<T>> {
    rule().and(many(separator.with(rule()))).map(|(first, mut all)| {
        all.insert(0, first);
        all
    })
}

/// Any number of `rule`, with `separator` between them and perhaps after the last.
pub(crate) fn sep_end_by<'s, T: 's, S: 's>(rule: Rule<'s, T>, separator: Rule<'s, S>) -> Rule<'s, Vec<T>> {
    Rule::erase(combine::sep_end_by(rule, separator))
}
