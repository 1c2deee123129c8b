//! Reads JSON text in one pass: keeps what the plan names, borrowed where it can be, and only checks the rest.
//!
//! What it holds stays within 32 times the text. An item takes 24 bytes and may be written in two, so there is little
//! to spare: its stacks grow by a quarter, as the arena does, and slots that stay empty are rationed.

use std::ops::ControlFlow;

use super::scan::{NO_TAIL, Window, plain_end};
use super::tokens::{Quoted, Scanner};
use super::unescape::unescape;
use super::walk::Nest;
use super::{Expected, Layout, Stop};
use crate::node::{Arena, Depth, Flaw, Item, Member, Store, Table, Text};
use crate::plan::{Key, Parts, Plan, Resolved};

/// How many slots the text of one kept member pays for.
const SLOTS_FOR_A_MEMBER: isize = 4;

/// Reads the value that `text` starts with, and also returns where it ends. It may nest `room` deep.
///
/// Unless the text `is_alone`, `layout` goes on from the texts before it. It knows a plan by its address, which is why
/// that must be static.
#[inline(never)]
pub(crate) fn read_first<'a, 't>(
    arena: &Arena<'a, 't>,
    text: Text<'a, 't>,
    plan: &Plan<'static>,
    room: Depth,
    layout: &Layout,
    is_alone: bool,
) -> Result<(&'t Item<'a, 't>, usize), Stop> {
    arena.slack.set(text.as_str().len().saturating_mul(2));
    let mut tail = NO_TAIL;
    let input = &Scanner::new(text.as_str(), &mut tail, layout);
    if is_alone {
        layout.isolate(text.as_str().len());
    }
    let mut reader =
        Reader { arena, text, elements: Vec::new(), members: Vec::new(), unescaped: String::new(), spare_slots: 512 };
    let root = &mut arena.slots(1)[0];
    let end = reader.any(input, input.tight_token(0).at, plan, Nest::new(room), root);
    layout.pass(end);
    input.stop.get().map_or(Ok((root, end)), Err)
}

/// The plan for a value that is kept, and where it goes.
type Target<'s, 'a, 't> = Option<(&'s Plan<'t>, &'s mut Item<'a, 't>)>;

/// The functions for containers take the position of the opening bracket, and return the one after the closing.
struct Reader<'r, 'a, 't> {
    arena: &'r Arena<'a, 't>,
    text: Text<'a, 't>,
    /// The elements of the arrays that are open, innermost last.
    elements: Vec<Item<'a, 't>>,
    /// The members of the objects that are open, innermost last.
    members: Vec<Member<'a, 't>>,
    /// The last string that had escapes.
    unescaped: String,
    /// How many more slots have been paid for than objects have taken.
    spare_slots: isize,
}

impl<'a, 't> Reader<'_, 'a, 't> {
    /// Like `value`, but not inlined.
    #[inline(never)]
    fn any(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        plan: &Plan<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        self.value(input, input.window(at), nest, Some((plan, slot)))
    }

    /// Checks a value, and keeps it if there is a `target`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, input: &Scanner<'_, 't>, token: Window<'_>, nest: Nest, target: Target<'_, 'a, 't>) -> usize {
        let byte = token.byte();
        if byte == b'"' {
            let quoted = input.string(token);
            if let Some((_, slot)) = target {
                match self.text {
                    Text::Borrowed(text) if !quoted.has_escapes => {
                        *slot = Item::Borrowed(&text[quoted.start..quoted.end])
                    }
                    _ => self.temporary(quoted.start, quoted.end, slot),
                }
            }
            quoted.end + 1
        } else if byte <= b'9' {
            let end = input.number(token);
            if let Some((_, slot)) = target {
                *slot = Item::Digits(&input.bytes()[token.at..end]);
            }
            end
        } else if byte == b'{' {
            match target {
                Some((plan, slot)) => self.object(input, token.at, plan, nest, slot),
                None => input.skip_object(token.at, nest),
            }
        } else if byte == b'[' {
            match target {
                Some((plan, slot)) => self.array(input, token.at, plan, nest, slot),
                None => input.skip_array(token, nest),
            }
        } else {
            if let Some((_, slot)) = target {
                *slot = if byte == b'n' { Item::Null } else { Item::Bool(byte == b't') };
            }
            input.word(token)
        }
    }

    /// Keeps a string that cannot be borrowed from the input.
    #[inline(never)]
    fn temporary(&mut self, start: usize, end: usize, slot: &mut Item<'a, 't>) {
        let (arena, written) = (self.arena, &self.text.as_str()[start..end]);
        let is_plain = plain_end(written.as_bytes(), 0) == written.len();
        let text = if is_plain { Some(written) } else { self.unescape(start, end).map(|text| arena.str(text)) };
        *slot = text.map_or(Item::Flawed(Flaw::LoneSurrogate), Item::Temporary);
    }

    /// What a key means; `None` if it has half of a surrogate pair.
    fn key(&mut self, key: Quoted) -> Option<Text<'a, 't>> {
        let arena = self.arena;
        match self.text {
            _ if key.has_escapes => self.unescape(key.start, key.end).map(|text| Text::Temporary(arena.str(text))),
            Text::Borrowed(text) => text.get(key.start..key.end).map(Text::Borrowed),
            Text::Temporary(text) => text.get(key.start..key.end).map(Text::Temporary),
        }
    }

    #[inline(never)]
    fn unescape(&mut self, start: usize, end: usize) -> Option<&str> {
        self.unescaped.clear();
        self.unescaped.reserve(end - start);
        unescape(self.text.as_str().get(start..end)?, &mut self.unescaped)?;
        Some(&self.unescaped)
    }

    #[cold]
    fn find_escaped(&mut self, parts: &Parts<'t>, start: usize, end: usize) -> Option<usize> {
        Key::search(parts.keys, self.unescape(start, end)?.as_bytes())
    }

    /// Reads an object. If only known keys are needed, it gets a slot for each.
    #[inline(never)]
    fn object(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        plan: &Plan<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        let Some(nest) = nest.inside() else { return input.fault(at, Expected::LessNesting) };
        let parts = match plan.resolve() {
            // Any text pays for a few slots, so only many objects that lack most of their keys go without.
            Resolved::Parts(parts @ Parts { others: None, .. }) if self.spare_slots + (at / 16) as isize > 0 => parts,
            plan => return self.table(input, at, plan, nest.without_run(), slot),
        };
        let slots = self.arena.slots(1 + parts.keys.len());
        self.spare_slots -= slots.len() as isize;
        let [keys, values @ ..] = &mut *slots else { unreachable!() };
        *keys = Item::Keys(parts.keys);
        let end = self.runs(input, at, nest, parts, values);
        *slot = Item::Kept(slots);
        end
    }

    /// Fills the slots of an object, by its remembered runs for as long as they hold.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn runs(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        nest: Nest,
        parts: &Parts<'t>,
        slots: &mut [Item<'a, 't>],
    ) -> usize {
        let (keys, slots) = (parts.keys, &mut slots[..parts.keys.len()]);
        match input.follow(
            at,
            nest,
            parts,
            #[inline(always)]
            |index, token, nest| {
                let target = self.target(keys, slots, index.into());
                self.value(input, token, nest, target)
            },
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
                } else if parts.filter.may_have(key.end - key.start, first) {
                    Key::find(keys, &input.bytes()[key.start..key.end])
                } else {
                    None
                };
                let target = self.target(keys, slots, index.unwrap_or(usize::MAX));
                self.value(input, token, nest, target)
            },
        )
    }

    #[inline(always)]
    fn target<'s>(&mut self, keys: &'s [Key<'t>], slots: &'s mut [Item<'a, 't>], index: usize) -> Target<'s, 'a, 't> {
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
            Table::last_wins(self.arena, &mut self.members[start..])
        };
        self.members.truncate(start);
        end
    }

    /// Reads an array. One of just two numbers, as coordinates and time series have by the million, is spared the
    /// loop, whose setting up would cost as much again.
    #[inline(never)]
    fn array(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        plan: &Plan<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        let Some(nest) = nest.inside() else { return input.fault(at, Expected::LessNesting) };
        let (plan, first) = (plan.resolve(), input.window(at + 1));
        if matches!(first.byte(), b'-'..=b'9')
            && plan.limit() > 1
            && let comma = input.window(input.number(first))
            && comma.byte() == b','
            && let second = input.window(comma.at + 1 + usize::from(comma.bytes[1] == b' '))
            && matches!(second.byte(), b'-'..=b'9')
            && let end = input.number(second)
            && input.window(end).byte() == b']'
        {
            let numbers = [&input.bytes()[first.at..comma.at], &input.bytes()[second.at..end]];
            *slot = Item::Array(self.arena.store([Item::Digits(numbers[0]), Item::Digits(numbers[1])]));
            return end + 1;
        }
        self.elements(input, at, plan, nest, slot)
    }

    #[inline(never)]
    fn elements(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        plan: Resolved<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        /// This many elements wait on the stack, so that a short array is neither pushed nor allocated for.
        const FEW: usize = 4;
        let (element, limit) = (plan.element(), plan.limit());
        let (start, mut few, mut len) = (self.elements.len(), [Item::Null; FEW], 0);
        let end = input.elements(
            at,
            #[inline(always)]
            |token| {
                if len == limit {
                    return input.skip_rarely(token.at, nest);
                }
                if len % FEW == 0 && len > 0 {
                    stack(&mut self.elements, &few, self.arena);
                }
                len += 1;
                self.value(input, token, nest, Some((&element, &mut few[(len - 1) % FEW])))
            },
        );
        let mut items = &few[..len.min(FEW)];
        if len > FEW {
            stack(&mut self.elements, &few, self.arena);
            items = &self.elements[start..start + len];
        }
        *slot = Item::Array(self.arena.copy(items));
        self.elements.truncate(start);
        end
    }
}

/// Adds `items` to a stack, which grows as the arena does.
#[inline(always)]
fn stack<T: Copy, const N: usize>(stack: &mut Vec<T>, items: &[T; N], arena: &Arena<'_, '_>) {
    #[cold]
    fn grow<T>(stack: &mut Vec<T>, slack: usize) {
        stack.reserve_exact((Store::step(size_of_val(&stack[..]), slack) / size_of::<T>()).max(16));
    }
    if stack.capacity() - stack.len() < N {
        grow(stack, arena.slack.get());
    }
    stack.extend_from_slice(items);
}
