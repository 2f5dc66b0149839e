//! Evenly spaced palindromes that share their start or their end, stored as one record.

use std::ops::Range;

use crate::palindrome::Palindrome;

#[derive(Clone, Copy, Debug)]
pub struct Family {
    pub first: Palindrome,
    /// The change of length from one member to the next: positive if they share their start,
    /// negative if they share their end. The centres are as far apart. Never 0.
    pub step: isize,
    pub count: usize,
}

impl Family {
    #[inline]
    pub fn single(first: Palindrome) -> Self {
        Self { first, step: 1, count: 1 }
    }

    #[inline]
    pub fn period(&self) -> usize {
        self.step.unsigned_abs()
    }

    #[inline]
    pub fn member(&self, index: usize) -> Palindrome {
        Palindrome {
            centre: self.first.centre + index * self.period(),
            len: self.first.len.wrapping_add_signed(index as isize * self.step),
        }
    }

    #[inline]
    pub fn last(&self) -> Palindrome {
        self.member(self.count - 1)
    }

    #[inline]
    pub fn longest(&self) -> Palindrome {
        if self.step > 0 { self.last() } else { self.first }
    }

    pub fn members(self) -> impl Iterator<Item = Palindrome> {
        (0..self.count).map(move |index| self.member(index))
    }

    #[inline]
    pub fn part(&self, indices: Range<usize>) -> Option<Self> {
        let count = indices.len();
        (count > 0).then(|| Self { first: self.member(indices.start), step: self.step, count })
    }

    #[inline]
    pub fn moved(self, by: isize) -> Self {
        let centre = self.first.centre.wrapping_add_signed(by);
        Self { first: Palindrome { centre, ..self.first }, ..self }
    }

    /// How many members are centred before `centre`.
    #[inline]
    pub fn count_before(&self, centre: usize) -> usize {
        if centre <= self.first.centre {
            0
        } else if centre > self.last().centre {
            self.count
        } else {
            (centre - self.first.centre).div_ceil(self.period())
        }
    }

    #[inline]
    pub fn at(&self, centre: usize) -> Option<Palindrome> {
        let index = self.count_before(centre);
        (index < self.count).then(|| self.member(index)).filter(|found| found.centre == centre)
    }

    /// The members whose length is in `lengths`.
    #[inline]
    pub fn with_lengths(&self, lengths: Range<usize>) -> Option<Self> {
        let Palindrome { centre, len } = self.first;
        let index = |bound: usize| {
            let distance = if self.step > 0 {
                bound.saturating_sub(len)
            } else {
                (len + 1).saturating_sub(bound)
            };
            self.count_before(centre.saturating_add(distance))
        };
        let (shortest, longest) = (index(lengths.start), index(lengths.end));
        self.part(shortest.min(longest)..shortest.max(longest))
    }

    /// Splits into the members that overlap or border `positions`, and the others.
    #[inline]
    pub fn split_touching(&self, positions: &Range<usize>) -> (Option<Self>, Option<Self>) {
        let longest = self.longest();
        if longest.end() < positions.start || longest.start() > positions.end {
            (None, Some(*self))
        } else if self.step > 0 {
            let border = self.count_before(longest.start() + positions.start);
            (self.part(border..self.count), self.part(0..border))
        } else {
            let border = self.count_before(longest.end() + positions.end + 1);
            (self.part(0..border), self.part(border..self.count))
        }
    }

    /// Takes in `next` if it continues this family at a distance of at most `max_period`.
    #[inline]
    pub fn absorb(&mut self, next: &Self, max_period: usize) -> bool {
        let last = self.last();
        let step = next.first.len.wrapping_sub(last.len) as isize;
        let continues = step.unsigned_abs() == next.first.centre - last.centre
            && step.unsigned_abs() <= max_period
            && [&*self, next].iter().all(|family| family.count == 1 || family.step == step);
        if continues {
            (self.step, self.count) = (step, self.count + next.count);
        }
        continues
    }

    /// The best of the members at `centres`, once each is cut to fit `text`.
    pub fn longest_in(&self, centres: &Range<usize>, text: &Range<usize>) -> Palindrome {
        let indices = self.count_before(centres.start)..self.count_before(centres.end);
        let Some(family) = self.part(indices) else { return Palindrome::NONE };
        // All are cut to one stretch of text, so the nearest to its middle is the longest.
        let longest = family.longest();
        let (start, end) = (longest.start().max(text.start), longest.end().min(text.end));
        let cut = |index: usize| {
            let Palindrome { centre, len } = family.member(index.min(family.count - 1));
            Palindrome { centre, len: len.min(centre - 2 * text.start).min(2 * text.end - centre) }
        };
        let middle = family.count_before(start + end);
        cut(middle.saturating_sub(1)).better(cut(middle))
    }
}
