//! After every edit, the represented palindromes are Manacher's and the invariants hold.

mod invariants;
mod repairs;

use palindex_testkit::manacher::Manacher;
use palindex_testkit::strings::{self, Shape};
use palindex_testkit::{Rng, oracle};

use super::*;
use crate::lcp::KarpRabin;
use crate::model::Modelled;
use crate::{Bytes, Dna, Index, Text};

/// An engine beside the plain string that it should hold.
#[derive(Clone)]
struct Checked<A: Modelled, L = Deterministic> {
    engine: Engine<A, L>,
    text: Vec<u8>,
}

impl<A: Modelled, L: DynamicLcp> Checked<A, L> {
    fn new(text: impl Into<Vec<u8>>) -> Self {
        let text = text.into();
        let checked = Self { engine: Engine::new(A::spell(&text)).unwrap(), text };
        checked.check();
        checked
    }

    fn write(&mut self, x: usize, symbol: u8) -> &mut Self {
        self.text[x] = symbol;
        self.engine.substitute(x, A::spell(&[symbol])).unwrap();
        self.check();
        self
    }

    fn maximal(&self, min_len: usize) -> Vec<std::ops::Range<usize>> {
        self.engine.maximal(min_len).map(|lmp| lmp.range()).collect()
    }

    fn check(&self) {
        let (lengths, text) =
            (Manacher::new(&self.text, A::PAIRING).lengths(), self.text.escape_ascii());
        for min_len in [0, self.text.len() / 5] {
            assert_eq!(self.maximal(min_len), oracle::maximal(&lengths, min_len), "{text}");
        }
        assert_eq!(
            self.engine.longest().map(|lmp| lmp.range()),
            oracle::longest(&lengths),
            "{text}"
        );
        assert_eq!(self.engine.slice(..).unwrap(), A::spell(&self.text));
        invariants::check(&self.engine);
    }
}

/// Every substitution in every string up to `max_len`.
fn exhaust<A: Modelled>(symbols: &[u8], max_len: u32) {
    for text in strings::all(symbols, max_len) {
        let checked = Checked::<A>::new(text);
        for (x, &symbol) in
            (0..checked.text.len()).flat_map(|x| symbols.iter().map(move |symbol| (x, symbol)))
        {
            checked.clone().write(x, symbol);
        }
    }
}

#[test]
fn every_substitution_in_every_short_string() {
    exhaust::<Text>(b"ab", 11);
    exhaust::<Bytes>(b"abc", 6);
    exhaust::<Dna>(b"ATCGN", 4);
}

/// Clusters need about eight periods, which the strings above are too short for.
#[test]
fn every_pair_of_substitutions_in_short_runs_and_both_ways_back() {
    fn exhaust_pairs<A: Modelled>(text: String, symbols: [u8; 2]) {
        let run = Checked::<A>::new(text);
        let other = |x: usize| symbols[usize::from(run.text[x] == symbols[0])];
        for (x, y) in (0..run.text.len()).flat_map(|x| (0..run.text.len()).map(move |y| (x, y))) {
            let mut broken = run.clone();
            broken.write(x, other(x)).write(y, other(y));
            broken.clone().write(x, run.text[x]).write(y, run.text[y]);
            broken.write(y, run.text[y]).write(x, run.text[x]);
        }
    }
    exhaust_pairs::<Bytes>("a".repeat(30), *b"ab");
    exhaust_pairs::<Bytes>("ab".repeat(22), *b"ab");
    exhaust_pairs::<Bytes>("aab".repeat(17), *b"ab");
    exhaust_pairs::<Dna>("AT".repeat(22), *b"AT");
}

/// Breaks `text` at random places, and restores them in any order.
fn script(text: &[u8], symbols: &[u8], edits: usize, rng: &mut Rng) -> Vec<(usize, u8)> {
    let mut broken: Vec<usize> = Vec::new();
    let next = |_| {
        if rng.usize(..4) < broken.len() {
            let x = broken.swap_remove(rng.usize(..broken.len()));
            return (x, text[x]);
        }
        let x = rng.usize(..text.len());
        broken.push(x);
        (x, symbols[rng.usize(..symbols.len())])
    };
    (0..edits).map(next).collect()
}

fn edit_every_shape<A: Modelled, L: DynamicLcp>(symbols: &[u8]) {
    let rng = &mut Rng::with_seed(1);
    for shape in Shape::ALL {
        for len in [40, 150, 700] {
            let mut checked = Checked::<A, L>::new(shape.generate(len, A::PAIRING, rng));
            for (x, symbol) in script(&checked.text, symbols, 250, rng) {
                checked.write(x, symbol);
            }
        }
    }
}

#[test]
fn periodic_strings_with_the_deterministic_lcp() {
    edit_every_shape::<Text, Deterministic>(b"abc");
    edit_every_shape::<Dna, Deterministic>(b"ACGTauNr");
}

#[test]
fn periodic_strings_with_karp_rabin() {
    edit_every_shape::<Bytes, KarpRabin>(b"ab");
    edit_every_shape::<Dna, KarpRabin>(b"ACGT");
}

/// In the order of centres, nested LMPs are met one period apart. Shuffled, they are met at any
/// multiple of it, and the period has to be found.
#[test]
fn lmps_placed_in_any_order_give_clusters_their_minimal_period() {
    let rng = &mut Rng::with_seed(4);
    for unit in ["a", "ab", "aab", "abba", "abacaba"].repeat(20) {
        let mut checked = Checked::<Bytes, KarpRabin>::new(
            ["dc", &unit.repeat(rng.usize(20..200)), "cd"].concat(),
        );
        let mut list: Vec<_> = checked.engine.maximal(1).collect();
        rng.shuffle(&mut list);
        for periods in [Periods::AmongLmps(&list), Periods::ByFactors] {
            let Engine { text, queues } = &mut checked.engine;
            *queues = Queues::new(checked.text.len());
            let mut placement = Placement::new(text, queues, periods);
            list.iter().for_each(|&lmp| placement.place(lmp));
            checked.check();
        }
    }
}

#[test]
fn runs_that_grow_out_of_noise() {
    let rng = &mut Rng::with_seed(2);
    for unit in ["a", "ab", "aab", "abba", "abacaba", "aabab"].repeat(15) {
        let run = unit.repeat(rng.usize(20..60)).into_bytes();
        let mut noisy: Vec<_> = (0..rng.usize(1..9)).map(|_| rng.usize(..run.len())).collect();
        noisy.extend(noisy.clone().iter().map(|x| run.len() - 1 - x));
        rng.shuffle(&mut noisy);
        let mut text = run.clone();
        noisy.iter().for_each(|&x| text[x] = b'd');
        let mut checked = Checked::<Bytes, KarpRabin>::new(text);
        for x in noisy {
            checked.write(x, run[x]);
        }
    }
}

#[test]
fn the_two_engines_agree_and_work_grows_logarithmically() {
    let rng = &mut Rng::with_seed(3);
    for (shape, log) in Shape::ALL.into_iter().flat_map(|shape| [(shape, 10), (shape, 15)]) {
        let text = shape.generate(1 << log, Bytes::PAIRING, rng);
        let (mut engine, mut index) =
            (Engine::<Bytes>::new(&text).unwrap(), Index::<Bytes>::new(&text).unwrap());
        assert_eq!(engine.counters(), Counters::default());
        for (x, symbol) in script(&text, b"abc", 2000, rng) {
            let before = engine.counters();
            engine.substitute(x, [symbol]).unwrap();
            index.substitute(x, [symbol]).unwrap();
            assert_eq!(engine.longest(), index.longest());
            let queries = engine.counters().lcp_queries - before.lcp_queries;
            let operations = engine.counters().queue_operations - before.queue_operations;
            assert!(
                queries <= 12 * log && operations <= 100 * log,
                "{shape:?}: {queries}, {operations}"
            );
        }
        assert!(engine.maximal(0).eq(index.maximal(0)));
        assert!(engine.counters().lcp_queries > 2000 && engine.counters().queue_operations > 2000);
    }
}

#[test]
fn a_refused_call_changes_nothing() {
    let mut engine = Engine::<Dna>::new("GAATTC").unwrap();
    assert!(matches!(engine.substitute(5, "AA"), Err(Error::OutOfBounds { len: 6, .. })));
    assert!(matches!(engine.substitute(usize::MAX, "A"), Err(Error::OutOfBounds { .. })));
    assert!(matches!(engine.substitute(0, "AE"), Err(Error::InvalidBase { offset: 1, .. })));
    assert_eq!(
        (engine.slice(..).unwrap(), engine.longest().unwrap().range()),
        (b"GAATTC".to_vec(), 0..6)
    );
    let too_long = Engine::<Bytes>::new(vec![0; MAX_LEN + 1]);
    assert!(matches!(too_long, Err(Error::TooLong { max: MAX_LEN, .. })));
}
