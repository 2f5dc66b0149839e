//! Keeping only the records and the symbols that a region names.

use std::ops::Range;

use crate::region::Fit;
use crate::{AlphabetKind, Error, Note, Record, Region};

#[derive(Debug)]
pub struct Selection {
    pub region: Region,
    /// The present record and what is wanted of it. `None` until one has matched.
    present: Option<(String, Range<usize>)>,
    /// How the names of the records so far have matched the region.
    fit: Option<Fit>,
    /// The number of symbols of the present record so far.
    len: usize,
    /// The first record with another spelling of the name. It is used if none has the name itself.
    pub alias: Option<Box<Record>>,
    /// If an index has let the reader skip: where the symbols start, and the length of their record.
    pub excerpt: Option<(usize, usize)>,
}

impl Selection {
    pub fn new(region: Region) -> Self {
        Self { region, present: None, fit: None, len: 0, alias: None, excerpt: None }
    }

    pub fn has_matched(&self) -> bool {
        self.present.is_some()
    }

    /// Starts on the record `name`, of which `range` is wanted.
    pub fn enter(&mut self, name: &str, (fit, range): (Fit, Range<usize>)) -> Result<(), Error> {
        if self.fit.replace(fit).is_some_and(|earlier| earlier != fit) {
            return Err(self.region.ambiguous());
        }
        (self.present, self.alias) = (Some((name.to_owned(), range)), None);
        self.len = self.excerpt.map_or(0, |(start, _)| start);
        Ok(())
    }

    /// The length of the present record, once that has ended.
    pub fn whole_len(&self) -> usize {
        self.excerpt.map_or(self.len, |(_, len)| len)
    }

    pub fn start(&self) -> usize {
        self.present.as_ref().map_or(0, |(_, range)| range.start)
    }

    /// The range that was read of the record that just ended, or `None` if that was all of it.
    pub fn part(&self) -> Option<Range<usize>> {
        let (_, range) = self.present.as_ref()?;
        Some(range.start..range.end.min(self.len)).filter(|part| part.len() < self.whole_len())
    }

    /// Trims the block `symbols[kept..]` to the region.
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

    /// Checks the region against the length of the record that just ended.
    pub fn check(&self) -> Result<Option<Note>, Error> {
        self.present
            .as_ref()
            .map_or(Ok(None), |(name, range)| Region::check(range, name, self.whole_len()))
    }
}
