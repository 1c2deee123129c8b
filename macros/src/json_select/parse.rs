//! The grammar of JSONSelect, levels 1 to 3, apart from `:expr`'s operators.

use combine::parser::range::{range, recognize, take_while1};
use combine::{Parser, any, attempt, choice, many, one_of, optional, satisfy, sep_by1, token};

use super::ast::{Combinator, Compound, Group, Operator, Selector, Series, Term, Test};
use super::slips::{not_a_key, unexpected};
use super::terms::{literal, string, term};
use crate::diagnostic::{Diagnostic, did_you_mean, excerpt, nearest};
use crate::emit::Scalar;
use crate::syntax::{self, Input, ParserExt, Rule, ahead, blank, digits, enclosed, end, rules};

const TYPES: [(&str, &str); 6] = [
    ("object", "Object"),
    ("array", "Array"),
    ("string", "String"),
    ("number", "Number"),
    ("boolean", "Boolean"),
    ("null", "Null"),
];

const PSEUDO_CLASSES: &[&str] = &[
    "root",
    "first-child",
    "last-child",
    "only-child",
    "empty",
    "nth-child",
    "nth-last-child",
    "has",
    "val",
    "contains",
    "expr",
];

const FIRST: Series = Series { step: 0, offset: 1 };

pub(super) fn selectors(source: &str) -> Result<Group, Diagnostic> {
    syntax::parse(blank().with(group()).skip(end(|input| unexpected(input, "a combinator, `,` or the end"))), source)
}

fn is_name_char(char: char) -> bool {
    char.is_ascii_alphanumeric() || matches!(char, '_' | '-') || !char.is_ascii()
}

fn starts_compound(rest: &str) -> bool {
    rest.starts_with(|char| is_name_char(char) || matches!(char, '*' | '.' | '#' | ':'))
}

rules! {
    fn group() -> Group {
        sep_by1(selector(), token(',').with(blank()))
    }

    fn selector() -> Selector {
        let space = take_while1(|char: char| char.is_ascii_whitespace());
        let combinator = choice((
            attempt((blank(), token('>'))).map(|_| Combinator::Child),
            attempt((blank(), token('~'))).map(|_| Combinator::Sibling),
            attempt((space, ahead(starts_compound))).map(|_| Combinator::Descendant),
        ));
        let rest = many((combinator.skip(blank()), compound()));
        (compound(), rest, blank()).map(|(first, rest, ())| Selector { first, rest })
    }

    fn compound() -> Compound {
        let head = token('*').map(|_| None).or(optional(type_name()));
        let key = one_of(".#".chars()).with(string().or(name()).or_explain(not_a_key)).map(Test::Key);
        let tests = many::<Vec<_>, _, _>(key.or(pseudo_class()));
        (ahead(starts_compound), head, tests)
            .with_range()
            .map(|(range, ((), head, tests))| Compound { tests: head.into_iter().chain(tests).collect(), range })
            .or_explain(|input| unexpected(input, "a type, `*`, `.key` or `:pseudo-class`"))
    }

    fn type_name() -> Test {
        take_while1(is_name_char).checked(|word, range, _| match TYPES.iter().find(|(name, _)| *name == word) {
            Some((_, variant)) => Ok(Test::Type(variant)),
            None => {
                let synonym = match word {
                    "int" | "integer" | "float" => Some("number"),
                    "bool" => Some("boolean"),
                    _ => None,
                };
                let word = excerpt(word);
                let help = match synonym.or(nearest(&word, &TYPES.map(|(name, _)| name))) {
                    Some(name) => format!("did you mean `{name}`? For a key, write `.{word}`"),
                    None => format!("for a key, write `.{word}`"),
                };
                Err(Diagnostic::new(range, format!("unknown type `{word}`")).help(help))
            }
        })
    }

    fn name() -> String {
        let escape = token('\\').with(optional(any())).checked(|char, range, _| {
            let is_allowed = |char: &char| !char.is_ascii_hexdigit() && !matches!(char, '\r' | '\n' | '\u{c}');
            char.filter(is_allowed).ok_or_else(|| {
                Diagnostic::new(range, "this cannot be escaped in a name")
                    .help("write the key as a JSON string: `.\"key\"`")
            })
        });
        let starts = |char: char| char == '\\' || (is_name_char(char) && !char.is_ascii_digit() && char != '-');
        ahead(move |rest| rest.starts_with(starts)).with(many(satisfy(is_name_char).or(escape)))
    }

    fn pseudo_class() -> Test {
        let plain = |name, test: fn() -> Test| word(name).map(move |()| test());
        let value = |operator| move |scalar| Test::Expr(Term::binary(Term::Value, operator, Term::Literal(scalar)));
        let scalar = literal().or_explain(|input| unexpected(input, "a string, a number, `true`, `false` or `null`"));
        let text = string().map(Scalar::String).or_explain(|input| unexpected(input, "a string"));
        let known = choice((
            plain("root", || Test::Root),
            plain("empty", || Test::Empty),
            plain("first-child", || Test::Nth(FIRST)),
            plain("last-child", || Test::NthLast(FIRST)),
            plain("only-child", || Test::OnlyChild),
            function("nth-child", series()).map(Test::Nth),
            function("nth-last-child", series()).map(Test::NthLast),
            function("has", group()).map(Test::Has),
            function("val", scalar).map(value(Operator::Equal)),
            function("contains", text).map(value(Operator::Contains)),
            function("expr", term()).map(Test::Expr),
        ));
        token(':').with(known.or_explain(unknown_pseudo_class))
    }

    /// This whole name.
    fn word(name: &'static str) -> () {
        ahead(move |rest| rest.strip_prefix(name).is_some_and(|rest| !rest.starts_with(is_name_char))).skip(range(name))
    }

    /// `an+b`, as in CSS.
    fn series() -> Series {
        let sign = || optional(one_of("+-".chars()));
        let int = |text: &str, range| {
            let text = text.replace(char::is_whitespace, "");
            let text = if text.ends_with(|char: char| char.is_ascii_digit()) { text } else { text + "1" };
            text.parse::<i32>().map_err(|_| Diagnostic::new(range, "this position is too large"))
        };
        let step = attempt(recognize((sign(), optional(digits()))).skip(one_of("nN".chars())));
        let offset = recognize((one_of("+-".chars()), blank(), digits().required("a number")));
        let only_offset = attempt(recognize((sign(), digits())));
        choice((
            word("odd").map(|()| Series { step: 2, offset: 1 }),
            word("even").map(|()| Series { step: 2, offset: 0 }),
            (step, blank(), optional(offset)).checked(move |(step, (), offset), range, _| {
                Ok(Series { step: int(step, range)?, offset: int(offset.unwrap_or("0"), range)? })
            }),
            only_offset.checked(move |offset, range, _| Ok(Series { step: 0, offset: int(offset, range)? })),
        ))
        .or_explain(|input| input.expected("a position").help("write `3`, `odd`, `even`, or a series such as `2n+1`"))
    }
}

/// `name(argument)`
fn function<'s, T: 's>(name: &'static str, argument: Rule<'s, T>) -> Rule<'s, T> {
    let argument = enclosed("(", (blank(), argument, blank()).map(|((), argument, ())| argument), ")", |input| {
        unexpected(input, "`)`")
    });
    let not_opened = move |input: &Input<'s>| input.expected("`(`").help(format!("write `:{name}(…)`"));
    (word(name), blank(), argument.or_explain(not_opened)).map(|((), (), argument)| argument).rule()
}

fn unknown_pseudo_class(input: &Input<'_>) -> Diagnostic {
    let name = &input.rest()[..input.rest().find(|char| !is_name_char(char)).unwrap_or(input.rest().len())];
    let diagnostic = match name {
        "" => input.expected("a pseudo-class after `:`"),
        _ => Diagnostic::new(
            crate::diagnostic::Range::new(input.at, input.at + name.len()),
            format!("unknown pseudo-class `:{}`", excerpt(name)),
        ),
    };
    diagnostic.maybe_help(did_you_mean(name, PSEUDO_CLASSES, "the pseudo-classes are"))
}
