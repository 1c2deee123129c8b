//! Get data out of JSON in one line.

mod error;
mod eval;
mod json_path;
mod json_select;
mod methods;
mod node;
mod read;
mod selection;
mod stream;
mod typed;
mod write;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::{Error, ErrorKind, Errors};
pub use json_path::JsonPath;
pub use json_select::JsonSelect;
pub use json_selection_macros::{Select, json_path, json_select, selection};
pub use selection::{Output, Selection, WithVars};
pub use stream::{Outputs, Records};
pub use typed::{OneOrMany, Select, Selected};
