//! The command line. Doc comments here are the text of `--help`.

mod edit;
mod find;
mod fix;
mod hits;
mod longest;
mod repeats;
mod unfold;
mod variants;

use std::ffi::OsString;
use std::num::NonZeroUsize;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use palindex_bio::{AlphabetKind, Format, ReaderBuilder};

pub use edit::{EditArguments, EngineName, LcpName};
pub use find::{FindArguments, FindFormat};
pub use fix::FixArguments;
use hits::{HitArguments, PairingArguments};
pub use longest::LongestArguments;
pub use repeats::{RepeatFormat, RepeatsArguments};
pub use unfold::{KeepName, UnfoldArguments};
pub use variants::{HaplotypesArguments, VariantFormat, VariantsArguments, VcfArguments};

const EXAMPLES: &str = "\
Examples:
  palindex longest genome.fa.gz
  palindex longest --fold --string 'A man, a plan, a canal: Panama'
  palindex edit genome.fa edits.txt --out edited.fa
  palindex find genome.fa --min-arm 12 --max-gap 100 --mismatches 1
  palindex repeats genome.fa --max-gap any --min-arm 1000
  palindex unfold reads.fastq.gz --out unfolded.fastq.gz
  palindex variants genome.fa calls.vcf.gz
  palindex fix gene.fa --cds all --out fixed.fa

Positions are 0-based and half-open, as in BED.
Exit codes: 0 success, 1 bad input or a failed read or write, 2 a wrong call, 3 a fix left some hits.";

/// Palindromes and hairpins of a genome or a text, kept up to date edit after edit
#[derive(Debug, Parser)]
#[command(name = "palindex", bin_name = "palindex", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

impl Arguments {
    /// Values such as `dna` and `tsv` are taken in any letter case.
    pub fn read(arguments: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        let in_any_case = |command: clap::Command| {
            command.mut_args(|argument| {
                let takes_values = argument.get_action().takes_values();
                argument.ignore_case(takes_values)
            })
        };
        Self::from_arg_matches(
            &Self::command().mut_subcommands(in_any_case).try_get_matches_from(arguments)?,
        )
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print the longest palindrome of each record
    Longest(LongestArguments),
    /// Apply a script of edits, and print the longest palindrome or hairpin after each
    Edit(EditArguments),
    /// Print every palindrome and hairpin
    Find(FindArguments),
    /// Print the inverted repeats of DNA, with bulges and any gap
    Repeats(RepeatsArguments),
    /// Find long reads that fold back on themselves, and cut them there
    Unfold(UnfoldArguments),
    /// Print the palindromes and hairpins that each allele of a VCF file removes and adds
    Variants(VariantsArguments),
    /// Print the longest palindrome of each haplotype in a VCF file, or the hairpins that it gains and loses
    Haplotypes(HaplotypesArguments),
    /// Remove the hairpins of a gene or a plasmid, without changing its proteins
    Fix(FixArguments),
    /// Print a script that completes commands and flags in a shell
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

impl Command {
    pub fn writes_file(&self) -> bool {
        match self {
            Self::Edit(EditArguments { out, .. })
            | Self::Haplotypes(HaplotypesArguments { out, .. })
            | Self::Repeats(RepeatsArguments { plot: out, .. })
            | Self::Find(FindArguments { plot: out, .. }) => out.is_some(),
            Self::Unfold(UnfoldArguments { out, plot, .. }) => out.is_some() || plot.is_some(),
            Self::Fix(_) => true,
            Self::Longest(_) | Self::Variants(_) | Self::Completions { .. } | Self::Man => false,
        }
    }
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
pub struct InputArguments {
    /// Take TEXT in the place of FILE
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub string: Option<OsString>,
    /// Which symbols pair; rna is dna [default: dna for sequence files, else text]
    #[arg(long)]
    pub alphabet: Option<AlphabetName>,
    /// Short for --alphabet dna
    #[arg(short, long, conflicts_with = "alphabet")]
    pub dna: bool,
    /// Read FILE as this, whatever it looks like
    #[arg(long, value_name = "FORMAT")]
    pub input_format: Option<InputFormat>,
    #[command(flatten)]
    pub columns: ColumnArguments,
}

impl InputArguments {
    pub fn alphabet(&self) -> Option<AlphabetKind> {
        self.alphabet.map(AlphabetKind::from).or(self.dna.then_some(AlphabetKind::Dna))
    }
}

#[derive(Args, Debug, Default)]
pub struct ColumnArguments {
    /// In a table of oligos, the column of the names: its title, or its number from 1
    #[arg(long, value_name = "COLUMN", help_heading = "Input")]
    name_column: Option<String>,
    /// In a table of oligos, the column of the bases: its title, or its number from 1
    #[arg(long, value_name = "COLUMN", help_heading = "Input")]
    sequence_column: Option<String>,
}

impl ColumnArguments {
    pub fn add_to(&self, builder: ReaderBuilder) -> ReaderBuilder {
        builder.name_column(self.name_column.clone()).sequence_column(self.sequence_column.clone())
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum AlphabetName {
    #[value(alias = "rna")]
    Dna,
    Text,
    Bytes,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum InputFormat {
    Fasta,
    Fastq,
    Genbank,
    Embl,
    Snapgene,
    #[value(name = "2bit")]
    TwoBit,
    #[value(alias = "csv", alias = "tsv")]
    Table,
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

/// As many threads as were asked for, or one for each core.
pub fn threads(asked: Option<NonZeroUsize>) -> usize {
    asked.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
}

fn positive(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "it must be a whole number from 1 up")
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.parse().map_err(|_| "it must be a whole number from 0 up")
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
            InputFormat::Genbank => Self::GenBank,
            InputFormat::Embl => Self::Embl,
            InputFormat::Snapgene => Self::SnapGene,
            InputFormat::TwoBit => Self::TwoBit,
            InputFormat::Table => Self::Table,
            InputFormat::Plain => Self::Plain,
        }
    }
}
