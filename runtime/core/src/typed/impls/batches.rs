//! Fills a `Vec` from a large document while that is read, so that it never holds the nodes of all the elements.
//!
//! At anything unusual, faults included, the document is read a second time, whole. A document that is read inside
//! either reading, by a user's function, is read only whole, so no text is read more than twice at any depth.

use std::cell::Cell;

use serde_json::Value;

use crate::Error;
use crate::build::{Mark, Mode, Open, Source, with_context_in};
use crate::node::{Arena, Item, Store};
use crate::plan::Plan;
use crate::read::read_in_batches;
use crate::typed::fill::{Fill, read_whole};

/// The nodes of a shorter document stay in the cache anyway. The fuzzer's documents are all short.
const LARGE: usize = if cfg!(fuzzing) { 0 } else { 32 << 10 };

/// The nodes of a batch of small records fit this many bytes.
const ROOM: usize = 16 << 10;

thread_local! {
    static LARGE_READS: Cell<usize> = const { Cell::new(0) };
}

pub(super) fn from_source<'a, T: Fill<'a>>(
    source: impl Fn() -> Source<'a>,
    vars: Option<&'a Value>,
) -> Result<Vec<T>, Error> {
    let text = match source() {
        Source::String(text) if text.len() >= LARGE => Some(text),
        Source::Json(bytes) if bytes.len() >= LARGE => simdutf8::basic::from_utf8(bytes).ok(),
        _ => None,
    };
    let Some(text) = text else { return read_whole(source, vars) };
    let read = Open::new(&LARGE_READS);
    let all = if read.is_outermost() { in_batches(text.strip_prefix('\u{feff}').unwrap_or(text), vars) } else { None };
    all.map_or_else(|| read_whole(source, vars), Ok)
}

/// The elements, if the array is the document or lies at `T`'s path of plain keys, and nothing is wrong.
fn in_batches<'a, T: Fill<'a>>(text: &'a str, vars: Option<&'a Value>) -> Option<Vec<T>> {
    let keys = if T::__LOCATES { T::__PATH? } else { &[] };
    let (mut store, mut all) = (Store::with_capacity(ROOM), Vec::new());
    let is_read = read_in_batches(text, keys, T::__plan().element_at(keys), &mut |batches| {
        store.reset();
        let first = all.len();
        let place = |error: &mut Error| error.place_in_array(keys, first);
        let filled = with_context_in::<{ Arena::SPARE }, _>(&store, Mode::Typed, vars, Some(&place), |cx| {
            let batch = cx.arena.node(Item::Array(batches.read(&cx.arena)?));
            cx.root.set((batch, Plan::Whole));
            all.append(&mut Vec::__build(cx, T::__locate(cx, cx.under(keys, batch))).ok()?);
            cx.settle(Mark::START).ok()
        });
        filled.is_some()
    });
    all.shrink_to(2 * all.len());
    is_read.then_some(all)
}
