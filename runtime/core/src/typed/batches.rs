//! Fills a `Vec` from a large document while that is read, so that it never holds the nodes of all the elements.

use std::ptr;

use serde_json::Value;

use super::Select;
use super::sequences::{element_of, push_reserved};
use crate::Error;
use crate::eval::{Mark, Mode, Source, with_context_in};
use crate::node::{Arena, Item, Node, Store};
use crate::plan::Plan;
use crate::read::read_in_batches;

/// The nodes of a shorter document stay in the cache anyway. The fuzzer's documents are all short.
const LARGE: usize = if cfg!(fuzzing) { 0 } else { 32 << 10 };

/// The nodes of a batch of small records fit this many bytes.
const ROOM: usize = 16 << 10;

/// The elements, if the array is the document or lies at `T`'s path of plain keys, and nothing is wrong. For `None`,
/// the document must be read whole.
#[inline]
pub(super) fn in_batches<'a, T: Select<'a>>(source: Source<'a>, vars: Option<&'a Value>) -> Option<Vec<T>> {
    let keys = if T::__LOCATES { T::__PATH? } else { &[] };
    let text = match source {
        Source::String(text) if text.len() >= LARGE => text,
        Source::Json(bytes) if bytes.len() >= LARGE => simdutf8::basic::from_utf8(bytes).ok()?,
        _ => return None,
    };
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let (mut store, mut all) = (Store::with_capacity(ROOM), Vec::new());
    let is_read = read_in_batches(text, keys, T::__plan().element_at(keys), &mut |batches| {
        store.reset();
        let first = all.len();
        let place = |error: &mut Error| error.place_in_array(keys, first);
        let filled = with_context_in::<{ Arena::SPARE }, _>(&store, Mode::Typed, vars, Some(&place), |cx| {
            let items = batches.read(&cx.arena)?;
            let batch = cx.arena.node(Item::Array(items));
            cx.root.set((batch, Plan::Whole));
            let located = T::__locate(cx, cx.under(keys, batch));
            if matches!(located, Node::Item(Item::Array(found)) if ptr::eq(*found, items)) {
                // These are the reader's own items, so `T` is compiled here for just that kind of node.
                if all.capacity() - first < items.len() {
                    all.reserve(items.len() + batches.likely_left(first + items.len()));
                }
                for item in items {
                    push_reserved(&mut all, element_of(cx, Node::Item(item)).ok()?);
                }
            } else {
                all.append(&mut Vec::__build(cx, located).ok()?);
            }
            cx.settle(Mark::START).ok()
        });
        filled.is_some()
    });
    is_read.then(|| {
        // The text may have gone on with something other than elements.
        all.shrink_to(2 * all.len());
        all
    })
}
