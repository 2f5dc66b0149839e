//! Rows for people: aligned columns, then the sequence with its arms drawn underneath.

use palindex_bio::escape;
use unicode_width::UnicodeWidthStr;

use super::{Excerpt, Field};

const GUTTER: &str = "  ";

/// The width of a line when standard output is no terminal.
const USUAL_WIDTH: usize = 100;

/// No column grows wider than this. One long name or allele then does not widen every later row.
const MAX_COLUMN_WIDTH: usize = 40;

/// The least room that a sequence gets, however narrow the terminal.
const MIN_SEQUENCE_WIDTH: usize = 20;

/// The columns of words, which are aligned to the left.
const WORDS: [&str; 13] = [
    "name",
    "sample",
    "chrom",
    "ref",
    "alt",
    "effect",
    "change",
    "file",
    "from",
    "to",
    "feature",
    "codon",
    "amino_acid",
];

/// The columns that are drawn, after all others.
const DRAWN: [&str; 2] = ["sequence", "hairpin"];

pub struct Grid {
    widths: Vec<usize>,
    line_width: usize,
}

impl Grid {
    pub fn new(columns: &[&str]) -> Self {
        let terminal = terminal_size::terminal_size_of(std::io::stdout());
        let line_width = terminal.map_or(USUAL_WIDTH, |(width, _)| width.0.into());
        Self { widths: columns.iter().map(|column| column.len()).collect(), line_width }
    }

    pub fn fit(&mut self, row: &[Field]) {
        for (width, field) in self.widths.iter_mut().zip(row) {
            *width =
                cell(field).map_or(*width, |cell| cell.width().min(MAX_COLUMN_WIDTH).max(*width));
        }
    }

    pub fn write_header(&self, text: &mut String, columns: &[&str]) {
        let titles = columns.iter().zip(&self.widths).filter(|(column, _)| !DRAWN.contains(column));
        let mut titles: Vec<_> =
            titles.map(|(column, &width)| pad(column, width, WORDS.contains(column))).collect();
        titles
            .extend(DRAWN.into_iter().filter(|column| columns.contains(column)).map(str::to_owned));
        text.extend([titles.join(GUTTER).trim_end(), "\n"]);
    }

    pub fn write_row(&self, text: &mut String, row: &[Field]) {
        let padded =
            |(field, &width)| Some(pad(&cell(field)?, width, matches!(field, Field::Name(_))));
        let cells =
            row.iter().zip(&self.widths).filter_map(padded).collect::<Vec<_>>().join(GUTTER);
        text.push_str(cells.trim_end());
        let indent = " ".repeat(cells.width() + GUTTER.len());
        let room = self.line_width.saturating_sub(indent.len() + 1).max(MIN_SEQUENCE_WIDTH);
        let lines = row.iter().flat_map(|field| match field {
            Field::Sequence(excerpt) => draw(excerpt, room),
            Field::Hairpin(hairpin) => hairpin.draw(room),
            _ => Vec::new(),
        });
        for (index, line) in lines.enumerate() {
            text.extend(if index == 0 { [GUTTER, "", &line] } else { ["\n", &indent, &line] });
        }
        text.push('\n');
    }
}

fn cell(field: &Field) -> Option<String> {
    match field {
        Field::Number(number) => Some(number.to_string()),
        Field::Percent(percent) => Some(format!("{percent:.1}")),
        Field::Name(name) => Some(escape::message(name)),
        Field::Sequence(_) | Field::Hairpin(_) => None,
    }
}

fn pad(cell: &str, width: usize, is_left_aligned: bool) -> String {
    let padding = " ".repeat(width.saturating_sub(cell.width()));
    if is_left_aligned { [cell, &padding].concat() } else { [&padding, cell].concat() }
}

/// Pairs of lines at most `room` wide: symbols, and under them `>` and `<` for the arms.
fn draw(excerpt: &Excerpt, room: usize) -> Vec<String> {
    let mut lines: Vec<[String; 2]> = Vec::new();
    for (position, symbol) in excerpt.text.chars().enumerate() {
        let mut shown = String::new();
        escape::push_symbol(&mut shown, symbol, excerpt.is_bytes);
        let mark = match position {
            _ if position < excerpt.middle.start => ">",
            _ if position < excerpt.middle.end => "|",
            _ => "<",
        };
        let marks = mark.repeat(shown.width());
        match lines.last_mut() {
            Some([symbols, arms]) if arms.len() + marks.len() <= room => {
                symbols.push_str(&shown);
                arms.push_str(&marks);
            }
            _ => lines.push([shown, marks]),
        }
    }
    if let Some([symbols, _]) = lines.last_mut().filter(|_| excerpt.is_cut) {
        symbols.push('…');
    }
    lines.into_flattened()
}
