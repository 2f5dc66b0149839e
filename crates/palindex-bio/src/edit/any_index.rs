use std::fmt;
use std::ops::Range;

use palindex::amir_boneh::Engine;
use palindex::lcp::{Deterministic, KarpRabin};
use palindex::{Bytes, Centre, Dna, Index, Palindrome, Search, Text};

use super::store::{Store, TreeQueries, symbols};
use super::{AnyHairpins, EditError, Rearrangement};
use crate::AlphabetKind;
use crate::alphabet::Symbols;

/// The algorithm behind an [`AnyIndex`].
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum EngineKind {
    /// The tree engine, [`palindex::Index`].
    #[default]
    Tree,
    /// The paper's [`Engine`], with no chance of error.
    Deterministic,
    /// The paper's [`Engine`] with fingerprints.
    KarpRabin,
    /// [`palindex::Index::certain`]: the tree engine, with no chance of error.
    Certain,
}

impl EngineKind {
    /// Whether this is [`Self::Tree`] or [`Self::Certain`], which support every edit and query.
    #[inline]
    pub fn is_tree(self) -> bool {
        matches!(self, Self::Tree | Self::Certain)
    }
}

/// An index whose alphabet and engine are chosen at run time. Symbols go in and out as bytes, and
/// text as UTF-8. Each call costs what that of [`Index`] or [`Engine`] does.
///
/// A method that needs the tree engine fails with [`EditError::NeedsTree`] on the paper's engine.
///
/// ```
/// use palindex_bio::{AnyIndex, EngineKind};
///
/// let mut word = AnyIndex::new("text".parse()?, EngineKind::Tree, "étê".as_bytes())?;
/// word.replace(2..3, "é".as_bytes())?;
/// assert_eq!(word.longest().unwrap().range(), 0..3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct AnyIndex {
    store: Box<dyn Store>,
    alphabet: AlphabetKind,
    engine: EngineKind,
}

impl AnyIndex {
    /// Builds an index of `text`. Fails if `text` has a symbol that is not in `alphabet`, or is too
    /// long for `engine`.
    pub fn new(alphabet: AlphabetKind, engine: EngineKind, text: &[u8]) -> Result<Self, EditError> {
        fn build<A: Symbols>(engine: EngineKind, text: &[u8]) -> Result<Box<dyn Store>, EditError> {
            let text = symbols::<A>(text)?;
            Ok(match engine {
                EngineKind::Tree => Box::new(Index::<A>::new(text)?),
                EngineKind::Certain => Box::new(Index::<A>::certain(text)?),
                EngineKind::Deterministic => Box::new(Engine::<A, Deterministic>::new(text)?),
                EngineKind::KarpRabin => Box::new(Engine::<A, KarpRabin>::new(text)?),
            })
        }
        let store = match alphabet {
            AlphabetKind::Dna => build::<Dna>(engine, text),
            AlphabetKind::Text => build::<Text>(engine, text),
            AlphabetKind::Bytes => build::<Bytes>(engine, text),
        }?;
        Ok(Self { store, alphabet, engine })
    }

    /// The alphabet of the index.
    #[inline]
    pub fn alphabet(&self) -> AlphabetKind {
        self.alphabet
    }

    /// The engine behind the index.
    #[inline]
    pub fn engine(&self) -> EngineKind {
        self.engine
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.store.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Copies out the symbols at `range`, as [`Index::slice`] does. Fails if `range` is out of
    /// bounds or the copy does not fit in memory.
    #[inline]
    pub fn slice(&self, range: Range<usize>) -> Result<Vec<u8>, EditError> {
        Ok(self.store.read(range)?)
    }

    /// Replaces the symbols at `range` with `text`, as [`Index::replace`] does.
    ///
    /// # Errors
    ///
    /// Fails if `range` is out of bounds or `text` is not in the alphabet. A change of length needs
    /// the tree engine.
    #[inline]
    pub fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), EditError> {
        if !self.engine.is_tree()
            && range.start.checked_add(self.alphabet.count(text)) != Some(range.end)
        {
            self.check_resizable()?;
        }
        self.store.replace(range, text)
    }

    /// Makes `edits` in order and returns the longest palindrome after each, as
    /// [`Index::replace_all`] does. This is faster than single edits only for a tree that keeps no
    /// hairpins.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::replace`] does, and then makes none of the edits.
    pub fn replace_all(
        &mut self,
        edits: &[(Range<usize>, &[u8])],
    ) -> Result<Vec<Option<Palindrome>>, EditError> {
        if let Some(tree) = self.store.tree_mut() {
            return tree.replace_all(edits);
        }
        let mut copy = self.clone();
        let edit = |(range, text): &(Range<usize>, &[u8])| {
            copy.replace(range.clone(), text).map(|()| copy.longest())
        };
        let longest = edits.iter().map(edit).collect::<Result<_, _>>()?;
        *self = copy;
        Ok(longest)
    }

    #[inline]
    pub(super) fn read_into(
        &self,
        range: Range<usize>,
        bytes: &mut Vec<u8>,
    ) -> Result<(), EditError> {
        Ok(self.store.read_into(range, bytes)?)
    }

    pub(super) fn prefetch(&mut self, positions: &[usize]) {
        self.store.tree_mut().into_iter().for_each(|tree| tree.prefetch(positions));
    }

    /// Inverts, moves or copies a range.
    ///
    /// # Errors
    ///
    /// The errors of [`Index`] for a bad range or position, [`EditError::NeedsTree`] on the paper's
    /// engine, and [`EditError::KeepsHairpins`] while hairpins are kept.
    pub fn rearrange(&mut self, edit: Rearrangement) -> Result<(), EditError> {
        self.check_rearrangeable()?;
        Ok(self.store.tree_mut().ok_or(EditError::KeepsHairpins)?.rearrange(edit)?)
    }

    /// Returns `range` as an index of its own, as [`Index::extract`] does. The result keeps no
    /// hairpins. Needs the tree engine, and fails if `range` is out of bounds.
    pub fn extract(&self, range: Range<usize>) -> Result<Self, EditError> {
        Ok(Self { store: self.tree("cut out a range")?.extract(range)?, ..*self })
    }

    /// Replaces `range` with the text of `other`, sharing memory as [`Index::paste`] does. If their
    /// alphabets or engines rule out sharing, or this index keeps hairpins, the text is copied.
    /// Fails as [`Self::replace`] does.
    pub fn paste(&mut self, range: Range<usize>, other: &Self) -> Result<(), EditError> {
        let trees = self.store.tree_mut().zip(other.store.tree());
        match trees.and_then(|(tree, other)| tree.paste(range.clone(), other)) {
            Some(result) => Ok(result?),
            None => self.replace(range, &other.slice(0..other.len())?),
        }
    }

    /// Whether no answer so far rests on a fingerprint, as in [`Index::is_certain`]. This is false
    /// wherever it is unknown: once hairpins are kept, and for [`EngineKind::KarpRabin`].
    pub fn is_certain(&self) -> bool {
        match self.store.tree() {
            Some(tree) => tree.is_certain() && self.hairpins().is_none(),
            None => self.engine == EngineKind::Deterministic,
        }
    }

    /// The longest palindrome, as [`Index::longest`] gives it.
    #[inline]
    pub fn longest(&self) -> Option<Palindrome> {
        self.store.longest()
    }

    /// The maximal palindromes of at least `min_len` symbols, as [`Index::maximal`] lists them.
    pub fn maximal(&self, min_len: usize) -> Vec<Palindrome> {
        self.store.maximal(min_len)
    }

    /// The `count` longest maximal palindromes, as [`Index::top`] lists them. The paper's engine
    /// sorts all its palindromes for this.
    pub fn top(&self, count: usize) -> Vec<Palindrome> {
        self.store.top(count)
    }

    /// The longest palindrome within `range`, as [`Index::longest_in`] gives it. Needs the tree
    /// engine, and fails if `range` is out of bounds.
    pub fn longest_in(&self, range: Range<usize>) -> Result<Option<Palindrome>, EditError> {
        Ok(self.tree("answer for a range")?.longest_in(range)?)
    }

    /// The `count` longest palindromes within `range`, as [`Index::top_in`] lists them. Needs the
    /// tree engine, and fails if `range` is out of bounds.
    pub fn top_in(&self, range: Range<usize>, count: usize) -> Result<Vec<Palindrome>, EditError> {
        Ok(self.tree("answer for a range")?.top_in(range, count)?)
    }

    /// Whether `range` is a palindrome, as in [`Index::is_palindrome`]. Needs the tree engine, and
    /// fails if `range` is out of bounds.
    pub fn is_palindrome(&self, range: Range<usize>) -> Result<bool, EditError> {
        Ok(self.tree("answer for a range")?.is_palindrome(range)?)
    }

    /// The longest palindromic prefix of `range`, as [`Index::longest_prefix`] gives it. Needs the
    /// tree engine, and fails if `range` is out of bounds.
    pub fn longest_prefix(&self, range: Range<usize>) -> Result<Option<Palindrome>, EditError> {
        Ok(self.tree("answer for a range")?.longest_prefix(range)?)
    }

    /// The longest palindromic suffix of `range`, as [`Index::longest_suffix`] gives it. Needs the
    /// tree engine, and fails if `range` is out of bounds.
    pub fn longest_suffix(&self, range: Range<usize>) -> Result<Option<Palindrome>, EditError> {
        Ok(self.tree("answer for a range")?.longest_suffix(range)?)
    }

    /// The maximal palindrome at `centre`, as [`Index::palindrome_at`] gives it. Needs the tree
    /// engine, and fails if `centre` is out of bounds.
    pub fn palindrome_at(&self, centre: Centre) -> Result<Option<Palindrome>, EditError> {
        Ok(self.tree("answer for one centre")?.palindrome_at(centre)?)
    }

    /// Searches the whole text, then keeps the hits up to date under edits, as
    /// [`palindex::Hairpins`] does.
    ///
    /// # Errors
    ///
    /// [`EditError::NeedsTree`] on the paper's engine, and [`EditError::NeedsDna`] if `search` has
    /// options for DNA and the index has another alphabet.
    pub fn keep_hairpins(&mut self, search: &Search<Dna>) -> Result<(), EditError> {
        self.store = self.tree("keep hairpins")?.with_hairpins(search)?;
        Ok(())
    }

    /// The hits that are kept, or `None` until [`Self::keep_hairpins`] has been called.
    #[inline]
    pub fn hairpins(&self) -> Option<&dyn AnyHairpins> {
        self.store.hairpins()
    }

    /// As [`Self::hairpins`], but mutable, for edits that report the hits they remove and add.
    pub fn hairpins_mut(&mut self) -> Option<&mut dyn AnyHairpins> {
        self.store.hairpins_mut()
    }

    #[inline]
    pub(super) fn check_resizable(&self) -> Result<(), EditError> {
        let refusal = EditError::NeedsTree { action: "change the length" };
        if self.engine.is_tree() { Ok(()) } else { Err(refusal) }
    }

    pub(super) fn check_rearrangeable(&self) -> Result<(), EditError> {
        self.tree("invert, move or copy")?;
        self.hairpins().map_or(Ok(()), |_| Err(EditError::KeepsHairpins))
    }

    fn tree(&self, action: &'static str) -> Result<&dyn TreeQueries, EditError> {
        self.store.tree().ok_or(EditError::NeedsTree { action })
    }
}

/// Wraps the index as it is. Its engine is reported as [`EngineKind::Tree`], even if it is certain.
impl<A: Symbols> From<Index<A>> for AnyIndex {
    fn from(index: Index<A>) -> Self {
        Self { store: Box::new(index), alphabet: A::KIND, engine: EngineKind::Tree }
    }
}

impl Clone for AnyIndex {
    fn clone(&self) -> Self {
        Self { store: self.store.duplicate(), ..*self }
    }
}

impl fmt::Debug for AnyIndex {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("AnyIndex");
        fields.field("alphabet", &self.alphabet).field("len", &self.len()).finish_non_exhaustive()
    }
}
