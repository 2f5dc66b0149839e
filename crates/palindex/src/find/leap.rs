//! Crossing a long stretch of matching pairs with fingerprints, or by the period of its arms.

use super::pairing::Pairing;
use super::store::Store;
use super::view::View;
use super::{Search, Sequence};
use crate::alphabet::base_set;
use crate::fingerprint::{FORWARD, MIRRORED};
use crate::sizes::{DIRECT_PAIRS, PERIOD_STRETCH, PROBE_BYTES};
use crate::tally::{self, Operation};
use crate::{Alphabet, simd};

/// The pairs of positions at which the latest long stretches of matches ended. In a periodic text,
/// the next centre's stretches also end where the period does, so these positions are tried first.
#[derive(Default)]
pub struct Stops([[usize; 2]; 8]);

impl<A: Alphabet> View<'_, A> {
    /// How many of `room` pairs match, reading backwards from `left` and forwards from `right`.
    pub fn matching_pairs(
        &self,
        search: &Search<A>,
        [left, right]: [usize; 2],
        room: usize,
        stops: &mut Stops,
    ) -> usize {
        // Fingerprints cannot tell that G pairs with T, so such arms are searched for a period.
        let flat = match self.store {
            Store::Flat(sequence) if search.pairing.is_loose::<A>() => Some(sequence),
            _ => None,
        };
        let (mut matched, mut stretch) =
            (0, flat.map_or(DIRECT_PAIRS, |_| *PERIOD_STRETCH.start()));
        while matched < room {
            let (left, right) = (left - matched, right + matched);
            let (before, after) = (self.piece_at(left - 1), self.piece_at(right));
            let in_pieces = (room - matched).min(left - before.start).min(after.end() - right);
            let count = in_pieces.min(stretch);
            let direct = self.compare(search.pairing, search, [left, right], count);
            tally::add(Operation::Symbol, direct);
            matched += direct;
            if direct < count {
                break;
            }
            let from = [left - count, right + count];
            if in_pieces > 2 * count
                && let (Some(left), Some(right)) = (before.trace(from[0]), after.trace(from[1]))
            {
                let room = in_pieces - count;
                matched += match flat.map(|sequence| periodic_pairs(sequence, [left, right], count))
                {
                    Some(0) if stretch < *PERIOD_STRETCH.end() => {
                        stretch *= 2;
                        0
                    }
                    None | Some(0) => self.leap(search, from, [left, right], room, stops),
                    Some(pairs) => pairs.min(room),
                };
            }
        }
        matched
    }

    /// As [`Self::matching_pairs`], by comparing symbols.
    #[inline]
    fn compare(
        &self,
        pairing: Pairing,
        search: &Search<A>,
        [left, right]: [usize; 2],
        room: usize,
    ) -> usize {
        let mut matched = 0;
        while matched < room {
            let (before, after) = (self.before(left - matched), self.after(right + matched));
            let count = (room - matched).min(before.len()).min(after.len());
            let run = pairing.matching_pairs::<A>(
                search.level,
                &before[before.len() - count..],
                &after[..count],
            );
            matched += run;
            if run < count {
                break;
            }
        }
        matched
    }

    /// Counts with fingerprints how many of `room` pairs match by the alphabet's own pairing. Each
    /// arm lies in one piece of the view, and `stored` is where the two start in the store.
    fn leap(
        &self,
        search: &Search<A>,
        [left, right]: [usize; 2],
        stored: [usize; 2],
        room: usize,
        stops: &mut Stops,
    ) -> usize {
        let store = self.store;
        let reflection = store.base().power(FORWARD, stored[0] + stored[1] - 1);
        let balance = |pairs: usize| {
            tally::add(Operation::Probe, 1);
            store.prefix(FORWARD, stored[0] - pairs)
                + reflection * store.prefix(MIRRORED, stored[1] + pairs)
        };
        let guesses = stops
            .0
            .iter()
            .flat_map(|stop| [left.wrapping_sub(stop[0]), stop[1].wrapping_sub(right)]);
        let mut limit = guesses.fold(room, |limit, guess| {
            let is_bound = guess < limit
                && !simd::pairs::<A>(self.unit(left - 1 - guess), self.unit(right + guess));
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
        matched += self.compare(
            Pairing::default(),
            search,
            [left - matched, right + matched],
            limit - matched,
        );
        stops.0.rotate_right(1);
        stops.0[0] = [left - matched, right + matched];
        matched
    }
}

/// How many more pairs are certain to match, given that the `count` pairs just inside `left` and
/// `right` do. If those are periodic, the matches go on until either arm leaves the period.
/// Otherwise the result is 0.
fn periodic_pairs<A: Alphabet>(
    sequence: &Sequence<A>,
    [left, right]: [usize; 2],
    count: usize,
) -> usize {
    let bases = |position: usize| base_set(sequence.units()[position].into() as u8);
    let pair = |row: usize| (bases(left + row), bases(right - 1 - row));
    // The table of Knuth, Morris and Pratt: the longest border of each prefix of the pairs.
    let (mut borders, mut border) = (vec![0; count], 0);
    for row in 1..count {
        while border > 0 && pair(row) != pair(border) {
            border = borders[border - 1];
        }
        border += usize::from(pair(row) == pair(border));
        borders[row] = border;
    }
    let (period, runs, store) = (count - border, sequence.runs(), Store::Flat(sequence));
    if 2 * period > count {
        return 0;
    }
    (left - runs.start(store, left, period))
        .min(runs.end(store, right - count, period) + period - right)
}
