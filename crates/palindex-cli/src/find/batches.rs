//! Dividing records into short ones, which threads take whole, and long ones, which they share.

use palindex::{Feed, Search, Sequence};

use super::record::Record;
use crate::failure::Failure;
use crate::input::Records;
use crate::symbols::{CHECKED, Symbols};

/// Work is counted in pairs that the sieve tests. Records go to a thread together until they
/// have this much, which takes about a millisecond.
const BATCH_WORK: usize = 1 << 24;

/// A record with this much work is shared among the threads.
const SHARED_WORK: usize = 1 << 26;

/// What a record costs beyond its symbols, so that a batch of empty ones ends too.
const RECORD_SYMBOLS: usize = 500;

/// What each symbol costs even with no gap.
const LEAST_ROWS: usize = 32;

/// Short records, a batch at a time, up to the next long one.
pub struct Batches<'a, A: Symbols> {
    records: Records<'a>,
    max_gap: usize,
    /// With all the threads.
    search: Search<A>,
    /// A name, where its symbols start, and their search.
    pub long: Option<(String, usize, Feed<A>)>,
    block: Vec<u8>,
}

impl<'a, A: Symbols> Batches<'a, A> {
    pub fn new(records: Records<'a>, max_gap: usize, search: Search<A>) -> Self {
        Self { records, max_gap, search, long: None, block: Vec::new() }
    }

    /// Says whether more short records may follow at once.
    pub fn fill(&mut self, batch: &mut Vec<Record<A>>) -> Result<bool, Failure> {
        let max_gap = self.max_gap;
        let work =
            |len: usize| (len + RECORD_SYMBOLS).saturating_mul(max_gap.min(len) + LEAST_ROWS);
        let mut total = 0;
        while total < BATCH_WORK && self.long.is_none() {
            let Some(name) = self.records.next_record()? else { return Ok(false) };
            let (start, mut sequence, mut has_more) =
                (self.records.start(), Sequence::default(), true);
            while has_more && work(sequence.len()) < SHARED_WORK {
                has_more = self.read_block(|block| sequence.push(block))?;
            }
            if work(sequence.len()) < SHARED_WORK {
                total += work(sequence.len());
                batch.push(Record { name, start, sequence });
            } else {
                let mut feed = self.search.feed(sequence);
                while has_more {
                    has_more = self.read_block(|block| feed.push(block))?;
                }
                self.long = Some((name, start, feed));
            }
        }
        Ok(self.long.is_none())
    }

    fn read_block(
        &mut self,
        push: impl FnOnce(&A::Slice) -> Result<(), palindex::Error>,
    ) -> Result<bool, Failure> {
        self.block.clear();
        let has_more = self.records.read_symbols(&mut self.block)?;
        push(A::from_bytes(&self.block)).expect(CHECKED);
        Ok(has_more)
    }
}
