//! Collects the members of another format's map: in a slot for each key of the plan, or else in a list.

use std::cell::Cell;

use serde_core::de;

use super::key::MapKey;
use crate::error::excerpt;
use crate::node::{Arena, Item, Member, Table, Text};
use crate::plan::{Parts, Plan, Resolved};
use crate::read::SLOTS_FOR_A_MEMBER;

pub(super) struct Kept<'r, 'a, 't> {
    arena: &'r Arena<'a, 't>,
    plan: Resolved<'t>,
    /// Those of an [`Item::Kept`]; none once the members are listed.
    slots: &'t mut [Item<'a, 't>],
    listed: Vec<Member<'a, 't>>,
    spare_slots: &'r Cell<isize>,
}

impl<'r, 'a, 't> Kept<'r, 'a, 't> {
    #[inline]
    pub(super) fn new(arena: &'r Arena<'a, 't>, plan: Resolved<'t>, spare_slots: &'r Cell<isize>) -> Self {
        let mut slots: &mut [_] = &mut [];
        if let Resolved::Parts(Parts { keys, others: None, watch: None, .. }) = plan
            && spare_slots.get() > 0
        {
            slots = arena.slots_for(keys);
            spare_slots.set(spare_slots.get() - slots.len() as isize);
        }
        Kept { arena, plan, slots, listed: Vec::new(), spare_slots }
    }

    /// The slot of `key` if it has one, and the plan for its value, unless that is not kept.
    #[inline]
    pub(super) fn find(&self, key: &str) -> Option<(Option<usize>, Plan<'t>)> {
        let Resolved::Parts(parts) = self.plan else { return Some((None, Plan::Whole)) };
        match parts.position(key) {
            Some(index) => Some((Some(1 + index), parts.keys[index].plan)),
            None => parts.others.map(|plan| (None, plan)),
        }
    }

    #[inline]
    pub(super) fn add(&mut self, slot: Option<usize>, key: MapKey<'a, 't>, buffer: &str, value: Item<'a, 't>) {
        self.spare_slots.set(self.spare_slots.get() + SLOTS_FOR_A_MEMBER);
        match slot.and_then(|slot| self.slots.get_mut(slot)) {
            // A slot has no room for a note.
            Some(slot) if !matches!((key, value), (MapKey::Foreign(_), _) | (_, Item::Link(_))) => *slot = value,
            _ => self.list(key, buffer, value),
        }
    }

    fn list(&mut self, key: MapKey<'a, 't>, buffer: &str, mut value: Item<'a, 't>) {
        if let [Item::Keys(keys), values @ ..] = std::mem::take(&mut self.slots) {
            let filled = keys.iter().zip(values).filter(|(_, value)| !matches!(value, Item::Absent));
            self.listed.extend(filled.map(|(key, value)| Member { key: Text::Temporary(key.name), value: *value }));
        }
        let text = key.keep(self.arena, buffer);
        if let MapKey::Foreign(node) = key {
            value = self.arena.noted(value, |note| note.key = Some((text.as_str(), node)));
        }
        self.listed.push(Member { key: text, value });
    }

    pub(super) fn finish<E: de::Error>(mut self) -> Result<Item<'a, 't>, E> {
        if !self.slots.is_empty() {
            return Ok(Item::Kept(self.slots));
        }
        // Keys such as YAML's `3.1` and `3.10` differ, and their spelling is lost.
        let mut clash = None;
        let table = Table::build_input(self.arena, &mut self.listed, &mut |earlier, later| {
            let is_foreign = |member: Member<'a, 't>| matches!(member.value, Item::Link(value) if value.foreign_key(member.key.as_str()).is_some());
            clash = clash.or((is_foreign(earlier) || is_foreign(later)).then_some(later.key));
            later.value
        });
        match clash.map(|key| excerpt(key.as_str())) {
            None => Ok(Item::Table(table)),
            Some(key) => Err(E::custom(format_args!("two keys both read as `{key}`; write them as strings"))),
        }
    }
}
