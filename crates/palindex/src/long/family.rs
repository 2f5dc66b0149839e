//! Evenly spaced palindromes that share their start or their end, stored as one record.

use std::ops::Range;

use crate::palindrome::Palindrome;

/// Evenly spaced palindromes that share their start or their end. Members are numbered from the
/// left.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    /// The last member if they share their start, else the first. It contains all the others.
    pub longest: Palindrome,
    /// The change of length from one member to the next: positive if they share their start,
    /// negative if they share their end. The centres are as far apart. Never 0.
    step: isize,
    pub count: usize,
}

impl Family {
    #[inline]
    pub fn new(first: Palindrome, step: isize, count: usize) -> Self {
        let rise = (count - 1) * step.max(0) as usize;
        Self {
            longest: Palindrome { centre: first.centre + rise, len: first.len + rise },
            step,
            count,
        }
    }

    #[inline]
    pub fn single(longest: Palindrome) -> Self {
        Self { longest, step: -1, count: 1 }
    }

    #[inline]
    pub fn period(&self) -> usize {
        self.step.unsigned_abs()
    }

    #[inline]
    pub fn first(&self) -> Palindrome {
        let rise = (self.count - 1) * self.step.max(0) as usize;
        Palindrome { centre: self.longest.centre - rise, len: self.longest.len - rise }
    }

    #[inline]
    pub fn member(&self, index: usize) -> Palindrome {
        let first = self.first();
        Palindrome {
            centre: first.centre + index * self.period(),
            len: first.len.wrapping_add_signed(index as isize * self.step),
        }
    }

    #[inline]
    pub fn last(&self) -> Palindrome {
        self.member(self.count - 1)
    }

    #[inline]
    pub fn shortest_len(&self) -> usize {
        self.longest.len - (self.count - 1) * self.period()
    }

    pub fn members(self) -> impl Iterator<Item = Palindrome> {
        (0..self.count).map(move |index| self.member(index))
    }

    #[inline]
    pub fn part(&self, indices: Range<usize>) -> Option<Self> {
        (!indices.is_empty())
            .then(|| Self::new(self.member(indices.start), self.step, indices.len()))
    }

    /// Shifts all centres by `by`. Only `longest` is sure to keep a centre of at least 0, so move
    /// the family back before asking about other members.
    #[inline]
    pub fn moved(self, by: isize) -> Self {
        let centre = self.longest.centre.wrapping_add_signed(by);
        Self { longest: Palindrome { centre, ..self.longest }, ..self }
    }

    /// How many members are centred before `centre`.
    #[inline]
    pub fn count_before(&self, centre: usize) -> usize {
        let distance = centre.saturating_sub(self.first().centre);
        if distance == 0 {
            0
        } else if distance > (self.count - 1) * self.period() {
            self.count
        } else {
            distance.div_ceil(self.period())
        }
    }

    #[inline]
    pub fn at(&self, centre: usize) -> Option<Palindrome> {
        let inwards = centre.wrapping_sub(self.longest.centre) as isize * -self.step.signum();
        let is_member = inwards == 0
            || (inwards as usize <= (self.count - 1) * self.period() && inwards % self.step == 0);
        is_member.then(|| Palindrome { centre, len: self.longest.len - inwards as usize })
    }

    /// The members whose length is in `lengths`.
    #[inline]
    pub fn with_lengths(&self, lengths: Range<usize>) -> Option<Self> {
        let at_least = |len| {
            self.longest
                .len
                .checked_sub(len)
                .map_or(0, |excess| self.count.min(excess / self.period() + 1))
        };
        let (too_long, long_enough) = (at_least(lengths.end), at_least(lengths.start));
        self.part(if self.step < 0 {
            too_long..long_enough
        } else {
            self.count - long_enough..self.count - too_long
        })
    }

    /// The members that end before `end`, at it and after it.
    #[inline]
    pub fn split_by_end(&self, end: usize) -> [Option<Self>; 3] {
        let shared = (self.step < 0 || self.count == 1).then_some(self.longest.end());
        self.split(shared, end, self.longest.start())
    }

    /// The members that start before `start`, at it and after it.
    #[inline]
    pub fn split_by_start(&self, start: usize) -> [Option<Self>; 3] {
        let shared = (self.step > 0 || self.count == 1).then_some(self.longest.start());
        self.split(shared, start, self.longest.end())
    }

    /// Compares one edge of each member with `position`. Either they share that edge, or they share
    /// `other_edge` and it moves with the centre.
    #[inline]
    fn split(
        &self,
        shared: Option<usize>,
        position: usize,
        other_edge: usize,
    ) -> [Option<Self>; 3] {
        if let Some(edge) = shared {
            return [edge < position, edge == position, edge > position]
                .map(|is_so| is_so.then_some(*self));
        }
        let (at, after) = (
            self.count_before(other_edge + position),
            self.count_before(other_edge + position + 1),
        );
        [self.part(0..at), self.part(at..after), self.part(after..self.count)]
    }

    /// The same centres, with every member cut to end at `end`.
    #[inline]
    pub fn with_end(self, end: usize) -> Self {
        let centre = self.first().centre;
        Self {
            longest: Palindrome { centre, len: 2 * end - centre },
            step: -self.step.abs(),
            ..self
        }
    }

    /// The same centres, with every member cut to start at `start`.
    #[inline]
    pub fn with_start(self, start: usize) -> Self {
        let centre = self.last().centre;
        Self {
            longest: Palindrome { centre, len: centre - 2 * start },
            step: self.step.abs(),
            ..self
        }
    }

    /// A quick test that rules out most families for [`Self::absorb`].
    #[inline]
    pub fn may_absorb(&self, next: &Self, max_period: usize) -> bool {
        let distance = next.longest.centre - self.longest.centre;
        let shares_edge = next.longest.len.abs_diff(self.longest.len) == distance;
        shares_edge & ((distance <= max_period) | (self.count + next.count > 2))
    }

    /// Merges `next` into this family if it continues it at a distance of at most `max_period`, and
    /// returns whether it did. Both may have been shifted by the same call of `moved`.
    #[inline]
    pub fn absorb(&mut self, next: &Self, max_period: usize) -> bool {
        if !self.may_absorb(next, max_period) {
            return false;
        }
        let rise = next.longest.len.wrapping_sub(self.longest.len) as isize;
        // The two longest members are as many steps apart as the family with the longer one has
        // members.
        let longer = if rise > 0 { *next } else { *self };
        let step = rise / longer.count as isize;
        let continues = step * longer.count as isize == rise
            && step.unsigned_abs() <= max_period
            && [&*self, next].iter().all(|family| family.count == 1 || family.step == step);
        if continues {
            *self = Self { longest: longer.longest, step, count: self.count + next.count };
        }
        continues
    }

    /// The best of the members at `centres`, once each is cut to fit `text`.
    pub fn longest_in(&self, centres: &Range<usize>, text: &Range<usize>) -> Palindrome {
        let indices = self.count_before(centres.start)..self.count_before(centres.end);
        let Some(family) = self.part(indices) else { return Palindrome::NONE };
        // All are cut to one stretch of text, so the nearest to its middle is the longest.
        let (start, end) =
            (family.longest.start().max(text.start), family.longest.end().min(text.end));
        let cut = |index: usize| {
            let Palindrome { centre, len } = family.member(index.min(family.count - 1));
            Palindrome { centre, len: len.min(centre - 2 * text.start).min(2 * text.end - centre) }
        };
        let middle = family.count_before(start + end);
        cut(middle.saturating_sub(1)).better(cut(middle))
    }
}
