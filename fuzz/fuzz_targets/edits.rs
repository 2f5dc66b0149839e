//! Edits and rearrangements that build long periodic strings, against Manacher's algorithm after each.

#![no_main]

use palindex::{Alphabet, Bytes, Dna, Index};
use palindex_testkit::edits::Rearrangement;
use palindex_testkit::manacher::Manacher;
use palindex_testkit::{Pairing, strings};

const MAX_LEN: usize = 12_000;

fn check<A: Alphabet<Slice = [u8]>>(steps: &[[u8; 5]], pairing: Pairing) {
    let is_certain = steps.len().is_multiple_of(4);
    let index = if is_certain { Index::<A>::certain([]) } else { Index::with_seed([], 1) };
    let (mut index, mut text) = (index.unwrap(), Vec::new());
    for &[kind, high, low, size, symbol] in steps.iter().take(40) {
        let start = usize::from(u16::from_be_bytes([high, low])) % (text.len() + 1);
        let (size, letter) = (usize::from(size), b"ATCGN"[usize::from(symbol) % 5]);
        let before = &text[start.saturating_sub(size << (symbol % 6))..start];
        let (removed, added) = match kind % 6 {
            0 => (1, vec![letter]),
            1 => (0, vec![letter]),
            2 => (size << (symbol % 4), Vec::new()),
            3 => (0, strings::mirror(before, pairing)),
            4 => (before.len(), strings::mirror(before, pairing)),
            _ => (0, text[start.saturating_sub(size)..start].repeat(symbol.into())),
        };
        let (range, piece) = (start..text.len().min(start + removed), start - before.len()..start);
        let position = start + usize::from(low) * (text.len() - start) / 255;
        if text.len() + added.len().max(piece.len()) > MAX_LEN {
            continue;
        } else if kind < 128 {
            index.replace(range.clone(), &added).unwrap();
            text.splice(range, added);
        } else {
            let (result, edit) = match kind % 4 {
                0 => (index.invert(piece.clone()), Rearrangement::Invert(piece)),
                1 => (
                    index.move_range(piece.clone(), position),
                    Rearrangement::Move(piece, position),
                ),
                2 => (
                    index.copy_range(piece.clone(), position),
                    Rearrangement::Copy(piece, position),
                ),
                _ => (
                    index.copy_inverted(piece.clone(), start),
                    Rearrangement::CopyInverted(piece, start),
                ),
            };
            result.unwrap();
            edit.apply(&mut text, pairing);
        }
        let expected = |text| Manacher::new(text, pairing).longest();
        assert_eq!(index.longest().map(|found| found.range()), expected(&text));
        let inside = index
            .longest_in(start..)
            .unwrap()
            .map(|found| found.start() - start..found.end() - start);
        assert_eq!(inside, expected(&text[start..]));
        let lengths = Manacher::new(&text[start..], pairing).lengths();
        let prefix = (1..=text.len() - start).rfind(|&len| lengths[len] == len);
        assert_eq!(index.longest_prefix(start..).unwrap().map(|found| found.len()), prefix);
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check::<Dna>(input.as_chunks().0, Pairing::Complement);
    check::<Bytes>(input.as_chunks().0, Pairing::Equal);
});
