//! The bridge from any serde format to a `Select` type.

use std::ops::{Deref, DerefMut};

use serde_core::de::Error as _;
use serde_core::{Deserialize, Deserializer};

use super::Select;
use crate::build::{Mode, with_context};
use crate::read::read_serde;
use crate::typed::from_root;

/// Makes a [`Select`] type `Deserialize`, for any self-describing format, such as YAML or MessagePack, and for
/// frameworks that demand that trait. For JSON text, [`from_json`](Select::from_json) is much faster.
///
/// ```
/// use json_selection::{Selected, selection};
///
/// selection! { struct Book = "year: publication.year", types(year: u16) }
///
/// let Selected(book): Selected<Book> = serde_json::from_str(r#"{"publication": {"year": 1965}}"#)?;
/// assert_eq!(book.year, 1965);
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Selected<T>(pub T);

impl<'de, T: Select<'de>> Deserialize<'de> for Selected<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        with_context(Mode::Typed, None, |cx| {
            cx.is_compact.set(!deserializer.is_human_readable());
            let root = read_serde(&cx.arena, deserializer, T::__plan())?;
            cx.root.set((root, T::__plan()));
            from_root(cx, root).map(Selected).map_err(D::Error::custom)
        })
    }
}

impl<T> Deref for Selected<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Selected<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
