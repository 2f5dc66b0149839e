//! The pairs that better repeats have claimed, and the parts of a worse repeat that avoid them.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

use super::repeat::Runs;
use super::{InvertedRepeat, Job, Step};
use crate::simd::TILE;

/// The smallest size class, which takes all claims with arms of up to 2 to this power.
const LEAST_CLASS: u32 = 9;

/// A rectangle of the alignment matrix: every pair of a base of `left` with a base of `right`.
#[derive(Clone, Debug)]
pub struct Claim {
    pub left: Range<usize>,
    pub right: Range<usize>,
}

impl Claim {
    /// The claims of `repeat`. On a circle they recur in every turn, and with the arms swapped too.
    pub fn all(repeat: &InvertedRepeat, job: &Job) -> Vec<Self> {
        let (left, right) = (repeat.left_arm(), repeat.right_arm());
        if !job.bases.is_circular {
            return vec![Self { left, right }];
        }
        let (len, first_turn) =
            (job.bases.len(), repeat.start() - repeat.start() % job.bases.len());
        let turned = |arm: &Range<usize>, turn: usize| {
            let [start, end] = [arm.start, arm.end]
                .map(|border| (border - first_turn + turn * len).saturating_sub(2 * len));
            start..end
        };
        let both_ways = |turn| {
            [
                (turned(&left, turn), turned(&right, turn)),
                (turned(&right, turn), turned(&left, turn + 1)),
            ]
        };
        // Tiles reach up to a span and a few tiles beyond the turn that is searched.
        (0..6 + 4 * TILE / len)
            .flat_map(both_ways)
            .filter(|(left, _)| !left.is_empty())
            .map(|(left, right)| Self { left, right })
            .collect()
    }

    pub fn meets(&self, left: &Range<usize>, right: &Range<usize>) -> bool {
        self.left.start < left.end
            && left.start < self.left.end
            && self.right.start < right.end
            && right.start < self.right.end
    }
}

/// A set of claims, in size classes by the logarithm of the longer arm, which bounds how far before
/// a position a claim may start. A class is sorted by `left.start >> class`, then by `right.start`.
#[derive(Default)]
pub struct Claims(BTreeMap<u32, BTreeMap<[usize; 3], Claim>>);

impl Claims {
    pub fn add(&mut self, claim: Claim) {
        let class =
            claim.left.len().max(claim.right.len()).next_power_of_two().ilog2().max(LEAST_CLASS);
        let claims = self.0.entry(class).or_default();
        claims.insert([claim.left.start >> class, claim.right.start, claims.len()], claim);
    }

    /// The claims that hold a pair of a base of `left` with a base of `right`.
    pub fn meeting(&self, left: Range<usize>, right: Range<usize>) -> impl Iterator<Item = &Claim> {
        let ([start, end], [first, last]) = ([left.start, left.end], [right.start, right.end]);
        let near = self.0.iter().flat_map(move |(&class, claims)| {
            let columns = (start >> class).saturating_sub(1)..=end >> class;
            columns.flat_map(move |column| {
                claims.range([column, first.saturating_sub(1 << class), 0]..[column, last, 0])
            })
        });
        near.map(|(_, claim)| claim).filter(move |claim| claim.meets(&left, &right))
    }

    /// The parts of `repeat` that use no claimed pair and score enough. `None` if the whole repeat
    /// uses no claimed pair.
    pub fn remains_of(&self, repeat: &InvertedRepeat, job: &Job) -> Option<Vec<InvertedRepeat>> {
        let claims: Vec<_> = self.meeting(repeat.left_arm(), repeat.right_arm()).collect();
        if claims.is_empty() {
            return None;
        }
        let (mut stretches, mut outside) = (vec![Vec::new()], repeat.range());
        for (step, mut count) in repeat.steps() {
            while count > 0 {
                // Along a run of pairs, the one at depth d is `outside.start + d` with `outside.end - 1 - d`.
                let depths = |claim: &&Claim| {
                    let first = claim
                        .left
                        .start
                        .saturating_sub(outside.start)
                        .max(outside.end.saturating_sub(claim.right.end));
                    first
                        ..claim
                            .left
                            .end
                            .saturating_sub(outside.start)
                            .min(outside.end.saturating_sub(claim.right.start))
                };
                let claimed = claims
                    .iter()
                    .map(depths)
                    .filter(|depths| !depths.is_empty() && step.widths() == [1, 1]);
                let Range { start, end } =
                    claimed.min_by_key(|depths| depths.start).unwrap_or(count..count);
                let taken = if start > 0 { start } else { end }.min(count);
                match stretches.last_mut() {
                    Some(stretch) if start > 0 => {
                        stretch.push((outside.clone(), step, taken as u32))
                    }
                    _ => stretches.push(Vec::new()),
                }
                let [left, right] = step.widths().map(|width| width * taken);
                (outside, count) = (outside.start + left..outside.end - right, count - taken);
            }
        }
        (stretches.len() > 1)
            .then(|| stretches.iter().flat_map(|stretch| best_parts(stretch, job)).collect())
    }
}

/// Takes the best-scoring part of `runs`, then the best parts of what is left, while they score
/// enough. Each run comes with the span that it starts from.
fn best_parts(runs: &[(Range<usize>, Step, u32)], job: &Job) -> Vec<InvertedRepeat> {
    let (mut parts, mut unsearched) = (Vec::new(), vec![runs]);
    while let Some(runs) = unsearched.pop() {
        let (mut start, mut sum, mut best) = (0, 0, (0, 0..0));
        for (index, &(_, step, count)) in runs.iter().enumerate() {
            sum += i64::from(job.scores.of(step)) * i64::from(count);
            if sum <= 0 {
                (start, sum) = (index + 1, 0);
            } else if sum > best.0 {
                best = (sum, start..index + 1);
            }
        }
        if best.0 >= job.min_score {
            let (mut steps, Range { start, end }) = (Runs::default(), best.1);
            steps.extend(runs[start..end].iter().map(|&(_, step, count)| (step, count)));
            parts.push(InvertedRepeat::new(runs[start].0.clone(), steps, job.scores));
            unsearched.extend([&runs[..start], &runs[end..]]);
        }
    }
    parts
}

/// A priority queue of repeats: the best first, and among equals the one that was added first.
#[derive(Default)]
pub struct Candidates(BinaryHeap<Candidate>);

struct Candidate {
    rank: (i64, Reverse<usize>),
    repeat: InvertedRepeat,
}

impl FromIterator<InvertedRepeat> for Candidates {
    fn from_iter<I: IntoIterator<Item = InvertedRepeat>>(repeats: I) -> Self {
        let ranked = |(turn, repeat): (usize, InvertedRepeat)| Candidate {
            rank: (repeat.score, Reverse(turn)),
            repeat,
        };
        Self(repeats.into_iter().enumerate().map(ranked).collect())
    }
}

impl Candidates {
    /// Pops the best repeat, or part of one, that avoids `claims`, if it scores at least `least`.
    pub fn take(&mut self, least: i64, claims: &Claims, job: &Job) -> Option<InvertedRepeat> {
        while self.0.peek()?.rank.0 >= least {
            let Candidate { rank: (_, turn), repeat } = self.0.pop()?;
            let Some(remains) = claims.remains_of(&repeat, job) else { return Some(repeat) };
            self.0.extend(
                remains.into_iter().map(|repeat| Candidate { rank: (repeat.score, turn), repeat }),
            );
        }
        None
    }

    /// Takes the best repeat and lets it claim its pairs, until none is left.
    pub fn settle(mut self, job: &Job) -> Vec<InvertedRepeat> {
        let (mut claims, mut taken) = (Claims::default(), Vec::new());
        while let Some(repeat) = self.take(job.min_score, &claims, job) {
            Claim::all(&repeat, job).into_iter().for_each(|claim| claims.add(claim));
            taken.push(repeat);
        }
        taken
    }
}

impl Ord for Candidate {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank.cmp(&other.rank)
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        self.rank == other.rank
    }
}

impl Eq for Candidate {}
