//! Random edits that break long palindromes and restore them.

use std::fmt;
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

/// A range of a text of `len` symbols, which is often empty or short, or reaches an end.
pub fn stretch(len: usize, rng: &mut Rng) -> Range<usize> {
    let mut place =
        || [0, len, len / 2].get(rng.usize(..9)).copied().unwrap_or_else(|| rng.usize(..=len));
    let (one, other) = (place(), place());
    let start = one.min(other);
    start..one.max(other).min(start + [rng.usize(..70), len, len, len][rng.usize(..4)])
}

/// An edit of a whole range, made on a plain string. It is displayed as its line of a script.
#[derive(Clone, Debug)]
pub enum Rearrangement {
    /// Removes the range.
    Delete(Range<usize>),
    /// Turns it round.
    Invert(Range<usize>),
    /// Puts it before what was at the position.
    Move(Range<usize>, usize),
    /// Inserts a copy before the position.
    Copy(Range<usize>, usize),
    /// Inserts a copy that is turned round.
    CopyInverted(Range<usize>, usize),
}

impl Rearrangement {
    /// One that fits a text of `len` symbols. Copies often land beside their originals, which makes
    /// runs and palindromes.
    pub fn random(len: usize, rng: &mut Rng) -> Self {
        let range = stretch(len, rng);
        let outside =
            if rng.bool() { rng.usize(..=range.start) } else { rng.usize(range.end..=len) };
        let position = [range.start, range.end, rng.usize(..=len)][rng.usize(..3)];
        match rng.usize(..5) {
            0 => Self::Delete(range),
            1 => Self::Invert(range),
            2 => Self::Move(range, outside),
            3 => Self::Copy(range, position),
            _ => Self::CopyInverted(range, position),
        }
    }

    /// Makes it in `text`. In DNA, it knows only upper-case A, C, G, T and N.
    pub fn apply(&self, text: &mut Vec<u8>, pairing: Pairing) {
        let turned = |range: &Range<usize>| strings::mirror(&text[range.clone()], pairing);
        let (replaced, symbols) = match *self {
            Self::Delete(ref range) => (range.clone(), Vec::new()),
            Self::Invert(ref range) => (range.clone(), turned(range)),
            Self::Copy(ref range, to) => (to..to, text[range.clone()].to_vec()),
            Self::CopyInverted(ref range, to) => (to..to, turned(range)),
            Self::Move(ref range, to) => {
                let to = if to > range.start { to - range.len() } else { to };
                (to..to, text.drain(range.clone()).collect())
            }
        };
        text.splice(replaced, symbols);
    }
}

impl fmt::Display for Rearrangement {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Delete(range) => write!(formatter, "del {} {}", range.start, range.len()),
            Self::Invert(Range { start, end }) => write!(formatter, "inv {start} {end}"),
            Self::Move(Range { start, end }, to) => write!(formatter, "move {start} {end} {to}"),
            Self::Copy(Range { start, end }, to) => write!(formatter, "copy {start} {end} {to}"),
            Self::CopyInverted(Range { start, end }, to) => {
                write!(formatter, "copy {start} {end} {to} inv")
            }
        }
    }
}
