use std::fmt;
use std::ops::Range;

/// Two arms of equal length about a gap. Hits are ordered by start, then by end.
///
/// On a circular sequence the start is below the length, and later positions count on past it.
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
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) arm: usize,
    pub(super) mismatches: usize,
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

    /// The symbols between the arms: a hairpin's loop.
    #[inline]
    pub fn gap(&self) -> usize {
        self.end - self.start - 2 * self.arm
    }

    /// How many of its pairs do not match.
    #[inline]
    pub fn mismatches(&self) -> usize {
        self.mismatches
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

    /// The position on which its centre lies, or else the one after its centre.
    #[inline]
    pub(super) fn middle(&self) -> usize {
        self.start.midpoint(self.end)
    }

    #[inline]
    pub(super) fn starting_at(self, start: usize) -> Self {
        Self { start, end: start + (self.end - self.start), ..self }
    }
}

impl fmt::Debug for Hit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (left, right, mismatches) = (self.left_arm(), self.right_arm(), self.mismatches);
        write!(formatter, "Hit({left:?}, {right:?}, {mismatches} mismatches)")
    }
}
