//! Finding the new lengths at the centres that an edit may have changed, from left to right.

use super::LongPalindromes;
use super::edit::Edit;
use super::family::Family;
use super::progression::Progression;
use crate::alphabet::Alphabet;
use crate::palindrome::Palindrome;
use crate::rope::{Arms, Rope};
use crate::sizes::DIRECT_PAIRS;
use crate::tally::{self, Operation};

pub struct Measurer<'a, A: Alphabet> {
    edit: &'a Edit,
    arms: Arms<'a, A>,
    /// The palindromes from before the edit.
    old: &'a LongPalindromes,
    /// Those measured so far, in the order of their centres.
    measured: &'a mut Vec<Family>,
    /// The measured palindrome that ends furthest right, as in Manacher's algorithm.
    cover: Palindrome,
}

impl<'a, A: Alphabet> Measurer<'a, A> {
    pub fn new(
        edit: &'a Edit,
        rope: &'a Rope<A>,
        old: &'a LongPalindromes,
        measured: &'a mut Vec<Family>,
    ) -> Self {
        Self { edit, arms: Arms::new(rope, edit.start), old, measured, cover: Palindrome::NONE }
    }

    /// Within a periodic run, a palindrome grows until one arm leaves the run. So the first and the
    /// last give the lengths between them, but for one whose arms leave the run together.
    pub fn measure(&mut self, centres: &Progression) {
        let first = self.query(self.edit.known(centres.first));
        self.record(Family::single(first));
        if centres.count == 1 {
            return;
        }
        let last = self.query(self.edit.known(centres.last()));
        let (start, end, step) = (first.start(), last.end(), centres.period as isize);
        let between = 1..centres.count - 1;
        let rising = Family { first, step, count: centres.count };
        let turn = rising.count_before(start + end).clamp(between.start, between.end);
        let centre = rising.member(turn).centre;
        let has_middle = between.contains(&turn) && centre == start + end;
        let middle = has_middle.then(|| self.query(Palindrome { centre, len: end - start }));
        let falling = Family {
            first: Palindrome { centre, len: 2 * end - centre },
            step: -step,
            count: between.end - turn,
        };
        let parts = [
            rising.part(between.start..turn),
            middle.map(Family::single),
            falling.part(usize::from(has_middle)..falling.count),
            Some(Family::single(last)),
        ];
        parts.into_iter().flatten().for_each(|family| self.record(family));
    }

    #[inline]
    fn record(&mut self, family: Family) {
        let last = family.last();
        if last.end() > self.cover.end() {
            self.cover = last;
        }
        self.measured.push(family);
    }

    /// The maximal palindrome about `known`, by the cheapest means that settles it.
    #[inline]
    fn query(&mut self, known: Palindrome) -> Palindrome {
        tally::add(Operation::Query, 1);
        let grown = self.arms.grow(known, DIRECT_PAIRS);
        if grown != known.grown(DIRECT_PAIRS) {
            return grown;
        }
        let covered = (2 * self.cover.end()).saturating_sub(grown.centre);
        if covered <= grown.len {
            return self.arms.leap(grown);
        }
        let mirrored = self.mirrored_len(grown, covered);
        let reflected = Palindrome { len: mirrored.min(covered), ..grown };
        if mirrored == covered { self.query(reflected) } else { reflected }
    }

    /// The length at the centre that faces `known` within the cover. Any length above `covered`
    /// will do if the true one is.
    fn mirrored_len(&self, known: Palindrome, covered: usize) -> usize {
        let centre = 2 * self.cover.centre - known.centre;
        let before = self.measured.partition_point(|family| family.first.centre <= centre);
        // What was not measured again has its old length.
        let measured = self.measured[..before].last().and_then(|family| family.at(centre));
        let found =
            measured.or_else(|| self.old.at(self.edit.backwards(centre), known.len..=covered));
        found.map_or(usize::MAX, |found| found.len)
    }
}
