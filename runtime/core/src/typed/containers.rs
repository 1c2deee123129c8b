//! `Select` for the standard containers of one value, and for maps.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::{Arc, Mutex, RwLock};

use serde_core::Deserialize;

use super::choice::Kind;
use super::deserializer::deserialize_key;
use super::{Built, Select, is_excused, nested, refuse};
use crate::eval::{Cx, Fault};
use crate::node::{Cause, Item, Node, View};
use crate::plan::{Parts, Plan};

impl<'a, T: Select<'a>> Select<'a> for Option<T> {
    type __Kind = <T::__Kind as Kind>::Mixed;

    const __IS_OPTION: bool = true;
    const __LOCATES: bool = T::__LOCATES;
    const __PATH: crate::stream::StreamPath = T::__PATH;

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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __quick(node: Node<'a, '_>) -> Option<Self> {
        match node {
            Node::Missing(Cause::Silent) => Some(None),
            Node::Item(Item::Null) if !T::__IS_OPTION => Some(None),
            _ => T::__quick(node).map(Some),
        }
    }

    #[inline]
    fn __rescue(cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Self> {
        T::__rescue(cx, fault).map(Some)
    }
}

/// An `Option` around what `build` makes. If that `is_option` too, `null` is left to it.
#[inline]
pub(super) fn optional<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    is_option: bool,
    build: impl FnOnce(&Cx<'a, 't>, Node<'a, 't>) -> Built<T>,
) -> Built<Option<T>> {
    let is_ours = !is_option || matches!(node, Node::Missing(_) | Node::Hole(_));
    if is_ours && is_excused(cx, node) { Ok(None) } else { build(cx, node).map(Some) }
}

/// Implements the parts of `Select` that a container of this kind takes over from its element.
macro_rules! like_element {
    ($kind:ty) => {
        type __Kind = $kind;

        const __LOCATES: bool = T::__LOCATES;
        const __PATH: crate::stream::StreamPath = T::__PATH;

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
    ($kind:ty: $($ty:ty, $new:path $(, $bound:path)?;)*) => {$(
        impl<'a, T: Select<'a> $(+ $bound)?> Select<'a> for $ty {
            like_element!($kind);

            fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
                T::__build(cx, node).map($new)
            }

            #[inline]
            fn __rescue(cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Self> {
                T::__rescue(cx, fault).map($new)
            }
        }
    )*};
}

wrappers!(T::__Kind: Box<T>, Box::new;);
wrappers! {<T::__Kind as Kind>::Contained:
    Rc<T>, Rc::new;
    Arc<T>, Arc::new;
    Cell<T>, Cell::new;
    RefCell<T>, RefCell::new;
    Mutex<T>, Mutex::new;
    RwLock<T>, RwLock::new;
    Reverse<T>, Reverse;
    Cow<'_, T>, Cow::Owned, Clone;
}

impl<'a, K: Deserialize<'a> + Ord, T: Select<'a>> Select<'a> for BTreeMap<K, T> {
    type __Kind = <T::__Kind as Kind>::Mixed;

    fn __plan() -> Plan<'static> {
        map_plan::<T>()
    }

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        members(cx, node, |value| nested(cx, value))
    }
}

impl<'a, K: Deserialize<'a> + Eq + Hash, T: Select<'a>, S: BuildHasher + Default> Select<'a> for HashMap<K, T, S> {
    type __Kind = <T::__Kind as Kind>::Mixed;

    fn __plan() -> Plan<'static> {
        map_plan::<T>()
    }

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        members(cx, node, |value| nested(cx, value))
    }
}

fn map_plan<'a, T: Select<'a>>() -> Plan<'static> {
    Plan::Parts(const { &Parts::keys(&[]).others(Plan::Of(T::__plan)) })
}

/// A standard map.
pub trait Keyed: FromIterator<(Self::Key, Self::Value)> {
    /// The type of its keys.
    type Key;
    /// The type of its values.
    type Value;

    /// How many it has.
    fn count(&self) -> usize;
}

impl<K: Ord, T> Keyed for BTreeMap<K, T> {
    type Key = K;
    type Value = T;

    fn count(&self) -> usize {
        self.len()
    }
}

impl<K: Eq + Hash, T, S: BuildHasher + Default> Keyed for HashMap<K, T, S> {
    type Key = K;
    type Value = T;

    fn count(&self) -> usize {
        self.len()
    }
}

/// A map of what `build` makes of each value.
pub(super) fn members<'a, 't, M: Keyed<Key: Deserialize<'a>>>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    build: impl Fn(Node<'a, 't>) -> Built<M::Value>,
) -> Built<M> {
    let View::Object(object) = cx.arena.holder(node, None).view() else { return Err(not_a_map(cx, node)) };
    let mut count = 0;
    let member = |(key, value)| {
        count += 1;
        Ok((deserialize_key(cx, object, key, value)?, build(value)?))
    };
    let map = object.iter_with_failed().map(member).collect::<Built<M>>()?;
    if map.count() == count { Ok(map) } else { Err(same_keys(node)) }
}

#[cold]
fn same_keys(object: Node<'_, '_>) -> Box<Fault> {
    let fault = Fault::invalid(object, "two keys are spelt differently, but are one key of the map");
    fault.with_hint("use `String` keys").into()
}

#[cold]
pub(super) fn not_a_map<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Box<Fault> {
    let View::Array(array) = node.view() else { return refuse(cx, node, "an object") };
    let hint = match array.len() {
        0 => "if `[]` stands for an empty object, end the selection with `->match([[], {}], [@])`",
        _ => "`->fromEntries` makes an object of an array of `{ key, value }`",
    };
    Fault::mismatch(node, "an object").with_hint(hint).into()
}
