//! Finding where an arm may begin, for hundreds of neighbouring centres at once.
//!
//! A lane is a centre, and a row is one pair of each, a step further out than the row before. Each
//! row is compared once. A bit-sliced counter holds the mismatches of the last few rows.

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::{LANES, lanes_below};

/// The words in the widest vector. A plane's last vector may read into the next plane, so this many
/// spare words follow the last plane.
pub const SPARE_WORDS: usize = 8;

/// The most rows that a counter spans.
pub const MAX_DEPTH: usize = 128;

/// Bits that a sieve reads beyond those of its rows, on either side.
pub const OVERREAD: usize = 2 * LANES;

/// Rows that are compared before they are counted.
const BATCH: usize = 32;

const SMALL_COUNTER: usize = 5;
const LARGE_COUNTER: usize = 8;

/// In row 0, lane x compares bit `left_offset + x` of each left plane with bit `right_offset + x` of
/// its right one.
pub struct Sieve<'a> {
    /// `side` words of left planes, as many of right ones, and the spare words.
    pub planes: &'a [u64],
    pub side: usize,
    /// The words of one plane.
    pub stride: usize,
    pub left_offset: usize,
    pub right_offset: usize,
    /// If true, a pair matches when any plane is set on both sides. If false, all planes must be
    /// equal.
    pub are_sets: bool,
    pub lanes: usize,
    /// How many rows may begin an arm.
    pub rows: usize,
    /// The number of rows, from the first of an arm, in which at most `mismatches` are allowed.
    pub depth: usize,
    pub mismatches: usize,
}

impl Sieve<'_> {
    /// Calls `pass(row, lane)` for each match that follows a mismatch or is in row 0, and from
    /// which `depth` rows have few enough mismatches.
    pub fn run(&self, level: Level, pass: &mut dyn FnMut(usize, usize)) {
        let half = 1 << (SMALL_COUNTER - 1);
        let is_small = self.allowed() < half && self.depth <= half + self.allowed();
        dispatch!(level, simd => match (is_small, self.are_sets) {
            (true, false) => self.kernel::<_, SMALL_COUNTER, { 2 * BATCH }, false>(simd, pass),
            (false, false) => self.kernel::<_, LARGE_COUNTER, { 2 * MAX_DEPTH }, false>(simd, pass),
            (_, true) => self.kernel::<_, LARGE_COUNTER, { 2 * MAX_DEPTH }, true>(simd, pass),
        })
    }

    /// The mismatches allowed in `depth` rows. The first row matches, so more than `depth - 1`
    /// changes nothing.
    fn allowed(&self) -> usize {
        self.mismatches.min(self.depth - 1)
    }

    #[inline(always)]
    fn kernel<S: Simd, const BITS: usize, const HISTORY: usize, const ARE_SETS: bool>(
        &self,
        simd: S,
        pass: &mut dyn FnMut(usize, usize),
    ) {
        let none = S::u64s::splat(simd, 0);
        // The rows before the first count as mismatches. The top bit means "too many".
        let start = (1 << (BITS - 1)) - 1 - self.allowed() + self.depth;
        let (rows, depth) = (self.rows + self.depth - 1, self.depth);
        let (mut history, mut passed) = ([none; HISTORY], [none; BATCH]);
        for strip in (0..self.lanes).step_by(LANES * S::u64s::LEN) {
            let mut counter = [none; BITS];
            for (place, bit) in counter.iter_mut().enumerate() {
                *bit = if start >> place & 1 == 1 { !none } else { none };
            }
            history[HISTORY - depth..].fill(!none);
            for done in (0..rows).step_by(BATCH) {
                let count = BATCH.min(rows - done);
                let batch = &mut history[done % HISTORY..][..count.next_multiple_of(4)];
                self.compare::<S, ARE_SETS>(simd, strip, done, batch);
                let mut busy = 0u64;
                for (step, passed) in passed[..count].iter_mut().enumerate() {
                    let row = |age: usize| history[(done + step).wrapping_sub(age) % HISTORY];
                    let (entering, first, leaving) = (row(0), row(depth - 1), row(depth));
                    // Adds one in some lanes and takes one away in others, in one ripple.
                    let mut carry = entering ^ leaving;
                    for bit in &mut counter {
                        (*bit, carry) = (*bit ^ carry, carry & (*bit ^ leaving));
                    }
                    *passed = leaving & !first & !counter[BITS - 1];
                    busy |= u64::from(!passed.simd_eq(none).all_true()) << step;
                }
                for step in ones(busy) {
                    let words = !passed[step].simd_eq(none).to_bitmask()
                        & lanes_below(S::u64s::LEN.min((self.lanes - strip).div_ceil(LANES)));
                    for word in ones(words) {
                        let (row, first_lane) = (done + step + 1 - depth, strip + word * LANES);
                        ones(passed[step][word]).for_each(|bit| pass(row, first_lane + bit));
                    }
                }
            }
        }
    }

    /// Sets `rows` to the mismatches of the rows from `first` on, about the strip at `lane`.
    #[inline(always)]
    fn compare<S: Simd, const ARE_SETS: bool>(
        &self,
        simd: S,
        lane: usize,
        first: usize,
        rows: &mut [S::u64s],
    ) {
        let (none, (rows, _)) = (S::u64s::splat(simd, 0), rows.as_chunks_mut::<4>());
        rows.fill([if ARE_SETS { !none } else { none }; 4]);
        let (mut left_bit, mut right_bit) =
            (self.left_offset + lane - first, self.right_offset + lane + first);
        let right_planes = &self.planes[self.side..];
        while right_bit < self.side * LANES {
            // Each word slides outwards, and takes in the bits of its neighbour.
            let (mut left, mut below) =
                (load(simd, self.planes, left_bit), load(simd, self.planes, left_bit - LANES));
            let (mut right, mut above) =
                (load(simd, right_planes, right_bit), load(simd, right_planes, right_bit + LANES));
            for four in rows.iter_mut() {
                let lefts = [
                    left,
                    left << 1 | below >> 63,
                    left << 2 | below >> 62,
                    left << 3 | below >> 61,
                ];
                let rights = [
                    right,
                    right >> 1 | above << 63,
                    right >> 2 | above << 62,
                    right >> 3 | above << 61,
                ];
                for ((row, left), right) in four.iter_mut().zip(lefts).zip(rights) {
                    *row = if ARE_SETS { *row & !(left & right) } else { *row | (left ^ right) };
                }
                (left, below) = (left << 4 | below >> 60, below << 4);
                (right, above) = (right >> 4 | above << 60, above >> 4);
            }
            (left_bit, right_bit) =
                (left_bit + self.stride * LANES, right_bit + self.stride * LANES);
        }
    }
}

/// A vector that starts at any bit.
#[inline(always)]
fn load<S: Simd>(simd: S, words: &[u64], bit: usize) -> S::u64s {
    let (words, shift) = (&words[bit / LANES..][..=S::u64s::LEN], (bit % LANES) as u32);
    let low = S::u64s::from_slice(simd, &words[..S::u64s::LEN]);
    let high = S::u64s::from_slice(simd, &words[1..]);
    low >> shift | (high << 1) << (63 - shift)
}

/// The places of the set bits.
#[inline(always)]
fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}
