//! Inverted repeats with bulges and any gap: exact within a span, and by seeds beyond it.
//!
//! Seeds find the repeats that are wider than the span. For the others, a sieve picks the few tiles
//! of the alignment matrix in which one may end, and those "hot" tiles are searched exactly, in
//! groups. Last, all repeats claim their pairs, the best first.

mod bases;
mod claims;
mod extend;
mod field;
mod groups;
mod probe;
mod repeat;
mod run;
mod scores;
mod seeds;
mod sieve;
mod stale;
#[cfg(test)]
mod tests;
mod tile_bases;

use fearless_simd::Level;

use crate::pool::MAX_THREADS;
use crate::{Dna, Error, Sequence};
use run::Job;
use scores::Scores;

pub use repeat::{InvertedRepeat, Step};

/// The options of a search for inverted repeats, whose arms may differ by mismatches and bulges.
///
/// The best repeat is taken first. It claims every pair of a base of its left arm with a base of
/// its right arm. Then the best repeat that uses no claimed pair is taken, and so on. So one arm
/// may have several partners, and repeats may nest.
///
/// ```
/// use palindex::{Dna, RepeatSearch, Sequence};
///
/// let bases = Sequence::<Dna>::new("aGGCACTCAGtTCCGATGCAcccTGCATCGGACTGAGTGCCa")?;
/// let found = RepeatSearch::new().min_score(40).run(&bases)?.repeats;
/// assert_eq!((found[0].left_arm(), found[0].right_arm()), (1..20, 23..41));
/// assert_eq!((found[0].score(), found[0].cigar()), (42, "10=1D8=".into()));
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct RepeatSearch {
    min_score: usize,
    max_gap: usize,
    min_arm: usize,
    min_identity: f64,
    scores: [u32; 3],
    exact_span: usize,
    seed: usize,
    max_copies: usize,
    max_period: usize,
    is_circular: bool,
    has_wobble: bool,
    skips_masked: bool,
    threads: usize,
    level: Level,
}

/// The result of a [`RepeatSearch`].
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Repeats {
    /// The repeats, sorted by start and then by end.
    pub repeats: Vec<InvertedRepeat>,
    /// Whether some seeds were skipped for having more copies than [`RepeatSearch::max_copies`].
    pub has_passed_seeds: bool,
    /// Whether the work was capped in a long tandem array, where every shift aligns. Some seeds
    /// there may not have been extended, and repeats may end near the exact span though they could
    /// go on.
    pub is_capped: bool,
}

impl RepeatSearch {
    /// A search for repeats that score 50 or more, with gaps of up to 2,000, on one thread.
    pub fn new() -> Self {
        Self {
            min_score: 50,
            max_gap: 2000,
            min_arm: 0,
            min_identity: 0.0,
            scores: Scores::USUAL,
            exact_span: 2000,
            seed: 24,
            max_copies: 5,
            max_period: 0,
            is_circular: false,
            has_wobble: false,
            skips_masked: false,
            threads: 1,
            level: Level::new(),
        }
    }

    /// Leaves out repeats with a lower score. A value of 0 counts as 1.
    pub fn min_score(self, score: usize) -> Self {
        Self { min_score: score.max(1), ..self }
    }

    /// Leaves out repeats with a longer gap, and limits the search for seeds to that distance.
    /// `usize::MAX` allows any gap.
    pub fn max_gap(self, bases: usize) -> Self {
        Self { max_gap: bases, ..self }
    }

    /// Leaves out repeats whose shorter arm has fewer bases. With a value of 400 or more, seeds in
    /// much shorter repeats are dropped after a quick test, which saves most of the time on a
    /// mammalian genome.
    pub fn min_arm(self, bases: usize) -> Self {
        Self { min_arm: bases, ..self }
    }

    /// Leaves out repeats whose [identity](InvertedRepeat::identity) is lower.
    pub fn min_identity(self, percent: f64) -> Self {
        Self { min_identity: percent, ..self }
    }

    /// Sets what a match adds, and what a mismatch and an unpaired base cost. Each must be from 1
    /// to 100, and the defaults are 3, 4 and 12. [`Self::check`] and [`Self::run`] refuse bad
    /// scores.
    pub fn scores(self, matched: u32, mismatch: u32, bulge: u32) -> Self {
        Self { scores: [matched, mismatch, bulge], ..self }
    }

    /// Sets the span, over both arms and the gap, up to which the search is exact. Every alignment
    /// that scores enough and spans at most this many bases is overlapped, in both arms, by a
    /// repeat of at least its score.
    ///
    /// The time grows in proportion to the span. The default is 2,000, a value above 2^24 counts as
    /// 2^24, and 0 leaves the whole search to seeds.
    pub fn exact_span(self, bases: usize) -> Self {
        Self { exact_span: bases, ..self }
    }

    /// Sets the length of a seed. A repeat wider than the exact span is found if it has this many
    /// matches in a row, none of them a wobble pair. The default is 24, and a value below 8 counts
    /// as 8.
    pub fn seed(self, bases: usize) -> Self {
        Self { seed: bases.max(8), ..self }
    }

    /// Lets the search skip a seed if 16 of its bases have more copies than this within the
    /// greatest gap. The default is 5.
    pub fn max_copies(self, copies: usize) -> Self {
        Self { max_copies: copies, ..self }
    }

    /// Leaves out a repeat if either arm is a tandem repeat, as
    /// [`Search::skip_tandem`](crate::Search::skip_tandem) defines it.
    pub fn skip_tandem(self, max_period: usize) -> Self {
        Self { max_period, ..self }
    }

    /// Starts no repeat in lower-case (soft-masked) bases, but still extends repeats through them.
    pub fn skip_masked(self, skips_masked: bool) -> Self {
        Self { skips_masked, ..self }
    }

    /// Joins the end of the sequence to its start. Two arms on a circle have a gap on each side.
    /// They are reported once, with the shorter gap between them.
    pub fn circular(self, is_circular: bool) -> Self {
        Self { is_circular, ..self }
    }

    /// Lets G pair with T or U.
    pub fn wobble(self, has_wobble: bool) -> Self {
        Self { has_wobble, ..self }
    }

    /// Shares the work among this many threads, up to 256. The result does not depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.clamp(1, MAX_THREADS), ..self }
    }

    /// A default [`Search`](crate::Search) with this search's `circular` and `wobble` settings.
    pub fn pairing(&self) -> crate::Search<Dna> {
        crate::Search::new().circular(self.is_circular).wobble(self.has_wobble)
    }

    /// Checks the scores without running a search. It fails as [`Self::run`] does.
    pub fn check(&self) -> Result<(), Error> {
        Scores::new(self.scores, self.has_wobble).map(drop)
    }

    /// Finds the repeats of `sequence`, in time that grows with its length times the exact span.
    ///
    /// # Errors
    ///
    /// [`Error::ScoreOutOfRange`] or [`Error::UnboundedScores`] if the scores cannot be used.
    pub fn run(&self, sequence: &Sequence<Dna>) -> Result<Repeats, Error> {
        self.run_watched(sequence, |_| Ok(()))
    }

    /// Finds the repeats as [`Self::run`] does, and calls `watch` from time to time with the share
    /// of the work that is done, from 0 to 1.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::run`] does, or with the first error from `watch`, which ends the search.
    pub fn run_watched<E: From<Error>>(
        &self,
        sequence: &Sequence<Dna>,
        mut watch: impl FnMut(f64) -> Result<(), E>,
    ) -> Result<Repeats, E> {
        Job::new(self, sequence)?.run(&mut watch)
    }
}

impl Default for RepeatSearch {
    fn default() -> Self {
        Self::new()
    }
}
