//! The grammar of `:expr`.

use std::iter::Peekable;

use combine::parser::range::{range, take_while1};
use combine::{Parser, attempt, choice, many, token};

use super::ast::{Operator, Term};
use super::slips::unexpected;
use crate::diagnostic::{Diagnostic, excerpt};
use crate::emit::Scalar;
use crate::syntax::{Input, ParserExt, ahead, blank, enclosed, guard, json_escape, json_number, quoted, rules};

/// How many operators one expression may have.
const MAX_OPERATORS: usize = 256;

/// Each operator, and how tightly it binds. One that starts as another does comes before it.
const OPERATORS: [(&str, Operator, u8); 16] = [
    ("*=", Operator::Contains, 3),
    ("^=", Operator::StartsWith, 3),
    ("$=", Operator::EndsWith, 3),
    ("<=", Operator::LessOrEqual, 3),
    (">=", Operator::GreaterOrEqual, 3),
    ("<", Operator::Less, 3),
    (">", Operator::Greater, 3),
    ("*", Operator::Multiply, 5),
    ("/", Operator::Divide, 5),
    ("%", Operator::Remainder, 5),
    ("+", Operator::Add, 4),
    ("-", Operator::Subtract, 4),
    ("=", Operator::Equal, 2),
    ("!=", Operator::NotEqual, 2),
    ("&&", Operator::And, 1),
    ("||", Operator::Or, 0),
];

/// An operator, and the operand on its right.
struct Link {
    operator: Operator,
    binding: u8,
    right: Term,
}

rules! {
    pub(super) fn string() -> String {
        quoted('"', '\\', json_escape())
    }

    pub(super) fn literal() -> Scalar {
        let number = json_number().checked(|text, range, _| Scalar::finite_number(text, range));
        let keyword = take_while1(|char: char| char.is_alphanumeric() || char == '_').checked(|word, range, _| {
            Scalar::keyword(word).ok_or_else(|| {
                let word = excerpt(word);
                Diagnostic::new(range, format!("unknown name `{word}`"))
                    .help(format!("for a string, write `\"{word}\"`; in `:expr`, the node's value is `x`"))
            })
        });
        choice((string().map(Scalar::String), number, keyword))
    }

    pub(super) fn term() -> Term {
        let operators = OPERATORS.map(|(text, operator, binding)| range(text).map(move |_| (operator, binding)));
        let doubled = |input: &Input<'_>| {
            input.rest().starts_with("==").then(|| input.expected("an operator").help("equality is a single `=`"))
        };
        let link = (guard(doubled), choice(operators), blank(), operand());
        let link = link.map(|((), (operator, binding), (), right)| Link { operator, binding, right });
        (operand(), many::<Vec<_>, _, _>(link)).checked(|(first, links), range, _| {
            if links.iter().fold(first.operators(), |sum, link| sum + 1 + link.right.operators()) > MAX_OPERATORS {
                return Err(Diagnostic::new(range, format!("this expression has more than {MAX_OPERATORS} operators")));
            }
            Ok(associate(first, &mut links.into_iter().peekable(), 0))
        })
    }

    fn operand() -> Term {
        let nested = enclosed("(", blank().with(term()), ")", |input| unexpected(input, "an operator or `)`"));
        let is_value = |rest: &str| !rest.starts_with(|char: char| char.is_alphanumeric() || char == '_');
        let value = attempt((token('x'), ahead(is_value))).map(|_| Term::Value);
        choice((nested, value, literal().map(Term::Literal)))
            .or_explain(|input| unexpected(input, "`x`, a literal or `(`"))
            .skip(blank())
    }
}

/// Joins `left` with the links that bind at least as tightly as `loosest`, from the left.
fn associate(mut left: Term, links: &mut Peekable<impl Iterator<Item = Link>>, loosest: u8) -> Term {
    while let Some(link) = links.next_if(|link| link.binding >= loosest) {
        left = Term::binary(left, link.operator, associate(link.right, links, link.binding + 1));
    }
    left
}
