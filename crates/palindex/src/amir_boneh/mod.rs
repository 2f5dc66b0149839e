//! The algorithm of Amihood Amir and Itai Boneh, *Dynamic Palindrome Detection*
//! ([arXiv:1906.09732](https://arxiv.org/abs/1906.09732)), with the repairs that it needs.
//!
//! With the [`Deterministic`] LCP structure, the [`Engine`] has no chance of error. It gives the
//! same answers as [`Index`](crate::Index), but takes only substitutions, and is slower and larger.
//!
//! ```
//! use palindex::Text;
//! use palindex::amir_boneh::Engine;
//!
//! let mut word = Engine::<Text>::new("racebar")?;
//! word.substitute(4, "c")?;
//! assert_eq!(word.longest().unwrap().range(), 0..7);
//! # Ok::<(), palindex::Error>(())
//! ```
//!
//! The source keeps the paper's names. An LMP, or locally maximal palindrome, is the maximal
//! palindrome at a centre. Each is in the queue `Q_i` of its size class, or is represented by a
//! periodic cluster in some `CPP_i`, or both. `docs/amir-boneh.md` in the repository sets the paper
//! against the code, and numbers the repairs as the comments do.

mod classes;
mod cluster;
mod manacher;
mod period;
mod placement;
mod queues;
#[cfg(test)]
mod tests;
mod text;
mod update;

use std::fmt;
use std::ops::RangeBounds;

use crate::lcp::{Deterministic, DynamicLcp};
use crate::{Alphabet, Error, Palindrome};
use placement::{Periods, Placement};
use queues::Queues;
use text::Mirrored;

/// The most symbols that an [`Engine`] takes: 2^24, which can need over 4 GB.
pub const MAX_LEN: usize = 1 << 24;

/// A string that takes substitutions and keeps track of all its maximal palindromes.
///
/// A substitution makes O(log n) queries of the LCP structure `L`, and O(log² n) queue operations.
///
/// ```
/// use palindex::Dna;
/// use palindex::amir_boneh::Engine;
/// use palindex::lcp::KarpRabin;
///
/// let bases = Engine::<Dna, KarpRabin>::new("ttGAATTCtt")?;
/// assert_eq!(bases.slice(bases.longest().unwrap().range())?, b"GAATTC");
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone)]
pub struct Engine<A: Alphabet, L = Deterministic> {
    text: Mirrored<A, L>,
    queues: Queues,
}

/// The work that substitutions have taken since an [`Engine`] was made.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Counters {
    /// Calls of [`DynamicLcp::lcp`].
    pub lcp_queries: u64,
    /// Searches, insertions and removals in the queues that are not empty, and in the ordered
    /// multiset that holds the answer.
    pub queue_operations: u64,
}

impl<A: Alphabet, L: DynamicLcp> Engine<A, L> {
    /// Builds an engine for `text`, in O(n polylog n).
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] if `text` has more than [`MAX_LEN`] symbols, which is checked before any
    /// memory is allocated. [`Error::InvalidBase`] if `text` is DNA and has a byte that is not an
    /// IUPAC code.
    pub fn new(text: impl AsRef<A::Slice>) -> Result<Self, Error> {
        let len = A::symbols_in(text.as_ref());
        Error::check_len(len, MAX_LEN)?;
        let mut units = Vec::new();
        A::encode(text.as_ref(), &mut units)?;
        let lmps = manacher::lmps::<A>(&units);
        let (mut text, mut queues) = (Mirrored::new(units)?, Queues::new(len));
        // The paper has no initialisation. Every LMP is placed as the members of L are.
        let mut placement = Placement::new(&mut text, &mut queues, Periods::ByFactors);
        lmps.for_each(|lmp| placement.place(lmp));
        (text.lcp_queries, queues.operations) = (0, 0);
        Ok(Self { text, queues })
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.text.units().len()
    }

    /// Whether the text is empty.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Copies the text at `range` exactly as it was given, in O(length). `..` is all of it.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    pub fn slice(
        &self,
        range: impl RangeBounds<usize>,
    ) -> Result<<A::Slice as ToOwned>::Owned, Error> {
        let units = &self.text.units()[Error::check(range, self.len())?];
        Ok(A::decode(units.len(), [units].into_iter()))
    }

    /// Overwrites as many symbols as `text` has, from `position` on. Each symbol is one
    /// substitution, at the cost given for [`Engine`].
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if `text` would go past the end. [`Error::InvalidBase`] if `text` is
    /// DNA and has a byte that is not an IUPAC code. Nothing changes after an error.
    pub fn substitute(&mut self, position: usize, text: impl AsRef<A::Slice>) -> Result<(), Error> {
        let mut units = Vec::new();
        A::encode(text.as_ref(), &mut units)?;
        let positions = Error::check(position..position.saturating_add(units.len()), self.len())?;
        positions.zip(units).for_each(|(x, unit)| self.update(x, unit));
        Ok(())
    }

    /// The leftmost of the longest palindromes, in O(log n). `None` if the text has no palindrome.
    pub fn longest(&self) -> Option<Palindrome> {
        self.queues.longest()
    }

    /// The maximal palindromes of at least `min_len` symbols, once each and in the order of their
    /// centres. All are first gathered from the queues and the clusters and sorted, which takes
    /// about O(m log m) time and O(m) memory for m palindromes.
    ///
    /// ```
    /// # use palindex::{Text, amir_boneh::Engine};
    /// let words = Engine::<Text>::new("noon-level+eye")?;
    /// assert!(words.maximal(4).map(|found| found.range()).eq([0..4, 5..10]));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn maximal(&self, min_len: usize) -> impl Iterator<Item = Palindrome> {
        let mut lmps: Vec<_> = self.queues.represented(min_len.max(1)).collect();
        lmps.sort_unstable_by_key(|lmp| (lmp.centre, lmp.len));
        lmps.dedup();
        lmps.into_iter()
    }

    /// The work that substitutions have taken so far.
    ///
    /// ```
    /// # use palindex::{Text, amir_boneh::Engine};
    /// let mut run = Engine::<Text>::new("a".repeat(10_000))?;
    /// run.substitute(5_000, "b")?;
    /// assert!(run.counters().lcp_queries < 20);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn counters(&self) -> Counters {
        Counters { lcp_queries: self.text.lcp_queries, queue_operations: self.queues.operations }
    }
}

impl<A: Alphabet, L: DynamicLcp> fmt::Debug for Engine<A, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Engine");
        fields.field("len", &self.len()).field("longest", &self.longest()).finish_non_exhaustive()
    }
}
