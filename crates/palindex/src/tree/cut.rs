//! Taking a stretch out of a tree, and joining two trees. Both share all but O(log n) nodes.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Range;

use triomphe::Arc;

use super::edit::{group, take_children};
use super::{Context, Leaf, Node, Tree};
use crate::sizes::BRANCH_CHILDREN;

impl<L: Leaf> Tree<L> {
    /// The tree of the leaves that overlap `range`, which is not empty. `trim` gets the first and
    /// the last of them with their starts, and may return a leaf to replace one. An end of `range`
    /// that is also an end of the tree needs no trimming, and may be skipped.
    pub fn part(
        &self,
        mut range: Range<usize>,
        context: &Context<L>,
        trim: impl Fn(&L, usize) -> Option<L>,
    ) -> Self {
        if range.end >= self.summary().width {
            range.end = usize::MAX;
        }
        Self::over(self.root.part(0, &range, context, &trim), context)
    }

    /// This tree's leaves, and then those of `right`.
    pub fn followed_by(self, right: Self, context: &Context<L>) -> Self {
        Self::over(side_by_side(self.root, right.root, context), context)
    }

    /// Maps stretches of at most `width` positions with `make`, and joins neighbouring results with
    /// `combine`. A subtree that the tree holds many times is mapped once.
    pub fn fold<T: Clone>(
        &self,
        width: usize,
        make: impl Fn(Range<usize>) -> T,
        combine: impl Fn(T, T) -> T,
    ) -> T {
        Fold { width, make, combine, done: HashMap::new() }.of(&self.root, 0)
    }
}

impl<L: Leaf> Node<L> {
    fn height(&self) -> usize {
        match self {
            Node::Leaf(_) => 0,
            Node::Branch(branch) => 1 + branch.children[0].height(),
        }
    }

    /// The part of this node in `range`, as nodes of the same height. They may be underfull along
    /// their outer edges.
    fn part(
        &self,
        origin: usize,
        range: &Range<usize>,
        context: &Context<L>,
        trim: &impl Fn(&L, usize) -> Option<L>,
    ) -> Vec<Self> {
        let branch = match self {
            Node::Leaf(leaf) => {
                return vec![Node::Leaf(trim(leaf, origin).map_or_else(|| leaf.clone(), Arc::new))];
            }
            Node::Branch(branch) => branch,
        };
        let first = branch.child_at(range.start.saturating_sub(origin));
        let last = branch.child_at(range.end - 1 - origin);
        let mut children = Vec::with_capacity(last + 2 - first);
        for index in first..=last {
            let (start, end) = (origin + branch.starts[index], origin + branch.end(index));
            if (start <= range.start && range.start > 0) || end >= range.end {
                children.extend(branch.children[index].part(start, range, context, trim));
            } else {
                children.push(branch.children[index].clone());
            }
        }
        group(children, context)
    }
}

/// Joins two subtrees into nodes of the greater height. The lower subtree is attached along the
/// facing edge of the higher one.
fn side_by_side<L: Leaf>(left: Node<L>, right: Node<L>, context: &Context<L>) -> Vec<Node<L>> {
    let mut children = Vec::with_capacity(BRANCH_CHILDREN + 2);
    match (left.height().cmp(&right.height()), left, right) {
        (Ordering::Greater, Node::Branch(branch), right) => {
            take_children(branch, &mut children);
            let last = children.pop().expect("a branch has children");
            children.extend(side_by_side(last, right, context));
        }
        (Ordering::Less, left, Node::Branch(branch)) => {
            take_children(branch, &mut children);
            let first = children.remove(0);
            children.splice(..0, side_by_side(left, first, context));
        }
        (_, left, right) => {
            children.extend([left, right]);
            return children;
        }
    }
    group(children, context)
}

struct Fold<T, M, C> {
    width: usize,
    make: M,
    combine: C,
    /// The results for shared branches, by address.
    done: HashMap<usize, T>,
}

impl<T: Clone, M: Fn(Range<usize>) -> T, C: Fn(T, T) -> T> Fold<T, M, C> {
    fn of<L: Leaf>(&mut self, node: &Node<L>, origin: usize) -> T {
        let span = origin..origin + node.summary().width;
        let Node::Branch(branch) = node else { return (self.make)(span) };
        let address = Arc::as_ptr(branch).addr();
        if let Some(value) = self.done.get(&address) {
            return value.clone();
        }
        let value = if span.len() <= self.width {
            (self.make)(span)
        } else {
            let mut value = self.of(&branch.children[0], origin);
            for (child, start) in branch.children.iter().zip(branch.starts).skip(1) {
                let next = self.of(child, origin + start);
                value = (self.combine)(value, next);
            }
            value
        };
        if !branch.is_unique() {
            self.done.insert(address, value.clone());
        }
        value
    }
}
