//! One module for each command.

mod edit;
mod find;
mod fix;
mod haplotypes;
mod longest;
mod manual;
mod repeats;
mod unfold;
mod variants;
mod vcf_input;

use crate::args::Command;
use crate::console::Console;
use crate::failure::Failure;

pub fn run(command: &Command, console: &Console) -> Result<(), Failure> {
    match command {
        Command::Longest(arguments) => longest::run(arguments, console),
        Command::Edit(arguments) => edit::run(arguments, console),
        Command::Find(arguments) => find::run(arguments, console),
        Command::Repeats(arguments) => repeats::run(arguments, console),
        Command::Unfold(arguments) => unfold::run(arguments, console),
        Command::Variants(arguments) => variants::run(arguments, console),
        Command::Haplotypes(arguments) => haplotypes::run(arguments, console),
        Command::Fix(arguments) => fix::run(arguments, console),
        Command::Completions { shell } => console.print(&manual::completions(*shell)),
        Command::Man => console.print(&manual::man_page()),
    }
}
