//! Inverted repeats with bulges and any gap: exact within a span, and by seeds beyond it.
//!
//! Seeds give the wide repeats. A sieve names the few tiles of cells in which a near one may end,
//! and those are searched exactly, in groups. Last, all of them claim their pairs, the best first.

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
/// The best repeat is taken first. It claims every pair of a base of its left arm with a base of its
/// right arm. Then the best that uses no claimed pair is taken, and so on. So one arm may have
/// several partners, and repeats may nest.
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
    /// By start, then by end.
    pub repeats: Vec<InvertedRepeat>,
    /// Whether some seeds were passed over for having more than [`RepeatSearch::max_copies`].
    pub has_passed_seeds: bool,
    /// Whether the work was capped in a long tandem array, where every shift aligns. Repeats there
    /// may end near the exact span though they could go on.
    pub is_capped: bool,
}

impl RepeatSearch {
    /// Repeats that score 50 or more, with gaps of up to 2,000, on one thread.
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

    /// The least score of a repeat, which is at least 1.
    pub fn min_score(self, score: usize) -> Self {
        Self { min_score: score.max(1), ..self }
    }

    /// Leaves out repeats with a longer gap, and looks no further for seeds. `usize::MAX` is any gap.
    pub fn max_gap(self, bases: usize) -> Self {
        Self { max_gap: bases, ..self }
    }

    /// Leaves out repeats whose shorter arm has fewer bases. From 400 on, seeds in much shorter
    /// repeats are dropped after a quick look, which saves most of the time on a mammal.
    pub fn min_arm(self, bases: usize) -> Self {
        Self { min_arm: bases, ..self }
    }

    /// Leaves out repeats whose [identity](InvertedRepeat::identity) is lower.
    pub fn min_identity(self, percent: f64) -> Self {
        Self { min_identity: percent, ..self }
    }

    /// What a match adds, and what a mismatch and an unpaired base cost: each from 1 to 100, and by
    /// default 3, 4 and 12.
    pub fn scores(self, matched: u32, mismatch: u32, bulge: u32) -> Self {
        Self { scores: [matched, mismatch, bulge], ..self }
    }

    /// Every alignment that scores enough and spans at most this many bases is overlapped, in both
    /// arms, by a repeat of at least its score. The time grows in proportion to it. It is 2,000 by
    /// default, and 0 leaves the search to seeds.
    pub fn exact_span(self, bases: usize) -> Self {
        Self { exact_span: bases, ..self }
    }

    /// A wider repeat is found if it has this many matches in a row, none of them a wobble pair. It
    /// is 24 by default, and at least 8.
    pub fn seed(self, bases: usize) -> Self {
        Self { seed: bases.max(8), ..self }
    }

    /// A seed may be passed over if 16 of its bases have more copies than this within the gap. It is
    /// 5 by default.
    pub fn max_copies(self, copies: usize) -> Self {
        Self { max_copies: copies, ..self }
    }

    /// As [`Search::skip_tandem`](crate::Search::skip_tandem).
    pub fn skip_tandem(self, max_period: usize) -> Self {
        Self { max_period, ..self }
    }

    /// Starts no repeat in lower-case bases, but follows one through them.
    pub fn skip_masked(self, skips_masked: bool) -> Self {
        Self { skips_masked, ..self }
    }

    /// Joins the end of the sequence to its start. Two arms are one repeat, which is read the way
    /// round that has the shorter gap.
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

    /// A search for exact hairpins that pairs bases and joins the ends as this one does.
    pub fn pairing(&self) -> crate::Search<Dna> {
        crate::Search::new().circular(self.is_circular).wobble(self.has_wobble)
    }

    /// The error that [`Self::run`] would give, without a sequence.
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

    /// As [`Self::run`], and tells `watch` from time to time which share of the work is done, from 0
    /// to 1. An error from it ends the search.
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
