//! The lines of a GenBank record from `LOCUS` to `ORIGIN`. They are kept as they were read, so
//! that writing the record again changes only what its edits changed.

mod coding;
mod features;
mod shift;
mod write;

use std::ops::Range;

use crate::input::{decode, with_plain_spaces};

pub use shift::Splice;

#[derive(Clone, Debug, Default)]
pub struct Annotation {
    pub lines: Vec<Vec<u8>>,
    /// The number of the first of them in the file.
    pub first_line: u64,
    /// The edits that changed the record's length, in order.
    pub splices: Vec<Splice>,
}

/// Whether the first word of `line` is `keyword`.
pub fn starts_with_word(line: &[u8], keyword: &str) -> bool {
    let is_blank = |rest: &[u8]| {
        with_plain_spaces(&rest[..rest.len().min(2)]).first().is_none_or(u8::is_ascii_whitespace)
    };
    line.strip_prefix(keyword.as_bytes()).is_some_and(is_blank)
}

/// Where the words of `line` lie.
fn words(line: &[u8], is_separator: impl Fn(&u8) -> bool) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    let places = line.split(is_separator).map(move |word| {
        start += word.len() + 1;
        start - word.len() - 1..start - 1
    });
    places.filter(|place| !place.is_empty())
}

pub fn number(digits: &[u8]) -> Option<usize> {
    digits.iter().all(u8::is_ascii_digit).then(|| str::from_utf8(digits).ok()?.parse().ok())?
}

impl Annotation {
    fn locus(&self) -> &[u8] {
        self.lines.first().map_or(&[], Vec::as_slice)
    }

    /// Where the `LOCUS` line gives the length.
    fn length_field(&self) -> Option<Range<usize>> {
        let (locus, words) = (self.locus(), || words(self.locus(), u8::is_ascii_whitespace));
        let is_unit =
            |word: &[u8]| word.eq_ignore_ascii_case(b"bp") || word.eq_ignore_ascii_case(b"aa");
        let mut pairs = words().zip(words().skip(1));
        let found = pairs.find(|(len, unit)| {
            is_unit(&locus[unit.clone()]) && number(&locus[len.clone()]).is_some()
        });
        found.map(|(len, _)| len)
    }

    /// Empty if the length follows `LOCUS` at once.
    pub fn name(&self) -> &[u8] {
        let second = words(self.locus(), u8::is_ascii_whitespace).nth(1);
        second
            .filter(|word| Some(word) != self.length_field().as_ref())
            .map_or(&[], |word| &self.locus()[word])
    }

    /// The accession and version, by which VCF files name the record.
    pub fn version(&self) -> Option<String> {
        let line = self.lines.iter().find(|line| starts_with_word(line, "VERSION"))?;
        decode(line).split_whitespace().nth(1).map(str::to_owned)
    }

    pub fn stated_len(&self) -> Option<usize> {
        number(&self.locus()[self.length_field()?])
    }

    pub fn is_circular(&self) -> bool {
        let mut after_name = words(self.locus(), u8::is_ascii_whitespace).skip(2);
        after_name.any(|word| self.locus()[word].eq_ignore_ascii_case(b"circular"))
    }
}
