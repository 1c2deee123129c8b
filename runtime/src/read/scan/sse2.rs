//! Classifies a block with SSE2, which every x86-64 processor has.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::Block;

#[inline(always)]
fn load(block: &Block) -> __m128i {
    // SAFETY: the block has the sixteen bytes that are read, and this load needs no alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

#[inline(always)]
fn first(mask: i32) -> Option<usize> {
    (mask != 0).then(|| (mask as u64).trailing_zeros() as usize)
}

#[inline(always)]
pub(super) fn special(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where SSE2 is enabled.
    first(unsafe {
        // These flips take the quote and the control characters, and only them, to the top of the signed range.
        let low = _mm_cmpgt_epi8(_mm_xor_si128(bytes, _mm_set1_epi8(0x7d)), _mm_set1_epi8(0x5e));
        _mm_movemask_epi8(_mm_or_si128(low, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(b'\\' as i8))))
    })
}

#[inline(always)]
pub(super) fn non_space(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where SSE2 is enabled.
    first(unsafe {
        let is = |byte: u8| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
        _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(is(b' '), is(b'\n')), _mm_or_si128(is(b'\t'), is(b'\r')))) ^ 0xffff
    })
}

#[inline(always)]
pub(super) fn non_indent(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where SSE2 is enabled.
    first(unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(b' ' as i8))) ^ 0xffff })
}

#[inline(always)]
pub(super) fn non_digit(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where SSE2 is enabled.
    first(unsafe {
        // The sum moves the digits to the bottom of the signed range.
        let shifted = _mm_add_epi8(bytes, _mm_set1_epi8((0x80 - b'0') as i8));
        _mm_movemask_epi8(_mm_cmpgt_epi8(shifted, _mm_set1_epi8(i8::MIN + 9)))
    })
}

#[inline(always)]
pub(super) fn line_break(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where SSE2 is enabled.
    first(unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(b'\n' as i8))) })
}
