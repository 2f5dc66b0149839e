//! Growing the palindrome at one centre: by comparing symbols, or by comparing fingerprints.

use super::{Cursor, Rope};
use crate::alphabet::Alphabet;
use crate::fingerprint::{FORWARD, MIRRORED, Residue};
use crate::palindrome::Palindrome;
use crate::simd;
use crate::sizes::{DIRECT_PAIRS, GLANCE_PAIRS, PROBE_BYTES};
use crate::tally::{self, Operation};

/// How much further each probe looks than the last, until one fails.
const GALLOP: usize = 8;

/// A cursor for each arm of a palindrome.
pub struct Arms<'a, A: Alphabet> {
    left: Cursor<'a, A>,
    right: Cursor<'a, A>,
    /// Whether two equal fingerprints have been taken for equal text.
    pub has_trusted: bool,
}

impl<'a, A: Alphabet> Arms<'a, A> {
    const PROBE_PAIRS: usize = PROBE_BYTES.div_ceil(size_of::<A::Unit>());

    /// Starts both cursors at `position`, near which reading is cheapest.
    pub fn new(rope: &'a Rope<A>, position: usize) -> Self {
        let cursor = Cursor::new(rope, position);
        Self { left: cursor.clone(), right: cursor, has_trusted: false }
    }

    /// The pairs left before an end of the text.
    #[inline]
    fn room(&self, known: Palindrome) -> usize {
        known.start().min(self.left.rope.len() - known.end())
    }

    /// The palindrome at `centre`, followed for at most `pairs` pairs.
    pub fn grow_from_centre(&mut self, centre: usize, pairs: usize) -> Palindrome {
        if A::COMPLEMENTARY && centre % 2 == 1 {
            return Palindrome::NONE;
        }
        self.grow(Palindrome { centre, len: centre % 2 }, pairs)
    }

    /// Adds at most `pairs` pairs to `known`, by comparing symbols.
    #[inline]
    pub fn grow(&mut self, mut known: Palindrome, pairs: usize) -> Palindrome {
        let mut pairs = pairs.min(self.room(known));
        while pairs > 0 {
            let (left, right) = (self.left.before(known.start()), self.right.after(known.end()));
            let count = pairs.min(left.len()).min(right.len());
            let (left, right) = (&left[left.len() - count..], &right[..count]);
            if !simd::pairs::<A>(left[count - 1], right[0]) {
                break;
            }
            let matched = simd::matching_pairs::<A>(self.left.rope.base.level, left, right);
            tally::add(Operation::Symbol, matched);
            known = known.grown(matched);
            if matched < count {
                break;
            }
            pairs -= count;
        }
        known
    }

    /// The maximal palindrome about `known`.
    #[inline]
    pub fn reach(&mut self, known: Palindrome) -> Palindrome {
        let pairs = DIRECT_PAIRS.saturating_sub(known.len / 2).max(GLANCE_PAIRS);
        let grown = self.grow(known, pairs);
        if grown == known.grown(pairs) { self.leap(grown) } else { grown }
    }

    /// As [`Self::reach`], with O(log n) comparisons of fingerprints.
    fn leap(&mut self, known: Palindrome) -> Palindrome {
        let room = self.room(known);
        let rope = self.left.rope;
        if room <= Self::PROBE_PAIRS || rope.base.is_paused {
            return self.grow(known, room);
        }
        let reflection = rope.base.power(FORWARD, known.centre - 1);
        // Pairs that match add as much to the second term as they take from the first.
        let balance = |pairs: usize| {
            tally::add(Operation::Probe, 1);
            let outer = known.grown(pairs);
            let (left, right) =
                (rope.locate(FORWARD, outer.start()), rope.locate(MIRRORED, outer.end()));
            left() + reflection * right()
        };
        let expected = balance(0);
        let (mut matched, mut limit) = (0, room.min(known.len.max(GALLOP * DIRECT_PAIRS)));
        while balance(limit) == expected {
            if limit == room {
                self.has_trusted = true;
                return known.grown(room);
            }
            (matched, limit) = (limit, room.min(limit.saturating_mul(GALLOP)));
        }
        while limit - matched > Self::PROBE_PAIRS {
            let middle = matched.midpoint(limit);
            if balance(middle) == expected {
                matched = middle;
            } else {
                limit = middle;
            }
        }
        self.has_trusted |= matched > 0;
        self.grow(known.grown(matched), limit - matched)
    }
}

impl<A: Alphabet> Rope<A> {
    /// Prefetches what the fingerprint of the first `end` symbols needs, and returns a closure that
    /// computes it.
    #[inline(always)]
    pub fn locate(&self, direction: usize, end: usize) -> impl FnOnce() -> Residue {
        let (mut total, mut scale) = (Residue::default(), Residue::ONE);
        let (start, chunk) = self.chunks.descend(end, |width, skipped| {
            total = total + scale * skipped[direction];
            scale = scale * self.base.power(direction, width);
        });
        simd::prefetch(chunk);
        move || total + scale * chunk.prefix(direction, end - start, &self.base)
    }
}
