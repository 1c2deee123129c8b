//! Races json-selection against its peers. A ratio is the peer's time divided by ours.

mod calls;
mod chart;
mod contenders;
mod growth;
mod options;
mod queries;
mod streams;
mod structs;
mod table;
mod workloads;

use std::process::ExitCode;

use json_selection_bench::documents::Layout;
use serde_json::Value;

use self::contenders::untyped::{text_to_text, value_to_value};
use self::options::{Options, Section, USAGE};
use self::table::Table;
use self::workloads::{TWITTER, Workload};

fn main() -> ExitCode {
    let options = Options::parse(std::env::args().skip(1)).ok_or_else(|| USAGE.to_owned());
    match options.and_then(|options| run(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<(), String> {
    // This comes first, while the heap is in one piece and large and small inputs are laid out alike.
    if options.has_section(Section::Growth) {
        growth::run(options);
    }
    let folder = options.folder.as_deref();
    let mut workloads = workloads::all(folder)?;
    workloads.retain(|workload| options.has_row(&workload.title()));

    let bars = options.has_section(Section::Structs).then(|| structs::run(&workloads, options)).flatten();
    if let Some(path) = &options.chart {
        let bars = bars.ok_or("the chart needs the section `structs`, and a public document")?;
        std::fs::write(path, chart::draw(&bars)).map_err(|error| format!("{}: {error}", path.display()))?;
    }
    if options.has_section(Section::Calls) {
        calls::run(options)?;
    }
    if options.has_section(Section::Streams) {
        streams::run(&TWITTER.load(folder)?, options);
    }
    if options.has_section(Section::Text) {
        text(&workloads, options);
    }
    if options.has_section(Section::Value) {
        value(&workloads, options);
    }
    if options.has_section(Section::Queries) {
        queries::run(folder, options)?;
    }
    Ok(())
}

fn text(workloads: &[Workload], options: &Options) {
    Table::new("text to text", options).race(workloads.iter().filter_map(|workload| {
        let job = workload.untyped?;
        Some(workload.heat(workload.title(), text_to_text(&workload.text, job.selection, job.source, job.jq)))
    }));
}

fn value(workloads: &[Workload], options: &Options) {
    let minified = workloads.iter().filter(|workload| workload.layout == Layout::MINIFIED.name);
    let parsed = |text| serde_json::from_str::<Value>(text).expect("a JSON document");
    let jobs: Vec<_> =
        minified.filter_map(|workload| Some((workload, workload.untyped?, parsed(&workload.text)))).collect();
    let heats = jobs
        .iter()
        .map(|(workload, job, value)| workload.heat(workload.name, value_to_value(value, job.selection, job.by_hand)));
    Table::new("&Value to Value", options).race(heats);
}
