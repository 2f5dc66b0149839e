//! Crossing a long stretch of matching pairs with fingerprints.

use std::sync::Arc;

use crate::fingerprint::{Base, FORWARD, Fingerprints, MIRRORED, Residue};
use crate::simd::{self, Stored, TABLE_BYTES};
use crate::sizes::{PREFIX_BYTES, PROBE_BYTES};
use crate::tally::{self, Operation};

/// The fingerprints of every prefix of a text that is a whole number of blocks.
pub struct Prefixes {
    base: Arc<Base>,
    blocks: Vec<Fingerprints>,
}

/// The pairs of positions at which the latest long stretches ended. In a periodic text, the next
/// centre's stretches end at one of the same positions, where the period does.
#[derive(Default)]
pub struct Stops([[usize; 2]; 8]);

impl Prefixes {
    pub fn new<A: Stored>(units: &[A::Unit]) -> Self {
        let mut prefixes = Self { base: Base::shared(), blocks: vec![Fingerprints::default()] };
        let block = block_len::<A>();
        for end in (block..=units.len()).step_by(block) {
            let next =
                [FORWARD, MIRRORED].map(|way| prefixes.extend::<A>(units, way, end - block, end));
            prefixes.blocks.push(next);
        }
        prefixes
    }

    /// The fingerprint up to `end`, from that up to `start`, where a block starts.
    #[inline]
    fn extend<A: Stored>(
        &self,
        units: &[A::Unit],
        direction: usize,
        start: usize,
        end: usize,
    ) -> Residue {
        let fingerprint = |bytes: &_| self.base.fingerprint::<A>(direction, bytes, 0..end - start);
        let bytes: &[u8] = bytemuck::cast_slice(&units[start..]);
        let rest = bytes.first_chunk().map(fingerprint).unwrap_or_else(|| {
            let mut padded = [0u32; TABLE_BYTES / 4];
            bytemuck::cast_slice_mut(&mut padded)[..bytes.len()].copy_from_slice(bytes);
            fingerprint(bytemuck::cast_ref(&padded))
        });
        self.blocks[start / block_len::<A>()][direction] + self.base.power(direction, start) * rest
    }

    /// How many of `room` pairs match by the alphabet's own pairing, reading backwards from `left`
    /// and forwards from `right`.
    pub fn leap<A: Stored>(
        &self,
        units: &[A::Unit],
        [left, right]: [usize; 2],
        room: usize,
        stops: &mut Stops,
    ) -> usize {
        let prefix = |direction, end: usize| {
            self.extend::<A>(units, direction, end - end % block_len::<A>(), end)
        };
        let reflection = self.base.power(FORWARD, left + right - 1);
        let balance = |pairs: usize| {
            tally::add(Operation::Probe, 1);
            prefix(FORWARD, left - pairs) + reflection * prefix(MIRRORED, right + pairs)
        };
        let guesses = stops
            .0
            .iter()
            .flat_map(|stop| [left.wrapping_sub(stop[0]), stop[1].wrapping_sub(right)]);
        let mut limit = guesses.fold(room, |limit, guess| {
            let is_bound =
                guess < limit && !simd::pairs::<A>(units[left - 1 - guess], units[right + guess]);
            if is_bound { guess } else { limit }
        });
        let (mut matched, expected) = (0, balance(0));
        if balance(limit) == expected {
            return limit;
        }
        while limit - matched > PROBE_BYTES.div_ceil(size_of::<A::Unit>()) {
            let middle = matched.midpoint(limit);
            *(if balance(middle) == expected { &mut matched } else { &mut limit }) = middle;
        }
        let rest = (&units[left - limit..left - matched], &units[right + matched..right + limit]);
        matched += simd::matching_pairs::<A>(self.base.level, rest.0, rest.1);
        stops.0.rotate_right(1);
        stops.0[0] = [left - matched, right + matched];
        matched
    }
}

fn block_len<A: Stored>() -> usize {
    PREFIX_BYTES / size_of::<A::Unit>()
}
