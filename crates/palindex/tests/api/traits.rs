//! What a Rust user tries first, against the same call on a plain string.

use std::collections::HashSet;

use palindex::{Bytes, Dna, Index, Search, Sequence, Text};
use palindex_testkit::{Pairing, Rng, strings};

#[test]
fn an_index_reads_as_the_string_that_it_holds() {
    let rng = &mut Rng::with_seed(71);
    for len in [0, 1, 1024, 70_000] {
        let text: String = (0..len).map(|_| ['a', 'é', '😀'][rng.usize(..3)]).collect();
        let index: Index<Text> = text.parse().unwrap();
        assert!(index.iter().eq(text.chars()) && index.to_string() == text);
        assert!((&index).into_iter().rev().eq(text.chars().rev()) && index.iter().len() == len);
        for position in [0, len / 2, len.max(1) - 1, len, usize::MAX] {
            assert_eq!(index.get(position), text.chars().nth(position));
        }
        let mut grown: Index<Text> = text.chars().take(len / 3).collect();
        grown.extend(text.chars().skip(len / 3));
        assert_eq!((grown.longest(), &grown), (index.longest(), &index));
        assert_eq!(HashSet::from([grown, index]).len(), 1);
    }
    let bases: Index<Dna> = b"acGU".iter().collect();
    assert_eq!(format!("{bases:>6}|{bases:.2}|{bases}"), "  acGU|ac|acGU");
    assert_eq!(bases, ["ac", "GU"].into_iter().collect::<Index<Dna>>());
    assert!(bases == "acGU" && Sequence::from(&bases).to_string() == "acGU");
    assert!(
        ["acGT", "ACGU", "acG"]
            .iter()
            .all(|other| bases != other.parse::<Index<Dna>>().unwrap() && bases != *other)
    );
    assert!("ACE".parse::<Index<Dna>>().is_err());
    assert_eq!(Index::<Bytes>::from_iter([0xe9, b'a']).to_string(), "éa");
}

#[test]
#[should_panic(expected = "'E' is not an IUPAC nucleotide code")]
fn collecting_what_is_no_base_says_so() {
    let _: Index<Dna> = "ACE".chars().collect();
}

#[test]
fn palindromes_sort_by_start_and_then_end() {
    let mut found: Vec<_> = Index::<Text>::new("abaabaaba").unwrap().maximal(1).collect();
    let mut ends: Vec<_> = found.iter().map(|found| (found.start(), found.end())).collect();
    found.sort();
    ends.sort();
    assert!(found.iter().map(|found| (found.start(), found.end())).eq(ends));
}

#[test]
fn arms_across_the_origin_are_those_of_the_text_written_twice() {
    let (rng, mut crossing) = (&mut Rng::with_seed(72), 0);
    for _ in 0..100 {
        let text = strings::damaged(rng.usize(10..80), Pairing::Complement, rng);
        let (index, twice) = (Index::<Dna>::new(&text).unwrap(), text.repeat(2));
        let sequence = Sequence::from(&index);
        for hit in index.search(&Search::new().min_arm(3).max_gap(4).circular(true)) {
            let arms = [hit.left_arm(), hit.right_arm()].map(|arm| twice[arm].to_vec());
            let parts = hit.arms_on_circle(text.len()).flat_map(|part| text[part].to_vec());
            assert!(parts.eq(arms.concat()));
            assert_eq!(sequence.arms(&hit).unwrap(), arms);
            assert_eq!(sequence.slice_circular(hit.range()).unwrap(), twice[hit.range()]);
            crossing += usize::from(hit.end() > text.len());
        }
        assert!(sequence.slice_circular(0..text.len() + 1).is_err());
    }
    assert!(crossing > 50);
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_its_forms_and_refuses_what_cannot_be() {
    use palindex::{Hit, Palindrome};
    use serde_json::{from_str, to_string};

    let index = Index::<Dna>::new("cGAAtTCa").unwrap();
    let hit = index.search(&Search::new().min_arm(3)).next().unwrap();
    let bytes = Sequence::<Bytes>::new([0xff]).unwrap();
    let all = (index.longest().unwrap(), hit, index, bytes);
    let stored =
        r#"[{"start":1,"end":7},{"start":1,"end":7,"arm":3,"mismatches":0},"cGAAtTCa",[255]]"#;
    assert_eq!((to_string(&all).unwrap(), from_str(stored).unwrap()), (stored.into(), all));
    assert!(from_str::<Index<Dna>>(r#""ACE""#).is_err());
    assert!(from_str::<Palindrome>(r#"{"start":3,"end":3}"#).is_err());
    assert!(from_str::<Hit>(r#"{"start":1,"end":7,"arm":4,"mismatches":0}"#).is_err());
}
