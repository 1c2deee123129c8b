//! Finds the end of a run of bytes, sixteen at a time. This folder holds all of the crate's `unsafe`.
//!
//! Each back end classifies one block. They use only what every processor of their architecture has, so speed does
//! not depend on compiler flags.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(json_selection_portable)))]
#[path = "neon.rs"]
mod block;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(json_selection_portable)))]
#[path = "sse2.rs"]
mod block;
#[cfg(any(
    json_selection_portable,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    ))
))]
#[path = "portable.rs"]
mod block;

const WIDTH: usize = 16;
type Block = [u8; WIDTH];

/// The first position from `at` on that `find` picks, or the end of `bytes`.
#[inline(always)]
fn run(bytes: &[u8], mut at: usize, find: impl Fn(&Block) -> Option<usize>) -> usize {
    while let Some(block) = bytes.get(at..at + WIDTH).and_then(|block| block.first_chunk()) {
        if let Some(offset) = find(block) {
            return at + offset;
        }
        at += WIDTH;
    }
    at + find(&padded(bytes, at)).unwrap_or(0)
}

/// The last bytes, followed by zeros. A zero ends every kind of run.
#[cold]
#[inline(never)]
fn padded(bytes: &[u8], at: usize) -> Block {
    let mut block = [0; WIDTH];
    let tail = bytes.get(at..).unwrap_or_default();
    block[..tail.len()].copy_from_slice(tail);
    block
}

/// The next quote, backslash or control character.
#[inline(always)]
pub(crate) fn plain_end(bytes: &[u8], at: usize) -> usize {
    run(bytes, at, block::special)
}

/// The next byte that is not JSON whitespace.
#[inline(always)]
pub(crate) fn space_end(bytes: &[u8], at: usize) -> usize {
    run(bytes, at, block::non_space)
}

/// The next byte that is not a digit.
#[inline(always)]
pub(crate) fn digits_end(bytes: &[u8], at: usize) -> usize {
    run(bytes, at, block::non_digit)
}
