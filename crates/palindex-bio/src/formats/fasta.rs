//! FASTA, and the headers that FASTQ shares with it.

use std::io::{self, Write};

use super::layout::Wrapper;
use super::{
    BLOCK_BYTES, Body, Filter, Layout, Parser, Syntax, filled_lines, first_lines, oligo, one_line,
    writable_name,
};
use crate::{Error, Note, Record, decode};

pub struct Fasta;

impl Syntax for Fasta {
    fn recognises(&self, head: &[u8]) -> bool {
        // Prose may have a `#` title and a `>` quotation. So if a comment other than `;` comes
        // before the header, bases must follow it.
        let mut lines = filled_lines(head).skip_while(|line| is_comment(line));
        let has_bases = |line: &[u8]| oligo::bases_of(line).is_ok_and(|bases| bases.len() >= 4);
        first_lines::<1>(head)[0].starts_with(b">")
            || (lines.next().is_some_and(|line| line[0] == b'>')
                && lines.next().is_some_and(has_bases))
    }

    fn start_record(&self, parser: &mut Parser) -> Result<Option<String>, Error> {
        read_header(parser, '>', "FASTA")
    }

    fn read_block(
        &self,
        parser: &mut Parser,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        if parser.read_sequence_lines(b">;", filter, symbols)? {
            return Ok(true);
        }
        let is_comment = parser.lines.peek()? == Some(b';');
        if is_comment {
            let mut comment = Vec::new();
            parser.layout.body.end = parser.lines.append_line(&mut comment)?;
            parser.layout.comments.push(comment);
        }
        Ok(is_comment)
    }

    fn layout_filter(&self) -> Filter {
        Filter::NoSpaces
    }

    fn describe(&self, layout: &Layout, record: &mut Record) {
        let title = decode(&layout.header[1..]);
        let (_, rest) = title.trim().split_once(char::is_whitespace).unwrap_or_default();
        record.description = rest.trim_start().to_owned();
    }

    fn objection_to(&self, symbols: &[u8]) -> Option<&'static str> {
        let breaks_lines = |byte: &u8| !byte.is_ascii_graphic() || b">;@+".contains(byte);
        symbols
            .iter()
            .any(breaks_lines)
            .then_some("a sequence line, which holds ASCII without spaces or > ; @ +")
    }

    fn write(&self, record: &Record, width: usize, output: &mut dyn Write) -> Result<(), Error> {
        write!(output, ">{}", title(record)?)?;
        Wrapper::new(width).on_new_line().write(record.sequence.chunks(BLOCK_BYTES), output)?;
        Ok(writeln!(output)?)
    }

    fn rewrite(&self, body: Body, output: &mut dyn Write) -> io::Result<Vec<Note>> {
        for comment in &body.layout.comments {
            output.write_all(&[body.line_end, comment].concat())?;
        }
        body.wrapper().on_new_line().write(body.blocks, output).map(|()| Vec::new())
    }
}

fn is_comment(line: &[u8]) -> bool {
    [&b";"[..], b"#", b"//", b"%", b"!"].iter().any(|mark| line.starts_with(mark))
}

/// Reads a header that starts with `marker`, and returns the name in it.
pub fn read_header(
    parser: &mut Parser,
    marker: char,
    format: &str,
) -> Result<Option<String>, Error> {
    let Parser { lines, layout, .. } = parser;
    while layout.header.is_empty() || is_comment(&layout.header) {
        layout.header.clear();
        if lines.skip_blanks()?.is_none() {
            return Ok(None);
        }
        let end = lines.append_line(&mut layout.header)?;
        layout.body = end..end;
    }
    match parser.layout.header.strip_prefix(&[marker as u8]) {
        Some(title) => Ok(Some(parser.name(title))),
        None => Err(parser.malformed(format!("a {format} record must start with '{marker}'"))),
    }
}

/// What follows the marker in the header of `record`.
pub fn title(record: &Record) -> Result<String, Error> {
    let title = format!("{} {}", writable_name(record)?, one_line(&record.description).trim());
    Ok(title.trim_end().to_owned())
}
