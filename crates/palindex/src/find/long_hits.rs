//! A changing set of hits that can be asked which lie near a place.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::Hit;

/// By the logarithm of their span, which bounds how long before a place they may start.
#[derive(Clone, Default)]
pub struct LongHits(BTreeMap<u32, BTreeSet<Hit>>);

fn class(hit: &Hit) -> u32 {
    (hit.end - hit.start).ilog2()
}

impl LongHits {
    pub fn insert(&mut self, hit: Hit) {
        self.0.entry(class(&hit)).or_default().insert(hit);
    }

    pub fn remove(&mut self, hit: &Hit) {
        self.0.get_mut(&class(hit)).map(|hits| hits.remove(hit));
    }

    pub fn overlapping(&self, range: Range<usize>) -> impl Iterator<Item = &Hit> {
        let Range { start, end } = range;
        let first_from = |start| Hit { start, end: 0, arm: 0, mismatches: 0 };
        let near = self.0.iter().flat_map(move |(class, hits)| {
            hits.range(first_from(start.saturating_sub(2 << class))..first_from(end))
        });
        near.filter(move |hit| hit.end > start)
    }
}
