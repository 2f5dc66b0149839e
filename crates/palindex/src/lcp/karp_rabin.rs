use std::fmt;
use std::sync::Arc;

use fearless_simd::Level;

use super::DynamicLcp;
use crate::Error;
use crate::fingerprint::{Base, FORWARD, Residue};
use crate::tally::{self, Operation};

/// Symbols compared directly, since most matches are short.
const DIRECT_SYMBOLS: usize = 16;

/// Dynamic LCP by the fingerprints that [`Index`](crate::Index) uses, kept in a Fenwick tree.
///
/// A query makes O(log n) comparisons of fingerprints. Each errs with probability at most
/// n / 2^61, and only by taking a match for longer than it is.
#[derive(Clone)]
pub struct KarpRabin {
    symbols: Vec<u32>,
    /// Entry i is the fingerprint of the positions from `i & (i + 1)` to i.
    sums: Vec<Residue>,
    base: Arc<Base>,
}

impl KarpRabin {
    /// Builds the structure in O(n), with the fingerprints' base drawn from `seed`, not at random.
    ///
    /// ```
    /// use palindex::lcp::{DynamicLcp, KarpRabin};
    ///
    /// assert_eq!(KarpRabin::with_seed(*b"abab", 7).lcp(0, 2)?, 2);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn with_seed(symbols: impl IntoIterator<Item: Into<u32>>, seed: u64) -> Self {
        Self::build(symbols.into_iter().map(Into::into).collect(), Base::seeded(seed, Level::new()))
    }

    fn build(symbols: Vec<u32>, base: Arc<Base>) -> Self {
        let mut sums: Vec<_> =
            symbols.iter().enumerate().map(|(at, &symbol)| term(&base, at, symbol)).collect();
        for child in 0..sums.len() {
            let sum = sums[child];
            if let Some(parent) = sums.get_mut(child | (child + 1)) {
                *parent = *parent + sum;
            }
        }
        Self { symbols, sums, base }
    }

    fn prefix(&self, mut end: usize) -> Residue {
        let mut sum = Residue::default();
        while end > 0 {
            sum = sum + self.sums[end - 1];
            end &= end - 1;
        }
        sum
    }
}

fn term(base: &Base, position: usize, symbol: u32) -> Residue {
    base.power(FORWARD, position) * Residue::new(symbol.into())
}

impl DynamicLcp for KarpRabin {
    fn new(symbols: impl IntoIterator<Item: Into<u32>>) -> Result<Self, Error> {
        Ok(Self::build(symbols.into_iter().map(Into::into).collect(), Base::shared()))
    }

    fn len(&self) -> usize {
        self.symbols.len()
    }

    fn substitute(&mut self, position: usize, symbol: impl Into<u32>) -> Result<(), Error> {
        Error::check(position..=position, self.len())?;
        let old = std::mem::replace(&mut self.symbols[position], symbol.into());
        let change =
            term(&self.base, position, self.symbols[position]) - term(&self.base, position, old);
        let mut entry = position;
        while let Some(sum) = self.sums.get_mut(entry) {
            *sum = *sum + change;
            entry |= entry + 1;
        }
        Ok(())
    }

    fn lcp(&self, first: usize, second: usize) -> Result<usize, Error> {
        let (left, right) = (first.min(second), first.max(second));
        let room = Error::check(right.., self.len())?.len();
        let direct = self.symbols[left..].iter().zip(&self.symbols[right..]).take(DIRECT_SYMBOLS);
        let mut matched = direct.take_while(|(a, b)| a == b).count();
        tally::add(Operation::Symbol, matched);
        if matched < DIRECT_SYMBOLS {
            return Ok(matched);
        }
        let shift = self.base.power(FORWARD, right - left);
        // Symbols that match add as much to the one term as to the other.
        let difference = |len: usize| {
            tally::add(Operation::Probe, 1);
            self.prefix(right + len) - shift * self.prefix(left + len)
        };
        let (expected, mut too_long) = (difference(matched), room + 1);
        // Exponential search: double the length until it is too long, then bisect.
        while too_long - matched > 1 {
            let len = matched.midpoint(too_long).min(2 * matched);
            if difference(len) == expected { matched = len } else { too_long = len }
        }
        Ok(matched)
    }
}

impl fmt::Debug for KarpRabin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("KarpRabin").field("len", &self.len()).finish_non_exhaustive()
    }
}
