//! An inner node: its children, and their summaries laid out for a fast descent.

use arrayvec::ArrayVec;

use super::{Context, Leaf, Node, Sum, Summary};
use crate::simd::prefetch;
use crate::sizes::BRANCH_CHILDREN;

/// A table of masks. The slice from `BRANCH_CHILDREN - n` on has its first n entries clear.
static RAMP: [[isize; BRANCH_CHILDREN]; 2] = [[0; BRANCH_CHILDREN], [-1; BRANCH_CHILDREN]];

#[derive(Clone)]
#[repr(C)]
pub struct Branch<L: Leaf> {
    total: Summary<L::Sum>,
    /// The leftmost child with the greatest peak.
    pub highest: usize,
    /// Where each child starts. Unused entries are `usize::MAX`, so a search needs no bound.
    pub starts: [usize; BRANCH_CHILDREN],
    pub children: ArrayVec<Node<L>, BRANCH_CHILDREN>,
    /// The sum of the children before each child.
    pub sums: [L::Sum; BRANCH_CHILDREN],
    pub peaks: [usize; BRANCH_CHILDREN],
}

impl<L: Leaf> Branch<L> {
    pub fn new(children: impl Iterator<Item = Node<L>>, context: &Context<L>) -> Self {
        let mut branch = Self {
            total: Summary { width: 0, peak: 0, sum: L::Sum::default() },
            highest: 0,
            starts: [usize::MAX; BRANCH_CHILDREN],
            children: children.collect(),
            sums: [L::Sum::default(); BRANCH_CHILDREN],
            peaks: [0; BRANCH_CHILDREN],
        };
        let total = &mut branch.total;
        for (index, child) in branch.children.iter().enumerate() {
            let child = child.summary();
            branch.starts[index] = total.width;
            branch.sums[index] = total.sum;
            branch.peaks[index] = child.peak;
            total.sum = total.sum.append(total.width, child.sum, context);
            total.width += child.width;
        }
        branch.find_highest();
        branch
    }

    #[inline]
    pub fn summary(&self) -> Summary<L::Sum> {
        self.total
    }

    #[inline]
    pub fn is_underfull(&self) -> bool {
        super::is_underfull(self.children.len(), BRANCH_CHILDREN)
    }

    /// Starts to load what a descent reads.
    #[inline]
    pub fn prefetch_path(&self) {
        prefetch(&self.starts);
        prefetch(&self.children);
    }

    /// The child that covers `position`, or the last one if it is past the end.
    #[inline]
    pub fn child_at(&self, position: usize) -> usize {
        // Two rounds of comparisons that do not wait for one another.
        const GROUP: usize = 4;
        let is_passed = |index: usize| usize::from(self.starts[index] <= position);
        let first = GROUP
            * (1..BRANCH_CHILDREN / GROUP).map(|group| is_passed(GROUP * group)).sum::<usize>();
        first + (1..GROUP).map(|offset| is_passed(first + offset)).sum::<usize>()
    }

    /// Where a child ends.
    #[inline]
    pub fn end(&self, index: usize) -> usize {
        if index + 1 < self.children.len() { self.starts[index + 1] } else { self.total.width }
    }

    /// Updates the branch after the summary of one child went from `old` to `new`.
    #[inline]
    pub fn update(
        &mut self,
        index: usize,
        old: Summary<L::Sum>,
        new: Summary<L::Sum>,
        context: &Context<L>,
    ) {
        let later = index + 1..self.children.len();
        let growth = new.width.wrapping_sub(old.width) as isize;
        if L::Sum::is_kept(context) && (growth != 0 || new.sum != old.sum) {
            let before = if later.is_empty() { self.total.sum } else { self.sums[index + 1] };
            let after = self.sums[index].append(self.starts[index], new.sum, context);
            let total = std::slice::from_mut(&mut self.total.sum);
            L::Sum::rebase(total, before, after, growth, context);
            L::Sum::rebase(&mut self.sums[later], before, after, growth, context);
        }
        self.widen(index, growth);
        if new.peak != old.peak {
            self.peaks[index] = new.peak;
            if index == self.highest || new.peak >= self.total.peak {
                self.find_highest();
            }
        }
    }

    /// Updates the branch after the width of one child changed by `growth`.
    #[inline]
    pub fn widen(&mut self, index: usize, growth: isize) {
        if growth != 0 {
            self.total.width = self.total.width.wrapping_add_signed(growth);
            // Masks replace the loop's bounds, which the processor could not predict.
            let masks = [index + 1, self.children.len()]
                .map(|count| &RAMP.as_flattened()[BRANCH_CHILDREN - count..][..BRANCH_CHILDREN]);
            for ((start, after), unused) in self.starts.iter_mut().zip(masks[0]).zip(masks[1]) {
                *start = start.wrapping_add_signed(growth & after & !unused);
            }
        }
    }

    fn find_highest(&mut self) {
        self.total.peak = self.peaks.into_iter().max().unwrap_or(0);
        self.highest = self.peaks.iter().take_while(|&&peak| peak < self.total.peak).count();
    }
}
