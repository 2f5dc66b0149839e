//! The text D, and the LCP queries on `D $ D^R` that the algorithm asks (section 4.1).

use crate::lcp::DynamicLcp;
use crate::simd::{key, mate};
use crate::{Alphabet, Error, Palindrome};

/// `$`. No alphabet has it.
const SEPARATOR: u32 = u32::MAX;

const IN_BOUNDS: &str = "the engine stays within its text";

/// The text with an LCP structure over `D $ D^R`. The second half holds each symbol's mate. For DNA
/// that is the reverse complement, and the mate of N is a symbol that the first half never has.
#[derive(Clone)]
pub struct Mirrored<A: Alphabet, L> {
    units: Vec<A::Unit>,
    structure: L,
    pub lcp_queries: u64,
}

impl<A: Alphabet, L: DynamicLcp> Mirrored<A, L> {
    pub fn new(units: Vec<A::Unit>) -> Result<Self, Error> {
        let keys = units.iter().copied().map(key::<A>);
        let mates = units.iter().copied().rev().map(mate::<A>);
        let structure = L::new(keys.chain([SEPARATOR]).chain(mates))?;
        Ok(Self { units, structure, lcp_queries: 0 })
    }

    pub fn units(&self) -> &[A::Unit] {
        &self.units
    }

    /// Writes `unit` at `x`. Returns whether it pairs differently from the old symbol, which is
    /// false for a mere change of case.
    pub fn substitute(&mut self, x: usize, unit: A::Unit) -> bool {
        let old = std::mem::replace(&mut self.units[x], unit);
        let is_changed = key::<A>(old) != key::<A>(unit);
        if is_changed {
            self.structure.substitute(x, key::<A>(unit)).expect(IN_BOUNDS);
            self.structure.substitute(self.reversed(x + 1), mate::<A>(unit)).expect(IN_BOUNDS);
        }
        is_changed
    }

    /// Where the second half reads the text before `position` backwards.
    fn reversed(&self, position: usize) -> usize {
        2 * self.units.len() + 1 - position
    }

    /// How many symbols agree from two different positions on.
    pub fn lcp(&mut self, first: usize, second: usize) -> usize {
        self.lcp_queries += 1;
        self.structure.lcp(first, second).expect(IN_BOUNDS)
    }

    /// How many symbols agree before two different positions.
    pub fn lcp_backwards(&mut self, first: usize, second: usize) -> usize {
        self.lcp(self.reversed(first), self.reversed(second))
    }

    /// The LMP at `centre`, by one query. It may be empty.
    pub fn lmp(&mut self, centre: usize) -> Palindrome {
        if A::COMPLEMENTARY && centre % 2 == 1 {
            return Palindrome::NONE;
        }
        let middle = Palindrome { centre, len: centre % 2 };
        middle.grown(self.lcp(middle.end(), self.reversed(middle.start())))
    }
}
