//! Checks single tokens of JSON text. Each function gets a window on a token's start, and returns the position after it.
//!
//! Most of the time goes here. The usual form of each token has a short path that is inlined, and all others a
//! general one that is not. A debug build inlines neither: it gives every local its own place on the stack, and the
//! callers recurse.

use super::scan::{Padded, Window, rarely};
use super::{Expected, Stop};

pub(super) type Scanned<T = usize> = Result<T, Stop>;

/// A string that has been checked.
#[derive(Clone, Copy)]
pub(super) struct Quoted {
    /// After the opening quote.
    pub(super) start: usize,
    /// At the closing quote.
    pub(super) end: usize,
    pub(super) has_escapes: bool,
}

impl Padded<'_> {
    /// The first token from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn token(&self, at: usize) -> Window<'_> {
        let here = self.window(at);
        if here.byte() > b' ' { here } else { self.token_after_space(here) }
    }

    /// The first token from `start` on, where there is likely to be whitespace.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn token_after_space<'p>(&'p self, start: Window<'p>) -> Window<'p> {
        // Nearly all whitespace is one line break or space, and then spaces.
        if matches!(start.byte(), b'\n' | b' ') {
            let end = self.indent_end(start, 1);
            if end.bytes[0] > b' ' {
                return self.window(end.at);
            }
        }
        rarely();
        self.window(self.space_end(start.at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn string(&self, token: Window<'_>) -> Scanned<Quoted> {
        let (start, stop) = (token.at + 1, self.plain_end(token, 1));
        if stop.bytes[0] == b'"' {
            return Ok(Quoted { start, end: stop.at, has_escapes: false });
        }
        rarely();
        Ok(Quoted { start, end: self.closing_quote(stop.at)?, has_escapes: true })
    }

    /// Finds the end of a string, from a byte that is not plain.
    #[inline(never)]
    fn closing_quote(&self, at: usize) -> Scanned {
        let mut here = self.window(at);
        loop {
            let len = match here.bytes {
                [b'"', ..] => return Ok(here.at),
                [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
                [b'\\', b'u', hex @ ..] if hex[..4].iter().all(u8::is_ascii_hexdigit) => 6,
                [b'\\', ..] => return Err(Stop::new(here.at, Expected::Escape)),
                _ => return Err(Stop::new(here.at, Expected::Quote)),
            };
            here = self.window(here.at + len);
            if here.byte() != b'\\' {
                here = self.window(self.plain_end(here, 0).at);
            }
        }
    }

    /// A key and its colon. It also returns the start of the value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn key<'p>(&'p self, token: Window<'p>) -> Scanned<(Quoted, Window<'p>)> {
        let (start, stop) = (token.at + 1, self.plain_end(token, 1));
        let plain = Quoted { start, end: stop.at, has_escapes: false };
        if stop.bytes.first_chunk() == Some(b"\":") {
            if stop.bytes[2] > b' ' {
                return Ok((plain, self.window(stop.at + 2)));
            }
            if stop.bytes[2] == b' ' && stop.bytes[3] > b' ' {
                return Ok((plain, self.window(stop.at + 3)));
            }
        }
        rarely();
        let end = self.closing_quote(stop.at)?;
        Ok((Quoted { start, end, has_escapes: end != stop.at }, self.window(self.colon(end + 1)?)))
    }

    /// A colon, with any whitespace around it.
    #[inline(never)]
    fn colon(&self, at: usize) -> Scanned {
        let colon = self.token(at);
        if colon.byte() == b':' { Ok(self.token(colon.at + 1).at) } else { Err(Stop::new(colon.at, Expected::Colon)) }
    }

    /// `true`, `false` or `null`, or else the fault of a token that is no value at all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn word(token: Window<'_>) -> Scanned {
        if token.starts_with(b"null") || token.starts_with(b"true") {
            Ok(token.at + 4)
        } else if token.starts_with(b"fals") && token.bytes[4] == b'e' {
            Ok(token.at + 5)
        } else {
            Err(Stop::new(token.at, Expected::Value))
        }
    }

    /// A number, or else the fault of a token that is no value at all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn number(&self, token: Window<'_>) -> Scanned {
        let is_nonzero = |byte| matches!(byte, b'1'..=b'9');
        if is_nonzero(token.byte()) || (token.byte() == b'-' && is_nonzero(token.bytes[1])) {
            let mut end = self.digits_end(token, 1);
            if ends_number(end.bytes[0]) {
                return Ok(end.at);
            }
            if end.bytes[0] == b'.' && end.bytes[1].is_ascii_digit() {
                end = self.digits_end(self.window(end.at), 2);
                if ends_number(end.bytes[0]) {
                    return Ok(end.at);
                }
            }
        } else if token.byte() == b'0' && ends_number(token.bytes[1]) {
            return Ok(token.at + 1);
        }
        rarely();
        self.any_number(token.at)
    }

    #[inline(never)]
    fn any_number(&self, at: usize) -> Scanned {
        let token = self.window(at);
        let first = self.window(at + usize::from(token.byte() == b'-'));
        let mut end = match first.byte() {
            b'0' => self.window(first.at + 1),
            b'1'..=b'9' => self.window(self.digits_end(first, 1).at),
            _ => return Err(Stop::new(first.at, if first.at == at { Expected::Value } else { Expected::Digit })),
        };
        if end.byte() == b'.' {
            end = self.digits(end, 1)?;
        }
        if matches!(end.byte(), b'e' | b'E') {
            end = self.digits(self.window(end.at + usize::from(matches!(end.bytes[1], b'+' | b'-'))), 1)?;
        }
        Ok(end.at)
    }

    /// One digit or more, from `skip` bytes after `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digits<'p>(&'p self, start: Window<'p>, skip: usize) -> Scanned<Window<'p>> {
        let end = self.digits_end(start, skip).at;
        if end == start.at + skip { Err(Stop::new(end, Expected::Digit)) } else { Ok(self.window(end)) }
    }
}

/// Whether `byte` is one of those that usually follow a number.
#[cfg_attr(not(debug_assertions), inline(always))]
fn ends_number(byte: u8) -> bool {
    byte <= b',' || byte | 0x20 == b'}'
}
