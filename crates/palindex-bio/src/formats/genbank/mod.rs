//! GenBank. The lines from `LOCUS` to `ORIGIN` are kept as they were read and taken apart only when
//! that is asked for, so a search never fails on them and a rewrite changes only what it must.

mod annotation;
mod audit;
mod header;
mod locus;
mod shape;
mod shift;
mod table;
mod write;

use std::io::{self, Write};

use palindex::Dna;

use super::{
    BLOCK_BYTES, Body, Filter, Layout, Parser, Syntax, contains, filled_lines, first_lines,
};
use crate::input::with_plain_spaces;
use crate::{Error, Note, Record};

pub use annotation::Annotation;
pub use shift::Splice;

/// In the first line of the files that make up a release of GenBank.
const RELEASE_TITLE: &str = "  Genetic Sequence Data Bank";

pub struct GenBank;

impl Syntax for GenBank {
    fn recognises(&self, head: &[u8]) -> bool {
        let [first] = first_lines(head);
        let has_keyword =
            |line| ["FEATURES", "ORIGIN"].iter().any(|word| starts_with_word(line, word));
        let has_unit = contains(first, " bp") || contains(first, " aa ");
        (starts_with_word(first, "LOCUS") && (has_unit || filled_lines(head).any(has_keyword)))
            || contains(first, RELEASE_TITLE)
    }

    fn start_record(&self, parser: &mut Parser) -> Result<Option<String>, Error> {
        if parser.lines.skip_blanks()?.is_none() {
            return Ok(None);
        }
        read_annotation(parser)?;
        Ok(Some(parser.name(parser.layout.annotation.locus().name)))
    }

    fn read_block(
        &self,
        parser: &mut Parser,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        let enough = symbols.len() + BLOCK_BYTES;
        while symbols.len() < enough {
            if parser.lines.at_line_start() {
                match parser.lines.skip_blanks()? {
                    Some(b'/') => return read_last_line(parser).map(|()| false),
                    Some(b'L') => {
                        read_line_unless_locus(parser, filter, symbols)?;
                        continue;
                    }
                    _ => {}
                }
            }
            if parser.read_piece(filter, symbols)?.is_none() {
                return check_whole(parser).map(|()| false);
            }
        }
        Ok(true)
    }

    fn layout_filter(&self) -> Filter {
        Filter::NoSpacesOrDigits
    }

    fn describe(&self, layout: &Layout, record: &mut Record) {
        header::describe(&layout.annotation, record);
    }

    fn objection_to(&self, symbols: &[u8]) -> Option<&'static str> {
        let is_letter = |&byte: &u8| byte.is_ascii_alphabetic() || Dna::accepts(byte);
        (!symbols.iter().all(is_letter)).then_some("a GenBank sequence line, which holds letters")
    }

    fn write(&self, record: &Record, _: usize, output: &mut dyn Write) -> Result<(), Error> {
        write::write(record, output)
    }

    fn rewrite(&self, body: Body, output: &mut dyn Write) -> io::Result<Vec<Note>> {
        write::rewrite(body, output)
    }
}

/// Reads from `LOCUS` to `ORIGIN`.
fn read_annotation(parser: &mut Parser) -> Result<(), Error> {
    // A record that is laid out with no-break spaces gets plain ones.
    let (mut line, mut is_pasted) = (Vec::new(), false);
    loop {
        line.clear();
        let end = parser.lines.append_line(&mut line)?;
        let is_first = parser.layout.annotation.is_empty();
        if is_first && !starts_with_word(&line, "LOCUS") {
            // A release file has a title before its first record.
            if parser.number == 1 && parser.lines.skip_blanks()?.is_some() {
                continue;
            }
            return Err(parser.malformed("a GenBank record must start with a LOCUS line"));
        }
        let start = if is_first { end - line.len() as u64 } else { parser.layout.body.start };
        parser.layout.body = start..end;
        if is_first || is_pasted {
            let plain = with_plain_spaces(&line);
            (is_pasted, line) = (is_pasted || plain != line, plain);
        }
        parser.layout.annotation.push(&line, parser.lines.number());
        let cause = if starts_with_word(&line, "ORIGIN") {
            if !has_numbered_bases(&line["ORIGIN".len()..]) {
                return Ok(());
            }
            "the first bases stand on the ORIGIN line; put a line end before their number"
        } else if line.starts_with(b"//") || (!is_first && starts_with_word(&line, "LOCUS")) {
            "the GenBank record has no ORIGIN line and so no sequence; download it as \"GenBank (full)\""
        } else if parser.lines.peek()?.is_none() {
            "the GenBank record is cut off before its ORIGIN line"
        } else {
            continue;
        };
        return Err(parser.malformed(cause));
    }
}

/// Whether the `text` after `ORIGIN` is a sequence line. A remark may stand there, but bases would
/// be lost and shift every feature.
fn has_numbered_bases(text: &[u8]) -> bool {
    let is_base = |byte: &u8| *byte == b' ' || (byte.is_ascii_alphabetic() && Dna::accepts(*byte));
    text.trim_ascii().strip_prefix(b"1 ").is_some_and(|bases| bases.iter().all(is_base))
}

/// Reads a sequence line that starts with L, as a protein's may. Fails if it is a `LOCUS` line.
fn read_line_unless_locus(
    parser: &mut Parser,
    filter: Filter,
    symbols: &mut Vec<u8>,
) -> Result<(), Error> {
    let (mut line, start) = (Vec::new(), symbols.len());
    parser.layout.body.end = parser.lines.append_line(&mut line)?;
    if starts_with_word(&line, "LOCUS") {
        return Err(parser.malformed("a new record starts before the // line of the last"));
    }
    filter.append(&line, symbols).map_err(|symbol| parser.invalid_base(symbol))?;
    parser.layout.add_symbols(symbols.len() - start);
    Ok(())
}

fn read_last_line(parser: &mut Parser) -> Result<(), Error> {
    let mut line = Vec::new();
    parser.lines.append_line(&mut line)?;
    if line.trim_ascii() != b"//" {
        return Err(parser.malformed("a GenBank record must end with a line of just //"));
    }
    let is_as_stated = parser.layout.annotation.locus().states_len(parser.layout.len);
    parser.notes.extend((is_as_stated == Some(false)).then_some(Note::LengthDiffers));
    Ok(())
}

/// Checks a record that ends without its `//` line. Only the stated length can show that it is
/// whole.
fn check_whole(parser: &Parser) -> Result<(), Error> {
    let len = parser.layout.len;
    if parser.layout.annotation.locus().states_len(len) == Some(true) {
        return Ok(());
    }
    Err(parser.malformed(format!("the GenBank record is cut off after {len} symbols")))
}

/// Whether the first word of `line` is `keyword`.
fn starts_with_word(line: &[u8], keyword: &str) -> bool {
    let is_blank = |rest: &[u8]| {
        with_plain_spaces(&rest[..rest.len().min(2)]).first().is_none_or(u8::is_ascii_whitespace)
    };
    line.strip_prefix(keyword.as_bytes()).is_some_and(is_blank)
}
