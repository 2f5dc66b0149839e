//! The headers, sequence lines and quality lines of FASTA and FASTQ.

use super::symbols::append_common_bases;
use super::{BLOCK_BYTES, Filter, Reader};
use crate::{Error, Format};

impl Reader {
    /// The name of the next record.
    pub(super) fn read_header(&mut self) -> Result<Option<String>, Error> {
        let (marker, format) =
            if self.format == Format::Fasta { ('>', "FASTA") } else { ('@', "FASTQ") };
        let mut header = Vec::new();
        while header.first().is_none_or(|&first| first == b';') {
            header.clear();
            if self.lines.skip_blanks()?.is_none() {
                return Ok(None);
            }
            let end = self.lines.append_line(&mut header)?;
            self.layout.body = end..end;
        }
        let Some(title) = header.strip_prefix(&[marker as u8]) else {
            return Err(self.malformed(format!("a {format} record must start with '{marker}'")));
        };
        Ok(Some(self.name(title)))
    }

    /// Appends about a block of symbols, and says whether the record may go on.
    pub(super) fn read_sequence_lines(
        &mut self,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        let enough = symbols.len() + BLOCK_BYTES;
        while symbols.len() < enough {
            if self.lines.at_line_start() {
                match (self.format, self.lines.skip_blanks()?) {
                    (Format::Fasta, Some(b'>')) => return Ok(false),
                    (Format::Fastq, Some(b'+')) => return self.read_qualities().map(|()| false),
                    (Format::Fastq, Some(b'@')) => break,
                    (Format::Fasta, Some(b';')) => {
                        let mut comment = Vec::new();
                        self.layout.body.end = self.lines.append_line(&mut comment)?;
                        self.layout.comments.push(comment);
                        continue;
                    }
                    _ => self.layout.start_line(),
                }
            }
            let Some(piece) = self.lines.piece()? else { break };
            let start = symbols.len();
            self.layout.body.end = piece.end_offset;
            let width = if piece.ends_line { piece.bytes.len() } else { 0 };
            filter.append(piece.bytes, symbols).map_err(|symbol| self.invalid_base(symbol))?;
            self.layout.add_symbols(symbols.len() - start);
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
        if symbols.len() < enough && self.format == Format::Fastq {
            return Err(self.malformed(
                "the FASTQ record ends without its '+' line and quality scores".into(),
            ));
        }
        Ok(symbols.len() >= enough)
    }

    /// Scores are told from the next header by their number alone, since one may be `@`.
    fn read_qualities(&mut self) -> Result<(), Error> {
        let layout = &mut self.layout;
        layout.body.end = self.lines.append_line(&mut layout.separator)?;
        let mut has_empty_line =
            layout.len == 0 && matches!(self.lines.peek()?, Some(b'\r' | b'\n'));
        while std::mem::take(&mut has_empty_line)
            || (layout.qualities.len() < layout.len && self.lines.peek()?.is_some())
        {
            let start = layout.qualities.len();
            layout.body.end = self.lines.append_line(&mut layout.qualities)?;
            if layout.qualities[start..].iter().fold(false, |any, &score| any | (score <= b' ')) {
                let line = layout.qualities.split_off(start);
                layout.qualities.extend(line.iter().filter(|score| !score.is_ascii_whitespace()));
            }
        }
        let len = layout.len;
        if layout.qualities.len() != len {
            return Err(self.malformed(format!(
                "the FASTQ record has {len} bases, but not as many quality scores"
            )));
        }
        Ok(())
    }
}
