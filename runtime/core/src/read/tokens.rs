//! Checks single tokens of JSON text. Each function gets a window on a token's start, and says where it ends.
//!
//! A fault is noted, and then the end of the text is returned. Every rule fails there, so the reader unwinds by the
//! tests that it makes anyway, and none is spent on results.
//!
//! Most of the time goes here. The usual form of each token has a short path that is inlined, and all others a
//! general one that is not. Insisting on that buys 5% on dense numbers, enums and text to text, and 2% on the rest. A
//! debug build inlines neither: it gives every local its own place on the stack, and the callers recurse.

use std::cell::Cell;
use std::ops::Deref;

use super::scan::{Padded, Tail, Window, rarely};
use super::unescape::is_code_unit;
use super::{Expected, Layout, Stop};

/// Text, and what is known of it so far.
pub(super) struct Scanner<'l, 't> {
    text: Padded<'l, 't>,
    pub(super) layout: &'l Layout,
    /// The first fault.
    pub(super) stop: Cell<Option<Stop>>,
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

/// The bytes that complete an escape after a backslash.
static ENDS_ESCAPE: [bool; 256] = set(b"\"\\/bfnrt");
/// The bytes that may follow a number.
static ENDS_NUMBER: [bool; 256] = set(b",]} \n\r\t");

/// A table takes one load, where comparisons would take several branches.
const fn set(mut members: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    while let [byte, rest @ ..] = members {
        (table[*byte as usize], members) = (true, rest);
    }
    table
}

impl<'l, 't> Deref for Scanner<'l, 't> {
    type Target = Padded<'l, 't>;

    #[inline(always)]
    fn deref(&self) -> &Padded<'l, 't> {
        &self.text
    }
}

impl<'l, 't> Scanner<'l, 't> {
    #[inline(always)]
    pub(super) fn new(text: &'t str, tail: &'l mut Tail, layout: &'l Layout) -> Self {
        layout.open();
        Scanner { text: Padded::new(text.as_bytes(), tail), layout, stop: Cell::new(None) }
    }

    /// Notes a fault, unless one came before it, and returns the end of the text.
    #[cold]
    #[inline(never)]
    pub(super) fn fault(&self, at: usize, expected: Expected) -> usize {
        self.stop.set(self.stop.get().or(Some(Stop::new(at, expected))));
        self.bytes().len()
    }

    /// The first token from `at` on.
    #[inline]
    pub(super) fn token(&self, at: usize) -> Window<'_> {
        let here = self.window(at);
        if here.byte() > b' ' { here } else { self.window(self.token_after(here, 0)) }
    }

    /// Like `token`, for where there is seldom whitespace.
    #[inline]
    pub(super) fn tight_token(&self, at: usize) -> Window<'_> {
        self.tight(self.window(at))
    }

    /// Like `tight_token`, from the start of `here`.
    #[inline]
    pub(super) fn tight<'p>(&'p self, here: Window<'p>) -> Window<'p> {
        if here.byte() > b' ' {
            return here;
        }
        rarely();
        self.window(self.space_end(here.at))
    }

    /// Where the first token is from `skip` bytes after `start` on, if there is likely to be whitespace.
    #[inline]
    pub(super) fn token_after(&self, start: Window<'_>, skip: usize) -> usize {
        start.near_token(skip).unwrap_or_else(|| self.space_end(start.at + skip))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn string(&self, token: Window<'_>) -> Quoted {
        let start = token.at + 1;
        let (end, has_escapes) = match token.plain_end::<32>(1) {
            Some(stop) if stop.bytes[0] == b'"' => (stop.at, false),
            Some(stop) => self.any_string_end(stop.at),
            None => self.string_end(start + 32),
        };
        Quoted { start, end, has_escapes }
    }

    /// The closing quote of a string that is plain up to `at`, and whether it has escapes.
    #[inline(never)]
    fn string_end(&self, at: usize) -> (usize, bool) {
        match self.far_plain_end(at) {
            (end, b'"') => (end, false),
            (end, _) => self.any_string_end(end),
        }
    }

    /// Like `string_end`, for a string that is likely to have escapes.
    #[inline(never)]
    fn any_string_end(&self, mut at: usize) -> (usize, bool) {
        let (mut has_escapes, mut escape_end) = (false, at);
        loop {
            let text = self.wide_window(at);
            let mut specials = text.specials();
            while specials != 0 {
                let offset = specials.trailing_zeros() as usize;
                specials &= specials - 1;
                let special = at + offset;
                let len = match &text.bytes[offset..] {
                    _ if special < escape_end => continue,
                    [b'\\', b'u', hex @ ..] if hex.first_chunk().is_some_and(is_code_unit) => 6,
                    [b'"', ..] => return (special, has_escapes),
                    [b'\\', code, ..] if ENDS_ESCAPE[usize::from(*code)] => 2,
                    [b'\\', ..] => return (self.fault(special, Expected::Escape), false),
                    _ => return (self.fault(special, Expected::Quote), false),
                };
                (has_escapes, escape_end) = (true, special + len);
            }
            at += 64;
        }
    }

    /// A key and its colon. It also returns the start of the value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn key<'p>(&'p self, token: Window<'p>) -> (Quoted, Window<'p>) {
        let start = token.at + 1;
        if let Some(stop) = token.plain_end::<16>(1).or_else(|| token.plain_end::<16>(17)) {
            let plain = Quoted { start, end: stop.at, has_escapes: false };
            if stop.bytes.first_chunk() == Some(b"\":") {
                if stop.bytes[2] > b' ' {
                    return (plain, self.window(stop.at + 2));
                }
                if stop.bytes[2] == b' ' && stop.bytes[3] > b' ' {
                    return (plain, self.window(stop.at + 3));
                }
            } else if stop.bytes == b"\" : " {
                return (plain, self.tight_token(stop.at + 4));
            }
        }
        rarely();
        let (end, has_escapes) = self.string_end(start);
        (Quoted { start, end, has_escapes }, self.window(self.colon(end + 1)))
    }

    /// A colon, with any whitespace around it.
    #[inline(never)]
    fn colon(&self, at: usize) -> usize {
        let colon = self.space_end(at);
        if self.bytes().get(colon) == Some(&b':') {
            self.space_end(colon + 1)
        } else {
            self.fault(colon, Expected::Colon)
        }
    }

    /// `true`, `false` or `null`, or else the fault of a token that is no value at all.
    #[inline]
    pub(super) fn word(&self, token: Window<'_>) -> usize {
        if token.starts_with(b"null") || token.starts_with(b"true") {
            token.at + 4
        } else if token.starts_with(b"fals") && token.bytes[4] == b'e' {
            token.at + 5
        } else {
            self.fault(token.at, Expected::Value)
        }
    }

    /// A number, or else the fault of a token that is no value at all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn number(&self, token: Window<'_>) -> usize {
        let ends = |byte: u8| ENDS_NUMBER[usize::from(byte)];
        if matches!(token.byte(), b'1'..=b'9') {
            if let Some(end) = token.digits_end(1) {
                if ends(end.bytes[0]) {
                    return end.at;
                }
                if end.bytes[0] == b'.'
                    && end.bytes[1].is_ascii_digit()
                    && let Some(end) = self.window(end.at).digits_end(2)
                    && ends(end.bytes[0])
                {
                    return end.at;
                }
            }
        } else if token.byte() == b'0' && ends(token.bytes[1]) {
            return token.at + 1;
        }
        self.other_number(token.at)
    }

    #[inline(never)]
    fn other_number(&self, at: usize) -> usize {
        self.decimal(self.window(at))
    }

    /// Like `number`, for one that is likely to have a sign or a fraction, as in an array.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn decimal(&self, token: Window<'_>) -> usize {
        // The sign takes no branch, since it is often as likely as not. Two more bits stop the searches in the window.
        let sign = usize::from(token.byte() == b'-');
        let stops = (token.non_digits() | 0b11 << 32) & !(sign as u64);
        let (whole, ends) = (stops.trailing_zeros() as usize, |at: usize| ENDS_NUMBER[usize::from(token.bytes[at])]);
        if whole == sign + 1 || (whole > sign && token.bytes[sign] != b'0') {
            if ends(whole) {
                return token.at + whole;
            }
            let fraction = (stops & (stops - 1) | 1 << 33).trailing_zeros() as usize;
            if token.bytes[whole] == b'.' && fraction > whole + 1 && ends(fraction) {
                return token.at + fraction;
            }
        }
        rarely();
        self.any_number(token.at)
    }

    #[inline(never)]
    fn any_number(&self, at: usize) -> usize {
        let byte = |at: usize| self.bytes().get(at).copied().unwrap_or(0);
        let first = at + usize::from(byte(at) == b'-');
        let mut end = match byte(first) {
            b'0' => first + 1,
            b'1'..=b'9' => self.digits_end(first),
            _ => return self.fault(first, if first == at { Expected::Value } else { Expected::Digit }),
        };
        if byte(end) == b'.' {
            end = self.digits(end + 1);
        }
        if matches!(byte(end), b'e' | b'E') {
            end = self.digits(end + 1 + usize::from(matches!(byte(end + 1), b'+' | b'-')));
        }
        end
    }

    /// One digit or more.
    #[inline]
    fn digits(&self, at: usize) -> usize {
        let end = self.digits_end(at);
        if end > at { end } else { self.fault(at, Expected::Digit) }
    }
}
