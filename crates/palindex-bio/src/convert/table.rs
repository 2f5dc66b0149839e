//! Tables of oligos from a spreadsheet as FASTA, with a record for each row.

use std::collections::HashSet;

use super::cells::{self, is_oligo};
use crate::formats::oligo;
use crate::{Error, Fault, Note, decode};

const DELIMITERS: [u8; 5] = *b"\t,;| ";

/// Words that may title the sequence column and the name column, the strongest evidence first.
const SEQUENCE_TITLES: [&str; 7] = ["sequence", "seq", "5'", "oligo", "primer", "bases", "dna"];
const NAME_TITLES: [&str; 6] = ["name", "label", "id", "oligo", "primer", "description"];

/// The columns that the user chose, each by its title or by its number from 1.
#[derive(Clone, Debug, Default)]
pub struct Columns {
    pub name: Option<String>,
    pub sequence: Option<String>,
}

struct Row {
    line: u64,
    cells: Vec<String>,
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }
}

/// Splits `text` into rows at `delimiter`, leaving out blank rows and rules such as `---`.
fn rows(text: &str, delimiter: u8) -> Vec<Row> {
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    if delimiter == b' ' {
        text = text.lines().map(|line| cells::of_words(line).join("\t") + "\n").collect();
    }
    let reader = csv::ReaderBuilder::new()
        .delimiter(if delimiter == b' ' { b'\t' } else { delimiter })
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        // The position is that of the blank lines before the row, if it has any.
        let (line, start) = record.position().map_or((0, 0), |at| (at.line(), at.byte() as usize));
        let blanks = text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        Row { line: line + blanks as u64, cells: record.iter().map(str::to_owned).collect() }
    };
    reader
        .into_records()
        .flatten()
        .map(row)
        .filter(|row| row.cells.iter().any(|cell| !cell.trim().trim_matches(['-', ':']).is_empty()))
        .collect()
}

/// Each column that has oligos and how many it has, from left to right.
fn oligo_columns(rows: &[Row]) -> Vec<(usize, usize)> {
    let mut counts = Vec::new();
    for (column, _) in
        rows.iter().flat_map(|row| row.cells.iter().enumerate()).filter(|(_, cell)| is_oligo(cell))
    {
        counts.resize(counts.len().max(column + 1), 0);
        counts[column] += 1;
    }
    counts.into_iter().enumerate().filter(|&(_, count)| count > 0).collect()
}

/// Whether `rows` are a table. Delimiters alone do not tell: bare bases may have spaces, tabs and
/// numbers too, and prose has commas.
fn is_table(rows: &[Row], delimiter: u8) -> bool {
    let Some(&(column, count)) = oligo_columns(rows).iter().max_by_key(|column| column.1) else {
        return delimiter != b' ' && titled_column(rows).is_some();
    };
    let first = rows.iter().position(|row| is_oligo(row.cell(column))).unwrap_or_default();
    let is_label = |cell: &String| !is_oligo(cell) && cell.contains(char::is_alphabetic);
    let has_header =
        first > 0 && title_rank(rows[first - 1].cell(column), &SEQUENCE_TITLES).is_some();
    let data = &rows[first..];
    let has_other_cells = match delimiter {
        b' ' => {
            // One line with words about its bases may as well be a sentence.
            let is_named =
                |row: &Row| row.cells.iter().any(|cell| is_name(cell) && !is_oligo(cell));
            let is_pair = |row: &Row| row.cells.len() == 2 && !row.cells[0].contains(' ');
            data.iter().all(|row| is_named(row) && is_oligo(row.cell(column)))
                && (data.len() > 1 || has_header || is_pair(&data[0]))
        }
        b'\t' => data.iter().any(|row| row.cells.iter().any(is_label)),
        _ => data.iter().any(|row| row.cells.len() > 1),
    };
    let is_list = has_header
        && first == 1
        && rows.iter().all(|row| row.cells.len() == 1)
        && delimiter == b' ';
    (has_other_cells && 2 * count >= data.len())
        || is_list
        || (has_header && delimiter != b' ' && data[0].cells.len() > 1)
}

/// A column that is titled as bases, and has something like them under the title: a short site, or
/// an oligo with marks that will be refused.
fn titled_column(rows: &[Row]) -> Option<usize> {
    rows.iter().zip(&rows[rows.len().min(1)..]).find_map(|(titles, below)| {
        (0..titles.cells.len()).find(|&column| {
            titles.cells.len() > 1
                && titles.cell(column).len() < 40
                && title_rank(titles.cell(column), &SEQUENCE_TITLES).is_some()
                && cells::resembles_bases(below.cell(column))
        })
    })
}

/// Whether `word` could be an oligo's name: it is not a number, bases or a FASTA header.
fn is_name(word: &str) -> bool {
    word.contains(char::is_alphabetic)
        && !word.bytes().all(palindex::Dna::accepts)
        && !word.starts_with('>')
}

pub fn recognises(head: &[u8]) -> bool {
    DELIMITERS.into_iter().any(|delimiter| is_table(&rows(&decode(head), delimiter), delimiter))
}

/// The index of the first of `titles` that starts a word of `cell`. A title of over three letters
/// may also end a word.
fn title_rank(cell: &str, titles: &[&str]) -> Option<usize> {
    let cell = cell.to_lowercase();
    let words = || cell.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '\'');
    titles.iter().position(|title| {
        words().any(|word| word.starts_with(title) || (title.len() > 3 && word.ends_with(title)))
    })
}

/// The column that the user means by `given`, and the row of its title if that was given.
fn chosen(given: &str, rows: &[Row]) -> Result<(usize, Option<usize>), Error> {
    let titled = rows.iter().enumerate().find_map(|(index, row)| {
        Some((
            row.cells.iter().position(|cell| cell.trim().eq_ignore_ascii_case(given.trim()))?,
            Some(index),
        ))
    });
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let found = match given.parse::<usize>() {
        Ok(number) => (1..=width).contains(&number).then(|| (number - 1, None)),
        Err(_) => titled,
    };
    found.ok_or_else(|| {
        Fault::NoSuchColumn.because(format!(
            "the table has no column '{given}'; give a title, or a number from 1 to {width}"
        ))
    })
}

pub fn to_fasta(file: &[u8], columns: &Columns, notes: &mut Vec<Note>) -> Result<Vec<u8>, Error> {
    let text = decode(file);
    let readings = DELIMITERS.map(|delimiter| (rows(&text, delimiter), delimiter));
    let is_split =
        |rows: &[Row]| 2 * rows.iter().filter(|row| row.cells.len() > 1).count() > rows.len();
    let (rows, _) = (readings.iter().find(|(rows, delimiter)| is_table(rows, *delimiter)))
        .or_else(|| readings.iter().find(|(rows, _)| is_split(rows)))
        .unwrap_or(&readings[0]);
    let candidates = oligo_columns(rows);
    let most = candidates.iter().map(|column| column.1).max().unwrap_or(0);
    let candidates: Vec<_> = candidates
        .into_iter()
        .filter(|column| 2 * column.1 > most)
        .map(|column| column.0)
        .collect();
    // A barcode may stand before the column that is titled as the sequence.
    let rank = |&column: &usize| {
        let above = rows.iter().take_while(|row| !is_oligo(row.cell(column))).last();
        above.and_then(|row| title_rank(row.cell(column), &SEQUENCE_TITLES)).unwrap_or(usize::MAX)
    };
    let found = candidates.iter().copied().min_by_key(rank).or_else(|| titled_column(rows));
    let none = || Fault::NoSuchColumn.because("no column of the table holds only oligos");
    let (column, header) = match &columns.sequence {
        Some(given) => chosen(given, rows)?,
        None => (found.ok_or_else(none)?, None),
    };
    // The rows start at the first with bases, or after the titles if those are further up.
    let is_bases = |row: &Row| {
        let cell = row.cell(column);
        cells::resembles_bases(cell)
            || (cell.len() > 3 && cells::bases(cell).is_ok_and(|bases| !bases.is_empty()))
    };
    let first = rows.iter().position(is_bases).unwrap_or(rows.len());
    let titled = || {
        rows[..first].iter().rposition(|row| {
            row.cell(column).len() < 40 && title_rank(row.cell(column), &SEQUENCE_TITLES).is_some()
        })
    };
    let above = first.checked_sub(1).filter(|&above| rows[above].cells.len() > column.max(1));
    let header = header.or_else(titled).or(above);
    let data = &rows[header.map_or(first, |header| header + 1)..];
    let header = header.map(|header| &rows[header]);
    let name = match &columns.name {
        Some(given) => Some(chosen(given, rows)?.0),
        None => name_column(header, data, |other| other != column && !candidates.contains(&other)),
    };

    let describe = |column: usize| match header.map_or("", |header| header.cell(column)) {
        "" => format!("column {}", column + 1),
        title => format!("column {} ('{title}')", column + 1),
    };
    let others = candidates.iter().filter(|&&other| other != column && columns.sequence.is_none());
    let first_line = data.first().map_or(1, |row| row.line);
    notes.push(Note::Table {
        first_line,
        sequence: describe(column),
        name: name.map(describe),
        others: others.map(|&other| describe(other)).collect(),
    });

    let mut fasta = Vec::new();
    let is_titles = |row: &Row| header.is_some_and(|header| header.cells == row.cells);
    for row in data.iter().filter(|row| !is_titles(row)) {
        let cell = cells::plain(row.cell(column));
        if cells::has_chemistry(row.cell(column)) && !notes.contains(&Note::ChemistryLeftOut) {
            notes.push(Note::ChemistryLeftOut);
        }
        oligo::bases_of(cell.as_bytes()).map_err(|symbol| {
            Fault::NotAnOligo.because(format!(
                "line {}: '{}' in {} of this table is no base; remove it, or the row",
                row.line,
                symbol.escape_debug(),
                describe(column)
            ))
        })?;
        let name = name.map_or("", |name| row.cell(name)).trim_end_matches(':');
        let name = name.split_whitespace().collect::<Vec<_>>().join("_");
        fasta.extend(format!(">{name}\n{cell}\n").bytes());
    }
    Ok(fasta)
}

/// Chooses the column of names. It prefers a fitting title, then a different value in every row,
/// then letters over bare numbers, then the leftmost.
fn name_column(
    header: Option<&Row>,
    data: &[Row],
    is_free: impl Fn(usize) -> bool,
) -> Option<usize> {
    let columns = (0..data.first()?.cells.len())
        .filter(|&column| is_free(column) && !data[0].cell(column).is_empty());
    let is_distinct = |&column: &usize| {
        data.iter().map(|row| row.cell(column)).collect::<HashSet<_>>().len() == data.len()
    };
    let by_title = |column: usize| title_rank(header?.cell(column), &NAME_TITLES);
    let rank = |column: &usize| {
        (
            by_title(*column).unwrap_or(usize::MAX),
            !is_distinct(column),
            !data[0].cell(*column).contains(char::is_alphabetic),
        )
    };
    columns.min_by_key(rank)
}
