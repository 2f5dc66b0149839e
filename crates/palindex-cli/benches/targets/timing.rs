//! Clocks and one-symbol edits. Times are in seconds.

use std::hint::black_box;
use std::ops::Range;
use std::time::Instant;

use palindex::{Alphabet, Bytes, Dna, Index, Text};
use palindex_testkit::Pairing;
use palindex_testkit::manacher::Manacher;

/// An alphabet that takes ASCII.
pub trait Timed: Alphabet<Slice: AsRef<Self::Slice>> {
    const NAME: &str;
    const PAIRING: Pairing = Pairing::Equal;

    fn spell(ascii: &[u8]) -> &Self::Slice;
}

impl Timed for Dna {
    const NAME: &str = "dna";
    const PAIRING: Pairing = Pairing::Complement;

    fn spell(ascii: &[u8]) -> &[u8] {
        ascii
    }
}

impl Timed for Bytes {
    const NAME: &str = "bytes";

    fn spell(ascii: &[u8]) -> &[u8] {
        ascii
    }
}

impl Timed for Text {
    const NAME: &str = "text";

    fn spell(ascii: &[u8]) -> &str {
        str::from_utf8(ascii).unwrap()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Substitution,
    Insertion,
    Deletion,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Substitution, Self::Insertion, Self::Deletion];

    pub fn name(self) -> &'static str {
        ["substitutions", "insertions", "deletions"][self as usize]
    }

    pub fn inverse(self) -> Self {
        [Self::Substitution, Self::Deletion, Self::Insertion][self as usize]
    }
}

#[derive(Clone, Copy)]
pub struct Edit {
    pub kind: Kind,
    pub position: usize,
    pub symbol: u8,
}

impl Edit {
    pub fn removed(&self) -> Range<usize> {
        self.position..self.position + usize::from(self.kind != Kind::Insertion)
    }

    pub fn added(&self) -> &[u8] {
        if self.kind == Kind::Deletion { &[] } else { std::slice::from_ref(&self.symbol) }
    }

    /// Makes the edit and asks for the longest palindrome.
    pub fn apply<A: Timed>(&self, index: &mut Index<A>) {
        index.replace(self.removed(), A::spell(self.added())).unwrap();
        black_box(index.longest());
    }
}

pub fn time<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// The fastest of three runs.
pub fn best_of_three<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    (0..3).map(|_| time(&mut work)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

/// One rerun, without encoding the text or allocating, and its answer.
pub fn manacher(text: &[u8], pairing: Pairing) -> (f64, Option<Range<usize>>) {
    let mut manacher = Manacher::new(text, pairing);
    best_of_three(|| black_box(&mut manacher).longest())
}

/// The time of each edit, which includes one reading of the clock.
pub fn time_each<A: Timed>(index: &mut Index<A>, edits: &[Edit]) -> Vec<f64> {
    edits.iter().map(|edit| time(|| edit.apply(index)).0).collect()
}

pub fn mean(times: &[f64]) -> f64 {
    times.iter().sum::<f64>() / times.len() as f64
}

pub fn median(times: Vec<f64>) -> f64 {
    percentiles(times)[0]
}

/// The median and the 99.9th percentile.
pub fn percentiles(mut times: Vec<f64>) -> [f64; 2] {
    times.sort_by(f64::total_cmp);
    [500, 999].map(|per_mille| times[times.len() * per_mille / 1000])
}
