//! Heap storage that is freed all at once, and never holds much more than was asked of it.

use std::cell::{Cell, OnceCell};

use bumpalo::Bump;

/// A chain of bump allocators. One alone would double, and so could hold three times what is used.
#[derive(Default)]
pub(crate) struct Store {
    pub(super) bump: Bump,
    /// The bytes of the links before this one.
    before: usize,
    next: OnceCell<Box<Store>>,
}

impl Store {
    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Store { bump: Bump::with_capacity(bytes), before: 0, next: OnceCell::new() }
    }

    /// An allocator with `bytes` free. `current` is the link that is being filled, and up to `slack` bytes may go unused.
    #[inline]
    pub(super) fn room<'t>(current: &Cell<&'t Self>, bytes: usize, slack: usize) -> &'t Bump {
        let bump = &current.get().bump;
        if bump.chunk_capacity() >= bytes { bump } else { Self::grow(current, bytes, slack) }
    }

    #[cold]
    #[inline(never)]
    fn grow<'t>(current: &Cell<&'t Self>, bytes: usize, slack: usize) -> &'t Bump {
        let (last, held) = current.get().last();
        let step = Self::step(held, slack).max(900);
        // What would leave much of a link unused gets one of its own.
        let is_apart = bytes > (step / 8).max(8 << 10);
        let bump = Bump::with_capacity(if is_apart { bytes } else { step.max(bytes) });
        let added = last.next.get_or_init(|| Box::new(Store { bump, before: held, next: OnceCell::new() }));
        if !is_apart {
            current.set(added);
        }
        &added.bump
    }

    /// How many bytes to add to `held`. It doubles for as long as `slack` allows, since an allocator hands many
    /// smaller blocks back to the system, to be faulted in again by the next call. Then it grows by a quarter.
    pub(crate) fn step(held: usize, slack: usize) -> usize {
        held.min(slack.max(16 << 10)).max(held / 4)
    }

    /// The last link, and the bytes of the whole chain.
    fn last(&self) -> (&Self, usize) {
        let mut last = self;
        while let Some(next) = last.next.get() {
            last = next;
        }
        (last, last.before + last.bump.allocated_bytes())
    }

    /// Frees everything, and keeps room for as much again, unless that was a great deal.
    #[inline]
    pub(crate) fn reset(&mut self) {
        const KEPT: usize = 1 << 20;
        if self.next.get().is_none() && self.bump.allocated_bytes() <= KEPT {
            return self.bump.reset();
        }
        let held = self.last().1;
        // The old links go first, so that both are never held at once.
        *self = Store::default();
        *self = Store::with_capacity(if held <= KEPT { held } else { 0 });
    }
}
