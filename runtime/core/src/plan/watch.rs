//! Plans for types that must know of a key that comes twice.
//!
//! A slot holds only the last value of its key. So such a plan has its objects read by code that looks at a slot
//! before it fills it, and that makes a table instead if the slot is taken, since a table keeps its repeats.

use super::{Parts, Plan};
use crate::read::ObjectReader;

/// How the objects of a plan are read.
pub struct Watch {
    /// It is named here so that other programs do not link it.
    pub(crate) reader: ObjectReader,
    /// Whether the order of the members matters too, so that an object with several is a table.
    pub(crate) is_ordered: bool,
    /// What stands for it where other plans read the same object, if it suits only its own.
    pub(crate) in_union: Option<&'static Watch>,
}

impl Watch {
    /// Keeps what `plan` does, and with `all_keys` the fact that there is any other key.
    pub const fn over(&'static self, plan: Plan<'static>, all_keys: bool) -> Parts<'static> {
        let parts = match plan {
            Plan::Parts(parts) if all_keys && parts.others.is_none() => parts.others(Plan::SHALLOW),
            Plan::Parts(parts) => *parts,
            _ => Parts::keys(&[]).others(Plan::Whole),
        };
        Parts { watch: Some(self), elements: None, ..parts }
    }

    /// The watch for the union of `sources`. One that keeps other keys with no watch is a table, and must stay one.
    pub(super) fn merged(sources: &[&'static Parts<'static>]) -> Option<&'static Self> {
        let mut watches = sources
            .iter()
            .filter_map(|parts| parts.watch)
            .map(|watch| watch.in_union.filter(|_| sources.len() > 1).unwrap_or(watch));
        let is_table = sources.iter().any(|parts| parts.watch.is_none() && parts.others.is_some());
        watches.clone().find(|watch| watch.is_ordered).or(watches.next().filter(|_| !is_table))
    }
}
