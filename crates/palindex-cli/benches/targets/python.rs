//! The same substitutions from Rust and from the Python package.

use std::fs;
use std::process::Command;

use palindex::{Dna, Index};

use crate::program::Program;
use crate::report::{self, Bound, Target};
use crate::timing::{self, Kind};
use crate::{Outcome, genome};

const BASES: usize = 1_000_000;
const EDITS: usize = 500_000;
const RUNS: usize = 7;

/// The numbers that `script` prints under the `python3` on the path. If it fails, that is shown.
pub fn figures(script: &str, arguments: &[&dyn AsRef<std::ffi::OsStr>]) -> Option<Vec<f64>> {
    let output = Command::new("python3").args(["-c", script]).args(arguments).output().ok()?;
    if !output.status.success() {
        println!("Python: {}", String::from_utf8_lossy(&output.stderr).lines().last()?);
        return None;
    }
    str::from_utf8(&output.stdout)
        .ok()?
        .split_whitespace()
        .map(|figure| figure.parse().ok())
        .collect()
}

pub fn run() -> Outcome<Option<Target>> {
    let program = Program::new(None, BASES)?;
    let edits = genome::scatter(Kind::Substitution, EDITS, BASES);
    let (bases, script) = (program.scratch("bases"), program.write_script(&edits)?);
    fs::write(&bases, &program.bases)?;
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..RUNS {
        let mut index = Index::<Dna>::new(&program.bases)?;
        times[0].push(timing::time(|| edits.iter().for_each(|edit| edit.apply(&mut index))).0);
        let Some(figures) = figures(include_str!("time_edits.py"), &[&bases, &script]) else {
            return Ok(None);
        };
        assert_eq!(
            index.longest().map(|found| found.range()),
            Some(figures[1] as usize..figures[2] as usize)
        );
        times[1].push(figures[0]);
    }
    let [rust, python] = times.map(|times| timing::median(times) / edits.len() as f64);
    report::print_header(
        "A substitution and the longest palindrome: µs",
        &["bases", "Rust", "Python"],
    );
    report::print_row("10^6", [rust, python].map(report::micros));
    let work = "what Python adds to a substitution and `longest()`".into();
    Ok(Some(Target { work, bound: Bound::AtMost(1.0, "µs"), measured: (python - rust) * 1e6 }))
}
