//! Reads JSON text in one pass: keeps what the plan names, borrowed where it can be, and only checks the rest.

use super::encoding::{self, Decoded};
use super::scan::{Padded, Window};
use super::skip::enter;
use super::tokens::{Quoted, Scanned};
use super::unescape::unescape;
use super::{Expected, Stop, is_space};
use crate::Error;
use crate::node::{Arena, Depth, Flaw, Item, MAX_DEPTH, Member, Node, Table, Text};
use crate::plan::{Key, Parts, Plan, Resolved};

/// Reads a whole document, in any encoding that we know.
#[inline]
pub(crate) fn read_json<'a, 't>(arena: &Arena<'a, 't>, bytes: &'a [u8], plan: Plan<'t>) -> Result<Node<'a, 't>, Error> {
    let text = match encoding::decode(bytes)? {
        Decoded::Utf8(text) => Text::Borrowed(text),
        Decoded::Transcoded(text) => Text::Temporary(arena.str(&text)),
    };
    read_fragment(arena, text, plan, MAX_DEPTH)
}

/// Reads one value with nothing else around it but whitespace. It may nest `room` deep.
pub(crate) fn read_fragment<'a, 't>(
    arena: &Arena<'a, 't>,
    text: Text<'a, 't>,
    plan: Plan<'t>,
    room: Depth,
) -> Result<Node<'a, 't>, Error> {
    let (root, end) = read_first(arena, text, plan, room).map_err(|stop| stop.explain(text.as_str()))?;
    after_value(text.as_str(), end).map_or(Ok(root), |stop| Err(stop.explain(text.as_str())))
}

/// Reads the value that `text` starts with, and also returns where it ends.
pub(crate) fn read_first<'a, 't>(
    arena: &Arena<'a, 't>,
    text: Text<'a, 't>,
    plan: Plan<'t>,
    room: Depth,
) -> Scanned<(Node<'a, 't>, usize)> {
    let input = &Padded::new(text.as_str().as_bytes());
    let mut reader = Reader { arena, text, elements: Vec::new(), members: Vec::new(), unescaped: String::new() };
    let root = &mut arena.slots(1)[0];
    let end = reader.value(input, input.token(0), &plan, room, root)?;
    Ok((Node::Item(root), end))
}

/// The fault of anything but whitespace from `end` on.
#[inline]
fn after_value(text: &str, end: usize) -> Option<Stop> {
    let len = text.as_bytes().get(end..)?.iter().position(|&byte| !is_space(byte))?;
    Some(Stop::new(end + len, Expected::End))
}

/// Where `text`, which is known not to be one value, goes wrong.
#[cold]
pub(crate) fn fault_of(text: &str) -> Stop {
    let input = Padded::new(text.as_bytes());
    match input.skip_rarely(input.space_end(0), MAX_DEPTH) {
        Ok(end) => Stop::new(input.space_end(end), Expected::End),
        Err(stop) => stop,
    }
}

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
}

impl<'a, 't> Reader<'_, 'a, 't> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(
        &mut self,
        input: &Padded<'t>,
        token: Window<'_>,
        plan: &Plan<'t>,
        room: Depth,
        slot: &mut Item<'a, 't>,
    ) -> Scanned {
        match token.byte() {
            b'"' => {
                let quoted = input.string(token)?;
                *slot = self.string(quoted).map_or(Item::Flawed(Flaw::LoneSurrogate), Text::item);
                Ok(quoted.end + 1)
            }
            ..=b'9' => {
                let end = input.number(token)?;
                *slot = Item::Digits(&input.bytes()[token.at..end]);
                Ok(end)
            }
            b'{' => match plan.resolve() {
                Resolved::Parts(parts @ Parts { others: None, .. }) => self.kept(input, token.at, parts, room, slot),
                plan => self.table(input, token.at, plan, room, slot),
            },
            b'[' => {
                let plan = plan.resolve();
                let is_numeric = matches!(token.bytes[1], b'-'..=b'9') && room > 0 && plan.limit() > 1;
                match is_numeric.then(|| self.pair(input, token.at, slot)).flatten() {
                    Some(end) => Ok(end),
                    None => self.array(input, token.at, plan, room, slot),
                }
            }
            byte => {
                *slot = if byte == b'n' { Item::Null } else { Item::Bool(byte == b't') };
                Padded::word(token)
            }
        }
    }

    /// What a string means; `None` if it has half of a surrogate pair.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn string(&mut self, quoted: Quoted) -> Option<Text<'a, 't>> {
        if quoted.has_escapes {
            let arena = self.arena;
            return self.unescape(quoted.start, quoted.end).map(|text| Text::Temporary(arena.str(text)));
        }
        Some(match self.text {
            Text::Borrowed(text) => Text::Borrowed(&text[quoted.start..quoted.end]),
            Text::Temporary(text) => Text::Temporary(&text[quoted.start..quoted.end]),
        })
    }

    #[inline(never)]
    fn unescape(&mut self, start: usize, end: usize) -> Option<&str> {
        self.unescaped.clear();
        unescape(&self.text.as_str()[start..end], &mut self.unescaped)?;
        Some(&self.unescaped)
    }

    #[cold]
    fn find_escaped(&mut self, parts: &Parts<'t>, start: usize, end: usize) -> Option<usize> {
        Key::find(parts.keys, self.unescape(start, end)?.as_bytes())
    }

    /// Reads an object of which only known keys are needed.
    #[inline(never)]
    fn kept(
        &mut self,
        input: &Padded<'t>,
        at: usize,
        parts: &'t Parts<'t>,
        room: Depth,
        slot: &mut Item<'a, 't>,
    ) -> Scanned {
        let room = enter(at, room)?;
        let slots = self.arena.slots(1 + parts.keys.len());
        slots[0] = Item::Keys(parts.keys);
        let filter = parts.filter;
        let end = input.members(
            at,
            #[inline(always)]
            |key, first, value| {
                let index = if key.has_escapes {
                    self.find_escaped(parts, key.start, key.end)
                } else if filter.may_have(key.end - key.start, first) {
                    Key::find(parts.keys, &input.bytes()[key.start..key.end])
                } else {
                    None
                };
                match index {
                    Some(index) => self.value(input, value, &parts.keys[index].plan, room, &mut slots[1 + index]),
                    None => input.skip(value, room),
                }
            },
        )?;
        *slot = Item::Kept(slots);
        Ok(end)
    }

    /// Reads an object of which every key is needed.
    #[inline(never)]
    fn table(
        &mut self,
        input: &Padded<'t>,
        at: usize,
        plan: Resolved<'t>,
        room: Depth,
        slot: &mut Item<'a, 't>,
    ) -> Scanned {
        let room = enter(at, room)?;
        let (start, mut flawed) = (self.members.len(), false);
        let end = input.members(at, |key, _, token| {
            let key = self.string(key);
            flawed |= key.is_none();
            let (key, mut value) = (key.unwrap_or(Text::Borrowed("")), Item::Null);
            let end = self.value(input, token, &plan.member(key.as_str()).unwrap_or(Plan::Whole), room, &mut value)?;
            self.members.push(Member { key, value });
            Ok(end)
        })?;
        *slot = if flawed {
            Item::Flawed(Flaw::LoneSurrogateInKey)
        } else {
            Table::last_wins(self.arena, &mut self.members[start..])
        };
        self.members.truncate(start);
        Ok(end)
    }

    /// Reads an array of just two numbers, as coordinates and time series have by the million. Setting up the loop for
    /// any array would cost as much again.
    #[inline(never)]
    fn pair(&self, input: &Padded<'t>, at: usize, slot: &mut Item<'a, 't>) -> Option<usize> {
        let comma = input.window(input.number(input.window(at + 1)).ok()?);
        let second = (comma.byte() == b',').then_some(comma.at + 1 + usize::from(comma.bytes[1] == b' '))?;
        let end = input.number(input.window(second)).ok().filter(|&end| input.window(end).byte() == b']')?;
        let (first, second) = (input.bytes().get(at + 1..comma.at)?, input.bytes().get(second..end)?);
        *slot = Item::Array(self.arena.store([Item::Digits(first), Item::Digits(second)]));
        Some(end + 1)
    }

    #[inline(never)]
    fn array(
        &mut self,
        input: &Padded<'t>,
        at: usize,
        plan: Resolved<'t>,
        room: Depth,
        slot: &mut Item<'a, 't>,
    ) -> Scanned {
        /// This many elements wait on the stack, so that a short array is neither pushed nor allocated for.
        const FEW: usize = 4;
        let room = enter(at, room)?;
        let (element, limit) = (plan.element(), plan.limit());
        let (start, mut few, mut len) = (self.elements.len(), [Item::Null; FEW], 0);
        let end = input.elements(
            at,
            #[inline(always)]
            |token| {
                if len == limit {
                    return input.skip_rarely(token.at, room);
                }
                if len % FEW == 0 && len > 0 {
                    self.elements.extend_from_slice(&few);
                }
                len += 1;
                self.value(input, token, &element, room, &mut few[(len - 1) % FEW])
            },
        )?;
        *slot = Item::Array(if len <= FEW {
            self.arena.copy(&few[..len])
        } else {
            self.elements.extend_from_slice(&few[..=(len - 1) % FEW]);
            let items = self.arena.copy(&self.elements[start..]);
            self.elements.truncate(start);
            items
        });
        Ok(end)
    }
}
