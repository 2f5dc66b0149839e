use palindex::{Bytes, Centre, Dna, Error, Index, Text};
use palindex_testkit::Rng;
use palindex_testkit::edits::Editor;
use palindex_testkit::manacher::Manacher;
use palindex_testkit::strings::{self, Shape};

use crate::model::{self, Modelled};

fn edit_every_shape<A: Modelled>() {
    let rng = &mut Rng::with_seed(8);
    for shape in Shape::ALL {
        for (len, edits) in [(300, 200), (5000, 200), (150_000, 16)] {
            let text = shape.generate(len, A::PAIRING, rng);
            let index = Index::<A>::with_seed(A::spell(&text), rng.u64(..)).unwrap();
            model::check_random_edits(index, text, edits, rng, |_, _| {});
        }
    }
}

#[test]
fn random_edits_of_dna() {
    edit_every_shape::<Dna>();
}

#[test]
fn random_edits_of_text() {
    edit_every_shape::<Text>();
}

#[test]
fn random_edits_of_bytes() {
    edit_every_shape::<Bytes>();
}

#[test]
fn random_edits_of_a_genome() {
    let rng = &mut Rng::with_seed(9);
    let genome = strings::genome(60_000, rng);
    model::check_random_edits(Index::<Dna>::new(&genome).unwrap(), genome, 200, rng, |_, _| {});
}

#[test]
fn many_edits_in_one_call() {
    let rng = &mut Rng::with_seed(19);
    for shape in Shape::ALL {
        let text = shape.generate(30_000, Dna::PAIRING, rng);
        let mut index = Index::<Dna>::new(&text).unwrap();
        let (mut editor, mut edits, mut expected) =
            (Editor::new(text, Dna::PAIRING), Vec::new(), Vec::new());
        for _ in 0..100 {
            edits.push(editor.edit(rng));
            expected.push(Manacher::new(&editor.text, Dna::PAIRING).longest());
        }
        let before = index.clone();
        let past_the_end = editor.text.len()..editor.text.len() + 1;
        for refused in [(past_the_end, Vec::new()), (0..0, b"E".to_vec())] {
            assert!(index.replace_all(&[&edits[..], &[refused]].concat()).is_err());
            assert_eq!(index, before);
        }
        index.prefetch(&[usize::MAX; 40]);
        let found = index.replace_all(&edits).unwrap();
        assert!(
            found.iter().map(|found| found.map(|found| found.range())).eq(expected),
            "{shape:?}"
        );
        assert_eq!(index.slice(..).unwrap(), editor.text);
    }
}

/// Announced edits pause the fingerprints, and then take a shorter way through the index.
fn announced_edits<A: Modelled>() {
    let rng = &mut Rng::with_seed(29);
    for len in [900, 4000, 20_000] {
        let text = strings::random(len, strings::symbols(A::PAIRING), rng);
        let mut index = Index::<A>::new(A::spell(&text)).unwrap();
        index.prefetch(&[0; 32]);
        model::check_random_edits(index.clone(), text.clone(), 200, rng, |_, _| {});
        let mut text = text;
        for _ in 0..3000 {
            let at = rng.usize(..text.len() - 1);
            let (range, symbols) = (
                at..at + rng.usize(..2),
                strings::random(rng.usize(..2), strings::symbols(A::PAIRING), rng),
            );
            index.replace(range.clone(), A::spell(&symbols)).unwrap();
            text.splice(range, symbols);
            let near = at.saturating_sub(1200)..text.len().min(at + 1200);
            let found = index
                .longest_in(near.clone())
                .unwrap()
                .map(|found| found.start() - near.start..found.end() - near.start);
            assert_eq!(found, Manacher::new(&text[near], A::PAIRING).longest());
        }
    }
}

#[test]
fn announced_edits_in_every_alphabet() {
    announced_edits::<Dna>();
    announced_edits::<Text>();
    announced_edits::<Bytes>();
}

#[test]
fn ties_go_to_the_left() {
    for arm in [1, 5, 40, 3000] {
        let palindrome = ["A".repeat(arm), "T".repeat(arm)].concat();
        let mut index = Index::<Dna>::new([&*palindrome; 3].join(&"N".repeat(2000))).unwrap();
        assert_eq!(index.longest().unwrap().range(), 0..2 * arm);
        index.substitute(0, "N").unwrap();
        assert_eq!(index.longest().unwrap().start(), 2 * arm + 2000);
        index.substitute(0, "a").unwrap();
        assert_eq!(index.longest().unwrap().range(), 0..2 * arm);
    }
}

#[test]
fn ambiguity_codes_pair_with_nothing_and_read_back() {
    let codes = "NRYSWKMBDHVnryswkmbdhv-.";
    for code in codes.chars() {
        for other in codes.chars().chain("ACGTUacgtu".chars()) {
            let text = format!("{code}{other}{code}");
            let index = Index::<Dna>::new(&text).unwrap();
            assert_eq!((index.longest(), index.slice(..).unwrap()), (None, text.into_bytes()));
        }
    }
}

#[test]
fn a_pair_of_n_ends_a_palindrome_that_fingerprints_measure() {
    let arm = strings::random(100_000, b"ACGT", &mut Rng::with_seed(10));
    let mut index =
        Index::<Dna>::new([arm.clone(), strings::mirror(&arm, Dna::PAIRING)].concat()).unwrap();
    for position in [9_999, 190_000] {
        index.substitute(position, "N").unwrap();
    }
    index.insert(100_000, "A").unwrap();
    index.insert(100_001, "u").unwrap();
    assert_eq!(index.longest().unwrap().range(), 10_000..190_002);
}

#[test]
#[expect(clippy::reversed_empty_ranges, reason = "they must be refused")]
fn a_refused_call_changes_nothing() {
    let mut index = Index::<Dna>::new("GAATTC").unwrap();
    let out_of_bounds = [
        index.substitute(6, "A").err(),
        index.substitute(5, "AA").err(),
        index.substitute(usize::MAX, "AA").err(),
        index.insert(7, "A").err(),
        index.delete(6..7).err(),
        index.delete(7..).err(),
        index.delete(..=usize::MAX).err(),
        index.replace(0..7, "").err(),
        index.slice(..7).err(),
        index.longest_in(..7).err(),
        index.palindrome_at(Centre::On(6)).err(),
        index.palindrome_at(Centre::On(usize::MAX)).err(),
        index.palindrome_at(Centre::Before(7)).err(),
    ];
    for error in out_of_bounds {
        assert!(matches!(error, Some(Error::OutOfBounds { len: 6, .. })), "{error:?}");
    }
    assert!(matches!(index.delete(3..2), Err(Error::ReversedRange { start: 3, end: 2, .. })));
    assert!(matches!(
        index.replace(.., "ACE"),
        Err(Error::InvalidBase { byte: b'E', offset: 2, .. })
    ));
    assert_eq!(index.slice(..).unwrap(), b"GAATTC");
    assert_eq!(index.longest().unwrap().range(), 0..6);
}

#[test]
fn an_invalid_base_is_placed_in_the_whole_text() {
    let error = Index::<Dna>::new("A".repeat(200_000) + "?").unwrap_err();
    assert!(matches!(error, Error::InvalidBase { byte: b'?', offset: 200_000, .. }));
}

#[test]
fn threads_share_an_index_and_edit_their_own_clones() {
    let index = Index::<Text>::new("a".repeat(10_000)).unwrap();
    let break_at = |position| {
        let mut own = index.clone();
        own.substitute(position, "b").unwrap();
        own
    };
    let edited = std::thread::scope(|scope| {
        [0, 9_999]
            .map(|position| scope.spawn(move || break_at(position)))
            .map(|thread| thread.join().unwrap())
    });
    assert_eq!(edited.map(|own| own.longest().unwrap().range()), [1..10_000, 0..9_999]);
    assert_eq!(index.longest().unwrap().range(), 0..10_000);
}
