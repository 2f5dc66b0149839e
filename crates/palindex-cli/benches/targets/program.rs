//! Running `palindex edit` as a user does.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Outcome;
use crate::timing::{self, Edit, Kind};

pub struct Program<'a> {
    pub genome: &'a Path,
    pub record: &'a str,
    pub folder: &'a Path,
}

impl Program<'_> {
    fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_palindex"));
        command.arg("edit").arg(self.genome).args(["--record", self.record]);
        command
    }

    pub fn write_script(&self, edits: &[Edit]) -> Outcome<PathBuf> {
        let path = self.folder.join("edits.txt");
        let mut script = BufWriter::new(File::create(&path)?);
        for &Edit { kind, position, symbol } in edits {
            match kind {
                Kind::Substitution => writeln!(script, "sub {position} {}", char::from(symbol)),
                Kind::Insertion => writeln!(script, "ins {position} {}", char::from(symbol)),
                Kind::Deletion => writeln!(script, "del {position}"),
            }?;
        }
        script.flush()?;
        Ok(path)
    }

    /// The time of the whole process, loading included, and the answer in each row.
    pub fn time(&self, script: &Path) -> Outcome<(f64, Vec<Range<usize>>)> {
        let rows = self.folder.join("rows.tsv");
        let run = || {
            self.command().arg(script).stdout(File::create(&rows)?).stderr(Stdio::piped()).output()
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
    pub fn peak_memory(&self, script: &Path, edits: usize) -> Outcome<Option<usize>> {
        let mut child = self.command().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (mut input, mut script) = (child.stdin.take().unwrap(), File::open(script)?);
        let feeder = std::thread::spawn(move || io::copy(&mut script, &mut input).map(|_| input));
        let mut rows = BufReader::new(child.stdout.take().unwrap()).lines();
        rows.nth(edits + 1).ok_or("a row is missing")??;
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        drop(feeder.join().unwrap()?);
        child.wait()?;
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        Ok(peak
            .map(|kilobytes| kilobytes.trim().parse::<usize>())
            .transpose()?
            .map(|kilobytes| kilobytes * 1024))
    }
}
