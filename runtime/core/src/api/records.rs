//! Typed output from a stream.

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use serde_json::Value;

use super::Select;
use crate::Error;
use crate::build::{Mode, Source};
use crate::node::Node;
use crate::stream::{Engine, Framing, Pump};
use crate::typed::{from_located, from_root};

/// The values of a [`Select`] type in a stream, one for each record.
///
/// An item is `Err` if its record does not fit the type, is not JSON or is too large, or if reading fails. The stream
/// ends after a failed read, and after malformed text anywhere but in JSON Lines and events; otherwise it goes on.
#[must_use = "nothing is read until this is iterated"]
pub struct Records<'v, R, T> {
    pump: Pump<R>,
    vars: Option<&'v Value>,
    record: PhantomData<fn() -> T>,
}

impl<R: Read, T> Records<'_, R, T> {
    pub(super) fn new<'a>(reader: R, framing: Framing) -> Self
    where
        T: Select<'a>,
    {
        let engine = Engine::new(framing, T::__plan(), T::__PATH);
        Records { pump: Pump::new(reader, engine), vars: None, record: PhantomData }
    }

    /// Sets the size of the largest record that is read. The default is 256 MiB.
    pub fn max_record_bytes(mut self, limit: usize) -> Self {
        self.pump.engine.limit = limit;
        self
    }

    /// Sets how much is kept of the text around the records, for `envelope`. The default is 64 KiB.
    pub fn max_envelope_bytes(mut self, limit: usize) -> Self {
        self.pump.engine.limit_envelope(limit);
        self
    }

    /// Gives values to the variables, as [`Selection::with_vars`](crate::Selection::with_vars) does.
    pub fn with_vars(self, vars: &Value) -> Records<'_, R, T> {
        Records { pump: self.pump, vars: Some(vars), record: PhantomData }
    }

    /// Validates what is left of the stream, and selects from the document with the streamed array or object empty: a
    /// cursor, a total, or the error of a reply that has no records. `P` sees the stream's variables.
    ///
    /// ```
    /// use json_selection::Select;
    ///
    /// #[derive(Select)]
    /// #[select("$.items")]
    /// struct Item {
    ///     id: u32,
    /// }
    ///
    /// #[derive(Select)]
    /// struct Page {
    ///     next: Option<String>,
    /// }
    ///
    /// let mut items = Item::from_array(&br#"{"items": [{"id": 7}], "next": "abc"}"#[..]);
    /// for item in &mut items {
    ///     assert_eq!(item?.id, 7);
    /// }
    /// assert_eq!(items.envelope::<Page>()?.next.as_deref(), Some("abc"));
    /// # Ok::<(), json_selection::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If reading fails, the text is not JSON or not one object, or the envelope is over
    /// [`max_envelope_bytes`](Self::max_envelope_bytes); else the first thing that does not fit `P`, with no line.
    pub fn envelope<P: for<'a> Select<'a>>(self) -> Result<P, Error> {
        from_envelope(&self.pump.into_envelope()?, self.vars)
    }
}

/// Selects from the text of an envelope.
pub(super) fn from_envelope<P: for<'a> Select<'a>>(text: &str, vars: Option<&Value>) -> Result<P, Error> {
    P::__from_source(|| Source::String(text), vars)
}

/// The next record that `engine` has, as a `T`.
#[inline]
pub(super) fn next_record<T: for<'a> Select<'a>>(
    engine: &mut Engine,
    vars: Option<&Value>,
) -> Option<Result<T, Error>> {
    engine.next(Mode::Typed, vars, |cx, record| {
        cx.root.set((record.root(), *record.plan));
        // Choosing at compile time spares each record with no path a copy of the node.
        if const { T::__PATH.is_none() } {
            return from_root(cx, record.root());
        }
        let node = record.apply(cx, |input| T::__locate(cx, input));
        from_located(cx, node, if record.is_on_path() { node } else { Node::NOTHING })
    })
}

impl<R: Read, T: for<'a> Select<'a>> Iterator for Records<'_, R, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.pump.next(|engine| next_record(engine, self.vars))
    }
}

impl<R: Read, T: for<'a> Select<'a>> FusedIterator for Records<'_, R, T> {}

impl<R, T> fmt::Debug for Records<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").field("vars", &self.vars).finish_non_exhaustive()
    }
}
