//! IUPAC codes as letters.

/// The code of each set of bases, in which A is 1, C 2, G 4 and T 8.
const CODES: &[u8; 16] = b"-ACMGRSVTWYHKDBN";

/// The bases that `code` stands for, in either case. Anything that is no code stands for none.
#[inline]
pub fn set(code: u8) -> u8 {
    static SETS: [u8; 256] = {
        let (mut sets, mut set) = ([0; 256], 0);
        while set < CODES.len() {
            sets[CODES[set] as usize] = set as u8;
            sets[CODES[set].to_ascii_lowercase() as usize] = set as u8;
            set += 1;
        }
        (sets[b'U' as usize], sets[b'u' as usize]) = (8, 8);
        sets
    };
    SETS[usize::from(code)]
}

#[inline]
pub fn complement_set(set: u8) -> u8 {
    set.reverse_bits() >> 4
}

/// `code` in the letter case of `model`.
pub fn cased_as(code: u8, model: u8) -> u8 {
    if model.is_ascii_lowercase() { code.to_ascii_lowercase() } else { code.to_ascii_uppercase() }
}

pub fn reverse_complement(codes: &[u8]) -> impl Iterator<Item = u8> {
    codes.iter().rev().map(|&code| cased_as(CODES[usize::from(complement_set(set(code)))], code))
}
