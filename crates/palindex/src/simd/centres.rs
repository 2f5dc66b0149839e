//! Growing the palindromes of 64 neighbouring centres at once.

use std::ops::Range;

use fearless_simd::{Simd, prelude::*};

use super::{Stored, Vector, complement, lanes_below, paired_lanes};

/// Positions in a block.
pub const LANES: usize = 64;

/// Symbols of context on each side of a block. A radius must be less than this.
pub const MARGIN: usize = 32;

/// A block with its margins.
pub const WINDOW: usize = LANES + 2 * MARGIN;

/// The centres of a block whose palindromes have at least `radius` pairs.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Survivors {
    pub radius: usize,
    pub lanes: u64,
}

/// By chance, one block of DNA in 64 has a palindrome with this many pairs.
pub const GLANCE_RADIUS: usize = 6;

/// Whether any centre of the block has `GLANCE_RADIUS` matching pairs. This takes one conditional
/// branch, where [`survivors`] takes one for each pair.
#[inline(always)]
pub fn any_reaches_glance<A: Stored, S: Simd>(simd: S, window: &[A::Unit; WINDOW]) -> bool {
    let (width, none) = (Vector::<A, S>::LEN, Vector::<A, S>::splat(simd, 0.into()));
    let mut reaching = 0;
    for odd in 0..if A::COMPLEMENTARY { 1 } else { 2 } {
        for lane in (0..LANES).step_by(width) {
            let mut flaws = none;
            for radius in 0..GLANCE_RADIUS {
                let left = Vector::<A, S>::from_slice(
                    simd,
                    &window[MARGIN - 1 - radius + lane..][..width],
                );
                let right = Vector::<A, S>::from_slice(
                    simd,
                    &window[MARGIN + odd + radius + lane..][..width],
                );
                flaws |= if A::COMPLEMENTARY {
                    (left + right) ^ Vector::<A, S>::splat(simd, complement::KEY_SUM.into())
                } else {
                    left ^ right
                };
            }
            if A::COMPLEMENTARY {
                flaws &= Vector::<A, S>::splat(simd, complement::KEY_BITS.into());
            }
            reaching |= flaws.simd_eq(none).to_bitmask();
        }
    }
    reaching != 0
}

/// Grows the centres in `limits.lanes` one pair at a time, up to `limits.radius`, and returns the
/// last ones left. Entry 0 is for the centres before each position, entry 1 for those on it. Only
/// the part `text` of the window may pair.
#[inline(always)]
pub fn survivors<A: Stored, S: Simd>(
    simd: S,
    window: &[A::Unit; WINDOW],
    text: Range<usize>,
    limits: [Survivors; 2],
) -> [Survivors; 2] {
    let even = kernel::<A, S, 0>(simd, window, &text, limits[0]);
    [
        even,
        if A::COMPLEMENTARY {
            Survivors::default()
        } else {
            kernel::<A, S, 1>(simd, window, &text, limits[1])
        },
    ]
}

#[inline(always)]
fn kernel<A: Stored, S: Simd, const ODD: usize>(
    simd: S,
    window: &[A::Unit; WINDOW],
    text: &Range<usize>,
    limit: Survivors,
) -> Survivors {
    let width = Vector::<A, S>::LEN;
    let is_clipped = *text != (0..WINDOW);
    let mut alive = Survivors { radius: 0, lanes: limit.lanes };
    for radius in 0..limit.radius.min(MARGIN - 1) {
        let (left, right) = (MARGIN - 1 - radius, MARGIN + ODD + radius);
        let mut paired = 0;
        for lane in (0..LANES).step_by(width) {
            let outer_left = Vector::<A, S>::from_slice(simd, &window[left + lane..][..width]);
            let outer_right = Vector::<A, S>::from_slice(simd, &window[right + lane..][..width]);
            paired |= paired_lanes::<A, S>(simd, outer_left, outer_right) << lane;
        }
        if is_clipped {
            paired &= !lanes_below(text.start.saturating_sub(left));
            paired &= lanes_below(text.end.saturating_sub(right));
        }
        if paired & alive.lanes == 0 {
            break;
        }
        alive = Survivors { radius: radius + 1, lanes: paired & alive.lanes };
    }
    alive
}
