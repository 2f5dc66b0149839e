//! Splitting, joining, moving, copying and inverting.
//!
//! Each lays pieces end to end. A piece that is turned round is cut from the twin, an index of the
//! turned text, and the twin is made of the same pieces in the other order.

use std::ops::{Range, RangeBounds};
use std::sync::OnceLock;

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

    fn strand(&self, is_for_twin: bool) -> Index<A> {
        let (len, Range { start, end }) = (self.of.len(), self.range.clone());
        if self.is_turned == is_for_twin {
            self.of.cut(start..end)
        } else {
            self.of.twin().cut(len - end..len - start)
        }
    }
}

/// All of these cost O(polylog n) in the worst case, whatever the length of the range, and share
/// memory where they can. They fail, and change nothing, if a position is past the end or the
/// result would pass [`Index::MAX_LEN`].
impl<A: Alphabet> Index<A> {
    /// The symbols at `range` as an index of their own.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// assert_eq!(Index::<Text>::new("racecar")?.extract(2..)?.longest().unwrap().range(), 0..3);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn extract(&self, range: impl RangeBounds<usize>) -> Result<Self, Error> {
        self.assembled(&[self.piece(self.checked(range)?)])
    }

    /// Keeps the symbols before `position`, and returns the others.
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

    /// Adds the text of `other` at the end, as [`Index::paste`] does.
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

    /// Puts the text of `other` in the place of `range`.
    ///
    /// It takes one pass over `other` if that has another seed, or rests on a fingerprint while this
    /// index is [certain](Index::certain). If only one of the two has been [inverted](Index::invert),
    /// the other gets the pass of a first inversion.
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

    /// Cuts out `range`, and puts it before what was at `position`.
    ///
    /// # Errors
    ///
    /// [`Error::MoveIntoItself`] too, if `position` is strictly inside `range`.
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

    /// Inserts a copy of `range` before `position`. Copies share memory, so the text can grow far
    /// larger than the machine.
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

    /// Inserts a copy of `range` before `position`, turned round as by [`Index::invert`].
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

    /// Turns `range` round: [`Dna`](crate::Dna) becomes its reverse complement, with its letter
    /// case and ambiguity codes, and other text its reverse. A becomes T, unless an inversion made it
    /// from U: inverting twice restores the text.
    ///
    /// The first inversion indexes the turned text, in one pass. From then on the index takes twice
    /// the memory, and each edit twice the time.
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

    /// An index of `pieces`, with this one's base and mode.
    fn assembled(&self, pieces: &[Piece<A>]) -> Result<Self, Error> {
        Error::check_len(pieces.iter().map(|piece| piece.range.len()).sum(), Self::MAX_LEN)?;
        let filled = || pieces.iter().filter(|piece| !piece.range.is_empty());
        let mut index = filled().fold(self.blank(), |all, piece| all.joined(&piece.strand(false)));
        index.ever_announced = self.ever_announced;
        index.long.rests_on_fingerprint |= !self.is_certain();
        if pieces.iter().any(|piece| piece.of.twin.get().is_some()) {
            let twin =
                filled().rev().fold(self.blank(), |all, piece| all.joined(&piece.strand(true)));
            index.twin = Box::new(twin).into();
        }
        Ok(index)
    }
}
