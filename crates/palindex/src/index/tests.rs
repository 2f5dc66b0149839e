//! The index with tiny nodes, in which any palindrome of more than a few symbols is stored as a
//! long one and measured by fingerprints. The invariants are checked after every edit.

use palindex_testkit::edits::Rearrangement;
use palindex_testkit::manacher::Manacher;
use palindex_testkit::strings::{self, Shape};
use palindex_testkit::{Rng, oracle};

use super::*;
use crate::model::{self, Modelled};
use crate::tally::{self, Operation};
use crate::{Bytes, Dna, Hairpins, Search, Text, simd};

fn check_invariants<A: Alphabet>(index: &Index<A>, lengths: &[usize]) {
    index.rope.check(lengths);
    index.long.check(lengths);
    assert!(index.is_certain() || !index.long.compares_symbols);
    if let Some(twin) = index.twin.get() {
        assert!(
            twin.units().eq(index.units().collect::<Vec<_>>().into_iter().rev().map(A::turned))
        );
        check_invariants(twin, &lengths.iter().rev().copied().collect::<Vec<_>>());
    }
}

fn check_by_brute_force<A: Modelled>(index: &Index<A>, text: &[u8], rng: &mut Rng) {
    let lengths = oracle::lengths(text, A::PAIRING);
    check_invariants(index, &lengths);
    model::check_answers(index, text, &lengths, rng);
}

/// Every one-symbol edit of every string up to `max_len`.
fn exhaust<A: Modelled>(symbols: &[u8], max_len: u32) {
    let rng = &mut Rng::with_seed(4);
    for text in strings::all(symbols, max_len) {
        let index = Index::<A>::new(A::spell(&text)).unwrap();
        let ranges = (0..=text.len()).flat_map(|at| [at..at, at..at + 1]);
        for range in ranges.filter(|range| range.end <= text.len()) {
            for written in symbols.chunks(1).chain([&[][..]]) {
                let edited_text = [&text[..range.start], written, &text[range.end..]].concat();
                let mut edited = index.clone();
                edited.replace(range.clone(), A::spell(written)).unwrap();
                check_by_brute_force(&edited, &edited_text, rng);
            }
        }
    }
}

#[test]
fn every_edit_of_every_short_binary_string() {
    exhaust::<Text>(b"ab", 11);
}

#[test]
fn every_edit_of_every_short_dna_string() {
    exhaust::<Dna>(b"AT", 11);
    exhaust::<Dna>(b"ACGTN", 5);
}

fn edit_every_shape<A: Modelled>() {
    for (seed, level) in (0..).zip(simd::levels()) {
        let (base, rng) = (Base::seeded(seed, level), &mut Rng::with_seed(seed));
        for shape in Shape::ALL {
            for len in [20, 45, 130, 400, 1500] {
                let text = shape.generate(len, A::PAIRING, rng);
                let index =
                    Index::<A>::empty(base.clone()).filled(A::spell(&text).as_ref()).unwrap();
                model::check_random_edits(index, text, 100, rng, check_invariants);
            }
        }
    }
}

#[test]
fn random_edits_of_dna_on_every_backend() {
    edit_every_shape::<Dna>();
}

#[test]
fn random_edits_of_text_on_every_backend() {
    edit_every_shape::<Text>();
}

#[test]
fn random_edits_of_bytes_on_every_backend() {
    edit_every_shape::<Bytes>();
}

#[test]
fn grows_from_nothing_and_shrinks_to_nothing_at_either_end() {
    let rng = &mut Rng::with_seed(5);
    for shape in Shape::ALL {
        let text = shape.generate(300, Bytes::PAIRING, rng);
        let (mut index, mut held) = (Index::<Bytes>::default(), 150..150);
        while held.len() < text.len() {
            if held.end == text.len() || (held.start > 0 && rng.bool()) {
                held.start -= 1;
                index.insert(0, Bytes::spell(&text[held.start..][..1])).unwrap();
            } else {
                index.insert(index.len(), Bytes::spell(&text[held.end..][..1])).unwrap();
                held.end += 1;
            }
            check_by_brute_force(&index, &text[held.clone()], rng);
        }
        while !held.is_empty() {
            let (position, _) =
                if rng.bool() { (0, held.next()) } else { (index.len() - 1, held.next_back()) };
            index.delete(position..=position).unwrap();
            check_by_brute_force(&index, &text[held.clone()], rng);
        }
        assert_eq!(index.longest(), None);
    }
}

#[test]
fn every_inversion_and_copy_of_every_short_binary_string() {
    let rng = &mut Rng::with_seed(11);
    for text in strings::all(b"ab", 7) {
        let index = Index::<Text>::new(Text::spell(&text)).unwrap();
        for range in (0..=text.len()).flat_map(|end| (0..=end).map(move |start| start..end)) {
            for edit in [
                Rearrangement::Invert(range.clone()),
                Rearrangement::Move(range.clone(), 0),
                Rearrangement::Copy(range.clone(), range.end),
                Rearrangement::CopyInverted(range.clone(), range.end),
            ] {
                let (mut index, mut text) = (index.clone(), text.clone());
                edit.apply(&mut text, Text::PAIRING);
                model::rearrange(&mut index, edit);
                check_by_brute_force(&index, &text, rng);
            }
        }
    }
}

fn rearrange_every_shape<A: Modelled>(seed: u64) {
    let rng = &mut Rng::with_seed(seed);
    for shape in Shape::ALL {
        for len in [12, 45, 130, 400, 1500] {
            let text = shape.generate(len, A::PAIRING, rng);
            for build in [Index::<A>::new, Index::certain] {
                let index = build(A::spell(&text)).unwrap();
                model::check_random_rearrangements(index, text.clone(), 60, rng, check_invariants);
            }
        }
    }
}

#[test]
fn random_rearrangements_in_every_alphabet() {
    rearrange_every_shape::<Dna>(12);
    rearrange_every_shape::<Text>(13);
    rearrange_every_shape::<Bytes>(14);
}

#[test]
fn a_certain_index_compares_no_fingerprints() {
    let rng = &mut Rng::with_seed(15);
    for shape in Shape::ALL {
        let text = shape.generate(800, Dna::PAIRING, rng);
        tally::take(Operation::Probe);
        let mut index = Index::<Dna>::certain(&text).unwrap();
        model::check_random_edits(index.clone(), text, 150, rng, check_invariants);
        for _ in 0..30 {
            let edit = Rearrangement::random(index.len(), rng);
            model::rearrange(&mut index, edit);
        }
        assert_eq!(tally::take(Operation::Probe), 0, "{shape:?}");
    }
}

/// With tiny sizes, only a text with no palindrome at all pauses its fingerprints.
fn paused(rng: &mut Rng) -> (Index<Dna>, Vec<u8>) {
    let mut text = strings::random(300, b"AC", rng);
    let mut index = Index::<Dna>::new(&text).unwrap();
    let mut edit =
        || (rng.usize(..250), rng.usize(..2), strings::random(rng.usize(..2), b"AC", rng));
    let edits: Vec<_> =
        (0..60).map(|_| edit()).map(|(at, removed, added)| (at..at + removed, added)).collect();
    index.replace_all(&edits).unwrap();
    edits.into_iter().for_each(|(range, added)| _ = text.splice(range, added));
    assert!(index.rope.base().is_paused);
    (index, text)
}

#[test]
fn paused_fingerprints_are_never_used() {
    let rng = &mut Rng::with_seed(20);
    for _ in 0..100 {
        let (index, text) = paused(rng);
        model::check_random_edits(index.clone(), text.clone(), 20, rng, check_invariants);
        model::check_random_rearrangements(index.clone(), text.clone(), 10, rng, check_invariants);

        let mirror = strings::mirror(&text, Dna::PAIRING);
        let mut other = Index::<Dna>::new(&mirror).unwrap();
        other.append(&index).unwrap();
        check_by_brute_force(&other, &[&mirror[..], &text].concat(), rng);
        let mut hairpins = Hairpins::new(&Search::new().min_arm(100).max_gap(1), index.clone());
        assert!(!hairpins.index().rope.base().is_paused);
        assert_eq!(hairpins.insert(0, &mirror).unwrap().added[0].arm(), text.len());

        let mut whole = index;
        whole.insert(0, &mirror).unwrap();
        assert!(!whole.rope.base().is_paused && whole.ever_announced.is_none());
    }
}

const OPERATIONS: [Operation; 4] =
    [Operation::Query, Operation::Family, Operation::Probe, Operation::Symbol];

/// The greatest count of each operation in any one edit, while palindromes are broken and restored.
fn worst_counts<A: Modelled>(shape: Shape, len: usize) -> [usize; 4] {
    let rng = &mut Rng::with_seed(6);
    let text = shape.generate(len, A::PAIRING, rng);
    let mut index = Index::<A>::new(A::spell(&text)).unwrap();
    let mut worst = [0; 4];
    for _ in 0..500 {
        let at = rng.usize(..len);
        let (removed, added) = [(1, 1), (0, 1), (1, 0)][rng.usize(..3)];
        let symbols = strings::random(added, strings::symbols(A::PAIRING), rng);
        for (range, written) in
            [(at..at + removed, &symbols[..]), (at..at + added, &text[at..at + removed])]
        {
            let _ = OPERATIONS.map(tally::take);
            index.replace(range, A::spell(written)).unwrap();
            worst = std::array::from_fn(|kind| worst[kind].max(tally::take(OPERATIONS[kind])));
        }
    }
    worst
}

#[test]
fn work_per_edit_grows_logarithmically() {
    for shape in Shape::ALL {
        for log in [9, 13, 17] {
            for counts in
                [worst_counts::<Bytes>(shape, 1 << log), worst_counts::<Dna>(shape, 1 << log)]
            {
                let [queries, families, probes, symbols] = counts;
                let context = format!("{shape:?} at 2^{log}: {counts:?}");
                assert!(queries <= 4 * log, "{context}");
                assert!(families <= 20 * log, "{context}");
                assert!(probes <= log * log, "{context}");
                assert!(symbols <= 1000 + 10 * log, "{context}");
            }
        }
    }
}

#[test]
fn work_per_rearrangement_grows_logarithmically() {
    let rng = &mut Rng::with_seed(16);
    for (shape, log) in Shape::ALL.into_iter().flat_map(|shape| [9, 13, 17].map(|log| (shape, log)))
    {
        let text = shape.generate(1 << log, Dna::PAIRING, rng);
        let mut original = Index::<Dna>::new(&text).unwrap();
        (0..2).for_each(|_| original.invert(..).unwrap());
        let mut worst = [0; 4];
        for step in 0..100 {
            let (mut index, edit) = (original.clone(), Rearrangement::random(text.len(), rng));
            let _ = OPERATIONS.map(tally::take);
            model::rearrange(&mut index, edit.clone());
            worst = std::array::from_fn(|kind| worst[kind].max(tally::take(OPERATIONS[kind])));
            if step % 25 == 0 {
                let mut text = text.clone();
                edit.apply(&mut text, Dna::PAIRING);
                let expected = Manacher::new(&text, Dna::PAIRING).longest();
                assert_eq!(index.longest().map(|found| found.range()), expected);
            }
        }
        let ([queries, families, probes, symbols], context) =
            (worst, format!("{shape:?} at 2^{log}: {worst:?}"));
        assert!(queries <= 30 * log && families <= 200 * log, "{context}");
        assert!(probes <= 6 * log * log && symbols <= 10_000 + 100 * log, "{context}");
    }
}

#[test]
fn the_fingerprint_path_is_taken() {
    let [queries, families, probes, _] = worst_counts::<Dna>(Shape::Fibonacci, 1000);
    assert!(queries > 0 && families > 0 && probes > 0);
}

#[test]
fn building_takes_linear_work() {
    for shape in Shape::ALL {
        let [small, large] = [1 << 11, 1 << 17].map(|len| {
            let text = shape.generate(len, Bytes::PAIRING, &mut Rng::with_seed(7));
            let _ = OPERATIONS.map(tally::take);
            Index::<Bytes>::default().insert(0, &text).unwrap();
            OPERATIONS.map(tally::take).iter().sum::<usize>() as f64 / text.len() as f64
        });
        // Work of n log n would take 17 / 11 times as much for each symbol.
        assert!(
            large <= 1.25 * small && large <= 12.0,
            "{shape:?}: {small}, then {large} a symbol"
        );
    }
}
