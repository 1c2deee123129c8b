//! Mistakes in a selection, as data. Parsers and checks know only byte ranges; [`render`] draws them.

use crate::Gather;

mod render;
mod suggest;

pub use render::render;
pub use suggest::{alternatives, did_you_mean, list, nearest};

/// A run of bytes in a selection's source.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Range {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Range {
    /// From `start` up to `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Range { start, end }
    }

    /// From the start of this to the end of `last`.
    pub fn to(self, last: Range) -> Self {
        Range { start: self.start, end: last.end }
    }

    /// The text that this covers in `source`.
    pub fn of(self, source: &str) -> &str {
        source.get(self.start..self.end).unwrap_or_default()
    }
}

/// One mistake, and how to fix it where that is known.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    /// What to underline.
    pub range: Range,
    /// What is wrong.
    pub message: String,
    /// Where a schema was consulted.
    pub note: Option<String>,
    /// How to fix it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// A mistake with no note or help yet.
    pub fn new(range: Range, message: impl Into<String>) -> Self {
        Diagnostic { range, message: message.into(), note: None, help: None }
    }

    /// Sets the help.
    pub fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help))
    }

    /// Adds `help`, unless there is some already.
    pub fn or_help(self, help: &str) -> Self {
        if self.help.is_some() { self } else { self.help(help) }
    }

    /// Sets the help, if `help` is some.
    pub fn maybe_help(self, help: Option<impl Into<String>>) -> Self {
        Diagnostic { help: help.map(Into::into).or(self.help), ..self }
    }
}

/// Source text as a message may quote it: short, and on one line.
pub fn excerpt(text: &str) -> String {
    const LIMIT: usize = 60;
    let words = text.split_ascii_whitespace().into_vec().join(" ");
    let mut excerpt = String::new();
    for (index, char) in words.chars().enumerate() {
        match char.escape_debug() {
            _ if index == LIMIT => return excerpt + "…",
            escape if escape.len() > 2 => excerpt += &escape.to_string(),
            _ => excerpt.push(char),
        }
    }
    excerpt
}
