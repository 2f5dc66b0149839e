//! The dot product of a chunk's bytes with 61-bit weights, which is most of a fingerprint's cost.

use std::ops::Range;

use fearless_simd::{Level, Simd, dispatch, i16x16, i32x8, prelude::*, u8x32};

use super::{Stored, complement};

/// Bytes that a table has weights for. A 32-bit lane then sums 128 products below 2^23.
pub const TABLE_BYTES: usize = 1024;

const ROW: usize = 32;
const LIMBS: usize = 4;

/// Each weight as four signed 16-bit limbs, the widest operand of the vector multiply-add.
#[derive(Clone)]
#[repr(align(64))]
pub struct Weights([[[i16; ROW]; LIMBS]; TABLE_BYTES / ROW]);

/// Loading a row from `ROW - n` gives a mask whose first n lanes are clear.
static RAMP: [[u8; ROW]; 2] = [[0; ROW], [0xff; ROW]];

impl Weights {
    /// `weight` gives a number below 2^61 for each byte offset.
    pub fn new(weight: impl Fn(usize) -> u64) -> Self {
        let mut rows = [[[0; ROW]; LIMBS]; TABLE_BYTES / ROW];
        for offset in 0..TABLE_BYTES {
            let mut rest = weight(offset) as i64;
            for limbs in &mut rows[offset / ROW] {
                limbs[offset % ROW] = rest as i16;
                rest = (rest - i64::from(rest as i16)) >> 16;
            }
        }
        Self(rows)
    }

    /// The sum of weight times key, or times mate, over a range of byte offsets.
    #[inline]
    pub fn dot<A: Stored, const MATES: bool>(
        &self,
        level: Level,
        bytes: &[u8; TABLE_BYTES],
        range: Range<usize>,
    ) -> u128 {
        dispatch!(level, simd => self.kernel::<A, _, MATES>(simd, bytes, range))
    }

    #[inline(always)]
    fn kernel<A: Stored, S: Simd, const MATES: bool>(
        &self,
        simd: S,
        bytes: &[u8; TABLE_BYTES],
        range: Range<usize>,
    ) -> u128 {
        let rows = range.start / ROW..range.end.div_ceil(ROW);
        let ramp = RAMP.as_flattened();
        let mut inside = u8x32::from_slice(simd, &ramp[ROW - range.start % ROW..][..ROW]);
        let mut remaining = range.end - rows.start * ROW;
        let mut sums = [i32x8::splat(simd, 0); LIMBS];
        for (row, weights) in bytes.as_chunks::<ROW>().0[rows.clone()].iter().zip(&self.0[rows]) {
            let mut values = u8x32::from_slice(simd, row);
            if A::COMPLEMENTARY {
                if MATES {
                    values = u8x32::splat(simd, complement::KEY_SUM) - values;
                }
                values &= complement::KEY_BITS;
            }
            if remaining < ROW {
                inside &= !u8x32::from_slice(simd, &ramp[ROW - remaining..][..ROW]);
            }
            let (low, high) = simd.widen_u8x32(values & inside);
            for (sum, limb) in sums.iter_mut().zip(weights) {
                let (first, second) = limb.split_at(ROW / 2);
                *sum += simd
                    .pairwise_dot_product_i16x16(low.bitcast(), i16x16::from_slice(simd, first))
                    + simd.pairwise_dot_product_i16x16(
                        high.bitcast(),
                        i16x16::from_slice(simd, second),
                    );
            }
            inside = u8x32::splat(simd, 0xff);
            remaining = remaining.wrapping_sub(ROW);
        }
        let mut total = 0;
        for sum in sums.into_iter().rev() {
            total = (total << 16) + i128::from(simd.pairwise_widening_add_i32x8(sum).reduce_sum());
        }
        total as u128
    }
}
