//! Shows text through a window of a fixed size, so that one bounds check covers all the loads of a token.
#![allow(unsafe_code)]

use super::{Block, WIDTH, block};

/// Room for an opening byte, two blocks, and a few bytes of what comes next.
const SIZE: usize = 40;

/// Text that reads as if zeros followed it. A zero ends every kind of run, and no rule of the grammar accepts one.
pub(in crate::read) struct Padded<'t> {
    bytes: &'t [u8],
    /// A window that starts before this lies within `bytes`.
    limit: usize,
    /// The last `SIZE` bytes, aligned to the right if there are fewer, and then zeros.
    tail: [u8; 2 * SIZE],
}

/// The bytes from some position on.
#[derive(Clone, Copy)]
pub(in crate::read) struct Window<'p>(pub(in crate::read) &'p [u8; SIZE]);

impl<'t> Padded<'t> {
    #[inline]
    pub(in crate::read) fn new(bytes: &'t [u8]) -> Self {
        let mut tail = [0; 2 * SIZE];
        match bytes.last_chunk::<SIZE>() {
            Some(last) => tail[..SIZE].copy_from_slice(last),
            None => tail[SIZE - bytes.len()..SIZE].copy_from_slice(bytes),
        }
        Padded { bytes, limit: bytes.len().saturating_sub(SIZE - 1), tail }
    }

    #[inline(always)]
    pub(in crate::read) fn window(&self, at: usize) -> Window<'_> {
        if at < self.limit {
            // SAFETY: `at < len - (SIZE - 1)`, so the `SIZE` bytes from `at` on are within the slice.
            return Window(unsafe { &*self.bytes.as_ptr().add(at).cast() });
        }
        rarely();
        let start = at.wrapping_sub(self.bytes.len()).wrapping_add(SIZE).min(SIZE);
        Window(self.tail[start..].first_chunk().unwrap_or(&[0; SIZE]))
    }

    /// The first position from `at` on that `find` picks.
    #[inline(always)]
    fn run(&self, mut at: usize, find: impl Fn(&Block) -> Option<usize>) -> usize {
        loop {
            match self.window(at).find(0, &find) {
                Some(offset) => return at + offset,
                None => at += 2 * WIDTH,
            }
        }
    }

    /// The next quote, backslash or control character.
    #[inline(always)]
    pub(in crate::read) fn plain_end(&self, at: usize) -> usize {
        self.run(at, block::special)
    }

    /// The next byte that is not JSON whitespace.
    #[inline(never)]
    pub(in crate::read) fn space_end(&self, at: usize) -> usize {
        self.run(at, block::non_space)
    }

    /// The next byte that is not a digit.
    #[inline(always)]
    pub(in crate::read) fn digits_end(&self, at: usize) -> usize {
        self.run(at, block::non_digit)
    }
}

/// Tells the compiler which way a branch usually goes.
#[cold]
#[inline(always)]
fn rarely() {}

impl Window<'_> {
    /// How many bytes the searches look at.
    pub(in crate::read) const REACH: usize = 2 * WIDTH;

    /// The first offset in the two blocks from `start` on that `find` picks.
    #[inline(always)]
    fn find(self, start: usize, find: impl Fn(&Block) -> Option<usize>) -> Option<usize> {
        let in_block = |start: usize| Some(start + find(self.0.get(start..)?.first_chunk()?)?);
        match in_block(start) {
            None => in_block(start + WIDTH),
            found => found,
        }
    }

    /// The first quote, backslash or control character after the first byte.
    #[inline(always)]
    pub(in crate::read) fn plain_end(self) -> Option<usize> {
        self.find(1, block::special)
    }

    /// The first byte after the first that is not a space.
    #[inline(always)]
    pub(in crate::read) fn indent_end(self) -> Option<usize> {
        self.find(1, block::non_indent)
    }

    /// The first byte from `start` on that is not a digit.
    #[inline(always)]
    pub(in crate::read) fn digits_end(self, start: usize) -> Option<usize> {
        self.find(start, block::non_digit)
    }
}
