//! Checks the pattern of a `match` or a `search`.

use crate::diagnostic::{Diagnostic, Range};
use crate::json_path::ast::{Operand, Pattern};

/// The message without the feature.
pub(super) const NO_ENGINE: &str = "`match` and `search` need the cargo feature `regex`";

/// Refuses the call of `function`.
#[cfg(not(feature = "regex"))]
pub(super) fn pattern(_: Operand, _: Range, function: Range, _: &str) -> Result<Pattern, Diagnostic> {
    Err(Diagnostic::new(function, NO_ENGINE).help("add `features = [\"regex\"]` to json-selection in `Cargo.toml`"))
}

/// The `operand` that is `written` as the pattern of `function`.
#[cfg(feature = "regex")]
pub(super) fn pattern(operand: Operand, written: Range, function: Range, source: &str) -> Result<Pattern, Diagnostic> {
    use json_selection_iregexp::{Extent, MAX_GROUPS, MAX_LITERAL_SIZE, Refusal, translate};

    use crate::diagnostic::excerpt;
    use crate::emit::Scalar;

    let is_whole = function.of(source) == "match";
    let text = match &operand {
        Operand::Literal(Scalar::String(text)) => text,
        Operand::Literal(_) => {
            let warning = Diagnostic::new(written, "this pattern is not a string, so it matches nothing");
            return Ok(Pattern::Invalid(warning.help(format!("write `'{}'`", excerpt(written.of(source))))));
        }
        _ => return Ok(Pattern::Input { operand, is_whole }),
    };
    match translate(text, if is_whole { Extent::Whole } else { Extent::Part }, MAX_LITERAL_SIZE) {
        Ok(translated) => Ok(Pattern::Translated(translated)),
        Err(Refusal::TooLarge) => Err(Diagnostic::new(written, "this pattern is too large").help(format!(
            "nest at most {MAX_GROUPS} groups, and in place of a large counted repeat write `+` and test the `length`"
        ))),
        Err(Refusal::Invalid { at, help }) => {
            let place = |at: usize| written.start + offset(written.of(source), &text[..at]);
            let message = format!("`{}` is not I-Regexp, so this pattern matches nothing", excerpt(&text[at.clone()]));
            Ok(Pattern::Invalid(Diagnostic::new(Range::new(place(at.start), place(at.end)), message).help(help)))
        }
    }
}

/// Where in a string `literal` the characters that mean `start` end.
#[cfg(feature = "regex")]
fn offset(literal: &str, start: &str) -> usize {
    start.chars().fold(1, |at, char| match literal.as_bytes()[at..] {
        [b'\\', b'u', ..] => at + 6 * char.len_utf16(),
        [b'\\', ..] => at + 2,
        _ => at + char.len_utf8(),
    })
}
