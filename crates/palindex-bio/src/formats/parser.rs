//! What the formats share while they read.

use std::io::Read;

use super::filter::{Filter, append_common_bases};
use super::{Layout, oligo};
use crate::{AlphabetKind, Error, Lines, Note, decode};

/// Symbols are handed over once there are this many.
pub const BLOCK_BYTES: usize = 1 << 16;

/// A file, and what is known of its present record.
pub struct Parser<'a> {
    pub lines: &'a mut Lines<dyn Read + 'a>,
    pub layout: &'a mut Layout,
    pub notes: &'a mut Vec<Note>,
    /// The once-per-file notes that have already been made.
    pub said: &'a mut Vec<Note>,
    pub alphabet: AlphabetKind,
    /// The number of the present record, from 1.
    pub number: u64,
}

impl Parser<'_> {
    /// The first word of `title`, or else the record's number.
    pub fn name(&self, title: &[u8]) -> String {
        let word = title.trim_ascii().split(u8::is_ascii_whitespace).next().unwrap_or_default();
        if !word.is_empty() && word.iter().all(u8::is_ascii_graphic) {
            return decode(word).into_owned();
        }
        // A no-break space parts words too.
        decode(word)
            .split_whitespace()
            .next()
            .map_or_else(|| self.number.to_string(), str::to_owned)
    }

    pub fn malformed(&self, cause: impl Into<String>) -> Error {
        Error::Malformed { line: self.lines.number(), cause: cause.into() }
    }

    pub fn invalid_base(&self, symbol: char) -> Error {
        Error::InvalidBase { line: self.lines.number(), symbol }
    }

    /// Appends the symbols of a line, or of as much of it as has been read. Returns the length in
    /// bytes if the line ended, 0 if it goes on, and `None` at the end of the file.
    #[inline]
    pub fn read_piece(
        &mut self,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<Option<usize>, Error> {
        let Some(piece) = self.lines.piece()? else { return Ok(None) };
        let (start, width) = (symbols.len(), if piece.ends_line { piece.bytes.len() } else { 0 });
        self.layout.body.end = piece.end_offset;
        if filter.append(piece.bytes, symbols).is_err() {
            let line = piece.bytes.to_vec();
            symbols.truncate(start);
            self.append_oligo(&line, symbols)?;
        }
        self.layout.add_symbols(symbols.len() - start);
        Ok(Some(width))
    }

    /// Appends a line that has more than bases, spaces and numbers, or refuses it.
    #[cold]
    pub fn append_oligo(&mut self, line: &[u8], bases: &mut Vec<u8>) -> Result<(), Error> {
        let (bare, start) = (oligo::without_marks(line), bases.len());
        for piece in bare.as_deref().unwrap_or(line).split_inclusive(|&byte| oligo::is_stray(byte))
        {
            let stray = piece.last().copied().filter(|&last| oligo::is_stray(last));
            let before = &piece[..piece.len() - usize::from(stray.is_some())];
            Filter::Bases.append(before, bases).map_err(|symbol| self.invalid_base(symbol))?;
            if let Some(stray) = stray {
                self.layout.strays.push(self.layout.len + bases.len() - start, stray);
                bases.push(if stray == b'x' { b'n' } else { b'N' });
            }
        }
        let notes =
            [(bare.is_some(), Note::MarksLeftOut), (!self.layout.strays.is_empty(), Note::ReadAsN)];
        for (_, note) in notes.into_iter().filter(|note| note.0) {
            if !self.said.contains(&note) {
                self.said.push(note.clone());
                self.notes.push(note);
            }
        }
        Ok(())
    }

    /// Appends about a block of symbols from wrapped lines, up to one that starts with a byte of
    /// `stops`. Says whether it ended only because the block is full.
    #[inline]
    pub fn read_sequence_lines(
        &mut self,
        stops: &[u8],
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        let enough = symbols.len() + BLOCK_BYTES;
        while symbols.len() < enough {
            if self.lines.at_line_start() {
                if self.lines.skip_blanks()?.is_some_and(|first| stops.contains(&first)) {
                    return Ok(false);
                }
                self.layout.start_line();
            }
            let Some(width) = self.read_piece(filter, symbols)? else { return Ok(false) };
            // Nearly every line of a genome is like the one before.
            if width > 0 && matches!(filter, Filter::Bases) {
                let start = symbols.len();
                if let Some(end) =
                    self.lines.take_even_lines(width, |line| append_common_bases(line, symbols))
                {
                    self.layout.start_line();
                    self.layout.add_symbols(symbols.len() - start);
                    self.layout.body.end = end;
                }
            }
        }
        Ok(true)
    }
}
