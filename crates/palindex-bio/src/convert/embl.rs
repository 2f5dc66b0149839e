//! EMBL as GenBank, line for line, so that a message names the right line of the file.
//!
//! The two share their feature table. A line of the header that GenBank has no use for becomes a
//! blank one, which [`WithoutBlankLines`] drops when the text is written.

use std::io::{self, Read, Write};

use super::Converter;
use crate::formats::{contains, filled_lines};
use crate::{Error, Lines, decode};

pub fn recognises(head: &[u8]) -> bool {
    let is_coded = |line: &[u8]| {
        [&b"FT "[..], b"FH ", b"SQ ", b"AC ", b"DE "].iter().any(|code| line.starts_with(code))
    };
    let first = filled_lines(head).next().unwrap_or_default();
    code(first) == b"ID"
        && (contains(first, " BP.") || filled_lines(head).filter(|line| is_coded(line)).count() > 1)
}

/// The two letters that say what a line holds.
fn code(line: &[u8]) -> &[u8] {
    line.split(u8::is_ascii_whitespace).next().filter(|word| word.len() == 2).unwrap_or_default()
}

fn content(line: &[u8]) -> String {
    decode(line.get(2..).unwrap_or_default()).trim().to_owned()
}

#[derive(Default)]
pub struct Embl {
    /// The lines of the present record before its feature table, until they are written.
    header: Vec<Vec<u8>>,
    part: Part,
}

#[derive(Default)]
enum Part {
    #[default]
    Header,
    Features,
    /// In the sequence, with the number of bases so far.
    Sequence(usize),
}

impl Converter for Embl {
    fn more(
        &mut self,
        input: &mut Lines<dyn Read + '_>,
        text: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        let mut whole = Vec::new();
        let has_more = input.read_line(&mut whole, || {})?;
        let line = whole.strip_prefix(crate::input::UTF8_MARK).unwrap_or(&whole).trim_ascii();
        let refuse =
            |cause: &str| Err(Error::Malformed { line: input.number(), cause: cause.into() });
        match (&mut self.part, code(line)) {
            (Part::Header, _) if self.header.is_empty() && line.is_empty() => {}
            // Only the length can show that a record without its last line is whole, and GenBank's reader checks that.
            (Part::Sequence(_), _) if !has_more => {}
            _ if !has_more => return refuse("the EMBL record is cut off before its SQ line"),
            (Part::Sequence(_), b"//") => {
                text.extend(b"//");
                self.part = Part::Header;
            }
            (Part::Sequence(_), b"ID") => {
                return refuse("a new record starts before the // line of the last");
            }
            (Part::Sequence(done), _) => write_bases(line, done, text)?,
            (_, b"//") => {
                return refuse(
                    "the EMBL record has no SQ line and so no sequence; download it with its sequence",
                );
            }
            (Part::Header, code) if self.header.is_empty() && code != b"ID" => {
                return refuse("an EMBL record must start with an ID line");
            }
            (Part::Header, b"FT" | b"SQ") => {
                write_header(&std::mem::take(&mut self.header), text)?;
                self.write_in_table(line, text);
            }
            (Part::Header, _) => {
                self.header.push(line.to_vec());
                return Ok(true);
            }
            (Part::Features, _) => self.write_in_table(line, text),
        }
        text.extend(has_more.then_some(b'\n'));
        Ok(has_more)
    }
}

impl Embl {
    fn write_in_table(&mut self, line: &[u8], text: &mut Vec<u8>) {
        self.part = if code(line) == b"SQ" { Part::Sequence(0) } else { Part::Features };
        match code(line) {
            b"SQ" => text.extend(b"ORIGIN"),
            b"FT" if line.len() > 2 => text.extend(b"  ".iter().chain(&line[2..])),
            b"FT" | b"XX" | b"FH" | b"CO" => {}
            // It may be a line of the table that has lost its code, and GenBank's reader judges that.
            _ => text.extend(line),
        }
    }
}

/// Writes the GenBank header for the EMBL header `lines`. It has the same number of lines, so long
/// as enough of them are `XX` spacers.
fn write_header(lines: &[Vec<u8>], text: &mut Vec<u8>) -> io::Result<()> {
    let id = content(&lines[0]);
    let fields: Vec<_> = id.split(';').map(str::trim).collect();
    let name = fields[0].split_whitespace().next().unwrap_or("unnamed");
    let len = fields[fields.len() - 1]
        .split_whitespace()
        .next()
        .filter(|len| len.parse::<usize>().is_ok());
    let words = || fields[1..].iter().flat_map(|field| field.split_whitespace());
    let topology = if words().any(|word| word.eq_ignore_ascii_case("circular")) {
        "circular"
    } else {
        "linear"
    };
    let molecule = words().find(|word| word.ends_with("NA") && word.len() <= 6).unwrap_or("DNA");
    let len = len
        .map_or(String::new(), |len| format!("{len:>0$} bp", 27usize.saturating_sub(name.len())));
    let mut written =
        vec![format!("LOCUS       {name} {len}    {molecule:<7} {topology:<8} UNK 01-JAN-1980")];

    let mut add = |keyword: &str, texts: Vec<String>| {
        let titles = [keyword].into_iter().chain(std::iter::repeat(""));
        written.extend(titles.zip(texts).map(|(title, text)| format!("{title:<12}{text}")));
    };
    let of = |wanted: &[u8]| {
        lines
            .iter()
            .filter(|line| code(line) == wanted)
            .map(|line| content(line))
            .collect::<Vec<_>>()
    };
    add("DEFINITION", of(b"DE"));
    add("ACCESSION", of(b"AC").iter().map(|line| line.replace(';', "")).collect());
    let version = fields
        .iter()
        .find_map(|field| field.strip_prefix("SV "))
        .map(|number| format!("{name}.{number}"));
    add("VERSION", version.or(of(b"SV").pop()).into_iter().collect());
    add("KEYWORDS", of(b"KW"));
    let is_other = |line: &&Vec<u8>| {
        line.len() > 2 && ![&b"DE"[..], b"AC", b"SV", b"KW", b"FH"].contains(&code(line))
    };
    add(
        "COMMENT",
        lines[1..].iter().filter(is_other).map(|line| decode(line).into_owned()).collect(),
    );
    written.resize(written.len().max(lines.len() - 1), String::new());
    writeln!(text, "{}\nFEATURES             Location/Qualifiers", written.join("\n"))
}

/// Rewrites a sequence line. EMBL puts the position at its end, and GenBank at its start.
fn write_bases(line: &[u8], done: &mut usize, text: &mut Vec<u8>) -> io::Result<()> {
    let digits = line.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    let bases = line[..line.len() - digits].trim_ascii();
    if !bases.is_empty() {
        write!(text, "{:>9} ", *done + 1)?;
        text.extend(bases);
        *done += bases.iter().filter(|byte| !byte.is_ascii_whitespace()).count();
    }
    Ok(())
}

/// Passes on text with LF line ends, without its empty lines.
pub struct WithoutBlankLines<W> {
    output: W,
    at_line_start: bool,
}

impl<W> WithoutBlankLines<W> {
    pub fn new(output: W) -> Self {
        Self { output, at_line_start: true }
    }
}

impl<W: Write> Write for WithoutBlankLines<W> {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            if !(std::mem::replace(&mut self.at_line_start, line.ends_with(b"\n")) && line == b"\n")
            {
                self.output.write_all(line)?;
            }
        }
        Ok(text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
