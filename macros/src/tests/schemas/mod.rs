//! Tests of the `schema` option, and what they share.

mod declared;
mod files;
mod mapping;
mod responses;
mod robustness;
mod warnings;

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::{expand_selection, selection};

/// A folder of one test's own.
struct Folder(PathBuf);

impl Folder {
    fn new(test: &str) -> Self {
        let path = std::env::temp_dir().join(format!("json-selection-{}-{test}", std::process::id()));
        std::fs::create_dir_all(path.join("parts")).unwrap();
        Folder(path)
    }

    /// Returns the file's path.
    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        std::fs::write(self.0.join(name), content).unwrap();
        self.0.join(name).to_str().unwrap().to_owned()
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        std::fs::remove_dir_all(&self.0).unwrap();
    }
}

/// The type of the field `v: path`, with no module paths, or else the one error.
fn outcome(path: &str, schema: &str, operation: Option<&str>) -> String {
    let operation = operation.into_iter();
    outcome_with(path, &quote!(schema = #schema #(, operation = #operation)*))
}

/// The same, with any `options`.
fn outcome_with(path: &str, options: &TokenStream) -> String {
    let source = format!("v: {path}");
    if let Err(errors) = selection::expression(quote!(#source, #options)) {
        assert_eq!(errors.clone().into_iter().count(), 1, "{path}: {errors}");
        return format!("error: {errors}");
    }
    let file: syn::File = syn::parse2(expand_selection(quote!(struct S = #source, #options))).unwrap();
    let mut structs =
        file.items.iter().filter_map(|item| if let syn::Item::Struct(it) = item { Some(it) } else { None });
    let ty = structs.next_back().unwrap().fields.iter().next().unwrap().ty.to_token_stream().to_string();
    let words: Vec<&str> = ty.split(' ').chain([""]).collect();
    let is_module = |pair: &&[&str]| pair[0] == "::" || (pair[1] == "::" && pair[0].len() > 1);
    words.windows(2).filter(|pair| !is_module(pair)).map(|pair| pair[0]).collect()
}

/// `expected` is a type, or `!` and a part of the error.
#[track_caller]
fn check(actual: &str, expected: &str, case: &str) {
    match expected.strip_prefix('!') {
        Some(part) => assert!(actual.starts_with("error") && actual.contains(part), "{case}\n{actual}"),
        None => assert_eq!(actual, expected, "{case}"),
    }
}
