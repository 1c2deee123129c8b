//! A value that may or may not come in an array.

use std::ops::Deref;

use serde_core::{Serialize, Serializer};

use super::containers::like_element;
use super::sequences::elements;
use crate::build::Cx;
use crate::node::{Node, View};
use crate::plan::Plan;
use crate::typed::fill::{Built, Fill};

/// One value or an array of them, for APIs that send either. It derefs to a slice in both cases.
///
/// ```
/// use json_selection::{OneOrMany, Select, selection};
///
/// selection! { struct Book = "author { name }", types(author: OneOrMany<_>, author.name: String) }
///
/// let one = Book::from_json(r#"{"author": {"name": "Herbert"}}"#)?;
/// let many = Book::from_json(r#"{"author": [{"name": "Pratchett"}, {"name": "Gaiman"}]}"#)?;
/// assert_eq!(one.author[0].name, "Herbert");
/// assert_eq!(many.author.len(), 2);
/// # Ok::<(), json_selection::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum OneOrMany<T> {
    /// The input was not an array.
    One(T),
    /// The input was an array.
    Many(Vec<T>),
}

impl<T> OneOrMany<T> {
    /// The values, however they came.
    #[must_use]
    pub fn into_vec(self) -> Vec<T> {
        match self {
            OneOrMany::One(one) => vec![one],
            OneOrMany::Many(many) => many,
        }
    }
}

impl<T> Deref for OneOrMany<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            OneOrMany::One(one) => std::slice::from_ref(one),
            OneOrMany::Many(many) => many,
        }
    }
}

impl<T> Default for OneOrMany<T> {
    fn default() -> Self {
        OneOrMany::Many(Vec::new())
    }
}

impl<T> From<OneOrMany<T>> for Vec<T> {
    fn from(values: OneOrMany<T>) -> Self {
        values.into_vec()
    }
}

impl<T> IntoIterator for OneOrMany<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.into_vec().into_iter()
    }
}

impl<'s, T> IntoIterator for &'s OneOrMany<T> {
    type Item = &'s T;
    type IntoIter = std::slice::Iter<'s, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T: Fill<'a>> Fill<'a> for OneOrMany<T> {
    like_element!(T::__Kind, T::__Loan);

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        one_or_many(cx, node, |node| T::__build(cx, node))
    }
}

/// One of what `build` makes, or an array of them.
pub(in crate::typed) fn one_or_many<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    build: impl Fn(Node<'a, 't>) -> Built<T>,
) -> Built<OneOrMany<T>> {
    match node.view() {
        View::Array(_) => elements(cx, node, build).map(OneOrMany::Many),
        _ => build(node).map(OneOrMany::One),
    }
}

/// It serializes as it came: one value, or an array.
impl<T: Serialize> Serialize for OneOrMany<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            OneOrMany::One(one) => one.serialize(serializer),
            OneOrMany::Many(many) => many.serialize(serializer),
        }
    }
}
