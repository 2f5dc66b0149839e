//! The text about some centres, copied out with padding and split into bit planes.

use std::ops::Range;

use super::Search;
use super::view::View;
use crate::Alphabet;
use crate::simd::{self, LANES, SPARE_WORDS, complement};

/// A copy of some text, padded past the text's ends. The sieve may pair the padding, but the exact
/// check never does.
pub struct Window<A: Alphabet> {
    /// Position p of the view is at `p + margin - first_middle`.
    pub units: Vec<A::Unit>,
    pub margin: usize,
    /// The planes of what each symbol is, then those of what it pairs with.
    planes: Vec<u64>,
    sets: Vec<u8>,
}

impl<A: Alphabet> Window<A> {
    pub fn new() -> Self {
        Self { units: Vec::new(), margin: 0, planes: Vec::new(), sets: Vec::new() }
    }

    /// Copies `middles` and at least `margin` symbols on each side.
    pub fn load(&mut self, view: &View<A>, middles: &Range<usize>, margin: usize) {
        let len = (middles.len() + 2 * margin).next_multiple_of(LANES);
        // Padding with a symbol of the text needs no extra plane.
        let padding = view.unit(middles.start);
        self.margin = margin;
        self.units.clear();
        self.units.resize(margin.saturating_sub(middles.start), padding);
        view.read(middles.start.saturating_sub(margin)..middles.end + margin, &mut self.units);
        self.units.resize(len, padding);
    }

    /// Makes the planes of what was loaded.
    pub fn split(&mut self, search: &Search<A>) {
        self.planes.clear();
        if search.pairing.is_loose::<A>() {
            self.split_sets(search);
        } else {
            self.split_keys(search);
        }
        self.planes.extend([0; SPARE_WORDS]);
    }

    /// Returns the planes, the number of words in all the planes of one arm, and the number in one
    /// plane.
    pub fn planes(&self) -> (&[u64], usize, usize) {
        (&self.planes, (self.planes.len() - SPARE_WORDS) / 2, self.units.len() / LANES)
    }

    fn split_sets(&mut self, search: &Search<A>) {
        let sets = search.pairing.sets();
        self.sets.clear();
        self.sets.extend(self.units.iter().map(|&unit| sets[usize::from(unit.into() as u8)]));
        simd::split(search.level, &self.sets, u8::MAX.into(), &mut self.planes);
    }

    /// Makes the planes for strict pairing. Only the bits in which symbols differ get a plane.
    fn split_keys(&mut self, search: &Search<A>) {
        let first = self.units[0];
        let varying =
            self.units.iter().fold(A::Unit::default(), |bits, &unit| bits | (unit ^ first));
        if !A::COMPLEMENTARY {
            simd::split(search.level, &self.units, varying.into(), &mut self.planes);
            return self.planes.extend_from_within(..);
        }
        let (base_bits, words) = (u32::from(complement::KEY_SUM), self.units.len() / LANES);
        let unpaired_bit = (varying | first).into() & u32::from(complement::UNPAIRED);
        simd::split(search.level, &self.units, base_bits | unpaired_bit, &mut self.planes);
        let mut side = self.planes.len();
        if unpaired_bit != 0 {
            // One plane fails an unpaired symbol on the left, and another one on the right.
            side += words;
            self.planes.resize(side, 0);
        }
        self.planes.resize(2 * side, 0);
        let (left, right) = self.planes.split_at_mut(side);
        right.iter_mut().zip(&left[..2 * words]).for_each(|(mate, key)| *mate = !key);
        if unpaired_bit != 0 {
            right[3 * words..].copy_from_slice(&left[2 * words..3 * words]);
        }
    }
}
