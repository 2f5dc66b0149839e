//! The text that is searched.

use std::fmt;
use std::ops::RangeBounds;
use std::sync::{Arc, OnceLock};

use super::leap::Prefixes;
use super::tandem::Runs;
use super::view::View;
use crate::{Alphabet, Error};

/// A text that a [`Search`](crate::Search) can read: one byte for each base or byte, four for each
/// character. Clones share it.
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

/// The text, and what has been worked out about it on demand.
struct Shared<A: Alphabet> {
    units: Vec<A::Unit>,
    prefixes: OnceLock<Prefixes>,
    runs: Runs,
}

impl<A: Alphabet> Sequence<A> {
    /// Copies `text`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidBase`] if text given as [`Dna`](crate::Dna) holds anything else.
    pub fn new(text: impl AsRef<A::Slice>) -> Result<Self, Error> {
        let mut sequence = Self::default();
        sequence.push(text).map(|()| sequence)
    }

    /// Appends `text`, or nothing if it is refused.
    pub fn push(&mut self, text: impl AsRef<A::Slice>) -> Result<(), Error> {
        let units = self.units_mut();
        let len = units.len();
        A::encode(text.as_ref(), units).inspect_err(|_| units.truncate(len))
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.units().len()
    }

    /// Whether there is no symbol.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.units().is_empty()
    }

    /// The text at `range` exactly as it was given.
    #[inline]
    pub fn slice(
        &self,
        range: impl RangeBounds<usize>,
    ) -> Result<<A::Slice as ToOwned>::Owned, Error> {
        let units = &self.units()[Error::check(range, self.len())?];
        Ok(A::decode(units.len(), std::iter::once(units)))
    }

    /// Whether the text at `range` is what [`Search::skip_tandem`](crate::Search::skip_tandem)
    /// leaves out.
    ///
    /// ```
    /// # use palindex::{Dna, Sequence};
    /// let bases = Sequence::<Dna>::new("CAGcagCA")?;
    /// assert!(bases.is_tandem(.., 3)? && !bases.is_tandem(.., 2)? && !bases.is_tandem(..5, 3)?);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn is_tandem(
        &self,
        range: impl RangeBounds<usize>,
        max_period: usize,
    ) -> Result<bool, Error> {
        Ok(View::whole(self).is_tandem(Error::check(range, self.len())?, max_period))
    }

    #[inline]
    pub(super) fn units(&self) -> &[A::Unit] {
        &self.0.units
    }

    /// Forgets what was worked out.
    pub(super) fn units_mut(&mut self) -> &mut Vec<A::Unit> {
        let shared = Arc::make_mut(&mut self.0);
        *shared = Shared::new(std::mem::take(&mut shared.units));
        &mut shared.units
    }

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

impl<A: Alphabet> fmt::Debug for Sequence<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Sequence").field("len", &self.len()).finish_non_exhaustive()
    }
}
