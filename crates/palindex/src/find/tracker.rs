//! The hits that one edit of a flat sequence removes and adds.

use std::fmt;
use std::ops::RangeBounds;

use super::store::Store;
use super::view::View;
use super::watch::{Edit, Watch, encode};
use super::{Hit, Search, Sequence};
use crate::{Alphabet, Error};

/// Long hits are stored this many at a time.
const BATCH_HITS: usize = 1 << 12;

/// A sequence that says which hits of a search an edit would remove and add.
///
/// It applies every filter of the search but [`skip_nested`](Search::skip_nested). It stores only long
/// hits, and takes only substitutions. [`Hairpins`](crate::Hairpins) stores them all and takes any edit.
///
/// A call of `changes` or `substitute` [costs the same](crate::Hairpins#cost) in both types, with
/// one addition. The first time that a tracker meets an arm with thousands of matches in a row, it
/// reads the whole text once to make fingerprints.
///
/// ```
/// use palindex::{Dna, Search, Sequence, Tracker};
///
/// let bases = Sequence::<Dna>::new("ccGAATTCcc")?;
/// let tracker = Tracker::new(&Search::new().min_arm(2), bases);
/// let changes = tracker.changes(2..3, "A")?;
/// assert_eq!((changes.removed[0].arm(), changes.added[0].arm()), (3, 2));
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone)]
pub struct Tracker<A: Alphabet> {
    sequence: Sequence<A>,
    watch: Watch<A>,
}

/// The hits that an edit removes and adds. Each list is sorted by start, then by end.
///
/// A hit is in neither list if the edit leaves it unchanged. If the edit changes the length of the
/// text, an unchanged hit must also lie wholly before the edit, or wholly after it and move with
/// the text.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[non_exhaustive]
pub struct Changes {
    /// The hits that the edit removes, with their positions in the old text.
    pub removed: Vec<Hit>,
    /// The hits that the edit adds, with their positions in the new text.
    pub added: Vec<Hit>,
}

impl<A: Alphabet> Tracker<A> {
    /// Searches all of `sequence` once, on the threads of `search`, and stores the long hits.
    pub fn new(search: &Search<A>, sequence: Sequence<A>) -> Self {
        let mut watch = Watch::new(search);
        let mut long = watch.unfiltered(watch.long_arm).hits(&sequence).peekable();
        while long.peek().is_some() {
            watch.long.insert(&long.by_ref().take(BATCH_HITS).collect::<Vec<_>>());
        }
        Self { sequence, watch }
    }

    /// The text, with the substitutions that were made.
    pub fn sequence(&self) -> &Sequence<A> {
        &self.sequence
    }

    /// The hits that replacing `range` with `text` would remove and add. It changes nothing, and
    /// has the [cost](crate::Hairpins#cost) of an edit.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    /// [`Error::InvalidBase`] if `text` is DNA and has a byte that is not an IUPAC code.
    pub fn changes(
        &self,
        range: impl RangeBounds<usize>,
        text: impl AsRef<A::Slice>,
    ) -> Result<Changes, Error> {
        let (range, units) =
            (Error::check(range, self.sequence.len())?, encode::<A>(text.as_ref())?);
        let (Self { sequence, watch }, search) = (self, &self.watch.search);
        let edit = Edit::new(range.clone(), units.len(), sequence.len());
        let (_, [old_far, new_far]) = watch.far_centres(&edit);
        let old = View::new(Store::Flat(sequence), search.is_circular);
        let new = View::edited(Store::Flat(sequence), search.is_circular, range, &units);
        let new = watch.scan_about(&new, search, &edit.new, &new_far);
        Ok(edit.changes(watch.scan_about(&old, search, &edit.old, &old_far), new))
    }

    /// Overwrites as many symbols as `text` has, from `position` on, at the
    /// [cost](crate::Hairpins#cost) of an edit. If a clone shares the sequence, the whole text is
    /// copied first.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if `text` would go past the end. [`Error::InvalidBase`] if `text` is
    /// DNA and has a byte that is not an IUPAC code.
    ///
    /// ```
    /// # use palindex::{Dna, Search, Sequence, Tracker};
    /// let mut tracker = Tracker::<Dna>::new(&Search::new().min_arm(3), Sequence::new("GAATTC")?);
    /// tracker.substitute(0, "A")?;
    /// assert_eq!(tracker.changes(5.., "T")?.added.len(), 1);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn substitute(&mut self, position: usize, text: impl AsRef<A::Slice>) -> Result<(), Error> {
        let units = encode::<A>(text.as_ref())?;
        let (Self { sequence, watch }, end) = (self, position.saturating_add(units.len()));
        let edit =
            Edit::new(Error::check(position..end, sequence.len())?, units.len(), sequence.len());
        sequence.overwrite(position, &units);
        let view = View::new(Store::Flat(sequence), watch.search.is_circular);
        let (old, [_, far]) = watch.far_centres(&edit);
        let new = watch.scan_about(&view, &watch.unfiltered(watch.long_arm), &edit.new, &far);
        watch.update(&edit, old, &new);
        Ok(())
    }
}

impl<A: Alphabet> fmt::Debug for Tracker<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Tracker").field("sequence", &self.sequence).finish_non_exhaustive()
    }
}
