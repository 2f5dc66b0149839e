//! Symbols as bit planes: one bit of each of 64 symbols to a word.

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::{LANES, Unit};

/// Appends the plane of each bit of `bits`. `units` is a whole number of words long.
#[inline]
pub fn split<U: Unit>(level: Level, units: &[U], bits: u32, planes: &mut Vec<u64>) {
    dispatch!(level, simd => kernel(simd, units, bits, planes))
}

#[inline(always)]
fn kernel<U: Unit, S: Simd>(simd: S, units: &[U], mut bits: u32, planes: &mut Vec<u64>) {
    let (blocks, width) = (units.as_chunks::<LANES>().0, U::Vector::<S>::LEN);
    let mut done = planes.len();
    planes.resize(done + blocks.len() * bits.count_ones() as usize, 0);
    while bits != 0 {
        let bit = U::Vector::<S>::splat(simd, 1.into()) << bits.trailing_zeros();
        for (word, block) in planes[done..].iter_mut().zip(blocks) {
            for lane in (0..LANES).step_by(width) {
                let symbols = U::Vector::<S>::from_slice(simd, &block[lane..][..width]);
                *word |= (symbols & bit).simd_eq(bit).to_bitmask() << lane;
            }
        }
        done += blocks.len();
        bits &= bits - 1;
    }
}
