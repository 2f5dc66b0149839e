//! Both structures against naive comparison, and their costs by operation counts.

use palindex_testkit::strings::Shape;
use palindex_testkit::{Pairing, Rng};

use super::*;
use crate::tally::{self, Operation};

fn naive(text: &[u32], first: usize, second: usize) -> usize {
    text[first..].iter().zip(&text[second..]).take_while(|(a, b)| a == b).count()
}

/// Symbols that differ only in their high bits, and the extremes.
fn symbol(ascii: u8) -> u32 {
    [u32::MAX, 0, 1 << 31, 1 << 20].get(usize::from(ascii - b'a')).copied().unwrap_or(ascii.into())
}

fn generate(shape: Shape, len: usize, rng: &mut Rng) -> Vec<u32> {
    shape.generate(len, Pairing::Equal, rng).into_iter().map(symbol).collect()
}

/// Two positions whose distance is often a period of the shapes.
fn draw_positions(len: usize, rng: &mut Rng) -> (usize, usize) {
    let first = rng.usize(..=len);
    let distance =
        [0, 1, 2, 10, 170, 64, 1024, 13, 144, 987, 6765, rng.usize(..=len)][rng.usize(..12)];
    (first, (first + distance) % (len + 1))
}

/// Substitutes at random, and takes about half of the substitutions back.
fn edit<L: DynamicLcp>(
    structure: &mut L,
    text: &mut [u32],
    undo: &mut Vec<(usize, u32)>,
    rng: &mut Rng,
) {
    let (position, written) = undo.pop_if(|_| rng.bool()).unwrap_or_else(|| {
        let position = rng.usize(..text.len());
        undo.push((position, text[position]));
        (position, symbol(rng.u8(b'a'..=b'd')))
    });
    text[position] = written;
    structure.substitute(position, written).unwrap();
}

fn compare_with_naive<L: DynamicLcp>(check: impl Fn(&L)) {
    let rng = &mut Rng::with_seed(1);
    for shape in Shape::ALL {
        for len in [1, 2, 3, 7, 64, 300, 5000] {
            let (mut text, mut undo) = (generate(shape, len, rng), Vec::new());
            let mut structure = L::new(text.clone()).unwrap();
            for _ in 0..150 {
                check(&structure);
                for _ in 0..20 {
                    let (first, second) = draw_positions(len, rng);
                    assert_eq!(
                        structure.lcp(first, second),
                        Ok(naive(&text, first, second)),
                        "{shape:?}"
                    );
                }
                edit(&mut structure, &mut text, &mut undo, rng);
            }
        }
    }
}

#[test]
fn deterministic_agrees_with_naive_comparison() {
    compare_with_naive(|structure: &Deterministic| _ = structure.check());
}

#[test]
fn karp_rabin_agrees_with_naive_comparison() {
    compare_with_naive(|_: &KarpRabin| {});
}

#[test]
fn every_pair_of_suffixes_of_every_short_binary_string() {
    const LEN: usize = 12;
    let mut text = [0; LEN];
    let mut structure = Deterministic::new(text).unwrap();
    // A Gray code reaches each string by one substitution.
    for step in 1..1usize << LEN {
        let position = step.trailing_zeros() as usize;
        text[position] ^= 1;
        structure.substitute(position, text[position]).unwrap();
        structure.check();
        for (first, second) in
            (0..=LEN).flat_map(|first| (0..=LEN).map(move |second| (first, second)))
        {
            assert_eq!(structure.lcp(first, second), Ok(naive(&text, first, second)));
        }
    }
}

fn check_bounds<L: DynamicLcp>() {
    let mut empty = L::new([0u8; 0]).unwrap();
    assert!(empty.is_empty() && empty.lcp(0, 0) == Ok(0) && empty.substitute(0, 0u8).is_err());
    let mut structure = L::new(*b"aaa").unwrap();
    for error in [
        structure.lcp(0, 4).err(),
        structure.lcp(usize::MAX, 0).err(),
        structure.substitute(3, b'b').err(),
    ] {
        assert!(matches!(error, Some(Error::OutOfBounds { len: 3, .. })));
    }
    assert_eq!(structure.lcp(1, 0), Ok(2));
}

#[test]
fn bad_positions_are_refused() {
    check_bounds::<Deterministic>();
    check_bounds::<KarpRabin>();
    let too_long = Deterministic::new(std::iter::repeat_n(0u8, usize::MAX));
    assert!(matches!(too_long, Err(Error::TooLong { .. })));
}

fn check_costs<L: DynamicLcp>() {
    const LOG: usize = 17;
    let rng = &mut Rng::with_seed(2);
    let mut longest = 0;
    for shape in Shape::ALL {
        let (mut text, mut undo) = (generate(shape, 1 << LOG, rng), Vec::new());
        let mut structure = L::new(text.clone()).unwrap();
        tally::take(Operation::Name);
        for _ in 0..300 {
            let (first, second) = draw_positions(text.len(), rng);
            longest = longest.max(structure.lcp(first, second).unwrap());
            let steps = tally::take(Operation::Probe) + tally::take(Operation::Symbol);
            edit(&mut structure, &mut text, &mut undo, rng);
            let names = tally::take(Operation::Name);
            assert!(
                steps <= 15 * LOG && names <= 15 * LOG,
                "{shape:?}: {steps} steps, {names} names"
            );
        }
    }
    assert!(longest > 50_000);
}

#[test]
fn long_matches_and_edits_take_logarithmic_work() {
    check_costs::<Deterministic>();
    check_costs::<KarpRabin>();
}

#[test]
fn names_are_reused_so_memory_stays_bounded() {
    const LEN: usize = 200;
    let rng = &mut Rng::with_seed(3);
    let mut structure = Deterministic::new([0u8; LEN]).unwrap();
    for _ in 0..100_000 {
        structure.substitute(rng.usize(..LEN), rng.u32(..)).unwrap();
    }
    assert!(structure.check() <= LEN);
}
