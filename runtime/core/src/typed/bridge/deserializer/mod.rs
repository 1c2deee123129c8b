//! Hands a node to a `Deserialize` type, with no `Value` in between.

mod access;
mod flat;
mod key;

use std::any::type_name;
use std::marker::PhantomData;

use serde_core::de::{Deserialize, DeserializeSeed, Deserializer, Visitor};

use self::access::Tagged;
pub use self::flat::FlatDeserializer;
pub(in crate::typed) use self::flat::deserialize_flat;
use self::key::{read_key, visit_bytes, visit_text, visit_unit_variant};
use super::numbers::{visit_digits, visit_int, visit_private_map};
use super::ways::{Way, in_any_way, search};
use crate::build::{Cx, Fault, Origin};
use crate::node::{ARBITRARY_PRECISION, Cause, Node, Num, Object, Text, View};
use crate::read::{NUMBER_KEY, is_our_visitor};
use crate::typed::fill::{Built, Fill, is_excused};
use crate::typed::misfits::refuse;
use crate::write::{Numbers, write_json};

/// The name under which serde_json's `RawValue` asks for its text, and the only key of the map that holds that.
const RAW_VALUE: &str = "$serde_json::private::RawValue";
/// The name under which `OneOrMany` asks for an array as a sequence, and for anything else as `Some` of it.
pub(super) const ONE_OR_MANY: &str = "$json_selection::private::OneOrMany";

pub(in crate::typed) fn deserialize<'a, 't, T: Deserialize<'a>>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T> {
    in_any_way(cx, node, |way| NodeDeserializer { cx, node, way }.seed(PhantomData))
}

/// Like `deserialize`, through a function of the user's.
pub(in crate::typed) fn deserialize_with<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    function: impl Fn(NodeDeserializer<'_, 'a, 't>) -> Built<T>,
) -> Built<T> {
    in_any_way(cx, node, |way| function(NodeDeserializer { cx, node, way })).map_err(|fault| fault.placed(node))
}

/// The `key` of `value` in `object`.
#[inline]
pub(super) fn deserialize_key<'a, 't, K: Deserialize<'a>>(
    cx: &Cx<'a, 't>,
    object: Object<'a, 't>,
    key: Text<'a, 't>,
    value: Node<'a, 't>,
) -> Built<K> {
    search(cx, |way| read_key(NodeDeserializer { cx, node: value, way }, object, key, PhantomData))
        .map_err(|fault| fault.placed(value))
}

/// What a `Deserialize` type, or the function of `with`, reads from.
#[derive(Clone, Copy)]
pub struct NodeDeserializer<'c, 'a, 't> {
    cx: &'c Cx<'a, 't>,
    node: Node<'a, 't>,
    way: Way<'c>,
}

impl<'a> NodeDeserializer<'_, 'a, '_> {
    /// Deserializes, and places any error that has no place at this node.
    #[inline]
    fn seed<S: DeserializeSeed<'a>>(self, seed: S) -> Built<S::Value> {
        self.way
            .offer(|way| seed.deserialize(NodeDeserializer { way, ..self }))
            .map_err(|fault| fault.placed(self.node))
    }

    fn is_from(self, origin: Origin) -> bool {
        self.cx.manner.origin.get() == origin
    }

    /// With a YAML tag as `{"Tag": …}`.
    fn spelt_out(self) -> Self {
        NodeDeserializer { node: self.cx.arena.spelt_out(self.node), ..self }
    }

    /// Offers the value as what it is, to a visitor that asked for a certain type.
    fn plain<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        match self.node.view() {
            View::Null if !matches!(self.node, Node::Hole(Cause::Logged(_))) => visitor.visit_unit(),
            View::Bool(value) => visitor.visit_bool(value),
            View::Number(numeral) => match numeral.decode() {
                Some(Num::Int(int)) => visit_int(int, visitor),
                Some(Num::Float(float)) => visitor.visit_f64(float),
                None => Err(Fault::unusable(self.node).into()),
            },
            View::String(text) => visit_text(text, visitor),
            View::Array(array) => match self.node.bytes() {
                Some(bytes) if self.way.is_serdes() => visitor.visit_bytes(bytes),
                _ => self.array(array, visitor),
            },
            View::Object(object) => self.object(object, visitor),
            View::Null | View::Missing | View::Flawed(_) => Err(refuse(self.cx, self.node, "a value")),
        }
    }

    /// The value as compact JSON, with its numbers digit for digit.
    fn raw<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        if let Node::Missing(_) | Node::Hole(Cause::Logged(_)) = self.node {
            return Err(refuse(self.cx, self.node, "a value"));
        }
        let mut text = Vec::new();
        write_json(self.cx, self.node, Numbers::Verbatim, &mut text);
        visit_private_map(RAW_VALUE, &String::from_utf8_lossy(&text), visitor)
    }
}

/// Whether `V` looks like serde's own visitor of an integer. That takes no float, so knowing it spares a second read.
fn is_primitive<V>() -> bool {
    type_name::<V>().starts_with("serde") && type_name::<V>().ends_with("::PrimitiveVisitor")
}

/// serde's way offers any number as what it is. Ours converts it, as for a `Select` field.
macro_rules! integers {
    ($($deserialize:ident $visit:ident),*) => {$(
        #[inline]
        fn $deserialize<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
            match i64::__quick(self.node).map(|int| Num::Int(int.into())).or_else(|| self.node.as_num()) {
                Some(Num::Int(int)) if self.way.is_serdes() => visit_int(int, visitor),
                Some(Num::Float(float)) if !is_primitive::<V>() && self.way.is_serdes() => visitor.visit_f64(float),
                _ => visitor.$visit(Fill::__build(self.cx, self.node)?),
            }
        }
    )*};
}

macro_rules! floats {
    ($($deserialize:ident $visit:ident $ty:ty),*) => {$(
        #[inline]
        fn $deserialize<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
            let float = match <$ty>::__quick(self.node) {
                Some(float) => float,
                None => <$ty>::__build(self.cx, self.node)?,
            };
            let may_be_int = float as i64 as $ty == float || float > i64::MAX as $ty;
            match may_be_int.then(|| self.node.as_int()).flatten() {
                Some(int) if self.way.is_serdes() => visit_int(int, visitor),
                _ => visitor.$visit(float),
            }
        }
    )*};
}

macro_rules! plain {
    ($($deserialize:ident)*) => {$(
        fn $deserialize<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
            self.plain(visitor)
        }
    )*};
}

impl<'a> Deserializer<'a> for NodeDeserializer<'_, 'a, '_> {
    type Error = Box<Fault>;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        // A `Selected` inside a field loses nothing on the way.
        match self.node.view() {
            _ if !is_our_visitor::<V>() => {}
            _ if self.node.tag().is_some() => return self.deserialize_enum("", &[], visitor),
            View::Number(numeral) => {
                if let Some(digits) = numeral.written() {
                    return visit_private_map(NUMBER_KEY, &digits, visitor);
                }
            }
            _ => {}
        }
        let this = self.spelt_out();
        if ARBITRARY_PRECISION
            && let View::Number(numeral) = this.node.view()
            && this.node.as_int().is_none()
            && let Some(number) = numeral.to_json()
            && this.way.offers_digits(|| numeral.is_a_float())
        {
            return visit_digits(numeral, &number, visitor);
        }
        this.plain(visitor)
    }

    integers!(
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32, deserialize_i64 visit_i64,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32, deserialize_u64 visit_u64
    );
    floats!(deserialize_f32 visit_f32 f32, deserialize_f64 visit_f64 f64);
    plain!(deserialize_bool deserialize_char deserialize_str deserialize_string deserialize_identifier);

    fn deserialize_unit<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        match self.node.view() {
            View::Object(object) if self.is_from(Origin::OwnBuffer) && object.is_empty() => visitor.visit_unit(),
            _ => self.plain(visitor),
        }
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        NodeDeserializer { node: self.cx.arena.holder(self.node, None), ..self }.plain(visitor)
    }

    fn deserialize_i128<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        visitor.visit_i128(Fill::__build(self.cx, self.node)?)
    }

    fn deserialize_u128<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        visitor.visit_u128(Fill::__build(self.cx, self.node)?)
    }

    fn deserialize_bytes<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        match self.node.as_text() {
            Some(text) if self.way.is_serdes() => visit_bytes(text, visitor),
            _ => self.plain(visitor),
        }
    }

    fn deserialize_byte_buf<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        self.deserialize_bytes(visitor)
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        if is_excused(self.cx, self.node) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_unit_struct<V: Visitor<'a>>(self, _: &'static str, visitor: V) -> Built<V::Value> {
        match self.node.view() {
            // As MessagePack has it.
            View::Array(array) if array.len() == 0 && (self.cx.is_compact.get() || self.is_from(Origin::OwnBuffer)) => {
                visitor.visit_unit()
            }
            _ => self.deserialize_unit(visitor),
        }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'a>>(self, name: &'static str, visitor: V) -> Built<V::Value> {
        match (name, self.node.view()) {
            (RAW_VALUE, _) => self.raw(visitor),
            (ONE_OR_MANY, View::Array(array)) if self.node.bytes().is_none() || !self.way.is_serdes() => {
                self.array(array, visitor)
            }
            (ONE_OR_MANY, View::Missing) => Err(refuse(self.cx, self.node, "a value")),
            (_, View::Missing) if self.is_from(Origin::Nowhere) => Err(refuse(self.cx, self.node, "a value")),
            (ONE_OR_MANY, _) => visitor.visit_some(self),
            _ => visitor.visit_newtype_struct(self),
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        if let View::Array(array) = self.node.view() { self.array(array, visitor) } else { self.plain(visitor) }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'a>>(self, _: usize, visitor: V) -> Built<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'a>>(self, _: &'static str, _: usize, visitor: V) -> Built<V::Value> {
        self.deserialize_seq(visitor)
    }

    /// serde lets an array stand for a struct. Where that fails, a `Vec` was more likely meant.
    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Built<V::Value> {
        let this =
            if self.node.tag().is_some_and(|tag| fields.contains(&tag.as_str())) { self.spelt_out() } else { self };
        let View::Array(array) = this.node.view() else { return this.plain(visitor) };
        this.array(array, visitor).map_err(|inner| {
            let mut fault = refuse(this.cx, this.node, "an object");
            fault.culprit = inner.culprit;
            fault
        })
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        name: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Built<V::Value> {
        match self.spelt_out().node.view() {
            View::String(text) => return visit_unit_variant(text.as_str(), visitor),
            View::Object(object) => {
                let mut members = object.iter();
                if let (Some((tag, node)), None) = (members.next(), members.next()) {
                    return visitor.visit_enum(Tagged { object, tag, content: NodeDeserializer { node, ..self } });
                }
            }
            _ => {}
        }
        Err(refuse(self.cx, self.node, &format!("a variant of `{name}`, as a string or an object with one key")))
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Built<V::Value> {
        if self.is_from(Origin::Nowhere) { self.plain(visitor) } else { visitor.visit_unit() }
    }

    fn is_human_readable(&self) -> bool {
        !(self.cx.is_compact.get() && self.way.is_serdes())
    }
}
