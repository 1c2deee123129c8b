//! Checks single tokens of JSON text, and finds their ends. Most of the time goes here.
//!
//! Each has a short path that stays inside one window and is inlined, and a general one that is not.

use super::scan::{Padded, Window};
use super::{Expected, Stop};

pub(super) type Scanned<T> = Result<T, Stop>;

/// The start of a token.
#[derive(Clone, Copy)]
pub(super) struct Token<'p> {
    pub(super) at: usize,
    window: Window<'p>,
}

/// The position after a value, and the byte there, which the value's own window has usually shown.
#[derive(Clone, Copy)]
pub(super) struct After {
    pub(super) at: usize,
    pub(super) byte: u8,
}

/// A string that has been checked.
#[derive(Clone, Copy)]
pub(super) struct Quoted {
    /// After the opening quote.
    pub(super) start: usize,
    /// At the closing quote.
    pub(super) end: usize,
    pub(super) has_escapes: bool,
}

impl Token<'_> {
    #[inline(always)]
    pub(super) fn byte(self) -> u8 {
        self.window.0[0]
    }

    /// What comes after the first `len` bytes.
    #[inline(always)]
    pub(super) fn after(self, len: usize) -> After {
        After { at: self.at + len, byte: self.window.0[len] }
    }

    #[inline(always)]
    pub(super) fn word<const N: usize>(self, word: &[u8; N]) -> Scanned<After> {
        if self.window.0.first_chunk() == Some(word) { Ok(self.after(N)) } else { Err(Stop::new(self.at, Expected::Value)) }
    }
}

impl Padded<'_> {
    #[inline(always)]
    fn here(&self, at: usize) -> Token<'_> {
        Token { at, window: self.window(at) }
    }

    #[inline(always)]
    pub(super) fn after(&self, at: usize) -> After {
        self.here(at).after(0)
    }

    /// The first token from `at` on.
    #[inline(always)]
    pub(super) fn token(&self, at: usize) -> Token<'_> {
        let here = self.here(at);
        if here.byte() > b' ' {
            return here;
        }
        // Nearly all whitespace is one line break or space, and then spaces.
        if matches!(here.byte(), b'\n' | b' ')
            && let Some(len) = here.window.indent_end()
            && here.window.0[len] > b' '
        {
            return self.here(at + len);
        }
        self.here(self.space_end(at))
    }

    /// A string, and what follows it.
    #[inline(always)]
    pub(super) fn string(&self, token: Token<'_>) -> Scanned<(Quoted, After)> {
        let quoted = |end, has_escapes| Quoted { start: token.at + 1, end, has_escapes };
        let stop = match token.window.plain_end() {
            Some(len) if token.window.0[len] == b'"' => return Ok((quoted(token.at + len, false), token.after(len + 1))),
            Some(len) => self.here(token.at + len),
            None => self.here(self.plain_end(token.at + 1 + Window::REACH)),
        };
        if stop.byte() == b'"' {
            return Ok((quoted(stop.at, false), stop.after(1)));
        }
        let end = self.escaped(stop.at)?;
        Ok((quoted(end, true), self.after(end + 1)))
    }

    /// Finds the closing quote, from a byte that is not plain.
    #[inline(never)]
    fn escaped(&self, mut at: usize) -> Scanned<usize> {
        loop {
            at += match self.window(at).0 {
                [b'"', ..] => return Ok(at),
                [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
                [b'\\', b'u', hex @ ..] if hex[..4].iter().all(u8::is_ascii_hexdigit) => 6,
                [b'\\', ..] => return Err(Stop::new(at, Expected::Escape)),
                _ => return Err(Stop::new(at, Expected::Quote)),
            };
            if self.after(at).byte != b'\\' {
                at = self.plain_end(at);
            }
        }
    }

    /// A key and its colon. It also returns the start of the value.
    #[inline(always)]
    pub(super) fn key(&self, token: Token<'_>) -> Scanned<(Quoted, Token<'_>)> {
        if token.byte() != b'"' {
            return Err(Stop::new(token.at, Expected::Key));
        }
        let (key, mut colon) = self.string(token)?;
        if colon.byte != b':' {
            colon = self.after(self.space_end(colon.at));
            if colon.byte != b':' {
                return Err(Stop::new(colon.at, Expected::Colon));
            }
        }
        let mut value = self.here(colon.at + 1);
        if value.byte() <= b' ' {
            let is_one_space = value.byte() == b' ' && value.window.0[1] > b' ';
            value = self.here(if is_one_space { value.at + 1 } else { self.space_end(value.at) });
        }
        Ok((key, value))
    }

    /// A number, or else the fault of a token that is no value at all.
    #[inline(always)]
    pub(super) fn number(&self, token: Token<'_>) -> Scanned<After> {
        if let Some(len) = token.window.digits_end(0)
            && (matches!(token.byte(), b'1'..=b'9') || len == 1)
            && !matches!(token.window.0[len], b'.' | b'e' | b'E')
        {
            return Ok(token.after(len));
        }
        Ok(self.after(self.any_number(token.at)?))
    }

    #[inline(never)]
    fn any_number(&self, start: usize) -> Scanned<usize> {
        let first = self.here(start + usize::from(self.after(start).byte == b'-'));
        let mut end = match first.byte() {
            b'0' => first.after(1),
            b'1'..=b'9' => self.digits(first.at)?,
            _ => return Err(Stop::new(first.at, if first.at == start { Expected::Value } else { Expected::Digit })),
        };
        if end.byte == b'.' {
            end = self.digits(end.at + 1)?;
        }
        if matches!(end.byte, b'e' | b'E') {
            end = self.digits(end.at + 1 + usize::from(matches!(self.after(end.at + 1).byte, b'+' | b'-')))?;
        }
        Ok(end.at)
    }

    /// One digit or more.
    #[inline(always)]
    fn digits(&self, at: usize) -> Scanned<After> {
        let here = self.here(at);
        match here.window.digits_end(0) {
            Some(0) => Err(Stop::new(at, Expected::Digit)),
            Some(len) => Ok(here.after(len)),
            None => Ok(self.after(self.digits_end(at))),
        }
    }
}
