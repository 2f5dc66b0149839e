//! The annotation and the sequence lines of GenBank.

use super::{BLOCK_BYTES, Filter, Reader};
use crate::genbank::starts_with_word;
use crate::input::with_plain_spaces;
use crate::{Error, Note};

impl Reader {
    /// Reads from `LOCUS` to `ORIGIN`, and returns the record's name.
    pub(super) fn read_annotation(&mut self) -> Result<Option<String>, Error> {
        if self.lines.skip_blanks()?.is_none() {
            return Ok(None);
        }
        // A record that is laid out with no-break spaces gets plain ones.
        let mut is_pasted = false;
        loop {
            let mut line = Vec::new();
            let end = self.lines.append_line(&mut line)?;
            let is_first = self.layout.annotation.lines.is_empty();
            if is_first && !starts_with_word(&line, "LOCUS") {
                // A release file has a title before its first record.
                if self.records == 1 && self.lines.skip_blanks()?.is_some() {
                    continue;
                }
                return Err(self.malformed("a GenBank record must start with a LOCUS line".into()));
            }
            let start = if is_first { end - line.len() as u64 } else { self.layout.body.start };
            self.layout.body = start..end;
            if is_first || is_pasted {
                let plain = with_plain_spaces(&line);
                (is_pasted, line) = (is_pasted || plain != line, plain);
            }
            let has_ended =
                line.starts_with(b"//") || (!is_first && starts_with_word(&line, "LOCUS"));
            let is_last = starts_with_word(&line, "ORIGIN");
            self.layout.annotation.first_line =
                self.lines.number() - self.layout.annotation.lines.len() as u64;
            self.layout.annotation.lines.push(line);
            if is_last {
                return Ok(Some(self.name(self.layout.annotation.name())));
            } else if has_ended {
                return Err(self.malformed(
                    "the GenBank record has no ORIGIN line and so no sequence; download it as \"GenBank (full)\"".into(),
                ));
            } else if self.lines.peek()?.is_none() {
                return Err(
                    self.malformed("the GenBank record is cut off before its ORIGIN line".into())
                );
            }
        }
    }

    /// Appends about a block of symbols, and says whether the record may go on.
    pub(super) fn read_origin_lines(
        &mut self,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        let enough = symbols.len() + BLOCK_BYTES;
        while symbols.len() < enough {
            if self.lines.at_line_start() && self.lines.skip_blanks()? == Some(b'/') {
                let mut line = Vec::new();
                self.lines.append_line(&mut line)?;
                if line.trim_ascii() != b"//" {
                    return Err(
                        self.malformed("a GenBank record must end with a line of just //".into())
                    );
                }
                let is_as_stated =
                    self.layout.annotation.stated_len().is_none_or(|len| len == self.layout.len);
                self.notes.extend((!is_as_stated).then_some(Note::LengthDiffers));
                return Ok(false);
            }
            let starts_line = self.lines.at_line_start();
            let Some(piece) = self.lines.piece()? else {
                return self.check_whole().map(|()| false);
            };
            if starts_line && starts_with_word(piece.bytes, "LOCUS") {
                return Err(
                    self.malformed("a new record starts before the // line of the last".into())
                );
            }
            let start = symbols.len();
            self.layout.body.end = piece.end_offset;
            filter.append(piece.bytes, symbols).map_err(|symbol| self.invalid_base(symbol))?;
            self.layout.add_symbols(symbols.len() - start);
        }
        Ok(true)
    }

    /// Without its `//` line, only the length can show that a record is whole.
    fn check_whole(&self) -> Result<(), Error> {
        if self.layout.annotation.stated_len() == Some(self.layout.len) {
            return Ok(());
        }
        Err(self
            .malformed(format!("the GenBank record is cut off after {} symbols", self.layout.len)))
    }
}
