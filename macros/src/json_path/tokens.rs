//! What the two grammars share.

use combine::parser::range::range;
use combine::{Parser, choice, token};

use super::ast::{Operator, Test};
use crate::diagnostic::{Diagnostic, Range};
use crate::syntax::{MAX_STEPS, ParserExt, natural, rules};

rules! {
    /// No array has as many elements as `i64` counts, so a larger integer means the same as the largest.
    pub(super) fn integer() -> i64 {
        let magnitude = || natural().map(|digits: &str| digits.parse().unwrap_or(i64::MAX));
        token('-').with(magnitude().required("a digit after `-`")).map(|int: i64| -int).or(magnitude())
    }

    pub(super) fn operator() -> Operator {
        let symbol = |text, operator| range(text).map(move |_| operator);
        choice([
            symbol("<=", Operator::LessOrEqual),
            symbol("<", Operator::Less),
            symbol("==", Operator::Equal),
            symbol("!=", Operator::NotEqual),
            symbol(">=", Operator::GreaterOrEqual),
            symbol(">", Operator::Greater),
        ])
    }
}

/// A filter, unless it has too many tests.
pub(super) fn few_enough(filter: Test, range: Range) -> Result<Box<Test>, Diagnostic> {
    match filter.leaves().len() {
        ..=MAX_STEPS => Ok(Box::new(filter)),
        _ => Err(Diagnostic::new(range, format!("this filter has more than {MAX_STEPS} tests"))),
    }
}
