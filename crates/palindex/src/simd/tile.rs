//! The alignment recurrence on one square of cells, in whole integers and a row at a time.

use fearless_simd::{Level, Simd, dispatch, i32x16, mask32x16, prelude::*};

/// The side of a tile.
pub const TILE: usize = 32;

const HALF: usize = TILE / 2;

pub type Edge = [i32; TILE];

/// The scores of the cells about a tile that its own depend on.
#[derive(Clone, Copy, Default)]
pub struct Borders {
    /// The row before its first, the column before its first, and the cell before both.
    pub top: Edge,
    pub side: Edge,
    pub corner: i32,
}

/// Bit c of a row's word is about its cell in column c.
pub struct Tile {
    /// The pairs that may be used, and of those the ones that match.
    pub allowed: [u32; TILE],
    pub matching: [u32; TILE],
    /// What a match, a mismatch and a bulge add.
    pub steps: [i32; 3],
    /// Whether an alignment may start here. Otherwise only those that enter it are followed.
    pub may_start: bool,
}

impl Tile {
    /// Fills `cells`, and returns the greatest.
    pub fn fill(&self, level: Level, borders: &Borders, cells: &mut [Edge; TILE]) -> i32 {
        dispatch!(level, simd => self.kernel(simd, borders, cells))
    }

    #[inline(always)]
    fn kernel<S: Simd>(&self, simd: S, borders: &Borders, cells: &mut [Edge; TILE]) -> i32 {
        let splat = |value| i32x16::splat(simd, value);
        let [matched, missed, bulge] = self.steps;
        let (zero, least) = (splat(0), splat(i32::from(!self.may_start)));
        // With these added, a run of bulges along the row keeps its score.
        let ramp = i32x16::from_fn(simd, |column| -bulge * (column as i32 + 1));
        let ramps = [ramp, ramp - splat(bulge * HALF as i32)];
        let mut above = [
            i32x16::from_slice(simd, &borders.top[..HALF]),
            i32x16::from_slice(simd, &borders.top[HALF..]),
        ];
        let (mut corner, mut best) = (borders.corner, zero);
        for (row, cells) in cells.iter_mut().enumerate() {
            let diagonals = [splat(corner).slide::<15>(above[0]), above[0].slide::<15>(above[1])];
            corner = borders.side[row];
            let mut carried = splat(corner);
            for half in 0..2 {
                let lanes = |words: &[u32; TILE]| {
                    mask32x16::from_bitmask(simd, u64::from(words[row] >> (HALF * half)))
                };
                let paired =
                    diagonals[half] + lanes(&self.matching).select(splat(matched), splat(missed));
                let paired =
                    (lanes(&self.allowed) & diagonals[half].simd_ge(least)).select(paired, zero);
                let mut scores = paired.max((above[half] + splat(bulge)).max(zero)) + ramps[half];
                // The greatest so far along the row, in two wide steps: each row waits for the last.
                scores = (scores.max(zero.slide::<15>(scores)))
                    .max(zero.slide::<14>(scores).max(zero.slide::<13>(scores)));
                scores = (scores.max(carried).max(zero.slide::<12>(scores)))
                    .max(zero.slide::<8>(scores).max(zero.slide::<4>(scores)));
                carried = splat(scores[HALF - 1]);
                above[half] = scores - ramps[half];
                above[half].store_slice(&mut cells[HALF * half..][..HALF]);
                best = best.max(above[half]);
            }
        }
        best.reduce_max()
    }
}
