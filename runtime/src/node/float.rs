//! Turns well-formed digits into numbers, quickly in the common cases and correctly rounded in all.

/// Appends the digits that `bytes` starts with to `sum`, which wraps, and returns the bytes after them.
#[inline]
pub(super) fn leading_digits(mut sum: u64, mut bytes: &[u8]) -> (u64, &[u8]) {
    while let Some((chunk, rest)) = bytes.split_first_chunk()
        && let Some(eight) = eight_digits(u64::from_le_bytes(*chunk))
    {
        sum = sum.wrapping_mul(100_000_000).wrapping_add(eight);
        bytes = rest;
    }
    while let [digit @ b'0'..=b'9', rest @ ..] = bytes {
        sum = sum.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        bytes = rest;
    }
    (sum, bytes)
}

/// The value of eight bytes of a number, if all are digits: neighbours are joined into pairs, fours, then the eight.
#[inline]
fn eight_digits(word: u64) -> Option<u64> {
    // Of the bytes that a number can have, only digits have this bit.
    const DIGIT_BITS: u64 = 0x1010_1010_1010_1010;
    if word & DIGIT_BITS != DIGIT_BITS {
        return None;
    }
    let pairs = (word & 0x0f0f_0f0f_0f0f_0f0f).wrapping_mul(10 << 8 | 1) >> 8;
    let fours = (pairs & 0x00ff_00ff_00ff_00ff).wrapping_mul(100 << 16 | 1) >> 16;
    Some((fours & 0x0000_ffff_0000_ffff).wrapping_mul(10_000 << 32 | 1) >> 32)
}

/// The nearest `f64` to a JSON number, unless that is infinite.
#[inline]
pub(super) fn parse(text: &str) -> Option<f64> {
    text.parse().ok().filter(|float: &f64| float.is_finite())
}
