//! Streams standard input, and prints each record on a line of its own. An error is reported, with its place.
//!
//! `cargo run --example stream -- lines|array|items|documents < FILE`, where `items` is the array at `$.data.items`.

use std::io::stdin;
use std::process::ExitCode;

use json_selection::{Output, Selection, selection};

static RECORD: Selection = selection!("$");
static ITEMS: Selection = selection!("$.data.items");

fn main() -> ExitCode {
    let outputs = match std::env::args().nth(1).as_deref() {
        None | Some("lines") => RECORD.apply_lines(stdin()),
        Some("array") => RECORD.apply_array(stdin()),
        Some("items") => ITEMS.apply_array(stdin()),
        Some("documents") => RECORD.apply_documents(stdin()),
        Some(other) => {
            eprintln!("error: expected `lines`, `array`, `items` or `documents`, found `{other}`");
            return ExitCode::FAILURE;
        }
    };
    let mut code = ExitCode::SUCCESS;
    for record in outputs.map(|output| output.and_then(Output::into_result)) {
        match record {
            Ok(value) => println!("{value}"),
            Err(error) => {
                eprintln!("error: {error}");
                code = ExitCode::FAILURE;
            }
        }
    }
    code
}
