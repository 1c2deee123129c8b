//! Classifies bytes with SSE2, which every x86-64 processor has.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

#[inline(always)]
fn load(block: &[u8; 16]) -> __m128i {
    // SAFETY: the block has the sixteen bytes that are read, and this load needs no alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

/// A bit for each byte of `bytes`, from the mask that `pick` gives for each block.
#[inline(always)]
fn mask<const N: usize>(bytes: &[u8; N], pick: impl Fn(__m128i) -> i32) -> u64 {
    let mut mask = 0;
    for (index, block) in bytes.as_chunks().0.iter().enumerate() {
        mask |= u64::from(pick(load(block)) as u32) << (16 * index);
    }
    mask
}

#[inline(always)]
fn first(mask: u64) -> Option<usize> {
    (mask != 0).then(|| mask.trailing_zeros() as usize)
}

#[inline(always)]
pub(super) fn special<const N: usize>(bytes: &[u8; N]) -> Option<usize> {
    first(specials(bytes))
}

#[inline(always)]
pub(super) fn specials<const N: usize>(bytes: &[u8; N]) -> u64 {
    // SAFETY: this module is only built where SSE2 is enabled.
    mask(bytes, |bytes| unsafe {
        // These flips take the quote and the control characters, and only them, to the top of the signed range.
        let low = _mm_cmpgt_epi8(_mm_xor_si128(bytes, _mm_set1_epi8(0x7d)), _mm_set1_epi8(0x5e));
        _mm_movemask_epi8(_mm_or_si128(low, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(b'\\' as i8))))
    })
}

#[inline(always)]
pub(super) fn non_space<const N: usize>(bytes: &[u8; N]) -> Option<usize> {
    // SAFETY: this module is only built where SSE2 is enabled.
    first(mask(bytes, |bytes| unsafe {
        let is = |byte: u8| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
        _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(is(b' '), is(b'\n')), _mm_or_si128(is(b'\t'), is(b'\r')))) ^ 0xffff
    }))
}

#[inline(always)]
pub(super) fn outside<const N: usize>(bytes: &[u8; N], low: u8, high: u8) -> u64 {
    // SAFETY: this module is only built where SSE2 is enabled.
    mask(bytes, |bytes| unsafe {
        // The sum moves those within to the bottom of the signed range.
        let shifted = _mm_add_epi8(bytes, _mm_set1_epi8((0x80 - low) as i8));
        _mm_movemask_epi8(_mm_cmpgt_epi8(shifted, _mm_set1_epi8(i8::MIN + (high - low) as i8)))
    })
}

#[inline(always)]
pub(super) fn shared(left: &[u8; 32], right: &[u8; 32]) -> usize {
    let (left, right) = (left.as_chunks().0, right.as_chunks().0);
    // SAFETY: this module is only built where SSE2 is enabled.
    let (low, high) = unsafe {
        let (low, high) =
            (_mm_cmpeq_epi8(load(&left[0]), load(&right[0])), _mm_cmpeq_epi8(load(&left[1]), load(&right[1])));
        (_mm_movemask_epi8(low) as u32, _mm_movemask_epi8(high) as u32)
    };
    u64::from(low | high << 16).trailing_ones() as usize
}

#[inline(always)]
pub(super) fn prefetch(address: *const u8) {
    // SAFETY: this module is only built where SSE2 is enabled, and a prefetch may be of any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}
