//! Scanning a text while it is still being read, which takes as long as a search with small gaps.
//!
//! Other threads get a copy of each block and the text about it. The thread that reads never waits
//! for them, and whatever they have not done by the end is done as usual.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use super::plan::{Excerpt, Plan};
use super::scan::Scanner;
use super::{Hit, Hits, Search, Sequence};
use crate::sizes::HELD_HITS;
use crate::{Alphabet, Error};

/// Blocks for each thread that may wait to be scanned.
const AHEAD: usize = 3;

/// The hits of a block, unless it is far.
pub type Early = Option<Vec<Hit>>;

/// A search whose text is still arriving. See [`Search::feed`].
pub struct Feed<A: Alphabet> {
    search: Search<A>,
    sequence: Sequence<A>,
    post: Sender<Excerpt<A>>,
    posted: usize,
    progress: Arc<Progress>,
    workers: Vec<JoinHandle<Vec<(usize, Early)>>>,
}

#[derive(Default)]
struct Progress {
    blocks: AtomicUsize,
    hits: AtomicUsize,
}

impl<A: Alphabet> Feed<A> {
    pub(super) fn new(search: &Search<A>, sequence: Sequence<A>) -> Self {
        let (post, queue) = mpsc::channel::<Excerpt<A>>();
        let (queue, progress) = (Arc::new(Mutex::new(queue)), Arc::<Progress>::default());
        let spawn = |_| {
            let (queue, progress) = (Arc::clone(&queue), Arc::clone(&progress));
            let worker = move || {
                let mut scanner = Scanner::new();
                let scan = |excerpt: Excerpt<A>| {
                    let hits = excerpt.scan(&mut scanner);
                    progress.hits.fetch_add(hits.as_ref().map_or(0, Vec::capacity), Relaxed);
                    progress.blocks.fetch_add(1, Relaxed);
                    (excerpt.block, hits)
                };
                std::iter::from_fn(|| queue.lock().ok()?.recv().ok()).map(scan).collect()
            };
            thread::Builder::new().spawn(worker).ok()
        };
        // Where the blocks of a circle lie depends on its length.
        let threads = if search.is_circular { 1 } else { search.threads };
        let workers = (1..threads).map_while(spawn).collect();
        Self { search: search.clone(), sequence, post, posted: 0, progress, workers }
    }

    /// As [`Sequence::push`].
    pub fn push(&mut self, text: impl AsRef<A::Slice>) -> Result<(), Error> {
        self.sequence.push(text)?;
        let plan = Plan::new(&self.search, &self.sequence);
        while self.posted - self.progress.blocks.load(Relaxed) < AHEAD * self.workers.len()
            && self.progress.hits.load(Relaxed) < HELD_HITS
            && let Some(excerpt) = plan.excerpt(self.posted)
            && self.post.send(excerpt).is_ok()
        {
            self.posted += 1;
        }
        Ok(())
    }

    /// The whole text, and its hits.
    pub fn finish(self) -> (Sequence<A>, Hits<A>) {
        drop(self.post);
        let mut early = vec![None; self.posted];
        for worker in self.workers {
            for (block, hits) in worker.join().expect("a scanning thread panicked") {
                early[block] = hits;
            }
        }
        let hits = Hits::new(Plan::new(&self.search, &self.sequence), early);
        (self.sequence, hits)
    }
}

impl<A: Alphabet> fmt::Debug for Feed<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Feed").field("sequence", &self.sequence).finish_non_exhaustive()
    }
}
