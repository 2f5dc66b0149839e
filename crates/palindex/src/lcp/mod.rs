//! The longest common prefix (LCP) of two suffixes of a string whose symbols change.
//!
//! | structure | substitution | query | can it err? |
//! |---|---|---|---|
//! | [`Deterministic`] | O(log² n) | O(log² n) | no |
//! | [`KarpRabin`] | O(log n) | O(log² n) | with a tiny probability |
//!
//! ```
//! use palindex::lcp::{Deterministic, DynamicLcp};
//!
//! let mut word = Deterministic::new("bananas".chars())?;
//! assert_eq!(word.lcp(1, 3)?, 3);
//! word.substitute(6, 'n')?;
//! assert_eq!(word.lcp(1, 3)?, 4);
//! # Ok::<(), palindex::Error>(())
//! ```

mod deterministic;
mod karp_rabin;
#[cfg(test)]
mod tests;

pub use deterministic::Deterministic;
pub use karp_rabin::KarpRabin;

use crate::Error;

/// A string that takes substitutions and answers LCP queries. Its symbols must fit a `u32`, as
/// bytes and `char`s do, and its length never changes. The [module's table](crate::lcp) gives the
/// costs.
pub trait DynamicLcp: Sized {
    /// Builds the structure for a string: in O(n) for [`KarpRabin`], and O(n log n) for
    /// [`Deterministic`].
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] if the structure cannot hold so many symbols.
    fn new(symbols: impl IntoIterator<Item: Into<u32>>) -> Result<Self, Error>;

    /// The number of symbols.
    fn len(&self) -> usize;

    /// Whether the string is empty.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Overwrites the symbol at `position`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if there is no symbol at `position`.
    fn substitute(&mut self, position: usize, symbol: impl Into<u32>) -> Result<(), Error>;

    /// The length of the longest common prefix of the suffixes that start at `first` and `second`.
    /// Either position may equal the length of the string, which gives the empty suffix.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if either position is greater than the length.
    fn lcp(&self, first: usize, second: usize) -> Result<usize, Error>;
}
