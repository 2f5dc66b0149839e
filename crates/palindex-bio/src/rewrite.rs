//! Writing a file again with some records changed and the rest byte for byte.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use encoding_rs::WINDOWS_1252;

use crate::genbank::{Annotation, Splice};
use crate::input::{UTF8_MARK, Utf16Writer, Wrapping};
use crate::{AlphabetKind, Format, Note};

/// How one record lies in its file.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// The bytes from the end of the header to the end of the last line, without either line end.
    /// In GenBank it starts with the `LOCUS` line.
    pub(crate) body: Range<u64>,
    pub(crate) len: usize,
    /// Symbols on the first line, if there is a second.
    width: Option<usize>,
    first_line_len: Option<usize>,
    pub(crate) comments: Vec<Vec<u8>>,
    /// The `+` line of FASTQ.
    pub(crate) separator: Vec<u8>,
    pub(crate) qualities: Vec<u8>,
    pub(crate) is_windows_1252: bool,
    pub(crate) annotation: Annotation,
}

impl Layout {
    #[inline]
    pub(crate) fn start_line(&mut self) {
        if self.first_line_len.is_none() && self.len > 0 {
            self.first_line_len = Some(self.len);
        }
    }

    #[inline]
    pub(crate) fn add_symbols(&mut self, count: usize) {
        self.len += count;
        if count > 0 {
            self.width = self.first_line_len;
        }
    }

    /// Says that `added` symbols took the place of those at `removed`, so that the features of a
    /// GenBank record move with their bases. Edits are given in the order they were made.
    pub fn move_features(&mut self, removed: Range<usize>, added: usize) {
        if removed.len() != added && !self.annotation.lines.is_empty() {
            self.annotation.splices.push(Splice { removed, added });
        }
    }

    /// The quality scores of a FASTQ record. Whoever changes its length keeps them in step.
    pub fn qualities_mut(&mut self) -> Option<&mut Vec<u8>> {
        (!self.separator.is_empty()).then_some(&mut self.qualities)
    }
}

/// A file that was read with [`ReaderBuilder::keep_copy`](crate::ReaderBuilder::keep_copy).
///
/// ```
/// use palindex_bio::Reader;
///
/// let builder = Reader::builder().keep_copy(tempfile::tempfile()?);
/// let mut reader = builder.open(&b">one\nAC\nGT\n>two\nacgt\n"[..])?;
/// reader.next_record()?;
/// while reader.read_symbols(&mut Vec::new())? {}
/// let layout = reader.layout().clone();
///
/// let mut rewritten = Vec::new();
/// reader.into_original()?.unwrap().rewrite([(&layout, [b"GAATT"])], &mut rewritten)?;
/// assert_eq!(rewritten, b">one\nGA\nAT\nT\n>two\nacgt\n");
/// # Ok::<(), palindex_bio::Error>(())
/// ```
#[derive(Debug)]
pub struct Original {
    pub(crate) copy: File,
    pub(crate) format: Format,
    pub(crate) alphabet: AlphabetKind,
    pub(crate) wrapping: Wrapping,
    pub(crate) line_end: &'static [u8],
    pub(crate) has_mixed_line_ends: bool,
}

impl Original {
    /// Whether it was gzip or BGZF. It is rewritten without compression.
    pub fn was_compressed(&self) -> bool {
        self.wrapping.is_compressed
    }

    /// Writes the file in its own encoding, with the symbols of some records replaced by blocks of
    /// new ones. `records` are in the order of the file. Each is wrapped as its first line was, or as
    /// GenBank lays it out.
    pub fn rewrite<'a>(
        mut self,
        records: impl IntoIterator<Item = (&'a Layout, impl IntoIterator<Item: AsRef<[u8]>>)>,
        output: &mut dyn Write,
    ) -> io::Result<Vec<Note>> {
        output.write_all(self.wrapping.byte_order_mark)?;
        let output: &mut dyn Write = match self.wrapping.utf16 {
            Some(order) => &mut Utf16Writer::new(output, order),
            None => output,
        };
        let mut notes = Vec::new();
        for (layout, blocks) in records {
            let unchanged = layout.body.start.saturating_sub(self.copy.stream_position()?);
            io::copy(&mut (&self.copy).take(unchanged), output)?;
            if layout.is_windows_1252 {
                let mut body = Vec::new();
                self.write_body(layout, blocks, &mut body, &mut notes)?;
                match str::from_utf8(&body).map(|text| WINDOWS_1252.encode(text)) {
                    Ok((encoded, _, false)) => output.write_all(&encoded)?,
                    _ => {
                        notes.push(Note::WrittenAsUtf8);
                        output.write_all(&body)?;
                    }
                }
            } else {
                self.write_body(layout, blocks, output, &mut notes)?;
            }
            self.copy.seek(SeekFrom::Start(layout.body.end))?;
        }
        io::copy(&mut self.copy, output)?;
        Ok(notes)
    }

    fn write_body(
        &self,
        layout: &Layout,
        blocks: impl IntoIterator<Item: AsRef<[u8]>>,
        output: &mut dyn Write,
        notes: &mut Vec<Note>,
    ) -> io::Result<()> {
        match (self.format, self.alphabet) {
            (Format::Plain, AlphabetKind::Text) => {
                notes.extend(self.has_mixed_line_ends.then_some(Note::LineEndsUnified));
                let reads_back = self.write_text(layout, blocks, output)?;
                notes.extend((!reads_back).then_some(Note::ReadsBackDifferently));
                Ok(())
            }
            (Format::GenBank, _) => {
                let mut symbols = Vec::new();
                blocks.into_iter().for_each(|block| symbols.extend_from_slice(block.as_ref()));
                notes.extend(layout.annotation.write(
                    layout.len,
                    &symbols,
                    self.line_end,
                    output,
                )?);
                Ok(())
            }
            _ => {
                for comment in &layout.comments {
                    output.write_all(&[self.line_end, comment].concat())?;
                }
                self.write_wrapped(layout, blocks, output)?;
                if self.format == Format::Fastq {
                    output.write_all(&[self.line_end, &layout.separator].concat())?;
                    self.write_wrapped(layout, [&layout.qualities], output)?;
                }
                Ok(())
            }
        }
    }

    /// Says whether reading the file will give the same text.
    fn write_text(
        &self,
        layout: &Layout,
        blocks: impl IntoIterator<Item: AsRef<[u8]>>,
        output: &mut dyn Write,
    ) -> io::Result<bool> {
        let (mut ends_with_line_end, mut reads_back) = (false, true);
        for (index, block) in blocks.into_iter().enumerate() {
            let is_plain = |head: &[u8]| {
                matches!(Format::detect(head), Ok(Format::Plain)) && !head.starts_with(UTF8_MARK)
            };
            reads_back &=
                !block.as_ref().contains(&b'\r') && (index > 0 || is_plain(block.as_ref()));
            let lines: Vec<_> = block.as_ref().split(|&byte| byte == b'\n').collect();
            output.write_all(&lines.join(self.line_end))?;
            ends_with_line_end = block.as_ref().ends_with(b"\n");
        }
        // Reading drops one final line end, so the text's own needs another after it.
        if ends_with_line_end && self.copy.metadata()?.len() == layout.body.end {
            output.write_all(self.line_end)?;
        }
        Ok(reads_back)
    }

    /// Writes lines of the record's width, each after a line end but the first of a file.
    fn write_wrapped(
        &self,
        layout: &Layout,
        blocks: impl IntoIterator<Item: AsRef<[u8]>>,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let width = layout.width.unwrap_or(usize::MAX);
        let mut room = if self.format == Format::Fasta { 0 } else { width };
        if self.format == Format::Fastq {
            // Its lines are there even when they are empty.
            output.write_all(self.line_end)?;
        }
        for block in blocks {
            let mut wrapped = Vec::with_capacity(2 * block.as_ref().len());
            for &byte in block.as_ref() {
                let continues_symbol = self.alphabet == AlphabetKind::Text && byte & 0xc0 == 0x80;
                if !continues_symbol {
                    if room == 0 {
                        wrapped.extend_from_slice(self.line_end);
                        room = width;
                    }
                    room -= 1;
                }
                wrapped.push(byte);
            }
            output.write_all(&wrapped)?;
        }
        Ok(())
    }
}
