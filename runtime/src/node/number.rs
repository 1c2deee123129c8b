//! Numbers: kept as digits until they are needed, and exact wherever JSON lets them be.

use std::cmp::Ordering;

use serde_json::Number;

use super::Item;
use super::float::{self, ascii};

/// Whether serde_json was built with `arbitrary_precision`: only then does its number own a string.
const ARBITRARY_PRECISION: bool = std::mem::needs_drop::<Number>();

/// A number as it is stored.
#[derive(Clone, Copy)]
pub enum Numeral<'t> {
    /// Well-formed JSON text.
    Digits(&'t [u8]),
    /// Part of a `Value`.
    Json(&'t Number),
    /// An integer from zero up.
    Unsigned(u64),
    /// An integer that may be negative.
    Signed(i64),
    /// A finite float.
    Float(f64),
}

/// A number's value.
#[derive(Clone, Copy, Debug)]
pub enum Num {
    /// An integer from `i64::MIN` to `u64::MAX`.
    Int(i128),
    /// Any other number.
    Float(f64),
}

/// A whole number of any Rust type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Whole {
    negative: bool,
    magnitude: u128,
}

impl Numeral<'_> {
    /// The value that a `serde_json::Value` would hold; `None` beyond `f64`.
    #[inline]
    pub(crate) fn decode(self) -> Option<Num> {
        match self {
            Numeral::Digits(digits) => match small_int(digits) {
                Some(int) => Some(Num::Int(int.into())),
                None => decode_slowly(digits),
            },
            Numeral::Json(number) => match number.as_i128().and_then(Num::int) {
                None => number.as_f64().map(Num::Float),
                int => int,
            },
            Numeral::Unsigned(int) => Some(Num::Int(int.into())),
            Numeral::Signed(int) => Some(Num::Int(int.into())),
            Numeral::Float(float) => Some(Num::Float(float)),
        }
    }

    /// The nearest `f64`, if there is one.
    #[inline]
    pub(crate) fn to_f64(self) -> Option<f64> {
        match self {
            Numeral::Digits(digits) => float::parse(digits),
            _ => self.decoded_f64(),
        }
    }

    fn decoded_f64(self) -> Option<f64> {
        self.decode().map(Num::to_f64)
    }

    /// The number as `T`, if it is whole, in range, and has not been rounded.
    #[inline]
    pub(crate) fn to_int<T: TryFrom<i128> + TryFrom<u128>>(self) -> Option<T> {
        if let Numeral::Digits(digits) = self
            && let Some(int) = small_int(digits)
        {
            return T::try_from(i128::from(int)).ok();
        }
        self.any_to_int()
    }

    #[inline(never)]
    fn any_to_int<T: TryFrom<i128> + TryFrom<u128>>(self) -> Option<T> {
        match self.whole()? {
            Whole { negative: false, magnitude } => T::try_from(magnitude).ok(),
            Whole { negative: true, magnitude } => T::try_from(0i128.checked_sub_unsigned(magnitude)?).ok(),
        }
    }

    fn whole(self) -> Option<Whole> {
        let int = match self {
            Numeral::Digits(digits) => return Whole::parse(ascii(digits)),
            _ => match self.decode()? {
                Num::Int(int) => int,
                Num::Float(float) => match self {
                    Numeral::Json(number) if ARBITRARY_PRECISION => return Whole::parse(&number.to_string()),
                    _ => unrounded(float)?,
                },
            },
        };
        Some(Whole { negative: int < 0, magnitude: int.unsigned_abs() })
    }

    /// The number as serde_json would have parsed it.
    #[inline]
    pub(crate) fn to_json(self) -> Option<Number> {
        match self {
            Numeral::Json(number) => Some(number.clone()),
            Numeral::Digits(digits) if ARBITRARY_PRECISION => ascii(digits).parse().ok(),
            _ => match self.decode()? {
                Num::Int(int) => Some(u64::try_from(int).map_or_else(|_| Number::from(int as i64), Number::from)),
                Num::Float(float) => Number::from_f64(float),
            },
        }
    }
}

/// An integer of up to 19 digits that fits `i64`. `-0` is left out, because serde_json makes it a float.
#[inline]
fn small_int(text: &[u8]) -> Option<i64> {
    match text {
        [b'-', digits @ ..] => float::natural(digits).filter(|&magnitude| magnitude != 0).map(|magnitude| -magnitude),
        digits => float::natural(digits),
    }
}

fn decode_slowly(digits: &[u8]) -> Option<Num> {
    let int = if digits.contains(&b'.') { None } else { ascii(digits).parse::<i128>().ok() };
    match int.filter(|&int| int != 0).and_then(Num::int) {
        Some(int) => Some(int),
        None => float::parse(digits).map(Num::Float),
    }
}

/// The integer that a float stands for. From 2^53 up, a float may be what parsing left of another integer, so only
/// round numbers such as `1e18` are believed there, and none where even integers are parsed as floats.
fn unrounded(float: f64) -> Option<i128> {
    let int = float as i128;
    let believed = int.unsigned_abs() < 1 << 53 || (int % 1_000_000 == 0 && Num::int(int).is_some());
    (believed && int as f64 == float).then_some(int)
}

impl Whole {
    /// Reads well-formed digits exactly, such as `12.0` or `1.5e3`.
    fn parse(text: &str) -> Option<Self> {
        let unsigned = text.trim_start_matches('-');
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (int, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = || int.bytes().chain(fraction.bytes());
        let zeros = digits().rev().take_while(|&digit| digit == b'0').count();
        let magnitude = digits()
            .take(int.len() + fraction.len() - zeros)
            .try_fold(0u128, |sum, digit| sum.checked_mul(10)?.checked_add((digit - b'0').into()))?;
        if magnitude == 0 {
            return Some(Whole { negative: false, magnitude });
        }
        let scale = exponent.parse::<i64>().ok()?.checked_add(zeros as i64 - fraction.len() as i64)?;
        let magnitude = magnitude.checked_mul(10u128.checked_pow(u32::try_from(scale).ok()?)?)?;
        Some(Whole { negative: text.starts_with('-'), magnitude })
    }
}

impl Num {
    /// An integer, if it fits `i64` or `u64`.
    #[inline]
    pub(crate) fn int(int: i128) -> Option<Self> {
        (i128::from(i64::MIN)..=i128::from(u64::MAX)).contains(&int).then_some(Num::Int(int))
    }

    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        match self {
            Num::Int(int) => i64::try_from(int).map_or(int as u64 as f64, |int| int as f64),
            Num::Float(float) => float,
        }
    }

    #[inline]
    pub(crate) fn item<'a, 't>(self) -> Item<'a, 't> {
        match self {
            Num::Int(int) => u64::try_from(int).map_or(Item::Signed(int as i64), Item::Unsigned),
            Num::Float(float) => Item::Float(float),
        }
    }

    /// Compares exactly: an integer is never rounded to a float first.
    #[inline]
    pub(crate) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Num::Int(left), Num::Int(right)) => Some(left.cmp(&right)),
            (Num::Float(left), Num::Float(right)) => left.partial_cmp(&right),
            (Num::Int(int), Num::Float(float)) => compare_mixed(int, float),
            (Num::Float(float), Num::Int(int)) => compare_mixed(int, float).map(Ordering::reverse),
        }
    }
}

#[inline]
fn compare_mixed(int: i128, float: f64) -> Option<Ordering> {
    // Rounding keeps order, so only a tie can hide a difference, and then the float is whole.
    match Num::Int(int).to_f64().partial_cmp(&float)? {
        Ordering::Equal => Some(int.cmp(&(float as i128))),
        unequal => Some(unequal),
    }
}
