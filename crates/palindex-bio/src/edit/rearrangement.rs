use std::ops::Range;

use palindex::{Alphabet, Error, Index};

/// An edit that inverts, moves or copies a range of the text. It costs O(polylog n), however long
/// the range is. Positions are those before the edit.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Rearrangement {
    /// Reverses the range, and complements it in DNA, as [`Index::invert`] does.
    Invert(Range<usize>),
    /// Cuts out the range and puts it before the position, as [`Index::move_range`] does.
    Move(Range<usize>, usize),
    /// Inserts a copy of the range before the position, as [`Index::copy_range`] does.
    Copy(Range<usize>, usize),
    /// Inserts an inverted copy of the range before the position, as [`Index::copy_inverted`] does.
    CopyInverted(Range<usize>, usize),
}

impl Rearrangement {
    pub(super) fn apply<A: Alphabet>(self, index: &mut Index<A>) -> Result<(), Error> {
        match self {
            Self::Invert(range) => index.invert(range),
            Self::Move(range, position) => index.move_range(range, position),
            Self::Copy(range, position) => index.copy_range(range, position),
            Self::CopyInverted(range, position) => index.copy_inverted(range, position),
        }
    }
}
