//! A leaf of the rope: up to a kilobyte of text, its fingerprints and its longest palindrome.

use std::marker::PhantomData;
use std::ops::Range;

use fearless_simd::{Level, dispatch};
use triomphe::Arc;

use crate::alphabet::Alphabet;
use crate::fingerprint::{Base, FORWARD, Fingerprints, MIRRORED, Residue};
use crate::palindrome::Palindrome;
use crate::simd::{
    CACHE_LINE, LANES, MARGIN, Survivors, TABLE_BYTES, WINDOW, lanes_below, survivors,
};
use crate::sizes::{CHUNK_BYTES, SCAN_RADIUS};
use crate::tree::{self, Leaf, Spill, Summary};

/// The `best` of a chunk that has not been scanned. Its length is the greatest possible, so
/// `Tree::highest` finds such chunks.
pub const UNSCANNED: Palindrome = Palindrome { centre: 0, len: usize::MAX };

#[derive(Clone)]
#[repr(C)]
pub struct Chunk<A> {
    len: usize,
    /// The leftmost longest palindrome centred in this chunk, with lengths capped at `LONG`. Its
    /// centre is relative to the chunk; its arms may lie in the neighbours.
    pub best: Palindrome,
    fingerprints: Fingerprints,
    storage: [u32; TABLE_BYTES / 4],
    alphabet: PhantomData<A>,
}

impl<A: Alphabet> Chunk<A> {
    const CAPACITY: usize = CHUNK_BYTES / size_of::<A::Unit>();

    pub fn empty() -> Self {
        Self {
            len: 0,
            best: Palindrome::NONE,
            fingerprints: Fingerprints::default(),
            storage: [0; _],
            alphabet: PhantomData,
        }
    }

    /// Chunks that hold `parts` end to end.
    fn fill(mut parts: [&[A::Unit]; 3], base: &Base) -> Vec<Arc<Self>> {
        let len = parts.iter().map(|part| part.len()).sum();
        let next_chunk = |piece: Range<usize>| {
            let mut chunk = Self::empty();
            for part in &mut parts {
                let taken;
                (taken, *part) = part.split_at(part.len().min(piece.len() - chunk.len));
                let free = chunk.len..chunk.len + taken.len();
                chunk.len = free.end;
                chunk.room()[free].copy_from_slice(taken);
            }
            chunk.fingerprints = chunk.fingerprints_of(0..chunk.len, base);
            chunk.best = if len == 0 { Palindrome::NONE } else { UNSCANNED };
            Arc::new(chunk)
        };
        tree::even_pieces(len, Self::CAPACITY).map(next_chunk).collect()
    }

    /// A chunk of the symbols at `range`.
    pub fn part(&self, range: Range<usize>, base: &Base) -> Self {
        Arc::unwrap_or_clone(Self::fill([&self.units()[range], &[], &[]], base).remove(0))
    }

    #[inline]
    pub fn units(&self) -> &[A::Unit] {
        &bytemuck::cast_slice(&self.storage)[..self.len]
    }

    /// Starts to load the symbols that an edit at `offset` scans, and with `moves_tail` all after them.
    #[inline]
    pub fn prefetch_about(&self, offset: usize, moves_tail: bool) {
        let room: &[A::Unit] = bytemuck::cast_slice(&self.storage);
        let start = offset.saturating_sub(WINDOW / 2).min(room.len() - WINDOW);
        let end = if moves_tail { self.len.max(start + WINDOW) } else { start + WINDOW };
        // A processor drops hints when it has many at once, so one symbol of each cache line is read.
        let lines = room[start..end].iter().step_by(CACHE_LINE / size_of::<A::Unit>());
        std::hint::black_box(lines.fold(room[end - 1], |sum, &unit| sum ^ unit));
    }

    /// Whether a look inside this chunk alone shows that writing `changed` has left `best` as it was,
    /// and has made no long palindrome. That is so after most edits, which then need no other scan.
    #[inline]
    pub fn keeps_best(&self, changed: Range<usize>, level: Level) -> bool {
        let Some(start) = changed.start.checked_sub(SCAN_RADIUS + MARGIN) else { return false };
        let near = changed.start - SCAN_RADIUS..changed.end + SCAN_RADIUS;
        let Some(window) = self.units()[start..].first_chunk() else { return false };
        if near.len() > LANES || near.contains(&(self.best.centre / 2)) {
            return false;
        }
        let limit = Survivors { radius: SCAN_RADIUS, lanes: lanes_below(near.len()) };
        let [even, odd] =
            dispatch!(level, simd => survivors::<A, _>(simd, window, 0..WINDOW, [limit; 2]));
        (2 * even.radius).max(2 * odd.radius + 1) < self.best.len
    }

    /// Whether it holds `range`, and would be neither too full nor too empty with `added` symbols there.
    #[inline]
    pub fn has_room_for(&self, range: &Range<usize>, added: usize) -> bool {
        let len = (self.len + added).saturating_sub(range.len());
        range.end <= self.len && len <= Self::CAPACITY && !tree::is_underfull(len, Self::CAPACITY)
    }

    #[inline]
    fn room(&mut self) -> &mut [A::Unit] {
        bytemuck::cast_slice_mut(&mut self.storage)
    }

    #[inline]
    fn fingerprints_of(&self, range: Range<usize>, base: &Base) -> Fingerprints {
        [FORWARD, MIRRORED]
            .map(|way| base.fingerprint::<A>(way, bytemuck::cast_ref(&self.storage), range.clone()))
    }

    /// The fingerprint of the first `end` symbols, which reads at most half of the chunk.
    #[inline]
    pub fn prefix(&self, direction: usize, end: usize, base: &Base) -> Residue {
        if end <= self.len / 2 {
            base.fingerprint::<A>(direction, bytemuck::cast_ref(&self.storage), 0..end)
        } else {
            let rest =
                base.fingerprint::<A>(direction, bytemuck::cast_ref(&self.storage), end..self.len);
            self.fingerprints[direction] - rest
        }
    }

    /// Replaces `range` with `units`, and returns the chunks that it overflows into. `best` keeps
    /// its length and follows its centre, which stops at the edit if it is deleted.
    #[inline]
    pub fn splice(&mut self, range: Range<usize>, units: &[A::Unit], base: &Base) -> Spill<Self> {
        let len = self.len - range.len() + units.len();
        if len > Self::CAPACITY {
            return self.overflow(range, units, base);
        }
        let (written, growth) =
            (range.start..range.start + units.len(), len as isize - self.len as isize);
        let others = (!base.is_paused).then(|| self.fingerprints_without(&range, growth, base));
        if len != self.len {
            let tail = range.end..self.len;
            self.room().copy_within(tail, written.end);
            self.len = len;
            if self.best.centre >= 2 * range.end {
                self.best.centre = self.best.centre.wrapping_add_signed(2 * growth);
            } else if self.best.centre >= 2 * range.start {
                self.best.centre = (2 * range.start).min((2 * len).saturating_sub(1));
            }
            if len == 0 {
                self.best = Palindrome::NONE;
            }
        }
        self.room()[written.clone()].copy_from_slice(units);
        if let Some(others) = others {
            let added = self.fingerprints_of(written, base);
            self.fingerprints = [FORWARD, MIRRORED].map(|way| others[way] + added[way]);
        }
        Spill::default()
    }

    /// The fingerprints of the symbols outside `range`, once those after it have moved by `growth`.
    #[inline]
    fn fingerprints_without(
        &self,
        range: &Range<usize>,
        growth: isize,
        base: &Base,
    ) -> Fingerprints {
        let removed = self.fingerprints_of(range.clone(), base);
        let others = [FORWARD, MIRRORED].map(|way| self.fingerprints[way] - removed[way]);
        if growth == 0 {
            return others;
        }
        [FORWARD, MIRRORED].map(|way| {
            let head = self.prefix(way, range.start, base);
            head + (others[way] - head) * base.shift(way, growth)
        })
    }

    #[cold]
    fn overflow(&mut self, range: Range<usize>, units: &[A::Unit], base: &Base) -> Spill<Self> {
        let parts = [&self.units()[..range.start], units, &self.units()[range.end..]];
        let mut chunks = Self::fill(parts, base);
        *self = Arc::unwrap_or_clone(chunks.remove(0));
        chunks.into()
    }

    #[cfg(test)]
    pub fn check(&self, base: &Base) {
        assert!(self.len <= Self::CAPACITY);
        assert!(base.is_paused || self.fingerprints == self.fingerprints_of(0..self.len, base));
    }
}

impl<A: Alphabet> Leaf for Chunk<A> {
    type Sum = Fingerprints;

    #[inline]
    fn summary(&self) -> Summary<Fingerprints> {
        Summary { width: self.len, peak: self.best.len, sum: self.fingerprints }
    }

    #[inline]
    fn is_underfull(&self) -> bool {
        tree::is_underfull(self.len, Self::CAPACITY)
    }

    fn join(&self, right: &Self, base: &Base) -> Vec<Arc<Self>> {
        Self::fill([self.units(), right.units(), &[]], base)
    }
}
