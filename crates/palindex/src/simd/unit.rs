//! How symbols are stored and which of them pair: all that the kernels know of an alphabet.

use std::fmt::Debug;
use std::ops::{BitOr, BitXor};

use fearless_simd::{Simd, SimdIntElement, prelude::*, u8x64, u32x16};

/// Symbols are stored as units, and two of them pair when the key of one equals the mate of the
/// other.
pub trait Stored {
    type Unit: Unit;

    /// Whether keys and mates follow [`complement`]. Otherwise both are the unit itself.
    const COMPLEMENTARY: bool = false;
}

/// The layout of a stored base: its low four bits are its key, its high four its spelling.
pub mod complement {
    pub const KEY_BITS: u8 = 0x0f;

    /// The keys of complementary bases add up to this. Keys 4 to 9 have mates 15 to 10, which no
    /// base has for a key, so they pair with nothing.
    pub const KEY_SUM: u8 = 3;

    /// The bit of the keys that pair with nothing.
    pub const UNPAIRED: u8 = 4;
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

pub type Vector<A, S> = <<A as Stored>::Unit as Unit>::Vector<S>;

#[inline(always)]
pub fn key<A: Stored>(unit: A::Unit) -> u32 {
    if A::COMPLEMENTARY { unit.into() & u32::from(complement::KEY_BITS) } else { unit.into() }
}

#[inline(always)]
pub fn mate<A: Stored>(unit: A::Unit) -> u32 {
    if A::COMPLEMENTARY {
        u32::from(complement::KEY_SUM).wrapping_sub(unit.into()) & u32::from(complement::KEY_BITS)
    } else {
        unit.into()
    }
}

#[inline(always)]
pub fn pairs<A: Stored>(left: A::Unit, right: A::Unit) -> bool {
    key::<A>(left) == mate::<A>(right)
}
