//! The temporary storage of one call.

use std::cell::Cell;

use bumpalo::Bump;

use super::{Item, Node, Store};
use crate::plan::Key;

/// Hands out slots from a small buffer on the stack, so that a small document needs no allocation, and then from
/// a [`Store`]. Everything is freed at once.
pub(crate) struct Arena<'a, 't> {
    spare: Cell<&'t mut [Item<'a, 't>]>,
    /// How many spare slots there were at first.
    batch: Cell<usize>,
    /// How many bytes may be set aside and never used.
    pub(crate) slack: Cell<usize>,
    /// The part of the store that is being filled.
    store: Cell<&'t Store>,
}

impl<'a, 't> Arena<'a, 't> {
    /// How many slots the buffer on the stack has.
    pub(crate) const SPARE: usize = 32;

    #[inline]
    pub(crate) fn new(spare: &'t mut [Item<'a, 't>], store: &'t Store) -> Self {
        Arena {
            slack: Cell::new(usize::MAX),
            batch: Cell::new(spare.len()),
            spare: Cell::new(spare),
            store: Cell::new(store),
        }
    }

    #[inline]
    pub(crate) fn bump(&self) -> &'t Bump {
        &self.store.get().bump
    }

    /// An allocator that has room for `len` of `T` as it is, and so will not double.
    #[inline]
    pub(crate) fn room_for<T>(&self, len: usize) -> &'t Bump {
        Store::room(&self.store, len * size_of::<T>() + align_of::<T>(), self.slack.get())
    }

    /// Slots that hold [`Item::Absent`], as the spare ones do from the start.
    #[inline]
    pub(crate) fn slots(&self, len: usize) -> &'t mut [Item<'a, 't>] {
        let mut spare = self.spare.take();
        let taken = spare.split_off_mut(..len);
        self.spare.set(spare);
        taken.unwrap_or_else(|| self.more_slots(len))
    }

    /// The slots of an [`Item::Kept`]: one that holds `keys`, then an empty one for each.
    #[inline]
    pub(crate) fn slots_for(&self, keys: &'t [Key<'t>]) -> &'t mut [Item<'a, 't>] {
        let slots = self.slots(1 + keys.len());
        slots[0] = Item::Keys(keys);
        slots
    }

    /// Takes a few slots from a new batch of spare ones, and many from the store itself.
    #[inline(never)]
    fn more_slots(&self, len: usize) -> &'t mut [Item<'a, 't>] {
        let batch = (2 * self.batch.get()).min(8 * Self::SPARE);
        let is_many = len > batch / 8;
        let count = if is_many { len } else { batch };
        let slots = self.room_for::<Item<'_, '_>>(count).alloc_slice_fill_with(count, |_| Item::Absent);
        let (taken, spare) = slots.split_at_mut(len);
        self.batch.set(batch);
        if !is_many {
            self.spare.set(spare);
        }
        taken
    }

    /// Slots that hold what `item` gives for each index.
    #[inline(always)]
    pub(crate) fn filled(&self, len: usize, mut item: impl FnMut(usize) -> Item<'a, 't>) -> &'t [Item<'a, 't>] {
        let slots = self.slots(len);
        slots.iter_mut().enumerate().for_each(|(index, slot)| *slot = item(index));
        slots
    }

    #[inline]
    pub(crate) fn copy(&self, items: &[Item<'a, 't>]) -> &'t [Item<'a, 't>] {
        if items.len() > Self::SPARE {
            return self.room_for::<Item<'_, '_>>(items.len()).alloc_slice_copy(items);
        }
        let slots = self.slots(items.len());
        slots.copy_from_slice(items);
        slots
    }

    #[inline]
    pub(crate) fn store<const N: usize>(&self, items: [Item<'a, 't>; N]) -> &'t [Item<'a, 't>; N] {
        let Some(slots) = self.slots(N).first_chunk_mut() else { unreachable!() };
        *slots = items;
        slots
    }

    /// A node for an item that the input holds.
    #[inline]
    pub(crate) fn node(&self, item: Item<'a, 't>) -> Node<'a, 't> {
        self.store([item])[0].node()
    }

    /// A node for an item that was computed from `origin`.
    #[inline]
    pub(crate) fn made(&self, origin: Node<'a, 't>, item: Item<'a, 't>) -> Node<'a, 't> {
        Node::Made(self.store([item, Item::Link(origin.origin())]))
    }

    pub(crate) fn str(&self, text: &str) -> &'t str {
        self.room_for::<u8>(text.len()).alloc_str(text)
    }
}
