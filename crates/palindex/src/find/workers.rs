//! Scanning ahead on other threads, in order and in bounded memory.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;

use super::scan::Scanner;
use crate::Alphabet;

/// Jobs for each thread that may be begun before their results are asked for.
const AHEAD: usize = 3;

/// `work(0)`, `work(1)` and so on below `count`. The caller is one of the `threads`: it works
/// whenever its next result is not ready. The others end soon after the iterator is dropped.
pub fn in_order<A: Alphabet, T: Send + 'static>(
    count: usize,
    threads: usize,
    work: impl Fn(usize, &mut Scanner<A>) -> T + Send + Sync + 'static,
) -> Box<dyn Iterator<Item = T> + Send> {
    let (threads, mut scanner) = (threads.min(count), Scanner::new());
    if threads <= 1 {
        return Box::new((0..count).map(move |job| work(job, &mut scanner)));
    }
    let (post, queue) = mpsc::channel::<(usize, Sender<T>)>();
    let shared = Arc::new((Mutex::new(queue), work));
    for _ in 1..threads {
        let shared = Arc::clone(&shared);
        let worker = move || {
            let ((queue, work), mut scanner) = (&*shared, Scanner::new());
            let take = || queue.lock().ok()?.recv().ok();
            std::iter::from_fn(take)
                .all(|(job, result)| result.send(work(job, &mut scanner)).is_ok())
        };
        // If it cannot be started, the others do its share.
        let _ = thread::Builder::new().spawn(worker);
    }
    let (mut jobs, mut promises) = (0..count, VecDeque::<Receiver<T>>::new());
    Box::new(std::iter::from_fn(move || {
        for job in jobs.by_ref().take(AHEAD * threads - promises.len()) {
            let (result, promise) = mpsc::channel();
            post.send((job, result)).expect("the queue is kept");
            promises.push_back(promise);
        }
        let (promise, (queue, work)) = (promises.pop_front()?, &*shared);
        let take = || queue.try_lock().ok()?.try_recv().ok();
        loop {
            if let Ok(result) = promise.try_recv() {
                return Some(result);
            }
            let Some((job, result)) = take() else {
                return Some(promise.recv().expect("a scanning thread panicked"));
            };
            let _ = result.send(work(job, &mut scanner));
        }
    }))
}
