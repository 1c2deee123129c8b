//! The runtime of [json-selection](https://docs.rs/json-selection). Depend on that crate: it re-exports and documents
//! all of this. The runtime is a crate of its own so that it builds beside the macros, and not after them.

mod api;
mod build;
mod error;
mod node;
mod plan;
mod read;
mod stream;
mod typed;
mod write;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use api::{Feed, Finished, JsonPath, JsonSelect, Output, Outputs, Records, Select, Selected, Selection, WithVars};
pub use error::{Error, ErrorKind, Errors};
pub use stream::Framing;
pub use typed::OneOrMany;
