//! With tiny blocks, so that short strings cross block borders, have far blocks and evict them.

mod hairpins;
mod tracker;

use palindex_testkit::hits::{self, Options};
use palindex_testkit::strings;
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
