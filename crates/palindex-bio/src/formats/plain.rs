//! A file that is one record: text, bytes or bare bases.

use std::io::{self, Write};

use super::{Body, Filter, Format, Parser, Syntax};
use crate::input::UTF8_MARK;
use crate::{AlphabetKind, Error, Note, Record};

pub struct Plain;

impl Syntax for Plain {
    /// Plain text is the fallback when no other format recognises a file.
    fn recognises(&self, _: &[u8]) -> bool {
        false
    }

    fn start_record(&self, parser: &mut Parser) -> Result<Option<String>, Error> {
        Ok((parser.number == 1).then(|| "text".to_owned()))
    }

    fn read_block(
        &self,
        parser: &mut Parser,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        match parser.alphabet {
            AlphabetKind::Dna => parser.read_sequence_lines(b"", filter, symbols),
            AlphabetKind::Text => read_text(parser, symbols).map(|()| false),
            AlphabetKind::Bytes => {
                let block = parser.lines.block()?;
                symbols.extend_from_slice(block);
                parser.layout.body.end += block.len() as u64;
                Ok(!block.is_empty())
            }
        }
    }

    fn layout_filter(&self) -> Filter {
        Filter::Everything
    }

    fn objection_to(&self, _: &[u8]) -> Option<&'static str> {
        None
    }

    fn write(&self, record: &Record, _: usize, output: &mut dyn Write) -> Result<(), Error> {
        output.write_all(&record.sequence)?;
        Ok(writeln!(output)?)
    }

    fn rewrite(&self, body: Body, output: &mut dyn Write) -> io::Result<Vec<Note>> {
        match body.alphabet {
            AlphabetKind::Text => rewrite_text(body, output),
            _ => body.wrapper().write(body.blocks, output).map(|()| Vec::new()),
        }
    }
}

/// Reads the whole file, turning each line end into LF and dropping a final one.
fn read_text(parser: &mut Parser, text: &mut Vec<u8>) -> Result<(), Error> {
    let mut owes_line_end = false;
    while let Some(piece) = parser.lines.piece()? {
        if std::mem::replace(&mut owes_line_end, piece.ends_line) {
            text.push(b'\n');
        }
        text.extend_from_slice(piece.bytes);
        parser.layout.body.end = piece.end_offset;
    }
    Ok(())
}

fn rewrite_text(body: Body, output: &mut dyn Write) -> io::Result<Vec<Note>> {
    let is_plain = |head: &[u8]| {
        matches!(Format::detect(head, false), Ok(Format::Plain)) && !head.starts_with(UTF8_MARK)
    };
    let (mut ends_with_line_end, mut reads_back) = (false, true);
    for (index, block) in body.blocks.enumerate() {
        reads_back &= !block.contains(&b'\r') && (index > 0 || is_plain(&block));
        let lines: Vec<_> = block.split(|&byte| byte == b'\n').collect();
        output.write_all(&lines.join(body.line_end))?;
        ends_with_line_end = block.ends_with(b"\n");
    }
    // Reading drops one final line end, so the text's own needs another after it.
    if ends_with_line_end && body.ends_file {
        output.write_all(body.line_end)?;
    }
    let notes = [
        body.has_mixed_line_ends.then_some(Note::LineEndsUnified),
        (!reads_back).then_some(Note::ReadsBackDifferently),
    ];
    Ok(notes.into_iter().flatten().collect())
}
