//! Finds the elements of one top-level array. It only balances brackets and quotes: the reader checks each element.

use std::io::Read;

use super::{Found, Input};
use crate::error::{Error, ErrorKind, Position};
use crate::node::{Depth, MAX_DEPTH};
use crate::read::{Expected, encoding, explain, scan};

#[derive(Default)]
pub(super) struct ArraySplitter {
    /// How many elements were found.
    count: usize,
    /// How far it got in an element that was too large.
    skipping: Option<Extent>,
}

impl ArraySplitter {
    /// The index of the element that was found last.
    pub(super) fn index(&self) -> usize {
        self.count.saturating_sub(1)
    }

    pub(super) fn next(&mut self, input: &mut Input<impl Read>, limit: usize) -> Result<Found, Error> {
        while let Some(extent) = &mut self.skipping {
            let end = extent.scan(input.pending(), 0);
            input.consume(end.unwrap_or(input.pending().len()));
            if end.is_some() || !input.fill()? {
                self.skipping = None;
            }
        }
        if !self.reach_element(input)? {
            return match input.skip_space()? {
                None => Ok(Found::End),
                Some(_) => Err(unexpected(input, "]", Expected::End)),
            };
        }
        self.count += 1;
        let (mut extent, mut scanned) = (Extent::default(), 0);
        loop {
            let end = extent.scan(input.pending(), scanned);
            scanned = input.pending().len();
            if end.unwrap_or(scanned) > limit {
                self.skipping = Some(Extent::default());
                return Ok(Found::TooLarge);
            }
            match end {
                Some(0) => return Err(unexpected(input, "[", Expected::Value)),
                Some(len) => return Ok(Found::Record(len)),
                None if input.fill()? => {}
                // The reader will say what is wrong with the unfinished element.
                None if extent.depth > 0 || extent.in_string => return Ok(Found::Record(scanned)),
                None => {
                    // A number may have lost digits, so it is not a record.
                    input.consume(scanned);
                    return Err(unexpected(input, "[", Expected::CommaOrBracket));
                }
            }
        }
    }

    /// Consumes what comes before the next element, or else the closing bracket, and returns whether there is one.
    fn reach_element(&self, input: &mut Input<impl Read>) -> Result<bool, Error> {
        let separator = match (self.count, input.skip_space()?) {
            (0, Some(separator @ b'[')) | (1.., Some(separator @ (b',' | b']'))) => separator,
            (0, Some(b'{' | b'"' | b'-' | b'0'..=b'9')) => {
                let error = Error::new(ErrorKind::WrongType, "expected an array at the top level")
                    .at_position(input.position());
                return Err(error.explained(None, Some("for JSON Lines, use `apply_lines` or `from_lines`")));
            }
            (0, _) => return Err(unexpected(input, "", Expected::Value)),
            _ => return Err(unexpected(input, "[", Expected::CommaOrBracket)),
        };
        let position = input.position();
        input.consume(1);
        if separator == b']' {
            return Ok(false);
        }
        match input.skip_space()? {
            Some(b']') if separator == b'[' => {
                input.consume(1);
                Ok(false)
            }
            Some(b']') => Err(explain(",", "]", Expected::Value).at_position(position)),
            Some(_) => Ok(true),
            None => Err(unexpected(input, "[", Expected::Value)),
        }
    }
}

/// The error for pending input that is not what was `expected`. `before` stands for the text that was consumed.
fn unexpected(input: &mut Input<impl Read>, before: &str, expected: Expected) -> Error {
    /// Enough to recognise any cause.
    const LOOKAHEAD: usize = 16;
    while input.pending().len() < LOOKAHEAD && matches!(input.fill(), Ok(true)) {}
    let len = input.pending().len().min(LOOKAHEAD);
    let text = input.pending()[..len].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let error = match input.text(len) {
        Err(error) if text.is_empty() => error,
        _ if text.contains('\0') => {
            let seen = [before.as_bytes(), text.as_bytes()].concat();
            encoding::unmarked(&seen).unwrap_or_else(|| explain(before, text, expected))
        }
        _ => explain(before, text, expected),
    };
    let mut error = error.at_position(Position::START);
    error.place_in_stream(input.position(), None);
    error
}

/// The search for an element's end, which can go on when more input comes.
#[derive(Default)]
struct Extent {
    depth: Depth,
    in_string: bool,
    after_backslash: bool,
}

impl Extent {
    /// Looks on from `at`. It also ends where the element cannot be JSON, so that the reader can say why.
    fn scan(&mut self, bytes: &[u8], mut at: usize) -> Option<usize> {
        loop {
            if self.in_string && !self.after_backslash {
                at = scan::plain_end(bytes, at);
            }
            let byte = *bytes.get(at)?;
            at += 1;
            match byte {
                0..0x20 if self.in_string => return Some(at),
                _ if self.after_backslash => self.after_backslash = false,
                b'\\' if self.in_string => self.after_backslash = true,
                b'"' if self.in_string && self.depth == 0 => return Some(at),
                b'"' => self.in_string = !self.in_string,
                b'[' | b'{' if self.depth + 1 == MAX_DEPTH => return Some(at),
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' if self.depth == 1 => return Some(at),
                b']' | b'}' if self.depth > 1 => self.depth -= 1,
                b']' | b'}' | b',' | 0..=b' ' if self.depth == 0 => return Some(at - 1),
                _ => {}
            }
        }
    }
}
