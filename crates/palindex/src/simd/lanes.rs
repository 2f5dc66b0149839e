//! Finding where inverted repeats may end, in 64 stretches of a text at once.
//!
//! Each lane runs the alignment recurrence on its own stretch, in saturating bytes. Scores are stored
//! less 128, so that the floor of 0 costs nothing, and scaled, so that the ceiling is just above the
//! threshold. A cell then passes only near the end of a good alignment, and not all along its decay.

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::{LANES, TILE};

/// The left positions that are kept in registers.
const STRIP: usize = 8;

/// Position x of lane l is byte `LANES * x + l` of `bases` and of `mates`. Two positions pair if
/// those bytes, which are below 16, share a bit.
pub struct LaneSieve<'a> {
    pub bases: &'a [i8],
    pub mates: &'a [i8],
    /// The left positions that are reported. `width` more must follow. Both are whole tiles.
    pub stretch: usize,
    /// The right positions of a row of tiles, from its first left position on.
    pub width: usize,
    /// What a match, a mismatch and a bulge add.
    pub steps: [i8; 3],
    pub threshold: i8,
}

impl LaneSieve<'_> {
    /// Calls `pass(row, columns)` for each row of tiles. `columns` has a mask for each tile from
    /// the diagonal on: the lanes in which a cell of it reaches the threshold. `above` is scratch
    /// space.
    pub fn run(&self, level: Level, above: &mut Vec<i8>, pass: &mut dyn FnMut(usize, &[u64])) {
        above.clear();
        above.resize(self.bases.len(), i8::MIN);
        let mut columns = vec![0; self.width / TILE];
        for row in (0..(self.stretch + self.width) / TILE).rev() {
            columns.fill(0);
            dispatch!(level, simd => self.tile_row(simd, row * TILE, above, &mut columns));
            if row * TILE < self.stretch {
                pass(row, &columns);
            }
        }
    }

    #[inline(always)]
    fn tile_row<S: Simd>(&self, simd: S, first: usize, above: &mut [i8], columns: &mut [u64]) {
        let floor = S::i8s::splat(simd, i8::MIN);
        for lane in (0..LANES).step_by(S::i8s::LEN) {
            for last in (first..first + TILE).rev().step_by(STRIP) {
                let mut strip =
                    Strip::<S> { bases: [floor; STRIP], scores: [floor; STRIP], corner: floor };
                for (depth, bases) in strip.bases.iter_mut().enumerate() {
                    *bases = S::i8s::from_slice(
                        simd,
                        &self.bases[LANES * (last - depth) + lane..][..S::i8s::LEN],
                    );
                }
                let mates =
                    self.mates[LANES * first..].as_chunks::<LANES>().0.as_chunks::<TILE>().0;
                let above =
                    above[LANES * first..].as_chunks_mut::<LANES>().0.as_chunks_mut::<TILE>().0;
                for (index, ((mates, above), column)) in
                    mates.iter().zip(above).zip(&mut *columns).enumerate()
                {
                    let best = match index {
                        0 => {
                            self.tile::<S, true>(simd, &mut strip, mates, above, lane, last - first)
                        }
                        _ => self.tile::<S, false>(simd, &mut strip, mates, above, lane, 0),
                    };
                    *column |=
                        best.simd_ge(S::i8s::splat(simd, self.threshold)).to_bitmask() << lane;
                }
            }
        }
    }

    /// Moves `strip` across one tile, and returns the best score in it. On the diagonal, the strip's
    /// first left position is the tile's right position `own`, and pairs only with those after it.
    #[inline(always)]
    fn tile<S: Simd, const IS_DIAGONAL: bool>(
        &self,
        simd: S,
        strip: &mut Strip<S>,
        mates: &[[i8; LANES]; TILE],
        above: &mut [[i8; LANES]; TILE],
        lane: usize,
        own: usize,
    ) -> S::i8s {
        let splat = |value| S::i8s::splat(simd, value);
        let [matched, missed, bulge] = self.steps;
        let by_shared_bits =
            S::i8s::from_fn(simd, |lane| if lane % 16 == 0 { missed } else { matched });
        let (missed, bulge) = (splat(missed), splat(bulge));
        let mut best = splat(i8::MIN);
        for column in 0..TILE {
            let mates = S::i8s::from_slice(simd, &mates[column][lane..][..S::i8s::LEN]);
            let above = &mut above[column][lane..][..S::i8s::LEN];
            let mut inner = S::i8s::from_slice(simd, above);
            let mut diagonal = std::mem::replace(&mut strip.corner, inner);
            for depth in 0..STRIP {
                let step = match IS_DIAGONAL && column + depth <= own {
                    true => missed,
                    false => by_shared_bits
                        .swizzle_dyn_within_blocks((strip.bases[depth] & mates).to_bytes()),
                };
                let before = strip.scores[depth];
                inner = diagonal.saturating_add(step).max(inner.max(before).saturating_add(bulge));
                (strip.scores[depth], diagonal, best) = (inner, before, best.max(inner));
            }
            inner.store_slice(above);
        }
        best
    }
}

/// Some left positions, from the innermost outward, as far as the right position has come.
struct Strip<S: Simd> {
    bases: [S::i8s; STRIP],
    scores: [S::i8s; STRIP],
    /// The score of the left position before them.
    corner: S::i8s,
}
