//! A reader's input when that is a file.

use std::borrow::Cow;
use std::io::{Read, Seek};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::formats::{Filter, Layout, Parser};
use crate::input::Unpacked;
use crate::{AlphabetKind, Error, Format, Lines, Note, Original, decode};

pub struct File<R> {
    lines: Lines<Unpacked<R>>,
    format: Format,
    pub layout: Layout,
    /// Records begun so far.
    count: u64,
    /// The once-per-file notes that have already been made.
    said: Vec<Note>,
    /// Unique among the readers of this process.
    id: u64,
}

impl<R: Read> File<R> {
    pub fn new(lines: Lines<Unpacked<R>>, format: Format) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let id = NEXT_ID.fetch_add(1, Relaxed);
        Self { id, lines, format, layout: Layout::default(), count: 0, said: Vec::new() }
    }

    fn parser<'a>(&'a mut self, alphabet: AlphabetKind, notes: &'a mut Vec<Note>) -> Parser<'a> {
        Parser {
            lines: &mut self.lines,
            layout: &mut self.layout,
            notes,
            said: &mut self.said,
            alphabet,
            number: self.count,
        }
    }

    /// Moves to the next record. If `in_record`, the rest of the present record is skipped first.
    pub fn start_record(
        &mut self,
        mut in_record: bool,
        alphabet: AlphabetKind,
        notes: &mut Vec<Note>,
    ) -> Result<Option<String>, Error> {
        let (syntax, mut skipped) = (self.format.syntax(), Vec::new());
        while in_record {
            skipped.clear();
            in_record = syntax.read_block(
                &mut self.parser(alphabet, notes),
                syntax.layout_filter(),
                &mut skipped,
            )?;
        }
        self.layout.clear();
        self.layout.file_id = self.id;
        self.count += 1;
        let name = syntax.start_record(&mut self.parser(alphabet, notes))?;
        notes.extend(self.lines.take_note());
        Ok(name)
    }

    pub fn read_symbols(
        &mut self,
        alphabet: AlphabetKind,
        symbols: &mut Vec<u8>,
        notes: &mut Vec<Note>,
    ) -> Result<bool, Error> {
        let (syntax, start) = (self.format.syntax(), symbols.len());
        let filter =
            if alphabet == AlphabetKind::Dna { Filter::Bases } else { syntax.layout_filter() };
        let parser = &mut self.parser(alphabet, notes);
        if alphabet != AlphabetKind::Text {
            return syntax.read_block(parser, filter, symbols);
        }
        // Only the whole text can show its encoding.
        while syntax.read_block(parser, filter, symbols)? {}
        if let Cow::Owned(text) = decode(&symbols[start..]) {
            symbols.splice(start.., text.into_bytes());
            self.layout.is_windows_1252 = true;
            if !self.said.contains(&Note::ReadAsWindows1252) {
                self.said.push(Note::ReadAsWindows1252);
                notes.push(Note::ReadAsWindows1252);
            }
        }
        Ok(false)
    }

    pub fn keeps_copy(&self) -> bool {
        self.lines.copy.is_some()
    }

    /// Returns the kept copy, if there is one. The file must have been read to its end.
    pub fn into_original(mut self, alphabet: AlphabetKind) -> Result<Option<Original>, Error> {
        let Some(mut copy) = self.lines.copy.take() else { return Ok(None) };
        copy.rewind().map_err(Error::Copy)?;
        let (line_end, has_mixed_line_ends) = self.lines.line_end();
        let (format, wrapping) = (self.format, self.lines.wrapping.clone());
        Ok(Some(Original {
            file_id: self.id,
            copy,
            format,
            alphabet,
            wrapping,
            line_end,
            has_mixed_line_ends,
        }))
    }
}
