//! The parts of an array, of an object and of an enum's variant, as serde asks for them.

use std::marker::PhantomData;

use serde_core::de::{DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};

use super::NodeDeserializer;
use super::key::read_key;
use crate::build::Fault;
use crate::error::excerpt;
use crate::node::{Array, Elements, Members, Object, Text};
use crate::typed::Built;
use crate::typed::misfits::wrong_length;

impl<'a, 't> NodeDeserializer<'_, 'a, 't> {
    #[inline]
    pub(super) fn array<V: Visitor<'a>>(self, array: Array<'a, 't>, visitor: V) -> Built<V::Value> {
        let mut access = Sequence { parent: self, rest: array.iter() };
        let value = visitor.visit_seq(&mut access)?;
        match access.rest.len() {
            0 => Ok(value),
            left => Err(wrong_length(self.node, array.len() - left, array.len())),
        }
    }

    pub(super) fn object<V: Visitor<'a>>(self, object: Object<'a, 't>, visitor: V) -> Built<V::Value> {
        let mut access = Entries { value: self, object, rest: object.iter_with_failed() };
        let value = visitor.visit_map(&mut access)?;
        match access.rest.next() {
            None => Ok(value),
            Some((key, _)) => {
                Err(Fault::invalid(self.node, format!("expected no more keys, found `{}`", excerpt(key.as_str())))
                    .into())
            }
        }
    }
}

struct Sequence<'c, 'a, 't> {
    parent: NodeDeserializer<'c, 'a, 't>,
    rest: Elements<'a, 't>,
}

impl<'a> SeqAccess<'a> for Sequence<'_, 'a, '_> {
    type Error = Box<Fault>;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Built<Option<S::Value>> {
        self.rest.next().map(|node| NodeDeserializer { node, ..self.parent }.seed(seed)).transpose()
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// The members of an object. Those whose field failed are offered too, so that an `Option` can forgive them.
struct Entries<'c, 'a, 't> {
    value: NodeDeserializer<'c, 'a, 't>,
    object: Object<'a, 't>,
    rest: Members<'a, 't>,
}

impl<'a> MapAccess<'a> for Entries<'_, 'a, '_> {
    type Error = Box<Fault>;

    fn next_key_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Built<Option<S::Value>> {
        let Some((key, value)) = self.rest.next() else { return Ok(None) };
        self.value.node = value;
        read_key(self.value, self.object, key, seed).map(Some).map_err(|fault| fault.placed(value))
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Built<S::Value> {
        self.value.seed(seed)
    }
}

/// A variant written as `{"tag": content}`.
pub(super) struct Tagged<'c, 'a, 't> {
    pub(super) object: Object<'a, 't>,
    pub(super) tag: Text<'a, 't>,
    pub(super) content: NodeDeserializer<'c, 'a, 't>,
}

impl<'c, 'a, 't> EnumAccess<'a> for Tagged<'c, 'a, 't> {
    type Error = Box<Fault>;
    type Variant = NodeDeserializer<'c, 'a, 't>;

    fn variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Built<(S::Value, Self::Variant)> {
        Ok((read_key(self.content, self.object, self.tag, seed)?, self.content))
    }
}

impl<'a> VariantAccess<'a> for NodeDeserializer<'_, 'a, '_> {
    type Error = Box<Fault>;

    fn unit_variant(self) -> Built<()> {
        self.seed(PhantomData)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Built<S::Value> {
        self.seed(seed)
    }

    fn tuple_variant<V: Visitor<'a>>(self, _: usize, visitor: V) -> Built<V::Value> {
        self.deserialize_seq(visitor).map_err(|fault| fault.placed(self.node))
    }

    fn struct_variant<V: Visitor<'a>>(self, fields: &'static [&'static str], visitor: V) -> Built<V::Value> {
        self.tuple_variant(fields.len(), visitor)
    }
}
