//! What can be wrong with a schema.

use std::fmt::Display;

use syn::LitStr;

use crate::diagnostic::{Diagnostic, Range};
use crate::report::error_at;

/// Why a schema, or a part of one, cannot be used.
#[derive(Clone, PartialEq)]
pub(crate) struct Problem {
    pub(super) message: String,
    /// Where in the schema it is.
    pub(super) note: Option<String>,
    pub(super) help: Option<String>,
}

impl Problem {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Problem { message: message.into(), note: None, help: None }
    }

    pub(super) fn help(self, help: impl Into<String>) -> Self {
        Problem { help: Some(help.into()), ..self }
    }

    /// Notes the `place` in the schema where it is.
    pub(super) fn found_at(self, place: &impl Display) -> Self {
        Problem { note: Some(looked_at(place)), ..self }
    }

    /// As an error at the value of an option.
    pub(super) fn at(&self, option: &LitStr) -> syn::Error {
        let note = self.note.as_ref().map(|note| format!("\nnote: {note}")).unwrap_or_default();
        error_at(option, format!("{}{note}", self.message), self.help.clone())
    }

    /// As a mistake at the part of a selection that got to it.
    pub(crate) fn reached_by(&self, range: Range) -> Diagnostic {
        Diagnostic { range, message: self.message.clone(), note: self.note.clone(), help: self.help.clone() }
    }
}

/// The line of an error that says where it looked.
pub(super) fn looked_at(place: &impl Display) -> String {
    format!("looked at `{place}`")
}
