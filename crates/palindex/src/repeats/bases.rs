//! A sequence as the search for repeats reads it.

use std::ops::Range;

use crate::alphabet::{Coding, base_set};
use crate::iupac::{G, T, complement_set};
use crate::simd::TILE;
use crate::{Dna, Sequence};

/// The bases of a sequence. A circle repeats without end, and a linear sequence is followed by Ns.
#[derive(Clone, Copy)]
pub struct Bases<'a> {
    units: &'a [u8],
    pub is_circular: bool,
    /// Each unit's entry: its base in the low four bits, and the bases it pairs with in the high
    /// four.
    table: &'static [u8; 256],
}

impl<'a> Bases<'a> {
    /// With `hides_masked`, a lower-case base pairs with nothing.
    pub fn new(
        sequence: &'a Sequence<Dna>,
        is_circular: bool,
        has_wobble: bool,
        hides_masked: bool,
    ) -> Self {
        static TABLES: std::sync::LazyLock<[[[u8; 256]; 2]; 2]> = std::sync::LazyLock::new(|| {
            [false, true].map(|wobble| [false, true].map(|hides| table(wobble, hides)))
        });
        let table = &TABLES[usize::from(has_wobble)][usize::from(hides_masked)];
        Self { units: sequence.units(), is_circular: is_circular && !sequence.is_empty(), table }
    }

    pub fn len(&self) -> usize {
        self.units.len()
    }

    /// Where repeats are started: all of a line, or the second turn of a circle.
    pub fn own_turn(&self) -> Range<usize> {
        if self.is_circular { self.len()..2 * self.len() } else { 0..self.len() }
    }

    #[inline]
    fn entry(&self, position: usize) -> u8 {
        let unit = match self.units.get(position) {
            Some(&unit) => unit,
            None if !self.is_circular => return 0,
            None => *self
                .units
                .get(position - self.len())
                .unwrap_or_else(|| &self.units[position % self.len()]),
        };
        self.table[usize::from(unit)]
    }

    /// The base at `position` as one of four bits, or 0 if it pairs with nothing.
    #[inline]
    pub fn base(&self, position: usize) -> u8 {
        self.entry(position) & 0xf
    }

    /// The bits of the bases that pair with the one at `position`.
    #[inline]
    pub fn mates(&self, position: usize) -> u8 {
        self.entry(position) >> 4
    }

    #[inline]
    pub fn pairs(&self, left: usize, right: usize) -> bool {
        self.base(left) & self.mates(right) != 0
    }

    /// The entries of `N` positions from `start` on: [`Self::base`] low and [`Self::mates`] high.
    #[inline]
    pub fn entries<const N: usize>(&self, start: usize) -> [u8; N] {
        let start = if self.is_circular { start % self.len() } else { start };
        match self.units.get(start..).and_then(<[u8]>::first_chunk) {
            Some(units) => {
                let mut entries: [u8; N] = *units;
                entries.iter_mut().for_each(|unit| *unit = self.table[usize::from(*unit)]);
                entries
            }
            None => std::array::from_fn(|offset| self.entry(start + offset)),
        }
    }

    /// The entries of the `TILE` positions before `end`, the nearest first.
    #[inline]
    pub fn entries_before(&self, end: usize) -> [u8; TILE] {
        let Some(start) = end.checked_sub(TILE) else {
            return std::array::from_fn(|back| {
                end.checked_sub(back + 1).map_or(0, |at| self.entry(at))
            });
        };
        let mut entries = self.entries(start);
        entries.reverse();
        entries
    }
}

/// For each [`Bases::base`], a bit for each of `entries` that pairs with it.
#[inline]
pub fn pairing_bits(entries: &[u8; TILE]) -> [u32; 16] {
    let mut by_base = [0; 16];
    for (index, eight) in entries.as_chunks().0.iter().enumerate() {
        for bit in 0..4 {
            // The product gathers the lowest bit of each byte in the top byte.
            let lowest = u64::from_le_bytes(*eight) >> (4 + bit) & 0x0101_0101_0101_0101;
            by_base[1 << bit] |=
                ((lowest.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32) << (8 * index);
        }
    }
    by_base
}

fn table(has_wobble: bool, hides_masked: bool) -> [u8; 256] {
    std::array::from_fn(|unit| {
        let base = base_set(unit as u8);
        let wobbles = if has_wobble { (base & G) << 1 | (base & T) >> 1 } else { 0 };
        let is_hidden = hides_masked && Dna::symbol(unit as u8).is_ascii_lowercase();
        if base.is_power_of_two() && !is_hidden {
            base | (complement_set(base) | wobbles) << 4
        } else {
            0
        }
    })
}
