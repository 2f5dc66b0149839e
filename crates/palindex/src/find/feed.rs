//! Scanning a text while it is still being read. Reading takes about as long as a search with small gaps.
//!
//! Helper threads get a copy of each block and the text around it. The reading thread never waits
//! for them. Blocks that they have not been given by the end are scanned as in any other search.

use std::fmt;
use std::sync::mpsc::{self, Sender};

use super::order::AHEAD;
use super::plan::{Excerpt, Plan};
use super::scan::Scanner;
use super::{Hit, Hits, Search, Sequence};
use crate::pool::Pool;
use crate::sizes::HELD_HITS;
use crate::{Alphabet, Error};

/// The hits of a block that was scanned during reading. `None` if an arm went beyond the copy that
/// was scanned, so that the block must be scanned again.
pub type BlockHits = Option<Vec<Hit>>;

type Scan<A> = Box<dyn FnMut(Excerpt<A>) -> BlockHits + Send>;

/// A search whose text is still arriving. See [`Search::feed`].
pub struct Feed<A: Alphabet> {
    search: Search<A>,
    sequence: Sequence<A>,
    post: Sender<Excerpt<A>>,
    posted: usize,
    pool: Pool<mpsc::IntoIter<Excerpt<A>>, Scan<A>, BlockHits>,
    /// The hits of the first blocks. `held` is the total capacity of their vectors.
    scanned: Vec<BlockHits>,
    held: usize,
}

impl<A: Alphabet> Feed<A> {
    pub(super) fn new(search: &Search<A>, sequence: Sequence<A>) -> Self {
        // Where the blocks of a circle lie depends on its length.
        let threads = if search.is_circular { 1 } else { search.threads };
        let (post, excerpts) = mpsc::channel();
        let pool = Pool::start(excerpts.into_iter(), threads, AHEAD * threads, || -> Scan<A> {
            let mut scanner = Scanner::new();
            Box::new(move |excerpt| excerpt.scan(&mut scanner))
        });
        let search = search.clone();
        Self { search, sequence, post, posted: 0, pool, scanned: Vec::new(), held: 0 }
    }

    /// Appends `text`, and hands complete blocks to the other threads without waiting for them.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidBase`] if `text` is DNA and has a byte that is not an IUPAC code. Nothing is
    /// appended then.
    pub fn push(&mut self, text: impl AsRef<A::Slice>) -> Result<(), Error> {
        self.sequence.push(text)?;
        while let Some(hits) = self.pool.ready() {
            self.held += hits.as_ref().map_or(0, Vec::capacity);
            self.scanned.push(hits);
        }
        let plan = Plan::new(&self.search, &self.sequence);
        while self.posted - self.scanned.len() < AHEAD * self.pool.helpers()
            && self.held < HELD_HITS
            && let Some(excerpt) = plan.excerpt(self.posted)
            && self.post.send(excerpt).is_ok()
        {
            self.posted += 1;
        }
        Ok(())
    }

    /// Ends the input, waits for the blocks that are being scanned, and returns the whole text and
    /// its hits.
    pub fn finish(mut self) -> (Sequence<A>, Hits<A>) {
        drop(self.post);
        self.scanned.extend(self.pool);
        let hits = Hits::new(Plan::new(&self.search, &self.sequence), self.scanned);
        (self.sequence, hits)
    }
}

impl<A: Alphabet> fmt::Debug for Feed<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Feed").field("sequence", &self.sequence).finish_non_exhaustive()
    }
}
