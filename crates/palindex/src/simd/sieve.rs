//! Finding where an arm may begin, for hundreds of neighbouring centres at once.
//!
//! A lane is a centre, and a row is one pair of each, a step further out than the row before. Each
//! row is compared once. A bit-sliced counter holds the mismatches of the last few rows.

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::LANES;

/// The lanes of the widest vector. A sieve covers a multiple of this many.
pub const STRIP: usize = 512;

/// The most rows that a counter spans.
pub const MAX_DEPTH: usize = 128;

const SMALL_COUNTER: usize = 5;
const LARGE_COUNTER: usize = 8;

/// In row 0, lane x compares bit `left_offset + x` of `left` with bit `right_offset + x` of `right`.
pub struct Sieve<'a> {
    /// Planes of `stride` words each.
    pub left: &'a [u64],
    pub right: &'a [u64],
    pub stride: usize,
    pub left_offset: usize,
    pub right_offset: usize,
    /// Whether a pair matches when any plane is set on both sides, and not when all are equal.
    pub are_sets: bool,
    pub lanes: usize,
    /// How many rows may begin an arm.
    pub rows: usize,
    /// How many rows from there on may hold no more than `mismatches`.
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
            (true, false) => self.kernel::<_, SMALL_COUNTER, 32, false>(simd, pass),
            (false, false) => self.kernel::<_, LARGE_COUNTER, MAX_DEPTH, false>(simd, pass),
            (_, true) => self.kernel::<_, LARGE_COUNTER, MAX_DEPTH, true>(simd, pass),
        })
    }

    /// The first row matches, so a greater budget changes nothing.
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
        // From this start, the counter's top bit means "too many".
        let bias = (1 << (BITS - 1)) - 1 - self.allowed();
        let mut history = [none; HISTORY];
        for strip in (0..self.lanes).step_by(LANES * S::u64s::LEN) {
            let mut counter = [none; BITS];
            for (place, bit) in counter.iter_mut().enumerate() {
                *bit = if bias >> place & 1 == 1 { !none } else { none };
            }
            for row in 0..self.rows + self.depth - 1 {
                let entering = self.mismatched::<S, ARE_SETS>(simd, strip, row);
                let leaving = row.checked_sub(self.depth).map_or(none, |at| history[at % HISTORY]);
                history[row % HISTORY] = entering;
                // Adds one in some lanes and takes one away in others, in one ripple.
                let mut carry = entering ^ leaving;
                for bit in &mut counter {
                    (*bit, carry) = (*bit ^ carry, carry & (*bit ^ leaving));
                }
                let Some(first) = (row + 1).checked_sub(self.depth) else { continue };
                let after_mismatch = if first == 0 { !none } else { leaving };
                let passed = after_mismatch & !history[first % HISTORY] & !counter[BITS - 1];
                let mut words = !passed.simd_eq(none).to_bitmask() & ((1 << S::u64s::LEN) - 1);
                while words != 0 {
                    let word = words.trailing_zeros() as usize;
                    report(passed[word], first, strip + word * LANES, pass);
                    words &= words - 1;
                }
            }
        }
    }

    #[inline(always)]
    fn mismatched<S: Simd, const ARE_SETS: bool>(
        &self,
        simd: S,
        lane: usize,
        row: usize,
    ) -> S::u64s {
        let (mut left, mut right) = (self.left_offset + lane - row, self.right_offset + lane + row);
        let mut any = S::u64s::splat(simd, 0);
        while right < self.right.len() * LANES {
            let sides = (load(simd, self.left, left), load(simd, self.right, right));
            any |= if ARE_SETS { sides.0 & sides.1 } else { sides.0 ^ sides.1 };
            (left, right) = (left + self.stride * LANES, right + self.stride * LANES);
        }
        if ARE_SETS { !any } else { any }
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

#[inline(never)]
fn report(mut bits: u64, row: usize, first_lane: usize, pass: &mut dyn FnMut(usize, usize)) {
    while bits != 0 {
        pass(row, first_lane + bits.trailing_zeros() as usize);
        bits &= bits - 1;
    }
}
