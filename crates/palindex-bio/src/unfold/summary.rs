//! How many reads fold, and where.

use std::fmt;

use super::SearchedRead;
use crate::report::folds::{self, BINS};

/// Counts of reads and their folds, in constant memory. It displays as a sentence.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct FoldSummary {
    reads: usize,
    folded: usize,
    /// The folds by their place in the read: of reads with one, and of reads with more.
    places: [[usize; BINS]; 2],
}

impl FoldSummary {
    /// Counts a read.
    pub fn add(&mut self, read: &SearchedRead) {
        self.reads += 1;
        self.folded += usize::from(!read.folds.is_empty());
        for fold in &read.folds {
            let bin = fold.position() as u64 * BINS as u64 / read.bases.len() as u64;
            self.places[usize::from(read.folds.len() > 1)][bin as usize] += 1;
        }
    }

    /// The number of reads so far.
    pub fn reads(&self) -> usize {
        self.reads
    }

    /// The number of reads that have a fold.
    pub fn folded(&self) -> usize {
        self.folded
    }

    /// Draws an SVG histogram of where in their reads the folds lie, with `caption` under its
    /// heading.
    pub fn to_svg(&self, caption: &str) -> String {
        folds::draw(&self.places, &self.to_string(), caption)
    }
}

impl fmt::Display for FoldSummary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { reads, folded, .. } = *self;
        let (share, plural) =
            (100.0 * folded as f64 / reads.max(1) as f64, if reads == 1 { "" } else { "s" });
        write!(formatter, "{reads} read{plural}, {folded} folded ({share:.2}%)")
    }
}
