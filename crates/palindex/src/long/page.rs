//! A leaf of a size class: the families whose longest member lies in one stretch of centres.

use std::hint::select_unpredictable;
use std::ops::Range;

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::edit::Edit;
use super::family::Family;
use crate::palindrome::Palindrome;
use crate::sizes::PAGE_FAMILIES;
use crate::tree::{self, Leaf, Spill, Summary};

/// A page of families, with centres relative to its start. Neighbours that make one family are
/// merged.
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
        let len = merge_neighbours(&mut families, self.max_period);
        families.truncate(len);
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
        let longer = |best: Palindrome, next: Palindrome| {
            select_unpredictable(next.len > best.len, next, best)
        };
        self.best =
            self.families.iter().map(|family| family.longest).fold(Palindrome::NONE, longer);
    }

    /// How many families have their longest member before `centre`.
    #[inline]
    pub fn count_before(&self, centre: usize) -> usize {
        // A linear scan, because its cache misses overlap and those of a binary search do not.
        self.families.iter().map(|family| usize::from(family.longest.centre < centre)).sum()
    }

    /// A bit for each family that touches `edit`, if the page is at `start`.
    #[inline]
    pub fn touching(&self, edit: &Edit, start: usize) -> u64 {
        let [from, to] =
            [edit.start, edit.old_end].map(|end| (2 * end).wrapping_sub(start) as isize);
        self.families.iter().rfold(0, |later, family| {
            let (centre, len) = (family.longest.centre as isize, family.longest.len as isize);
            later << 1 | u64::from((from - centre).max(centre - to) <= len)
        })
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
        self.remove(self.touching(edit, start));
        let width = edit.forwards(start + self.width) - new_start;
        let growth = width as isize - std::mem::replace(&mut self.width, width) as isize;
        if growth != 0 {
            let after = self
                .families
                .iter_mut()
                .rev()
                .take_while(|family| start + family.longest.centre >= 2 * edit.start);
            after.for_each(|family| *family = family.moved(growth));
        }
        let added = added.iter().map(|family| family.moved(-(new_start as isize)));
        if added.len() > self.families.remaining_capacity() {
            return self.overflow(self.families.iter().copied().chain(added).collect());
        }
        self.insert(added);
        self.find_best();
        Spill::default()
    }

    /// Removes the families whose bits are set in `removed`.
    #[inline]
    fn remove(&mut self, removed: u64) {
        let families = &mut self.families[..];
        let first = families.len().min(removed.trailing_zeros() as usize);
        let mut kept = first;
        for index in first..families.len() {
            families[kept] = families[index];
            kept += (!removed >> index & 1) as usize;
        }
        self.families.truncate(kept);
    }

    /// Merges the sorted `added` into the page, in place and from the right.
    #[inline]
    fn insert(
        &mut self,
        added: impl DoubleEndedIterator<Item = Family> + ExactSizeIterator + Clone,
    ) {
        let mut unmoved = self.families.len();
        self.families.extend(added.clone());
        let (families, mut may_merge) = (&mut self.families[..], false);
        for (earlier, family) in added.enumerate().rev() {
            while unmoved > 0 && families[unmoved - 1].longest.centre > family.longest.centre {
                families[unmoved + earlier] = families[unmoved - 1];
                unmoved -= 1;
            }
            families[unmoved + earlier] = family;
            let is_close = |left: &Family, right: &Family| left.may_absorb(right, self.max_period);
            may_merge |= unmoved > 0 && is_close(&families[unmoved - 1], &family);
            may_merge |=
                families.get(unmoved + earlier + 1).is_some_and(|next| is_close(&family, next));
        }
        if may_merge {
            let len = merge_neighbours(families, self.max_period);
            self.families.truncate(len);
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

/// Merges the neighbours that make one family. Returns how many families are left, at the start of
/// the slice.
fn merge_neighbours(families: &mut [Family], max_period: usize) -> usize {
    let mut last = 0;
    for index in 1..families.len() {
        let next = families[index];
        if !families[last].absorb(&next, max_period) {
            last += 1;
            families[last] = next;
        }
    }
    families.len().min(last + 1)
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
}
