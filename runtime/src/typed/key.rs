//! Hands an object's key to a `Deserialize` type: a string, or the number, boolean or variant that it spells.

use serde_core::de::{Deserializer, Error as _, IntoDeserializer, Unexpected, Visitor};
use serde_core::forward_to_deserialize_any;

use super::Built;
use crate::eval::Fault;
use crate::node::Text;

pub(super) struct KeyDeserializer<'a, 't>(pub(super) Text<'a, 't>);

macro_rules! parsed {
    ($($deserialize:ident $visit:ident),*) => {$(
        fn $deserialize<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
            let key = self.0.as_str();
            // Rust reads more than JSON does, and two spellings of one key would lose a member.
            let digits = key.trim_start_matches('-').as_bytes();
            match key.parse() {
                Ok(parsed) if !matches!(digits, [b'+', ..] | [b'0', b'0'..=b'9', ..]) => visitor.$visit(parsed),
                _ => Err(Box::<Fault>::invalid_value(Unexpected::Str(key), &visitor)),
            }
        }
    )*};
}

impl<'a> Deserializer<'a> for KeyDeserializer<'a, '_> {
    type Error = Box<Fault>;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        match self.0 {
            Text::Borrowed(text) => visitor.visit_borrowed_str(text),
            Text::Temporary(text) => visitor.visit_str(text),
        }
    }

    parsed!(
        deserialize_bool visit_bool, deserialize_f32 visit_f32, deserialize_f64 visit_f64,
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32, deserialize_i64 visit_i64,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32, deserialize_u64 visit_u64,
        deserialize_i128 visit_i128, deserialize_u128 visit_u128
    );

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, _: &'static str, visitor: V) -> Built<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Built<V::Value> {
        visitor.visit_enum(self.0.as_str().into_deserializer())
    }

    forward_to_deserialize_any! {
        <V: Visitor<'a>>
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
