//! Keeps what is needed of an object.

use std::ops::ControlFlow;

use super::{Reader, Target, stack};
use crate::node::{Flaw, Item, Member, Table, Text};
use crate::plan::{Key, Parts, Plan, Resolved};
use crate::read::tokens::{Quoted, Scanner};
use crate::read::walk::Nest;
use crate::read::{Expected, SLOTS_FOR_A_MEMBER};

/// The index in `parts` of a key that has no escapes, and whose text starts with `first`.
#[inline(always)]
pub(super) fn find_plain(input: &Scanner<'_, '_>, parts: &Parts<'_>, key: Quoted, first: u8) -> Option<usize> {
    parts.find(key.end - key.start, first, || &input.bytes()[key.start..key.end])
}

impl<'a, 't> Reader<'_, 'a, 't> {
    /// Reads an object. If only known keys are needed, it gets a slot for each.
    #[inline(never)]
    pub(super) fn object(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        plan: &Plan<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        let Some(nest) = nest.inside() else { return input.fault(at, Expected::LessNesting) };
        let parts = match plan.resolve() {
            Resolved::Parts(parts @ Parts { others: None, watch: None, .. }) if self.can_afford_slots(at) => parts,
            Resolved::Parts(parts @ Parts { watch: Some(watch), .. }) => {
                return watch.reader.0(self, input, at, parts, nest, slot);
            }
            plan => return self.table(input, at, plan, nest.without_run(), slot),
        };
        let keys = parts.keys;
        let slots = self.arena.slots_for(keys);
        self.spare_slots -= slots.len() as isize;
        let end = self.runs(input, at, nest, parts, keys, &mut slots[1..]);
        *slot = Item::Kept(slots);
        end
    }

    /// Any text pays for a few slots, so only many objects that lack most of their keys go without.
    #[inline]
    pub(super) fn can_afford_slots(&self, at: usize) -> bool {
        self.spare_slots + (at / 16) as isize > 0
    }

    /// Fills the slots of an object, by its remembered runs for as long as they hold. `keys` are those of `parts`,
    /// which the compiler would otherwise load and check again.
    #[inline]
    fn runs(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        nest: Nest,
        parts: &Parts<'t>,
        keys: &[Key<'t>],
        slots: &mut [Item<'a, 't>],
    ) -> usize {
        let slots = &mut slots[..keys.len()];
        match input.follow(
            at,
            nest,
            parts,
            #[inline(always)]
            |index, token, nest| self.value(input, token, nest, |reader| reader.target(keys, slots, index.into())),
        ) {
            ControlFlow::Break(end) => end,
            ControlFlow::Continue(at) => self.members(input, at, nest.without_run(), parts, slots),
        }
    }

    /// Fills the slots of an object, from its opening brace or from a comma.
    #[inline(never)]
    fn members(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        nest: Nest,
        parts: &Parts<'t>,
        slots: &mut [Item<'a, 't>],
    ) -> usize {
        let (keys, slots) = (parts.keys, &mut slots[..parts.keys.len()]);
        input.members(
            at,
            #[inline(always)]
            |key, first, token| {
                let index = if key.has_escapes {
                    self.find_escaped(parts, key.start, key.end)
                } else {
                    find_plain(input, parts, key, first)
                };
                self.value(input, token, nest, |reader| reader.target(keys, slots, index.unwrap_or(usize::MAX)))
            },
        )
    }

    #[inline(always)]
    pub(super) fn target<'s>(
        &mut self,
        keys: &'s [Key<'t>],
        slots: &'s mut [Item<'a, 't>],
        index: usize,
    ) -> Target<'s, 'a, 't> {
        let target = (&keys.get(index)?.plan, slots.get_mut(index)?);
        self.spare_slots += SLOTS_FOR_A_MEMBER;
        Some(target)
    }

    /// Reads an object as a list of the members that are needed.
    #[inline(never)]
    fn table(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        plan: Resolved<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        let (start, mut flawed) = (self.members.len(), false);
        let end = input.members(at, |key, _, token| {
            let key = self.key(key);
            if key.is_none() && plan.is_unmerged() {
                // It may be that nothing reads this member, so the flaw is its own and not the object's.
                let member = Member { key: Text::Borrowed("\u{fffd}"), value: Item::Flawed(Flaw::LoneSurrogateInKey) };
                stack(&mut self.members, &[member], self.arena);
                return input.skip_rarely(token.at, nest);
            }
            let Some(plan) = key.map_or(plan.others(), |key| plan.member(key.as_str())) else {
                return input.skip_rarely(token.at, nest);
            };
            flawed |= key.is_none();
            let mut member = Member { key: key.unwrap_or(Text::Borrowed("")), value: Item::Null };
            let end = self.any(input, token.at, &plan, nest, &mut member.value);
            stack(&mut self.members, &[member], self.arena);
            end
        });
        *slot = if flawed {
            Item::Flawed(Flaw::LoneSurrogateInKey)
        } else {
            Table::of_input(self.arena, &mut self.members[start..])
        };
        self.members.truncate(start);
        end
    }

    /// What a key means; `None` if it has half of a surrogate pair.
    pub(super) fn key(&mut self, key: Quoted) -> Option<Text<'a, 't>> {
        let arena = self.arena;
        match self.lender.get(key.start..key.end) {
            _ if key.has_escapes => self.unescape(key.start, key.end).map(|text| Text::Temporary(arena.str(text))),
            Some(text) => Some(Text::Borrowed(text)),
            None => self.text.get(key.start..key.end).map(Text::Temporary),
        }
    }

    #[cold]
    fn find_escaped(&mut self, parts: &Parts<'t>, start: usize, end: usize) -> Option<usize> {
        Key::search(parts.keys, self.unescape(start, end)?.as_bytes())
    }
}
