use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use palindex_bio::Region;

use super::{ColumnArguments, count, positive};

const EXAMPLES: &str = "\
A repeat aligns a left arm with the reverse complement of a right arm, with mismatches and bulges.
The best one claims every pair of a base of its left arm with one of its right; then comes the best
that uses no claimed pair, and so on. One arm may have several partners, and repeats may nest.

Examples:
  palindex repeats genome.fa.gz --skip-tandem 6 --format bed
  palindex repeats plasmid.gb --max-gap any --circular --plot plasmid.svg
  palindex repeats genome.fa --exact-span 0 --max-gap 500000 --min-arm 1000 --format paf
  palindex repeats rna.fa --wobble

Columns: name start end left_end right_start score identity matches mismatches bulges cigar
left_length right_length gap. The arms are start..left_end and right_start..end, 0-based.";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct RepeatsArguments {
    /// Sequence files or bare bases, gzipped or not [default: standard input]
    #[arg(conflicts_with = "string")]
    pub file: Vec<PathBuf>,
    /// Take BASES in the place of FILE
    #[arg(long, value_name = "BASES")]
    pub string: Option<OsString>,
    #[command(flatten)]
    pub columns: ColumnArguments,
    /// The least score of a repeat
    #[arg(long, value_name = "N", default_value = "50", value_parser = positive)]
    pub min_score: NonZeroUsize,
    /// The longest gap between the arms
    #[arg(long, value_name = "N|any", default_value = "2000", value_parser = gap)]
    pub max_gap: usize,
    /// What a match adds, and what a mismatch and an unpaired base cost
    #[arg(long, value_name = "MATCH,MISMATCH,BULGE", default_value = "3,4,12", value_parser = scores)]
    pub scores: [u32; 3],
    /// Let G pair with T or U
    #[arg(long)]
    pub wobble: bool,
    /// Join each record's end to its start
    #[arg(long, conflicts_with = "region")]
    pub circular: bool,
    /// Search only here: 1-based and inclusive, or NAME alone for a whole record
    #[arg(long, value_name = "NAME:FROM-TO")]
    pub region: Option<Region>,
    /// How many threads search [default: one for each core]
    #[arg(long, value_name = "N", value_parser = positive)]
    pub threads: Option<NonZeroUsize>,
    /// Miss nothing that spans up to N bases; time grows with N, and 0 leaves it all to seeds
    #[arg(long, value_name = "N", default_value = "2000", value_parser = count, help_heading = "Sensitivity")]
    pub exact_span: usize,
    /// Find a wider repeat if it has N matches in a row
    #[arg(long, value_name = "N", default_value = "24", value_parser = seed, help_heading = "Sensitivity")]
    pub seed: usize,
    /// A seed with more copies than this within --max-gap may be passed over
    #[arg(long, value_name = "N", default_value = "5", value_parser = positive, help_heading = "Sensitivity")]
    pub max_copies: NonZeroUsize,
    /// Start nothing in lower-case bases, but follow a repeat through them
    #[arg(long, help_heading = "Sensitivity")]
    pub skip_masked: bool,
    /// Leave out repeats whose shorter arm has fewer bases
    #[arg(long, value_name = "N", value_parser = count, help_heading = "Filters")]
    pub min_arm: Option<usize>,
    /// Leave out repeats in which fewer of the steps are matches
    #[arg(long, value_name = "PERCENT", value_parser = percent, help_heading = "Filters")]
    pub min_identity: Option<f64>,
    /// Leave out a repeat with an arm that is a tandem repeat with a period of at most P
    #[arg(long, value_name = "P", value_parser = positive, help_heading = "Filters")]
    pub skip_tandem: Option<NonZeroUsize>,
    /// Write the rows here, in the format that the name's extension says
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub out: Option<PathBuf>,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<RepeatFormat>,
    /// Draw alignments whole, not only their first 200 steps
    #[arg(long, help_heading = "Output")]
    pub full_sequence: bool,
    /// Draw an overview as well, with an arc from arm to arm
    #[arg(long, value_name = "FILE.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum RepeatFormat {
    Tsv,
    Jsonl,
    Pretty,
    Bed,
    Gff3,
    Paf,
    Genbank,
}

fn gap(text: &str) -> Result<usize, &'static str> {
    if text.eq_ignore_ascii_case("any") {
        return Ok(usize::MAX);
    }
    text.parse().map_err(|_| "it must be a whole number from 0 up, or any")
}

/// einverted writes the mismatch with a minus, so that is taken too.
fn scores(text: &str) -> Result<[u32; 3], &'static str> {
    let number = |(index, text): (usize, &str)| {
        text.trim().strip_prefix('-').filter(|_| index > 0).unwrap_or(text.trim()).parse().ok()
    };
    let numbers: Option<Vec<u32>> = text.split(',').enumerate().map(number).collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or("write three whole numbers, such as 3,4,12")
}

fn seed(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&seed| seed >= 8).ok_or("it must be a whole number from 8 up")
}

fn percent(text: &str) -> Result<f64, &'static str> {
    match text.strip_suffix('%').unwrap_or(text).parse() {
        Ok(fraction) if 0.0 < fraction && fraction < 1.0 => {
            Err("it is in percent, so write 90 for 0.9")
        }
        Ok(percent @ 0.0..=100.0) => Ok(percent),
        _ => Err("it must be a number from 0 to 100"),
    }
}
