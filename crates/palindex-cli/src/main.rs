//! The `palindex` program.

mod args;
mod console;
mod edit;
mod failure;
mod find;
mod fix;
mod haplotypes;
mod input;
mod longest;
mod out_file;
mod output;
mod parallel;
mod region;
mod selection;
mod store;
mod symbols;
mod variants;
mod vcf_input;

use std::process::ExitCode;

use clap::Parser;

use args::{Arguments, Command};
use console::Console;
use failure::Failure;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new();
    let result = match arguments.command {
        Command::Longest(arguments) => longest::run(&arguments, &console),
        Command::Edit(arguments) => edit::run(&arguments, &console),
        Command::Find(arguments) => find::run(&arguments, &console),
        Command::Variants(arguments) => variants::run(&arguments, &console),
        Command::Haplotypes(arguments) => haplotypes::run(&arguments, &console),
        Command::Fix(arguments) => fix::run(&arguments, &console),
    };
    console.end_progress();
    let (message, code) = match result {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Data(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
        Err(Failure::Incomplete(message)) => (message, 3),
    };
    console.error(&message);
    ExitCode::from(code)
}
