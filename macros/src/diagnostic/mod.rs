//! Mistakes in a selection, as data. Parsers and checks know only byte ranges; [`render`] draws them.

use crate::collections::Gather;

mod render;
mod suggest;

pub(crate) use render::render;
pub(crate) use suggest::{alternatives, did_you_mean, list, nearest};

/// A run of bytes in a selection's source.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Range {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Range {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Range { start, end }
    }

    pub(crate) fn to(self, last: Range) -> Self {
        Range { start: self.start, end: last.end }
    }

    pub(crate) fn of(self, source: &str) -> &str {
        source.get(self.start..self.end).unwrap_or_default()
    }
}

/// One mistake, and how to fix it where that is known.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Diagnostic {
    pub(crate) range: Range,
    pub(crate) message: String,
    /// Where a schema was consulted.
    pub(crate) note: Option<String>,
    pub(crate) help: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(range: Range, message: impl Into<String>) -> Self {
        Diagnostic { range, message: message.into(), note: None, help: None }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help))
    }

    /// Adds `help`, unless there is some already.
    pub(crate) fn or_help(self, help: &str) -> Self {
        if self.help.is_some() { self } else { self.help(help) }
    }

    pub(crate) fn maybe_help(self, help: Option<impl Into<String>>) -> Self {
        Diagnostic { help: help.map(Into::into).or(self.help), ..self }
    }
}

/// Gathers compile errors, so that independent mistakes are reported together.
#[derive(Default)]
pub(crate) struct Report(Option<syn::Error>);

impl Report {
    pub(crate) fn push(&mut self, error: syn::Error) {
        match &mut self.0 {
            Some(errors) => errors.combine(error),
            None => self.0 = Some(error),
        }
    }

    /// The value of `result`, or else nothing and one more error.
    pub(crate) fn take<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        match result {
            Ok(value) => return Some(value),
            Err(error) => self.push(error),
        }
        None
    }

    pub(crate) fn finish(self) -> syn::Result<()> {
        self.0.map_or(Ok(()), Err)
    }
}

/// An error at the user's own tokens, with a line of help.
pub(crate) fn error_at(tokens: impl quote::ToTokens, message: impl Into<String>, help: Option<String>) -> syn::Error {
    fn inner(tokens: &dyn quote::ToTokens, message: String, help: Option<String>) -> syn::Error {
        let help = help.map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        syn::Error::new_spanned(tokens, message + &help)
    }
    inner(&tokens, message.into(), help)
}

/// Source text as a message may quote it: short, and on one line.
pub(crate) fn excerpt(text: &str) -> String {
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
