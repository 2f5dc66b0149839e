//! Writing records in a format's standard layout.

use std::io::{BufWriter, Write};

use crate::{Error, Fault, Format, Record};

/// Writes records as FASTA, FASTQ, GenBank or bare lines.
///
/// What the format has no place for is left out, such as features in FASTA. To change a file and
/// keep the rest of it byte for byte, use an [`Original`](crate::Original) instead.
///
/// ```
/// use palindex_bio::{Format, Record, Writer};
///
/// let mut file = Vec::new();
/// Writer::new(&mut file, Format::Fasta).line_width(4).write(&Record::new("site", "GAATTC"))?;
/// assert_eq!(file, b">site\nGAAT\nTC\n");
/// # Ok::<(), palindex_bio::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    output: W,
    format: Format,
    line_width: usize,
    has_written: bool,
}

impl<W: Write> Writer<W> {
    /// Creates a writer of `format`. Nothing is written until there is a record.
    pub fn new(output: W, format: Format) -> Self {
        Self { output, format, line_width: 60, has_written: false }
    }

    /// Sets the number of symbols on a line of FASTA. The default is 60, and 0 turns wrapping off.
    #[must_use]
    pub fn line_width(self, symbols: usize) -> Self {
        Self { line_width: if symbols == 0 { usize::MAX } else { symbols }, ..self }
    }

    /// Writes one record. A line end in its description or in a qualifier becomes a space.
    ///
    /// # Errors
    ///
    /// [`Error::Io`] if writing fails. [`Fault::Unwritable`] in an [`Error::InRecord`] if the
    /// format cannot be written or cannot hold the record: its name is not one word, its symbols
    /// cannot stand on a sequence line, FASTQ lacks scores, or it is a second record of plain text.
    /// Nothing of a refused record is written. Whether the symbols are bases is not checked.
    pub fn write(&mut self, record: &Record) -> Result<(), Error> {
        let (syntax, mut buffered) = (self.format.syntax(), BufWriter::new(&mut self.output));
        match syntax.objection_to(&record.sequence) {
            _ if self.format.written_as() != self.format => Err(Fault::Unwritable
                .because(format!("{} can be read but not written", self.format.name()))),
            _ if self.has_written && self.format == Format::Plain => {
                Err(Fault::Unwritable.because("plain text holds one record"))
            }
            Some(line) => {
                Err(Fault::Unwritable.because(format!("its symbols cannot stand on {line}")))
            }
            None => syntax.write(record, self.line_width, &mut buffered),
        }
        .map_err(|error| {
            if let Error::Io(_) = error { error } else { error.in_record(&record.name) }
        })?;
        self.has_written = true;
        Ok(buffered.into_inner().map(drop).map_err(|error| error.into_error())?)
    }

    /// Borrows the output, for example to flush it.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.output
    }

    /// Returns the output without flushing it.
    pub fn into_inner(self) -> W {
        self.output
    }
}
