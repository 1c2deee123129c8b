//! The grammar of JSON's arrays and objects: walks them for the reader, and checks those that it does not keep.

use super::scan::Padded;
use super::tokens::{After, Scanned, Token};
use super::{Expected, Stop};

/// What follows an element or a member, or an opening bracket.
pub(super) enum Next<'p> {
    /// The start of an element, or a key.
    Item(Token<'p>),
    /// The container has closed.
    End(After),
}

/// The room that is left inside the container that opens at `at`.
#[inline(always)]
pub(super) fn enter(at: usize, room: u8) -> Scanned<u8> {
    room.checked_sub(1).ok_or_else(|| Stop::new(at, Expected::LessNesting))
}

impl Padded<'_> {
    /// What follows the opening bracket at `at`.
    #[inline(always)]
    pub(super) fn first_item(&self, at: usize, close: u8) -> Next<'_> {
        let token = self.token(at + 1);
        if token.byte() == close { Next::End(token.after(1)) } else { Next::Item(token) }
    }

    /// What follows a value in a container.
    #[inline(always)]
    pub(super) fn next_item(&self, mut after: After, close: u8) -> Scanned<Next<'_>> {
        if after.byte != b',' {
            let token = self.token(after.at);
            if token.byte() == close {
                return Ok(Next::End(token.after(1)));
            }
            after = token.after(0);
            if after.byte != b',' {
                return Err(Stop::new(after.at, if close == b'}' { Expected::CommaOrBrace } else { Expected::CommaOrBracket }));
            }
        }
        Ok(Next::Item(self.token(after.at + 1)))
    }

    /// Checks a value. `room` is how many more containers may open.
    #[inline(always)]
    pub(super) fn skip(&self, token: Token<'_>, room: u8) -> Scanned<After> {
        match self.scalar(token) {
            Some(after) => after,
            None => Ok(self.after(self.container(token.at, room)?)),
        }
    }

    /// Like `skip`, for where it is seldom needed.
    #[inline(never)]
    pub(super) fn skip_rarely(&self, at: usize, room: u8) -> Scanned<usize> {
        Ok(self.skip(self.token(at), room)?.at)
    }

    /// Checks a value, unless it is a container.
    #[inline(always)]
    fn scalar(&self, token: Token<'_>) -> Option<Scanned<After>> {
        let byte = token.byte();
        Some(if byte == b'"' {
            self.string(token).map(|(_, after)| after)
        } else if byte <= b'9' {
            self.number(token)
        } else if byte | 0x20 == b'{' {
            return None;
        } else if byte == b'f' {
            token.word(b"false")
        } else {
            token.word(if byte == b'n' { b"null" } else { b"true" })
        })
    }

    /// Checks the container that opens at `at`, and returns the position after it. It does not recurse: a call would
    /// cost as much as a small container does.
    #[inline(never)]
    fn container(&self, at: usize, room: u8) -> Scanned<usize> {
        // A bit for each open container, set for an object. The lowest is the innermost.
        let (mut objects, mut depth) = (0u128, 0);
        let mut value = self.token(at);
        loop {
            let mut next = match self.scalar(value) {
                Some(after) => self.next_item(after?, closing(objects))?,
                None if depth == room => return Err(Stop::new(value.at, Expected::LessNesting)),
                None => {
                    (objects, depth) = (objects << 1 | u128::from(value.byte() == b'{'), depth + 1);
                    self.first_item(value.at, closing(objects))
                }
            };
            let item = loop {
                match next {
                    Next::Item(item) => break item,
                    Next::End(after) if depth == 1 => return Ok(after.at),
                    Next::End(after) => {
                        (objects, depth) = (objects >> 1, depth - 1);
                        next = self.next_item(after, closing(objects))?;
                    }
                }
            };
            value = if objects & 1 != 0 { self.key(item)?.1 } else { item };
        }
    }
}

#[inline(always)]
fn closing(objects: u128) -> u8 {
    if objects & 1 != 0 { b'}' } else { b']' }
}
