//! Reads a whole document of JSON text.

use super::encoding::{self, Decoded};
use super::scan::{NO_TAIL, fetch_start};
use super::text::search::search_first;
use super::tokens::Scanner;
use super::walk::Nest;
use super::{Expected, Layout, Stop, is_space, read_first};
use crate::Error;
use crate::node::{Arena, Depth, Item, MAX_DEPTH, Node, Text};
use crate::plan::Plan;

/// A document this long learns from its own records. A shorter one has too few, and learns from those before it.
const LONG: usize = 4096;

thread_local! {
    pub(super) static LAYOUT: Layout = const { Layout::new() };
}

type Read<'a, 't> = Result<Node<'a, 't>, Error>;

/// Reads bytes in any encoding that we know.
pub(crate) fn read_json<'a, 't>(arena: &Arena<'a, 't>, bytes: &'a [u8], plan: Plan<'static>) -> Read<'a, 't> {
    read_fragment(arena, decode(arena, bytes)?, plan, MAX_DEPTH)
}

/// Like `read_json`, where nothing is needed but the members that have one of `keys`, at any depth.
pub(crate) fn search_json<'a, 't>(
    arena: &Arena<'a, 't>,
    bytes: &'a [u8],
    plan: Plan<'static>,
    keys: &[&str],
) -> Read<'a, 't> {
    let text = decode(arena, bytes)?;
    alone(text, LAYOUT.with(|layout| search_first(arena, text, plan, keys, layout)))
}

#[inline]
fn decode<'a, 't>(arena: &Arena<'a, 't>, bytes: &'a [u8]) -> Result<Text<'a, 't>, Error> {
    Ok(match encoding::decode(bytes)? {
        Decoded::Utf8(text) => Text::Borrowed(text),
        Decoded::Transcoded(text) => Text::Temporary(arena.str(&text)),
    })
}

/// Reads a string, which may start with a byte-order mark.
#[inline]
pub(crate) fn read_string<'a, 't>(arena: &Arena<'a, 't>, text: &'a str, plan: Plan<'static>) -> Read<'a, 't> {
    read_fragment(arena, Text::Borrowed(text.strip_prefix('\u{feff}').unwrap_or(text)), plan, MAX_DEPTH)
}

/// Reads one value with nothing else around it but whitespace. It may nest `room` deep.
#[inline(never)]
pub(crate) fn read_fragment<'a, 't>(
    arena: &Arena<'a, 't>,
    text: Text<'a, 't>,
    plan: Plan<'static>,
    room: Depth,
) -> Read<'a, 't> {
    fetch_start(text.as_str());
    alone(text, LAYOUT.with(|layout| read_first(arena, text, &plan, room, layout, text.as_str().len() >= LONG)))
}

/// The value that was `read` from the start of `text`, if only whitespace follows it.
#[inline]
fn alone<'a, 't>(text: Text<'a, 't>, read: Result<(&'t Item<'a, 't>, usize), Stop>) -> Read<'a, 't> {
    let bytes = text.as_str().as_bytes();
    let stop = match read {
        Ok((root, end)) => match bytes.iter().skip(end).position(|&byte| !is_space(byte)) {
            None => return Ok(Node::Item(root)),
            Some(len) => Stop::new(end + len, Expected::End),
        },
        Err(stop) => stop,
    };
    Err(stop.explain(text.as_str()))
}

/// Where `text`, which is known not to be one value, goes wrong.
#[cold]
pub(crate) fn fault_of(text: &str, layout: &Layout) -> Stop {
    let mut tail = NO_TAIL;
    let input = Scanner::new(text, &mut tail, layout);
    let end = input.skip_rarely(input.space_end(0), Nest::new(MAX_DEPTH));
    input.stop.get().unwrap_or_else(|| Stop::new(input.space_end(end), Expected::End))
}
