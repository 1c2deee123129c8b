//! Digits, and JSON's numbers.

use combine::parser::range::{recognize, take_while1};
use combine::{Parser, attempt, one_of, optional, token};

use super::rule::{ParserExt, rules};
use crate::diagnostic::{Diagnostic, Range};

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
        let int = token('-').with(natural().required("a digit after `-`")).or(natural());
        let fraction = token('.').with(digits().required("a digit after `.`"));
        let exponent = attempt((one_of("eE".chars()), optional(one_of("+-".chars())), digits()));
        recognize((int, optional(fraction), optional(exponent)))
    }
}

/// Refuses `digits` if they start with a needless zero.
pub(crate) fn no_leading_zero(digits: &str, range: Range) -> Result<(), Diagnostic> {
    if digits.len() > 1 && digits.starts_with('0') {
        return Err(Diagnostic::new(range, "a number cannot have a leading zero").help("remove the zeros"));
    }
    Ok(())
}
