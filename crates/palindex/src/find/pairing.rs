//! Pairings under which a base may have several mates.

use fearless_simd::Level;

use crate::alphabet::{Coding, base_set};
use crate::simd;

/// The default is the alphabet's own pairing, and only DNA has others.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pairing {
    pub iupac: bool,
    pub wobble: bool,
}

impl Pairing {
    #[inline(always)]
    pub fn is_loose<A: Coding>(self) -> bool {
        A::COMPLEMENTARY && (self.iupac || self.wobble)
    }

    /// The bases that `unit` may stand for.
    #[inline(always)]
    pub fn bases(self, unit: u8) -> u8 {
        let set = base_set::of(unit);
        if set.is_power_of_two() || (self.iupac && set != base_set::ANY) { set } else { 0 }
    }

    /// The bases that may pair with `unit`.
    #[inline(always)]
    pub fn mates(self, unit: u8) -> u8 {
        use base_set::{A, C, G, T};
        let set = self.bases(unit);
        let complements = (set & A) << 3 | (set & C) << 1 | (set & G) >> 1 | (set & T) >> 3;
        if self.wobble { complements | (set & G) << 1 | (set & T) >> 1 } else { complements }
    }

    #[inline(always)]
    pub fn pairs<A: Coding>(self, left: A::Unit, right: A::Unit) -> bool {
        if self.is_loose::<A>() {
            self.bases(left.into() as u8) & self.mates(right.into() as u8) != 0
        } else {
            simd::pairs::<A>(left, right)
        }
    }

    /// As [`simd::matching_pairs`].
    #[inline]
    pub fn matching_pairs<A: Coding>(
        self,
        level: Level,
        left: &[A::Unit],
        right: &[A::Unit],
    ) -> usize {
        let strict = simd::matching_pairs::<A>(level, left, right);
        if !self.is_loose::<A>() {
            return strict;
        }
        let rest = left.iter().rev().zip(right).skip(strict);
        strict + rest.take_while(|&(&left, &right)| self.pairs::<A>(left, right)).count()
    }
}
