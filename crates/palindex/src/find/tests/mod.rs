//! With tiny blocks, so that short strings cross block borders, have far blocks and evict them.

mod hairpins;
mod tracker;

use palindex_testkit::hits::{self, Options};
use palindex_testkit::manacher::Manacher;
use palindex_testkit::strings::{self, Shape};
use palindex_testkit::{Pairing, Rng};

use super::plan::Plan;
use super::scan::Scanner;
use crate::model::Modelled;
use crate::searches::{check, plain, search};
use crate::sizes::{BLOCK_CENTRES, HELD_HITS};
use crate::tally::{self, Operation};
use crate::{Bytes, Dna, Hits, Search, Sequence, Text, simd};

fn random_searches<A: Modelled>(rounds: usize) {
    let (rng, levels) = (&mut Rng::with_seed(21), simd::levels());
    let mut hits = 0;
    for round in 0..rounds {
        let text = strings::damaged(rng.usize(..200), A::PAIRING, rng);
        let options = Options::random(A::PAIRING, rng);
        let mut search = search::<A>(&options).threads(1 + round % 16 / 13 * rng.usize(1..4));
        search.level = levels[round % levels.len()];
        hits += check(&text, &options, &search);
    }
    assert!(hits > 20 * rounds, "{hits}");
}

#[test]
fn random_searches_of_dna() {
    random_searches::<Dna>(4000);
}

#[test]
fn random_searches_of_text_and_bytes() {
    random_searches::<Text>(1000);
    random_searches::<Bytes>(1000);
}

/// Gaps as wide as the text, and arms long enough for seeds.
fn seeded_searches<A: Modelled>(rounds: usize) {
    let (rng, mut hits) = (&mut Rng::with_seed(24), 0);
    for _ in 0..rounds {
        let mut text = strings::damaged(rng.usize(..100), A::PAIRING, rng);
        text.extend(strings::random(rng.usize(..80), strings::symbols(A::PAIRING), rng));
        text.extend(strings::mirror(&text[..rng.usize(..=text.len())], A::PAIRING));
        for _ in 0..rng.usize(..=text.len() / 10) {
            text.remove(rng.usize(..text.len()));
            text.insert(rng.usize(..=text.len()), strings::symbols(A::PAIRING)[0]);
        }
        let mismatches = rng.usize(..4);
        let options = Options {
            min_arm: rng.usize(2..7) * (mismatches + 1) + rng.usize(..=mismatches),
            max_gap: rng.usize(..300),
            mismatches,
            iupac: false,
            wobble: false,
            ..Options::random(A::PAIRING, rng)
        };
        hits += check(&text, &options, &search::<A>(&options));
    }
    assert!(hits > 10 * rounds, "{hits}");
}

#[test]
fn seeds_miss_no_hit() {
    seeded_searches::<Dna>(1500);
    seeded_searches::<Text>(500);
}

#[test]
fn a_wider_gap_costs_seeds_little() {
    let text = strings::random(20_000, b"ACGT", &mut Rng::with_seed(25));
    let work = |max_gap| {
        tally::take(Operation::Symbol);
        assert_eq!(
            Search::new()
                .min_arm(400)
                .max_gap(max_gap)
                .hits(&Sequence::<Dna>::new(&text).unwrap())
                .count(),
            0
        );
        tally::take(Operation::Symbol)
    };
    // The sieve counts no symbols, so a count shows that seeds were used.
    assert!((20_000..3 * work(1000)).contains(&work(10_000)));
}

#[test]
fn periodic_arms_with_wobble_pairs() {
    let rng = &mut Rng::with_seed(26);
    for _ in 0..1500 {
        let unit = [&b"GT"[..], b"GGTT", b"GTGC", b"gUATGT", b"GTRY"][rng.usize(..5)];
        let mut text = unit.repeat(rng.usize(1..200 / unit.len()));
        for _ in 0..rng.usize(..4) {
            let at = rng.usize(..text.len());
            text.splice(at..at + rng.usize(..2), strings::random(1, b"ACGT", rng));
        }
        let options = Options { wobble: true, ..Options::random(Pairing::Complement, rng) };
        check(&text, &options, &search::<Dna>(&options));
    }
    let [short, long] = [2000, 20_000].map(|len| {
        tally::take(Operation::Symbol);
        let sequence = Sequence::<Dna>::new("GT".repeat(len / 2)).unwrap();
        assert_eq!(Search::new().wobble(true).hits(&sequence).count(), len - 19);
        tally::take(Operation::Symbol)
    });
    assert!(long <= 13 * short, "{short} {long}");
}

fn longest_of_random_strings<A: Modelled>() {
    let (rng, levels) = (&mut Rng::with_seed(27), simd::levels());
    for round in 0..2000 {
        let mut text = strings::random(rng.usize(..500), strings::symbols(A::PAIRING), rng);
        for _ in 0..rng.usize(..4) {
            let at = rng.usize(..=text.len());
            text.splice(
                at..at,
                strings::damaged(rng.usize(..400) >> rng.usize(..6), A::PAIRING, rng),
            );
        }
        let sequence = Sequence::<A>::new(A::spell(&text)).unwrap();
        let found = sequence.longest_with(levels[round % levels.len()], 1 + round % 16 / 15);
        assert_eq!(found.map(|found| found.range()), Manacher::new(&text, A::PAIRING).longest());
    }
}

#[test]
fn the_longest_palindrome_without_an_index() {
    longest_of_random_strings::<Dna>();
    longest_of_random_strings::<Text>();
    longest_of_random_strings::<Bytes>();
    for shape in Shape::ALL {
        let text = shape.generate(50_000, Dna::PAIRING, &mut Rng::with_seed(28));
        tally::take(Operation::Symbol);
        let found = Sequence::<Dna>::new(&text).unwrap().longest(1).map(|found| found.range());
        assert_eq!(found, Manacher::new(&text, Dna::PAIRING).longest());
        assert!(tally::take(Operation::Symbol) < 40 * text.len(), "{shape:?}");
    }
}

#[test]
fn a_text_that_is_fed_in_pieces_has_the_same_hits() {
    let rng = &mut Rng::with_seed(22);
    for _ in 0..300 {
        let text = strings::damaged(rng.usize(..600), Pairing::Complement, rng);
        let options = Options::random(Pairing::Complement, rng);
        let mut feed = search::<Dna>(&options).threads(rng.usize(1..5)).feed(Sequence::default());
        text.chunks(rng.usize(1..60)).for_each(|piece| feed.push(piece).unwrap());
        assert!(feed.finish().1.map(plain).eq(hits::find(&text, &options)), "{options:?}");
    }
}

/// How many blocks a feed scans early depends on timing, so here every one is.
#[test]
fn an_excerpt_gives_the_hits_of_its_block_or_nothing() {
    let (rng, mut scanner, mut known) = (&mut Rng::with_seed(23), Scanner::new(), 0);
    for _ in 0..1500 {
        let text = strings::damaged(rng.usize(..400), Pairing::Complement, rng);
        let options = Options { circular: false, ..Options::random(Pairing::Complement, rng) };
        let plan = |len| Plan::new(&search::<Dna>(&options), &Sequence::new(&text[..len]).unwrap());
        let partial = plan(rng.usize(..=text.len()));
        let early: Vec<_> =
            (0..).map_while(|block| Some(partial.excerpt(block)?.scan(&mut scanner))).collect();
        known += early.iter().flatten().count();
        assert!(
            Hits::new(plan(text.len()), early).map(plain).eq(hits::find(&text, &options)),
            "{options:?}"
        );
    }
    assert!(known > 500, "{known}");
}

#[test]
fn every_short_string() {
    for text in strings::all(b"ATN", 8) {
        for (mismatches, circular) in [(0, true), (1, false), (2, true)] {
            let options =
                Options { circular, ..Options::new(Pairing::Complement, 1, 8, mismatches) };
            check(&text, &options, &search::<Dna>(&options));
        }
    }
}

#[test]
fn every_pair_of_codes_under_every_pairing() {
    let codes = b"ACGTURYSWKMBDHVN-.acgturyswkmbdhvn";
    let text = [&codes[..], codes].concat();
    for (iupac, wobble) in [(false, false), (false, true), (true, false), (true, true)] {
        for mismatches in [0, 1] {
            let options =
                Options { iupac, wobble, ..Options::new(Pairing::Complement, 1, 70, mismatches) };
            check(&text, &options, &search::<Dna>(&options));
        }
    }
}

/// `ATAT…` with a flaw, between flanks.
fn microsatellite(len: usize) -> Sequence<Dna> {
    let half = "AT".repeat(len / 4);
    Sequence::new(format!("GCTTACG{half}C{half}GGATCA")).unwrap()
}

#[test]
fn memory_does_not_grow_with_the_hits() {
    for len in [2000, 8000] {
        let mut hits = Search::new().max_gap(6).mismatches(2).hits(&microsatellite(len));
        let (count, most) = std::iter::from_fn(|| hits.next().map(|_| hits.in_memory()))
            .fold((0, 0), |(count, most), held| (count + 1, held.max(most)));
        assert!(count > len / 2 && most <= HELD_HITS + 8 * BLOCK_CENTRES.end(), "{count} {most}");
    }
}

#[test]
fn a_microsatellite_and_a_run_of_n_cost_linear_time() {
    let loose = Search::new().max_gap(20).mismatches(2);
    let operations = |search: Search<Dna>, sequence: Sequence<Dna>| {
        search.hits(&sequence).count();
        [Operation::Query, Operation::Probe, Operation::Symbol]
            .map(tally::take)
            .iter()
            .sum::<usize>()
    };
    for search in [
        loose,
        loose.skip_tandem(4),
        loose.skip_nested(true),
        loose.wobble(true),
        loose.circular(true),
    ] {
        let [short, long] = [2000, 20_000].map(|len| operations(search, microsatellite(len)));
        assert!(long <= 13 * short, "{short} {long} {search:?}");
        assert_eq!(operations(search.iupac(true), Sequence::new("N".repeat(2000)).unwrap()), 0);
    }
}

#[test]
fn what_was_worked_out_is_forgotten_when_the_text_grows() {
    let mut sequence = Sequence::<Dna>::new("AT".repeat(50)).unwrap();
    let (search, before) = (Search::new().min_arm(50), sequence.clone());
    assert!(search.hits(&sequence).count() == 1 && sequence.is_tandem(.., 2).unwrap());
    assert!(sequence.push("ACE").is_err());
    sequence.push("AT".repeat(50)).unwrap();
    assert!(search.hits(&sequence).count() == 101 && sequence.is_tandem(.., 2).unwrap());
    assert_eq!((before.len(), sequence.len()), (100, 200));
}
