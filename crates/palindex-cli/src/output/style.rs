use palindex_bio::{BedWriter, Gff3Writer, PafWriter};

use super::{Excerpt, Table};
use crate::args::{PlaceFormat, TableFormat};
use crate::console::Console;
use crate::failure::Failure;

/// Why the writers of a [`Style`] cannot fail.
pub const IN_MEMORY: &str = "rows are written to memory";

/// The output format of `longest`, `find` or `repeats`, with the rows that wait to be printed.
pub enum Style {
    Table(Table, String),
    Bed(BedWriter<Vec<u8>>),
    Gff3(Gff3Writer<Vec<u8>>),
    /// Only for repeats.
    Paf(PafWriter<Vec<u8>>),
}

impl Style {
    pub fn new(format: Option<PlaceFormat>, columns: &[&'static str], is_full: bool) -> Self {
        let table = |format| Self::Table(Table::new(format, columns), String::new());
        match format {
            None => table(None),
            Some(PlaceFormat::Tsv) => table(Some(TableFormat::Tsv)),
            Some(PlaceFormat::Jsonl) => table(Some(TableFormat::Jsonl)),
            Some(PlaceFormat::Pretty) => table(Some(TableFormat::Pretty)),
            Some(PlaceFormat::Bed) => Self::Bed(BedWriter::new(Vec::new())),
            Some(PlaceFormat::Gff3) => {
                let shown = Excerpt::shown(usize::MAX, is_full);
                Self::Gff3(Gff3Writer::new(Vec::new()).expect(IN_MEMORY).shown_symbols(shown))
            }
        }
    }

    /// Names the file of the rows to come, where the format has a place for that.
    pub fn set_file(&mut self, name: &str) {
        match self {
            Self::Table(table, _) => table.set_file(name),
            Self::Gff3(gff3) => gff3.set_file(name),
            Self::Bed(_) | Self::Paf(_) => {}
        }
    }

    pub fn is_pretty(format: Option<PlaceFormat>) -> bool {
        match format {
            None => Table::resolve(None) == TableFormat::Pretty,
            Some(format) => matches!(format, PlaceFormat::Pretty),
        }
    }

    #[inline]
    pub fn pending(&mut self) -> &[u8] {
        match self {
            Self::Table(_, text) => text.as_bytes(),
            Self::Bed(bed) => bed.get_mut(),
            Self::Gff3(gff3) => gff3.get_mut(),
            Self::Paf(paf) => paf.get_mut(),
        }
    }

    /// Prints what is pending.
    pub fn print(&mut self, console: &Console) -> Result<(), Failure> {
        let printed = console.print(self.pending());
        match self {
            Self::Table(_, text) => text.clear(),
            Self::Bed(bed) => bed.get_mut().clear(),
            Self::Gff3(gff3) => gff3.get_mut().clear(),
            Self::Paf(paf) => paf.get_mut().clear(),
        }
        printed
    }

    /// Prints what is pending, and the header of a table that had no row.
    pub fn finish(&mut self, console: &Console) -> Result<(), Failure> {
        if let Self::Table(table, text) = self {
            table.write_header(text);
        }
        self.print(console)
    }
}
