//! Holds the `schema` option to real OpenAPI documents.
//!
//! `schemas FOLDER` selects every top-level key of every operation's response, which the macro must accept. It then reads
//! GitHub's examples into those structs: one may fail only where it breaks its own schema. `FOLDER` has each publisher's
//! document at the path in [`DOCUMENTS`]. Keys and faults are found by this program's own code, not by the macro's.

mod openapi;
mod validate;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use json_selection_bench::scratch::{Profile, Scratch, json_selection_with_yaml};

use crate::openapi::{Files, Operation};

/// The examples of the first are read.
const DOCUMENTS: [&str; 10] = [
    "github/api.github.com.json",
    "stripe/spec3-2023.yaml",
    "kubernetes/swagger.json",
    "openai/openapi.yaml",
    "digitalocean/specification/DigitalOcean-public.v2.yaml",
    "slack/slack_web_openapi_v2.json",
    "petstore/petstore-2.0.json",
    "petstore/petstore-3.0.yaml",
    "petstore/petstore-3.1.json",
    "fastapi/openapi.json",
];

/// Prints a line for each example that cannot be read: its number, where it fails, and why.
const READ: &str = r#"
fn read<T: for<'a> json_selection::Select<'a>>(number: usize, text: &str) {
    if let Err(error) = T::from_json(text) {
        println!("{number}\t{}\t{error}", error.pointer());
    }
}"#;

fn main() -> ExitCode {
    let folder =
        PathBuf::from(std::env::args().nth(1).expect("usage: schemas FOLDER")).canonicalize().expect("a folder");
    let (files, scratch) = (Files::new(), Scratch::new("schemas", &[&json_selection_with_yaml()]));
    println!("| document | operations | with JSON | keys accepted |\n| --- | ---: | ---: | ---: |");
    for document in DOCUMENTS {
        let path = folder.join(document);
        let (count, operations) = files.operations(&path);
        assert!(!operations.is_empty(), "{document} has no operation with a JSON body");
        scratch.check(&program(&path, &operations, ""));
        let keys: usize = operations.iter().map(|operation| operation.keys.len()).sum();
        println!("| {document} | {count} | {} | {keys} |", operations.len());
    }
    examples(&files, &scratch, &folder.join(DOCUMENTS[0]))
}

/// A struct `S0`, `S1` and so on for each operation, and a `main` with these `statements`.
fn program(document: &Path, operations: &[Operation<'_>], statements: &str) -> String {
    let mut program = format!("#![allow(unused)]\n{READ}\nfn main() {{\n{statements}}}\n");
    for (index, Operation { name, keys, .. }) in operations.iter().enumerate() {
        let fields = keys.iter().enumerate().map(|(index, key)| format!("k{index}: $.{key:?} "));
        let source = if keys.is_empty() { "all: $".to_owned() } else { fields.collect() };
        let options = format!("schema = {document:?}, operation = {name:?}");
        writeln!(program, "json_selection::selection!(struct S{index} = {source:?}, {options});").expect("a string");
    }
    program
}

/// Reads every example of `document`. Fails if one is refused at a place where it keeps to its schema.
fn examples(files: &Files, scratch: &Scratch, document: &Path) -> ExitCode {
    let (_, operations) = files.operations(document);
    let (mut examples, mut statements) = (Vec::new(), String::new());
    for (index, operation) in operations.iter().enumerate() {
        for &example in &operation.examples {
            // Fields map over arrays, so the struct is then that of an element.
            let depth =
                std::iter::successors(Some(example), |value| value.get(0)).filter(|value| value.is_array()).count();
            let ty = format!("{}S{index}{}", "Vec<".repeat(depth), ">".repeat(depth));
            writeln!(statements, "read::<{ty}>({}, {:?});", examples.len(), example.to_string()).expect("a string");
            examples.push((operation, example));
        }
    }
    scratch.build(&program(document, &operations, &statements), Profile::Debug);
    let output = Command::new(scratch.program(Profile::Debug)).output().expect("the program that was built");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    println!("\n| operation | the struct says | by its schema, the example has there |\n| --- | --- | --- |");
    let (mut failed, mut unexplained) = (0, 0);
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        let [number, pointer, error] = line.splitn(3, '\t').collect::<Vec<_>>()[..] else {
            panic!("unexpected: {line}")
        };
        let (operation, example) = examples[number.parse::<usize>().expect("an example's number")];
        let faults = validate::faults(operation.schema, example, "");
        let fault = faults.iter().find(|fault| fault.covers(pointer));
        println!("| {} | {error} | {} |", operation.name, fault.map_or("NO FAULT", |fault| fault.what));
        failed += 1;
        unexplained += usize::from(fault.is_none());
    }
    println!(
        "\n{failed} of {} examples fail; {} of those break their schema there",
        examples.len(),
        failed - unexplained
    );
    if unexplained == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
