//! Turns input into nodes, keeping only what a plan asks for.

mod causes;
pub(crate) mod encoding;
mod plan;
pub(crate) mod scan;
mod serde;
mod skip;
mod text;
mod tokens;
mod unescape;

pub(crate) use self::serde::read_serde;
pub(crate) use causes::{Expected, Stop, explain, too_deep};
pub use plan::{Key, Parts, Plan};
pub(crate) use plan::{Resolved, Resolver, same};
pub(crate) use text::{read_fragment, read_json};
