//! Chooses between `Select` and `Deserialize` for a field's type.
//!
//! A type may have both, so blanket implementations over the two would overlap. Generated code calls
//! `of::<T>().strategy()` instead. Each [`Choice`] derefs to the next, and method resolution stops at the first whose
//! bounds hold.

use std::marker::PhantomData;
use std::ops::Deref;

use serde_core::Deserialize;

use super::Select;
use super::strategy::{ByDeserialize, ByDoubleOption, BySelect};
use crate::plan::Plan;

/// Whether a type's `Select` makes a difference.
///
/// Resolution ignores lifetimes, and `Select` for `Cow<'static, str>` would borrow. So that a `VecDeque` or a tuple of
/// those can be a field, such containers go through `Deserialize`, unless they hold a derived type, or only numbers,
/// for which `Select` is faster.
pub trait Kind {
    /// The kind of such a container of it.
    type Contained: Kind;
    /// The kind of an `Option` or a map of it.
    type Mixed: Kind;
    /// The kind of a tuple of it and a `K`.
    type Beside<K: Kind>: Kind;
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident: $contained:ty, $mixed:ty, <$k:ident> $beside:ty;)*) => {$(
        $(#[$doc])*
        pub struct $kind;

        impl Kind for $kind {
            type Contained = $contained;
            type Mixed = $mixed;
            type Beside<$k: Kind> = $beside;
        }
    )*};
}

kinds! {
    /// Numbers, and sequences of them.
    Numeric: Numeric, Plain, <K> K::Contained;
    /// Other scalars, and `Vec`s, `Option`s, `Box`es and maps of scalars.
    Plain: Either, Plain, <K> <K::Mixed as Kind>::Contained;
    /// Any other container of scalars.
    Either: Either, Either, <K> <K::Mixed as Kind>::Contained;
    /// A type that has a selection, or holds one that does.
    Derived: Derived, Derived, <K> Derived;
}

/// Stands for a field's type while the choice of this rank is tried.
pub struct Choice<T, const RANK: u8>(PhantomData<T>);

/// The first choice.
#[inline(always)]
pub fn of<T>() -> Choice<T, 0> {
    Choice(PhantomData)
}

macro_rules! choices {
    ($($rank:literal: [$($generics:tt)*] $ty:ty => $strategy:ident, $plan:expr;)*) => {$(
        impl<$($generics)*> Choice<$ty, $rank> {
            /// How the field is read.
            #[inline(always)]
            pub fn strategy(&self) -> $strategy {
                $strategy
            }

            /// What the reader keeps for it.
            #[inline]
            pub fn plan(&self) -> Plan<'static> {
                $plan
            }
        }
    )*};
}

choices! {
    // serde's own `Option<Option<T>>` cannot tell absent from `null`.
    0: ['a, T: Select<'a, __Kind = Either> + Deserialize<'a>] Option<Option<T>> => ByDoubleOption, Plan::Whole;
    1: ['a, T: Select<'a, __Kind = Either> + Deserialize<'a>] T => ByDeserialize, Plan::Whole;
    2: ['a, T: Select<'a>] T => BySelect, T::__plan();
    3: ['a, T: Deserialize<'a>] Option<Option<T>> => ByDoubleOption, Plan::Whole;
    // This takes any type, so that one with neither trait gets the message of `Strategy`.
    4: [T] T => ByDeserialize, Plan::Whole;
}

macro_rules! next {
    ($($rank:literal)*) => {$(
        impl<T> Deref for Choice<T, $rank> {
            type Target = Choice<T, { $rank + 1 }>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Choice(PhantomData)
            }
        }
    )*};
}

next!(0 1 2 3);
