//! The LMPs of the initial text, by Manacher's algorithm.

use crate::simd::pairs;
use crate::{Alphabet, Palindrome};

/// The LMPs that are not empty, in the order of their centres.
pub fn lmps<A: Alphabet>(units: &[A::Unit]) -> impl Iterator<Item = Palindrome> + use<A> {
    let mut lengths = vec![0u32; 2 * units.len()];
    let mut cover = Palindrome::NONE;
    for centre in (0..lengths.len()).step_by(if A::COMPLEMENTARY { 2 } else { 1 }) {
        let covered = (2 * cover.end()).saturating_sub(centre);
        let mirrored = if covered > 0 { lengths[2 * cover.centre - centre] as usize } else { 0 };
        let mut lmp = Palindrome { centre, len: mirrored.min(covered).max(centre % 2) };
        while lmp.start() > 0
            && lmp.end() < units.len()
            && pairs::<A>(units[lmp.start() - 1], units[lmp.end()])
        {
            lmp = lmp.grown(1);
        }
        lengths[centre] = lmp.len as u32;
        if lmp.end() > cover.end() {
            cover = lmp;
        }
    }
    lengths
        .into_iter()
        .enumerate()
        .filter_map(|(centre, len)| Palindrome { centre, len: len as usize }.non_empty())
}
