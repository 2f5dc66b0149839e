use std::cmp::{Ordering, Reverse};
use std::fmt;
use std::ops::Range;

/// The position and length of a palindrome. An [`Index`](crate::Index) never returns an empty one.
///
/// Palindromes are ordered by start, then by end, as hits are. So `max` gives the last one, and
/// `max_by_key(Palindrome::len)` a longest.
///
/// ```
/// # use palindex::{Index, Text};
/// let found = Index::<Text>::new("bananas")?.longest().unwrap();
/// assert_eq!((found.start(), found.end(), found.len()), (1, 6, 5));
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct Palindrome {
    /// `start + end`. Centres are doubled throughout the crate, so that they stay whole numbers.
    pub(crate) centre: usize,
    pub(crate) len: usize,
}

impl Palindrome {
    pub(crate) const NONE: Self = Self { centre: 0, len: 0 };

    #[inline]
    pub(crate) fn between(start: usize, end: usize) -> Self {
        Self { centre: start + end, len: end - start }
    }

    #[inline]
    pub(crate) fn contains(self, other: Self) -> bool {
        other.len + self.centre.abs_diff(other.centre) <= self.len
    }

    /// The position of its first symbol.
    #[inline]
    pub fn start(&self) -> usize {
        (self.centre - self.len) / 2
    }

    /// The position after its last symbol.
    #[inline]
    pub fn end(&self) -> usize {
        (self.centre + self.len) / 2
    }

    /// How many symbols it has.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "users never get an empty one")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The palindrome's positions, `start..end`.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start()..self.end()
    }

    /// A sort key under which the "best" palindrome is the greatest: the longest, then the
    /// leftmost.
    #[inline]
    pub(crate) fn rank(self) -> (usize, Reverse<usize>) {
        (self.len, Reverse(self.centre))
    }

    #[inline]
    pub(crate) fn better(self, other: Self) -> Self {
        if other.rank() > self.rank() { other } else { self }
    }

    #[inline]
    pub(crate) fn non_empty(self) -> Option<Self> {
        (self.len > 0).then_some(self)
    }

    #[inline]
    pub(crate) fn grown(self, pairs: usize) -> Self {
        Self { len: self.len + 2 * pairs, ..self }
    }

    /// Adds `origin` to the centre, which was relative to it.
    #[inline]
    pub(crate) fn moved(self, origin: usize) -> Self {
        Self { centre: self.centre + origin, ..self }
    }
}

impl Ord for Palindrome {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.start(), self.end()).cmp(&(other.start(), other.end()))
    }
}

impl PartialOrd for Palindrome {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Palindrome {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Palindrome({:?})", self.range())
    }
}

/// The middle of a palindrome, for [`Index::palindrome_at`](crate::Index::palindrome_at).
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
pub enum Centre {
    /// On the symbol at this position: the middle of a palindrome of odd length.
    On(usize),
    /// Between this position and the one before: the middle of a palindrome of even length.
    Before(usize),
}
