//! The lines of a record from `LOCUS` to `ORIGIN`.

use std::borrow::Cow;
use std::ops::Range;

use super::audit;
use super::locus::Locus;
use super::shape::{FILLER, Line};
use super::table::{Entry, Table};
use crate::{Error, Feature, decode};

/// The raw annotation of a GenBank record. It is empty for a record of another format.
#[derive(Clone, Debug, Default)]
pub struct Annotation {
    /// The lines as they were read, with LF between them.
    pub(super) text: Vec<u8>,
    /// The line number in the file at which `text` starts.
    first_line: u64,
}

impl Annotation {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub(super) fn push(&mut self, line: &[u8], number: u64) {
        if self.is_empty() {
            self.first_line = number;
        } else {
            self.text.push(b'\n');
        }
        self.text.extend_from_slice(line);
    }

    pub(super) fn locus(&self) -> Locus<'_> {
        Locus::new(&self.text)
    }

    pub fn is_circular(&self) -> bool {
        !self.is_empty() && self.locus().is_circular()
    }

    /// The accession and version, by which VCF files name the record.
    pub fn version(&self) -> Option<String> {
        let line = Line::all(&self.text, 0).find(|line| line.keyword() == Some("VERSION"))?;
        decode(line.text).split_whitespace().nth(1).map(str::to_owned)
    }

    /// Parses the features, with only the qualifiers whose names `keeps` accepts. Fails if a line
    /// of the table is ambiguous.
    pub fn features(&self, keeps: fn(&str) -> bool) -> Result<Vec<Feature>, Error> {
        let text = self.plain_text();
        let table = self.table(&text)?;
        let feature = |mut entry: Entry| {
            entry.qualifiers.retain(|qualifier| keeps(&qualifier.name(&text)));
            entry.feature(&text)
        };
        Ok(table.entries.into_iter().map(feature).collect())
    }

    /// The error that [`Self::features`] would give.
    pub fn doubt(&self) -> Option<Error> {
        self.table(&self.plain_text()).err()
    }

    /// Parses and audits the feature table. `text` must be [`Self::plain_text`].
    pub(super) fn table(&self, text: &[u8]) -> Result<Table, Error> {
        let table = Table::read(text, self.first_line)?;
        audit::check(text, self.first_line, &table).map(|()| table)
    }

    /// The text with each Unicode space turned into an ASCII one. Its spare bytes become
    /// [`FILLER`], so that offsets stay the same.
    pub(super) fn plain_text(&self) -> Cow<'_, [u8]> {
        if self.text.is_ascii() {
            return Cow::Borrowed(&self.text);
        }
        let mut plain = Vec::with_capacity(self.text.len());
        for chunk in self.text.utf8_chunks() {
            for symbol in chunk.valid().chars() {
                if symbol.is_whitespace() && !symbol.is_ascii() {
                    plain.extend(std::iter::repeat_n(FILLER, symbol.len_utf8() - 1).chain([b' ']));
                } else {
                    plain.extend(symbol.encode_utf8(&mut [0; 4]).bytes());
                }
            }
            plain
                .extend(chunk.invalid().iter().map(|&byte| if byte == 0xa0 { b' ' } else { byte }));
        }
        Cow::Owned(plain)
    }
}

/// Where the words of `text` lie.
pub fn words(
    text: &[u8],
    is_separator: impl Fn(&u8) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    let places = text.split(is_separator).map(move |word| {
        start += word.len() + 1;
        start - word.len() - 1..start - 1
    });
    places.filter(|place| !place.is_empty())
}
