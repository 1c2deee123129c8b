//! Turns well-formed digits into numbers, quickly in the common cases and correctly rounded in all.

use std::str::FromStr;

/// The value of the bytes of a number, if all are digits and it fits.
#[inline(never)]
pub(super) fn natural(digits: &[u8]) -> Option<i64> {
    let value = match (digits.len(), digits.first_chunk(), digits.last_chunk()) {
        // Two halves that overlap cover them, so no branch depends on how many there are.
        (len @ ..=8, Some(&first), Some(&last)) => {
            let (first, last) = (u64::from(u32::from_le_bytes(first)), u64::from(u32::from_le_bytes(last)));
            eight_digits(first << (8 * (8 - len)) | last << 32 | ZEROS >> 32 >> (8 * (len - 4)))
        }
        (..=MOST_DIGITS, ..) => append(0, digits, digits),
        _ => None,
    };
    value?.try_into().ok()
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
    let quick = Short::new(text).and_then(|short| Some(scale(short.digits, short.places)?.copysign(short.sign)));
    quick.or_else(|| parse_any(text))
}

/// The nearest `f32` to a JSON number, unless that is infinite.
#[inline]
pub(crate) fn parse_f32(text: &[u8]) -> Option<f32> {
    /// The bits of an `f64` that an `f32` lacks.
    const LOST: u64 = (1 << (f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS)) - 1;
    let Some(Short { sign, digits, places }) = Short::new(text) else { return parse_any(text) };
    // This is within two units in its last place, which matters only next to halfway between two `f32`s.
    let near = digits as f64 / FRACTIONS[places].ten;
    if (near.to_bits() & LOST).abs_diff(LOST / 2) > 8 { Some(near.copysign(sign) as f32) } else { parse_any(text) }
}

#[inline(never)]
fn parse_any<F: FromStr + Into<f64> + Copy>(text: &[u8]) -> Option<F> {
    ascii(text).parse().ok().filter(|&float: &F| float.into().is_finite())
}

/// Most numbers: those with no exponent, whose digits fit `u64`.
struct Short {
    sign: f64,
    digits: u64,
    /// How many of the digits come after the point. It is at most [`MOST_PLACES`].
    places: usize,
}

impl Short {
    #[inline(always)]
    fn new(text: &[u8]) -> Option<Self> {
        let is_negative = text.first() == Some(&b'-');
        let unsigned = &text[usize::from(is_negative)..];
        // Zeros at the start take no room.
        if unsigned.len() > MOST_DIGITS + 1 && !(unsigned.len() <= MOST_PLACES + 2 && fits(unsigned)) {
            return None;
        }
        let (mut digits, mut rest) = (0u64, unsigned);
        while let [digit @ b'0'..=b'9', after @ ..] = rest {
            (digits, rest) = (digits.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')), after);
        }
        let sign = f64::from(-i8::from(is_negative));
        match rest {
            [] if unsigned.len() <= MOST_DIGITS => Some(Short { sign, digits, places: 0 }),
            [b'.', fraction @ ..] => {
                Some(Short { sign, digits: append(digits, fraction, unsigned)?, places: fraction.len() })
            }
            _ => None,
        }
    }
}

/// Whether all but the last [`MOST_DIGITS`] bytes of a long number are zeros, and a point after the first.
fn fits(unsigned: &[u8]) -> bool {
    let zeros = &unsigned[..unsigned.len() - MOST_DIGITS];
    zeros.iter().zip(b"0.000").all(|(byte, zero)| byte == zero)
}

/// Appends `digits`, which are the end of `text`, to `sum`; `None` unless all are digits.
#[inline(always)]
fn append(mut sum: u64, digits: &[u8], text: &[u8]) -> Option<u64> {
    const TENS: [u64; 8] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];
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
    let word = u64::from_le_bytes(*last) & !old | ZEROS & old;
    Some(sum.wrapping_mul(TENS[odd.len()]).wrapping_add(eight_digits(word)?))
}

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
/// This many digits fit `u64`.
const MOST_DIGITS: usize = 19;
/// Ten to this power is the last that is an exact `f64`.
const MOST_PLACES: usize = 22;

/// What is needed to divide by a power of ten.
#[derive(Clone, Copy)]
struct Fraction {
    /// The power.
    ten: f64,
    /// `2^shift / ten`, rounded down. Its top bit is set.
    reciprocal: u64,
    shift: u32,
}

static FRACTIONS: [Fraction; MOST_PLACES + 1] = {
    let mut fractions = [Fraction { ten: 1.0, reciprocal: 1 << 63, shift: 63 }; MOST_PLACES + 1];
    let mut places = 1;
    while places as usize <= MOST_PLACES {
        // The twos of the power go straight to the shift.
        let five = 5u128.pow(places);
        let shift = 64 + five.ilog2();
        fractions[places as usize] =
            Fraction { ten: (five << places) as f64, reciprocal: ((1 << shift) / five) as u64, shift: shift + places };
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
        return Some(digits as i64 as f64 / fraction.ten);
    }
    // The quotient times a power of two is between `low` and `low + 2`. If they round alike, so does all between.
    let zeros = digits.leading_zeros();
    let low = ((u128::from(digits << zeros) * u128::from(fraction.reciprocal)) >> 65) as i64;
    let power = f64::from_bits(u64::from(1023 + 65 - zeros - fraction.shift) << 52);
    (low as f64 == low.checked_add(2)? as f64).then_some(low as f64 * power)
}
