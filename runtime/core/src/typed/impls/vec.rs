//! `Fill` for `Vec`. From a large document it is filled in batches, so that the nodes of all the elements are never held.
//!
//! At anything unusual, faults included, the document is read a second time, whole. A document that is read inside
//! either reading, by a user's function, is read only whole, so no text is read more than twice at any depth.

use std::cell::Cell;

use serde_json::Value;

use super::containers::like_element;
use super::sequences::{array, push_elements, quick_elements};
use crate::Error;
use crate::build::{Cx, Mark, Mode, Open, Source, with_context_in};
use crate::node::{Arena, Item, Node, Store};
use crate::plan::{Ending, Plan};
use crate::read::read_in_batches;
use crate::typed::fill::{Built, Fill, element_of, read_whole};

/// The nodes of a shorter document stay in the cache anyway. The fuzzer's documents are all short.
const LARGE: usize = if cfg!(fuzzing) { 0 } else { 32 << 10 };

/// The nodes of a batch of small records fit this many bytes.
const ROOM: usize = 16 << 10;

thread_local! {
    static LARGE_READS: Cell<usize> = const { Cell::new(0) };
}

impl<'a, T: Fill<'a>> Fill<'a> for Vec<T> {
    like_element!(T::__Kind, T::__Loan);

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        quick_elements(cx, node, T::__quick, |element| element_of(cx, element))
    }

    #[inline]
    fn __quick(node: Node<'a, '_>) -> Option<Self> {
        (!T::__LOCATES && matches!(node, Node::Item(Item::Array([])))).then(Vec::new)
    }

    fn __from_source(source: impl Fn() -> Source<'a>, vars: Option<&'a Value>) -> Result<Self, Error> {
        let text = match source() {
            Source::String(text) if text.len() >= LARGE => Some(text),
            Source::Json(bytes) if bytes.len() >= LARGE => simdutf8::basic::from_utf8(bytes).ok(),
            _ => None,
        };
        let Some(text) = text else { return read_whole(source, vars) };
        let (text, read) = (text.strip_prefix('\u{feff}').unwrap_or(text), Open::new(&LARGE_READS));
        let all = if read.is_outermost() { in_batches(text, vars) } else { None };
        all.map_or_else(|| read_whole(source, vars), Ok)
    }
}

/// The elements, if the array is the document or lies at `T`'s path of keys, and nothing is wrong.
fn in_batches<'a, T: Fill<'a>>(text: &'a str, vars: Option<&'a Value>) -> Option<Vec<T>> {
    let keys = if T::__LOCATES { T::__PATH.filter(|path| path.ending == Ending::Elements)?.keys } else { &[] };
    let (mut store, mut all) = (Store::with_capacity(ROOM), Vec::new());
    let is_read = read_in_batches(text, keys, T::__plan().element_at(keys), &mut |batches| {
        store.reset();
        let first = all.len();
        let place = |error: &mut Error| error.place_in_array(keys, first);
        let filled = with_context_in::<{ Arena::SPARE }, _>(&store, Mode::Typed, vars, Some(&place), |cx| {
            let items = batches.read(&cx.arena)?;
            let batch = cx.arena.node(Item::Array(items));
            cx.root.set((batch, Plan::Whole));
            all.reserve(items.len());
            let located = array(cx, T::__locate(cx, cx.under(keys, batch))).ok()?;
            push_elements(&mut all, located, |element| element_of(cx, element)).ok()?;
            cx.settle(Mark::START).ok()
        });
        filled.is_some()
    });
    all.shrink_to(2 * all.len());
    is_read.then_some(all)
}
