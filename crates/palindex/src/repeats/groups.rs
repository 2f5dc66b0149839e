//! Dividing the hot tiles into groups that cannot affect each other, and searching one.
//!
//! A claim reaches at most a span along the diagonal, so hot tiles that are two spans apart are
//! independent. A group with very many is searched in overlapping pieces, to bound the memory.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use super::claims::{Claim, Claims};
use super::extend::{Extender, Way};
use super::field::Field;
use super::sieve::{HotTiles, columns_in_span};
use super::{InvertedRepeat, Job};
use crate::simd::{Cell, TILE};
use crate::sizes::{PIECE_TILES, SPARE_WORK};

/// The most times that a piece is searched. A repeat that outgrows the span frees or claims pairs,
/// which may call for another pass.
const PASSES: usize = 3;

/// The cells per base that extending repeats beyond the span may take, on top of `SPARE_WORK`.
const WORK_A_BASE: usize = 30;

/// The repeats found elsewhere that may claim pairs within the span, by the end of their left arm.
#[derive(Clone, Default)]
pub struct Visitors(BTreeMap<usize, Vec<InvertedRepeat>>);

impl Visitors {
    pub fn add(&mut self, repeat: &InvertedRepeat, job: &Job) {
        let other_way =
            if job.bases.is_circular { job.bases.len() - repeat.range().len() } else { usize::MAX };
        if repeat.gap().min(other_way) < 2 * job.span {
            self.0.entry(repeat.left.end).or_default().push(repeat.clone());
        }
    }

    /// The visitors that may share pairs with a repeat that starts at one of `lefts`.
    fn near(&self, lefts: &Range<usize>, job: &Job) -> impl Iterator<Item = &InvertedRepeat> {
        let reach = if job.bases.is_circular { usize::MAX } else { 2 * job.span };
        self.0
            .range(lefts.start.saturating_sub(reach)..lefts.end.saturating_add(reach))
            .flat_map(|(_, repeats)| repeats)
    }
}

/// Divides `hot` into independent groups. `hot` is sorted by row, and so is each group.
pub fn groups(hot: Vec<HotTiles>, job: &Job) -> Vec<Vec<HotTiles>> {
    let reach = 2 * columns_in_span(job);
    let mut groups: Vec<_> =
        hot.chunk_by(|last, next| next.row - last.row <= reach).map(<[_]>::to_vec).collect();
    let meet_at_origin =
        |first: &HotTiles, last: &HotTiles| first.row + job.bases.len() / TILE <= last.row + reach;
    if job.bases.is_circular && groups.len() > 1 && meet_at_origin(&hot[0], &hot[hot.len() - 1]) {
        let last = groups.pop().unwrap_or_default();
        groups[0].extend(last);
    }
    groups
}

/// The repeats of a group in the order they were taken, and whether it was too crowded to follow
/// them all beyond the span.
pub fn search(group: &[HotTiles], wide: &Visitors, job: &Job) -> (Vec<InvertedRepeat>, bool) {
    let (span_rows, cores) = (columns_in_span(job), cores(group, job));
    let (mut found, mut earlier, mut was_crowded) = (Vec::new(), Visitors::default(), false);
    // The middle goes first, so that a tandem array is one repeat and then its halves are.
    let mut turns = VecDeque::from([&cores[..]]);
    while let Some(some) = turns.pop_front() {
        let (before, rest) = some.split_at(some.len() / 2);
        let Some((core, after)) = rest.split_first() else { continue };
        turns.extend([before, after]);
        let about = |spans: usize| {
            core.start.saturating_sub(spans * span_rows)..core.end + spans * span_rows
        };
        let [first, end] = [about(3).start, about(3).end]
            .map(|border| group.partition_point(|tiles| tiles.row < border));
        let hot = &group[first..end];
        let lefts = hot[0].row * TILE..(hot[hot.len() - 1].row + 1) * TILE;
        let visitors = wide.near(&lefts, job).chain(earlier.near(&lefts, job)).cloned().collect();
        let tiles: usize = hot.iter().map(|tiles| tiles.columns.len()).sum();
        let is_crowded = cores.len() > 1 && 4 * tiles > lefts.len() / TILE * span_rows;
        // The work is in proportion to the stretch that this piece is the middle of.
        let mut extender = Extender::new(job.bases, job.scores);
        extender.budget =
            SPARE_WORK + WORK_A_BASE * (some[some.len() - 1].end - some[0].start) * TILE;
        let middle = (core.start + core.end) * TILE / 2;
        let search_piece =
            if job.fits_narrow_cells() { search_piece::<i16> } else { search_piece::<i32> };
        let mut repeats = search_piece(hot, visitors, middle, is_crowded, &mut extender, job);
        if cores.len() > 1 {
            repeats.retain(|repeat| {
                repeat.left.end > about(1).start * TILE && repeat.start() < about(1).end * TILE
            });
            repeats.iter().for_each(|repeat| earlier.add(repeat, job));
        }
        found.extend(repeats);
        was_crowded |= is_crowded || extender.work > extender.budget;
    }
    (found, was_crowded)
}

/// The rows of each piece, without those that it shares with its neighbours.
fn cores(group: &[HotTiles], job: &Job) -> Vec<Range<usize>> {
    let (mut cores, mut count) = (Vec::<Range<usize>>::new(), 0);
    for tiles in group {
        match cores.last_mut() {
            Some(core)
                if count < PIECE_TILES
                    || tiles.row < core.end.max(core.start + 4 * columns_in_span(job)) =>
            {
                core.end = tiles.row + 1
            }
            _ => {
                cores.push(tiles.row..tiles.row + 1);
                count = 0;
            }
        }
        count += tiles.columns.len();
    }
    cores
}

fn search_piece<C: Cell>(
    hot: &[HotTiles],
    mut visitors: Vec<InvertedRepeat>,
    middle: usize,
    is_crowded: bool,
    extender: &mut Extender,
    job: &Job,
) -> Vec<InvertedRepeat> {
    let (mut field, given) = (Field::<C>::new(job, hot), visitors.len());
    let (passes, followed) = if is_crowded { (2, 1) } else { (PASSES, usize::MAX) };
    if job.skips_masked {
        let mut repeats = field.harvest(&visitors, middle, |repeat, _| repeat);
        for repeat in repeats.iter_mut().take(followed) {
            if let Some(longer) = extender.extend(repeat, &[Way::Inward, Way::Outward]) {
                *repeat = longer;
            }
        }
        return repeats;
    }
    let mut repeats = Vec::new();
    for pass in 1..=passes {
        // A repeat that grows into an earlier one's pairs should have been taken first. In the next
        // pass it is a visitor, so it will be.
        let (mut overtaking, mut their_claims, mut taken) = (Vec::new(), Claims::default(), 0);
        repeats = field.harvest(&visitors, middle, |repeat, claims| {
            taken += 1;
            let is_followed = taken <= followed && their_claims.remains_of(&repeat, job).is_none();
            let longer = is_followed.then(|| extender.extend(&repeat, &[Way::Outward])).flatten();
            let Some(longer) = longer.filter(|longer| longer.range().len() > job.span) else {
                return repeat;
            };
            if claims.meeting(longer.left_arm(), longer.right_arm()).next().is_none() {
                return longer;
            }
            if pass < passes {
                Claim::all(&longer, job).into_iter().for_each(|claim| their_claims.add(claim));
                overtaking.push(longer);
            }
            repeat
        });
        if overtaking.is_empty() {
            break;
        }
        visitors.extend(overtaking);
    }
    visitors.drain(given..).chain(repeats).collect()
}
