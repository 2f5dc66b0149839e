//! Searching every record of a file for inverted repeats.

use std::io::Read;

use palindex::{Dna, InvertedRepeat, RepeatSearch, Repeats, Sequence};

use super::Searched;
use crate::alphabet::CHECKED;
use crate::{Error, Note, Reader};

/// Short records go to a thread together, about this many bases at a time.
const BATCH_BASES: usize = 1 << 16;

/// A record with this many bases is shared among the threads.
const SHARED_BASES: usize = 1 << 18;

/// A fixed cost for each record, in bases, so that a batch of empty records fills up too.
const RECORD_BASES: usize = 20;

/// Runs a [`RepeatSearch`] on each record of a reader, which is read as DNA. Each short record goes
/// to one thread, and the threads share a long one. The result does not depend on their number.
///
/// ```
/// use palindex::RepeatSearch;
/// use palindex_bio::{Error, Reader, RepeatEvent, RepeatFinder};
///
/// let mut reader = Reader::new(&b">a\nGGCACTCAGtTCCGATGCAcccTGCATCGGACTGAGTGCC\n"[..])?;
/// let mut rows = Vec::new();
/// RepeatFinder::new(RepeatSearch::new().min_score(40)).run(&mut reader, |event| {
///     if let RepeatEvent::Found { record, repeats, .. } = event {
///         rows.extend(repeats.iter().map(|repeat| format!("{} {}", record.name(), repeat.cigar())));
///     }
///     Ok::<(), Error>(())
/// })?;
/// assert_eq!(rows, ["a 10=1D8="]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct RepeatFinder {
    search: RepeatSearch,
    threads: usize,
}

/// What a [`RepeatFinder`] reports, in the order of the file.
#[derive(Debug)]
#[non_exhaustive]
pub enum RepeatEvent<'a> {
    /// A note for the user. Notes about the limits of the search come once, at the end.
    Note(Note),
    /// A long record is being searched.
    #[non_exhaustive]
    Progress {
        /// The record's name.
        name: &'a str,
        /// How much is done, from 0 to 1.
        share: f64,
    },
    /// A record has been searched.
    #[non_exhaustive]
    Found {
        /// The record's name and bases.
        record: Searched,
        /// The repeats in order, counted from [`Searched::start`].
        repeats: Vec<InvertedRepeat>,
    },
}

/// A record, or the part of it that a region names.
struct Named {
    name: String,
    start: usize,
    record_len: Option<usize>,
    bases: Sequence<Dna>,
}

/// Short records, the notes made while they were read, and the error that cut them short.
type Batch = (Vec<Named>, Vec<Note>, Result<(), Error>);

impl RepeatFinder {
    /// Creates a finder that runs `search` on one thread.
    pub fn new(search: RepeatSearch) -> Self {
        Self { search: search.threads(1), threads: 1 }
    }

    /// Shares the work among this many threads.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Searches every record and passes each event to `take`. Stops at the first error of `take`,
    /// and returns it.
    ///
    /// # Errors
    ///
    /// An error of reading, after the records before it have been passed on. [`Error::Index`] if
    /// the scores cannot be used, and [`Fault::ReaderHasRegion`](crate::Fault::ReaderHasRegion) if
    /// the search is circular and the reader has a region.
    pub fn run<E: From<Error>>(
        &self,
        reader: &mut Reader<impl Read + Send>,
        mut take: impl FnMut(RepeatEvent) -> Result<(), E>,
    ) -> Result<(), E> {
        let pairing = self.search.pairing();
        self.search.check().map_err(Error::from)?;
        reader.prepare_search(pairing.is_circular())?;
        reader.read_as_bases();
        let (mut batches, mut limits) =
            (Batches { reader, long: None, has_ended: false }, [false; 2]);
        let mut found = |Named { name, start, record_len, bases }, found: Repeats| {
            limits = [limits[0] | found.has_passed_seeds, limits[1] | found.is_capped];
            let mut record = Searched::part(name, start, bases, &pairing);
            record.record_len = record_len;
            RepeatEvent::Found { record, repeats: found.repeats }
        };
        let search_all = |(records, notes, ending): Batch| {
            let search =
                |named: Named| self.search.run(&named.bases).map(|repeats| (named, repeats));
            (records.into_iter().map(search).collect::<Vec<_>>(), notes, ending)
        };
        while let Some(first) = batches.next() {
            // One batch is not worth starting threads for.
            let threads = if batches.is_paused() { 1 } else { self.threads };
            palindex::map_in_order(
                std::iter::once(first).chain(&mut batches),
                threads,
                search_all,
                |(results, notes, ending)| {
                    notes.into_iter().try_for_each(|note| take(RepeatEvent::Note(note)))?;
                    for result in results {
                        let (named, repeats) = result.map_err(Error::from)?;
                        take(found(named, repeats))?;
                    }
                    ending.map_err(E::from)
                },
            )?;
            if let Some(long) = batches.long.take() {
                let watch =
                    |share| take(RepeatEvent::Progress { name: &long.name, share }).map_err(Halt);
                let repeats = self
                    .search
                    .threads(self.threads)
                    .run_watched(&long.bases, watch)
                    .map_err(|halt| halt.0)?;
                take(found(long, repeats))?;
            }
        }
        let notes = [Note::SeedsPassedOver, Note::RepeatsCapped].into_iter().zip(limits);
        notes
            .filter(|(_, was_reached)| *was_reached)
            .try_for_each(|(note, _)| take(RepeatEvent::Note(note)))
    }
}

/// Wraps the caller's error type so that a search's error converts to it.
struct Halt<E>(E);

impl<E: From<Error>> From<palindex::Error> for Halt<E> {
    fn from(error: palindex::Error) -> Self {
        Self(Error::from(error).into())
    }
}

/// An iterator over batches of short records. It pauses at a long record until that is taken.
struct Batches<'a, R> {
    reader: &'a mut Reader<R>,
    long: Option<Named>,
    has_ended: bool,
}

impl<R: Read> Batches<'_, R> {
    fn is_paused(&self) -> bool {
        self.has_ended || self.long.is_some()
    }

    /// Reads records into `batch`, and says whether the file may have more.
    fn fill(&mut self, batch: &mut Vec<Named>) -> Result<bool, Error> {
        let (mut total, mut block) = (0, Vec::new());
        while total < BATCH_BASES && self.long.is_none() {
            let Some(name) = self.reader.next_record()? else { return Ok(false) };
            let (mut sequence, mut has_more) = (Sequence::default(), true);
            while has_more {
                block.clear();
                has_more = self.reader.read_symbols(&mut block)?;
                sequence.push(&block).expect(CHECKED);
            }
            total += sequence.len() + RECORD_BASES;
            let (start, record_len) = (self.reader.start(), self.reader.whole_len());
            match (Named { name, start, record_len, bases: sequence }) {
                long if long.bases.len() >= SHARED_BASES => self.long = Some(long),
                short => batch.push(short),
            }
        }
        Ok(true)
    }
}

impl<R: Read> Iterator for Batches<'_, R> {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        let mut records = Vec::new();
        let ending = (!self.is_paused()).then(|| self.fill(&mut records))?;
        self.has_ended = !matches!(ending, Ok(true));
        Some((records, self.reader.take_notes(), ending.map(drop)))
    }
}
