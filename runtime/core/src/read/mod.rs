//! Turns input into nodes, keeping only what a plan asks for.

mod batches;
mod causes;
mod document;
pub(crate) mod encoding;
mod layout;
mod numbers;
pub(crate) mod scan;
mod serde;
mod text;
mod tokens;
mod unescape;
mod value;
mod walk;

pub(crate) use self::serde::{NUMBER_KEY, is_our_visitor, read_serde};
pub(crate) use batches::read_in_batches;
pub(crate) use causes::{Expected, Stop, explain, is_trailing_comma, too_deep};
pub(crate) use document::{fault_of, read_fragment, read_json, read_string, search_json};
pub(crate) use layout::Layout;
pub(crate) use text::read_first;
pub(crate) use text::watched::ObjectReader;
pub use text::watched::{IN_ORDER, ONCE, SOLE};
pub(crate) use unescape::unescape;
pub(crate) use value::read_value;

/// How many slots a reader may give to objects before any member has paid for one.
const FREE_SLOTS: isize = 512;
/// How many slots one kept member pays for, so that many objects which lack most of their keys go without.
const SLOTS_FOR_A_MEMBER: isize = 4;

/// Whether `byte` is whitespace to JSON.
#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}
