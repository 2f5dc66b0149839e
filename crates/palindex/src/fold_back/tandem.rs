//! Telling tandem repeats, such as `ATAT…` or `CACA…TGTG…`, from bases that could show a fold.

use super::codes::{UNKNOWN, code};
use crate::tally::{self, Operation};

/// The approximate length of a window that is tested. It shows periods of up to half its length.
pub const WINDOW: usize = 512;

/// Whether over a quarter of the 8-base words of `window` have occurred in it before. That share is
/// 0.4% in random bases, 5% if four fifths are A or T, and a third or more in a microsatellite even when
/// 15% of it is misread.
pub fn is_tandem(window: &[u8]) -> bool {
    tally::add(Operation::Symbol, window.len());
    let (mut seen, mut word, mut repeated) = ([0u64; 1 << 10], 0u16, 0);
    for code in window.iter().map(|&base| code(base)).filter(|&code| code != UNKNOWN) {
        word = word << 2 | u16::from(code);
        let (bits, bit) = (&mut seen[usize::from(word / 64)], 1 << (word % 64));
        repeated += usize::from(*bits & bit != 0);
        *bits |= bit;
    }
    4 * repeated > window.len()
}

/// Whether `count` bases of `arm` lie in windows that are not tandem repeats.
pub fn has_plain_bases(arm: &[u8], count: usize) -> bool {
    let windows = arm.chunks(arm.len().div_ceil(arm.len().div_ceil(WINDOW).max(1)).max(1));
    let mut plain = 0;
    windows.filter(|window| !is_tandem(window)).any(|window| {
        plain += window.len();
        plain >= count
    })
}
