//! What the steps of an alignment are worth.

use super::Step;
use crate::Error;

/// The most that a step may add or cost. A match must fit a signed byte.
const MAX_STEP: u32 = 100;

/// The length of the random arms on which scores are tried, and how far their alignment may stray.
const TRIAL_BASES: usize = 4000;
const TRIAL_BAND: usize = 64;

/// What a match, a mismatch and a bulge add. The last two are negative.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Scores(pub [i32; 3]);

impl Scores {
    /// The default scores of EMBOSS einverted.
    pub const USUAL: [u32; 3] = [3, 4, 12];

    /// Refuses scores under which random DNA would be one long repeat.
    pub fn new(steps: [u32; 3], has_wobble: bool) -> Result<Self, Error> {
        if !steps.iter().all(|step| (1..=MAX_STEP).contains(step)) {
            return Err(Error::ScoreOutOfRange { max: MAX_STEP });
        }
        let [matched, missed, bulge] = steps.map(|step| step as i32);
        let scores = Self([matched, -missed, -bulge]);
        // A margin is needed: just short of unbounded growth, chance alignments are still very
        // long.
        let is_bounded = || 50 * scores.of_random_arms(has_wobble) < -matched * TRIAL_BASES as i32;
        if steps == Self::USUAL || is_bounded() { Ok(scores) } else { Err(Error::UnboundedScores) }
    }

    #[inline]
    pub fn of(self, step: Step) -> i32 {
        self.0[(step as usize).min(2)]
    }

    /// The best score of two random arms from end to end. No formula gives it once there are bulges.
    fn of_random_arms(self, has_wobble: bool) -> i32 {
        let mut state = 1u64;
        let mut random = |_| {
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            (state >> 62) as u8
        };
        let bases: Vec<_> = (0..2 * TRIAL_BASES + 2 * TRIAL_BAND).map(&mut random).collect();
        let (left, right) = bases.split_at(TRIAL_BASES);
        let [matched, missed, bulge] = self.0;
        let mut band = [0; 2 * TRIAL_BAND];
        for (position, &base) in left.iter().enumerate() {
            let mut before = i32::MIN / 2;
            for (place, &other) in right[position..][..band.len()].iter().enumerate() {
                let pairs = base + other == 3 || (has_wobble && base + other == 5);
                let above = band.get(place + 1).copied().unwrap_or(before);
                before = (band[place] + if pairs { matched } else { missed })
                    .max(before.max(above) + bulge);
                band[place] = before;
            }
        }
        band[TRIAL_BAND]
    }
}
