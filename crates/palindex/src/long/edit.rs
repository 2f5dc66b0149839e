//! An edit, and how it moves centres and limits their palindromes.

use std::ops::Range;

use crate::palindrome::Palindrome;
use crate::sizes::{LONG, LOOKAHEAD};

/// The positions `start..old_end` became `start..new_end`.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
    /// Symbols that the old and the new text have in common from `start` on, up to `LOOKAHEAD`.
    pub same_forwards: usize,
    /// The symbols that they have in common backwards from `old_end` and `new_end`, up to
    /// `LOOKAHEAD`.
    pub same_backwards: usize,
}

impl Edit {
    /// An edit that replaces `range` with `len` symbols. The two `same_` fields start at 0.
    #[inline]
    pub fn new(range: &Range<usize>, len: usize) -> Self {
        let (start, old_end) = (range.start, range.end);
        Self { start, old_end, new_end: start + len, same_forwards: 0, same_backwards: 0 }
    }

    /// How far the centres after the edit move.
    #[inline]
    pub fn shift(&self) -> isize {
        2 * (self.new_end as isize - self.old_end as isize)
    }

    /// The old centres within `distance` of the edit.
    #[inline]
    pub fn centres_within(&self, distance: usize) -> Range<usize> {
        (2 * self.start).saturating_sub(distance)..(2 * self.old_end).saturating_add(distance)
    }

    /// Where an old centre goes. One that was replaced goes to the end of the new symbols.
    #[inline]
    pub fn forwards(&self, centre: usize) -> usize {
        if centre < 2 * self.start {
            centre
        } else {
            centre.max(2 * self.old_end).wrapping_add_signed(self.shift())
        }
    }

    /// Where a new centre outside the new symbols came from.
    #[inline]
    pub fn backwards(&self, centre: usize) -> usize {
        if centre < 2 * self.start { centre } else { centre.wrapping_add_signed(-self.shift()) }
    }

    /// The length at which the palindrome at a new centre meets the new symbols.
    #[inline]
    pub fn distance(&self, centre: usize) -> usize {
        (2 * self.start).saturating_sub(centre).max(centre.saturating_sub(2 * self.new_end))
    }

    /// The length up to which a new centre outside the new symbols sees no change.
    #[inline]
    pub fn unchanged_len(&self, centre: usize) -> usize {
        let same = if centre < 2 * self.start { self.same_forwards } else { self.same_backwards };
        self.distance(centre) + 2 * same
    }

    /// Whether a change is known to follow [`Self::unchanged_len`].
    #[inline]
    pub fn changes_at_unchanged_len(&self, centre: usize) -> bool {
        self.unchanged_len(centre) < self.distance(centre) + 2 * LOOKAHEAD
    }

    /// The palindrome that is known to exist at a new centre that needs measuring. If the centre is
    /// far from the edit, its palindrome touched the edit and still reaches it. If it is near, the
    /// scan found it long.
    #[inline]
    pub fn known(&self, centre: usize) -> Palindrome {
        Palindrome { centre, len: self.distance(centre).max(LONG + centre % 2) }
    }
}
