//! Mistakes in a selection, as data. Parsers and checks know only byte ranges; [`render`] draws them.

mod near;
mod render;
mod suggest;

pub(crate) use near::near_miss;
pub(crate) use render::render;
pub(crate) use suggest::{alternatives, did_you_mean, list, nearest};

/// A run of bytes in a selection's source.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Range {
    /// The offset of the first byte.
    pub(crate) start: usize,
    /// The offset after the last byte.
    pub(crate) end: usize,
}

impl Range {
    /// From `start` up to `end`.
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Range { start, end }
    }

    /// From the start of this to the end of `last`.
    pub(crate) fn to(self, last: Range) -> Self {
        Range { start: self.start, end: last.end }
    }

    /// The text that this covers in `source`.
    pub(crate) fn of(self, source: &str) -> &str {
        source.get(self.start..self.end).unwrap_or_default()
    }
}

/// One mistake, and how to fix it where that is known.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Diagnostic {
    /// What to underline.
    pub(crate) range: Range,
    /// What is wrong.
    pub(crate) message: String,
    /// Where a schema was consulted.
    pub(crate) note: Option<String>,
    /// How to fix it.
    pub(crate) help: Option<String>,
}

impl Diagnostic {
    /// A mistake with no note or help yet.
    pub(crate) fn new(range: Range, message: impl Into<String>) -> Self {
        Diagnostic { range, message: message.into(), note: None, help: None }
    }

    /// Sets the help.
    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help))
    }

    /// Adds `help`, unless there is some already.
    pub(crate) fn or_help(self, help: &str) -> Self {
        if self.help.is_some() { self } else { self.help(help) }
    }

    /// Sets the help, if `help` is some.
    pub(crate) fn maybe_help(self, help: Option<impl Into<String>>) -> Self {
        Diagnostic { help: help.map(Into::into).or(self.help), ..self }
    }
}

/// Source text as a message may quote it: short, and on one line.
pub(crate) fn excerpt(text: &str) -> String {
    const LIMIT: usize = 60;
    let words = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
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
