//! The one sort of the runtime. The standard library's adds kilobytes to a program for each type and order.

use std::cmp::Ordering;

/// The indices below `len`, each after its `rank`, in the order of those ranks and then of `tie`. It is stable.
#[inline(never)]
pub(crate) fn sorted(
    len: usize,
    rank: &dyn Fn(usize) -> u64,
    tie: &dyn Fn(usize, usize) -> Ordering,
) -> Vec<(u64, usize)> {
    let mut from: Vec<(u64, usize)> = (0..len).map(|index| (rank(index), index)).collect();
    let mut to = from.clone();
    let mut width = 1;
    while width < len {
        for (runs, merged) in from.chunks(2 * width).zip(to.chunks_mut(2 * width)) {
            let (mut left, mut right) = (0, width);
            for slot in merged {
                let takes_right = match (runs.get(left), runs.get(right)) {
                    (Some(a), Some(b)) if left < width && a.0 == b.0 => tie(a.1, b.1).is_gt(),
                    (Some(a), Some(b)) if left < width => a.0 > b.0,
                    (_, b) => b.is_some(),
                };
                *slot = runs[if takes_right { right } else { left }];
                left += usize::from(!takes_right);
                right += usize::from(takes_right);
            }
        }
        (from, to, width) = (to, from, 2 * width);
    }
    from
}
