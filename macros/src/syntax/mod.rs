//! What the grammars share on top of `combine`.
//!
//! A rule that does not apply fails without a message and without consuming. Once a rule is sure, everything that
//! must follow is `required`, so each message is written where the grammar knows what was meant.

mod bridge;
mod input;
pub(crate) mod rule;
mod string;

use combine::error::ParseError;

pub(crate) use self::input::Input;
use self::input::{Failure, Parsed};
pub(crate) use self::rule::Rule;
use self::rule::{attempt, choice, one_of, optional, range, recognize, take_while, take_while1, token};
pub(crate) use self::string::{json_escape, quoted};
use crate::diagnostic::{Diagnostic, Range};

/// How many brackets may be open at once.
const MAX_NESTING: usize = 64;
/// How many steps a path may have. Input is not nested deeper than this.
pub(crate) const MAX_STEPS: usize = 128;

/// Defines parsers. Each is put together only when it runs, which lets rules recurse.
macro_rules! rules {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident($($arg:ident: $ty:ty),*) -> $output:ty $body:block)*) => {$(
        $(#[$doc])*
        $vis fn $name<'s>($($arg: $ty),*) -> $crate::syntax::Rule<'s, $output> {
            $crate::syntax::Rule::new(move |input| $crate::syntax::Rule::<$output>::run(&mut $body, input))
        }
    )*};
}
pub(crate) use rules;

/// Parses the start of `source`; `rule` says what may come after.
pub(crate) fn parse<'s, T: 's>(mut rule: Rule<'s, T>, source: &'s str) -> Result<T, Diagnostic> {
    match rule.run(&mut Input::new(source)) {
        Ok(output) => Ok(output),
        Err(Failure { diagnostic: Some(diagnostic), .. }) => Err(*diagnostic),
        Err(Failure { at, .. }) => Err(Input { at, ..Input::new(source) }.expected("something else")),
    }
}

/// Consumes nothing, and ends the parse if `slip` recognises a mistake here.
pub(crate) fn guard<'s>(slip: fn(&Input<'s>) -> Option<Diagnostic>) -> Rule<'s, ()> {
    Rule::new(move |input| slip(input).map_or(Ok(()), |mistake| Err(input.refuse(mistake))))
}

/// Consumes nothing, and applies only if the rest of the source passes `test`.
pub(crate) fn ahead<'s>(test: impl Fn(&str) -> bool + 's) -> Rule<'s, ()> {
    Rule::new(move |input| applies(test(input.rest()), input))
}

fn applies(does: bool, input: &Input<'_>) -> Parsed<()> {
    if does { Ok(()) } else { Err(Failure::empty(input.at)) }
}

/// Skips what `blank` matches, which then counts as part of no token.
pub(crate) fn between_tokens<'s, T: 's>(mut blank: Rule<'s, T>) -> Rule<'s, ()> {
    Rule::new(move |input| {
        let Input { token_end, is_committed, .. } = *input;
        blank.pass(input)?;
        (input.token_end, input.is_committed) = (token_end, is_committed);
        Ok(())
    })
}

/// `inside` between brackets. `wrong` explains anything else that stands where the closing one should.
pub(crate) fn enclosed<'s, T: 's>(
    open: &'static str,
    mut inside: Rule<'s, T>,
    close: &'static str,
    wrong: fn(&Input<'s>) -> Diagnostic,
) -> Rule<'s, T> {
    let brackets = Brackets { open, close, wrong };
    Rule::new(move |input| {
        let opening = brackets.open(input)?;
        input.depth += 1;
        let parsed = inside.run(input);
        input.depth -= 1;
        let output = parsed?;
        brackets.close(opening, input)?;
        Ok(output)
    })
}

/// The part of [`enclosed`] that is the same for every output.
struct Brackets<'s> {
    open: &'static str,
    close: &'static str,
    wrong: fn(&Input<'s>) -> Diagnostic,
}

impl<'s> Brackets<'s> {
    fn open(&self, input: &mut Input<'s>) -> Parsed<Range> {
        let start = input.at;
        range(self.open).pass(input)?;
        let opening = Range::new(start, input.at);
        match input.depth {
            MAX_NESTING => {
                Err(input.refuse(Diagnostic::new(opening, format!("this is nested deeper than {MAX_NESTING} levels"))))
            }
            _ => Ok(opening),
        }
    }

    fn close(&self, opening: Range, input: &mut Input<'s>) -> Parsed<&'s str> {
        let Brackets { open, close, wrong } = self;
        let explain = |input: &Input<'s>| match input.rest().trim() {
            "" => Diagnostic::new(opening, format!("this `{open}` is never closed")).help(format!("add `{close}`")),
            _ => wrong(input),
        };
        range(close).run_or_explain(&explain, input)
    }
}

/// The end of the source.
pub(crate) fn end<'s>(wrong: fn(&Input<'s>) -> Diagnostic) -> Rule<'s, ()> {
    Rule::new(|input| bridge::run(combine::eof(), input)).or_explain(move |input| {
        match input.next_token().of(input.source) {
            close @ ("}" | "]" | ")") => {
                Diagnostic::new(input.next_token(), format!("this `{close}` closes nothing")).help("remove it")
            }
            _ => wrong(input),
        }
    })
}

rules! {
    /// One or more decimal digits.
    pub(crate) fn digits() -> &'s str {
        take_while1(|char: char| char.is_ascii_digit())
    }

    /// Digits with no leading zero.
    pub(crate) fn natural() -> &'s str {
        digits().checked(|digits, range, _| no_leading_zero(digits, range).map(|()| digits))
    }

    /// A number as JSON writes it.
    pub(crate) fn json_number() -> &'s str {
        let fraction = token('.').with(digits().required("a digit after `.`"));
        let exponent = attempt(one_of("eE").with(optional(one_of("+-"))).with(digits()));
        let int = choice([token('-').with(natural().required("a digit after `-`")), natural()]);
        recognize(int.skip(optional(fraction)).skip(optional(exponent)))
    }

    /// Whitespace, or nothing.
    pub(crate) fn blank() -> () {
        between_tokens(take_while(|char: char| char.is_ascii_whitespace()))
    }
}

/// Refuses `digits` if they start with a needless zero.
pub(crate) fn no_leading_zero(digits: &str, range: Range) -> Result<(), Diagnostic> {
    if digits.len() > 1 && digits.starts_with('0') {
        return Err(Diagnostic::new(range, "a number cannot have a leading zero").help("remove the zeros"));
    }
    Ok(())
}

/// The steps of a path, unless there are too many.
pub(crate) fn limited<Step>(steps: Vec<Step>, range: Range) -> Result<Vec<Step>, Diagnostic> {
    match steps.len() {
        ..=MAX_STEPS => Ok(steps),
        _ => Err(Diagnostic::new(range, format!("this path has more than {MAX_STEPS} steps"))),
    }
}
