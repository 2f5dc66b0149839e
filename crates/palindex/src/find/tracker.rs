//! The hits that one edit removes and adds.
//!
//! Only two kinds of centre can see an edit. Some are near it. From any other, an arm must cross a
//! long stretch of unchanged text first, so that centre already has a long hit, which ends no more
//! than the budget of mismatches short of the edit. Those are kept, and both kinds are scanned
//! before and after.

use std::fmt;
use std::ops::{Range, RangeBounds};
use std::sync::{Arc, Mutex, PoisonError};

use super::long_hits::LongHits;
use super::scan::Scanner;
use super::view::View;
use super::{Hit, Search, Sequence};
use crate::sizes::{BLOCK_CENTRES, TRACKED_ARM};
use crate::{Alphabet, Error};

/// A sequence that says which hits of a search an edit would remove and add.
///
/// It reads only the text about the edit, and the arms that reach it, however long they are. It
/// applies every filter of the search but [`skip_nested`](Search::skip_nested).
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
    search: Search<A>,
    /// The same hits without filters, from an arm that chance seldom reaches.
    long_search: Search<A>,
    sequence: Sequence<A>,
    long: LongHits,
    /// Those that no thread is using. Their memory would cost more to get than a small edit does.
    scanners: Arc<Mutex<Vec<Scanner<A>>>>,
}

/// What an edit does to the hits. Each list is in order.
///
/// A hit is in neither list if the edit leaves it just as it was. Where the length changes, it must
/// also lie wholly before the edit, or wholly after it and move with the text.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[non_exhaustive]
pub struct Changes {
    /// In positions before the edit.
    pub removed: Vec<Hit>,
    /// In positions after the edit.
    pub added: Vec<Hit>,
}

impl<A: Alphabet> Tracker<A> {
    /// Searches all of `sequence` once.
    pub fn new(search: &Search<A>, sequence: Sequence<A>) -> Self {
        let search = search.clone().skip_nested(false);
        let arm = TRACKED_ARM + 4 * search.mismatches.min(sequence.len());
        let long_search = search.clone().min_arm(arm).max_arm(usize::MAX).min_gap(0).skip_tandem(0);
        let mut long = LongHits::default();
        long_search.hits(&sequence).for_each(|hit| long.insert(hit));
        Self { search, long_search, sequence, long, scanners: Arc::default() }
    }

    /// The text, with the substitutions that were made.
    pub fn sequence(&self) -> &Sequence<A> {
        &self.sequence
    }

    /// What putting `text` in the place of `range` would do. If that changes the length of a
    /// circle, all of it is read.
    pub fn changes(
        &self,
        range: impl RangeBounds<usize>,
        text: impl AsRef<A::Slice>,
    ) -> Result<Changes, Error> {
        let site = Error::check(range, self.sequence.len())?;
        Ok(self.compare(&self.search, site, &encode::<A>(text.as_ref())?))
    }

    /// Overwrites as many symbols as `text` has, from `position` on.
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
        let site =
            Error::check(position..position.saturating_add(units.len()), self.sequence.len())?;
        let Changes { removed, added } = self.compare(&self.long_search, site.clone(), &units);
        removed.iter().for_each(|hit| self.long.remove(hit));
        added.into_iter().for_each(|hit| self.long.insert(hit));
        self.sequence.units_mut()[site].copy_from_slice(&units);
        Ok(())
    }

    fn compare(&self, search: &Search<A>, site: Range<usize>, units: &[A::Unit]) -> Changes {
        let old = View::new(&self.sequence, search.is_circular);
        let new = View::edited(&self.sequence, search.is_circular, site.clone(), units);
        let search = search.within(old.turn.max(new.turn));
        let idle = || self.scanners.lock().unwrap_or_else(PoisonError::into_inner);
        let mut scanner = idle().pop().unwrap_or_else(Scanner::new);
        let moved = |position: usize| position + new.turn - old.turn;
        let middles = self.middles(&search, &site, new.turn);
        // The stretch about the site grows or shrinks with it.
        let new_middles = middles.iter().map(|middles| {
            let start = if middles.start > site.end { moved(middles.start) } else { middles.start };
            start..if middles.end >= site.end { moved(middles.end) } else { middles.end }
        });
        let mut added = scan(&mut scanner, &new, &search, new_middles);
        let mut removed = scan(&mut scanner, &old, &search, middles.iter().cloned());
        idle().push(scanner);

        let survivor = |hit: &Hit| {
            let is_after = hit.start >= site.end && hit.end <= old.turn + site.start;
            if new.turn == old.turn || hit.end <= site.start {
                Some(*hit)
            } else {
                is_after.then(|| hit.starting_at(moved(hit.start)))
            }
        };
        let mut is_kept = vec![false; added.len()];
        removed.retain(|hit| {
            let index = survivor(hit).and_then(|hit| added.binary_search(&hit).ok());
            index.inspect(|&index| is_kept[index] = true).is_none()
        });
        let mut is_kept = is_kept.into_iter();
        added.retain(|_| is_kept.next() == Some(false));
        Changes { removed, added }
    }

    /// The centres that can see an edit at `site`, as stretches that are apart and in order.
    fn middles(
        &self,
        search: &Search<A>,
        site: &Range<usize>,
        new_len: usize,
    ) -> Vec<Range<usize>> {
        let (len, slack) = (self.sequence.len(), search.mismatches + 1);
        let near = search.max_gap / 2 + self.long_search.min_arm + slack + 1;
        let is_whole = search.is_circular && (new_len != len || site.len() + 2 * near >= len);
        // The site is seen a turn early and a turn late too.
        let turns: &[usize] = if search.is_circular { &[0, 1, 2] } else { &[1] };
        let about = |turn: usize, margin: usize| {
            let [start, end] = [site.start + turn * len, site.end + turn * len + margin];
            start.saturating_sub(len + margin)..end.saturating_sub(len)
        };
        let mut middles = Vec::new();
        for &turn in turns {
            middles.push(if is_whole { 0..len } else { about(turn, near) });
            let far = self.long.overlapping(about(turn, slack)).map(|hit| hit.middle() % len);
            middles.extend(far.map(|middle| middle..middle + 1));
        }
        middles.iter_mut().for_each(|middles| middles.end = middles.end.min(len));
        middles.retain(|middles| middles.start <= middles.end);
        middles.sort_unstable_by_key(|middles| middles.start);
        middles.dedup_by(|next, last| {
            let is_close = next.start <= last.end + BLOCK_CENTRES.start() / 8;
            last.end = if is_close { last.end.max(next.end) } else { last.end };
            is_close
        });
        middles
    }
}

fn encode<A: Alphabet>(text: &A::Slice) -> Result<Vec<A::Unit>, Error> {
    let mut units = Vec::new();
    A::encode(text, &mut units).map(|()| units)
}

/// The hits about `middles`, in order. A circle is scanned in its middle turn.
fn scan<A: Alphabet>(
    scanner: &mut Scanner<A>,
    view: &View<A>,
    search: &Search<A>,
    middles: impl Iterator<Item = Range<usize>>,
) -> Vec<Hit> {
    let (offset, step) = (if search.is_circular { view.turn } else { 0 }, *BLOCK_CENTRES.end());
    let mut hits = Vec::new();
    for Range { start, end } in middles {
        for start in (start..end).step_by(step) {
            let (found, _) =
                scanner.block(view, search, offset + start..offset + end.min(start + step));
            hits.extend(found.into_iter().map(|hit| hit.starting_at(hit.start % view.turn)));
        }
    }
    hits.sort_unstable();
    hits
}

impl<A: Alphabet> fmt::Debug for Tracker<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Tracker").field("sequence", &self.sequence).finish_non_exhaustive()
    }
}
