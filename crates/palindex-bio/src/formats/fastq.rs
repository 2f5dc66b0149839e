//! FASTQ, whose sequences and scores may be wrapped.

use std::io::{self, Write};

use palindex::Dna;

use super::fasta::{self, Fasta};
use super::{Body, Filter, Layout, Parser, Syntax, first_lines};
use crate::{Error, Fault, Note, Record};

pub struct Fastq;

impl Syntax for Fastq {
    fn recognises(&self, head: &[u8]) -> bool {
        let [first, second, third] = first_lines(head);
        let is_sequence = !second.is_empty() && second.iter().all(|&byte| Dna::accepts(byte));
        let is_empty_read = second
            .strip_prefix(b"+")
            .is_some_and(|title| title.is_empty() || Some(title) == first.get(1..));
        first.starts_with(b"@") && (is_sequence || is_empty_read || third.starts_with(b"+"))
    }

    fn start_record(&self, parser: &mut Parser) -> Result<Option<String>, Error> {
        fasta::read_header(parser, '@', "FASTQ")
    }

    fn read_block(
        &self,
        parser: &mut Parser,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        if parser.read_sequence_lines(b"+@", filter, symbols)? {
            Ok(true)
        } else if parser.lines.peek()? == Some(b'+') {
            read_qualities(parser).map(|()| false)
        } else {
            Err(parser.malformed("the FASTQ record ends without its '+' line and quality scores"))
        }
    }

    fn layout_filter(&self) -> Filter {
        Filter::NoSpaces
    }

    fn describe(&self, layout: &Layout, record: &mut Record) {
        Fasta.describe(layout, record);
        record.qualities = Some(layout.qualities.clone());
    }

    fn objection_to(&self, symbols: &[u8]) -> Option<&'static str> {
        Fasta.objection_to(symbols)
    }

    /// Many programs cannot read wrapped FASTQ, so it is never wrapped.
    fn write(&self, record: &Record, _: usize, output: &mut dyn Write) -> Result<(), Error> {
        let fits = |scores: &&Vec<u8>| {
            scores.len() == record.sequence.len() && scores.iter().all(u8::is_ascii_graphic)
        };
        let scores = record.qualities.as_ref().filter(fits).ok_or_else(|| {
            Fault::Unwritable.because("FASTQ needs a quality score from ! to ~ for each base")
        })?;
        writeln!(output, "@{}", fasta::title(record)?)?;
        let lines: [&[u8]; 4] = [&record.sequence, b"\n+\n", scores, b"\n"];
        Ok(lines.into_iter().try_for_each(|line| output.write_all(line))?)
    }

    fn rewrite(&self, body: Body, output: &mut dyn Write) -> io::Result<Vec<Note>> {
        // The sequence and score lines are written even when they are empty.
        output.write_all(body.line_end)?;
        body.wrapper().write(&mut *body.blocks, output)?;
        output.write_all(&[body.line_end, &body.layout.separator, body.line_end].concat())?;
        body.wrapper().write([&body.layout.qualities], output).map(|()| Vec::new())
    }
}

/// Reads the `+` line and the scores. A score may be `@`, so only their count shows where they end.
fn read_qualities(parser: &mut Parser) -> Result<(), Error> {
    let Parser { lines, layout, .. } = parser;
    layout.body.end = lines.append_line(&mut layout.separator)?;
    let mut has_empty_line = layout.len == 0 && matches!(lines.peek()?, Some(b'\r' | b'\n'));
    while std::mem::take(&mut has_empty_line)
        || (layout.qualities.len() < layout.len && lines.peek()?.is_some())
    {
        let start = layout.qualities.len();
        layout.body.end = lines.append_line(&mut layout.qualities)?;
        if layout.qualities[start..].iter().fold(false, |any, &score| any | (score <= b' ')) {
            let line = layout.qualities.split_off(start);
            layout.qualities.extend(line.iter().filter(|score| !score.is_ascii_whitespace()));
        }
    }
    let len = layout.len;
    if layout.qualities.len() != len {
        let cause = format!("the FASTQ record has {len} bases, but not as many quality scores");
        return Err(parser.malformed(cause));
    }
    Ok(())
}
