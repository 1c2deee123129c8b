//! The tokens of a selection. Each takes the whitespace and comments after it.

use combine::parser::range::{range, recognize, take_while, take_while1};
use combine::{Parser, attempt, choice, optional, satisfy, skip_many, token};

use super::chars::{continues_identifier, starts_identifier, starts_key};
use super::context::Spec;
use super::slips;
use crate::diagnostic::{Diagnostic, Range};
use crate::emit::Scalar;
use crate::selection::ast::Name;
use crate::syntax::{Input, ParserExt, ahead, between_tokens, digits, json_escape, no_leading_zero, quoted, rules};

rules! {
    pub(super) fn space() -> () {
        let comment = token('#').with(take_while(|char| char != '\n'));
        between_tokens(skip_many(take_while1(|char| matches!(char, ' ' | '\t' | '\r' | '\n')).or(comment)))
    }

    pub(super) fn symbol(text: &'static str) -> Range {
        range(text).with_range().map(|(range, _)| range).skip(space())
    }

    /// An identifier, with nothing after it consumed.
    pub(super) fn word() -> &'s str {
        recognize((satisfy(starts_identifier), take_while(continues_identifier)))
    }

    pub(super) fn identifier() -> Name {
        word().with_range().map(|(range, word)| Name { text: word.to_owned(), range }).skip(space())
    }

    /// An identifier or a string.
    pub(super) fn key() -> Name {
        let bare = word().checked(|word, range, input| {
            slips::unquoted_key(input.source, range.start).map_or_else(|| Ok(word.to_owned()), Err)
        });
        let text = choice((bare, quoted('"', '\\', json_escape()), quoted('\'', '\\', json_escape())));
        text.with_range().map(|(range, text)| Name { text, range }).skip(space())
    }

    /// A number. Its sign and its point are tokens of their own, so there may be space around them.
    pub(super) fn number(spec: Spec) -> Scalar {
        let is_point = |rest: &str| {
            rest.strip_prefix('.').is_some_and(|rest| !rest.starts_with(|char| char == '.' || starts_key(char)))
        };
        let point = attempt((space(), ahead(is_point), token('.')));
        let fraction = point.with(optional(attempt(space().with(digits())))).map(Option::unwrap_or_default);
        let int = digits().checked(move |digits, range, _| match spec {
            Spec::Original => no_leading_zero(digits, range).map(|()| digits),
            Spec::V04 => Ok(digits),
        });
        let magnitude = choice((
            (int, optional(fraction)),
            attempt(symbol(".").with(digits())).map(|fraction| ("0", Some(fraction))),
        ));
        let sign = ahead(|rest| !rest.starts_with("->")).with(symbol("-"));
        let signed = (ahead(starts_number), optional(sign), optional(magnitude));
        signed.checked(|((), sign, magnitude), range, input| {
            let (int, fraction) = magnitude.ok_or_else(|| input.expected("a number after `-`"))?;
            let (sign, point) = (sign.map_or("", |_| "-"), fraction.map_or("", |_| "."));
            finish_number(&format!("{sign}{int}{point}{}", fraction.unwrap_or_default()), range, input)
        })
        .skip(space())
    }
}

fn starts_number(rest: &str) -> bool {
    let digits = rest.strip_prefix('.').map_or(rest, str::trim_start);
    digits.starts_with(|char: char| char.is_ascii_digit()) || (rest.starts_with('-') && !rest.starts_with("->"))
}

fn finish_number(text: &str, range: Range, input: &Input<'_>) -> Result<Scalar, Diagnostic> {
    if input.rest().starts_with(starts_identifier) {
        return Err(slips::letters_after_number(input, range));
    }
    Scalar::finite_number(text, range)
}
