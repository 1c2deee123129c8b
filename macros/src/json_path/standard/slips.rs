//! Says what the standard writes for the habits of other JSONPath dialects.

use crate::diagnostic::{Diagnostic, Range, did_you_mean, excerpt};
use crate::syntax::Input;

const FUNCTIONS: [&str; 5] = ["length", "count", "value", "match", "search"];
const LENGTH: &str = "write `length(@.tags)` in a filter; a query's result cannot be a length";
const PATTERN: &str = "write `search(@.name, 'pattern')`, or `match` for the whole string";
const MEMBERSHIP: &str = "write `@.a == 'x' || @.a == 'y'`, or `@.tags[?@ == 'x']` for an array that has a value";

/// The next token is not `what` was expected.
pub(super) fn unexpected(input: &Input<'_>, what: &str) -> Diagnostic {
    let next = past_space(input);
    match habit(&next) {
        _ if next.at > input.at && (next.rest().is_empty() || input.source[..input.at].ends_with('.')) => {
            input.expected(what).help("remove the blank space")
        }
        help => next.expected(what).maybe_help(help),
    }
}

fn past_space<'s>(input: &Input<'s>) -> Input<'s> {
    Input { at: input.source.len() - input.rest().trim_start_matches([' ', '\t', '\n', '\r']).len(), ..*input }
}

/// Refuses what follows a term of a filter, unless the filter can go on or end with it.
pub(super) fn after_term(input: &Input<'_>) -> Result<(), Diagnostic> {
    match past_space(input).rest().as_bytes() {
        [] | [b']' | b')' | b',', ..] | [b'|', b'|', ..] => Ok(()),
        _ => Err(unexpected(input, "an operator, or the end of the filter")),
    }
}

/// The source does not start with `$`.
pub(super) fn no_root(input: &Input<'_>) -> Diagnostic {
    let source = excerpt(input.source);
    input.expected("`$`").help(match source.as_bytes() {
        [] => "a query starts at `$`, as in `$.books[0].title`".to_owned(),
        [b'$', ..] => "remove the blank space".to_owned(),
        [b'@', ..] => format!("`@` is only for filters: write `${}`", &source[1..]),
        [b'/', ..] => "a query is not a JSON Pointer: for `/books/0`, write `$.books[0]`".to_owned(),
        [b'.' | b'[', ..] => format!("a query starts at `$`: write `${source}`"),
        _ => format!("a query starts at `$`: write `$.{source}`"),
    })
}

/// A word in a filter is no keyword, and no `(` follows it.
pub(super) fn bare_word(range: Range, after: &Input<'_>) -> Diagnostic {
    let word = excerpt(range.of(after.source));
    let help = match &*word.to_ascii_lowercase() {
        "not" => "write `!`".to_owned(),
        _ if past_space(after).rest().starts_with('(') => "remove the blank space before `(`".to_owned(),
        keyword @ ("true" | "false" | "null") => format!("write `{keyword}`"),
        "none" | "nil" | "undefined" => "write `null`, or `!@.name` for a member that is missing".to_owned(),
        _ => format!("write `@.{word}` for a member, or `'{word}'` for a string"),
    };
    Diagnostic::new(range, format!("expected a query, a literal or a function, found `{word}`")).help(help)
}

pub(super) fn unknown_function(name: &str, range: Range) -> Diagnostic {
    let help = match &*name.to_ascii_lowercase().replace('_', "") {
        "size" | "len" => Some("write `length`".to_owned()),
        "not" => Some("write `!`".to_owned()),
        "exists" => Some("a query alone tests that it selects something: write `@.name`".to_owned()),
        "contains" | "includes" | "startswith" | "endswith" | "test" | "regex" => Some(PATTERN.to_owned()),
        _ => did_you_mean(name, &FUNCTIONS, "the functions are"),
    };
    Diagnostic::new(range, format!("unknown function `{}`", excerpt(name))).maybe_help(help)
}

fn habit(input: &Input<'_>) -> Option<String> {
    let (before, rest) = (input.source[..input.at].trim_end(), input.rest());
    let (previous, next) = (before.chars().next_back()?, rest.chars().next()?);
    let is_name = |char: char| char.is_alphanumeric() || matches!(char, '_' | '-' | '$' | '@');
    // The name after a dot that the mistake is in, if it is in one.
    let stem = input.source[..input.at].trim_end_matches(is_name);
    let name = &input.source[stem.len()..input.source.len() - rest.trim_start_matches(is_name).len()];
    let help = match (previous, next) {
        ('[', '(') if rest.contains(".length") => "write `[-1]` for the last element: there are no scripts",
        ('[' | ',', '(' | '@' | '!') => "a filter starts with `?`, as in `[?@.price < 10]`",
        (_, '(') if before.ends_with(".length") || before.ends_with(".size") => LENGTH,
        (_, '(') => "there are no methods; a filter has `length`, `count`, `value`, `match` and `search`",
        ('.', '[') => "leave out the `.` before `[`",
        ('.', '.') => "two dots are enough: write `..name`",
        ('.', '0'..='9') if name.bytes().all(|byte| byte.is_ascii_digit()) => {
            return Some(format!("write `[{0}]` for an element, or `['{0}']` for a member", excerpt(name)));
        }
        _ if is_name(next) && stem.ends_with('.') && !stem.trim_end_matches('.').ends_with(' ') => {
            return Some(format!("write this name in brackets: `['{}']`", excerpt(name)));
        }
        ('.', _) => "write a name that is not a word in brackets, as in `['content-type']`",
        ('=', '=') => "write `==` or `!=`",
        ('<', '>') => "write `!=`",
        (_, '=') if rest.starts_with("=~") => PATTERN,
        (_, '!') if rest.starts_with("!~") => PATTERN,
        (_, '=' | '<' | '>') if input.depth == 0 => "a comparison goes in a filter, as in `[?@.price < 10]`",
        (_, '=') if !rest.starts_with("==") => "equality is `==`",
        (_, '=' | '<' | '>') => "a comparison has two sides: join several with `&&`",
        ('!', '!') => "write `!(!…)`, or leave both out",
        ('=', '[') => MEMBERSHIP,
        ('=', '{') => "there are no literals of objects: compare their members",
        (',' | '(', '/') => "a pattern is a string: write `'a.*'`",
        (_, '&') => "write `&&`",
        (_, '|') if input.depth > 0 => "write `||`",
        (_, '?' | '{') if input.depth == 0 => {
            "that is the default dialect; here what is missing selects nothing, and a filter is `[?…]`"
        }
        (_, '+' | '-' | '*' | '/' | '%') if input.depth > 0 => "there is no arithmetic",
        (',', ']') => "remove the `,`",
        ('[', ']') => "write `[*]` for every child",
        ('[' | ',' | '$', _) if next.is_alphabetic() => {
            let name = excerpt(input.next_token().of(input.source));
            return Some(if previous == '$' { format!("write `$.{name}`") } else { format!("write `'{name}'`") });
        }
        _ => match &*input.next_token().of(input.source).to_ascii_lowercase() {
            "in" | "nin" | "contains" | "anyof" | "noneof" | "subsetof" => MEMBERSHIP,
            "size" | "empty" => LENGTH,
            "and" => "write `&&`",
            "or" => "write `||`",
            _ if next.is_alphabetic() && stem.ends_with(' ') => {
                "write a name with a space in brackets, as in `['first name']`"
            }
            _ => return None,
        },
    };
    Some(help.to_owned())
}
