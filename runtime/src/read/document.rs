//! Reads a whole document of JSON text.

use super::encoding::{self, Decoded};
use super::tokens::Scanner;
use super::walk::Nest;
use super::{Expected, Layout, Stop, is_space, read_first};
use crate::Error;
use crate::node::{Arena, Depth, MAX_DEPTH, Node, Text};
use crate::plan::Plan;

/// Shorter text has too few records to pay for a [`Layout`].
const LONG: usize = 4096;

type Read<'a, 't> = Result<Node<'a, 't>, Error>;

/// Reads bytes in any encoding that we know.
pub(crate) fn read_json<'a, 't>(arena: &Arena<'a, 't>, bytes: &'a [u8], plan: Plan<'t>) -> Read<'a, 't> {
    let text = match encoding::decode(bytes)? {
        Decoded::Utf8(text) => Text::Borrowed(text),
        Decoded::Transcoded(text) => Text::Temporary(arena.str(&text)),
    };
    read_fragment(arena, text, plan, MAX_DEPTH)
}

/// Reads a string, which may start with a byte-order mark.
#[inline]
pub(crate) fn read_string<'a, 't>(arena: &Arena<'a, 't>, text: &'a str, plan: Plan<'t>) -> Read<'a, 't> {
    read_fragment(arena, Text::Borrowed(text.strip_prefix('\u{feff}').unwrap_or(text)), plan, MAX_DEPTH)
}

/// Reads one value with nothing else around it but whitespace. It may nest `room` deep.
#[inline(never)]
pub(crate) fn read_fragment<'a, 't>(
    arena: &Arena<'a, 't>,
    text: Text<'a, 't>,
    plan: Plan<'t>,
    room: Depth,
) -> Read<'a, 't> {
    let bytes = text.as_str().as_bytes();
    let read =
        if bytes.len() < LONG { read_first(arena, text, plan, room, None) } else { read_long(arena, text, plan, room) };
    let stop = match read {
        Ok((root, end)) => match bytes.iter().skip(end).position(|&byte| !is_space(byte)) {
            None => return Ok(root),
            Some(len) => Stop::new(end + len, Expected::End),
        },
        Err(stop) => stop,
    };
    Err(stop.explain(text.as_str()))
}

/// The layout is on the stack of this function alone, so that a short document does not pay for it.
#[inline(never)]
fn read_long<'a, 't>(
    arena: &Arena<'a, 't>,
    text: Text<'a, 't>,
    plan: Plan<'t>,
    room: Depth,
) -> Result<(Node<'a, 't>, usize), Stop> {
    let layout = Layout::new();
    layout.set_len(text.as_str().len() as u64);
    read_first(arena, text, plan, room, Some(&layout))
}

/// Where `text`, which is known not to be one value, goes wrong.
#[cold]
pub(crate) fn fault_of(text: &str) -> Stop {
    let input = Scanner::new(text, None);
    let end = input.skip_rarely(input.space_end(0), Nest::new(MAX_DEPTH));
    input.stop.get().unwrap_or_else(|| Stop::new(input.space_end(end), Expected::End))
}
