//! Formats that are turned into FASTA or GenBank as they are read.
//!
//! Everything else, the checks of a feature table and `--out` included, then has one kind of text to
//! deal with.

mod cells;
mod embl;
mod snapgene;
mod table;
mod two_bit;

use std::io::{self, BufRead, Cursor, Read};

use crate::input::Unpacked;
use crate::{Error, Format, Lines, Note};

pub use embl::WithoutBlankLines;
pub use table::Columns;

/// Detects SnapGene and 2bit, which the first bytes of a file identify.
pub fn by_signature(head: &[u8]) -> Option<Format> {
    let is_snapgene = snapgene::recognises(head).then_some(Format::SnapGene);
    is_snapgene.or(two_bit::recognises(head).then_some(Format::TwoBit))
}

/// Detects any format that is converted: SnapGene, 2bit, EMBL or a table.
pub fn detect(head: &[u8], may_be_table: bool) -> Option<Format> {
    let is_table = || (may_be_table && table::recognises(head)).then_some(Format::Table);
    by_signature(head).or(embl::recognises(head).then_some(Format::Embl)).or_else(is_table)
}

/// Converts a file to text, a piece at a time.
trait Converter: Send + Sync {
    /// Appends the next piece, and says whether more may follow.
    fn more(&mut self, input: &mut Lines<dyn Read + '_>, text: &mut Vec<u8>)
    -> Result<bool, Error>;
}

/// What a conversion may need besides the file.
pub struct Hints<'a> {
    /// The name for a record that has none of its own.
    pub name: Option<&'a str>,
    pub columns: &'a Columns,
    /// Says by name whether a record's bases are needed. The others may be left empty.
    pub is_wanted: Box<dyn Fn(&str) -> bool + Send + Sync>,
}

/// A file as FASTA or GenBank.
pub struct Converted<R> {
    input: Lines<Unpacked<R>>,
    /// `None` once all the text is made.
    converter: Option<Box<dyn Converter>>,
    text: Cursor<Vec<u8>>,
}

impl<R: Read> Converted<R> {
    pub fn new(
        format: Format,
        mut input: Lines<Unpacked<R>>,
        hints: Hints,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Error> {
        let mut whole = || {
            let mut bytes = Vec::new();
            input.take_bytes(u64::MAX, |block| bytes.extend_from_slice(block)).map(|_| bytes)
        };
        let (text, converter): (_, Option<Box<dyn Converter>>) = match format {
            Format::SnapGene => (snapgene::to_genbank(&whole()?, hints.name)?, None),
            Format::Table => (table::to_fasta(&whole()?, hints.columns, notes)?, None),
            Format::TwoBit => {
                (Vec::new(), Some(Box::new(two_bit::TwoBit::new(&mut input, hints.is_wanted)?)))
            }
            _ => (Vec::new(), Some(Box::new(embl::Embl::default()))),
        };
        Ok(Self { input, converter, text: Cursor::new(text) })
    }
}

impl<R: Read> Read for Converted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.fill_buf()?.is_empty()
            && let Some(converter) = &mut self.converter
        {
            self.text.set_position(0);
            self.text.get_mut().clear();
            if !converter.more(&mut self.input, self.text.get_mut()).map_err(io::Error::other)? {
                self.converter = None;
            }
        }
        self.text.read(buffer)
    }
}

/// The error for a binary file, which has no lines to name.
fn damaged(format: &str, cause: impl std::fmt::Display) -> Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("the {format} file {cause}")).into()
}
