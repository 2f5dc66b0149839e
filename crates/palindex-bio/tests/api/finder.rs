//! Searching the records of a file, against brute force.

use palindex::Search;
use palindex_bio::{AlphabetKind, Batch, Error, Fault, Finder, Reader, Record, Topology};
use palindex_testkit::hits::{self, Options};
use palindex_testkit::{Pairing, Rng, strings};

#[test]
fn short_and_long_records_give_their_hits_in_order_up_to_an_error() {
    let rng = &mut Rng::with_seed(111);
    let len = |number| if number % 150 == 70 { 9000 } else { 200 };
    let mut records: Vec<_> = (0..300)
        .map(|number| Record::new(number.to_string(), strings::random(len(number), b"ACGT", rng)))
        .collect();
    let options = Options::new(Pairing::Complement, 8, 8000, 0);
    let of_record = |record: &Record| {
        let name = record.name.clone();
        hits::find(&record.sequence, &options)
            .into_iter()
            .map(move |hit| (name.clone(), hit.start..hit.end))
    };
    let expected: Vec<_> = records.iter().flat_map(of_record).collect();
    records.extend([Record::new("bad", "ACE"), Record::new("unread", "AAAAAAAATTTTTTTT")]);
    for threads in [1, 3] {
        let (mut reader, mut found, mut long) =
            (Reader::builder().open_records(records.clone()), Vec::new(), 0);
        let finder = Finder::new(Search::new().min_arm(8).max_gap(8000)).threads(threads);
        let ending = finder.run(&mut reader, |batch| {
            long += usize::from(batch.is_long);
            for each in batch.found {
                found.extend(each.hits.map(|hit| (each.record.name().to_owned(), hit.range())));
            }
            Ok::<(), Error>(())
        });
        assert!(found == expected && long == 2 && expected.len() > 500);
        assert!(matches!(ending, Err(Error::InRecord { name, .. }) if name == "bad"));
    }
}

#[test]
fn skipping_empty_records_loses_no_hit() {
    let (rng, mut skipped) = (&mut Rng::with_seed(112), 0);
    for round in 0..200 {
        let (pairing, alphabet) =
            [(Pairing::Complement, AlphabetKind::Dna), (Pairing::Equal, AlphabetKind::Text)]
                [round % 2];
        let options = Options { min_arm: rng.usize(3..9), ..Options::random(pairing, rng) };
        let texts: Vec<_> =
            (0..60).map(|_| strings::damaged(rng.usize(..30), pairing, rng)).collect();
        // In text, one symbol takes two bytes.
        let record = |(number, text): (usize, &Vec<u8>)| {
            let letters = str::from_utf8(text).unwrap();
            Record::new(
                number.to_string(),
                if round % 2 == 1 { letters.replace('a', "é") } else { letters.into() },
            )
        };
        let mut reader =
            Reader::builder().alphabet(alphabet).open_records(texts.iter().enumerate().map(record));
        let search = Search::new()
            .min_arm(options.min_arm)
            .max_arm(options.max_arm)
            .min_gap(options.min_gap)
            .max_gap(options.max_gap)
            .mismatches(options.mismatches)
            .skip_tandem(options.skip_tandem)
            .skip_nested(options.no_nested)
            .circular(options.circular)
            .iupac(options.iupac)
            .wobble(options.wobble);
        let (mut found, mut count) = (vec![Vec::new(); texts.len()], 0);
        let take = |batch: Batch| {
            (count, skipped) = (count + batch.found.len() + batch.skipped, skipped + batch.skipped);
            for each in batch.found {
                found[each.record.name().parse::<usize>().unwrap()]
                    .extend(each.hits.map(|hit| hit.range()));
            }
            Ok::<(), Error>(())
        };
        Finder::new(search).skip_empty(true).run(&mut reader, take).unwrap();
        let expected = |text: &Vec<u8>| {
            hits::find(text, &options).iter().map(|hit| hit.start..hit.end).collect()
        };
        assert_eq!(
            (count, found),
            (texts.len(), texts.iter().map(expected).collect()),
            "{options:?}"
        );
    }
    assert!(skipped > 1000, "{skipped}");
}

#[test]
fn a_circle_is_noted_where_it_is_a_line_and_a_region_is_never_one() {
    let mut record = Record::new("a", "TTCccccGAA");
    record.topology = Topology::Circular;
    let notes = |is_circular, region: &str| {
        let (mut reader, mut notes) = (
            Reader::builder()
                .region(region.parse().ok().filter(|_| !region.is_empty()))
                .open_records([record.clone()]),
            0,
        );
        let count = |batch: Batch| {
            notes += batch.notes.len();
            Ok::<(), Error>(())
        };
        Finder::new(Search::new().circular(is_circular))
            .run(&mut reader, count)
            .map(|()| notes)
            .map_err(|error| error.fault())
    };
    assert_eq!([notes(false, ""), notes(true, "")], [Ok(1), Ok(0)]);
    assert_eq!(notes(true, "a:2-9"), Err(Some(Fault::ReaderHasRegion)));
}

#[test]
fn options_for_dna_are_refused_for_text() {
    let mut reader = Reader::builder().alphabet(AlphabetKind::Text).open_records([]);
    let ending = Finder::new(Search::new().wobble(true)).run(&mut reader, |_| Ok(()));
    assert!(matches!(ending, Err(Error::Unusable { fault: Fault::WrongAlphabet, .. })));
}
