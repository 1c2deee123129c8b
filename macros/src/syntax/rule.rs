//! The one parser type of the grammars, and combine's parsers as that type.
//!
//! What is generic here is compiled for each kind of output, so it only moves outputs about, and leaves the rest to
//! `bridge`. Sequences are written here: combine's can also resume on partial input and collect what they expected,
//! which the grammars do not need, and which takes a second to compile.

use combine::parser::range as ranges;

use super::bridge;
use super::input::{Input, Parsed};
use crate::diagnostic::{Diagnostic, Range};

/// A parser that gives a `T`.
pub(crate) struct Rule<'s, T>(Box<dyn Run<'s, T> + 's>);

/// `FnMut` without `FnOnce`, which a box would compile for each closure too.
trait Run<'s, T> {
    fn run(&mut self, input: &mut Input<'s>) -> Parsed<T>;
}

impl<'s, T, F: FnMut(&mut Input<'s>) -> Parsed<T>> Run<'s, T> for F {
    fn run(&mut self, input: &mut Input<'s>) -> Parsed<T> {
        self(input)
    }
}

impl<'s, T: 's> Rule<'s, T> {
    /// The rule that calls `run`.
    pub(crate) fn new(run: impl FnMut(&mut Input<'s>) -> Parsed<T> + 's) -> Self {
        Rule(Box::new(run))
    }

    /// Parses from the cursor on, and moves it.
    pub(crate) fn run(&mut self, input: &mut Input<'s>) -> Parsed<T> {
        self.0.run(input)
    }

    /// Runs as a part of a combinator, with the output left in `kept`.
    fn run_into(&mut self, kept: &mut Option<T>, input: &mut Input<'s>) -> Parsed<()> {
        *kept = Some(self.run(input)?);
        Ok(())
    }

    /// Runs as a part of a repetition, with the output added to `all`.
    fn run_onto(&mut self, all: &mut Vec<T>, input: &mut Input<'s>) -> Parsed<()> {
        all.push(self.run(input)?);
        Ok(())
    }

    /// Runs, and drops the output.
    pub(crate) fn pass(&mut self, input: &mut Input<'s>) -> Parsed<()> {
        self.run(input)?;
        Ok(())
    }

    /// This, then `next`, with both outputs.
    pub(crate) fn and<U: 's>(mut self, mut next: Rule<'s, U>) -> Rule<'s, (T, U)> {
        Rule::new(move |input| Ok((self.run(input)?, next.run(input)?)))
    }

    /// This, then `next`, with the output of `next`.
    pub(crate) fn with<U: 's>(mut self, mut next: Rule<'s, U>) -> Rule<'s, U> {
        Rule::new(move |input| {
            self.pass(input)?;
            next.run(input)
        })
    }

    /// This, then `next`, with the output of this.
    pub(crate) fn skip<U: 's>(mut self, mut next: Rule<'s, U>) -> Self {
        Rule::new(move |input| {
            let output = self.run(input)?;
            next.pass(input)?;
            Ok(output)
        })
    }

    /// This, or `other` if this does not apply.
    pub(crate) fn or(self, other: Self) -> Self {
        choice([self, other])
    }

    /// Converts the output.
    pub(crate) fn map<U: 's>(mut self, convert: impl Fn(T) -> U + 's) -> Rule<'s, U> {
        Rule::new(move |input| Ok(convert(self.run(input)?)))
    }

    /// If this does not apply, that is a mistake, which `explain` describes.
    pub(crate) fn or_explain(mut self, explain: impl Fn(&Input<'s>) -> Diagnostic + 's) -> Self {
        Rule::new(move |input| self.run_or_explain(&explain, input))
    }

    pub(crate) fn run_or_explain(
        &mut self,
        explain: &dyn Fn(&Input<'s>) -> Diagnostic,
        input: &mut Input<'s>,
    ) -> Parsed<T> {
        let start = *input;
        input.is_committed = false;
        let parsed = self.run(input);
        if parsed.is_err() && !input.is_committed {
            return Err(input.refuse(explain(&start)));
        }
        input.is_committed |= start.is_committed;
        parsed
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
            let output = self.run(input)?;
            match check(output, Range::new(start, input.token_end.max(start)), input) {
                Ok(checked) => Ok(checked),
                Err(diagnostic) => Err(input.refuse(diagnostic)),
            }
        })
    }
}

/// This character.
pub(crate) fn token<'s>(char: char) -> Rule<'s, char> {
    Rule::new(move |input| bridge::run(combine::token(char), input))
}

/// Any character.
pub(crate) fn any<'s>() -> Rule<'s, char> {
    satisfy(|_| true)
}

/// Any one of `chars`.
pub(crate) fn one_of<'s>(chars: &'static str) -> Rule<'s, char> {
    Rule::new(move |input| bridge::run(combine::one_of(chars.chars()), input))
}

/// A character that passes `test`.
pub(crate) fn satisfy<'s>(test: fn(char) -> bool) -> Rule<'s, char> {
    Rule::new(move |input| bridge::run(combine::satisfy(test), input))
}

/// Exactly `text`.
pub(crate) fn range<'s>(text: &'static str) -> Rule<'s, &'s str> {
    Rule::new(move |input| bridge::run(ranges::range(text), input))
}

/// Zero or more characters that pass `test`.
pub(crate) fn take_while<'s>(test: fn(char) -> bool) -> Rule<'s, &'s str> {
    Rule::new(move |input| bridge::run(ranges::take_while(test), input))
}

/// One or more characters that pass `test`.
pub(crate) fn take_while1<'s>(test: fn(char) -> bool) -> Rule<'s, &'s str> {
    Rule::new(move |input| bridge::run(ranges::take_while1(test), input))
}

/// The text that `rule` consumes.
pub(crate) fn recognize<'s, T: 's>(mut rule: Rule<'s, T>) -> Rule<'s, &'s str> {
    Rule::new(move |input| bridge::recognize(&mut |input| rule.pass(input), input))
}

/// If `rule` fails, it counts as having consumed nothing.
pub(crate) fn attempt<'s, T: 's>(mut rule: Rule<'s, T>) -> Rule<'s, T> {
    Rule::new(move |input| {
        let mut output = None;
        bridge::attempt(&mut |input| rule.run_into(&mut output, input), input)?;
        Ok(output.expect("the rule has applied"))
    })
}

/// `rule`, or nothing if it does not apply.
pub(crate) fn optional<'s, T: 's>(mut rule: Rule<'s, T>) -> Rule<'s, Option<T>> {
    Rule::new(move |input| {
        let mut output = None;
        bridge::optional(&mut |input| rule.run_into(&mut output, input), input)?;
        Ok(output)
    })
}

/// The first of `rules` that applies.
pub(crate) fn choice<'s, T: 's, const N: usize>(mut rules: [Rule<'s, T>; N]) -> Rule<'s, T> {
    Rule::new(move |input| {
        let mut output = None;
        bridge::choice(N, &mut |index, input| rules[index].run_into(&mut output, input), input)?;
        Ok(output.expect("one of the rules has applied"))
    })
}

/// `rule`, as often as it applies.
pub(crate) fn many<'s, T: 's>(mut rule: Rule<'s, T>) -> Rule<'s, Vec<T>> {
    Rule::new(move |input| {
        let mut all = Vec::new();
        bridge::many(&mut |input| rule.run_onto(&mut all, input), input)?;
        Ok(all)
    })
}

/// One or more of what `rule` makes, with `separator` between them.
pub(crate) fn sep_by1<'s, T: 's, S: 's>(rule: fn() -> Rule<'s, T>, separator: Rule<'s, S>) -> Rule<'s, Vec<T>> {
    let (mut first, mut later) = (rule(), separator.with(rule()));
    Rule::new(move |input| {
        let mut all = Vec::new();
        first.run_onto(&mut all, input)?;
        bridge::many(&mut |input| later.run_onto(&mut all, input), input)?;
        Ok(all)
    })
}

/// Any number of `rule`, with `separator` between them and perhaps after the last.
pub(crate) fn sep_end_by<'s, T: 's, S: 's>(mut rule: Rule<'s, T>, mut separator: Rule<'s, S>) -> Rule<'s, Vec<T>> {
    Rule::new(move |input| {
        let mut all = Vec::new();
        bridge::sep_end_by(&mut |input| rule.run_onto(&mut all, input), &mut |input| separator.pass(input), input)?;
        Ok(all)
    })
}
