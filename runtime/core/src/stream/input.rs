//! The text that has arrived and is not yet consumed, and where it is in the stream.

use std::cell::Cell;

use memchr::memchr;

use super::ROOMY;
use super::decode::Decoder;
use super::envelope::Envelope;
use crate::error::{Error, Position};
use crate::read::encoding::Mark;
use crate::read::scan::TextBuffer;

pub(super) struct Input {
    decoder: Decoder,
    /// `text[start..]` is pending.
    text: TextBuffer,
    start: usize,
    cursor: Cursor,
    /// The last byte before `text` that is not whitespace.
    last: Option<(u8, Position)>,
    /// Whether all of the stream has arrived.
    pub(super) is_complete: bool,
    /// What is kept of the text that has been consumed.
    pub(super) envelope: Envelope,
}

/// How far lines and columns have been counted. It moves only forwards, and only when a position is needed.
#[derive(Clone, Copy)]
struct Cursor {
    at: usize,
    position: Position,
}

impl Cursor {
    fn advance(cursor: &Cell<Self>, text: &str, to: usize) -> Position {
        let Cursor { at, position } = cursor.get();
        if let Some(passed) = text.as_bytes().get(at..to) {
            // A search is quicker than a count, and a large array is often all on one line.
            let has_break = memchr(b'\n', passed).is_some();
            let position = if has_break { position.after(passed) } else { position.along(passed) };
            cursor.set(Cursor { at: to, position });
        }
        cursor.get().position
    }
}

impl Input {
    pub(super) fn new() -> Self {
        let cursor = Cursor { at: 0, position: Position::START };
        Input {
            decoder: Decoder::default(),
            text: TextBuffer::default(),
            start: 0,
            cursor,
            last: None,
            is_complete: false,
            envelope: Envelope::new(),
        }
    }

    /// Where the next chunk, of up to `len` bytes, is to be put.
    pub(super) fn room(&mut self, len: usize) -> &mut [u8] {
        // No more is moved than was consumed, however few records the caller takes between chunks.
        if self.start > 0 && self.start >= self.bytes().len() {
            self.last = self.before();
            self.position(0);
            self.text.keep_from(self.start, ROOMY.max((self.bytes().len() + len).saturating_mul(4)));
            self.decoder.forget(self.start);
            (self.start, self.cursor.at) = (0, 0);
        }
        self.decoder.room(len, &mut self.text)
    }

    /// Adds the `len` bytes that were put in the room, which may be the last.
    pub(super) fn add(&mut self, len: usize, is_last: bool) {
        self.decoder.decode(len, is_last, &mut self.text);
        self.is_complete = is_last;
    }

    pub(super) fn is_utf32(&self) -> bool {
        self.decoder.encoding == Some(Mark::Utf32)
    }

    #[inline]
    pub(super) fn pending(&self) -> &str {
        &self.text.as_str()[self.start..]
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.text.as_str().as_bytes()[self.start..]
    }

    /// The first `len` pending bytes, and the rest of the character that they end in.
    #[inline]
    pub(super) fn first(&self, len: usize) -> &str {
        first(self.pending(), len)
    }

    /// Like `first`, with a function for where that text starts.
    #[inline]
    pub(super) fn placed(&mut self, len: usize) -> (&str, impl Fn() -> Position) {
        let (text, start, cursor) = (self.text.as_str(), self.start, Cell::from_mut(&mut self.cursor));
        (first(&text[start..], len), move || Cursor::advance(cursor, text, start))
    }

    #[inline]
    pub(super) fn consume(&mut self, len: usize) {
        self.start += len;
    }

    /// Like `consume`, for text of the envelope.
    pub(super) fn consume_and_keep(&mut self, len: usize) {
        self.envelope.keep(&self.text.as_str()[self.start..][..len]);
        self.start += len;
    }

    /// Consumes up to and including the next line break, which spares counting the line.
    #[inline]
    pub(super) fn consume_line(&mut self, len: usize) {
        self.start += len;
        self.cursor = Cursor { at: self.start, position: Position { line: self.cursor.position.line + 1, column: 1 } };
    }

    /// Consumes the line feed after a carriage return that `consume_line` has counted as the break.
    #[inline]
    pub(super) fn consume_rest_of_break(&mut self) {
        self.start += 1;
        self.cursor.at = self.start;
    }

    /// The position of a pending byte.
    pub(super) fn position(&mut self, offset: usize) -> Position {
        Cursor::advance(Cell::from_mut(&mut self.cursor), self.text.as_str(), self.start + offset)
    }

    /// Where the pending text starts. It leaves the cursor, so that `before` can still count to an earlier byte.
    #[cold]
    pub(super) fn peek_position(&self) -> Position {
        Cursor::advance(&Cell::new(self.cursor), self.text.as_str(), self.start)
    }

    /// The last byte that was consumed and is not whitespace.
    pub(super) fn before(&mut self) -> Option<(u8, Position)> {
        let [rest @ .., byte] = self.text.as_str().as_bytes()[..self.start].trim_ascii_end() else { return self.last };
        Some((*byte, Cursor::advance(Cell::from_mut(&mut self.cursor), self.text.as_str(), rest.len())))
    }

    /// The error for bytes that are not text among the first `len`. It is placed within them.
    #[inline]
    pub(super) fn encoding_error(&self, len: usize) -> Option<Error> {
        self.decoder.has_errors().then(|| self.decoder.error(self.first(len), self.start))?
    }
}

#[inline]
fn first(text: &str, mut len: usize) -> &str {
    while len < text.len() {
        match text.get(..len) {
            Some(first) => return first,
            None => len += 1,
        }
    }
    text
}
