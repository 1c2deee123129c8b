//! Divides text that arrives in chunks into records, and reads each. It does no I/O, and holds one record at a time.
//!
//! The reader is tried on whatever has arrived, and finds where the record ends. Only where that fails does slower
//! code look into why: the record may be incomplete, too large, or not JSON.

mod decode;
mod engine;
mod input;
mod lines;
mod pump;
mod route;
mod validate;
mod values;

pub(crate) use engine::Engine;
pub(crate) use pump::Pump;

use crate::error::{Error, ErrorKind};

/// How a stream is divided into records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Framing {
    /// JSON Lines: a record on each line that is not blank. The stream goes on after a line that is not JSON.
    Lines,
    /// The elements of one array. It is the whole document, or lies in an object, at the selection's leading path of
    /// plain keys. The stream ends at text that is not JSON.
    Array,
    /// Documents one after another, with any whitespace between them or none. The stream ends at text that is not JSON.
    Documents,
}

const USE_ARRAY: &str = "to stream the elements of an array, use `from_array`, `apply_array` or `Framing::Array`";

/// The error for the pending record, which is over `limit`.
#[cold]
fn too_large(input: &mut input::Input, limit: usize, may_be_array: bool) -> Error {
    let hint = match input.pending().starts_with('[') && may_be_array {
        true => "`max_record_bytes` raises the limit; `from_array`, `apply_array` and `Framing::Array` stream an array",
        false => "`max_record_bytes` raises the limit",
    };
    Error::new(ErrorKind::TooLarge, format!("a record is larger than {limit} bytes"))
        .with_hint(Some(hint))
        .at_position(input.position(0))
}
