//! Turns chunks of bytes into text, wherever they are cut and whichever encoding their mark announces.

use crate::error::{Error, ErrorKind, Position};
use crate::read::encoding::{self, Mark};
use crate::read::scan::TextBuffer;

/// Stands in the text for each byte that is not text. JSON allows it nowhere, so just its record fails.
pub(super) const SUBSTITUTE: char = '\u{1a}';

/// A carriage return alone ends a line of server-sent events.
const BREAKS: [char; 2] = ['\n', '\r'];

#[derive(Default)]
pub(super) struct Decoder {
    /// `None` until the first bytes have come.
    pub(super) encoding: Option<Mark>,
    /// The start of a character, or of a mark, that is not complete yet.
    partial: Vec<u8>,
    /// In order. Only the first of a line can be reported, so the others are not listed.
    broken: Vec<Broken>,
    is_line_broken: bool,
}

/// Bytes that are no character.
struct Broken {
    /// Where their substitutes are in the text.
    at: usize,
    bytes: Box<[u8]>,
}

impl Decoder {
    /// Where the next chunk, of up to `len` bytes, is to be put.
    pub(super) fn room<'b>(&self, len: usize, text: &'b mut TextBuffer) -> &'b mut [u8] {
        let (partial, room) = text.room(self.partial.len() + len).split_at_mut(self.partial.len());
        partial.copy_from_slice(&self.partial);
        room
    }

    /// Adds what the `len` bytes in the room complete to `text`. After the last chunk, nothing is held back.
    pub(super) fn decode(&mut self, len: usize, is_last: bool, text: &mut TextBuffer) {
        let before = text.as_str().len();
        let bytes = &*text.room(self.partial.len() + len);
        let may_be_mark = matches!(bytes, [] | [0 | 0xef | 0xfe | 0xff, ..]) && bytes.len() < 4 && !is_last;
        let mut start = 0;
        if self.encoding.is_none() && !may_be_mark {
            let (mark, rest) = Mark::split(bytes).unwrap_or((Mark::Utf8, bytes));
            (self.encoding, start) = (Some(mark), bytes.len() - rest.len());
        }
        let held = match (self.encoding, &bytes[start..]) {
            (None, all) => all.len(),
            (Some(Mark::Utf16(order)), units) => {
                let last = units.as_chunks().0.last().map_or(0, |&pair| order.unit(pair));
                units.len() % 2 + 2 * usize::from((0xd800..0xdc00).contains(&last))
            }
            _ if is_last => 0,
            (_, [.., 0xc0..=0xff]) => 1,
            (_, [.., 0xe0..=0xff, 0x80..0xc0]) => 2,
            (_, [.., 0xf0..=0xff, 0x80..0xc0, 0x80..0xc0]) => 3,
            _ => 0,
        };
        let end = bytes.len() - held;
        self.partial.clear();
        self.partial.extend_from_slice(&bytes[end..]);

        if self.encoding == Some(Mark::Utf8) && start == 0 && text.accept(end) {
            self.is_line_broken = self.is_line_broken && !text.as_str()[before..].contains(BREAKS);
            return;
        }
        let bytes = text.room(end)[start..].to_vec();
        match self.encoding {
            Some(Mark::Utf8) => bytes.utf8_chunks().for_each(|chunk| {
                self.append(chunk.valid(), text);
                self.substitute(chunk.invalid(), text);
            }),
            Some(Mark::Utf16(order)) => {
                for char in char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| order.unit(pair))) {
                    match char {
                        Ok(char) => self.append(char.encode_utf8(&mut [0; 4]), text),
                        Err(_) => self.substitute(&[0xff], text),
                    }
                }
                if is_last && held > 0 {
                    self.substitute(&[0xff], text);
                }
            }
            Some(Mark::Utf32) | None => {}
        }
    }

    fn append(&mut self, valid: &str, text: &mut TextBuffer) {
        self.is_line_broken = self.is_line_broken && !valid.contains(BREAKS);
        text.push(valid);
    }

    fn substitute(&mut self, bytes: &[u8], text: &mut TextBuffer) {
        if !bytes.is_empty() && !std::mem::replace(&mut self.is_line_broken, true) {
            self.broken.push(Broken { at: text.as_str().len(), bytes: bytes.into() });
        }
        bytes.iter().for_each(|_| text.push(SUBSTITUTE.encode_utf8(&mut [0])));
    }

    /// Follows the text, which loses its first `len` bytes.
    pub(super) fn forget(&mut self, len: usize) {
        self.broken.retain_mut(|broken| broken.at.checked_sub(len).map(|at| broken.at = at).is_some());
    }

    /// Whether the text has a substitute that can be reported.
    #[inline]
    pub(super) fn has_errors(&self) -> bool {
        !self.broken.is_empty()
    }

    /// The error for the first substitute in `part`, which is the text from `start` on. It is placed within `part`.
    #[cold]
    pub(super) fn error(&self, part: &str, start: usize) -> Option<Error> {
        let broken = self.broken.get(self.broken.partition_point(|broken| broken.at < start))?;
        let (before, rest) =
            part.as_bytes().split_at_checked(broken.at - start).filter(|(_, rest)| !rest.is_empty())?;
        if let Some(Mark::Utf16(_)) = self.encoding {
            return Some(
                Error::new(ErrorKind::Encoding, encoding::BROKEN_UTF16).at_position(Position::START.after(before)),
            );
        }
        encoding::utf8(&[before, &broken.bytes, rest.get(broken.bytes.len()..).unwrap_or_default()].concat()).err()
    }
}
