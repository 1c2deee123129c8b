//! What users call. Each of these plans, reads, builds and writes by way of the folders beside this one.

mod feed;
mod json_path;
mod json_select;
mod outputs;
mod read;
mod records;
mod select;
mod selected;
mod selection;

pub use feed::{Feed, Finished};
pub use json_path::{JsonPath, json_path};
pub use json_select::{JsonSelect, json_select};
pub use outputs::Outputs;
pub use records::Records;
pub use select::Select;
pub use selected::Selected;
pub use selection::{Output, Selection, WithVars, selection};
