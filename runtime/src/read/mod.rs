//! Turns input into nodes, keeping only what a plan asks for.

mod causes;
pub(crate) mod encoding;
pub(crate) mod scan;
mod serde;
mod skip;
mod text;
mod tokens;
mod unescape;

pub(crate) use self::serde::{NUMBER_KEY, read_serde};
pub(crate) use causes::{Expected, Stop, explain, is_trailing_comma, too_deep};
pub(crate) use text::{fault_of, read_first, read_fragment, read_json};
pub(crate) use unescape::unescape;

/// Whether `byte` is whitespace to JSON.
#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}
