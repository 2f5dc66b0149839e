//! The fields of a record other than its features and its sequence.

use std::io::{self, Write};

use super::annotation::Annotation;
use super::shape::Line;
use super::write::wrap;
use crate::formats::one_line;
use crate::{Record, decode};

/// A field's text starts after this many columns.
const INDENT: usize = 12;

/// The fields that belong to the one above them, and their indents.
const SUBFIELDS: [(&str, usize); 8] = [
    ("ORGANISM", 2),
    ("AUTHORS", 2),
    ("CONSRTM", 2),
    ("TITLE", 2),
    ("JOURNAL", 2),
    ("MEDLINE", 2),
    ("PUBMED", 3),
    ("REMARK", 2),
];

/// The fields that are written from other parts of a record.
const DERIVED: [&str; 5] = ["LOCUS", "DEFINITION", "FEATURES", "BASE COUNT", "ORIGIN"];

/// Fills in the description and the details of `record`.
pub fn describe(annotation: &Annotation, record: &mut Record) {
    let locus = annotation.locus();
    let fields = decode(locus.fields);
    let is_topology = |word: &str| ["linear", "circular"].contains(&&*word.to_lowercase());
    for word in fields.split_whitespace().filter(|word| !is_topology(word)) {
        let key = match word.len() {
            _ if word.ends_with("NA") && word != "UNA" => "molecule_type",
            3 => "division",
            _ if word.matches('-').count() == 2 => "date",
            _ => continue,
        };
        record.details.push((key.to_owned(), word.to_owned()));
    }
    let (mut fields, mut in_table) = (Vec::<(String, String)>::new(), false);
    for line in Line::all(&annotation.text[locus.end()..], 0) {
        in_table = line.is_table_title() || (in_table && line.keyword().is_none());
        let text = decode(line.text);
        let word = line.keyword().or(text.split_whitespace().next()).unwrap_or_default();
        match fields.last_mut() {
            _ if in_table => {}
            Some((_, field))
                if line.indent > 3 || !(line.keyword().is_some() || is_keyword(word)) =>
            {
                field.extend(["\n", &text]);
            }
            _ => fields.push((word.to_owned(), text.trim_start()[word.len()..].trim().to_owned())),
        }
    }
    if let Some((_, text)) = fields.iter().find(|(key, _)| key == "DEFINITION") {
        record.description = text.strip_suffix('.').unwrap_or(text).replace('\n', " ");
    }
    record.details.extend(fields.into_iter().filter(|(key, _)| !DERIVED.contains(&key.as_str())));
}

fn is_keyword(word: &str) -> bool {
    (3..INDENT).contains(&word.len())
        && word.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_')
}

/// Writes the lines before `FEATURES`.
pub fn write(name: &str, record: &Record, output: &mut dyn Write) -> io::Result<()> {
    let word = |key, default| {
        record
            .detail(key)
            .and_then(|text| text.split_whitespace().next_back())
            .map_or(default, one_line)
    };
    let [molecule, division, date] =
        [("molecule_type", "DNA"), ("division", "UNK"), ("date", "01-JAN-1980")]
            .map(|(key, default)| word(key, default.to_owned()));
    // The kind of molecule starts in column 48, after any `ds-`.
    let molecule = if molecule.contains('-') { molecule } else { format!("   {molecule}") };
    let topology = if record.is_circular() { "circular" } else { "linear" };
    let (len, room) = (record.sequence.len(), 27usize.saturating_sub(name.len()));
    writeln!(
        output,
        "LOCUS       {name} {len:>room$} bp {molecule:<10} {topology:<8} {division} {date}"
    )?;
    let definition = format!("{}.", one_line(&record.description).trim());
    let details = record.details.iter().map(|(key, text)| (key.as_str(), text));
    let details = details.filter(|(key, _)| is_keyword(key) && !DERIVED.contains(key));
    for (key, text) in [("DEFINITION", &definition)].into_iter().chain(details) {
        let indent =
            SUBFIELDS.iter().find(|(name, _)| *name == key).map_or(0, |&(_, indent)| indent);
        let mut title = format!("{:indent$}{key}", "");
        for line in text.split('\n').map(one_line) {
            for piece in wrap(&line, INDENT, Some(' ')) {
                writeln!(
                    output,
                    "{}",
                    format!("{:<INDENT$}{piece}", std::mem::take(&mut title)).trim_end()
                )?;
            }
        }
    }
    Ok(())
}
