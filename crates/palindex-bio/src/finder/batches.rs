//! Dividing records into short ones, which threads take whole, and long ones, which they share.

use std::io::Read;

use palindex::{Feed, Search, Sequence};

use crate::alphabet::{CHECKED, Symbols};
use crate::{Error, Note, Reader};

/// Work is counted in pairs that the sieve tests. Records go to a thread together until they
/// have this much, which takes about a millisecond.
const BATCH_WORK: usize = 1 << 24;

/// A record with this much work is shared among the threads.
const SHARED_WORK: usize = 1 << 26;

/// What a record costs beyond its symbols, so that a batch of empty ones ends too.
const RECORD_SYMBOLS: usize = 500;

/// What each symbol costs even with no gap.
const LEAST_ROWS: usize = 32;

/// A name, where the symbols start in their record, and those.
type Named<T> = (String, usize, T);

/// Some short records.
pub struct Short<A: Symbols> {
    pub records: Vec<Named<Sequence<A>>>,
    pub notes: Vec<Note>,
    /// The error that cut the batch short, if one did.
    pub ending: Result<(), Error>,
}

/// Short records, a batch at a time. It pauses at a long one until that is taken.
pub struct Batches<'a, R, A: Symbols> {
    reader: &'a mut Reader<R>,
    /// With all the threads.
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

    /// Says whether the file may go on.
    fn fill(&mut self, batch: &mut Vec<Named<Sequence<A>>>) -> Result<bool, Error> {
        let max_gap = self.search.gap_limit();
        let work =
            |len: usize| (len + RECORD_SYMBOLS).saturating_mul(max_gap.min(len) + LEAST_ROWS);
        let mut total = 0;
        while total < BATCH_WORK && self.long.is_none() {
            let Some(name) = self.reader.next_record()? else { return Ok(false) };
            let (start, mut sequence, mut has_more) =
                (self.reader.start(), Sequence::default(), true);
            while has_more && work(sequence.len()) < SHARED_WORK {
                has_more = self.read_block(|block| sequence.push(block))?;
            }
            if work(sequence.len()) < SHARED_WORK {
                total += work(sequence.len());
                batch.push((name, start, sequence));
            } else {
                let mut feed = self.search.feed(sequence);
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
    type Item = Short<A>;

    fn next(&mut self) -> Option<Short<A>> {
        let mut records = Vec::new();
        let ending = (!self.is_paused()).then(|| self.fill(&mut records))?;
        self.has_ended = !matches!(ending, Ok(true));
        Some(Short { records, notes: self.reader.take_notes(), ending: ending.map(drop) })
    }
}
