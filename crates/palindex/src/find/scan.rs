//! The hits of a range of centres.
//!
//! A centre is named by its middle and its parity. An odd centre is on the symbol at its middle,
//! and an even one is just before that symbol. Row i is the centre's i-th pair, counted outward
//! from 0, and has a gap of `2i + odd` symbols inside it.

use std::ops::{Range, RangeInclusive};

use super::leap::Stops;
use super::seeds::{Area, Seeding};
use super::view::View;
use super::window::Window;
use super::{Hit, Search, nested};
use crate::Alphabet;
use crate::simd::{MAX_DEPTH, OVERREAD, Sieve};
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
    /// The positions between the two symbols of the pair.
    pub gap: Range<usize>,
    /// The window's symbols, and where the gap starts among them.
    near: (&'a [A::Unit], usize),
}

impl<A: Alphabet> Scanner<A> {
    pub fn new() -> Self {
        Self { window: Window::new(), stops: Stops::default() }
    }

    /// The hits centred at `middles`, in order, and the furthest that any arm went from its centre.
    pub fn block(
        &mut self,
        view: &View<A>,
        search: &Search<A>,
        middles: Range<usize>,
    ) -> (Vec<Hit>, usize) {
        let overlap = if search.skips_nested { search.max_gap.div_ceil(2) } else { 0 };
        let scanned = middles.start.saturating_sub(overlap)..middles.end + overlap;
        let (gaps, mut hits, mut radius) = (search.min_gap..=search.max_gap, Vec::new(), 0);
        self.sift(view, search, scanned, gaps, search.min_arm, |mut candidate| {
            let (arm, mismatches) = candidate.grow(usize::MAX);
            let gap = &candidate.gap;
            let hit = Hit { start: gap.start - arm, end: gap.end + arm, arm, mismatches };
            radius = radius.max(arm + gap.len() / 2);
            if (search.min_arm..=search.max_arm).contains(&arm)
                && !candidate.grows_inwards(search.mismatches - mismatches)
                && !search.has_tandem_arm(view, &hit)
            {
                hits.push(hit);
            }
        });
        if search.skips_nested {
            nested::drop_nested(&mut hits, search.min_arm, search.max_gap);
            hits.retain(|hit| middles.contains(&hit.middle()));
        }
        hits.sort_unstable_by_key(|hit| (hit.start as u128) << 64 | hit.end as u128);
        (hits, radius)
    }

    /// Visits the pairs that may begin an arm of `min_arm`. Such a pair is centred at one of
    /// `middles`, has one of `gaps`, matches, and either lies just outside a mismatch or has the
    /// least gap of its centre.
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
        // The sieve tests enough rows that few candidates pass by chance.
        let depth = min_arm.min(16 + 3 * search.mismatches).min(MAX_DEPTH);
        let gaps = *gaps.start()..=max_gap;
        let seeding = Seeding::new(search, min_arm, &gaps);
        let rows = if seeding.is_some() { min_arm } else { depth };
        self.window.load(view, &middles, max_gap / 2 + rows.max(SHORT_ARM) + OVERREAD);
        if let Some(starts) = seeding.and_then(|seeding| {
            let Window { ref units, margin, .. } = self.window;
            let text = margin.saturating_sub(middles.start)
                ..units.len().min(margin + view.len() - middles.start);
            seeding.arm_starts::<A>(&Area {
                units,
                text,
                middles: margin..margin + middles.len(),
                gaps: gaps.clone(),
            })
        }) {
            let Window { ref units, margin, .. } = self.window;
            for near in starts {
                let gap = near.start + middles.start - margin..near.end + middles.start - margin;
                if view.room(gap.start, gap.end) >= min_arm {
                    tally::add(Operation::Query, 1);
                    visit(Candidate {
                        view,
                        search,
                        stops: &mut self.stops,
                        gap,
                        near: (units, near.start),
                    });
                }
            }
            return;
        }
        self.window.split(search);
        let (planes, side, stride) = self.window.planes();
        let Window { ref units, margin, .. } = self.window;
        for odd in [0, 1] {
            let rows = (gaps.start() + 1 - odd) / 2..(max_gap + 2 - odd) / 2;
            if rows.is_empty() {
                continue;
            }
            let sieve = Sieve {
                planes,
                side,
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

    /// Whether a pair further in matches, with at most `spare` mismatches on the way.
    #[inline]
    fn grows_inwards(&self, spare: usize) -> bool {
        let inside = &self.near.0[self.near.1..][..self.gap.len()];
        let mut pairs =
            inside.iter().zip(inside.iter().rev()).take((inside.len() / 2).min(spare + 1));
        pairs.any(|(&left, &right)| self.search.pairing.pairs::<A>(left, right))
    }
}
