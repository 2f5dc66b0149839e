//! Scanning ahead on other threads, in order and in bounded memory.

use std::sync::{Arc, mpsc};
use std::thread;

use super::scan::Scanner;
use crate::Alphabet;

/// Results that a thread may have ready before it waits.
const AHEAD: usize = 4;

/// `work(0)`, `work(1)` and so on below `count`. The threads end soon after it is dropped.
pub fn in_order<A: Alphabet, T: Send + 'static>(
    count: usize,
    threads: usize,
    work: impl Fn(usize, &mut Scanner<A>) -> T + Send + Sync + 'static,
) -> impl Iterator<Item = T> + Send {
    let (work, threads) = (Arc::new(work), threads.min(count));
    let spawn = |first: usize| {
        let (work, (results, received)) = (Arc::clone(&work), mpsc::sync_channel(AHEAD));
        let worker = move || {
            let mut scanner = Scanner::new();
            (first..count).step_by(threads).all(|job| results.send(work(job, &mut scanner)).is_ok())
        };
        thread::Builder::new().spawn(worker).ok().map(|_| received)
    };
    let workers: Vec<_> =
        if threads > 1 { (0..threads).map_while(spawn).collect() } else { Vec::new() };
    let mut scanner = Scanner::new();
    // The caller does the share of any thread that could not be started.
    (0..count).map(move |job| match workers.get(job % threads) {
        Some(results) => results.recv().expect("a scanning thread panicked"),
        None => work(job, &mut scanner),
    })
}
