//! All the errors of one document.

use std::fmt;
use std::ops::Deref;

use super::{Error, ErrorKind};

/// The errors and warnings of one document, in the order they arose. It derefs to `[Error]`.
///
/// At most 1,000 are kept, and [`omitted`](Self::omitted) counts the rest. Warnings give way to errors.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use = "the selection may have met errors; call `into_result` to check"]
pub struct Errors {
    pub(crate) list: Vec<Error>,
    pub(crate) omitted: usize,
}

impl Errors {
    /// How many more there were than are kept.
    #[must_use]
    pub fn omitted(&self) -> usize {
        self.omitted
    }

    /// Succeeds if there are at most warnings.
    ///
    /// # Errors
    ///
    /// The first error that is not a warning.
    pub fn into_result(self) -> Result<(), Error> {
        self.list.into_iter().find(|error| error.kind() != ErrorKind::Warning).map_or(Ok(()), Err)
    }
}

impl Deref for Errors {
    type Target = [Error];

    fn deref(&self) -> &[Error] {
        &self.list
    }
}

impl IntoIterator for Errors {
    type Item = Error;
    type IntoIter = std::vec::IntoIter<Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.into_iter()
    }
}

impl<'e> IntoIterator for &'e Errors {
    type Item = &'e Error;
    type IntoIter = std::slice::Iter<'e, Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.iter()
    }
}

/// One error a line.
impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, error) in self.list.iter().enumerate() {
            write!(f, "{}{error}", if index == 0 { "" } else { "\n" })?;
        }
        if self.omitted > 0 { write!(f, "\nand {} more", self.omitted) } else { Ok(()) }
    }
}

impl std::error::Error for Errors {}
