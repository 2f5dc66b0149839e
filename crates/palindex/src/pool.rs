//! The one thread pool: it works through a stream of jobs and gives the results in order.

use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;

/// More threads than this only cost memory.
pub const MAX_THREADS: usize = 256;

/// Runs `work` on the items in parallel, and passes the results to `consume` in the order of
/// `items`.
///
/// Up to 256 `threads` take the items and do the work, while the calling thread consumes. A thread
/// takes an item only when it is free, and at most two results for each thread wait in memory. If
/// `threads` is 0 or 1, the calling thread does everything.
///
/// # Panics
///
/// If `items`, `work` or `consume` panics.
///
/// # Errors
///
/// The first error from `consume`, after which no more results are consumed.
///
/// ```
/// let mut lengths = Vec::new();
/// let longest = |word| palindex::Index::<palindex::Text>::new(word).map(|index| index.longest());
/// palindex::map_in_order(["level", "banana"].into_iter(), 2, longest, |found| {
///     found.map(|found| lengths.extend(found.map(|found| found.range())))
/// })?;
/// assert_eq!(lengths, [0..5, 1..6]);
/// # Ok::<(), palindex::Error>(())
/// ```
pub fn map_in_order<T, U: Send, E>(
    items: impl Iterator<Item = T> + Send,
    threads: usize,
    work: impl Fn(T) -> U + Sync,
    consume: impl FnMut(U) -> Result<(), E>,
) -> Result<(), E> {
    let threads = threads.min(MAX_THREADS);
    if threads <= 1 {
        return items.map(work).try_for_each(consume);
    }
    thread::scope(|scope| {
        let mut pool = Pool::new(items, 2 * threads, &work);
        for _ in 0..threads {
            let helper = pool.helper(&work);
            if thread::Builder::new().spawn_scoped(scope, helper).is_ok() {
                pool.own_work = None;
            }
        }
        pool.try_for_each(consume)
    })
}

/// Where the result of one job will arrive. `None` arrives when there was no job left.
type Promise<T> = Receiver<Option<T>>;

/// The jobs, and the queue that keeps their promises in order. It is `None` after the last job.
type Intake<I, T> = Mutex<Option<(I, SyncSender<Promise<T>>)>>;

/// An iterator over the results of some jobs, in order. Its threads end soon after it is dropped.
pub struct Pool<I, W, T> {
    intake: Arc<Intake<I, T>>,
    promises: Receiver<Promise<T>>,
    next: Option<Promise<T>>,
    /// The function with which the caller does jobs while its next result is not ready. If it is
    /// `None`, the caller waits instead.
    own_work: Option<W>,
    helpers: usize,
}

impl<I: Iterator, W: FnMut(I::Item) -> T, T> Pool<I, W, T> {
    fn new(jobs: I, ahead: usize, work: W) -> Self {
        let (queue, promises) = mpsc::sync_channel(ahead);
        let intake = Arc::new(Mutex::new(Some((jobs, queue))));
        Self { intake, promises, next: None, own_work: Some(work), helpers: 0 }
    }

    /// Starts a pool in which the caller is one of the `threads`, and each gets its own
    /// `new_work()`. At most `ahead` jobs are begun before their results are asked for.
    pub fn start(jobs: I, threads: usize, ahead: usize, new_work: impl Fn() -> W) -> Self
    where
        I: Send + 'static,
        W: Send + 'static,
        T: Send + 'static,
    {
        let mut pool = Self::new(jobs, ahead, new_work());
        for _ in 1..threads {
            // If a thread cannot be started, the others do its share.
            let started = thread::Builder::new().spawn(pool.helper(new_work()));
            pool.helpers += usize::from(started.is_ok());
        }
        pool
    }

    /// The number of threads that [`Self::start`] managed to spawn.
    pub fn helpers(&self) -> usize {
        self.helpers
    }

    /// The next result, if another thread has finished it.
    pub fn ready(&mut self) -> Option<T> {
        let result = self.promised()?.try_recv().ok()?;
        self.next = None;
        result
    }

    fn promised(&mut self) -> Option<&Promise<T>> {
        self.next = self.next.take().or_else(|| self.promises.try_recv().ok());
        self.next.as_ref()
    }

    /// The closure that a helper thread runs.
    fn helper(&self, mut work: W) -> impl FnOnce() + use<I, W, T> {
        let intake = Arc::clone(&self.intake);
        let take = move || take_job(&mut *intake.lock().ok()?, true);
        move || _ = std::iter::from_fn(take).all(|(job, slot)| slot.send(Some(work(job))).is_ok())
    }

    /// Does one job on the caller's thread, unless that would mean waiting for another thread.
    fn help(&mut self) -> Option<()> {
        let work = self.own_work.as_mut()?;
        let (job, slot) = take_job(&mut *self.intake.try_lock().ok()?, false)?;
        slot.send(Some(work(job))).ok()
    }
}

/// Takes the next job, with the sender for its result. The promise is queued first, so a job is
/// taken only when the queue has room for it.
fn take_job<I: Iterator, T>(
    intake: &mut Option<(I, SyncSender<Promise<T>>)>,
    waits_for_room: bool,
) -> Option<(I::Item, Sender<Option<T>>)> {
    let ((jobs, queue), (slot, promise)) = (intake.as_mut()?, mpsc::channel());
    if waits_for_room { queue.send(promise).ok() } else { queue.try_send(promise).ok() }?;
    let Some(job) = jobs.next() else {
        *intake = None;
        return slot.send(None).ok().and(None);
    };
    Some((job, slot))
}

impl<I: Iterator, W: FnMut(I::Item) -> T, T> Iterator for Pool<I, W, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        loop {
            if let Some(result) = self.ready() {
                return Some(result);
            } else if self.help().is_none() {
                break;
            }
        }
        let promise = self.next.take().or_else(|| self.promises.recv().ok())?;
        promise.recv().expect("a working thread panicked")
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;

    #[test]
    fn results_come_in_order_whoever_does_the_work() {
        for (threads, jobs) in
            [1, 2, 5].into_iter().flat_map(|threads| [(threads, 0), (threads, 500)])
        {
            let mut pool = Pool::start(0..jobs, threads, 3, || |job: usize| job * job);
            assert!(pool.by_ref().eq((0..jobs).map(|job| job * job)));
            assert_eq!(pool.next(), None);
        }
    }

    #[test]
    fn few_items_are_taken_beyond_a_failure() {
        let taken = AtomicUsize::new(0);
        let items = (0..).inspect(|_| _ = taken.fetch_add(1, Relaxed));
        let consume = |item: usize| if item < 20 { Ok(()) } else { Err(item) };
        assert_eq!(map_in_order(items, 3, |item| item, consume), Err(20));
        assert!(taken.into_inner() <= 21 + 2 * 3 + 1);
    }

    #[test]
    #[should_panic(expected = "a working thread panicked")]
    fn a_panic_is_not_taken_for_the_end() {
        let _ = map_in_order(0..9, 2, |item| assert_ne!(item, 4), Ok::<(), ()>);
    }
}
