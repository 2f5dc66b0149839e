//! Pairings under which a base may have several mates.

use fearless_simd::Level;

use crate::alphabet::base_set;
use crate::simd::{self, Stored};

/// The extra pairs that a search allows. The default is none, and only DNA can have any.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pairing {
    pub iupac: bool,
    pub wobble: bool,
}

impl Pairing {
    #[inline(always)]
    pub fn is_loose<A: Stored>(self) -> bool {
        A::COMPLEMENTARY && (self.iupac || self.wobble)
    }

    /// For each unit, the bases that it may stand for (low four bits) and pair with (high four
    /// bits).
    #[inline(always)]
    pub fn sets(self) -> &'static [u8; 256] {
        static TABLES: [[[u8; 256]; 2]; 2] =
            [[table(false, false), table(false, true)], [table(true, false), table(true, true)]];
        &TABLES[usize::from(self.iupac)][usize::from(self.wobble)]
    }

    #[inline(always)]
    pub fn pairs<A: Stored>(self, left: A::Unit, right: A::Unit) -> bool {
        if self.is_loose::<A>() {
            let sets = |unit: A::Unit| self.sets()[usize::from(unit.into() as u8)];
            sets(left) & sets(right) >> 4 != 0
        } else {
            simd::pairs::<A>(left, right)
        }
    }

    /// As [`simd::matching_pairs`].
    #[inline]
    pub fn matching_pairs<A: Stored>(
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

const fn table(iupac: bool, wobble: bool) -> [u8; 256] {
    use crate::iupac::{ANY, G, T, complement_set};
    let (mut table, mut unit) = ([0; 256], 0);
    while unit < table.len() {
        let set = base_set(unit as u8);
        if set.is_power_of_two() || (iupac && set != ANY) {
            let wobbles = if wobble { (set & G) << 1 | (set & T) >> 1 } else { 0 };
            table[unit] = set | (complement_set(set) | wobbles) << 4;
        }
        unit += 1;
    }
    table
}
