//! One view of the three alphabets. The program passes symbols around as bytes, and text as UTF-8.

use std::ops::Range;

use palindex::{Alphabet, Bytes, Dna, Sequence, Text};
use palindex_bio::AlphabetKind;

/// Why an index cannot refuse what was read from a file.
pub const CHECKED: &str = "the reader has checked the symbols";

pub trait Symbols: Alphabet<Slice: AsRef<Self::Slice> + ToOwned<Owned: Into<Vec<u8>>>> {
    const KIND: AlphabetKind;

    fn from_bytes(bytes: &[u8]) -> &Self::Slice;

    /// How many symbols `bytes` holds.
    fn count(bytes: &[u8]) -> usize {
        bytes.len()
    }

    /// The symbols at `range`, which may count on past the end of a circle.
    #[inline]
    fn read_round(sequence: &Sequence<Self>, range: Range<usize>) -> Vec<u8> {
        let read =
            |range| -> Vec<u8> { sequence.slice(range).expect("a hit lies in its text").into() };
        match wrap(range, sequence.len()) {
            [before, after] if after.is_empty() => read(before),
            parts => parts.map(read).concat(),
        }
    }
}

impl Symbols for Dna {
    const KIND: AlphabetKind = AlphabetKind::Dna;

    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

impl Symbols for Bytes {
    const KIND: AlphabetKind = AlphabetKind::Bytes;

    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

impl Symbols for Text {
    const KIND: AlphabetKind = AlphabetKind::Text;

    fn from_bytes(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).expect("text is decoded as it is read")
    }

    fn count(bytes: &[u8]) -> usize {
        Self::from_bytes(bytes).chars().count()
    }
}

/// The parts of `range` before and after the origin of a circle of `len` symbols.
pub fn wrap(range: Range<usize>, len: usize) -> [Range<usize>; 2] {
    [
        range.start.min(len)..range.end.min(len),
        range.start.saturating_sub(len)..range.end.saturating_sub(len),
    ]
}
