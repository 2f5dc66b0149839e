//! Palindromes as places in named records.

use std::ops::Range;

use super::{Excerpt, Field, IN_MEMORY, Style};
use crate::args::PlaceFormat;
use crate::console::Console;
use crate::failure::Failure;

const COLUMNS: [&str; 6] = ["name", "start", "end", "length", "sequence", "folded_length"];

/// A palindrome to be printed. The default value means that the record has none.
#[derive(Debug, Default)]
pub struct Place {
    pub range: Range<usize>,
    pub excerpt: Excerpt,
    /// Its length without the symbols that `--fold` ignores.
    pub folded_len: usize,
}

pub struct PlaceWriter {
    pub style: Style,
    /// How many of `COLUMNS` are written.
    columns: usize,
}

impl PlaceWriter {
    pub fn new(format: Option<PlaceFormat>, is_folded: bool) -> Self {
        let columns = COLUMNS.len() - usize::from(!is_folded);
        let style = Style::new(format, &COLUMNS[..columns], true);
        Self { style, columns }
    }

    /// Prints the rows of some records, after the header if they are the first.
    pub fn print(
        &mut self,
        records: &[(String, Vec<Place>)],
        console: &Console,
    ) -> Result<(), Failure> {
        let places = || {
            records.iter().flat_map(|(name, places)| places.iter().map(move |place| (name, place)))
        };
        if let Style::Table(table, text) = &mut self.style {
            places().for_each(|(name, place)| table.fit(&fields(name, place)[..self.columns]));
            table.write_header(text);
        }
        for (name, place) in places() {
            let range = place.range.clone();
            match &mut self.style {
                Style::Table(table, text) => {
                    table.write_row(text, &fields(name, place)[..self.columns])
                }
                // Neither format has a way to say "none".
                _ if range.is_empty() => {}
                Style::Paf(_) => unreachable!("only repeats are written as PAF"),
                Style::Bed(bed) => bed.write_palindrome(name, range).expect(IN_MEMORY),
                Style::Gff3(gff3) => {
                    gff3.write_palindrome(name, range, &place.excerpt.bytes()).expect(IN_MEMORY)
                }
            }
        }
        self.style.print(console)
    }
}

fn fields<'a>(name: &'a str, place: &'a Place) -> [Field<'a>; COLUMNS.len()] {
    let Place { range, excerpt, folded_len } = place;
    let [start, end, len, folded_len] =
        [range.start, range.end, range.len(), *folded_len].map(Field::Number);
    [Field::Name(name), start, end, len, Field::Sequence(excerpt), folded_len]
}
