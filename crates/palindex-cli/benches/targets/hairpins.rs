//! Hairpins under edits: `edit` with the flags of `find`, a long arm, and `haplotypes --changes`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use palindex::{Dna, Hairpins, Index, Search, Sequence, Tracker};
use palindex_testkit::{Pairing, Rng, strings};

use crate::program::{self, Program};
use crate::report::{self, Bound, Target};
use crate::timing::{self, Kind};
use crate::{GENOME_BASES, Outcome, genome};

const OPTIONS: [&str; 6] = ["--min-arm", "12", "--max-gap", "100", "--mismatches", "1"];
const EDITS: usize = 1_000_000;
const ARM: usize = 5000;

/// Haplotypes that bcftools makes, from which its time for all is scaled.
const SAMPLED: usize = 6;

/// `find` of the program at `baseline`, or else of this one.
fn find(baseline: Option<&Path>, file: &Path, options: &[&str]) -> Command {
    let mut command = Command::new(baseline.unwrap_or(env!("CARGO_BIN_EXE_palindex").as_ref()));
    command.arg("find").arg(file).args(["--threads", "1"]).args(options);
    command
}

fn rows_of(file: &Path) -> Outcome<usize> {
    Ok(fs::read_to_string(file)?.lines().count() - 1)
}

pub fn edits(genome: Option<PathBuf>, baseline: Option<&Path>) -> Outcome<Vec<Target>> {
    let program = Program::new(genome, GENOME_BASES)?;
    let (rows, edited) = (program.scratch("rows"), program.scratch("edited.fa"));
    let options = [&OPTIONS[..], &["--threads", "1"]].concat();
    report::print_header(
        "Hairpins under scattered edits",
        &["kind", "µs an edit", "find, s", "ratio"],
    );
    let (mut worst, mut peak) = (f64::MAX, None);
    for kind in Kind::ALL {
        let script = program.write_script(&genome::scatter(kind, EDITS, program.bases.len()))?;
        let each = program.time(&script, &options)?.0 / EDITS as f64;
        let rerun = program::median_run(&mut find(baseline, &program.genome, &OPTIONS), &rows, 5)?;
        peak = peak.max(program.peak_memory(&script, EDITS, &options)?);
        report::print_row(
            kind.name(),
            [report::micros(each), format!("{rerun:.2}"), report::times(rerun / each)],
        );
        worst = worst.min(rerun / each);

        let answers =
            program.command(&options).arg(&script).arg("--out").arg(&edited).output()?.stdout;
        let count = String::from_utf8(answers)?
            .trim_end()
            .rsplit('\t')
            .next()
            .map(str::parse)
            .transpose()?;
        program::median_run(&mut find(baseline, &edited, &OPTIONS), &rows, 1)?;
        assert_eq!(count, Some(rows_of(&rows)?), "the last count differs from that of `find`");
    }
    let work = "scattered edits with hairpins, against `find`".into();
    let memory = peak.map(|bytes| Target {
        work: "their peak memory".into(),
        bound: Bound::AtMost(3.0, "bytes a base"),
        measured: bytes as f64 / program.bases.len() as f64,
    });
    Ok([Target { work, bound: Bound::TimesFaster(25_000.0), measured: worst }]
        .into_iter()
        .chain(memory)
        .collect())
}

/// Breaks and restores one pair of a long arm.
pub fn long_arm() -> Target {
    report::print_header("An edit inside an arm of 5,000: µs", &["bases", "Hairpins", "Tracker"]);
    let search = Search::<Dna>::new().min_arm(12).max_gap(100).mismatches(1);
    let [short, long] = [1, 64].map(|megabases| {
        let (rng, middle) = (&mut Rng::with_seed(15), megabases * 500_000);
        let mut text = strings::random(2 * middle, b"ACGT", rng);
        let right = strings::mirror(&text[middle - ARM..middle], Pairing::Complement);
        text[middle..middle + ARM].copy_from_slice(&right);
        let positions: Vec<_> = (0..20_000).map(|_| middle + rng.usize(..ARM)).collect();
        let time = |substitute: &mut dyn FnMut(usize, &[u8])| {
            let mut break_and_restore = |&at: &usize| {
                [b"N", &text[at..=at]].into_iter().for_each(|base| substitute(at, base))
            };
            timing::best_of_three(|| positions.iter().for_each(&mut break_and_restore)).0
                / (2 * positions.len()) as f64
        };
        let mut hairpins = Hairpins::new(&search, Index::new(&text).unwrap());
        let mut tracker = Tracker::new(&search, Sequence::new(&text).unwrap());
        let times = [
            time(&mut |at, base| drop(hairpins.substitute(at, base).unwrap())),
            time(&mut |at, base| tracker.substitute(at, base).unwrap()),
        ];
        report::print_row(&format!("{megabases} Mb"), times.map(report::micros));
        times
    });
    let work = "an edit inside a long arm, at 64 Mb against 1 Mb".into();
    Target {
        work,
        bound: Bound::AtMost(3.0, "times"),
        measured: (long[0] / short[0]).max(long[1] / short[1]),
    }
}

pub fn haplotypes(
    genome: Option<PathBuf>,
    cohort: &Path,
    baseline: Option<&Path>,
) -> Outcome<Option<Target>> {
    if !program::is_installed(&Command::new("bcftools")) {
        return Ok(None);
    }
    let (program, options) = (Program::new(genome, GENOME_BASES)?, ["--max-gap", "50"]);
    let [vcf, out, fasta] =
        ["cohort.vcf.gz", "out", "haplotype.fa"].map(|name| program.scratch(name));
    fs::copy(cohort, &vcf)?;
    program::time_process(Command::new("bcftools").arg("index").arg(&vcf))?;
    let mut command = program::palindex("haplotypes");
    command.arg(&program.genome).arg(&vcf).args(["--threads", "1", "--changes"]).args(options);
    let ours = program::median_run(&mut command, &out, 3)?;
    let rows = fs::read_to_string(&out)?;
    let rows: Vec<Vec<_>> = rows.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    let haplotypes: Vec<_> = rows.chunk_by(|last, next| last[..3] == next[..3]).collect();

    program::median_run(&mut find(baseline, &program.genome, &options), &out, 1)?;
    let (on_reference, mut times) = (rows_of(&out)?, Vec::new());
    for rows in haplotypes.iter().step_by(haplotypes.len() / SAMPLED + 1) {
        let mut bcftools = Command::new("bcftools");
        bcftools
            .args(["consensus", "-s", rows[0][1], "-H", rows[0][2], "-f"])
            .args([&program.genome, &vcf]);
        let consensus = program::time_process(bcftools.stdout(File::create(&fasta)?))?;
        times
            .push(consensus + program::median_run(&mut find(baseline, &fasta, &options), &out, 1)?);
        let gained = rows.iter().filter(|row| row[3] == "gained").count();
        assert_eq!(on_reference + gained - (rows.len() - gained), rows_of(&out)?, "{:?}", rows[0]);
    }
    let theirs = timing::mean(&times) * haplotypes.len() as f64;
    report::print_header(
        "Changes of haplotypes",
        &["haplotypes", "rows", "palindex, s", "bcftools and find, s"],
    );
    report::print_row(
        &haplotypes.len().to_string(),
        [rows.len().to_string(), format!("{ours:.2}"), format!("{theirs:.0}")],
    );
    let work = "`haplotypes --changes` against `bcftools consensus` and `find`".into();
    Ok(Some(Target { work, bound: Bound::TimesFaster(50.0), measured: theirs / ours }))
}
