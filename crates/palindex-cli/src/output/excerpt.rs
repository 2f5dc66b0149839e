use std::ops::Range;

use palindex_bio::{AlphabetKind, AnyIndex, EditError, Searched};

/// Symbols shown without `--full-sequence`.
const SHOWN_SYMBOLS: usize = 200;

/// The part of a palindrome or an arm that is shown.
#[derive(Debug, Default)]
pub struct Excerpt {
    pub text: String,
    /// Whether each character stands for the byte of the same number.
    pub is_bytes: bool,
    pub is_cut: bool,
    /// The symbols between the arms, counted from the palindrome's start.
    pub middle: Range<usize>,
}

impl Excerpt {
    /// Reads the palindrome at `range`. It fails if copies have made that too long for the memory.
    pub fn read(index: &AnyIndex, range: Range<usize>, is_full: bool) -> Result<Self, EditError> {
        let shown = index.slice(range.start..range.start + Self::shown(range.len(), is_full))?;
        Ok(Self::new(range.len(), index.alphabet(), is_full, |_| shown))
    }

    /// Reads an arm or the gap of a hit.
    #[inline]
    pub fn of_hit(record: &Searched, range: Range<usize>, is_full: bool) -> Self {
        let read =
            |shown| record.slice(range.start..range.start + shown).expect("a hit lies in its text");
        Self::new(range.len(), record.alphabet(), is_full, read)
    }

    /// Reads a stretch of `len` symbols, where `read(count)` gives the first `count`.
    #[inline]
    pub fn new(
        len: usize,
        alphabet: AlphabetKind,
        is_full: bool,
        read: impl FnOnce(usize) -> Vec<u8>,
    ) -> Self {
        let shown = Self::shown(len, is_full);
        let (bytes, is_bytes) = (read(shown), alphabet == AlphabetKind::Bytes);
        let text = if is_bytes {
            bytes.into_iter().map(char::from).collect()
        } else {
            String::from_utf8(bytes).expect("bases and text are UTF-8")
        };
        Self { text, is_bytes, is_cut: shown < len, middle: len / 2..len.div_ceil(2) }
    }

    /// Takes a palindrome of `--fold`, whose arms may differ in length.
    pub fn uneven(symbols: &[char], middle: Range<usize>, is_full: bool) -> Self {
        let shown = Self::shown(symbols.len(), is_full);
        Self {
            text: symbols[..shown].iter().collect(),
            is_bytes: false,
            is_cut: shown < symbols.len(),
            middle,
        }
    }

    /// The symbols as they were read.
    pub fn bytes(&self) -> Vec<u8> {
        if self.is_bytes {
            self.text.chars().map(|byte| byte as u8).collect()
        } else {
            self.text.clone().into()
        }
    }

    pub fn shown(len: usize, is_full: bool) -> usize {
        if is_full { len } else { len.min(SHOWN_SYMBOLS) }
    }
}
