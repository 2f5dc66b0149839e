//! The text, and everything about palindromes shorter than `LONG`.
//!
//! Short palindromes are too many to store and cheap to find again, so each chunk remembers only
//! its longest. Invariant: a chunk's `best` and fingerprints are those of the present text.

mod block;
mod chunk;
mod cursor;
mod cut;
mod reach;
mod scan;

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use crate::alphabet::Alphabet;
use crate::fingerprint::Base;
use crate::palindrome::Palindrome;
use crate::simd;
use crate::sizes::{LONG, LOOKAHEAD, SCAN_RADIUS};
use crate::tree::{Spill, Tree};
use block::Block;
use chunk::{Chunk, UNSCANNED};
use cursor::Cursor;

pub use reach::Arms;

#[derive(Clone)]
pub struct Rope<A: Alphabet> {
    chunks: Tree<Chunk<A>>,
    base: Arc<Base>,
}

impl<A: Alphabet> Rope<A> {
    pub fn new(base: Arc<Base>) -> Self {
        Self { chunks: Tree::new(Chunk::empty()), base }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.chunks.summary().width
    }

    #[inline]
    pub fn base(&self) -> &Base {
        &self.base
    }

    /// Makes all later edits skip the fingerprints. Only building a new rope brings them back.
    pub fn pause_fingerprints(&mut self) {
        self.base = self.base.paused(true);
    }

    /// The text at `range`, chunk by chunk.
    pub fn pieces(&self, range: Range<usize>) -> impl Iterator<Item = &[A::Unit]> {
        self.chunks.leaves(range.clone()).map(move |(start, chunk)| {
            let units = chunk.units();
            &units[range.start.saturating_sub(start)..units.len().min(range.end - start)]
        })
    }

    /// The symbol at `position`, whose path should have been loaded.
    #[inline]
    pub fn unit(&self, position: usize) -> A::Unit {
        let (start, chunk) = self.chunks.cached_leaf_at(position);
        chunk.units()[position - start]
    }

    /// The chunk that has `position`, and where it starts.
    pub fn chunk_at(&self, position: usize) -> (usize, &[A::Unit]) {
        let (start, chunk) = self.chunks.leaf_at(position);
        (start, chunk.units())
    }

    /// Returns a closure that prefetches, on each call, one more level of the nodes that an edit at
    /// `position` will touch. The closure returns whether another level is left.
    #[inline]
    pub fn prefetcher(&self, position: usize) -> impl FnMut() -> bool {
        let mut path = self.chunks.prefetcher(position.saturating_sub(LONG)..position + LONG);
        move || path.step()
    }

    /// Starts to load what edits at `positions` will touch. If they may change the length, that
    /// includes the rest of each chunk.
    pub fn prefetch_all(&self, positions: &[usize], moves_tails: bool) {
        self.chunks.prefetch_paths(positions, &self.base, |chunk, offset| {
            chunk.prefetch_about(offset, moves_tails)
        });
    }

    /// If `units` replaced `range`, how many symbols would pair as they did before: read forwards
    /// from its start, and backwards from its end. It looks no further than `LOOKAHEAD`.
    #[inline]
    pub fn unchanged_by(&self, range: &Range<usize>, units: &[A::Unit]) -> [usize; 2] {
        let mut cursor = Cursor::new(self, range.start);
        let (mut old, new_end) = (|position| cursor.after(position)[0], range.start + units.len());
        let mut is_same = |old_position: usize, new_position: usize| {
            let new = match new_position.checked_sub(range.start) {
                None => old(new_position),
                Some(offset) => units
                    .get(offset)
                    .copied()
                    .unwrap_or_else(|| old(new_position - new_end + range.end)),
            };
            simd::key::<A>(old(old_position)) == simd::key::<A>(new)
        };
        let after = self.len() - range.end + range.len().min(units.len());
        let forwards =
            (range.start..).take(after.min(LOOKAHEAD)).take_while(|&at| is_same(at, at)).count();
        let backwards = (0..range.end).rev().zip((0..new_end).rev()).take(LOOKAHEAD);
        [forwards, backwards.take_while(|&(old, new)| is_same(old, new)).count()]
    }

    /// Replaces `range` with `units`. Passes to `on_long`, in order, the centres of long palindromes
    /// in the new symbols or within `SCAN_RADIUS` of them: a range, and how many are spread over it.
    #[inline]
    pub fn splice(
        &mut self,
        range: Range<usize>,
        units: &[A::Unit],
        on_long: impl FnMut(RangeInclusive<usize>, usize),
    ) {
        let base = &*self.base;
        let mut is_settled = false;
        let in_place = |chunk: &mut Chunk<A>, start: usize| {
            let range = range.start - start..range.end - start;
            let written = range.start..range.start + units.len();
            let fits = chunk.has_room_for(&range, units.len())
                && chunk.splice(range, units, base).is_empty();
            is_settled = fits && chunk.keeps_best(written, base.level);
            fits
        };
        let growth = units.len() as isize - range.len() as isize;
        if !(base.is_paused && self.chunks.edit_in_place(range.start, growth, in_place)) {
            self.chunks.edit(range.clone(), base, |chunk, start| {
                let end = chunk.units().len().min(range.end - start);
                let units = if start <= range.start { units } else { &[] };
                chunk.splice(range.start.saturating_sub(start)..end, units, base)
            });
        }
        if !is_settled {
            self.scan_about(range.start..range.start + units.len(), on_long);
        }
    }

    /// Updates each chunk's `best` after a change at `changed`, and passes the centres of the long
    /// palindromes near it to `on_long`.
    #[inline]
    pub fn scan_about(
        &mut self,
        changed: Range<usize>,
        mut on_long: impl FnMut(RangeInclusive<usize>, usize),
    ) {
        let mut on_long = |block: Block| block.for_each_progression(&mut on_long);
        let mut near =
            changed.start.saturating_sub(SCAN_RADIUS)..self.len().min(changed.end + SCAN_RADIUS);
        while !near.is_empty() {
            near.start = self.rescan(near.clone(), &mut on_long);
        }
        while self.chunks.summary().peak == UNSCANNED.len {
            let (start, _) = self.chunks.highest();
            self.rescan(start..start, &mut on_long);
        }
    }

    /// Mends the `best` of the chunk in which `near` starts, given that no capped length outside
    /// `near` has changed. Returns where the chunk ends.
    #[inline]
    fn rescan(&mut self, near: Range<usize>, on_long: &mut dyn FnMut(Block)) -> usize {
        let (start, chunk) = self.chunks.cached_leaf_at(near.start);
        let cursor = Cursor::at(self, start, chunk);
        let (span, text) = (cursor.span(), 0..self.len());
        let old = cursor.chunk.best.moved(2 * span.start);
        let centres = 2 * near.start..2 * near.end.min(span.end);
        let mut best = cursor.scan(centres.clone(), &text, LONG, on_long);
        let was_near = centres.contains(&old.centre);
        if old.len == UNSCANNED.len || (was_near && best.len < old.len) {
            for others in [2 * span.start..centres.start, centres.end..2 * span.end] {
                best = best.better(cursor.scan(others, &text, LONG, &mut |_| {}));
            }
        } else if !was_near {
            best = best.better(old);
        }
        best.centre = best.centre.max(2 * span.start);
        if best != old {
            self.chunks.edit(span.start..span.start, &self.base, |chunk, _| {
                chunk.best = Palindrome { centre: best.centre - 2 * span.start, ..best };
                Spill::default()
            });
        }
        span.end
    }

    /// The longest palindrome, if none is long.
    #[inline]
    pub fn longest(&self) -> Palindrome {
        let (start, chunk) = self.chunks.highest();
        chunk.best.moved(2 * start)
    }

    /// The longest palindrome at `centres` that lies within `text`, if none of them is long.
    pub fn longest_in(&self, centres: &Range<usize>, text: &Range<usize>) -> Palindrome {
        let uncut = centres.start.max(2 * text.start + LONG).div_ceil(2)
            ..centres.end.min((2 * text.end).saturating_sub(LONG)) / 2;
        let mut best = Palindrome::NONE;
        let scan_border = |start: usize, chunk: &Chunk<A>| {
            let end = start + chunk.units().len();
            let centres = centres.start.max(2 * start)..centres.end.min(2 * end);
            best =
                best.better(Cursor::at(self, start, chunk).scan(centres, text, LONG, &mut |_| {}));
        };
        let positions = centres.start / 2..centres.end.div_ceil(2);
        match self.chunks.highest_within(uncut, positions, scan_border) {
            Some((start, chunk)) => best.better(chunk.best.moved(2 * start)),
            None => best,
        }
    }

    /// The maximal palindromes from `min_len` up that are not long, in the order of their centres.
    pub fn short_palindromes(&self, min_len: usize) -> impl Iterator<Item = Palindrome> {
        let chunks = (min_len < LONG).then(|| self.chunks.leaves_reaching(min_len));
        chunks.into_iter().flatten().flat_map(move |(start, chunk)| {
            let (cursor, mut centres) = (Cursor::at(self, start, chunk), Vec::new());
            let all = 2 * start..2 * cursor.span().end;
            cursor
                .scan(all, &(0..self.len()), min_len, &mut |block| centres.extend(block.centres()));
            let mut arms = Arms::new(self, start);
            let grown =
                centres.into_iter().map(move |centre| arms.grow_from_centre(centre, SCAN_RADIUS));
            grown.filter(|found| found.len < LONG)
        })
    }

    /// Checks the invariants, given the true length at each centre.
    #[cfg(test)]
    pub fn check(&self, lengths: &[usize]) {
        self.chunks.check(&self.base);
        for (start, chunk) in self.chunks.leaves_reaching(0) {
            chunk.check(&self.base);
            let capped = |centre| Palindrome { centre, len: lengths[2 * start + centre].min(LONG) };
            let centres = 0..2 * chunk.units().len();
            let best = centres.map(capped).fold(Palindrome::NONE, Palindrome::better);
            assert_eq!((chunk.best.centre, chunk.best.len), (best.centre, best.len));
        }
    }
}
