//! Loading the path to a leaf one level at a time, so that several trees can do it in step.

use std::hint::black_box;
use std::ops::Range;

use arrayvec::ArrayVec;

use super::{Branch, Context, Leaf, Node, Sum, Tree};
use crate::simd::prefetch;

/// The most paths that are loaded together. All their nodes fit in the second-level cache.
pub const PATHS: usize = 32;

/// A level with fewer nodes than this stays in the cache.
const CACHED_NODES: usize = 64;

/// A descent towards the middle of a range, which also prefetches the neighbouring leaves that the
/// range overlaps.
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

    /// Loads the paths to the leaves at `positions`, of which there are at most `PATHS`. They go down
    /// together, so that their waits overlap. `load` gets each leaf and the position within it.
    pub fn prefetch_paths(
        &self,
        positions: &[usize],
        context: &Context<L>,
        load: impl Fn(&L, usize),
    ) {
        let mut paths: ArrayVec<_, PATHS> = positions
            .iter()
            .map(|&position| (&self.root, position.min(self.summary().width)))
            .collect();
        while let Some((Node::Branch(_), _)) = paths.first() {
            for (node, position) in &mut paths {
                let Node::Branch(branch) = node else { continue };
                let index = branch.child_at(*position);
                (*node, *position) = (&branch.children[index], *position - branch.starts[index]);
            }
            if paths[0].0.summary().width > self.summary().width / CACHED_NODES {
                continue;
            }
            // A processor may drop a hint whose page it has to look up, so each node is really read.
            black_box(paths.iter().fold(0, |sum, (node, _)| sum ^ node.summary().width));
            for &(node, position) in &paths {
                match node {
                    Node::Branch(branch) if L::Sum::is_kept(context) => prefetch(&**branch),
                    Node::Branch(branch) => branch.prefetch_path(),
                    Node::Leaf(leaf) => load(leaf, position),
                }
            }
        }
    }
}

impl<L: Leaf> Prefetcher<'_, L> {
    /// Prefetches the next level, and returns whether there is another.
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
