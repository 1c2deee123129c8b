//! A selection's output from a stream.

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;

use super::records::from_envelope;
use crate::build::Mode;
use crate::stream::{Engine, Framing, Pump};
use crate::write::to_value;
use crate::{Error, Output, Select, Selection, WithVars};

/// The outputs of a [`Selection`] over a stream, one for each record.
///
/// An item is `Err` if its record is not JSON or is too large, or if reading fails. The stream ends after a failed
/// read, and after malformed text anywhere but in JSON Lines and events; otherwise it goes on.
#[must_use = "nothing is read until this is iterated"]
pub struct Outputs<'v, R> {
    pump: Pump<R>,
    selection: WithVars<'v>,
}

impl Selection {
    /// Selects from each line of JSON Lines. A line that is not JSON gives an error, and the next is still read.
    ///
    /// The reader needs no buffer of its own.
    pub fn apply_lines<R: Read>(&self, reader: R) -> Outputs<'static, R> {
        self.without_vars().apply_lines(reader)
    }

    /// Selects from each element of one array, holding only one element in memory at a time. The array is the whole
    /// document, or the first on the selection's leading path of keys: `$.data.items { id }`. A path that ends in
    /// `->entries` or `->values` streams the members of an object.
    ///
    /// The reader needs no buffer of its own.
    pub fn apply_array<R: Read>(&self, reader: R) -> Outputs<'static, R> {
        self.without_vars().apply_array(reader)
    }

    /// Selects from each of a sequence of documents, with any whitespace between them or none.
    ///
    /// The reader needs no buffer of its own.
    pub fn apply_documents<R: Read>(&self, reader: R) -> Outputs<'static, R> {
        self.without_vars().apply_documents(reader)
    }

    /// Selects from the data of each server-sent event, as [`Framing::Events`] says. Data that is not JSON gives an
    /// error, and the next event is still read.
    ///
    /// The reader needs no buffer of its own.
    pub fn apply_events<R: Read>(&self, reader: R) -> Outputs<'static, R> {
        self.without_vars().apply_events(reader)
    }

    pub(super) fn engine(&self, framing: Framing) -> Engine {
        Engine::new(framing, self.plan, self.path)
    }
}

impl<'v> WithVars<'v> {
    /// See [`Selection::apply_lines`].
    pub fn apply_lines<R: Read>(&self, reader: R) -> Outputs<'v, R> {
        self.outputs(reader, Framing::Lines)
    }

    /// See [`Selection::apply_array`].
    pub fn apply_array<R: Read>(&self, reader: R) -> Outputs<'v, R> {
        self.outputs(reader, Framing::Array)
    }

    /// See [`Selection::apply_documents`].
    pub fn apply_documents<R: Read>(&self, reader: R) -> Outputs<'v, R> {
        self.outputs(reader, Framing::Documents)
    }

    /// See [`Selection::apply_events`].
    pub fn apply_events<R: Read>(&self, reader: R) -> Outputs<'v, R> {
        self.outputs(reader, Framing::Events)
    }

    fn outputs<R: Read>(&self, reader: R, framing: Framing) -> Outputs<'v, R> {
        Outputs { pump: Pump::new(reader, self.selection.engine(framing)), selection: *self }
    }

    /// The output of the next record that `engine` has.
    pub(super) fn next_output(&self, engine: &mut Engine) -> Option<Result<Output, Error>> {
        engine.next(Mode::Untyped, self.vars, |cx, record| {
            let value = to_value(cx, record.apply(cx, |input| (self.selection.build)(cx, input)));
            Ok(Output { value, errors: cx.errors(record.root(), *record.plan) })
        })
    }
}

impl<R: Read> Outputs<'_, R> {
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

    /// Validates what is left of the stream, and selects from the document with the streamed array or object empty: a
    /// cursor, a total, or the error of a reply that has no records. `P` sees the stream's variables.
    ///
    /// # Errors
    ///
    /// If reading fails, the text is not JSON or not one object, or the envelope is over
    /// [`max_envelope_bytes`](Self::max_envelope_bytes); else the first thing that does not fit `P`, with no line.
    pub fn envelope<P: for<'a> Select<'a>>(self) -> Result<P, Error> {
        from_envelope(&self.pump.into_envelope()?, self.selection.vars)
    }
}

impl<R: Read> Iterator for Outputs<'_, R> {
    type Item = Result<Output, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.pump.next(|engine| self.selection.next_output(engine))
    }
}

impl<R: Read> FusedIterator for Outputs<'_, R> {}

impl<R> fmt::Debug for Outputs<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outputs").field("selection", &self.selection).finish_non_exhaustive()
    }
}
