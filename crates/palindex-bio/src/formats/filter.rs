//! Which bytes of a line are symbols.

use palindex::Dna;

use crate::{decode, input};

#[derive(Clone, Copy, Debug)]
pub enum Filter {
    Everything,
    NoSpaces,
    NoSpacesOrDigits,
    /// IUPAC codes. Spaces and numbers are dropped, and anything else is refused.
    Bases,
}

const NO_BREAK_SPACE: &[u8] = input::NO_BREAK_SPACE.as_bytes();

impl Filter {
    /// Appends the symbols of `line`, or returns the first that is refused.
    #[inline]
    pub fn append(self, line: &[u8], symbols: &mut Vec<u8>) -> Result<(), char> {
        match self {
            Self::NoSpaces if !all(line, |byte| byte > b' ') => {
                symbols.extend(line.iter().filter(|byte| !byte.is_ascii_whitespace()));
            }
            Self::NoSpacesOrDigits => {
                symbols.extend(
                    line.iter()
                        .filter(|byte| !byte.is_ascii_whitespace() && !byte.is_ascii_digit()),
                );
            }
            Self::Bases if !all(line, is_common_base) => append_unusual_bases(line, symbols)?,
            _ => symbols.extend_from_slice(line),
        }
        Ok(())
    }
}

/// Appends `line` if it is all A, C, G, T and N.
#[inline]
pub fn append_common_bases(line: &[u8], bases: &mut Vec<u8>) -> bool {
    all(line, is_common_base).then(|| bases.extend_from_slice(line)).is_some()
}

/// Whether every byte passes `test`. There is no early exit, so that the compiler uses vectors.
#[inline(always)]
fn all(line: &[u8], test: impl Fn(u8) -> bool) -> bool {
    let Some(last) = line.last_chunk::<16>() else { return line.iter().all(|&byte| test(byte)) };
    let mut lanes = last.map(|byte| u8::from(test(byte)).wrapping_neg());
    for bytes in line.as_chunks::<16>().0 {
        for (lane, &byte) in lanes.iter_mut().zip(bytes) {
            *lane &= u8::from(test(byte)).wrapping_neg();
        }
    }
    lanes == [u8::MAX; 16]
}

#[inline]
fn is_common_base(byte: u8) -> bool {
    let lower = byte | 0x20;
    (lower | 2 == b'c') | (lower == b'g') | (lower == b't') | (lower == b'n')
}

fn append_unusual_bases(line: &[u8], bases: &mut Vec<u8>) -> Result<(), char> {
    for (at, &byte) in line.iter().enumerate() {
        // The line may be cut between the two bytes of a no-break space.
        let is_no_break_space =
            byte == NO_BREAK_SPACE[1] || line[at..].iter().zip(NO_BREAK_SPACE).all(|(a, b)| a == b);
        if Dna::accepts(byte) {
            bases.push(byte);
        } else if !(byte.is_ascii_whitespace() || byte.is_ascii_digit() || is_no_break_space) {
            return Err(first_char(&line[at..]));
        }
    }
    Ok(())
}

fn first_char(bytes: &[u8]) -> char {
    let as_utf8 = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    as_utf8.or_else(|| decode(&bytes[..1]).chars().next()).unwrap_or(char::REPLACEMENT_CHARACTER)
}
