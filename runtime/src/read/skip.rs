//! The grammar of JSON's arrays and objects: walks them for the reader, and checks those that it does not keep.
//!
//! `room` is how many more containers may open. Every function returns the position after what it read.

use std::ops::ControlFlow;

use super::scan::{Padded, Window, rarely};
use super::tokens::{Quoted, Scanned};
use super::{Expected, Stop};
use crate::node::Depth;

/// The room that is left inside the container that opens at `at`.
#[inline(always)]
pub(super) fn enter(at: usize, room: Depth) -> Scanned<Depth> {
    room.checked_sub(1).ok_or_else(|| Stop::new(at, Expected::LessNesting))
}

impl Padded<'_> {
    /// Walks the object that opens at `at`. `member` gets each key, that key's first byte and the start of its
    /// value, and reads that value.
    #[inline(always)]
    pub(super) fn members(&self, at: usize, mut member: impl FnMut(Quoted, u8, Window<'_>) -> Scanned) -> Scanned {
        let mut key = self.token(at + 1);
        if key.byte() == b'}' {
            return Ok(key.at + 1);
        }
        let mut gap = key.at - at;
        loop {
            if key.byte() != b'"' {
                return Err(Stop::new(key.at, Expected::Key));
            }
            let (name, value) = self.key(key)?;
            let after = match self.comma(member(name, key.bytes[1], value)?, b'}', Expected::CommaOrBrace) {
                ControlFlow::Continue(comma) => comma,
                ControlFlow::Break(end) => return end,
            };
            key = if after.bytes[1] == b'"' { self.window(after.at + 1) } else { self.after_gap(after, &mut gap) };
        }
    }

    /// Walks the array that opens at `at`. `element` gets the start of each element, and reads it.
    #[inline(always)]
    pub(super) fn elements(&self, at: usize, mut element: impl FnMut(Window<'_>) -> Scanned) -> Scanned {
        let mut value = self.token(at + 1);
        if value.byte() == b']' {
            return Ok(value.at + 1);
        }
        let mut gap = value.at - at;
        loop {
            let after = match self.comma(element(value)?, b']', Expected::CommaOrBracket) {
                ControlFlow::Continue(comma) => comma,
                ControlFlow::Break(end) => return end,
            };
            value = if after.bytes[1] > b' ' { self.window(after.at + 1) } else { self.after_gap(after, &mut gap) };
        }
    }

    /// The comma after the value that ends at `at`, or else the end of the container.
    #[inline(always)]
    fn comma(&self, at: usize, close: u8, expected: Expected) -> ControlFlow<Scanned, Window<'_>> {
        let mut after = self.window(at);
        if after.byte() != b',' {
            if after.byte() <= b' ' {
                after = self.token_after_space(after);
            }
            match after.byte() {
                byte if byte == close => return ControlFlow::Break(Ok(after.at + 1)),
                b',' => rarely(),
                _ => return ControlFlow::Break(Err(Stop::new(after.at, expected))),
            }
        }
        ControlFlow::Continue(after)
    }

    /// The token after a comma and whitespace. It is most likely `gap` bytes on, as the last one was; going on from
    /// that guess lets the processor start on the token before it has finished checking the whitespace.
    #[inline(always)]
    fn after_gap<'p>(&'p self, comma: Window<'p>, gap: &mut usize) -> Window<'p> {
        let guess = self.window(comma.at + *gap);
        if matches!(comma.bytes[1], b'\n' | b' ') && guess.at <= self.indent_end(comma, 2).at && guess.byte() > b' ' {
            return guess;
        }
        rarely();
        let token = self.window(self.space_end(comma.at + 1));
        *gap = token.at - comma.at;
        token
    }

    /// Checks a value.
    #[inline(always)]
    pub(super) fn skip(&self, value: Window<'_>, room: Depth) -> Scanned {
        let byte = value.byte();
        if byte == b'"' {
            Ok(self.string(value)?.end + 1)
        } else if byte <= b'9' {
            self.number(value)
        } else if byte == b'[' {
            if value.bytes[1] == b']' && room > 0 { Ok(value.at + 2) } else { self.skip_array(value.at, room) }
        } else if byte == b'{' {
            self.skip_object(value.at, room)
        } else {
            Self::word(value)
        }
    }

    /// Like `skip`, for where it is seldom needed.
    #[inline(never)]
    pub(super) fn skip_rarely(&self, at: usize, room: Depth) -> Scanned {
        self.skip(self.window(at), room)
    }

    #[inline(never)]
    fn skip_object(&self, at: usize, room: Depth) -> Scanned {
        self.skip_members(at, room)
    }

    #[inline(always)]
    fn skip_members(&self, at: usize, room: Depth) -> Scanned {
        let room = enter(at, room)?;
        self.members(
            at,
            #[inline(always)]
            |_, _, value| self.skip(value, room),
        )
    }

    #[inline(never)]
    fn skip_array(&self, at: usize, room: Depth) -> Scanned {
        let room = enter(at, room)?;
        self.elements(
            at,
            #[inline(always)]
            |value| {
                // A call would cost as much as a small object does.
                if value.byte() == b'{' { self.skip_members(value.at, room) } else { self.skip(value, room) }
            },
        )
    }
}
