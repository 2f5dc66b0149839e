//! Writing a GenBank record: a new one, or one that was read and has other bases now.

use std::io::{self, Write};

use super::shape::Line;
use super::{header, shift};
use crate::formats::{Body, one_line, writable_name};
use crate::{Error, Fault, Feature, Note, Record};

const LINE_SYMBOLS: usize = 60;
const GROUP_SYMBOLS: usize = 10;
const LINE_COLUMNS: usize = 79;

/// Locations and qualifiers start after this many columns.
const FEATURE_INDENT: usize = 21;

/// The qualifiers whose values the feature table definition writes without quotes.
const UNQUOTED: [&str; 13] = [
    "anticodon",
    "citation",
    "codon_start",
    "compare",
    "direction",
    "estimated_length",
    "mod_base",
    "number",
    "rpt_type",
    "rpt_unit_range",
    "tag_peptide",
    "transl_except",
    "transl_table",
];

pub fn write(record: &Record, output: &mut dyn Write) -> Result<(), Error> {
    // Nothing is written of a record that is refused.
    let (name, mut table) = (writable_name(record)?, String::new());
    for feature in &record.features {
        table += &spell(feature)?;
    }
    header::write(name, record, output)?;
    write!(output, "FEATURES             Location/Qualifiers\n{table}ORIGIN")?;
    write_symbols(&record.sequence, b"\n", output)?;
    Ok(output.write_all(b"\n//\n")?)
}

fn spell(feature: &Feature) -> Result<String, Error> {
    let is_name = |name: &str| {
        !name.is_empty()
            && !name.contains(|symbol: char| symbol.is_control() || "/=\"".contains(symbol))
    };
    let names = feature.qualifiers.iter().map(|(name, _)| name);
    if let Some(name) = names.chain([&feature.key]).find(|name| !is_name(name.trim())) {
        return Err(Fault::Unwritable.because(format!("'{name}' cannot be a key or a qualifier")));
    }
    let (mut text, mut title) = (String::new(), format!("     {}", feature.key));
    let mut add = |entry: &str, separator| {
        for piece in wrap(entry, FEATURE_INDENT, separator) {
            text += &format!("{:<1$} {piece}\n", std::mem::take(&mut title), FEATURE_INDENT - 1);
        }
    };
    add(&one_line(&feature.location.to_string()), Some(','));
    for (name, value) in &feature.qualifiers {
        let is_bare = |value: &str| {
            UNQUOTED.contains(&name.as_str())
                && !value.is_empty()
                && !value.contains([' ', '\t', '"'])
        };
        let entry = match value.as_deref().map(one_line) {
            None => format!("/{name}"),
            Some(value) if is_bare(&value) => format!("/{name}={value}"),
            Some(value) => format!("/{name}=\"{}\"", value.replace('"', "\"\"")),
        };
        let is_protein = value
            .iter()
            .flat_map(|value| value.bytes())
            .all(|byte| byte.is_ascii_alphabetic() || byte == b'*');
        add(&entry, (name != "translation" || !is_protein).then_some(' '));
    }
    Ok(text)
}

/// Wraps `text` to fit after `indent`. Lines break after a `separator`; with `None` they break
/// anywhere, and `text` must be ASCII. A line stays long where a break would change its meaning.
pub fn wrap(mut text: &str, indent: usize, separator: Option<char>) -> Vec<&str> {
    let (mut lines, room) = (Vec::new(), LINE_COLUMNS - indent);
    while text.len() > room {
        let is_safe = |&end: &usize| {
            let (line, rest) = (&text[..end - 1], &text[end..]);
            !line.is_empty()
                && !line.ends_with([' ', '"'])
                && rest.starts_with(|next: char| !" /".contains(next))
        };
        let end = separator.map_or(Some(room), |separator| {
            let mut ends = text.match_indices(separator).map(|(at, _)| at + 1).filter(is_safe);
            let first = ends.next()?;
            ends.take_while(|&end| end <= room + usize::from(separator == ' '))
                .last()
                .or(Some(first))
        });
        let Some(end) = end else { break };
        lines.push(text[..end].trim_end());
        text = &text[end..];
    }
    lines.push(text);
    lines
}

/// Writes an edited record, up to but not including its last line end and its `//` line.
pub fn rewrite(body: Body, output: &mut dyn Write) -> io::Result<Vec<Note>> {
    let (annotation, old_len) = (&body.layout.annotation, body.layout.len);
    let (mut symbols, mut notes, mut patches) = (Vec::new(), Vec::new(), Vec::new());
    body.blocks.for_each(|block| symbols.extend(block));
    let (locus, new_len) = (annotation.locus(), symbols.len());
    if !body.splices.is_empty() {
        let shifted = shift::shift(annotation, body.splices, [old_len, new_len], &mut notes);
        patches = shifted.map_err(io::Error::other)?;
    }
    match locus.with_len(old_len, new_len) {
        Some(patch) if locus.states_len(old_len) == Some(false) || new_len != old_len => {
            patches.push(patch)
        }
        None if new_len != old_len => notes.push(Note::NoLengthToUpdate),
        _ => {}
    }
    let counts = Line::all(&annotation.text, 0).filter(|line| line.keyword() == Some("BASE COUNT"));
    let is_count =
        |line: &Line| line.text["BASE COUNT".len()..].iter().all(|byte| !b"\"/.".contains(byte));
    patches
        .extend(counts.filter(is_count).map(|line| (line.start..line.end(), base_count(&symbols))));
    patches.sort_by_key(|(place, _)| place.start);
    let (mut text, mut done) = (Vec::with_capacity(annotation.text.len()), 0);
    for (place, new) in patches {
        if let Some(unchanged) = annotation.text.get(done..place.start) {
            text.extend(unchanged.iter().chain(new.as_bytes()));
            done = place.end;
        }
    }
    text.extend(&annotation.text[done..]);
    for (index, line) in text.split(|&byte| byte == b'\n').enumerate() {
        output.write_all(if index > 0 { body.line_end } else { b"" })?;
        output.write_all(line)?;
    }
    write_symbols(&symbols, body.line_end, output).map(|()| notes)
}

/// Writes the numbered sequence lines, with a line end before each.
fn write_symbols(symbols: &[u8], line_end: &[u8], output: &mut dyn Write) -> io::Result<()> {
    for (index, line) in symbols.chunks(LINE_SYMBOLS).enumerate() {
        output.write_all(line_end)?;
        let groups: Vec<_> = line.chunks(GROUP_SYMBOLS).collect();
        write!(output, "{:>9} ", index * LINE_SYMBOLS + 1)?;
        output.write_all(&groups.join(&b' '))?;
    }
    Ok(())
}

fn base_count(symbols: &[u8]) -> String {
    let counts = b"acgt"
        .map(|base| symbols.iter().filter(|symbol| symbol.eq_ignore_ascii_case(&base)).count());
    let ([a, c, g, t], others) = (counts, symbols.len() - counts.iter().sum::<usize>());
    let others = if others > 0 { format!(" {others:>6} others") } else { String::new() };
    format!("BASE COUNT   {a:>6} a {c:>6} c {g:>6} g {t:>6} t{others}")
}
