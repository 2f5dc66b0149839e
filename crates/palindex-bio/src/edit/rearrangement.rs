use std::ops::Range;

use palindex::{Alphabet, Error, Index};

/// An edit that lays stretches of the text in another order. It costs O(polylog n), however long
/// they are. Positions are those before the edit.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Rearrangement {
    /// Turns the range round, as [`Index::invert`] does.
    Invert(Range<usize>),
    /// Cuts out the range and puts it before the position, as [`Index::move_range`] does.
    Move(Range<usize>, usize),
    /// Inserts a copy of the range before the position, as [`Index::copy_range`] does.
    Copy(Range<usize>, usize),
    /// The same with the copy turned round, as [`Index::copy_inverted`] does.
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
