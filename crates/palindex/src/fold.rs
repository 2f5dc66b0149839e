//! Text without its case, accents, spaces and punctuation, and the way back to the original.

use std::ops::Range;

use unicode_normalization::char::{
    canonical_combining_class, compose, decompose_compatible, is_combining_mark,
};

use crate::Palindrome;

/// The letters and digits of a text, without case or accents: what a palindromic sentence is judged by.
///
/// ```
/// use palindex::{Folded, Index, Text};
///
/// let folded = Folded::new("So: A man, a plan, a canal: Panama!");
/// let longest = Index::<Text>::new(folded.as_str())?.longest().unwrap();
/// assert_eq!((longest.len(), folded.unfold(longest)), (21, 4..34));
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Folded {
    text: String,
    /// Where each symbol of `text` comes from in the original, with the accents that follow it.
    origins: Vec<Range<usize>>,
}

impl Folded {
    /// Folds `original` in O(n): keeps its letters and digits, in lower case and without accents.
    pub fn new(original: &str) -> Self {
        let (mut text, mut origins) = (String::new(), Vec::<Range<usize>>::new());
        for (position, symbol) in original.chars().enumerate() {
            // Decomposed Korean spells a syllable with two or three letters.
            let is_next = origins.last().is_some_and(|last| last.end == position);
            if let Some(last) = text.chars().next_back().filter(|_| is_next && !symbol.is_ascii())
                && let Some(syllable @ '가'..='힣') = compose(last, symbol)
            {
                text.pop();
                text.push(syllable);
                origins.last_mut().expect("there is a last symbol").end += 1;
                continue;
            }
            let count = origins.len();
            fold(symbol, |folded| {
                text.push(folded);
                origins.push(position..position + 1);
            });
            if origins.len() == count
                && let Some(last) = origins.last_mut().filter(|last| last.end == position)
            {
                last.end += usize::from(is_combining_mark(symbol));
            }
        }
        Self { text, origins }
    }

    /// The folded text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The range of the original, in characters, that a palindrome of the folded text comes from.
    ///
    /// # Panics
    ///
    /// If `found` goes past the end of the folded text.
    pub fn unfold(&self, found: Palindrome) -> Range<usize> {
        self.origins[found.start()].start..self.origins[found.end() - 1].end
    }

    /// The range of the original between the arms of `found`: its middle letter if its length is
    /// odd, otherwise the characters that folding dropped at its centre.
    ///
    /// # Panics
    ///
    /// If the middle of `found` is past the end of the folded text.
    pub fn unfold_middle(&self, found: Palindrome) -> Range<usize> {
        let middle = found.start() + found.len() / 2;
        let Range { start, end } = self.origins[middle];
        if found.len() % 2 == 1 {
            start..end
        } else {
            self.origins[middle - 1].end.min(start)..start
        }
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

/// Removes a letter's stroke, which Unicode does not count as an accent.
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
