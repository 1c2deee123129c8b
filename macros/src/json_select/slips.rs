//! Says what to write here for the habits of CSS and of JSONPath.

use crate::diagnostic::Diagnostic;
use crate::syntax::Input;

/// What follows a `.` is no key.
pub(super) fn not_a_key(input: &Input<'_>) -> Diagnostic {
    let help = match input.rest().starts_with('.') {
        true => "`.key` alone finds a key at any depth",
        false => "a key that is not a name takes double quotes, as in `.\"2024\"`",
    };
    input.expected("a key").help(help)
}

/// The next token is not `what` was expected.
pub(super) fn unexpected(input: &Input<'_>, what: &str) -> Diagnostic {
    let help = match input.rest().chars().next() {
        Some('\'') => Some("strings take double quotes here"),
        Some('"') => Some("for a key, write `.\"key\"`"),
        Some('[') => Some("for an element, write `> :nth-child(1)`; to test a key, `:has(:root > .key)`"),
        Some('$') => Some("the top of the document is `:root`; for a JSON Path, use `json_path!`"),
        Some('>') => Some("`>` needs a selector on each side; the top of the document is `:root`"),
        Some('+') => Some("the only sibling combinator is `~`"),
        _ => None,
    };
    input.expected(what).maybe_help(help)
}
