//! The fingerprints of the prefixes of a flat text. A substitution updates them in O(log n).

use std::ops::Range;
use std::sync::Arc;

use crate::fingerprint::{Base, FORWARD, Fingerprints, MIRRORED, Residue};
use crate::simd::{Stored, TABLE_BYTES};
use crate::sizes::{PREFIX_BYTES, PREFIX_GROUP};
use crate::tally::{self, Operation};

/// Prefix sums of fingerprints, in levels: blocks of text, groups of blocks, groups of groups and
/// so on.
pub struct Prefixes {
    base: Arc<Base>,
    /// For each block, and then for each group of each size: the sum of those before it in its group.
    levels: Vec<Vec<Fingerprints>>,
}

impl Prefixes {
    pub fn new<A: Stored>(units: &[A::Unit]) -> Self {
        tally::add(Operation::Symbol, units.len());
        let mut prefixes = Self { base: Base::shared(), levels: Vec::new() };
        let blocks = 0..units.len() / block_len::<A>() + 1;
        let mut sums: Vec<_> = blocks.map(|block| prefixes.of_block::<A>(units, block)).collect();
        while sums.len() > 1 {
            let to_prefixes = |group: &mut [Fingerprints]| {
                let add = |total, sum: &mut _| plus(total, std::mem::replace(sum, total));
                group.iter_mut().fold(Fingerprints::default(), add)
            };
            let totals = sums.chunks_mut(PREFIX_GROUP).map(to_prefixes).collect();
            prefixes.levels.push(std::mem::replace(&mut sums, totals));
        }
        prefixes
    }

    #[inline]
    pub fn base(&self) -> &Base {
        &self.base
    }

    /// The fingerprint of the first `end` of `units`.
    #[inline]
    pub fn up_to<A: Stored>(&self, units: &[A::Unit], direction: usize, end: usize) -> Residue {
        let mut index = end / block_len::<A>();
        let mut total = self.of_part::<A>(units, direction, index * block_len::<A>()..end);
        for level in &self.levels {
            (total, index) = (total + level[index][direction], index / PREFIX_GROUP);
        }
        total
    }

    /// Writes `new` over `units` from `position` on.
    pub fn overwrite<A: Stored>(
        &mut self,
        units: &mut [A::Unit],
        position: usize,
        new: &[A::Unit],
    ) {
        let blocks = position / block_len::<A>()..(position + new.len()).div_ceil(block_len::<A>());
        let old: Vec<_> = blocks.clone().map(|block| self.of_block::<A>(units, block)).collect();
        units[position..][..new.len()].copy_from_slice(new);
        for (mut index, old) in blocks.zip(old) {
            let new = self.of_block::<A>(units, index);
            let change = [FORWARD, MIRRORED].map(|way| new[way] - old[way]);
            for level in &mut self.levels {
                let later = level
                    .iter_mut()
                    .take((index + 1).next_multiple_of(PREFIX_GROUP))
                    .skip(index + 1);
                later.for_each(|sum| *sum = plus(*sum, change));
                index /= PREFIX_GROUP;
            }
        }
    }

    fn of_block<A: Stored>(&self, units: &[A::Unit], block: usize) -> Fingerprints {
        let range = block * block_len::<A>()..units.len().min((block + 1) * block_len::<A>());
        [FORWARD, MIRRORED].map(|way| self.of_part::<A>(units, way, range.clone()))
    }

    /// What the symbols at `range`, which fit a block, add to a fingerprint.
    #[inline]
    fn of_part<A: Stored>(
        &self,
        units: &[A::Unit],
        direction: usize,
        range: Range<usize>,
    ) -> Residue {
        let fingerprint = |bytes: &_| self.base.fingerprint::<A>(direction, bytes, 0..range.len());
        let bytes: &[u8] = bytemuck::cast_slice(&units[range.start..]);
        let part = bytes.first_chunk().map(fingerprint).unwrap_or_else(|| {
            let mut padded = [0u32; TABLE_BYTES / 4];
            bytemuck::cast_slice_mut(&mut padded)[..bytes.len()].copy_from_slice(bytes);
            fingerprint(bytemuck::cast_ref(&padded))
        });
        self.base.power(direction, range.start) * part
    }
}

fn plus(first: Fingerprints, second: Fingerprints) -> Fingerprints {
    [FORWARD, MIRRORED].map(|way| first[way] + second[way])
}

fn block_len<A: Stored>() -> usize {
    PREFIX_BYTES / size_of::<A::Unit>()
}
