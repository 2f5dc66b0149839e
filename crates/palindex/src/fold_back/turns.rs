//! Which turns of a read are folds, and which are the genome's own inverted repeats.

use std::collections::BTreeSet;
use std::ops::Range;

use super::FoldBack;
use super::arms::{self, Arms};
use super::seeds::{Seed, Seeds};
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

/// Reads are worst at their ends, and a long arm is seldom the genome's own. So it may stop short by
/// this share of its length as well, up to a limit that keeps a contig's large palindromes whole.
const ARM_PER_SLACK: usize = 4;
const MOST_SLACK: usize = 5000;

/// Folds that rest only on each other need one with an arm this long. Five Alu elements in a row, which
/// mammals have here and there, make two such turns with arms of 600.
const LONE_ARM: usize = 1000;

/// The folds of one read differ only by its errors. A turn with more differences than this many times
/// those of the best, and this many percent besides, is a repeat of the genome.
const ACCURACY_FACTOR: f64 = 3.0;
const ACCURACY_SPARE: f64 = 15.0;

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
        let is_long = |index: usize| turns[index].related_len() >= LONE_ARM;
        let from_start = anchored(kept.iter(), |index| rests[index][0], is_long);
        let from_end = anchored(kept.iter().rev(), |index| rests[index][1], is_long);
        let mut anchored = &from_start | &from_end;
        let unlike = |index: &usize| 100.0 - turns[*index].to_fold().identity();
        let least = anchored.iter().map(unlike).fold(100.0, f64::min);
        anchored.retain(|index| unlike(index) <= ACCURACY_FACTOR * least + ACCURACY_SPARE);
        unchecked.extend(
            kept.difference(&anchored).flat_map(|&index| neighbours(&anchored, index)).flatten(),
        );
        kept = anchored;
    }
    kept.into_iter().map(|index| turns[index].to_fold()).collect()
}

fn neighbours(kept: &BTreeSet<usize>, index: usize) -> [Option<usize>; 2] {
    [kept.range(..index).next_back().copied(), kept.range(index + 1..).next().copied()]
}

/// Whether the left arm runs on to the start of `bounds`, and the right arm to its end.
fn reaches(arms: &Arms, bounds: &Range<usize>) -> [bool; 2] {
    let (span, slack) = (arms.span(), (SLACK + arms.len() / ARM_PER_SLACK).min(MOST_SLACK));
    [span.start <= bounds.start + slack, span.end + slack >= bounds.end]
}

/// Those of `turns`, which are in order from one end of the read, that are long or that rest on that
/// end or on a long turn, directly or through others.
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
    let mut tandem_end = 0;
    for seed in Seeds::new(read, min_arm) {
        let is_about_last_turn = turns.last().is_some_and(|last| seed.left <= last.gap.end);
        refused.retain(|arms| seed.right < arms.span().end);
        if is_about_last_turn
            || seed.right < tandem_end
            || refused.iter().any(|arms| lies_in(seed, arms))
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
        let mut arms = Arms::from_seed(read, seed, min_arm);
        // The identity, and with it the least arm, may change on the way.
        for _ in 0..2 {
            arms.follow(0..read.len(), least_arm(&arms, min_arm));
        }
        if arms.len() >= least_arm(&arms, min_arm) { turns.push(arms) } else { refused.push(arms) }
    }
    turns
}

fn least_arm(arms: &Arms, min_arm: usize) -> usize {
    let is_noisy = arms.to_fold().identity() < NOISY_IDENTITY;
    min_arm.max(arms.gap.len() * if is_noisy { 1 } else { ARM_PER_GAP })
}

/// Whether `seed` pairs bases that `arms` pair too, give or take their insertions.
fn lies_in(seed: Seed, arms: &Arms) -> bool {
    let depths = arms.gap.start.checked_sub(seed.left).zip(seed.right.checked_sub(arms.gap.end));
    depths.is_some_and(|(left, right)| left.abs_diff(right) <= 8 + right / 4)
}
