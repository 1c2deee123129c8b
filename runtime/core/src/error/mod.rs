//! The errors that callers see.

mod list;
mod place;

use std::fmt;
use std::sync::Arc;

pub use list::Errors;
pub(crate) use place::{Excerpt, Path, Position, Step, excerpt};

/// Something wrong with the input, and where it is.
///
/// ```
/// use json_selection::{ErrorKind, selection};
///
/// let output = selection!("books { year: publication.year }").apply_json(r#"{"books": [{"publication": {}}]}"#)?;
/// let error = &output.errors[0];
/// assert_eq!(error.to_string(), "missing key `year` at books[0].publication");
/// assert_eq!(error.pointer(), "/books/0/publication/year");
/// assert_eq!(error.kind(), ErrorKind::Missing);
/// # Ok::<(), json_selection::Error>(())
/// ```
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    /// Advice, which is printed after the place.
    hint: Option<&'static str>,
    path: Option<Path>,
    /// The key or index that was wanted of the value at `path`.
    wanted: Option<Step>,
    position: Option<Position>,
    field: Option<&'static str>,
    source: Option<Arc<std::io::Error>>,
}

/// What sort of [`Error`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not JSON.
    Syntax,
    /// The bytes are not UTF-8, nor UTF-16 with a byte-order mark.
    Encoding,
    /// The input is nested deeper than 128 levels.
    TooDeep,
    /// A streamed record, the envelope around the records, or a pattern for `match` or `search` is larger than the limit.
    TooLarge,
    /// Reading a stream failed. The error's `source()` is the [`std::io::Error`].
    Io,
    /// A key, an index or a value is not there.
    Missing,
    /// The selection uses a `$variable` that was not given.
    MissingVariable,
    /// A value is of another type than a step, a method or a field needs.
    WrongType,
    /// A value has the right type but cannot be used: it is out of range, say, or matches no branch.
    InvalidValue,
    /// A function given in `methods(…)` failed.
    Method,
    /// The selection raised it with `->withError`.
    Raised,
    /// The selection raised it with `->withWarning`. It fails neither `into_result` nor a typed read.
    Warning,
}

impl Error {
    /// What sort of error it is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The JSON Pointer of the input at fault, which for a missing key includes that key.
    ///
    /// It is empty for the whole document, for malformed text, and for a fault in a variable or a literal.
    #[must_use]
    pub fn pointer(&self) -> String {
        self.0.path.as_ref().map(|path| path.pointer(self.0.wanted.as_ref())).unwrap_or_default()
    }

    /// The line, counted from 1, of malformed text or of a streamed record.
    #[must_use]
    pub fn line(&self) -> Option<u64> {
        self.0.position.map(|position| position.line)
    }

    /// The column of malformed text, in characters counted from 1.
    #[must_use]
    pub fn column(&self) -> Option<u64> {
        self.0.position.filter(|_| self.is_in_text()).map(|position| position.column)
    }

    fn is_in_text(&self) -> bool {
        self.0.path.is_none() && matches!(self.0.kind, ErrorKind::Syntax | ErrorKind::Encoding | ErrorKind::TooDeep)
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Error(Box::new(Details {
            kind,
            message,
            hint: None,
            path: None,
            wanted: None,
            position: None,
            field: None,
            source: None,
        }))
    }

    pub(crate) fn io(error: std::io::Error) -> Self {
        let mut this = Error::new(ErrorKind::Io, format!("could not read the input: {error}"));
        this.0.source = Some(Arc::new(error));
        this
    }

    pub(crate) fn at_position(mut self, position: Position) -> Self {
        self.0.position = Some(position);
        self
    }

    pub(crate) fn at_path(mut self, path: Option<Path>, wanted: Option<Step>) -> Self {
        (self.0.path, self.0.wanted) = (path, wanted);
        self
    }

    pub(crate) fn explained(mut self, field: Option<&'static str>, hint: Option<&'static str>) -> Self {
        (self.0.field, self.0.hint) = (field, hint);
        self
    }

    pub(crate) fn has_hint(&self) -> bool {
        self.0.hint.is_some()
    }

    pub(crate) fn with_hint(mut self, hint: Option<&'static str>) -> Self {
        self.0.hint = hint;
        self
    }

    /// Moves an error in a part of a stream, which starts at `start`, into the stream.
    pub(crate) fn counted_from(mut self, start: Position) -> Self {
        self.place_in_stream(start, None);
        self
    }

    /// Moves an error in some elements of the array at `keys`, of which the first has the index `first`, into that.
    pub(crate) fn place_in_array(&mut self, keys: &[&str], first: usize) {
        if let Some(path) = &mut self.0.path
            && let Some(&Step::Index(index)) = path.steps.first()
        {
            path.steps.remove(0);
            path.put_under(keys, Step::Index(first + index));
        }
    }

    /// Moves an error in the `key` or the `value` of an entry to the member that the entry stands for.
    pub(crate) fn leave_entry(&mut self) {
        if let Some(path) = self.0.path.as_mut().filter(|path| !path.in_variables && !path.steps.is_empty()) {
            path.steps.remove(0);
        }
    }

    /// Like `counted_from`, for a record, which may be one step into the container that some keys lead to.
    pub(crate) fn place_in_stream(&mut self, start: Position, under: Option<(&[&str], Step)>) {
        self.0.position = Some(self.0.position.map_or(start, |within| start.plus(within)));
        if let (Some(path), Some((keys, step))) = (&mut self.0.path, under) {
            path.put_under(keys, step);
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)?;
        if let Some(path) = &self.0.path {
            write!(f, " at {path}")?;
        }
        match (self.line(), self.column()) {
            (Some(line), Some(column)) => write!(f, " at line {line}, column {column}")?,
            (Some(line), None) => write!(f, " on line {line}")?,
            _ => {}
        }
        if let Some(field) = self.0.field {
            write!(f, ", for field `{field}`")?;
        }
        self.0.hint.map_or(Ok(()), |hint| write!(f, "; {hint}"))
    }
}

/// Shows the message, because this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {self})", self.0.kind)
    }
}

/// Errors are equal when they say the same.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.pointer() == other.pointer() && self.to_string() == other.to_string()
    }
}

impl Eq for Error {}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_deref().map(|error| error as _)
    }
}
