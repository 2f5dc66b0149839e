//! Finding leaves by position and by peak. Each comes with the position where it starts.

use std::ops::Range;

use super::{Leaf, Node, Summary, Tree};
use crate::simd::prefetch;

impl<L: Leaf> Tree<L> {
    /// The leaf that covers `position`, or the last one if it is past the end.
    #[inline]
    pub fn leaf_at(&self, position: usize) -> (usize, &L) {
        self.descend(position, |_, _| {})
    }

    /// As [`Self::leaf_at`], for a path that was just used and needs no prefetching.
    #[inline]
    pub fn cached_leaf_at(&self, position: usize) -> (usize, &L) {
        let (mut origin, mut node) = (0, &self.root);
        loop {
            match node {
                Node::Leaf(leaf) => return (origin, leaf),
                Node::Branch(branch) => {
                    let index = branch.child_at(position - origin);
                    (origin, node) = (origin + branch.starts[index], &branch.children[index]);
                }
            }
        }
    }

    /// As [`Self::leaf_at`]. At each level it passes the width and the sum of the children that
    /// it skips to `skip`.
    #[inline]
    pub fn descend(&self, position: usize, mut skip: impl FnMut(usize, &L::Sum)) -> (usize, &L) {
        let (mut origin, mut node) = (0, &self.root);
        loop {
            match node {
                Node::Leaf(leaf) => return (origin, leaf),
                Node::Branch(branch) => {
                    prefetch(&branch.children);
                    let index = branch.child_at(position - origin);
                    skip(branch.starts[index], &branch.sums[index]);
                    origin += branch.starts[index];
                    node = &branch.children[index];
                }
            }
        }
    }

    /// The leaves that overlap `range`, from left to right.
    #[inline]
    pub fn leaves(&self, mut range: Range<usize>) -> impl Iterator<Item = (usize, &L)> {
        range.end = range.end.min(self.summary().width);
        std::iter::from_fn(move || {
            let (start, leaf) = (!range.is_empty()).then(|| self.cached_leaf_at(range.start))?;
            range.start = start + leaf.summary().width;
            Some((start, leaf))
        })
    }

    /// As [`Self::leaves`], with one descent for all.
    #[inline]
    pub fn for_each_leaf(&self, range: Range<usize>, visit: &mut impl FnMut(usize, &L)) {
        self.root.for_each_leaf(0, &range, visit);
    }

    /// The leftmost leaf with the greatest peak.
    #[inline]
    pub fn highest(&self) -> (usize, &L) {
        self.root.highest(0)
    }

    /// The leaves whose peak is at least `min_peak`, from left to right.
    pub fn leaves_reaching(&self, min_peak: usize) -> impl Iterator<Item = (usize, &L)> {
        let mut pending = vec![(0, &self.root)];
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    (_, node) if node.summary().peak < min_peak => {}
                    (origin, Node::Leaf(leaf)) => return Some((origin, &**leaf)),
                    (origin, Node::Branch(branch)) => {
                        let children = branch.starts.iter().zip(&branch.children).rev();
                        pending.extend(children.map(|(start, child)| (origin + start, child)));
                    }
                }
            }
        })
    }

    /// The leftmost highest of the leaves that lie wholly in `inner`. Every other leaf that
    /// overlaps `outer` is passed to `on_border`.
    pub fn highest_within(
        &self,
        inner: Range<usize>,
        outer: Range<usize>,
        on_border: impl FnMut(usize, &L),
    ) -> Option<(usize, &L)> {
        let mut search = RangeSearch { inner, outer, on_border, highest: None };
        let Summary { width, peak, .. } = self.summary();
        search.visit(&self.root, 0..width, peak);
        search.highest.map(|(_, origin, node)| node.highest(origin))
    }
}

impl<L: Leaf> Node<L> {
    fn for_each_leaf(
        &self,
        mut origin: usize,
        range: &Range<usize>,
        visit: &mut impl FnMut(usize, &L),
    ) {
        let mut node = self;
        loop {
            match node {
                Node::Leaf(leaf) => return visit(origin, leaf),
                Node::Branch(branch) => {
                    let first = branch.child_at(range.start.saturating_sub(origin));
                    let last = branch.child_at(range.end - 1 - origin);
                    for index in first..last {
                        branch.children[index].for_each_leaf(
                            origin + branch.starts[index],
                            range,
                            visit,
                        );
                    }
                    origin += branch.starts[last];
                    node = &branch.children[last];
                }
            }
        }
    }

    #[inline]
    fn highest(&self, mut origin: usize) -> (usize, &L) {
        let mut node = self;
        loop {
            match node {
                Node::Leaf(leaf) => return (origin, leaf),
                Node::Branch(branch) => {
                    origin += branch.starts[branch.highest];
                    node = &branch.children[branch.highest];
                }
            }
        }
    }
}

struct RangeSearch<'a, L: Leaf, F> {
    inner: Range<usize>,
    outer: Range<usize>,
    on_border: F,
    /// The peak, the start and the node.
    highest: Option<(usize, usize, &'a Node<L>)>,
}

impl<'a, L: Leaf, F: FnMut(usize, &L)> RangeSearch<'a, L, F> {
    fn visit(&mut self, node: &'a Node<L>, span: Range<usize>, peak: usize) {
        if span.end <= self.outer.start || self.outer.end <= span.start {
            return;
        }
        if self.inner.start <= span.start && span.end <= self.inner.end {
            if self.highest.is_none_or(|(highest, ..)| peak > highest) {
                self.highest = Some((peak, span.start, node));
            }
            return;
        }
        match node {
            Node::Leaf(leaf) => (self.on_border)(span.start, leaf),
            Node::Branch(branch) => {
                for (index, child) in branch.children.iter().enumerate() {
                    let child_span =
                        span.start + branch.starts[index]..span.start + branch.end(index);
                    self.visit(child, child_span, branch.peaks[index]);
                }
            }
        }
    }
}
