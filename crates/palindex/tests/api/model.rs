//! Comparing an index with a plain string. The unit tests use this too, with tiny nodes.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::ops::Range;

use palindex::{Alphabet, Bytes, Centre, Dna, Index, Palindrome, Text};
use palindex_testkit::edits::{self, Editor, Rearrangement};
use palindex_testkit::manacher::Manacher;
use palindex_testkit::{Pairing, Rng, oracle};

/// An alphabet that can stand for the oracles' ASCII strings.
pub trait Modelled: Alphabet<Slice: ToOwned<Owned = Self::Owned>> {
    type Owned: AsRef<Self::Slice> + Borrow<Self::Slice> + Debug + PartialEq;
    const PAIRING: Pairing;

    fn spell(ascii: &[u8]) -> Self::Owned;
}

impl Modelled for Dna {
    type Owned = Vec<u8>;
    const PAIRING: Pairing = Pairing::Complement;

    fn spell(ascii: &[u8]) -> Vec<u8> {
        ascii.to_vec()
    }
}

impl Modelled for Bytes {
    type Owned = Vec<u8>;
    const PAIRING: Pairing = Pairing::Equal;

    fn spell(ascii: &[u8]) -> Vec<u8> {
        ascii.iter().map(|&byte| byte.wrapping_mul(159)).collect()
    }
}

impl Modelled for Text {
    type Owned = String;
    const PAIRING: Pairing = Pairing::Equal;

    /// The letters b and c become symbols that differ from a only in their high bytes.
    fn spell(ascii: &[u8]) -> String {
        let symbol = |&byte| match byte {
            b'b' => '\u{161}',
            b'c' => '\u{10_0061}',
            _ => char::from(byte),
        };
        ascii.iter().map(symbol).collect()
    }
}

fn ranges(found: impl Iterator<Item = Palindrome>) -> Vec<Range<usize>> {
    found.map(|found| found.range()).collect()
}

/// Asks every kind of question, and compares with `lengths`, the oracle's view of `text`.
pub fn check_answers<A: Modelled>(index: &Index<A>, text: &[u8], lengths: &[usize], rng: &mut Rng) {
    assert_eq!(index.len(), text.len());
    assert_eq!(index.longest().map(|found| found.range()), oracle::longest(lengths));

    let min_len = [0, 2, 3, 9, 61, 62, 63, 300][rng.usize(..8)];
    assert_eq!(ranges(index.maximal(min_len)), oracle::maximal(lengths, min_len));
    let k = rng.usize(..25);
    assert_eq!(ranges(index.top(k)), oracle::top(lengths, k));

    for _ in 0..3 {
        let start = rng.usize(..=text.len());
        let end =
            text.len().min(start + [rng.usize(..200), rng.usize(..=text.len())][rng.usize(..2)]);
        assert_eq!(index.slice(start..end).unwrap(), A::spell(&text[start..end]));
        check_range(index, text, start..end, rng);

        let centre = rng.usize(..lengths.len());
        let place =
            if centre % 2 == 1 { Centre::On(centre / 2) } else { Centre::Before(centre / 2) };
        let found = index.palindrome_at(place).unwrap();
        assert_eq!(found.map_or(0, |found| found.len()), lengths[centre]);
        assert!(found.is_none_or(|found| found.start() + found.end() == centre));
    }
}

/// Asks every question about `range` alone.
fn check_range<A: Modelled>(index: &Index<A>, text: &[u8], range: Range<usize>, rng: &mut Rng) {
    let (lengths, len) = (Manacher::new(&text[range.clone()], A::PAIRING).lengths(), range.len());
    let inside = |found: Palindrome| found.start() - range.start..found.end() - range.start;
    let context = format!("within {range:?}");
    let longest = index.longest_in(range.clone()).unwrap();
    assert_eq!(longest.map(inside), oracle::longest(&lengths), "{context}");
    assert!(longest.is_none_or(|found| index.is_palindrome(found.range()).unwrap()), "{context}");
    assert_eq!(index.is_palindrome(range.clone()), Ok(lengths[len] == len), "{context}");
    let prefix = (1..=len).rfind(|&end| lengths[end] == end).map(|end| 0..end);
    assert_eq!(index.longest_prefix(range.clone()).unwrap().map(inside), prefix, "{context}");
    let suffix =
        (0..len).find(|&start| lengths[start + len] == len - start).map(|start| start..len);
    assert_eq!(index.longest_suffix(range.clone()).unwrap().map(inside), suffix, "{context}");
    let k = rng.usize(..8);
    let top: Vec<_> = index.top_in(range.clone(), k).unwrap().map(inside).collect();
    assert_eq!(top, oracle::top(&lengths, k), "{context}");
}

pub fn rearrange<A: Alphabet>(index: &mut Index<A>, edit: Rearrangement) {
    match edit {
        Rearrangement::Delete(range) => index.delete(range),
        Rearrangement::Invert(range) => index.invert(range),
        Rearrangement::Move(range, position) => index.move_range(range, position),
        Rearrangement::Copy(range, position) => index.copy_range(range, position),
        Rearrangement::CopyInverted(range, position) => index.copy_inverted(range, position),
    }
    .unwrap();
}

/// Cuts, pastes, copies and inverts `index`, which holds `text`, and checks it after each step.
pub fn check_random_rearrangements<A: Modelled>(
    mut index: Index<A>,
    mut text: Vec<u8>,
    steps: usize,
    rng: &mut Rng,
    check_invariants: impl Fn(&Index<A>, &[usize]),
) {
    let check = |index: &Index<A>, text: &[u8], rng: &mut Rng| {
        let lengths = Manacher::new(text, A::PAIRING).lengths();
        assert_eq!(index.slice(..).unwrap(), A::spell(text));
        check_invariants(index, &lengths);
        check_answers(index, text, &lengths, rng);
    };
    let original = (index.clone(), text.clone());
    for _ in 0..steps {
        let range = edits::stretch(text.len(), rng);
        match rng.usize(..12) {
            _ if text.len() > 3 * original.1.len() => {
                (index, text) = (index.extract(range.clone()).unwrap(), text[range].to_vec());
            }
            0 => {
                let mut rest = index.split_off(range.start).unwrap();
                check(&index, &text[..range.start], rng);
                check(&rest, &text[range.start..], rng);
                if rng.bool() {
                    std::mem::swap(&mut index, &mut rest);
                    text.rotate_left(range.start);
                }
                index.append(&rest).unwrap();
            }
            1 => {
                index.append(&index.clone()).unwrap();
                text.extend_from_within(..);
            }
            2 => {
                index.paste(range.clone(), &original.0).unwrap();
                text.splice(range, original.1.iter().copied());
            }
            3 => {
                let piece = text[edits::stretch(text.len(), rng)].to_vec();
                let stranger = Index::with_seed(A::spell(&piece), rng.u64(..)).unwrap();
                index.paste(range.clone(), &stranger).unwrap();
                text.splice(range, piece);
            }
            4 => {
                let (near, symbol) =
                    (range.start..range.end.min(range.start + 1), &original.1[..1]);
                index.replace(near.clone(), A::spell(symbol)).unwrap();
                text.splice(near, symbol.iter().copied());
            }
            _ => {
                let edit = Rearrangement::random(text.len(), rng);
                edit.apply(&mut text, A::PAIRING);
                rearrange(&mut index, edit);
            }
        }
        check(&index, &text, rng);
    }
    check(&original.0, &original.1, rng);
}

/// Makes random edits to `index`, which holds `text`, and checks it after each.
pub fn check_random_edits<A: Modelled>(
    mut index: Index<A>,
    text: Vec<u8>,
    edits: usize,
    rng: &mut Rng,
    check_invariants: impl Fn(&Index<A>, &[usize]),
) {
    let check = |index: &Index<A>, text: &[u8], rng: &mut Rng| {
        let lengths = Manacher::new(text, A::PAIRING).lengths();
        check_invariants(index, &lengths);
        check_answers(index, text, &lengths, rng);
    };
    let mut snapshot = (index.clone(), text.clone());
    let mut editor = Editor::new(text, A::PAIRING);
    for _ in 0..edits {
        let (range, symbols) = editor.edit(rng);
        index.replace(range, A::spell(&symbols)).unwrap();
        check(&index, &editor.text, rng);
        if rng.usize(..20) == 0 {
            check(&snapshot.0, &snapshot.1, rng);
            snapshot = (index.clone(), editor.text.clone());
        }
    }
    check(&snapshot.0, &snapshot.1, rng);
    assert_eq!(index.slice(..).unwrap(), A::spell(&editor.text));
}
