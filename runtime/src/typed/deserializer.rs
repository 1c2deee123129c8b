//! Hands a node to a `Deserialize` type, with no `Value` in between.

use std::fmt::{self, Display};
use std::marker::PhantomData;

use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, Expected, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};
use serde_core::forward_to_deserialize_any;

use super::key::KeyDeserializer;
use super::{Built, Select, is_excused, refuse};
use crate::error::{ErrorKind, excerpt};
use crate::eval::{Cx, Fault};
use crate::node::{Array, Elements, Members, Node, Num, Text, View};

pub(super) fn deserialize<'a, 't, T: Deserialize<'a>>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T> {
    NodeDeserializer { cx, node }.seed(PhantomData)
}

#[derive(Clone, Copy)]
struct NodeDeserializer<'c, 'a, 't> {
    cx: &'c Cx<'a, 't>,
    node: Node<'a, 't>,
}

impl<'a, 't> NodeDeserializer<'_, 'a, 't> {
    /// Deserializes, and places any error that has no place at this node.
    #[inline]
    fn seed<S: DeserializeSeed<'a>>(self, seed: S) -> Built<S::Value> {
        seed.deserialize(self).map_err(|fault| fault.placed(self.node))
    }

    #[inline]
    fn array<V: Visitor<'a>>(self, array: Array<'a, 't>, visitor: V) -> Built<V::Value> {
        let mut access = Sequence { cx: self.cx, rest: array.iter() };
        let value = visitor.visit_seq(&mut access)?;
        match access.rest.len() {
            0 => Ok(value),
            left => Err(too_long(self.node, array.len(), left)),
        }
    }
}

#[cold]
fn too_long(array: Node<'_, '_>, len: usize, left: usize) -> Box<Fault> {
    Fault::invalid(array, format!("expected an array of length {}, found one of length {len}", len - left)).into()
}

/// Numbers are converted as they are for a `Select` field.
macro_rules! like_select {
    ($($deserialize:ident $visit:ident),*) => {$(
        #[inline]
        fn $deserialize<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
            visitor.$visit(Select::__build(self.cx, self.node)?)
        }
    )*};
}

impl<'a> Deserializer<'a> for NodeDeserializer<'_, 'a, '_> {
    type Error = Box<Fault>;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        match self.node.view() {
            View::Null if !matches!(self.node, Node::Hole(crate::node::Cause::Logged(_))) => visitor.visit_unit(),
            View::Bool(value) => visitor.visit_bool(value),
            View::Number(numeral) => match numeral.decode() {
                Some(Num::Int(int @ 0..)) => visitor.visit_u64(int as u64),
                Some(Num::Int(int)) => visitor.visit_i64(int as i64),
                Some(Num::Float(float)) => visitor.visit_f64(float),
                None => Err(Fault::unusable(self.node).into()),
            },
            View::String(text) => KeyDeserializer(text).deserialize_any(visitor),
            View::Array(array) => self.array(array, visitor),
            View::Object(object) => {
                visitor.visit_map(Entries { cx: self.cx, rest: object.iter_with_failed(), value: Node::NOTHING })
            }
            View::Null | View::Missing | View::Flawed(_) => Err(refuse(self.cx, self.node, "a value")),
        }
    }

    like_select!(
        deserialize_f32 visit_f32, deserialize_f64 visit_f64,
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32, deserialize_i64 visit_i64,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32, deserialize_u64 visit_u64,
        deserialize_i128 visit_i128, deserialize_u128 visit_u128
    );

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        if is_excused(self.cx, self.node) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, _: &'static str, visitor: V) -> Built<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        if let View::Array(array) = self.node.view() {
            self.array(array, visitor)
        } else {
            self.deserialize_any(visitor)
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'a>>(self, _: usize, visitor: V) -> Built<V::Value> {
        self.deserialize_seq(visitor)
    }

    /// serde lets an array stand for a struct. Where that fails, a `Vec` was more likely meant.
    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Built<V::Value> {
        match self.node.view() {
            View::Array(array) => self.array(array, visitor).map_err(|_| refuse(self.cx, self.node, "an object")),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        name: &'static str,
        all: &'static [&'static str],
        visitor: V,
    ) -> Built<V::Value> {
        match self.node.view() {
            View::String(text) => return KeyDeserializer(text).deserialize_enum(name, all, visitor),
            View::Object(object) => {
                let mut members = object.iter();
                if let (Some((tag, node)), None) = (members.next(), members.next()) {
                    return visitor.visit_enum(Tagged { tag, content: NodeDeserializer { node, ..self } });
                }
            }
            _ => {}
        }
        Err(refuse(self.cx, self.node, &format!("a variant of `{name}`, as a string or an object with one key")))
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        <V: Visitor<'a>>
        bool char str string bytes byte_buf unit unit_struct tuple_struct map identifier
    }
}

struct Sequence<'c, 'a, 't> {
    cx: &'c Cx<'a, 't>,
    rest: Elements<'a, 't>,
}

impl<'a> SeqAccess<'a> for Sequence<'_, 'a, '_> {
    type Error = Box<Fault>;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Built<Option<S::Value>> {
        self.rest.next().map(|node| NodeDeserializer { cx: self.cx, node }.seed(seed)).transpose()
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// The members of an object. Those whose field failed are offered too, so that an `Option` can forgive them.
struct Entries<'c, 'a, 't> {
    cx: &'c Cx<'a, 't>,
    rest: Members<'a, 't>,
    value: Node<'a, 't>,
}

impl<'a> MapAccess<'a> for Entries<'_, 'a, '_> {
    type Error = Box<Fault>;

    fn next_key_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Built<Option<S::Value>> {
        let Some((key, value)) = self.rest.next() else { return Ok(None) };
        self.value = value;
        seed.deserialize(KeyDeserializer(key)).map(Some).map_err(|fault| fault.placed(value))
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Built<S::Value> {
        NodeDeserializer { cx: self.cx, node: self.value }.seed(seed)
    }
}

/// A variant written as `{"tag": content}`.
struct Tagged<'c, 'a, 't> {
    tag: Text<'a, 't>,
    content: NodeDeserializer<'c, 'a, 't>,
}

impl<'c, 'a, 't> EnumAccess<'a> for Tagged<'c, 'a, 't> {
    type Error = Box<Fault>;
    type Variant = NodeDeserializer<'c, 'a, 't>;

    fn variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Built<(S::Value, Self::Variant)> {
        Ok((seed.deserialize(KeyDeserializer(self.tag))?, self.content))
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
        self.deserialize_any(visitor).map_err(|fault| fault.placed(self.node))
    }

    fn struct_variant<V: Visitor<'a>>(self, fields: &'static [&'static str], visitor: V) -> Built<V::Value> {
        self.tuple_variant(fields.len(), visitor)
    }
}

/// serde's errors, worded as ours are, and with long input cut short.
impl de::Error for Box<Fault> {
    fn custom<T: Display>(message: T) -> Self {
        Fault::foreign(Node::NOTHING, ErrorKind::InvalidValue, &message.to_string()).into()
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let mut fault = Self::invalid_value(found, expected);
        fault.kind = ErrorKind::WrongType;
        fault
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Str(text) => format!("the string \"{}\"", excerpt(text)),
            Unexpected::Unit => "null".to_owned(),
            Unexpected::Seq => "an array".to_owned(),
            Unexpected::Map => "an object".to_owned(),
            other => other.to_string(),
        };
        let fault = Self::custom(format_args!("expected {expected}, found {found}"));
        let borrows = expected.to_string() == "a borrowed string" && found.starts_with("the string");
        if borrows { fault.with_hint("use `Cow<str>` or `String`").into() } else { fault }
    }

    fn unknown_variant(variant: &str, expected: &'static [&'static str]) -> Self {
        Self::custom(de::value::Error::unknown_variant(&excerpt(variant).to_string(), expected))
    }

    fn missing_field(field: &'static str) -> Self {
        Fault::missing_key(Node::NOTHING, field).into()
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().into_error(None).fmt(f)
    }
}

impl std::error::Error for Fault {}
