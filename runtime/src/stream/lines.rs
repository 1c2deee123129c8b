//! Finds the lines of JSON Lines.

use std::io::{BufRead, Read};

use super::{Found, Input};
use crate::Error;

#[derive(Default)]
pub(super) struct LineSplitter {
    /// Whether the pending input is the rest of a line that was too large.
    skipping: bool,
}

impl LineSplitter {
    /// Finds the next line that is not blank, without its line break.
    pub(super) fn next(&mut self, input: &mut Input<impl Read>, limit: usize) -> Result<Found, Error> {
        while self.skipping {
            let end = line_break(input.pending());
            input.consume(end.unwrap_or(input.pending().len()));
            self.skipping = end.is_none() && input.fill()?;
        }
        if input.skip_space()?.is_none() {
            return Ok(Found::End);
        }
        let mut searched = 0;
        loop {
            let end = line_break(&input.pending()[searched..]).map(|end| searched + end);
            searched = input.pending().len();
            let line = &input.pending()[..end.unwrap_or(searched)];
            let len = line.strip_suffix(b"\r").unwrap_or(line).len();
            if len > limit {
                self.skipping = true;
                return Ok(Found::TooLarge);
            }
            if end.is_some() || !input.fill()? {
                return Ok(Found::Record(len));
            }
        }
    }
}

fn line_break(bytes: &[u8]) -> Option<usize> {
    // This is how the standard library offers its fast search for a byte.
    let last = { bytes }.skip_until(b'\n').ok()?.checked_sub(1)?;
    (bytes[last] == b'\n').then_some(last)
}
