//! Reads an object whose plan has a [`Watch`]. It gets slots as any other does, unless a key comes twice, or is one of
//! the others that the plan keeps, or the order matters. Those members are listed, and the object becomes a table.

use std::ops::ControlFlow;

use super::{Reader, stack};
use crate::node::{Flaw, Item, Member, Table, Text};
use crate::plan::{Key, Parts, Watch};
use crate::read::scan::Window;
use crate::read::tokens::{Quoted, Scanner};
use crate::read::walk::Nest;

/// What [`Watch::reader`] is.
pub(super) type ReadObject =
    for<'a, 't> fn(&mut Reader<'_, 'a, 't>, &Scanner<'_, 't>, usize, &Parts<'t>, Nest, &mut Item<'a, 't>) -> usize;

/// For objects in which each key may come once.
pub const ONCE: &Watch = &Watch { reader: &(object as ReadObject), is_ordered: false };
/// For objects whose members are needed in their order.
pub const IN_ORDER: &Watch = &Watch { reader: &(object as ReadObject), is_ordered: true };

fn object<'a, 't>(
    reader: &mut Reader<'_, 'a, 't>,
    input: &Scanner<'_, 't>,
    at: usize,
    parts: &Parts<'t>,
    nest: Nest,
    slot: &mut Item<'a, 't>,
) -> usize {
    let has_slots = parts.watch.is_some_and(|watch| !watch.is_ordered) && reader.can_afford_slots(at);
    let slots = reader.arena.slots(if has_slots { 1 + parts.keys.len() } else { 0 });
    reader.spare_slots -= slots.len() as isize;
    let (start, values) = (reader.members.len(), slots.get_mut(1..).unwrap_or_default());
    let followed = input.follow(at, nest, parts, |index, token, nest| {
        let key = || key_before(input.bytes(), token.at);
        reader.watched(input, token, nest, parts, (values, index.into()), key)
    });
    let (end, is_flawed) = match followed {
        ControlFlow::Break(end) => (end, false),
        ControlFlow::Continue(at) => reader.watched_members(input, at, nest.without_run(), parts, values),
    };
    *slot = if is_flawed {
        Item::Flawed(Flaw::LoneSurrogateInKey)
    } else if has_slots && reader.members.len() == start {
        slots[0] = Item::Keys(parts.keys);
        Item::Kept(slots)
    } else {
        reader.listed(start, parts.keys, values)
    };
    reader.members.truncate(start);
    end
}

/// The key of the value at `at`, which is known to have no escapes.
fn key_before(text: &[u8], at: usize) -> Quoted {
    let quote = |before: usize| text.iter().take(before).rposition(|&byte| byte == b'"').unwrap_or(0);
    let end = quote(at);
    Quoted { start: quote(end) + 1, end, has_escapes: false }
}

impl<'a, 't> Reader<'_, 'a, 't> {
    /// Reads the members from the opening brace or the comma at `at`. It also returns whether a key is flawed.
    #[inline(never)]
    fn watched_members(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        nest: Nest,
        parts: &Parts<'t>,
        slots: &mut [Item<'a, 't>],
    ) -> (usize, bool) {
        let mut is_flawed = false;
        let end = input.members(at, |key, first, token| {
            let index = if key.has_escapes {
                let name = self.unescape(key.start, key.end);
                is_flawed |= name.is_none();
                name.and_then(|name| Key::search(parts.keys, name.as_bytes()))
            } else if parts.filter.may_have(key.end - key.start, first) {
                Key::find(parts.keys, &input.bytes()[key.start..key.end])
            } else {
                None
            };
            self.watched(input, token, nest, parts, (slots, index.unwrap_or(usize::MAX)), || key)
        });
        (end, is_flawed)
    }

    /// Reads a value into the slot at `index`, or else lists it if it is needed.
    #[inline(always)]
    fn watched(
        &mut self,
        input: &Scanner<'_, 't>,
        token: Window<'_>,
        nest: Nest,
        parts: &Parts<'t>,
        (slots, index): (&mut [Item<'a, 't>], usize),
        key: impl FnOnce() -> Quoted,
    ) -> usize {
        if !matches!(slots.get(index), Some(Item::Absent))
            && let Some(plan) = parts.keys.get(index).map(|key| &key.plan).or(parts.others.as_ref())
        {
            let mut member = Member { key: self.key(key()).unwrap_or(Text::Borrowed("")), value: Item::Null };
            let end = self.any(input, token.at, plan, nest, &mut member.value);
            stack(&mut self.members, &[member], self.arena);
            return end;
        }
        self.value(input, token, nest, |reader| reader.target(parts.keys, slots, index))
    }

    /// A table of what is in `slots`, and then of the members that were listed from `start` on.
    #[inline(never)]
    fn listed(&mut self, start: usize, keys: &[Key<'t>], slots: &[Item<'a, 't>]) -> Item<'a, 't> {
        let listed = self.members.len() - start;
        for (key, &value) in keys.iter().zip(slots).filter(|(_, value)| !matches!(value, Item::Absent)) {
            stack(&mut self.members, &[Member { key: Text::Temporary(key.name), value }], self.arena);
        }
        self.members[start..].rotate_left(listed);
        Table::of_input(self.arena, &mut self.members[start..])
    }
}
