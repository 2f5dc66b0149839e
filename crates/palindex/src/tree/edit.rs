//! Changing leaves and keeping the tree balanced.

use std::ops::Range;

use arrayvec::ArrayVec;
use triomphe::Arc;

use super::{Branch, Context, Leaf, Node, Spill, Tree};
use crate::sizes::BRANCH_CHILDREN;

/// Whether a node has too few items. The minimum is well below half, so that a split is not undone
/// by the next deletion.
#[inline]
pub fn is_underfull(len: usize, capacity: usize) -> bool {
    len < (capacity * 3 / 8).max(2)
}

/// Cuts `0..len` into pieces that fit `capacity`: one if possible, else even ones with room to grow.
pub fn even_pieces(len: usize, capacity: usize) -> impl Iterator<Item = Range<usize>> {
    let count = if len <= capacity { 1 } else { len.div_ceil(capacity - capacity / 8) };
    let boundary = move |piece: usize| piece * (len / count) + piece.min(len % count);
    (0..count).map(move |piece| boundary(piece)..boundary(piece + 1))
}

/// `Arc::make_mut`, with the usual case of a node that is not shared kept inline.
#[inline(always)]
fn make_mut<T: Clone>(node: &mut Arc<T>) -> &mut T {
    if node.is_unique() {
        Arc::get_mut(node).expect("it is not shared")
    } else {
        Arc::make_mut(node)
    }
}

impl<L: Leaf> Tree<L> {
    /// The fast path for editing one leaf of a tree whose sums are not kept. `change` gets the leaf
    /// at `position` and its start. It must either change the leaf's width by `growth`, keep its
    /// peak and return true, or change nothing and return false. Returns what `change` returned.
    #[inline]
    pub fn edit_in_place(
        &mut self,
        position: usize,
        growth: isize,
        change: impl FnOnce(&mut L, usize) -> bool,
    ) -> bool {
        // Widths change on the way down, so a refusal must take them back along the same path.
        let (mut node, mut origin, mut path) = (&mut self.root, 0, ArrayVec::<u8, 64>::new());
        let is_changed = loop {
            match node {
                Node::Leaf(leaf) => break change(make_mut(leaf), origin),
                Node::Branch(branch) => {
                    let branch = make_mut(branch);
                    let index = branch.child_at(position - origin);
                    branch.widen(index, growth);
                    path.push(index as u8);
                    (origin, node) = (origin + branch.starts[index], &mut branch.children[index]);
                }
            }
        };
        if !is_changed {
            let mut node = &mut self.root;
            for index in path.into_iter().map(usize::from) {
                let Node::Branch(branch) = node else { break };
                let branch = make_mut(branch);
                branch.widen(index, -growth);
                node = &mut branch.children[index];
            }
        }
        is_changed
    }

    /// Calls `change` on each leaf that overlaps `range`, from right to left, with the position
    /// where it started. An empty range stands for the leaf at its start. `change` may leave the
    /// leaf underfull or empty, and returns any new leaves to put after it.
    #[inline]
    pub fn edit(
        &mut self,
        range: Range<usize>,
        context: &Context<L>,
        mut change: impl FnMut(&mut L, usize) -> Spill<L>,
    ) {
        let last = range.end.saturating_sub(1).max(range.start);
        let siblings = self.root.edit(0, (range.start, last), context, &mut change);
        if !siblings.is_empty() {
            *self = Self::over([std::slice::from_ref(&self.root), &siblings].concat(), context);
        }
        self.shorten();
    }

    /// Makes a tree of `nodes`, which all have the same height.
    pub(super) fn over(mut nodes: Vec<Node<L>>, context: &Context<L>) -> Self {
        while nodes.len() > 1 {
            nodes = group(nodes, context);
        }
        let mut tree = Self { root: nodes.remove(0) };
        tree.shorten();
        tree
    }

    /// Replaces the root by its child for as long as it has only one.
    #[inline]
    fn shorten(&mut self) {
        while let Node::Branch(branch) = &self.root
            && let [only] = &branch.children[..]
        {
            self.root = only.clone();
        }
    }
}

impl<L: Leaf> Node<L> {
    /// Edits the leaves from position `first` to `last` of this node, which starts at `origin`.
    /// Returns the siblings that it had to split off.
    #[inline]
    fn edit(
        &mut self,
        origin: usize,
        bounds: (usize, usize),
        context: &Context<L>,
        change: &mut impl FnMut(&mut L, usize) -> Spill<L>,
    ) -> Box<[Self]> {
        match self {
            Node::Leaf(leaf) => {
                let spilled = change(make_mut(leaf), origin);
                if spilled.is_empty() {
                    Box::default()
                } else {
                    spilled.into_iter().map(Node::Leaf).collect()
                }
            }
            Node::Branch(branch) => {
                let level = make_mut(branch).edit(origin, bounds, context, change);
                let Some((first, siblings)) = level.split_first() else { return level };
                *self = first.clone();
                siblings.into()
            }
        }
    }
}

impl<L: Leaf> Branch<L> {
    /// Edits the children from position `first` to `last`. Returns the branches that replace this
    /// one, or nothing if it keeps its children.
    fn edit(
        &mut self,
        origin: usize,
        (first, last): (usize, usize),
        context: &Context<L>,
        change: &mut impl FnMut(&mut L, usize) -> Spill<L>,
    ) -> Box<[Node<L>]> {
        let first_child = self.child_at(first);
        let last_child =
            if last < self.end(first_child) { first_child } else { self.child_at(last) };
        let mut spills = Vec::new();
        for index in (first_child..last_child + 1).rev() {
            let (start, child) = (self.starts[index], &mut self.children[index]);
            let old = child.summary();
            let bounds = (first.saturating_sub(start), last - start);
            let spilled = child.edit(origin + start, bounds, context, change);
            if spilled.is_empty() && !child.is_underfull() {
                let new = child.summary();
                self.update(index, old, new, context);
            } else {
                spills.push((index, spilled));
            }
        }
        if spills.is_empty() { Box::default() } else { self.rebuild(spills, context).into() }
    }

    #[cold]
    fn rebuild(
        &mut self,
        spills: Vec<(usize, Box<[Node<L>]>)>,
        context: &Context<L>,
    ) -> Vec<Node<L>> {
        let mut children: Vec<_> = self.children.drain(..).collect();
        for (index, spilled) in spills {
            children.splice(index + 1..index + 1, spilled);
        }
        group(children, context)
    }
}

/// Makes parents for `nodes`, after joining each underfull one with a neighbour. A node with no
/// neighbour stays underfull. Its parent is then underfull too, and joining the parent mends both.
pub(super) fn group<L: Leaf>(mut nodes: Vec<Node<L>>, context: &Context<L>) -> Vec<Node<L>> {
    if let Some(first) = nodes.iter().position(Node::is_underfull) {
        for node in nodes.split_off(first) {
            nodes.push(node);
            while let [.., left, right] = &nodes[..]
                && (left.is_underfull() || right.is_underfull())
                && let (Some(right), Some(left)) = (nodes.pop(), nodes.pop())
            {
                nodes.extend(join(left, right, context));
            }
        }
    }
    if (1..=BRANCH_CHILDREN).contains(&nodes.len()) {
        let parent = Arc::new(Branch::new(nodes.drain(..), context));
        nodes.push(Node::Branch(parent));
        return nodes;
    }
    let pieces = even_pieces(nodes.len(), BRANCH_CHILDREN);
    let mut nodes = nodes.into_iter();
    let parent = |piece: Range<usize>| Branch::new(nodes.by_ref().take(piece.len()), context);
    pieces.map(parent).map(|branch| Node::Branch(Arc::new(branch))).collect()
}

fn join<L: Leaf>(left: Node<L>, right: Node<L>, context: &Context<L>) -> Vec<Node<L>> {
    match (left, right) {
        (Node::Leaf(left), Node::Leaf(right)) => {
            left.join(&right, context).into_iter().map(Node::Leaf).collect()
        }
        (Node::Branch(left), Node::Branch(right)) => {
            let mut children = Vec::with_capacity(2 * BRANCH_CHILDREN);
            take_children(left, &mut children);
            take_children(right, &mut children);
            group(children, context)
        }
        _ => unreachable!("siblings have the same height"),
    }
}

/// Adds the children of `branch` to `nodes`. Those of a branch that is not shared are moved, which
/// spares two atomic operations on each.
pub(super) fn take_children<L: Leaf>(mut branch: Arc<Branch<L>>, nodes: &mut Vec<Node<L>>) {
    match Arc::get_mut(&mut branch) {
        Some(branch) => nodes.extend(branch.children.drain(..)),
        None => nodes.extend_from_slice(&branch.children),
    }
}
