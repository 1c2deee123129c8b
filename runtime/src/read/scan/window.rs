//! Shows text through a window of a fixed size, so that one bounds check covers all the loads of a token.
#![allow(unsafe_code)]

use super::{Block, WIDTH, block};

/// Room for up to four bytes that a search skips, two blocks, and the bytes of what it finds.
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
pub(in crate::read) struct Window<'p> {
    pub(in crate::read) at: usize,
    pub(in crate::read) bytes: &'p [u8; SIZE],
}

/// Where a run ends, and the bytes from there on that its window still shows.
#[derive(Clone, Copy)]
pub(in crate::read) struct Found<'p> {
    pub(in crate::read) at: usize,
    pub(in crate::read) bytes: &'p [u8; 4],
}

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
    pub(in crate::read) fn bytes(&self) -> &'t [u8] {
        self.bytes
    }

    #[inline(always)]
    pub(in crate::read) fn window(&self, at: usize) -> Window<'_> {
        if at < self.limit {
            // SAFETY: `at < len - (SIZE - 1)`, so the `SIZE` bytes from `at` on are within the slice.
            return Window { at, bytes: unsafe { &*self.bytes.as_ptr().add(at).cast() } };
        }
        rarely();
        let start = at.wrapping_sub(self.bytes.len()).wrapping_add(SIZE).min(SIZE);
        Window { at, bytes: self.tail[start..].first_chunk().unwrap_or(&[0; SIZE]) }
    }

    /// The first position that `find` picks, from `skip` bytes after `start` on.
    #[inline(always)]
    fn run<'p>(&'p self, start: Window<'p>, skip: usize, find: impl Fn(&Block) -> Option<usize>) -> Found<'p> {
        if let Some(found) = start.find(skip, &find).or_else(|| start.find(skip + WIDTH, &find)) {
            return found;
        }
        let mut at = start.at + skip;
        loop {
            at += 2 * WIDTH;
            let window = self.window(at);
            if let Some(found) = window.find(0, &find).or_else(|| window.find(WIDTH, &find)) {
                return found;
            }
        }
    }

    /// The next quote, backslash or control character.
    #[inline(always)]
    pub(in crate::read) fn plain_end<'p>(&'p self, start: Window<'p>, skip: usize) -> Found<'p> {
        self.run(start, skip, block::special)
    }

    /// The next byte that is not a space.
    #[inline(always)]
    pub(in crate::read) fn indent_end<'p>(&'p self, start: Window<'p>, skip: usize) -> Found<'p> {
        self.run(start, skip, block::non_indent)
    }

    /// The next byte that is not a digit.
    #[inline(always)]
    pub(in crate::read) fn digits_end<'p>(&'p self, start: Window<'p>, skip: usize) -> Found<'p> {
        self.run(start, skip, block::non_digit)
    }

    /// The next byte that is not JSON whitespace.
    #[inline(never)]
    pub(in crate::read) fn space_end(&self, at: usize) -> usize {
        self.run(self.window(at), 0, block::non_space).at
    }
}

/// Tells the compiler which way a branch usually goes.
#[cold]
#[inline(always)]
pub(in crate::read) fn rarely() {}

impl<'p> Window<'p> {
    #[inline(always)]
    pub(in crate::read) fn byte(self) -> u8 {
        self.bytes[0]
    }

    #[inline(always)]
    pub(in crate::read) fn starts_with<const N: usize>(self, start: &[u8; N]) -> bool {
        self.bytes.first_chunk() == Some(start)
    }

    #[inline(always)]
    fn find(self, skip: usize, find: impl Fn(&Block) -> Option<usize>) -> Option<Found<'p>> {
        let bytes = self.bytes.get(skip..)?;
        let offset = find(bytes.first_chunk()?)?;
        Some(Found { at: self.at + skip + offset, bytes: bytes.get(offset..)?.first_chunk()? })
    }
}
