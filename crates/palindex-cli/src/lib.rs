//! The `palindex` program, as the Python package calls it too. Only [`run`] is meant for others.

mod args;
mod console;
mod edit;
mod failure;
mod find;
mod fix;
mod haplotypes;
mod input;
mod longest;
mod manual;
mod out_file;
mod output;
mod parallel;
#[doc(hidden)]
pub mod store;
#[doc(hidden)]
pub mod symbols;
mod variants;
mod vcf_input;

use std::ffi::OsString;

use clap::Parser;

use args::{Arguments, Command};
use console::Console;
use failure::Failure;

/// Runs the program and returns its exit code. The first of `arguments` is its own name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(message) => {
            let _ = message.print();
            return if message.use_stderr() { 2 } else { 0 };
        }
    };
    let console = Console::new(arguments.command.writes_file());
    let result = match arguments.command {
        Command::Longest(arguments) => longest::run(&arguments, &console),
        Command::Edit(arguments) => edit::run(&arguments, &console),
        Command::Find(arguments) => find::run(&arguments, &console),
        Command::Variants(arguments) => variants::run(&arguments, &console),
        Command::Haplotypes(arguments) => haplotypes::run(&arguments, &console),
        Command::Fix(arguments) => fix::run(&arguments, &console),
        Command::Completions { shell } => console.print(&manual::completions(shell)),
        Command::Man => console.print(&manual::man_page()),
    };
    console.end_progress();
    let (message, code) = match result {
        Ok(()) | Err(Failure::ClosedPipe) => return 0,
        Err(Failure::Data(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
        Err(Failure::Incomplete(message)) => (message, 3),
    };
    console.error(&message);
    code
}
