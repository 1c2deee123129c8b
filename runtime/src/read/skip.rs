//! The grammar of JSON text: checks values and finds their ends, keeping nothing. Most of the time goes here.
//!
//! Every function takes the position of the first byte to look at, and returns the position after what it read.

use super::{Expected, Stop, scan};

pub(super) type Scanned<T = usize> = Result<T, Stop>;

/// The byte at `at`; past the end a zero, which no rule accepts.
#[inline(always)]
pub(super) fn byte(bytes: &[u8], at: usize) -> u8 {
    bytes.get(at).copied().unwrap_or(0)
}

/// Skips any whitespace.
#[inline(always)]
pub(super) fn space(bytes: &[u8], at: usize) -> usize {
    if byte(bytes, at) > b' ' { at } else { scan::space_end(bytes, at) }
}

/// Skips a value. `room` is how many more containers may open.
#[inline(always)]
pub(super) fn value(bytes: &[u8], at: usize, room: u8) -> Scanned {
    match byte(bytes, at) {
        b'"' => string(bytes, at),
        b'{' => object(bytes, at, room),
        b'[' => array(bytes, at, room),
        b't' => word(bytes, at, b"true"),
        b'f' => word(bytes, at, b"false"),
        b'n' => word(bytes, at, b"null"),
        _ => number(bytes, at),
    }
}

#[inline(always)]
pub(super) fn word<const N: usize>(bytes: &[u8], at: usize, word: &[u8; N]) -> Scanned {
    if bytes.get(at..at + N) == Some(word) { Ok(at + N) } else { Err(Stop::new(at, Expected::Value)) }
}

#[inline(always)]
pub(super) fn number(bytes: &[u8], start: usize) -> Scanned {
    let mut at = start + usize::from(byte(bytes, start) == b'-');
    at = match byte(bytes, at) {
        b'0' => at + 1,
        b'1'..=b'9' => scan::digits_end(bytes, at + 1),
        _ => return Err(Stop::new(at, if at == start { Expected::Value } else { Expected::Digit })),
    };
    if byte(bytes, at) == b'.' {
        at = digits(bytes, at + 1)?;
    }
    if byte(bytes, at) | 0x20 == b'e' {
        at = digits(bytes, at + 1 + usize::from(matches!(byte(bytes, at + 1), b'+' | b'-')))?;
    }
    Ok(at)
}

#[inline(always)]
fn digits(bytes: &[u8], at: usize) -> Scanned {
    let end = scan::digits_end(bytes, at);
    if end > at { Ok(end) } else { Err(Stop::new(at, Expected::Digit)) }
}

#[inline(always)]
fn string(bytes: &[u8], at: usize) -> Scanned {
    Ok(quoted(bytes, at)?.end)
}

/// Where a string is.
#[derive(Clone, Copy)]
pub(super) struct Quoted {
    /// After the opening quote.
    pub(super) start: usize,
    /// After the closing quote.
    pub(super) end: usize,
    pub(super) has_escapes: bool,
}

/// Skips the string whose opening quote is at `at`.
#[inline(always)]
pub(super) fn quoted(bytes: &[u8], at: usize) -> Scanned<Quoted> {
    let stop = scan::plain_end(bytes, at + 1);
    if byte(bytes, stop) == b'"' {
        return Ok(Quoted { start: at + 1, end: stop + 1, has_escapes: false });
    }
    Ok(Quoted { start: at + 1, end: escaped(bytes, stop)?, has_escapes: true })
}

/// Skips the rest of a string, from a byte that is not plain.
#[inline(never)]
fn escaped(bytes: &[u8], mut at: usize) -> Scanned {
    loop {
        match (byte(bytes, at), byte(bytes, at + 1)) {
            (b'"', _) => return Ok(at + 1),
            (b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't') => at += 2,
            (b'\\', b'u') if bytes.get(at + 2..at + 6).is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit)) => {
                at += 6
            }
            (b'\\', _) => return Err(Stop::new(at, Expected::Escape)),
            _ => return Err(Stop::new(at, Expected::Quote)),
        }
        if byte(bytes, at) != b'\\' {
            at = scan::plain_end(bytes, at);
        }
    }
}

/// The room that is left inside the container that opens at `at`.
#[inline(always)]
pub(super) fn enter(at: usize, room: u8) -> Scanned<u8> {
    room.checked_sub(1).ok_or_else(|| Stop::new(at, Expected::LessNesting))
}

/// Walks the object that opens at `at`. `member` gets each key and where its value starts, and reads that value.
#[inline(always)]
pub(super) fn members(bytes: &[u8], at: usize, mut member: impl FnMut(Quoted, usize) -> Scanned) -> Scanned {
    let mut at = space(bytes, at + 1);
    if byte(bytes, at) == b'}' {
        return Ok(at + 1);
    }
    loop {
        if byte(bytes, at) != b'"' {
            return Err(Stop::new(at, Expected::Key));
        }
        let key = quoted(bytes, at)?;
        at = key.end;
        if byte(bytes, at) != b':' {
            at = space(bytes, at);
            if byte(bytes, at) != b':' {
                return Err(Stop::new(at, Expected::Colon));
            }
        }
        at += 1;
        if byte(bytes, at) <= b' ' {
            at = space(bytes, at + usize::from(byte(bytes, at) == b' '));
        }
        at = space(bytes, member(key, at)?);
        match byte(bytes, at) {
            b',' => at = space(bytes, at + 1),
            b'}' => return Ok(at + 1),
            _ => return Err(Stop::new(at, Expected::CommaOrBrace)),
        }
    }
}

/// Walks the array that opens at `at`. `element` gets where each element starts, and reads it.
#[inline(always)]
pub(super) fn elements(bytes: &[u8], at: usize, mut element: impl FnMut(usize) -> Scanned) -> Scanned {
    let mut at = space(bytes, at + 1);
    if byte(bytes, at) == b']' {
        return Ok(at + 1);
    }
    loop {
        at = space(bytes, element(at)?);
        match byte(bytes, at) {
            b',' => at = space(bytes, at + 1),
            b']' => return Ok(at + 1),
            _ => return Err(Stop::new(at, Expected::CommaOrBracket)),
        }
    }
}

#[inline(never)]
fn object(bytes: &[u8], at: usize, room: u8) -> Scanned {
    let room = enter(at, room)?;
    members(
        bytes,
        at,
        #[inline(always)]
        |_, at| value(bytes, at, room),
    )
}

#[inline(never)]
fn array(bytes: &[u8], at: usize, room: u8) -> Scanned {
    let room = enter(at, room)?;
    elements(
        bytes,
        at,
        #[inline(always)]
        |at| value(bytes, at, room),
    )
}
