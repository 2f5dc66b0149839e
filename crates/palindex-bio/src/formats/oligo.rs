//! Bases as people and vendors write them: between `5'-` and `-3'`, with marks such as `/5Phos/`, and
//! with `*` or `X` for what is no base.

use super::Filter;
use crate::decode;

const PRIMES: [char; 5] = ['\'', '’', '′', '´', '`'];
const DASHES: [char; 4] = ['-', '–', '—', ' '];

/// Whether `byte` is a stray: a `*` or an `X`, which is read as N and so pairs with nothing.
pub fn is_stray(byte: u8) -> bool {
    b"*Xx".contains(&byte)
}

/// `line` without its marks, if it has any. A mark in the middle, such as `/iSp18/`, takes the place
/// of a base and becomes an N.
pub fn without_marks(line: &[u8]) -> Option<Vec<u8>> {
    let text = decode(line);
    let mut rest = text.trim();
    if let Some(after) =
        rest.strip_prefix('5').and_then(|after| after.trim_start().strip_prefix(PRIMES))
    {
        rest = after.trim_start_matches(DASHES);
    }
    if let Some(before) =
        rest.strip_suffix(PRIMES).and_then(|before| before.trim_end().strip_suffix('3'))
    {
        rest = before.trim_end_matches(DASHES);
    }
    let pieces: Vec<_> = rest.split('/').collect();
    let mut bare = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        match piece.as_bytes() {
            bases if index % 2 == 0 => bare.extend(bases),
            _ if index + 1 == pieces.len() => return None,
            [b'5' | b'3', _, ..] => {}
            [b'i', _, ..] => bare.push(b'N'),
            _ => return None,
        }
    }
    (bare != text.trim().as_bytes()).then_some(bare)
}

/// The bases of one oligo, or the first symbol that is refused.
pub fn bases_of(text: &[u8]) -> Result<Vec<u8>, char> {
    let (mut bare, mut bases) = (without_marks(text).unwrap_or_else(|| text.to_vec()), Vec::new());
    bare.iter_mut().filter(|byte| is_stray(**byte)).for_each(|byte| *byte = b'N');
    Filter::Bases.append(&bare, &mut bases).map(|()| bases)
}

/// Whether `line` is bases with marks such as `5'-`, and so can only be DNA.
pub fn is_marked(line: &[u8]) -> bool {
    without_marks(line).is_some() && bases_of(line).is_ok_and(|bases| bases.len() >= 4)
}
