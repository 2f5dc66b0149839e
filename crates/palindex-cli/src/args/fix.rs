use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::PathBuf;

use clap::Args;
use palindex::Dna;
use palindex_bio::{Gene, GeneticCode, Repair};

use super::{ColumnArguments, TableFormat, count, positive};

const EXAMPLES: &str = "\
Inside a coding range, changes keep the protein and the first codon. A GenBank file's CDS features
are coding ranges, as is any feature with a /translation. Other features change only where they
must, and are then named. Ranges are 1-based and inclusive; on a circle, FROM may exceed TO.

Examples:
  palindex fix gene.fa --cds all --out fixed.fa
  palindex fix plasmid.gb --lock 1-120 --avoid GAATTC --avoid BsaI --out fixed.gb

Columns: name position from to feature effect. The position is 0-based. If some hits cannot be
removed, the best sequence is written, they are listed on standard error, and the exit code is 3.";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct FixArguments {
    /// A sequence file or bare bases, gzipped or not [default: standard input]
    #[arg(conflicts_with = "string")]
    pub file: Option<PathBuf>,
    /// Take BASES in the place of FILE
    #[arg(long, value_name = "BASES")]
    pub string: Option<OsString>,
    #[command(flatten)]
    pub columns: ColumnArguments,
    /// Fix only this record [default: each of them]
    #[arg(long, value_name = "NAME")]
    pub record: Option<String>,
    /// The shortest arm that is removed
    #[arg(long, value_name = "N", default_value = "20", value_parser = positive)]
    pub min_arm: NonZeroUsize,
    /// The longest gap between the arms
    #[arg(long, value_name = "N", default_value = "160", value_parser = count)]
    pub max_gap: usize,
    /// How many pairs of a hit may fail to match
    #[arg(long, value_name = "N", default_value = "0", value_parser = count)]
    pub mismatches: usize,
    /// Join the end to the start, as for a GenBank record that is marked circular
    #[arg(long)]
    pub circular: bool,
    /// A coding range; :- is the reverse strand. May be given several times
    #[arg(long, value_name = "all|FROM-TO[:-]", value_parser = coding_range, help_heading = "What must stay")]
    pub cds: Vec<Gene>,
    /// NCBI's number of the genetic code, for ranges that name none of their own
    #[arg(long, value_name = "N", default_value = "1", value_parser = table, help_heading = "What must stay")]
    pub table: GeneticCode,
    /// A range that never changes. May be given several times
    #[arg(long, value_name = "FROM-TO", value_parser = range, help_heading = "What must stay")]
    pub lock: Vec<Range<usize>>,
    /// Lock every base of a feature that is not coding, such as a promoter
    #[arg(long, help_heading = "What must stay")]
    pub lock_features: bool,
    /// A motif in IUPAC codes, or an enzyme such as BsaI, that no change may create on either strand. May be given several times
    #[arg(long, value_name = "MOTIF", value_parser = motif, help_heading = "What must stay")]
    pub avoid: Vec<String>,
    /// Write FILE with the substitutions made, whole or not at all; it may be FILE itself
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub out: PathBuf,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<TableFormat>,
}

fn coding_range(text: &str) -> Result<Gene, &'static str> {
    let (span, strand) = text.split_once(':').unwrap_or((text, "+"));
    if !["+", "-"].contains(&strand) {
        return Err("write it as all, FROM-TO or FROM-TO:-");
    }
    let range = (!span.eq_ignore_ascii_case("all")).then(|| range(span)).transpose()?;
    Ok(Gene::new(range, strand == "-"))
}

fn range(text: &str) -> Result<Range<usize>, &'static str> {
    let number = |digits: &str| digits.replace(',', "").parse::<usize>().ok();
    let ends = text.split_once('-').or_else(|| text.split_once(".."));
    match ends.and_then(|(from, to)| number(from).zip(number(to))) {
        None => Err("write a range as FROM-TO"),
        Some((0, _) | (_, 0)) => Err("ranges count from 1"),
        Some((from, to)) => Ok(from - 1..to),
    }
}

fn table(text: &str) -> Result<GeneticCode, &'static str> {
    text.parse()
        .ok()
        .and_then(GeneticCode::numbered)
        .ok_or("NCBI's tables are 1 to 6, 9 to 16 and 21 to 33")
}

fn motif(text: &str) -> Result<String, &'static str> {
    let is_codes = !text.is_empty()
        && text.bytes().all(|code| code.is_ascii_alphabetic() && Dna::accepts(code));
    (is_codes || Repair::enzyme_site(text).is_some()).then(|| text.to_owned()).ok_or(
        "it must be IUPAC nucleotide codes, such as GAATTC, or a common enzyme, such as EcoRI",
    )
}
