//! Evenly spaced centres in one periodic run, whose palindromes three queries measure.

use super::edit::Edit;
use super::family::Family;

/// `count` centres, `period` apart. Invariant: if there are several, each is known to have a
/// palindrome of at least `period` symbols. Each then reaches its neighbours' centres, which makes
/// the text around them periodic.
#[derive(Clone, Copy, Debug)]
pub struct Progression {
    pub first: usize,
    pub period: usize,
    pub count: usize,
}

impl Progression {
    #[inline]
    pub fn single(first: usize) -> Self {
        Self { first, period: 1, count: 1 }
    }

    #[inline]
    pub fn last(&self) -> usize {
        self.first + (self.count - 1) * self.period
    }

    /// Appends the centres of `family`, which touched `edit` from one side. Only the member nearest
    /// to the edit can be cut to less than the period, and it then goes alone.
    #[inline]
    pub fn push_family(progressions: &mut Vec<Self>, family: Family, edit: &Edit) {
        let mut rest =
            Self { first: family.first().centre, period: family.period(), count: family.count };
        if rest.count > 1 && edit.known(rest.first).len < rest.period {
            progressions.push(Self::single(rest.first));
            (rest.first, rest.count) = (rest.first + rest.period, rest.count - 1);
        }
        if rest.count > 1 && edit.known(rest.last()).len < rest.period {
            progressions.push(Self::single(rest.last()));
            rest.count -= 1;
        }
        progressions.push(rest);
    }

    /// Merges `next` into this progression if it continues it and the invariant allows. Returns
    /// whether it did.
    #[inline]
    pub fn absorb(&mut self, next: &Self, edit: &Edit) -> bool {
        let last = self.last();
        let period = next.first - last;
        let continues = [&*self, next].iter().all(|part| part.count == 1 || part.period == period)
            && period <= edit.known(last).len.min(edit.known(next.first).len);
        if continues {
            (self.period, self.count) = (period, self.count + next.count);
        }
        continues
    }
}
