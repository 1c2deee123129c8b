//! Runs races, and prints them as Markdown tables.

use json_selection_bench::race::{Heat, Standing, race};

use crate::options::Options;

pub struct Table<'o> {
    title: &'static str,
    pub options: &'o Options,
    /// The contenders of the first row.
    pub columns: Vec<&'static str>,
}

impl<'o> Table<'o> {
    pub fn new(title: &'static str, options: &'o Options) -> Self {
        Table { title, options, columns: Vec::new() }
    }

    /// Races those of the heats that were asked for, in turn, and prints a row for each.
    pub fn race<'c>(&mut self, heats: impl IntoIterator<Item = Heat<'c>>) -> Vec<Vec<Standing>> {
        let mut heats: Vec<Heat<'c>> = heats.into_iter().filter(|heat| self.options.has_row(&heat.name)).collect();
        if let Some(times) = self.options.profile {
            (0..times).for_each(|_| heats.iter_mut().for_each(Heat::run_first));
            return Vec::new();
        }
        let rows = race(&mut heats, self.options.rounds);
        heats.iter().zip(&rows).for_each(|(heat, standings)| self.row(&heat.name, standings));
        rows
    }

    /// Prints the first contender's time, and the others' as multiples of it.
    fn row(&mut self, name: &str, standings: &[Standing]) {
        if self.columns.is_empty() {
            self.columns = standings.iter().map(|standing| standing.name).collect();
            println!("\n| {} | {} |", self.title, self.columns.join(" | "));
            println!("| --- |{}", " ---: |".repeat(self.columns.len()));
        }
        let time = match standings[0].seconds * 1e6 {
            micros @ ..1.0 => format!("{:.0} ns", micros * 1e3),
            micros @ ..10.0 => format!("{micros:.1} µs"),
            micros => format!("{micros:.0} µs"),
        };
        self.line(name, &time, |column| ratio(standings, column));
    }

    /// Prints a figure for each contender but the first.
    pub fn line(&self, name: &str, time: &str, figure: impl Fn(&str) -> Option<f64>) {
        let cell = |column: &&str| figure(column).map_or(" |".to_owned(), |figure| format!(" {figure:.2} |"));
        println!("| {name} | {time} |{}", self.columns[1..].iter().map(cell).collect::<String>());
    }
}

pub fn ratio(standings: &[Standing], contender: &str) -> Option<f64> {
    standings.iter().find(|standing| standing.name == contender).map(|standing| standing.ratio)
}
