//! One module for each command.

mod annotate;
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
use crate::files::RowsFile;

pub fn run(command: &mut Command, console: &Console) -> Result<(), Failure> {
    let rows_file = match command {
        Command::Longest(it) => {
            RowsFile::open(it.out.as_deref(), &it.file, &mut it.format, console)?
        }
        Command::Find(it) => RowsFile::open(it.out.as_deref(), &it.file, &mut it.format, console)?,
        Command::Repeats(it) => {
            RowsFile::open(it.out.as_deref(), &it.file, &mut it.format, console)?
        }
        Command::Variants(it) => {
            let inputs = [it.input.reference.clone(), it.input.vcf.clone()];
            RowsFile::open(it.out.as_deref(), &inputs, &mut it.format, console)?
        }
        _ => None,
    };
    dispatch(command, console)?;
    rows_file.map_or(Ok(()), |file| file.finish(console))
}

fn dispatch(command: &Command, console: &Console) -> Result<(), Failure> {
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
