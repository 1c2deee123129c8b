//! The ways to make a field of a node: by a trait of its type, or as its attributes say.

use std::fmt::Display;
use std::ops::Deref;
use std::str::FromStr;

use serde_core::Deserialize;

use crate::build::{Cx, Fault, describe};
use crate::node::{Cause, Item, Node, View};
use crate::typed::bridge::{Keyed, NodeDeserializer, deserialize, deserialize_flat, deserialize_with, members};
use crate::typed::fill::{Built, Fill, is_excused, nested};
use crate::typed::flat::Flat;
use crate::typed::impls::containers::optional;
use crate::typed::impls::fallible::caught;
use crate::typed::impls::one_or_many::{OneOrMany, one_or_many};
use crate::typed::impls::sequences::{Row, elements, fixed, for_each_tuple};
use crate::typed::misfits::refuse;
use crate::{Error, ErrorKind};

/// A way to make a `T` of a node.
#[diagnostic::on_unimplemented(
    message = "a field of type `{T}` cannot be read from JSON",
    label = "this type needs `Select` or `Deserialize`, or with `parse`, `FromStr`",
    note = "derive `json_selection::Select` or `serde::Deserialize` for it",
    note = "a container needs the same trait of all that it holds, and `Result<_, Error>` needs `Select`",
    note = "`#[derive(Select)] struct Wrapper(T);` makes a `Select` type of a `Deserialize` one"
)]
pub trait Strategy<'a, T> {
    /// Whether it makes an `Option` that may leave `null` to another inside it.
    const IS_OPTION: bool = false;

    /// Makes the value.
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T>;

    /// See `Fill::__quick`.
    #[inline]
    fn quick(&self, _: Node<'a, '_>) -> Option<T> {
        None
    }

    /// See `Fill::__flatten`.
    #[inline]
    fn flatten<'t>(&self, cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<T> {
        flat.show(cx, |cx, rest| self.read(cx, rest))
    }

    /// What stands for a value that failed: nothing, unless it is a `Result`.
    #[inline]
    fn rescue(&self, _: &Cx<'a, '_>, fault: Box<Fault>) -> Built<T> {
        Err(fault)
    }
}

/// For a `Select` type.
pub struct BySelect;

#[diagnostic::do_not_recommend]
impl<'a, T: Fill<'a>> Strategy<'a, T> for BySelect {
    const IS_OPTION: bool = T::__IS_OPTION;

    #[inline]
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T> {
        nested(cx, node)
    }

    #[inline]
    fn quick(&self, node: Node<'a, '_>) -> Option<T> {
        T::__quick(node)
    }

    #[inline]
    fn flatten<'t>(&self, cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<T> {
        T::__flatten(cx, flat)
    }

    #[inline]
    fn rescue(&self, cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<T> {
        T::__rescue(cx, fault)
    }
}

/// For a `Deserialize` type.
pub struct ByDeserialize;

#[diagnostic::do_not_recommend]
impl<'a, T: Deserialize<'a>> Strategy<'a, T> for ByDeserialize {
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T> {
        deserialize(cx, node)
    }

    fn flatten<'t>(&self, cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<T> {
        deserialize_flat(cx, flat, |rest| T::deserialize(rest))
    }
}

/// For an `Option` of a `Deserialize` type. It is spared the bridge where it is plainly `None`.
pub struct ByOption;

#[diagnostic::do_not_recommend]
impl<'a, T: Deserialize<'a>> Strategy<'a, Option<T>> for ByOption {
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Option<T>> {
        deserialize(cx, node)
    }

    #[inline]
    fn quick(&self, node: Node<'a, '_>) -> Option<Option<T>> {
        matches!(node, Node::Missing(Cause::Silent) | Node::Item(Item::Null)).then(|| None)
    }

    fn flatten<'t>(&self, cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<Option<T>> {
        ByDeserialize.flatten(cx, flat)
    }
}

/// For `Option<Option<T>>` of a `Deserialize` type.
pub struct ByDoubleOption;

#[diagnostic::do_not_recommend]
impl<'a, T: Deserialize<'a>> Strategy<'a, Option<Option<T>>> for ByDoubleOption {
    const IS_OPTION: bool = true;

    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Option<Option<T>>> {
        optional(cx, node, true, deserialize)
    }

    fn flatten<'t>(&self, cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<Option<Option<T>>> {
        ByDeserialize.flatten(cx, flat)
    }
}

/// Declares strategies that only read.
macro_rules! strategies {
    ($($(#[$doc:meta])* $name:ident $(<$inner:ident>)? for [$($generics:tt)*] $ty:ty: |$this:pat_param, $cx:ident, $node:ident| $read:expr;)*) => {$(
        $(#[$doc])*
        pub struct $name $(<$inner>(pub $inner))?;

        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> Strategy<'a, $ty> for $name $(<$inner>)? {
            fn read<'t>(&self, $cx: &Cx<'a, 't>, $node: Node<'a, 't>) -> Built<$ty> {
                let $this = self;
                $read
            }
        }
    )*};
}

strategies! {
    /// `parse`
    Parsed for [T: Parse] T: |_, cx, node| parsed(cx, node, T::parse);

    /// `with` and `deserialize_with`
    With<F> for [T, F: Fn(NodeDeserializer<'_, 'a, '_>) -> Built<T>] T: |With(function), cx, node| deserialize_with(cx, node, function);

    /// `None` for no value. The inner strategy makes the `Option` of any value, `null` too.
    IfPresent<S> for [T, S: Strategy<'a, Option<T>>] Option<T>: |IfPresent(inner), cx, node| {
        if node.is_missing() && is_excused(cx, node) { Ok(None) } else { inner.read(cx, node) }
    };

    /// An `Option` around the inner strategy's `Option`.
    Twice<S> for [T, S: Strategy<'a, T>] Option<T>: |Twice(inner), cx, node| optional(cx, node, true, |cx, node| inner.read(cx, node));

    /// A sequence or a set.
    Each<S> for [C: IntoIterator + FromIterator<C::Item>, S: Strategy<'a, C::Item>] C: |Each(inner), cx, node| {
        elements(cx, node, |element| inner.read(cx, element)).map(C::from_iter)
    };

    /// `Box`, `Rc` and `Arc`
    Pointer<S> for [P: Deref<Target: Sized> + From<P::Target>, S: Strategy<'a, P::Target>] P: |Pointer(inner), cx, node| inner.read(cx, node).map(P::from);

    /// An array.
    Fixed<S> for [T, S: Strategy<'a, T>, const N: usize] [T; N]: |Fixed(inner), cx, node| fixed(cx, node, |element| inner.read(cx, element));

    /// `OneOrMany`
    EitherWay<S> for [T, S: Strategy<'a, T>] OneOrMany<T>: |EitherWay(inner), cx, node| one_or_many(cx, node, |one| inner.read(cx, one));

    /// A map.
    Values<S> for [M: Keyed<Key: Deserialize<'a>>, S: Strategy<'a, M::Value>] M: |Values(inner), cx, node| members(cx, node, |value| inner.read(cx, value));
}

/// `With`, in a form from which the compiler can tell a closure's type.
pub fn with<'a, T, F: Fn(NodeDeserializer<'_, 'a, '_>) -> Built<T>>(function: F) -> With<F> {
    With(function)
}

/// An `Option`.
pub struct Optional<S>(pub S);

#[diagnostic::do_not_recommend]
impl<'a, T, S: Strategy<'a, T>> Strategy<'a, Option<T>> for Optional<S> {
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Option<T>> {
        optional(cx, node, false, |cx, node| self.0.read(cx, node))
    }

    fn rescue(&self, cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Option<T>> {
        self.0.rescue(cx, fault).map(Some)
    }
}

/// A `Result`.
pub struct Fallible<S>(pub S);

#[diagnostic::do_not_recommend]
impl<'a, T, S: Strategy<'a, T>> Strategy<'a, Result<T, Error>> for Fallible<S> {
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Result<T, Error>> {
        Ok(caught(cx, node, || self.0.read(cx, node)))
    }

    fn rescue(&self, cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Result<T, Error>> {
        Ok(Err(cx.one_of_many(*fault)))
    }
}

/// Lets a tuple of strategies read a tuple.
macro_rules! tuple {
    ($($ty:ident $by:ident),*) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($ty, $by: Strategy<'a, $ty>),*> Strategy<'a, ($($ty,)*)> for ($($by,)*) {
            #[allow(non_snake_case)]
            fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<($($ty,)*)> {
                let (mut row, ($($by,)*)) = (Row::new(cx, node, [$(stringify!($ty)),*].len())?, self);
                let tuple = ($(row.next(|element| $by.read(cx, element))?,)*);
                row.end(tuple)
            }
        }
    };
}

for_each_tuple!(tuple);

/// `FromStr`, with an error that can be shown.
pub trait Parse: Sized {
    /// The value, or why there is none.
    fn parse(text: &str) -> Result<Self, String>;
}

impl<T: FromStr<Err: Display>> Parse for T {
    #[inline]
    fn parse(text: &str) -> Result<Self, String> {
        text.parse().map_err(|error: T::Err| error.to_string())
    }
}

/// Parses a string's text, or another scalar as it was written.
#[inline]
fn parsed<'a, 't, T>(cx: &Cx<'a, 't>, node: Node<'a, 't>, parse: impl FnOnce(&str) -> Result<T, String>) -> Built<T> {
    let text = match node.view() {
        View::String(text) => Some(text.as_str().into()),
        View::Bool(value) => Some(if value { "true" } else { "false" }.into()),
        View::Number(numeral) => numeral.written().or_else(|| Some(numeral.to_json()?.to_string().into())),
        _ => None,
    };
    let text = text.ok_or_else(|| refuse(cx, node, "a string, a number or a boolean to parse"))?;
    parse(&text).map_err(|why| {
        Fault::foreign(node, ErrorKind::InvalidValue, &format!("cannot parse {} ({why})", describe(node))).into()
    })
}
