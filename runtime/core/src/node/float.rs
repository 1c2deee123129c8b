//! Turns well-formed digits into numbers, quickly in the common cases and correctly rounded in all.

/// The value of the bytes of a number, if all are digits and it fits.
#[inline(never)]
pub(super) fn natural(digits: &[u8]) -> Option<i64> {
    if digits.len() > MOST_PLACES + 1 { None } else { append(0, digits, digits)?.try_into().ok() }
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

/// The digits of a number as text.
pub(super) fn ascii(digits: &[u8]) -> &str {
    std::str::from_utf8(digits).unwrap_or_default()
}

/// The nearest `f64` to a JSON number, unless that is infinite.
#[inline(never)]
pub(super) fn parse(text: &[u8]) -> Option<f64> {
    parse_short(text).or_else(|| parse_any(text))
}

#[inline(never)]
fn parse_any(text: &[u8]) -> Option<f64> {
    ascii(text).parse().ok().filter(|float: &f64| float.is_finite())
}

/// Most numbers: those with no exponent, whose digits fit `u64`.
#[inline]
fn parse_short(text: &[u8]) -> Option<f64> {
    let negative = text.first() == Some(&b'-');
    let unsigned = &text[usize::from(negative)..];
    if unsigned.len() > MOST_PLACES + 2 {
        return None;
    }
    let (mut digits, mut rest) = (0u64, unsigned);
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        (digits, rest) = (digits.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')), after);
    }
    let magnitude = match rest {
        [] if unsigned.len() <= MOST_PLACES => digits as i64 as f64,
        [b'.', fraction @ ..] => scale(append(digits, fraction, unsigned)?, fraction.len())?,
        _ => return None,
    };
    Some(if negative { -magnitude } else { magnitude })
}

/// Appends `digits`, which are the end of `text`, to `sum`; `None` unless all are digits.
#[inline(always)]
fn append(mut sum: u64, digits: &[u8], text: &[u8]) -> Option<u64> {
    let Some(last) = text.last_chunk() else {
        let next = |sum: u64, digit: &u8| digit.is_ascii_digit().then(|| sum * 10 + u64::from(digit - b'0'));
        return digits.iter().try_fold(sum, next);
    };
    let (eights, odd) = digits.as_chunks();
    // There are at most two, and saying so unrolls the loop.
    for eight in eights.iter().take(2) {
        sum = sum.wrapping_mul(100_000_000).wrapping_add(eight_digits(u64::from_le_bytes(*eight))?);
    }
    // The last eight bytes are read again, with zeros in place of those that are not new.
    let old = u64::MAX >> (8 * odd.len());
    let word = u64::from_le_bytes(*last) & !old | u64::from_le_bytes([b'0'; 8]) & old;
    Some(sum.wrapping_mul(FRACTIONS[odd.len()].ten).wrapping_add(eight_digits(word)?))
}

/// With one digit before the point, this many after it still fit `u64`.
const MOST_PLACES: usize = 18;

/// What is needed to divide by a power of ten.
#[derive(Clone, Copy)]
struct Fraction {
    /// The power.
    ten: u64,
    /// `2^shift / ten`, rounded down. Its top bit is set.
    reciprocal: u64,
    shift: u32,
}

static FRACTIONS: [Fraction; MOST_PLACES + 1] = {
    let mut fractions = [Fraction { ten: 1, reciprocal: 1 << 63, shift: 63 }; MOST_PLACES + 1];
    let mut places = 1;
    while places <= MOST_PLACES {
        let ten = 10u64.pow(places as u32);
        let shift = 64 + ten.ilog2();
        fractions[places] = Fraction { ten, reciprocal: ((1u128 << shift) / ten as u128) as u64, shift };
        places += 1;
    }
    fractions
};

/// `digits / 10^places`, correctly rounded; `None` in the rare case that this way cannot tell.
#[inline]
fn scale(digits: u64, places: usize) -> Option<f64> {
    let fraction = FRACTIONS.get(places)?;
    if digits < 1 << 53 {
        // Both are exact as floats, and a division rounds correctly.
        return Some(digits as i64 as f64 / fraction.ten as i64 as f64);
    }
    // The quotient times a power of two is between `low` and `low + 2`. If they round alike, so does all between.
    let zeros = digits.leading_zeros();
    let low = ((u128::from(digits << zeros) * u128::from(fraction.reciprocal)) >> 65) as i64;
    let power = f64::from_bits(u64::from(1023 + 65 - zeros - fraction.shift) << 52);
    (low as f64 == (low + 2) as f64).then_some(low as f64 * power)
}
