//! Finding the new lengths at the centres that an edit may have lengthened.
//!
//! Centres are taken from the outside in, so the longest palindromes come first. As in Manacher's
//! algorithm, a centre inside one of those, its "cover", can then copy the length of its mirror
//! image.

use super::LongPalindromes;
use super::edit::Edit;
use super::family::Family;
use super::progression::Progression;
use crate::alphabet::Alphabet;
use crate::palindrome::Palindrome;
use crate::rope::{Arms, Rope};
use crate::sizes::LOOKUP_BYTES;
use crate::tally::{self, Operation};

const LEFT: usize = 0;
const RIGHT: usize = 1;

pub struct Measurer<'a, A: Alphabet> {
    edit: &'a Edit,
    arms: Arms<'a, A>,
    /// The palindromes from before the edit.
    old: &'a LongPalindromes,
    /// The families measured so far on each side of the edit, from the outside in.
    measured: &'a mut [Vec<Family>; 2],
    /// For each side, the measured palindrome that reaches furthest towards the other side.
    covers: [Palindrome; 2],
    /// The cover that was last used to look up a mirror image.
    last_mirror: Palindrome,
}

impl<'a, A: Alphabet> Measurer<'a, A> {
    pub fn new(
        edit: &'a Edit,
        rope: &'a Rope<A>,
        old: &'a LongPalindromes,
        measured: &'a mut [Vec<Family>; 2],
    ) -> Self {
        let covers = [Palindrome::NONE, Palindrome { centre: 2 * rope.len(), len: 0 }];
        Self {
            edit,
            arms: Arms::new(rope, edit.start),
            old,
            measured,
            covers,
            last_mirror: Palindrome::NONE,
        }
    }

    /// Measures `candidates`, which are in the order of their centres. Returns whether any length
    /// relied on a fingerprint.
    pub fn measure_all(&mut self, mut candidates: &[Progression]) -> bool {
        while let (Some(first), Some(last)) = (candidates.first(), candidates.last()) {
            if self.edit.distance(first.first) >= self.edit.distance(last.last()) {
                self.measure(first, LEFT);
                candidates = &candidates[1..];
            } else {
                self.measure(last, RIGHT);
                candidates = &candidates[..candidates.len() - 1];
            }
        }
        self.arms.has_trusted
    }

    #[inline]
    fn measure(&mut self, centres: &Progression, side: usize) {
        let ends = [centres.first, centres.last()];
        let outer = self.query(self.edit.known(ends[side]));
        self.record(Family::single(outer), side);
        if centres.count > 1 {
            let inner = self.query(self.edit.known(ends[1 - side]));
            let (first, last) = if side == LEFT { (outer, inner) } else { (inner, outer) };
            let mut between = self.between(first, last, centres);
            if side == RIGHT {
                between.reverse();
            }
            between.into_iter().flatten().for_each(|family| self.record(family, side));
            self.record(Family::single(inner), side);
        }
    }

    /// The palindromes strictly between `first` and `last`. In a periodic run, a palindrome grows
    /// until one arm leaves the run, so those two give all the lengths. Only a palindrome whose
    /// arms leave the run together needs a query.
    fn between(
        &mut self,
        first: Palindrome,
        last: Palindrome,
        centres: &Progression,
    ) -> [Option<Family>; 3] {
        let (start, end, step) = (first.start(), last.end(), centres.period as isize);
        let Some(rising) = Family::new(first, step, centres.count).part(1..centres.count - 1)
        else {
            return [None; 3];
        };
        let middle = rising.at(start + end).map(|middle| Family::single(self.query(middle)));
        let falling = rising.part(rising.count_before(start + end + 1)..rising.count);
        [
            rising.part(0..rising.count_before(start + end)),
            middle,
            falling.map(|falling| falling.with_end(end)),
        ]
    }

    #[inline]
    fn record(&mut self, family: Family, side: usize) {
        let (longest, cover) = (family.longest, &mut self.covers[side]);
        if if side == LEFT { longest.end() > cover.end() } else { longest.start() < cover.start() }
        {
            *cover = longest;
        }
        self.measured[side].push(family);
    }

    /// The maximal palindrome about `known`, by the cheapest means that settles it.
    #[inline]
    fn query(&mut self, mut known: Palindrome) -> Palindrome {
        tally::add(Operation::Query, 1);
        let under =
            |cover: Palindrome| cover.len.saturating_sub(cover.centre.abs_diff(known.centre));
        let [left, right] = self.covers.map(under);
        let (side, covered) = if left >= right { (LEFT, left) } else { (RIGHT, right) };
        // Text near the edit is in the cache, and so are the few families of the higher classes.
        let lookup_len = LOOKUP_BYTES / size_of::<A::Unit>();
        if known.len < lookup_len {
            let pairs = (lookup_len - known.len).div_ceil(2);
            let grown = self.arms.grow(known, pairs);
            if grown != known.grown(pairs) {
                return grown;
            }
            known = grown;
        }
        if covered > known.len {
            self.prefetch_image(self.covers[side], lookup_len);
            let mirrored = self.mirrored_len(known, side, covered);
            known.len = mirrored.min(covered);
            if mirrored != covered {
                return known;
            }
        }
        if self.old.compares_symbols {
            self.arms.grow(known, usize::MAX)
        } else {
            self.arms.reach(known)
        }
    }

    /// Prefetches the families near the mirror image of the edit, where all lookups through `cover`
    /// go.
    #[inline]
    fn prefetch_image(&mut self, cover: Palindrome, min_len: usize) {
        if std::mem::replace(&mut self.last_mirror, cover) != cover {
            self.old.prefetch(cover.centre.saturating_sub(self.edit.start), min_len, || false);
        }
    }

    /// The length at the mirror image of `known` in the cover of `side`. If the true length is
    /// above `covered`, the result may be any length above `covered`.
    fn mirrored_len(&self, known: Palindrome, side: usize, covered: usize) -> usize {
        let centre = 2 * self.covers[side].centre - known.centre;
        let measured = &self.measured[side];
        let further_out = measured.partition_point(|family| {
            if side == LEFT {
                family.last().centre < centre
            } else {
                family.first().centre > centre
            }
        });
        if let Some(found) = measured.get(further_out).and_then(|family| family.at(centre)) {
            return found.len;
        }
        // What was not measured has kept its length, or was cut where the text changed.
        let old = self.old.at(self.edit.backwards(centre), known.len..=covered);
        old.map_or(usize::MAX, |found| found.len).min(self.edit.unchanged_len(centre))
    }
}
