//! The alignment recurrence on one square of cells, in whole integers and a row at a time.
//!
//! Each row waits for the last, so a row must take few steps. Its columns are therefore striped over
//! four vectors (Farrar 2007): a lane holds four neighbours, and few values have to change lanes.

use fearless_simd::{Level, Simd, SimdIntElement, dispatch, i16x8, i32x8, prelude::*};

/// The side of a tile.
pub const TILE: usize = 32;

const STRIPES: usize = 4;
const STRIPE: usize = TILE / STRIPES;

/// Where a column is kept in a row of cells, and in a word of bits. The last stays the last, and
/// reversing either order reverses the other.
#[inline(always)]
pub const fn striped(column: usize) -> usize {
    column % STRIPES * STRIPE + column / STRIPES
}

/// The integer that holds a score. The narrow one takes half the vectors.
pub trait Cell: SimdIntElement + Default + Into<i32> {
    /// Every fourth cell of a row.
    type Stripe<S: Simd>: SimdInt<S, Element = Self>;

    /// Converts `score`, keeping only its low bits.
    fn of(score: i32) -> Self;
}

impl Cell for i16 {
    type Stripe<S: Simd> = i16x8<S>;

    #[inline(always)]
    fn of(score: i32) -> Self {
        score as i16
    }
}

impl Cell for i32 {
    type Stripe<S: Simd> = i32x8<S>;

    #[inline(always)]
    fn of(score: i32) -> Self {
        score
    }
}

pub type Edge<C> = [C; TILE];

/// The scores of the cells about a tile that its own depend on.
#[derive(Clone, Copy, Default)]
pub struct Borders<C> {
    /// The row before its first, which is striped, the column before its first, and the cell before both.
    pub top: Edge<C>,
    pub side: Edge<C>,
    pub corner: C,
}

/// The inputs of one tile. Bit `striped(c)` of a row's word belongs to the cell in column c.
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
    /// Fills `cells`, and returns the greatest. A cell must hold any score plus a row of bulges.
    pub fn fill<C: Cell>(
        &self,
        level: Level,
        borders: &Borders<C>,
        cells: &mut [Edge<C>; TILE],
    ) -> C {
        let is_open = self.may_start
            && self.allowed.iter().fold(u32::MAX, |all, word| all & word) == u32::MAX;
        dispatch!(level, simd => match is_open {
            true => self.kernel::<C, _, true>(simd, borders, cells),
            false => self.kernel::<C, _, false>(simd, borders, cells),
        })
    }

    /// `IS_OPEN` is the usual case, in which an alignment may use, and start at, any pair of the
    /// tile.
    #[inline(always)]
    fn kernel<C: Cell, S: Simd, const IS_OPEN: bool>(
        &self,
        simd: S,
        borders: &Borders<C>,
        cells: &mut [Edge<C>; TILE],
    ) -> C {
        let splat = |value| C::Stripe::<S>::splat(simd, value);
        let [matched, missed, bulge] = self.steps.map(|step| splat(C::of(step)));
        let (zero, least) = (splat(C::of(0)), splat(C::of(i32::from(!self.may_start))));
        let (mut above, mut ramps) = ([zero; STRIPES], [zero; STRIPES]);
        for stripe in 0..STRIPES {
            above[stripe] =
                C::Stripe::<S>::from_slice(simd, &borders.top[STRIPE * stripe..][..STRIPE]);
            // With these added, a run of bulges along the row keeps its score.
            ramps[stripe] = C::Stripe::<S>::from_fn(simd, |lane| {
                C::of(-self.steps[2] * (STRIPES * lane + stripe + 1) as i32)
            });
        }
        let bit = |first: usize| C::Stripe::<S>::from_fn(simd, |lane| C::of(1 << (first + lane)));
        let bits = [bit(0), bit(STRIPE)];
        let (mut corner, mut best) = (splat(borders.corner), zero);
        for (row, cells) in cells.iter_mut().enumerate() {
            let mut diagonal = corner.slide::<7>(above[STRIPES - 1]);
            corner = splat(borders.side[row]);
            let (mut scores, mut in_lane) = ([zero; STRIPES], corner);
            for stripe in 0..STRIPES {
                let lanes = |words: &[u32; TILE]| {
                    let halves: &[u16; 2] = bytemuck::cast_ref(&words[row]);
                    let half = halves[(stripe / 2) ^ usize::from(cfg!(target_endian = "big"))];
                    (splat(C::of(half.into())) & bits[stripe % 2]).simd_eq(bits[stripe % 2])
                };
                let mut paired = diagonal + lanes(&self.matching).select(matched, missed);
                if !IS_OPEN {
                    paired = (lanes(&self.allowed) & diagonal.simd_ge(least)).select(paired, zero);
                }
                diagonal = above[stripe];
                in_lane = in_lane.max(paired.max((diagonal + bulge).max(zero)) + ramps[stripe]);
                scores[stripe] = in_lane;
            }
            // The greatest in all the lanes before each.
            let mut before = zero.slide::<7>(in_lane).max(zero.slide::<6>(in_lane));
            before = before.max(zero.slide::<6>(before));
            before = before.max(zero.slide::<4>(before));
            for stripe in 0..STRIPES {
                above[stripe] = scores[stripe].max(before) - ramps[stripe];
                above[stripe].store_slice(&mut cells[STRIPE * stripe..][..STRIPE]);
                best = best.max(above[stripe]);
            }
        }
        best.reduce_max()
    }
}
