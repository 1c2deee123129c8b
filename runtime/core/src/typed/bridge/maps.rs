//! `Fill` for maps, whose keys are `Deserialize` types.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use serde_core::Deserialize;

use super::deserializer::deserialize_key;
use crate::build::{Cx, Fault};
use crate::node::{Node, View};
use crate::plan::{Parts, Plan};
use crate::typed::fill::{Built, Fill, nested};
use crate::typed::impls::sequences::ahead;
use crate::typed::kinds::Kind;
use crate::typed::misfits::not_a_map;

impl<'a, K: Deserialize<'a> + Ord, T: Fill<'a>> Fill<'a> for BTreeMap<K, T> {
    type __Kind = <T::__Kind as Kind>::Mixed;
    type __Loan = T::__Loan;

    fn __plan() -> Plan<'static> {
        map_plan::<T>()
    }

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        members(cx, node, |value| nested(cx, value))
    }
}

impl<'a, K: Deserialize<'a> + Eq + Hash, T: Fill<'a>, S: BuildHasher + Default> Fill<'a> for HashMap<K, T, S> {
    type __Kind = <T::__Kind as Kind>::Mixed;
    type __Loan = T::__Loan;

    fn __plan() -> Plan<'static> {
        map_plan::<T>()
    }

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        members(cx, node, |value| nested(cx, value))
    }
}

fn map_plan<'a, T: Fill<'a>>() -> Plan<'static> {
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
pub(in crate::typed) fn members<'a, 't, M: Keyed<Key: Deserialize<'a>>>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    build: impl Fn(Node<'a, 't>) -> Built<M::Value>,
) -> Built<M> {
    let View::Object(object) = cx.arena.holder(node, None).view() else { return Err(not_a_map(cx, node)) };
    let mut all = Vec::with_capacity(object.capacity().min(ahead::<(M::Key, M::Value)>()));
    for (key, value) in object.iter_with_failed() {
        all.push((deserialize_key(cx, object, key, value)?, build(value)?));
    }
    let (count, map) = (all.len(), M::from_iter(all));
    if map.count() == count { Ok(map) } else { Err(same_keys(node)) }
}

#[cold]
fn same_keys(object: Node<'_, '_>) -> Box<Fault> {
    let fault = Fault::invalid(object, "two keys are spelt differently, but are one key of the map");
    fault.with_hint("use `String` keys").into()
}
