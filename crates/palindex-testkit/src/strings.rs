//! Strings that are full of long palindromes, and a made-up genome.

use crate::{Pairing, Rng};

/// A kind of string. Each has a form for either [`Pairing`].
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Shape {
    /// `aaaa…`, or `ATAT…`.
    Run,
    /// The Fibonacci word.
    Fibonacci,
    /// The Thue-Morse word.
    ThueMorse,
    /// The Zimin word `abacabadabacaba…`.
    Zimin,
    /// Runs of runs of runs: each level is four copies of the one below, with a separator between.
    NestedPeriods,
    /// Copies of two random palindromes, about 170 symbols together.
    TandemRepeat,
    /// A random string followed by its mirror image.
    GiantPalindrome,
    /// Four symbols at random.
    Random,
}

impl Shape {
    /// Every shape.
    pub const ALL: [Self; 8] = [
        Self::Run,
        Self::Fibonacci,
        Self::ThueMorse,
        Self::Zimin,
        Self::NestedPeriods,
        Self::TandemRepeat,
        Self::GiantPalindrome,
        Self::Random,
    ];

    /// A string of `len` ASCII symbols.
    pub fn generate(self, len: usize, pairing: Pairing, rng: &mut Rng) -> Vec<u8> {
        let mut text = match self {
            Self::Run => spell(std::iter::repeat(0), len, pairing),
            Self::Fibonacci => spell(fibonacci(len), len, pairing),
            Self::ThueMorse => spell((0..).map(|at: usize| at.count_ones() % 2), len, pairing),
            Self::Zimin => spell((1..).map(usize::trailing_zeros), len, pairing),
            Self::NestedPeriods => {
                spell((1..).map(|at: usize| at.trailing_zeros() / 2), len, pairing)
            }
            Self::TandemRepeat => {
                let lens = if len < 2000 { [4, 6] } else { [70, 100] };
                let unit = lens.map(|len| palindrome(len, pairing, rng)).concat();
                unit.repeat(len.div_ceil(unit.len()))
            }
            Self::GiantPalindrome => palindrome(len.next_multiple_of(2), pairing, rng),
            Self::Random => random(len, symbols(pairing), rng),
        };
        text.truncate(len);
        text
    }
}

/// The four symbols that random strings are made of.
pub fn symbols(pairing: Pairing) -> &'static [u8] {
    match pairing {
        Pairing::Equal => b"abcd",
        Pairing::Complement => b"ACGT",
    }
}

/// `len` of `symbols`, at random.
pub fn random(len: usize, symbols: &[u8], rng: &mut Rng) -> Vec<u8> {
    (0..len).map(|_| symbols[rng.usize(..symbols.len())]).collect()
}

/// Any shape or a short tandem repeat, with a few symbols changed, added or removed. DNA gets
/// lower case and ambiguity codes too.
pub fn damaged(len: usize, pairing: Pairing, rng: &mut Rng) -> Vec<u8> {
    let mut text = match Shape::ALL.get(rng.usize(..Shape::ALL.len() + 2)) {
        Some(shape) => shape.generate(len, pairing, rng),
        None => {
            random(rng.usize(1..6), symbols(pairing), rng).into_iter().cycle().take(len).collect()
        }
    };
    let strays: &[u8] =
        if pairing == Pairing::Equal { b"abcdA" } else { b"ACGTACGTatguNNRYSWkmbv-" };
    for _ in 0..rng.usize(..=len / 4) >> rng.usize(..4) {
        let start = rng.usize(..text.len());
        let (removed, added) = [(1, 1), (1, 1), (0, 1), (1, 0)][rng.usize(..4)];
        text.splice(start..start + removed, random(added, strays, rng));
    }
    text
}

/// Every string of up to `max_len` of `symbols`.
pub fn all(symbols: &[u8], max_len: u32) -> impl Iterator<Item = Vec<u8>> {
    let radix = symbols.len();
    let spell = move |len, number| {
        (0..len).map(|place| symbols[number / radix.pow(place) % radix]).collect()
    };
    (0..=max_len)
        .flat_map(move |len| (0..radix.pow(len)).map(move |number: usize| spell(len, number)))
}

/// The text that pairs with `text` when put after it.
pub fn mirror(text: &[u8], pairing: Pairing) -> Vec<u8> {
    let mate = |&symbol: &u8| match (pairing, symbol.to_ascii_uppercase()) {
        (Pairing::Complement, b'A') => b'T',
        (Pairing::Complement, b'C') => b'G',
        (Pairing::Complement, b'G') => b'C',
        (Pairing::Complement, b'T' | b'U') => b'A',
        _ => symbol,
    };
    text.iter().rev().map(mate).collect()
}

/// Random bases with a run of N over a twentieth of them, and a microsatellite every 5 kb or so.
pub fn genome(len: usize, rng: &mut Rng) -> Vec<u8> {
    let mut bases = random(len, b"AACGTT", rng);
    for _ in 0..len / 5000 {
        let unit = random(rng.usize(1..5), b"AACGTT", rng);
        let repeat = bases[rng.usize(..len)..].iter_mut().take(rng.usize(10..90));
        repeat.zip(unit.iter().cycle()).for_each(|(base, &repeated)| *base = repeated);
    }
    bases[len / 2..][..len / 20].fill(b'N');
    bases
}

fn palindrome(even_len: usize, pairing: Pairing, rng: &mut Rng) -> Vec<u8> {
    let half = random(even_len / 2, symbols(pairing), rng);
    [&half[..], &mirror(&half, pairing)].concat()
}

fn fibonacci(len: usize) -> impl Iterator<Item = u32> {
    let (mut word, mut previous_len) = (vec![0u8, 1], 1);
    while word.len() < len {
        let len = word.len();
        word.extend_from_within(..previous_len);
        previous_len = len;
    }
    word.into_iter().map(u32::from)
}

/// Writes each letter as a palindrome of its own, which keeps the word's palindromes.
fn spell(letters: impl Iterator<Item = u32>, len: usize, pairing: Pairing) -> Vec<u8> {
    let mut text = Vec::with_capacity(len + 8);
    for letter in letters.map(|letter| letter as usize) {
        if text.len() >= len {
            break;
        }
        match pairing {
            Pairing::Equal => text.push(b'a' + letter as u8),
            Pairing::Complement if letter < 4 => text.extend([b"AT", b"CG", b"TA", b"GC"][letter]),
            Pairing::Complement => {
                let half = [letter / 16, letter / 4, letter].map(|digit| b"ACGT"[digit % 4]);
                text.extend(half.into_iter().chain(mirror(&half, pairing)));
            }
        }
    }
    text
}
