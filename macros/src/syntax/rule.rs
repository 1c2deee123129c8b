//! The type of a grammar's rules, and what the grammars add to combine's parsers: ranges, and messages of their own.

use combine::Parser;
use combine::error::ParseResult::{self, CommitErr, CommitOk, PeekErr, PeekOk};

use super::input::{Failure, Input};
use crate::diagnostic::{Diagnostic, Range};

type Parsed<T> = ParseResult<T, Failure>;

/// Any parser that gives a `T`. Its box ends the growth of combine's types, which are slow to compile.
pub(crate) struct Rule<'s, T>(Box<Run<'s, T>>);

type Run<'s, T> = dyn FnMut(&mut Input<'s>) -> Parsed<T> + 's;

impl<'s, T> Rule<'s, T> {
    /// The rule that calls `run`.
    pub(crate) fn new(run: impl FnMut(&mut Input<'s>) -> Parsed<T> + 's) -> Self {
        Rule(Box::new(run))
    }
}

impl<'s, T> Parser<Input<'s>> for Rule<'s, T> {
    type Output = T;
    type PartialState = ();

    fn parse_lazy(&mut self, input: &mut Input<'s>) -> Parsed<T> {
        (self.0)(input)
    }
}

/// Defines [`Rule`]s, much as combine's `parser!` would. Each is put together only when it runs, so it may recurse.
macro_rules! rules {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident($($arg:ident: $ty:ty),*) -> $output:ty $body:block)*) => {$(
        $(#[$doc])*
        $vis fn $name<'s>($($arg: $ty),*) -> $crate::syntax::Rule<'s, $output> {
            $crate::syntax::Rule::new(move |input| combine::Parser::parse_lazy(&mut $body, input))
        }
    )*};
}
pub(crate) use rules;

/// More methods for every parser of an [`Input`].
pub(crate) trait ParserExt<'s>: Parser<Input<'s>> + Sized + 's {
    /// This parser as a rule.
    fn rule(mut self) -> Rule<'s, Self::Output> {
        Rule::new(move |input| self.parse_lazy(input))
    }

    /// If this does not apply, that is a mistake, which `explain` describes.
    fn or_explain(mut self, explain: impl Fn(&Input<'s>) -> Diagnostic + 's) -> Rule<'s, Self::Output> {
        Rule::new(move |input| {
            let start = *input;
            match self.parse_lazy(input) {
                PeekErr(_) => CommitErr(explain(&start).into()),
                parsed => parsed,
            }
        })
    }

    /// If this does not apply, the message says that `what` was expected.
    fn required(self, what: &'static str) -> Rule<'s, Self::Output> {
        self.or_explain(move |input| input.expected(what))
    }

    /// Also gives what was consumed, without any whitespace after it.
    fn with_range(self) -> Rule<'s, (Range, Self::Output)> {
        self.checked(|output, range, _| Ok((range, output)))
    }

    /// Converts the output, or finds a mistake in it. `check` also gets its range, and the input after it.
    fn checked<U>(
        mut self,
        check: impl Fn(Self::Output, Range, &Input<'s>) -> Result<U, Diagnostic> + 's,
    ) -> Rule<'s, U> {
        Rule::new(move |input| {
            let start = input.at;
            let (output, has_consumed) = match self.parse_lazy(input) {
                CommitOk(output) => (output, true),
                PeekOk(output) => (output, false),
                CommitErr(failure) => return CommitErr(failure),
                PeekErr(failure) => return PeekErr(failure),
            };
            match check(output, Range::new(start, input.token_end.max(start)), input) {
                Ok(checked) if has_consumed => CommitOk(checked),
                Ok(checked) => PeekOk(checked),
                Err(mistake) => CommitErr(mistake.into()),
            }
        })
    }
}

impl<'s, P: Parser<Input<'s>> + 's> ParserExt<'s> for P {}

/// Consumes nothing, and ends the parse if `slip` recognises a mistake here.
pub(crate) fn guard<'s>(slip: fn(&Input<'s>) -> Option<Diagnostic>) -> Rule<'s, ()> {
    Rule::new(move |input| slip(input).map_or(PeekOk(()), |mistake| CommitErr(mistake.into())))
}

/// Consumes nothing, and applies only if the rest of the source passes `test`.
pub(crate) fn ahead<'s>(test: impl Fn(&str) -> bool + 's) -> Rule<'s, ()> {
    Rule::new(move |input| if test(input.rest()) { PeekOk(()) } else { PeekErr(Failure::at(input.at).into()) })
}

/// Skips what `blank` matches, which then counts as part of no token, and commits to no alternative.
pub(crate) fn between_tokens<'s>(mut blank: impl Parser<Input<'s>> + 's) -> Rule<'s, ()> {
    Rule::new(move |input| {
        let token_end = input.token_end;
        let parsed = blank.parse_lazy(input);
        input.token_end = token_end;
        match parsed {
            CommitOk(_) | PeekOk(_) => PeekOk(()),
            CommitErr(failure) => CommitErr(failure),
            PeekErr(failure) => PeekErr(failure),
        }
    })
}

/// Runs `inside` one level of brackets deeper.
pub(super) fn deeper<'s, T>(mut inside: impl Parser<Input<'s>, Output = T> + 's) -> Rule<'s, T> {
    Rule::new(move |input| {
        input.depth += 1;
        let parsed = inside.parse_lazy(input);
        input.depth -= 1;
        parsed
    })
}

/// Parses the start of `source`; `grammar` says what may come after.
pub(crate) fn parse<'s, T>(mut grammar: impl Parser<Input<'s>, Output = T>, source: &'s str) -> Result<T, Diagnostic> {
    let failure = match grammar.parse_lazy(&mut Input::new(source)) {
        CommitOk(output) | PeekOk(output) => return Ok(output),
        CommitErr(failure) => failure,
        PeekErr(failure) => failure.error,
    };
    let unexplained = || Input { at: failure.at, ..Input::new(source) }.expected("something else");
    Err(failure.diagnostic.map_or_else(unexplained, |diagnostic| *diagnostic))
}
