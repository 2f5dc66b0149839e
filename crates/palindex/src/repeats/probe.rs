//! A quick estimate of the length of the arms around a seed, for a search that wants only long
//! arms.
//!
//! Most seeds in a mammalian genome lie in pairs of short repeat elements. Edit distance shows
//! where those end, at a tenth of the cost of aligning them. It is computed on a band of 64
//! diagonals, one bit for each (Myers 1999; Hyyrö 2003).

use std::hint::select_unpredictable;

use super::bases::pairing_bits;
use super::claims::Claim;
use super::{Job, Step};
use crate::simd::TILE;

/// Arms that stay similar for this long are always aligned, whatever the least arm is. So the probe
/// never rejects a repeat that could afford a bulge wider than the band.
const LONG_ENOUGH: usize = 500;

/// The smallest `min_arm` for which seeds are probed. Below it, too many would be aligned as well.
const WORTH_PROBING: usize = 400;

/// The diagonals on either side of the seed's.
const HALF_BAND: usize = TILE;

/// The arms have ended when the score has fallen by this many bulges. Edit distance overrates an
/// alignment, so this allows a longer poor stretch than the extension of a short repeat ever
/// crosses.
const FALL_IN_BULGES: i32 = 10;

/// The arms around `seed`, if they end well short of the job's least arm.
pub fn short_arms(job: &Job, seed: &Claim) -> Option<Claim> {
    let Claim { left, right } = seed;
    if job.min_arm < WORTH_PROBING {
        return None;
    }
    let wanted = job.min_arm.min(LONG_ENOUGH).checked_sub(left.len() + HALF_BAND)?;
    let onward = |from: usize, depth| job.bases.entries::<TILE>(from + depth);
    let backward = |from: usize, depth| job.bases.entries_before(from.saturating_sub(depth));
    let outward = similar_len(
        job,
        wanted,
        |depth| backward(left.start, depth),
        |depth| onward(right.end, depth),
    )?;
    let inward = similar_len(
        job,
        wanted - outward,
        |depth| onward(left.end, depth),
        |depth| backward(right.start, depth),
    )?;
    let inward = inward.min((right.start - left.end) / 2);
    Some(Claim {
        left: left.start.saturating_sub(outward)..left.end + inward,
        right: right.start - inward..right.end + outward,
    })
}

/// The number of bases for which two arms stay similar, if it is below `wanted`. `left(depth)` and
/// `right(depth)` give each arm's entries from that depth on.
#[inline]
fn similar_len(
    job: &Job,
    wanted: usize,
    left: impl Fn(usize) -> [u8; TILE],
    right: impl Fn(usize) -> [u8; TILE],
) -> Option<usize> {
    let [matched, missed, bulge] =
        [Step::Match, Step::Mismatch, Step::LeftBulge].map(|step| job.scores.of(step));
    let (edit, fall) = (matched - missed.max(bulge), -FALL_IN_BULGES * bulge.min(missed));
    // For each base, the places of the right arm that pair with it, from half a band back.
    let mut pairing = [0u128; 16];
    let slide = |pairing: &mut [u128; 16], depth| {
        let bits = pairing_bits(&right(depth));
        for base in [1, 2, 4, 8] {
            pairing[base] = pairing[base] >> TILE | u128::from(bits[base]) << (2 * TILE);
        }
    };
    slide(&mut pairing, 0);
    // Where the distance rises and where it falls, from one place in the band to the next.
    let (mut rises, mut falls) = (u64::MAX << HALF_BAND, u64::MAX >> HALF_BAND);
    let (mut score, mut best, mut reach) = (0, 0, 0);
    for start in (0..4 * LONG_ENOUGH).step_by(TILE) {
        slide(&mut pairing, start + TILE);
        for (offset, entry) in left(start).into_iter().enumerate() {
            let pairs = (pairing[usize::from(entry & 0xf)] >> offset) as u64;
            let free = ((pairs & rises).wrapping_add(rises) ^ rises) | pairs | falls;
            let (up, down) = (falls | !(free | rises), free & rises);
            (rises, falls) = (down | !(free >> 1 | up), free >> 1 & up);
            score += matched - edit * (!free >> HALF_BAND & 1) as i32;
            (best, reach) =
                select_unpredictable(score > best, (score, start + offset + 1), (best, reach));
        }
        if reach >= wanted {
            break;
        }
        if score < best - fall {
            return Some(reach);
        }
    }
    None
}
