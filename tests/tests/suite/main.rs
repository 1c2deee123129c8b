//! Behaviour, through the public API only.

mod agreement;
mod derive;
mod errors;
mod item;
mod json_path;
mod json_select;
mod language;
mod limits;
mod methods;
mod options;
mod streams;
mod support;
mod text;
