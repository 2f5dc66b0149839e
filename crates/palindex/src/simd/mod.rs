//! The vector kernels. Each is written once, over `fearless_simd`, which compiles it for
//! every instruction set and picks one at run time.

mod bases;
mod centres;
mod dot;
mod mirror;
mod planes;
mod prefetch;
mod sieve;
#[cfg(test)]
mod tests;

use std::fmt::Debug;
use std::ops::{BitOr, BitXor};

use fearless_simd::{Level, Simd, SimdIntElement, prelude::*, u8x64, u32x16};

use crate::alphabet::{Coding, complement};

pub use bases::encode_common;
pub use centres::{LANES, MARGIN, Survivors, WINDOW, survivors};
pub use dot::{TABLE_BYTES, Weights};
pub use mirror::matching_pairs;
pub use planes::split;
pub use prefetch::prefetch;
pub use sieve::{MAX_DEPTH, OVERREAD, SPARE_WORDS, Sieve};

/// The instruction set that this machine runs the index with, such as `"AVX2"` or `"NEON"`.
///
/// ```
/// println!("running on {}", palindex::simd_backend());
/// ```
pub fn simd_backend() -> &'static str {
    match Level::new() {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx512(_) => "AVX-512",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx2(_) => "AVX2",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Sse4_2(_) => "SSE4.2",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Sse2(_) => "SSE2",
        #[cfg(target_arch = "aarch64")]
        Level::Neon(_) => "NEON",
        _ => "portable",
    }
}

/// Every back end that this machine can run.
#[cfg(test)]
pub fn levels() -> Vec<Level> {
    let mut levels = vec![Level::fallback(), Level::new()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        levels.extend(Level::new().as_sse2().map(Level::Sse2));
        levels.extend(Level::new().as_sse4_2().map(Level::Sse4_2));
        levels.extend(Level::new().as_avx512().and(Level::new().as_avx2()).map(Level::Avx2));
    }
    levels
}

/// A stored symbol.
pub trait Unit:
    SimdIntElement
    + bytemuck::Pod
    + Debug
    + Default
    + Eq
    + From<u8>
    + Into<u32>
    + Send
    + Sync
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
    type Vector<S: Simd>: SimdInt<S, Element = Self>;
}

impl Unit for u8 {
    type Vector<S: Simd> = u8x64<S>;
}

impl Unit for u32 {
    type Vector<S: Simd> = u32x16<S>;
}

type Vector<A, S> = <<A as Coding>::Unit as Unit>::Vector<S>;

#[inline(always)]
pub fn key<A: Coding>(unit: A::Unit) -> u32 {
    if A::COMPLEMENTARY { unit.into() & u32::from(complement::KEY_BITS) } else { unit.into() }
}

#[inline(always)]
pub fn mate<A: Coding>(unit: A::Unit) -> u32 {
    if A::COMPLEMENTARY {
        u32::from(complement::KEY_SUM).wrapping_sub(unit.into()) & u32::from(complement::KEY_BITS)
    } else {
        unit.into()
    }
}

#[inline(always)]
pub fn pairs<A: Coding>(left: A::Unit, right: A::Unit) -> bool {
    key::<A>(left) == mate::<A>(right)
}

/// A bit for each lane in which `left` pairs with `right`.
#[inline(always)]
fn paired_lanes<A: Coding, S: Simd>(simd: S, left: Vector<A, S>, right: Vector<A, S>) -> u64 {
    if A::COMPLEMENTARY {
        let key_bits = Vector::<A, S>::splat(simd, complement::KEY_BITS.into());
        let key_sum = Vector::<A, S>::splat(simd, complement::KEY_SUM.into());
        ((left + right) & key_bits).simd_eq(key_sum).to_bitmask()
    } else {
        left.simd_eq(right).to_bitmask()
    }
}

/// The lanes before `lane`, which may be past the last.
#[inline(always)]
pub fn lanes_below(lane: usize) -> u64 {
    if lane >= 64 { u64::MAX } else { (1 << lane) - 1 }
}
