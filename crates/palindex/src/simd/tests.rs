//! Each kernel against a plain loop, on every back end that this machine can run.

use palindex_testkit::Rng;

use super::*;
use crate::alphabet::Coding;
use crate::{Bytes, Dna, Text};

/// Units that pair often, with some that differ only in their high bits.
fn random_units<A: Stored>(len: usize, pool: &[A::Unit], rng: &mut Rng) -> Vec<A::Unit> {
    let period = rng.usize(1..4);
    let unit: Vec<_> = (0..period).map(|_| pool[rng.usize(..pool.len())]).collect();
    let noise = rng.usize(2..200);
    (0..len)
        .map(|at| {
            if rng.usize(..noise) == 0 { pool[rng.usize(..pool.len())] } else { unit[at % period] }
        })
        .collect()
}

fn check_mirror<A: Stored>(level: Level, pool: &[A::Unit], rng: &mut Rng) {
    let len = rng.usize(..300);
    let units = random_units::<A>(2 * len, pool, rng);
    let (left, right) = units.split_at(len);
    let expected = (0..len).take_while(|&at| pairs::<A>(left[len - 1 - at], right[at])).count();
    assert_eq!(matching_pairs::<A>(level, left, right), expected);
}

fn check_centres<A: Stored>(level: Level, pool: &[A::Unit], rng: &mut Rng) {
    let window: [_; WINDOW] = random_units::<A>(WINDOW, pool, rng).try_into().unwrap();
    let text = if rng.bool() { 0..WINDOW } else { rng.usize(..60)..rng.usize(60..=WINDOW) };
    let limit = Survivors { radius: rng.usize(..MARGIN), lanes: rng.u64(1..) };
    let found = fearless_simd::dispatch!(level, simd => survivors::<A, _>(simd, &window, text.clone(), [limit; 2]));
    for (odd, found) in found.into_iter().enumerate().take(if A::COMPLEMENTARY { 1 } else { 2 }) {
        let radius_at = |lane: usize| {
            let outwards =
                (0..limit.radius).map(|at| (MARGIN + lane - 1 - at, MARGIN + lane + odd + at));
            let inside =
                outwards.take_while(|&(left, right)| text.start <= left && right < text.end);
            inside.take_while(|&(left, right)| pairs::<A>(window[left], window[right])).count()
        };
        let asked = || (0..LANES).filter(|lane| limit.lanes >> lane & 1 == 1);
        let radius = asked().map(radius_at).max().unwrap();
        let lanes = asked().filter(|&lane| radius_at(lane) == radius).map(|lane| 1 << lane).sum();
        assert_eq!(found, Survivors { radius, lanes });
    }
}

fn for_each_backend(check: impl Fn(Level, &mut Rng)) {
    for level in levels() {
        let mut rng = Rng::with_seed(2);
        (0..2000).for_each(|_| check(level, &mut rng));
    }
}

const BASES: [u8; 6] = [0x00, 0x10, 0x03, 0x33, 0x01, 0x04];
const BYTES: [u8; 3] = [0, 0x80, 0xff];
const CHARS: [u32; 3] = [0x61, 0x1_0061, 0x10_ffff];

#[test]
fn mirror_kernel_counts_matching_pairs() {
    for_each_backend(|level, rng| {
        check_mirror::<Dna>(level, &BASES, rng);
        check_mirror::<Bytes>(level, &BYTES, rng);
        check_mirror::<Text>(level, &CHARS, rng);
    });
}

#[test]
fn centres_kernel_keeps_the_longest() {
    for_each_backend(|level, rng| {
        check_centres::<Dna>(level, &BASES, rng);
        check_centres::<Bytes>(level, &BYTES, rng);
        check_centres::<Text>(level, &CHARS, rng);
    });
}

#[test]
fn dot_kernel_is_exact() {
    let mut rng = Rng::with_seed(3);
    let random: Vec<u64> = (0..TABLE_BYTES).map(|_| rng.u64(..1 << 61)).collect();
    let largest_limbs = vec![0x1fff_7fff_7fff_7fff; TABLE_BYTES];
    let smallest_limbs = vec![0x1000_7fff_7fff_8000; TABLE_BYTES];
    for plain in [random, largest_limbs, smallest_limbs] {
        let weights = Weights::new(|offset| plain[offset]);
        for_each_backend(|level, rng| {
            let mut bytes = [0xff; TABLE_BYTES];
            let mut range = 0..TABLE_BYTES;
            if rng.usize(..10) > 0 {
                rng.fill(&mut bytes);
                range.start = rng.usize(..TABLE_BYTES);
                range.end = rng.usize(range.start..=TABLE_BYTES);
            }
            let expected = |value: fn(u8) -> u32| -> u128 {
                range.clone().map(|at| u128::from(plain[at]) * u128::from(value(bytes[at]))).sum()
            };
            assert_eq!(
                weights.dot::<Bytes, false>(level, &bytes, range.clone()),
                expected(u32::from)
            );
            assert_eq!(
                weights.dot::<Dna, false>(level, &bytes, range.clone()),
                expected(key::<Dna>)
            );
            assert_eq!(
                weights.dot::<Dna, true>(level, &bytes, range.clone()),
                expected(mate::<Dna>)
            );
        });
    }
}

#[test]
fn common_bases_are_encoded_as_the_table_has_them() {
    let one_by_one = |text: &[u8]| {
        let mut units = Vec::new();
        text.chunks(1).for_each(|base| Dna::encode(base, &mut units).unwrap());
        units
    };
    for (level, byte) in
        levels().into_iter().flat_map(|level| (0..=255).map(move |byte| (level, byte)))
    {
        let mut text = b"ACGTNacgtn".repeat(20);
        text[150] = byte;
        let mut units = Vec::new();
        let done = text.len() - encode_common(level, &text, &mut units).len();
        assert_eq!(units, one_by_one(&text[..done]));
        assert!(done >= 128 && (done > 150) == b"ACGTNacgtn".contains(&byte));
    }
}
