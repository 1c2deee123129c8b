//! Explains why text is not JSON. The reader only notes where it stopped; the cause is worked out from the text.

use super::encoding;
use crate::error::{Error, ErrorKind, Position, excerpt};
use crate::node::MAX_DEPTH;

/// What the grammar called for where the reader stopped.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(crate) enum Expected {
    Value,
    Key,
    Colon,
    CommaOrBrace,
    CommaOrBracket,
    Digit,
    Quote,
    Escape,
    LessNesting,
    End,
}

/// Where and why the reader stopped. It is one word, so that results stay in registers.
#[derive(Clone, Copy)]
pub(crate) struct Stop(u64);

impl Stop {
    #[cold]
    pub(crate) fn new(at: usize, expected: Expected) -> Self {
        Stop((at as u64) << 8 | expected as u64)
    }

    pub(crate) fn at(self) -> usize {
        (self.0 >> 8) as usize
    }

    /// Whether more text after `text` might have let the reader go on.
    pub(crate) fn is_cut_off(self, text: &str) -> bool {
        let rest = text.get(self.at()..).unwrap_or_default();
        match self.expected() {
            Expected::Value => is_cut_word(rest),
            Expected::Escape => is_cut_escape(rest),
            _ => rest.is_empty(),
        }
    }

    pub(crate) fn expected(self) -> Expected {
        use Expected::*;
        [Value, Key, Colon, CommaOrBrace, CommaOrBracket, Digit, Quote, Escape, LessNesting, End][self.0 as u8 as usize]
    }

    #[cold]
    pub(crate) fn explain(self, text: &str) -> Error {
        if let Some(error) = encoding::unmarked(text.as_bytes()) {
            return error;
        }
        let (before, rest) = text.split_at_checked(self.at()).unwrap_or((text, ""));
        explain(before, rest, self.expected())
    }
}

/// The error for text that was fine through `before`, and goes on with `rest` instead of what was `expected`.
pub(crate) fn explain(mut before: &str, rest: &str, expected: Expected) -> Error {
    let mut hint = None;
    let (kind, cause) = if expected == Expected::LessNesting {
        (ErrorKind::TooDeep, too_deep())
    } else if is_trailing_comma(before, rest, expected) {
        before = &before[..before.trim_ascii_end().len() - 1];
        (ErrorKind::Syntax, "JSON does not allow a trailing comma".to_owned())
    } else if expected == Expected::End && is_second_document(before, rest) {
        hint = Some(
            "for JSON Lines, use `from_lines` or `apply_lines`; for any other sequence, `from_documents` or `apply_documents`",
        );
        (ErrorKind::Syntax, "found a second document".to_owned())
    } else {
        (ErrorKind::Syntax, cause(before, rest, expected))
    };
    Error::new(kind, cause).at_position(Position::START.after(before.as_bytes())).explained(None, hint)
}

pub(crate) fn is_trailing_comma(before: &str, rest: &str, expected: Expected) -> bool {
    matches!(expected, Expected::Value | Expected::Key)
        && rest.starts_with([']', '}'])
        && before.trim_ascii_end().ends_with(',')
}

/// Text that only starts like a number, as a date does, is not two documents.
fn is_second_document(before: &str, rest: &str) -> bool {
    let starts_value = rest.starts_with(|next| matches!(next, '{' | '[' | '"' | '-' | '0'..='9'))
        || ["true", "false", "null"].iter().any(|word| rest.starts_with(word));
    starts_value && !before.ends_with(|last: char| last.is_ascii_alphanumeric())
}

pub(crate) fn too_deep() -> String {
    format!("the input is nested deeper than {MAX_DEPTH} levels")
}

fn cause(before: &str, rest: &str, expected: Expected) -> String {
    let at_start = before.trim_ascii().is_empty();
    let Some(next) = rest.chars().next() else {
        return if at_start { "the input is empty".to_owned() } else { cut_off(expected) };
    };
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
    let known = match expected {
        Expected::Quote if matches!(next, '\n' | '\r') => {
            "a string is not closed, or has a line break that is not escaped"
        }
        Expected::Quote => {
            return format!("a string has the control character '{}', which must be escaped", excerpt(&rest[..1]));
        }
        Expected::Escape if is_cut_escape(rest) => return cut_off(Expected::Quote),
        Expected::Escape => {
            let end = rest.char_indices().nth(if starts(&["\\u"]) { 6 } else { 2 }).map_or(rest.len(), |(end, _)| end);
            return format!("`{}` is not a JSON escape", excerpt(&rest[..end]));
        }
        _ if starts(&["//", "/*", "#"]) => "JSON does not allow a comment",
        _ if starts(&["```", "~~~"]) => "found a Markdown code fence, which is not part of JSON",
        Expected::Value if at_start && next == '<' => "the input is an HTML or XML page, not JSON",
        Expected::Value | Expected::Digit if starts(&["NaN", "nan", "Infinity", "inf", "+Infinity"]) => {
            "JSON has no `NaN` or `Infinity`"
        }
        Expected::Value if !at_start && is_cut_word(rest) => return cut_off(expected),
        Expected::Value | Expected::Key if next == '\'' => "JSON strings take double quotes, not single quotes",
        _ if next.is_ascii_digit() && before.ends_with('0') => "a number cannot have a leading zero",
        _ => {
            let word = rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii()).count().max(1);
            return format!("expected {}, found `{}`", expected.words(), excerpt(&rest[..word]));
        }
    };
    known.to_owned()
}

fn is_cut_word(rest: &str) -> bool {
    ["true", "false", "null"].iter().any(|word| word.starts_with(rest))
}

fn is_cut_escape(rest: &str) -> bool {
    rest == "\\" || rest.strip_prefix("\\u").is_some_and(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

fn cut_off(expected: Expected) -> String {
    format!("the input is cut off: expected {}", expected.words())
}

impl Expected {
    fn words(self) -> &'static str {
        match self {
            Expected::Value | Expected::LessNesting => "a JSON value",
            Expected::Key => "a key in double quotes",
            Expected::Colon => "`:`",
            Expected::CommaOrBrace => "`,` or `}`",
            Expected::CommaOrBracket => "`,` or `]`",
            Expected::Digit => "a digit",
            Expected::Quote | Expected::Escape => "the rest of a string",
            Expected::End => "the end of the input",
        }
    }
}
