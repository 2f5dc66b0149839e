//! Measures the index against a rerun of Manacher's algorithm, on one thread.
//!
//!     cargo bench --bench targets -- [GENOME.fa] [--only genome|periodic|growth]

mod genome;
mod growth;
mod periodic;
mod program;
mod report;
mod timing;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Parser)]
struct Arguments {
    /// A FASTA file, whose first record is used [default: 63 million generated bases]
    genome: Option<PathBuf>,
    /// Run one part
    #[arg(long)]
    only: Option<Part>,
    /// Passed by `cargo bench`, and not by `cargo test --all-targets`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Genome,
    Periodic,
    Growth,
}

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn main() -> Outcome<()> {
    let arguments = Arguments::parse();
    if !arguments.bench {
        return Ok(());
    }
    let is_wanted = |part| arguments.only.is_none_or(|only| only == part);
    // Cargo runs this in the crate's folder, but a relative path is meant from the caller's.
    let caller = PathBuf::from(std::env::var_os("PWD").unwrap_or_default());
    println!("SIMD: {}", palindex::simd_backend());
    let mut targets = Vec::new();
    if is_wanted(Part::Genome) {
        targets.extend(genome::run(arguments.genome.as_ref().map(|path| caller.join(path)))?);
    }
    if is_wanted(Part::Periodic) {
        targets.push(periodic::run());
    }
    if is_wanted(Part::Growth) {
        growth::run();
    }
    report::print_targets(&targets);
    Ok(())
}
