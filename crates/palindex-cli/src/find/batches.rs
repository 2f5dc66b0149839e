//! Dividing records into short ones, which threads take whole, and long ones, which they share.

use palindex::{Feed, Search, Sequence};

use super::record::Record;
use crate::args::FindArguments;
use crate::failure::Failure;
use crate::selection::{Part, Selection};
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
    selection: Selection<'a>,
    arguments: &'a FindArguments,
    /// With all the threads.
    search: Search<A>,
    pub long: Option<(Part, Feed<A>)>,
    pub has_more: bool,
    has_met_circle: bool,
}

impl<'a, A: Symbols> Batches<'a, A> {
    pub fn new(selection: Selection<'a>, arguments: &'a FindArguments, search: Search<A>) -> Self {
        Self { selection, arguments, search, long: None, has_more: true, has_met_circle: false }
    }

    fn fill(&mut self, batch: &mut Vec<Record<A>>) -> Result<(), Failure> {
        let max_gap = self.arguments.max_gap;
        let work =
            |len: usize| (len + RECORD_SYMBOLS).saturating_mul(max_gap.min(len) + LEAST_ROWS);
        let mut total = 0;
        while total < BATCH_WORK && self.long.is_none() {
            let (mut sequence, mut feed) = (Sequence::default(), None::<Feed<A>>);
            let part = self.selection.next::<A>(|block| {
                if let Some(feed) = &mut feed {
                    return feed.push(A::from_bytes(block)).expect(CHECKED);
                }
                sequence.push(A::from_bytes(block)).expect(CHECKED);
                if work(sequence.len()) >= SHARED_WORK {
                    feed = Some(self.search.feed(std::mem::take(&mut sequence)));
                }
            })?;
            let Some(part) = part else {
                self.has_more = false;
                break;
            };
            self.mention_circle(&part.name);
            total += work(sequence.len());
            match feed {
                Some(feed) => self.long = Some((part, feed)),
                None => batch.push(Record { name: part.name, start: part.start, sequence }),
            }
        }
        Ok(())
    }

    fn mention_circle(&mut self, name: &str) {
        let (records, FindArguments { circular, region, .. }) =
            (&self.selection.records, self.arguments);
        if records.is_circular() && !circular && region.is_none() && !self.has_met_circle {
            self.has_met_circle = true;
            records.console.note(format!(
                "{}: '{name}' is marked circular; pass --circular to find hits across its origin",
                records.file_name
            ));
        }
    }
}

impl<A: Symbols> Iterator for Batches<'_, A> {
    /// A batch, and the error that cut it short.
    type Item = (Vec<Record<A>>, Result<(), Failure>);

    fn next(&mut self) -> Option<Self::Item> {
        let mut batch = Vec::new();
        let ending = (self.has_more && self.long.is_none()).then(|| self.fill(&mut batch))?;
        self.has_more &= ending.is_ok();
        Some((batch, ending))
    }
}
