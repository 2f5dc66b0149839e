//! Edits that build long periodic strings, against Manacher's algorithm after each.

#![no_main]

use palindex::{Alphabet, Bytes, Dna, Index};
use palindex_testkit::manacher::Manacher;
use palindex_testkit::{Pairing, strings};

const MAX_LEN: usize = 12_000;

fn check<A: Alphabet<Slice = [u8]>>(steps: &[[u8; 5]], pairing: Pairing) {
    let (mut index, mut text) = (Index::<A>::with_seed([], 1).unwrap(), Vec::new());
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
        let range = start..text.len().min(start + removed);
        if text.len() + added.len() > MAX_LEN {
            continue;
        }
        index.replace(range.clone(), &added).unwrap();
        text.splice(range, added);
        let expected = |text| Manacher::new(text, pairing).longest();
        assert_eq!(index.longest().map(|found| found.range()), expected(&text));
        let inside = index
            .longest_in(start..)
            .unwrap()
            .map(|found| found.start() - start..found.end() - start);
        assert_eq!(inside, expected(&text[start..]));
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check::<Dna>(input.as_chunks().0, Pairing::Complement);
    check::<Bytes>(input.as_chunks().0, Pairing::Equal);
});
