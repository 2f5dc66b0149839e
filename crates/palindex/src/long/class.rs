//! The palindromes of one size class, in the order of their centres.
//!
//! Two palindromes of length at least t whose centres are at most t apart have a common period,
//! and by Fine and Wilf so do all that are packed this closely. They lie in one periodic run, and
//! make one family that starts where the run starts, one that ends where it ends, and at most one
//! palindrome about its middle. So any t centres in a row hold O(1) families of the class from t.
//!
//! Invariants: families do not interleave, and their periods are at most t / 2.

use std::ops::Range;

use super::edit::Edit;
use super::family::Family;
use super::page::Page;
use crate::palindrome::Palindrome;
use crate::simd::prefetch;
use crate::sizes::{CLASS_BITS, LONG};
use crate::tally::{self, Operation};
use crate::tree::{Prefetcher, Tree};

/// The class of a long palindrome.
#[inline]
pub fn rank_of(len: usize) -> usize {
    (len / LONG).ilog2() as usize / CLASS_BITS
}

/// The lengths in a class.
#[inline]
pub fn lengths(rank: usize) -> Range<usize> {
    let shortest = LONG << (rank * CLASS_BITS);
    shortest..shortest.saturating_mul(1 << CLASS_BITS)
}

/// The greatest period of a family in a class. Palindromes further apart are stored singly.
#[inline]
pub fn max_period(rank: usize) -> usize {
    lengths(rank).start / 2
}

#[inline]
pub fn hull(one: Range<usize>, other: Range<usize>) -> Range<usize> {
    one.start.min(other.start)..one.end.max(other.end)
}

#[derive(Clone)]
pub struct Class {
    pub lengths: Range<usize>,
    pages: Tree<Page>,
}

impl Class {
    pub fn new(rank: usize, text_len: usize) -> Self {
        let pages = Tree::new(Page::new(2 * text_len, max_period(rank), []));
        Self { lengths: lengths(rank), pages }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.pages.summary().peak == 0
    }

    #[inline]
    pub fn prefetcher(&self, position: usize) -> Prefetcher<'_, Page> {
        let centres = Edit::new(&(position..position), 0).centres_within(self.lengths.end);
        self.pages.prefetcher(centres)
    }

    /// Visits the families that have a member which touches `edit`.
    #[inline]
    pub fn read_touching(&self, edit: &Edit, mut visit: impl FnMut(Family)) {
        self.pages.for_each_leaf(edit.centres_within(self.lengths.end), &mut |start, page| {
            tally::add(Operation::Family, page.families.len());
            let mut touching = page.touching(edit, start);
            while touching != 0 {
                visit(page.families[touching.trailing_zeros() as usize].moved(start as isize));
                touching &= touching - 1;
            }
        });
    }

    /// Replaces the families that touch `edit` with the sorted `families`. The centres of
    /// `families` are in the new text. `touched` covers the centres of the replaced ones in the old
    /// text.
    #[inline]
    pub fn replace_touching(
        &mut self,
        edit: &Edit,
        touched: Range<usize>,
        mut families: &[Family],
    ) {
        let mut centres = hull(touched, edit.centres_within(1));
        if let (Some(first), Some(last)) = (families.first(), families.last()) {
            let last = edit.backwards(last.longest.centre.max(2 * edit.new_end));
            centres = hull(centres, first.longest.centre..last + 1);
        }
        self.pages.edit(centres, &(), |page, start| {
            let new_start = if start == 0 { 0 } else { edit.forwards(start) };
            let here;
            (families, here) = families
                .split_at(families.partition_point(|family| family.longest.centre < new_start));
            page.update(edit, start, new_start, here)
        });
    }

    /// Drops the pages that are too far from `kept` to touch it. The outermost that are left take
    /// over their width.
    pub fn forget_outside(&mut self, kept: &Range<usize>) {
        let (near, width) =
            (Edit::new(kept, 0).centres_within(self.lengths.end), self.pages.summary().width);
        self.pages = self.pages.part(near.clone(), &(), |page, start| {
            let end = start + page.width;
            let before = if start <= near.start { start } else { 0 };
            let after = if end >= near.end { width - end } else { 0 };
            let families = page.families.iter().map(|family| family.moved(before as isize));
            (before + after > 0)
                .then(|| Page::new(before + page.width + after, page.max_period, families))
        });
    }

    pub fn followed_by(self, right: Self) -> Self {
        Self { pages: self.pages.followed_by(right.pages, &()), ..self }
    }

    /// The palindrome at `centre`, if it is in this class. Families do not interleave, so only the
    /// nearest one on either side can have it.
    #[inline]
    pub fn at(&self, centre: usize) -> Option<Palindrome> {
        let (start, page) = self.pages.leaf_at(centre);
        prefetch(page);
        let before = page.count_before(centre - start);
        let nearest = &page.families[before.saturating_sub(1)..page.families.len().min(before + 1)];
        let member = |family: &Family, start: usize| family.moved(start as isize).at(centre);
        nearest.iter().find_map(|family| member(family, start)).or_else(|| {
            let is_first = before == 0 && start > 0;
            let is_last = before == page.families.len();
            let (start, page) = (is_first || is_last).then(|| {
                self.pages.leaf_at(if is_first { start - 1 } else { start + page.width })
            })?;
            member(if is_first { page.families.last() } else { page.families.first() }?, start)
        })
    }

    #[inline]
    pub fn longest(&self) -> Palindrome {
        let (start, page) = self.pages.highest();
        page.best.moved(start)
    }

    /// The best of the palindromes at `centres`, once each is cut to fit `text`.
    pub fn longest_in(&self, centres: &Range<usize>, text: &Range<usize>) -> Palindrome {
        let reach = self.lengths.end;
        let uncut = centres.start.max((2 * text.start).saturating_add(reach))
            ..centres.end.min((2 * text.end).saturating_sub(reach));
        let mut best = Palindrome::NONE;
        let read_border = |start: usize, page: &Page| {
            for family in &page.families {
                best = best.better(family.moved(start as isize).longest_in(centres, text));
            }
        };
        let nearby = centres.start.saturating_sub(reach)..centres.end.saturating_add(reach);
        match self.pages.highest_within(uncut, nearby, read_border) {
            Some((start, page)) => best.better(page.best.moved(start)),
            None => best,
        }
    }

    /// The palindromes from `min_len` up, in the order of their centres.
    pub fn palindromes(&self, min_len: usize) -> impl Iterator<Item = Palindrome> {
        let families = self.pages.leaves_reaching(min_len).flat_map(|(start, page)| {
            page.families.iter().map(move |family| family.moved(start as isize))
        });
        families
            .filter_map(move |family| family.with_lengths(min_len..usize::MAX))
            .flat_map(Family::members)
    }

    /// Checks the invariants, given the true length at each centre.
    #[cfg(test)]
    pub fn check(&self, lengths: &[usize]) {
        const MAX_FAMILIES_PER_SHORTEST: usize = 6;
        self.pages.check(&());
        assert_eq!(self.pages.summary().width, lengths.len() - 1);
        let mut centres = Vec::new();
        for (start, page) in self.pages.leaves_reaching(0) {
            assert!(
                page.best == Page::new(0, 0, page.families.clone()).best,
                "a page has a stale best"
            );
            for family in &page.families {
                assert!(family.longest.centre < page.width, "a family is on the wrong page");
                assert!(family.count == 1 || family.period() <= page.max_period);
                centres.push(start + family.longest.centre);
            }
        }
        for crowd in centres.windows(MAX_FAMILIES_PER_SHORTEST + 1) {
            assert!(
                crowd[crowd.len() - 1] - crowd[0] >= self.lengths.start,
                "families are not merged"
            );
        }
        let all = lengths.iter().enumerate().map(|(centre, &len)| Palindrome { centre, len });
        let expected: Vec<_> = all.filter(|found| self.lengths.contains(&found.len)).collect();
        assert_eq!(self.palindromes(0).collect::<Vec<_>>(), expected);
    }
}
