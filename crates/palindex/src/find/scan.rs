//! The hits of a range of centres.
//!
//! A centre is named by its middle, which is the position on it or after it, and by whether it is
//! odd, which is to say on a symbol. Its pair in row i has the gap `2i + odd` inside it.

use std::ops::{Range, RangeInclusive};

use super::leap::Stops;
use super::view::View;
use super::window::Window;
use super::{Hit, Search};
use crate::Alphabet;
use crate::simd::{MAX_DEPTH, Sieve};
use crate::sizes::SHORT_ARM;
use crate::tally::{self, Operation};

/// Memory that is used again from one scan to the next.
pub struct Scanner<A: Alphabet> {
    window: Window<A>,
    stops: Stops,
}

/// A matching pair from which an arm may run outwards.
pub struct Candidate<'a, A: Alphabet> {
    view: &'a View<'a, A>,
    search: &'a Search<A>,
    stops: &'a mut Stops,
    /// The gap inside it.
    pub gap: Range<usize>,
    /// The window's symbols, and where the gap starts among them.
    near: (&'a [A::Unit], usize),
}

impl<A: Alphabet> Scanner<A> {
    pub fn new() -> Self {
        Self { window: Window::new(), stops: Stops::default() }
    }

    /// Appends the hits about `middles`, in no order. It applies every filter but the one for
    /// nested hits.
    pub fn scan(
        &mut self,
        view: &View<A>,
        search: &Search<A>,
        middles: Range<usize>,
        hits: &mut Vec<Hit>,
    ) {
        let is_tandem = |arm| view.is_tandem(arm, search.max_period);
        self.sift(
            view,
            search,
            middles,
            search.min_gap..=search.max_gap,
            search.min_arm,
            |candidate| {
                hits.extend(candidate.into_hit().filter(|hit| {
                    hit.arm <= search.max_arm
                        && !is_tandem(hit.left_arm())
                        && !is_tandem(hit.right_arm())
                }));
            },
        );
    }

    /// Visits the pairs about `middles` with one of `gaps` that match, lie just outside a mismatch
    /// or have the least gap of their centre, and may begin an arm of `min_arm`.
    pub fn sift(
        &mut self,
        view: &View<A>,
        search: &Search<A>,
        middles: Range<usize>,
        gaps: RangeInclusive<usize>,
        min_arm: usize,
        mut visit: impl FnMut(Candidate<A>),
    ) {
        let middles = middles.start..middles.end.min(view.len());
        let widest =
            view.turn.min(2 * middles.end).min(2 * view.len().saturating_sub(middles.start));
        let Some(max_gap) = widest.checked_sub(2 * min_arm).map(|gap| gap.min(*gaps.end())) else {
            return;
        };
        if middles.is_empty() || max_gap < *gaps.start() {
            return;
        }
        // Deep enough that chance alone seldom passes.
        let depth = min_arm.min(16 + 3 * search.mismatches).min(MAX_DEPTH);
        self.window.load(view, search, &middles, max_gap / 2 + depth.max(SHORT_ARM) + 1);
        let (left, right, stride) = self.window.planes();
        let Window { ref units, margin, .. } = self.window;
        for odd in [0, 1] {
            let rows = (gaps.start() + 1 - odd) / 2..(max_gap + 2 - odd) / 2;
            if rows.is_empty() {
                continue;
            }
            let sieve = Sieve {
                left,
                right,
                stride,
                left_offset: margin - 1 - rows.start,
                right_offset: margin + odd + rows.start,
                are_sets: search.pairing.is_loose::<A>(),
                lanes: middles.len(),
                rows: rows.len(),
                depth,
                mismatches: search.mismatches,
            };
            sieve.run(search.level, &mut |row, lane| {
                let (row, middle) = (rows.start + row, middles.start + lane);
                let gap = middle.saturating_sub(row)..middle + odd + row;
                if middle < middles.end && view.room(gap.start, gap.end) >= min_arm {
                    tally::add(Operation::Query, 1);
                    let near = (&units[..], margin + lane - row);
                    visit(Candidate { view, search, stops: &mut self.stops, gap, near });
                }
            });
        }
    }
}

impl<A: Alphabet> Candidate<'_, A> {
    /// The longest arm from here of at most `max_arm` pairs, and its mismatches.
    #[inline]
    pub fn grow(&mut self, max_arm: usize) -> (usize, usize) {
        let Self { view, search, near: (units, at), .. } = *self;
        let Range { start: left, end: right } = self.gap;
        let room = view.room(left, right).min(max_arm);
        let (mut arm, mut kept, mut missed) = (0, 0, 0);
        let mut seen = room.min(SHORT_ARM);
        let pairs = units[at - seen..at].iter().rev().zip(&units[at + right - left..][..seen]);
        for (row, (&left, &right)) in pairs.enumerate() {
            let is_match = search.pairing.pairs::<A>(left, right);
            missed += usize::from(!is_match);
            if missed > search.mismatches {
                return (arm, kept);
            }
            (arm, kept) = std::hint::select_unpredictable(is_match, (row + 1, missed), (arm, kept));
        }
        while seen < room && missed <= search.mismatches {
            let run =
                view.matching_pairs(search, [left - seen, right + seen], room - seen, self.stops);
            if run > 0 {
                (arm, kept) = (seen + run, missed);
            }
            (seen, missed) = (seen + run + 1, missed + 1);
        }
        (arm, kept)
    }

    #[inline]
    fn into_hit(mut self) -> Option<Hit> {
        let (arm, mismatches) = self.grow(usize::MAX);
        let Self { search, gap, near: (units, at), .. } = self;
        // A match further in, within what is left of the budget, would begin a larger stretch.
        let inside = &units[at..at + gap.len()];
        let inwards = inside.iter().zip(inside.iter().rev()).take(gap.len() / 2);
        let mut reachable = inwards.take(search.mismatches - mismatches + 1);
        let is_hit = arm >= search.min_arm
            && !reachable.any(|(&left, &right)| search.pairing.pairs::<A>(left, right));
        is_hit.then_some(Hit { start: gap.start - arm, end: gap.end + arm, arm, mismatches })
    }
}
