//! The repeats that are too wide for the exact search, found by a stretch that pairs exactly.
//!
//! Words of up to 16 bases are sampled densely enough that every seed holds one. The reverse
//! complement of the word at each position is then looked up among the samples within the greatest
//! gap before it.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::ops::{Range, RangeInclusive};

use super::claims::Claim;
use super::extend::{Extender, Way};
use super::probe;
use super::repeat::Runs;
use super::{InvertedRepeat, Job, Step};
use crate::sizes::{SEED_SECTION, SPARE_WORK};

/// The bases that fit a `u32`.
const LONGEST_WORD: usize = 16;

/// The limits on the cells per base for extending seeds, on top of `SPARE_WORK`. The budget grows
/// with the gap, which holds more partners. Only tandem arrays, where every shift aligns, need
/// more.
const WORK_A_BASE: RangeInclusive<usize> = 60..=3000;
const GAP_FOR_ONE_CELL: usize = 100;

/// Sections are kept few, because each may extend the same long repeat again.
const MAX_SECTIONS: usize = 16;

/// What was found from the right ends in one section of the text.
#[derive(Default)]
pub struct Seeded {
    pub repeats: Vec<InvertedRepeat>,
    pub has_passed_seeds: bool,
    pub ran_out_of_work: bool,
}

/// Divides the text into sections. They do not depend on the number of threads, so nor does the
/// result.
pub fn sections(job: &Job) -> impl Iterator<Item = Range<usize>> + use<> {
    let (turn, len) = (
        job.bases.own_turn(),
        SEED_SECTION.max(4 * job.max_gap).max(job.bases.len() / MAX_SECTIONS),
    );
    let end = if job.span >= job.bases.len() { turn.start } else { turn.end };
    (turn.start..end).step_by(len).map(move |start| start..end.min(start + len))
}

pub fn search(job: &Job, section: Range<usize>) -> Seeded {
    let (word, bases) = (job.seed.min(LONGEST_WORD), job.unmasked);
    // The exact search finds the repeats whose seeds lie within its span.
    let is_covered = job.seed as i64 * i64::from(job.scores.of(Step::Match)) >= job.min_score;
    let nearest = word + if is_covered { job.span.saturating_sub(2 * job.seed) } else { 0 };
    let furthest =
        (word + job.max_gap + 2 * (job.seed - word)).min(bases.len().saturating_sub(word));
    let mut found = Seeded::default();
    if nearest > furthest {
        return found;
    }
    let work_a_base =
        ((furthest - nearest) / GAP_FOR_ONE_CELL).clamp(*WORK_A_BASE.start(), *WORK_A_BASE.end());
    let mut samples = Samples::new(job, section.start.saturating_sub(furthest), furthest - nearest);
    let mut follower = Follower {
        job,
        extender: Extender::new(job.bases, job.scores),
        open: Vec::new(),
        reach: 0,
    };
    let (mut reverse, mut known, mut partners) = (0u32, 0, Vec::new());
    for end in section.start + 1..section.end + word {
        let base = bases.base(end - 1);
        known = if base == 0 { 0 } else { known + 1 };
        reverse = reverse >> 2 | (!base.trailing_zeros() & 3) << (2 * word - 2);
        if known < word || end < word + nearest {
            continue;
        }
        let right = end - word;
        samples.add_up_to(right - nearest);
        let Some(latest) = samples.latest(reverse) else {
            continue;
        };
        // A long repeat is extended in one go, so the budget also counts the bases that it covers
        // ahead.
        let budget = SPARE_WORK + work_a_base * (follower.reach.max(end) - section.start);
        partners.clear();
        partners.extend(
            samples
                .copies(latest, right.saturating_sub(furthest))
                .take(job.max_copies.saturating_add(1)),
        );
        if partners.is_empty() {
            continue;
        } else if partners.len() > job.max_copies {
            found.has_passed_seeds = true;
        } else if follower.extender.work > budget {
            found.ran_out_of_work = true;
        } else {
            found
                .repeats
                .extend(partners.iter().filter_map(|&left| follower.follow(left..end, word)));
        }
    }
    found
}

struct Follower<'a> {
    job: &'a Job<'a>,
    extender: Extender<'a>,
    /// The arms already extended whose right arm has not been passed. Seeds inside them are
    /// skipped.
    open: Vec<Claim>,
    /// The furthest end of any repeat extended so far.
    reach: usize,
}

impl Follower<'_> {
    /// The repeat through the words at the two ends of `span`, if they lie in a seed and it is wide.
    fn follow(&mut self, span: Range<usize>, word: usize) -> Option<InvertedRepeat> {
        let (job, bases) = (self.job, self.job.unmasked);
        let (left_end, right_start) = (span.start + word, span.end - word);
        let inward = (0..(job.seed - word).min((right_start - left_end) / 2))
            .take_while(|depth| bases.pairs(left_end + depth, right_start - 1 - depth))
            .count();
        let outward = (0..(job.seed - word).min(span.start).min((bases.len() - span.len()) / 2))
            .take_while(|depth| bases.pairs(span.start - 1 - depth, span.end + depth))
            .count();
        let matches = outward + word + inward;
        if matches < job.seed || right_start - left_end - 2 * inward > job.max_gap {
            return None;
        }
        self.open.retain(|claim| claim.right.end > right_start);
        if self
            .open
            .iter()
            .any(|claim| claim.meets(&(span.start..left_end), &(right_start..span.end)))
        {
            return None;
        }
        let arms = Claim {
            left: span.start - outward..left_end + inward,
            right: right_start - inward..span.end + outward,
        };
        if let Some(short) = probe::short_arms(job, &arms) {
            self.open.push(short);
            return None;
        }
        let runs = Runs(vec![(Step::Match, matches as u32)]);
        let seed = InvertedRepeat::new(span.start - outward..span.end + outward, runs, job.scores);
        let repeat = self.extender.extend(&seed, &[Way::Inward, Way::Outward]).unwrap_or(seed);
        self.reach = self.reach.max(repeat.end());
        self.open.push(Claim { left: repeat.left_arm(), right: repeat.right_arm() });
        (repeat.score >= job.min_score && (job.skips_masked || repeat.range().len() > job.span))
            .then_some(repeat)
    }
}

/// The sampled words so far. They are numbered from 1, so that 0 is none.
struct Samples<'a> {
    job: &'a Job<'a>,
    first: usize,
    stride: usize,
    /// Where the next sample starts.
    next: usize,
    /// The latest sample of each word, and for each sample the one before it with its word.
    latest: HashMap<u32, u32, BuildHasherDefault<WordHasher>>,
    previous: Vec<u32>,
    /// A bit for each bucket of words, set if it has a sample in this stretch of `window` positions
    /// or the last. It spares most look-ups, and is small enough to stay in the cache.
    recent: Vec<u64>,
    /// The bits of `recent` for the present stretch alone, which ends at `stretch_end`.
    newest: Vec<u64>,
    stretch_end: usize,
    window: usize,
}

impl<'a> Samples<'a> {
    /// Samples from `first` on. Only those in the last `window` positions are ever looked up.
    fn new(job: &'a Job<'a>, first: usize, window: usize) -> Self {
        let stride = job.seed - job.seed.min(LONGEST_WORD) + 1;
        let buckets = vec![0; (window / stride / 2).clamp(1 << 9, 1 << 21).next_power_of_two()];
        let window = window.max(buckets.len()) + 2 * stride;
        Self {
            job,
            first,
            stride,
            next: first,
            latest: HashMap::default(),
            previous: vec![0],
            recent: buckets.clone(),
            newest: buckets,
            stretch_end: first + window,
            window,
        }
    }

    #[inline]
    fn bucket(&self, word: u32) -> (usize, u64) {
        // Two bits of one element, so that fewer words pass by chance.
        let hash = mix(word);
        (
            (hash >> 32) as usize & (self.recent.len() - 1),
            1 << (hash >> 58) | 1 << (hash >> 20 & 63),
        )
    }

    #[inline]
    fn position(&self, number: u32) -> usize {
        self.first + (number as usize - 1) * self.stride
    }

    #[inline]
    fn add_up_to(&mut self, last: usize) {
        while self.next <= last {
            if self.next >= self.stretch_end {
                std::mem::swap(&mut self.recent, &mut self.newest);
                self.newest.fill(0);
                self.stretch_end = self.next + self.window;
            }
            let entries = self.job.unmasked.entries::<LONGEST_WORD>(self.next);
            let entries = &entries[..self.job.seed.min(LONGEST_WORD)];
            let (number, mut previous) = (self.previous.len() as u32, 0);
            if entries.iter().all(|&entry| entry != 0) {
                let word = entries.iter().fold(0, |word, entry| word << 2 | entry.trailing_zeros());
                let (bucket, bits) = self.bucket(word);
                self.recent[bucket] |= bits;
                self.newest[bucket] |= bits;
                previous = self.latest.insert(word, number).unwrap_or(0);
            }
            self.previous.push(previous);
            self.next += self.stride;
        }
    }

    /// The latest sample of `word`. One from before the window may be left out.
    #[inline]
    fn latest(&self, word: u32) -> Option<u32> {
        let (bucket, bits) = self.bucket(word);
        (self.recent[bucket] & bits == bits).then(|| self.latest.get(&word).copied())?
    }

    fn copies(&self, latest: u32, oldest: usize) -> impl Iterator<Item = usize> {
        let numbers = std::iter::successors(Some(latest), |&number| {
            Some(self.previous[number as usize]).filter(|&number| number > 0)
        });
        numbers.map(|number| self.position(number)).take_while(move |&position| position >= oldest)
    }
}

#[inline]
fn mix(word: u32) -> u64 {
    let product = u64::from(word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}

/// A cheap hasher for words. The standard one would take longer than the rest of the seed search.
#[derive(Default)]
struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = mix(bytes.iter().fold(0, |word, &byte| word << 8 | u32::from(byte)));
    }

    fn write_u32(&mut self, word: u32) {
        self.0 = mix(word);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
