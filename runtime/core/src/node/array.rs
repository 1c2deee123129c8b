//! Arrays, whether of a `Value` or of items.

use std::slice;

use serde_json::Value;

use super::{Depth, Item, Node};

/// The elements of an array node.
#[derive(Clone, Copy)]
pub enum Array<'a, 't> {
    /// Values, and their depth.
    Values(&'a [Value], Depth),
    /// Items.
    Items(&'t [Item<'a, 't>]),
}

impl<'a, 't> Array<'a, 't> {
    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Array::Values(values, _) => values.len(),
            Array::Items(items) => items.len(),
        }
    }

    #[inline]
    pub(crate) fn get(self, index: usize) -> Option<Node<'a, 't>> {
        match self {
            Array::Values(values, depth) => values.get(index).map(|value| Node::Value(value, depth)),
            Array::Items(items) => items.get(index).map(Item::node),
        }
    }

    /// The element at `index`, which counts from the end when it is negative.
    #[inline]
    pub(crate) fn at(self, index: i128) -> Option<Node<'a, 't>> {
        self.get(self.position(index)?)
    }

    /// That `index`, counted from the start. It may be past the end.
    #[inline]
    pub(crate) fn position(self, index: i128) -> Option<usize> {
        usize::try_from(if index < 0 { index + self.len() as i128 } else { index }).ok()
    }

    #[inline]
    pub(crate) fn iter(self) -> Elements<'a, 't> {
        match self {
            Array::Values(values, depth) => Elements { items: [].iter(), values: values.iter(), depth },
            Array::Items(items) => Elements { items: items.iter(), values: [].iter(), depth: 0 },
        }
    }
}

/// Iterates over an array. One of its two parts is empty.
#[derive(Clone)]
pub struct Elements<'a, 't> {
    items: slice::Iter<'t, Item<'a, 't>>,
    values: slice::Iter<'a, Value>,
    depth: Depth,
}

impl<'a, 't> Iterator for Elements<'a, 't> {
    type Item = Node<'a, 't>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a, 't>> {
        match self.items.next() {
            Some(item) => Some(item.node()),
            None => self.values.next().map(|value| Node::Value(value, self.depth)),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.items.len() + self.values.len();
        (left, Some(left))
    }
}

impl ExactSizeIterator for Elements<'_, '_> {}
