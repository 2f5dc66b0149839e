//! Every maximal palindrome of at least `LONG` symbols, stored by size class as families.
//!
//! An edit changes only the palindromes that touch it, and these are O(1) families of each of the
//! O(log n) classes. They are taken out, measured again and put back.

mod class;
mod edit;
mod family;
mod measure;
mod page;
mod progression;
mod update;

use std::ops::{Range, RangeInclusive};

use arrayvec::ArrayVec;

use crate::palindrome::Palindrome;
use class::Class;
use family::Family;

pub use edit::Edit;
pub use update::Workspace;

/// The classes above these have so few pages that they stay in the cache.
const PREFETCHED_CLASSES: usize = 6;

#[derive(Clone, Default)]
pub struct LongPalindromes {
    /// The classes by rank, with `None` for an empty one. The last entry is never `None`.
    classes: Vec<Option<Class>>,
    /// Whether lengths are measured without fingerprints.
    pub compares_symbols: bool,
    /// Whether a fingerprint ever settled a length, in this text or in one that it was made from.
    pub rests_on_fingerprint: bool,
}

impl LongPalindromes {
    /// Starts to load the palindromes from `min_len` up that touch `position`, in step with another
    /// tree that `alongside` advances.
    #[inline]
    pub fn prefetch(&self, position: usize, min_len: usize, mut alongside: impl FnMut() -> bool) {
        let classes = self.classes.iter().take(PREFETCHED_CLASSES).skip(class::rank_of(min_len));
        let mut paths: ArrayVec<_, PREFETCHED_CLASSES> =
            classes.flatten().map(|class| class.prefetcher(position)).collect();
        while paths.iter_mut().fold(alongside(), |has_more, path| path.step() | has_more) {}
    }

    #[inline]
    pub fn longest(&self) -> Option<Palindrome> {
        self.classes.last()?.as_ref().map(Class::longest)
    }

    /// The palindrome at `centre`, looked for in the classes that have any of `lengths`.
    pub fn at(&self, centre: usize, lengths: RangeInclusive<usize>) -> Option<Palindrome> {
        let classes = self.classes.iter().take(class::rank_of(*lengths.end()) + 1);
        classes.skip(class::rank_of(*lengths.start())).flatten().find_map(|class| class.at(centre))
    }

    /// The best of the palindromes at `centres`, once each is cut to fit `text`.
    pub fn longest_in(&self, centres: &Range<usize>, text: &Range<usize>) -> Palindrome {
        let mut best = Palindrome::NONE;
        for class in self.classes.iter().rev().flatten() {
            if best.len < class.lengths.end {
                best = best.better(class.longest_in(centres, text));
            }
        }
        best
    }

    /// Whether any long palindrome touches `edit`.
    #[inline]
    pub fn touch(&self, edit: &Edit) -> bool {
        // The highest class goes first: it has the fewest pages, and is the likeliest to touch.
        self.classes.iter().rev().flatten().any(|class| {
            let mut touches = false;
            class.read_touching(edit, |_| touches = true);
            touches
        })
    }

    /// The families that have a member which reaches or passes `position`: O(1) of each class.
    fn for_each_touching(&self, position: usize, mut visit: impl FnMut(Family)) {
        let point = Edit::new(&(position..position), 0);
        self.classes.iter().flatten().for_each(|class| class.read_touching(&point, &mut visit));
    }

    /// The last centre up to the middle of `text` whose palindrome reaches the start of `text`.
    pub fn prefix_centre(&self, text: &Range<usize>) -> Option<usize> {
        let mut best = None;
        self.for_each_touching(text.start, |family| {
            let reaching = family.split_by_start(text.start + 1)[0];
            let fitting =
                reaching.and_then(|all| all.part(0..all.count_before(text.start + text.end + 1)));
            best = best.max(fitting.map(|family| family.last().centre));
        });
        best
    }

    /// The first centre from the middle of `text` on whose palindrome reaches the end of `text`.
    pub fn suffix_centre(&self, text: &Range<usize>) -> Option<usize> {
        let mut best = None;
        self.for_each_touching(text.end, |family| {
            let reaching = family.split_by_end(text.end - 1)[2];
            let fitting = reaching
                .and_then(|all| all.part(all.count_before(text.start + text.end)..all.count));
            best = best.into_iter().chain(fitting.map(|family| family.first().centre)).min();
        });
        best
    }

    /// Drops the pages that hold only palindromes well outside `kept`, so that deleting the text
    /// about it reads O(1) pages of each class.
    pub fn forget_outside(&mut self, kept: &Range<usize>) {
        self.classes.iter_mut().flatten().for_each(|class| class.forget_outside(kept));
    }

    /// Appends the palindromes of `right`, the text that follows. `lens` are the lengths of the two
    /// texts. The caller must then measure the palindromes at the seam.
    pub fn append(&mut self, mut right: Self, lens: [usize; 2]) {
        self.rests_on_fingerprint |= right.rests_on_fingerprint;
        if lens[0] == 0 {
            self.classes = right.classes;
            return;
        }
        self.classes.resize(self.classes.len().max(right.classes.len()), None);
        for (rank, slot) in self.classes.iter_mut().enumerate() {
            let sides = [slot.take(), right.classes.get_mut(rank).and_then(Option::take)];
            if sides.iter().any(Option::is_some) {
                let ([left, right], empty) = (sides, |side: usize| Class::new(rank, lens[side]));
                *slot = Some(
                    left.unwrap_or_else(|| empty(0)).followed_by(right.unwrap_or_else(|| empty(1))),
                );
            }
        }
    }

    /// For each class, its palindromes from `min_len` up, in the order of their centres.
    pub fn by_class(
        &self,
        min_len: usize,
    ) -> impl Iterator<Item = impl Iterator<Item = Palindrome>> {
        self.classes.iter().flatten().map(move |class| class.palindromes(min_len))
    }

    /// Checks the invariants, given the true length at each centre.
    #[cfg(test)]
    pub fn check(&self, lengths: &[usize]) {
        let long = lengths.iter().filter(|&&len| len >= crate::sizes::LONG);
        let expected: std::collections::BTreeSet<_> =
            long.map(|&len| class::rank_of(len)).collect();
        let present = (0..self.classes.len()).filter(|&rank| self.classes[rank].is_some());
        assert!(present.eq(expected), "the wrong classes are present");
        assert!(self.classes.last().is_none_or(Option::is_some));
        self.classes.iter().flatten().for_each(|class| class.check(lengths));
    }
}
