//! Reading the rope near the place that was read last.

use std::ops::Range;

use super::{Chunk, Rope};
use crate::alphabet::Alphabet;
use crate::simd::prefetch;

#[derive(Clone)]
pub struct Cursor<'a, A: Alphabet> {
    pub rope: &'a Rope<A>,
    pub start: usize,
    pub chunk: &'a Chunk<A>,
}

impl<'a, A: Alphabet> Cursor<'a, A> {
    #[inline]
    pub fn new(rope: &'a Rope<A>, position: usize) -> Self {
        let (start, chunk) = rope.chunks.leaf_at(position);
        Self::at(rope, start, chunk)
    }

    #[inline]
    pub fn at(rope: &'a Rope<A>, start: usize, chunk: &'a Chunk<A>) -> Self {
        Self { rope, start, chunk }
    }

    /// The positions of the present chunk.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.chunk.units().len()
    }

    #[inline]
    fn seek(&mut self, position: usize) {
        if !self.span().contains(&position) {
            *self = Self::new(self.rope, position);
            prefetch(self.chunk);
        }
    }

    /// The text from `position` to the end of its chunk: at least one symbol.
    #[inline]
    pub fn after(&mut self, position: usize) -> &'a [A::Unit] {
        self.seek(position);
        &self.chunk.units()[position - self.start..]
    }

    /// The text up to `position` from the start of a chunk: at least one symbol.
    #[inline]
    pub fn before(&mut self, position: usize) -> &'a [A::Unit] {
        self.seek(position - 1);
        &self.chunk.units()[..position - self.start]
    }
}
