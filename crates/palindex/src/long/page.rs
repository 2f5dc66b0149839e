//! A leaf of a size class: the families whose first centre lies in one stretch of centres.

use std::ops::Range;

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::family::Family;
use crate::palindrome::Palindrome;
use crate::sizes::PAGE_FAMILIES;
use crate::tree::{self, Leaf, Summary};

/// Centres are relative to the start of the page.
#[derive(Clone)]
#[repr(C)]
pub struct Page {
    pub width: usize,
    pub best: Palindrome,
    pub families: ArrayVec<Family, PAGE_FAMILIES>,
}

impl Page {
    pub fn new(width: usize, families: impl IntoIterator<Item = Family>) -> Self {
        let mut page =
            Self { width, best: Palindrome::NONE, families: families.into_iter().collect() };
        page.find_best();
        page
    }

    /// Pages that share out `families` and `width`.
    fn fill(width: usize, families: &[Family]) -> Vec<Arc<Self>> {
        let boundary =
            |index: usize| families.get(index).map_or(width, |family| family.first.centre);
        let page = |piece: Range<usize>| {
            let start = if piece.start == 0 { 0 } else { boundary(piece.start) };
            let end = boundary(piece.end);
            let families = families[piece].iter().map(|family| family.moved(-(start as isize)));
            Arc::new(Self::new(end - start, families))
        };
        tree::even_pieces(families.len(), PAGE_FAMILIES).map(page).collect()
    }

    fn find_best(&mut self) {
        let longest = self.families.iter().map(Family::longest);
        let first_longest =
            |best: Palindrome, next: Palindrome| if next.len > best.len { next } else { best };
        self.best = longest.fold(Palindrome::NONE, first_longest);
    }

    /// The indices of the families whose first centre is in `centres`, if the page is at `start`.
    #[inline]
    pub fn indices(&self, start: usize, centres: &Range<usize>) -> Range<usize> {
        let before = |centre: usize| move |family: &&Family| start + family.first.centre < centre;
        let first = self.families.iter().filter(before(centres.start)).count();
        first..first + self.families[first..].iter().take_while(before(centres.end)).count()
    }

    /// Replaces the families at `indices` with `families`, and moves the later ones by `shift`.
    /// Returns the pages that it overflows into.
    #[inline]
    pub fn splice(
        &mut self,
        indices: Range<usize>,
        families: impl ExactSizeIterator<Item = Family>,
        shift: isize,
    ) -> Vec<Arc<Self>> {
        if shift != 0 {
            self.families[indices.end..]
                .iter_mut()
                .for_each(|family| *family = family.moved(shift));
        }
        let (old_len, written) =
            (self.families.len(), indices.start..indices.start + families.len());
        let len = old_len - indices.len() + written.len();
        if len > PAGE_FAMILIES {
            let mut all = self.families.to_vec();
            all.splice(indices, families);
            let mut pages = Self::fill(self.width, &all);
            *self = Arc::unwrap_or_clone(pages.remove(0));
            return pages;
        }
        if len != old_len {
            self.families.extend((old_len..len).map(|_| Family::single(Palindrome::NONE)));
            self.families.copy_within(indices.end..old_len, written.end);
            self.families.truncate(len);
        }
        self.families[written].iter_mut().zip(families).for_each(|(slot, family)| *slot = family);
        self.find_best();
        Vec::new()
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
        let families: Vec<_> = self.families.iter().copied().chain(moved).collect();
        Self::fill(self.width + right.width, &families)
    }
}
