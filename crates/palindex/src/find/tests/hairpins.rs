use std::cmp::Reverse;
use std::ops::Range;

use palindex_testkit::hits::{self, Options};
use palindex_testkit::{Pairing, Rng, strings};

use super::tracker::changes_by_brute_force;
use crate::model::Modelled;
use crate::searches::{plain, search};
use crate::tally::{self, Operation};
use crate::{Bytes, Changes, Dna, Hairpins, Hit, Index, Search, Sequence, Text, Tracker};

fn plain_all(hits: Vec<Hit>) -> Vec<hits::Hit> {
    hits.into_iter().map(plain).collect()
}

fn best(hits: &[hits::Hit]) -> Option<hits::Hit> {
    hits.iter().min_by_key(|hit| (Reverse(hit.arm), hit.start, hit.end)).copied()
}

/// A random range, often at an end of the text, and of any length from none to all.
fn any_range(len: usize, rng: &mut Rng) -> Range<usize> {
    let start = [0, len, rng.usize(..=len)][rng.usize(..8).min(2)];
    start..len.min(start + (rng.usize(..300) >> rng.usize(..10)))
}

fn check<A: Modelled>(hairpins: &Hairpins<A>, text: &[u8], options: &Options, rng: &mut Rng) {
    let expected = hits::find(text, options);
    assert_eq!(plain_all(hairpins.hits(..).unwrap()), expected);
    assert_eq!((hairpins.count(), hairpins.best().map(plain)), (expected.len(), best(&expected)));

    let range = any_range(text.len(), rng);
    let has_any =
        |hit: &&hits::Hit| (hit.start..hit.end).any(|at| range.contains(&(at % text.len())));
    assert!(
        plain_all(hairpins.hits(range.clone()).unwrap()).iter().eq(expected.iter().filter(has_any))
    );
    let mut alone = hits::find(&text[range.clone()], &Options { circular: false, ..*options });
    alone
        .iter_mut()
        .for_each(|hit| (hit.start, hit.end) = (hit.start + range.start, hit.end + range.start));
    let (count, found) = hairpins.within(range.clone()).unwrap();
    assert_eq!((count, found.map(plain)), (alone.len(), best(&alone)), "{range:?}");
}

fn scripts_agree_with_scanning_afresh<A: Modelled>(pairing: Pairing, rounds: usize, seed: u64) {
    let (rng, mut changed) = (&mut Rng::with_seed(seed), 0);
    for _ in 0..rounds {
        let mut text = strings::damaged(rng.usize(..200), pairing, rng);
        let options = Options { no_nested: false, ..Options::random(pairing, rng) };
        let search = search::<A>(&options).threads(rng.usize(1..3));
        let mut hairpins = Hairpins::new(&search, Index::new(A::spell(&text)).unwrap());
        let (first, first_text) = (hairpins.clone(), text.clone());
        for _ in 0..6 {
            let site = any_range(text.len(), rng);
            let added = match rng.usize(..4) {
                0 => strings::damaged(rng.usize(..4), pairing, rng),
                1 => strings::mirror(&text[rng.usize(..=site.start)..site.end], pairing),
                2 => Vec::new(),
                _ => strings::damaged(site.len(), pairing, rng),
            };
            // Breaking a long hit and restoring it is what a window about the edit gets wrong.
            let undo = (site.start..site.start + added.len(), text[site.clone()].to_vec());
            for (site, added) in [(site, added), undo].into_iter().take(if text.len() > 150 {
                2
            } else {
                rng.usize(1..3)
            }) {
                println!("{} {site:?} {} {options:?}", text.escape_ascii(), added.escape_ascii());
                let edited = [&text[..site.start], &added, &text[site.end..]].concat();
                let foreseen = hairpins.changes(site.clone(), A::spell(&added)).unwrap();
                let changes = match (site.len(), added.len()) {
                    (_, 0) => hairpins.delete(site.clone()),
                    (0, _) => hairpins.insert(site.start, A::spell(&added)),
                    (old, new) if old == new => hairpins.substitute(site.start, A::spell(&added)),
                    _ => hairpins.replace(site.clone(), A::spell(&added)),
                };
                assert_eq!(changes.as_ref(), Ok(&foreseen));
                let Changes { removed, added } = foreseen;
                changed += removed.len() + added.len();
                assert_eq!(
                    [removed, added].map(plain_all),
                    changes_by_brute_force(&text, &site, &edited, &options)
                );
                text = edited;
                check(&hairpins, &text, &options, rng);
            }
        }
        check(&first, &first_text, &options, rng);
    }
    assert!(changed > 50 * rounds, "{changed}");
}

#[test]
fn hairpins_of_dna_agree_with_scanning_afresh() {
    scripts_agree_with_scanning_afresh::<Dna>(Pairing::Complement, 500, 141);
}

#[test]
fn hairpins_of_text_and_bytes_agree_with_scanning_afresh() {
    scripts_agree_with_scanning_afresh::<Text>(Pairing::Equal, 100, 142);
    scripts_agree_with_scanning_afresh::<Bytes>(Pairing::Equal, 100, 143);
}

#[test]
fn a_refused_edit_changes_nothing() {
    fn shared(value: impl Send + Sync) -> impl Send + Sync {
        value
    }
    let mut bases = Hairpins::new(&Search::new().min_arm(3), Index::<Dna>::new("GAATTC").unwrap());
    assert!(bases.replace(2..3, "A!").is_err() && bases.substitute(5, "AA").is_err());
    assert!(
        bases.delete(4..7).is_err() && bases.changes(7.., "").is_err() && bases.hits(..7).is_err()
    );
    assert_eq!((bases.count(), bases.index().to_string()), (1, "GAATTC".into()));
    drop(shared(bases));
}

#[test]
fn an_edit_in_a_long_arm_takes_no_more_work_in_a_longer_text() {
    let work = || {
        [Operation::Symbol, Operation::Probe, Operation::Query, Operation::Family]
            .map(tally::take)
            .iter()
            .sum::<usize>()
    };
    for is_circular in [false, true] {
        let [short, long] = [8000, 256_000].map(|len| {
            let mut text = strings::random(len, b"ACGT", &mut Rng::with_seed(144));
            let right = strings::mirror(&text[1000..4000], Pairing::Complement);
            text[4000..7000].copy_from_slice(&right);
            let search =
                Search::<Dna>::new().min_arm(6).max_gap(8).mismatches(1).circular(is_circular);
            let mut hairpins = Hairpins::new(&search, Index::new(&text).unwrap());
            let mut tracker = Tracker::new(&search, Sequence::new(&text).unwrap());
            work();
            for position in (1100..3900).step_by(100) {
                assert!(
                    hairpins
                        .insert(position, "N")
                        .unwrap()
                        .removed
                        .iter()
                        .any(|hit| hit.arm() >= 3000)
                );
                hairpins.delete(position..=position).unwrap();
                tracker.changes(position..position, "N").unwrap();
                tracker.substitute(position, "N").unwrap();
                tracker.substitute(position, &text[position..=position]).unwrap();
            }
            work()
        });
        assert!(long < 2 * short, "{short} {long}");
    }
}
