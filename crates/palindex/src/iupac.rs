//! IUPAC nucleotide codes as sets of bases, with a bit for each base.
//!
//! ```
//! use palindex::iupac::{self, A, G};
//!
//! assert_eq!(iupac::set(b'r'), A | G);
//! assert!(iupac::reverse_complement(b"AAcR").eq(*b"YgTT"));
//! ```

/// The set of adenine alone.
pub const A: u8 = 1;
/// The set of cytosine alone.
pub const C: u8 = 2;
/// The set of guanine alone.
pub const G: u8 = 4;
/// The set of thymine or uracil alone.
pub const T: u8 = 8;
pub(crate) const ANY: u8 = A | C | G | T;

/// The code of each set.
const CODES: &[u8; 16] = b"-ACMGRSVTWYHKDBN";

/// The set of bases that `code` stands for, in either case. It is empty for any other byte.
#[inline]
pub const fn set(code: u8) -> u8 {
    static SETS: [u8; 256] = {
        let (mut sets, mut set) = ([0; 256], 0);
        while set < CODES.len() {
            sets[CODES[set] as usize] = set as u8;
            sets[CODES[set].to_ascii_lowercase() as usize] = set as u8;
            set += 1;
        }
        (sets[b'U' as usize], sets[b'u' as usize]) = (T, T);
        sets
    };
    SETS[code as usize]
}

/// The bases that pair with those of `set`.
#[inline]
pub const fn complement_set(set: u8) -> u8 {
    set.reverse_bits() >> 4
}

/// The reverse complement of `codes`, with letter case kept. A becomes T, never U, and a byte that
/// is not an IUPAC code becomes `-`.
pub fn reverse_complement(codes: &[u8]) -> impl Iterator<Item = u8> {
    codes.iter().rev().copied().map(complement)
}

#[inline]
pub(crate) const fn complement(code: u8) -> u8 {
    let other = CODES[complement_set(set(code)) as usize];
    if code.is_ascii_lowercase() { other.to_ascii_lowercase() } else { other }
}
