//! An edit as the centres see it.

use std::ops::Range;

use crate::palindrome::Palindrome;
use crate::sizes::LONG;

/// The positions `start..old_end` became `start..new_end`.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Edit {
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

    /// What is certain about a new centre that needs measuring. If it is far from the edit, its
    /// palindrome touched the edit and still reaches it. If it is near, the scan found it long.
    #[inline]
    pub fn known(&self, centre: usize) -> Palindrome {
        let to_edit =
            (2 * self.start).saturating_sub(centre).max(centre.saturating_sub(2 * self.new_end));
        Palindrome { centre, len: to_edit.max(LONG + centre % 2) }
    }
}
