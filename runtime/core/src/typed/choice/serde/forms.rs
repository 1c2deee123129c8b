//! serde's other forms of a struct or a variant: units, rows, flattened fields and conversions.

use std::fmt::Display;

use crate::ErrorKind;
use crate::build::{Cx, Fault, Origin};
use crate::node::{Node, View};
use crate::typed::bridge::{FlatDeserializer, deserialize_flat};
use crate::typed::choice::scope::Scope;
use crate::typed::choice::strategy::Strategy;
use crate::typed::fill::Built;
use crate::typed::flat::Flat;
use crate::typed::misfits::{refuse, wrong_length};

/// A type that takes its members from what is left of an object, where it is flattened.
pub trait Takes<'a>: Sized {
    /// Makes the value of `input`, or with `flat` of what is left of that.
    fn __take<'t>(cx: &Cx<'a, 't>, input: Node<'a, 't>, flat: Option<&Flat<'a, 't>>) -> Built<Self>;
}

/// What a struct or a variant with no data is read from.
#[derive(Clone, Copy, PartialEq)]
pub enum Nothing {
    /// Only `null`.
    Null,
    /// What `()` is: in serde's own buffer, `{}` too.
    Unit,
    /// There `[]` too, as in MessagePack.
    UnitStruct,
    /// An internal tag, with any other keys but no other elements.
    Tag,
}

impl<'a, 't> Cx<'a, 't> {
    /// Checks that `input` has no data.
    #[inline]
    pub fn nothing(&self, input: Node<'a, 't>, form: Nothing) -> Built<()> {
        let is_buffered = self.manner.origin.get() == Origin::OwnBuffer;
        match (input.view(), form) {
            (View::Null, _) | (View::Object(_), Nothing::Tag) => Ok(()),
            (View::Array(array), Nothing::Tag) if array.len() == 1 => Ok(()),
            (View::Array(array), Nothing::Tag) => Err(wrong_length(input, 1, array.len())),
            (View::Object(object), Nothing::Unit | Nothing::UnitStruct) if is_buffered && object.is_empty() => Ok(()),
            (View::Array(array), Nothing::UnitStruct) if (is_buffered || self.is_compact.get()) && array.len() == 0 => {
                Ok(())
            }
            (View::Missing, _) => Err(refuse(self, input, "null")),
            _ => Err(Fault::mismatch(input, "null").into()),
        }
    }
}

impl<'a, 't> Scope<'_, 'a, 't> {
    /// The field `name` of a row of `len`, from its element `index`.
    #[inline]
    pub fn element<T>(&self, name: &'static str, index: usize, len: usize, strategy: impl Strategy<'a, T>) -> Built<T> {
        self.element_if_any(name, index, strategy)?.ok_or_else(|| wrong_length(self.input, len, self.len()))
    }

    /// Like `element`, for a field with a default.
    #[inline]
    pub fn element_if_any<T>(
        &self,
        name: &'static str,
        index: usize,
        strategy: impl Strategy<'a, T>,
    ) -> Built<Option<T>> {
        let element = if let View::Array(array) = self.input.view() { array.get(index) } else { None };
        element.map(|element| self.field(name, element, strategy)).transpose()
    }

    /// Fails if the row has more than `len` elements.
    #[inline]
    pub fn at_most(&self, len: usize) -> Built<()> {
        if self.len() > len { Err(wrong_length(self.input, len, self.len())) } else { Ok(()) }
    }

    #[inline]
    fn len(&self) -> usize {
        if let View::Array(array) = self.input.view() { array.len() } else { 0 }
    }

    /// The flattened field `name`.
    pub fn flatten<T>(&self, name: &'static str, flat: &Flat<'a, 't>, strategy: impl Strategy<'a, T>) -> Built<T> {
        flat.next_turn();
        self.cx
            .attempt(|| strategy.flatten(self.cx, flat))
            .or_else(|fault| strategy.rescue(self.cx, self.blame(name, fault)))
    }

    /// Like `flatten`, through a function of the user's.
    pub fn flatten_with<T>(
        &self,
        name: &'static str,
        flat: &Flat<'a, 't>,
        function: impl Fn(FlatDeserializer<'_, 'a, 't>) -> Built<T>,
    ) -> Built<T> {
        flat.next_turn();
        deserialize_flat(self.cx, flat, function).map_err(|fault| self.blame(name, fault))
    }

    /// `try_from`
    pub fn try_from<S, T: TryFrom<S, Error: Display>>(&self, source: S) -> Built<T> {
        T::try_from(source).map_err(|why| Fault::foreign(self.input, ErrorKind::InvalidValue, &why.to_string()).into())
    }
}
