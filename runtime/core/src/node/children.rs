//! The children of an array or of an object, alike.

use super::{Elements, Members, Node, View};

/// A node, and its place in its parent.
#[derive(Clone, Copy)]
pub struct Child<'a, 't> {
    pub(crate) node: Node<'a, 't>,
    /// `None` in an array.
    pub(crate) key: Option<&'t str>,
    pub(crate) index: usize,
}

/// Iterates over a container.
pub struct Children<'a, 't> {
    rest: Rest<'a, 't>,
    next: usize,
    /// How many there are in all.
    pub(crate) len: usize,
}

enum Rest<'a, 't> {
    Elements(Elements<'a, 't>),
    Members(Members<'a, 't>),
}

impl<'a, 't> Node<'a, 't> {
    /// `None` for a scalar. Depth is not limited, so the caller must not recurse.
    #[inline]
    pub(crate) fn children(self) -> Option<Children<'a, 't>> {
        match self.view_at_any_depth() {
            View::Array(array) => Some(Children { rest: Rest::Elements(array.iter()), next: 0, len: array.len() }),
            View::Object(object) => Some(Children { rest: Rest::Members(object.iter()), next: 0, len: object.len() }),
            _ => None,
        }
    }
}

impl<'a, 't> Iterator for Children<'a, 't> {
    type Item = Child<'a, 't>;

    #[inline]
    fn next(&mut self) -> Option<Child<'a, 't>> {
        let (key, node) = match &mut self.rest {
            Rest::Elements(elements) => (None, elements.next()?),
            Rest::Members(members) => members.next().map(|(key, node)| (Some(key.as_str()), node))?,
        };
        self.next += 1;
        Some(Child { node, key, index: self.next - 1 })
    }
}
