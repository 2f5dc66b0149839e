//! The longest palindrome of a text that will not be edited, without building an index.
//!
//! Centres are scanned 64 at a time, and the few with a long palindrome are grown by comparing
//! symbols. On a periodic text that would be quadratic, so the index takes over if it runs long.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fearless_simd::{Level, Simd, dispatch};

use super::Sequence;
use crate::simd::{self, GLANCE_RADIUS, LANES, MARGIN, Survivors, WINDOW, lanes_below};
use crate::sizes::{SCAN_RADIUS, SCANNED_TOGETHER};
use crate::tally::{self, Operation};
use crate::{Alphabet, Index, Palindrome, map_in_order};

/// The pairs that may be compared for each symbol of the text before the index is cheaper.
const PAIRS_PER_SYMBOL: usize = 8;

/// What starting to grow a centre costs, in pairs.
const START_PAIRS: usize = 4 * SCAN_RADIUS;

impl<A: Alphabet> Sequence<A> {
    /// The leftmost of the longest palindromes, found by up to `threads` threads in O(n). `None` if
    /// the text has no palindrome.
    ///
    /// This is several times as fast as building an [`Index`], and needs no extra memory. But on a
    /// text that is full of long palindromes, such as `ATAT…`, it falls back to building an index.
    ///
    /// ```
    /// # use palindex::{Sequence, Text};
    /// assert_eq!(Sequence::<Text>::new("bananas")?.longest(1).unwrap().range(), 1..6);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn longest(&self, threads: usize) -> Option<Palindrome> {
        self.longest_with(Level::new(), threads)
    }

    pub(super) fn longest_with(&self, level: Level, threads: usize) -> Option<Palindrome> {
        let units = self.units();
        let scan = Scan::<A> { units, level, spent: AtomicUsize::new(0) };
        let (starts, mut best) = ((0..units.len()).step_by(SCANNED_TOGETHER), Palindrome::NONE);
        let scanned = map_in_order(
            starts.clone(),
            threads.min(starts.len()),
            |start| {
                let positions = start..units.len().min(start + SCANNED_TOGETHER);
                dispatch!(level, simd => scan.best_at(simd, positions))
            },
            |found| found.map(|found| best = best.better(found)).ok_or(()),
        );
        if scanned.is_ok() { best.non_empty() } else { Index::from(self).longest() }
    }
}

struct Scan<'a, A: Alphabet> {
    units: &'a [A::Unit],
    level: Level,
    /// The pairs that growing has cost so far.
    spent: AtomicUsize,
}

impl<A: Alphabet> Scan<'_, A> {
    /// The best palindrome that is centred on or just before one of `positions`. `None` if the
    /// budget of compared pairs has run out.
    #[inline(always)]
    fn best_at<S: Simd>(&self, simd: S, positions: Range<usize>) -> Option<Palindrome> {
        let (mut best, mut padded) = (Palindrome::NONE, [A::Unit::default(); WINDOW]);
        for block in positions.clone().step_by(LANES) {
            let inside =
                block.checked_sub(MARGIN).and_then(|start| self.units[start..].first_chunk());
            let (window, text) = match inside {
                Some(window) => (window, 0..WINDOW),
                None => {
                    let near = &self.units[block.saturating_sub(MARGIN)
                        ..self.units.len().min(block + LANES + MARGIN)];
                    let start = MARGIN.saturating_sub(block);
                    padded[start..][..near.len()].copy_from_slice(near);
                    (&padded, start..start + near.len())
                }
            };
            if best.len >= 2 * GLANCE_RADIUS && !simd::any_reaches_glance::<A, S>(simd, window) {
                continue;
            }
            let limit =
                Survivors { radius: SCAN_RADIUS, lanes: lanes_below(positions.end - block) };
            let survivors = simd::survivors::<A, S>(simd, window, text, [limit; 2]);
            for (odd, Survivors { radius, mut lanes }) in survivors.into_iter().enumerate() {
                while lanes != 0 {
                    let centre = 2 * (block + lanes.trailing_zeros() as usize) + odd;
                    let found = Palindrome { centre, len: 2 * radius + odd };
                    if radius < SCAN_RADIUS {
                        best = best.better(found);
                        break;
                    }
                    best = best.better(self.grow(found)?);
                    lanes &= lanes - 1;
                }
            }
        }
        Some(best)
    }

    #[cold]
    fn grow(&self, known: Palindrome) -> Option<Palindrome> {
        let (before, after) = (&self.units[..known.start()], &self.units[known.end()..]);
        let room = before.len().min(after.len());
        let pairs =
            simd::matching_pairs::<A>(self.level, &before[before.len() - room..], &after[..room]);
        tally::add(Operation::Symbol, pairs);
        let spent = self.spent.fetch_add(START_PAIRS + pairs, Relaxed);
        (spent / PAIRS_PER_SYMBOL <= self.units.len()).then(|| known.grown(pairs))
    }
}
