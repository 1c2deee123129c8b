//! Strings that remember whether typed output may borrow them.

use super::Item;

/// A string of a node.
#[derive(Clone, Copy)]
pub enum Text<'a, 't> {
    /// It lives as long as the input.
    Borrowed(&'a str),
    /// It lives until the call returns.
    Temporary(&'t str),
}

impl<'a: 't, 't> Text<'a, 't> {
    #[inline]
    pub(crate) fn as_str(self) -> &'t str {
        match self {
            Text::Borrowed(text) => text,
            Text::Temporary(text) => text,
        }
    }

    #[inline]
    pub(crate) fn item(self) -> Item<'a, 't> {
        match self {
            Text::Borrowed(text) => Item::Borrowed(text),
            Text::Temporary(text) => Item::Temporary(text),
        }
    }

    /// Turns `part`, a slice of this string, into a text that lives as long as this one.
    pub(crate) fn part(self, part: &'t str) -> Self {
        if let Text::Borrowed(whole) = self
            && let Some(start) = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())
            && let Some(part) = whole.get(start..start + part.len())
        {
            return Text::Borrowed(part);
        }
        Text::Temporary(part)
    }
}
