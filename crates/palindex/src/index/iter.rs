//! The symbols of an index, one by one.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use crate::{Alphabet, Index};

/// An iterator over the symbols of an index, from [`Index::iter`].
#[derive(Clone)]
pub struct Iter<'a, A: Alphabet> {
    index: &'a Index<A>,
    positions: Range<usize>,
    /// The chunk that was read last from each end, and where it starts.
    chunks: [(usize, &'a [A::Unit]); 2],
}

impl<'a, A: Alphabet> Iter<'a, A> {
    pub(super) fn new(index: &'a Index<A>) -> Self {
        Self { index, positions: 0..index.len(), chunks: [(0, &[]); 2] }
    }

    #[inline]
    fn read(&mut self, end: usize, position: usize) -> A::Symbol {
        let chunk = &mut self.chunks[end];
        if position.wrapping_sub(chunk.0) >= chunk.1.len() {
            *chunk = self.index.rope.chunk_at(position);
        }
        A::symbol(chunk.1[position - chunk.0])
    }
}

impl<A: Alphabet> Iterator for Iter<'_, A> {
    type Item = A::Symbol;

    #[inline]
    fn next(&mut self) -> Option<A::Symbol> {
        self.positions.next().map(|position| self.read(0, position))
    }

    fn nth(&mut self, skipped: usize) -> Option<A::Symbol> {
        self.positions.nth(skipped).map(|position| self.read(0, position))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<A: Alphabet> DoubleEndedIterator for Iter<'_, A> {
    #[inline]
    fn next_back(&mut self) -> Option<A::Symbol> {
        self.positions.next_back().map(|position| self.read(1, position))
    }
}

impl<A: Alphabet> ExactSizeIterator for Iter<'_, A> {}

impl<A: Alphabet> FusedIterator for Iter<'_, A> {}

impl<'a, A: Alphabet> IntoIterator for &'a Index<A> {
    type Item = A::Symbol;
    type IntoIter = Iter<'a, A>;

    fn into_iter(self) -> Iter<'a, A> {
        self.iter()
    }
}

impl<A: Alphabet> fmt::Debug for Iter<'_, A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Iter").field("positions", &self.positions).finish_non_exhaustive()
    }
}
