//! Whitespace, quoted text, and JSON's escapes.

use combine::parser::range::{range, recognize, take_while};
use combine::{Parser, any, many, optional, satisfy, skip_count, token};

use super::input::Input;
use super::rule::{ParserExt, Rule, ahead, between_tokens, rules};
use crate::diagnostic::{Diagnostic, Range, excerpt};

/// Text between two of `quote`. `escape` reads what starts with `marker`.
pub(crate) fn quoted<'s>(quote: char, marker: char, escape: Rule<'s, char>) -> Rule<'s, String> {
    let plain = satisfy(move |char| char != quote && char != marker);
    (token(quote), many(plain.or(escape)), optional(token(quote))).checked(move |(_, text, closed), range, _| {
        let opening = Range::new(range.start, range.start + 1);
        let unclosed =
            || Diagnostic::new(opening, "this string is never closed").help(format!("end it with `{quote}`"));
        closed.map(|_| text).ok_or_else(unclosed)
    })
}

rules! {
    /// Whitespace, or nothing.
    pub(crate) fn blank() -> () {
        between_tokens(take_while(|char: char| char.is_ascii_whitespace()))
    }

    /// One of JSON's escapes, or `\'`.
    pub(crate) fn json_escape() -> char {
        unicode().or(token('\\').with(optional(any())).checked(simple))
    }

    /// `\uXXXX`, or two of them that make a surrogate pair.
    fn unicode() -> char {
        let is_low = |rest: &str| matches!(rest.as_bytes(), [b'\\', b'u', b'd' | b'D', b'c'..=b'f' | b'C'..=b'F', ..]);
        (code_unit(), optional(ahead(is_low).with(code_unit()))).checked(|(first, second), range, _| {
            let mut chars = char::decode_utf16([first].into_iter().chain(second));
            match (chars.next(), chars.next()) {
                (Some(Ok(char)), None) => Ok(char),
                _ => Err(Diagnostic::new(range, "half of a surrogate pair is not a character")
                    .help("write both halves, as in `\\uD834\\uDD1E`, or the character itself")),
            }
        })
    }

    fn code_unit() -> u16 {
        let hex = recognize(skip_count(4, satisfy(|char: char| char.is_ascii_hexdigit())));
        range("\\u").with(hex).checked(|hex: &str, range, _| {
            let unit = u16::from_str_radix(hex, 16).ok().filter(|_| hex.len() == 4);
            unit.ok_or_else(|| Diagnostic::new(range, "`\\u` takes four hexadecimal digits").help("as in `\\u00e9`"))
        })
    }
}

fn simple(letter: Option<char>, range: Range, input: &Input<'_>) -> Result<char, Diagnostic> {
    match letter {
        Some(char @ ('"' | '\'' | '\\' | '/')) => Ok(char),
        Some('b') => Ok('\u{8}'),
        Some('f') => Ok('\u{c}'),
        Some('n') => Ok('\n'),
        Some('r') => Ok('\r'),
        Some('t') => Ok('\t'),
        _ => Err(Diagnostic::new(range, format!("unknown escape `{}`", excerpt(range.of(input.source))))
            .help(r#"write `\\` for a backslash; the other escapes are \" \' \/ \b \f \n \r \t and \uXXXX"#)),
    }
}
