//! How a struct's generated code fills one field.
//!
//! A field's type may have `Select`, `Deserialize` or both, and blanket implementations over the two would overlap.
//! So generated code calls `(&&&Field::<T>::NEW).strategy()`, and method resolution picks the first of the `Via`
//! traits that applies as it peels off references.

use std::marker::PhantomData;

use serde_core::Deserialize;

use super::containers::optional;
use super::deserializer::deserialize;
use super::{Built, Select, is_excused, nested, refuse};
use crate::ErrorKind;
use crate::eval::{Cx, Fault, Mark};
use crate::node::{Cause, Node, View};
use crate::read::Plan;

/// How many structs may be open at once. The input's depth is limited, so only a type that selects itself from `$`
/// gets this far.
const MAX_STRUCTS: u16 = 512;

/// What a struct can be filled from.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// Only an object: every field starts with a key.
    Object,
    /// A scalar too, as in `ids { id: $ }`.
    ObjectOrScalar,
}

/// A struct that is being filled.
pub struct Scope<'c, 'a, 't> {
    cx: &'c Cx<'a, 't>,
    input: Node<'a, 't>,
    mark: Mark,
}

impl<'a, 't> Cx<'a, 't> {
    /// Starts to fill a struct from `input`.
    #[inline]
    pub fn scope(&self, input: Node<'a, 't>, accepts: Input) -> Built<Scope<'_, 'a, 't>> {
        if !input.is_input_object() || self.structs.get() == MAX_STRUCTS {
            self.check_scope(input, accepts)?;
        }
        self.structs.set(self.structs.get() + 1);
        Ok(Scope { cx: self, input, mark: self.mark() })
    }

    fn check_scope(&self, input: Node<'a, 't>, accepts: Input) -> Built<()> {
        match input.view() {
            _ if self.structs.get() == MAX_STRUCTS => Err(Fault::new(
                input,
                ErrorKind::TooDeep,
                format!("structs are nested deeper than {MAX_STRUCTS} levels"),
            )
            .into()),
            View::Object(_) => Ok(()),
            View::Null | View::Bool(_) | View::Number(_) | View::String(_) if accepts == Input::ObjectOrScalar => {
                Ok(())
            }
            _ => Err(refuse(self, input, "an object")),
        }
    }
}

impl<'a, 't> Scope<'_, 'a, 't> {
    /// Converts the value of the field `name`.
    #[inline]
    pub fn field<T>(&self, name: &'static str, value: Node<'a, 't>, strategy: impl Strategy<'a, T>) -> Built<T> {
        match strategy.read(self.cx, value) {
            Ok(field) => self.settle(name, value).map(|()| field),
            Err(fault) => Err(self.blame(name, fault)),
        }
    }

    /// Like `field`, for the commonest value: one key of the input. It leaves the struct's own code a single call.
    #[inline(never)]
    pub fn key<T>(&self, name: &'static str, key: &'static str, strategy: impl Strategy<'a, T>) -> Built<T> {
        self.field(name, self.input.member(self.cx, key), strategy)
    }

    /// Like `field`, with a default for where an `Option` would be `None`.
    pub fn field_or<T>(
        &self,
        name: &'static str,
        value: Node<'a, 't>,
        strategy: impl Strategy<'a, T>,
        default: impl FnOnce() -> T,
    ) -> Built<T> {
        if is_excused(self.cx, value) {
            self.settle(name, value).map(|()| default())
        } else {
            self.field(name, value, strategy)
        }
    }

    #[inline]
    fn settle(&self, name: &'static str, value: Node<'a, 't>) -> Built<()> {
        // A field that does without its value does so for however many keys were missing.
        if let Node::Missing(Cause::Logged(_)) | Node::Hole(Cause::Logged(_)) = value {
            self.cx.forgive_since(self.mark);
        }
        self.cx.settle(self.mark).map_err(|fault| self.blame(name, fault))
    }

    #[cold]
    fn blame(&self, name: &'static str, mut fault: Box<Fault>) -> Box<Fault> {
        fault.field.get_or_insert(name);
        fault.placed(self.input)
    }
}

impl Drop for Scope<'_, '_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.cx.structs.set(self.cx.structs.get() - 1);
    }
}

/// A way to make a `T` of a node.
#[diagnostic::on_unimplemented(
    message = "a field of type `{T}` cannot be read from JSON",
    label = "this type needs `Select` or `Deserialize`",
    note = "derive `json_selection::Select` or `serde::Deserialize` for it",
    note = "`Select` passes through `Vec`, `Option`, `Box`, `OneOrMany` and maps; other containers need `Deserialize`"
)]
pub trait Strategy<'a, T> {
    /// Makes the value.
    fn read<'t>(self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T>;
}

/// Stands for a field's type while a strategy is picked.
pub struct Field<T>(PhantomData<T>);

impl<T> Field<T> {
    /// The only value.
    pub const NEW: Self = Field(PhantomData);
}

/// The strategy for a `Select` type.
pub struct BySelect;
/// The strategy for a `Deserialize` type.
pub struct ByDeserialize;
/// The strategy for `Option<Option<T>>` of a `Deserialize` type, since serde's own cannot tell absent from `null`.
pub struct ByDoubleOption;

#[diagnostic::do_not_recommend]
impl<'a, T: Select<'a>> Strategy<'a, T> for BySelect {
    #[inline]
    fn read<'t>(self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T> {
        nested(cx, node)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Deserialize<'a>> Strategy<'a, T> for ByDeserialize {
    fn read<'t>(self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T> {
        deserialize(cx, node)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Deserialize<'a>> Strategy<'a, Option<Option<T>>> for ByDoubleOption {
    fn read<'t>(self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Option<Option<T>>> {
        optional(cx, node, true, deserialize)
    }
}

/// The first choice.
pub trait ViaSelect<'a> {
    /// How the field is read.
    #[inline]
    fn strategy(&self) -> BySelect {
        BySelect
    }

    /// What the reader keeps for it.
    fn plan(&self) -> Plan<'static>;
}

impl<'a, T: Select<'a>> ViaSelect<'a> for &&Field<T> {
    #[inline]
    fn plan(&self) -> Plan<'static> {
        T::__plan()
    }
}

/// The second choice.
pub trait ViaDoubleOption {
    /// How the field is read.
    fn strategy(&self) -> ByDoubleOption {
        ByDoubleOption
    }

    /// What the reader keeps for it.
    fn plan(&self) -> Plan<'static> {
        Plan::Whole
    }
}

impl<'a, T: Deserialize<'a>> ViaDoubleOption for &Field<Option<Option<T>>> {}

/// The last choice. It applies to any type, so that one with neither trait gets the message of `Strategy`.
pub trait ViaDeserialize {
    /// How the field is read.
    fn strategy(&self) -> ByDeserialize {
        ByDeserialize
    }

    /// What the reader keeps for it.
    fn plan(&self) -> Plan<'static> {
        Plan::Whole
    }
}

impl<T> ViaDeserialize for Field<T> {}
