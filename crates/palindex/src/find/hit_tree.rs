//! A persistent, ordered set of hits that moves with its text.
//!
//! It is a B-tree in which positions are counted from the start of a node's first hit, so a shift of
//! all that follows an edit changes one path. Nodes are split when they overflow and dropped when
//! they are empty. They are never joined: the height still stays logarithmic in the insertions made.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use super::Hit;
use crate::sizes::BRANCH_CHILDREN;
use crate::tally::{self, Operation};
use crate::tree::even_pieces;

#[derive(Clone, Default)]
pub struct HitTree(Option<Child>);

#[derive(Clone)]
enum Node {
    Leaf(Vec<Hit>),
    Branch(Vec<Child>),
}

/// A node that is not empty, with its extent in the positions of its parent.
#[derive(Clone)]
struct Child {
    extent: Extent,
    node: Arc<Node>,
}

/// A summary of the hits under a node.
#[derive(Clone, Copy)]
struct Extent {
    first: Hit,
    best: Hit,
    last_start: usize,
    furthest_end: usize,
    count: usize,
}

/// The hit with the longer arm, or the one that comes first if the arms are equal.
pub fn better(first: Hit, second: Hit) -> Hit {
    std::cmp::min_by_key(first, second, |hit| (Reverse(hit.arm), *hit))
}

impl HitTree {
    pub fn count(&self) -> usize {
        self.0.as_ref().map_or(0, |root| root.extent.count)
    }

    pub fn best(&self) -> Option<Hit> {
        self.0.as_ref().map(|root| root.extent.best)
    }

    /// Adds `hits`, which are in order and new.
    pub fn insert(&mut self, hits: &[Hit]) {
        self.change(hits, &|leaf, hits| {
            leaf.extend(hits);
            leaf.sort();
        });
    }

    /// Takes away `hits`, which are in order.
    pub fn remove(&mut self, hits: &[Hit]) {
        self.change(hits, &|leaf, hits| leaf.retain(|hit| hits.binary_search(hit).is_err()));
    }

    fn change(&mut self, hits: &[Hit], apply: &dyn Fn(&mut Vec<Hit>, &[Hit])) {
        if hits.is_empty() {
            return;
        }
        let root = self.0.take().map_or(Node::Leaf(Vec::new()), Child::open);
        let mut level = root.changed(hits, apply);
        while level.len() > 1 {
            level = Node::Branch(level).split();
        }
        self.0 = level.pop();
    }

    /// Moves the hits that start at `from` or later. They must stay in order with the others.
    pub fn shift(&mut self, from: usize, by: isize) {
        self.0.iter_mut().filter(|_| by != 0).for_each(|root| root.shift(from, by));
    }

    /// Appends, in order, the hits that start before the end of `range` and end after its start.
    pub fn overlapping(&self, range: Range<usize>, found: &mut Vec<Hit>) {
        let overlaps = |start: usize, end: usize| start < range.end && end > range.start;
        visit(
            self.0.as_slice(),
            0,
            &mut |child| overlaps(child.first.start, child.furthest_end),
            &mut |hit| {
                found.extend(overlaps(hit.start, hit.end).then_some(hit));
            },
        );
    }

    /// The count and the best of the hits that lie wholly in `range`.
    pub fn within(&self, range: Range<usize>) -> (usize, Option<Hit>) {
        let total = std::cell::Cell::new((0, None::<Hit>));
        let add = |count: usize, hit: Hit| {
            let (before, best) = total.get();
            total.set((before + count, Some(best.map_or(hit, |best| better(best, hit)))));
        };
        let is_inside = |start: usize, end: usize| range.start <= start && end <= range.end;
        let mut enters = |child: &Extent| {
            if is_inside(child.first.start, child.furthest_end) {
                add(child.count, child.best);
                return false;
            }
            child.last_start >= range.start && child.first.start < range.end
        };
        visit(self.0.as_slice(), 0, &mut enters, &mut |hit| {
            if is_inside(hit.start, hit.end) {
                add(1, hit);
            }
        });
        total.get()
    }
}

/// Walks `children`, whose positions count from `origin`, and descends where `enters` is true.
fn visit(
    children: &[Child],
    origin: usize,
    enters: &mut impl FnMut(&Extent) -> bool,
    on_hit: &mut impl FnMut(Hit),
) {
    tally::add(Operation::Family, children.len());
    for child in children {
        let extent = child.extent.moved(origin as isize);
        match enters(&extent).then(|| &*child.node) {
            None => {}
            Some(Node::Branch(children)) => visit(children, extent.first.start, enters, on_hit),
            Some(Node::Leaf(hits)) => {
                hits.iter().for_each(|hit| on_hit(hit.moved(extent.first.start as isize)));
            }
        }
    }
}

impl Extent {
    fn of(hit: &Hit) -> Self {
        Self { first: *hit, best: *hit, last_start: hit.start, furthest_end: hit.end, count: 1 }
    }

    fn followed_by(self, next: Self) -> Self {
        Self {
            first: self.first,
            best: better(self.best, next.best),
            last_start: next.last_start,
            furthest_end: self.furthest_end.max(next.furthest_end),
            count: self.count + next.count,
        }
    }

    #[inline]
    fn moved(self, by: isize) -> Self {
        let [last_start, furthest_end] =
            [self.last_start, self.furthest_end].map(|at| at.wrapping_add_signed(by));
        Self {
            first: self.first.moved(by),
            best: self.best.moved(by),
            last_start,
            furthest_end,
            ..self
        }
    }
}

impl Child {
    /// Wraps `node`, whose positions are still relative to the parent.
    fn new(mut node: Node) -> Self {
        let extent = node.make_relative();
        Self { extent, node: Arc::new(node) }
    }

    /// The node, in the positions of the parent.
    fn open(self) -> Node {
        let mut node = Arc::unwrap_or_clone(self.node);
        node.move_all(self.extent.first.start as isize);
        node
    }

    fn shift(&mut self, from: usize, by: isize) {
        let origin = self.extent.first.start;
        if from <= origin {
            self.extent = self.extent.moved(by);
        } else if from <= self.extent.last_start {
            let node = Arc::make_mut(&mut self.node);
            match node {
                Node::Leaf(hits) => {
                    let later = hits.iter_mut().filter(|hit| hit.start >= from - origin);
                    later.for_each(|hit| *hit = hit.moved(by));
                }
                Node::Branch(children) => {
                    children.iter_mut().for_each(|child| child.shift(from - origin, by))
                }
            }
            self.extent = node.extent().moved(origin as isize);
        }
    }
}

impl Node {
    fn extent(&self) -> Extent {
        match self {
            Self::Leaf(hits) => hits.iter().map(Extent::of).reduce(Extent::followed_by),
            Self::Branch(children) => {
                children.iter().map(|child| child.extent).reduce(Extent::followed_by)
            }
        }
        .expect("a node is not empty")
    }

    /// Makes the node's positions relative to its first hit, and returns the extent that it had
    /// before.
    fn make_relative(&mut self) -> Extent {
        let extent = self.extent();
        self.move_all(-(extent.first.start as isize));
        extent
    }

    fn move_all(&mut self, by: isize) {
        match self {
            Self::Leaf(hits) => hits.iter_mut().for_each(|hit| *hit = hit.moved(by)),
            Self::Branch(children) => {
                children.iter_mut().for_each(|child| child.extent = child.extent.moved(by))
            }
        }
    }

    /// Calls `apply` on each leaf with the `hits` that belong in it, and returns the nodes that
    /// replace this one.
    fn changed(mut self, mut hits: &[Hit], apply: &dyn Fn(&mut Vec<Hit>, &[Hit])) -> Vec<Child> {
        match &mut self {
            Self::Leaf(own) => apply(own, hits),
            Self::Branch(children) => {
                let mut old = std::mem::replace(children, Vec::with_capacity(BRANCH_CHILDREN))
                    .into_iter()
                    .peekable();
                while let Some(child) = old.next() {
                    let is_own = |hit: &Hit| old.peek().is_none_or(|next| *hit < next.extent.first);
                    match hits.split_off(..hits.partition_point(is_own)).unwrap_or_default() {
                        [] => children.push(child),
                        own => children.extend(child.open().changed(own, apply)),
                    }
                }
            }
        }
        self.split()
    }

    /// Splits the node into as many as its content needs, which may be none.
    fn split(self) -> Vec<Child> {
        fn pieces<T>(items: Vec<T>, node: fn(Vec<T>) -> Node) -> Vec<Child> {
            let mut items = items.into_iter();
            let pieces =
                even_pieces(items.len(), BRANCH_CHILDREN).filter(|piece| !piece.is_empty());
            pieces
                .map(|piece| Child::new(node(items.by_ref().take(piece.len()).collect())))
                .collect()
        }
        match self {
            Self::Leaf(hits) => pieces(hits, Self::Leaf),
            Self::Branch(children) => pieces(children, Self::Branch),
        }
    }
}
