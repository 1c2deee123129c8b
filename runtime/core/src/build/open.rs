//! Counts the reads of one kind that are open on a thread, one inside another by way of a user's code.

use std::cell::Cell;
use std::thread::LocalKey;

/// One such read. It ends when this is dropped.
pub(crate) struct Open {
    count: &'static LocalKey<Cell<usize>>,
    outside: usize,
}

impl Open {
    #[inline]
    pub(crate) fn new(count: &'static LocalKey<Cell<usize>>) -> Self {
        Open { count, outside: count.replace(count.get() + 1) }
    }

    #[inline]
    pub(crate) fn is_outermost(&self) -> bool {
        self.outside == 0
    }
}

impl Drop for Open {
    #[inline]
    fn drop(&mut self) {
        self.count.set(self.outside);
    }
}
