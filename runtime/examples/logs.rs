//! Streams a log in JSON Lines, and prints the requests that failed. A bad line is reported, and the next is read.
//!
//! `cargo run --example logs [FILE]` reads the file, or else a log of its own.

use std::fs::File;
use std::io::Read;
use std::process::ExitCode;

use json_selection::{Select, selection};

selection! {
    struct Request = "path: http.path status: http.status user: user?.name",
    types(path: String, status: u16, user: Option<String>),
}

const LOG: &str = r#"{"level": "info", "http": {"path": "/", "status": 200, "ms": 3}}
{"level": "error", "http": {"path": "/cart", "status": 500, "ms": 912}, "user": {"name": "guest-41"}}
{"level": "warn", "http": {"path": "/old", "status": 404, "ms": 1}, "user": null}
"#;

fn main() -> ExitCode {
    match std::env::args_os().nth(1).map(File::open) {
        None => report(LOG.as_bytes()),
        Some(Ok(file)) => report(file),
        Some(Err(error)) => {
            eprintln!("error: cannot open the log: {error}");
            ExitCode::FAILURE
        }
    }
}

fn report(log: impl Read) -> ExitCode {
    let mut code = ExitCode::SUCCESS;
    for request in Request::from_lines(log) {
        match request {
            Ok(Request { status: ..400, .. }) => {}
            Ok(Request { path, status, user }) => {
                println!("{status} {path} for {}", user.as_deref().unwrap_or("anyone"))
            }
            Err(error) => {
                eprintln!("error: {error}");
                code = ExitCode::FAILURE;
            }
        }
    }
    code
}
