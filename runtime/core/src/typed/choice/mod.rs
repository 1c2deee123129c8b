//! What generated code calls to fill a struct or an enum: it chooses a strategy for each field, and a variant.

mod ranks;
mod scope;
pub(crate) mod serde;
pub(crate) mod strategy;
mod variants;

pub use ranks::of;
pub use scope::Input;
pub use variants::variant;
