//! Races json-selection against its peers. A ratio is the peer's time divided by ours.

mod chart;
mod growth;
mod peers;
mod queries;
mod table;
mod workloads;

use std::path::PathBuf;
use std::process::ExitCode;

use json_selection_bench::race::{Standing, race};
use serde_json::Value;

use self::chart::Bar;
use self::table::Table;
use self::workloads::Workload;

const SECTIONS: [&str; 5] = ["structs", "text", "value", "queries", "growth"];

#[derive(Default)]
struct Options {
    folder: Option<PathBuf>,
    only: Option<String>,
    chart: Option<PathBuf>,
}

fn options() -> Option<Options> {
    let (mut options, mut args) = (Options::default(), std::env::args().skip(1));
    while let Some(arg) = args.next() {
        match arg.as_str() {
            "--only" => options.only = Some(args.next().filter(|section| SECTIONS.contains(&section.as_str()))?),
            "--chart" => options.chart = Some(args.next()?.into()),
            _ if arg.starts_with('-') => return None,
            _ => options.folder = Some(arg.into()),
        }
    }
    Some(options)
}

fn main() -> ExitCode {
    let Some(options) = options() else {
        eprintln!("usage: speed [FOLDER OF DOCUMENTS] [--only {}] [--chart FILE.svg]", SECTIONS.join("|"));
        return ExitCode::FAILURE;
    };
    let wanted = |section: &str| options.only.as_ref().is_none_or(|only| only == section);
    // This comes first, while the heap is in one piece and large and small inputs are laid out alike.
    if wanted("growth") {
        growth::run();
    }
    let workloads = workloads::all(options.folder.as_deref());
    if wanted("structs") {
        let bars = structs(&workloads);
        options.chart.iter().for_each(|path| std::fs::write(path, chart::draw(&bars)).expect("a writable chart"));
    }
    if wanted("text") {
        let mut table = Table::new("text to text");
        for Workload { name, document, job } in &workloads {
            for (layout, text) in document.layouts() {
                table.row(
                    &format!("{name}, {layout}"),
                    race(peers::text_to_text(text, job.selection, job.source, job.jq)),
                );
            }
        }
    }
    if wanted("value") {
        let mut table = Table::new("&Value to Value");
        for Workload { name, document, job } in &workloads {
            let value: Value = serde_json::from_str(&document.minified).expect("a JSON document");
            table.row(name, race(peers::value_to_value(&value, job.selection, job.by_hand)));
        }
    }
    if wanted("queries") {
        queries::run(&workloads[0].document);
    }
    ExitCode::SUCCESS
}

/// Returns the geometric means of the first three workloads.
fn structs(workloads: &[Workload]) -> Vec<Bar> {
    let (mut table, mut rows) = (Table::new("text to structs"), Vec::<Vec<Standing>>::new());
    for Workload { name, document, job } in workloads {
        for (layout, text) in document.layouts() {
            rows.push(table.row(&format!("{name}, {layout}"), race((job.typed)(text))));
        }
    }
    let rows = &rows[..6];
    let mean = |name: &str| {
        let ratios = rows.iter().flatten().filter(|standing| standing.name == name).map(|standing| standing.ratio);
        ratios.product::<f64>().powf(1.0 / rows.len() as f64)
    };
    let means: Vec<String> = rows[0][1..].iter().map(|standing| format!("{:.2}", mean(standing.name))).collect();
    println!("| geometric mean of the first six | | {} |", means.join(" | "));
    rows[0]
        .iter()
        .map(|standing| Bar { name: standing.name, speed: mean(peers::SERDE) / mean(standing.name) })
        .collect()
}
