//! Classifies a block with NEON, which every AArch64 processor has.
#![allow(unsafe_code)]

use std::arch::aarch64::*;

use super::Block;

#[inline(always)]
fn load(block: &Block) -> uint8x16_t {
    // SAFETY: the block has the sixteen bytes that are read, and this load needs no alignment.
    unsafe { vld1q_u8(block.as_ptr()) }
}

#[inline(always)]
fn first(picked: uint8x16_t) -> Option<usize> {
    // SAFETY: this module is only built where NEON is enabled.
    let nibbles = unsafe {
        // NEON has no mask of one bit a byte, but narrowing gives one of four.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(picked))))
    };
    (nibbles != 0).then(|| nibbles.trailing_zeros() as usize / 4)
}

#[inline(always)]
pub(super) fn special(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where NEON is enabled.
    first(unsafe {
        let is = |byte: u8| vceqq_u8(bytes, vdupq_n_u8(byte));
        vorrq_u8(vcltq_u8(bytes, vdupq_n_u8(0x20)), vorrq_u8(is(b'"'), is(b'\\')))
    })
}

#[inline(always)]
pub(super) fn non_space(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where NEON is enabled.
    first(unsafe {
        let is = |byte: u8| vceqq_u8(bytes, vdupq_n_u8(byte));
        vmvnq_u8(vorrq_u8(vorrq_u8(is(b' '), is(b'\n')), vorrq_u8(is(b'\t'), is(b'\r'))))
    })
}

#[inline(always)]
pub(super) fn non_indent(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where NEON is enabled.
    first(unsafe { vmvnq_u8(vceqq_u8(bytes, vdupq_n_u8(b' '))) })
}

#[inline(always)]
pub(super) fn non_digit(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where NEON is enabled.
    first(unsafe { vcgtq_u8(vsubq_u8(bytes, vdupq_n_u8(b'0')), vdupq_n_u8(9)) })
}

#[inline(always)]
pub(super) fn line_break(block: &Block) -> Option<usize> {
    let bytes = load(block);
    // SAFETY: this module is only built where NEON is enabled.
    first(unsafe { vceqq_u8(bytes, vdupq_n_u8(b'\n')) })
}
