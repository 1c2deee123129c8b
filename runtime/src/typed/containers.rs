//! `Select` for the standard containers.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use serde_core::Deserialize;

use super::key::KeyDeserializer;
use super::{Built, Select, is_excused, nested, refuse};
use crate::eval::{Cx, Fault};
use crate::node::{Array, Node, View};
use crate::read::{Parts, Plan};

impl<'a, T: Select<'a>> Select<'a> for Option<T> {
    const __IS_OPTION: bool = true;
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

/// Implements the parts of `Select` that a container takes over from its element.
macro_rules! like_element {
    () => {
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

impl<'a, T: Select<'a>> Select<'a> for Box<T> {
    like_element!();

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        T::__build(cx, node).map(Box::new)
    }
}

impl<'a, T: Select<'a>> Select<'a> for Vec<T> {
    like_element!();

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        match node.view() {
            View::Array(array) => elements(cx, node, array),
            View::Object(_) => {
                let fault = Fault::mismatch(node, "an array");
                Err(fault.with_hint("use `OneOrMany<_>` if it may be an object or an array").into())
            }
            _ => Err(refuse(cx, node, "an array")),
        }
    }
}

#[inline]
pub(super) fn elements<'a, 't, T: Select<'a>>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    array: Array<'a, 't>,
) -> Built<Vec<T>> {
    let mut elements = Vec::with_capacity(array.len());
    for element in array.iter() {
        elements.push(T::__build(cx, element).map_err(|fault| fault.placed(node))?);
    }
    Ok(elements)
}

impl<'a, K: Deserialize<'a> + Ord, T: Select<'a>> Select<'a> for BTreeMap<K, T> {
    fn __plan() -> Plan<'static> {
        map_plan::<T>()
    }

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        members(cx, node)
    }
}

impl<'a, K: Deserialize<'a> + Eq + Hash, T: Select<'a>, S: BuildHasher + Default> Select<'a> for HashMap<K, T, S> {
    fn __plan() -> Plan<'static> {
        map_plan::<T>()
    }

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        members(cx, node)
    }
}

fn map_plan<'a, T: Select<'a>>() -> Plan<'static> {
    Plan::Parts(const { &Parts::keys(&[]).others(Plan::Of(T::__plan)) })
}

fn members<'a, 't, K: Deserialize<'a>, T: Select<'a>, M: FromIterator<(K, T)>>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
) -> Built<M> {
    let View::Object(object) = node.view() else { return Err(refuse(cx, node, "an object")) };
    let member = |(key, value)| {
        let key = K::deserialize(KeyDeserializer(key)).map_err(|fault| fault.placed(value))?;
        Ok((key, nested(cx, value)?))
    };
    object.iter_with_failed().map(member).collect()
}
