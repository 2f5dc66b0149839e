//! A leaf of a size class: the families whose longest member lies in one stretch of centres.

use std::ops::Range;

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::edit::Edit;
use super::family::Family;
use crate::palindrome::Palindrome;
use crate::simd::prefetch;
use crate::sizes::PAGE_FAMILIES;
use crate::tree::{self, Leaf, Spill, Summary};

/// Centres are relative to the start of the page. Neighbours that make one family are merged.
#[derive(Clone)]
#[repr(C)]
pub struct Page {
    pub width: usize,
    pub best: Palindrome,
    /// The greatest period of a family in this class.
    pub max_period: usize,
    pub families: ArrayVec<Family, PAGE_FAMILIES>,
}

impl Page {
    pub fn new(
        width: usize,
        max_period: usize,
        families: impl IntoIterator<Item = Family>,
    ) -> Self {
        let mut page = Self {
            width,
            best: Palindrome::NONE,
            max_period,
            families: families.into_iter().collect(),
        };
        page.find_best();
        page
    }

    /// Pages of this one's class that share out `width` and the sorted `families`.
    fn fill(&self, width: usize, mut families: Vec<Family>) -> Vec<Arc<Self>> {
        families.dedup_by(|next, previous| previous.absorb(next, self.max_period));
        let boundary =
            |index: usize| families.get(index).map_or(width, |family| family.longest.centre);
        let page = |piece: Range<usize>| {
            let (start, end) =
                (if piece.start == 0 { 0 } else { boundary(piece.start) }, boundary(piece.end));
            let families = families[piece].iter().map(|family| family.moved(-(start as isize)));
            Arc::new(Self::new(end - start, self.max_period, families))
        };
        tree::even_pieces(families.len(), PAGE_FAMILIES).map(page).collect()
    }

    #[inline]
    fn find_best(&mut self) {
        let len = self.families.iter().map(|family| family.longest.len).max();
        let best = self.families.iter().find(|family| Some(family.longest.len) == len);
        self.best = best.map_or(Palindrome::NONE, |family| family.longest);
    }

    /// How many families have their longest member before `centre`.
    #[inline]
    pub fn count_before(&self, centre: usize) -> usize {
        // Unlike those of a binary search, these cache misses overlap.
        self.families.iter().map(|family| usize::from(family.longest.centre < centre)).sum()
    }

    /// Follows `edit` on a page that was at `start` and is now at `new_start`: drops the families
    /// that touched the edit, moves the others and adds the sorted `added`. Returns the pages that
    /// it overflows into.
    #[inline]
    pub fn update(
        &mut self,
        edit: &Edit,
        start: usize,
        new_start: usize,
        added: &[Family],
    ) -> Spill<Self> {
        self.width = edit.forwards(start + self.width) - new_start;
        // Without a branch, since which families touch the edit cannot be predicted.
        let (families, mut kept) = (&mut self.families[..], 0);
        for index in 0..families.len() {
            let family = families[index].moved(start as isize);
            let shift = if family.longest.centre < 2 * edit.start { 0 } else { edit.shift() };
            families[kept] = family.moved(shift - new_start as isize);
            kept += usize::from(!edit.touches(family.longest));
        }
        self.families.truncate(kept);
        let mut added = added.iter().map(|family| family.moved(-(new_start as isize))).peekable();
        if added.len() > self.families.remaining_capacity() {
            return self.overflow(self.families.iter().copied().chain(added).collect());
        }
        while let Some(family) = added.next() {
            self.insert(family, added.peek().map_or(usize::MAX, |next| next.longest.centre));
        }
        self.find_best();
        Spill::default()
    }

    /// No other family is yet to be added before the centre `complete_to`.
    #[inline]
    fn insert(&mut self, mut family: Family, complete_to: usize) {
        let index = self.count_before(family.longest.centre);
        let next = self.families.get(index).filter(|next| next.longest.centre < complete_to);
        if next.is_some_and(|next| family.absorb(next, self.max_period)) {
            self.families.remove(index);
        }
        if !self.families[..index]
            .last_mut()
            .is_some_and(|previous| previous.absorb(&family, self.max_period))
        {
            self.families.insert(index, family);
        }
    }

    #[cold]
    fn overflow(&mut self, mut families: Vec<Family>) -> Spill<Self> {
        families.sort_by_key(|family| family.longest.centre);
        let mut pages = self.fill(self.width, families);
        *self = Arc::unwrap_or_clone(pages.remove(0));
        pages.into()
    }
}

impl Leaf for Page {
    type Sum = ();

    #[inline]
    fn summary(&self) -> Summary<()> {
        Summary { width: self.width, peak: self.best.len, sum: () }
    }

    #[inline]
    fn is_underfull(&self) -> bool {
        tree::is_underfull(self.families.len(), PAGE_FAMILIES)
    }

    fn join(&self, right: &Self, (): &()) -> Vec<Arc<Self>> {
        let moved = right.families.iter().map(|family| family.moved(self.width as isize));
        self.fill(self.width + right.width, self.families.iter().copied().chain(moved).collect())
    }

    #[inline]
    fn prefetch(&self, _: Range<usize>) {
        prefetch(self);
    }
}
