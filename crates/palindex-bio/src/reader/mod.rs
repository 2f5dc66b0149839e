//! Records, one after another, each in blocks.

mod builder;
mod fastx;
mod genbank;
mod selection;
mod symbols;

use std::borrow::Cow;
use std::fmt;
use std::io::Seek;

use crate::{AlphabetKind, Error, Format, Layout, Lines, Names, Note, Original, decode};
use selection::Selection;
use symbols::Filter;

pub use builder::ReaderBuilder;

/// Symbols are handed over once there are this many.
const BLOCK_BYTES: usize = 1 << 16;

/// Streams the records of a file. The crate's docs have an example.
pub struct Reader {
    lines: Lines,
    format: Format,
    alphabet: AlphabetKind,
    selection: Option<Selection>,
    names: Names,
    /// Records begun so far.
    records: u64,
    /// Whether the present record has symbols left to read.
    in_record: bool,
    layout: Layout,
    pub(crate) notes: Vec<Note>,
    has_met_windows_1252: bool,
    /// Whether the next circle that is read gets a note.
    mentions_circle: bool,
}

impl Reader {
    /// By default, the format and the alphabet are told from the content.
    pub fn builder() -> ReaderBuilder {
        ReaderBuilder::default()
    }

    /// The format that was asked for or found.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The alphabet that was asked for, or else DNA for FASTA, FASTQ and GenBank and text for the rest.
    pub fn alphabet(&self) -> AlphabetKind {
        self.alphabet
    }

    /// The guesses made since the last call.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// Moves to the next record and returns its name: the first word of its header, or its number
    /// if it has none. What is left of the present record is skipped, whatever symbols it holds.
    pub fn next_record(&mut self) -> Result<Option<String>, Error> {
        loop {
            let name = self.start_record()?;
            name.iter().for_each(|name| self.names.push(name));
            let enter = |selection: &mut Selection| selection.enter(name.as_deref(), &self.names);
            if self.selection.as_mut().map_or(Ok(true), enter)? {
                return Ok(name);
            }
        }
    }

    /// The first few names that were met.
    #[doc(hidden)]
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// Where the symbols that are read start in their record: 0, unless a region says otherwise.
    pub fn start(&self) -> usize {
        self.selection.as_ref().map_or(0, Selection::start)
    }

    /// For work that takes positions from a file, which a region would shift.
    pub(crate) fn read_as_whole_bases(&mut self) -> Result<(), Error> {
        if self.selection.is_some() {
            let cause = "whole records are needed, but the reader has a region".into();
            return Err(Error::Unusable { cause });
        }
        self.alphabet = AlphabetKind::Dna;
        Ok(())
    }

    fn start_record(&mut self) -> Result<Option<String>, Error> {
        let mut skipped = Vec::new();
        while self.in_record {
            skipped.clear();
            self.read_block(self.layout_filter(), &mut skipped)?;
        }
        self.layout = Layout::default();
        self.records += 1;
        let name = match self.format {
            Format::Fasta | Format::Fastq => self.read_header()?,
            Format::GenBank => self.read_annotation()?,
            Format::Plain => (self.records == 1).then(|| "text".to_owned()),
            Format::Lines => self.lines.peek()?.map(|_| self.records.to_string()),
        };
        self.in_record = name.is_some();
        Ok(name)
    }

    /// Appends the next block of the present record to `symbols`, and says whether more may follow.
    /// Text comes as UTF-8, in one block.
    pub fn read_symbols(&mut self, symbols: &mut Vec<u8>) -> Result<bool, Error> {
        let (kept, was_in_record) = (symbols.len(), self.in_record);
        if self.mentions_circle && self.is_circular() {
            self.mentions_circle = false;
            self.notes.push(Note::Circular { name: self.name(self.layout.annotation.name()) });
        }
        let has_more = self.read_all_symbols(symbols)?;
        if let Some(selection) = self.selection.as_mut().filter(|_| was_in_record) {
            selection.trim(symbols, kept, self.alphabet);
            self.notes.extend(if has_more { None } else { selection.check()? });
        }
        Ok(has_more)
    }

    fn read_all_symbols(&mut self, symbols: &mut Vec<u8>) -> Result<bool, Error> {
        let start = symbols.len();
        let filter = match self.alphabet {
            AlphabetKind::Dna => Filter::Bases,
            _ if self.format.has_headers() => self.layout_filter(),
            _ => Filter::Everything,
        };
        while self.in_record {
            self.read_block(filter, symbols)?;
            if self.alphabet != AlphabetKind::Text {
                return Ok(self.in_record);
            }
        }
        if self.alphabet == AlphabetKind::Text
            && let Cow::Owned(text) = decode(&symbols[start..])
        {
            symbols.splice(start.., text.into_bytes());
            self.layout.is_windows_1252 = true;
            if !std::mem::replace(&mut self.has_met_windows_1252, true) {
                self.notes.push(Note::ReadAsWindows1252);
            }
        }
        Ok(false)
    }

    fn read_block(&mut self, filter: Filter, symbols: &mut Vec<u8>) -> Result<(), Error> {
        self.in_record = match (self.format, self.alphabet) {
            (Format::Plain, AlphabetKind::Bytes) => {
                let block = self.lines.block()?;
                symbols.extend_from_slice(block);
                self.layout.body.end += block.len() as u64;
                !block.is_empty()
            }
            (Format::Plain, AlphabetKind::Text) => self.read_text(symbols).map(|()| false)?,
            (Format::Lines, _) => {
                let mut line = Vec::new();
                self.layout.body.end = self.lines.append_line(&mut line)?;
                filter.append(&line, symbols).map_err(|symbol| self.invalid_base(symbol))?;
                false
            }
            (Format::GenBank, _) => self.read_origin_lines(filter, symbols)?,
            _ => self.read_sequence_lines(filter, symbols)?,
        };
        Ok(())
    }

    /// The whole file, with LF for each line end but a final one.
    fn read_text(&mut self, text: &mut Vec<u8>) -> Result<(), Error> {
        let mut owes_line_end = false;
        while let Some(piece) = self.lines.piece()? {
            if std::mem::replace(&mut owes_line_end, piece.ends_line) {
                text.push(b'\n');
            }
            text.extend_from_slice(piece.bytes);
            self.layout.body.end = piece.end_offset;
        }
        Ok(())
    }

    /// Drops what lays a sequence out, and refuses nothing.
    fn layout_filter(&self) -> Filter {
        if self.format == Format::GenBank { Filter::NoSpacesOrDigits } else { Filter::NoSpaces }
    }

    /// The first word of `title`, or else the record's number.
    fn name(&self, title: &[u8]) -> String {
        let word = title.trim_ascii().split(u8::is_ascii_whitespace).next().unwrap_or_default();
        // A no-break space parts words too.
        decode(word)
            .split_whitespace()
            .next()
            .map_or_else(|| self.records.to_string(), str::to_owned)
    }

    fn malformed(&self, cause: String) -> Error {
        Error::Malformed { line: self.lines.number(), cause }
    }

    fn invalid_base(&self, symbol: char) -> Error {
        Error::InvalidBase { line: self.lines.number(), symbol }
    }

    /// Whether the `LOCUS` line of the present record calls it circular.
    pub fn is_circular(&self) -> bool {
        self.layout.annotation.is_circular()
    }

    /// How the record that was just read to its end lies in the file.
    #[doc(hidden)]
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Reads to the end, and returns the file for rewriting if a copy of it was kept.
    #[doc(hidden)]
    pub fn into_original(mut self) -> Result<Option<Original>, Error> {
        while self.next_record()?.is_some() {}
        let Some(mut copy) = self.lines.copy.take() else { return Ok(None) };
        copy.rewind().map_err(Error::Copy)?;
        let (line_end, has_mixed_line_ends) = self.lines.line_end();
        let (format, alphabet, wrapping) = (self.format, self.alphabet, self.lines.wrapping);
        Ok(Some(Original { copy, format, alphabet, wrapping, line_end, has_mixed_line_ends }))
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Reader");
        fields
            .field("format", &self.format)
            .field("alphabet", &self.alphabet)
            .finish_non_exhaustive()
    }
}
