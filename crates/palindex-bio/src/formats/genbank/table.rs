//! Dividing the feature table into features and qualifiers.
//!
//! The INSDC feature table definition tells them apart by their columns, but people paste and wrap
//! these files. So a line is judged by what it says as well as by where it starts. Every line
//! becomes part of a key, a location or a qualifier, or else it is an error.

use std::ops::Range;

use super::shape::{FILLER, FeatureShape, Line, MAX_KEY_INDENT};
use crate::{Error, Feature, Location, decode};

/// The most words that a key is taken to have.
const KEY_WORDS: usize = 6;

/// A parsed feature table. Its ranges are byte offsets in the annotation.
#[derive(Default)]
pub struct Table {
    /// From the start of the `FEATURES` line to the next field, if there is such a line.
    pub text: Option<Range<usize>>,
    pub entries: Vec<Entry>,
}

pub struct Entry {
    pub line: u64,
    pub key: Range<usize>,
    pub location: Range<usize>,
    pub qualifiers: Vec<Qualifier>,
    /// Whether its first line could also be prose that ends the qualifier before it.
    pub may_be_prose: bool,
}

pub struct Qualifier {
    /// From its slash to the end of its value.
    pub text: Range<usize>,
    /// Whether quotes enclose its value as they should. If not, its end is a guess.
    pub is_quoted: bool,
}

/// The error for a line that could be read in two ways.
pub fn doubt(line: u64, cause: &str) -> Error {
    Error::Malformed {
        line,
        cause: format!(
            "{cause}, so a feature might be missed; mend it, or put it in double quotes if it is a remark"
        ),
    }
}

impl Table {
    pub fn read(text: &[u8], first_line: u64) -> Result<Self, Error> {
        let mut lines = Line::all(text, first_line);
        let Some(title) = lines.find(Line::is_table_title) else { return Ok(Self::default()) };
        let (mut table, mut key_indent, mut end) = (Self::default(), None, text.len());
        while let Some(line) = lines.next() {
            if line.is_table_title() {
                continue;
            } else if line.keyword().is_some() {
                end = line.start;
                break;
            } else if line.text[0] != b'/' {
                table.add_line(text, line, *key_indent.get_or_insert(line.indent))?;
                continue;
            }
            let entry = table.entries.last_mut();
            let entry =
                entry.ok_or_else(|| doubt(line.number, "this qualifier follows no feature"))?;
            let mut later = lines.clone();
            let last = closing_line(line, &mut later).inspect(|_| lines = later);
            let text = line.start..last.unwrap_or(line).end();
            entry.qualifiers.push(Qualifier { text, is_quoted: last.is_some() });
        }
        Ok(Self { text: Some(title.start..end), ..table })
    }

    /// Takes a line that starts no qualifier. `key_indent` is that of the table's first key.
    fn add_line(&mut self, text: &[u8], line: Line, key_indent: usize) -> Result<(), Error> {
        let is_at_keys = line.indent == key_indent || (1..=MAX_KEY_INDENT).contains(&line.indent);
        // Where nothing is indented, the column says nothing.
        let is_surely_at_keys =
            line.indent == key_indent && (2..=MAX_KEY_INDENT).contains(&key_indent);
        let last = self.entries.last().and_then(|entry| entry.qualifiers.last());
        let is_open_ended = last.is_some_and(|last| !last.is_quoted);
        // A word and a bare number in the qualifiers' column are prose if they follow an unquoted
        // value.
        let is_prose = |shape: &FeatureShape| {
            is_open_ended
                && !is_at_keys
                && line.indent > MAX_KEY_INDENT
                && !shape.is_tabulated
                && !line.has_span()
                && !is_cds(shape.key)
        };
        let shape = line
            .feature_with_key_of(if is_surely_at_keys { KEY_WORDS } else { 1 })
            .filter(|shape| !is_prose(shape));
        let Some(entry) = self.entries.last_mut() else {
            self.entries.push(Entry::new(line, shape, false));
            return Ok(());
        };
        if let Some(FeatureShape { key, is_tabulated, .. }) = shape {
            let may_be_prose = is_open_ended && !is_tabulated && !is_cds(key);
            if may_be_prose && !is_at_keys {
                return Err(doubt(
                    line.number,
                    "this may be a feature or more of the qualifier above",
                ));
            }
            self.entries.push(Entry::new(line, shape, may_be_prose));
            return Ok(());
        }
        let is_numbers = line.text.iter().all(|byte| b"0123456789.,()<>^ ".contains(byte));
        match entry.qualifiers.last_mut() {
            None if !is_surely_at_keys
                || is_numbers
                || is_unfinished(&text[entry.location.clone()]) =>
            {
                entry.location.end = line.end();
            }
            Some(last)
                if !is_surely_at_keys
                    && last.is_quoted
                    && !line.text.contains(&b'"')
                    && line.text.iter().any(u8::is_ascii_digit) =>
            {
                return Err(doubt(line.number, "this follows a closing quote and is no feature"));
            }
            Some(last) if !is_surely_at_keys => {
                *last = Qualifier { text: last.text.start..line.end(), is_quoted: false };
            }
            _ => self.entries.push(Entry::new(line, None, is_open_ended)),
        }
        Ok(())
    }
}

fn is_cds(key: &[u8]) -> bool {
    key.eq_ignore_ascii_case(b"CDS")
}

fn is_unfinished(location: &[u8]) -> bool {
    let count = |bracket| location.iter().filter(|&&byte| byte == bracket).count();
    count(b'(') > count(b')') || !matches!(location.last(), Some(b'0'..=b'9' | b')'))
}

/// The line on which the quoted value that opens on `first` is properly closed, if it is. A quote
/// inside a value is written twice.
fn closing_line<'a>(
    first: Line<'a>,
    later: &mut impl Iterator<Item = Line<'a>>,
) -> Option<Line<'a>> {
    let value = &first.text[memchr::memchr(b'=', first.text)? + 1..];
    let (mut line, mut rest) = (first, value.trim_ascii_start().strip_prefix(b"\"")?);
    loop {
        match memchr::memchr(b'"', rest).map(|quote| &rest[quote + 1..]) {
            Some([]) => return Some(line),
            Some([b'"', after @ ..]) => rest = after,
            Some(_) => return None,
            None => {
                let is_feature = |line: &Line| {
                    line.indent <= MAX_KEY_INDENT
                        && line.feature().is_some_and(|shape| shape.is_tabulated || line.has_span())
                };
                line = later.next().filter(|line| !is_feature(line))?;
                rest = line.text;
            }
        }
    }
}

impl Entry {
    /// Starts a feature. Without a `shape`, the first word is the key, and later lines may complete
    /// the location.
    fn new(line: Line, shape: Option<FeatureShape>, may_be_prose: bool) -> Self {
        let word = line.text.iter().position(u8::is_ascii_whitespace).unwrap_or(line.text.len());
        let (key, location) = shape.map_or((word, word), |shape| (shape.key.len(), shape.location));
        let (key, location) = (line.start..line.start + key, line.start + location..line.end());
        Self { line: line.number, key, location, qualifiers: Vec::new(), may_be_prose }
    }

    pub fn feature(&self, text: &[u8]) -> Feature {
        Feature {
            key: decode(&text[self.key.clone()]).into_owned(),
            location: Location::read(&text[self.location.clone()]),
            qualifiers: self.qualifiers.iter().map(|qualifier| qualifier.read(text)).collect(),
            line: Some(self.line),
        }
    }
}

impl Qualifier {
    /// Where its `=` stands, or else where it ends.
    pub fn name_end(&self, text: &[u8]) -> usize {
        memchr::memchr(b'=', &text[self.text.clone()])
            .map_or(self.text.end, |at| self.text.start + at)
    }

    pub fn name(&self, text: &[u8]) -> String {
        decode(&text[self.text.start + 1..self.name_end(text)]).split_whitespace().collect()
    }

    /// Where its value stands, with any quotes.
    pub fn value(&self, text: &[u8]) -> Option<Range<usize>> {
        Some(self.name_end(text) + 1..self.text.end).filter(|value| value.start <= value.end)
    }

    fn read(&self, text: &[u8]) -> (String, Option<String>) {
        let name = self.name(text);
        let value = self.value(text).map(|value| {
            let value = decode(&text[value]).replace(char::from(FILLER), "");
            let lines: Vec<_> =
                value.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
            let value = lines.join(if name.eq_ignore_ascii_case("translation") { "" } else { " " });
            match value.strip_prefix('"') {
                Some(inside) => inside.strip_suffix('"').unwrap_or(inside).replace("\"\"", "\""),
                None => value,
            }
        });
        (name, value)
    }
}
