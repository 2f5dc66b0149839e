use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::{HitArguments, InputArguments, TableFormat, positive};

const EXAMPLES: &str = "\
Script lines, with 0-based positions:
  sub POS TEXT            overwrite as many symbols as TEXT has
  ins POS TEXT            insert before POS, which may be the length
  del POS [COUNT]         delete COUNT symbols, 1 by default
  inv FROM TO             turn FROM..TO round: in DNA, its reverse complement
  move FROM TO POS        cut it out, and put it before what was at POS
  copy FROM TO POS [inv]  insert a copy before POS, turned round with inv
  undo                    take back the latest edit not yet taken back
  range FROM TO           answer for FROM..TO alone, and change nothing
  prefix FROM TO          the same, for palindromes that start at FROM
  suffix FROM TO          the same, for palindromes that end at TO
TEXT is a bare word or a JSON string. Lines that start with # are skipped.

Examples:
  palindex edit genome.fa edits.txt --record chr20 --out edited.fa
  echo 'sub 4 c' | palindex edit --string racebar
  palindex edit gene.fa edits.txt --min-arm 12 --max-gap 100 --mismatches 1
  palindex edit bacterium.fa substitutions.txt --engine amir-boneh
  palindex edit plasmid.fa        # then type edits, one to a line

Columns: step start end length. Row 0 is for the unedited string.
With a flag for hairpins, a row shows the hit of `find` with the longest arm. The columns
arm gap mismatches hits follow, where hits counts all the hits. The lines are then
sub, ins, del, undo and range.";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct EditArguments {
    /// A sequence file or text, gzipped or not; - is standard input
    pub file: Option<PathBuf>,
    /// The script [default: standard input]
    #[arg(conflicts_with = "string")]
    pub edits: Option<PathBuf>,
    /// The record to edit, if FILE has several
    #[arg(long, value_name = "NAME")]
    pub record: Option<String>,
    /// The algorithm; both give the same rows
    #[arg(long, default_value = "tree")]
    pub engine: EngineName,
    /// How --engine amir-boneh compares stretches of text [default: deterministic]
    #[arg(long)]
    pub lcp: Option<LcpName>,
    /// Never trust a fingerprint; slower only inside palindromes of 2,048 symbols or more
    #[arg(long)]
    pub certain: bool,
    #[command(flatten)]
    pub hits: HitArguments,
    /// Join the record's end to its start
    #[arg(long, help_heading = "Hairpins")]
    pub circular: bool,
    /// How many threads make the first search [default: one for each core]
    #[arg(long, value_name = "N", value_parser = positive, help_heading = "Hairpins")]
    pub threads: Option<NonZeroUsize>,
    #[command(flatten)]
    pub input: InputArguments,
    /// Write FILE with the edits made, whole or not at all; it may be FILE itself
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub out: Option<PathBuf>,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<TableFormat>,
    /// Add each palindrome's whole sequence to its row, or each hit's arms
    #[arg(long, help_heading = "Output")]
    pub full_sequence: bool,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum EngineName {
    /// Fast and small; palindromes of 2,048 symbols or more rest on random fingerprints, unless --certain
    Tree,
    /// The paper's algorithm: substitutions only, on up to 16,777,216 symbols
    AmirBoneh,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum LcpName {
    /// No chance of error
    Deterministic,
    /// Random fingerprints; faster and smaller
    KarpRabin,
}
