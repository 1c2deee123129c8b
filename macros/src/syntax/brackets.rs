//! Brackets, the end of the source, and the limits that keep every later stage within the stack.

use combine::parser::range::range;
use combine::{Parser, eof, optional};

use super::input::Input;
use super::rule::{ParserExt, Rule, deeper, rules};
use crate::diagnostic::{Diagnostic, Range};

/// How many brackets may be open at once.
const MAX_NESTING: usize = 64;
/// How many steps a path may have. Input is not nested deeper than this.
pub(crate) const MAX_STEPS: usize = 128;

/// `inside` between brackets. `wrong` explains anything else that stands where the closing one should.
pub(crate) fn enclosed<'s, T: 's>(
    open: &'static str,
    inside: impl Parser<Input<'s>, Output = T> + 's,
    close: &'static str,
    wrong: fn(&Input<'s>) -> Diagnostic,
) -> Rule<'s, T> {
    (opening(open), deeper(inside), closing(close)).checked(move |(opening, output, is_closed), _, input| {
        match input.rest().trim() {
            _ if is_closed => Ok(output),
            "" => {
                Err(Diagnostic::new(opening, format!("this `{open}` is never closed")).help(format!("add `{close}`")))
            }
            _ => Err(wrong(input)),
        }
    })
}

rules! {
    fn opening(bracket: &'static str) -> Range {
        range(bracket).checked(|_, range, input| match input.depth {
            MAX_NESTING => Err(Diagnostic::new(range, format!("this is nested deeper than {MAX_NESTING} levels"))),
            _ => Ok(range),
        })
    }

    /// Whether it is there.
    fn closing(bracket: &'static str) -> bool {
        optional(range(bracket)).map(|found| found.is_some())
    }
}

/// The end of the source.
pub(crate) fn end<'s>(wrong: fn(&Input<'s>) -> Diagnostic) -> Rule<'s, ()> {
    eof().or_explain(move |input| match input.next_token().of(input.source) {
        close @ ("}" | "]" | ")") => {
            Diagnostic::new(input.next_token(), format!("this `{close}` closes nothing")).help("remove it")
        }
        _ => wrong(input),
    })
}

/// The steps of a path, unless there are too many.
pub(crate) fn limited<Step>(steps: Vec<Step>, range: Range) -> Result<Vec<Step>, Diagnostic> {
    match steps.len() {
        ..=MAX_STEPS => Ok(steps),
        _ => Err(Diagnostic::new(range, format!("this path has more than {MAX_STEPS} steps"))),
    }
}
