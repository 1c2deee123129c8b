//! Turns chunks of bytes into text, wherever they are cut and whichever encoding their mark announces.

use crate::error::{Error, ErrorKind, Position};
use crate::read::encoding::{self, ByteOrder, Mark};

/// Stands in the text for each byte that is not text. JSON allows it nowhere, so just its record fails.
const SUBSTITUTE: char = '\u{1a}';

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
    /// Appends what `chunk` completes to `text`. After the last chunk, nothing is held back.
    pub(super) fn push(&mut self, chunk: &[u8], is_last: bool, text: &mut String) {
        let joined;
        let mut bytes = chunk;
        if !self.partial.is_empty() {
            joined = [&self.partial, chunk].concat();
            bytes = &joined;
        }
        let may_be_mark = matches!(bytes, [] | [0 | 0xef | 0xfe | 0xff, ..]) && bytes.len() < 4 && !is_last;
        if self.encoding.is_none() && !may_be_mark {
            let (mark, rest) = Mark::split(bytes).unwrap_or((Mark::Utf8, bytes));
            (self.encoding, bytes) = (Some(mark), rest);
        }
        let used = match self.encoding {
            None => 0,
            Some(Mark::Utf8) => self.utf8(bytes, is_last, text),
            Some(Mark::Utf16(order)) => self.utf16(bytes, order, is_last, text),
            Some(Mark::Utf32) => bytes.len(),
        };
        self.partial.clear();
        self.partial.extend_from_slice(&bytes[used..]);
    }

    fn utf8(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> usize {
        let held = match bytes {
            _ if is_last => 0,
            [.., 0xc0..=0xff] => 1,
            [.., 0xe0..=0xff, 0x80..0xc0] => 2,
            [.., 0xf0..=0xff, 0x80..0xc0, 0x80..0xc0] => 3,
            _ => 0,
        };
        let bytes = &bytes[..bytes.len() - held];
        match simdutf8::basic::from_utf8(bytes) {
            Ok(valid) => self.append(valid, text),
            Err(_) => bytes.utf8_chunks().for_each(|chunk| {
                self.append(chunk.valid(), text);
                self.substitute(chunk.invalid(), text);
            }),
        }
        bytes.len()
    }

    fn utf16(&mut self, bytes: &[u8], order: ByteOrder, is_last: bool, text: &mut String) -> usize {
        let mut pairs = bytes.as_chunks().0;
        if let [complete @ .., last] = pairs
            && (0xd800..0xdc00).contains(&order.unit(*last))
        {
            pairs = complete;
        }
        for char in char::decode_utf16(pairs.iter().map(|&pair| order.unit(pair))) {
            match char {
                Ok(char) => self.append(char.encode_utf8(&mut [0; 4]), text),
                Err(_) => self.substitute(&[0xff], text),
            }
        }
        if is_last && 2 * pairs.len() < bytes.len() {
            self.substitute(&[0xff], text);
        }
        2 * pairs.len()
    }

    fn append(&mut self, valid: &str, text: &mut String) {
        self.is_line_broken = self.is_line_broken && !valid.contains('\n');
        text.push_str(valid);
    }

    fn substitute(&mut self, bytes: &[u8], text: &mut String) {
        if !bytes.is_empty() && !std::mem::replace(&mut self.is_line_broken, true) {
            self.broken.push(Broken { at: text.len(), bytes: bytes.into() });
        }
        text.extend(bytes.iter().map(|_| SUBSTITUTE));
    }

    /// Follows the text, which loses its first `len` bytes.
    pub(super) fn forget(&mut self, len: usize) {
        self.broken.retain_mut(|broken| broken.at.checked_sub(len).map(|at| broken.at = at).is_some());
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
