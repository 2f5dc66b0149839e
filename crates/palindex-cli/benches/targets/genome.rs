//! Building on a genome, and a million scattered edits of it.

use std::ops::Range;
use std::path::PathBuf;

use palindex::{Dna, Index};
use palindex_testkit::manacher::Manacher;
use palindex_testkit::{Pairing, Rng};
use ropey::Rope;

use crate::Outcome;
use crate::program::Program;
use crate::report::{self, Bound, Target};
use crate::timing::{self, Edit, Kind};

const EDITS: usize = 1_000_000;

/// Rows of each run that are compared with Manacher's answer.
const CHECKED_ROWS: usize = 4;

pub fn run(path: Option<PathBuf>) -> Outcome<Vec<Target>> {
    let program = Program::new(path, crate::GENOME_BASES)?;
    let (record, bases) = (&program.record, &program.bases);

    let (rerun, expected) = timing::manacher(bases, Pairing::Complement);
    let (build, longest) = timing::best_of_three(|| Index::<Dna>::new(bases).unwrap().longest());
    assert_eq!(longest.map(|found| found.range()), expected);
    let [rerun_ns, build_ns] = [rerun, build].map(|seconds| seconds * 1e9 / bases.len() as f64);
    println!(
        "\nRecord {record}: {} bases, longest palindrome {:?}",
        bases.len(),
        expected.unwrap_or_default()
    );
    println!("Manacher: {rerun_ns:.2} ns a base. Building: {build_ns:.2} ns a base.");

    report::print_header(
        "Scattered edits: µs per edit",
        &["kind", "program", "library", "median", "99.9%", "ropey", "library / ropey"],
    );
    let (mut targets, mut peak) = (Vec::new(), None);
    for kind in Kind::ALL {
        let edits = scatter(kind, EDITS, bases.len());
        let script = program.write_script(&edits)?;
        let (whole_run, answers) = program.time(&script, &[])?;
        peak = peak.max(program.peak_memory(&script, edits.len(), &[])?);

        let fresh = || Index::<Dna>::new(bases).unwrap();
        let mut index = fresh();
        let (library, ()) = timing::time(|| edits.iter().for_each(|edit| edit.apply(&mut index)));
        let [median, tail] = timing::percentiles(timing::time_each(&mut fresh(), &edits));
        let floor = time_ropey_and_check(bases, &edits, &answers)?;
        let [whole_run, library, floor] =
            [whole_run, library, floor].map(|total| total / edits.len() as f64);
        let cells = [whole_run, library, median, tail, floor].map(report::micros);
        report::print_row(
            kind.name(),
            cells.into_iter().chain([format!("{:.2}", library / floor)]),
        );
        let work = format!("scattered {}, through the program", kind.name());
        targets.push(Target { work, bound: Bound::TimesFaster(1e5), measured: rerun / whole_run });
    }
    targets.push(Target {
        work: "building".into(),
        bound: Bound::TimesFaster(2.0),
        measured: rerun / build,
    });
    targets.extend(peak.map(|bytes| Target {
        work: "peak memory of `edit`".into(),
        bound: Bound::AtMost(2.0, "bytes a base"),
        measured: bytes as f64 / bases.len() as f64,
    }));
    Ok(targets)
}

/// `count` edits at uniform positions, or fewer if deletions would use up the genome.
pub fn scatter(kind: Kind, count: usize, mut len: usize) -> Vec<Edit> {
    let mut rng = Rng::with_seed(4);
    let count = count.min(len / 2);
    let draw = |_| {
        let edit = Edit { kind, position: rng.usize(..len), symbol: b"ACGT"[rng.usize(..4)] };
        len = len + edit.added().len() - edit.removed().len();
        edit
    };
    (0..count).map(draw).collect()
}

/// The time that a plain rope takes for `edits`. Its text shows whether `answers` are right.
fn time_ropey_and_check(bases: &[u8], edits: &[Edit], answers: &[Range<usize>]) -> Outcome<f64> {
    let mut rope = Rope::from_str(str::from_utf8(bases)?);
    let (mut total, mut done) = (0.0, 0);
    for part in edits.chunks(edits.len().div_ceil(CHECKED_ROWS)) {
        let apply = |edit: &Edit| {
            if edit.kind != Kind::Insertion {
                rope.remove(edit.removed());
            }
            if edit.kind != Kind::Deletion {
                rope.insert_char(edit.position, edit.symbol.into());
            }
        };
        total += timing::time(|| part.iter().for_each(apply)).0;
        done += part.len();
        let expected = Manacher::new(rope.to_string().as_bytes(), Pairing::Complement).longest();
        assert_eq!(answers[done], expected.unwrap_or_default(), "row {done}");
    }
    Ok(total)
}
