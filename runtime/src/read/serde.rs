//! Reads any self-describing serde format, keeping what the plan names and ignoring the rest.

use std::fmt;

use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, IgnoredAny, MapAccess, SeqAccess, VariantAccess,
    Visitor,
};

use super::{Plan, Resolver, read_fragment, too_deep};
use crate::node::{Arena, Depth, Flaw, Item, MAX_DEPTH, Member, Node, Table, Text, View};

/// The only key of the map as which serde_json hands over a number, under `arbitrary_precision`.
const NUMBER_KEY: &str = "$serde_json::private::Number";

pub(crate) fn read_serde<'a, 't, D: Deserializer<'a>>(
    arena: &Arena<'a, 't>,
    deserializer: D,
    plan: Plan<'t>,
) -> Result<Node<'a, 't>, D::Error> {
    let resolver = &mut Resolver::new(arena.bump());
    Ok(arena.node(Seed { arena, resolver, plan, room: MAX_DEPTH }.deserialize(deserializer)?))
}

struct Seed<'r, 'a, 't> {
    arena: &'r Arena<'a, 't>,
    resolver: &'r mut Resolver<'t>,
    plan: Plan<'t>,
    /// How many more containers may open.
    room: Depth,
}

impl<'a, 't> Seed<'_, 'a, 't> {
    fn child(&mut self, plan: Plan<'t>) -> Seed<'_, 'a, 't> {
        Seed { arena: self.arena, resolver: self.resolver, plan, room: self.room }
    }

    fn enter<E: de::Error>(&mut self) -> Result<(), E> {
        self.room = self.room.checked_sub(1).ok_or_else(|| E::custom(too_deep()))?;
        Ok(())
    }

    fn digits(&self, number: impl ToString) -> Item<'a, 't> {
        Item::Digits(self.arena.str(&number.to_string()).as_bytes())
    }

    /// The number in the map of [`NUMBER_KEY`]. A document could spell that map out, so the digits are checked.
    fn private_number<E: de::Error>(&self, digits: &str) -> Result<Item<'a, 't>, E> {
        let digits = self.arena.str(digits.trim());
        match read_fragment(self.arena, Text::Temporary(digits), Plan::SCALAR, 0).map(Node::view) {
            Ok(View::Number(_)) => Ok(Item::Digits(digits.as_bytes())),
            _ => Err(E::invalid_value(de::Unexpected::Str(digits), &"a number")),
        }
    }
}

impl<'a, 't> DeserializeSeed<'a> for Seed<'_, 'a, 't> {
    type Value = Item<'a, 't>;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'a, 't> Visitor<'a> for Seed<'_, 'a, 't> {
    type Value = Item<'a, 't>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("any value")
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(Item::Null)
    }

    fn visit_none<E>(self) -> Result<Self::Value, E> {
        Ok(Item::Null)
    }

    fn visit_some<D: Deserializer<'a>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'a>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Self::Value, E> {
        Ok(Item::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Self::Value, E> {
        Ok(Item::Signed(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Self::Value, E> {
        Ok(Item::Unsigned(value))
    }

    fn visit_i128<E>(self, value: i128) -> Result<Self::Value, E> {
        Ok(self.digits(value))
    }

    fn visit_u128<E>(self, value: u128) -> Result<Self::Value, E> {
        Ok(self.digits(value))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Self::Value, E> {
        Ok(if value.is_finite() { Item::Float(value) } else { Item::Flawed(Flaw::NotFinite) })
    }

    fn visit_borrowed_str<E>(self, value: &'a str) -> Result<Self::Value, E> {
        Ok(Item::Borrowed(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Self::Value, E> {
        Ok(Item::Temporary(self.arena.str(value)))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        Ok(Item::Array(self.arena.bump().alloc_slice_fill_iter(bytes.iter().map(|&byte| Item::Unsigned(byte.into())))))
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut seq: A) -> Result<Self::Value, A::Error> {
        self.enter()?;
        let plan = self.resolver.resolve(&self.plan);
        let mut items = Vec::new();
        while items.len() < plan.limit() {
            match seq.next_element_seed(self.child(plan.element()))? {
                Some(item) => items.push(item),
                None => return Ok(Item::Array(self.arena.copy(&items))),
            }
        }
        while seq.next_element::<IgnoredAny>()?.is_some() {}
        Ok(Item::Array(self.arena.copy(&items)))
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self::Value, A::Error> {
        let plan = self.resolver.resolve(&self.plan);
        let (mut members, mut buffer) = (Vec::new(), String::new());
        let mut next = map.next_key_seed(KeySeed(&mut buffer))?;
        if next.is_some_and(|key| key.as_str(&buffer) == NUMBER_KEY) {
            return self.private_number(&map.next_value::<String>()?);
        }
        self.enter()?;
        while let Some(key) = next {
            match plan.member(key.as_str(&buffer)) {
                Some(plan) => {
                    let key = key.keep(self.arena, &buffer);
                    members.push(Member { key, value: map.next_value_seed(self.child(plan))? });
                }
                None => drop(map.next_value::<IgnoredAny>()?),
            }
            next = map.next_key_seed(KeySeed(&mut buffer))?;
        }
        Ok(Table::last_wins(self.arena, &mut members))
    }

    /// A tagged value, such as YAML's `!Circle 3`, reads as JSON spells it: `{"Circle": 3}`.
    fn visit_enum<A: EnumAccess<'a>>(mut self, tagged: A) -> Result<Self::Value, A::Error> {
        self.enter()?;
        let mut buffer = String::new();
        let (tag, content) = tagged.variant_seed(KeySeed(&mut buffer))?;
        let key = tag.keep(self.arena, &buffer);
        let value = content.newtype_variant_seed(self.child(Plan::Whole))?;
        Ok(Table::last_wins(self.arena, &mut [Member { key, value }]))
    }
}

/// A key that is borrowed from the input, or else is in the buffer of its [`KeySeed`].
#[derive(Clone, Copy)]
enum MapKey<'a> {
    Borrowed(&'a str),
    Buffered,
}

impl<'a> MapKey<'a> {
    fn as_str<'b>(self, buffer: &'b str) -> &'b str
    where
        'a: 'b,
    {
        if let MapKey::Borrowed(key) = self { key } else { buffer }
    }

    fn keep<'t>(self, arena: &Arena<'a, 't>, buffer: &str) -> Text<'a, 't> {
        if let MapKey::Borrowed(key) = self { Text::Borrowed(key) } else { Text::Temporary(arena.str(buffer)) }
    }
}

/// Reads a key. Scalars that other formats allow as keys become the strings that JSON would have.
struct KeySeed<'b>(&'b mut String);

impl KeySeed<'_> {
    fn buffer<'a, E: de::Error>(self, key: impl fmt::Display) -> Result<MapKey<'a>, E> {
        self.0.clear();
        fmt::write(self.0, format_args!("{key}")).map_err(E::custom)?;
        Ok(MapKey::Buffered)
    }
}

impl<'a> DeserializeSeed<'a> for KeySeed<'_> {
    type Value = MapKey<'a>;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! buffered_keys {
    ($($visit:ident: $ty:ty),*) => {$(
        fn $visit<E: de::Error>(self, key: $ty) -> Result<Self::Value, E> {
            self.buffer(key)
        }
    )*};
}

impl<'a> Visitor<'a> for KeySeed<'_> {
    type Value = MapKey<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a key that is a string or another scalar")
    }

    fn visit_borrowed_str<E>(self, key: &'a str) -> Result<Self::Value, E> {
        Ok(MapKey::Borrowed(key))
    }

    fn visit_bytes<E: de::Error>(self, key: &[u8]) -> Result<Self::Value, E> {
        self.buffer(String::deserialize(de::value::BytesDeserializer::<E>::new(key))?)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        self.buffer("null")
    }

    buffered_keys!(visit_str: &str, visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);
}
