//! The `LOCUS` line. A long name may push its fields together, or onto a second line.

use std::ops::Range;

use super::annotation::words;
use super::shape::Line;
use crate::input::number;

/// The most lines that the `LOCUS` fields may be spread over.
const MAX_LINES: usize = 4;

pub struct Locus<'a> {
    text: &'a [u8],
    /// Empty if the length follows `LOCUS` at once.
    pub name: &'a [u8],
    /// The digits before `bp`, and whether they end a longer word.
    digits: Option<(Range<usize>, bool)>,
    /// What follows the length, or else the name.
    pub fields: &'a [u8],
}

impl<'a> Locus<'a> {
    /// Parses the `LOCUS` line at the start of `annotation`.
    pub fn new(annotation: &'a [u8]) -> Self {
        let is_own = |line: &Line| {
            line.start == 0
                || (line.keyword().is_none() && line.feature().is_none() && !line.is_table_title())
        };
        let last = Line::all(annotation, 0).take(MAX_LINES).take_while(is_own).last();
        let text = &annotation[..last.map_or(0, |line| line.end())];
        let words: Vec<_> = words(text, u8::is_ascii_whitespace).skip(1).collect();
        let length_before = |word: &Range<usize>| {
            let unit = word.end.checked_sub(2).filter(|&unit| unit >= word.start)?;
            let end = text[..unit].trim_ascii_end().len();
            let start =
                end - text[..end].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
            let is_joined = !text[start - 1].is_ascii_whitespace();
            let is_unit = [b"bp", b"aa"]
                .iter()
                .any(|known| text[unit..word.end].eq_ignore_ascii_case(*known));
            // A name such as `insert_30bp` is not a length.
            let is_name = *word == words[0] && unit > word.start;
            (is_unit && start < end && !is_name).then_some(((start..end, is_joined), word.end))
        };
        let (digits, unit_end) = words.iter().find_map(length_before).unzip();
        let name =
            words.first().filter(|&word| digits.as_ref().is_none_or(|(digits, _)| digits != word));
        let fields = &text[unit_end.or(name.map(|name| name.end)).unwrap_or(text.len())..];
        Self { text, name: name.map_or(&[], |name| &text[name.clone()]), digits, fields }
    }

    pub fn is_circular(&self) -> bool {
        self.fields.windows("circular".len()).any(|word| word.eq_ignore_ascii_case(b"circular"))
    }

    /// Where the length field lies, in a record of `len` symbols. Digits that run on from the name
    /// count as the length only if they end in `len`.
    fn length_field(&self, len: usize) -> Option<Range<usize>> {
        let ((digits, is_joined), len) = (self.digits.clone()?, len.to_string());
        if !is_joined {
            return Some(digits);
        }
        self.text[digits.clone()]
            .ends_with(len.as_bytes())
            .then(|| digits.end - len.len()..digits.end)
    }

    /// Whether the stated length is `len`, or `None` if the line states no length.
    pub fn states_len(&self, len: usize) -> Option<bool> {
        Some(number(&self.text[self.length_field(len)?]) == Some(len))
    }

    /// The patch that changes the stated length from `old_len` to `new_len`: a byte range and its
    /// new text.
    pub fn with_len(&self, old_len: usize, new_len: usize) -> Option<(Range<usize>, String)> {
        let field = self.length_field(old_len)?;
        // The number ends where it did, if the spaces before it leave room.
        let spaces =
            self.text[..field.start].iter().rev().take_while(|&&byte| byte == b' ').count();
        let start = field.start - spaces;
        Some((start..field.end, format!(" {new_len:>0$}", field.end - start - 1)))
    }

    /// Where its last line ends.
    pub fn end(&self) -> usize {
        self.text.len()
    }
}
