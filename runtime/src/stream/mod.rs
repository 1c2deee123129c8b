//! Streams of records: JSON Lines, and the elements of one array. Memory is bounded by the largest record.

mod array;
mod input;
mod lines;

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use serde_json::Value;

use self::array::ArraySplitter;
use self::input::Input;
use self::lines::LineSplitter;
use crate::error::{Error, ErrorKind, Position};
use crate::eval::Source;
use crate::node::{Depth, MAX_DEPTH};
use crate::{Output, Select, WithVars};

/// The largest record, unless the caller says otherwise.
const DEFAULT_LIMIT: usize = 256 << 20;

/// How a stream is divided into records.
#[derive(Clone, Copy)]
pub(crate) enum Layout {
    Lines,
    Array,
}

/// What a splitter found at the start of the pending input.
enum Found {
    /// A record of this many bytes.
    Record(usize),
    /// A record that is over the limit, which the splitter will skip.
    TooLarge,
    End,
}

enum Splitter {
    Lines(LineSplitter),
    Array(ArraySplitter),
    Ended,
}

struct Stream<R> {
    input: Input<R>,
    splitter: Splitter,
    limit: usize,
}

/// Where a record is in its stream.
#[derive(Clone, Copy)]
struct Place {
    start: Position,
    index: Option<usize>,
}

impl<R: Read> Stream<R> {
    fn new(reader: R, layout: Layout) -> Self {
        let splitter = match layout {
            Layout::Lines => Splitter::Lines(LineSplitter::default()),
            Layout::Array => Splitter::Array(ArraySplitter::default()),
        };
        Stream { input: Input::new(reader), splitter, limit: DEFAULT_LIMIT }
    }

    /// Gives the next record to `select`.
    fn next<T>(&mut self, select: impl FnOnce(Source<'_>, Place) -> Result<T, Error>) -> Option<Result<T, Error>> {
        let (found, index) = match &mut self.splitter {
            Splitter::Lines(lines) => (lines.next(&mut self.input, self.limit), None),
            Splitter::Array(array) => (array.next(&mut self.input, self.limit), Some(array.index())),
            Splitter::Ended => return None,
        };
        let place = Place { start: self.input.position(), index };
        let result = match found {
            Ok(Found::Record(len)) => {
                let room = MAX_DEPTH - Depth::from(index.is_some());
                let result = self.input.text(len).and_then(|text| select(Source::Record { text, room }, place));
                self.input.consume(len);
                // The only advice on syntax is to use a stream.
                result.map_err(
                    |error| if error.kind() == ErrorKind::Syntax { error.explained(None, None) } else { error },
                )
            }
            Ok(Found::TooLarge) => {
                let error = Error::new(ErrorKind::TooLarge, format!("a record is larger than {} bytes", self.limit));
                Err(error.explained(None, Some("`max_record_bytes` raises the limit")))
            }
            Ok(Found::End) | Err(_) => {
                self.splitter = Splitter::Ended;
                return found.err().map(Err);
            }
        };
        Some(result.map_err(|mut error| {
            // In an array that is not JSON, there is no telling where the next element starts.
            if index.is_some() && error.column().is_some() {
                self.splitter = Splitter::Ended;
            }
            error.place_in_stream(place.start, place.index);
            error
        }))
    }
}

/// The outputs of a [`Selection`](crate::Selection) over a stream, one for each record.
///
/// An item is `Err` if its record is not JSON or is too large, or if reading fails. The stream ends after a failed
/// read, and after malformed text in an array; otherwise it goes on with the next record.
#[must_use = "nothing is read until this is iterated"]
pub struct Outputs<'v, R> {
    stream: Stream<R>,
    selection: WithVars<'v>,
}

impl<'v, R: Read> Outputs<'v, R> {
    pub(crate) fn new(selection: WithVars<'v>, reader: R, layout: Layout) -> Self {
        Outputs { stream: Stream::new(reader, layout), selection }
    }

    /// Sets the size of the largest record that is read. The default is 256 MiB.
    pub fn max_record_bytes(mut self, limit: usize) -> Self {
        self.stream.limit = limit;
        self
    }
}

impl<R: Read> Iterator for Outputs<'_, R> {
    type Item = Result<Output, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.stream.next(|source, place| {
            let mut output = self.selection.apply_source(source)?;
            output.errors.list.iter_mut().for_each(|error| error.place_in_stream(place.start, place.index));
            Ok(output)
        })
    }
}

impl<R: Read> FusedIterator for Outputs<'_, R> {}

impl<R> fmt::Debug for Outputs<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outputs").field("selection", &self.selection).finish_non_exhaustive()
    }
}

/// The values of a [`Select`] type in a stream, one for each record.
///
/// An item is `Err` if its record does not fit the type, is not JSON or is too large, or if reading fails. The stream
/// ends after a failed read, and after malformed text in an array; otherwise it goes on with the next record.
#[must_use = "nothing is read until this is iterated"]
pub struct Records<'v, R, T> {
    stream: Stream<R>,
    vars: Option<&'v Value>,
    record: PhantomData<fn() -> T>,
}

impl<R: Read, T> Records<'_, R, T> {
    pub(crate) fn new(reader: R, layout: Layout) -> Self {
        Records { stream: Stream::new(reader, layout), vars: None, record: PhantomData }
    }

    /// Sets the size of the largest record that is read. The default is 256 MiB.
    pub fn max_record_bytes(mut self, limit: usize) -> Self {
        self.stream.limit = limit;
        self
    }

    /// Gives values to the variables, as [`Selection::with_vars`](crate::Selection::with_vars) does.
    pub fn with_vars(self, vars: &Value) -> Records<'_, R, T> {
        Records { stream: self.stream, vars: Some(vars), record: PhantomData }
    }
}

impl<R: Read, T: for<'a> Select<'a>> Iterator for Records<'_, R, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.stream.next(|source, _| crate::typed::select(source, self.vars))
    }
}

impl<R: Read, T: for<'a> Select<'a>> FusedIterator for Records<'_, R, T> {}

impl<R, T> fmt::Debug for Records<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").field("vars", &self.vars).finish_non_exhaustive()
    }
}
