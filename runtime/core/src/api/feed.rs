//! A stream whose caller brings the chunks.

use std::fmt;
use std::iter::FusedIterator;

use serde_json::Value;

use super::records::{from_envelope, next_record};
use crate::stream::{Engine, Framing};
use crate::{Error, Output, Select, Selection, WithVars};

/// Reads a stream from chunks that you push. It does no I/O, so it serves any async runtime, a WebSocket or wasm.
///
/// `T` is a [`Select`] type that does not borrow, or the [`Output`] of [`Selection::feed`]. The feed and its iterators
/// are `Send`, so they may be held across `.await`.
///
/// ```
/// use json_selection::{Feed, Framing, Select};
///
/// #[derive(Select)]
/// struct Event {
///     id: u32,
/// }
///
/// let (mut feed, mut ids) = (Feed::<Event>::new(Framing::Lines), Vec::new());
/// for chunk in ["{\"id\": 1}\n{\"i", "d\": 2}"] {
///     for event in feed.push(chunk) {
///         ids.push(event?.id);
///     }
/// }
/// for event in feed.finish() {
///     ids.push(event?.id);
/// }
/// assert_eq!(ids, [1, 2]);
/// # Ok::<(), json_selection::Error>(())
/// ```
#[must_use = "call `finish` at the end, for the last record or the error of a stream that was cut off"]
pub struct Feed<T> {
    engine: Engine,
    vars: Option<Value>,
    /// `None` for a `Select` type.
    selection: Option<Selection>,
    next: fn(&mut Self) -> Option<Result<T, Error>>,
}

impl<T: for<'a> Select<'a>> Feed<T> {
    /// A feed of the records that `framing` divides a stream into.
    pub fn new(framing: Framing) -> Self {
        let next = |feed: &mut Self| next_record(&mut feed.engine, feed.vars.as_ref());
        Feed { engine: Engine::new(framing, T::__plan(), T::__PATH), vars: None, selection: None, next }
    }
}

impl Selection {
    /// A [`Feed`] that selects from each record of a stream whose chunks you push.
    pub fn feed(&self, framing: Framing) -> Feed<Output> {
        self.without_vars().feed(framing)
    }
}

impl WithVars<'_> {
    /// See [`Selection::feed`]. The feed has a copy of the variables.
    pub fn feed(&self, framing: Framing) -> Feed<Output> {
        let next = |feed: &mut Feed<Output>| {
            WithVars { selection: feed.selection?, vars: feed.vars.as_ref() }.next_output(&mut feed.engine)
        };
        Feed { engine: self.selection.engine(framing), vars: self.vars.cloned(), selection: Some(self.selection), next }
    }
}

impl<T> Feed<T> {
    /// Sets the size of the largest record that is read. The default is 256 MiB.
    pub fn max_record_bytes(mut self, limit: usize) -> Self {
        self.engine.limit = limit;
        self
    }

    /// Sets how much is kept of the text around the records, for [`Finished::envelope`]. The default is 64 KiB.
    pub fn max_envelope_bytes(mut self, limit: usize) -> Self {
        self.engine.limit_envelope(limit);
        self
    }

    /// Gives values to the variables, as [`Selection::with_vars`] does.
    pub fn with_vars(self, vars: Value) -> Self {
        Feed { vars: Some(vars), ..self }
    }

    /// Adds a chunk, which may end anywhere, and returns an iterator of `Result<T, Error>` over the records that are
    /// now complete. Those that you do not take come with the next call.
    ///
    /// An item is `Err` if its record does not fit, is not JSON or is too large. After malformed text, only
    /// [`Framing::Lines`] and [`Framing::Events`] give more.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) -> Pushed<'_, T> {
        self.engine.push(chunk.as_ref());
        Pushed(self)
    }

    /// Ends the stream, and returns an iterator of `Result<T, Error>` over the records that are left. If the stream
    /// was cut off, its last item is that error.
    pub fn finish(mut self) -> Finished<T> {
        self.engine.finish();
        Finished(self)
    }
}

impl<T> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("vars", &self.vars).finish_non_exhaustive()
    }
}

/// What [`Feed::push`] returns. An `impl Iterator` would keep the chunk borrowed.
#[derive(Debug)]
pub struct Pushed<'f, T>(&'f mut Feed<T>);

/// The end of a [`Feed`]: an iterator over the records that are left, and then the way to its envelope.
#[derive(Debug)]
#[must_use = "this holds the last record, or the error of a stream that was cut off"]
pub struct Finished<T>(Feed<T>);

impl<T> Finished<T> {
    /// Validates what is left of the stream, and selects from the document with the streamed array or object empty: a
    /// cursor, a total, or the error of a reply that has no records. `P` sees the stream's variables.
    ///
    /// # Errors
    ///
    /// If the text is not JSON or not one object, or the envelope is over
    /// [`max_envelope_bytes`](Feed::max_envelope_bytes); else the first thing that does not fit `P`, with no line.
    pub fn envelope<P: for<'a> Select<'a>>(self) -> Result<P, Error> {
        from_envelope(&self.0.engine.into_envelope()?, self.0.vars.as_ref())
    }
}

impl<T> Iterator for Pushed<'_, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.0.next)(self.0)
    }
}

impl<T> Iterator for Finished<T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.0.next)(&mut self.0)
    }
}

impl<T> FusedIterator for Pushed<'_, T> {}

impl<T> FusedIterator for Finished<T> {}
