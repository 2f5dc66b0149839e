//! IUPAC nucleotide codes as sets of bases, with a bit for each.

pub const A: u8 = 1;
pub const C: u8 = 2;
pub const G: u8 = 4;
pub const T: u8 = 8;
pub const ANY: u8 = A | C | G | T;

/// The code of each set.
pub const CODES: &[u8; 16] = b"-ACMGRSVTWYHKDBN";

/// The bases that `code` stands for, in either case. Anything that is no code stands for none.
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

#[inline]
pub const fn complement_set(set: u8) -> u8 {
    set.reverse_bits() >> 4
}
