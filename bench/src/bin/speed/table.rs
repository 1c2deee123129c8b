//! Prints races as Markdown tables, a row at a time.

use json_selection_bench::race::Standing;

pub struct Table {
    title: &'static str,
    columns: Vec<&'static str>,
}

impl Table {
    pub fn new(title: &'static str) -> Self {
        Table { title, columns: Vec::new() }
    }

    /// Prints the first contender's time, and the others' as multiples of it. The first row decides the columns.
    pub fn row(&mut self, name: &str, standings: Vec<Standing>) -> Vec<Standing> {
        if self.columns.is_empty() {
            self.columns = standings.iter().map(|standing| standing.name).collect();
            println!("\n| {} | {} |", self.title, self.columns.join(" | "));
            println!("| --- |{}", " ---: |".repeat(self.columns.len()));
        }
        let ratio = |column: &&str| match standings.iter().find(|standing| standing.name == *column) {
            Some(standing) => format!("{:.2}", standing.ratio),
            None => "".to_owned(),
        };
        let time = match standings[0].seconds * 1e6 {
            micros @ ..1.0 => format!("{:.0} ns", micros * 1e3),
            micros @ ..10.0 => format!("{micros:.1} µs"),
            micros => format!("{micros:.0} µs"),
        };
        println!("| {name} | {time} | {} |", self.columns[1..].iter().map(ratio).collect::<Vec<_>>().join(" | "));
        standings
    }
}
