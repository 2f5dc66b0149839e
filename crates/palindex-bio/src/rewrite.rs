//! Writing a file again with some records changed and the rest byte for byte.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use encoding_rs::WINDOWS_1252;

use crate::convert::WithoutBlankLines;
use crate::formats::genbank::Splice;
use crate::formats::{BLOCK_BYTES, Body, Layout};
use crate::input::{Utf16Writer, Wrapping};
use crate::{AlphabetKind, Editor, Format, Note, RepairedRecord};

/// A file that can be written again with changes, in its own layout, encoding and line ends. A file
/// in a format that palindex cannot write comes out in [another](Format::written_as).
///
/// ```
/// use palindex_bio::{Editor, EngineKind, Reader};
///
/// let builder = Reader::builder().keep_copy(tempfile::tempfile()?);
/// let mut reader = builder.open(&b">one\r\nAC\r\nGT\r\n>two\r\nacgt\r\n"[..])?;
/// let mut editor = Editor::read(&mut reader, Some("one"), EngineKind::Tree)?;
/// editor.insert(0, b"T")?;
///
/// let mut file = Vec::new();
/// reader.into_original()?.write_edited(&editor, &mut file)?;
/// assert_eq!(file, b">one\r\nTA\r\nCG\r\nT\r\n>two\r\nacgt\r\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Original {
    pub(crate) file_id: u64,
    pub(crate) copy: File,
    pub(crate) format: Format,
    pub(crate) alphabet: AlphabetKind,
    pub(crate) wrapping: Wrapping,
    pub(crate) line_end: &'static [u8],
    pub(crate) has_mixed_line_ends: bool,
}

/// Where a record lies, its new symbols in blocks, and the edits that changed its length.
type Replacement<'a, I> = (Option<&'a Layout>, I, &'a [Splice]);

impl Original {
    /// Whether the file was gzip or BGZF. The output is never compressed.
    pub fn was_compressed(&self) -> bool {
        self.wrapping.is_compressed
    }

    /// Writes the file with the edits made, and returns notes on what could not be kept. Features
    /// and quality scores move with their bases.
    ///
    /// # Errors
    ///
    /// Fails if reading the copy or writing fails, and with `InvalidInput` if `editor` was not read
    /// from this file.
    pub fn write_edited(self, editor: &Editor, mut output: impl Write) -> io::Result<Vec<Note>> {
        let (index, len) = (editor.index(), editor.index().len());
        let block =
            |start| index.slice(start..len.min(start + BLOCK_BYTES)).expect("it is in range");
        let has_strays = editor.layout().is_some_and(|layout| !layout.strays.is_empty());
        let splices = if self.format.written_as() == Format::GenBank || has_strays {
            editor.splices()
        } else {
            Vec::new()
        };
        self.write(
            [(editor.layout(), (0..len).step_by(BLOCK_BYTES).map(block), &splices[..])],
            &mut output,
        )
    }

    /// Writes the file with the substitutions of `records` made.
    ///
    /// # Errors
    ///
    /// Fails if reading the copy or writing fails, and with `InvalidInput` if a changed record was
    /// not read from this file or is out of order.
    pub fn write_repaired(
        self,
        records: &[RepairedRecord],
        mut output: impl Write,
    ) -> io::Result<()> {
        let changed = records.iter().filter(|record| !record.repaired.substitutions.is_empty());
        let replacements = changed.map(|record| {
            (
                record.layout.as_deref(),
                record.repaired.bases.chunks(BLOCK_BYTES).map(<[u8]>::to_vec),
                &[][..],
            )
        });
        // Substitutions keep the length, so they give no notes.
        self.write(replacements, &mut output).map(drop)
    }

    fn write<'a, I: Iterator<Item = Vec<u8>>>(
        mut self,
        records: impl IntoIterator<Item = Replacement<'a, I>>,
        output: &mut dyn Write,
    ) -> io::Result<Vec<Note>> {
        output.write_all(self.wrapping.byte_order_mark)?;
        let output: &mut dyn Write = match self.wrapping.utf16 {
            Some(order) => &mut Utf16Writer::new(output, order),
            None if self.format == Format::Embl => &mut WithoutBlankLines::new(output),
            None => output,
        };
        let (mut notes, file_len) = (Vec::new(), self.copy.metadata()?.len());
        for (layout, blocks, splices) in records {
            let done = self.copy.stream_position()?;
            let layout =
                layout.filter(|layout| done <= layout.body.start && layout.file_id == self.file_id);
            let layout = layout.ok_or_else(|| {
                io::Error::new(
                    io::ErrorKind::InvalidInput,
                    "a record is not from this file, or is out of order",
                )
            })?;
            io::copy(&mut (&self.copy).take(layout.body.start - done), output)?;
            let Self { alphabet, line_end, has_mixed_line_ends, .. } = self;
            let (strays, mut done) = (layout.strays.after(splices), 0);
            let mut blocks = blocks.map(|mut block| {
                strays.restore(&mut block, done);
                done += block.len();
                block
            });
            let (blocks, ends_file) = (&mut blocks, file_len == layout.body.end);
            let body = Body {
                layout,
                blocks,
                splices,
                alphabet,
                line_end,
                has_mixed_line_ends,
                ends_file,
            };
            if layout.is_windows_1252 {
                let mut text = Vec::new();
                notes.extend(self.format.syntax().rewrite(body, &mut text)?);
                match str::from_utf8(&text).map(|text| WINDOWS_1252.encode(text)) {
                    Ok((encoded, _, false)) => output.write_all(&encoded)?,
                    _ => {
                        notes.push(Note::WrittenAsUtf8);
                        output.write_all(&text)?;
                    }
                }
            } else {
                notes.extend(self.format.syntax().rewrite(body, output)?);
            }
            self.copy.seek(SeekFrom::Start(layout.body.end))?;
        }
        io::copy(&mut self.copy, output)?;
        Ok(notes)
    }
}
