//! The two places that a search can read its text from.

use super::Sequence;
use crate::Alphabet;
use crate::fingerprint::{Base, Residue};
use crate::rope::Rope;

pub enum Store<'a, A: Alphabet> {
    Flat(&'a Sequence<A>),
    Rope(&'a Rope<A>),
}

impl<'a, A: Alphabet> Store<'a, A> {
    #[inline]
    pub fn len(self) -> usize {
        match self {
            Self::Flat(sequence) => sequence.len(),
            Self::Rope(rope) => rope.len(),
        }
    }

    /// The start and the symbols of a contiguous slice that holds `position`.
    #[inline]
    pub fn stretch_at(self, position: usize) -> (usize, &'a [A::Unit]) {
        match self {
            Self::Flat(sequence) => (0, sequence.units()),
            Self::Rope(rope) => rope.chunk_at(position),
        }
    }

    #[inline]
    pub fn base(self) -> &'a Base {
        match self {
            Self::Flat(sequence) => sequence.prefixes().base(),
            Self::Rope(rope) => rope.base(),
        }
    }

    /// The fingerprint of the first `end` symbols.
    #[inline]
    pub fn prefix(self, direction: usize, end: usize) -> Residue {
        match self {
            Self::Flat(sequence) => {
                sequence.prefixes().up_to::<A>(sequence.units(), direction, end)
            }
            Self::Rope(rope) => rope.locate(direction, end)(),
        }
    }
}

impl<A: Alphabet> Clone for Store<'_, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A: Alphabet> Copy for Store<'_, A> {}
