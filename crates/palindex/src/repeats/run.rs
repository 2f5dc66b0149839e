//! One search of one sequence, phase by phase.

use fearless_simd::Level;

use super::bases::Bases;
use super::claims::Candidates;
use super::groups::{self, Visitors};
use super::{InvertedRepeat, RepeatSearch, Repeats, Scores, seeds, sieve};
use crate::simd::TILE;
use crate::sizes::NARROW_CELL;
use crate::{Dna, Error, Sequence, map_in_order};

/// No score within a span of this many bases overflows a cell.
const WIDEST_SPAN: usize = 1 << 24;

/// The options as they apply to one sequence.
pub struct Job<'a> {
    search: &'a RepeatSearch,
    sequence: &'a Sequence<Dna>,
    pub bases: Bases<'a>,
    /// The bases in which a repeat may start: `bases`, less the masked ones if those are skipped.
    pub unmasked: Bases<'a>,
    pub scores: Scores,
    pub min_score: i64,
    pub span: usize,
    pub max_gap: usize,
    pub min_arm: usize,
    pub seed: usize,
    pub max_copies: usize,
    pub skips_masked: bool,
    pub level: Level,
}

impl<'a> Job<'a> {
    pub fn new(search: &'a RepeatSearch, sequence: &'a Sequence<Dna>) -> Result<Self, Error> {
        let bases = |hides_masked| {
            Bases::new(sequence, search.is_circular, search.has_wobble, hides_masked)
        };
        Ok(Self {
            search,
            sequence,
            bases: bases(false),
            unmasked: bases(search.skips_masked),
            scores: Scores::new(search.scores, search.has_wobble)?,
            min_score: search.min_score.try_into().unwrap_or(i64::MAX),
            span: search.exact_span.min(sequence.len()).min(WIDEST_SPAN),
            max_gap: search.max_gap.min(sequence.len()),
            seed: search.seed.min(sequence.len().max(8)).min(WIDEST_SPAN),
            min_arm: search.min_arm,
            max_copies: search.max_copies,
            skips_masked: search.skips_masked,
            level: search.level,
        })
    }

    /// Whether 16 bits hold any score within the span, with the row of bulges that a tile adds to it.
    pub fn fits_narrow_cells(&self) -> bool {
        let [matched, _, bulge] = self.scores.0.map(|step| step.unsigned_abs() as usize);
        matched * (self.span / 2 + 1) + bulge * TILE <= NARROW_CELL
    }

    pub fn run<E>(&self, watch: &mut dyn FnMut(f64) -> Result<(), E>) -> Result<Repeats, E> {
        let (mut result, mut wide, mut hot) = (Repeats::default(), Vec::new(), Vec::new());
        // Roughly how the time is shared on a genome.
        let [seeded, sieved] = if self.span == 0 { [1.0; 2] } else { [0.1, 0.7] };
        let sections = seeds::sections(self).collect();
        self.phase(
            sections,
            [0.0, seeded],
            watch,
            |section| seeds::search(self, section),
            |found| {
                wide.extend(found.repeats);
                result.has_passed_seeds |= found.has_passed_seeds;
                result.is_capped |= found.ran_out_of_work;
            },
        )?;
        let (mut all, mut visitors) =
            (Candidates::from_iter(wide).settle(self), Visitors::default());
        all.iter().for_each(|repeat| visitors.add(repeat, self));

        let (wide_count, blocks) = (all.len(), sieve::blocks(self, self.search.threads).collect());
        self.phase(
            blocks,
            [seeded, sieved],
            watch,
            |rows| sieve::hot_tiles(self, rows),
            |tiles| hot.extend(tiles),
        )?;
        let search_group = |group: Vec<_>| groups::search(&group, &visitors, self);
        self.phase(
            groups::groups(hot, self),
            [sieved, 1.0],
            watch,
            search_group,
            |(found, was_crowded)| {
                all.extend(found);
                result.is_capped |= was_crowded;
            },
        )?;
        if all.len() > wide_count {
            all = Candidates::from_iter(all).settle(self);
        }

        let placed = |repeat: InvertedRepeat| {
            if self.bases.is_circular { repeat.on_circle(self.bases.len()) } else { repeat }
        };
        result.repeats =
            all.into_iter().map(placed).filter(|repeat| self.passes_filters(repeat)).collect();
        result
            .repeats
            .sort_unstable_by_key(|repeat| (repeat.start(), repeat.end(), repeat.left.end));
        Ok(result)
    }

    /// Runs `work` on the items in parallel, and passes the results to `take` in order. The
    /// progress that `watch` is told rises from `from` to `to`.
    fn phase<T: Send, U: Send, E>(
        &self,
        items: Vec<T>,
        [from, to]: [f64; 2],
        watch: &mut dyn FnMut(f64) -> Result<(), E>,
        work: impl Fn(T) -> U + Sync,
        mut take: impl FnMut(U),
    ) -> Result<(), E> {
        let (count, mut done) = (items.len(), 0.0);
        map_in_order(items.into_iter(), self.search.threads.min(count), work, |result| {
            take(result);
            done += 1.0;
            watch(from + (to - from) * done / count as f64)
        })
    }

    fn passes_filters(&self, repeat: &InvertedRepeat) -> bool {
        let RepeatSearch { max_gap, min_arm, min_identity, max_period, .. } = *self.search;
        let is_tandem = |arm| {
            let arm = self.sequence.slice_circular(arm).and_then(Sequence::<Dna>::new);
            arm.and_then(|arm| arm.is_tandem(.., max_period)) == Ok(true)
        };
        repeat.gap() <= max_gap
            && repeat.left.len().min(repeat.right.len()) >= min_arm
            && repeat.identity() >= min_identity
            && (max_period == 0 || !(is_tandem(repeat.left_arm()) || is_tandem(repeat.right_arm())))
    }
}
