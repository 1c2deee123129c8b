//! Finds the end of a run of bytes, sixteen at a time. This folder holds all of the crate's `unsafe`.
//!
//! Each back end classifies a multiple of sixteen bytes. They use only what every processor of their architecture has,
//! so speed does not depend on compiler flags.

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
mod utf8;
mod window;

pub(super) use utf8::between_quotes;
pub(crate) use utf8::{TextBuffer, as_string};
pub(super) use window::{NO_TAIL, Padded, Tail, Window, fetch_start, rarely};

const WIDTH: usize = 16;

/// The next quote, backslash or control character of `bytes` from `at` on, or else their end.
#[inline]
pub(crate) fn plain_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk::<WIDTH>) {
        if let Some(offset) = block::special(block) {
            return at + offset;
        }
        at += WIDTH;
    }
    // The last block overlaps bytes that have been seen, so it can only tell that the rest is plain.
    if bytes.last_chunk::<WIDTH>().is_some_and(|block| block::special(block).is_none()) {
        return bytes.len();
    }
    at + bytes.iter().skip(at).take_while(|byte| !matches!(byte, b'"' | b'\\' | ..0x20)).count()
}
