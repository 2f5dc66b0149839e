//! Following the two arms of a turn, a leg at a time and across stretches that do not align.

use std::ops::Range;

use super::FoldBack;
use super::seeds::{Seed, Seeds};
use super::wavefront::{Aligned, Stretches};

/// The bases of each arm that are aligned at a time. Base composition is measured again for each
/// leg.
const LEG: usize = 1024;

/// Arms count as related while their rate of differences is under this share of the rate for
/// unrelated bases. That limit is about 0.44 a base, and arms with 70% identity have up to 0.35.
const RELATED: f32 = 0.85;

/// Arms break off when their score has fallen by this much, which some 200 unrelated bases do.
const DROP: f32 = 70.0;

/// The quick test of a seed covers this many bases each way, and gives up at a much smaller fall.
const GLANCE: usize = 64;
const GLANCE_DROP: f32 = 12.0;

/// After a break, the arms are searched for over twice their length so far, clamped to this range.
const REJOIN_REACH: Range<usize> = 1000..16_000;

/// Arms have met again once they align for this long, which chance does not give.
const REJOINED: usize = 100;

/// How many seeds are tried after one break.
const REJOIN_TRIES: usize = 8;

/// The arms of a turn, as far as they have been followed.
pub struct Arms<'a> {
    read: &'a [u8],
    pub gap: Range<usize>,
    /// The alignment from the gap outward, including the unaligned stretches that were crossed.
    whole: Aligned,
    /// The alignment without those stretches.
    related: Aligned,
}

impl<'a> Arms<'a> {
    /// Aligns outward from `seed` for a leg of about `len` bases, and inward to the turn.
    pub fn from_seed(read: &'a [u8], seed: Seed, len: usize) -> Self {
        let mut aligned = outward(read, seed, 0..read.len(), len.min(LEG));
        let between = seed.left..seed.right;
        let inner = inward(read, seed, [between.len(); 2], rate(aligned));
        aligned.add(inner);
        Self {
            read,
            gap: seed.left + inner.lens[0]..seed.right - inner.lens[1],
            whole: aligned,
            related: aligned,
        }
    }

    /// The length of the shorter arm.
    pub fn len(&self) -> usize {
        self.whole.shorter()
    }

    /// The length of the shorter arm, without the unaligned stretches that were crossed.
    pub fn related_len(&self) -> usize {
        self.related.shorter()
    }

    /// From the start of the left arm to the end of the right.
    pub fn span(&self) -> Range<usize> {
        self.gap.start - self.whole.lens[0]..self.gap.end + self.whole.lens[1]
    }

    /// Whether `seed` lies between the two ends of the arms, give or take their insertions.
    pub fn holds(&self, seed: Seed) -> bool {
        let Range { start, end } = self.span();
        let (inner, outer) =
            (Seed { left: self.gap.start, right: self.gap.end }, Seed { left: start, right: end });
        seed.follows(inner) && outer.follows(seed)
    }

    /// Follows the arms outward until they have `enough` bases, end, or would leave `bounds`.
    pub fn follow(&mut self, bounds: Range<usize>, enough: usize) {
        while self.len() < enough {
            let Range { start: left, end: right } = self.span();
            self.add(outward(self.read, Seed { left, right }, bounds.clone(), enough - self.len()));
            let rejoined = (self.len() < enough).then(|| self.rejoin(&bounds)).flatten();
            let Some([crossed, found]) = rejoined else { return };
            self.whole.add(crossed);
            self.add(found);
        }
    }

    fn add(&mut self, more: Aligned) {
        self.whole.add(more);
        self.related.add(more);
    }

    /// Looks for the arms beyond a break, such as a long insertion or a badly read stretch. Returns
    /// the stretch that is crossed, and the start of the alignment beyond it.
    fn rejoin(&self, bounds: &Range<usize>) -> Option<[Aligned; 2]> {
        let (span, len) = (self.span(), self.related_len());
        let reach = (2 * len).clamp(REJOIN_REACH.start, REJOIN_REACH.end);
        let before =
            self.read.get(bounds.start.max(span.start.saturating_sub(reach))..span.start)?;
        let after = self.read.get(span.end..bounds.end.min(span.end + reach))?;
        // Arms that are mostly unaligned stretches are no longer following a real fold.
        if before.len().min(after.len()) < REJOINED || self.len() > 2 * len + REJOIN_REACH.start {
            return None;
        }
        let (joined, seam) = ([before, after].concat(), before.len());
        // A hairpin inside one arm must not be joined to the fold about it. That would shift its
        // centre by more than its own length.
        let skips = Seeds::new(&joined, REJOINED)
            .filter_map(|seed| Some([seam.checked_sub(seed.left)?, seed.right.checked_sub(seam)?]))
            .filter(|skips| {
                skips[0].abs_diff(skips[1]) <= len.min(len / 4 + skips[0].max(skips[1]) / 3)
            });
        skips.take(REJOIN_TRIES).find_map(|skips| {
            let seed = Seed { left: span.start - skips[0], right: span.end + skips[1] };
            let mut found = inward(self.read, seed, skips, 1.0);
            let lens = [skips[0] - found.lens[0], skips[1] - found.lens[1]];
            let crossed = Aligned { lens, matches: 0, differences: lens[0].max(lens[1]) };
            found.add(outward(self.read, seed, bounds.clone(), REJOINED));
            (found.shorter() >= REJOINED).then_some([crossed, found])
        })
    }

    pub fn to_fold(&self) -> FoldBack {
        let Aligned { matches, differences, .. } = self.whole;
        let (left_arm, right_arm) =
            (self.span().start..self.gap.start, self.gap.end..self.span().end);
        FoldBack { left_arm, right_arm, matches, differences }
    }
}

/// Whether the bases about `seed` align well enough to be worth the full effort.
pub fn is_promising(read: &[u8], seed: Seed, min_arm: usize) -> bool {
    let glance = |stretches: Stretches| {
        stretches.align(RELATED * stretches.chance_rate(), GLANCE_DROP).0.shorter()
    };
    let outer = glance(away(&read[..seed.left], &read[seed.right..], GLANCE));
    let inner = glance(toward(&read[seed.left..seed.right], [GLANCE; 2]));
    outer + inner >= min_arm.min(3 * GLANCE / 4)
}

/// The last `len` bases of `before` and the first of `after`.
fn away(before: &[u8], after: &[u8], len: usize) -> Stretches {
    Stretches::new(before.iter().rev().take(len), after.iter().take(len), usize::MAX)
}

/// The two ends of `between`, read towards each other. They may meet but not overlap.
fn toward(between: &[u8], lens: [usize; 2]) -> Stretches {
    Stretches::new(between.iter().take(lens[0]), between.iter().rev().take(lens[1]), between.len())
}

/// The differences per base. A short alignment says little, so it counts as a poor one.
fn rate(aligned: Aligned) -> f32 {
    (aligned.differences + 4) as f32 / (aligned.shorter() + 8) as f32
}

/// Aligns away from the turn, within `bounds`, until about `enough` bases of each arm are done.
fn outward(read: &[u8], from: Seed, bounds: Range<usize>, enough: usize) -> Aligned {
    let before = read.get(bounds.start..from.left).unwrap_or_default();
    let after = read.get(from.right..bounds.end).unwrap_or_default();
    by_legs(enough, 1.0, |done, leg| {
        away(&before[..before.len() - done[0]], &after[done[1]..], leg)
    })
}

/// Aligns toward the turn, for `limits` bases of each arm or until they meet. Arms with a low
/// `rate_so_far` of differences are held to it, so that they do not run on into an adapter.
fn inward(read: &[u8], from: Seed, limits: [usize; 2], rate_so_far: f32) -> Aligned {
    by_legs(usize::MAX, rate_so_far, |done, leg| {
        let between = &read[from.left + done[0]..from.right - done[1]];
        toward(between, [leg.min(limits[0] - done[0]), leg.min(limits[1] - done[1])])
    })
}

/// Aligns one leg after another, each from the best point of the last. `leg(done, len)` gives the
/// next `len` bases of each arm after those that are `done`.
fn by_legs(
    enough: usize,
    rate_so_far: f32,
    leg: impl Fn([usize; 2], usize) -> Stretches,
) -> Aligned {
    let mut total = Aligned::default();
    while total.shorter() < enough {
        // A leg ends at its best point, so it needs some bases to spare.
        let stretches =
            leg(total.lens, (enough - total.shorter()).saturating_add(REJOINED).min(LEG));
        let chance = stretches.chance_rate();
        let (aligned, is_at_end) =
            stretches.align((RELATED * chance).min(chance.midpoint(rate_so_far)), DROP);
        total.add(aligned);
        if !is_at_end || aligned.matches == 0 {
            break;
        }
    }
    total
}
