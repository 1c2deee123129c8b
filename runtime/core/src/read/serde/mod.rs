//! Reads any self-describing serde format, keeping what the plan names and ignoring the rest.

mod key;
mod members;

use std::cell::Cell;
use std::fmt;

use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use self::key::KeySeed;
use self::members::Kept;
use super::{FREE_SLOTS, read_fragment, too_deep};
use crate::node::{Arena, Depth, Flaw, Item, MAX_DEPTH, Member, Node, Table, Text, View};
use crate::plan::{Plan, Resolved};

/// The only key of the map as which serde_json hands over a number, under `arbitrary_precision`.
pub(crate) const NUMBER_KEY: &str = "$serde_json::private::Number";
/// The variant as which ciborium hands over a tagged value.
const CBOR_TAG: &str = "@@TAGGED@@";

pub(crate) fn read_serde<'a, 't, D: Deserializer<'a>>(
    arena: &Arena<'a, 't>,
    deserializer: D,
    plan: Plan<'t>,
) -> Result<Node<'a, 't>, D::Error> {
    Ok(arena
        .node(Seed { arena, plan, room: MAX_DEPTH, spare_slots: &Cell::new(FREE_SLOTS) }.deserialize(deserializer)?))
}

#[derive(Clone, Copy)]
struct Seed<'r, 'a, 't> {
    arena: &'r Arena<'a, 't>,
    plan: Plan<'t>,
    /// How many more containers may open.
    room: Depth,
    /// How many more slots have been paid for than objects have taken.
    spare_slots: &'r Cell<isize>,
}

impl<'a, 't> Seed<'_, 'a, 't> {
    fn child(self, plan: Plan<'t>) -> Self {
        Seed { plan, ..self }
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
        let numbers = self.arena.filled(bytes.len(), |index| Item::Unsigned(bytes[index].into()));
        let bytes = &*self.arena.room_for::<u8>(bytes.len()).alloc_slice_copy(bytes);
        Ok(self.arena.noted(Item::Array(numbers), |note| note.bytes = Some(bytes)))
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut seq: A) -> Result<Self::Value, A::Error> {
        self.enter()?;
        let plan = self.plan.resolve();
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
        let (mut members, mut buffer) = (Kept::new(self.arena, self.plan.resolve(), self.spare_slots), String::new());
        // A key is inside the map, unless that turns out to be a number.
        let keys = Seed { plan: Plan::Whole, room: self.room.saturating_sub(1), ..self };
        let mut next = map.next_key_seed(KeySeed(&keys, &mut buffer))?;
        if next.is_some_and(|key| key.as_str(&buffer) == NUMBER_KEY) {
            return self.private_number(&map.next_value::<String>()?);
        }
        self.enter()?;
        while let Some(key) = next {
            match members.find(key.as_str(&buffer)) {
                Some((slot, plan)) => members.add(slot, key, &buffer, map.next_value_seed(self.child(plan))?),
                None => drop(map.next_value::<IgnoredAny>()?),
            }
            next = map.next_key_seed(KeySeed(&keys, &mut buffer))?;
        }
        members.finish()
    }

    /// A tag is looked through. YAML's `!Circle 3` is noted, for what reads it as JSON spells it: `{"Circle": 3}`.
    fn visit_enum<A: EnumAccess<'a>>(mut self, tagged: A) -> Result<Self::Value, A::Error> {
        self.enter()?;
        let mut buffer = String::new();
        let (tag, content) = tagged.variant_seed(KeySeed(&self.child(Plan::Whole), &mut buffer))?;
        if tag.as_str(&buffer) == CBOR_TAG {
            return content.newtype_variant_seed(self);
        }
        let key = tag.keep(self.arena, &buffer);
        let (plan, arena) = (self.plan.resolve(), self.arena);
        let is_named = matches!(plan, Resolved::Parts(_)) && plan.member(key.as_str()).is_some();
        Ok(match content.newtype_variant_seed(if is_named { self.child(Plan::Whole) } else { self })? {
            Item::Null => arena
                .noted(Table::unsorted(arena, &[Member { key, value: Item::Null }]), |note| note.lone_tag = Some(key)),
            value => arena.noted(value, |note| (note.tag, note.is_named) = (Some(key), is_named)),
        })
    }
}

/// Whether `V` is this module's visitor, which takes tags and the digits of numbers from any deserializer.
#[inline]
pub(crate) fn is_our_visitor<V>() -> bool {
    std::any::type_name::<V>() == std::any::type_name::<Seed<'_, '_, '_>>()
}
