//! Manacher's algorithm, tight enough to be a fair baseline: no separators, 32-bit radii, a
//! buffer that is reused, and only even centres for DNA.

use std::ops::Range;

use crate::Pairing;

/// A text prepared for any number of runs.
pub struct Manacher {
    pairing: Pairing,
    /// For DNA, codes that add up to 3 exactly when their bases pair.
    codes: Vec<u8>,
    radii: Vec<u32>,
}

impl Manacher {
    /// `text` must be shorter than 2^32.
    pub fn new(text: &[u8], pairing: Pairing) -> Self {
        let code = |&symbol: &u8| match (pairing, symbol.to_ascii_uppercase()) {
            (Pairing::Equal, _) => symbol,
            (_, b'A') => 0,
            (_, b'C') => 1,
            (_, b'G') => 2,
            (_, b'T' | b'U') => 3,
            _ => 4,
        };
        Self { pairing, codes: text.iter().map(code).collect(), radii: vec![0; text.len()] }
    }

    /// The leftmost of the longest palindromes.
    pub fn longest(&mut self) -> Option<Range<usize>> {
        let even = self.even_pass();
        let odd = if self.pairing == Pairing::Equal { self.pass::<1>(|a, b| a == b) } else { 0..0 };
        Some(if odd.len() > even.len() { odd } else { even }).filter(|range| !range.is_empty())
    }

    /// The length of the maximal palindrome at each centre.
    pub fn lengths(&mut self) -> Vec<usize> {
        let mut lengths = vec![0; 2 * self.codes.len() + 1];
        let mut record = |radii: &[u32], odd: usize| {
            for (position, &radius) in radii.iter().enumerate() {
                lengths[2 * position + odd] = 2 * radius as usize + odd;
            }
        };
        self.even_pass();
        record(&self.radii, 0);
        if self.pairing == Pairing::Equal {
            self.pass::<1>(|a, b| a == b);
            record(&self.radii, 1);
        }
        lengths
    }

    fn even_pass(&mut self) -> Range<usize> {
        match self.pairing {
            Pairing::Equal => self.pass::<0>(|a, b| a == b),
            Pairing::Complement => self.pass::<0>(|a, b| a + b == 3),
        }
    }

    /// Fills in the radii of the centres before each position, or with `ODD` on it.
    fn pass<const ODD: usize>(&mut self, pairs: impl Fn(u8, u8) -> bool) -> Range<usize> {
        let (codes, radii) = (&self.codes[..], &mut self.radii[..self.codes.len()]);
        let (mut cover, mut cover_end, mut longest) = (0, 0, 0..0);
        for position in 0..codes.len() {
            let right = position + ODD;
            let mut radius = 0;
            if right < cover_end {
                radius = radii[2 * cover - position] as usize;
                if radius < cover_end - right {
                    radii[position] = radius as u32;
                    continue;
                }
                radius = cover_end - right;
            }
            let room = position.min(codes.len() - right);
            while radius < room && pairs(codes[position - radius - 1], codes[right + radius]) {
                radius += 1;
            }
            radii[position] = radius as u32;
            (cover, cover_end) = (position, right + radius);
            if 2 * radius + ODD > longest.end - longest.start {
                longest = position - radius..cover_end;
            }
        }
        longest
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::strings::Shape;
    use crate::{Rng, oracle};

    #[test]
    fn agrees_with_brute_force() {
        let mut rng = Rng::with_seed(1);
        for pairing in [Pairing::Equal, Pairing::Complement] {
            for (shape, len) in
                Shape::ALL.into_iter().flat_map(|shape| (0..120).map(move |len| (shape, len)))
            {
                let text = shape.generate(len, pairing, &mut rng);
                let (mut manacher, expected) =
                    (Manacher::new(&text, pairing), oracle::lengths(&text, pairing));
                assert_eq!(manacher.lengths(), expected, "{}", text.escape_ascii());
                assert_eq!(manacher.longest(), oracle::longest(&expected));
            }
        }
    }
}
