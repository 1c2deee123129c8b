//! What the three grammars share on top of `combine`.
//!
//! A rule that does not apply fails without a message and without consuming. Once a rule is sure, everything that
//! must follow is `required`, so each message is written where the grammar knows what was meant. Rules are run with
//! `parse_lazy`, since `parse_stream` also compiles code to collect what combine would have expected.

mod input;
mod string;

use combine::error::{Commit, ParseError, ParseResult, StdParseResult};
use combine::parser::range::{range, recognize, take_while, take_while1};
use combine::{Parser, attempt, choice, eof, one_of, optional, parser, token};

use self::input::Failure;
pub(crate) use self::input::Input;
pub(crate) use self::string::{json_escape, quoted};
use crate::diagnostic::{Diagnostic, Range};
use crate::emit::Scalar;

/// How many brackets may be open at once.
const MAX_NESTING: usize = 64;
/// How many steps a path may have. Input is not nested deeper than this.
pub(crate) const MAX_STEPS: usize = 128;

/// Defines parsers. Each hides its combinators' type, which keeps the build fast and lets rules recurse.
macro_rules! rules {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident($($arg:ident: $ty:ty),*) -> $output:ty $body:block)*) => {$(
        $(#[$doc])*
        $vis fn $name<'s>($($arg: $ty),*) -> impl combine::Parser<$crate::syntax::Input<'s>, Output = $output> {
            combine::parser(move |input: &mut $crate::syntax::Input<'s>| {
                combine::Parser::parse_lazy(&mut $body, input).into_result()
            })
        }
    )*};
}
pub(crate) use rules;

/// Parses the start of `source`; `rule` says what may come after.
pub(crate) fn parse<'s, P: Parser<Input<'s>>>(mut rule: P, source: &'s str) -> Result<P::Output, Diagnostic> {
    rule.parse(Input::new(source)).map(|(output, _)| output).map_err(|failure| match failure.diagnostic {
        Some(diagnostic) => *diagnostic,
        None => Input { at: failure.at, ..Input::new(source) }.expected("something else"),
    })
}

fn refuse<'s, T>(diagnostic: Diagnostic) -> StdParseResult<T, Input<'s>> {
    Err(Commit::Commit(Failure { at: diagnostic.range.start, diagnostic: Some(Box::new(diagnostic)) }.into()))
}

/// Consumes nothing, and ends the parse if `slip` recognises a mistake here.
pub(crate) fn guard<'s>(slip: impl Fn(&Input<'s>) -> Option<Diagnostic>) -> impl Parser<Input<'s>, Output = ()> {
    parser(move |input: &mut Input<'s>| slip(input).map_or(Ok(((), Commit::Peek(()))), refuse))
}

/// Consumes nothing, and applies only if the rest of the source passes `test`.
pub(crate) fn ahead<'s>(test: impl Fn(&str) -> bool) -> impl Parser<Input<'s>, Output = ()> {
    parser(move |input: &mut Input<'s>| match test(input.rest()) {
        true => Ok(((), Commit::Peek(()))),
        false => Err(Commit::Peek(Failure::empty(input.at).into())),
    })
}

/// Skips what `blank` matches, which then counts as part of no token.
pub(crate) fn between_tokens<'s>(mut blank: impl Parser<Input<'s>>) -> impl Parser<Input<'s>, Output = ()> {
    parser(move |input: &mut Input<'s>| {
        let token_end = input.token_end;
        blank.parse_lazy(input).into_result()?;
        input.token_end = token_end;
        Ok(((), Commit::Peek(())))
    })
}

/// `inside` between brackets. `wrong` explains anything else that stands where the closing one should.
pub(crate) fn enclosed<'s, P: Parser<Input<'s>>>(
    open: &'static str,
    mut inside: P,
    close: &'static str,
    wrong: fn(&Input<'s>) -> Diagnostic,
) -> impl Parser<Input<'s>, Output = P::Output> {
    parser(move |input: &mut Input<'s>| {
        let ((opening, _), _) = range(open).spanned_range().parse_lazy(input).into_result()?;
        if input.depth == MAX_NESTING {
            return refuse(Diagnostic::new(opening, format!("this is nested deeper than {MAX_NESTING} levels")));
        }
        let explain = |input: &Input<'s>| match input.rest().trim() {
            "" => Diagnostic::new(opening, format!("this `{open}` is never closed")).help(format!("add `{close}`")),
            _ => wrong(input),
        };
        input.depth += 1;
        let parsed = inside.parse_lazy(input).into_result();
        input.depth -= 1;
        let (output, _) = parsed.map_err(Commit::into_commit)?;
        range(close).or_explain(explain).parse_lazy(input).into_result()?;
        Ok((output, Commit::Commit(())))
    })
}

/// Combinators that speak in diagnostics.
pub(crate) trait Rule<'s>: Parser<Input<'s>> + Sized {
    /// If this does not apply, that is a mistake, which `explain` describes.
    fn or_explain(
        mut self,
        explain: impl Fn(&Input<'s>) -> Diagnostic,
    ) -> impl Parser<Input<'s>, Output = Self::Output> {
        parser(move |input: &mut Input<'s>| {
            let start = *input;
            match self.parse_lazy(input) {
                ParseResult::PeekErr(_) => refuse(explain(&start)),
                result => result.into_result(),
            }
        })
    }

    /// If this does not apply, the message says that `what` was expected.
    fn required(self, what: &'static str) -> impl Parser<Input<'s>, Output = Self::Output> {
        self.or_explain(move |input| input.expected(what))
    }

    /// Also gives what was consumed, without any whitespace after it.
    fn spanned_range(mut self) -> impl Parser<Input<'s>, Output = (Range, Self::Output)> {
        parser(move |input: &mut Input<'s>| {
            let start = input.at;
            let (output, commit) = self.parse_lazy(input).into_result()?;
            Ok(((Range::new(start, input.token_end.max(start)), output), commit))
        })
    }

    /// Converts the output, or finds a mistake in it. `check` also gets its range, and the input after it.
    fn checked<T>(
        self,
        check: impl Fn(Self::Output, Range, &Input<'s>) -> Result<T, Diagnostic>,
    ) -> impl Parser<Input<'s>, Output = T> {
        let mut spanned = self.spanned_range();
        parser(move |input: &mut Input<'s>| {
            let ((range, output), commit) = spanned.parse_lazy(input).into_result()?;
            check(output, range, input).map_or_else(refuse, |checked| Ok((checked, commit)))
        })
    }
}

impl<'s, P: Parser<Input<'s>>> Rule<'s> for P {}

/// The end of the source.
pub(crate) fn end<'s>(wrong: fn(&Input<'s>) -> Diagnostic) -> impl Parser<Input<'s>, Output = ()> {
    eof().or_explain(move |input| match input.next_token().of(input.source) {
        close @ ("}" | "]" | ")") => {
            Diagnostic::new(input.next_token(), format!("this `{close}` closes nothing")).help("remove it")
        }
        _ => wrong(input),
    })
}

rules! {
    pub(crate) fn digits() -> &'s str {
        take_while1(|char: char| char.is_ascii_digit())
    }

    /// Digits with no leading zero.
    pub(crate) fn natural() -> &'s str {
        digits().checked(|digits, range, _| no_leading_zero(digits, range).map(|()| digits))
    }

    /// A number as JSON writes it.
    pub(crate) fn json_number() -> &'s str {
        let fraction = (token('.'), digits().required("a digit after `.`"));
        let exponent = attempt((one_of("eE".chars()), optional(one_of("+-".chars())), digits()));
        let int = choice((token('-').with(natural().required("a digit after `-`")), natural()));
        recognize((int, optional(fraction), optional(exponent)))
    }

    /// Whitespace, or nothing.
    pub(crate) fn blank() -> () {
        between_tokens(take_while(|char: char| char.is_ascii_whitespace()))
    }
}

pub(crate) fn no_leading_zero(digits: &str, range: Range) -> Result<(), Diagnostic> {
    if digits.len() > 1 && digits.starts_with('0') {
        return Err(Diagnostic::new(range, "a number cannot have a leading zero").help("remove the zeros"));
    }
    Ok(())
}

/// A well-formed number, unless it is too large for a float.
pub(crate) fn finite_number(text: &str, range: Range) -> Result<Scalar, Diagnostic> {
    match Scalar::number(text) {
        Scalar::Float(float) if !float.is_finite() => Err(Diagnostic::new(range, "this number is beyond `f64`")),
        number => Ok(number),
    }
}

/// The steps of a path, unless there are too many.
pub(crate) fn limited<Step>(steps: Vec<Step>, range: Range) -> Result<Vec<Step>, Diagnostic> {
    match steps.len() {
        ..=MAX_STEPS => Ok(steps),
        _ => Err(Diagnostic::new(range, format!("this path has more than {MAX_STEPS} steps"))),
    }
}
