//! An editable string that keeps all the hits of a search up to date.

use std::convert::Infallible;
use std::fmt;
use std::ops::{Range, RangeBounds};

use super::hit_tree::{HitTree, better};
use super::store::Store;
use super::view::View;
use super::watch::{Edit, Site, Watch, encode};
use super::{Changes, Hit, Search};
use crate::sizes::BLOCK_CENTRES;
use crate::{Alphabet, Error, Index, map_in_order};

/// An editable string that stores the hits of a [`Search`], and reports those that each edit
/// removes and adds.
///
/// It applies every filter of the search but [`skip_nested`](Search::skip_nested). It holds an
/// [`Index`] and about 50 bytes for each hit. A clone shares all that until either is edited.
///
/// ```
/// use palindex::{Dna, Hairpins, Index, Search};
///
/// let search = Search::new().min_arm(5).max_gap(4);
/// let mut bases = Hairpins::new(&search, Index::<Dna>::new("aaGGCACtttGTGCCaa")?);
/// assert_eq!((bases.count(), bases.best().unwrap().range()), (1, 2..15));
/// assert_eq!(bases.changes(4..5, "A")?.removed.len(), 1);
/// bases.insert(7, "c")?;
/// assert_eq!(bases.best().unwrap().gap(), 4);
/// # Ok::<(), palindex::Error>(())
/// ```
///
/// # Cost
///
/// With a greatest gap of g, an edit of k symbols takes O((k + g) · g / 64) to scan the text around
/// it, plus polylogarithmic time for the index and for each hit that reaches the edit. Inside a
/// repeat such as `ATAT…`, there is one such hit for each symbol of the repeat. An arm that pairs
/// only by wobble or ambiguity codes, or that [`skip_tandem`](Search::skip_tandem) leaves out, is
/// read whole.
#[derive(Clone)]
pub struct Hairpins<A: Alphabet> {
    index: Index<A>,
    watch: Watch<A>,
    hits: HitTree,
}

impl<A: Alphabet> Hairpins<A> {
    /// Searches all of `index` once, on the threads of `search`, and stores the hits.
    pub fn new(search: &Search<A>, mut index: Index<A>) -> Self {
        index.resume_fingerprints();
        let (mut watch, len) = (Watch::new(search), index.len());
        let (mut hits, mut long) = (HitTree::default(), HitTree::default());
        let (broad, step) = (broad_search(&watch).within(len), *BLOCK_CENTRES.end());
        let view = View::new(Store::Rope(index.rope()), search.is_circular);
        let scan = |start: usize| {
            let middles = start..len.min(start + step);
            let mut found = watch.scan(&view, &broad, &[middles]);
            let long: Vec<_> =
                found.iter().filter(|hit| hit.arm >= watch.long_arm).copied().collect();
            found.retain(|hit| search.accepts(&view, hit));
            (found, long)
        };
        let Ok(()) =
            map_in_order((0..len).step_by(step), search.threads.min(len / step), scan, |found| {
                hits.insert(&found.0);
                long.insert(&found.1);
                Ok::<(), Infallible>(())
            });
        drop(view);
        watch.long = long;
        Self { index, watch, hits }
    }

    /// The index of the present text, which answers queries about exact palindromes.
    #[inline]
    pub fn index(&self) -> &Index<A> {
        &self.index
    }

    /// The search that defines the hits, with `skip_nested` turned off.
    pub fn search(&self) -> &Search<A> {
        &self.watch.search
    }

    /// The number of hits, in O(1).
    #[inline]
    pub fn count(&self) -> usize {
        self.hits.count()
    }

    /// The hit with the longest arm, and among equals the one with the least start and then end, in O(1).
    #[inline]
    pub fn best(&self) -> Option<Hit> {
        self.hits.best()
    }

    /// The hits that overlap `range` with an arm or with their gap, in order. `..` gives all of
    /// them. Each costs O(log n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    pub fn hits(&self, range: impl RangeBounds<usize>) -> Result<Vec<Hit>, Error> {
        let (Range { start, end }, len) =
            (Error::check(range, self.index.len())?, self.index.len());
        let mut found = Vec::new();
        if start < end {
            self.hits.overlapping(start..end, &mut found);
            if self.watch.search.is_circular {
                self.hits.overlapping(start + len..end + len, &mut found);
                found.sort_unstable();
                found.dedup();
            }
        }
        Ok(found)
    }

    /// The number of hits and the [best](Self::best) hit that `range` would have as a linear text
    /// of its own. Positions are those of the whole text. It costs as much as an edit at each end
    /// of `range`.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    pub fn within(&self, range: impl RangeBounds<usize>) -> Result<(usize, Option<Hit>), Error> {
        let (range, len) = (Error::check(range, self.index.len())?, self.index.len());
        let (view, search) =
            (View::part(self.store(), range.clone()), self.watch.search.clone().circular(false));
        let cut_at = |border: usize| {
            let long = self.watch.touching(&self.watch.long, &Site { range: border..border, len });
            let middles =
                long.iter().map(|hit| hit.middle() % len).filter(|middle| range.contains(middle));
            let far: Vec<_> = middles.map(|middle| middle - range.start).collect();
            let site = Site { range: border - range.start..border - range.start, len: range.len() };
            self.watch.scan_about(&view, &search, &site, &far)
        };
        let mut cut = [cut_at(range.start), cut_at(range.end)].concat();
        cut.sort_unstable();
        cut.dedup();
        let slack = self.watch.slack();
        let (count, best) = self.hits.within(range.start + slack..range.end.saturating_sub(slack));
        let all = cut.iter().map(|hit| hit.moved(range.start as isize)).chain(best);
        Ok((count + cut.len(), all.reduce(better)))
    }

    /// The hits that replacing `range` with `text` would remove and add. It changes nothing, and
    /// has the [cost](Hairpins#cost) of an edit.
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
        let (range, units) = (Error::check(range, self.index.len())?, encode::<A>(text.as_ref())?);
        let (watch, edit) = (&self.watch, Edit::new(range.clone(), units.len(), self.index.len()));
        let view = View::edited(self.store(), watch.search.is_circular, range, &units);
        let (_, [_, far]) = watch.far_centres(&edit);
        let new = watch.scan_about(&view, &watch.search, &edit.new, &far);
        Ok(edit.changes(watch.touching(&self.hits, &edit.old), new))
    }

    /// Replaces the symbols at `range` with `text`, which may have any length, and returns the hits
    /// that this removes and adds. See [the cost of an edit](Hairpins#cost).
    ///
    /// # Errors
    ///
    /// Fails as [`Index::replace`] does, and then changes nothing.
    pub fn replace(
        &mut self,
        range: impl RangeBounds<usize>,
        text: impl AsRef<A::Slice>,
    ) -> Result<Changes, Error> {
        let (range, len) = (Error::check(range, self.index.len())?, self.index.len());
        self.index.replace(range.clone(), text)?;
        Ok(self.follow(range, len))
    }

    /// Updates the hits after `range` was replaced in the index. `len` is the old length of the
    /// text.
    fn follow(&mut self, range: Range<usize>, len: usize) -> Changes {
        let edit = Edit::new(range.clone(), self.index.len() + range.len() - len, len);
        let watch = &mut self.watch;
        let view = View::new(Store::Rope(self.index.rope()), watch.search.is_circular);
        let (long, [_, far]) = watch.far_centres(&edit);
        let mut new = watch.scan_about(&view, &broad_search(watch), &edit.new, &far);
        watch.update(&edit, long, &new);
        new.retain(|hit| watch.search.accepts(&view, hit));
        let changes = edit.changes(watch.touching(&self.hits, &edit.old), new);
        edit.apply(&changes, &mut self.hits);
        changes
    }

    /// Overwrites as many symbols as `text` has, from `position` on. The result, the cost and the
    /// errors are those of [`Self::replace`].
    pub fn substitute(
        &mut self,
        position: usize,
        text: impl AsRef<A::Slice>,
    ) -> Result<Changes, Error> {
        let count = encode::<A>(text.as_ref())?.len();
        self.replace(position..position.saturating_add(count), text)
    }

    /// Inserts `text` before `position`, which may be the length. The result, the cost and the
    /// errors are those of [`Self::replace`].
    pub fn insert(
        &mut self,
        position: usize,
        text: impl AsRef<A::Slice>,
    ) -> Result<Changes, Error> {
        self.replace(position..position, text)
    }

    /// Removes the symbols at `range`. The result, the cost and the errors are those of
    /// [`Self::replace`].
    pub fn delete(&mut self, range: impl RangeBounds<usize>) -> Result<Changes, Error> {
        let (range, len) = (Error::check(range, self.index.len())?, self.index.len());
        self.index.delete(range.clone())?;
        Ok(self.follow(range, len))
    }

    fn store(&self) -> Store<'_, A> {
        Store::Rope(self.index.rope())
    }
}

/// One search that finds both the hits that are asked for and the long ones.
fn broad_search<A: Alphabet>(watch: &Watch<A>) -> Search<A> {
    watch.unfiltered(watch.search.min_arm.min(watch.long_arm))
}

impl<A: Alphabet> fmt::Debug for Hairpins<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Hairpins");
        fields.field("len", &self.index.len()).field("count", &self.count()).finish_non_exhaustive()
    }
}
