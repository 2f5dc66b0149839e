//! Some of the centres of 64 neighbouring positions.

use std::ops::RangeInclusive;

use crate::simd::{LANES, lanes_below};
use crate::sizes::SCAN_RADIUS;

#[derive(Clone, Copy)]
pub struct Block {
    pub start: usize,
    /// A bit for each position: in entry 0 for the centre before it, in entry 1 for the one on it.
    pub lanes: [u64; 2],
}

impl Block {
    /// The centres whose bits are set, in order.
    pub fn centres(self) -> impl Iterator<Item = usize> {
        let offsets =
            (0..2 * LANES).filter(move |offset| self.lanes[offset % 2] >> (offset / 2) & 1 == 1);
        offsets.map(move |offset| 2 * self.start + offset)
    }

    /// Visits the centres in evenly spaced groups, each as a range and a count. They must be
    /// centres of long palindromes: by Fine and Wilf, those within `SCAN_RADIUS` positions are then
    /// evenly spaced.
    #[inline]
    pub fn for_each_progression(mut self, mut visit: impl FnMut(RangeInclusive<usize>, usize)) {
        while self.lanes != [0; 2] {
            let first = (self.lanes[0] | self.lanes[1]).trailing_zeros() as usize;
            let group = lanes_below(first + SCAN_RADIUS);
            let [even, odd] = self.lanes.map(|lanes| lanes & group);
            let last = (even | odd).ilog2() as usize;
            let first = 2 * (self.start + first) + (!even >> first & 1) as usize;
            let last = 2 * (self.start + last) + (odd >> last & 1) as usize;
            visit(first..=last, (even.count_ones() + odd.count_ones()) as usize);
            self.lanes = self.lanes.map(|lanes| lanes & !group);
        }
    }
}
