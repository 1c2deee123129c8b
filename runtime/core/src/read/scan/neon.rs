//! Classifies bytes with NEON, which every AArch64 processor has.
#![allow(unsafe_code)]

use std::arch::aarch64::*;

#[inline(always)]
fn load(block: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the block has the sixteen bytes that are read, and this load needs no alignment.
    unsafe { vld1q_u8(block.as_ptr()) }
}

/// The first byte that `pick` picks. It is given each block, and that block's index.
#[inline(always)]
fn first(bytes: &[u8], pick: impl Fn(uint8x16_t, usize) -> uint8x16_t) -> Option<usize> {
    for (index, block) in bytes.as_chunks().0.iter().enumerate() {
        let picked = pick(load(block), index);
        // SAFETY: this module is only built where NEON is enabled.
        let nibbles = unsafe {
            // NEON has no mask of one bit a byte, but narrowing gives one of four.
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(picked))))
        };
        if nibbles != 0 {
            return Some(16 * index + nibbles.trailing_zeros() as usize / 4);
        }
    }
    None
}

#[inline(always)]
fn is_special(bytes: uint8x16_t) -> uint8x16_t {
    // SAFETY: this module is only built where NEON is enabled.
    unsafe {
        let is = |byte: u8| vceqq_u8(bytes, vdupq_n_u8(byte));
        vorrq_u8(vcltq_u8(bytes, vdupq_n_u8(0x20)), vorrq_u8(is(b'"'), is(b'\\')))
    }
}

#[inline(always)]
pub(super) fn special<const N: usize>(bytes: &[u8; N]) -> Option<usize> {
    first(bytes, |bytes, _| is_special(bytes))
}

#[inline(always)]
pub(super) fn specials<const N: usize>(bytes: &[u8; N]) -> u64 {
    mask(bytes, is_special)
}

/// A bit for each byte that `pick` picks.
#[inline(always)]
fn mask(bytes: &[u8], pick: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
    let weights = load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
    let mut mask = 0;
    for (index, block) in bytes.as_chunks().0.iter().enumerate() {
        let picked = pick(load(block));
        // SAFETY: this module is only built where NEON is enabled.
        let halves = unsafe {
            let bits = vandq_u8(picked, weights);
            [vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))]
        };
        mask |= u64::from(u16::from_le_bytes(halves)) << (16 * index);
    }
    mask
}

#[inline(always)]
pub(super) fn non_space<const N: usize>(bytes: &[u8; N]) -> Option<usize> {
    // SAFETY: this module is only built where NEON is enabled.
    first(bytes, |bytes, _| unsafe {
        let is = |byte: u8| vceqq_u8(bytes, vdupq_n_u8(byte));
        vmvnq_u8(vorrq_u8(vorrq_u8(is(b' '), is(b'\n')), vorrq_u8(is(b'\t'), is(b'\r'))))
    })
}

#[inline(always)]
pub(super) fn outside<const N: usize>(bytes: &[u8; N], low: u8, high: u8) -> u64 {
    // SAFETY: this module is only built where NEON is enabled.
    mask(bytes, |bytes| unsafe { vcgtq_u8(vsubq_u8(bytes, vdupq_n_u8(low)), vdupq_n_u8(high - low)) })
}

#[inline(always)]
pub(super) fn shared(left: &[u8; 32], right: &[u8; 32]) -> usize {
    // SAFETY: this module is only built where NEON is enabled.
    first(left, |left, index| unsafe { vmvnq_u8(vceqq_u8(left, load(&right.as_chunks().0[index]))) }).unwrap_or(32)
}

/// Stable Rust has no way to ask for this here.
#[inline(always)]
pub(super) fn prefetch(_: *const u8) {}
