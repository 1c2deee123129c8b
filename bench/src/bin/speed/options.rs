//! The command line.

use std::path::PathBuf;

pub const USAGE: &str = "\
usage: speed [FOLDER OF DOCUMENTS] [OPTIONS]

  --only SECTION,...  of growth, structs, calls, streams, text, value and queries
  --rows TEXT,...     only the rows whose name has one of these in it
  --rounds N          how often each contender is timed (41)
  --profile N         times nothing, and does only our side of each row, N times: for a profiler
  --chart FILE.svg    draws the geometric means of the public documents";

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Growth,
    Structs,
    Calls,
    Streams,
    Text,
    Value,
    Queries,
}

#[derive(Default)]
pub struct Options {
    pub folder: Option<PathBuf>,
    sections: Option<Vec<Section>>,
    rows: Option<Vec<String>>,
    pub rounds: usize,
    pub profile: Option<u32>,
    pub chart: Option<PathBuf>,
}

impl Section {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "growth" => Section::Growth,
            "structs" => Section::Structs,
            "calls" => Section::Calls,
            "streams" => Section::Streams,
            "text" => Section::Text,
            "value" => Section::Value,
            "queries" => Section::Queries,
            _ => return None,
        })
    }
}

impl Options {
    pub fn parse(mut args: impl Iterator<Item = String>) -> Option<Self> {
        let mut options = Options { rounds: 41, ..Options::default() };
        while let Some(arg) = args.next() {
            match arg.as_str() {
                "--only" => {
                    options.sections = Some(args.next()?.split(',').map(Section::named).collect::<Option<_>>()?)
                }
                "--rows" => options.rows = Some(args.next()?.split(',').map(str::to_owned).collect()),
                "--rounds" => options.rounds = args.next()?.parse().ok().filter(|&rounds| rounds > 0)?,
                "--profile" => options.profile = Some(args.next()?.parse().ok()?),
                "--chart" => options.chart = Some(args.next()?.into()),
                _ if arg.starts_with('-') => return None,
                _ => options.folder = Some(arg.into()),
            }
        }
        Some(options)
    }

    pub fn has_section(&self, section: Section) -> bool {
        self.sections.as_ref().is_none_or(|sections| sections.contains(&section))
    }

    pub fn has_row(&self, name: &str) -> bool {
        self.rows.as_ref().is_none_or(|rows| rows.iter().any(|row| name.contains(row)))
    }
}
