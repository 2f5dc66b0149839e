//! Comparing one stretch of text with the mirror image of another.

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::{Stored, Vector, paired_lanes, pairs};

/// How many symbols pair, reading `left` backwards from its end and `right` forwards. Both have
/// the same length.
#[inline]
pub fn matching_pairs<A: Stored>(level: Level, left: &[A::Unit], right: &[A::Unit]) -> usize {
    debug_assert_eq!(left.len(), right.len());
    dispatch!(level, simd => kernel::<A, _>(simd, left, right))
}

#[inline(always)]
fn kernel<A: Stored, S: Simd>(simd: S, left: &[A::Unit], right: &[A::Unit]) -> usize {
    let (len, lanes) = (left.len(), Vector::<A, S>::LEN);
    if len < lanes {
        return left.iter().rev().zip(right).take_while(|&(&l, &r)| pairs::<A>(l, r)).count();
    }
    let mut matched = 0;
    while matched < len {
        // The last vector overlaps the one before, so there is no scalar tail.
        let at = matched.min(len - lanes);
        let backwards = Vector::<A, S>::from_slice(simd, &left[len - at - lanes..len - at]);
        let forwards = Vector::<A, S>::from_slice(simd, &right[at..at + lanes]);
        let run =
            paired_lanes::<A, S>(simd, backwards.reverse(), forwards).trailing_ones() as usize;
        if run < lanes {
            return at + run;
        }
        matched = at + lanes;
    }
    len
}
