//! What a symbol is, how it is stored and what it pairs with.

use std::fmt::Debug;

use fearless_simd::Level;

use crate::simd::{self, Stored};
use crate::{Error, iupac};

/// The kind of text in an [`Index`](crate::Index): [`Dna`], [`Text`] or [`Bytes`].
///
/// The trait is sealed: it cannot be implemented outside this crate, and the items of its
/// supertrait `Coding` are private.
pub trait Alphabet:
    Coding<Encoded = Self::Slice, Decoded = Self::Symbol> + Clone + Send + Sync + 'static
{
    /// Borrowed text: `str` for [`Text`], `[u8]` for the others.
    type Slice: ?Sized + ToOwned + 'static;

    /// One symbol: `char` for [`Text`], `u8` for the others.
    type Symbol: Copy + Debug + Eq + Into<char>;
}

/// The private side of an [`Alphabet`]: turning text into stored units, and back.
#[doc(hidden)]
pub trait Coding: Stored {
    type Encoded: ?Sized + ToOwned + 'static;
    type Decoded;

    fn symbol(unit: Self::Unit) -> Self::Decoded;

    /// The unit that replaces `unit` in an inversion: its complement for DNA, otherwise itself.
    fn turned(unit: Self::Unit) -> Self::Unit {
        unit
    }

    /// How many symbols `text` has.
    fn symbols_in(text: &Self::Encoded) -> usize;

    /// Cuts `text` into pieces of about `bytes` bytes.
    fn blocks(text: &Self::Encoded, bytes: usize) -> impl Iterator<Item = &Self::Encoded>;

    /// Appends the units of `text`.
    fn encode(text: &Self::Encoded, units: &mut Vec<Self::Unit>) -> Result<(), Error>;

    fn decode<'a>(
        len: usize,
        pieces: impl Iterator<Item = &'a [Self::Unit]>,
    ) -> <Self::Encoded as ToOwned>::Owned;
}

/// DNA or RNA bases in either letter case. A pairs with T or U, and C with G. The other IUPAC
/// codes, `-` and `.` pair with nothing, and any other byte is refused.
#[derive(Clone, Copy, Debug)]
pub enum Dna {}

/// Unicode scalar values, each of which pairs with itself.
#[derive(Clone, Copy, Debug)]
pub enum Text {}

/// Bytes, each of which pairs with itself.
#[derive(Clone, Copy, Debug)]
pub enum Bytes {}

impl Alphabet for Dna {
    type Slice = [u8];
    type Symbol = u8;
}

impl Alphabet for Text {
    type Slice = str;
    type Symbol = char;
}

impl Alphabet for Bytes {
    type Slice = [u8];
    type Symbol = u8;
}

/// The [`iupac`] set that a stored base stands for.
#[inline(always)]
pub const fn base_set(unit: u8) -> u8 {
    static SETS: [u8; 256] = {
        let (mut sets, mut unit) = ([0; 256], 0);
        while unit < sets.len() {
            sets[unit] = iupac::set(BASE_TABLES.1[unit]);
            unit += 1;
        }
        sets
    };
    SETS[unit as usize]
}

/// The letters that share each key. A key is the part of a unit that decides what it pairs with.
const SPELLINGS: [&[u8]; 6] = [b"Aa", b"Cc", b"Gg", b"TtUu", b"NnRYSWKMBDHV-.", b"ryswkmbdhv"];

const NOT_A_BASE: u8 = 0xff;

/// The unit of each byte, and the byte of each unit.
static BASE_TABLES: ([u8; 256], [u8; 256]) = {
    let (mut units, mut bytes) = ([NOT_A_BASE; 256], [0; 256]);
    let mut key = 0;
    while key < SPELLINGS.len() {
        let mut spelling = 0;
        while spelling < SPELLINGS[key].len() {
            let (byte, unit) = (SPELLINGS[key][spelling], spelling << 4 | key);
            units[byte as usize] = unit as u8;
            bytes[unit] = byte;
            spelling += 1;
        }
        key += 1;
    }
    (units, bytes)
};

/// The shortest text for which the vector encoder is worth its dispatch.
const VECTOR_BYTES: usize = 64;

impl Dna {
    /// Whether `byte` is an IUPAC nucleotide code in either case, `-` or `.`.
    ///
    /// ```
    /// assert!(palindex::Dna::accepts(b'n'));
    /// assert!(!palindex::Dna::accepts(b'E'));
    /// ```
    #[inline]
    pub fn accepts(byte: u8) -> bool {
        BASE_TABLES.0[usize::from(byte)] != NOT_A_BASE
    }
}

impl Stored for Dna {
    type Unit = u8;

    const COMPLEMENTARY: bool = true;
}

impl Coding for Dna {
    type Encoded = [u8];
    type Decoded = u8;

    #[inline]
    fn symbol(unit: u8) -> u8 {
        BASE_TABLES.1[usize::from(unit)]
    }

    #[inline]
    fn turned(unit: u8) -> u8 {
        static TURNED: [u8; 256] = {
            let (mut turned, mut unit) = ([0; 256], 0);
            while unit < turned.len() {
                let code = BASE_TABLES.1[unit];
                let other = if code == b'.' { code } else { iupac::complement(code) };
                turned[unit] = BASE_TABLES.0[other as usize];
                unit += 1;
            }
            turned
        };
        TURNED[usize::from(unit)]
    }

    fn symbols_in(text: &[u8]) -> usize {
        text.len()
    }

    fn blocks(text: &[u8], bytes: usize) -> impl Iterator<Item = &[u8]> {
        text.chunks(bytes)
    }

    #[inline]
    fn encode(text: &[u8], units: &mut Vec<u8>) -> Result<(), Error> {
        let mut rest = text;
        while !rest.is_empty() {
            if rest.len() >= VECTOR_BYTES {
                rest = simd::encode_common(Level::new(), rest, units);
            }
            let (start, (others, later)) =
                (units.len(), rest.split_at(rest.len().min(VECTOR_BYTES)));
            units.extend(others.iter().map(|&byte| BASE_TABLES.0[usize::from(byte)]));
            if let Some(at) = units[start..].iter().position(|&unit| unit == NOT_A_BASE) {
                return Err(Error::InvalidBase {
                    byte: others[at],
                    offset: text.len() - rest.len() + at,
                });
            }
            rest = later;
        }
        Ok(())
    }

    fn decode<'a>(len: usize, pieces: impl Iterator<Item = &'a [u8]>) -> Vec<u8> {
        let mut bases = Vec::with_capacity(len);
        pieces.for_each(|piece| bases.extend(piece.iter().copied().map(Self::symbol)));
        bases
    }
}

impl Stored for Text {
    type Unit = u32;
}

impl Coding for Text {
    type Encoded = str;
    type Decoded = char;

    #[inline]
    fn symbol(unit: u32) -> char {
        char::from_u32(unit).expect("every unit came from a char")
    }

    fn symbols_in(text: &str) -> usize {
        text.chars().count()
    }

    fn blocks(mut text: &str, bytes: usize) -> impl Iterator<Item = &str> {
        std::iter::from_fn(move || {
            let end = (bytes..text.len()).find(|&end| text.is_char_boundary(end));
            let block;
            (block, text) = text.split_at(end.unwrap_or(text.len()));
            (!block.is_empty()).then_some(block)
        })
    }

    #[inline]
    fn encode(text: &str, units: &mut Vec<u32>) -> Result<(), Error> {
        units.extend(text.chars().map(u32::from));
        Ok(())
    }

    fn decode<'a>(len: usize, pieces: impl Iterator<Item = &'a [u32]>) -> String {
        let mut text = String::with_capacity(len);
        text.extend(pieces.flatten().copied().map(Self::symbol));
        text
    }
}

impl Stored for Bytes {
    type Unit = u8;
}

impl Coding for Bytes {
    type Encoded = [u8];
    type Decoded = u8;

    #[inline]
    fn symbol(unit: u8) -> u8 {
        unit
    }

    fn symbols_in(text: &[u8]) -> usize {
        text.len()
    }

    fn blocks(text: &[u8], bytes: usize) -> impl Iterator<Item = &[u8]> {
        text.chunks(bytes)
    }

    #[inline]
    fn encode(text: &[u8], units: &mut Vec<u8>) -> Result<(), Error> {
        units.extend_from_slice(text);
        Ok(())
    }

    fn decode<'a>(len: usize, pieces: impl Iterator<Item = &'a [u8]>) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(len);
        pieces.for_each(|piece| bytes.extend_from_slice(piece));
        bytes
    }
}
