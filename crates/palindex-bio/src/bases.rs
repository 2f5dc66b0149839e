//! IUPAC codes as letters.

use palindex::iupac::CODES;
pub use palindex::iupac::{complement_set, set};

/// `code` in the letter case of `model`.
pub fn cased_as(code: u8, model: u8) -> u8 {
    if model.is_ascii_lowercase() { code.to_ascii_lowercase() } else { code.to_ascii_uppercase() }
}

pub fn reverse_complement(codes: &[u8]) -> impl Iterator<Item = u8> {
    codes.iter().rev().map(|&code| cased_as(CODES[usize::from(complement_set(set(code)))], code))
}
