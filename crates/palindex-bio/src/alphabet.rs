//! Choosing an alphabet at run time. Symbols then go in and out as bytes, and text as UTF-8.

use std::fmt;
use std::str::FromStr;

use palindex::{Alphabet, Bytes, Dna, Text};

use crate::{Error, Fault};

/// A [`palindex::Alphabet`] that is chosen at run time. It is parsed from and displayed as `dna`,
/// `text` or `bytes`. Parsing takes any letter case, and `rna` for `dna`.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Deserialize, serde::Serialize),
    serde(rename_all = "lowercase")
)]
pub enum AlphabetKind {
    /// Symbols are IUPAC codes. Spaces and numbers between them are dropped.
    Dna,
    /// Symbols come as UTF-8.
    Text,
    /// The file is not decoded or trimmed.
    Bytes,
}

impl AlphabetKind {
    /// The alphabet's name in lower case.
    pub fn as_str(self) -> &'static str {
        ["dna", "text", "bytes"][self as usize]
    }

    /// Counts the symbols in `bytes`. This takes O(n) for text, and O(1) otherwise.
    #[inline]
    pub fn count(self, bytes: &[u8]) -> usize {
        match self {
            Self::Text => bytes.iter().filter(|&&byte| self.starts_symbol(byte)).count(),
            Self::Dna | Self::Bytes => bytes.len(),
        }
    }

    #[inline]
    pub(crate) fn starts_symbol(self, byte: u8) -> bool {
        self != Self::Text || byte & 0xc0 != 0x80
    }
}

impl FromStr for AlphabetKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let names =
            [(Self::Dna, "dna"), (Self::Dna, "rna"), (Self::Text, "text"), (Self::Bytes, "bytes")];
        let known = names
            .into_iter()
            .find(|(_, known)| known.eq_ignore_ascii_case(name))
            .map(|(kind, _)| kind);
        let cause = || format!("alphabet must be 'text', 'dna' or 'bytes', not '{name}'");
        known.ok_or_else(|| Fault::WrongAlphabet.because(cause()))
    }
}

impl fmt::Display for AlphabetKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}

/// The `expect` message for indexing symbols that came from a reader.
pub const CHECKED: &str = "the reader has checked the symbols";

/// Lets each of the three alphabets take its symbols as bytes. Generic code needs this bound to use
/// [`Searched`](crate::Searched) or [`AnyIndex`](crate::AnyIndex).
pub trait Symbols: Alphabet<Slice: AsRef<Self::Slice> + ToOwned<Owned: Into<Vec<u8>>>> {
    /// The run-time name of this alphabet.
    const KIND: AlphabetKind;

    /// Views `bytes` as a slice of this alphabet. Returns `None` for text that is not UTF-8.
    fn from_bytes(bytes: &[u8]) -> Option<&Self::Slice>;
}

impl Symbols for Dna {
    const KIND: AlphabetKind = AlphabetKind::Dna;

    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

impl Symbols for Bytes {
    const KIND: AlphabetKind = AlphabetKind::Bytes;

    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

impl Symbols for Text {
    const KIND: AlphabetKind = AlphabetKind::Text;

    fn from_bytes(bytes: &[u8]) -> Option<&str> {
        str::from_utf8(bytes).ok()
    }
}

/// `code` in the letter case of `model`.
pub fn cased_as(code: u8, model: u8) -> u8 {
    if model.is_ascii_lowercase() { code.to_ascii_lowercase() } else { code.to_ascii_uppercase() }
}
