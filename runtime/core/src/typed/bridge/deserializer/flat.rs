//! Hands what is left of an object to a flattened `Deserialize` type.

use std::cell::Cell;

use serde_core::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde_core::forward_to_deserialize_any;

use super::NodeDeserializer;
use super::access::Tagged;
use super::key::read_key;
use crate::ErrorKind;
use crate::build::{Cx, Fault, Origin};
use crate::node::{Members, Object, View};
use crate::typed::Built;
use crate::typed::bridge::ways::in_any_way;
use crate::typed::flat::Flat;
use crate::typed::misfits::no_variant_key;

/// What a flattened `Deserialize` type, or the function of `with`, reads from.
#[derive(Clone, Copy)]
pub struct FlatDeserializer<'c, 'a, 't> {
    whole: NodeDeserializer<'c, 'a, 't>,
    flat: &'c Flat<'a, 't>,
    /// How many `Option`s it is inside.
    depth: usize,
    /// The depth of the innermost `Option` whose content has failed.
    failed: &'c Cell<Option<usize>>,
}

/// What `read` makes of `flat`. A visitor can be called only once, so if the content of an `Option` fails, `read` is
/// called a second time and that `Option` is `None`.
pub(in crate::typed) fn deserialize_flat<'a, 't, T>(
    cx: &Cx<'a, 't>,
    flat: &Flat<'a, 't>,
    read: impl Fn(FlatDeserializer<'_, 'a, 't>) -> Built<T>,
) -> Built<T> {
    in_any_way(cx, flat.object, |way| {
        flat.put_back(0);
        way.offer(|way| {
            let (whole, failed) = (NodeDeserializer { cx, node: flat.object, way }, &Cell::new(None));
            let read = || read(FlatDeserializer { whole, flat, depth: 0, failed });
            read().or_else(
                |fault| if failed.get().is_some() && fault.kind != ErrorKind::TooDeep { read() } else { Err(fault) },
            )
        })
    })
}

impl<'a> FlatDeserializer<'_, 'a, '_> {
    /// Offers the members that are left: all of them, or else those among `fields`, which are taken.
    fn members<V: Visitor<'a>>(self, fields: Option<&[&str]>, origin: Origin, visitor: V) -> Built<V::Value> {
        let cx = self.whole.cx;
        let View::Object(object) = self.flat.rest(cx).view() else { unreachable!("the rest is an object") };
        let access = Entries { value: self.whole, flat: self.flat, fields, object, rest: object.iter() };
        cx.manner.taking_from(origin, || visitor.visit_map(access))
    }
}

macro_rules! refused {
    ($($deserialize:ident($($argument:ty),*))*) => {$(
        fn $deserialize<V: Visitor<'a>>(self, $(_: $argument,)* _: V) -> Built<V::Value> {
            Err(Fault::new(self.whole.node, ErrorKind::WrongType, "only a struct, an enum or a map can be flattened").into())
        }
    )*};
}

impl<'a> Deserializer<'a> for FlatDeserializer<'_, 'a, '_> {
    type Error = Box<Fault>;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        self.members(None, Origin::SharedBuffer, visitor)
    }

    fn deserialize_struct<V: Visitor<'a>>(self, _: &str, fields: &'static [&str], visitor: V) -> Built<V::Value> {
        self.members(Some(fields), Origin::OwnBuffer, visitor)
    }

    fn deserialize_enum<V: Visitor<'a>>(self, name: &str, tags: &'static [&str], visitor: V) -> Built<V::Value> {
        let (Some(member), View::Object(object)) = (self.flat.take(tags).next(), self.whole.node.view()) else {
            return Err(no_variant_key(self.whole.node, name, tags));
        };
        let tagged = Tagged { object, tag: member.key, content: NodeDeserializer { node: member.value, ..self.whole } };
        self.whole.cx.manner.taking_from(Origin::OwnBuffer, || visitor.visit_enum(tagged))
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        if self.failed.get() == Some(self.depth) {
            return visitor.visit_none();
        }
        let some = self.whole.cx.manner.strictly(|| visitor.visit_some(Self { depth: self.depth + 1, ..self }));
        some.inspect_err(|_| self.failed.set(self.failed.get().or(Some(self.depth))))
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, _: &str, visitor: V) -> Built<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_unit<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'a>>(self, _: &str, visitor: V) -> Built<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any!(<V: Visitor<'a>> map);

    refused! {
        deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64()
        deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf() deserialize_identifier()
        deserialize_seq() deserialize_tuple(usize) deserialize_tuple_struct(&str, usize)
    }
}

struct Entries<'c, 'a, 't> {
    value: NodeDeserializer<'c, 'a, 't>,
    flat: &'c Flat<'a, 't>,
    fields: Option<&'c [&'c str]>,
    object: Object<'a, 't>,
    rest: Members<'a, 't>,
}

impl<'a> MapAccess<'a> for Entries<'_, 'a, '_> {
    type Error = Box<Fault>;

    fn next_key_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Built<Option<S::Value>> {
        let next = self.rest.find(|(key, _)| self.fields.is_none_or(|fields| fields.contains(&key.as_str())));
        let Some((key, value)) = next else { return Ok(None) };
        if self.fields.is_some() {
            self.flat.take(&[key.as_str()]).for_each(drop);
        }
        self.value.node = value;
        read_key(self.value, self.object, key, seed).map(Some).map_err(|fault| fault.placed(value))
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Built<S::Value> {
        self.value.seed(seed)
    }
}
