//! A window of UTF-8 over a reader, whatever the size of its reads and whichever encoding its mark announces.

use std::io::{self, Read};

use crate::error::{Error, ErrorKind, Position};
use crate::read::encoding::{self, ByteOrder, Mark};

/// How much is asked of the reader at once.
const CHUNK: usize = 64 << 10;

pub(super) struct Input<R> {
    reader: R,
    encoding: Encoding,
    /// `buffer[start..end]` is read and not yet consumed.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// The position of `start`.
    position: Position,
    exhausted: bool,
}

enum Encoding {
    Unknown,
    Utf8,
    /// With the bytes of a character that is not complete yet.
    Utf16 {
        order: ByteOrder,
        partial: Vec<u8>,
    },
}

impl<R: Read> Input<R> {
    pub(super) fn new(reader: R) -> Self {
        Input {
            reader,
            encoding: Encoding::Unknown,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            position: Position::START,
            exhausted: false,
        }
    }

    pub(super) fn pending(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub(super) fn position(&self) -> Position {
        self.position
    }

    pub(super) fn consume(&mut self, len: usize) {
        self.position = self.position.after(&self.pending()[..len]);
        self.start += len;
    }

    /// The first `len` pending bytes as text. An error's position counts from their start.
    pub(super) fn text(&self, len: usize) -> Result<&str, Error> {
        let bytes = &self.pending()[..len];
        encoding::utf8(bytes).map_err(|error| match self.encoding {
            Encoding::Utf16 { .. } => {
                let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                Error::new(ErrorKind::Encoding, encoding::BROKEN_UTF16)
                    .at_position(Position::START.after(valid.as_bytes()))
            }
            _ => error,
        })
    }

    /// Adds to what is pending, and returns whether there was more.
    pub(super) fn fill(&mut self) -> Result<bool, Error> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        let before = self.end;
        while self.end == before && !self.exhausted {
            self.read()?;
            if let Encoding::Unknown = self.encoding {
                self.read_mark()?;
            }
            self.transcode(before);
        }
        Ok(self.end > before)
    }

    fn read(&mut self) -> Result<(), Error> {
        if self.buffer.len() < self.end + CHUNK {
            self.buffer.resize(self.end + CHUNK, 0);
        }
        loop {
            match self.reader.read(&mut self.buffer[self.end..self.end + CHUNK]) {
                Ok(len) => {
                    self.end += len.min(CHUNK);
                    self.exhausted = len == 0;
                    return Ok(());
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::io(error).at_position(self.position.after(self.pending()))),
            }
        }
    }

    fn read_mark(&mut self) -> Result<(), Error> {
        while matches!(self.pending(), [0 | 0xef | 0xfe | 0xff, ..]) && self.end < 4 && !self.exhausted {
            self.read()?;
        }
        let (mark, rest) = Mark::split(self.pending()).unwrap_or((Mark::Utf8, self.pending()));
        let marked = self.end - rest.len();
        self.encoding = match mark {
            Mark::Utf8 => Encoding::Utf8,
            Mark::Utf16(order) => Encoding::Utf16 { order, partial: Vec::new() },
            Mark::Utf32 => return Err(encoding::utf32()),
        };
        self.buffer.copy_within(marked..self.end, 0);
        self.end -= marked;
        Ok(())
    }

    /// Turns the bytes from `from` on into UTF-8. A broken character becomes a byte that UTF-8 never has, so that
    /// only its record fails.
    fn transcode(&mut self, from: usize) {
        const BROKEN: u8 = 0xff;
        let Encoding::Utf16 { order, partial } = &mut self.encoding else { return };
        partial.extend_from_slice(&self.buffer[from..self.end]);
        self.buffer.truncate(from);
        let mut pairs = partial.as_chunks().0;
        if let [complete @ .., last] = pairs
            && (0xd800..0xdc00).contains(&order.unit(*last))
        {
            pairs = complete;
        }
        for char in char::decode_utf16(pairs.iter().map(|&pair| order.unit(pair))) {
            match char {
                Ok(char) => self.buffer.extend_from_slice(char.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => self.buffer.push(BROKEN),
            }
        }
        partial.drain(..2 * pairs.len());
        if self.exhausted && !partial.is_empty() {
            self.buffer.push(BROKEN);
        }
        self.end = self.buffer.len();
    }

    /// Consumes whitespace, and returns the byte after it, if there is one.
    pub(super) fn skip_space(&mut self) -> Result<Option<u8>, Error> {
        loop {
            let len = self.pending().iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).count();
            self.consume(len);
            if let Some(&byte) = self.pending().first() {
                return Ok(Some(byte));
            }
            if !self.fill()? {
                return Ok(None);
            }
        }
    }
}
