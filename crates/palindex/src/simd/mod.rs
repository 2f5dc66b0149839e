//! The vector kernels. Each is written once, over `fearless_simd`, which compiles it for
//! every instruction set and picks one at run time.

mod bases;
mod centres;
mod dot;
mod lanes;
mod mirror;
mod planes;
mod prefetch;
mod sieve;
#[cfg(test)]
mod tests;
mod tile;
mod unit;

use fearless_simd::{Level, Simd, prelude::*};

pub use bases::encode_common;
pub use centres::{GLANCE_RADIUS, LANES, MARGIN, Survivors, WINDOW, any_reaches_glance, survivors};
pub use dot::{TABLE_BYTES, Weights};
pub use lanes::LaneSieve;
pub use mirror::matching_pairs;
pub use planes::split;
pub use prefetch::{CACHE_LINE, prefetch};
pub use sieve::{MAX_DEPTH, OVERREAD, SPARE_WORDS, Sieve};
pub use tile::{Borders, Cell, Edge, TILE, Tile, striped};
use unit::Vector;
pub use unit::{Stored, Unit, complement, key, mate, pairs};

/// The name of the SIMD instruction set that is used on this machine, such as `"AVX2"` or `"NEON"`.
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

/// A bit for each lane in which `left` pairs with `right`.
#[inline(always)]
fn paired_lanes<A: Stored, S: Simd>(simd: S, left: Vector<A, S>, right: Vector<A, S>) -> u64 {
    if A::COMPLEMENTARY {
        let key_bits = Vector::<A, S>::splat(simd, complement::KEY_BITS.into());
        let key_sum = Vector::<A, S>::splat(simd, complement::KEY_SUM.into());
        ((left + right) & key_bits).simd_eq(key_sum).to_bitmask()
    } else {
        left.simd_eq(right).to_bitmask()
    }
}

/// A mask of the lanes before `lane`, which may be past the last.
#[inline(always)]
pub fn lanes_below(lane: usize) -> u64 {
    if lane >= 64 { u64::MAX } else { (1 << lane) - 1 }
}
