//! `fix` beside DnaChisel, on genes of 12 kb with 40 planted stems of 30 bases, and its memory.

use std::fs;
use std::path::PathBuf;
use std::process::Stdio;

use palindex_testkit::hits::{self, Options};
use palindex_testkit::{Pairing, Rng, genes};

use crate::program::{self, Program};
use crate::report::{self, Bound, Target};
use crate::{BACTERIUM_BASES, Outcome, python, timing};

const GENES: u64 = 5;
const STEMS: usize = 40;
const RUNS: usize = 21;

pub fn run() -> Outcome<Vec<Target>> {
    let folder = tempfile::TempDir::new()?;
    let [file, fixed, rows] = ["gene.fa", "fixed.fa", "rows"].map(|name| folder.path().join(name));
    let columns = [
        "gene",
        "palindex, ms",
        "substitutions",
        "DnaChisel, ms",
        "substitutions",
        "minimising, ms",
        "substitutions",
    ];
    report::print_header("Removing 40 stems", &columns);
    let (mut most, mut ratios) = (0, Vec::new());
    for seed in 1..=GENES {
        let gene = genes::with_hairpins(STEMS, 300, 30, &mut Rng::with_seed(seed));
        fs::write(&file, [b">gene\n", &gene[..], b"\n"].concat())?;
        let mut command = program::palindex("fix");
        let ours = program::median_run(
            command.arg(&file).args(["--cds", "all", "--out"]).arg(&fixed),
            &rows,
            RUNS,
        )?;
        let bases = Program::new(Some(fixed.clone()), 0)?.bases;
        assert_eq!(genes::translate(&bases), genes::translate(&gene));
        assert_eq!(hits::find(&bases, &Options::new(Pairing::Complement, 20, 160, 0)), []);
        let count = gene.iter().zip(&bases).filter(|(old, new)| old != new).count();
        most = most.max(count);

        let mut cells = vec![format!("{:.1}", ours * 1e3), count.to_string()];
        let Some(figures) =
            python::figures(include_str!("time_dnachisel.py"), &[&str::from_utf8(&gene)?])
        else {
            report::print_row(&seed.to_string(), cells.into_iter().chain(["did not run".into()]));
            continue;
        };
        cells.extend(
            figures.chunks(2).flat_map(|run| [format!("{:.0}", run[0] * 1e3), run[1].to_string()]),
        );
        report::print_row(&seed.to_string(), cells);
        ratios.push(figures[0].min(figures[2]) / ours);
    }
    let bound = Bound::AtMost(1.1, "a stem");
    let mut targets = vec![Target {
        work: "substitutions of `fix`, worst gene".into(),
        bound,
        measured: most as f64 / STEMS as f64,
    }];
    targets.extend((!ratios.is_empty()).then(|| Target {
        work: "`fix` against DnaChisel's faster run, median gene".into(),
        bound: Bound::TimesFaster(20.0),
        measured: timing::median(ratios),
    }));
    Ok(targets)
}

/// With all of a bacterium as one coding range. The sequence goes into a pipe, where the program waits.
pub fn memory(bacterium: Option<PathBuf>) -> Outcome<Option<Target>> {
    let (bases, folder) =
        (Program::new(bacterium, BACTERIUM_BASES)?.bases, tempfile::TempDir::new()?);
    let (file, codons) = (folder.path().join("coding.fa"), bases.as_chunks::<3>().0.as_flattened());
    fs::write(&file, [b">coding\n", codons, b"\n"].concat())?;
    let mut command = program::palindex("fix");
    command
        .arg(file)
        .args(["--cds", "all", "--min-arm", "12", "--out", "/dev/stdout"])
        .stderr(Stdio::null());
    Ok(program::peak_while_printing(command)?.map(|peak| Target {
        work: "peak memory of `fix --cds all` on the bacterium".into(),
        bound: Bound::AtMost(10.0, "bytes a base"),
        measured: peak as f64 / codons.len() as f64,
    }))
}
