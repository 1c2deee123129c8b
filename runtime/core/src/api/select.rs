//! The trait of the types that can be selected.

use std::io::Read;

use serde_json::Value;

use super::Records;
use crate::Error;
use crate::build::Source;
use crate::stream::Framing;
use crate::typed::Fill;

/// A type that can be selected from JSON. `'a` is the lifetime of the input, which the type may borrow from.
///
/// [`selection!`](macro.selection.html) and [`#[derive(Select)]`](derive.Select.html) implement it for structs and enums;
/// it is not meant to be implemented by hand. Strings, numbers, `bool` and [`Value`] have it too, and so do the
/// standard containers, [`OneOrMany`](crate::OneOrMany) and `Result<_, Error>` of such types.
///
/// ```
/// use json_selection::Select;
///
/// #[derive(Select)]
/// struct Book<'a> {
///     title: &'a str,
///     #[select("publication.year")]
///     year: u16,
/// }
///
/// let books = Vec::<Book>::from_json(r#"[{"title": "Dune", "publication": {"year": 1965}}]"#)?;
/// assert_eq!((books[0].title, books[0].year), ("Dune", 1965));
/// # Ok::<(), json_selection::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be selected from JSON",
    note = "add `#[derive(json_selection::Select)]` to it",
    note = "`#[derive(Select)] struct Wrapper(T);` makes a `Select` type of another crate's `Deserialize` one"
)]
pub trait Select<'a>: Fill<'a> {
    /// Selects from a parsed value.
    ///
    /// # Errors
    ///
    /// The first thing that is missing or does not fit its field.
    fn from_value(value: &'a Value) -> Result<Self, Error> {
        Self::__from_source(|| Source::Value(value), None)
    }

    /// Selects from JSON text. All of the text is checked, but only what is selected is stored.
    ///
    /// # Errors
    ///
    /// If the text is not JSON; else the first thing that is missing or does not fit its field.
    fn from_json<T: AsRef<[u8]> + ?Sized>(text: &'a T) -> Result<Self, Error> {
        Self::__from_source(|| Source::text(text), None)
    }

    /// Like [`from_value`](Self::from_value), with variables as for [`Selection::with_vars`](crate::Selection::with_vars).
    ///
    /// # Errors
    ///
    /// As for `from_value`.
    fn from_value_with(value: &'a Value, vars: &'a Value) -> Result<Self, Error> {
        Self::__from_source(|| Source::Value(value), Some(vars))
    }

    /// Like [`from_json`](Self::from_json), with variables as for [`Selection::with_vars`](crate::Selection::with_vars).
    ///
    /// # Errors
    ///
    /// As for `from_json`.
    fn from_json_with<T: AsRef<[u8]> + ?Sized>(text: &'a T, vars: &'a Value) -> Result<Self, Error> {
        Self::__from_source(|| Source::text(text), Some(vars))
    }

    /// Selects from each line of JSON Lines. A bad line gives an error, and the next is still read.
    ///
    /// The type must not borrow. The reader needs no buffer of its own.
    fn from_lines<R: Read>(reader: R) -> Records<'static, R, Self> {
        Records::new(reader, Framing::Lines)
    }

    /// Selects from each element of one array, holding only one element in memory at a time. The array is the whole
    /// document, or the first on the type's leading path of keys: `#[select("$.data.items")]`. A path that ends in
    /// `->entries` or `->values` streams the members of an object. [`Records::envelope`] reads what is around them.
    ///
    /// The type must not borrow. The reader needs no buffer of its own.
    fn from_array<R: Read>(reader: R) -> Records<'static, R, Self> {
        Records::new(reader, Framing::Array)
    }

    /// Selects from each of a sequence of documents, with any whitespace between them or none.
    ///
    /// The type must not borrow. The reader needs no buffer of its own.
    fn from_documents<R: Read>(reader: R) -> Records<'static, R, Self> {
        Records::new(reader, Framing::Documents)
    }

    /// Selects from the data of each server-sent event, as [`Framing::Events`] says. A bad event gives an error, and
    /// the next is still read.
    ///
    /// The type must not borrow. The reader needs no buffer of its own.
    fn from_events<R: Read>(reader: R) -> Records<'static, R, Self> {
        Records::new(reader, Framing::Events)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Fill<'a>> Select<'a> for T {}
