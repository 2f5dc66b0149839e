use std::fmt;
use std::ops::Range;

/// A palindrome or hairpin that a [`Search`](crate::Search) found: two arms of equal length around
/// a gap. Hits are ordered by start, then by end.
///
/// On a circular sequence the start is below the length, and later positions count on past it.
/// [`Sequence::arms`](crate::Sequence::arms) reads the arms of such a hit.
///
/// ```
/// # use palindex::{Dna, Search, Sequence};
/// let bases = Sequence::<Dna>::new("aGGCACtttGTGCCa")?;
/// let hit = Search::new().min_arm(5).max_gap(3).hits(&bases).next().unwrap();
/// assert_eq!((hit.left_arm(), hit.gap(), hit.right_arm()), (1..6, 3, 9..14));
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone, Copy, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Hit {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) arm: usize,
    pub(crate) mismatches: usize,
}

impl Hit {
    /// The position of the left arm's first symbol.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The position after the right arm's last symbol.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// The length of each arm.
    #[inline]
    pub fn arm(&self) -> usize {
        self.arm
    }

    /// The number of symbols between the arms: the length of a hairpin's loop.
    #[inline]
    pub fn gap(&self) -> usize {
        self.end - self.start - 2 * self.arm
    }

    /// How many of its pairs do not match.
    #[inline]
    pub fn mismatches(&self) -> usize {
        self.mismatches
    }

    /// `start..end`: both arms and the gap.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The positions of the left arm.
    #[inline]
    pub fn left_arm(&self) -> Range<usize> {
        self.start..self.start + self.arm
    }

    /// The positions of the right arm.
    #[inline]
    pub fn right_arm(&self) -> Range<usize> {
        self.end - self.arm..self.end
    }

    /// The positions of the left and the right arm on a circle of `len` symbols. An arm across the
    /// origin comes as two ranges, so there are two or three in all.
    ///
    /// ```
    /// # use palindex::{Dna, Search, Sequence};
    /// let circle = Sequence::<Dna>::new("TCccGAAT")?;
    /// let hit = Search::new().min_arm(3).circular(true).hits(&circle).next().unwrap();
    /// assert!(hit.arms_on_circle(8).eq([4..7, 7..8, 0..2]));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn arms_on_circle(&self, len: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        let parts = [self.left_arm(), self.right_arm()].map(|arm| split_at_origin(arm, len));
        parts.into_iter().flatten().filter(|part| !part.is_empty())
    }

    /// The position that its centre is on, or the next position if the centre is between two.
    #[inline]
    pub(super) fn middle(&self) -> usize {
        self.start.midpoint(self.end)
    }

    #[inline]
    pub(super) fn moved(self, by: isize) -> Self {
        self.starting_at(self.start.wrapping_add_signed(by))
    }

    #[inline]
    pub(super) fn starting_at(self, start: usize) -> Self {
        Self { start, end: start + (self.end - self.start), ..self }
    }
}

/// The parts of `range` before and after the origin of a circle of `len` symbols.
#[inline]
pub fn split_at_origin(Range { start, end }: Range<usize>, len: usize) -> [Range<usize>; 2] {
    [start.min(len)..end.min(len), start.saturating_sub(len)..end.saturating_sub(len)]
}

impl fmt::Debug for Hit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (left, right, mismatches) = (self.left_arm(), self.right_arm(), self.mismatches);
        write!(formatter, "Hit({left:?}, {right:?}, {mismatches} mismatches)")
    }
}
