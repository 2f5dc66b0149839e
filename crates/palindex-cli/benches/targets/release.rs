//! Whole processes on one thread beside another build, which must print the same rows.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use palindex::Dna;
use palindex_testkit::strings::Shape;
use palindex_testkit::{Pairing, Rng};

use crate::program::{self, Program};
use crate::report::{self, Bound, Target};
use crate::timing::{self, Edit, Kind};
use crate::{Outcome, periodic};

const EDITS: usize = 2_000_000;
const READS: usize = 1_000_000;
const READ_BASES: usize = 150;

/// A command is run again until both builds together have taken this many seconds, or 15 times.
const PATIENCE: f64 = 20.0;

struct Race<'a> {
    baseline: &'a Path,
    targets: Vec<Target>,
}

pub fn run(
    baseline: &Path,
    genome: Option<PathBuf>,
    bacterium: Option<PathBuf>,
) -> Outcome<Vec<Target>> {
    report::print_header(
        "Beside the other build: medians of runs taken in turns",
        &["work", "that build, s", "this one, s", "ratio"],
    );
    let mut race = Race { baseline, targets: Vec::new() };
    let genome = Program::new(genome, crate::GENOME_BASES)?;
    race.edits(&genome)?;
    race.run("`longest` on the chromosome", 2.0, &genome, "longest --threads 1", &genome.genome)?;
    let mut longest = program::palindex("longest");
    longest.arg(&genome.genome).args(["--threads", "1"]);
    race.targets.extend(program::peak_while_running(longest)?.map(|bytes| Target {
        work: "its peak memory".into(),
        bound: Bound::AtMost(1.2, "bytes a base"),
        measured: bytes as f64 / genome.bases.len() as f64,
    }));

    let (bacterium, rng) =
        (Program::new(bacterium, crate::BACTERIUM_BASES)?, &mut Rng::with_seed(6));
    let read = |number| {
        let bases =
            &bacterium.bases[rng.usize(..bacterium.bases.len() - READ_BASES)..][..READ_BASES];
        format!("@read{number} 1:N:0:ACGT\n{}\n+\n{}", bases.escape_ascii(), "I".repeat(READ_BASES))
    };
    let reads = bacterium.write_lines("reads.fq", (0..READS).map(read))?;
    race.run("`find` on a million reads", 2.0, &bacterium, "find --threads 1", &reads)?;
    let far = "find --threads 1 --min-arm 30 --max-gap 100000";
    race.run(
        "`find --min-arm 30 --max-gap 100000` on the bacterium",
        30.0,
        &bacterium,
        far,
        &bacterium.genome,
    )?;
    race.wobble()?;
    race.break_and_restore()?;
    Ok(race.targets)
}

impl Race<'_> {
    /// Runs `words` and then `last` with both builds, in the folder of `program`. Returns this build's time.
    fn run(
        &mut self,
        work: &str,
        goal: f64,
        program: &Program,
        words: &str,
        last: &Path,
    ) -> Outcome<f64> {
        let arguments: Vec<_> =
            words.split(' ').map(OsStr::new).chain([last.as_os_str()]).collect();
        let mut theirs = Command::new(self.baseline);
        theirs.args(&arguments);
        let mut ours = Command::new(env!("CARGO_BIN_EXE_palindex"));
        ours.args(&arguments);
        self.compare(work, goal, program, [theirs, ours])
    }

    fn compare(
        &mut self,
        work: &str,
        goal: f64,
        program: &Program,
        mut commands: [Command; 2],
    ) -> Outcome<f64> {
        let (rows, mut times) = (
            ["theirs.tsv", "ours.tsv"].map(|name| program.scratch(name)),
            [Vec::new(), Vec::new()],
        );
        while times[0].len() < 15 && times.iter().flatten().sum::<f64>() < PATIENCE {
            for ((command, rows), times) in commands.iter_mut().zip(&rows).zip(&mut times) {
                times.push(program::time_process(command.stdout(File::create(rows)?))?);
            }
        }
        assert!(fs::read(&rows[0])? == fs::read(&rows[1])?, "the rows differ: {work}");
        let [theirs, ours] = times.map(timing::median);
        report::print_row(
            work,
            [format!("{theirs:.3}"), format!("{ours:.3}"), report::times(theirs / ours)],
        );
        self.targets.push(Target {
            work: work.into(),
            bound: Bound::TimesFaster(goal),
            measured: theirs / ours,
        });
        Ok(ours)
    }

    /// The other build's `edit` and this one's, with `flags` for this one alone.
    fn edit_commands(&self, program: &Program, flags: &[&str]) -> [Command; 2] {
        let mut theirs = Command::new(self.baseline);
        theirs.args(program.command(&[]).get_args());
        [theirs, program.command(flags)]
    }

    fn script(
        &mut self,
        work: &str,
        goal: f64,
        program: &Program,
        script: &Path,
        flags: &[&str],
    ) -> Outcome<()> {
        let mut commands = self.edit_commands(program, flags);
        commands.iter_mut().for_each(|command| _ = command.arg(script));
        self.compare(work, goal, program, commands).map(drop)
    }

    fn edits(&mut self, genome: &Program) -> Outcome<()> {
        let (mut len, rng) = (genome.bases.len(), &mut Rng::with_seed(7));
        let draw = |_| {
            let edit = Edit {
                kind: Kind::ALL[rng.usize(..3)],
                position: rng.usize(..len),
                symbol: b"ACGT"[rng.usize(..4)],
            };
            len = len + edit.added().len() - edit.removed().len();
            edit
        };
        let script = genome.write_script(&(0..EDITS).map(draw).collect::<Vec<_>>())?;
        self.script("two million scattered edits of all three kinds", 2.0, genome, &script, &[])?;
        self.script("the same with `--certain`", 0.95, genome, &script, &["--certain"])?;
        let [theirs, ours] = self
            .edit_commands(genome, &[])
            .map(|edit| program::peak_after_script(edit, &script, EDITS));
        self.targets.extend(theirs?.zip(ours?).map(|(theirs, ours)| Target {
            work: "their peak memory, against the other build's".into(),
            bound: Bound::AtMost(1.05, "times"),
            measured: ours as f64 / theirs as f64,
        }));
        Ok(())
    }

    fn wobble(&mut self) -> Outcome<()> {
        let (short, long) = (
            Program::of_bases(&b"GT".repeat(100_000))?,
            Program::of_bases(&b"GT".repeat(1_000_000))?,
        );
        let time = self.run(
            "`find --wobble` on 200 kb of `GTGT…`",
            20.0,
            &short,
            "find --threads 1 --wobble",
            &short.genome,
        )?;
        let mut find = program::palindex("find");
        let longer = program::median_run(
            find.arg(&long.genome).args(["--threads", "1", "--wobble"]),
            &long.scratch("rows.tsv"),
            3,
        )?;
        self.targets.push(Target {
            work: "ten times that length".into(),
            bound: Bound::AtMost(15.0, "times"),
            measured: longer / time,
        });
        Ok(())
    }

    fn break_and_restore(&mut self) -> Outcome<()> {
        let rng = &mut Rng::with_seed(1);
        let program =
            Program::of_bases(&Shape::Fibonacci.generate(10_000_000, Pairing::Complement, rng))?;
        let edits =
            Kind::ALL.map(|kind| periodic::break_and_restore::<Dna>(&program.bases, kind, rng));
        self.script(
            "break and restore, a Fibonacci word",
            1.0,
            &program,
            &program.write_script(&edits.concat())?,
            &[],
        )
    }
}
