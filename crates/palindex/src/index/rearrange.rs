//! Splitting, joining, moving, copying and inverting.
//!
//! Each operation concatenates pieces of indexes. An inverted ("turned") piece is cut from the
//! twin, an index of the inverted text. The new twin is made of the same pieces in reverse order.

use std::ops::{Range, RangeBounds};
use std::sync::OnceLock;

use crate::long::Workspace;
use crate::{Alphabet, Error, Index};

struct Piece<'a, A: Alphabet> {
    of: &'a Index<A>,
    range: Range<usize>,
    is_turned: bool,
}

impl<A: Alphabet> Piece<'_, A> {
    fn turned(self) -> Self {
        Self { is_turned: true, ..self }
    }

    fn strand(&self, is_for_twin: bool, work: &mut Workspace) -> Index<A> {
        let (len, Range { start, end }) = (self.of.len(), self.range.clone());
        if self.is_turned == is_for_twin {
            self.of.cut(start..end, work)
        } else {
            self.of.twin().cut(len - end..len - start, work)
        }
    }
}

/// These methods cost O(polylog n) in the worst case, whatever the length of the range, and share
/// memory where they can. [`Index::paste`], [`Index::invert`] and [`Index::prefetch`] describe the
/// exceptions. A call that fails leaves the text unchanged.
impl<A: Alphabet> Index<A> {
    /// Copies the symbols at `range` into an index of their own, in O(polylog n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// assert_eq!(Index::<Text>::new("racecar")?.extract(2..)?.longest().unwrap().range(), 0..3);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn extract(&self, range: impl RangeBounds<usize>) -> Result<Self, Error> {
        self.assembled(&[self.piece(self.checked(range)?)])
    }

    /// Keeps the symbols before `position` and returns the rest, in O(polylog n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if `position` is greater than the length.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("racecar")?;
    /// assert_eq!(word.split_off(4)?, "car");
    /// assert_eq!(word, "race");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn split_off(&mut self, position: usize) -> Result<Self, Error> {
        let rest = self.extract(position..)?;
        *self = self.extract(..position)?;
        Ok(rest)
    }

    /// Adds the text of `other` at the end, at the cost of [`Index::paste`].
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] if the result would be longer than [`Index::MAX_LEN`].
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("race")?;
    /// word.append(&"car".parse()?)?;
    /// assert_eq!(word.longest().unwrap().len(), 7);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn append(&mut self, other: &Self) -> Result<(), Error> {
        self.paste(self.len().., other)
    }

    /// Replaces `range` with the text of `other`, usually in O(polylog n).
    ///
    /// It takes one pass over `other` if `other` has a different seed, has paused its fingerprints
    /// (see [`Index::prefetch`]), or has trusted a fingerprint while this index is from
    /// [`Index::certain`]. If only one of the two has been [inverted](Index::invert), the other
    /// pays the cost of a first inversion.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    /// [`Error::TooLong`] if the result would be longer than [`Index::MAX_LEN`].
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("rotor")?;
    /// word.paste(2..3, &"tat".parse()?)?;
    /// assert_eq!(word, "rotator");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn paste(&mut self, range: impl RangeBounds<usize>, other: &Self) -> Result<(), Error> {
        self.resume_fingerprints();
        let Range { start, end } = self.checked(range)?;
        let adopted = |strand: &Self| {
            if self.can_share(strand) { strand.strand() } else { self.rebuilt(strand, false) }
        };
        if self.twin.get().is_some() {
            other.twin();
        }
        let twin =
            other.twin.get().map_or_else(OnceLock::new, |twin| Box::new(adopted(twin)).into());
        let other = Self { twin, ..adopted(other) };
        *self = self.assembled(&[
            self.piece(0..start),
            other.piece(0..other.len()),
            self.piece(end..self.len()),
        ])?;
        Ok(())
    }

    /// Moves `range` to just before the symbol that was at `position`, in O(polylog n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    /// [`Error::OutOfBounds`] if `position` is greater than the length. [`Error::MoveIntoItself`]
    /// if it is strictly inside `range`.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut word = Index::<Text>::new("carrace")?;
    /// word.move_range(0..3, 7)?;
    /// assert_eq!(word, "racecar");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn move_range(
        &mut self,
        range: impl RangeBounds<usize>,
        position: usize,
    ) -> Result<(), Error> {
        self.resume_fingerprints();
        let Range { start, end } = self.checked(range)?;
        self.checked(position..position)?;
        // Either way, two neighbouring stretches change places.
        let [first, middle, last] = match position {
            _ if position <= start => [position, start, end],
            _ if position >= end => [start, end, position],
            _ => return Err(Error::MoveIntoItself { start, end, position }),
        };
        let ranges = [0..first, middle..last, first..middle, last..self.len()];
        *self = self.assembled(&ranges.map(|range| self.piece(range)))?;
        Ok(())
    }

    /// Inserts a copy of `range` before `position`, in O(polylog n). Copies share memory, so the
    /// text can grow far larger than the machine's memory.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    /// [`Error::OutOfBounds`] if `position` is greater than the length. [`Error::TooLong`] if the
    /// result would be longer than [`Index::MAX_LEN`].
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let mut text = Index::<Text>::new("ab")?;
    /// (0..20).try_for_each(|_| text.copy_range(.., 0))?;
    /// assert_eq!(text.longest().unwrap().len(), (1 << 21) - 1);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn copy_range(
        &mut self,
        range: impl RangeBounds<usize>,
        position: usize,
    ) -> Result<(), Error> {
        self.resume_fingerprints();
        *self = self.with_inserted(self.piece(self.checked(range)?), position)?;
        Ok(())
    }

    /// Inserts an inverted copy of `range` before `position`. [`Index::invert`] says what an
    /// inversion is and what it costs.
    ///
    /// # Errors
    ///
    /// Fails as [`Index::copy_range`] does.
    ///
    /// ```
    /// # use palindex::{Dna, Index};
    /// let mut bases = Index::<Dna>::new("GAa")?;
    /// bases.copy_inverted(.., 3)?;
    /// assert_eq!(bases, "GAatTC");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn copy_inverted(
        &mut self,
        range: impl RangeBounds<usize>,
        position: usize,
    ) -> Result<(), Error> {
        self.resume_fingerprints();
        *self = self.with_inserted(self.piece(self.checked(range)?).turned(), position)?;
        Ok(())
    }

    /// Inverts `range` in O(polylog n). [`Dna`](crate::Dna) becomes its reverse complement, with
    /// letter case kept and ambiguity codes complemented, and other text is reversed. A becomes T,
    /// unless an inversion made that A from U: inverting twice restores the text.
    ///
    /// The first inversion also indexes the whole inverted text, in one pass. From then on the
    /// index takes twice the memory, and each edit twice the time.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Dna, Index};
    /// let mut bases = Index::<Dna>::new("GAAgAR")?;
    /// bases.invert(3..)?;
    /// assert_eq!(bases, "GAAYTc");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn invert(&mut self, range: impl RangeBounds<usize>) -> Result<(), Error> {
        self.resume_fingerprints();
        let Range { start, end } = self.checked(range)?;
        let pieces =
            [self.piece(0..start), self.piece(start..end).turned(), self.piece(end..self.len())];
        *self = self.assembled(&pieces)?;
        Ok(())
    }

    fn piece(&self, range: Range<usize>) -> Piece<'_, A> {
        Piece { of: self, range, is_turned: false }
    }

    fn twin(&self) -> &Self {
        self.twin.get_or_init(|| Box::new(self.rebuilt(self, true)))
    }

    fn with_inserted(&self, piece: Piece<A>, position: usize) -> Result<Self, Error> {
        self.checked(position..position)?;
        self.assembled(&[self.piece(0..position), piece, self.piece(position..self.len())])
    }

    /// Concatenates `pieces` into an index with this one's settings.
    fn assembled(&self, pieces: &[Piece<A>]) -> Result<Self, Error> {
        Error::check_len(pieces.iter().map(|piece| piece.range.len()).sum(), Self::MAX_LEN)?;
        let filled = || pieces.iter().filter(|piece| !piece.range.is_empty());
        let add = |mut all: Self, piece: &Piece<A>, is_for_twin: bool| {
            let strand = piece.strand(is_for_twin, &mut all.work);
            all.joined(strand)
        };
        let mut index = filled().fold(self.blank(), |all, piece| add(all, piece, false));
        index.ever_announced = self.ever_announced;
        index.long.rests_on_fingerprint |= !self.is_certain();
        if pieces.iter().any(|piece| piece.of.twin.get().is_some()) {
            let blank = Self { work: std::mem::take(&mut index.work), ..self.blank() };
            let twin = filled().rev().fold(blank, |all, piece| add(all, piece, true));
            index.twin = Box::new(twin).into();
        }
        Ok(index)
    }
}
