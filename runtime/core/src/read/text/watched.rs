//! Reads an object whose plan has a [`Watch`]. It gets slots as any other does, unless a key comes twice, or is one of
//! the others that the plan keeps, or the order matters. Those members are listed, and the object becomes a table.

use std::ops::ControlFlow;

use super::object::find_plain;
use super::{Reader, stack};
use crate::node::{Flaw, Item, Member, Table, Text};
use crate::plan::{Key, Parts, Plan, Watch};
use crate::read::Expected;
use crate::read::scan::Window;
use crate::read::tokens::{Quoted, Scanner};
use crate::read::walk::Nest;

/// A function that reads an object, once it is known that it may open.
pub(crate) struct ObjectReader(pub(super) ReadObject);

type ReadObject =
    for<'a, 't> fn(&mut Reader<'_, 'a, 't>, &Scanner<'_, 't>, usize, &Parts<'t>, Nest, &mut Item<'a, 't>) -> usize;

/// For objects in which each key may come once.
pub const ONCE: &Watch = &Watch { reader: ObjectReader(object), is_ordered: false, in_union: None };
/// For objects whose members are needed in their order.
pub const IN_ORDER: &Watch = &Watch { reader: ObjectReader(object), is_ordered: true, in_union: None };
/// The same for those that most likely have one member. Their keys differ, so no runs are tried.
pub const SOLE: &Watch = &Watch { reader: ObjectReader(sole), is_ordered: true, in_union: Some(IN_ORDER) };

/// What is known of the members that an object has listed.
#[derive(Default)]
struct Listed {
    /// A bit for each of the plan's first keys, and the last for any other.
    seen: u64,
    may_repeat: bool,
    is_flawed: bool,
}

/// An object of one known member gets a slot for that alone.
fn sole<'a, 't>(
    reader: &mut Reader<'_, 'a, 't>,
    input: &Scanner<'_, 't>,
    mut at: usize,
    parts: &Parts<'t>,
    nest: Nest,
    slot: &mut Item<'a, 't>,
) -> usize {
    let (start, mut listed, first) = (reader.members.len(), Listed::default(), input.token(at + 1));
    if first.byte() == b'"'
        && let (key @ Quoted { has_escapes: false, .. }, token) = input.key(first)
        && let Some(index) = find_plain(input, parts, key, first.bytes[1])
    {
        let key = &parts.keys[index];
        let slots = reader.arena.slots_for(std::slice::from_ref(key));
        let end = reader.record(input, token, &key.plan, nest.in_variant(index), &mut slots[1]);
        at = match input.comma(input.token(end), b'}', Expected::CommaOrBrace) {
            ControlFlow::Continue(comma) => comma.at,
            ControlFlow::Break(end) => {
                *slot = Item::Kept(slots);
                return end;
            }
        };
        stack(&mut reader.members, &[Member { key: Text::Temporary(key.name), value: slots[1] }], reader.arena);
        listed.may_repeat = true;
    }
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
    let slots = if has_slots { reader.arena.slots_for(parts.keys) } else { &mut [] };
    reader.spare_slots -= slots.len() as isize;
    let (start, values) = (reader.members.len(), slots.get_mut(1..).unwrap_or_default());
    let listed = &mut Listed::default();
    let followed = input.follow(
        at,
        nest,
        parts,
        #[inline(always)]
        |index, token, nest| {
            let key = || key_before(input.bytes(), token.at, parts.keys.get(usize::from(index)));
            reader.watched(input, (token, nest), parts, (values, index.into()), listed, key)
        },
    );
    let end = match followed {
        ControlFlow::Break(end) => end,
        ControlFlow::Continue(at) => reader.watched_members(input, at, nest.without_run(), parts, values, listed),
    };
    *slot = if has_slots && listed.seen == 0 && !listed.is_flawed {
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
            return self.list(input, key(), token.at, plan, nest);
        }
        self.value(input, token, nest, |reader| reader.target(parts.keys, slots, index))
    }

    /// Reads the value at `at` onto the list of members.
    #[inline(never)]
    fn list(&mut self, input: &Scanner<'_, 't>, key: Quoted, at: usize, plan: &Plan<'t>, nest: Nest) -> usize {
        let mut member = Member { key: self.key(key).unwrap_or(Text::Borrowed("")), value: Item::Null };
        let end = self.any(input, at, plan, nest, &mut member.value);
        stack(&mut self.members, &[member], self.arena);
        end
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
