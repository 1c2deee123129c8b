//! The grammar of jsonyx's JSON Path. Spaces are allowed only around operators.

use combine::parser::range::{range, recognize, take_while, take_while1};
use combine::{Parser, any, attempt, choice, many, optional, satisfy, sep_by1, token};
use unicode_ident::{is_xid_continue, is_xid_start};

use super::ast::{Condition, Operator, Selector, Slice, Step, Test};
use super::slips::unexpected;
use crate::diagnostic::Diagnostic;
use crate::emit::Scalar;
use crate::syntax::{
    self, Input, MAX_STEPS, ParserExt, ahead, enclosed, end, json_number, limited, natural, quoted, rules,
};

pub(super) fn query(source: &str) -> Result<Vec<Step>, Diagnostic> {
    let relative = relative().skip(end(|input| {
        unexpected(input, "`.key`, `[…]` or the end").help("a path from `@` takes no `?` or filter; start it with `$`")
    }));
    let absolute = absolute().skip(end(|input| unexpected(input, "`.key`, `[…]`, `{…}` or the end")));
    let start = |input: &Input<'_>| input.expected("`$` or `@`").help("a path starts at `$`, as in `$.books[0].title`");
    // A file ends in a line break.
    syntax::parse(absolute.or(relative).or_explain(start), source.trim_end_matches(['\r', '\n']))
}

rules! {
    fn absolute() -> Vec<Step> {
        let itself = enclosed("{", filter(), "}", |input| unexpected(input, "`&&` or `}`")).map(Selector::Itself);
        let step = (choice((dotted(), bracketed(true), itself)), optional(token('?')));
        let steps = many(step.map(|(selector, mark)| Step { selector, optional: mark.is_some() }));
        (token('$'), optional(token('?')), steps).checked(|(_, _, mut steps): (_, _, Vec<Step>), range, _| {
            // `{filter}` on a node that is missing is false.
            for index in 1..steps.len() {
                steps[index - 1].optional |= matches!(steps[index].selector, Selector::Itself(_));
            }
            limited(steps, range)
        })
    }

    fn relative() -> Vec<Step> {
        let step = dotted().or(bracketed(false)).map(|selector| Step { selector, optional: false });
        token('@').with(many(step)).checked(|steps, range, _| limited(steps, range))
    }

    fn dotted() -> Selector {
        let name = recognize((satisfy(|char| char == '_' || is_xid_start(char)), take_while(is_xid_continue)));
        token('.').with(name.or_explain(|input| unexpected(input, "a key after `.`")))
            .map(|name: &str| Selector::Key(name.to_owned()))
    }

    fn bracketed(takes_filter: bool) -> Selector {
        let children = ahead(move |rest| takes_filter && rest.starts_with(['@', '!'])).with(filter());
        let what = if takes_filter { "an index, a slice, a 'key' or a filter" } else { "an index, a slice or a 'key'" };
        let inside = choice((string().map(Selector::Key), children.map(Selector::Children), position()))
            .or_explain(move |input| unexpected(input, what));
        enclosed("[", inside, "]", |input| unexpected(input, "`]`"))
    }

    /// An index or a slice.
    fn position() -> Selector {
        let step = integer().checked(|step, range, _| match step {
            0 => Err(Diagnostic::new(range, "a slice's step cannot be zero").help("leave it out to take every element")),
            _ => Ok(step),
        });
        let bounds = token(':').with((optional(integer()), optional(token(':').with(optional(step)))));
        let starts = |rest: &str| rest.starts_with(|char: char| char.is_ascii_digit() || matches!(char, '-' | ':'));
        (ahead(starts), optional(integer()), optional(bounds)).map(|((), start, bounds)| match bounds {
            Some((end, step)) => Selector::Slice(Slice { start, end, step: step.flatten().unwrap_or(1) }),
            None => Selector::Index(start.unwrap_or_default()),
        })
    }

    /// No array has as many elements as `i64` counts, so a larger integer means the same as the largest.
    fn integer() -> i64 {
        let magnitude = || natural().map(|digits: &str| digits.parse().unwrap_or(i64::MAX));
        token('-').with(magnitude().required("a digit after `-`")).map(|int: i64| -int).or(magnitude())
    }

    fn string() -> String {
        let escape = token('~').with(optional(any())).checked(|char, range, _| match char {
            Some(char @ ('\'' | '~')) => Ok(char),
            _ => Err(Diagnostic::new(range, "unknown escape").help("write `~~` for a tilde, and `~'` for a quote")),
        });
        quoted('\'', '~', escape)
    }

    fn spaces() -> &'s str {
        take_while(|char| char == ' ')
    }

    fn filter() -> Vec<Test> {
        let and = attempt((spaces(), range("&&"), spaces()));
        sep_by1(test(), and).checked(|tests: Vec<Test>, range, _| match tests.len() {
            ..=MAX_STEPS => Ok(tests),
            _ => Err(Diagnostic::new(range, format!("this filter has more than {MAX_STEPS} tests"))),
        })
    }

    fn test() -> Test {
        let path = relative().or_explain(|input| unexpected(input, "a test that starts with `@` or `!@`"));
        let literal = literal()
            .or_explain(|input| unexpected(input, "a 'string', a number, `true`, `false` or `null`"));
        let comparison = (attempt(spaces().with(operator())), spaces().with(literal));
        (optional(token('!')), path, optional(comparison)).checked(|(not, mut path, comparison), range, _| {
            let condition = match (not, comparison) {
                (None, None) => Condition::Exists,
                (Some(_), None) => Condition::Absent,
                (None, Some((operator, literal))) => Condition::Compare(operator, literal),
                (Some(_), Some(_)) => {
                    return Err(Diagnostic::new(range, "`!` tests that a key is absent, and takes no comparison")
                        .help("use the opposite operator, as in `@.a != 1`"));
                }
            };
            path.last_mut().into_iter().for_each(|last| last.optional = true);
            Ok(Test { path, condition })
        })
    }

    fn operator() -> Operator {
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

    fn literal() -> Scalar {
        let keyword = take_while1(char::is_alphanumeric).checked(|word, range, _| {
            Scalar::keyword(word).ok_or_else(|| {
                Diagnostic::new(range, "expected a 'string', a number, `true`, `false` or `null`")
                    .help(format!("for a string, write `'{word}'`"))
            })
        });
        let number = choice((range("Infinity"), range("-Infinity"), json_number()));
        choice((string().map(Scalar::String), number.map(Scalar::number), keyword))
    }
}
