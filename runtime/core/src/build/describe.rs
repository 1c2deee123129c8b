//! How a message shows a value. Every program links this, so it does without a full printer of floats.

use std::borrow::Cow;

use crate::error::excerpt;
use crate::node::{Flaw, Node, Num, Numeral, View};

/// A few words for what a node is. They do not depend on whether it is from text or from a `Value`.
pub(crate) fn describe(node: Node<'_, '_>) -> Cow<'static, str> {
    match node.view_at_any_depth() {
        View::Missing => "no value".into(),
        View::Null => "null".into(),
        View::Bool(value) => if value { "`true`" } else { "`false`" }.into(),
        View::Number(numeral) => {
            number(numeral).map_or("a number".into(), |text| format!("the number {}", excerpt(&text)).into())
        }
        View::String(text) => format!("the string \"{}\"", excerpt(text.as_str())).into(),
        View::Array(_) => "an array".into(),
        View::Flawed(Flaw::NotFinite) => "a number".into(),
        View::Flawed(Flaw::LoneSurrogate) => "a string".into(),
        View::Object(_) | View::Flawed(_) => "an object".into(),
    }
}

fn number(numeral: Numeral<'_>) -> Option<Cow<'_, str>> {
    match numeral.decode() {
        Some(Num::Int(int)) => Some(format!("{}{}", if int < 0 { "-" } else { "" }, int.unsigned_abs() as u64).into()),
        Some(Num::Float(float)) => numeral.long().or_else(|| rounded(float).map(Cow::Owned)),
        None => numeral.written(),
    }
}

/// A float to fifteen digits, after `about` unless those are all that it has; `None` if it is too small to scale.
fn rounded(float: f64) -> Option<String> {
    let (sign, size) = (if float.is_sign_negative() { "-" } else { "" }, float.abs());
    let ten_to = |power: i32| format!("1e{power}").parse().unwrap_or(f64::NAN);
    // This guess, from the power of two, is never too low.
    let mut power = ((size.to_bits() >> 52) as i32 - 1022) * 30_103 / 100_000 + 1;
    while size < ten_to(power) && power > -290 {
        power -= 1;
    }
    let all = ((size * ten_to(14 - power) + 0.5) as u64).to_string();
    let (digits, power) = (all.trim_end_matches('0'), power + all.len() as i32 - 15);
    let text = match usize::try_from(power) {
        _ if size == 0.0 => "0.0".to_owned(),
        _ if size < 1e-290 => return None,
        Ok(power @ ..15) => {
            format!("{}.{}", &all[..=power], digits.get(power + 1..).filter(|rest| !rest.is_empty()).unwrap_or("0"))
        }
        Err(_) if power > -6 => format!("{}{digits}", &"0.0000"[..(1 - power) as usize]),
        _ => format!("{}{}{}e{power}", &digits[..1], if digits.len() > 1 { "." } else { "" }, &digits[1..]),
    };
    Some(format!("{}{sign}{text}", if text.parse() == Ok(size) { "" } else { "about " }))
}

#[cfg(test)]
mod tests {
    use super::rounded;

    #[test]
    fn short_floats_are_shown_whole_and_others_say_that_they_are_not() {
        for text in [
            "0.0",
            "-0.0",
            "1.5",
            "-300.0",
            "0.1",
            "0.00001",
            "1e-6",
            "2.5e-200",
            "1e15",
            "1e23",
            "1e300",
            "99.999",
            "123456789012345.0",
        ] {
            assert_eq!(rounded(text.parse().unwrap()).unwrap(), text);
        }
        assert_eq!(rounded(1.0 / 3.0).unwrap(), "about 0.333333333333333");
        assert_eq!(rounded(0.9999999999999999).unwrap(), "about 1.0");
        assert_eq!(rounded(f64::MAX).unwrap(), "about 1.79769313486232e308");
        assert_eq!(rounded(5e-324), None);
    }
}
