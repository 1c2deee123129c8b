//! Reads JSON text in one pass: keeps what the plan names, borrowed where it can be, and only checks the rest.

use super::encoding::{self, Decoded};
use super::skip::{self, Quoted, Scanned};
use super::unescape::unescape;
use super::{Expected, Key, Parts, Plan, Resolved, Resolver, Stop};
use crate::Error;
use crate::node::{Arena, Flaw, Item, MAX_DEPTH, Member, Node, Table, Text};

/// Reads a whole document, in any encoding that we know.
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
    room: u8,
) -> Result<Node<'a, 't>, Error> {
    let bytes = text.as_str().as_bytes();
    let mut reader = Reader {
        arena,
        text,
        bytes,
        resolver: Resolver::new(arena.bump()),
        elements: Vec::new(),
        members: Vec::new(),
        unescaped: String::new(),
    };
    let mut root = Item::Null;
    let stop = match reader.value(skip::space(bytes, 0), &plan, room, &mut root).map(|end| skip::space(bytes, end)) {
        Ok(end) if end == bytes.len() => return Ok(arena.node(root)),
        Ok(end) => Stop::new(end, Expected::End),
        Err(stop) => stop,
    };
    Err(stop.explain(text.as_str()))
}

struct Reader<'r, 'a, 't> {
    arena: &'r Arena<'a, 't>,
    text: Text<'a, 't>,
    bytes: &'t [u8],
    resolver: Resolver<'t>,
    /// The elements of the arrays that are open, innermost last.
    elements: Vec<Item<'a, 't>>,
    /// The members of the objects that are open, innermost last.
    members: Vec<Member<'a, 't>>,
    /// The last string that had escapes.
    unescaped: String,
}

impl<'a, 't> Reader<'_, 'a, 't> {
    #[inline(always)]
    fn value(&mut self, at: usize, plan: &Plan<'t>, room: u8, slot: &mut Item<'a, 't>) -> Scanned {
        let bytes = self.bytes;
        let (item, end) = match skip::byte(bytes, at) {
            b'"' => {
                let quoted = skip::quoted(bytes, at)?;
                (self.string(quoted).map_or(Item::Flawed(Flaw::LoneSurrogate), Text::item), quoted.end)
            }
            b'{' => {
                return match self.resolver.resolve(*plan) {
                    Resolved::Parts(parts @ Parts { others: None, .. }) => self.kept(at, parts, room, slot),
                    plan => self.table(at, plan, room, slot),
                };
            }
            b'[' => {
                let plan = self.resolver.resolve(*plan);
                return self.array(at, plan, room, slot);
            }
            b't' => (Item::Bool(true), skip::word(bytes, at, b"true")?),
            b'f' => (Item::Bool(false), skip::word(bytes, at, b"false")?),
            b'n' => (Item::Null, skip::word(bytes, at, b"null")?),
            _ => {
                let end = skip::number(bytes, at)?;
                (Item::Digits(&self.text.as_str()[at..end]), end)
            }
        };
        *slot = item;
        Ok(end)
    }

    /// What a string means; `None` if it has half of a surrogate pair.
    #[inline(always)]
    fn string(&mut self, quoted: Quoted) -> Option<Text<'a, 't>> {
        if quoted.has_escapes {
            let arena = self.arena;
            return self.unescape(quoted).map(|text| Text::Temporary(arena.str(text)));
        }
        Some(match self.text {
            Text::Borrowed(text) => Text::Borrowed(&text[quoted.start..quoted.end - 1]),
            Text::Temporary(text) => Text::Temporary(&text[quoted.start..quoted.end - 1]),
        })
    }

    #[inline(never)]
    fn unescape(&mut self, quoted: Quoted) -> Option<&str> {
        self.unescaped.clear();
        unescape(&self.text.as_str()[quoted.start..quoted.end - 1], &mut self.unescaped)?;
        Some(&self.unescaped)
    }

    /// Reads an object of which only known keys are needed.
    #[inline(never)]
    fn kept(&mut self, at: usize, parts: &'t Parts<'t>, room: u8, slot: &mut Item<'a, 't>) -> Scanned {
        let room = skip::enter(at, room)?;
        let (bytes, text) = (self.bytes, self.text.as_str());
        let slots = self.arena.slots(1 + parts.keys.len());
        slots[0] = Item::Keys(parts.keys);
        let end = skip::members(
            bytes,
            at,
            #[inline(always)]
            |key, at| {
                let index = if key.has_escapes {
                    self.unescape(key).and_then(|name| Key::find(parts.keys, name))
                } else if parts.has_length(key.end - 1 - key.start) {
                    Key::find(parts.keys, &text[key.start..key.end - 1])
                } else {
                    None
                };
                match index {
                    Some(index) => self.value(at, &parts.keys[index].plan, room, &mut slots[1 + index]),
                    None => skip::value(bytes, at, room),
                }
            },
        )?;
        *slot = Item::Kept(slots);
        Ok(end)
    }

    /// Reads an object of which every key is needed.
    #[inline(never)]
    fn table(&mut self, at: usize, plan: Resolved<'t>, room: u8, slot: &mut Item<'a, 't>) -> Scanned {
        let room = skip::enter(at, room)?;
        let (bytes, start) = (self.bytes, self.members.len());
        let mut flawed = false;
        let end = skip::members(bytes, at, |key, at| {
            let Some(key) = self.string(key) else {
                flawed = true;
                return skip::value(bytes, at, room);
            };
            let mut value = Item::Null;
            let end = self.value(at, &plan.member(key.as_str()).unwrap_or(Plan::Whole), room, &mut value)?;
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

    #[inline(never)]
    fn array(&mut self, at: usize, plan: Resolved<'t>, room: u8, slot: &mut Item<'a, 't>) -> Scanned {
        let room = skip::enter(at, room)?;
        let (bytes, start) = (self.bytes, self.elements.len());
        let (element, mut wanted) = (plan.element(), plan.limit());
        let end = skip::elements(
            bytes,
            at,
            #[inline(always)]
            |at| {
                if wanted == 0 {
                    return skip::value(bytes, at, room);
                }
                wanted -= 1;
                let mut item = Item::Null;
                let end = self.value(at, &element, room, &mut item)?;
                self.elements.push(item);
                Ok(end)
            },
        )?;
        *slot = Item::Array(self.arena.copy(&self.elements[start..]));
        self.elements.truncate(start);
        Ok(end)
    }
}
