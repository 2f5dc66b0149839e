//! The palindromes of one size class, in the order of their centres.
//!
//! Two palindromes of length at least t whose centres are at most t apart have a common period,
//! and by Fine and Wilf so do all that are packed this closely. They lie in one periodic run, and
//! make one family that starts where the run starts, one that ends where it ends, and at most one
//! palindrome about its middle. So any t centres in a row hold O(1) families of the class from t.
//!
//! Invariants: families do not interleave, and their periods are at most t.

use std::ops::Range;

use super::edit::Edit;
use super::family::Family;
use super::page::Page;
use crate::palindrome::Palindrome;
use crate::sizes::{CLASS_BITS, LONG};
use crate::tally::{self, Operation};
use crate::tree::Tree;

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

#[derive(Clone)]
pub struct Class {
    pub lengths: Range<usize>,
    pages: Tree<Page>,
}

impl Class {
    pub fn new(rank: usize, text_len: usize) -> Self {
        Self { lengths: lengths(rank), pages: Tree::new(Page::new(2 * text_len, [])) }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.pages.summary().peak == 0
    }

    /// The first centres of the families that `edit` can change or give a neighbour. A palindrome
    /// that touches it is centred within one length, and a family spans less than another.
    #[inline]
    fn window(&self, edit: &Edit) -> Range<usize> {
        let start = edit.centres_within(self.lengths.end.saturating_mul(2)).start;
        start..edit.centres_within(self.lengths.end.saturating_add(self.lengths.start)).end
    }

    /// Visits, in order, the families that [`Self::replace_around`] replaces.
    #[inline]
    pub fn read_around(&self, edit: &Edit, mut visit: impl FnMut(Family)) {
        let window = self.window(edit);
        for (start, page) in self.pages.leaves(window.clone()) {
            for family in &page.families[page.indices(start, &window)] {
                tally::add(Operation::Family, 1);
                visit(family.moved(start as isize));
            }
        }
    }

    /// Puts `families`, which have new centres, in the place of those around `edit`.
    #[inline]
    pub fn replace_around(&mut self, edit: &Edit, mut families: &[Family]) {
        let window = self.window(edit);
        self.pages.edit(window.clone(), &(), |page, start| {
            let new_start = if start == 0 { 0 } else { edit.forwards(start) };
            let here;
            (families, here) = families
                .split_at(families.partition_point(|family| family.first.centre < new_start));
            let here = here.iter().map(|family| family.moved(-(new_start as isize)));
            let width = edit.forwards(start + page.width) - new_start;
            let shift = width as isize - page.width as isize;
            page.width = width;
            page.splice(page.indices(start, &window), here, shift)
        });
    }

    pub fn at(&self, centre: usize) -> Option<Palindrome> {
        let (mut start, mut page) = self.pages.leaf_at(centre);
        let mut before = page.indices(start, &(centre + 1..0)).start;
        if before == 0 {
            (start, page) = self.pages.leaf_at(start.checked_sub(1)?);
            before = page.families.len();
        }
        page.families[before - 1].moved(start as isize).at(centre)
    }

    #[inline]
    pub fn longest(&self) -> Palindrome {
        let (start, page) = self.pages.highest();
        page.best.moved(start)
    }

    /// The best of the palindromes at `centres`, once each is cut to fit `text`.
    pub fn longest_in(&self, centres: &Range<usize>, text: &Range<usize>) -> Palindrome {
        let reach = self.lengths.end;
        let uncut_end = centres.end.min((2 * text.end).saturating_sub(reach));
        let uncut = centres.start.max((2 * text.start).saturating_add(reach))
            ..uncut_end.saturating_sub(reach);
        let mut best = Palindrome::NONE;
        let read_border = |start: usize, page: &Page| {
            for family in &page.families {
                best = best.better(family.moved(start as isize).longest_in(centres, text));
            }
        };
        let first_centres = centres.start.saturating_sub(reach)..centres.end;
        match self.pages.highest_within(uncut, first_centres, read_border) {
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
        let mut first_centres = Vec::new();
        for (start, page) in self.pages.leaves_reaching(0) {
            assert!(
                page.best == Page::new(0, page.families.clone()).best,
                "a page has a stale best"
            );
            for family in &page.families {
                assert!(family.first.centre < page.width, "a family is on the wrong page");
                assert!(family.count == 1 || family.period() <= self.lengths.start);
                first_centres.push(start + family.first.centre);
            }
        }
        for crowd in first_centres.windows(MAX_FAMILIES_PER_SHORTEST + 1) {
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
