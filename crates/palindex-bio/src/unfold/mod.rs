//! Finding the folds of every read in a file, and cutting the reads there.

mod pieces;
mod read;
mod summary;
mod tags;

use std::io::Read;

use palindex::FoldBackSearch;

use crate::{Error, Note, Reader};

pub use pieces::PieceWriter;
pub(crate) use read::Framing;
pub use read::{Keep, SearchedRead};
pub use summary::FoldSummary;

/// Reads go to a thread together, about this many bases at a time.
const BATCH_BASES: usize = 1 << 18;

/// A fixed cost for each read, in bases, so that a batch of empty reads fills up too.
const READ_BASES: usize = 200;

/// Runs a [`FoldBackSearch`] on each record of a reader, which is read as DNA. Records stream through
/// in order, and each thread holds a few at a time.
///
/// ```
/// use palindex::FoldBackSearch;
/// use palindex_bio::{Error, Keep, PieceWriter, Reader, UnfoldEvent, Unfolder};
///
/// let file = ">read ch=7\nGATTACAGGCTCAACGTCTGAGCATCGGTTAGCCaaGGCTAACCGATGCTCAGACGTTGAGCCTGTAATC\n";
/// let (mut reader, mut unfolded) = (Reader::new(file.as_bytes())?, Vec::new());
/// let mut writer = PieceWriter::new(&mut unfolded, Keep::Longest);
/// Unfolder::new(FoldBackSearch::new().min_arm(30)).run(&mut reader, |event| match event {
///     UnfoldEvent::Read(read) => writer.write(&read),
///     _ => Ok(()),
/// })?;
/// assert_eq!(unfolded, b">read:1-35 ch=7\nGATTACAGGCTCAACGTCTGAGCATCGGTTAGCCa\n");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Unfolder {
    search: FoldBackSearch,
    threads: usize,
}

/// What an [`Unfolder`] reports, in the order of the file.
#[derive(Debug)]
#[non_exhaustive]
pub enum UnfoldEvent {
    /// A note for the user.
    Note(Note),
    /// A read has been searched, whether or not it has a fold.
    Read(SearchedRead),
}

/// Some reads, the notes made while they were read, and whether the file goes on.
type Batch = (Vec<SearchedRead>, Vec<Note>, Result<bool, Error>);

impl Unfolder {
    /// Creates an unfolder that runs `search` on one thread.
    pub fn new(search: FoldBackSearch) -> Self {
        Self { search, threads: 1 }
    }

    /// Shares the reads among this many threads. The result does not depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Searches every read and passes each event to `take`. Stops at the first error of `take`, and
    /// returns it.
    ///
    /// # Errors
    ///
    /// An error of reading, after the reads before it have been passed on.
    /// [`Fault::ReaderHasRegion`](crate::Fault::ReaderHasRegion) if the reader has a region, since
    /// a fold depends on a read's ends.
    pub fn run<E: From<Error>>(
        &self,
        reader: &mut Reader<impl Read + Send>,
        mut take: impl FnMut(UnfoldEvent) -> Result<(), E>,
    ) -> Result<(), E> {
        reader.read_as_whole_bases()?;
        reader.prepare_search(false)?;
        let mut has_more = true;
        let batches = std::iter::from_fn(|| {
            let mut reads = Vec::new();
            let ending = has_more.then(|| fill(reader, &mut reads))?;
            has_more = matches!(ending, Ok(true));
            Some((reads, reader.take_notes(), ending))
        });
        let search = |mut batch: Batch| {
            batch.0.iter_mut().for_each(|read| read.folds = self.search.run(&read.bases));
            batch
        };
        palindex::map_in_order(batches, self.threads, search, |(reads, notes, ending)| {
            let notes = notes.into_iter().map(UnfoldEvent::Note);
            notes.chain(reads.into_iter().map(UnfoldEvent::Read)).try_for_each(&mut take)?;
            ending.map(drop).map_err(E::from)
        })
    }
}

/// Reads one batch into `reads`, and says whether the file may have more.
fn fill(reader: &mut Reader<impl Read>, reads: &mut Vec<SearchedRead>) -> Result<bool, Error> {
    let mut total = 0;
    while total < BATCH_BASES {
        let Some(name) = reader.next_record()? else { return Ok(false) };
        let mut bases = reader.read_rest()?;
        let framing = reader.take_framing(&name, &mut bases);
        // An empty file reads as one bare line.
        if bases.is_empty() && !reader.format().has_headers() {
            continue;
        }
        total += bases.len() + framing.description.len() + READ_BASES;
        reads.push(SearchedRead {
            name,
            bases,
            framing,
            format: reader.format().written_as(),
            folds: Vec::new(),
        });
    }
    Ok(true)
}
