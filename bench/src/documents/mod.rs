//! The documents to measure on: from a folder, or else made up in the likeness of the public ones.

mod layout;
pub mod made;
pub mod unusual;

use std::path::Path;

use fastrand::Rng;
use serde_json::Value;

pub use self::layout::Layout;

/// A record of 250 bytes.
pub const RECORD: &str = concat!(
    r#"{"id":48213,"isbn":"978-0441172719","title":"Dune","authors":[{"name":"Frank Herbert","born":1920}],"#,
    r#""pages":412,"in_print":true,"rating":4.27,"tags":["sci-fi","classic"],"#,
    r#""publication":{"publisher":"Chilton Book Co","city":"Philadelphia","year":1965}}"#,
);

/// A public document, and what stands in for it.
#[derive(Clone, Copy)]
pub struct Document {
    /// Its file's name, without `.json`.
    pub name: &'static str,
    /// Makes one like it.
    pub make: fn(&mut Rng) -> Value,
}

impl Document {
    /// Its file in `folder`. Without a folder it is made up, and indented.
    pub fn load(self, folder: Option<&Path>) -> Result<String, String> {
        match folder.map(|folder| folder.join(format!("{}.json", self.name))) {
            Some(path) => std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display())),
            None => Ok(Layout::INDENTED.of(&(self.make)(&mut Rng::with_seed(1)).to_string())),
        }
    }
}
