//! The runtime of [json-selection](https://docs.rs/json-selection). Depend on that crate: it re-exports and documents
//! all of this. The runtime is a crate of its own so that it builds beside the macros, and not after them.

mod error;
mod eval;
mod feed;
mod json_path;
mod json_select;
mod methods;
mod node;
mod outputs;
mod plan;
mod read;
mod selection;
mod stream;
mod typed;
mod write;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::{Error, ErrorKind, Errors};
pub use feed::Feed;
pub use json_path::JsonPath;
pub use json_select::JsonSelect;
pub use outputs::Outputs;
pub use selection::{Output, Selection, WithVars};
pub use stream::Framing;
pub use typed::{OneOrMany, Records, Select, Selected};
