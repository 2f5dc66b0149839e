//! `palindex unfold` as a whole process on one thread: what it finds, and its speed beside minimap2.

use std::collections::HashMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use palindex_bio::Reader;
use palindex_testkit::{Rng, reads};

use crate::program::{self, Program};
use crate::report::{self, Bound, Target};
use crate::{GENOME_BASES, Outcome};

const SIMULATED_READS: usize = 2000;
const PIECE_BASES: usize = 15_000;

fn unfold(file: &Path) -> Command {
    let mut command = program::palindex("unfold");
    command.arg(file).args(["--threads", "1"]);
    command
}

/// The folds that the program finds in each of `reads`.
fn folds_of(reads: &[impl AsRef<[u8]>]) -> Outcome<Vec<Vec<usize>>> {
    let mut file = tempfile::NamedTempFile::new()?;
    for (index, read) in reads.iter().enumerate() {
        file.write_all(&[format!(">{index}\n").as_bytes(), read.as_ref(), b"\n"].concat())?;
    }
    let output = unfold(file.path()).output()?;
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let mut folds = vec![Vec::new(); reads.len()];
    for row in String::from_utf8(output.stdout)?.lines().skip(1) {
        let fields: Vec<_> = row.split('\t').collect();
        folds[fields[0].parse::<usize>()?].push(fields[2].parse()?);
    }
    Ok(folds)
}

/// Prints a row, and returns the share of `outcomes` that are true, in percent.
fn share(label: &str, outcomes: impl Iterator<Item = bool>) -> f64 {
    let (count, all) =
        outcomes.fold((0, 0), |(count, all), outcome| (count + usize::from(outcome), all + 1));
    let percent = 100.0 * count as f64 / f64::from(all);
    report::print_row(label, [all.to_string(), count.to_string(), format!("{percent:.2}%")]);
    percent
}

/// Reads that are drawn from the genome, with a fold and without.
pub fn simulated(genome: Option<PathBuf>) -> Outcome<Vec<Target>> {
    let (mut genome, rng) = (Program::new(genome, GENOME_BASES)?.bases, &mut Rng::with_seed(14));
    genome.retain(|base| !base.eq_ignore_ascii_case(&b'N'));
    let mut targets = Vec::new();
    report::print_header(
        "Simulated folds",
        &["reads", "all", "placed within 50 bases, and alone", "share"],
    );
    for (rate, arms) in [
        (0.01, 1000..8000),
        (0.05, 1000..8000),
        (0.12, 1000..8000),
        (0.19, 1000..8000),
        (0.05, 550..1000),
        (0.19, 550..1000),
    ] {
        let (reads, planted): (Vec<_>, Vec<_>) = (0..SIMULATED_READS)
            .map(|_| reads::folded(&genome, rng.usize(arms.clone()), rate, rng))
            .unzip();
        let is_placed = |(found, planted): (Vec<usize>, usize)| matches!(found[..], [found] if found.abs_diff(planted) <= 50);
        let label = format!("{}% errors, arms of {} to {}", 100.0 * rate, arms.start, arms.end);
        let measured = share(&label, folds_of(&reads)?.into_iter().zip(planted).map(is_placed));
        if rate <= 0.05 && arms.start >= 1000 {
            targets.push(Target {
                work: format!("simulated folds with {label}"),
                bound: Bound::LeastPercent(99.0),
                measured,
            });
        }
    }
    report::print_header(
        "Straight pieces of the chromosome",
        &["15 kb each", "all", "called folded", "share"],
    );
    for rate in [0.0, 0.05, 0.12] {
        let pieces: Vec<_> = genome
            .chunks_exact(PIECE_BASES)
            .map(|piece| reads::misread(piece, rate, rng))
            .collect();
        let measured = share(
            &format!("{}% errors", 100.0 * rate),
            folds_of(&pieces)?.iter().map(|folds| !folds.is_empty()),
        );
        if rate == 0.0 {
            targets.push(Target {
                work: "error-free pieces that are called folded".into(),
                bound: Bound::AtMost(0.5, "percent"),
                measured,
            });
        }
    }
    Ok(targets)
}

pub fn real(reads: &Path, reference: &Path, known: Option<PathBuf>) -> Outcome<Vec<Target>> {
    let mut targets = known.map_or(Ok(Vec::new()), |known| accuracy(reads, &known))?;
    let mut minimap2 = Command::new("minimap2");
    minimap2.args(["-t1", "-x", "map-pb", "-c"]).args([reference, reads]);
    if program::is_installed(&minimap2) {
        let rows = tempfile::NamedTempFile::new()?;
        let ours = program::median_run(&mut unfold(reads), rows.path(), 5)?;
        let theirs = program::median_run(&mut minimap2, rows.path(), 1)?;
        report::print_header("Speed on the real reads", &["", "palindex, s", "minimap2, s"]);
        report::print_row("one thread", [format!("{ours:.2}"), format!("{theirs:.1}")]);
        targets.push(Target {
            work: "`unfold` against minimap2".into(),
            bound: Bound::TimesFaster(25.0),
            measured: theirs / ours,
        });
    }
    Ok(targets)
}

fn accuracy(reads: &Path, known: &Path) -> Outcome<Vec<Target>> {
    let reads = Reader::from_path(reads)?.into_iter().map(|read| read.map(|read| read.sequence));
    let found = folds_of(&reads.collect::<Result<Vec<_>, _>>()?)?;
    let known = fs::read_to_string(known)?;
    let index_and_fold = |line: &str| {
        let (number, fold) = line.split_once('\t')?;
        Some((number.parse::<usize>().ok()? - 1, fold.parse::<usize>().ok()))
    };
    let known: HashMap<_, _> = known.lines().filter_map(index_and_fold).collect();
    report::print_header("Real reads", &["reads", "all", "with a row", "share"]);
    let is_placed = |(&index, &fold): (&usize, &Option<usize>)| {
        fold.map(|fold| found[index].iter().any(|found| found.abs_diff(fold) <= 300))
    };
    let placed = share("folded, within 300 bases", known.iter().filter_map(is_placed));
    let straight = (0..found.len()).filter(|index| !known.contains_key(index));
    let called = share("straight", straight.map(|index| !found[index].is_empty()));
    Ok(vec![
        Target {
            work: "real folds placed within 300 bases".into(),
            bound: Bound::LeastPercent(90.0),
            measured: placed,
        },
        Target {
            work: "real straight reads that are called folded".into(),
            bound: Bound::AtMost(0.1, "percent"),
            measured: called,
        },
    ])
}
