use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use palindex_bio::Region;

use super::{InputArguments, PlaceFormat, positive};

const EXAMPLES: &str = "\
Examples:
  palindex longest genome.fa.gz --top 10 --skip-tandem 6
  palindex longest genome.fa --region chr20:1,000,001-2,000,000 --format bed
  palindex longest --alphabet dna --string ttGAATTCtt
  palindex longest --lines --fold sentences.txt

Columns: name start end length sequence. Positions are 0-based and half-open.";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct LongestArguments {
    /// Sequence files, tables of oligos or text, gzipped or not [default: standard input]
    #[arg(conflicts_with = "string")]
    pub file: Vec<PathBuf>,
    /// Print the K longest maximal palindromes of each record
    #[arg(long, value_name = "K", default_value = "1", value_parser = positive)]
    pub top: NonZeroUsize,
    /// With --top, leave out a palindrome that lies inside a longer one
    #[arg(long)]
    pub no_nested: bool,
    /// Leave out a palindrome whose arm is a tandem repeat with a period of at most P
    #[arg(long, value_name = "P", value_parser = positive)]
    pub skip_tandem: Option<NonZeroUsize>,
    /// Search only here: 1-based and inclusive, or NAME alone for a whole record
    #[arg(long, value_name = "NAME:FROM-TO")]
    pub region: Option<Region>,
    /// Ignore case, accents, spaces and punctuation in text
    #[arg(long)]
    pub fold: bool,
    /// How many threads search [default: one for each core]
    #[arg(long, value_name = "N", value_parser = positive)]
    pub threads: Option<NonZeroUsize>,
    #[command(flatten)]
    pub input: InputArguments,
    /// Make each line a record, named by its number
    #[arg(long, conflicts_with = "input_format", help_heading = "Input")]
    pub lines: bool,
    /// Write the rows here, in the format that the name's extension says
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub out: Option<PathBuf>,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<PlaceFormat>,
    /// Show sequences whole, not only their first 200 symbols
    #[arg(long, help_heading = "Output")]
    pub full_sequence: bool,
}
