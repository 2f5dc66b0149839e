//! The text that is searched.

use std::fmt;
use std::ops::{Range, RangeBounds};
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use super::hit::{Hit, split_at_origin};
use super::prefixes::Prefixes;
use super::tandem::Runs;
use super::view::View;
use crate::{Alphabet, Error};

/// From this many symbols on, a sequence grows by an eighth at a time.
const LARGE_SEQUENCE: usize = 1 << 24;

/// A text in one flat array, for a [`Search`](crate::Search) to read. It takes one byte for each
/// base or byte, and four for each character. Clones share the array.
///
/// ```
/// # use palindex::{Dna, Sequence};
/// let mut bases = Sequence::<Dna>::new("GAA")?;
/// bases.push("ttc")?;
/// assert_eq!((bases.len(), bases.slice(2..)?), (6, b"Attc".to_vec()));
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone)]
pub struct Sequence<A: Alphabet>(Arc<Shared<A>>);

/// The text, with the fingerprints and periodic runs that are computed on demand.
struct Shared<A: Alphabet> {
    units: Vec<A::Unit>,
    prefixes: OnceLock<Prefixes>,
    runs: Runs,
}

impl<A: Alphabet> Sequence<A> {
    /// Copies `text` into a sequence, in O(n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidBase`] if `text` is DNA and has a byte that is not an IUPAC code.
    pub fn new(text: impl AsRef<A::Slice>) -> Result<Self, Error> {
        let mut sequence = Self::default();
        sequence.push(text).map(|()| sequence)
    }

    /// Appends `text`, in amortised O(k) for k symbols. If a clone shares the sequence, the whole
    /// text is copied first.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidBase`] if `text` is DNA and has a byte that is not an IUPAC code. Nothing is
    /// appended then.
    pub fn push(&mut self, text: impl AsRef<A::Slice>) -> Result<(), Error> {
        let units = self.units_mut();
        let len = units.len();
        if len >= LARGE_SEQUENCE
            && let added = A::symbols_in(text.as_ref())
            && len + added > units.capacity()
        {
            // Capacity does not double here, since unused capacity still counts against a memory
            // limit.
            units.reserve_exact(added.max(len / 8));
        }
        A::encode(text.as_ref(), units).inspect_err(|_| units.truncate(len))
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.units().len()
    }

    /// Whether the text is empty.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.units().is_empty()
    }

    /// Copies the text at `range` exactly as it was given, in O(length).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    #[inline]
    pub fn slice(
        &self,
        range: impl RangeBounds<usize>,
    ) -> Result<<A::Slice as ToOwned>::Owned, Error> {
        let units = &self.units()[Error::check(range, self.len())?];
        Ok(A::decode(units.len(), std::iter::once(units)))
    }

    /// Copies the text at `range` of a circle, in O(length). Positions count on past the origin, as
    /// those of a [`Hit`] do.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if `range` is longer than the text or ends after twice its length.
    /// [`Error::ReversedRange`] if it ends before it starts.
    ///
    /// ```
    /// # use palindex::{Dna, Sequence};
    /// assert_eq!(Sequence::<Dna>::new("TCccGAAT")?.slice_circular(4..10)?, b"GAATTC");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    #[inline]
    pub fn slice_circular(
        &self,
        range: Range<usize>,
    ) -> Result<<A::Slice as ToOwned>::Owned, Error> {
        let Range { start, end } = range;
        if range.len() > self.len() || end > 2 * self.len() {
            return Err(Error::OutOfBounds { start, end, len: self.len() });
        }
        let parts = split_at_origin(Error::check(range, end)?, self.len());
        Ok(A::decode(end - start, parts.into_iter().map(|part| &self.units()[part])))
    }

    /// Copies the left and the right arm of a hit of this sequence, even across the origin of a
    /// circle.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::slice_circular`] does, which can happen only for a hit of another text.
    ///
    /// ```
    /// # use palindex::{Dna, Search, Sequence};
    /// let circle = Sequence::<Dna>::new("TCccGAAT")?;
    /// let hit = Search::new().min_arm(3).circular(true).hits(&circle).next().unwrap();
    /// assert_eq!(circle.arms(&hit)?, [b"GAA", b"TTC"]);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn arms(&self, hit: &Hit) -> Result<[<A::Slice as ToOwned>::Owned; 2], Error> {
        Ok([self.slice_circular(hit.left_arm())?, self.slice_circular(hit.right_arm())?])
    }

    /// Whether the text at `range` is a tandem repeat, as
    /// [`Search::skip_tandem`](crate::Search::skip_tandem) defines it. It reads the range at most
    /// once for each period up to `max_period`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Dna, Sequence};
    /// let bases = Sequence::<Dna>::new("CAGcagCA")?;
    /// assert!(bases.is_tandem(.., 3)? && !bases.is_tandem(.., 2)? && !bases.is_tandem(..5, 3)?);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn is_tandem(
        &self,
        range: impl RangeBounds<usize>,
        max_period: usize,
    ) -> Result<bool, Error> {
        Ok(View::whole(self).is_tandem(Error::check(range, self.len())?, max_period))
    }

    #[inline]
    pub(crate) fn units(&self) -> &[A::Unit] {
        &self.0.units
    }

    /// Gives the units for writing, and drops the cached fingerprints and runs.
    pub(crate) fn units_mut(&mut self) -> &mut Vec<A::Unit> {
        let shared = Arc::make_mut(&mut self.0);
        *shared = Shared::new(std::mem::take(&mut shared.units));
        &mut shared.units
    }

    /// Writes `units` from `position` on, and keeps any fingerprints up to date.
    pub(super) fn overwrite(&mut self, position: usize, units: &[A::Unit]) {
        let shared = Arc::make_mut(&mut self.0);
        shared.runs = Runs::default();
        match shared.prefixes.get_mut() {
            Some(prefixes) => prefixes.overwrite::<A>(&mut shared.units, position, units),
            None => shared.units[position..][..units.len()].copy_from_slice(units),
        }
    }

    #[inline]
    pub(super) fn prefixes(&self) -> &Prefixes {
        self.0.prefixes.get_or_init(|| Prefixes::new::<A>(self.units()))
    }

    pub(super) fn runs(&self) -> &Runs {
        &self.0.runs
    }
}

impl<A: Alphabet> Shared<A> {
    fn new(units: Vec<A::Unit>) -> Self {
        Self { units, prefixes: OnceLock::new(), runs: Runs::default() }
    }
}

impl<A: Alphabet> Clone for Shared<A> {
    fn clone(&self) -> Self {
        Self::new(self.units.clone())
    }
}

impl<A: Alphabet> Default for Sequence<A> {
    fn default() -> Self {
        Self(Arc::new(Shared::new(Vec::new())))
    }
}

impl<A: Alphabet> FromStr for Sequence<A>
where
    str: AsRef<A::Slice>,
{
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text)
    }
}

/// Equal sequences have the same symbols in the same letter case.
impl<A: Alphabet> PartialEq for Sequence<A> {
    fn eq(&self, other: &Self) -> bool {
        self.units() == other.units()
    }
}

impl<A: Alphabet> Eq for Sequence<A> {}

/// Writes the whole text. A byte is shown as the character of the same number.
impl<A: Alphabet> fmt::Display for Sequence<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.units().iter().map(|&unit| A::symbol(unit).into()).collect::<String>())
    }
}

impl<A: Alphabet> fmt::Debug for Sequence<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Sequence").field("len", &self.len()).finish_non_exhaustive()
    }
}
