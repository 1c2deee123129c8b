//! Numbers: kept as digits until they are needed, and exact wherever JSON lets them be.

use std::borrow::Cow;
use std::cmp::Ordering;

use serde_json::Number;

use super::Item;
use super::decimal::Decimal;
use super::float::{self, ascii};

/// Whether serde_json was built with `arbitrary_precision`: only then does its number own a string.
pub(crate) const ARBITRARY_PRECISION: bool = std::mem::needs_drop::<Number>();

/// Every integer below this is an `f64`.
const EXACT_BELOW: u128 = 1 << 53;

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

impl<'t> Numeral<'t> {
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
                // With its digits, `-0` would pass for an integer.
                Some(Num::Int(0)) if ARBITRARY_PRECISION && number.as_f64().is_some_and(f64::is_sign_negative) => {
                    Some(Num::Float(-0.0))
                }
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
    pub(crate) fn to_int<T: TryFrom<i128> + TryFrom<u128>>(self) -> Option<T> {
        match self.decode() {
            Some(Num::Int(int)) => T::try_from(int).ok(),
            float => match self.written() {
                Some(text) => Some(Decimal::new(&text)).filter(|number| number.is_whole())?.truncated(),
                None => T::try_from(unrounded(float?.to_f64())?).ok(),
            },
        }
    }

    /// The number without its fraction, if that fits. Where a float has no room for a fraction, the digits decide.
    pub(crate) fn truncated(self) -> Option<i128> {
        match (self.decode()?, self.written()) {
            (Num::Int(int), _) => Some(int),
            (Num::Float(float), Some(text)) if float.abs() >= EXACT_BELOW as f64 => Decimal::new(&text).truncated(),
            (Num::Float(float), _) if float.abs() < i64::MAX as f64 => Some(float as i128),
            (Num::Float(float), _) => unrounded(float),
        }
    }

    /// The nearest `f32`, which may be infinite. Going through an `f64` would round twice.
    pub(crate) fn to_f32(self) -> Option<f32> {
        if let Numeral::Digits(digits) = self
            && let Some(float) = float::parse_f32(digits)
        {
            return Some(float);
        }
        match (self.written(), self.decode()?) {
            (Some(text), _) => text.parse().ok(),
            (_, Num::Int(int)) => Some(int as f32),
            (_, Num::Float(float)) => Some(narrow(float)),
        }
    }

    /// The digits of the input, where they are still known.
    #[inline]
    pub(crate) fn written(self) -> Option<Cow<'t, str>> {
        match self {
            Numeral::Digits(digits) => Some(ascii(digits).into()),
            Numeral::Json(number) if ARBITRARY_PRECISION => Some(number.to_string().into()),
            _ => None,
        }
    }

    /// Whether the shortest digits of the nearest `f64` have the same value.
    pub(crate) fn is_a_float(self) -> bool {
        let (Some(text), Some(float)) = (self.written(), self.to_f64()) else { return self.written().is_none() };
        Decimal::new(&text).compare(Decimal::new(&float.to_string())).is_eq()
    }

    /// The digits of an integer beyond 64 bits, which `decode` rounds.
    #[inline]
    pub(crate) fn long(self) -> Option<Cow<'t, str>> {
        if matches!(self, Numeral::Digits(digits) if digits.len() < 20) {
            return None;
        }
        let is_long = |text: &Cow<'_, str>| text != "-0" && !text.contains(['.', 'e', 'E']);
        self.written().filter(|text| is_long(text) && !matches!(self.decode(), Some(Num::Int(_))))
    }

    /// Compares exactly, whatever the length of an integer; `None` for a float beyond `f64`.
    #[inline]
    pub(crate) fn compare(self, other: Self) -> Option<Ordering> {
        match (self.decode(), other.decode()) {
            (Some(Num::Int(left)), Some(Num::Int(right))) => Some(left.cmp(&right)),
            // Rounding keeps order, so only a tie can hide a difference.
            (left, right) => match left.zip(right).and_then(|(left, right)| left.compare(right)) {
                rounded @ (None | Some(Ordering::Equal)) => self.compare_long(other).or(rounded),
                unequal => unequal,
            },
        }
    }

    /// The order of two numbers whose digits are known, if one is a long integer.
    #[inline(never)]
    fn compare_long(self, other: Self) -> Option<Ordering> {
        let exact = |numeral: Self| match numeral.decode() {
            Some(Num::Int(int)) => Some(int.to_string().into()),
            Some(Num::Float(_)) => numeral.written(),
            None => numeral.long(),
        };
        self.long().or_else(|| other.long())?;
        Some(Decimal::new(&exact(self)?).compare(Decimal::new(&exact(other)?)))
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
pub(crate) fn small_int(text: &[u8]) -> Option<i64> {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    let magnitude = float::natural(digits)?;
    if digits.len() == text.len() { Some(magnitude) } else { (magnitude != 0).then_some(-magnitude) }
}

fn decode_slowly(digits: &[u8]) -> Option<Num> {
    let int = if digits.contains(&b'.') { None } else { ascii(digits).parse::<i128>().ok() };
    match int.filter(|&int| int != 0).and_then(Num::int) {
        Some(int) => Some(int),
        None => float::parse(digits).map(Num::Float),
    }
}

/// An `f64` that lies just between two `f32`s was most likely rounded to there, from its shortest digits.
fn narrow(float: f64) -> f32 {
    let (below, above) = (float.next_down() as f32, float.next_up() as f32);
    if below == above { float as f32 } else { float.to_string().parse().unwrap_or(below) }
}

/// The integer that a float stands for. From 2^53 up, a float may be what parsing left of another integer, so only
/// round numbers such as `1e18` are believed there, and none where even integers are parsed as floats.
fn unrounded(float: f64) -> Option<i128> {
    let int = float as i128;
    let believed = int.unsigned_abs() < EXACT_BELOW || (int % 1_000_000 == 0 && Num::int(int).is_some());
    (believed && int as f64 == float).then_some(int)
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

    #[inline]
    pub(crate) fn numeral<'t>(self) -> Numeral<'t> {
        match self {
            Num::Int(int) => u64::try_from(int).map_or(Numeral::Signed(int as i64), Numeral::Unsigned),
            Num::Float(float) => Numeral::Float(float),
        }
    }

    /// Compares exactly: an integer is never rounded to a float first.
    #[inline]
    fn compare(self, other: Self) -> Option<Ordering> {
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
