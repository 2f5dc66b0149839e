//! Answers straight from the definitions.

use std::cmp::Reverse;
use std::ops::Range;

use crate::Pairing;

fn pairs(left: u8, right: u8, pairing: Pairing) -> bool {
    match pairing {
        Pairing::Equal => left == right,
        Pairing::Complement => matches!(
            &[left, right].map(|base| base.to_ascii_uppercase()),
            b"AT" | b"TA" | b"AU" | b"UA" | b"CG" | b"GC"
        ),
    }
}

/// The length of the maximal palindrome at each centre, by brute force.
pub fn lengths(text: &[u8], pairing: Pairing) -> Vec<usize> {
    let length = |centre: usize| {
        let outwards = text[..centre.div_ceil(2)].iter().rev().zip(&text[centre / 2..]);
        let matched = outwards.take_while(|&(&left, &right)| pairs(left, right, pairing)).count();
        (2 * matched).saturating_sub(centre % 2)
    };
    (0..=2 * text.len()).map(length).collect()
}

/// The palindromes of at least `min_len` symbols among `lengths`, in the order of their centres.
pub fn maximal(lengths: &[usize], min_len: usize) -> Vec<Range<usize>> {
    let long_enough = lengths.iter().enumerate().filter(|&(_, &len)| len >= min_len.max(1));
    long_enough.map(|(centre, len)| (centre - len) / 2..(centre + len) / 2).collect()
}

/// The `k` longest among `lengths`, from left to right among equals.
pub fn top(lengths: &[usize], k: usize) -> Vec<Range<usize>> {
    let mut all = maximal(lengths, 1);
    all.sort_by_key(|range| Reverse(range.len()));
    all.truncate(k);
    all
}

/// The leftmost of the longest among `lengths`.
pub fn longest(lengths: &[usize]) -> Option<Range<usize>> {
    maximal(lengths, *lengths.iter().max()?).into_iter().next()
}
