//! The `palindex` program, as the Python package calls it too.

mod args;
mod batches;
mod commands;
mod console;
mod failure;
mod files;
mod input;
mod out_file;
mod output;

use std::ffi::OsString;

use args::Arguments;
use console::Console;
use failure::Failure;

/// Runs the program and returns its exit code. The first of `arguments` is its own name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let mut arguments = match Arguments::read(arguments) {
        Ok(arguments) => arguments,
        Err(message) => {
            let _ = message.print();
            return if message.use_stderr() { 2 } else { 0 };
        }
    };
    let console = Console::new(arguments.command.writes_file());
    let result = commands::run(&mut arguments.command, &console);
    console.end_progress();
    let (message, code) = match result {
        Ok(()) | Err(Failure::ClosedPipe) => return 0,
        Err(Failure::Data(message) | Failure::NoSuchRecord(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
        Err(Failure::Incomplete(message)) => (message, 3),
    };
    console.error(&message);
    code
}
