//! Finding the hits that an edit can change, for [`Tracker`](super::Tracker) and
//! [`Hairpins`](super::Hairpins).
//!
//! A hit depends only on its own span and on the few pairs beyond its ends that its mismatches
//! could cross. It "touches" an edit in that region, and only such hits can change. Either the
//! centre is near the edit, or an arm crosses a long stretch of unchanged text to reach it. In the
//! second case the centre already has a long hit that touches the edit, so all long hits are
//! stored.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::hit_tree::HitTree;
use super::scan::Scanner;
use super::view::View;
use super::{Changes, Hit, Search};
use crate::Alphabet;
use crate::sizes::{BLOCK_CENTRES, TRACKED_ARM};

/// Where an edit lies in a text of `len` symbols.
#[derive(Clone)]
pub struct Site {
    pub range: Range<usize>,
    pub len: usize,
}

/// The site of an edit, before and after it.
pub struct Edit {
    pub old: Site,
    pub new: Site,
}

impl Edit {
    /// An edit that replaces `range` with `added` symbols, in a text of `len`.
    pub fn new(range: Range<usize>, added: usize, len: usize) -> Self {
        let new = Site { range: range.start..range.start + added, len: len - range.len() + added };
        Self { old: Site { range, len }, new }
    }

    fn growth(&self) -> isize {
        self.new.len.wrapping_sub(self.old.len) as isize
    }

    /// Compares the hits before and after the edit. `old` and `new` must both be in order.
    pub fn changes(&self, mut old: Vec<Hit>, mut new: Vec<Hit>) -> Changes {
        let Site { range, len } = &self.old;
        let survivor = |hit: &Hit| {
            if self.growth() == 0 || hit.end <= range.start {
                return Some(*hit);
            }
            (hit.start >= range.end && hit.end <= len + range.start)
                .then(|| hit.moved(self.growth()))
        };
        let mut is_kept = vec![false; new.len()];
        old.retain(|hit| {
            let index = survivor(hit).and_then(|hit| new.binary_search(&hit).ok());
            index.inspect(|&index| is_kept[index] = true).is_none()
        });
        let mut is_kept = is_kept.into_iter();
        new.retain(|_| is_kept.next() == Some(false));
        Changes { removed: old, added: new }
    }

    /// Updates `hits` from the old text to the new one.
    pub fn apply(&self, changes: &Changes, hits: &mut HitTree) {
        hits.remove(&changes.removed);
        hits.shift(self.old.range.end, self.growth());
        hits.insert(&changes.added);
    }
}

/// A search with its long hits: what is needed to find the hits that an edit changes.
#[derive(Clone)]
pub struct Watch<A: Alphabet> {
    pub search: Search<A>,
    /// The least arm of a long hit, chosen so that chance seldom reaches it.
    pub long_arm: usize,
    /// All long hits, whatever the filters say.
    pub long: HitTree,
    /// Idle scanners, kept because allocating one costs more than a small edit does.
    scanners: Arc<Mutex<Vec<Scanner<A>>>>,
}

impl<A: Alphabet> Watch<A> {
    /// A watch with no long hits. The caller adds them.
    pub fn new(search: &Search<A>) -> Self {
        let long_arm = TRACKED_ARM.saturating_add(search.mismatches.saturating_mul(4));
        let search = search.clone().skip_nested(false);
        Self { search, long_arm, long: HitTree::default(), scanners: Arc::default() }
    }

    /// The search without its filters, from `min_arm` up.
    pub fn unfiltered(&self, min_arm: usize) -> Search<A> {
        self.search.clone().min_arm(min_arm).max_arm(usize::MAX).min_gap(0).skip_tandem(0)
    }

    /// A hit touches a site if it comes nearer to it than this.
    pub fn slack(&self) -> usize {
        self.search.mismatches.min(usize::MAX / 16) + 2
    }

    /// The `hits` that touch `site`, in order.
    pub fn touching(&self, hits: &HitTree, site: &Site) -> Vec<Hit> {
        let mut found = Vec::new();
        self.surroundings(site, self.search.is_circular)
            .for_each(|range| hits.overlapping(range, &mut found));
        if self.search.is_circular {
            found.sort_unstable();
            found.dedup();
        }
        found
    }

    /// The ranges of which a hit overlaps one if it touches `site`. A circle has three: the site's
    /// own, and the same a turn earlier and later.
    fn surroundings(
        &self,
        site: &Site,
        is_circular: bool,
    ) -> impl Iterator<Item = Range<usize>> + Clone + use<A> {
        let (Site { range: Range { start, end }, len }, slack) = (site.clone(), self.slack());
        let about = move |turn: usize| {
            (start + turn * len).saturating_sub(len + slack)
                ..(end + turn * len + slack).saturating_sub(len)
        };
        (if is_circular { 0..3 } else { 1..2 }).map(about)
    }

    /// The long hits that touch the edit, and where their centres lie before it and after it.
    pub fn far_centres(&self, edit: &Edit) -> (Vec<Hit>, [Vec<usize>; 2]) {
        let (long, Site { range, len }) = (self.touching(&self.long, &edit.old), &edit.old);
        let old: Vec<_> = long.iter().map(|hit| hit.middle() % len).collect();
        let moved = |&middle: &usize| match middle {
            _ if middle < range.start => Some(middle),
            _ => (middle >= range.end).then(|| middle.wrapping_add_signed(edit.growth())),
        };
        let new = old.iter().filter_map(moved).collect();
        (long, [old, new])
    }

    /// The hits of `search` in `view` that touch `site`, in order, given the `far` centres.
    pub fn scan_about(
        &self,
        view: &View<A>,
        search: &Search<A>,
        site: &Site,
        far: &[usize],
    ) -> Vec<Hit> {
        let (search, Site { range, len }) = (search.within(site.len), site);
        let near = (search.max_gap / 2 + self.slack() + 2).saturating_add(self.long_arm).min(*len);
        let mut middles: Vec<_> = far.iter().map(|&middle| middle..middle + 1).collect();
        middles.push(range.start.saturating_sub(near)..(range.end + near).min(*len));
        if search.is_circular {
            middles.extend([
                (range.start + len - near).min(*len)..*len,
                0..(range.end + near).saturating_sub(*len),
            ]);
        }
        middles.retain(|middles| !middles.is_empty());
        middles.sort_unstable_by_key(|middles| middles.start);
        middles.dedup_by(|next, last| {
            let is_close = next.start <= last.end + BLOCK_CENTRES.start() / 8;
            last.end = if is_close { last.end.max(next.end) } else { last.end };
            is_close
        });
        let mut hits = self.scan(view, &search, &middles);
        let surroundings = self.surroundings(site, search.is_circular);
        hits.retain(|hit| {
            surroundings.clone().any(|range| hit.start < range.end && hit.end > range.start)
        });
        hits
    }

    /// The hits centred at `middles`, in order. `search` must have been clamped by
    /// `Search::within`.
    pub fn scan(&self, view: &View<A>, search: &Search<A>, middles: &[Range<usize>]) -> Vec<Hit> {
        let idle = || self.scanners.lock().unwrap_or_else(PoisonError::into_inner);
        let mut scanner = idle().pop().unwrap_or_else(Scanner::new);
        // A circle is scanned in its middle turn.
        let (offset, step) = (if search.is_circular { view.turn } else { 0 }, *BLOCK_CENTRES.end());
        let mut hits = Vec::new();
        for &Range { start, end } in middles {
            for start in (start..end).step_by(step) {
                let (found, _) =
                    scanner.block(view, search, offset + start..offset + end.min(start + step));
                hits.extend(found.into_iter().map(|hit| hit.starting_at(hit.start % view.turn)));
            }
        }
        idle().push(scanner);
        hits.sort_unstable();
        hits
    }

    /// Updates the long hits after an edit. `old` has those that touched the edit before it, and
    /// `new` has at least those that touch it afterwards.
    pub fn update(&mut self, edit: &Edit, old: Vec<Hit>, new: &[Hit]) {
        let new = new.iter().filter(|hit| hit.arm >= self.long_arm).copied().collect();
        edit.apply(&edit.changes(old, new), &mut self.long);
    }
}

pub fn encode<A: Alphabet>(text: &A::Slice) -> Result<Vec<A::Unit>, crate::Error> {
    let mut units = Vec::new();
    A::encode(text, &mut units).map(|()| units)
}
