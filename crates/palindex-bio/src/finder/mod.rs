//! Searching every record of a file, on several threads.

mod batches;
mod repeats;
mod searched;

use std::fmt;
use std::io::Read;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use palindex::{Bytes, Dna, Hit, Search, Text};

use crate::alphabet::Symbols;
use crate::{AlphabetKind, Error, Fault, Note, Reader};
use batches::{Batches, Short};

pub use repeats::{RepeatEvent, RepeatFinder};
pub use searched::{Bond, Searched};

/// The most hits that a worker finds in advance for one batch. The rest are found lazily.
const BATCH_HITS: usize = 1 << 16;

/// A batch of fewer records is not worth screening with `Short::may_have_hits`.
const SCREENED_RECORDS: usize = 32;

/// Runs a search on each record of a reader, in the reader's alphabet.
///
/// Each short record goes to one thread, and the threads share a long record while it is still
/// being read. The hits do not depend on the number of threads. Only the search decides whether
/// records are circular; a record that is marked circular but searched as linear gets a note.
///
/// ```
/// use palindex::Search;
/// use palindex_bio::{Error, Finder, Found, Reader};
///
/// let mut reader = Reader::new(&b">a\nccGAATTCcc\n>b\nAAAA\n"[..])?;
/// let mut rows = Vec::new();
/// Finder::new(Search::new().min_arm(3)).threads(2).run(&mut reader, |batch| {
///     for Found { record, hits, .. } in batch.found {
///         rows.extend(hits.map(|hit| format!("{} {:?}", record.name(), hit.range())));
///     }
///     Ok::<(), Error>(())
/// })?;
/// assert_eq!(rows, ["a 2..8"]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Finder {
    search: Search<Dna>,
    threads: usize,
    skips_empty: bool,
}

/// Results that are ready together: those of several short records, or of one long record.
#[derive(Debug)]
#[non_exhaustive]
pub struct Batch {
    /// The notes that the reader made while it read these records.
    pub notes: Vec<Note>,
    /// The records and their hits, in the order of the file.
    pub found: Vec<Found>,
    /// Whether the batch is one long record, whose hits may take a while to come.
    pub is_long: bool,
    /// How many more records were searched, and left out by [`Finder::skip_empty`].
    pub skipped: usize,
}

/// One record and its hits.
#[non_exhaustive]
pub struct Found {
    /// The symbols that were searched.
    pub record: Searched,
    /// The hits in order, counted from [`Searched::start`]. Most are found lazily, during
    /// iteration.
    pub hits: Box<dyn Iterator<Item = Hit> + Send>,
}

impl Finder {
    /// Creates a finder that uses one thread. The options of `search` apply to text and bytes too.
    pub fn new(search: Search<Dna>) -> Self {
        Self { search, threads: 1, skips_empty: false }
    }

    /// Shares the work among this many threads.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Allows the finder to leave out records that have no hit, which is much faster on millions of
    /// short reads. Some such records may still be passed on.
    pub fn skip_empty(self, skips_empty: bool) -> Self {
        Self { skips_empty, ..self }
    }

    /// Searches every record and passes the results to `take` in the order of the file. Stops at
    /// the first error of `take`, and returns it.
    ///
    /// # Errors
    ///
    /// An error of reading, after the records before it have been passed on.
    /// [`Fault::WrongAlphabet`] if the search has options for DNA and the reader has another
    /// alphabet, and [`Fault::ReaderHasRegion`] if the search is circular and the reader has a
    /// region.
    pub fn run<E: From<Error>>(
        &self,
        reader: &mut Reader<impl Read + Send>,
        mut take: impl FnMut(Batch) -> Result<(), E>,
    ) -> Result<(), E> {
        reader.prepare_search(self.search.is_circular())?;
        match reader.alphabet() {
            AlphabetKind::Dna => self.run_as::<Dna, E>(reader, &mut take),
            AlphabetKind::Text => self.run_as::<Text, E>(reader, &mut take),
            AlphabetKind::Bytes => self.run_as::<Bytes, E>(reader, &mut take),
        }
    }

    fn run_as<A: Symbols, E: From<Error>>(
        &self,
        reader: &mut Reader<impl Read + Send>,
        take: &mut dyn FnMut(Batch) -> Result<(), E>,
    ) -> Result<(), E> {
        let search = self.search.for_alphabet::<A>().map(|search| search.threads(1));
        let search =
            search.ok_or_else(|| Fault::WrongAlphabet.because("iupac and wobble are for DNA"))?;
        let mut batches = Batches::new(reader, search.clone().threads(self.threads));
        let (may_screen, are_hits_rare) =
            (self.skips_empty && !search.is_circular(), AtomicBool::new(true));
        let search_short = |short: Short| {
            let count = short.len();
            let screens = may_screen && count >= SCREENED_RECORDS && are_hits_rare.load(Relaxed);
            let is_wanted = if screens { short.may_have_hits(&search) } else { vec![true; count] };
            let (batch, with_hits, ending) = search_ahead(&search, short, is_wanted);
            are_hits_rare.store(3 * with_hits <= count, Relaxed);
            (batch, ending)
        };
        while let Some(first) = batches.next() {
            // One batch is not worth starting threads for.
            let threads = if batches.is_paused() { 1 } else { self.threads };
            palindex::map_in_order(
                std::iter::once(first).chain(&mut batches),
                threads,
                search_short,
                |(batch, ending)| take(batch).and(ending.map_err(E::from)),
            )?;
            if let Some((name, start, feed)) = batches.take_long() {
                let (sequence, hits) = feed.finish();
                let record = Searched::part(name, start, sequence, &search);
                let found = vec![Found { record, hits: Box::new(hits) }];
                take(Batch { notes: Vec::new(), found, is_long: true, skipped: 0 })?;
            }
        }
        Ok(())
    }
}

/// Searches the wanted records of `short`, up to `BATCH_HITS` hits. Also returns how many records
/// have a hit or were not searched to their end, and the error that ended the batch.
fn search_ahead<A: Symbols>(
    search: &Search<A>,
    mut short: Short,
    is_wanted: Vec<bool>,
) -> (Batch, usize, Result<(), Error>) {
    let (mut room, mut with_hits, count) = (BATCH_HITS, 0, short.len());
    let start = |(name, start, sequence)| {
        let mut hits = search.hits(&sequence);
        let first: Vec<_> = hits.by_ref().take(room).collect();
        room -= first.len();
        with_hits += usize::from(!first.is_empty() || room == 0);
        let hits: Box<dyn Iterator<Item = Hit> + Send> = match room {
            0 => Box::new(first.into_iter().chain(hits)),
            _ => Box::new(first.into_iter()),
        };
        Found { record: Searched::part(name, start, sequence, search), hits }
    };
    let found: Vec<_> = short.take(is_wanted).map(start).collect();
    (
        Batch { notes: short.notes, skipped: count - found.len(), found, is_long: false },
        with_hits,
        short.ending,
    )
}

impl fmt::Debug for Found {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Found").field("record", &self.record).finish_non_exhaustive()
    }
}
