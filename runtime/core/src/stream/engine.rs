//! Takes chunks, and reads the records that they complete.

use std::io;
use std::sync::{Mutex, PoisonError};

use serde_json::Value;

use super::input::Input;
use super::lines::Lines;
use super::route::Route;
use super::values::Values;
use super::{Framing, USE_ARRAY};
use crate::build::{Cx, Mode, with_context_in};
use crate::error::{Error, ErrorKind, Path};
use crate::node::{Item, MAX_DEPTH, Node, Store, Text, View};
use crate::plan::{Ending, LeadingPath, Plan, StreamPath};
use crate::read::{Layout, encoding, read_first};

/// The largest record, unless the caller says otherwise.
const DEFAULT_LIMIT: usize = 256 << 20;

/// A stream keeps its store, so more slots cost no allocation, and each that is made ready costs every record.
const SPARE: usize = 12;

pub(crate) struct Engine {
    pub(super) input: Input,
    framer: Framer,
    /// The size of the largest record.
    pub(crate) limit: usize,
    /// The selection's leading path.
    keys: &'static [&'static str],
    /// For a record that is the selection's whole input.
    plan: Plan<'static>,
    /// For an element of the array at `keys`.
    element_plan: Plan<'static>,
    /// Where the record that was handed out last ends. This is noted first, in case a user's function panics on it.
    handed_out: Option<usize>,
    /// It is never locked: the mutex only keeps a stream `Sync` and `RefUnwindSafe`.
    scratch: Mutex<Scratch>,
}

/// What serves one record after another.
struct Scratch {
    store: Store,
    layout: Box<Layout>,
}

enum Framer {
    Lines(Lines),
    Values(Values),
    Ended,
}

/// What was read of a record.
#[derive(Clone, Copy)]
pub(crate) struct Record<'p, 'a, 't> {
    item: &'t Item<'a, 't>,
    /// What it was read by.
    pub(crate) plan: &'p Plan<'static>,
    /// The keys that the stream followed to it.
    keys: &'static [&'static str],
}

impl<'a, 't> Record<'_, 'a, 't> {
    #[inline]
    pub(crate) fn root(&self) -> Node<'a, 't> {
        Node::Item(self.item)
    }

    /// What the selection applies to: the record, put back under the keys that led to it.
    #[inline]
    pub(crate) fn input(&self, cx: &Cx<'a, 't>) -> Node<'a, 't> {
        cx.under(self.keys, self.root())
    }
}

type Select<'s> = &'s mut dyn for<'a, 't> FnMut(&Cx<'a, 't>, &Record<'_, 'a, 't>) -> Result<(), Error>;

impl Engine {
    pub(crate) fn new(framing: Framing, plan: Plan<'static>, path: StreamPath) -> Self {
        let is_plain = |path: &&LeadingPath| path.ending == Ending::Elements && !path.optional.contains(&true);
        let keys = path.filter(is_plain).map_or(&[][..], |path| path.keys);
        let framer = match framing {
            Framing::Lines => Framer::Lines(Lines::default()),
            Framing::Array => Framer::Values(Values::new(Some(Route::new(keys)))),
            Framing::Documents => Framer::Values(Values::new(None)),
        };
        let element_plan = plan.element_at(keys);
        let scratch = Mutex::new(Scratch { store: Store::default(), layout: Box::new(Layout::new()) });
        Engine {
            input: Input::new(),
            framer,
            limit: DEFAULT_LIMIT,
            keys,
            plan,
            element_plan,
            handed_out: None,
            scratch,
        }
    }

    pub(crate) fn push(&mut self, chunk: &[u8]) {
        if self.is_open() {
            self.input.room(chunk.len()).copy_from_slice(chunk);
            self.input.add(chunk.len(), false);
        }
    }

    /// Notes that no more will come.
    pub(crate) fn finish(&mut self) {
        if self.is_open() {
            self.input.room(0);
            self.input.add(0, true);
        }
    }

    /// Whether another chunk could give anything.
    pub(super) fn is_open(&self) -> bool {
        match &self.framer {
            Framer::Ended => false,
            Framer::Values(values) if values.has_ended() => false,
            _ => !self.input.is_complete,
        }
    }

    /// Ends the stream because its source failed.
    #[cold]
    pub(super) fn fail(&mut self, error: io::Error) -> Error {
        self.framer = Framer::Ended;
        Error::io(error).at_position(self.input.position(self.input.bytes().len()))
    }

    /// What `select` makes of the next record, or the next error; `None` if the text that has come holds neither.
    #[inline]
    pub(crate) fn next<T>(
        &mut self,
        mode: Mode,
        vars: Option<&Value>,
        select: impl for<'a, 't> Fn(&Cx<'a, 't>, &Record<'_, 'a, 't>) -> Result<T, Error>,
    ) -> Option<Result<T, Error>> {
        let mut selected = None;
        if let Err(error) =
            self.advance(mode, vars, &mut |cx, record| select(cx, record).map(|value| selected = Some(Ok(value))))
        {
            return Some(Err(error));
        }
        selected
    }

    /// Calls `select` once, or not at all.
    fn advance(&mut self, mode: Mode, vars: Option<&Value>, select: Select<'_>) -> Result<(), Error> {
        let Engine { input, framer, limit, handed_out, .. } = self;
        match (handed_out.take(), &mut *framer) {
            (Some(_), Framer::Lines(lines)) => lines.consume(input),
            (Some(end), Framer::Values(values)) => values.consume(input, end),
            _ => {}
        }
        if input.is_utf32() && !matches!(std::mem::replace(framer, Framer::Ended), Framer::Ended) {
            return Err(encoding::utf32());
        }
        loop {
            let (len, depth, count, route) = match framer {
                Framer::Lines(lines) => (lines.next(input, *limit)?, 0, lines.count, None),
                Framer::Values(values) => (
                    values.next(input, *limit)?,
                    values.depth(),
                    values.count,
                    values.route.as_ref().map(|route| route.keys),
                ),
                Framer::Ended => return Ok(()),
            };
            let Some(len) = len else { return Ok(()) };
            let keys = route.unwrap_or_default();
            let plan = if keys.is_empty() { &self.plan } else { &self.element_plan };

            let Scratch { store, layout } = self.scratch.get_mut().unwrap_or_else(PoisonError::into_inner);
            store.reset();
            let read = {
                let (text, start) = input.placed(len);
                let place = |error: &mut Error| error.place_in_stream(start(), keys, route.map(|_| count - 1));
                with_context_in::<SPARE, _>(store, mode, vars, Some(&place), |cx| {
                    let (item, end) =
                        read_first(&cx.arena, Text::Borrowed(text), plan, MAX_DEPTH - depth, layout, false)
                            .map_err(Some)?;
                    match &*framer {
                        Framer::Lines(lines) if lines.accepts(text, end) => {}
                        Framer::Values(values) if values.accepts(text, end, *limit) => {}
                        _ => return Err(None),
                    }
                    *handed_out = Some(end);
                    let may_be_array = count == 1 && route.is_none();
                    let advise =
                        |error| if may_be_array { advise_array(error, Node::Item(item), self.keys) } else { error };
                    Ok(select(cx, &Record { item, plan, keys }).map_err(advise))
                })
            };
            match (read, &mut *framer) {
                (Ok(selected), _) => return selected,
                (Err(_), Framer::Lines(lines)) => return Err(lines.refuse(input, layout)),
                (Err(stop), Framer::Values(values)) => values.refuse(input, stop, *limit),
                (Err(_), Framer::Ended) => {}
            }
        }
    }
}

/// Names [`Framing::Array`], if the first record is refused for being, or for having at `keys`, what that streams.
#[cold]
fn advise_array(error: Error, root: Node<'_, '_>, keys: &[&str]) -> Error {
    let is_array = |node: Node<'_, '_>| matches!(node.view(), View::Array(_));
    let keys = if is_array(root) { &[] } else { keys };
    let has_array = keys.iter().try_fold(root, |node, key| node.input_member(key)).is_some_and(is_array);
    let is_refused = error.kind() == ErrorKind::WrongType && error.pointer() == Path::of_keys(keys).pointer(None);
    if has_array && is_refused { error.with_hint(Some(USE_ARRAY)) } else { error }
}
