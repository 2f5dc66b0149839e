//! A reader's input when that is records in memory.

use std::vec;

use palindex::Dna;

use crate::formats::{BLOCK_BYTES, Filter};
use crate::{AlphabetKind, Error, Fault, Record};

pub struct Given {
    later: vec::IntoIter<Record>,
    pub present: Record,
    /// How many bytes of the present record's sequence have been read.
    done: usize,
}

impl Given {
    pub fn new(records: Vec<Record>) -> Self {
        Self { later: records.into_iter(), present: Record::default(), done: 0 }
    }

    pub fn start_record(&mut self) -> Option<String> {
        (self.present, self.done) = (Record::default(), 0);
        self.present = self.later.next()?;
        Some(self.present.name.clone())
    }

    pub fn read_symbols(
        &mut self,
        alphabet: AlphabetKind,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        let (rest, kept) = (&self.present.sequence[self.done..], symbols.len());
        let refuse =
            |cause: String| Err(Fault::InvalidSymbols.because(cause).in_record(&self.present.name));
        let block = if alphabet == AlphabetKind::Text {
            rest
        } else {
            &rest[..rest.len().min(BLOCK_BYTES)]
        };
        match alphabet {
            // The filter is fast, but it silently drops spaces and digits, so check the length too.
            AlphabetKind::Dna => {
                if Filter::Bases.append(block, symbols).is_err()
                    || symbols.len() - kept < block.len()
                {
                    let at = block.iter().take_while(|&&byte| Dna::accepts(byte)).count();
                    let (byte, offset) = (block[at].escape_ascii(), self.done + at);
                    return refuse(format!(
                        "'{byte}' is not an IUPAC nucleotide code, at offset {offset}"
                    ));
                }
            }
            AlphabetKind::Text if str::from_utf8(block).is_err() => {
                return refuse("its text is not UTF-8".into());
            }
            _ => symbols.extend_from_slice(block),
        }
        self.done += block.len();
        let has_more = block.len() < rest.len();
        if !has_more {
            self.present.sequence = Vec::new();
        }
        Ok(has_more)
    }

    /// Moves to `record` all but the name, the symbols, the topology and the features.
    pub fn describe(&mut self, record: &mut Record) {
        record.description = std::mem::take(&mut self.present.description);
        record.details = std::mem::take(&mut self.present.details);
        record.qualities = self.present.qualities.take();
    }
}
