//! Text without its case, accents, spaces and punctuation, and the way back to the original.

use std::ops::Range;

use palindex::Palindrome;
use unicode_normalization::char::{
    canonical_combining_class, decompose_compatible, is_combining_mark,
};

use crate::output::{Excerpt, Place};

pub struct Folded {
    pub text: String,
    original: Vec<char>,
    /// The position in `original` of each symbol of `text`.
    origins: Vec<usize>,
}

impl Folded {
    pub fn new(original: &str) -> Self {
        let (mut text, mut origins) = (String::new(), Vec::new());
        for (position, symbol) in original.chars().enumerate() {
            fold(symbol, |folded| {
                text.push(folded);
                origins.push(position);
            });
        }
        Self { text, original: original.chars().collect(), origins }
    }

    /// Where a palindrome of the folded text lies in the original.
    pub fn place(&self, found: Palindrome, is_full: bool) -> Place {
        let range = self.unfold(found.range());
        let (left_end, right_start) =
            (found.start() + found.len() / 2, found.end() - found.len() / 2);
        let middle = if left_end < right_start {
            self.unfold(left_end..right_start)
        } else {
            self.unfold(found.start()..left_end).end..self.origins[right_start]
        };
        let middle = middle.start - range.start..middle.end - range.start;
        let excerpt = Excerpt::uneven(&self.original[range.clone()], middle, is_full);
        Place { range, excerpt, folded_len: found.len() }
    }

    /// The last letter keeps the accents that follow it.
    fn unfold(&self, range: Range<usize>) -> Range<usize> {
        let end = self.origins[range.end - 1] + 1;
        let next = self.origins.get(range.end).map_or(self.original.len(), |&next| next.max(end));
        let accents =
            self.original[end..next].iter().take_while(|&&symbol| is_combining_mark(symbol));
        self.origins[range.start]..end + accents.count()
    }
}

/// Whether `symbol` is a letter or a digit, rather than an accent, a vowel point or an apostrophe.
fn counts(symbol: char) -> bool {
    let is_apostrophe = ('\u{2b9}'..='\u{2bf}').contains(&symbol);
    symbol.is_alphanumeric() && canonical_combining_class(symbol) == 0 && !is_apostrophe
}

fn fold(symbol: char, mut emit: impl FnMut(char)) {
    match symbol {
        _ if !counts(symbol) => {}
        _ if symbol.is_ascii() => emit(symbol.to_ascii_lowercase()),
        // Korean palindromes go by syllables, which Unicode would take apart into letters.
        '가'..='힣' => emit(symbol),
        _ => decompose_compatible(symbol, |part| {
            // Going through upper case joins ς with σ, and ß with ss.
            let upper =
                part.to_lowercase().filter(|&part| counts(part)).flat_map(char::to_uppercase);
            upper.flat_map(char::to_lowercase).map(without_stroke).for_each(&mut emit);
        }),
    }
}

/// Unicode does not count a stroke as an accent.
fn without_stroke(letter: char) -> char {
    match letter {
        'đ' => 'd',
        'ħ' => 'h',
        'ł' => 'l',
        'ø' => 'o',
        'ŧ' => 't',
        _ => letter,
    }
}
