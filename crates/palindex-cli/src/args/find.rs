use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use palindex_bio::Region;

use super::{InputArguments, PlaceFormat, count, positive};

const EXAMPLES: &str = "\
A hit is two arms that pair, about a gap. Its innermost and outermost pairs match, and it is as long
as --mismatches allows.

Examples:
  palindex find genome.fa.gz --min-arm 12 --max-gap 100 --mismatches 1 --no-nested
  palindex find plasmid.gb --max-gap 20 --circular --plot plasmid.svg
  palindex find plasmid.gb --max-gap 20 -o with-hairpins.gb
  palindex find rna.fa --min-gap 3 --max-gap 12 --wobble --format bed
  palindex find --min-arm 3 --max-gap 1 --string 'a racecar'

Columns: name start end arm gap mismatches left_arm right_arm. Positions are 0-based and half-open.";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct FindArguments {
    /// Sequence files, tables of oligos or text, gzipped or not [default: standard input]
    #[arg(conflicts_with = "string")]
    pub file: Vec<PathBuf>,
    /// The shortest arm
    #[arg(long, value_name = "N", default_value = "10", value_parser = positive)]
    pub min_arm: NonZeroUsize,
    /// The longest gap between the arms
    #[arg(long, value_name = "N", default_value = "0", value_parser = count)]
    pub max_gap: usize,
    /// How many pairs of a hit may fail to match
    #[arg(long, value_name = "N", default_value = "0", value_parser = count)]
    pub mismatches: usize,
    /// Let ambiguity codes other than N pair where their bases could
    #[arg(long)]
    pub iupac: bool,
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
    /// Leave out hits with a shorter gap
    #[arg(long, value_name = "N", default_value = "0", value_parser = count, help_heading = "Filters")]
    pub min_gap: usize,
    /// Leave out hits with longer arms [default: no limit]
    #[arg(long, value_name = "N", value_parser = positive, help_heading = "Filters")]
    pub max_arm: Option<NonZeroUsize>,
    /// Leave out a hit whose two arms lie inside those of another that passes the filters
    #[arg(long, help_heading = "Filters")]
    pub no_nested: bool,
    /// Leave out a hit with an arm that is a tandem repeat with a period of at most P
    #[arg(long, value_name = "P", value_parser = positive, help_heading = "Filters")]
    pub skip_tandem: Option<NonZeroUsize>,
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
    pub format: Option<FindFormat>,
    /// Show arms whole, not only their first 200 symbols
    #[arg(long, help_heading = "Output")]
    pub full_sequence: bool,
    /// Draw an overview as well: where the hits lie, and the longest
    #[arg(long, value_name = "FILE.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum FindFormat {
    Tsv,
    Jsonl,
    Pretty,
    Bed,
    Gff3,
    Genbank,
}

impl FindFormat {
    /// `None` for GenBank, which has no rows.
    pub fn of_rows(self) -> Option<PlaceFormat> {
        match self {
            Self::Tsv => Some(PlaceFormat::Tsv),
            Self::Jsonl => Some(PlaceFormat::Jsonl),
            Self::Pretty => Some(PlaceFormat::Pretty),
            Self::Bed => Some(PlaceFormat::Bed),
            Self::Gff3 => Some(PlaceFormat::Gff3),
            Self::Genbank => None,
        }
    }
}
