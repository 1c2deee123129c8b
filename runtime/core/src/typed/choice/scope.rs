//! A struct or a variant while its generated code fills it.

use super::strategy::Strategy;
use crate::build::{Cx, Fault, Mark};
use crate::node::{Cause, Item, Node, Slots, View};
use crate::typed::fill::{Built, is_excused};
use crate::typed::misfits::refuse;

/// What a struct can be filled from.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// Only an object: every field starts with a key.
    Object,
    /// A scalar too, as in `ids { id: $ }`.
    ObjectOrScalar,
    /// Only an array: the fields have positions.
    Array,
    /// Any value: the fields call methods on it.
    AnyValue,
    /// Even no value: its one field decides.
    Anything,
}

/// A struct that is being filled.
pub struct Scope<'c, 'a, 't> {
    pub(super) cx: &'c Cx<'a, 't>,
    pub(super) input: Node<'a, 't>,
    pub(super) mark: Mark,
    slots: Slots<'a, 't>,
}

impl<'a, 't> Cx<'a, 't> {
    /// Starts to fill a struct from `input`. That is a reference because copying a node that was just written stalls.
    #[inline]
    pub fn scope(&self, input: &Node<'a, 't>, accepts: Input) -> Built<Scope<'_, 'a, 't>> {
        let is_usual = match accepts {
            Input::Anything => true,
            Input::Array => matches!(input, Node::Item(Item::Array(_))),
            _ => input.is_input_object(),
        };
        if !is_usual || self.is_deep() {
            self.check_scope(*input, accepts)?;
        }
        self.structs.set(self.structs.get() + 1);
        Ok(Scope { cx: self, input: *input, mark: self.mark(), slots: input.slots() })
    }

    #[inline(never)]
    fn check_scope(&self, input: Node<'a, 't>, accepts: Input) -> Built<()> {
        if self.is_deep() {
            self.go_deeper(input)?;
        }
        let fits = match input.view() {
            _ if accepts == Input::Anything => true,
            View::Missing | View::Flawed(_) => false,
            View::Array(_) if matches!(accepts, Input::Array | Input::AnyValue) => true,
            _ if accepts == Input::Array => return Err(refuse(self, input, "an array")),
            View::Object(_) => true,
            _ if input.note().is_some_and(|note| note.is_named) => true,
            View::Array(_) => false,
            _ => accepts != Input::Object,
        };
        if fits { Ok(()) } else { Err(refuse(self, input, "an object")) }
    }
}

impl<'a, 't> Scope<'_, 'a, 't> {
    /// Converts the value of the field `name`.
    #[inline]
    pub fn field<T>(&self, name: &'static str, value: Node<'a, 't>, strategy: impl Strategy<'a, T>) -> Built<T> {
        if !self.cx.has_logged_since(self.mark)
            && let Some(field) = strategy.quick(value)
        {
            return Ok(field);
        }
        self.any_field(name, value, strategy)
    }

    /// Like `field`, for one that is just `key`, which the struct's plan has at `index` unless it was merged.
    #[inline]
    pub fn key<T>(
        &self,
        name: &'static str,
        index: usize,
        key: &'static str,
        strategy: impl Strategy<'a, T>,
    ) -> Built<T> {
        let slot = self.slots.get(index, key);
        if let Some(item) = slot
            && let Some(field) = strategy.quick(Node::Item(item))
        {
            return Ok(field);
        }
        self.any_key(name, slot, key, strategy)
    }

    #[inline(never)]
    fn any_key<T>(
        &self,
        name: &'static str,
        slot: Option<&'t Item<'a, 't>>,
        key: &'static str,
        strategy: impl Strategy<'a, T>,
    ) -> Built<T> {
        self.any_field(name, self.input.filled(self.cx, slot, key), strategy)
    }

    #[inline(never)]
    pub(super) fn any_field<T>(
        &self,
        name: &'static str,
        value: Node<'a, 't>,
        strategy: impl Strategy<'a, T>,
    ) -> Built<T> {
        match strategy.read(self.cx, value).and_then(|field| self.settle(value).map(|()| field)) {
            Ok(field) => Ok(field),
            Err(fault) => strategy.rescue(self.cx, self.blame(name, fault)),
        }
    }

    /// Like `field`, for one with a default: `None` where an `Option` would be.
    pub fn field_if_any<T>(
        &self,
        name: &'static str,
        value: Node<'a, 't>,
        strategy: impl Strategy<'a, T>,
    ) -> Built<Option<T>> {
        if !is_excused(self.cx, value) {
            return self.field(name, value, strategy).map(Some);
        }
        self.settle(value).map(|()| None).or_else(|fault| strategy.rescue(self.cx, self.blame(name, fault)).map(Some))
    }

    /// Like `field_if_any`, for a function of the user's. As in serde, that may make something of `null`.
    pub fn function_if_any<T>(
        &self,
        name: &'static str,
        value: Node<'a, 't>,
        strategy: impl Strategy<'a, T>,
    ) -> Built<Option<T>> {
        match (value.is_nullish() && !value.is_missing()).then(|| strategy.read(self.cx, value)) {
            Some(Ok(field)) => self.settle(value).map(|()| Some(field)).map_err(|fault| self.blame(name, fault)),
            _ => self.field_if_any(name, value, strategy),
        }
    }

    #[inline]
    pub(super) fn settle(&self, value: Node<'a, 't>) -> Built<()> {
        // A field that does without its value does so for however many keys were missing.
        if let Node::Missing(Cause::Logged(_)) | Node::Hole(Cause::Logged(_)) = value {
            self.cx.forgive_since(self.mark);
        }
        self.cx.settle(self.mark)
    }

    /// The fault as that of the field `name`, if that is not empty. It stands for any others of that field.
    #[cold]
    pub(super) fn blame(&self, name: &'static str, mut fault: Box<Fault>) -> Box<Fault> {
        drop(self.cx.settle(self.mark));
        fault.field = fault.field.or(Some(name).filter(|name| !name.is_empty()));
        fault.placed(self.input)
    }
}

impl Drop for Scope<'_, '_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.cx.structs.set(self.cx.structs.get() - 1);
    }
}
