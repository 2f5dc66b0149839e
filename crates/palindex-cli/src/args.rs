//! The command line. Doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use palindex_bio::{AlphabetKind, Format};

use crate::region::Region;

const EXAMPLES: &str = "\
Examples:
  palindex longest genome.fa.gz
  palindex longest --fold --string 'A man, a plan, a canal: Panama'
  palindex edit genome.fa edits.txt --out edited.fa

Positions are 0-based and half-open, as in BED.";

const LONGEST_EXAMPLES: &str = "\
Examples:
  palindex longest genome.fa.gz --top 10
  palindex longest genome.fa --region chr20:1,000,001-2,000,000 --format bed
  palindex longest --alphabet dna --string ttGAATTCtt
  palindex longest --lines --fold sentences.txt

Columns: name start end length sequence. Positions are 0-based and half-open.";

const EDIT_EXAMPLES: &str = "\
Script lines, with 0-based positions:
  sub POS TEXT     overwrite as many symbols as TEXT has
  ins POS TEXT     insert before POS, which may be the length
  del POS [COUNT]  delete COUNT symbols, 1 by default
  undo             take back the latest edit not yet taken back
  range FROM TO    answer for FROM..TO alone, and change nothing
TEXT is a bare word or a JSON string. Lines that start with # are skipped.

Examples:
  palindex edit genome.fa edits.txt --record chr20 --out edited.fa
  echo 'sub 4 c' | palindex edit --string racebar
  palindex edit bacterium.fa substitutions.txt --engine amir-boneh
  palindex edit plasmid.fa        (type edits, one to a line)

Columns: step start end length. Row 0 is for the unedited string.";

/// The longest palindrome of a genome or a text, kept up to date edit after edit
#[derive(Debug, Parser)]
#[command(name = "palindex", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print the longest palindrome of each record
    #[command(after_help = LONGEST_EXAMPLES)]
    Longest(LongestArguments),
    /// Apply a script of edits, and print the longest palindrome after each
    #[command(after_help = EDIT_EXAMPLES)]
    Edit(EditArguments),
}

#[derive(Args, Debug)]
pub struct LongestArguments {
    /// FASTA, FASTQ or text, gzipped or not [default: standard input]
    #[arg(conflicts_with = "string")]
    pub file: Option<PathBuf>,
    /// Print the K longest maximal palindromes of each record
    #[arg(long, value_name = "K", default_value = "1", value_parser = positive)]
    pub top: NonZeroUsize,
    /// Search only here: 1-based and inclusive, or NAME alone for a whole record
    #[arg(long, value_name = "NAME:FROM-TO")]
    pub region: Option<Region>,
    /// Ignore case, accents, spaces and punctuation in text
    #[arg(long)]
    pub fold: bool,
    /// How many records to search at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = positive)]
    pub threads: Option<NonZeroUsize>,
    #[command(flatten)]
    pub input: InputArguments,
    /// Make each line a record, named by its number
    #[arg(long, conflicts_with = "input_format", help_heading = "Input")]
    pub lines: bool,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<PlaceFormat>,
    /// Show sequences whole, not only their first 200 symbols
    #[arg(long, help_heading = "Output")]
    pub full_sequence: bool,
}

#[derive(Args, Debug)]
pub struct EditArguments {
    /// FASTA, FASTQ or text, gzipped or not; - is standard input
    #[arg(required_unless_present = "string")]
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
    #[command(flatten)]
    pub input: InputArguments,
    /// Write FILE with the edits made, whole or not at all; it may be FILE itself
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub out: Option<PathBuf>,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<TableFormat>,
    /// Add each palindrome's whole sequence to its row
    #[arg(long, help_heading = "Output")]
    pub full_sequence: bool,
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
pub struct InputArguments {
    /// Take TEXT in the place of FILE
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub string: Option<OsString>,
    /// Which symbols pair [default: dna for FASTA and FASTQ, else text]
    #[arg(long)]
    pub alphabet: Option<AlphabetName>,
    /// Read FILE as this, whatever it looks like
    #[arg(long, value_name = "FORMAT")]
    pub input_format: Option<InputFormat>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum AlphabetName {
    Dna,
    Text,
    Bytes,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum InputFormat {
    Fasta,
    Fastq,
    Plain,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum TableFormat {
    Tsv,
    Jsonl,
    Pretty,
}

/// The formats for rows that are places in a record.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum PlaceFormat {
    Tsv,
    Jsonl,
    Pretty,
    Bed,
    Gff3,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum EngineName {
    /// Fast and small; palindromes of 2,048 symbols or more rest on random fingerprints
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

fn positive(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "it must be a whole number from 1 up")
}

impl From<AlphabetName> for AlphabetKind {
    fn from(name: AlphabetName) -> Self {
        match name {
            AlphabetName::Dna => Self::Dna,
            AlphabetName::Text => Self::Text,
            AlphabetName::Bytes => Self::Bytes,
        }
    }
}

impl From<InputFormat> for Format {
    fn from(format: InputFormat) -> Self {
        match format {
            InputFormat::Fasta => Self::Fasta,
            InputFormat::Fastq => Self::Fastq,
            InputFormat::Plain => Self::Plain,
        }
    }
}
