//! The part of a record that is searched, and the text of its hits.

use std::ops::Range;

use palindex::{Hit, Search, Sequence};

use crate::output::{Bond, Excerpt, Hairpin};
use crate::symbols::Symbols;

pub struct Record<A: Symbols> {
    pub name: String,
    /// Where `sequence` starts in the record.
    pub start: usize,
    pub sequence: Sequence<A>,
}

impl<A: Symbols> Record<A> {
    #[inline]
    pub fn excerpt(&self, range: Range<usize>, is_full: bool) -> Excerpt {
        let read = |shown| A::read_round(&self.sequence, range.start..range.start + shown);
        Excerpt::new(range.len(), A::KIND, is_full, read)
    }

    pub fn hairpin(&self, hit: &Hit, search: &Search<A>, is_full: bool) -> Hairpin {
        let (shown, strict) = (Excerpt::shown(hit.arm(), is_full), Search::new().circular(true));
        let bond = |depth: usize| {
            let pairs = |search: &Search<A>| {
                search.pairs(&self.sequence, hit.start() + depth, hit.end() - 1 - depth)
            };
            match (pairs(&strict), pairs(search)) {
                (true, _) => Bond::Pair,
                (_, true) => Bond::Loose,
                _ => Bond::Mismatch,
            }
        };
        Hairpin {
            left: self.excerpt(hit.left_arm(), is_full),
            right: self.excerpt(hit.end() - shown..hit.end(), is_full),
            bonds: (0..shown).map(bond).collect(),
            gap: self.excerpt(hit.left_arm().end..hit.right_arm().start, is_full),
        }
    }
}
