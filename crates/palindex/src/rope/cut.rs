//! Cutting and joining ropes. The caller then passes each new end or seam to `scan_about`.

use std::ops::Range;
use std::sync::Arc;

use super::Rope;
use crate::alphabet::Alphabet;
use crate::fingerprint::Base;
use crate::sizes::BUILD_BLOCK;

impl<A: Alphabet> Rope<A> {
    pub fn shared_base(&self) -> Arc<Base> {
        Arc::clone(&self.base)
    }

    /// Drops all but `range`, which is not empty.
    pub fn keep(&mut self, range: Range<usize>) {
        self.chunks = self.chunks.part(range.clone(), &self.base, |chunk, start| {
            let len = chunk.units().len();
            let kept = range.start.saturating_sub(start)..len.min(range.end - start);
            (kept.len() < len).then(|| chunk.part(kept, &self.base))
        });
    }

    /// Appends `right`. Neither rope may be empty, and they must have the same fingerprint base.
    pub fn followed_by(self, right: Self) -> Self {
        Self { chunks: self.chunks.followed_by(right.chunks, &self.base), ..self }
    }

    /// Maps each block of the text with `make`, and joins the results with `combine`. Copies of a
    /// block that share memory are mapped once.
    pub fn fold<T: Clone>(
        &self,
        make: impl Fn(Range<usize>) -> T,
        combine: impl Fn(T, T) -> T,
    ) -> T {
        self.chunks.fold(BUILD_BLOCK, make, combine)
    }
}
