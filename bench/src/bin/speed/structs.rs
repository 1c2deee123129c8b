//! Text to structs: the headline.

use json_selection_bench::race::Standing;

use crate::chart::Bar;
use crate::contenders::SERDE;
use crate::options::Options;
use crate::table::{Table, ratio};
use crate::workloads::{Group, Workload};

/// Returns the geometric means of the public documents, if any was raced.
pub fn run(workloads: &[Workload], options: &Options) -> Option<Vec<Bar>> {
    let mut table = Table::new("text to structs", options);
    let rows = table.race(workloads.iter().map(|job| job.heat(job.title(), (job.typed)(&job.text))));
    let rows_of = |groups: &[Group]| -> Vec<&[Standing]> {
        let rows = workloads.iter().zip(&rows).filter(|(workload, _)| groups.contains(&workload.group));
        rows.map(|(_, row)| &row[..]).collect()
    };
    let (public, wider) = (rows_of(&[Group::Public]), rows_of(&[Group::Public, Group::Made]));
    if !public.is_empty() {
        let name = format!("geometric mean of the {} public ones, without canada", public.len());
        table.line(&name, "", |contender| mean(&public, contender));
    }
    if wider.len() > public.len() {
        let name = format!("geometric mean of {}, with the layouts and the log", wider.len());
        table.line(&name, "", |contender| mean(&wider, contender));
    }
    if !wider.is_empty() {
        let lowest = |contender: &str| wider.iter().filter_map(|row| ratio(row, contender)).reduce(f64::min);
        table.line("the lowest of those", "", lowest);
    }

    let serde = mean(&public, SERDE)?;
    let bar = |&name: &&'static str| Some(Bar { name, speed: serde / mean(&public, name)? });
    table.columns.iter().map(bar).collect()
}

/// Only a contender that is in every row has one.
fn mean(rows: &[&[Standing]], contender: &str) -> Option<f64> {
    let product = rows.iter().map(|row| ratio(row, contender)).product::<Option<f64>>()?;
    (!rows.is_empty()).then(|| product.powf(1.0 / rows.len() as f64))
}
