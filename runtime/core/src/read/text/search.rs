//! Keeps the members that have certain keys, at any depth, and of all else only the way to them.

use super::{Reader, stack};
use crate::node::{Arena, Flaw, Item, MAX_DEPTH, Member, Table, Text};
use crate::plan::{Plan, Resolved, same};
use crate::read::scan::{NO_TAIL, Window};
use crate::read::tokens::Scanner;
use crate::read::walk::Nest;
use crate::read::{Expected, Layout, Stop};

/// Like [`read_first`](super::read_first), but it drops whatever is not, is not in and does not hold a member with one
/// of `keys`. A `null` may stand for what was dropped, and does in an array, so that indices stay as they are.
pub(crate) fn search_first<'a, 't>(
    arena: &Arena<'a, 't>,
    text: Text<'a, 't>,
    plan: Plan<'static>,
    keys: &[&str],
    layout: &Layout,
) -> Result<(&'t Item<'a, 't>, usize), Stop> {
    arena.slack.set(text.as_str().len().saturating_mul(2));
    let mut tail = NO_TAIL;
    let input = &Scanner::new(text.as_str(), &mut tail, layout);
    layout.isolate(text.as_str().len());
    let (mut search, mut root) = (Search { reader: Reader::new(arena, text), input, keys }, None);
    let end = search.value(input.tight_token(0), plan, Nest::new(MAX_DEPTH), &mut root);
    layout.pass(end);
    input.stop.get().map_or(Ok((&arena.store([root.unwrap_or(Item::Null)])[0], end)), Err)
}

/// Its functions return the position after what they read, and fill `kept` only if they found something there.
struct Search<'r, 'a, 't> {
    reader: Reader<'r, 'a, 't>,
    input: &'r Scanner<'r, 't>,
    keys: &'r [&'r str],
}

impl<'a, 't> Search<'_, 'a, 't> {
    #[inline]
    fn value(&mut self, token: Window<'_>, plan: Plan<'t>, nest: Nest, kept: &mut Option<Item<'a, 't>>) -> usize {
        match (token.byte(), nest.inside()) {
            (b'{', Some(nest)) => self.object(token.at, plan.resolve(), nest.without_run(), kept),
            (b'[', Some(nest)) => self.array(token.at, plan.resolve(), nest, kept),
            (b'{' | b'[', None) => self.input.fault(token.at, Expected::LessNesting),
            _ => self.input.skip_rarely(token.at, nest),
        }
    }

    fn object(&mut self, at: usize, plan: Resolved<'t>, nest: Nest, kept: &mut Option<Item<'a, 't>>) -> usize {
        // A key that comes twice has its first place and its last value, so a member that is dropped counts if one of
        // the same key is kept. Each length of a key that is kept has a bit here, which rules out most of the others.
        let (mut lengths, bit) = (0_u64, |key: Text<'a, 't>| 1 << (key.as_str().len() % 64));
        let (input, start, mut is_flawed) = (self.input, self.reader.members.len(), false);
        let end = input.members(at, |key, _, token| {
            let (key, mut value) = (self.reader.key(key), None);
            let is_sought =
                |key: Text<'a, 't>| self.keys.iter().any(|own| same(own.as_bytes(), key.as_str().as_bytes()));
            let end = match key.map_or(plan.others(), |key| plan.member(key.as_str())) {
                None => return input.skip_rarely(token.at, nest),
                Some(plan) if key.is_some_and(is_sought) => {
                    self.reader.any(input, token.at, &plan, nest, value.insert(Item::Null))
                }
                Some(plan) => self.value(token, plan, nest, &mut value),
            };
            if let Some(key) = key {
                lengths |= if value.is_some() { bit(key) } else { 0 };
                let member = Member { key, value: value.unwrap_or(Item::Null) };
                stack(&mut self.reader.members, &[member], self.reader.arena);
            } else {
                is_flawed |= value.is_some();
            }
            end
        });
        let members = &mut self.reader.members;
        if is_flawed {
            *kept = Some(Item::Flawed(Flaw::LoneSurrogateInKey));
        } else if lengths != 0 {
            members.extract_if(start.., |member| lengths & bit(member.key) == 0).for_each(drop);
            *kept = Some(Table::last_wins(self.reader.arena, &mut members[start..]));
        }
        members.truncate(start);
        end
    }

    fn array(&mut self, at: usize, plan: Resolved<'t>, nest: Nest, kept: &mut Option<Item<'a, 't>>) -> usize {
        let (input, start, mut len) = (self.input, self.reader.elements.len(), 0);
        let end = input.elements(at, |token| {
            if len == plan.limit() {
                return input.skip_rarely(token.at, nest);
            }
            let mut element = None;
            let end = self.value(token, plan.element(), nest, &mut element);
            if let Some(element) = element {
                self.pad(start + len);
                stack(&mut self.reader.elements, &[element], self.reader.arena);
            }
            len += 1;
            end
        });
        if self.reader.elements.len() > start {
            self.pad(start + len);
            *kept = Some(Item::Array(self.reader.arena.copy(&self.reader.elements[start..])));
            self.reader.elements.truncate(start);
        }
        end
    }

    /// Stands in for the elements that were dropped, up to this height of the stack.
    fn pad(&mut self, height: usize) {
        while self.reader.elements.len() < height {
            stack(&mut self.reader.elements, &[Item::Null], self.reader.arena);
        }
    }
}
