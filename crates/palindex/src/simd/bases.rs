//! Turning the letters that make up nearly all of a genome into stored bases.

use fearless_simd::{Level, Simd, dispatch, prelude::*};

/// Appends the units of `text` for as long as whole vectors of it are A, C, G, T and N, and returns
/// the rest.
#[inline]
pub fn encode_common<'a>(level: Level, text: &'a [u8], units: &mut Vec<u8>) -> &'a [u8] {
    dispatch!(level, simd => kernel(simd, text, units))
}

#[inline(always)]
fn kernel<'a, S: Simd>(simd: S, mut text: &'a [u8], units: &mut Vec<u8>) -> &'a [u8] {
    let splat = |byte| S::u8s::splat(simd, byte);
    units.reserve(text.len());
    while let Some((bytes, rest)) = text.split_at_checked(S::u8s::LEN) {
        let (bytes, mut keys) = (S::u8s::from_slice(simd, bytes), splat(u8::MAX));
        for (key, letter) in (0..).zip(*b"acgtn") {
            keys = (bytes | 0x20).simd_eq(splat(letter)).select(splat(key), keys);
        }
        if keys.simd_eq(splat(u8::MAX)).any_true() {
            break;
        }
        // Lower case is the second spelling of each key.
        units.extend_from_slice((keys | (bytes & 0x20) >> 1).as_slice());
        text = rest;
    }
    text
}
