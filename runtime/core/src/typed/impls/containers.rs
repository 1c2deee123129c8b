//! `Fill` for the standard containers of one value.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::rc::Rc;
use std::sync::{Arc, Mutex, RwLock};

use crate::build::{Cx, Fault};
use crate::node::{Cause, Item, Node};
use crate::plan::Plan;
use crate::typed::fill::{Built, Fill, is_excused};
use crate::typed::flat::{Flat, if_it_fits};
use crate::typed::kinds::{Kind, Loan};

impl<'a, T: Fill<'a>> Fill<'a> for Option<T> {
    type __Kind = <T::__Kind as Kind>::Mixed;
    type __Loan = T::__Loan;

    const __IS_OPTION: bool = true;
    const __LOCATES: bool = T::__LOCATES;
    const __PATH: crate::plan::StreamPath = T::__PATH;

    fn __plan() -> Plan<'static> {
        T::__plan()
    }

    #[inline]
    fn __locate<'t>(cx: &Cx<'a, 't>, input: Node<'a, 't>) -> Node<'a, 't> {
        if input.is_nullish() { input } else { T::__locate(cx, input) }
    }

    #[inline]
    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        optional(cx, node, T::__IS_OPTION, T::__build)
    }

    #[inline]
    fn __quick(node: Node<'a, '_>) -> Option<Self> {
        match node {
            Node::Missing(Cause::Silent) => Some(None),
            Node::Item(Item::Null) if !T::__IS_OPTION => Some(None),
            _ => T::__quick(node).map(Some),
        }
    }

    fn __flatten<'t>(cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<Self> {
        if_it_fits(cx, || T::__flatten(cx, flat))
    }

    #[inline]
    fn __rescue(cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Self> {
        T::__rescue(cx, fault).map(Some)
    }
}

/// An `Option` around what `build` makes. If that `is_option` too, `null` is left to it.
#[inline]
pub(in crate::typed) fn optional<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    is_option: bool,
    build: impl FnOnce(&Cx<'a, 't>, Node<'a, 't>) -> Built<T>,
) -> Built<Option<T>> {
    let is_ours = !is_option || matches!(node, Node::Missing(_) | Node::Hole(_));
    if is_ours && is_excused(cx, node) { Ok(None) } else { build(cx, node).map(Some) }
}

/// Implements the parts of `Fill` that a container of this kind takes over from its element.
macro_rules! like_element {
    ($kind:ty, $loan:ty) => {
        type __Kind = $kind;
        type __Loan = $loan;

        const __LOCATES: bool = T::__LOCATES;
        const __PATH: crate::plan::StreamPath = T::__PATH;

        fn __plan() -> Plan<'static> {
            T::__plan()
        }

        #[inline]
        fn __locate<'t>(cx: &Cx<'a, 't>, input: Node<'a, 't>) -> Node<'a, 't> {
            T::__locate(cx, input)
        }
    };
}
pub(super) use like_element;

macro_rules! wrappers {
    ($kind:ty, $loan:ty: $($ty:ty, $new:path $(, $bound:path)?;)*) => {$(
        impl<'a, T: Fill<'a> $(+ $bound)?> Fill<'a> for $ty {
            like_element!($kind, $loan);

            fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
                T::__build(cx, node).map($new)
            }

            fn __flatten<'t>(cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<Self> {
                T::__flatten(cx, flat).map($new)
            }

            #[inline]
            fn __rescue(cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Self> {
                T::__rescue(cx, fault).map($new)
            }
        }
    )*};
}

wrappers!(T::__Kind, T::__Loan: Box<T>, Box::new;);
wrappers! {<T::__Kind as Kind>::Contained, <T::__Loan as Loan>::Contained:
    Rc<T>, Rc::new;
    Arc<T>, Arc::new;
    Cell<T>, Cell::new;
    RefCell<T>, RefCell::new;
    Mutex<T>, Mutex::new;
    RwLock<T>, RwLock::new;
    Reverse<T>, Reverse;
    Cow<'_, T>, Cow::Owned, Clone;
}
