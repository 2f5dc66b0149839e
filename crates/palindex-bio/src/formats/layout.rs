//! How a record lies in its file, so that it can be written there again.

use std::io::{self, Write};
use std::ops::Range;

use super::genbank::{Annotation, Splice};
use super::strays::Strays;
use crate::AlphabetKind;

#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Identifies the reader that read the record.
    pub file_id: u64,
    /// The bytes from the end of the header to the end of the last line, without either line end.
    /// In GenBank it starts with the `LOCUS` line.
    pub body: Range<u64>,
    pub len: usize,
    /// Symbols on the first line, if there is a second.
    width: Option<usize>,
    first_line_len: Option<usize>,
    /// The header line of FASTA or FASTQ.
    pub header: Vec<u8>,
    pub comments: Vec<Vec<u8>>,
    /// The `+` line of FASTQ.
    pub separator: Vec<u8>,
    pub qualities: Vec<u8>,
    pub is_windows_1252: bool,
    pub annotation: Annotation,
    pub strays: Strays,
}

impl Layout {
    /// Resets the layout for the next record, but keeps the buffers that every FASTQ record needs.
    #[inline]
    pub fn clear(&mut self) {
        let [header, separator, qualities] =
            [&mut self.header, &mut self.separator, &mut self.qualities].map(|bytes| {
                bytes.clear();
                std::mem::take(bytes)
            });
        *self = Self { header, separator, qualities, ..Self::default() };
    }

    /// The symbols on a line: as many as on the first, or all of them if there is no second.
    pub fn line_width(&self) -> usize {
        self.width.unwrap_or(usize::MAX)
    }

    #[inline]
    pub fn start_line(&mut self) {
        if self.first_line_len.is_none() && self.len > 0 {
            self.first_line_len = Some(self.len);
        }
    }

    #[inline]
    pub fn add_symbols(&mut self, count: usize) {
        self.len += count;
        if count > 0 {
            self.width = self.first_line_len;
        }
    }
}

/// The new symbols of a record, and the form that they must take.
pub struct Body<'a> {
    pub layout: &'a Layout,
    pub blocks: &'a mut dyn Iterator<Item = Vec<u8>>,
    /// The edits that changed the record's length, in order.
    pub splices: &'a [Splice],
    pub alphabet: AlphabetKind,
    pub line_end: &'static [u8],
    pub has_mixed_line_ends: bool,
    /// Whether nothing follows the record in the file, not even a line end.
    pub ends_file: bool,
}

impl Body<'_> {
    /// Wraps lines as the record's first was wrapped.
    pub fn wrapper(&self) -> Wrapper {
        let width = self.layout.line_width();
        Wrapper { width, room: width, line_end: self.line_end, alphabet: self.alphabet }
    }
}

/// Breaks symbols into lines. It writes a line end before a symbol, and never after the last.
pub struct Wrapper {
    width: usize,
    room: usize,
    line_end: &'static [u8],
    alphabet: AlphabetKind,
}

impl Wrapper {
    /// Creates a wrapper for any alphabet. It never breaks a line inside a UTF-8 character.
    pub fn new(width: usize) -> Self {
        Self { width, room: width, line_end: b"\n", alphabet: AlphabetKind::Text }
    }

    /// Puts a line end before the first symbol too.
    pub fn on_new_line(self) -> Self {
        Self { room: 0, ..self }
    }

    pub fn write(
        mut self,
        blocks: impl IntoIterator<Item: AsRef<[u8]>>,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        for block in blocks {
            let mut wrapped = Vec::with_capacity(2 * block.as_ref().len());
            for &byte in block.as_ref() {
                if self.alphabet.starts_symbol(byte) {
                    if self.room == 0 {
                        wrapped.extend_from_slice(self.line_end);
                        self.room = self.width;
                    }
                    self.room -= 1;
                }
                wrapped.push(byte);
            }
            output.write_all(&wrapped)?;
        }
        Ok(())
    }
}
