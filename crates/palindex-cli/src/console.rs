//! Standard output and standard error, shared with a progress bar that stays out of their way.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use palindex_bio::escape;

use crate::failure::Failure;

/// Work that takes less than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

pub struct Console {
    bar: ProgressBar,
    spinner: ProgressBar,
    /// Whether to go on after standard output is closed, because `--out` or `--plot` is still to be written.
    outlives_reader: bool,
    is_unread: AtomicBool,
    /// Where the rows go, if not to standard output.
    redirected: Mutex<Option<File>>,
}

impl Console {
    pub fn new(outlives_reader: bool) -> Self {
        let (bar, spinner) = (ProgressBar::hidden(), ProgressBar::hidden());
        Self {
            bar,
            spinner,
            outlives_reader,
            is_unread: AtomicBool::new(false),
            redirected: Mutex::default(),
        }
    }

    pub fn redirect(&self, file: File) {
        *self.redirected() = Some(file);
    }

    pub fn take_redirected(&self) -> Option<File> {
        self.redirected().take()
    }

    fn redirected(&self) -> MutexGuard<'_, Option<File>> {
        self.redirected.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Says that nothing was found, but only if the rows go to a terminal.
    pub fn note_no_rows(&self, message: impl Display) {
        if io::stdout().is_terminal() {
            self.note(message);
        }
    }

    /// Whether standard output has been closed, as by `head`.
    #[inline]
    pub fn is_unread(&self) -> bool {
        self.is_unread.load(Relaxed)
    }

    fn without_progress<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(|| self.spinner.suspend(write))
    }

    /// Writes `rows` to standard output at once.
    pub fn print(&self, rows: &[u8]) -> Result<(), Failure> {
        if let Some(file) = &mut *self.redirected() {
            return file.write_all(rows).map_err(|error| Failure::in_file("--out", error));
        }
        let write = || io::stdout().write_all(rows).and_then(|()| io::stdout().flush());
        let result =
            if io::stdout().is_terminal() { self.without_progress(write) } else { write() };
        result.or_else(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => {
                self.is_unread.store(true, Relaxed);
                if self.outlives_reader { Ok(()) } else { Err(Failure::ClosedPipe) }
            }
            _ => Err(Failure::in_file("standard output", error)),
        })
    }

    pub fn note(&self, message: impl Display) {
        self.say(&format!("palindex: note: {}\n", escape::message(&message.to_string())));
    }

    pub fn error(&self, message: &str) {
        self.say(&format!("palindex: error: {}\n", escape::message(message)));
    }

    /// Writes to standard error. If that is closed, there is nobody left to tell.
    pub fn say(&self, text: &str) {
        let _ = self.without_progress(|| io::stderr().write_all(text.as_bytes()));
    }

    /// Shows how much of `input` has been read, once that takes a while.
    pub fn track<R: Read>(&self, input: R, name: &str, len: Option<u64>) -> Tracked<R> {
        self.end_progress();
        self.bar.reset();
        let template = match len {
            Some(_) => "{msg} {wide_bar} {bytes}/{total_bytes}, {eta} left",
            None => "{msg} {spinner} {bytes}",
        };
        self.bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
        self.bar.set_length(len.unwrap_or(u64::MAX));
        self.bar.set_message(escape::message(name));
        Tracked { input, bar: self.bar.clone(), is_waiting: io::stderr().is_terminal() }
    }

    /// Shows a clock beside `activity`, if `work` takes a while.
    pub fn while_busy<T>(&self, activity: &str, work: impl FnOnce() -> T) -> T {
        self.end_progress();
        let (finished, finish) = mpsc::channel::<()>();
        let (spinner, activity) = (self.spinner.clone(), escape::message(activity));
        let clock = move || {
            spinner.reset();
            if finish.recv_timeout(PATIENCE) == Err(mpsc::RecvTimeoutError::Timeout) {
                let style = ProgressStyle::with_template("{msg} {spinner} {elapsed}")
                    .expect("the template is valid");
                spinner.set_style(style);
                spinner.set_message(activity);
                spinner.set_draw_target(ProgressDrawTarget::stderr());
                spinner.enable_steady_tick(PATIENCE / 4);
                let _ = finish.recv();
                spinner.disable_steady_tick();
                spinner.finish_and_clear();
                spinner.set_draw_target(ProgressDrawTarget::hidden());
            }
        };
        let clock = io::stderr().is_terminal().then(|| thread::Builder::new().spawn(clock));
        let result = work();
        drop(finished);
        // Without a thread for the clock, the work is done all the same.
        let _ = clock.map(|clock| clock.map(thread::JoinHandle::join));
        result
    }

    /// Shows which share of `activity` is done, from 0 to 1, once the run has taken a while.
    pub fn show_share(&self, activity: &str, share: f64) {
        if share >= 1.0 || !io::stderr().is_terminal() || self.bar.elapsed() < PATIENCE {
            self.spinner.finish_and_clear();
            return self.spinner.set_draw_target(ProgressDrawTarget::hidden());
        }
        if self.spinner.is_hidden() {
            self.end_progress();
            self.spinner.reset();
            let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%");
            self.spinner.set_style(style.expect("the template is valid"));
            self.spinner.set_length(1000);
            self.spinner.set_message(escape::message(activity));
            self.spinner.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.spinner.set_position((1000.0 * share) as u64);
    }

    pub fn end_progress(&self) {
        self.bar.finish_and_clear();
        self.bar.set_draw_target(ProgressDrawTarget::hidden());
    }
}

pub struct Tracked<R> {
    input: R,
    bar: ProgressBar,
    /// Whether the bar is yet to be shown.
    is_waiting: bool,
}

impl<R: Read> Read for Tracked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        if self.is_waiting && self.bar.elapsed() > PATIENCE {
            self.is_waiting = false;
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(count as u64);
        Ok(count)
    }
}
