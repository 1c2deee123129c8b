//! Says what to write here for the habits of RFC 9535 and of other JSONPath dialects.

use crate::diagnostic::Diagnostic;
use crate::syntax::Input;

/// The next token is not `what` was expected.
pub(super) fn unexpected(input: &Input<'_>, what: &str) -> Diagnostic {
    let spaceless = Input { at: input.source.len() - input.rest().trim_start().len(), ..*input };
    match habit(&spaceless) {
        Some(help) => spaceless.expected(what).help(help),
        None if spaceless.at > input.at => {
            input.expected(what).help("spaces go only around a comparison's operator and `&&`")
        }
        None => input.expected(what),
    }
}

fn habit(input: &Input<'_>) -> Option<&'static str> {
    let previous = input.source[..input.at].trim_end().chars().next_back();
    Some(match (previous?, input.rest().chars().next()?) {
        ('.', '.') => "there is no `..` here; to find a key at any depth, use `json_select!(\".key\")`",
        (_, '*') => "write `[:]` for every element of an array, or `[@]` for every child of an array or an object",
        ('[', '?') => "a filter has no `?` or parentheses here: write `[@.price < 10]`",
        (_, '"') => "strings take single quotes here, as in `['key']`; a quote in one is `~'`",
        ('.', '[') => "leave out the `.` before `[`",
        ('.', '0'..='9') => "write `[0]` for an element, or `['0']` for a key",
        ('.', _) | (_, '-') => "write a key that is not a name in brackets, as in `['content-type']`",
        (_, ',') => "there are no unions here; use a slice such as `[0:2]`, or one path for each",
        (_, '|') => "there is no `||` here; use one path for each alternative, or `json_select!` with `:expr`",
        (_, '&') => "tests are joined with `&&`",
        (_, '=') if input.rest().starts_with("=~") => {
            "there are no patterns here; with the option `spec = \"rfc9535\"`, write `[?search(@.key, 'pattern')]`"
        }
        (_, '=') => "equality is `==`",
        (_, '(') => "there are no parentheses or functions here; the last element is `[-1]`",
        ('?', '?') => "one `?` is enough",
        (_, '?') => "a filter needs no `?`: a test whose last key is missing is false",
        ('=' | '<' | '>', '@' | '$') => "a comparison has a literal on its right, not a path",
        (_, '$') => "a filter can look only at `@`, the node that it tests",
        ('[', char) if char.is_alphabetic() => "write `['key']` for a key, or `[@.key]` to test for one",
        _ => return None,
    })
}
