//! Working on a stream of items with several threads, in order and in bounded memory.

use std::num::NonZeroUsize;
use std::sync::{Mutex, mpsc};
use std::thread;

use crate::failure::Failure;

/// More threads than this only cost memory.
const MAX_THREADS: usize = 256;

/// As many as were asked for, or one for each core.
pub fn threads(asked: Option<NonZeroUsize>) -> usize {
    let threads = asked.or_else(|| thread::available_parallelism().ok());
    threads.map_or(1, NonZeroUsize::get).min(MAX_THREADS)
}

/// Batches that `fill` makes until it says that no more follow. Each comes with the error, if any,
/// that cut it short, so that what was read before it is still used.
pub fn batches<T, E>(
    mut fill: impl FnMut(&mut Vec<T>) -> Result<bool, E>,
) -> impl Iterator<Item = (Vec<T>, Result<(), E>)> {
    let mut has_more = true;
    std::iter::from_fn(move || {
        let mut batch = Vec::new();
        let ending = has_more.then(|| fill(&mut batch))?;
        has_more = matches!(ending, Ok(true));
        Some((batch, ending.map(drop)))
    })
}

/// Passes `work(item)` to `consume` in the order of `items`, until that fails. Each thread takes an
/// item only when it is free, so no more than one for each is in memory.
pub fn map_in_order<T, U: Send>(
    items: impl Iterator<Item = T> + Send,
    threads: usize,
    work: impl Fn(T) -> U + Sync,
    consume: impl FnMut(U) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if threads == 1 {
        return items.map(work).try_for_each(consume);
    }
    let items = &Mutex::new(items.fuse());
    let work = &work;
    thread::scope(|scope| {
        let (queue, promises) = mpsc::sync_channel(2 * threads);
        for started in 0..threads {
            let queue = queue.clone();
            let worker = move || {
                loop {
                    let (result, promise) = mpsc::channel();
                    // The promise is queued under the lock, which keeps the order.
                    let mut items = items.lock().ok()?;
                    let item = items.next()?;
                    queue.send(promise).ok()?;
                    drop(items);
                    result.send(work(item)).ok()?;
                }
            };
            match thread::Builder::new().spawn_scoped::<_, Option<()>>(scope, worker) {
                Err(error) if started == 0 => {
                    return Err(Failure::Data(format!("cannot start a thread: {error}")));
                }
                _ => {}
            }
        }
        drop(queue);
        promises.into_iter().map_while(|promise| promise.recv().ok()).try_for_each(consume)
    })
}
