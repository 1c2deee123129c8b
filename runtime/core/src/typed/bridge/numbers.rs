//! Hands a number to a visitor as serde_json does.

use std::iter::once;

use serde_core::de::Visitor;
use serde_core::de::value::MapDeserializer;
use serde_json::Number;

use crate::node::Numeral;
use crate::read::NUMBER_KEY;
use crate::typed::Built;

/// An integer of 64 bits: unsigned unless it is negative, whichever type was asked for.
#[inline]
pub(super) fn visit_int<'a, V: Visitor<'a>>(int: i128, visitor: V) -> Built<V::Value> {
    if int < 0 { visitor.visit_i64(int as i64) } else { visitor.visit_u64(int as u64) }
}

/// Any other number, under `arbitrary_precision`. From text it comes as its digits, in a private map. A `Value` spares
/// that map where a Rust number has the same digits.
pub(super) fn visit_digits<'a, V: Visitor<'a>>(numeral: Numeral<'_>, number: &Number, visitor: V) -> Built<V::Value> {
    let is_spared = !matches!(numeral, Numeral::Digits(_));
    let float = number.as_f64().filter(|&float| Number::from_f64(float).as_ref() == Some(number));
    match (number.as_u128(), number.as_i128(), float) {
        (Some(int), ..) if is_spared => visitor.visit_u128(int),
        (_, Some(int @ ..0), _) if is_spared => visitor.visit_i128(int),
        (.., Some(float)) if is_spared => visitor.visit_f64(float),
        _ => visit_private_map(NUMBER_KEY, &number.to_string(), visitor),
    }
}

/// A map of one member, as which serde_json hands over text.
pub(super) fn visit_private_map<'a, V: Visitor<'a>>(key: &str, text: &str, visitor: V) -> Built<V::Value> {
    visitor.visit_map(MapDeserializer::new(once((key, text))))
}
