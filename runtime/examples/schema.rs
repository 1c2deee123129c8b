//! Takes a struct's types from an OpenAPI document. Misspell a key here, and it no longer compiles.

use json_selection::{Select, selection};

selection! {
    struct Book = "title year: publication.year authors: authors.name isbn sequel: sequel.title",
    schema = "examples/library.json", operation = "getBook",
}

const RESPONSE: &str = r#"{
    "id": 7,
    "title": "Dune",
    "isbn": null,
    "publication": {"year": 1965, "city": "Philadelphia"},
    "authors": [{"name": "Frank Herbert", "born": 1920}]
}"#;

fn main() -> Result<(), json_selection::Error> {
    let Book { title, year, authors, isbn, sequel } = Book::from_json(RESPONSE)?;
    // What the schema does not require, or allows to be `null`, is an `Option`.
    let (isbn, sequel): (Option<String>, Option<String>) = (isbn, sequel);
    println!("{title} ({year}) by {}; ISBN {isbn:?}, sequel {sequel:?}", authors.join(", "));
    Ok(())
}
