//! Recognises common mistakes, so that each gets its own help.

use super::chars::{continues_identifier, starts_identifier};
use crate::diagnostic::{Diagnostic, Range, excerpt};
use crate::selection::ast::{Expr, Head, Step};
use crate::selection::methods;
use crate::syntax::Input;

/// The next token is not `what` was expected.
pub(super) fn unexpected(input: &Input<'_>, what: &str) -> Diagnostic {
    const HABITS: &[(&[&str], &str)] = &[
        (&["//", "/*"], "a comment starts with `#`"),
        (&["==", "!=", "<", ">"], "compare with a method, as in `a->eq(1)` or `a->gt(1)`"),
        (&["=>"], "a method is called with `->`"),
        (&["="], "name a field with `:`, as in `year: publication.year`"),
        (&["&&", "||", "!"], "logic is done by methods, as in `a->and(b)` or `a->not`; for a default, use `??`"),
        (&["|"], "a method is called with `->`, as in `list->first`"),
        (&["+", "/", "%"], "arithmetic is done by methods, as in `a->add(1)`"),
        (&[";"], "fields are separated by spaces or by commas"),
        (&["("], "an expression is grouped with `$( … )`"),
        (&["“", "”", "‘", "’", "`"], "strings take straight quotes: `\"` or `'`"),
    ];
    let habit = HABITS.iter().find(|(starts, _)| starts.iter().any(|start| input.rest().starts_with(start)));
    unquoted_key(input.source, input.at)
        .unwrap_or_else(|| input.expected(what).maybe_help(habit.map(|(_, help)| *help)))
}

pub(super) fn not_a_field(input: &Input<'_>) -> Diagnostic {
    match input.rest().starts_with(':') {
        true => input.expected("a field").help("an alias is one name before the `:`, as in `year: publication.year`"),
        false => unexpected(input, "a field"),
    }
}

pub(super) fn not_a_value(input: &Input<'_>, what: &str) -> Diagnostic {
    unexpected(input, what).or_help("a value is a path such as `publication.year`, or a literal such as `0`")
}

pub(super) fn second_value(input: &Input<'_>) -> Diagnostic {
    unexpected(input, "the end of the path")
        .or_help("a field's `#[select(…)]` is one value with no alias, as in `publication.year`")
}

/// What follows a `.` is no key.
pub(super) fn not_a_key(input: &Input<'_>) -> Diagnostic {
    let token = input.next_token().of(input.source);
    let help = match token {
        "." => "there is no search at any depth here; `json_select!` does that".to_owned(),
        "*" => "for the values of an object, write `->values`; a key step maps over an array by itself".to_owned(),
        "-" => "for an element from the end, write `->last` or `->get(-1)`".to_owned(),
        "[" => "for an element, write `->first` or `->get(0)`".to_owned(),
        _ if token.parse::<u64>().is_ok() => {
            format!("for an element, write `->get({token})`; for a key, `.\"{token}\"`")
        }
        _ if token.starts_with(|char: char| char.is_alphanumeric() || matches!(char, '@' | '$')) => {
            return needs_quotes(input.source, key_like(input.source, input.at));
        }
        _ => return input.expected("a key after `.`"),
    };
    input.expected("a key after `.`").help(help)
}

/// The run from `start` that a person could have meant as one key.
fn key_like(source: &str, start: usize) -> Range {
    let rest = &source[start..];
    let belongs = |(offset, char): &(usize, char)| match char {
        '-' | '/' => rest[offset + 1..].starts_with(char::is_alphanumeric),
        '@' | '$' => *offset == 0,
        _ => char.is_alphanumeric() || *char == '_',
    };
    Range::new(start, start + rest.char_indices().find(|next| !belongs(next)).map_or(rest.len(), |(offset, _)| offset))
}

fn needs_quotes(source: &str, key: Range) -> Diagnostic {
    let text = excerpt(key.of(source));
    Diagnostic::new(key, format!("the key `{text}` needs quotes"))
        .help(format!("write `'{text}'`: a bare key has only ASCII letters, digits and `_`, and starts with no digit"))
}

/// A word at `start` that is not an identifier.
pub(super) fn unquoted_key(source: &str, start: usize) -> Option<Diagnostic> {
    let key = key_like(source, start);
    let is_word = key.of(source).starts_with(|char: char| char.is_alphabetic() || char == '_');
    (is_word && !key.of(source).chars().all(continues_identifier)).then(|| needs_quotes(source, key))
}

/// `@id`
pub(super) fn at_sign_key(input: &Input<'_>) -> Option<Diagnostic> {
    let is_key = input.rest().strip_prefix('@')?.starts_with(starts_identifier);
    is_key.then(|| needs_quotes(input.source, key_like(input.source, input.at)))
}

/// `1e3`, or `2fa`
pub(super) fn letters_after_number(input: &Input<'_>, number: Range) -> Diagnostic {
    let exponent = input.rest().strip_prefix(['e', 'E']).map(|rest| rest.trim_start_matches(['+', '-']));
    match exponent.is_some_and(|rest| rest.starts_with(|char: char| char.is_ascii_digit())) {
        true => Diagnostic::new(number.to(input.next_token()), "a number cannot have an exponent")
            .help("write all its digits"),
        false => needs_quotes(input.source, number.to(key_like(input.source, input.at))),
    }
}

pub(super) fn second_question_mark(input: &Input<'_>) -> Option<Diagnostic> {
    let is_lone = input.rest().strip_prefix('?').is_some_and(|rest| !rest.starts_with(['?', '!']));
    is_lone.then(|| Diagnostic::new(input.next_token(), "one `?` is enough").help("for a default, write `a ?? 0`"))
}

/// `a[0]` and `a(x)`
pub(super) fn after_path(input: &Input<'_>) -> Option<Diagnostic> {
    let rest = input.rest();
    let close = if rest.starts_with('[') { ']' } else { rest.starts_with('(').then_some(')')? };
    let inside = rest[1..].split(close).next().unwrap_or_default();
    let range = Range::new(input.at, (input.at + inside.len() + 2).min(input.source.len()));
    let before = &input.source[..input.token_end];
    if close == ')' {
        let name = &before[before.trim_end_matches(continues_identifier).len()..];
        let help = match methods::find(name) {
            Some(_) => format!("a method is called with an arrow: `->{name}`"),
            None if before.ends_with('$') => "write `$(` with no space".to_owned(),
            None => "only a method takes arguments, as in `list->slice(0, 5)`".to_owned(),
        };
        return Some(Diagnostic::new(range, "a key takes no arguments").help(help));
    }
    let help = match inside.trim() {
        _ if input.token_end < input.at => return None,
        "0" => "write `->first` or `->get(0)`".to_owned(),
        "" | "*" => "leave it out: keys and `{ … }` map over an array by themselves".to_owned(),
        key if key.starts_with(['"', '\'']) => format!("write `.{}`", excerpt(key)),
        test if test.starts_with(['?', '@']) => {
            "write `->filter(…)`, as in `books->filter(@.price->lt(10))`".to_owned()
        }
        bounds if bounds.contains([':', '.']) => "write `->slice(start, end)`".to_owned(),
        index => format!("write `->get({})`", excerpt(index)),
    };
    Some(Diagnostic::new(range, "a path has no `[ ]` steps").help(help))
}

/// `a { b }->first`
pub(super) fn after_field(input: &Input<'_>) -> Option<Diagnostic> {
    let is_step = input.rest().starts_with("->") || (input.rest().starts_with('.') && input.at == input.token_end);
    (is_step && !input.rest().starts_with("...")).then(|| {
        Diagnostic::new(input.next_token(), "a path cannot go on after `{ … }` or `*`")
            .help("put the step first, as in `list->first { id }`, or wrap it all, as in `$(list { id })->first`")
    })
}

/// `... on Dog { name }`
pub(super) fn fragment(input: &Input<'_>) -> Option<Diagnostic> {
    let mut words = input.rest().strip_prefix("on ")?.trim_start().splitn(2, |char| !continues_identifier(char));
    let is_fragment = words.next()?.starts_with(char::is_uppercase) && words.next()?.trim_start().starts_with('{');
    is_fragment.then(|| {
        Diagnostic::new(input.next_token(), "a selection has no GraphQL fragments")
            .help("pick fields by a value, as in `... kind->match([\"dog\", { name: $.name }])`")
    })
}

pub(super) fn spread_of_expression(value: &Expr, source: &str) -> Diagnostic {
    let text = excerpt(value.range.of(source));
    Diagnostic::new(value.range, "expected a path after `...`").help(format!("wrap it: `...$({text})`"))
}

/// A value beside other fields that has no name to go under.
pub(super) fn no_alias(value: &Expr, source: &str) -> Diagnostic {
    let text = excerpt(value.range.of(source));
    let last_key = value.steps.iter().rev().find_map(|step| match step {
        Step::Key { name, .. } => Some(name),
        _ => None,
    });
    let name = last_key.or(value.first_keys().first().copied()).map_or("name", |name| name.range.of(source));
    let help = match value.bare() {
        Some(Head::Current) => {
            "a variable has no space after its `$`; for the value itself, write `name: $`".to_owned()
        }
        Some(Head::Literal(_)) => format!("give it one, as in `name: {text}`; a key of digits needs quotes"),
        _ => format!("give it one: `{}: {text}`", excerpt(name)),
    };
    Diagnostic::new(value.range, format!("`{text}` needs an alias to be a field")).help(help)
}
