//! The exact value of a number's text, for where `u64` and `f64` would lose digits.

use std::cmp::Ordering;

/// A number as `0.digits × 10^point`.
#[derive(Clone, Copy)]
pub(super) struct Decimal<'s> {
    negative: bool,
    /// The digits before the `.` and after it, with no zeros at either end of the two.
    digits: [&'s str; 2],
    point: i64,
}

impl<'s> Decimal<'s> {
    /// Reads a well-formed number, such as `12.0` or `-1.5e3`.
    pub(super) fn new(text: &'s str) -> Self {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (int, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let int = int.trim_start_matches(['-', '0']);
        let significant = if int.is_empty() { fraction.trim_start_matches('0') } else { fraction };
        let point = int.len() as i64 - (fraction.len() - significant.len()) as i64;
        let exponent = exponent.parse().unwrap_or(if exponent.starts_with('-') { i64::MIN } else { i64::MAX });
        match (int, significant.trim_end_matches('0')) {
            ("", "") => Decimal { negative: false, digits: [""; 2], point: 0 },
            (int, fraction) => Decimal {
                negative: text.starts_with('-'),
                digits: [if fraction.is_empty() { int.trim_end_matches('0') } else { int }, fraction],
                point: point.saturating_add(exponent),
            },
        }
    }

    fn digits(self) -> impl Iterator<Item = u8> {
        self.digits[0].bytes().chain(self.digits[1].bytes())
    }

    pub(super) fn is_whole(self) -> bool {
        (self.digits[0].len() + self.digits[1].len()) as i64 <= self.point
    }

    /// The number without its fraction, if that fits.
    pub(super) fn truncated<T: TryFrom<i128> + TryFrom<u128>>(self) -> Option<T> {
        let magnitude = self.magnitude()?;
        match self.negative {
            true => T::try_from(0i128.checked_sub_unsigned(magnitude)?).ok(),
            false => T::try_from(magnitude).ok(),
        }
    }

    fn magnitude(self) -> Option<u128> {
        let mut digits = self.digits();
        (0..self.point).try_fold(0u128, |sum, _| {
            sum.checked_mul(10)?.checked_add(digits.next().map_or(0, |digit| (digit - b'0').into()))
        })
    }

    pub(super) fn compare(self, other: Self) -> Ordering {
        let sign = |number: Self| if number.negative { -1 } else { i8::from(number.digits != [""; 2]) };
        let magnitudes = self.point.cmp(&other.point).then_with(|| self.digits().cmp(other.digits()));
        sign(self).cmp(&sign(other)).then(if self.negative { magnitudes.reverse() } else { magnitudes })
    }
}
