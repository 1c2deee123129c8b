//! Reads JSON text in one pass: keeps what the plan names, borrowed where it can be, and only checks the rest.
//!
//! What it holds stays within 32 times the text. An item takes 24 bytes and may be written in two, so there is little
//! to spare: its stacks grow by a quarter, as the arena does, and slots that stay empty are rationed.

mod array;
mod object;
pub(super) mod search;
pub(super) mod watched;

use std::ops::ControlFlow;

use super::scan::{NO_TAIL, Window, between_quotes, plain_end};
use super::tokens::Scanner;
use super::unescape::unescape;
use super::walk::Nest;
use super::{Expected, FREE_SLOTS, Layout, Stop};
use crate::node::{Arena, Depth, Flaw, Item, Member, Store, Text};
use crate::plan::Plan;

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
    let mut reader = Reader::new(arena, text);
    let root = &mut arena.slots(1)[0];
    let end = reader.record(input, input.tight_token(0), plan, Nest::new(room), root);
    layout.pass(end);
    input.stop.get().map_or(Ok((root, end)), Err)
}

/// Reads a few elements of an array from `at` on. It also returns where the next starts, or else the array's end.
pub(super) fn read_some<'a, 't>(
    arena: &Arena<'a, 't>,
    text: &'a str,
    input: &Scanner<'_, 't>,
    mut at: usize,
    plan: &Plan<'t>,
    nest: Nest,
) -> (&'t [Item<'a, 't>], ControlFlow<usize, usize>) {
    /// A batch ends after this many elements, or after this many bytes, so that its nodes stay in the cache.
    const MOST: (usize, usize) = (64, 32 << 10);
    arena.slack.set(2 * MOST.1);
    let (mut reader, slots) = (Reader::new(arena, Text::Borrowed(text)), arena.slots(MOST.0));
    let (start, mut gap, mut len) = (at, 1, 0);
    while len < slots.len() && at - start < MOST.1 {
        let end = reader.record(input, input.window(at), plan, nest, &mut slots[len]);
        len += 1;
        match input.next(end, &mut gap, b']', Expected::CommaOrBracket) {
            ControlFlow::Continue(next) => at = next.at,
            ControlFlow::Break(end) => return (&slots[..len], ControlFlow::Break(end)),
        }
    }
    (&slots[..len], ControlFlow::Continue(at))
}

/// The plan for a value that is kept, and where it goes.
type Target<'s, 'a, 't> = Option<(&'s Plan<'t>, &'s mut Item<'a, 't>)>;

/// The functions for containers take the position of the opening bracket, and return the one after the closing.
struct Reader<'r, 'a, 't> {
    arena: &'r Arena<'a, 't>,
    text: &'t str,
    /// The text if it is the caller's, and else nothing.
    lender: &'a str,
    /// The elements of the arrays that are open, innermost last.
    elements: Vec<Item<'a, 't>>,
    /// The members of the objects that are open, innermost last.
    members: Vec<Member<'a, 't>>,
    /// The last string that had escapes.
    unescaped: String,
    /// How many more slots have been paid for than objects have taken.
    spare_slots: isize,
}

impl<'r, 'a, 't> Reader<'r, 'a, 't> {
    #[inline]
    fn new(arena: &'r Arena<'a, 't>, text: Text<'a, 't>) -> Self {
        let lender = if let Text::Borrowed(text) = text { text } else { "" };
        Reader {
            arena,
            text: text.as_str(),
            lender,
            elements: Vec::new(),
            members: Vec::new(),
            unescaped: String::new(),
            spare_slots: FREE_SLOTS,
        }
    }

    /// Like `any`, for what is most often an object.
    #[inline(always)]
    fn record(
        &mut self,
        input: &Scanner<'_, 't>,
        token: Window<'_>,
        plan: &Plan<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        match token.byte() {
            b'{' => self.object(input, token.at, plan, nest, slot),
            _ => self.any(input, token.at, plan, nest, slot),
        }
    }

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
        self.value(input, input.window(at), nest, |_| Some((plan, slot)))
    }

    /// Checks a value, and keeps it if there is a `target`. That is asked for late, since a scalar needs no plan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<'s>(
        &mut self,
        input: &Scanner<'_, 't>,
        token: Window<'_>,
        nest: Nest,
        target: impl FnOnce(&mut Self) -> Target<'s, 'a, 't>,
    ) -> usize
    where
        't: 's,
    {
        let byte = token.byte();
        if byte == b'"' {
            let quoted = input.string(token);
            if let Some((_, slot)) = target(self) {
                if !quoted.has_escapes
                    && let Some(text) = between_quotes(self.lender, token.at, quoted.end)
                {
                    *slot = Item::Borrowed(text);
                } else {
                    self.temporary(quoted.start, quoted.end, slot);
                }
            }
            quoted.end + 1
        } else if byte <= b'9' {
            let end = input.number(token);
            if let Some((_, slot)) = target(self) {
                *slot = Item::Digits(&input.bytes()[token.at..end]);
            }
            end
        } else if byte == b'{' {
            match target(self) {
                Some((plan, slot)) => self.object(input, token.at, plan, nest, slot),
                None => input.skip_object(token.at, nest),
            }
        } else if byte == b'[' {
            match target(self) {
                Some((plan, slot)) => self.array(input, token.at, plan, nest, slot),
                None => input.skip_array(token, nest),
            }
        } else {
            if let Some((_, slot)) = target(self) {
                *slot = if byte == b'n' { Item::Null } else { Item::Bool(byte == b't') };
            }
            input.word(token)
        }
    }

    /// Keeps a string that cannot be borrowed from the input.
    #[inline(never)]
    fn temporary(&mut self, start: usize, end: usize, slot: &mut Item<'a, 't>) {
        // A string with a fault ends with the text, and is not worth a copy.
        if end == self.text.len() {
            return;
        }
        let (arena, written) = (self.arena, &self.text[start..end]);
        let is_plain = plain_end(written.as_bytes(), 0) == written.len();
        let text = if is_plain { Some(written) } else { self.unescape(start, end).map(|text| arena.str(text)) };
        *slot = text.map_or(Item::Flawed(Flaw::LoneSurrogate), Item::Temporary);
    }

    #[inline(never)]
    fn unescape(&mut self, start: usize, end: usize) -> Option<&str> {
        self.unescaped.clear();
        self.unescaped.reserve(end - start);
        unescape(self.text.get(start..end)?, &mut self.unescaped)?;
        Some(&self.unescaped)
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
