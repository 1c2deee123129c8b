//! Each workload is one job, written for every contender.

mod canada;
mod catalog;
mod methods;
mod record;
mod twitter;

use std::path::Path;

use json_selection::Selection;
use json_selection_bench::documents::{self, Document};
use json_selection_bench::race::Contender;
use serde_json::Value;

pub struct Workload {
    pub name: &'static str,
    pub document: Document,
    pub job: Job,
}

pub struct Job {
    pub source: &'static str,
    pub selection: Selection,
    /// The same job for jaq.
    pub jq: &'static str,
    /// Everyone that fills structs, ours first.
    pub typed: fn(&str) -> Vec<Contender<'_>>,
    pub by_hand: fn(&Value) -> Value,
}

/// Defines `SOURCE`, `SELECTION` and a struct from one selection.
macro_rules! selected {
    ($name:ident = $source:literal, $($types:tt)*) => {
        const SOURCE: &str = $source;
        const SELECTION: json_selection::Selection = json_selection::selection!($source);
        json_selection::selection! {
            #[derive(Default, serde::Serialize)]
            struct $name = $source, $($types)*
        }
    };
}
use selected;

/// The first three are those that select a part of their document and do nothing more.
pub fn all(folder: Option<&Path>) -> [Workload; 5] {
    let load = |name, make| Document::load(folder, name, make);
    [
        Workload { name: "twitter", document: load("twitter.json", documents::twitter), job: twitter::JOB },
        Workload { name: "citm_catalog", document: load("citm_catalog.json", documents::catalog), job: catalog::JOB },
        Workload { name: "record", document: Document::new(documents::RECORD), job: record::JOB },
        Workload { name: "canada", document: load("canada.json", documents::map), job: canada::JOB },
        Workload { name: "methods", document: load("twitter.json", documents::twitter), job: methods::JOB },
    ]
}
