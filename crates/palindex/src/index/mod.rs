//! The public index: the rope for the text and its short palindromes, and the long ones beside it.

mod ahead;
mod cut;
mod iter;
mod query;
mod rearrange;
#[cfg(test)]
mod tests;
mod top;
mod traits;

use std::ops::{Range, RangeBounds};
use std::sync::{Arc, OnceLock};

use fearless_simd::Level;

use crate::fingerprint::Base;
use crate::long::{Edit, LongPalindromes, Workspace};
use crate::rope::Rope;
use crate::sizes::{BUILD_BLOCK, CUT_FROM, LONG};
use crate::{Alphabet, Error, Palindrome};

pub use iter::Iter;
pub use top::Top;

/// An editable string that keeps track of its maximal palindromes.
///
/// An edit that removes and adds k symbols in all costs O(k + polylog n) in the worst case. A
/// clone costs O(log n): it shares its memory with the original until either is edited. Deleting,
/// moving, copying or inverting a range costs O(polylog n), however long the range is.
///
/// An index can be parsed, printed, compared, collected and extended as a `String` can. `collect`
/// and `extend` cannot return an error, so for [`Dna`](crate::Dna) they panic at a symbol that is
/// no IUPAC code. Give text that may hold one to [`Index::new`] or [`Index::insert`].
///
/// ```
/// use palindex::{Dna, Index};
///
/// let reference = Index::<Dna>::new("TTGAATTCGG")?;
/// let mut mutant = reference.clone();
/// mutant.substitute(2, "C")?;
/// assert_eq!(reference.longest().unwrap().range(), 2..8);
/// assert_eq!(mutant.longest().unwrap().range(), 3..7);
/// # Ok::<(), palindex::Error>(())
/// ```
pub struct Index<A: Alphabet> {
    rope: Rope<A>,
    long: LongPalindromes,
    longest: Palindrome,
    /// The symbols being written.
    units: Vec<A::Unit>,
    work: Workspace,
    /// How many of the edits that [`Index::prefetch`] announced are still to come.
    announced: usize,
    /// The length of the text at the last call of `prefetch`.
    announced_len: usize,
    /// The total number of announced edits. `None` once paused fingerprints have been rebuilt.
    ever_announced: Option<usize>,
    /// An index of the inverted text, kept from the first inversion on. It has no twin of its own.
    twin: OnceLock<Box<Self>>,
}

impl<A: Alphabet> Index<A> {
    /// The most symbols that an index holds: 2^40, or 2^29 on a 32-bit machine. A call that would
    /// pass it fails with [`Error::TooLong`].
    pub const MAX_LEN: usize = 1 << if usize::BITS < 64 { 29 } else { 40 };

    /// Indexes `text` in O(n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidBase`] if `text` is DNA and has a byte that is not an IUPAC code.
    /// [`Error::TooLong`] if it is longer than [`Index::MAX_LEN`].
    pub fn new(text: impl AsRef<A::Slice>) -> Result<Self, Error> {
        Self::default().filled(text.as_ref())
    }

    /// Indexes `text` in O(n), with the fingerprints' base drawn from `seed`, so that a run can be
    /// repeated exactly. Keep the seed from anyone who could choose the text to defeat it.
    ///
    /// # Errors
    ///
    /// Fails as [`Index::new`] does.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// assert_eq!(Index::<Text>::with_seed("level", 7)?.longest().unwrap().len(), 5);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn with_seed(text: impl AsRef<A::Slice>, seed: u64) -> Result<Self, Error> {
        Self::empty(Base::seeded(seed, Level::new())).filled(text.as_ref())
    }

    /// Builds an index that never trusts a fingerprint, so that no answer can be wrong. It takes
    /// every kind of edit, and is as fast as one from [`Index::new`] while no palindrome has 2,048
    /// symbols. Beyond that, an edit that lengthens a palindrome compares every pair that it gains,
    /// at some billions of pairs a second.
    ///
    /// A [`Search`](crate::Search) of its text still uses fingerprints.
    ///
    /// # Errors
    ///
    /// Fails as [`Index::new`] does.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let giant = "ab".repeat(50_000);
    /// assert!(Index::<Text>::certain(&giant)?.is_certain());
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn certain(text: impl AsRef<A::Slice>) -> Result<Self, Error> {
        let mut index = Self::default();
        index.long.compares_symbols = true;
        index.filled(text.as_ref())
    }

    /// Whether every answer so far was found without trusting a fingerprint, in O(1). This is
    /// always true of an index from [`Index::certain`], and of any whose text never held a
    /// palindrome of 2,048 symbols.
    pub fn is_certain(&self) -> bool {
        !self.long.rests_on_fingerprint
    }

    fn from_parts(rope: Rope<A>, long: LongPalindromes, longest: Palindrome) -> Self {
        Self {
            rope,
            long,
            longest,
            units: Vec::new(),
            work: Workspace::default(),
            announced: 0,
            announced_len: 0,
            ever_announced: Some(0),
            twin: OnceLock::new(),
        }
    }

    fn empty(base: Arc<Base>) -> Self {
        Self::from_parts(Rope::new(base), LongPalindromes::default(), Palindrome::NONE)
    }

    fn filled(mut self, text: &A::Slice) -> Result<Self, Error> {
        for block in A::blocks(text, BUILD_BLOCK) {
            self.encode(block).map_err(|error| error.after(self.len()))?;
            self.overwrite(self.len()..self.len())?;
        }
        Ok(Self::from_parts(self.rope, self.long, self.longest))
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.rope.len()
    }

    /// Whether the text is empty.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Copies the text at `range` exactly as it was given, in O(length + log n). `..` is all of it.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    /// [`Error::OutOfMemory`] if the copy cannot be allocated, as can happen after
    /// [`Index::copy_range`] has made the text far larger than memory.
    ///
    /// ```
    /// # use palindex::{Dna, Index};
    /// assert_eq!(Index::<Dna>::new("acguNRT")?.slice(2..)?, b"guNRT");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn slice(
        &self,
        range: impl RangeBounds<usize>,
    ) -> Result<<A::Slice as ToOwned>::Owned, Error> {
        let range = self.checked(range)?;
        if range.len() > BUILD_BLOCK
            && Vec::<A::Unit>::new().try_reserve_exact(range.len()).is_err()
        {
            return Err(Error::OutOfMemory { len: range.len() });
        }
        self.load_path(range.start);
        Ok(A::decode(range.len(), self.rope.pieces(range)))
    }

    /// The symbol at `position`, or `None` past the end. Costs O(log n).
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let word = Index::<Text>::new("été")?;
    /// assert_eq!((word.get(2), word.get(3)), (Some('é'), None));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn get(&self, position: usize) -> Option<A::Symbol> {
        (position < self.len()).then(|| {
            self.load_path(position);
            A::symbol(self.rope.unit(position))
        })
    }

    /// Prefetches the nodes at `position`, since a read often comes before an edit of the same
    /// place.
    #[inline]
    fn load_path(&self, position: usize) {
        if self.announced == 0 {
            let mut step = self.rope.prefetcher(position);
            while step() {}
        }
    }

    /// The symbols from first to last, in O(1) each on average.
    ///
    /// ```
    /// # use palindex::{Dna, Index};
    /// assert_eq!(Index::<Dna>::new("GAATTC")?.iter().filter(|&base| base == b'A').count(), 2);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn iter(&self) -> Iter<'_, A> {
        Iter::new(self)
    }

    #[inline]
    pub(crate) fn rope(&self) -> &Rope<A> {
        &self.rope
    }

    fn units(&self) -> impl Iterator<Item = A::Unit> {
        self.rope.pieces(0..self.len()).flatten().copied()
    }

    /// Overwrites as many symbols as `text` has, from `position` on. For k symbols it costs
    /// O(k + polylog n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if `text` would go past the end. [`Error::InvalidBase`] if `text` is
    /// DNA and has a byte that is not an IUPAC code.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("rotate")?;
    /// word.substitute(3, "or")?;
    /// assert_eq!(word.slice(..)?, "rotore");
    /// assert!(word.substitute(5, "or").is_err());
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn substitute(&mut self, position: usize, text: impl AsRef<A::Slice>) -> Result<(), Error> {
        self.encode(text.as_ref())?;
        self.overwrite(self.checked(position..position.saturating_add(self.units.len()))?)
    }

    /// Inserts `text` before `position`, which may be the length. For k symbols it costs
    /// O(k + polylog n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if `position` is greater than the length. Otherwise it fails as
    /// [`Index::replace`] does.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("kaya")?;
    /// word.insert(word.len(), "k")?;
    /// assert_eq!(word.longest().unwrap().len(), 5);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn insert(&mut self, position: usize, text: impl AsRef<A::Slice>) -> Result<(), Error> {
        self.replace(position..position, text)
    }

    /// Removes the symbols at `range`, in O(polylog n) however many they are.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("reviewer")?;
    /// word.delete(4..6)?;
    /// assert_eq!(word.slice(..)?, "revier");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn delete(&mut self, range: impl RangeBounds<usize>) -> Result<(), Error> {
        self.units.clear();
        self.overwrite(self.checked(range)?)
    }

    /// Replaces the symbols at `range` with `text`, which may have any length. For k new symbols it
    /// costs O(k + polylog n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    /// [`Error::InvalidBase`] if `text` is DNA and has a byte that is not an IUPAC code.
    /// [`Error::TooLong`] if the result would be longer than [`Index::MAX_LEN`].
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("reviewer")?;
    /// word.replace(4..6, "v")?;
    /// assert_eq!(word.longest().unwrap().range(), 0..7);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn replace(
        &mut self,
        range: impl RangeBounds<usize>,
        text: impl AsRef<A::Slice>,
    ) -> Result<(), Error> {
        let range = self.checked(range)?;
        self.encode(text.as_ref())?;
        self.overwrite(range)
    }

    #[inline]
    fn encode(&mut self, text: &A::Slice) -> Result<(), Error> {
        self.units.clear();
        A::encode(text, &mut self.units)
    }

    /// Replaces `range` with `self.units`, here and in the twin.
    #[inline]
    fn overwrite(&mut self, range: Range<usize>) -> Result<(), Error> {
        let len = self.len();
        Error::check_len(len - range.len() + self.units.len(), Self::MAX_LEN)?;
        if let Some(twin) = self.twin.get_mut() {
            twin.units.clear();
            twin.units.extend(self.units.iter().rev().copied().map(A::turned));
            twin.splice(len - range.end..len - range.start);
        }
        self.splice(range);
        if self.needs_fingerprints() {
            self.resume_fingerprints();
        }
        Ok(())
    }

    /// Replaces `range` with `self.units`, and leaves the twin alone.
    fn splice(&mut self, mut range: Range<usize>) {
        if range.len() > self.units.len() + CUT_FROM {
            self.cut_out(range.clone());
            range.end = range.start;
        }
        let mut edit = Edit::new(&range, self.units.len());
        if self.announced > 0 {
            self.announced -= 1;
            // Paused fingerprints suggest a genome, whose one size class stays in the cache.
            if !self.rope.base().is_paused {
                self.long.prefetch(range.start, LONG, || false);
            }
        } else {
            self.long.prefetch(range.start, LONG, self.rope.prefetcher(range.start));
        }
        let touches = self.long.touch(&edit);
        if touches {
            [edit.same_forwards, edit.same_backwards] = self.rope.unchanged_by(&range, &self.units);
        }
        self.rope
            .splice(range, &self.units, |centres, count| self.work.add_near(centres, count, &edit));
        self.remeasure(&edit, touches);
        if self.units.capacity() > 4 * BUILD_BLOCK {
            (self.units, self.work) = Default::default();
        }
    }

    /// Updates the long palindromes and `longest`. The rope must already have the edit, and have
    /// been scanned around it.
    #[inline(always)]
    fn remeasure(&mut self, edit: &Edit, may_touch: bool) {
        self.long.update(edit, may_touch, &self.rope, &mut self.work);
        self.longest = self.long.longest().unwrap_or_else(|| self.rope.longest());
    }

    #[inline]
    fn checked(&self, range: impl RangeBounds<usize>) -> Result<Range<usize>, Error> {
        Error::check(range, self.len())
    }
}
