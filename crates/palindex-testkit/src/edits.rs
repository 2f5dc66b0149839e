//! Random edits that break long palindromes and restore them.

use std::ops::Range;

use crate::{Pairing, Rng, strings};

/// A text and the means to take its edits back.
pub struct Editor {
    /// The text after the edits so far.
    pub text: Vec<u8>,
    pairing: Pairing,
    inverses: Vec<(Range<usize>, Vec<u8>)>,
}

impl Editor {
    /// Starts from `text`.
    pub fn new(text: Vec<u8>, pairing: Pairing) -> Self {
        Self { text, pairing, inverses: Vec::new() }
    }

    /// Makes an edit, and returns the range that it replaced and what it put there.
    pub fn edit(&mut self, rng: &mut Rng) -> (Range<usize>, Vec<u8>) {
        let undone = self.inverses.pop_if(|_| rng.usize(..100) < 48);
        let is_new = undone.is_none();
        let (range, symbols) = undone.unwrap_or_else(|| self.draw(rng));
        let removed = self.text.splice(range.clone(), symbols.iter().copied()).collect();
        if is_new {
            self.inverses.push((range.start..range.start + symbols.len(), removed));
        }
        (range, symbols)
    }

    fn draw(&self, rng: &mut Rng) -> (Range<usize>, Vec<u8>) {
        let len = self.text.len();
        let start = match rng.usize(..12) {
            0 => rng.usize(..=len.min(3)),
            1 => len - rng.usize(..=len.min(3)),
            2 => len / 2,
            _ => rng.usize(..=len),
        };
        let most = [1, 1, 1, 2, 4, 70, len / 3 + 1][rng.usize(..7)];
        let count = rng.usize(1..=most);
        let (removed, added) =
            [(count, count), (0, count), (count, 0), (count, rng.usize(..=most))][rng.usize(..4)];
        let end = len.min(start + removed);
        let before = &self.text[start.saturating_sub(added)..start];
        let symbols = match (rng.usize(..5), self.pairing) {
            (0, _) => before.to_vec(),
            (1, _) => strings::mirror(before, self.pairing),
            (2, Pairing::Complement) => strings::random(1, b"Nnatu-R", rng).repeat(added),
            (2, Pairing::Equal) => strings::random(1, b"ab\0", rng).repeat(added),
            _ => strings::random(added, strings::symbols(self.pairing), rng),
        };
        (start..end, symbols)
    }
}
