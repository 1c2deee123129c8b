//! From bytes to text: byte-order marks, UTF-16, and the names of encodings that we refuse.

use crate::error::{Error, ErrorKind, Position};

/// What a byte-order mark announces.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    Utf8,
    Utf16(ByteOrder),
    Utf32,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ByteOrder {
    Little,
    Big,
}

impl Mark {
    /// The mark that `bytes` starts with, and the bytes after it.
    #[inline]
    pub(crate) fn split(bytes: &[u8]) -> Option<(Self, &[u8])> {
        match bytes {
            [0xef, 0xbb, 0xbf, rest @ ..] => Some((Mark::Utf8, rest)),
            [0xff, 0xfe, 0, 0, rest @ ..] | [0, 0, 0xfe, 0xff, rest @ ..] => Some((Mark::Utf32, rest)),
            [0xff, 0xfe, rest @ ..] => Some((Mark::Utf16(ByteOrder::Little), rest)),
            [0xfe, 0xff, rest @ ..] => Some((Mark::Utf16(ByteOrder::Big), rest)),
            _ => None,
        }
    }
}

impl ByteOrder {
    pub(crate) fn unit(self, pair: [u8; 2]) -> u16 {
        match self {
            ByteOrder::Little => u16::from_le_bytes(pair),
            ByteOrder::Big => u16::from_be_bytes(pair),
        }
    }
}

pub(crate) enum Decoded<'a> {
    Utf8(&'a str),
    Transcoded(String),
}

#[inline]
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Error> {
    match Mark::split(bytes) {
        None => utf8(bytes).map(Decoded::Utf8),
        Some((Mark::Utf8, rest)) => utf8(rest).map(Decoded::Utf8),
        Some((Mark::Utf16(order), rest)) => utf16(rest, order).map(Decoded::Transcoded),
        Some((Mark::Utf32, _)) => Err(utf32()),
    }
}

#[inline]
pub(crate) fn utf8(bytes: &[u8]) -> Result<&str, Error> {
    simdutf8::basic::from_utf8(bytes).map_err(|_| not_utf8(bytes))
}

pub(crate) fn utf32() -> Error {
    refused("the text is UTF-32; save it as UTF-8", b"")
}

/// Names UTF-16 or UTF-32 that has no mark. JSON starts in ASCII, which those encodings pad with zeros.
pub(crate) fn unmarked(bytes: &[u8]) -> Option<Error> {
    match bytes {
        [0, 0, 0, 1..0x80, ..] | [1..0x80, 0, 0, 0, ..] => Some(utf32()),
        [0, 1..0x80] | [1..0x80, 0] | [0, 1..0x80, 0, ..] | [1..0x80, 0, _, 0, ..] => {
            Some(refused("the text is UTF-16 with no byte-order mark; save it as UTF-8", b""))
        }
        _ => None,
    }
}

#[cold]
fn not_utf8(bytes: &[u8]) -> Error {
    let error = std::str::from_utf8(bytes).err();
    let (valid, rest) = bytes.split_at(error.map_or(0, |error| error.valid_up_to()));
    unmarked(bytes).unwrap_or_else(|| match (bytes, rest.first(), error.and_then(|error| error.error_len())) {
        ([0x1f, 0x8b, ..], ..) => refused("the input is compressed with gzip; decompress it first", b""),
        (_, Some(byte), Some(_)) => refused(
            format!(
                "the text is not UTF-8, and may be in a legacy code page such as Windows-1252: found byte {byte:#04X}"
            ),
            valid,
        ),
        _ => refused("the text is cut off inside a UTF-8 character", valid),
    })
}

#[cold]
fn utf16(bytes: &[u8], order: ByteOrder) -> Result<String, Error> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for char in char::decode_utf16(pairs.iter().map(|&pair| order.unit(pair))) {
        match char {
            Ok(char) => text.push(char),
            Err(_) => return Err(refused(BROKEN_UTF16, text.as_bytes())),
        }
    }
    if odd.is_empty() { Ok(text) } else { Err(refused(BROKEN_UTF16, text.as_bytes())) }
}

pub(crate) const BROKEN_UTF16: &str = "the UTF-16 text has an incomplete character";

/// An error in the encoding, just after the text `before`.
fn refused(cause: impl Into<String>, before: &[u8]) -> Error {
    Error::new(ErrorKind::Encoding, cause).at_position(Position::START.after(before))
}
