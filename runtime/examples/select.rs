//! Trims a list of books down to what a catalogue shows.
//!
//! `cargo run --example select [FILE]` reads the file; with `-` or a pipe, standard input; else a document of its own.

use std::error::Error;
use std::io::{self, IsTerminal, Read, Write};
use std::process::ExitCode;

use json_selection::{Selection, selection};

static CATALOGUE: Selection = selection!(
    "$.books {
        title
        year: publication.year
        authors: authors.name->joinNotNull(', ')
        rating: reviews?.average ?? 'unrated'
    }"
);

const BOOKS: &str = r#"{"books": [
    {"title": "Dune", "pages": 412, "publication": {"year": 1965}, "authors": [{"name": "Frank Herbert"}],
     "reviews": {"average": 4.3}},
    {"title": "Good Omens", "pages": 288, "publication": {"year": 1990},
     "authors": [{"name": "Terry Pratchett"}, {"name": "Neil Gaiman"}]}
]}"#;

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let mut output = Vec::new();
    let errors = CATALOGUE.write_json(input()?, &mut output)?;
    output.push(b'\n');
    io::stdout().write_all(&output)?;
    // What could be selected is printed all the same.
    errors.iter().for_each(|error| eprintln!("error: {error}"));
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn input() -> Result<Vec<u8>, Box<dyn Error>> {
    let path = std::env::args_os().nth(1);
    if let Some(path) = path.as_ref().filter(|path| *path != "-") {
        return Ok(std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?);
    }
    let mut text = Vec::new();
    if path.is_some() || !io::stdin().is_terminal() {
        io::stdin().read_to_end(&mut text)?;
    }
    Ok(if path.is_none() && text.is_empty() { BOOKS.into() } else { text })
}
