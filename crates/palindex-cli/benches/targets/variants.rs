//! `variants` and `haplotypes` as whole processes, on one thread.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use palindex_testkit::{Pairing, Rng};

use crate::program::{self, Program};
use crate::report::{self, Bound, Target};
use crate::{GENOME_BASES, Outcome, timing};

const SNPS: usize = 1_000_000;
const RUNS: usize = 5;

/// Haplotypes that bcftools makes, from which its time for all is scaled.
const SAMPLED: usize = 6;

fn command(name: &str, program: &Program, vcf: &Path) -> Command {
    let mut command = program::palindex(name);
    command.arg(&program.genome).arg(vcf).args(["--threads", "1"]);
    command
}

pub fn snps(genome: Option<PathBuf>) -> Outcome<Target> {
    let (program, mut rng) = (Program::new(genome, GENOME_BASES)?, Rng::with_seed(5));
    let (bases, vcf, rows) = (&program.bases, program.scratch("snps.vcf"), program.scratch("rows"));
    let is_base = |position: &usize| b"ACGT".contains(&bases[*position].to_ascii_uppercase());
    let mut positions: Vec<_> =
        std::iter::repeat_with(|| rng.usize(..bases.len())).filter(is_base).take(SNPS).collect();
    let (rerun, _) = timing::manacher(bases, Pairing::Complement);
    report::print_header(
        "A million SNPs",
        &["order", "variants, s", "Manacher, s", "ratio", "rows", "bytes a base"],
    );
    let mut worst = 0f64;
    for order in ["shuffled", "sorted"] {
        let mut file = BufWriter::new(File::create(&vcf)?);
        writeln!(file, "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO")?;
        for &position in &positions {
            let old = char::from(bases[position].to_ascii_uppercase());
            let new = "ACGT".chars().filter(|&new| new != old).nth(rng.usize(..3)).unwrap();
            writeln!(file, "{}\t{}\t.\t{old}\t{new}\t.\tPASS\t.", program.record, position + 1)?;
        }
        file.flush()?;
        let seconds = program::median_run(&mut command("variants", &program, &vcf), &rows, RUNS)?;
        let peak = program::peak_while_printing(command("variants", &program, &vcf))?;
        let per_base = peak.map(|bytes| format!("{:.2}", bytes as f64 / bases.len() as f64));
        let count = fs::read_to_string(&rows)?.lines().count() - 1;
        let cells = [seconds, rerun, seconds / rerun].map(|figure| format!("{figure:.2}"));
        report::print_row(order, cells.into_iter().chain([count.to_string()]).chain(per_base));
        worst = worst.max(seconds / rerun);
        positions.sort_unstable();
    }
    let work = "`variants` on a million SNPs, against one Manacher run".into();
    Ok(Target { work, bound: Bound::AtMost(10.0, "times"), measured: worst })
}

pub fn haplotypes(genome: Option<PathBuf>, cohort: &Path) -> Outcome<Option<Target>> {
    if !program::is_installed(&Command::new("bcftools")) {
        println!("\nHaplotypes: bcftools is not installed");
        return Ok(None);
    }
    let program = Program::new(genome, GENOME_BASES)?;
    let (vcf, out) = (program.scratch("cohort.vcf.gz"), program.scratch("out"));
    fs::copy(cohort, &vcf)?;
    program::time_process(Command::new("bcftools").arg("index").arg(&vcf))?;
    let ours = program::median_run(&mut command("haplotypes", &program, &vcf), &out, RUNS)?;
    let rows = fs::read_to_string(&out)?;
    let rows: Vec<Vec<_>> = rows.lines().skip(1).map(|row| row.split('\t').collect()).collect();

    let (mut consensus, mut rerun, mut sampled) = (0.0, 0.0, 0.0);
    for row in rows.iter().step_by(rows.len() / SAMPLED + 1) {
        let mut bcftools = Command::new("bcftools");
        bcftools
            .args(["consensus", "-s", row[1], "-H", row[2], "-f"])
            .arg(&program.genome)
            .arg(&vcf);
        consensus += program::time_process(bcftools.stdout(File::create(&out)?))?;
        let (seconds, longest) =
            timing::manacher(&Program::new(Some(out.clone()), 0)?.bases, Pairing::Complement);
        assert_eq!(longest.unwrap_or_default(), row[5].parse()?..row[6].parse()?, "{row:?}");
        (rerun, sampled) = (rerun + seconds, sampled + 1.0);
    }
    let theirs = (consensus + rerun) / sampled * rows.len() as f64;
    report::print_header(
        "Haplotypes",
        &["haplotypes", "palindex, s", "bcftools, s each", "Manacher, s each", "both for all, s"],
    );
    let cells = [ours, consensus / sampled, rerun / sampled].map(|seconds| format!("{seconds:.2}"));
    report::print_row(&rows.len().to_string(), cells.into_iter().chain([format!("{theirs:.0}")]));
    let work = "`haplotypes` against `bcftools consensus` and Manacher".into();
    Ok(Some(Target { work, bound: Bound::TimesFaster(100.0), measured: theirs / ours }))
}
