//! A file with a record on each line.

use std::io::{self, Write};

use super::plain::Plain;
use super::{Body, Filter, Parser, Syntax};
use crate::{Error, Note, Record};

pub struct LineRecords;

impl Syntax for LineRecords {
    /// This format looks like plain text, so it is used only on request or for marked oligos.
    fn recognises(&self, _: &[u8]) -> bool {
        false
    }

    fn start_record(&self, parser: &mut Parser) -> Result<Option<String>, Error> {
        Ok(parser.lines.peek()?.map(|_| parser.number.to_string()))
    }

    fn read_block(
        &self,
        parser: &mut Parser,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        let mut line = Vec::new();
        let end = parser.lines.append_line(&mut line)?;
        parser.layout.body = end - line.len() as u64..end;
        let start = symbols.len();
        if filter.append(&line, symbols).is_err() {
            symbols.truncate(start);
            parser.append_oligo(&line, symbols)?;
        }
        Ok(false)
    }

    fn layout_filter(&self) -> Filter {
        Filter::Everything
    }

    fn objection_to(&self, symbols: &[u8]) -> Option<&'static str> {
        memchr::memchr2(b'\n', b'\r', symbols).map(|_| "one line, since it has a line end")
    }

    fn write(&self, record: &Record, width: usize, output: &mut dyn Write) -> Result<(), Error> {
        Plain.write(record, width, output)
    }

    fn rewrite(&self, body: Body, output: &mut dyn Write) -> io::Result<Vec<Note>> {
        body.wrapper().write(body.blocks, output).map(|()| Vec::new())
    }
}
