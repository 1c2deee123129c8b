//! The standard's grammar. Every expression of a filter is read as a [`Term`], and typed by where it stands.
//!
//! A rule skips no blank space after itself, since a query may not end in any.

use combine::parser::range::{range, take_while, take_while1};
use combine::{Parser, choice, many, optional};

use super::slips::{self, unexpected};
use super::types::{self, Segment, Term, Typed};
use crate::diagnostic::{Diagnostic, Range};
use crate::emit::Scalar;
use crate::json_path::ast::{Selector, Slice, Step, Test};
use crate::json_path::tokens::{few_enough, integer, operator};
use crate::syntax::{
    self, ParserExt, Rule, ahead, between_tokens, enclosed, end, json_escape, json_number, quoted, rules,
};

/// How many selectors one pair of brackets may hold.
const MAX_SELECTORS: usize = 1024;
/// The largest integer that I-JSON has.
const MAX_INTEGER: i64 = (1 << 53) - 1;

pub(in crate::json_path) fn query(source: &str) -> Result<Vec<Step>, Diagnostic> {
    let query = after(mark("$").or_explain(slips::no_root), segments());
    let whole = query.skip(end(|input| unexpected(input, "`.name`, `[…]` or the end")));
    types::steps(syntax::parse(whole, source)?, Range::new(0, source.len()))
}

/// `rule`, after `first`. Such functions spare the compiler a sequence of its own for each use.
fn after<'s, T: 's>(first: Rule<'s, ()>, rule: Rule<'s, T>) -> Rule<'s, T> {
    first.with(rule).rule()
}

/// `rule`, with blank space around it.
fn padded<'s, T: 's>(rule: Rule<'s, T>) -> Rule<'s, T> {
    after(space(), rule).skip(space()).rule()
}

/// `item` once or more, with `separator` between.
fn separated<'s, T: 's>(item: fn() -> Rule<'s, T>, separator: &'static str) -> Rule<'s, Vec<T>> {
    (item(), many(after(padded(mark(separator)), item()))).checked(|(first, mut rest): (T, Vec<T>), _, _| {
        rest.insert(0, first);
        Ok(rest)
    })
}

rules! {
    fn space() -> () {
        between_tokens(take_while(|char| matches!(char, ' ' | '\t' | '\n' | '\r')))
    }

    fn mark(text: &'static str) -> () {
        range(text).map(drop)
    }

    fn segments() -> Vec<Segment> {
        many(after(space(), segment()))
    }

    fn segment() -> Segment {
        let descendant = choice([bracketed(), shorthand()])
            .or_explain(|input| unexpected(input, "a name, `*` or `[…]` after `..`"));
        let child = shorthand().or_explain(|input| unexpected(input, "a name or `*` after `.`"));
        choice([after(mark(".."), descendant), after(mark("."), child), bracketed()]).checked(|selector, range, input| {
            Ok(Segment { selector, range, descends: range.of(input.source).starts_with("..") })
        })
    }

    /// What may follow a dot.
    fn shorthand() -> Selector {
        let name = take_while1(|char: char| char.is_ascii_alphanumeric() || char == '_' || !char.is_ascii())
            .checked(|name: &str, _, _| Ok(Selector::Key(name.to_owned())));
        choice([wildcard(), after(ahead(|rest| !rest.starts_with(|char: char| char.is_ascii_digit())), name)])
    }

    fn wildcard() -> Selector {
        mark("*").map(|()| Selector::Children(None))
    }

    fn bracketed() -> Selector {
        let union = separated(selector, ",").checked(|mut selectors, range, _| match selectors.len() {
            1 => Ok(selectors.remove(0)),
            ..=MAX_SELECTORS => Ok(Selector::Union(selectors)),
            _ => Err(Diagnostic::new(range, format!("these brackets have more than {MAX_SELECTORS} selectors"))),
        });
        enclosed("[", padded(union), "]", |input| unexpected(input, "`,` or `]`"))
    }

    fn selector() -> Selector {
        let name = string().checked(|name, _, _| Ok(Selector::Key(name)));
        let filter = after(padded(mark("?")), disjunction())
            .checked(|term, range, _| Ok(Selector::Children(Some(few_enough(term.into_test()?, range)?))));
        choice([name, wildcard(), filter, position()])
            .or_explain(|input| unexpected(input, "a 'name', `*`, an index, a slice or a `?` filter"))
    }

    /// An index or a slice.
    fn position() -> Selector {
        let starts = ahead(|rest| rest.starts_with(|char: char| char.is_ascii_digit() || matches!(char, '-' | ':')));
        after(starts, separated(bound, ":").checked(|bounds, range, _| match bounds[..] {
            [Some(index)] => Ok(Selector::Index(index)),
            [start, end] | [start, end, None] => Ok(Selector::Slice(Slice { start, end, step: 1 })),
            [start, end, Some(step)] => Ok(Selector::Slice(Slice { start, end, step })),
            _ => Err(Diagnostic::new(range, "a slice has at most three parts").help("write `[start:end:step]`")),
        }))
    }

    fn bound() -> Option<i64> {
        optional(integer().checked(|int, range, input| match range.of(input.source) {
            "-0" => Err(Diagnostic::new(range, "an index cannot be `-0`").help("write `0`, or `-1` for the last element")),
            _ if int.abs() > MAX_INTEGER => Err(Diagnostic::new(range, "this integer is beyond the standard's range")
                .help(format!("it may be at most `{MAX_INTEGER}` from zero; a slice's bounds can be left out"))),
            _ => Ok(int),
        }))
    }

    fn string() -> String {
        choice([in_quotes('\''), in_quotes('"')])
    }

    fn in_quotes(quote: char) -> String {
        let escape = json_escape().checked(move |char, range, input| match range.of(input.source) {
            r"\'" | "\\\"" if char != quote => {
                Err(Diagnostic::new(range, "this quote takes no escape here").help(format!("write `{char}`")))
            }
            _ => Ok(char),
        });
        quoted(quote, '\\', escape).checked(|text, range, input| {
            let written = range.of(input.source).as_bytes();
            let Some(at) = written.iter().position(|&byte| byte < b' ') else { return Ok(text) };
            Err(Diagnostic::new(Range::new(range.start + at, range.start + at + 1), "a string has a control character")
                .help(format!("write it as `\\u{:04x}`", written[at])))
        })
    }

    fn disjunction() -> Term {
        separated(conjunction, "||").checked(|terms, range, input| types::joined(terms, Test::Any, range, input))
    }

    fn conjunction() -> Term {
        separated(comparison, "&&").checked(|terms, range, input| types::joined(terms, Test::All, range, input))
    }

    /// A comparison, or else one side of one.
    fn comparison() -> Term {
        let rest = optional((padded(operator()), side()));
        (side(), rest).checked(|(left, rest), range, input| match rest {
            Some((operator, right)) => {
                let [left, right] = [left, right].map(|side: Term| side.into_comparable(input.source));
                Ok(Term::new(Typed::Logical(Test::Compare(left?, operator, right?)), range))
            }
            None => Ok(left),
        })
    }

    fn side() -> Term {
        let negated = after(padded(mark("!")), primary())
            .checked(|term, range, _| Ok(Term::new(Typed::Logical(Test::Not(Box::new(term.into_test()?))), range)));
        choice([negated, primary()])
    }

    fn primary() -> Term {
        let query = choice([after(mark("@"), segments()), after(mark("$"), segments())])
            .checked(|segments, range, input| types::query(segments, range, input.source));
        let group = arguments().checked(|terms, range, _| types::group(terms, range));
        let string = string().checked(|text, range, _| Ok(Term::literal(Scalar::String(text), range)));
        let number = json_number().checked(|text, range, _| Ok(Term::literal(Scalar::number(text), range)));
        choice([query, group, string, number, word()])
            .or_explain(|input| unexpected(input, "a query, a literal, a function or `(`"))
    }

    /// A keyword, or a call.
    fn word() -> Term {
        let word = take_while1(|char: char| char.is_alphanumeric() || char == '_');
        (word, optional(arguments())).checked(|(word, arguments): (&str, _), range, input| match arguments {
            Some(arguments) => types::call(word, arguments, range, input.source),
            None => match Scalar::keyword(word) {
                Some(keyword) => Ok(Term::literal(keyword, range)),
                None => Err(slips::bare_word(range, input)),
            },
        })
    }

    /// What is between parentheses.
    fn arguments() -> Vec<Term> {
        let none = ahead(|rest| rest.starts_with(')')).checked(|(), _, _| Ok(Vec::new()));
        let list = padded(choice([none, separated(disjunction, ",")]).rule());
        enclosed("(", list, ")", |input| unexpected(input, "an operator or `)`"))
    }
}
