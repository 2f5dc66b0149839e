//! Palindromes as places in named records.

use std::fmt::Write;
use std::ops::Range;

use super::table::write_tsv;
use super::{Excerpt, Field, Style, gff3};
use crate::args::PlaceFormat;

const COLUMNS: [&str; 6] = ["name", "start", "end", "length", "sequence", "folded_length"];

/// The default stands for no palindrome.
#[derive(Debug, Default)]
pub struct Place {
    pub range: Range<usize>,
    pub excerpt: Excerpt,
    /// The symbols that `--fold` leaves of it.
    pub folded_len: usize,
}

pub struct PlaceWriter {
    style: Style,
    /// How many of `COLUMNS` are written.
    columns: usize,
    rows: usize,
}

impl PlaceWriter {
    pub fn new(format: Option<PlaceFormat>, is_folded: bool) -> Self {
        let columns = COLUMNS.len() - usize::from(!is_folded);
        let style = Style::new(format, &COLUMNS[..columns]);
        Self { style, columns, rows: 0 }
    }

    /// The rows of some records, after the header if they are the first.
    pub fn render(&mut self, records: &[(String, Vec<Place>)]) -> String {
        let places = || {
            records.iter().flat_map(|(name, places)| places.iter().map(move |place| (name, place)))
        };
        let mut text = String::new();
        if let Style::Table(table) = &mut self.style {
            places().for_each(|(name, place)| table.fit(&fields(name, place)[..self.columns]));
        }
        self.style.write_header(&mut text);
        for (name, place) in places() {
            match &self.style {
                Style::Table(table) => {
                    table.write_row(&mut text, &fields(name, place)[..self.columns])
                }
                // Neither format has a way to say "none".
                _ if place.range.is_empty() => continue,
                Style::Bed => write_tsv(&mut text, &fields(name, place)[..3]),
                Style::Gff3 { .. } => write_gff3(&mut text, name, place, self.rows + 1),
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
    gff3::start_feature(text, name, "inverted_repeat", range);
    let _ = write!(text, "ID=palindrome{id};length={};sequence=", range.len());
    gff3::push_excerpt(text, excerpt);
    text.push('\n');
}
