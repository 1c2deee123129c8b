//! `Deserialize` for `OneOrMany`. A format shows a value only once, so one that is not an array is offered again.

use std::any::type_name;
use std::fmt;
use std::marker::PhantomData;

use serde_core::de::value::{
    BorrowedStrDeserializer, EnumAccessDeserializer, MapAccessDeserializer, SeqAccessDeserializer,
};
use serde_core::de::{self, DeserializeSeed, EnumAccess, IgnoredAny, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde_core::{Deserialize, Deserializer, forward_to_deserialize_any};

use super::deserializer::{NodeDeserializer, ONE_OR_MANY};
use crate::typed::impls::one_or_many::OneOrMany;

impl<'de, T: Deserialize<'de>> Deserialize<'de> for OneOrMany<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let visitor = Either { is_human_readable: deserializer.is_human_readable(), value: PhantomData };
        // Ours can look at a value twice. Not every other format would pass over a newtype.
        if type_name::<D>() == type_name::<NodeDeserializer<'_, '_, '_>>() {
            return deserializer.deserialize_newtype_struct(ONE_OR_MANY, visitor);
        }
        deserializer.deserialize_any(visitor)
    }
}

struct Either<T> {
    is_human_readable: bool,
    value: PhantomData<T>,
}

impl<'de, T: Deserialize<'de>> Either<T> {
    fn one<D: Deserializer<'de>>(self, value: D) -> Result<OneOrMany<T>, D::Error> {
        T::deserialize(Again { value, is_human_readable: self.is_human_readable }).map(OneOrMany::One)
    }
}

macro_rules! one {
    ($($visit:ident: $ty:ty),*) => {$(
        fn $visit<E: de::Error>(self, value: $ty) -> Result<Self::Value, E> {
            self.one(value.into_deserializer())
        }
    )*};
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Either<T> {
    type Value = OneOrMany<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("one value or an array")
    }

    one!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64, visit_str: &str, visit_bytes: &[u8]);

    fn visit_borrowed_str<E: de::Error>(self, value: &'de str) -> Result<Self::Value, E> {
        self.one(BorrowedStrDeserializer::new(value))
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        T::deserialize(().into_deserializer()).map(OneOrMany::One)
    }

    fn visit_some<D: Deserializer<'de>>(self, value: D) -> Result<Self::Value, D::Error> {
        T::deserialize(value).map(OneOrMany::One)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        let mut map = Watched { map, has_ended: false };
        let one = self.one(MapAccessDeserializer::new(&mut map))?;
        match map.has_ended || map.next_key::<IgnoredAny>()?.is_none() {
            true => Ok(one),
            false => Err(de::Error::custom("expected no more keys")),
        }
    }

    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<Self::Value, A::Error> {
        self.one(EnumAccessDeserializer::new(tagged))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, seq: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(seq)).map(OneOrMany::Many)
    }
}

/// A map that knows whether it was read to its end. An enum takes one member, and not every format minds the rest.
struct Watched<A> {
    map: A,
    has_ended: bool,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Watched<A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.map.next_key_seed(seed).inspect(|key| self.has_ended = key.is_none())
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.map.next_value_seed(seed)
    }
}

/// A value that is not `null`. serde's own deserializers of one value do not let it stand for a newtype or for `Some`.
struct Again<D> {
    value: D,
    is_human_readable: bool,
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Again<D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.value.deserialize_any(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, D::Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.value.deserialize_enum(name, variants, visitor)
    }

    fn is_human_readable(&self) -> bool {
        self.is_human_readable
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct seq tuple
        tuple_struct map struct identifier ignored_any
    }
}
