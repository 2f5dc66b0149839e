//! Palindromes as places in named records.

use std::fmt::Write;
use std::ops::Range;

use super::table::write_tsv;
use super::{Excerpt, Field, Table, escape};
use crate::args::{PlaceFormat, TableFormat};

const COLUMNS: [&str; 6] = ["name", "start", "end", "length", "sequence", "folded_length"];

/// The default stands for no palindrome.
#[derive(Debug, Default)]
pub struct Place {
    pub range: Range<usize>,
    pub excerpt: Excerpt,
    /// The symbols that `--fold` leaves of it.
    pub folded_len: usize,
}

enum Style {
    Table(Table),
    Bed,
    Gff3,
}

pub struct PlaceWriter {
    style: Style,
    /// How many of `COLUMNS` are written.
    columns: usize,
    has_header: bool,
    rows: usize,
}

impl PlaceWriter {
    pub fn new(format: Option<PlaceFormat>, is_folded: bool) -> Self {
        let columns = COLUMNS.len() - usize::from(!is_folded);
        let table = |format| Style::Table(Table::new(format, &COLUMNS[..columns]));
        let style = match format {
            None => table(None),
            Some(PlaceFormat::Tsv) => table(Some(TableFormat::Tsv)),
            Some(PlaceFormat::Jsonl) => table(Some(TableFormat::Jsonl)),
            Some(PlaceFormat::Pretty) => table(Some(TableFormat::Pretty)),
            Some(PlaceFormat::Bed) => Style::Bed,
            Some(PlaceFormat::Gff3) => Style::Gff3,
        };
        Self { style, columns, has_header: false, rows: 0 }
    }

    /// The rows of some records, after the header if they are the first.
    pub fn render(&mut self, records: &[(String, Vec<Place>)]) -> String {
        let places = || {
            records.iter().flat_map(|(name, places)| places.iter().map(move |place| (name, place)))
        };
        let mut text = String::new();
        let needs_header = !std::mem::replace(&mut self.has_header, true);
        match &mut self.style {
            Style::Table(table) => {
                places().for_each(|(name, place)| table.fit(&fields(name, place)[..self.columns]));
                if needs_header {
                    table.write_header(&mut text);
                }
            }
            Style::Gff3 if needs_header => text.push_str("##gff-version 3\n"),
            _ => {}
        }
        for (name, place) in places() {
            match &self.style {
                Style::Table(table) => {
                    table.write_row(&mut text, &fields(name, place)[..self.columns])
                }
                // Neither format has a way to say "none".
                _ if place.range.is_empty() => continue,
                Style::Bed => write_tsv(&mut text, &fields(name, place)[..3]),
                Style::Gff3 => write_gff3(&mut text, name, place, self.rows + 1),
            }
            self.rows += 1;
        }
        text
    }
}

fn fields<'a>(name: &'a str, place: &'a Place) -> [Field<'a>; COLUMNS.len()] {
    let Place { range, excerpt, folded_len } = place;
    let [start, end, len, folded_len] =
        [range.start, range.end, range.len(), *folded_len].map(Field::Number);
    [Field::Name(name), start, end, len, Field::Sequence(excerpt), folded_len]
}

fn write_gff3(text: &mut String, name: &str, Place { range, excerpt, .. }: &Place, id: usize) {
    escape::push_gff3_id(text, name);
    let (start, end, len) = (range.start + 1, range.end, range.len());
    let _ = write!(
        text,
        "\tpalindex\tinverted_repeat\t{start}\t{end}\t.\t.\t.\tID=palindrome{id};length={len};sequence="
    );
    if excerpt.is_bytes {
        escape::push_gff3_value(text, excerpt.text.chars().map(|byte| byte as u8));
    } else {
        escape::push_gff3_value(text, excerpt.text.bytes());
    }
    text.push('\n');
}
