//! A persistent B-tree over a line of positions. It knows nothing of text or palindromes.
//!
//! Each leaf covers a stretch of the line, and has a peak to be maximised and a sum to be
//! accumulated from the left. Positions are relative to the parent, so an insertion moves all
//! that follows it for free. Nodes are shared between clones and copied when written to.
//!
//! Invariants: all leaves have the same depth; only the root may be underfull; a branch's
//! arrays agree with its children.

mod branch;
#[cfg(test)]
mod check;
mod cut;
mod edit;
mod prefetch;
mod search;

use triomphe::Arc;

use branch::Branch;
pub use edit::{even_pieces, is_underfull};
pub use prefetch::{PATHS, Prefetcher};

/// What a tree accumulates from left to right.
pub trait Sum: Copy + Default + PartialEq {
    type Context;

    /// Whether edits must keep sums up to date.
    fn is_kept(context: &Self::Context) -> bool;

    /// The sum of a stretch of `width` positions followed by the stretch `next`.
    fn append(self, width: usize, next: Self, context: &Self::Context) -> Self;

    /// Updates sums that all start with a stretch whose sum went from `old` to `new`, and whose
    /// width changed by `growth`.
    fn rebase(prefixes: &mut [Self], old: Self, new: Self, growth: isize, context: &Self::Context);
}

impl Sum for () {
    type Context = ();

    fn is_kept((): &()) -> bool {
        false
    }

    fn append(self, _: usize, (): (), (): &()) {}

    fn rebase(_: &mut [()], (): (), (): (), _: isize, (): &()) {}
}

/// What a parent knows of a node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary<S> {
    pub width: usize,
    pub peak: usize,
    pub sum: S,
}

/// New leaves to put after one that was edited. Unlike a `Vec`, it is returned in registers.
pub type Spill<L> = Box<[Arc<L>]>;

pub type Context<L> = <<L as Leaf>::Sum as Sum>::Context;

pub trait Leaf: Clone {
    type Sum: Sum;

    fn summary(&self) -> Summary<Self::Sum>;

    fn is_underfull(&self) -> bool;

    /// The contents of two neighbours as one leaf, or as two of which neither is underfull.
    fn join(&self, right: &Self, context: &Context<Self>) -> Vec<Arc<Self>>;
}

#[derive(Clone)]
enum Node<L: Leaf> {
    Leaf(Arc<L>),
    Branch(Arc<Branch<L>>),
}

impl<L: Leaf> Node<L> {
    #[inline]
    fn summary(&self) -> Summary<L::Sum> {
        match self {
            Node::Leaf(leaf) => leaf.summary(),
            Node::Branch(branch) => branch.summary(),
        }
    }

    #[inline]
    fn is_underfull(&self) -> bool {
        match self {
            Node::Leaf(leaf) => leaf.is_underfull(),
            Node::Branch(branch) => branch.is_underfull(),
        }
    }
}

#[derive(Clone)]
pub struct Tree<L: Leaf> {
    root: Node<L>,
}

impl<L: Leaf> Tree<L> {
    pub fn new(leaf: L) -> Self {
        Self { root: Node::Leaf(Arc::new(leaf)) }
    }

    #[inline]
    pub fn summary(&self) -> Summary<L::Sum> {
        self.root.summary()
    }
}
