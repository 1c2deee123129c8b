//! Shows text through a window of a fixed size, so that one bounds check covers all the loads of a token.
#![allow(unsafe_code)]

use super::block;

/// Room for up to four bytes that a search skips, two blocks, and the bytes of what it finds.
const SIZE: usize = 40;

/// Room for a remembered run, and a window after it.
const WIDE: usize = 64 + SIZE;

/// How far ahead text is fetched.
const AHEAD: usize = 2048;

/// Text that reads as if zeros followed it. A zero ends every kind of run, and no rule of the grammar accepts one.
pub(in crate::read) struct Padded<'p, 't> {
    bytes: &'t [u8],
    /// A window that starts before this lies within `bytes`.
    limit: usize,
    /// The same for a wide one.
    wide_limit: usize,
    /// The last `WIDE` bytes, aligned to the right if there are fewer, and then zeros.
    tail: &'p Tail,
}

/// Room for the end of a text. It is the caller's, since moving it just after it is written would stall the processor.
pub(in crate::read) type Tail = [u8; 2 * WIDE];
pub(in crate::read) const NO_TAIL: Tail = [0; 2 * WIDE];

/// The bytes from some position on.
#[derive(Clone, Copy)]
pub(in crate::read) struct Window<'p, const N: usize = SIZE> {
    pub(in crate::read) at: usize,
    pub(in crate::read) bytes: &'p [u8; N],
}

/// Where a run ends, and the bytes from there on that its window still shows.
#[derive(Clone, Copy)]
pub(in crate::read) struct Found<'p> {
    pub(in crate::read) at: usize,
    pub(in crate::read) bytes: &'p [u8; 4],
}

impl<'p, 't> Padded<'p, 't> {
    /// `tail` is [`NO_TAIL`].
    #[inline(always)]
    pub(in crate::read) fn new(bytes: &'t [u8], tail: &'p mut Tail) -> Self {
        match bytes.last_chunk::<WIDE>() {
            Some(last) => tail[..WIDE].copy_from_slice(last),
            None => tail[WIDE - bytes.len()..WIDE].copy_from_slice(bytes),
        }
        Padded {
            bytes,
            limit: bytes.len().saturating_sub(SIZE - 1),
            wide_limit: bytes.len().saturating_sub(WIDE - 1),
            tail,
        }
    }

    #[inline(always)]
    pub(in crate::read) fn bytes(&self) -> &'t [u8] {
        self.bytes
    }

    #[inline(always)]
    pub(in crate::read) fn window(&self, at: usize) -> Window<'_> {
        self.show(at)
    }

    #[inline(always)]
    pub(in crate::read) fn wide_window(&self, at: usize) -> Window<'_, WIDE> {
        self.fetch_ahead(at);
        self.show(at)
    }

    /// Has the processor fetch the text that comes some way after `at`. By itself it stops at the end of each page, and
    /// so this buys 5% on the ten documents, which the benchmark finds outside the cache.
    #[inline(always)]
    pub(in crate::read) fn fetch_ahead(&self, at: usize) {
        block::prefetch(self.bytes.as_ptr().wrapping_add(at).wrapping_add(AHEAD));
    }

    /// Both limits are kept, so that each test is one comparison.
    #[inline(always)]
    fn show<const N: usize>(&self, at: usize) -> Window<'_, N> {
        const { assert!(N <= WIDE) };
        if at < if N <= SIZE { self.limit } else { self.wide_limit } {
            // SAFETY: `at < len - (N - 1)`, so the `N` bytes from `at` on are within the slice.
            return Window { at, bytes: unsafe { &*self.bytes.as_ptr().add(at).cast() } };
        }
        rarely();
        let start = at.wrapping_sub(self.bytes.len()).wrapping_add(WIDE).min(WIDE);
        Window { at, bytes: self.tail[start..].first_chunk().unwrap_or(&[0; N]) }
    }

    /// The first position that `find` picks, from `at` on.
    #[inline(always)]
    fn run<const N: usize>(&self, mut at: usize, find: impl Fn(&[u8; N]) -> Option<usize>) -> Found<'_> {
        loop {
            if let Some(found) = self.window(at).find(0, &find) {
                return found;
            }
            at += N;
        }
    }

    /// The next quote, backslash or control character, and where it is. Near the end of the text it gives up, with a zero.
    #[inline(always)]
    pub(in crate::read) fn far_plain_end(&self, mut at: usize) -> (usize, u8) {
        while let Some(bytes) = self.bytes.get(at..).and_then(<[u8]>::first_chunk::<48>) {
            self.fetch_ahead(at);
            if let Some(offset) = block::special(bytes) {
                return (at + offset, bytes[offset]);
            }
            at += bytes.len();
        }
        (at, 0)
    }

    /// The next byte that is not a digit.
    #[inline(never)]
    pub(in crate::read) fn digits_end(&self, at: usize) -> usize {
        self.run(at, non_digit::<32>).at
    }

    /// The next byte that is not JSON whitespace.
    #[inline(never)]
    pub(in crate::read) fn space_end(&self, at: usize) -> usize {
        self.run(at, block::non_space::<32>).at
    }
}

#[inline(always)]
fn non_digit<const N: usize>(bytes: &[u8; N]) -> Option<usize> {
    let mask = block::outside(bytes, b'0', b'9');
    (mask != 0).then(|| mask.trailing_zeros() as usize)
}

/// Has the processor fetch the start of a document, which [`Padded::fetch_ahead`] does not reach.
#[inline]
pub(in crate::read) fn fetch_start(text: &str) {
    text.as_bytes().chunks(64).take(AHEAD / 64).for_each(|line| block::prefetch(line.as_ptr()));
}

/// Tells the compiler which way a branch usually goes.
#[cold]
#[inline(always)]
pub(in crate::read) fn rarely() {}

impl<'p> Window<'p, WIDE> {
    /// A bit for each quote, backslash or control character among the first 64 bytes.
    #[inline(always)]
    pub(in crate::read) fn specials(self) -> u64 {
        self.bytes.first_chunk().map_or(0, block::specials::<64>)
    }

    /// A bit for each of the first 64 bytes that is from `low` to `high`, which are ASCII.
    #[inline(always)]
    pub(in crate::read) fn within(self, low: u8, high: u8) -> u64 {
        self.bytes.first_chunk().map_or(0, |bytes| !block::outside::<64>(bytes, low, high))
    }

    /// How many of the 32 bytes from `skip` on are those of `other`.
    #[inline(always)]
    pub(in crate::read) fn shared_with(self, skip: usize, other: &[u8; 32]) -> usize {
        self.bytes[skip..].first_chunk().map_or(0, |bytes| block::shared(bytes, other))
    }

    /// What is shown from `skip` bytes on, if that is enough for a token.
    #[inline(always)]
    pub(in crate::read) fn after(self, skip: usize) -> Option<Window<'p>> {
        Some(Window { at: self.at + skip, bytes: self.bytes.get(skip..)?.first_chunk()? })
    }
}

impl<'p> Window<'p> {
    #[inline(always)]
    pub(in crate::read) fn byte(self) -> u8 {
        self.bytes[0]
    }

    /// Whether it can only be a number, if it is a value at all.
    #[inline(always)]
    pub(in crate::read) fn starts_number(self) -> bool {
        matches!(self.byte(), b'-'..=b'9')
    }

    #[inline(always)]
    pub(in crate::read) fn starts_with<const N: usize>(self, start: &[u8; N]) -> bool {
        self.bytes.first_chunk() == Some(start)
    }

    /// The next quote, backslash or control character, among `N` bytes from `skip` on.
    #[inline(always)]
    pub(in crate::read) fn plain_end<const N: usize>(self, skip: usize) -> Option<Found<'p>> {
        self.find(skip, block::special::<N>)
    }

    /// The next byte that is not a digit, from `skip` bytes on, if it is near.
    #[inline(always)]
    pub(in crate::read) fn digits_end(self, skip: usize) -> Option<Found<'p>> {
        self.find(skip, non_digit::<16>)
    }

    /// A bit for each of the first 32 bytes that is not a digit.
    #[inline(always)]
    pub(in crate::read) fn non_digits(self) -> u64 {
        self.bytes.first_chunk().map_or(0, |bytes| block::outside::<32>(bytes, b'0', b'9'))
    }

    /// The next byte that is not JSON whitespace, from `skip` bytes on, if it is near.
    #[inline(always)]
    pub(in crate::read) fn near_token(self, skip: usize) -> Option<usize> {
        self.find(skip, block::non_space::<16>)
            .or_else(|| self.find(skip + 16, block::non_space::<16>))
            .map(|found| found.at)
    }

    #[inline(always)]
    fn find<const N: usize>(self, skip: usize, find: impl Fn(&[u8; N]) -> Option<usize>) -> Option<Found<'p>> {
        let bytes = self.bytes.get(skip..)?;
        let offset = find(bytes.first_chunk()?)?;
        Some(Found { at: self.at + skip + offset, bytes: bytes.get(offset..)?.first_chunk()? })
    }
}
