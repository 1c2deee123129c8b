//! Reads an object whose plan has a [`Watch`]. It gets slots as any other does, unless a key comes twice, or is one of
//! the others that the plan keeps, or the order matters. Those members are listed, and the object becomes a table.

use std::ops::ControlFlow;

use super::object::find_plain;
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
/// The same for those that most likely have one member. Their keys differ, so no runs are tried.
pub const SOLE: &Watch = &Watch { reader: &(sole as ReadObject), is_ordered: true };

/// What is known of the members that an object has listed.
#[derive(Default)]
struct Listed {
    /// A bit for each of the plan's first keys, and the last for any other.
    seen: u64,
    may_repeat: bool,
    is_flawed: bool,
}

fn sole<'a, 't>(
    reader: &mut Reader<'_, 'a, 't>,
    input: &Scanner<'_, 't>,
    at: usize,
    parts: &Parts<'t>,
    nest: Nest,
    slot: &mut Item<'a, 't>,
) -> usize {
    let (start, mut listed) = (reader.members.len(), Listed::default());
    let end = reader.watched_members(input, at, nest.without_run(), parts, &mut [], &mut listed);
    *slot = reader.listed(start, &listed, &[], &[]);
    end
}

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
    let listed = &mut Listed::default();
    let followed = input.follow(at, nest, parts, |index, token, nest| {
        let key = || key_before(input.bytes(), token.at, parts.keys.get(usize::from(index)));
        reader.watched(input, (token, nest), parts, (values, index.into()), listed, key)
    });
    let end = match followed {
        ControlFlow::Break(end) => end,
        ControlFlow::Continue(at) => reader.watched_members(input, at, nest.without_run(), parts, values, listed),
    };
    *slot = if has_slots && listed.seen == 0 && !listed.is_flawed {
        slots[0] = Item::Keys(parts.keys);
        Item::Kept(slots)
    } else {
        reader.listed(start, listed, parts.keys, values)
    };
    end
}

/// The key of the value at `at`, which has no escapes, and may be `known`.
#[inline]
fn key_before(text: &[u8], at: usize, known: Option<&Key<'_>>) -> Quoted {
    let quote =
        |before| text.get(..before).and_then(|text: &[u8]| text.iter().rposition(|&byte| byte == b'"')).unwrap_or(0);
    let end = quote(at);
    let start = known.map_or_else(|| quote(end) + 1, |key| end.saturating_sub(key.name.len()));
    Quoted { start, end, has_escapes: false }
}

impl<'a, 't> Reader<'_, 'a, 't> {
    /// Reads the members from the opening brace or the comma at `at`.
    #[inline(never)]
    fn watched_members(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        nest: Nest,
        parts: &Parts<'t>,
        slots: &mut [Item<'a, 't>],
        listed: &mut Listed,
    ) -> usize {
        input.members(at, |key, first, token| {
            let index = if key.has_escapes {
                let name = self.unescape(key.start, key.end);
                listed.is_flawed |= name.is_none();
                name.and_then(|name| Key::search(parts.keys, name.as_bytes()))
            } else {
                find_plain(input, parts, key, first)
            };
            self.watched(input, (token, nest), parts, (slots, index.unwrap_or(usize::MAX)), listed, || key)
        })
    }

    /// Reads a value into the slot at `index`, or else lists it if it is needed.
    #[inline(always)]
    fn watched(
        &mut self,
        input: &Scanner<'_, 't>,
        (token, nest): (Window<'_>, Nest),
        parts: &Parts<'t>,
        (slots, index): (&mut [Item<'a, 't>], usize),
        listed: &mut Listed,
        key: impl FnOnce() -> Quoted,
    ) -> usize {
        if !matches!(slots.get(index), Some(Item::Absent))
            && let Some(plan) = parts.keys.get(index).map(|key| &key.plan).or(parts.others.as_ref())
        {
            let bit = if index < parts.keys.len().min(63) { 1 << index } else { 1 << 63 };
            listed.may_repeat |= listed.seen & bit != 0 || index < slots.len();
            listed.seen |= bit;
            let mut member = Member { key: self.key(key()).unwrap_or(Text::Borrowed("")), value: Item::Null };
            let end = self.any(input, token.at, plan, nest, &mut member.value);
            stack(&mut self.members, &[member], self.arena);
            return end;
        }
        self.value(input, token, nest, |reader| reader.target(parts.keys, slots, index))
    }

    /// A table of what is in `slots`, and then of the members that were listed from `start` on, which it takes.
    #[inline(never)]
    fn listed(&mut self, start: usize, listed: &Listed, keys: &[Key<'t>], slots: &[Item<'a, 't>]) -> Item<'a, 't> {
        if !slots.is_empty() {
            let len = self.members.len() - start;
            for (key, &value) in keys.iter().zip(slots).filter(|(_, value)| !matches!(value, Item::Absent)) {
                stack(&mut self.members, &[Member { key: Text::Temporary(key.name), value }], self.arena);
            }
            self.members[start..].rotate_left(len);
        }
        let table = match listed {
            Listed { is_flawed: true, .. } => Item::Flawed(Flaw::LoneSurrogateInKey),
            Listed { may_repeat: true, .. } => Table::of_input(self.arena, &mut self.members[start..]),
            _ => Table::unsorted(self.arena, &self.members[start..]),
        };
        self.members.truncate(start);
        table
    }
}
