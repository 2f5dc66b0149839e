use super::Table;
use crate::args::{PlaceFormat, TableFormat};

/// How rows that are places in a record are written.
pub enum Style {
    Table(Table),
    Bed,
    Gff3 { has_header: bool },
}

impl Style {
    pub fn new(format: Option<PlaceFormat>, columns: &[&'static str]) -> Self {
        let table = |format| Self::Table(Table::new(format, columns));
        match format {
            None => table(None),
            Some(PlaceFormat::Tsv) => table(Some(TableFormat::Tsv)),
            Some(PlaceFormat::Jsonl) => table(Some(TableFormat::Jsonl)),
            Some(PlaceFormat::Pretty) => table(Some(TableFormat::Pretty)),
            Some(PlaceFormat::Bed) => Self::Bed,
            Some(PlaceFormat::Gff3) => Self::Gff3 { has_header: false },
        }
    }

    pub fn is_pretty(format: Option<PlaceFormat>) -> bool {
        match format {
            None => Table::resolve(None) == TableFormat::Pretty,
            Some(format) => matches!(format, PlaceFormat::Pretty),
        }
    }

    /// Only the first call writes it.
    pub fn write_header(&mut self, text: &mut String) {
        match self {
            Self::Table(table) => table.write_header(text),
            Self::Bed | Self::Gff3 { has_header: true } => {}
            Self::Gff3 { has_header } => {
                text.push_str("##gff-version 3\n");
                *has_header = true;
            }
        }
    }
}
