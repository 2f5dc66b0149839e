//! Speeding up edits whose positions are known in advance.
//!
//! The nodes that the next edits need are prefetched together, so that their cache misses overlap.
//! Also, half the work of an edit is updating fingerprints, which a genome never needs, so a long
//! series of edits pauses them. If they are needed later, the text is indexed again, at most once.

use std::ops::Range;

use arrayvec::ArrayVec;

use crate::sizes::{DIRECT_PAIRS, SYMBOLS_PER_PAUSING_EDIT};
use crate::tree::PATHS;
use crate::{Alphabet, Error, Index, Palindrome};

impl<A: Alphabet> Index<A> {
    /// Announces the positions of the next edits, which makes those edits faster. Only the first 32
    /// positions are used, at O(log n) each. Any position is allowed, and no answer changes.
    /// [`Index::replace_all`] calls this for you.
    ///
    /// After many announced edits of a text with no palindrome of 2,048 symbols, the index stops
    /// updating its fingerprints. The first later call that makes such a palindrome or rearranges
    /// the text then takes O(n) to rebuild them. That happens at most once.
    pub fn prefetch(&mut self, positions: &[usize]) {
        self.announced = positions.len().min(PATHS);
        self.ever_announced = self.ever_announced.map(|count| count.saturating_add(self.announced));
        let is_long_series =
            self.ever_announced.is_some_and(|count| count > self.len() / SYMBOLS_PER_PAUSING_EDIT);
        let is_plain = self.is_certain() && !self.needs_fingerprints() && self.twin.get().is_none();
        if is_long_series && is_plain && !self.rope.base().is_paused {
            self.rope.pause_fingerprints();
        }
        // If the last edits changed the length, these probably do too.
        let moves_tails =
            std::mem::replace(&mut self.announced_len, self.rope.len()) != self.rope.len();
        self.rope.prefetch_all(&positions[..self.announced], moves_tails);
    }

    /// Whether the text has a palindrome long enough to be measured with fingerprints.
    #[inline]
    pub(super) fn needs_fingerprints(&self) -> bool {
        self.longest.len >= 2 * DIRECT_PAIRS
    }

    /// Rebuilds the fingerprints if they were paused, in one pass over the text.
    #[inline]
    pub(crate) fn resume_fingerprints(&mut self) {
        if self.rope.base().is_paused {
            self.reindex();
        }
    }

    #[cold]
    fn reindex(&mut self) {
        let mut model = Self::empty(self.rope.base().paused(false));
        model.long.compares_symbols = self.long.compares_symbols;
        *self = Self { ever_announced: None, ..model.rebuilt(self, false) };
    }

    /// Makes each edit in turn, as [`Index::replace`] does, and returns the longest palindrome
    /// after each. On a genome this is up to twice as fast as separate calls, because it uses
    /// [`Index::prefetch`], whose note on cost applies here too.
    ///
    /// # Errors
    ///
    /// Fails as [`Index::replace`] does. All edits are checked first, so after an error none has
    /// been made.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("racebar")?;
    /// let longest = word.replace_all(&[(4..5, "c"), (0..1, "")])?;
    /// assert!(longest.iter().flatten().map(|found| found.range()).eq([0..7, 0..5]));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn replace_all(
        &mut self,
        edits: &[(Range<usize>, impl AsRef<A::Slice>)],
    ) -> Result<Vec<Option<Palindrome>>, Error> {
        let mut len = self.len();
        for (range, text) in edits {
            self.encode(text.as_ref())?;
            len = len - Error::check(range.clone(), len)?.len() + self.units.len();
            Error::check_len(len, Self::MAX_LEN)?;
        }
        let mut longest = Vec::with_capacity(edits.len());
        for group in edits.chunks(PATHS) {
            self.prefetch(
                &group.iter().map(|(range, _)| range.start).collect::<ArrayVec<_, PATHS>>(),
            );
            for (range, text) in group {
                self.replace(range.clone(), text)?;
                longest.push(self.longest());
            }
        }
        Ok(longest)
    }
}
