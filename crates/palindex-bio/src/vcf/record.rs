//! One line of a VCF file, split no further than it is asked to be.

use std::ops::Range;

use super::FIXED_COLUMNS;
use crate::input::with_plain_spaces;
use crate::{Error, decode};

const CHROM: usize = 0;
const POS: usize = 1;
const REF: usize = 3;
const ALT: usize = 4;
pub const INFO: usize = 7;
pub const FORMAT: usize = 8;

/// One VCF record: a site and its alleles.
#[derive(Clone, Debug)]
pub struct Record {
    pub(super) line: Vec<u8>,
    /// Where each of the fixed columns ends. A missing one is empty, at the end of the line.
    ends: [usize; FIXED_COLUMNS],
    position: usize,
    pub(crate) number: u64,
}

/// `line` with one tab between its columns, and no blanks about them.
pub fn tidy(mut line: Vec<u8>) -> Vec<u8> {
    if !line.trim_ascii().contains(&b'\t') {
        let line = with_plain_spaces(&line);
        let words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        return words.collect::<Vec<_>>().join(&b'\t');
    }
    if memchr::memchr(b' ', &line).is_some() || line.starts_with(b"\t") {
        let columns = line.trim_ascii_start().split(|&byte| byte == b'\t');
        line = columns.map(<[u8]>::trim_ascii).collect::<Vec<_>>().join(&b'\t');
    }
    line.truncate(line.trim_ascii_end().len());
    line
}

impl Record {
    pub(super) fn parse(line: Vec<u8>, number: u64) -> Result<Self, Error> {
        let line = tidy(line);
        let mut tabs = memchr::memchr_iter(b'\t', &line);
        let ends = std::array::from_fn(|_| tabs.next().unwrap_or(line.len()));
        let mut record = Self { line, ends, position: 0, number };
        if record.chrom().starts_with(b">") || record.chrom() == b"LOCUS" {
            return Err(record.malformed("this is a sequence file, not VCF".into()));
        } else if [CHROM, REF, ALT].iter().any(|&column| record.column(column).is_empty()) {
            return Err(record.malformed(
                "a VCF record needs CHROM, POS, ID, REF and ALT, parted by tabs".into(),
            ));
        }
        let digits = decode(record.column(POS));
        let position = digits.parse::<u64>().ok().filter(|&position| position < 1 << 62);
        let position = position.and_then(|position| position.try_into().ok());
        record.position = position
            .ok_or_else(|| record.malformed(format!("POS '{digits}' is not a position")))?;
        Ok(record)
    }

    /// The record's line, with one tab between its columns and no line end.
    pub fn as_bytes(&self) -> &[u8] {
        &self.line
    }

    /// The name of the contig.
    pub fn chrom(&self) -> &[u8] {
        self.column(CHROM)
    }

    /// The place of the first base of REF, from 1.
    pub fn position(&self) -> usize {
        self.position
    }

    /// REF, as it was written.
    pub fn reference(&self) -> &[u8] {
        self.column(REF)
    }

    /// The ALT alleles, as they were written. A lone `.` means that there are none.
    pub fn alternates(&self) -> impl Iterator<Item = &[u8]> {
        let column = self.column(ALT);
        let count = if column == b"." { 0 } else { usize::MAX };
        column.split(|&byte| byte == b',').map(<[u8]>::trim_ascii).take(count)
    }

    pub(crate) fn info(&self, key: &str) -> Option<&[u8]> {
        let mut entries = self.column(INFO).split(|&byte| byte == b';');
        entries
            .find_map(|entry| entry.trim_ascii().strip_prefix(key.as_bytes())?.strip_prefix(b"="))
    }

    pub(super) fn span(&self, column: usize) -> Range<usize> {
        let start = if column == 0 { 0 } else { self.ends[column - 1] + 1 };
        start.min(self.ends[column])..self.ends[column]
    }

    /// The text of a column, without the quotes that a spreadsheet puts around one with commas. The
    /// quotes stay if the text inside would read differently once it is written back.
    pub(super) fn column(&self, column: usize) -> &[u8] {
        match &self.line[self.span(column)] {
            [b'"', inside @ .., b'"']
                if inside.trim_ascii() == inside && !inside.starts_with(b"\"") =>
            {
                inside
            }
            column => column,
        }
    }

    pub(crate) fn malformed(&self, cause: String) -> Error {
        Error::Malformed { line: self.number, cause }
    }
}
