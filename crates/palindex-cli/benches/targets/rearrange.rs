//! Inverting, moving and copying long stretches through the program, and what certainty costs.

use std::path::PathBuf;

use palindex::{Dna, Index};
use palindex_testkit::edits::Rearrangement;
use palindex_testkit::manacher::Manacher;
use palindex_testkit::strings::Shape;
use palindex_testkit::{Pairing, Rng};

use crate::program::Program;
use crate::report::{self, Bound, Target};
use crate::timing::{self, Kind};
use crate::{Outcome, periodic};

const DNA: Pairing = Pairing::Complement;
const PERIODIC_BASES: usize = 10_000_000;

/// The first rows of each run are compared with Manacher's answer on a plain string.
const CHECKED_EDITS: usize = 3;

pub fn run(genome: Option<PathBuf>) -> Outcome<Vec<Target>> {
    report::print_header(
        "A random third of the text, through the program: µs per line",
        &["text", "rerun, ms", "inv", "move", "slower against rerun"],
    );
    let measured =
        thirds("the chromosome", &Program::new(genome, crate::GENOME_BASES)?, 30_000, false)?;
    let work = "inverting or moving a third of the chromosome".into();
    let mut targets = vec![Target { work, bound: Bound::TimesFaster(2000.0), measured }];
    let mut worst = (f64::MAX, Shape::Random);
    for shape in Shape::ALL.into_iter().filter(|&shape| shape != Shape::Random) {
        let program =
            Program::of_bases(&shape.generate(PERIODIC_BASES, DNA, &mut Rng::with_seed(1)))?;
        // Without `undo`, the string would soon be periodic no longer.
        let ratio = thirds(&format!("{shape:?}"), &program, 5000, true)?;
        worst = if ratio < worst.0 { (ratio, shape) } else { worst };
    }
    let work = format!("the same on the worst periodic string ({:?})", worst.1);
    targets.push(Target { work, bound: Bound::TimesFaster(50.0), measured: worst.0 });
    targets.extend(doubling()?);
    certainty();
    Ok(targets)
}

/// The time of a rerun over that of the slower kind of edit.
fn thirds(label: &str, program: &Program, count: usize, undoes: bool) -> Outcome<f64> {
    let (len, third, rng) = (program.bases.len(), program.bases.len() / 3, &mut Rng::with_seed(5));
    let (rerun, _) = timing::manacher(&program.bases, DNA);
    let mut times = [0.0; 2];
    for (time, inverts) in times.iter_mut().zip([true, false]) {
        let draw = |_| match [(); 2].map(|()| rng.usize(..=len - third)) {
            [start, _] if inverts => Rearrangement::Invert(start..start + third),
            [start, to] => {
                Rearrangement::Move(start..start + third, if to > start { to + third } else { to })
            }
        };
        let edits: Vec<_> = (0..count).map(draw).collect();
        let lines =
            edits.iter().map(|edit| format!("{edit}{}", if undoes { "\nundo" } else { "" }));
        let (seconds, answers) = program.time(&program.write_lines("edits.txt", lines)?, &[])?;
        let mut text = program.bases.clone();
        for (edit, answer) in edits
            .iter()
            .zip(answers[1..].iter().step_by(1 + usize::from(undoes)))
            .take(CHECKED_EDITS)
        {
            edit.apply(&mut text, DNA);
            assert_eq!(*answer, Manacher::new(&text, DNA).longest().unwrap_or_default(), "{edit}");
            if undoes {
                text.clone_from(&program.bases);
            }
        }
        *time = seconds / (answers.len() - 1) as f64;
    }
    let ratio = rerun / times[0].max(times[1]);
    let cells = [
        format!("{:.0}", rerun * 1e3),
        report::micros(times[0]),
        report::micros(times[1]),
        report::times(ratio),
    ];
    report::print_row(label, cells);
    Ok(ratio)
}

fn doubling() -> Outcome<Vec<Target>> {
    let (program, powers) = (Program::of_bases(b"AACGGTCA")?, 3..39);
    let lines = powers.clone().map(|power| format!("copy 0 {0} {0} inv", 1u64 << power));
    let script = program.write_lines("edits.txt", lines)?;
    let (seconds, answers) = program.time(&script, &[])?;
    assert_eq!(
        answers.last().map(|longest| (longest.start, longest.end as u64)),
        Some((0, 1 << 39))
    );
    let time = Target {
        work: "doubling 8 bases to 2^39".into(),
        bound: Bound::AtMost(1000.0, "ms"),
        measured: seconds * 1e3,
    };
    let memory = program.peak_memory(&script, powers.len(), &[])?.map(|bytes| Target {
        work: "its peak memory".into(),
        bound: Bound::AtMost(100.0, "MB"),
        measured: bytes as f64 / 1e6,
    });
    Ok([time].into_iter().chain(memory).collect())
}

fn certainty() {
    report::print_header(
        "Break and restore at 10^7 bases: µs per substitution",
        &["string", "default", "certain"],
    );
    for shape in [Shape::GiantPalindrome, Shape::Run, Shape::Fibonacci] {
        let rng = &mut Rng::with_seed(1);
        let text = shape.generate(PERIODIC_BASES, DNA, rng);
        let edits = periodic::break_and_restore::<Dna>(&text, Kind::Substitution, rng);
        let times = [Index::<Dna>::new, Index::certain].map(|build| {
            timing::mean(&timing::time_each(&mut build(&text).unwrap(), &edits[..2000]))
        });
        report::print_row(&format!("{shape:?}"), times.map(report::micros));
    }
}
