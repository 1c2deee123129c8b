//! The JSONPath of RFC 9535.

mod doubts;
mod parse;
mod patterns;
mod slips;
mod types;

pub(super) use self::doubts::doubts;
pub(super) use self::parse::query;
use self::patterns::NO_ENGINE;

/// Whether `source` is a query by the standard, even if it takes a feature that is off.
pub(super) fn is_meant(source: &str) -> bool {
    query(source).err().is_none_or(|mistake| mistake.message == NO_ENGINE)
}
