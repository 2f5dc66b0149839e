//! A search, cut into blocks of centres that can be scanned in any order.
//!
//! Hits are found by centre but wanted by start. Nearly all start within `reach` of their centre.
//! A quick survey names the few blocks, called far, that may hold one which does not.

use std::ops::Range;

use super::scan::Scanner;
use super::seeds::Seeding;
use super::store::Store;
use super::view::View;
use super::{Hit, Search, Sequence};
use crate::sizes::{BLOCK_CENTRES, FAR_ARM};
use crate::{Alphabet, simd};

pub struct Plan<A: Alphabet> {
    pub search: Search<A>,
    sequence: Sequence<A>,
    /// The starts that are reported: all of a line, or the middle turn of a circle.
    starts: Range<usize>,
    middles: Range<usize>,
    block_len: usize,
}

/// A copy of a block and the text about it.
pub struct Excerpt<A: Alphabet> {
    search: Search<A>,
    sequence: Sequence<A>,
    /// Where the copy starts in the text.
    start: usize,
    middles: Range<usize>,
    reach: usize,
}

impl<A: Alphabet> Excerpt<A> {
    /// The block's hits. `None` if an arm goes further than `reach`, and so perhaps beyond the
    /// copy.
    pub fn scan(&self, scanner: &mut Scanner<A>) -> Option<Vec<Hit>> {
        let middles = self.middles.start - self.start..self.middles.end - self.start;
        let (mut hits, radius) = scanner.block(&View::whole(&self.sequence), &self.search, middles);
        hits.iter_mut().for_each(|hit| *hit = hit.starting_at(self.start + hit.start));
        (radius <= self.reach).then_some(hits)
    }
}

impl<A: Alphabet> Plan<A> {
    pub fn new(search: &Search<A>, sequence: &Sequence<A>) -> Self {
        let (search, len) = (search.within(sequence.len()), sequence.len());
        let (starts, middles) = if search.is_circular {
            (len..2 * len, len..2 * len + len / 2)
        } else {
            (0..len, 0..len)
        };
        // A block's hits are held together, so it is smaller where chance alone gives many.
        let rarity = search.min_arm.saturating_sub(2 * search.mismatches).min(7);
        let (least, most) = (*BLOCK_CENTRES.start(), *BLOCK_CENTRES.end());
        let block_len = ((most << rarity) / (search.max_gap + 1)).clamp(least, most);
        // The seed search reads half the gap on each side of a block, which must not be most of its
        // work.
        let is_seeded =
            Seeding::new(&search, search.min_arm, &(search.min_gap..=search.max_gap)).is_some();
        let block_len = if is_seeded { block_len.max(search.max_gap) } else { block_len };
        let overlap = if search.skips_nested { search.max_gap } else { 0 };
        let block_len = block_len.max(2 * overlap).next_multiple_of(least);
        Self { search, sequence: sequence.clone(), starts, middles, block_len }
    }

    pub fn blocks(&self) -> usize {
        self.middles.len().div_ceil(self.block_len)
    }

    fn middles(&self, blocks: Range<usize>) -> Range<usize> {
        let border = |block| self.middles.end.min(self.middles.start + block * self.block_len);
        border(blocks.start)..border(blocks.end)
    }

    fn view(&self) -> View<'_, A> {
        View::new(Store::Flat(&self.sequence), self.search.is_circular)
    }

    /// The hits of a block, in order.
    pub fn scan(&self, block: usize, scanner: &mut Scanner<A>) -> Vec<Hit> {
        let (mut hits, _) =
            scanner.block(&self.view(), &self.search, self.middles(block..block + 1));
        hits.retain(|hit| self.starts.contains(&hit.start));
        hits.iter_mut().for_each(|hit| *hit = hit.starting_at(hit.start - self.starts.start));
        hits
    }

    /// Copies a block with its context, or returns `None` if the text so far is too short for that.
    /// A text that is long enough is longer than any option, so its blocks are those of the whole
    /// text.
    pub fn excerpt(&self, block: usize) -> Option<Excerpt<A>> {
        let Search { min_arm, min_gap, max_gap, mismatches, .. } = self.search;
        let context = self.reach() + max_gap.max(min_gap) + min_arm + mismatches + 1;
        let middles = block * self.block_len..(block + 1) * self.block_len;
        let start = middles.start.saturating_sub(context);
        let units = self.sequence.units().get(start..middles.end + context)?;
        let mut sequence = Sequence::default();
        sequence.units_mut().extend_from_slice(units);
        Some(Excerpt { search: self.search.clone(), sequence, start, middles, reach: self.reach() })
    }

    /// A lower bound on the starts of the hits of a block that is not far. `None` if all its hits
    /// start too late to be reported.
    pub fn earliest_start(&self, block: usize) -> Option<usize> {
        let earliest = self.middles(block..block + 1).start.saturating_sub(self.reach());
        (earliest < self.starts.end).then(|| earliest.saturating_sub(self.starts.start))
    }

    #[inline]
    pub fn prefetch(&self, hit: &Hit) {
        let ends = [hit.start, hit.end - 1].map(|position| self.sequence.units().get(position));
        ends.into_iter().flatten().for_each(simd::prefetch);
    }

    /// How far from its centre a hit can extend in a block that is not far.
    fn reach(&self) -> usize {
        self.search.max_gap / 2 + self.search.mismatches + self.far_arm()
    }

    fn far_arm(&self) -> usize {
        FAR_ARM + 4 * self.search.mismatches
    }

    /// How many blocks one survey takes.
    pub fn surveyed_together(&self) -> usize {
        BLOCK_CENTRES.end().div_ceil(self.block_len)
    }

    /// Finds which of `blocks` are far, in order.
    ///
    /// A hit that goes beyond the reach covers the last row that may begin an arm, and the
    /// `mismatches` rows after it. One of those matches, and an arm of `far_arm` runs from there.
    pub fn survey(&self, blocks: Range<usize>, scanner: &mut Scanner<A>) -> Vec<usize> {
        let Search { max_gap, mismatches, .. } = self.search;
        let gaps = max_gap.saturating_sub(1)..=max_gap + 2 * mismatches;
        let (middles, far_arm) = (self.middles(blocks.clone()), self.far_arm());
        let mut is_far = vec![false; blocks.len()];
        scanner.sift(
            &self.view(),
            &self.search,
            middles.clone(),
            gaps,
            far_arm,
            |mut candidate| {
                let middle = candidate.gap.start.midpoint(candidate.gap.end);
                let is_far = &mut is_far[(middle - middles.start) / self.block_len];
                *is_far = *is_far || candidate.grow(far_arm + mismatches).0 >= far_arm;
            },
        );
        blocks.zip(is_far).filter_map(|(block, is_far)| is_far.then_some(block)).collect()
    }
}
