//! What the code of a type with `#[select(serde)]` calls, where serde's rules are not ours.

mod forms;
mod keyed;
mod strategy;
mod tagging;

pub use forms::{Nothing, Takes};
pub use strategy::{CowBytes, Exactly, Given, Required};
pub use tagging::Variants;
