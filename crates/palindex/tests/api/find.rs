use palindex::{Bytes, Dna, Search, Sequence, Text};
use palindex_testkit::hits::Options;
use palindex_testkit::strings::{self, Shape};
use palindex_testkit::{Pairing, Rng};

use crate::model::Modelled;
use crate::searches::{check, search};

/// The start, end, arm and mismatches of each hit.
fn hits(search: Search<Dna>, bases: &str) -> Vec<[usize; 4]> {
    let hits = search.hits(&Sequence::new(bases).unwrap());
    hits.map(|hit| [hit.start(), hit.end(), hit.arm(), hit.mismatches()]).collect()
}

#[test]
fn a_mismatch_never_ends_an_arm() {
    let search = Search::new().min_arm(5).max_gap(8).mismatches(2);
    assert_eq!(hits(search, "nnGGCACnnGTGCCnn"), [[2, 14, 5, 0]]);
    assert_eq!(hits(search, "AnGGCACnnGTGCCnT"), [[0, 16, 7, 1]]);
}

#[test]
fn the_loop_uses_none_of_the_budget() {
    let search = Search::new().min_arm(6).max_gap(20).mismatches(1);
    assert_eq!(hits(search, "GGCnACnnnnnnnnnnGTnGCC"), [[0, 22, 6, 1]]);
}

#[test]
fn a_centre_may_have_several_hits_and_they_may_overlap() {
    let search = Search::new().min_arm(5).max_gap(8).mismatches(1);
    assert_eq!(hits(search, "GGnCAnACGTnTGnCC"), [[0, 16, 5, 1], [3, 13, 5, 1]]);
}

#[test]
fn a_stretch_that_could_grow_inwards_is_no_hit_whatever_the_least_gap() {
    assert_eq!(hits(Search::new().min_arm(3).min_gap(2).max_gap(4), "GGCACGTGCC"), [[0; 4]; 0]);
}

#[test]
fn options_of_any_size_are_taken() {
    let all = Search::new().min_arm(0).max_gap(usize::MAX).mismatches(usize::MAX).circular(true);
    let all = all.skip_tandem(usize::MAX).skip_nested(true).threads(usize::MAX);
    assert_eq!(hits(all, "AT"), [[0, 2, 1, 0], [1, 3, 1, 0]]);
    for none in [all.min_arm(usize::MAX), all.min_gap(usize::MAX), all.max_arm(0)] {
        assert!(hits(none, "GAATTC").is_empty());
    }
    assert!(hits(all, "").is_empty());
}

/// Random text with stems of every size planted all over it, both ends included.
fn planted(len: usize, options: &Options, rng: &mut Rng) -> Vec<u8> {
    let symbols = strings::symbols(options.pairing);
    let mut text = strings::random(len, symbols, rng);
    for place in 0..40 {
        let arm = options.min_arm + (rng.usize(..len / 4) >> rng.usize(..12));
        let span = 2 * arm + rng.usize(..=options.max_gap + 1);
        let start = [rng.usize(..len - span), 0, len - span][(place + 1usize).saturating_sub(38)];
        let mut right = strings::mirror(&text[start..][..arm], options.pairing);
        (0..rng.usize(..options.mismatches + 2)).for_each(|_| right[rng.usize(..arm)] = b'N');
        text[start + span - arm..][..arm].copy_from_slice(&right);
    }
    text
}

fn planted_stems<A: Modelled>() {
    let rng = &mut Rng::with_seed(31);
    for (len, min_arm, max_gap, mismatches) in [
        (300_000, 10, 1, 0),
        (40_000, 8, 30, 2),
        (8000, 7, 1000, 0),
        (20_000, 40, 9, 10),
        (9000, 150, 4, 50),
    ] {
        let mut options = Options::new(A::PAIRING, min_arm, max_gap, mismatches);
        options.circular = rng.bool();
        let text = planted(len, &options, rng);
        assert!(check(&text, &options, &search::<A>(&options).threads(rng.usize(1..4))) > 5);
    }
}

#[test]
fn planted_stems_in_each_alphabet() {
    planted_stems::<Dna>();
    planted_stems::<Text>();
    planted_stems::<Bytes>();
}

#[test]
fn a_gap_of_ten_thousand() {
    let options = Options::new(Pairing::Complement, 12, 10_000, 1);
    let mut text = strings::random(10_030, b"ACGT", &mut Rng::with_seed(32));
    let right = strings::mirror(&text[..15], Pairing::Complement);
    text[10_015..].copy_from_slice(&right);
    check(&text, &options, &search::<Dna>(&options).threads(2));
    let first = search::<Dna>(&options).hits(&Sequence::new(&text).unwrap()).next().unwrap();
    assert_eq!(first.start()..first.end(), 0..10_030);
}

#[test]
fn periodic_strings_with_arms_of_thousands() {
    let rng = &mut Rng::with_seed(33);
    for shape in Shape::ALL {
        let mut text = shape.generate(8000, Pairing::Complement, rng);
        text[rng.usize(..600)] = b'G';
        let skip_tandem = 2 * usize::from(rng.bool());
        let options = Options { skip_tandem, ..Options::new(Pairing::Complement, 10, 6, 2) };
        check(&text, &options, &search::<Dna>(&options));
    }
}
