//! Hands an object's key to a `Deserialize` type: a string, or the number, boolean or variant that it spells.

use serde_core::de::{DeserializeSeed, Deserializer, Error as _, IntoDeserializer, Unexpected, Visitor};
use serde_core::forward_to_deserialize_any;

use super::{NodeDeserializer, Way};
use crate::build::Fault;
use crate::node::{Num, Object, Text};
use crate::typed::Built;
use crate::typed::bridge::numbers::visit_int;

/// Reads the key of a member of `object`, whose value is in `member`.
pub(super) fn read_key<'a, 't, S: DeserializeSeed<'a>>(
    member: NodeDeserializer<'_, 'a, 't>,
    object: Object<'a, 't>,
    key: Text<'a, 't>,
    seed: S,
) -> Built<S::Value> {
    member.way.offer(|way| match member.node.foreign_key(key.as_str()) {
        Some(node) if way.is_serdes() || !(node.is_scalar() || node.bytes() == Some(key.as_str().as_bytes())) => {
            seed.deserialize(NodeDeserializer { node, way, ..member })
        }
        _ => {
            let has_twin = key.as_str() == "-0" && !object.get("0").is_missing();
            seed.deserialize(KeyDeserializer { key, way, has_twin, is_compact: member.cx.is_compact.get() })
        }
    })
}

struct KeyDeserializer<'w, 'a, 't> {
    key: Text<'a, 't>,
    way: Way<'w>,
    /// Whether it is `-0`, beside a `0`.
    has_twin: bool,
    is_compact: bool,
}

pub(super) fn visit_text<'a, V: Visitor<'a>>(text: Text<'a, '_>, visitor: V) -> Built<V::Value> {
    match text {
        Text::Borrowed(text) => visitor.visit_borrowed_str(text),
        Text::Temporary(text) => visitor.visit_str(text),
    }
}

pub(super) fn visit_bytes<'a, V: Visitor<'a>>(text: Text<'a, '_>, visitor: V) -> Built<V::Value> {
    match text {
        Text::Borrowed(text) => visitor.visit_borrowed_bytes(text.as_bytes()),
        Text::Temporary(text) => visitor.visit_bytes(text.as_bytes()),
    }
}

pub(super) fn visit_unit_variant<'a, V: Visitor<'a>>(name: &str, visitor: V) -> Built<V::Value> {
    visitor.visit_enum(name.into_deserializer())
}

macro_rules! parsed {
    ($is_narrow:literal: $($deserialize:ident $visit:ident),*) => {$(
        fn $deserialize<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
            let key = self.key.as_str();
            // Rust reads more than JSON does, and two spellings of one key would lose a member.
            let is_odd = matches!(key.trim_start_matches('-').as_bytes(), [b'+', ..] | [b'0', b'0'..=b'9', ..]);
            match (key.parse().ok().and_then(Num::int), key.parse()) {
                _ if is_odd || self.has_twin => Err(Box::<Fault>::invalid_value(Unexpected::Str(key), &visitor)),
                (Some(Num::Int(int)), _) if $is_narrow && key != "-0" && self.way.is_serdes() => visit_int(int, visitor),
                (_, Ok(parsed)) => visitor.$visit(parsed),
                (_, Err(_)) => Err(Box::<Fault>::invalid_value(Unexpected::Str(key), &visitor)),
            }
        }
    )*};
}

impl<'a> Deserializer<'a> for KeyDeserializer<'_, 'a, '_> {
    type Error = Box<Fault>;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        visit_text(self.key, visitor)
    }

    parsed!(true:
        deserialize_f32 visit_f32, deserialize_f64 visit_f64,
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32, deserialize_i64 visit_i64,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32, deserialize_u64 visit_u64
    );
    parsed!(false: deserialize_bool visit_bool, deserialize_i128 visit_i128, deserialize_u128 visit_u128);

    fn deserialize_bytes<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        if self.way.is_serdes() { visit_bytes(self.key, visitor) } else { visit_text(self.key, visitor) }
    }

    fn deserialize_byte_buf<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        self.deserialize_bytes(visitor)
    }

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
        visit_unit_variant(self.key.as_str(), visitor)
    }

    fn is_human_readable(&self) -> bool {
        !(self.is_compact && self.way.is_serdes())
    }

    forward_to_deserialize_any! {
        <V: Visitor<'a>>
        char str string unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
