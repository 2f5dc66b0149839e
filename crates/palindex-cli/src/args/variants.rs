use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use palindex_bio::Region;

use super::{HitArguments, PairingArguments, TableFormat, count, positive};

const VARIANTS_EXAMPLES: &str = "\
Each ALT allele is applied alone. lost_arm is the longest arm among the hits that it removes, and
gained_arm among those that it adds; `palindex find --help` says what a hit is.

Examples:
  palindex variants genome.fa calls.vcf.gz
  palindex variants genome.fa calls.bcf --min-arm 10 --max-gap 20 --format vcf > annotated.vcf

Columns: chrom pos ref alt lost_arm gained_arm effect lost_start lost_end gained_start gained_end.
pos counts from 1, as in VCF. The last four are 0-based and half-open.";

const HAPLOTYPES_EXAMPLES: &str = "\
Examples:
  palindex haplotypes genome.fa cohort.vcf.gz
  palindex haplotypes genome.fa cohort.vcf.gz --changes --max-gap 50
  palindex haplotypes genome.fa cohort.bcf --sample NA12878 --region chr20:1-50,000 --out two.fa

Columns: name sample haplotype applied skipped start end length ref_start ref_end.
start and end count along the haplotype, from the region's start; ref_start and ref_end along the
reference. All are 0-based and half-open.
With --changes: name sample haplotype change start end arm gap mismatches ref_start ref_end, where
start and end are on the reference for a lost hit.";

#[derive(Args, Debug)]
pub struct VcfArguments {
    /// A sequence file, gzipped or not
    pub reference: PathBuf,
    /// VCF or BCF, compressed or not; - is standard input
    pub vcf: PathBuf,
    /// Count a record whose REF differs from the reference, and go on
    #[arg(long)]
    pub skip_mismatched: bool,
    /// How many threads search [default: one for each core]
    #[arg(long, value_name = "N", value_parser = positive)]
    pub threads: Option<NonZeroUsize>,
}

#[derive(Args, Debug)]
#[command(after_help = VARIANTS_EXAMPLES, allow_negative_numbers = true)]
pub struct VariantsArguments {
    /// The shortest arm
    #[arg(long, value_name = "N", default_value = "4", value_parser = positive)]
    pub min_arm: NonZeroUsize,
    /// The longest gap between the arms
    #[arg(long, value_name = "N", default_value = "0", value_parser = count)]
    pub max_gap: usize,
    /// How many pairs of a hit may fail to match
    #[arg(long, value_name = "N", default_value = "0", value_parser = count)]
    pub mismatches: usize,
    #[command(flatten)]
    pub pairing: PairingArguments,
    /// Join each contig's end to its start
    #[arg(long)]
    pub circular: bool,
    #[command(flatten)]
    pub input: VcfArguments,
    /// Print the alleles that have no effect too
    #[arg(long, help_heading = "Output")]
    pub all: bool,
    /// Write the rows here, in the format that the name's extension says
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub out: Option<PathBuf>,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<VariantFormat>,
    /// Show alleles whole, not only their first 200 bases
    #[arg(long, help_heading = "Output")]
    pub full_sequence: bool,
}

#[derive(Args, Debug)]
#[command(after_help = HAPLOTYPES_EXAMPLES, allow_negative_numbers = true)]
pub struct HaplotypesArguments {
    /// Take only this sample; may be given several times [default: all]
    #[arg(long, value_name = "NAME")]
    pub sample: Vec<String>,
    /// Take only this part: 1-based and inclusive, or NAME alone for a whole contig
    #[arg(long, value_name = "NAME:FROM-TO")]
    pub region: Option<Region>,
    #[command(flatten)]
    pub input: VcfArguments,
    /// Print the hits that each haplotype has lost and gained, not its longest palindrome
    #[arg(long, help_heading = "Hairpins")]
    pub changes: bool,
    #[command(flatten)]
    pub hits: HitArguments,
    /// Write the haplotypes' sequences, whole or not at all
    #[arg(short, long, value_name = "FASTA", help_heading = "Output")]
    pub out: Option<PathBuf>,
    /// Take the contigs that have no variant too
    #[arg(long, help_heading = "Output")]
    pub all_contigs: bool,
    /// [default: pretty on a terminal, else tsv]
    #[arg(long, help_heading = "Output")]
    pub format: Option<TableFormat>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum VariantFormat {
    Tsv,
    Jsonl,
    Pretty,
    Vcf,
}
