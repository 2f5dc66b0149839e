//! The checker of the tree's invariants.

use super::{Branch, Context, Leaf, Node, Sum, Tree};

impl<L: Leaf> Tree<L> {
    pub fn check(&self, context: &Context<L>) {
        if let Node::Branch(root) = &self.root {
            assert!(root.children.len() >= 2, "the root has an only child");
        }
        checked_height(&self.root, context);
    }
}

fn checked_height<L: Leaf>(node: &Node<L>, context: &Context<L>) -> usize {
    let Node::Branch(branch) = node else { return 0 };
    let fresh = Branch::new(branch.children.iter().cloned(), context);
    let [total, expected] = [branch.summary(), fresh.summary()];
    assert_eq!((total.width, total.peak), (expected.width, expected.peak));
    if L::Sum::is_kept(context) {
        assert!((total.sum, branch.sums) == (expected.sum, fresh.sums), "a branch has stale sums");
    }
    assert_eq!((branch.starts, branch.peaks), (fresh.starts, fresh.peaks));
    assert_eq!(branch.highest, fresh.highest);
    assert!(!branch.children.iter().any(Node::is_underfull), "a node is underfull");
    let heights: Vec<_> =
        branch.children.iter().map(|child| checked_height(child, context)).collect();
    assert!(heights.iter().all(|&height| height == heights[0]), "leaves differ in depth");
    heights[0] + 1
}
