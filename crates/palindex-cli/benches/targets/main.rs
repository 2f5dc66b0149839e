//! Measures palindex against a rerun of Manacher's algorithm, and against other tools.
//!
//!     cargo bench --bench targets -- --help

mod find;
mod fix;
mod genome;
mod growth;
mod hairpins;
mod inverted;
mod paper;
mod periodic;
mod plot;
mod program;
mod python;
mod rearrange;
mod release;
mod report;
mod timing;
mod unfold;
mod variants;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

/// The lengths that are generated where no file is given.
const GENOME_BASES: usize = 63_000_000;
const BACTERIUM_BASES: usize = 4_600_000;

#[derive(Parser)]
struct Arguments {
    /// A FASTA file, whose first record is used [default: 63 million generated bases]
    genome: Option<PathBuf>,
    /// A FASTA file of one record, for the paper's engine and the other finders [default: 4.6 million generated bases]
    #[arg(long)]
    bacterium: Option<PathBuf>,
    /// A bgzipped VCF file of phased samples on GENOME, for `haplotypes`
    #[arg(long, requires = "genome")]
    cohort: Option<PathBuf>,
    /// Noisy long reads of BACTERIUM as FASTQ, for `unfold`
    #[arg(long, requires = "bacterium")]
    reads: Option<PathBuf>,
    /// Which of READS fold: a line for each, with its number from 1 and its fold or `unsure`
    #[arg(long, requires = "reads")]
    folds: Option<PathBuf>,
    /// Another build of palindex, for the part `release`. Its `find` is also the rerun that hairpins are compared with
    #[arg(long, value_name = "PROGRAM")]
    baseline: Option<PathBuf>,
    /// Draw the growth of the paper's engine in this SVG file
    #[arg(long)]
    plot: Option<PathBuf>,
    /// Run these parts
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
    /// Passed by `cargo bench`, and not by `cargo test --all-targets`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Genome,
    Periodic,
    Rearrange,
    Release,
    Growth,
    Paper,
    Peers,
    Threads,
    Repeats,
    Inverted,
    Unfold,
    Variants,
    Haplotypes,
    Hairpins,
    Fix,
    Python,
}

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn main() -> Outcome<()> {
    let arguments = Arguments::parse();
    if !arguments.bench {
        return Ok(());
    }
    let is_wanted = |part| arguments.only.is_empty() || arguments.only.contains(&part);
    // Cargo runs this in the crate's folder, but a relative path is meant from the caller's.
    let caller = PathBuf::from(std::env::var_os("PWD").unwrap_or_default());
    let resolve = |path: &Option<PathBuf>| path.as_ref().map(|path| caller.join(path));
    println!("SIMD: {}", palindex::simd_backend());
    let mut targets = Vec::new();
    if is_wanted(Part::Genome) {
        targets.extend(genome::run(resolve(&arguments.genome))?);
    }
    if is_wanted(Part::Periodic) {
        targets.push(periodic::run());
    }
    if is_wanted(Part::Rearrange) {
        targets.extend(rearrange::run(resolve(&arguments.genome))?);
    }
    if let Some(baseline) = resolve(&arguments.baseline).filter(|_| is_wanted(Part::Release)) {
        targets.extend(release::run(
            &baseline,
            resolve(&arguments.genome),
            resolve(&arguments.bacterium),
        )?);
    }
    if is_wanted(Part::Growth) {
        growth::run();
    }
    if is_wanted(Part::Paper) {
        targets.push(paper::growth(resolve(&arguments.plot))?);
        targets.extend(paper::bacterium(resolve(&arguments.bacterium))?);
    }
    if is_wanted(Part::Peers) {
        targets.extend(find::peers(resolve(&arguments.bacterium))?);
    }
    if is_wanted(Part::Threads) {
        targets.extend(find::chromosome(resolve(&arguments.genome))?);
    }
    if is_wanted(Part::Repeats) {
        targets.extend(find::repeats()?);
    }
    if is_wanted(Part::Inverted) {
        targets.extend(inverted::run(resolve(&arguments.genome), resolve(&arguments.bacterium))?);
    }
    if is_wanted(Part::Unfold) {
        targets.extend(unfold::simulated(resolve(&arguments.genome))?);
        if let Some((reads, bacterium)) =
            resolve(&arguments.reads).zip(resolve(&arguments.bacterium))
        {
            targets.extend(unfold::real(&reads, &bacterium, resolve(&arguments.folds))?);
        }
    }
    if is_wanted(Part::Variants) {
        targets.push(variants::snps(resolve(&arguments.genome))?);
    }
    if let Some(cohort) = resolve(&arguments.cohort).filter(|_| is_wanted(Part::Haplotypes)) {
        targets.extend(variants::haplotypes(resolve(&arguments.genome), &cohort)?);
    }
    if is_wanted(Part::Hairpins) {
        let (genome, baseline) = (resolve(&arguments.genome), resolve(&arguments.baseline));
        targets.extend(hairpins::edits(genome.clone(), baseline.as_deref())?);
        targets.push(hairpins::long_arm());
        if let Some(cohort) = resolve(&arguments.cohort) {
            targets.extend(hairpins::haplotypes(genome, &cohort, baseline.as_deref())?);
        }
    }
    if is_wanted(Part::Fix) {
        targets.extend(fix::run()?);
        targets.extend(fix::memory(resolve(&arguments.bacterium))?);
    }
    if is_wanted(Part::Python) {
        targets.extend(python::run()?);
    }
    report::print_targets(&targets);
    Ok(())
}
