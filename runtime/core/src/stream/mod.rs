//! Divides text that arrives in chunks into records, and reads each. It does no I/O, and holds one record at a time.
//!
//! The reader is tried on whatever has arrived, and finds where the record ends. Only where that fails does slower
//! code look into why: the record may be incomplete, too large, or not JSON.
//!
//! The `engine` asks one of three framers where the next record is:
//!
//! - `lines`, for JSON Lines;
//! - `events`, which gathers each `event` from its lines;
//! - `values`, for documents and arrays. It leaves what is around the records to `validate`, whose tokens steer the
//!   `route`, and whose text is kept as the `envelope`.

mod decode;
mod engine;
mod envelope;
mod event;
mod events;
mod input;
mod lines;
mod member;
mod pump;
mod record;
mod route;
mod validate;
mod values;

pub(crate) use engine::Engine;
pub(crate) use pump::Pump;

use crate::error::{Error, ErrorKind};
use crate::read::is_space;

/// How a stream is divided into records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Framing {
    /// JSON Lines: a record on each line that is not blank. The stream goes on after a line that is not JSON.
    Lines,
    /// The elements of one array, which is the whole document or the first on the selection's leading path of keys. If
    /// that path ends in `->entries` or `->values`, the members of the object there. The stream ends at text that is
    /// not JSON.
    Array,
    /// Documents one after another, with any whitespace between them or none. The stream ends at text that is not JSON.
    Documents,
    /// Server-sent events: a record in the data of each, unless that is blank or `[DONE]`. The selection has the event's
    /// name in `$event.type`, and the last id in `$event.id`. The stream goes on after data that is not JSON.
    Events,
}

/// An error that is given later. Errors never change, so a stream that holds one is still unwind-safe.
type Deferred = std::panic::AssertUnwindSafe<Option<Error>>;

/// Room that only a huge record needed is given back beyond this.
const ROOMY: usize = 1 << 20;

const USE_ARRAY: &str = "to stream the elements of an array, use `from_array`, `apply_array` or `Framing::Array`";

/// Whether a value that ends at `end` has only whitespace after it in the first `len` bytes of `text`.
#[inline]
fn ends_at(text: &str, end: usize, len: usize) -> bool {
    text.as_bytes().get(end..len).is_some_and(|rest| rest.iter().all(|&byte| is_space(byte)))
}

/// The error for a record, or `what` else is held for one, that is over `limit`.
#[cold]
fn too_large(what: &str, limit: usize) -> Error {
    Error::new(ErrorKind::TooLarge, format!("{what} is larger than {limit} bytes"))
        .with_hint(Some("`max_record_bytes` raises the limit"))
}

/// The error for the pending record, which is over `limit`.
#[cold]
fn record_too_large(input: &mut input::Input, limit: usize, may_be_array: bool) -> Error {
    const OR_STREAM: &str =
        "`max_record_bytes` raises the limit; `from_array`, `apply_array` and `Framing::Array` stream an array";
    let error = too_large("a record", limit).at_position(input.position(0));
    if may_be_array && input.pending().starts_with('[') { error.with_hint(Some(OR_STREAM)) } else { error }
}
