//! Merging the hits of all blocks by start, in bounded memory.
//!
//! Far blocks are scanned first, since their hits may come before any other. When they hold too
//! many hits together, the one that is needed last keeps only its next hit and is scanned again.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::{FusedIterator, Peekable};
use std::sync::{Arc, Mutex};
use std::vec;

use super::Hit;
use super::feed::BlockHits;
use super::plan::Plan;
use super::scan::Scanner;
use crate::Alphabet;
use crate::pool::Pool;
use crate::sizes::HELD_HITS;

const PREFETCHED_HITS: usize = 6;

/// Jobs for each thread that may be begun before their results are asked for.
pub const AHEAD: usize = 3;

/// An iterator over the hits of a search, by start and then end, from
/// [`Search::hits`](crate::Search::hits).
pub struct Hits<A: Alphabet> {
    plan: Arc<Plan<A>>,
    /// The blocks that are yet to be taken from `scanned`, and whether each is far.
    schedule: Peekable<vec::IntoIter<(usize, bool)>>,
    scanned: Box<dyn Iterator<Item = Vec<Hit>> + Send>,
    /// The scanned blocks, other than `present`, that have hits left. The key is a block's next
    /// hit.
    waiting: BTreeMap<Hit, Block>,
    evicted: BTreeMap<Hit, usize>,
    /// The total capacity, in hits, of the far blocks in `waiting`.
    held: usize,
    /// A block whose next `ready` hits come before all others.
    present: Block,
    ready: usize,
}

#[derive(Default)]
struct Block {
    number: usize,
    hits: vec::IntoIter<Hit>,
    /// The block's share of `held`.
    weight: usize,
}

impl<A: Alphabet> Hits<A> {
    /// `early` holds the results for the first blocks, which a `Feed` has already scanned.
    pub(super) fn new(plan: Plan<A>, early: Vec<BlockHits>) -> Self {
        let plan = Arc::new(plan);
        let schedule = schedule(&plan, &early);
        let (blocks, scanning, early) = (schedule.clone(), Arc::clone(&plan), Mutex::new(early));
        let scan = move |job: usize, scanner: &mut _| {
            let (block, _) = blocks[job];
            let known = early.lock().ok().and_then(|mut early| early.get_mut(block)?.take());
            known.unwrap_or_else(|| scanning.scan(block, scanner))
        };
        Self {
            scanned: scan_in_order(schedule.len(), plan.search.threads, scan),
            schedule: schedule.into_iter().peekable(),
            plan,
            waiting: BTreeMap::new(),
            evicted: BTreeMap::new(),
            held: 0,
            present: Block::default(),
            ready: 0,
        }
    }

    #[cfg(test)]
    pub(super) fn in_memory(&self) -> usize {
        self.waiting.values().chain([&self.present]).map(|block| block.hits.len()).sum()
    }

    /// The first hit of the blocks that wait or were evicted.
    fn front(&self) -> Option<Hit> {
        self.waiting.keys().take(1).chain(self.evicted.keys().take(1)).min().copied()
    }

    /// No block that is yet to be scanned has a hit that starts before this.
    fn horizon(&mut self) -> Option<usize> {
        let &(block, is_far) = self.schedule.peek()?;
        if is_far { Some(0) } else { self.plan.earliest_start(block) }
    }

    fn shelve(&mut self, block: Block) {
        if let Some(&next) = block.hits.as_slice().first() {
            self.held += block.weight;
            self.waiting.insert(next, block);
        }
    }

    fn admit(&mut self, number: usize, hits: Vec<Hit>, is_far: bool) {
        let weight = if is_far { hits.capacity() } else { 0 };
        self.shelve(Block { number, hits: hits.into_iter(), weight });
        while self.held > HELD_HITS {
            let front = self.front().expect("a block waits");
            // A block near the front would be in memory by now even if it were not far.
            let is_early = |block: &Block| {
                self.plan.earliest_start(block.number).is_none_or(|start| start > front.start)
            };
            let last = self.waiting.iter().rfind(|&(_, block)| block.weight > 0 && is_early(block));
            let Some((&next, block)) = last.filter(|&(&next, _)| next != front) else { break };
            self.held -= block.weight;
            self.evicted.insert(next, block.number);
            self.waiting.remove(&next);
        }
    }

    /// Makes the block with the next hit the present one.
    fn advance(&mut self) -> Option<()> {
        let spent = std::mem::take(&mut self.present);
        self.shelve(spent);
        while let Some(horizon) = self.horizon()
            && self.front().is_none_or(|front| horizon <= front.start)
        {
            let ((number, is_far), hits) = self.schedule.next().zip(self.scanned.next())?;
            self.admit(number, hits, is_far);
        }
        let front = self.front()?;
        if let Some(number) = self.evicted.remove(&front) {
            let mut hits = self.plan.scan(number, &mut Scanner::new());
            hits.retain(|hit| *hit >= front);
            self.admit(number, hits, true);
        }
        self.present = self.waiting.pop_first()?.1;
        self.held -= self.present.weight;
        let (rival, horizon) = (self.front(), self.horizon());
        self.ready = self.present.hits.as_slice().partition_point(|hit| {
            rival.is_none_or(|rival| *hit < rival) && horizon.is_none_or(|start| hit.start < start)
        });
        Some(())
    }
}

/// Yields `work(job, scanner)` for each job in `0..count`, in order. Each thread has its own
/// scanner.
fn scan_in_order<A: Alphabet, T: Send + 'static>(
    count: usize,
    threads: usize,
    work: impl Fn(usize, &mut Scanner<A>) -> T + Send + Sync + 'static,
) -> Box<dyn Iterator<Item = T> + Send> {
    let threads = threads.min(count);
    if threads <= 1 {
        let mut scanner = Scanner::new();
        return Box::new((0..count).map(move |job| work(job, &mut scanner)));
    }
    let work = Arc::new(work);
    Box::new(Pool::start(0..count, threads, AHEAD * threads, move || {
        let (work, mut scanner) = (Arc::clone(&work), Scanner::new());
        move |job| work(job, &mut scanner)
    }))
}

/// The order in which blocks are scanned: the far ones, then the others that may have a hit.
fn schedule<A: Alphabet>(plan: &Arc<Plan<A>>, early: &[BlockHits]) -> Vec<(usize, bool)> {
    let (first, blocks) = (early.len(), plan.blocks());
    if blocks <= 1 {
        return vec![(0, false); blocks];
    }
    let (together, surveying) = (plan.surveyed_together(), Arc::clone(plan));
    let survey = move |job: usize, scanner: &mut _| {
        let start = first + job * together;
        surveying.survey(start..blocks.min(start + together), scanner)
    };
    let surveys = scan_in_order((blocks - first).div_ceil(together), plan.search.threads, survey);
    let far: Vec<_> =
        (0..first).filter(|&block| early[block].is_none()).chain(surveys.flatten()).collect();
    let near = (0..blocks)
        .filter(|block| far.binary_search(block).is_err() && plan.earliest_start(*block).is_some());
    far.iter().map(|&block| (block, true)).chain(near.map(|block| (block, false))).collect()
}

impl<A: Alphabet> Iterator for Hits<A> {
    type Item = Hit;

    #[inline]
    fn next(&mut self) -> Option<Hit> {
        while self.ready == 0 {
            self.advance()?;
        }
        self.ready -= 1;
        // Callers go on to read the arms, which have long left the cache.
        let later = self.present.hits.as_slice().get(PREFETCHED_HITS);
        later.into_iter().for_each(|hit| self.plan.prefetch(hit));
        self.present.hits.next()
    }
}

impl<A: Alphabet> FusedIterator for Hits<A> {}

impl<A: Alphabet> fmt::Debug for Hits<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Hits").finish_non_exhaustive()
    }
}
