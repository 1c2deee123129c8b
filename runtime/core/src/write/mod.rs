//! Turns nodes into output. A flawed node is logged, and left out like any other value that is missing.

mod text;
mod value;

pub(crate) use text::{Numbers, write_json, write_number};
pub(crate) use value::{to_value, to_values};
