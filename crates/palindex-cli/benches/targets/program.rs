//! Running programs as a user does.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use palindex_bio::Reader;
use palindex_testkit::{Rng, strings};
use tempfile::TempDir;

use crate::Outcome;
use crate::timing::{self, Edit, Kind};

pub struct Program {
    pub record: String,
    pub bases: Vec<u8>,
    pub genome: PathBuf,
    folder: TempDir,
}

impl Program {
    /// For the first record of `genome`, or else for `generated_len` made-up bases.
    pub fn new(genome: Option<PathBuf>, generated_len: usize) -> Outcome<Self> {
        let folder = TempDir::new()?;
        let genome = genome.map_or_else(|| generate(folder.path(), generated_len), Ok)?;
        let file = File::open(&genome).map_err(|error| format!("{}: {error}", genome.display()))?;
        let mut reader = Reader::builder().open(file)?;
        let (record, mut bases) =
            (reader.next_record()?.ok_or("the genome has no record")?, Vec::new());
        while reader.read_symbols(&mut bases)? {}
        Ok(Self { record, bases, genome, folder })
    }

    pub fn of_bases(bases: &[u8]) -> Outcome<Self> {
        let folder = TempDir::new()?;
        let genome = write_fasta(folder.path(), bases)?;
        Ok(Self { record: "generated".into(), bases: bases.to_vec(), genome, folder })
    }

    pub fn scratch(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, options: &[&str]) -> Command {
        let mut command = palindex("edit");
        command.arg(&self.genome).args(["--record", &self.record]).args(options);
        command
    }

    pub fn write_lines(
        &self,
        name: &str,
        lines: impl IntoIterator<Item: Display>,
    ) -> Outcome<PathBuf> {
        let path = self.scratch(name);
        let mut file = BufWriter::new(File::create(&path)?);
        lines.into_iter().try_for_each(|line| writeln!(file, "{line}"))?;
        file.flush()?;
        Ok(path)
    }

    pub fn write_script(&self, edits: &[Edit]) -> Outcome<PathBuf> {
        let line = |&Edit { kind, position, symbol }| match kind {
            Kind::Substitution => format!("sub {position} {}", char::from(symbol)),
            Kind::Insertion => format!("ins {position} {}", char::from(symbol)),
            Kind::Deletion => format!("del {position}"),
        };
        self.write_lines("edits.txt", edits.iter().map(line))
    }

    /// The time of the whole process, loading included, and the answer in each row.
    pub fn time(&self, script: &Path, options: &[&str]) -> Outcome<(f64, Vec<Range<usize>>)> {
        let rows = self.scratch("rows.tsv");
        let run = || {
            self.command(options)
                .arg(script)
                .stdout(File::create(&rows)?)
                .stderr(Stdio::piped())
                .output()
        };
        let (seconds, output) = timing::best_of_three(run);
        let output = output?;
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let answer = |row: &str| -> Outcome<_> {
            let fields: Vec<_> = row.split('\t').collect();
            Ok(fields[1].parse()?..fields[2].parse()?)
        };
        Ok((
            seconds,
            fs::read_to_string(rows)?.lines().skip(1).map(answer).collect::<Outcome<_>>()?,
        ))
    }

    /// The peak of resident bytes, read from Linux while the program waits after its last edit.
    pub fn peak_memory(
        &self,
        script: &Path,
        edits: usize,
        options: &[&str],
    ) -> Outcome<Option<usize>> {
        peak_after_script(self.command(options), script, edits)
    }
}

/// As [`Program::peak_memory`], for any `edit` command.
pub fn peak_after_script(mut edit: Command, script: &Path, edits: usize) -> Outcome<Option<usize>> {
    let mut child = edit.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, mut script) = (child.stdin.take().unwrap(), File::open(script)?);
    let feeder = std::thread::spawn(move || io::copy(&mut script, &mut input).map(|_| input));
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines();
    rows.nth(edits + 1).ok_or("a row is missing")??;
    let peak = peak_of(&child);
    drop(feeder.join().unwrap()?);
    child.wait()?;
    Ok(peak)
}

pub fn palindex(subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_palindex"));
    command.arg(subcommand);
    command
}

pub fn is_installed(command: &Command) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(command.get_program()).is_file())
}

/// The time of a run, which must succeed.
pub fn time_process(command: &mut Command) -> Outcome<f64> {
    let (seconds, output) = timing::time(|| command.stderr(Stdio::piped()).output());
    let output = output?;
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(seconds)
}

/// With its rows written to the file `rows`.
pub fn median_run(command: &mut Command, rows: &Path, runs: usize) -> Outcome<f64> {
    let times = (0..runs).map(|_| time_process(command.stdout(File::create(rows)?)));
    Ok(timing::median(times.collect::<Outcome<_>>()?))
}

/// As last seen while the program waited for its rows to be read.
pub fn peak_while_printing(mut command: Command) -> Outcome<Option<usize>> {
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    let (mut rows, mut peak) = (child.stdout.take().unwrap(), None);
    while rows.read(&mut [0; 1 << 15])? > 0 {
        peak = peak.max(peak_of(&child));
    }
    child.wait()?;
    Ok(peak)
}

/// As last seen by looking every millisecond, for a program that prints only at its end.
pub fn peak_while_running(mut command: Command) -> Outcome<Option<usize>> {
    let (mut child, mut peak) = (command.stdout(Stdio::null()).spawn()?, None);
    while child.try_wait()?.is_none() {
        peak = peak.max(peak_of(&child));
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    Ok(peak)
}

/// The most resident bytes that a running process has had, on Linux.
pub fn peak_of(child: &Child) -> Option<usize> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"))?;
    Some(peak.trim().parse::<usize>().ok()? * 1024)
}

fn generate(folder: &Path, len: usize) -> Outcome<PathBuf> {
    write_fasta(folder, &strings::genome(len, &mut Rng::with_seed(3)))
}

fn write_fasta(folder: &Path, bases: &[u8]) -> Outcome<PathBuf> {
    let lines: Vec<_> = [&b">generated"[..]].into_iter().chain(bases.chunks(60)).collect();
    let path = folder.join("genome.fa");
    fs::write(&path, lines.join(&b'\n'))?;
    Ok(path)
}
