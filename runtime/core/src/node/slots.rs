//! Finds a member of a kept object by its place in the plan, with no search.

use super::{Item, Node};
use crate::plan::Key;

/// The keys of an [`Item::Kept`], and the slot of each. Any other node has none.
#[derive(Clone, Copy)]
pub(crate) struct Slots<'a, 't> {
    keys: &'t [Key<'t>],
    items: &'t [Item<'a, 't>],
}

impl<'a, 't> Node<'a, 't> {
    #[inline]
    pub(crate) fn slots(&self) -> Slots<'a, 't> {
        match self {
            // The lengths are always equal. Testing that once spares each field a bounds check.
            Node::Item(Item::Kept([Item::Keys(keys), items @ ..])) if keys.len() == items.len() => {
                Slots { keys, items }
            }
            _ => Slots { keys: &[], items: &[] },
        }
    }
}

impl<'a, 't> Slots<'a, 't> {
    /// Whether there are slots, and as many as `keys`, which the plan is known to have.
    #[inline]
    pub(crate) fn are_just(self, keys: &[&str]) -> bool {
        !keys.is_empty() && self.keys.len() == keys.len()
    }

    /// The slot at `index`, if it is that of `key`. It is always inlined, so that the key is compared as a constant.
    #[inline(always)]
    pub(crate) fn get(self, index: usize, key: &str) -> Option<&'t Item<'a, 't>> {
        if self.keys.get(index)?.name == key { self.items.get(index) } else { None }
    }
}
