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
    /// The parts of `range` before and after the origin of a circle.
    pub fn wrap(&self, range: Range<usize>) -> [Range<usize>; 2] {
        let len = self.sequence.len();
        [
            range.start.min(len)..range.end.min(len),
            range.start.saturating_sub(len)..range.end.saturating_sub(len),
        ]
    }

    #[inline]
    pub fn excerpt(&self, range: Range<usize>, is_full: bool) -> Excerpt {
        let read = |range| -> Vec<u8> {
            self.sequence.slice(range).expect("a hit lies in its text").into()
        };
        Excerpt::new(range.len(), A::KIND, is_full, |shown| {
            match self.wrap(range.start..range.start + shown) {
                [before, after] if after.is_empty() => read(before),
                parts => parts.map(read).concat(),
            }
        })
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
