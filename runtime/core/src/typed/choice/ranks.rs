//! Chooses between `Select` and `Deserialize` for a field's type.
//!
//! A type may have both, so blanket implementations over the two would overlap. Generated code calls
//! `of::<T, S>().strategy()` instead. Each [`Choice`] derefs to the next, and method resolution stops at the first whose
//! bounds hold.

use std::marker::PhantomData;
use std::ops::Deref;

use serde_core::Deserialize;

use super::strategy::{ByDeserialize, ByDoubleOption, ByOption, BySelect};
use crate::plan::Plan;
use crate::typed::fill::Fill;
use crate::typed::kinds::{Either, Shunned};

/// Stands for a field's type `T` while the choice of this rank is tried. `S` is the part of `T` that has none of the
/// struct's own lifetimes.
pub struct Choice<T, S, const RANK: u8>(PhantomData<(T, S)>);

/// The first choice.
pub fn of<T, S>() -> Choice<T, S, 0> {
    Choice(PhantomData)
}

macro_rules! choices {
    ($($rank:literal: [$($generics:tt)*] $ty:ty => $strategy:ident, $plan:expr $(, else $next:literal)?;)*) => {$(
        impl<$($generics)*> Choice<$ty, S, $rank> {
            /// How the field is read.
            pub fn strategy(&self) -> $strategy {
                $strategy
            }

            /// What the reader keeps for it.
            pub fn plan(&self) -> Plan<'static> {
                $plan
            }
        }

        // The next rank is a literal because rust-analyzer does not follow a sum.
        $(impl<T, S> Deref for Choice<T, S, $rank> {
            type Target = Choice<T, S, $next>;

            fn deref(&self) -> &Self::Target {
                &Choice(PhantomData)
            }
        })?
    )*};
}

choices! {
    // serde's own `Option<Option<T>>` cannot tell absent from `null`.
    0: ['a, 's, T: Deserialize<'a>, S: Fill<'s, __Loan = Shunned>] Option<Option<T>> => ByDoubleOption, Plan::Whole, else 1;
    1: ['a, 's, T: Deserialize<'a>, S: Fill<'s, __Loan = Shunned>] T => ByDeserialize, Plan::Whole, else 2;
    2: ['a, T: Fill<'a, __Kind = Either> + Deserialize<'a>, S] Option<Option<T>> => ByDoubleOption, Plan::Whole, else 3;
    3: ['a, T: Fill<'a, __Kind = Either> + Deserialize<'a>, S] T => ByDeserialize, Plan::Whole, else 4;
    4: ['a, T: Fill<'a>, S] T => BySelect, T::__plan(), else 5;
    5: ['a, T: Deserialize<'a>, S] Option<Option<T>> => ByDoubleOption, Plan::Whole, else 6;
    6: ['a, T: Deserialize<'a>, S] Option<T> => ByOption, Plan::Whole, else 7;
    // This takes any type, so that one with neither trait gets the message of `Strategy`.
    7: [T, S] T => ByDeserialize, Plan::Whole;
}
