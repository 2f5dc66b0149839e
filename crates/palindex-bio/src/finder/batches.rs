//! Reading short records in batches, each for one thread, and long records for all to share.

use std::io::Read;

use palindex::{Feed, Search, Sequence};

use crate::alphabet::{CHECKED, Symbols};
use crate::{Error, Note, Reader};

/// The work in one batch of short records, which takes about a millisecond. Work is counted in the
/// pairs of symbols that the search tests.
const BATCH_WORK: usize = 1 << 24;

/// A record with this much work is shared among the threads.
const SHARED_WORK: usize = 1 << 26;

/// A fixed cost for each record, in symbols, so that a batch of empty records fills up too.
const RECORD_SYMBOLS: usize = 500;

/// The work that each symbol costs even when no gap is allowed.
const LEAST_ROWS: usize = 32;

/// A record's name, where its symbols start in the record, and the symbols.
type Named<T> = (String, usize, T);

/// A batch of short records.
pub struct Short {
    /// Each record, with where it ends in `bytes`, counted in bytes and in symbols.
    records: Vec<Named<[usize; 2]>>,
    /// The records end to end.
    bytes: Vec<u8>,
    pub notes: Vec<Note>,
    /// The error that cut the batch short, if one did.
    pub ending: Result<(), Error>,
}

impl Short {
    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// The records for which `is_wanted` is set.
    pub fn take<A: Symbols>(
        &mut self,
        is_wanted: Vec<bool>,
    ) -> impl Iterator<Item = Named<Sequence<A>>> {
        let (bytes, mut last_end) = (&self.bytes, 0);
        self.records.drain(..).zip(is_wanted).filter_map(
            move |((name, start, [end, _]), is_wanted)| {
                let bytes = &bytes[std::mem::replace(&mut last_end, end)..end];
                is_wanted.then(|| (name, start, sequence_of(bytes)))
            },
        )
    }

    /// For each record, false if it surely has no hit. One unfiltered search of all the records,
    /// end to end, is far cheaper than one search of each. Any hit of a record lies within a hit of
    /// that search with the same centre.
    pub fn may_have_hits<A: Symbols>(&self, search: &Search<A>) -> Vec<bool> {
        let ends: Vec<_> = self.records.iter().map(|(.., [_, end])| *end).collect();
        let longest =
            ends.iter().zip([0].iter().chain(&ends)).map(|(end, start)| end - start).max();
        let max_gap = search.gap_limit().min(longest.unwrap_or(0));
        let unfiltered =
            search.clone().max_arm(usize::MAX).min_gap(0).skip_tandem(0).skip_nested(false);
        let mut may_have = vec![false; ends.len()];
        for hit in unfiltered.max_gap(max_gap).hits(&sequence_of(&self.bytes)) {
            may_have[ends.partition_point(|&end| end <= hit.start().midpoint(hit.end()))] = true;
        }
        may_have
    }
}

fn sequence_of<A: Symbols>(bytes: &[u8]) -> Sequence<A> {
    Sequence::new(A::from_bytes(bytes).expect(CHECKED)).expect(CHECKED)
}

/// An iterator over batches of short records. It pauses at a long record until that is taken.
pub struct Batches<'a, R, A: Symbols> {
    reader: &'a mut Reader<R>,
    /// The search for long records, which uses all the threads.
    search: Search<A>,
    long: Option<Named<Feed<A>>>,
    has_ended: bool,
    block: Vec<u8>,
}

impl<'a, R: Read, A: Symbols> Batches<'a, R, A> {
    pub fn new(reader: &'a mut Reader<R>, search: Search<A>) -> Self {
        Self { reader, search, long: None, has_ended: false, block: Vec::new() }
    }

    pub fn is_paused(&self) -> bool {
        self.has_ended || self.long.is_some()
    }

    pub fn take_long(&mut self) -> Option<Named<Feed<A>>> {
        self.long.take()
    }

    /// Reads records into the batch, and says whether the file may have more.
    fn fill(&mut self, Short { records, bytes, .. }: &mut Short) -> Result<bool, Error> {
        let max_gap = self.search.gap_limit();
        let work =
            |len: usize| (len + RECORD_SYMBOLS).saturating_mul(max_gap.min(len) + LEAST_ROWS);
        let (mut total, mut symbols) = (0, 0);
        while total < BATCH_WORK && self.long.is_none() {
            let Some(name) = self.reader.next_record()? else { return Ok(false) };
            let (start, first, mut has_more) = (self.reader.start(), bytes.len(), true);
            while has_more && work(bytes.len() - first) < SHARED_WORK {
                has_more =
                    self.reader.read_symbols(bytes).inspect_err(|_| bytes.truncate(first))?;
            }
            if work(bytes.len() - first) < SHARED_WORK {
                total += work(bytes.len() - first);
                symbols += A::KIND.count(&bytes[first..]);
                records.push((name, start, [bytes.len(), symbols]));
            } else {
                let mut feed = self.search.feed(sequence_of(&bytes[first..]));
                bytes.truncate(first);
                bytes.shrink_to_fit();
                while has_more {
                    has_more = self.read_block(|block| feed.push(block))?;
                }
                self.long = Some((name, start, feed));
            }
        }
        Ok(true)
    }

    fn read_block(
        &mut self,
        push: impl FnOnce(&A::Slice) -> Result<(), palindex::Error>,
    ) -> Result<bool, Error> {
        self.block.clear();
        let has_more = self.reader.read_symbols(&mut self.block)?;
        push(A::from_bytes(&self.block).expect(CHECKED)).expect(CHECKED);
        Ok(has_more)
    }
}

impl<R: Read, A: Symbols> Iterator for Batches<'_, R, A> {
    type Item = Short;

    fn next(&mut self) -> Option<Short> {
        // With room for the most that a batch holds, the allocator keeps its pages for the next one.
        let bytes = Vec::with_capacity((BATCH_WORK + SHARED_WORK) / LEAST_ROWS);
        let mut short = Short { records: Vec::new(), bytes, notes: Vec::new(), ending: Ok(()) };
        let ending = (!self.is_paused()).then(|| self.fill(&mut short))?;
        self.has_ended = !matches!(ending, Ok(true));
        Some(Short { notes: self.reader.take_notes(), ending: ending.map(drop), ..short })
    }
}
