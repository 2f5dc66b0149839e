//! Aligning two stretches from their starts for as long as they agree, by wavefronts.
//!
//! Wave d holds, for each diagonal, the furthest point that d differences reach (Myers 1986). So
//! the time goes with the differences and not with the length. Diagonals that lag are dropped.

use super::codes::{UNKNOWN, code};
use crate::tally::{self, Operation};

/// A diagonal is dropped when it is this many bases behind the best, over both stretches.
const LAG: i32 = 50;

/// Codes are compared this many at a time.
const BLOCK: usize = 8;

/// What an alignment covers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Aligned {
    /// The bases of each stretch.
    pub lens: [usize; 2],
    pub matches: usize,
    pub differences: usize,
}

impl Aligned {
    pub fn add(&mut self, more: Self) {
        self.lens = [self.lens[0] + more.lens[0], self.lens[1] + more.lens[1]];
        self.matches += more.matches;
        self.differences += more.differences;
    }

    pub fn shorter(&self) -> usize {
        self.lens[0].min(self.lens[1])
    }
}

/// The furthest point on a diagonal: its bases of the first stretch, and its matches.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
struct Point(i32, i32);

const NOWHERE: Point = Point(i32::MIN / 4, 0);

/// Two stretches as codes, which match if they are equal.
pub struct Stretches {
    /// Each is followed by a block that matches nothing.
    codes: [Vec<u8>; 2],
    /// The most bases that may be used from the two stretches together.
    room: i32,
}

impl Stretches {
    /// Takes bases, up to a few thousand of each stretch, and complements the second.
    pub fn new<'a>(
        first: impl Iterator<Item = &'a u8>,
        second: impl Iterator<Item = &'a u8>,
        room: usize,
    ) -> Self {
        let first = first.map(|&base| code(base)).chain([UNKNOWN; BLOCK]).collect();
        let second =
            second.map(|&base| code(base)).chain([UNKNOWN; BLOCK]).map(|code| code ^ 3).collect();
        Self { codes: [first, second], room: room.min(1 << 20) as i32 }
    }

    /// The differences per base that aligning unrelated stretches of these bases would take. That is
    /// 0.52 if the four are equally common, and falls in line with the chance of a match.
    pub fn chance_rate(&self) -> f32 {
        let mut counts = [0.0f32; 8];
        self.codes.iter().flatten().for_each(|&code| counts[usize::from(code & 7)] += 1.0);
        // Pseudocounts keep a short stretch from seeming skewed.
        let counts = [0, 1, 2, 3].map(|code| counts[code] + 10.0);
        let total: f32 = counts.iter().sum();
        let match_chance: f32 = counts.iter().map(|count| (count / total).powi(2)).sum();
        (0.52 - 0.92 * (match_chance - 0.25)).max(0.1)
    }

    /// The best alignment from both starts, where one with `break_even` differences per base scores
    /// nothing. The search ends when the score, which counts bases of both stretches, has fallen by
    /// `drop`. Also says whether it came to the end of a stretch first.
    pub fn align(&self, break_even: f32, drop: f32) -> (Aligned, bool) {
        let [first_len, second_len] =
            self.codes.each_ref().map(|codes| (codes.len() - BLOCK) as i32);
        // Diagonal k has k more bases of the first stretch than of the second.
        let end_of =
            |diagonal: i32| first_len.min(second_len + diagonal).min((self.room + diagonal) >> 1);
        // Each wave has two empty places at either end, so that the next can read past it.
        let (mut wave, mut next) =
            (vec![NOWHERE, NOWHERE, Point(-1, 0), NOWHERE, NOWHERE], Vec::new());
        let (mut best, mut best_score, mut lowest) = (Aligned::default(), 0.0, 0);
        for differences in 0.. {
            let (mut furthest, mut is_at_end) = ((-1, 0, NOWHERE), false);
            tally::add(Operation::Symbol, wave.len());
            next.clear();
            next.extend(wave.windows(3).zip(lowest - 1..).map(|(from, diagonal)| {
                let [Point(below, below_matches), Point(own, own_matches), above] =
                    [from[0], from[1], from[2]];
                let start =
                    Point(below + 1, below_matches).max(Point(own + 1, own_matches)).max(above);
                let end = end_of(diagonal);
                if start.0 < diagonal.max(0) || start.0 > end || diagonal.abs() > differences {
                    return NOWHERE;
                }
                let run = self.matches_from(start.0, start.0 - diagonal).min(end - start.0);
                let point = Point(start.0 + run, start.1 + run);
                is_at_end |= point.0 == end;
                if 2 * point.0 - diagonal > furthest.0 {
                    furthest = (2 * point.0 - diagonal, diagonal, point);
                }
                point
            }));
            let (progress, diagonal, Point(first, matches)) = furthest;
            let score = progress as f32 - 2.0 * differences as f32 / break_even;
            if score > best_score {
                let lens = [first as usize, (first - diagonal) as usize];
                best =
                    Aligned { lens, matches: matches as usize, differences: differences as usize };
                best_score = score;
            }
            if is_at_end || progress < 0 || score < best_score - drop {
                return (best, is_at_end);
            }
            let keeps_up =
                |&index: &usize| 2 * next[index].0 - (lowest - 1 + index as i32) >= progress - LAG;
            let mut kept = (0..next.len()).filter(keeps_up);
            let first_kept = kept.next().expect("the furthest keeps up");
            let last_kept = kept.next_back().unwrap_or(first_kept);
            lowest += first_kept as i32 - 1;
            wave.truncate(2);
            wave.extend(&next[first_kept..=last_kept]);
            wave.extend([NOWHERE; 2]);
        }
        unreachable!("the score falls or a stretch ends")
    }

    #[inline]
    fn matches_from(&self, first: i32, second: i32) -> i32 {
        let block = |side: usize, start: i32| {
            u64::from_le_bytes(
                *self.codes[side][start as usize..].first_chunk().expect("it is padded"),
            )
        };
        let mut run = 0;
        loop {
            let unequal = block(0, first + run) ^ block(1, second + run);
            run += unequal.trailing_zeros() as i32 / 8;
            if unequal != 0 {
                return run;
            }
        }
    }
}
