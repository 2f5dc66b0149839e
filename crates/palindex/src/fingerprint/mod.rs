//! Karp-Rabin fingerprints of a text, read forwards and mirrored.
//!
//! With base b, the symbol at position i adds `key · b^i` to the forward fingerprint and
//! `mate · b^-i` to the mirrored one. About the centre c, position i faces `c - 1 - i`. So two
//! arms pair exactly when `forward(left) = b^(c-1) · mirrored(right)`, but for an unlucky base.

mod field;

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use fearless_simd::Level;

use crate::simd::{self, Stored, TABLE_BYTES, Weights};
use crate::tree::Sum;

pub use field::Residue;

/// The index of the forward fingerprint in a [`Fingerprints`].
pub const FORWARD: usize = 0;
/// The index of the mirrored one.
pub const MIRRORED: usize = 1;

pub type Fingerprints = [Residue; 2];

/// Ranges up to this length are cheaper symbol by symbol than with the vector kernel.
const SCALAR_SYMBOLS: usize = 2;

/// A random base, the tables made from it, and the instruction set that runs the kernels.
#[derive(Clone)]
pub struct Base {
    pub level: Level,
    /// Whether edits skip the fingerprints, which are then wrong and must not be used.
    pub is_paused: bool,
    /// `powers[direction][place][digit]` is the direction's base to the power `digit · 256^place`.
    powers: [[[Residue; 256]; size_of::<usize>()]; 2],
    /// For each direction, the weights of the bytes of one-byte and of four-byte units.
    weights: [[Weights; 2]; 2],
}

impl Base {
    /// The base that this process drew at random.
    pub fn shared() -> Arc<Self> {
        static SHARED: LazyLock<Arc<Base>> =
            LazyLock::new(|| Base::seeded(RandomState::new().hash_one(0), Level::new()));
        Arc::clone(&SHARED)
    }

    pub fn seeded(seed: u64, level: Level) -> Arc<Self> {
        let base = draw_base(seed);
        let bases = [base, base.inverse()];
        let powers = bases.map(|mut step| {
            std::array::from_fn(|_| {
                let mut next = Residue::ONE;
                let digits = std::array::from_fn(|_| {
                    let power = next;
                    next = next * step;
                    power
                });
                step = next;
                digits
            })
        });
        let weights = powers.each_ref().map(|powers| {
            [1, 4].map(|width| {
                Weights::new(|offset| {
                    let mut place_value = [0; 4];
                    place_value[offset % width] = 1;
                    let scale = if width == 1 { 1 } else { u32::from_ne_bytes(place_value) };
                    (power(powers, offset / width) * Residue::new(scale.into())).value()
                })
            })
        });
        Arc::new(Self { level, is_paused: false, powers, weights })
    }

    pub fn paused(&self, is_paused: bool) -> Arc<Self> {
        Arc::new(Self { is_paused, ..self.clone() })
    }

    /// b^exponent forwards, b^-exponent mirrored.
    #[inline(always)]
    pub fn power(&self, direction: usize, exponent: usize) -> Residue {
        power(&self.powers[direction], exponent)
    }

    /// The factor that moves a fingerprint's symbols `by` positions to the right.
    #[inline]
    pub fn shift(&self, direction: usize, by: isize) -> Residue {
        self.power(direction ^ usize::from(by < 0), by.unsigned_abs())
    }

    /// The fingerprint of the symbols at `range` of `bytes`, which are aligned as units.
    #[inline]
    pub fn fingerprint<A: Stored>(
        &self,
        direction: usize,
        bytes: &[u8; TABLE_BYTES],
        range: Range<usize>,
    ) -> Residue {
        if range.len() <= SCALAR_SYMBOLS {
            let units: &[A::Unit] = bytemuck::cast_slice(bytes);
            let value = if direction == FORWARD { simd::key::<A> } else { simd::mate::<A> };
            let term =
                |at| u128::from(self.power(direction, at).value()) * u128::from(value(units[at]));
            return Residue::new(range.map(term).sum());
        }
        let width = size_of::<A::Unit>();
        let weights = &self.weights[direction][usize::from(width > 1)];
        let range = range.start * width..range.end * width;
        Residue::new(if direction == MIRRORED && A::COMPLEMENTARY {
            weights.dot::<A, true>(self.level, bytes, range)
        } else {
            weights.dot::<A, false>(self.level, bytes, range)
        })
    }
}

#[inline(always)]
fn power(powers: &[[Residue; 256]; size_of::<usize>()], mut exponent: usize) -> Residue {
    let mut product = powers[0][exponent % 256];
    for digits in &powers[1..] {
        exponent /= 256;
        if exponent == 0 {
            break;
        }
        product = product * digits[exponent % 256];
    }
    product
}

/// A non-zero residue from the SplitMix64 sequence of `state`, so that small seeds are good ones.
fn draw_base(mut state: u64) -> Residue {
    loop {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        let drawn = (mixed ^ mixed >> 31) >> 3;
        if (1..field::MODULUS).contains(&drawn) {
            return Residue::new(drawn.into());
        }
    }
}

impl Sum for Fingerprints {
    type Context = Base;

    #[inline]
    fn is_kept(base: &Base) -> bool {
        !base.is_paused
    }

    #[inline]
    fn append(self, width: usize, next: Self, base: &Base) -> Self {
        [FORWARD, MIRRORED].map(|way| self[way] + next[way] * base.power(way, width))
    }

    #[inline]
    fn rebase(prefixes: &mut [Self], old: Self, new: Self, growth: isize, base: &Base) {
        if growth == 0 {
            let change = [FORWARD, MIRRORED].map(|way| new[way] - old[way]);
            for prefix in prefixes {
                *prefix = [FORWARD, MIRRORED].map(|way| prefix[way] + change[way]);
            }
            return;
        }
        let shift = [FORWARD, MIRRORED].map(|way| base.shift(way, growth));
        let change = [FORWARD, MIRRORED].map(|way| new[way] - old[way] * shift[way]);
        for prefix in prefixes {
            *prefix = [FORWARD, MIRRORED].map(|way| prefix[way] * shift[way] + change[way]);
        }
    }
}
