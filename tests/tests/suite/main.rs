//! Behaviour, through the public API only.

mod agreement;
mod derive;
mod enums;
mod errors;
mod fields;
mod formats;
mod growth;
mod hints;
mod item;
mod json_path;
mod json_select;
mod keys;
mod language;
mod large;
mod layouts;
mod lifetimes;
mod limits;
mod methods;
mod numbers;
mod options;
mod positions;
mod serde_types;
mod streams;
mod support;
mod text;
