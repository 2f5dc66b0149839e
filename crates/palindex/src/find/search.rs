//! The options of a search for palindromes and hairpins.

use std::marker::PhantomData;

use fearless_simd::Level;

use super::pairing::Pairing;
use super::plan::Plan;
use super::view::View;
use super::{Feed, Hit, Hits, Sequence};
use crate::pool::MAX_THREADS;
use crate::{Alphabet, Dna};

/// The options of a search for palindromes and hairpins.
///
/// Consider the pairs of positions outward from one centre, which is on a symbol or between two. A
/// [`Hit`] is a stretch of those pairs whose innermost and outermost pair both match, that has at
/// most [`mismatches`](Self::mismatches) mismatched pairs, and that lies in no larger such stretch.
/// A centre may have several hits. Arms are never cut short, and the gap does not count towards the
/// mismatches.
///
/// ```
/// use palindex::{Dna, Search, Sequence};
///
/// let bases = Sequence::<Dna>::new("ccGCATAGGCttttGCCAATGCcc")?;
/// let search = Search::new().min_arm(8).max_gap(10).mismatches(1);
/// let hits: Vec<_> = search.hits(&bases).collect();
/// assert_eq!((hits.len(), hits[0].left_arm(), hits[0].mismatches()), (1, 2..10, 1));
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Search<A: Alphabet> {
    pub(super) min_arm: usize,
    pub(super) max_arm: usize,
    pub(super) min_gap: usize,
    pub(super) max_gap: usize,
    pub(super) mismatches: usize,
    pub(super) max_period: usize,
    pub(super) skips_nested: bool,
    pub(super) is_circular: bool,
    pub(super) pairing: Pairing,
    pub(super) threads: usize,
    pub(super) level: Level,
    alphabet: PhantomData<A>,
}

impl<A: Alphabet> Search<A> {
    /// A search for arms of 10 or more symbols, with no gap and no mismatch, on one thread.
    pub fn new() -> Self {
        Self {
            min_arm: 10,
            max_arm: usize::MAX,
            min_gap: 0,
            max_gap: 0,
            mismatches: 0,
            max_period: 0,
            skips_nested: false,
            is_circular: false,
            pairing: Pairing::default(),
            threads: 1,
            level: Level::new(),
            alphabet: PhantomData,
        }
    }

    /// Leaves out hits with shorter arms. A value of 0 counts as 1.
    pub fn min_arm(self, symbols: usize) -> Self {
        Self { min_arm: symbols.max(1), ..self }
    }

    /// Leaves out hits with longer arms. It does not cut them.
    pub fn max_arm(self, symbols: usize) -> Self {
        Self { max_arm: symbols, ..self }
    }

    /// Leaves out hits with a shorter gap.
    pub fn min_gap(self, symbols: usize) -> Self {
        Self { min_gap: symbols, ..self }
    }

    /// Leaves out hits with a longer gap. The middle symbol of `level` is a gap of 1.
    pub fn max_gap(self, symbols: usize) -> Self {
        Self { max_gap: symbols, ..self }
    }

    /// Allows this many pairs of a hit not to match.
    pub fn mismatches(self, pairs: usize) -> Self {
        Self { mismatches: pairs, ..self }
    }

    /// Leaves out a hit if either arm is a tandem repeat: two or more copies of a unit of at most
    /// `max_period` symbols, perhaps followed by part of another. The case of bases does not
    /// matter, and U counts as T.
    pub fn skip_tandem(self, max_period: usize) -> Self {
        Self { max_period, ..self }
    }

    /// Leaves out a hit whose left and right arm lie in the left and right arm of another that is
    /// reported.
    pub fn skip_nested(self, skips_nested: bool) -> Self {
        Self { skips_nested, ..self }
    }

    /// Joins the end of the sequence to its start. A hit goes round at most once.
    pub fn circular(self, is_circular: bool) -> Self {
        Self { is_circular, ..self }
    }

    /// Shares the work among this many threads, up to 256. The hits do not depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.clamp(1, MAX_THREADS), ..self }
    }

    /// The greatest gap, as set by [`Self::max_gap`].
    pub fn gap_limit(&self) -> usize {
        self.max_gap
    }

    /// The most mismatches in a hit, as set by [`Self::mismatches`].
    pub fn mismatch_limit(&self) -> usize {
        self.mismatches
    }

    /// Whether the sequence is taken as a circle, as set by [`Self::circular`].
    pub fn is_circular(&self) -> bool {
        self.is_circular
    }

    /// Converts these options to the alphabet `B`. Returns `None` if [`Search::iupac`] or
    /// [`Search::wobble`] is on and `B` is not DNA.
    ///
    /// ```
    /// # use palindex::{Dna, Search, Text};
    /// assert!(Search::<Dna>::new().min_arm(3).for_alphabet::<Text>().is_some());
    /// assert!(Search::<Dna>::new().wobble(true).for_alphabet::<Text>().is_none());
    /// ```
    pub fn for_alphabet<B: Alphabet>(&self) -> Option<Search<B>> {
        (B::COMPLEMENTARY || !self.pairing.is_loose::<A>()).then_some(Search {
            min_arm: self.min_arm,
            max_arm: self.max_arm,
            min_gap: self.min_gap,
            max_gap: self.max_gap,
            mismatches: self.mismatches,
            max_period: self.max_period,
            skips_nested: self.skips_nested,
            is_circular: self.is_circular,
            pairing: self.pairing,
            threads: self.threads,
            level: self.level,
            alphabet: PhantomData,
        })
    }

    /// The hits of `sequence`, by start and then end. After one quick pass over the text, they are
    /// found as they are asked for, so memory does not grow with their number.
    ///
    /// Apart from the work for each hit, the time is linear in the length of the text, and grows
    /// with [`Self::max_gap`].
    pub fn hits(&self, sequence: &Sequence<A>) -> Hits<A> {
        Hits::new(Plan::new(self, sequence), Vec::new())
    }

    /// Starts a search of a text that begins with `start` and is still being read. It gives the
    /// same hits as [`Self::hits`]. Unless the search is circular, any threads besides the caller's
    /// scan the text as it arrives.
    ///
    /// ```
    /// # use palindex::{Dna, Search, Sequence};
    /// let mut feed = Search::<Dna>::new().min_arm(3).threads(2).feed(Sequence::default());
    /// feed.push("ccGAA")?;
    /// feed.push("TTCcc")?;
    /// let (bases, mut hits) = feed.finish();
    /// assert_eq!(bases.slice(hits.next().unwrap().left_arm())?, b"GAA");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn feed(&self, start: Sequence<A>) -> Feed<A> {
        Feed::new(self, start)
    }

    /// Whether the symbols at two positions match in this search. A position past the end matches
    /// nothing, unless the search is circular.
    ///
    /// ```
    /// # use palindex::{Dna, Search, Sequence};
    /// let bases = Sequence::<Dna>::new("GU")?;
    /// assert!(!Search::new().pairs(&bases, 0, 1));
    /// assert!(Search::new().wobble(true).pairs(&bases, 0, 1));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn pairs(&self, sequence: &Sequence<A>, left: usize, right: usize) -> bool {
        let units = sequence.units();
        let unit = |position: usize| {
            units.get(if self.is_circular { position.checked_rem(units.len())? } else { position })
        };
        unit(left).zip(unit(right)).is_some_and(|(&l, &r)| self.pairing.pairs::<A>(l, r))
    }

    /// Whether a hit that was found without filters passes them all, but for `skip_nested`.
    pub(super) fn accepts(&self, view: &View<A>, hit: &Hit) -> bool {
        (self.min_arm..=self.max_arm).contains(&hit.arm)
            && hit.gap() >= self.min_gap
            && !self.has_tandem_arm(view, hit)
    }

    #[inline]
    pub(super) fn has_tandem_arm(&self, view: &View<A>, hit: &Hit) -> bool {
        self.max_period > 0
            && (view.is_tandem(hit.left_arm(), self.max_period)
                || view.is_tandem(hit.right_arm(), self.max_period))
    }

    /// Clamps the options to what a text of `len` symbols can use, so that sums of options and
    /// positions cannot overflow.
    pub(super) fn within(&self, len: usize) -> Self {
        let [min_arm, min_gap] = [self.min_arm, self.min_gap].map(|least| least.min(len + 1));
        let [max_gap, mismatches] = [self.max_gap, self.mismatches].map(|most| most.min(len));
        Self { min_arm, min_gap, max_gap, mismatches, ..self.clone() }
    }
}

impl Search<Dna> {
    /// Lets ambiguity codes other than N pair where their bases could.
    pub fn iupac(self, iupac: bool) -> Self {
        Self { pairing: Pairing { iupac, ..self.pairing }, ..self }
    }

    /// Lets G pair with T or U.
    pub fn wobble(self, wobble: bool) -> Self {
        Self { pairing: Pairing { wobble, ..self.pairing }, ..self }
    }
}

impl<A: Alphabet> Default for Search<A> {
    fn default() -> Self {
        Self::new()
    }
}
