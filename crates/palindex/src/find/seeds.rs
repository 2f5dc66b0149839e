//! Finding where long arms may begin, in time that does not grow with the gap.
//!
//! The first `min_arm` pairs of a hit have at most `mismatches` mismatches, so they hold a run of
//! matches of a known length. Words of the left arm are sampled densely enough that each such run
//! holds one, which is its seed. The word at each position of the right arm is looked up among the
//! samples. No hit is missed.

use std::ops::{Range, RangeInclusive};

use super::Search;
use crate::sizes::{SEED_PAIRS, SEEDED_GAPS, SIEVED_PER_SEEDED};
use crate::tally::{self, Operation};
use crate::{Alphabet, simd};

/// The bits of each symbol in a word. They hold a base's whole key, or a hash of any other symbol.
const SYMBOL_BITS: usize = 4;

/// The filter has 2 to this power bits for each bucket, so that few absent words pass it.
const FILTER_BITS: u32 = 5;

/// The sieve is no faster on fewer centres than this.
const SIEVE_LANES: usize = 256;

/// The seeds of one search.
#[derive(Clone, Copy)]
pub struct Seeding {
    min_arm: usize,
    mismatches: usize,
    /// The pairs in a seed.
    len: usize,
    /// How far apart the stored words are.
    step: usize,
}

/// The text, centres and gaps that a seed search covers. Positions count from the start of `units`.
pub struct Area<'a, A: Alphabet> {
    /// The symbols, which go on for `min_arm` beyond the widest gap of each centre.
    pub units: &'a [A::Unit],
    /// The part of `units` that is not padding.
    pub text: Range<usize>,
    pub middles: Range<usize>,
    pub gaps: RangeInclusive<usize>,
}

impl Seeding {
    /// Chooses the seeds for a search. `None` if the sieve is faster, or if a symbol has several
    /// mates.
    pub fn new<A: Alphabet>(
        search: &Search<A>,
        min_arm: usize,
        gaps: &RangeInclusive<usize>,
    ) -> Option<Self> {
        let (mismatches, spread) = (search.mismatches, gaps.end().checked_sub(*gaps.start())?);
        let run = min_arm.saturating_sub(mismatches).div_ceil(mismatches + 1);
        if search.pairing.is_loose::<A>() || spread < SEEDED_GAPS || run < *SEED_PAIRS.start() {
            return None;
        }
        // At this length, chance gives a seed to about one position in a thousand.
        let len = (spread.ilog2() as usize / 2 + 6).min(run).min(*SEED_PAIRS.end());
        let step = run - len + 1;
        // Storing a word costs as much as looking up five.
        (spread >= SEEDED_GAPS * (1 + 5 / step)).then_some(Self { min_arm, mismatches, len, step })
    }

    /// The gaps inside the pairs that begin an arm: those that match, lie just outside a mismatch or
    /// have the least gap of their centre, and have few enough mismatches in the next `min_arm` pairs.
    ///
    /// `None` if the text is so repetitive that the sieve is faster.
    pub fn arm_starts<A: Alphabet>(self, area: &Area<A>) -> Option<Vec<Range<usize>>> {
        let Area { units, text, middles, gaps } = area;
        let widest = gaps.end() + 2 * (self.min_arm - self.len);
        let left =
            text.start.max((middles.start - widest / 2).saturating_sub(self.len))..middles.end;
        let right = middles.start..text.end.min(middles.end + widest / 2 + self.len);
        let (stored, mut starts) = (self.store::<A>(units, left), Vec::new());
        let sieved = middles.len().max(SIEVE_LANES).saturating_mul(gaps.end() - gaps.start());
        let (mut budget, mut word) = (sieved / SIEVED_PER_SEEDED, 0);
        tally::add(Operation::Symbol, right.len());
        for (count, &unit) in units[right.clone()].iter().enumerate() {
            word = self.extend::<A>(word, simd::mate::<A>(unit));
            if !stored.may_have(word) || count + 1 < self.len {
                continue;
            }
            let start = right.start + count + 1 - self.len;
            let first = start.saturating_sub(widest).max((2 * middles.start).saturating_sub(start));
            let last = (start + 1)
                .saturating_sub(*gaps.start())
                .min((2 * middles.end).saturating_sub(start));
            for &(_, end) in stored.bucket(word, first..last).iter().filter(|other| other.0 == word)
            {
                budget = budget.checked_sub(self.follow(area, end..start, &mut starts))?;
            }
        }
        Some(starts)
    }

    /// The word that follows `word` when one more symbol is read.
    #[inline(always)]
    fn extend<A: Alphabet>(self, word: u64, symbol: u32) -> u64 {
        let bits = if A::COMPLEMENTARY {
            symbol
        } else {
            symbol.wrapping_mul(0x9e37_79b1) >> (32 - SYMBOL_BITS)
        };
        (word << SYMBOL_BITS | u64::from(bits)) & u64::MAX >> (64 - SYMBOL_BITS * self.len)
    }

    /// Builds a table of the words of `range` that end at a multiple of the step, each read
    /// backwards.
    fn store<A: Alphabet>(self, units: &[A::Unit], range: Range<usize>) -> Words {
        let ends = ((range.start + self.len).next_multiple_of(self.step)..range.end + 1)
            .step_by(self.step);
        let word = |end: usize| {
            let symbols = units[end - self.len..end].iter().rev();
            (symbols.fold(0, |word, &unit| self.extend::<A>(word, simd::key::<A>(unit))), end)
        };
        Words::new(&ends.map(word).collect::<Vec<_>>())
    }

    /// Walks inward from the seed about `gap`, and adds the starts of arms whose first seed it is.
    /// Returns about how many pairs it compared.
    fn follow<A: Alphabet>(
        self,
        area: &Area<A>,
        gap: Range<usize>,
        starts: &mut Vec<Range<usize>>,
    ) -> usize {
        let pairs = |gap: &Range<usize>, row: usize| {
            simd::pairs::<A>(area.units[gap.start - 1 - row], area.units[gap.end + row])
        };
        // Other alphabets are hashed into words, so two words may be equal by chance.
        if !A::COMPLEMENTARY && !(0..self.len).all(|row| pairs(&gap, row)) {
            return self.len;
        }
        let (mut gap, mut run, mut missed, mut compared) = (gap, self.len, 0, self.len);
        for depth in 1..=self.min_arm - self.len + 1 {
            let inner = (gap.len() >= area.gaps.start() + 2).then(|| gap.start + 1..gap.end - 1);
            let is_match = inner.as_ref().is_some_and(|inner| pairs(inner, 0));
            if run > 0 && !is_match && gap.len() <= *area.gaps.end() {
                let mut mismatches =
                    (0..self.min_arm).inspect(|_| compared += 1).filter(|&row| !pairs(&gap, row));
                starts.extend(mismatches.nth(self.mismatches).is_none().then(|| gap.clone()));
            }
            (run, missed) = if is_match { (run + 1, missed) } else { (0, missed + 1) };
            let is_earlier_seed = run >= self.len && depth % self.step == 0;
            match inner {
                Some(inner) if missed <= self.mismatches && !is_earlier_seed => gap = inner,
                _ => break,
            }
            compared += 1;
        }
        tally::add(Operation::Symbol, compared);
        compared
    }
}

/// A hash table of words and their ends. Each bucket is in the order of the ends.
struct Words {
    entries: Vec<(u64, usize)>,
    /// Where each bucket starts in `entries`, and where the last one ends.
    borders: Vec<usize>,
    /// For each bucket, a bit for each value of the next bits of a hash.
    filter: Vec<u32>,
    shift: u32,
}

impl Words {
    fn new(words: &[(u64, usize)]) -> Self {
        let buckets = words.len().next_power_of_two();
        let mut table = Self {
            entries: vec![(0, 0); words.len()],
            borders: vec![0; buckets + 1],
            filter: vec![0; buckets],
            shift: 64 - FILTER_BITS - buckets.ilog2(),
        };
        for &(word, _) in words {
            let (bucket, bit) = table.place(word);
            table.borders[bucket] += 1;
            table.filter[bucket] |= bit;
        }
        (1..=buckets).for_each(|bucket| table.borders[bucket] += table.borders[bucket - 1]);
        for &entry in words.iter().rev() {
            let (bucket, _) = table.place(entry.0);
            table.borders[bucket] -= 1;
            table.entries[table.borders[bucket]] = entry;
        }
        table
    }

    /// The bucket of `word`, and its bit in the filter.
    #[inline(always)]
    fn place(&self, word: u64) -> (usize, u32) {
        let hash = word.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift;
        ((hash >> FILTER_BITS) as usize, 1 << (hash % (1 << FILTER_BITS)))
    }

    #[inline(always)]
    fn may_have(&self, word: u64) -> bool {
        let (bucket, bit) = self.place(word);
        self.filter[bucket] & bit != 0
    }

    /// The entries of the bucket of `word` whose ends are in `ends`.
    fn bucket(&self, word: u64, ends: Range<usize>) -> &[(u64, usize)] {
        let (bucket, _) = self.place(word);
        let all = &self.entries[self.borders[bucket]..self.borders[bucket + 1]];
        let later = &all[all.partition_point(|entry| entry.1 < ends.start)..];
        &later[..later.partition_point(|entry| entry.1 < ends.end)]
    }
}
