//! Takes chunks, and reads the records that they complete.

use std::io;
use std::sync::{Mutex, PoisonError};

use serde_json::Value;

use super::events::Events;
use super::input::Input;
use super::lines::Lines;
use super::record::Record;
use super::route::Route;
use super::values::Values;
use super::{Framing, USE_ARRAY, ends_at};
use crate::build::{Cx, Mode, with_context_in};
use crate::error::{Error, ErrorKind, Path};
use crate::node::{MAX_DEPTH, Node, Store, Text, View};
use crate::plan::{Ending, Plan, StreamPath};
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
    path: StreamPath,
    /// For a record that is the selection's whole input.
    plan: Plan<'static>,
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
    Events(Events),
    Ended,
}

type Select<'s> = &'s mut dyn for<'a, 't> FnMut(&Cx<'a, 't>, &Record<'_, 'a, 't>) -> Result<(), Error>;

impl Engine {
    pub(crate) fn new(framing: Framing, plan: Plan<'static>, path: StreamPath) -> Self {
        let framer = match framing {
            Framing::Lines => Framer::Lines(Lines::default()),
            Framing::Array => Framer::Values(Values::new(Some(Route::new(path, plan)))),
            Framing::Documents => Framer::Values(Values::new(None)),
            Framing::Events => Framer::Events(Events::default()),
        };
        let scratch = Mutex::new(Scratch { store: Store::default(), layout: Box::new(Layout::new()) });
        Engine { input: Input::new(), framer, limit: DEFAULT_LIMIT, path, plan, handed_out: None, scratch }
    }

    pub(crate) fn limit_envelope(&mut self, limit: usize) {
        self.input.envelope.limit = limit;
    }

    pub(crate) fn push(&mut self, chunk: &[u8]) {
        if self.is_open() || self.lacks_envelope() {
            self.input.room(chunk.len()).copy_from_slice(chunk);
            self.input.add(chunk.len(), false);
        }
        // Nothing asks for records any more, so nothing else would consume the chunk.
        if !self.is_open() {
            self.skip_records();
        }
    }

    /// Notes that no more will come.
    pub(crate) fn finish(&mut self) {
        if !self.input.is_complete {
            self.input.room(0);
            self.input.add(0, true);
        }
    }

    /// Whether another chunk could give a record or an error.
    pub(super) fn is_open(&self) -> bool {
        match &self.framer {
            Framer::Ended => false,
            Framer::Values(values) if values.has_ended() || values.is_lost() => false,
            _ => !self.input.is_complete,
        }
    }

    /// Whether another chunk could bear on the envelope.
    pub(super) fn lacks_envelope(&self) -> bool {
        matches!(&self.framer, Framer::Values(values) if values.route.is_some() && !values.has_ended())
            && !self.input.is_complete
    }

    /// Validates the text that has come, with no regard for its records, if it may have an envelope.
    pub(super) fn skip_records(&mut self) {
        if let Framer::Values(values @ Values { route: Some(_), .. }) = &mut self.framer {
            // That record is still pending, so it is passed over with the others.
            self.handed_out = None;
            values.skip(&mut self.input, self.limit);
        }
    }

    /// The document with its records left out. All of the stream that bears on this must have come.
    pub(crate) fn into_envelope(mut self) -> Result<String, Error> {
        self.skip_records();
        if self.input.is_utf32() { Err(encoding::utf32()) } else { self.input.envelope.into_text() }
    }

    /// Ends the stream because its source failed.
    #[cold]
    pub(super) fn fail(&mut self, error: io::Error) -> Error {
        self.framer = Framer::Ended;
        let error = Error::io(error).at_position(self.input.position(self.input.bytes().len()));
        self.input.envelope.spoil(error)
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
            (Some(end), Framer::Values(values)) => values.consume(input, end, *limit),
            (Some(_), Framer::Events(events)) => events.event.clear(),
            _ => {}
        }
        if input.is_utf32() && !matches!(std::mem::replace(framer, Framer::Ended), Framer::Ended) {
            return Err(encoding::utf32());
        }
        loop {
            let len = match framer {
                Framer::Lines(lines) => lines.next(input, *limit)?,
                Framer::Values(values) if values.is_lost() => return Ok(()),
                Framer::Values(values) => values.next(input, *limit)?,
                Framer::Events(events) => events.next(input, *limit)?,
                Framer::Ended => return Ok(()),
            };
            let Some(len) = len else { return Ok(()) };
            let (count, route, event) = match &*framer {
                Framer::Lines(lines) => (lines.count, None, None),
                Framer::Values(values) => (values.count, values.route.as_ref(), None),
                Framer::Events(events) => (0, None, Some(&events.event)),
                Framer::Ended => return Ok(()),
            };
            let (plan, depth) = route.map_or((&self.plan, 0), |route| (&route.plan, route.depth));

            let Scratch { store, layout } = self.scratch.get_mut().unwrap_or_else(PoisonError::into_inner);
            store.reset();
            let read = {
                let (pending, start) = input.placed(len);
                let text = event.map_or(pending, |event| &event.data);
                let place = |error: &mut Error| {
                    let start = event.map_or_else(&start, |event| event.start());
                    if route.is_some_and(Route::makes_entries) {
                        error.leave_entry();
                    }
                    error.place_in_stream(start, route.map(|route| (route.keys(), route.step(count - 1))));
                };
                with_context_in::<SPARE, _>(store, mode, vars, Some(&place), |cx| {
                    let (item, end) =
                        read_first(&cx.arena, Text::Borrowed(text), plan, MAX_DEPTH - depth, layout, false)
                            .map_err(Some)?;
                    match &*framer {
                        Framer::Lines(lines) if lines.accepts(text, end) => {}
                        Framer::Values(values) if values.accepts(text, end, *limit) => {}
                        Framer::Events(events) if ends_at(text, end, len) => {
                            cx.stream_variables.set(Some(events.event.variables(&cx.arena)));
                        }
                        _ => return Err(None),
                    }
                    *handed_out = Some(end);
                    let may_be_array = count == 1 && route.is_none();
                    let advise =
                        |error| if may_be_array { advise_array(error, Node::Item(item), self.path) } else { error };
                    Ok(select(cx, &Record::new(cx, item, plan, route)).map_err(advise))
                })
            };
            match (read, &mut *framer) {
                (Ok(selected), _) => return selected,
                (Err(_), Framer::Lines(lines)) => return Err(lines.refuse(input, layout)),
                (Err(stop), Framer::Values(values)) => values.refuse(input, stop, *limit),
                (Err(_), Framer::Events(events)) => return Err(events.event.refuse(layout)),
                (Err(_), Framer::Ended) => {}
            }
        }
    }
}

/// Names [`Framing::Array`], if the first record is refused for being, or for having at `path`, what that streams.
#[cold]
fn advise_array(error: Error, root: Node<'_, '_>, path: StreamPath) -> Error {
    let is_array = |node: Node<'_, '_>| matches!(node.view(), View::Array(_));
    let keys = path.filter(|path| path.ending == Ending::Elements && !is_array(root)).map_or(&[][..], |path| path.keys);
    let has_array = keys.iter().try_fold(root, |node, key| node.input_member(key)).is_some_and(is_array);
    let is_refused = error.kind() == ErrorKind::WrongType && error.pointer() == Path::of_keys(keys).pointer(None);
    if has_array && is_refused { error.with_hint(Some(USE_ARRAY)) } else { error }
}
