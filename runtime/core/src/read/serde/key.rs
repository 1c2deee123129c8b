//! The keys of another format's maps. Those that are not strings get the text that JSON would have for them.

use std::fmt::{self, Write};

use serde_core::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::Seed;
use crate::node::{Arena, Item, Node, Num, Text, View};

/// A key, whose text is in the buffer of its [`KeySeed`] unless it is borrowed.
#[derive(Clone, Copy)]
pub(super) enum MapKey<'a, 't> {
    Borrowed(&'a str),
    Buffered,
    /// It is this value, which is not a string.
    Foreign(Node<'a, 't>),
}

impl<'a, 't> MapKey<'a, 't> {
    pub(super) fn as_str<'b>(self, buffer: &'b str) -> &'b str
    where
        'a: 'b,
    {
        if let MapKey::Borrowed(key) = self { key } else { buffer }
    }

    pub(super) fn keep(self, arena: &Arena<'a, 't>, buffer: &str) -> Text<'a, 't> {
        if let MapKey::Borrowed(key) = self { Text::Borrowed(key) } else { Text::Temporary(arena.str(buffer)) }
    }
}

/// Reads a key, with what reads any value, and a buffer.
pub(super) struct KeySeed<'r, 'a, 't>(pub(super) &'r Seed<'r, 'a, 't>, pub(super) &'r mut String);

impl<'a, 't> KeySeed<'_, 'a, 't> {
    fn buffer<E: de::Error>(self, key: MapKey<'a, 't>, text: impl fmt::Display) -> Result<MapKey<'a, 't>, E> {
        self.1.clear();
        write!(self.1, "{text}").map(|()| key).map_err(E::custom)
    }

    fn foreign<E: de::Error>(self, item: Item<'a, 't>, text: Option<&dyn fmt::Display>) -> Result<MapKey<'a, 't>, E> {
        let node = self.0.arena.node(item);
        self.buffer(MapKey::Foreign(node), text.unwrap_or(&Spelt(node)))
    }
}

impl<'a, 't> DeserializeSeed<'a> for KeySeed<'_, 'a, 't> {
    type Value = MapKey<'a, 't>;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($visit:ident: $ty:ty),*) => {$(
        fn $visit<E: de::Error>(self, key: $ty) -> Result<Self::Value, E> {
            let item = self.0.$visit(key)?;
            self.foreign(item, Some(&key))
        }
    )*};
}

impl<'a, 't> Visitor<'a> for KeySeed<'_, 'a, 't> {
    type Value = MapKey<'a, 't>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a key")
    }

    fn visit_borrowed_str<E>(self, key: &'a str) -> Result<Self::Value, E> {
        Ok(MapKey::Borrowed(key))
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Self::Value, E> {
        self.buffer(MapKey::Buffered, key)
    }

    fn visit_bytes<E: de::Error>(self, key: &[u8]) -> Result<Self::Value, E> {
        let (item, text) = (self.0.visit_bytes(key)?, std::str::from_utf8(key).ok());
        self.foreign(item, text.as_ref().map(|text| text as _))
    }

    fn visit_none<E: de::Error>(self) -> Result<Self::Value, E> {
        self.visit_unit()
    }

    fn visit_enum<A: EnumAccess<'a>>(self, key: A) -> Result<Self::Value, A::Error> {
        self.0.visit_enum(key).and_then(|item| self.foreign(item, None))
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        self.foreign(Item::Null, None)
    }

    fn visit_seq<A: SeqAccess<'a>>(self, key: A) -> Result<Self::Value, A::Error> {
        self.0.visit_seq(key).and_then(|item| self.foreign(item, None))
    }

    fn visit_map<A: MapAccess<'a>>(self, key: A) -> Result<Self::Value, A::Error> {
        self.0.visit_map(key).and_then(|item| self.foreign(item, None))
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);
}

/// A key much as JSON would spell it. The keys inside it are not quoted again, which would double them at each level.
struct Spelt<'a, 't>(Node<'a, 't>);

impl fmt::Display for Spelt<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(tag) = self.0.tag() {
            write!(f, "!{} ", tag.as_str())?;
        }
        match self.0.view() {
            View::Bool(value) => value.fmt(f),
            View::Number(numeral) => match (numeral.written(), numeral.decode()) {
                (Some(digits), _) => digits.fmt(f),
                (_, Some(Num::Int(int))) => int.fmt(f),
                (_, number) => number.map_or(f64::NAN, Num::to_f64).fmt(f),
            },
            View::String(text) => write!(f, "{:?}", text.as_str()),
            View::Array(_) | View::Object(_) => {
                let (open, close) = if let View::Array(_) = self.0.view() { ('[', ']') } else { ('{', '}') };
                f.write_char(open)?;
                for child in self.0.children().into_iter().flatten() {
                    let (comma, colon) = (if child.index > 0 { "," } else { "" }, child.key.map_or("", |_| ":"));
                    write!(f, "{comma}{}{colon}{}", child.key.unwrap_or_default(), Spelt(child.node))?;
                }
                f.write_char(close)
            }
            View::Null | View::Missing | View::Flawed(_) => f.write_str("null"),
        }
    }
}
