//! Places where a read matches its own reverse complement better than chance would explain.
//!
//! One pass looks each word's reverse complement up among the words before it. Only the latest copy
//! of a word is remembered, which is the one across the nearest turn. Runs of matches about the same
//! centre are chained, and each run whose chain is unlikely enough is a seed.

use std::collections::VecDeque;

use super::codes::{code, pairs};
use crate::tally::{self, Operation};

/// Arms that agree at 70% still share a word of this many bases about every 120.
const WORD: usize = 10;
const WORD_MASK: u32 = (1 << (2 * WORD)) - 1;

/// A slot keeps 16 bits of a position, so no word is remembered for longer than this.
const MOST_SLOTS: usize = 1 << 16;

/// A run of matches longer than this is split into several, so that its chain grows.
const LONGEST_RUN: usize = 32;

/// A run is chained to one of this many before it, at most this many bases back.
const CHAINED_RUNS: usize = 32;
const LONGEST_STEP: usize = 1000;

/// A chain must be so unlikely that chance makes one in about 2 to this power bases.
const SEED_BITS: i32 = 18;

/// A pair of bases in a run of matches: the one before `left`, and the one at `right`.
#[derive(Clone, Copy, Debug)]
pub struct Seed {
    pub left: usize,
    pub right: usize,
}

impl Seed {
    /// Twice the distance between this seed's centre and that of `other`.
    fn drift(self, other: Self) -> usize {
        (self.left + self.right).abs_diff(other.left + other.right)
    }

    /// Whether it lies further out than `inner` on the same arms, give or take their insertions.
    pub fn follows(self, inner: Self) -> bool {
        self.left <= inner.left
            && self.right >= inner.right
            && self.drift(inner) <= 8 + (self.right - inner.right) / 4
    }
}

/// A run of matches, with the best chain that ends in it.
#[derive(Clone, Copy)]
struct Link {
    innermost: Seed,
    len: usize,
    /// How unlikely the chain is, and where it starts on the right.
    bits: i32,
    chain_start: usize,
}

/// The seeds of a read, by their right positions.
pub struct Seeds<'a> {
    read: &'a [u8],
    /// The bases that have been read, and the last word on both strands.
    done: usize,
    words: [u32; 2],
    /// A hash table of words. A slot holds 16 more bits of the hash, above the low 16 bits of the
    /// position where the word ended.
    slots: Vec<u32>,
    links: VecDeque<Link>,
    /// The bases that a chain must cover, which rules out the small hairpins that genomes are full
    /// of.
    least_chain: usize,
}

impl<'a> Seeds<'a> {
    /// `min_arm` is the least length that the arms about a seed are worth following for.
    pub fn new(read: &'a [u8], min_arm: usize) -> Self {
        tally::add(Operation::Symbol, read.len());
        let slots = vec![0; (4 * read.len()).clamp(16, MOST_SLOTS).next_power_of_two()];
        Self {
            read,
            done: 0,
            words: [0; 2],
            slots,
            links: VecDeque::new(),
            least_chain: (min_arm / 4).min(100),
        }
    }

    /// Reads on to a word whose reverse complement seems to have been met, and says how far back.
    #[inline]
    fn next_hit(&mut self) -> Option<usize> {
        let ([mut forward, mut reverse], slots) = (self.words, &mut self.slots[..]);
        let slot_mask = slots.len().checked_sub(1)?;
        let hashed = |word: u32| {
            let hash = word.wrapping_mul(0x9e37_79b1);
            ((hash >> 16) as usize & slot_mask, hash << 16)
        };
        for (&base, end) in self.read[self.done..].iter().zip(self.done + 1..) {
            let code = u32::from(code(base) & 3);
            forward = (forward << 2 | code) & WORD_MASK;
            reverse = reverse >> 2 | (3 - code) << (2 * WORD - 2);
            let ((own_slot, own_tag), (slot, tag)) = (hashed(forward), hashed(reverse));
            let found = slots[slot] ^ tag;
            slots[own_slot] = own_tag | u32::from(end as u16);
            if found >> 16 == 0 {
                (self.done, self.words) = (end, [forward, reverse]);
                return Some(usize::from((end as u16).wrapping_sub(found as u16)));
            }
        }
        self.done = self.read.len();
        None
    }

    /// The run of matches that the last word starts, if it is long enough for its distance.
    fn run(&self, back: usize) -> Option<(Seed, usize)> {
        let (left, right) = (self.done.checked_sub(back)?, self.done.checked_sub(WORD)?);
        let is_in_last_run =
            self.links.back().is_some_and(|last| self.done <= last.innermost.right + last.len);
        if left > right || is_in_last_run {
            return None;
        }
        let outward = self.read[..left].iter().rev().zip(&self.read[right..]).take(LONGEST_RUN);
        let len = outward.take_while(|&(&left, &right)| pairs(left, right)).count();
        // Chance then gives about one run in 256 bases, however long the read is.
        (len >= WORD && 2 * len as i32 - bits(right - left) >= 8)
            .then_some((Seed { left, right }, len))
    }

    /// The best chain that ends in a run. A run scores two bits a base, less the bits that it takes
    /// to say where it lies.
    fn best_chain(&self, innermost: Seed, len: usize) -> Link {
        let Seed { left, right } = innermost;
        let (mut best, mut chain_start) = (-bits(right - left), right);
        for link in self.links.iter().rev() {
            let step = right - link.innermost.right;
            let drift = innermost.drift(link.innermost);
            if step > LONGEST_STEP {
                break;
            } else if innermost.follows(link.innermost) {
                // Runs that overlap share some of their bases.
                let shared = 2 * link.len.saturating_sub(step) as i32;
                let total = link.bits - shared - bits(step * (2 * drift + 4));
                if total > best {
                    (best, chain_start) = (total, link.chain_start);
                }
            }
        }
        Link { innermost, len, bits: (best + 2 * len as i32).min(1 << 20), chain_start }
    }
}

impl Iterator for Seeds<'_> {
    type Item = Seed;

    fn next(&mut self) -> Option<Seed> {
        loop {
            let back = self.next_hit()?;
            let Some((seed, len)) = self.run(back) else { continue };
            let link = self.best_chain(seed, len);
            if self.links.len() == CHAINED_RUNS {
                self.links.pop_front();
            }
            self.links.push_back(link);
            // A fold's chain starts near its turn, so it soon covers much of the way between its arms.
            let needed = self.least_chain.max((seed.right - seed.left) / 5);
            if link.bits >= SEED_BITS && seed.right + len - link.chain_start >= needed {
                return Some(seed);
            }
        }
    }
}

/// The bits that it takes to choose one of `count` places.
fn bits(count: usize) -> i32 {
    count.max(4).next_power_of_two().ilog2() as i32
}
