//! Classifies a block with ordinary integers, eight bytes to a word.

use super::Block;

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

#[inline(always)]
fn first(block: &Block, pick: impl Fn(u64) -> u64) -> Option<usize> {
    block.as_chunks().0.iter().enumerate().find_map(|(index, &word)| {
        let picked = pick(u64::from_le_bytes(word));
        (picked != 0).then(|| 8 * index + picked.trailing_zeros() as usize / 8)
    })
}

#[inline(always)]
pub(super) fn special(block: &Block) -> Option<usize> {
    first(block, |word| below(word, 0x20) | equal(word, b'"') | equal(word, b'\\'))
}

#[inline(always)]
pub(super) fn non_space(block: &Block) -> Option<usize> {
    first(block, |word| (equal(word, b' ') | equal(word, b'\n') | equal(word, b'\t') | equal(word, b'\r')) ^ TOPS)
}

#[inline(always)]
pub(super) fn non_indent(block: &Block) -> Option<usize> {
    first(block, |word| equal(word, b' ') ^ TOPS)
}

#[inline(always)]
pub(super) fn non_digit(block: &Block) -> Option<usize> {
    first(block, |word| below(word ^ (ONES * u64::from(b'0')), 10) ^ TOPS)
}

#[inline(always)]
pub(super) fn line_break(block: &Block) -> Option<usize> {
    first(block, |word| equal(word, b'\n'))
}
