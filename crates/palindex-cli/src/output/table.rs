//! Rows of named fields.

use std::fmt::Write;
use std::io::{self, IsTerminal};

use palindex_bio::escape;

use super::pretty::Grid;
use super::{Excerpt, Hairpin};
use crate::args::TableFormat;

#[derive(Clone, Copy)]
pub enum Field<'a> {
    Number(usize),
    Percent(f64),
    Name(&'a str),
    Sequence(&'a Excerpt),
    /// For the pretty format alone.
    Hairpin(&'a Hairpin),
}

pub struct Table {
    format: TableFormat,
    columns: Vec<&'static str>,
    grid: Grid,
    has_header: bool,
    /// The last column of every row, if there are several files.
    file: Option<String>,
}

impl Table {
    /// Without a `format`, rows are pretty on a terminal and TSV elsewhere.
    pub fn new(format: Option<TableFormat>, columns: &[&'static str]) -> Self {
        Self {
            format: Self::resolve(format),
            columns: columns.to_vec(),
            grid: Grid::new(columns),
            has_header: false,
            file: None,
        }
    }

    /// Ends the rows from now on with a `file` column. The first call must come before the header.
    pub fn set_file(&mut self, name: &str) {
        if self.file.replace(name.to_owned()).is_none() {
            self.columns.push("file");
            self.grid = Grid::new(&self.columns);
        }
        self.grid.fit(
            &[&vec![Field::Name(""); self.columns.len() - 1][..], &[Field::Name(name)]].concat(),
        );
    }

    pub fn resolve(format: Option<TableFormat>) -> TableFormat {
        format.unwrap_or(if io::stdout().is_terminal() {
            TableFormat::Pretty
        } else {
            TableFormat::Tsv
        })
    }

    /// Makes room for a row to come, so that it lines up with those before it.
    pub fn fit(&mut self, row: &[Field]) {
        if self.format == TableFormat::Pretty {
            self.grid.fit(row);
        }
    }

    /// Writes `rows` so that they line up, after the header if they are the first.
    pub fn write_rows<'a, const N: usize>(
        &mut self,
        text: &mut String,
        rows: impl Iterator<Item = [Field<'a>; N]> + Clone,
    ) {
        if self.format == TableFormat::Pretty {
            rows.clone().for_each(|row| self.grid.fit(&row));
        }
        self.write_header(text);
        rows.for_each(|row| self.write_row(text, &row));
    }

    /// Writes the header, unless that has been done.
    pub fn write_header(&mut self, text: &mut String) {
        match self.format {
            _ if std::mem::replace(&mut self.has_header, true) => {}
            TableFormat::Tsv => text.extend(["#", &self.columns.join("\t"), "\n"]),
            TableFormat::Jsonl => {}
            TableFormat::Pretty => self.grid.write_header(text, &self.columns),
        }
    }

    #[inline]
    pub fn write_row(&self, text: &mut String, row: &[Field]) {
        let with_file = self.file.as_deref().map(|name| [row, &[Field::Name(name)]].concat());
        let row = with_file.as_deref().unwrap_or(row);
        match self.format {
            TableFormat::Tsv => write_tsv(text, row),
            TableFormat::Jsonl => self.write_json(text, row),
            TableFormat::Pretty => self.grid.write_row(text, row),
        }
    }

    fn write_json(&self, text: &mut String, row: &[Field]) {
        for (index, (column, field)) in self.columns.iter().zip(row).enumerate() {
            text.extend([if index == 0 { "{\"" } else { ",\"" }, column, "\":"]);
            match field {
                Field::Number(number) => text.push_str(itoa::Buffer::new().format(*number)),
                Field::Percent(percent) => _ = write!(text, "{percent:.2}"),
                Field::Name(name) => push_json(text, name),
                Field::Sequence(excerpt) => push_json(text, &excerpt.text),
                Field::Hairpin(_) => unreachable!("only the pretty format draws"),
            }
        }
        text.push_str("}\n");
    }
}

#[inline]
fn write_tsv(text: &mut String, row: &[Field]) {
    for (index, field) in row.iter().enumerate() {
        match field {
            Field::Number(number) => text.push_str(itoa::Buffer::new().format(*number)),
            Field::Percent(percent) => _ = write!(text, "{percent:.2}"),
            Field::Name(name) => escape::push_name(text, name),
            Field::Sequence(excerpt) => escape::push_field(text, &excerpt.text, excerpt.is_bytes),
            Field::Hairpin(_) => unreachable!("only the pretty format draws"),
        }
        text.push(if index + 1 == row.len() { '\n' } else { '\t' });
    }
}

fn push_json(text: &mut String, field: &str) {
    // JSON allows these raw, but a terminal or a reader of lines would act on them.
    for symbol in serde_json::Value::from(field).to_string().chars() {
        let _ = if escape::is_unsafe(symbol) {
            write!(text, "\\u{:04x}", u32::from(symbol))
        } else {
            text.write_char(symbol)
        };
    }
}
