//! Deciding which turns of a read are folds, and which are the genome's own inverted repeats.
//!
//! A turn "rests on" an end of the read, or on the next turn, if its arm reaches that far.

use std::collections::BTreeSet;
use std::ops::Range;

use super::FoldBack;
use super::arms::{self, Arms};
use super::seeds::Seeds;
use super::tandem::{self, WINDOW};

/// An arm is at least this many times as long as its gap. Two transposons or a chloroplast's repeat
/// lie further apart than that, and an adapter or a template switch leaves much less.
const ARM_PER_GAP: usize = 2;

/// Below this identity, in percent, the bases about a turn may be too badly read to align. The gap may
/// then be as long as an arm.
const NOISY_IDENTITY: f64 = 80.0;

/// Unrelated bases align at nearly this identity. Arms that come out lower are a few short repeats,
/// such as a cluster of transposons, with long stretches between them.
const CHANCE_IDENTITY: f64 = 55.0;

/// An arm may stop this far short of an end, which leaves room for an adapter and a barcode.
const SLACK: usize = 200;

/// Reads are least accurate at their ends, and a long arm is seldom a repeat of the genome. So an
/// arm may also stop short by its length divided by this. The limit on the total keeps a contig's
/// large palindromes from being taken for folds.
const ARM_PER_SLACK: usize = 4;
const MOST_SLACK: usize = 5000;

/// Folds that rest only on each other need one with an arm this long. Five Alu elements in a row, which
/// mammals have here and there, make two such turns with arms of 600.
const LONE_ARM: usize = 1000;

/// The folds of one read differ only by its errors. A turn with more differences than this many times
/// those of the best, and this many percent besides, is a repeat of the genome.
const ACCURACY_FACTOR: f64 = 3.0;
const ACCURACY_SPARE: f64 = 15.0;

/// A turn is exempt from that test if its arm has this many bases plus four times its gap. It is
/// then more likely that one pass was badly read.
const SURE_ARM: usize = 2000;

/// The most alternative seeds that are tried for one turn. A repeat near a turn gives arms that are
/// shifted against the true ones.
const MOST_RIVALS: usize = 16;

pub fn folds(read: &[u8], min_arm: usize) -> Vec<FoldBack> {
    if read.len() / 2 < min_arm {
        return Vec::new();
    }
    let mut turns = turns(read, min_arm);
    // Two folds may each rest on the other, so all are kept until one is shown to rest on nothing.
    let mut kept: BTreeSet<_> = (0..turns.len()).collect();
    let (mut unchecked, mut rests) = (kept.clone(), vec![[false; 2]; turns.len()]);
    while !unchecked.is_empty() {
        while let Some(index) = unchecked.pop_first() {
            let [before, after] = neighbours(&kept, index);
            let bounds = before.map_or(0, |other| turns[other].gap.end)
                ..after.map_or(read.len(), |other| turns[other].gap.start);
            let arms = &mut turns[index];
            arms.follow(bounds.clone(), usize::MAX);
            rests[index] = reaches(arms, &bounds);
            let left_arm = &read[arms.span().start..arms.gap.start];
            if rests[index] == [false; 2]
                || arms.to_fold().identity() < CHANCE_IDENTITY
                || !tandem::has_plain_bases(left_arm, min_arm / 2)
            {
                kept.remove(&index);
                unchecked.extend(before.into_iter().chain(after));
            }
        }
        let mut dropped = too_divergent(&turns, &kept);
        if dropped.is_empty() {
            dropped = adrift(&turns, &kept, &rests);
        }
        dropped.iter().for_each(|index| _ = kept.remove(index));
        unchecked.extend(dropped.into_iter().flat_map(|index| neighbours(&kept, index)).flatten());
    }
    kept.into_iter().map(|index| turns[index].to_fold()).collect()
}

/// The short turns whose arms differ by more than the read's errors explain.
fn too_divergent(turns: &[Arms], kept: &BTreeSet<usize>) -> Vec<usize> {
    let unlike = |index: &usize| 100.0 - turns[*index].to_fold().identity();
    let most = ACCURACY_FACTOR * kept.iter().map(unlike).fold(100.0, f64::min) + ACCURACY_SPARE;
    kept.iter()
        .copied()
        .filter(|index| {
            unlike(index) > most
                && turns[*index].related_len() < SURE_ARM + 4 * turns[*index].gap.len()
        })
        .collect()
}

/// The turns that rest only on other short ones. Of several in a row the best is spared for now,
/// since its arms may go on once the others are out of their way.
fn adrift(turns: &[Arms], kept: &BTreeSet<usize>, rests: &[[bool; 2]]) -> Vec<usize> {
    let is_long = |index: usize| turns[index].related_len() >= LONE_ARM;
    let from_start = anchored(kept.iter(), |index| rests[index][0], is_long);
    let from_end = anchored(kept.iter().rev(), |index| rests[index][1], is_long);
    let is_adrift = |index: &usize| !from_start.contains(index) && !from_end.contains(index);
    let (kept, mut dropped) = (Vec::from_iter(kept.iter().copied()), Vec::new());
    for row in kept.split(|index| !is_adrift(index)) {
        let best = row.iter().max_by(|&&a, &&b| merit(&turns[a]).total_cmp(&merit(&turns[b])));
        dropped.extend(row.iter().filter(|&index| row.len() == 1 || Some(index) != best));
    }
    dropped
}

fn neighbours(kept: &BTreeSet<usize>, index: usize) -> [Option<usize>; 2] {
    [kept.range(..index).next_back().copied(), kept.range(index + 1..).next().copied()]
}

/// Whether the left arm runs on to the start of `bounds`, and the right arm to its end.
fn reaches(arms: &Arms, bounds: &Range<usize>) -> [bool; 2] {
    let (span, slack) = (arms.span(), (SLACK + arms.len() / ARM_PER_SLACK).min(MOST_SLACK));
    [span.start <= bounds.start + slack, span.end + slack >= bounds.end]
}

/// The turns that are long, or that rest on a long turn or on the end of the read, directly or
/// through others. `turns` are in order from that end.
fn anchored<'a>(
    turns: impl Iterator<Item = &'a usize>,
    rests_on_last: impl Fn(usize) -> bool,
    is_long: impl Fn(usize) -> bool,
) -> BTreeSet<usize> {
    let mut is_anchored = true;
    let is_anchored = |&index: &usize| {
        is_anchored = is_long(index) || (is_anchored && rests_on_last(index));
        is_anchored
    };
    turns.copied().filter(is_anchored).collect()
}

/// The turns whose arms are long enough, for `min_arm` and for their gaps. The gaps are in order and
/// do not touch.
fn turns(read: &[u8], min_arm: usize) -> Vec<Arms<'_>> {
    let (mut turns, mut refused) = (Vec::<Arms>::new(), Vec::<Arms>::new());
    // The latest seed on the arms of the last turn, and the other seeds about it that were tried.
    let (mut trail, mut rivals, mut tandem_end) = (None, 0, 0);
    for seed in Seeds::new(read, min_arm) {
        if trail.is_some_and(|last| seed.follows(last)) {
            trail = Some(seed);
            continue;
        }
        let is_rival = turns.last().is_some_and(|last| seed.left <= last.gap.end);
        refused.retain(|arms| seed.right < arms.span().end);
        if (is_rival && rivals >= MOST_RIVALS)
            || seed.right < tandem_end
            || refused.iter().any(|arms| arms.holds(seed))
        {
            continue;
        }
        let window = seed.right.saturating_sub(WINDOW / 2)..read.len().min(seed.right + WINDOW / 2);
        if tandem::is_tandem(&read[window]) {
            tandem_end = seed.right + WINDOW / 8;
            continue;
        }
        if !arms::is_promising(read, seed, min_arm) {
            continue;
        }
        rivals = if is_rival { rivals + 1 } else { 0 };
        let mut arms = Arms::from_seed(read, seed, min_arm);
        // The identity, and with it the least arm, may change on the way.
        for _ in 0..2 {
            arms.follow(0..read.len(), least_arm(&arms, min_arm));
        }
        // Arms about the same gap are readings of one turn, and the best stands.
        let same = turns.partition_point(|other| other.gap.end < arms.gap.start)
            ..turns.partition_point(|other| other.gap.start <= arms.gap.end);
        if arms.len() >= least_arm(&arms, min_arm)
            && turns[same.clone()].iter().all(|other| merit(other) < merit(&arms))
        {
            turns.splice(same, [arms]);
            trail = Some(seed);
        } else {
            refused.push(arms);
        }
    }
    turns
}

/// The share of matches, with the gap counted as differences.
fn merit(arms: &Arms) -> f64 {
    let FoldBack { matches, differences, .. } = arms.to_fold();
    matches as f64 / (matches + differences + arms.gap.len() / 2) as f64
}

fn least_arm(arms: &Arms, min_arm: usize) -> usize {
    let is_noisy = arms.to_fold().identity() < NOISY_IDENTITY;
    min_arm.max(arms.gap.len() * if is_noisy { 1 } else { ARM_PER_GAP })
}
