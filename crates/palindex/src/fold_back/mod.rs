//! Finding where a long read turns and continues as its own reverse complement.
//!
//! Chains of short matching words suggest a turn. Its arms are aligned inward, and outward until
//! they are long enough. A turn is kept as a fold if one of its arms reaches an end of the read or
//! another turn that is kept.

mod arms;
mod codes;
mod seeds;
mod tandem;
#[cfg(test)]
mod tests;
mod turns;
mod wavefront;

use std::ops::Range;

/// The options of a search for the places where a read or contig folds back on itself, as after a
/// missed adapter or whole-genome amplification.
///
/// A genome has inverted repeats of its own, so a fold must pass three more tests. Its gap must be
/// small compared with its arms. One arm must reach an end of the read or another fold. And the
/// arms must not be just a tandem repeat. Their identity may be as low as 70%.
///
/// ```
/// use palindex::FoldBackSearch;
///
/// let read = "cttaGATTACAGGCTCAACGTCTGAGCATCGGTTAGCC aa GGCTAACCGATGCTCAGACGTTGAGCCTGTAATC";
/// let folds = FoldBackSearch::new().min_arm(30).run(read.replace(' ', ""));
/// assert_eq!((folds[0].position(), folds[0].arm(), folds[0].gap()), (39, 34, 2));
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct FoldBackSearch {
    min_arm: usize,
}

impl FoldBackSearch {
    /// A search for folds with arms of 500 bases or more.
    pub fn new() -> Self {
        Self { min_arm: 500 }
    }

    /// Sets the least length of the shorter arm. A value below 20 counts as 20, since shorter arms
    /// are common by chance.
    pub fn min_arm(self, bases: usize) -> Self {
        Self { min_arm: bases.max(20) }
    }

    /// The folds of `read` from left to right, in time about linear in its length and in under a
    /// megabyte of memory. Letter case is ignored, U is T, and any other byte pairs with nothing.
    pub fn run(&self, read: impl AsRef<[u8]>) -> Vec<FoldBack> {
        turns::folds(read.as_ref(), self.min_arm)
    }
}

impl Default for FoldBackSearch {
    fn default() -> Self {
        Self::new()
    }
}

/// A place where a read folds back, with the two arms that align around it.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct FoldBack {
    left_arm: Range<usize>,
    right_arm: Range<usize>,
    matches: usize,
    differences: usize,
}

impl FoldBack {
    /// The middle of the gap, where the read should be cut.
    pub fn position(&self) -> usize {
        self.left_arm.end + self.gap() / 2
    }

    /// The positions of the arm before the turn. Once the arms are long enough, they are extended
    /// no further than the next fold on either side.
    pub fn left_arm(&self) -> Range<usize> {
        self.left_arm.clone()
    }

    /// The positions of the arm after the turn.
    pub fn right_arm(&self) -> Range<usize> {
        self.right_arm.clone()
    }

    /// The length of the shorter arm.
    pub fn arm(&self) -> usize {
        self.left_arm.len().min(self.right_arm.len())
    }

    /// The number of bases between the arms, such as those of an adapter.
    pub fn gap(&self) -> usize {
        self.right_arm.start - self.left_arm.end
    }

    /// The percentage of the steps of the arms' alignment that are matches. A stretch that does not
    /// align counts as differences.
    pub fn identity(&self) -> f64 {
        100.0 * self.matches as f64 / (self.matches + self.differences).max(1) as f64
    }
}
