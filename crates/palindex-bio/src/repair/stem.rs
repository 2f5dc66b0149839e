//! The hits of one centre, and how far they are from being gone.
//!
//! Row i is the centre's i-th pair from the inside. A **window** is a shortest stretch of rows that
//! would be a hit, and the centre is clean when it has none. Only rows within the greatest gap may
//! begin one, so only those rows and the next few matter, however long the arms are.

use std::ops::{Range, RangeInclusive};

use palindex::{Hit, iupac};

/// The search options that define a hit.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub min_arm: usize,
    pub max_gap: usize,
    pub mismatches: usize,
}

impl Limits {
    /// A bound on the rows that matter: no window has this row or a later one.
    pub fn horizon(self) -> usize {
        self.max_gap / 2 + self.min_arm + self.mismatches + 1
    }
}

/// How far a centre is from being clean. Less is better.
#[derive(Clone, Copy, Default)]
pub struct Strain {
    /// The substitutions that would clean the centre if any were allowed.
    pub needed: isize,
    /// The sum over all windows of the mismatches that each needs to stop being a hit. Any new
    /// mismatch in a window lowers it.
    pub deficit: isize,
}

#[derive(Default)]
pub struct Stem {
    pub hits: Vec<Hit>,
    /// The sum of a hit's start and end, modulo twice the sequence's length.
    centre: usize,
    /// The innermost row of any hit. `matches` says whether each row from there on pairs.
    first_row: usize,
    matches: Vec<bool>,
    /// How many of the rows in `matches` may begin a window.
    starts: usize,
    pub strain: Strain,
}

pub fn centre_of(hit: &Hit, len: usize) -> usize {
    (hit.start() + hit.end()) % (2 * len)
}

/// Whether `inner` is what is left of `outer`.
pub fn is_remnant(inner: &Hit, outer: &Hit, len: usize) -> bool {
    centre_of(inner, len) == centre_of(outer, len)
        && inner.gap() >= outer.gap()
        && inner.end() - inner.start() <= outer.end() - outer.start()
}

impl Stem {
    /// Reads the rows again, after its hits or its bases have changed.
    pub fn refresh(&mut self, bases: &[u8], limits: Limits) {
        let rows = |hit: &Hit| hit.gap() / 2..hit.gap() / 2 + hit.arm();
        let Range { start, end } = self
            .hits
            .iter()
            .map(rows)
            .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
            .expect("it has a hit");
        (self.centre, self.first_row) = (centre_of(&self.hits[0], bases.len()), start);
        self.starts = (limits.max_gap - self.centre % 2) / 2 + 1 - start;
        let rows = 0..end.min(limits.horizon()) - start;
        self.matches =
            rows.map(|row| self.is_match(row, bases.len(), |position| bases[position])).collect();
        self.strain = self.measure(self.matches.clone(), limits);
    }

    pub fn rows(&self) -> usize {
        self.matches.len()
    }

    /// The two positions of a row, which is counted from `first_row`.
    pub fn pair(&self, row: usize, len: usize) -> [usize; 2] {
        let row = self.first_row + row;
        [self.centre / 2 + len - 1 - row, self.centre.div_ceil(2) + row]
            .map(|position| position % len)
    }

    fn is_match(&self, row: usize, len: usize, base_at: impl Fn(usize) -> u8) -> bool {
        let [left, right] = self.pair(row, len).map(|position| iupac::set(base_at(position)));
        left.is_power_of_two() && left == iupac::complement_set(right)
    }

    /// The rows that have `position`: on a circle it can be reached either way round.
    fn rows_at(&self, position: usize, len: usize) -> impl Iterator<Item = usize> {
        let distance = self.centre.abs_diff(2 * position + 1);
        let rows = [distance, 2 * len - distance]
            .map(|distance| (distance.checked_sub(1)? / 2).checked_sub(self.first_row));
        rows.into_iter().flatten().filter(|&row| row < self.rows())
    }

    /// The strain once the bases at `changed` are as `base_at` gives them.
    pub fn strain_after(
        &self,
        changed: impl Iterator<Item = usize>,
        len: usize,
        base_at: impl Fn(usize) -> u8,
        limits: Limits,
    ) -> Strain {
        let mut matches = None;
        for row in changed.flat_map(|position| self.rows_at(position, len)) {
            matches.get_or_insert_with(|| self.matches.clone())[row] =
                self.is_match(row, len, &base_at);
        }
        matches.map_or(self.strain, |matches| self.measure(matches, limits))
    }

    /// The first window that begins at `from` or later.
    pub fn window(&self, from: usize, limits: Limits) -> Option<RangeInclusive<usize>> {
        let mut first = None;
        sweep(&mut self.matches.clone(), self.starts, limits, |window, _| {
            first = first.take().or((*window.start() >= from).then_some(window));
            false
        });
        first
    }

    fn measure(&self, mut matches: Vec<bool>, limits: Limits) -> Strain {
        let mut strain = Strain::default();
        sweep(&mut matches, self.starts, limits, |_, missed| {
            strain.deficit += (limits.mismatches + 1 - missed) as isize;
            false
        });
        // Breaking each window at its outer end serves the most later ones too.
        sweep(&mut matches, self.starts, limits, |_, _| {
            strain.needed += 1;
            true
        });
        strain
    }
}

/// Visits each window with its mismatches. If `visit` says so, its last row is made a mismatch.
fn sweep(
    matches: &mut [bool],
    starts: usize,
    limits: Limits,
    mut visit: impl FnMut(RangeInclusive<usize>, usize) -> bool,
) {
    // `missed` counts the rows from `first` to before `last`.
    let (mut last, mut missed) = (0, 0);
    for first in 0..starts {
        loop {
            while last < matches.len() && (last + 1 < first + limits.min_arm || !matches[last]) {
                missed += usize::from(!matches[last]);
                last += 1;
            }
            if last == matches.len() {
                return;
            } else if !(matches[first]
                && missed <= limits.mismatches
                && visit(first..=last, missed))
            {
                break;
            }
            matches[last] = false;
        }
        missed -= usize::from(!matches[first]);
    }
}
