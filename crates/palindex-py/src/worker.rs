//! Long calls, which let other Python threads run and answer Ctrl-C.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

/// How long a signal may wait for its handler.
const POLL: Duration = Duration::from_millis(50);

/// A flag that tells running work that its caller was interrupted.
#[derive(Clone, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    pub fn check(&self) -> PyResult<()> {
        if self.0.load(Relaxed) { Err(PyKeyboardInterrupt::new_err(())) } else { Ok(()) }
    }

    /// The same check for code that reads files. The caller has gone, so nobody sees its error.
    pub fn check_io(&self) -> io::Result<()> {
        self.check().map_err(|_| io::Error::other("interrupted"))
    }
}

/// Does `work` on a thread of its own, since Python handles signals only on the main one. After an
/// interrupt the call returns at once, and the work ends at its next check.
pub fn patiently<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Stop) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (stop, (done, result)) = (Stop::default(), mpsc::channel());
    let (theirs, result) = (stop.clone(), Mutex::new(result));
    let worker = thread::Builder::new().spawn(move || _ = done.send(work(&theirs)))?;
    loop {
        match py.detach(|| result.lock().expect("only this thread locks it").recv_timeout(POLL)) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| stop.0.store(true, Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().expect_err("it ended without a result"))
            }
        }
    }
}

/// As [`patiently`] if `is_long`, and otherwise at once. Starting a thread would cost more than short work does.
pub fn patiently_if<T: Send + 'static>(
    py: Python,
    is_long: bool,
    work: impl FnOnce(&Stop) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    if is_long { patiently(py, work) } else { work(&Stop::default()) }
}
