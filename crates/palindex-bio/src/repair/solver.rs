//! Choosing substitutions, greedily.
//!
//! A window (see `stem.rs`) goes away only if one of its pairs changes, so only those bases are
//! tried. The solver takes the move that helps the nearby stems most, unless it creates a hit. Each
//! move lowers the total deficit, so the loop ends. It runs first with only the cheapest moves, and
//! then with costlier ones for what is left.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use palindex::{Changes, Dna, Hit, Search, Sequence, Tracker, iupac};

use super::protection::Cost;
use super::rules::{Move, Rules, base_after};
use super::stem::{Limits, Stem, Strain, centre_of, is_remnant};

const CHECKED: &str = "moves are bases within the sequence";

/// A tandem run is halved until its arms are about `LONG_RUN_ARM` long, if it has at least
/// `LONG_RUN_STEMS` centres.
const LONG_RUN_ARM: usize = 1024;
const LONG_RUN_STEMS: usize = 16;

pub struct Solver<'a> {
    rules: &'a Rules<'a>,
    limits: Limits,
    tracker: Tracker<Dna>,
    bases: Vec<u8>,
    stems: BTreeMap<usize, Stem>,
    /// The most that a move may cost in the present stage.
    budget: Cost,
}

/// How good a move is. Fields are compared in order, and greater is better.
#[derive(Eq, Ord, PartialEq, PartialOrd)]
struct Merit {
    /// The substitutions that the move saves, minus those that it makes.
    saving: isize,
    cost: Reverse<Cost>,
    relief: isize,
    codon_preference: u32,
    /// A for T or C for G keeps the GC content, and leaves no G facing a T.
    keeps_strength: bool,
    /// A break in the middle weakens a stem most.
    from_middle: Reverse<usize>,
}

impl<'a> Solver<'a> {
    /// Creates a solver. `hits` must be those of `search` in `sequence`.
    pub fn new(
        rules: &'a Rules,
        limits: Limits,
        search: &Search<Dna>,
        sequence: Sequence<Dna>,
        hits: &[Hit],
    ) -> Self {
        let bases = sequence.slice(..).expect(CHECKED);
        let mut stems = BTreeMap::<_, Stem>::new();
        hits.iter()
            .for_each(|hit| stems.entry(centre_of(hit, bases.len())).or_default().hits.push(*hit));
        stems.values_mut().for_each(|stem| stem.refresh(&bases, limits));
        Self {
            rules,
            limits,
            tracker: Tracker::new(search, sequence),
            bases,
            stems,
            budget: Cost::Free,
        }
    }

    /// The new bases, and the hits that are left in order.
    pub fn solve(mut self) -> (Vec<u8>, Vec<Hit>) {
        for budget in self.rules.stages() {
            self.budget = budget;
            self.halve_long_runs();
            // A window that had no good move may have one after others have changed.
            while self.pass() {}
        }
        self.take_back_needless();
        let mut hits: Vec<_> = self.stems.values().flat_map(|stem| &stem.hits).copied().collect();
        hits.sort_unstable();
        (self.bases, hits)
    }

    /// In a run such as `ATAT…`, a substitution changes a hit for each base of the run, so going from
    /// left to right would be quadratic. The longest arms are in the middle, and cleaning their centre
    /// leaves two runs of half the length.
    fn halve_long_runs(&mut self) {
        let arm = |stem: &Stem| stem.hits.iter().map(Hit::arm).max().unwrap_or(0);
        let mut least = self.stems.values().map(arm).max().unwrap_or(0);
        while least > LONG_RUN_ARM.max(self.limits.horizon()) {
            least /= 2;
            let arms = self.stems.iter().map(|(&centre, stem)| (Reverse(arm(stem)), centre));
            let mut long: Vec<_> = arms.filter(|&(Reverse(arm), _)| arm > least).collect();
            // A few long arms are hairpins of their own, not a run.
            if long.len() >= LONG_RUN_STEMS {
                long.sort_unstable();
                for (_, centre) in long {
                    if self.stems.get(&centre).is_some_and(|stem| arm(stem) > least) {
                        self.clean(centre);
                    }
                }
            }
        }
    }

    /// Tries to clean every centre once, and says whether anything changed.
    fn pass(&mut self) -> bool {
        let centres: Vec<_> = self.stems.keys().copied().collect();
        centres.into_iter().fold(false, |has_changed, centre| self.clean(centre) | has_changed)
    }

    /// Breaks each window of one centre that it can, and says whether it broke any.
    fn clean(&mut self, centre: usize) -> bool {
        let (mut from, mut has_changed) = (0, false);
        while let Some(window) =
            self.stems.get(&centre).and_then(|stem| stem.window(from, self.limits))
        {
            let is_broken = self.break_window(centre, &window);
            from = if is_broken { 0 } else { window.start() + 1 };
            has_changed |= is_broken;
        }
        has_changed
    }

    fn break_window(&mut self, centre: usize, window: &RangeInclusive<usize>) -> bool {
        let len = self.bases.len();
        // Change two or three bases of a codon only if no single substitution pays for itself.
        for is_wide in [false, true] {
            let mut moves = self.rank_moves(&self.stems[&centre], window, is_wide);
            moves.retain(|(merit, _)| is_wide || merit.saving >= 0);
            for (_, change) in moves {
                let changes = self.try_move(&change);
                if changes.added.iter().all(|hit| {
                    self.hits_at(centre_of(hit, len)).any(|old| is_remnant(hit, old, len))
                }) {
                    self.make_move(&change, changes);
                    return true;
                }
            }
        }
        false
    }

    fn hits_at(&self, centre: usize) -> impl Iterator<Item = &Hit> {
        self.stems.get(&centre).into_iter().flat_map(|stem| &stem.hits)
    }

    /// The moves in `window` that are allowed and help, the best first.
    fn rank_moves(
        &self,
        stem: &Stem,
        window: &RangeInclusive<usize>,
        is_wide: bool,
    ) -> Vec<(Merit, Move)> {
        let (len, mut moves) = (self.bases.len(), Vec::new());
        let is_strong = |base: u8| matches!(base | 0x20, b'c' | b'g');
        for (row, position) in
            window.clone().flat_map(|row| stem.pair(row, len).map(|position| (row, position)))
        {
            for change in self.rules.moves(&self.bases, position, is_wide) {
                let verdict = self.rules.judge(&self.bases, &change);
                let Some(verdict) = verdict.filter(|verdict| verdict.cost <= self.budget) else {
                    continue;
                };
                let gain = self.gain(&change);
                let merit = Merit {
                    saving: gain.needed - change.len() as isize,
                    cost: Reverse(verdict.cost),
                    relief: gain.deficit,
                    codon_preference: verdict.codon_preference,
                    keeps_strength: change
                        .iter()
                        .all(|&(at, base)| is_strong(base) == is_strong(self.bases[at])),
                    from_middle: Reverse(row.abs_diff(stem.rows() / 2)),
                };
                moves.extend((gain.deficit > 0).then_some((merit, change)));
            }
        }
        moves.sort_by(|a, b| b.0.cmp(&a.0));
        moves
    }

    /// How much strain `change` takes off the present stems.
    fn gain(&self, change: &Move) -> Strain {
        let (changed, after) =
            (change.iter().map(|change| change.0), |at| base_after(&self.bases, change, at));
        self.centres_about(change).iter().map(|centre| &self.stems[centre]).fold(
            Strain::default(),
            |gain, stem| {
                let left = stem.strain_after(changed.clone(), self.bases.len(), after, self.limits);
                Strain {
                    needed: gain.needed + stem.strain.needed - left.needed,
                    deficit: gain.deficit + stem.strain.deficit - left.deficit,
                }
            },
        )
    }

    /// The stems whose windows may have a base of `change`.
    fn centres_about(&self, change: &Move) -> Vec<usize> {
        let (turn, reach) = (2 * self.bases.len(), 2 * self.limits.horizon() + 2);
        let mut centres = Vec::new();
        for middle in change
            .iter()
            .flat_map(|&(position, _)| [0, 1, 2].map(|turns| 2 * position + turns * turn))
        {
            let near = middle.saturating_sub(turn + reach)..(middle + reach).saturating_sub(turn);
            centres.extend(self.stems.range(near).map(|(&centre, _)| centre));
        }
        centres.sort_unstable();
        centres.dedup();
        centres
    }

    /// Where `change` starts, and the bases from there to its end.
    fn spell(&self, change: &Move) -> (usize, Vec<u8>) {
        let positions = change.iter().map(|change| change.0);
        let (first, last) =
            positions.clone().min().zip(positions.max()).expect("a move changes a base");
        (first, (first..=last).map(|position| base_after(&self.bases, change, position)).collect())
    }

    fn try_move(&self, change: &Move) -> Changes {
        let (start, text) = self.spell(change);
        self.tracker.changes(start..start + text.len(), text).expect(CHECKED)
    }

    fn make_move(&mut self, change: &Move, Changes { removed, added, .. }: Changes) {
        let ((start, text), len) = (self.spell(change), self.bases.len());
        self.tracker.substitute(start, &text).expect(CHECKED);
        self.bases[start..][..text.len()].copy_from_slice(&text);
        let mut touched = BTreeSet::from_iter(self.centres_about(change));
        touched.extend(removed.iter().chain(&added).map(|hit| centre_of(hit, len)));
        for hit in &removed {
            self.stems.entry(centre_of(hit, len)).or_default().hits.retain(|other| other != hit);
        }
        added
            .iter()
            .for_each(|hit| self.stems.entry(centre_of(hit, len)).or_default().hits.push(*hit));
        for centre in touched {
            match self.stems.get_mut(&centre).filter(|stem| !stem.hits.is_empty()) {
                Some(stem) => stem.refresh(&self.bases, self.limits),
                None => _ = self.stems.remove(&centre),
            }
        }
    }

    /// Reverts the substitutions that later ones made needless, the costliest first.
    fn take_back_needless(&mut self) {
        let (rules, original) = (self.rules, self.rules.original);
        let is_changed = |&at: &usize| iupac::set(original[at]) != iupac::set(self.bases[at]);
        let mut changed: Vec<_> = (0..original.len()).filter(is_changed).collect();
        changed.sort_by_cached_key(|&position| Reverse(rules.cost_at(&self.bases, position)));
        for position in changed {
            let (change, cost) =
                (vec![(position, original[position])], rules.cost_at(&self.bases, position));
            if rules.judge(&self.bases, &change).is_some_and(|verdict| verdict.cost <= cost) {
                let changes = self.try_move(&change);
                if changes.added.is_empty() {
                    self.make_move(&change, changes);
                }
            }
        }
    }
}
