//! The tiles that must be computed again, by their numbers.

use std::ops::Range;

/// A set of tile numbers, as flags. All its members lie in the range `within`.
pub struct Stale {
    flags: Vec<bool>,
    within: Range<usize>,
}

impl Stale {
    pub fn all(count: usize) -> Self {
        Self { flags: vec![true; count], within: 0..count }
    }

    pub fn add(&mut self, index: usize) {
        self.flags[index] = true;
        let Range { start, end } =
            if self.within.is_empty() { index..index } else { self.within.clone() };
        self.within = start.min(index)..end.max(index + 1);
    }

    pub fn pop_first(&mut self) -> Option<usize> {
        self.within.find(|&index| std::mem::take(&mut self.flags[index]))
    }
}
