//! Finding the short palindromes of a stretch of centres, 64 positions at a time.

use std::ops::Range;

use fearless_simd::{Simd, dispatch};

use super::Cursor;
use super::block::Block;
use crate::alphabet::Alphabet;
use crate::palindrome::Palindrome;
use crate::simd::{self, LANES, MARGIN, Survivors, WINDOW, lanes_below};
use crate::sizes::SCAN_RADIUS;
use crate::tally::{self, Operation};

impl<A: Alphabet> Cursor<'_, A> {
    /// The best palindrome at `centres` within `text`, with lengths capped at `cap`, which is at
    /// most `LONG`. Passes the centres that reach the cap to `on_cap`, in order.
    #[inline(never)]
    pub fn scan(
        &self,
        centres: Range<usize>,
        text: &Range<usize>,
        cap: usize,
        on_cap: &mut dyn FnMut(Block),
    ) -> Palindrome {
        debug_assert!(cap <= 2 * SCAN_RADIUS);
        dispatch!(self.rope.base.level, simd => self.scan_with(simd, centres, text, cap, on_cap))
    }

    #[inline(always)]
    fn scan_with<S: Simd>(
        &self,
        simd: S,
        centres: Range<usize>,
        text: &Range<usize>,
        cap: usize,
        on_cap: &mut dyn FnMut(Block),
    ) -> Palindrome {
        let radii = [cap.div_ceil(2), cap / 2];
        // For each parity, the positions that have a centre to scan.
        let positions = [
            centres.start.div_ceil(2)..centres.end.div_ceil(2),
            centres.start / 2..centres.end / 2,
        ];
        let (mut best, mut block) = (Palindrome::NONE, centres.start / 2);
        let mut gathered;
        while block < positions[0].end {
            tally::add(Operation::Symbol, LANES);
            let limit = |odd: usize| {
                let lanes = lanes_below(positions[odd].end - block)
                    & !lanes_below(positions[odd].start.saturating_sub(block));
                Survivors { radius: radii[odd], lanes }
            };
            let in_window = |position: usize| (position + MARGIN).saturating_sub(block).min(WINDOW);
            let readable = in_window(text.start)..in_window(text.end);
            let offset = block.checked_sub(self.start + MARGIN);
            let window =
                match offset.and_then(|offset| self.chunk.units().get(offset..)?.first_chunk()) {
                    Some(window) => window,
                    None => {
                        let needed = in_window(positions[0].end + MARGIN);
                        gathered = self.gather(block, readable.start..readable.end.min(needed));
                        &gathered
                    }
                };
            let survivors = simd::survivors::<A, S>(simd, window, readable, [limit(0), limit(1)]);
            let mut at_cap = [0; 2];
            for (odd, &Survivors { radius, lanes }) in survivors.iter().enumerate() {
                let len = (2 * radius + odd).min(cap);
                if len >= best.len && lanes != 0 {
                    best = best.better(Palindrome {
                        centre: 2 * (block + lanes.trailing_zeros() as usize) + odd,
                        len,
                    });
                    at_cap[odd] = if len == cap { lanes } else { 0 };
                }
            }
            if at_cap != [0; 2] {
                on_cap(Block { start: block, lanes: at_cap });
            }
            block += LANES;
        }
        best
    }

    /// A copy of the part `needed` of a window that crosses chunks.
    #[inline(never)]
    fn gather(&self, block: usize, needed: Range<usize>) -> [A::Unit; WINDOW] {
        let mut window = [A::Unit::default(); WINDOW];
        let mut filled = needed.start;
        while filled < needed.end {
            let units = self.clone().after(block + filled - MARGIN);
            let count = units.len().min(needed.end - filled);
            window[filled..][..count].copy_from_slice(&units[..count]);
            filled += count;
        }
        window
    }
}
