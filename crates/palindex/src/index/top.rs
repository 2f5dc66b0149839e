//! The longest palindromes that pass some filters.

use std::collections::BTreeMap;

use crate::{Alphabet, Index, Palindrome, Sequence};

/// A query for the longest maximal palindromes of an index, with optional filters.
///
/// ```
/// use palindex::{Dna, Index, Top};
///
/// let bases = Index::<Dna>::new("ATATATATATccGGAATTCCaa")?;
/// assert_eq!(Top::new(1).of(&bases).next().unwrap().range(), 0..10);
/// assert_eq!(Top::new(1).skip_tandem(2).of(&bases).next().unwrap().range(), 12..20);
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Top {
    count: usize,
    max_period: usize,
    skips_nested: bool,
}

impl Top {
    /// A query for the `count` longest palindromes, with no filter.
    pub fn new(count: usize) -> Self {
        Self { count, max_period: 0, skips_nested: false }
    }

    /// Leaves out a palindrome whose left half is a tandem repeat, as
    /// [`Search::skip_tandem`](crate::Search::skip_tandem) defines it. [`Top::of`] then copies the
    /// text, in O(n).
    pub fn skip_tandem(self, max_period: usize) -> Self {
        Self { max_period, ..self }
    }

    /// Leaves out a palindrome that lies inside a longer one that is reported.
    pub fn skip_nested(self, skips_nested: bool) -> Self {
        Self { skips_nested, ..self }
    }

    /// Runs the query on `index`, and gives the palindromes in the order of [`Index::top`]. Each
    /// one that is reported or left out costs O(log² n).
    pub fn of<A: Alphabet>(self, index: &Index<A>) -> impl Iterator<Item = Palindrome> {
        let text = (self.max_period > 0).then(|| Sequence::from(index));
        let is_not_tandem = move |found: &Palindrome| {
            let arm = found.start()..found.start() + found.len() / 2;
            text.as_ref().is_none_or(|text| text.is_tandem(arm, self.max_period) != Ok(true))
        };
        // No kept palindrome contains another, so the last to start before a position ends furthest
        // right.
        let mut ends = BTreeMap::new();
        let is_outermost = move |found: &Palindrome| {
            let before = ends.range(..=found.start()).next_back();
            let is_nested = before.is_some_and(|(_, &end)| end >= found.end());
            if self.skips_nested && !is_nested {
                ends.insert(found.start(), found.end());
            }
            !is_nested
        };
        index.top(usize::MAX).filter(is_not_tandem).filter(is_outermost).take(self.count)
    }
}
