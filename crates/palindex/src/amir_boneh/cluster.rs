//! Periodic palindrome clusters (sections 4.4 and 4.5).
//!
//! The paper keeps a cluster's maximal palindrome prefix and suffix, and gives formulas for them
//! after a cut or an extension. Here a cluster keeps the phase of its centres of symmetry, which
//! neither changes, and that does away with the formulas (repairs 13 and 15 to 17).

use std::ops::Range;

use crate::Palindrome;

/// A cluster is stored only if it is this many periods long. With the paper's two, clusters of one
/// class can nest, and one substitution can touch linearly many (repairs 10 to 12).
const MIN_PERIODS: usize = 3;

/// The maximal run `start..end` of a minimal `period`, symmetric about each centre that is `phase`
/// modulo the period. By Lemma 3, those centres have all its LMPs of at least two periods.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Cluster {
    pub start: usize,
    pub end: usize,
    pub period: usize,
    pub phase: usize,
}

impl Cluster {
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    pub fn is_worth_storing(&self) -> bool {
        self.len() >= MIN_PERIODS * self.period
    }

    fn middle(&self) -> usize {
        self.start + self.end
    }

    /// The one centre whose LMP can outgrow the cluster, if it is a centre of symmetry. The cluster
    /// never represents it (repair 14).
    pub fn central(&self) -> Option<usize> {
        Some(self.middle()).filter(|centre| centre % self.period == self.phase)
    }

    /// The centres of symmetry in `centres`.
    fn symmetries(&self, centres: Range<usize>) -> impl DoubleEndedIterator<Item = usize> + use<> {
        let offset = (self.phase + self.period - centres.start % self.period) % self.period;
        (centres.start + offset..centres.end).step_by(self.period)
    }

    /// The LMP at a centre of symmetry other than the middle. It ends where one arm leaves the run.
    fn member(&self, centre: usize) -> Palindrome {
        Palindrome { centre, len: (centre - 2 * self.start).min(2 * self.end - centre) }
    }

    /// The LMPs that it represents, from `min_len` up.
    pub fn members(self, min_len: usize) -> impl Iterator<Item = Palindrome> {
        let min_len = min_len.min(self.len());
        let centres = self.symmetries(2 * self.start + min_len..2 * self.end + 1 - min_len);
        centres
            .filter(move |&centre| centre != self.middle())
            .map(move |centre| self.member(centre))
    }

    pub fn represents(&self, lmp: Palindrome) -> bool {
        (2 * self.start..=2 * self.end).contains(&lmp.centre)
            && lmp.centre % self.period == self.phase
            && lmp.centre != self.middle()
            && self.member(lmp.centre) == lmp
    }

    /// The longest prefix that it represents and that ends by `end`.
    pub fn longest_prefix(&self, end: usize) -> Option<Palindrome> {
        let centres = 2 * self.start..self.middle().min(self.start + end + 1);
        self.symmetries(centres).next_back().map(|centre| self.member(centre))
    }

    /// The longest suffix that it represents and that starts no earlier than `start`.
    pub fn longest_suffix(&self, start: usize) -> Option<Palindrome> {
        let centres = (self.middle() + 1).max(start + self.end)..2 * self.end + 1;
        self.symmetries(centres).next().map(|centre| self.member(centre))
    }

    pub fn longest_member(&self) -> Palindrome {
        let ends = [self.longest_prefix(self.end), self.longest_suffix(self.start)];
        ends.into_iter().flatten().fold(Palindrome::NONE, Palindrome::better)
    }
}
