use palindex::{Bytes, Dna, Error, Index, Text};
use palindex_testkit::Rng;
use palindex_testkit::strings::{self, Shape};

use crate::model::{self, Modelled};

fn rearrange_every_shape<A: Modelled>(build: fn(A::Owned) -> Result<Index<A>, Error>) {
    let rng = &mut Rng::with_seed(17);
    for shape in Shape::ALL {
        for (len, steps) in [(300, 60), (6000, 60), (70_000, 10)] {
            let text = shape.generate(len, A::PAIRING, rng);
            let index = build(A::spell(&text)).unwrap();
            model::check_random_rearrangements(index, text, steps, rng, |_, _| {});
        }
    }
}

#[test]
fn random_rearrangements_of_dna() {
    rearrange_every_shape::<Dna>(Index::new);
}

#[test]
fn random_rearrangements_of_text() {
    rearrange_every_shape::<Text>(Index::new);
}

#[test]
fn random_rearrangements_of_certain_bytes() {
    rearrange_every_shape::<Bytes>(Index::certain);
}

#[test]
fn an_inversion_keeps_case_and_turns_ambiguity_codes() {
    let mut bases = Index::<Dna>::new("ACGTUacgtuRYSWKMBDHVNrn-").unwrap();
    bases.invert(..).unwrap();
    assert_eq!(bases, "-nyNBDHVKMWSRYaacgtAACGT");
    assert_eq!(bases, Index::new("-nyNBDHVKMWSRYaacgtAACGT").unwrap());
}

#[test]
fn a_refused_rearrangement_changes_nothing() {
    let mut index = Index::<Dna>::new("GAATTC").unwrap();
    let out_of_bounds = [
        index.extract(..7).err(),
        index.split_off(7).err(),
        index.paste(7.., &index.clone()).err(),
        index.invert(2..7).err(),
        index.move_range(0..2, 7).err(),
        index.copy_range(0..7, 0).err(),
        index.copy_inverted(0..2, usize::MAX).err(),
        index.is_palindrome(..7).err(),
        index.longest_prefix(..7).err(),
        index.longest_suffix(7..).err(),
        index.top_in(..7, 1).err(),
    ];
    for error in out_of_bounds {
        assert!(matches!(error, Some(Error::OutOfBounds { len: 6, .. })), "{error:?}");
    }
    assert!(matches!(index.move_range(1..4, 2), Err(Error::MoveIntoItself { position: 2, .. })));
    assert_eq!(index, "GAATTC");
}

#[test]
fn an_index_says_when_it_has_trusted_a_fingerprint() {
    let arm = strings::random(300_000, b"ACGT", &mut Rng::with_seed(18));
    let [mut usual, mut certain] =
        [Index::<Dna>::new, Index::certain].map(|build| build(&arm).unwrap());
    assert!(usual.is_certain());
    usual.copy_inverted(.., 0).unwrap();
    assert!(!usual.is_certain() && !usual.extract(..5).unwrap().is_certain());
    certain.paste(.., &usual).unwrap();
    assert_eq!((certain.is_certain(), certain.longest().unwrap().len()), (true, 600_000));
}

#[cfg(target_pointer_width = "64")]
mod too_long_to_write_out {
    use super::*;

    /// Without its last two letters, a Fibonacci word is a palindrome, and no longer one is in it.
    #[test]
    fn fibonacci_words() {
        let (mut word, mut previous_len) = (Index::<Text>::new("abaababa").unwrap(), 5);
        while word.len() + previous_len <= Index::<Text>::MAX_LEN {
            let len = word.len();
            word.copy_range(..previous_len, len).unwrap();
            let whole = word.len();
            assert_eq!(word.longest().unwrap().range(), 0..whole - 2);
            assert_eq!(word.longest_prefix(..whole - 3).unwrap().unwrap().len(), len - 2);
            assert_eq!(word.is_palindrome(..previous_len - 2), Ok(true));
            assert_eq!(word.is_palindrome(..len - 1), Ok(false));
            previous_len = len;
        }
        assert!(word.len() > 1 << 39);
        // Its first inversion reads each shared part once.
        word.invert(..).unwrap();
        assert_eq!(word.longest().unwrap().range(), 2..word.len());
    }

    #[test]
    fn doubling_by_inverted_copies_up_to_the_limit() {
        let mut bases = Index::<Dna>::new("AACGGTCA").unwrap();
        for power in 4..=40 {
            bases.copy_inverted(.., bases.len()).unwrap();
            assert_eq!(bases.longest().unwrap().range(), 0..1 << power);
        }
        let too_long =
            [bases.insert(0, "A"), bases.copy_range(..1, 0), bases.append(&bases.clone())];
        assert!(too_long.iter().all(|result| matches!(result, Err(Error::TooLong { .. }))));
        // The text repeats a palindrome of 16 bases, so one N leaves the run after it.
        bases.substitute((1 << 38) - 1, "N").unwrap();
        assert_eq!(bases.longest().unwrap().range(), 1 << 38..1 << 40);
        assert_eq!(bases.slice((1 << 40) - 16..).unwrap(), b"AACGGTCATGACCGTT");
    }

    /// Each Zimin word is the one before it, a new letter, and that one again.
    #[test]
    fn zimin_words() {
        let mut word = Index::<Bytes>::new([0]).unwrap();
        for letter in 1..40 {
            let len = word.len();
            word.insert(len, [letter]).unwrap();
            word.copy_range(..len, len + 1).unwrap();
        }
        let lengths: Vec<_> = word.top(7).map(|found| found.len() + 1).collect();
        assert_eq!(lengths, [40, 39, 39, 38, 38, 38, 38].map(|power| 1 << power));
        assert_eq!(word.longest_suffix(1..).unwrap().unwrap().len(), (1 << 39) - 1);
        word.move_range(..1 << 39, word.len()).unwrap();
        assert_eq!(word.longest().unwrap().range(), 0..(1 << 40) - 2);
    }
}
