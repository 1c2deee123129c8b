//! The grammar of jsonyx's JSON Path. Spaces are allowed only around operators.

mod slips;

use combine::parser::range::{range, recognize, take_while, take_while1};
use combine::{Parser, any, attempt, choice, many, optional, satisfy, sep_by1, token};
use unicode_ident::{is_xid_continue, is_xid_start};

use self::slips::unexpected;
use super::ast::{Forgives, Query, Selector, Slice, Step, Test};
use super::tokens::{few_enough, integer, operator};
use crate::diagnostic::Diagnostic;
use crate::emit::Scalar;
use crate::syntax::{self, Input, ParserExt, ahead, enclosed, end, json_number, limited, quoted, rules};

pub(super) fn query(source: &str) -> Result<Vec<Step>, Diagnostic> {
    let relative = relative().skip(end(|input| {
        unexpected(input, "`.key`, `[…]` or the end").help("a path from `@` takes no `?` or filter; start it with `$`")
    }));
    let absolute = absolute().skip(end(|input| unexpected(input, "`.key`, `[…]`, `{…}` or the end")));
    let start = |input: &Input<'_>| input.expected("`$` or `@`").help("a path starts at `$`, as in `$.books[0].title`");
    syntax::parse(absolute.or(relative).or_explain(start), source)
}

rules! {
    fn absolute() -> Vec<Step> {
        let itself = enclosed("{", filter(), "}", |input| unexpected(input, "`&&` or `}`")).map(Selector::Itself);
        let step = (choice((dotted(), bracketed(true), itself)), optional(token('?')));
        let steps = many(step.map(|(selector, mark): (_, Option<char>)| Step {
            selector,
            forgives: if mark.is_some() { Forgives::Absence } else { Forgives::Nothing },
        }));
        (token('$'), optional(token('?')), steps).checked(|(_, _, mut steps): (_, _, Vec<Step>), range, _| {
            // `{filter}` on a node that is missing is false.
            for index in 1..steps.len() {
                if let Selector::Itself(_) = steps[index].selector {
                    steps[index - 1].forgives = Forgives::Absence;
                }
            }
            limited(steps, range)
        })
    }

    fn relative() -> Vec<Step> {
        let step = dotted().or(bracketed(false)).map(|selector| Step { selector, forgives: Forgives::Nothing });
        token('@').with(many(step)).checked(|steps, range, _| limited(steps, range))
    }

    fn dotted() -> Selector {
        let name = recognize((satisfy(|char| char == '_' || is_xid_start(char)), take_while(is_xid_continue)));
        token('.').with(name.or_explain(|input| unexpected(input, "a key after `.`")))
            .map(|name: &str| Selector::Key(name.to_owned()))
    }

    fn bracketed(takes_filter: bool) -> Selector {
        let children = ahead(move |rest| takes_filter && rest.starts_with(['@', '!'])).with(filter()).map(Some);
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

    fn filter() -> Box<Test> {
        let and = attempt((spaces(), range("&&"), spaces()));
        sep_by1(test(), and).checked(|tests, range, _| few_enough(Test::All(tests), range))
    }

    fn test() -> Test {
        let path = relative().or_explain(|input| unexpected(input, "a test that starts with `@` or `!@`"));
        let literal = literal()
            .or_explain(|input| unexpected(input, "a 'string', a number, `true`, `false` or `null`"));
        let comparison = (attempt(spaces().with(operator())), spaces().with(literal));
        (optional(token('!')), path, optional(comparison)).checked(|(not, mut path, comparison), range, _| {
            path.last_mut().into_iter().for_each(|last| last.forgives = Forgives::Absence);
            let query = Query { is_absolute: false, steps: path };
            match (not, comparison) {
                (None, None) => Ok(Test::Exists(query)),
                (Some(_), None) => Ok(Test::Not(Box::new(Test::Exists(query)))),
                (None, Some((operator, literal))) => Ok(Test::Finds(query, operator, literal)),
                (Some(_), Some(_)) => Err(Diagnostic::new(range, "`!` tests that a key is absent, and takes no comparison")
                    .help("use the opposite operator, as in `@.a != 1`")),
            }
        })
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
