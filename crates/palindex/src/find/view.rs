//! A text made of pieces of a sequence, so that a circle can be unrolled or an edit tried without
//! a copy.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::leap::Stops;
use super::{Search, Sequence};
use crate::Alphabet;
use crate::sizes::DIRECT_PAIRS;
use crate::tally::{self, Operation};

/// A circle is laid out this many times, so that the middle copy has a whole turn on each side.
const TURNS: usize = 3;

#[derive(Clone, Copy)]
pub struct Piece<'a, A: Alphabet> {
    /// Where it lies in the view.
    pub start: usize,
    pub units: &'a [A::Unit],
    /// Where it lies in the sequence, unless an edit brought it.
    pub origin: Option<usize>,
}

impl<A: Alphabet> Piece<'_, A> {
    #[inline]
    pub fn end(&self) -> usize {
        self.start + self.units.len()
    }

    /// Where `position` of the view lies in the sequence.
    #[inline]
    pub fn trace(&self, position: usize) -> Option<usize> {
        Some(self.origin? + position - self.start)
    }
}

pub struct View<'a, A: Alphabet> {
    pub sequence: &'a Sequence<A>,
    pieces: ArrayVec<Piece<'a, A>, { 3 * TURNS }>,
    /// The most symbols that a hit may span.
    pub turn: usize,
}

impl<'a, A: Alphabet> View<'a, A> {
    pub fn whole(sequence: &'a Sequence<A>) -> Self {
        Self::new(sequence, false)
    }

    pub fn new(sequence: &'a Sequence<A>, is_circular: bool) -> Self {
        Self::edited(sequence, is_circular, 0..0, &[])
    }

    /// With `added` in the place of `site`.
    pub fn edited(
        sequence: &'a Sequence<A>,
        is_circular: bool,
        site: Range<usize>,
        added: &'a [A::Unit],
    ) -> Self {
        let old = sequence.units();
        let parts =
            [(&old[..site.start], Some(0)), (added, None), (&old[site.end..], Some(site.end))];
        let mut view =
            Self { sequence, pieces: ArrayVec::new(), turn: old.len() - site.len() + added.len() };
        for _ in 0..if is_circular { TURNS } else { 1 } {
            for (units, origin) in parts.into_iter().filter(|(units, _)| !units.is_empty()) {
                view.pieces.push(Piece { start: view.len(), units, origin });
            }
        }
        view
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.pieces.last().map_or(0, Piece::end)
    }

    #[inline]
    pub fn piece_at(&self, position: usize) -> &Piece<'a, A> {
        self.pieces.iter().find(|piece| position < piece.end()).expect("the position is in view")
    }

    #[inline]
    pub fn unit(&self, position: usize) -> A::Unit {
        let piece = self.piece_at(position);
        piece.units[position - piece.start]
    }

    /// Appends the part of `range` that is in view.
    #[inline]
    pub fn read(&self, range: Range<usize>, units: &mut Vec<A::Unit>) {
        for piece in &self.pieces {
            let inside = |position: usize| position.clamp(piece.start, piece.end()) - piece.start;
            units.extend_from_slice(&piece.units[inside(range.start)..inside(range.end)]);
        }
    }

    /// The most pairs that fit about the gap `left..right`.
    #[inline]
    pub fn room(&self, left: usize, right: usize) -> usize {
        let in_turn = self.turn.saturating_sub(right - left) / 2;
        left.min(self.len().saturating_sub(right)).min(in_turn)
    }

    /// How many of `room` pairs match, reading backwards from `left` and forwards from `right`.
    pub fn matching_pairs(
        &self,
        search: &Search<A>,
        [left, right]: [usize; 2],
        room: usize,
        stops: &mut Stops,
    ) -> usize {
        let mut matched = 0;
        while matched < room {
            let (left, right) = (left - matched, right + matched);
            let (before, after) = (self.piece_at(left - 1), self.piece_at(right));
            let in_pieces = (room - matched).min(left - before.start).min(after.end() - right);
            let count = in_pieces.min(DIRECT_PAIRS);
            let direct = search.pairing.matching_pairs::<A>(
                search.level,
                &before.units[left - before.start - count..][..count],
                &after.units[right - after.start..][..count],
            );
            tally::add(Operation::Symbol, direct);
            matched += direct;
            if direct < count {
                break;
            }
            if in_pieces > 2 * count
                && let (Some(left), Some(right)) =
                    (before.trace(left - count), after.trace(right + count))
            {
                let (prefixes, units) = (self.sequence.prefixes(), self.sequence.units());
                matched += prefixes.leap::<A>(units, [left, right], in_pieces - count, stops);
            }
        }
        matched
    }
}
