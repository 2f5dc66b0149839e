//! A text made of pieces of a stored one, so that a circle can be unrolled or an edit tried without
//! a copy.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::Sequence;
use super::store::Store;
use super::tandem::Runs;
use crate::Alphabet;

/// A circle is laid out this many times, so that the middle copy has a whole turn on each side.
const TURNS: usize = 3;

#[derive(Clone, Copy)]
pub struct Piece {
    /// The piece's start in the view.
    pub start: usize,
    len: usize,
    /// The piece's start in the store, or `None` for the symbols that an edit added.
    origin: Option<usize>,
}

impl Piece {
    #[inline]
    pub fn end(&self) -> usize {
        self.start + self.len
    }

    /// Where `position` of the view lies in the store.
    #[inline]
    pub fn trace(&self, position: usize) -> Option<usize> {
        Some(self.origin? + position - self.start)
    }
}

pub struct View<'a, A: Alphabet> {
    pub store: Store<'a, A>,
    added: &'a [A::Unit],
    pieces: ArrayVec<Piece, { 3 * TURNS }>,
    /// The most symbols that a hit may span.
    pub turn: usize,
    /// The cache of periodic runs when the store is a rope, which has no such cache itself.
    pub runs: Runs,
}

impl<'a, A: Alphabet> View<'a, A> {
    pub fn whole(sequence: &'a Sequence<A>) -> Self {
        Self::new(Store::Flat(sequence), false)
    }

    pub fn new(store: Store<'a, A>, is_circular: bool) -> Self {
        Self::edited(store, is_circular, 0..0, &[])
    }

    /// A view of `store` with `added` in the place of `site`.
    pub fn edited(
        store: Store<'a, A>,
        is_circular: bool,
        site: Range<usize>,
        added: &'a [A::Unit],
    ) -> Self {
        let parts =
            [(site.start, Some(0)), (added.len(), None), (store.len() - site.end, Some(site.end))];
        Self::of_parts(store, added, &parts, if is_circular { TURNS } else { 1 })
    }

    /// A linear view of only the symbols at `range`.
    pub fn part(store: Store<'a, A>, range: Range<usize>) -> Self {
        Self::of_parts(store, &[], &[(range.len(), Some(range.start))], 1)
    }

    /// Lays out `parts`, each a length and an origin, `turns` times in a row.
    fn of_parts(
        store: Store<'a, A>,
        added: &'a [A::Unit],
        parts: &[(usize, Option<usize>)],
        turns: usize,
    ) -> Self {
        let turn = parts.iter().map(|part| part.0).sum();
        let mut view = Self { store, added, pieces: ArrayVec::new(), turn, runs: Runs::default() };
        for _ in 0..turns {
            for &(len, origin) in parts.iter().filter(|part| part.0 > 0) {
                view.pieces.push(Piece { start: view.len(), len, origin });
            }
        }
        view
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.pieces.last().map_or(0, Piece::end)
    }

    #[inline]
    pub fn piece_at(&self, position: usize) -> &Piece {
        self.pieces.iter().find(|piece| position < piece.end()).expect("the position is in view")
    }

    /// A contiguous slice that holds `position`, and the offset of `position` in it.
    #[inline]
    fn stretch_at(&self, position: usize) -> (&'a [A::Unit], usize) {
        let piece = self.piece_at(position);
        let offset = position - piece.start;
        let Some(origin) = piece.origin else { return (self.added, offset) };
        let (start, units) = self.store.stretch_at(origin + offset);
        let (first, end) = (start.max(origin), (start + units.len()).min(origin + piece.len));
        (&units[first - start..end - start], origin + offset - first)
    }

    /// A non-empty slice of the symbols that start at `position`.
    #[inline]
    pub fn after(&self, position: usize) -> &'a [A::Unit] {
        let (units, offset) = self.stretch_at(position);
        &units[offset..]
    }

    /// A non-empty slice of the symbols that end just before `position`.
    #[inline]
    pub fn before(&self, position: usize) -> &'a [A::Unit] {
        let (units, offset) = self.stretch_at(position - 1);
        &units[..=offset]
    }

    #[inline]
    pub fn unit(&self, position: usize) -> A::Unit {
        self.after(position)[0]
    }

    /// Appends the part of `range` that is in view.
    #[inline]
    pub fn read(&self, range: Range<usize>, units: &mut Vec<A::Unit>) {
        let (mut position, end) = (range.start, range.end.min(self.len()));
        while position < end {
            let stretch = self.after(position);
            units.extend_from_slice(&stretch[..stretch.len().min(end - position)]);
            position += stretch.len();
        }
    }

    /// The most pairs that fit about the gap `left..right`.
    #[inline]
    pub fn room(&self, left: usize, right: usize) -> usize {
        let in_turn = self.turn.saturating_sub(right - left) / 2;
        left.min(self.len().saturating_sub(right)).min(in_turn)
    }
}
