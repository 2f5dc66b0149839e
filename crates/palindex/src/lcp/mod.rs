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

/// A string of symbols that fit a `u32`, such as bytes or `char`s. Its length never changes.
pub trait DynamicLcp: Sized {
    /// Takes in a string.
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] if the structure cannot hold so many symbols.
    fn new(symbols: impl IntoIterator<Item: Into<u32>>) -> Result<Self, Error>;

    /// The number of symbols.
    fn len(&self) -> usize;

    /// Whether there is no symbol.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Overwrites the symbol at `position`.
    fn substitute(&mut self, position: usize, symbol: impl Into<u32>) -> Result<(), Error>;

    /// How many symbols the suffixes from `first` and from `second` have in common at their start.
    /// Either may be the length, which is the empty suffix.
    fn lcp(&self, first: usize, second: usize) -> Result<usize, Error>;
}
