use std::collections::BTreeSet;
use std::ops::Range;

use palindex_testkit::hits::{self, Options};
use palindex_testkit::{Pairing, Rng, strings};

use crate::searches::{plain, search};
use crate::tally::{self, Operation};
use crate::{Dna, Search, Sequence, Tracker};

/// The expected changes, found by scanning both texts afresh.
pub fn changes_by_brute_force(
    old: &[u8],
    site: &Range<usize>,
    new: &[u8],
    options: &Options,
) -> [Vec<hits::Hit>; 2] {
    let (before, after) = (hits::find(old, options), hits::find(new, options));
    let moved = |position: usize| position + new.len() - old.len();
    let survivor = |hit: &hits::Hit| match hit {
        _ if old.len() == new.len() || hit.end <= site.start => Some(*hit),
        _ if hit.start < site.end || hit.end > old.len() + site.start => None,
        _ => Some(hits::Hit { start: moved(hit.start), end: moved(hit.end), ..*hit }),
    };
    let survivors: BTreeSet<_> = before.iter().filter_map(survivor).collect();
    let is_lost =
        |hit: &&hits::Hit| survivor(hit).is_none_or(|hit| after.binary_search(&hit).is_err());
    [
        before.iter().filter(is_lost).copied().collect(),
        after.iter().filter(|hit| !survivors.contains(hit)).copied().collect(),
    ]
}

#[test]
fn a_tracker_agrees_with_scanning_afresh() {
    let rng = &mut Rng::with_seed(24);
    for _ in 0..700 {
        let original = strings::damaged(rng.usize(..220), Pairing::Complement, rng);
        let options = Options { no_nested: false, ..Options::random(Pairing::Complement, rng) };
        let mut tracker = Tracker::new(&search::<Dna>(&options), Sequence::new(&original).unwrap());
        let mut text = original.clone();
        for _ in 0..8 {
            let start = [0, text.len(), rng.usize(..=text.len())][rng.usize(..8).min(2)];
            let site = start..text.len().min(start + (rng.usize(..80) >> rng.usize(..8)));
            let added = match rng.usize(..4) {
                0 => strings::random(rng.usize(..4), b"ACGTN", rng),
                1 => strings::mirror(&text[rng.usize(..=start)..site.end], Pairing::Complement),
                _ => strings::random(site.len(), b"AT", rng),
            };
            // Breaking a long hit and restoring it is what a window about the edit gets wrong.
            let steps = [added.clone(), original[site.clone()].to_vec()];
            for added in steps {
                let edited = [&text[..site.start], &added, &text[site.end..]].concat();
                let changes = tracker.changes(site.clone(), &added).unwrap();
                let found = [changes.removed, changes.added]
                    .map(|hits| hits.into_iter().map(plain).collect::<Vec<_>>());
                let expected = changes_by_brute_force(&text, &site, &edited, &options);
                assert!(
                    found == expected,
                    "{} {site:?} {} {options:?}",
                    text.escape_ascii(),
                    added.escape_ascii()
                );
                if added.len() == site.len() {
                    tracker.substitute(site.start, &added).unwrap();
                    text = edited;
                }
            }
        }
    }
}

#[test]
fn a_tracker_reads_little_of_a_long_record() {
    let rng = &mut Rng::with_seed(25);
    let mut text = strings::random(200_000, b"ACGT", rng);
    let right = strings::mirror(&text[50_000..60_000], Pairing::Complement);
    text[60_000..70_000].copy_from_slice(&right);
    let tracker = Tracker::new(&Search::<Dna>::new().min_arm(4), Sequence::new(&text).unwrap());
    tally::take(Operation::Query);
    let changes = tracker.changes(69_000..69_001, "N").unwrap();
    assert!(changes.removed[0].arm() >= 10_000 && changes.added[0].arm() == 9000);
    assert!(tally::take(Operation::Query) < 10);
}
