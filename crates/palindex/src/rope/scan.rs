//! Finding the short palindromes of a stretch of centres, 64 positions at a time.

use std::ops::Range;

use super::Cursor;
use crate::alphabet::Alphabet;
use crate::palindrome::Palindrome;
use crate::simd::{self, LANES, MARGIN, Survivors, WINDOW, lanes_below};
use crate::sizes::{LONG, SCAN_RADIUS};
use crate::tally::{self, Operation};

impl<A: Alphabet> Cursor<'_, A> {
    /// The best palindrome at `centres` within `text`, with lengths capped at `LONG`. Passes the
    /// centres that reach the cap to `on_long`, in order.
    #[inline]
    pub fn scan(
        &mut self,
        centres: Range<usize>,
        text: &Range<usize>,
        on_long: &mut impl FnMut(usize),
    ) -> Palindrome {
        let mut best = Palindrome::NONE;
        for block in blocks(&centres) {
            let survivors = self.survivors(block, &centres, text, [SCAN_RADIUS; 2]);
            for (odd, Survivors { radius, lanes }) in survivors.into_iter().enumerate() {
                if lanes != 0 {
                    let centre = 2 * (block + lanes.trailing_zeros() as usize) + odd;
                    best = best.better(Palindrome { centre, len: (2 * radius + odd).min(LONG) });
                }
            }
            for_each_centre(block, reaching(survivors, [SCAN_RADIUS; 2]), &mut *on_long);
        }
        best
    }

    /// The centres of this chunk whose palindromes have a length from `min_len` to below `LONG`.
    pub fn short_centres(&mut self, min_len: usize) -> Vec<usize> {
        let (centres, text) = (2 * self.start..2 * self.span().end, 0..self.rope.len());
        let mut found = Vec::new();
        for block in blocks(&centres) {
            let [enough, long] = [[min_len.div_ceil(2), min_len / 2], [SCAN_RADIUS; 2]]
                .map(|radii| reaching(self.survivors(block, &centres, &text, radii), radii));
            let short = [0, 1].map(|odd| enough[odd] & !long[odd]);
            for_each_centre(block, short, |centre| found.push(centre));
        }
        found
    }

    /// Runs the kernel on the 64 positions from `block`.
    #[inline(always)]
    fn survivors(
        &mut self,
        block: usize,
        centres: &Range<usize>,
        text: &Range<usize>,
        radii: [usize; 2],
    ) -> [Survivors; 2] {
        tally::add(Operation::Symbol, LANES);
        let limits = [0, 1].map(|odd| {
            let lanes_before =
                |centre: usize| lanes_below(centre.saturating_sub(2 * block + odd).div_ceil(2));
            Survivors {
                radius: radii[odd],
                lanes: lanes_before(centres.end) & !lanes_before(centres.start),
            }
        });
        let in_window = |position: usize| (position + MARGIN).saturating_sub(block).min(WINDOW);
        let readable = in_window(text.start)..in_window(text.end);
        let level = self.rope.base.level;
        let offset = block.checked_sub(self.start + MARGIN);
        match offset.and_then(|offset| self.chunk.units().get(offset..)?.first_chunk()) {
            Some(window) => simd::survivors::<A>(level, window, readable, limits),
            None => simd::survivors::<A>(level, &self.gather(block, &readable), readable, limits),
        }
    }

    /// A copy of the part `readable` of a window that crosses chunks.
    fn gather(&self, block: usize, readable: &Range<usize>) -> [A::Unit; WINDOW] {
        let mut window = [A::Unit::default(); WINDOW];
        let mut filled = readable.start;
        while filled < readable.end {
            // A clone, so that the cursor stays on the chunk that is being scanned.
            let units = self.clone().after(block + filled - MARGIN);
            let count = units.len().min(readable.end - filled);
            window[filled..][..count].copy_from_slice(&units[..count]);
            filled += count;
        }
        window
    }
}

#[inline]
fn blocks(centres: &Range<usize>) -> impl Iterator<Item = usize> + use<> {
    (centres.start / 2..centres.end.div_ceil(2)).step_by(LANES)
}

#[inline]
fn reaching(survivors: [Survivors; 2], radii: [usize; 2]) -> [u64; 2] {
    [0, 1].map(|odd| if survivors[odd].radius == radii[odd] { survivors[odd].lanes } else { 0 })
}

#[inline]
fn for_each_centre(block: usize, lanes: [u64; 2], mut visit: impl FnMut(usize)) {
    let mut either = lanes[0] | lanes[1];
    while either != 0 {
        let lane = either.trailing_zeros() as usize;
        for odd in [0, 1] {
            if lanes[odd] >> lane & 1 == 1 {
                visit(2 * (block + lane) + odd);
            }
        }
        either &= either - 1;
    }
}
