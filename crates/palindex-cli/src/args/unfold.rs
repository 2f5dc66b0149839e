use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::positive;

const EXAMPLES: &str = "\
A fold-back is a read that turns and goes back along its own other strand, as after a missed adapter
or whole-genome amplification. No reference is needed.

Examples:
  palindex unfold reads.fastq.gz --plot folds.svg
  palindex unfold reads.fastq.gz --out unfolded.fastq.gz > folds.tsv
  cat reads.fastq.gz | palindex unfold --keep longest --out unfolded.fastq

Columns: name length fold arm gap identity, with a row for each fold. fold is 0-based.";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct UnfoldArguments {
    /// FASTA or FASTQ, gzipped or not [default: standard input]
    pub file: Vec<PathBuf>,
    /// The shortest arm of a fold
    #[arg(long, value_name = "N", default_value = "500", value_parser = arm)]
    pub min_arm: usize,
    /// How many threads search [default: one for each core]
    #[arg(long, value_name = "N", value_parser = positive)]
    pub threads: Option<NonZeroUsize>,
    /// Write every read here, cut at its folds
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub out: Option<PathBuf>,
    /// Which pieces of a folded read --out keeps
    #[arg(long, default_value = "all", requires = "out", help_heading = "Output")]
    pub keep: KeepName,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<super::TableFormat>,
    /// Draw where in their reads the folds lie
    #[arg(long, value_name = "FILE.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum KeepName {
    All,
    Longest,
}

fn arm(text: &str) -> Result<usize, &'static str> {
    let cause = "it must be a whole number from 20 up, since shorter arms are common by chance";
    text.parse().ok().filter(|&arm| arm >= 20).ok_or(cause)
}
