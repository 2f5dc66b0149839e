//! Keeping only the records and the symbols that a region names.

use std::ops::Range;

use crate::{AlphabetKind, Error, Names, Note, Region};

#[derive(Debug)]
pub struct Selection {
    region: Region,
    /// The present record and what is wanted of it. `None` until one has matched.
    present: Option<(String, Range<usize>)>,
    /// The symbols of that record so far.
    pub len: usize,
}

impl Selection {
    pub fn new(region: Region) -> Self {
        Self { region, present: None, len: 0 }
    }

    /// Says whether the record `name` is wanted. `None` is the end of the file.
    pub fn enter(&mut self, name: Option<&str>, names: &Names) -> Result<bool, Error> {
        let Some(name) = name else {
            return if self.present.is_some() {
                Ok(true)
            } else {
                Err(self.region.unmatched(names))
            };
        };
        let range = self.region.range_in(name);
        Ok(range
            .map(|range| (self.present, self.len) = (Some((name.to_owned(), range)), 0))
            .is_some())
    }

    pub fn start(&self) -> usize {
        self.present.as_ref().map_or(0, |(_, range)| range.start)
    }

    /// What was read of a record, once that has ended, unless it was all of it.
    pub fn part(&self) -> Option<Range<usize>> {
        let (_, range) = self.present.as_ref()?;
        Some(range.start..range.end.min(self.len)).filter(|part| part.len() < self.len)
    }

    /// Trims the block that starts at `kept` of `symbols`.
    pub fn trim(&mut self, symbols: &mut Vec<u8>, kept: usize, alphabet: AlphabetKind) {
        let Some((_, range)) = &self.present else { return };
        let (block, is_text) = (&symbols[kept..], alphabet == AlphabetKind::Text);
        let starts = || (0..block.len()).filter(|&offset| alphabet.starts_symbol(block[offset]));
        let [start, end] =
            [range.start, range.end].map(|bound| bound.saturating_sub(self.len)).map(|count| {
                kept + if is_text {
                    starts().nth(count).unwrap_or(block.len())
                } else {
                    count.min(block.len())
                }
            });
        self.len += alphabet.count(block);
        symbols.truncate(end);
        symbols.drain(kept..start);
    }

    /// For the end of the record.
    pub fn check(&self) -> Result<Option<Note>, Error> {
        self.present.as_ref().map_or(Ok(None), |(name, range)| Region::check(range, name, self.len))
    }
}
