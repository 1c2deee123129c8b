//! Classifies bytes with ordinary integers, eight to a word.

const ONES: u64 = u64::MAX / 255;
const TOPS: u64 = ONES * 0x80;

/// The top bit of each byte that is below `limit`, which is at most 0x80. No carry crosses between bytes.
#[inline(always)]
fn below(word: u64, limit: u8) -> u64 {
    !(((word & !TOPS) + ONES * u64::from(0x80 - limit)) | word) & TOPS
}

#[inline(always)]
fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ (ONES * u64::from(byte)), 1)
}

/// The first byte in which `pick` sets a bit. It is given each word, and that word's index.
#[inline(always)]
fn first(bytes: &[u8], pick: impl Fn(u64, usize) -> u64) -> Option<usize> {
    bytes.as_chunks().0.iter().enumerate().find_map(|(index, &word)| {
        let picked = pick(u64::from_le_bytes(word), index);
        (picked != 0).then(|| 8 * index + picked.trailing_zeros() as usize / 8)
    })
}

#[inline(always)]
fn is_special(word: u64) -> u64 {
    below(word, 0x20) | equal(word, b'"') | equal(word, b'\\')
}

#[inline(always)]
pub(super) fn special<const N: usize>(bytes: &[u8; N]) -> Option<usize> {
    first(bytes, |word, _| is_special(word))
}

#[inline(always)]
pub(super) fn specials<const N: usize>(bytes: &[u8; N]) -> u64 {
    mask(bytes, is_special)
}

/// A bit for each byte whose top bit `pick` sets.
#[inline(always)]
fn mask(bytes: &[u8], pick: impl Fn(u64) -> u64) -> u64 {
    // The product gathers the top bit of each byte in its own top byte.
    let bits = |word| pick(u64::from_le_bytes(word)).wrapping_mul(0x0002_0408_1020_4081) >> 56;
    bytes.as_chunks().0.iter().rfold(0, |mask, &word| mask << 8 | bits(word))
}

#[inline(always)]
pub(super) fn non_space<const N: usize>(bytes: &[u8; N]) -> Option<usize> {
    first(bytes, |word, _| (equal(word, b' ') | equal(word, b'\n') | equal(word, b'\t') | equal(word, b'\r')) ^ TOPS)
}

#[inline(always)]
pub(super) fn outside<const N: usize>(bytes: &[u8; N], low: u8, high: u8) -> u64 {
    mask(bytes, |word| below(word, low) | (below(word, high + 1) ^ TOPS))
}

#[inline(always)]
pub(super) fn shared(left: &[u8; 32], right: &[u8; 32]) -> usize {
    first(left, |word, index| word ^ u64::from_le_bytes(right.as_chunks().0[index])).unwrap_or(32)
}

/// Stable Rust has no way to ask for this here.
#[inline(always)]
pub(super) fn prefetch(_: *const u8) {}
