//! `palindex repeats` as a whole process on one thread: beside einverted and minimap2, and on arrays.

use std::fs::{self, File};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use palindex_testkit::repeats::{at_rich, other_arm};
use palindex_testkit::{Pairing, Rng, strings};

use crate::find::numbers;
use crate::program::{self, Program};
use crate::report::{self, Bound, Target};
use crate::{BACTERIUM_BASES, GENOME_BASES, Outcome, timing};

/// Where the human slices start: just after the centromere of chromosome 20.
const SLICE_START: usize = 30_000_000;

/// The options that are compared with minimap2.
const FAR: &str = "--exact-span 0 --max-gap 500000 --min-arm 1000";

/// The left and the right arm, and the score.
struct Repeat([Range<usize>; 2], usize);

fn repeats(file: &Path, options: &str) -> Command {
    let mut command = program::palindex("repeats");
    command.arg(file).args(["--threads", "1"]).args(options.split_whitespace());
    command
}

pub fn run(genome: Option<PathBuf>, bacterium: Option<PathBuf>) -> Outcome<Vec<Target>> {
    let (genome, bacterium) =
        (Program::new(genome, GENOME_BASES)?, Program::new(bacterium, BACTERIUM_BASES)?);
    let write = |name: &str, bases: &[u8]| {
        let lines: Vec<_> = [&b">bases"[..]].into_iter().chain(bases.chunks(60)).collect();
        fs::write(genome.scratch(name), lines.join(&b'\n')).map(|()| genome.scratch(name))
    };
    let human = &genome.bases[SLICE_START.min(genome.bases.len() / 2)..];
    let [five, ten] = [5_000_000, 10_000_000].map(|len| &human[..human.len().min(len)]);
    let (out, mut targets) = (&genome.scratch("rows"), Vec::new());
    report::print_header(
        "Inverted repeats",
        &["bases", "rows", "palindex, s", "peer", "its repeats", "covered", "peer, s", "ratio"],
    );
    for (name, file, options, goal) in [
        ("the bacterium", bacterium.genome.clone(), "", 40.0),
        ("5 Mb of the chromosome", write("five", five)?, "", 20.0),
        ("1 Mb of 80% AT", write("at", &at_rich(1_000_000, &mut Rng::with_seed(12)))?, "", 3.0),
        ("10 Mb of the chromosome, far apart", write("ten", ten)?, FAR, 2.0),
    ] {
        let is_far = options == FAR;
        let mut peer = if is_far { minimap2(&file) } else { einverted(&file) };
        let tool = peer.get_program().display().to_string();
        if !program::is_installed(&peer) {
            continue;
        }
        // Ours runs before and after the peer, since the machine's speed drifts.
        let ours = || program::time_process(repeats(&file, options).stdout(File::create(out)?));
        let mut times = vec![ours()?, ours()?];
        let theirs = program::median_run(&mut peer, out, if is_far { 3 } else { 1 })?;
        let expected =
            if is_far { minimap2_repeats } else { einverted_repeats }(&fs::read_to_string(out)?);
        times.extend([ours()?, ours()?, ours()?]);
        let (ours, found) = (timing::median(times), our_repeats(&fs::read_to_string(out)?));
        let covered = expected.iter().filter(|theirs| is_covered(theirs, &found)).count();
        report::print_row(
            name,
            [
                found.len().to_string(),
                format!("{ours:.2}"),
                tool.clone(),
                expected.len().to_string(),
                covered.to_string(),
                format!("{theirs:.1}"),
                report::times(theirs / ours),
            ],
        );
        targets.push(Target {
            work: format!("repeats of {tool} in {name} that no row covers"),
            bound: Bound::AtMost(0.0, "repeats"),
            measured: (expected.len() - covered) as f64,
        });
        targets.push(Target {
            work: format!("`repeats` on {name}, against {tool}"),
            bound: Bound::TimesFaster(goal),
            measured: theirs / ours,
        });
    }
    for (name, file, options, most) in [
        ("the chromosome", &genome.genome, "", 4.0),
        (
            "the bacterium with `--max-gap any`",
            &bacterium.genome,
            "--max-gap any --format jsonl",
            16.0,
        ),
    ] {
        let len = if options.is_empty() { genome.bases.len() } else { bacterium.bases.len() };
        targets.extend(program::peak_while_printing(repeats(file, options))?.map(|bytes| Target {
            work: format!("its peak memory on {name}"),
            bound: Bound::AtMost(most, "bytes a base"),
            measured: bytes as f64 / len as f64,
        }));
    }
    report::print_header("Inverted repeats in arrays", &["text", "200 kb, s", "2 Mb, s", "ratio"]);
    let (rng, len, mut worst) = (&mut Rng::with_seed(13), 2_000_000, 0f64);
    for (name, bases) in [
        ("NNNN…", b"N".repeat(len)),
        ("ATAT…", b"AT".repeat(len / 2)),
        ("satellite", satellite(len, rng)),
        ("80% AT", at_rich(len, rng)),
    ] {
        let [short, long] = [write("short", &bases[..len / 10])?, write("long", &bases[..len])?];
        let time = |file| program::time_process(repeats(file, "").stdout(Stdio::null()));
        let [before, long, after] = [time(&short)?, time(&long)?, time(&short)?];
        let short = (before + after) / 2.0;
        worst = worst.max(long / short);
        report::print_row(
            name,
            [format!("{short:.2}"), format!("{long:.2}"), format!("{:.1}", long / short)],
        );
    }
    targets.push(Target {
        work: "`repeats` on ten times the length of an array".into(),
        bound: Bound::AtMost(15.0, "times"),
        measured: worst,
    });
    Ok(targets)
}

/// Copies of 171 bases with 5% changed, which turn round after every five.
fn satellite(len: usize, rng: &mut Rng) -> Vec<u8> {
    let unit = strings::random(171, b"ACGT", rng);
    let units = [strings::mirror(&unit, Pairing::Complement), unit];
    (0..len / 100).flat_map(|copy| other_arm(&units[copy / 5 % 2], 5, 1, rng)).collect()
}

fn einverted(file: &Path) -> Command {
    let mut command = Command::new("einverted");
    command.args(["-auto", "-outfile", "stdout", "-outseq", "/dev/null", "-sequence"]).arg(file);
    command
}

fn minimap2(file: &Path) -> Command {
    let mut command = Command::new("minimap2");
    command.args("-t1 -c -DP -k19 -w19 -m200 --rev-only".split(' ')).args([file, file]);
    command
}

/// Whether a row of at least its score overlaps both its arms.
fn is_covered(Repeat(arms, score): &Repeat, found: &[Repeat]) -> bool {
    let overlaps = |ours: &[Range<usize>; 2]| {
        ours.iter()
            .zip(arms)
            .all(|(ours, theirs)| ours.start < theirs.end && theirs.start < ours.end)
    };
    let is_covered = found.iter().any(|ours| ours.1 >= *score && overlaps(&ours.0));
    if !is_covered {
        eprintln!("not covered: {arms:?} with score {score}");
    }
    is_covered
}

fn our_repeats(rows: &str) -> Vec<Repeat> {
    let after_names = rows.lines().skip(1).filter_map(|row| Some(numbers(row.split_once('\t')?.1)));
    after_names.map(|row| Repeat([row[0]..row[2], row[3]..row[1]], row[4])).collect()
}

/// A hit has a line with its score, and one for each arm from its outer end, counted from 1. Where
/// einverted overruns its greatest span, it prints unrelated arms with a false score. Those are left out.
fn einverted_repeats(report: &str) -> Vec<Repeat> {
    let hit = |text: &str| {
        let lines: Vec<_> =
            text.lines().take(4).map(|line| numbers(&line.replace([':', '/'], " "))).collect();
        let (&[score, matches, pairs, ..], left, right) = (&lines[0][..], &lines[1], &lines[3])
        else {
            panic!("{text} is no hit")
        };
        let is_overrun = right[0] + 1 - left[0] > 2000 && 2 * matches < pairs;
        (!is_overrun).then(|| Repeat([left[0] - 1..left[1], right[1] - 1..right[0]], score))
    };
    report.split(": Score ").skip(1).filter_map(hit).collect()
}

/// Those that fit [`FAR`] at 90% identity. Its scores are on another scale.
fn minimap2_repeats(paf: &str) -> Vec<Repeat> {
    let fitting = paf.lines().map(numbers).filter(|row| {
        let &[_, start, left_end, _, right_start, end, matches, steps, ..] = &row[..] else {
            panic!("{row:?} is not PAF")
        };
        (left_end..=left_end + 500_000).contains(&right_start)
            && (left_end - start).min(end - right_start) >= 1000
            && 10 * matches >= 9 * steps
    });
    fitting.map(|row| Repeat([row[1]..row[2], row[4]..row[5]], 0)).collect()
}
