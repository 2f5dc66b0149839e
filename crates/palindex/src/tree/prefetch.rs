//! Loading the path to a leaf one level at a time, so that several trees can do it in step.

use std::ops::Range;

use super::{Branch, Leaf, Node, Tree};
use crate::simd::prefetch;

/// Heads for the middle of a range, and loads the leaves beside it that the range overlaps.
pub struct Prefetcher<'a, L: Leaf> {
    branch: Option<&'a Branch<L>>,
    origin: usize,
    range: Range<usize>,
}

impl<L: Leaf> Tree<L> {
    #[inline]
    pub fn prefetcher(&self, range: Range<usize>) -> Prefetcher<'_, L> {
        let branch = if let Node::Branch(root) = &self.root { Some(&**root) } else { None };
        Prefetcher { branch, origin: 0, range }
    }
}

impl<L: Leaf> Prefetcher<'_, L> {
    /// Asks for the next level, and says whether there is another.
    #[inline]
    pub fn step(&mut self) -> bool {
        let Some(branch) = self.branch.take() else { return false };
        let middle = branch.child_at(self.range.start.midpoint(self.range.end) - self.origin);
        if let Node::Branch(child) = &branch.children[middle] {
            prefetch(&**child);
            (self.branch, self.origin) = (Some(&**child), self.origin + branch.starts[middle]);
            return true;
        }
        let has_before = middle > 0 && self.range.start < self.origin + branch.starts[middle];
        let has_after = self.range.end > self.origin + branch.end(middle);
        let leaves = branch.children.iter().take(middle + 1 + usize::from(has_after));
        for child in leaves.skip(middle - usize::from(has_before)) {
            if let Node::Leaf(leaf) = child {
                prefetch(&**leaf);
            }
        }
        false
    }
}
