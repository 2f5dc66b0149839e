//! The program, run as users run it.

mod edit;
mod engines;
mod find;
mod fix;
mod formats;
mod genbank;
mod habits;
mod hairpins;
mod haplotypes;
#[cfg(unix)]
mod help;
mod lab_files;
#[cfg(unix)]
mod limits;
mod longest;
mod out;
mod rearrange;
mod regions;
mod repeats;
#[cfg(target_os = "linux")]
mod terminal;
mod unfold;
mod variants;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

/// A folder to run the program in.
struct Sandbox(TempDir);

#[derive(Debug)]
struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Sandbox {
    fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        for (name, content) in files {
            std::fs::write(sandbox.path(name), content).unwrap();
        }
        sandbox
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are parted by spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_palindex"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command
    }

    fn spawn(&self, arguments: &str) -> Child {
        self.command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        let mut child = self.spawn(arguments);
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // The program may stop before it has read everything.
        std::thread::spawn(move || stdin.write_all(&input).is_ok());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), stdout, stderr }
    }
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Sandbox::with(&[]).run(arguments, input)
}

impl Run {
    /// The rows of a run that succeeded, with spaces for tabs.
    #[track_caller]
    fn rows(&self) -> Vec<String> {
        assert_eq!(self.code, 0, "{self:?}");
        assert!(self.stdout.starts_with('#'), "{self:?}");
        self.stdout.lines().skip(1).map(|row| row.replace('\t', " ")).collect()
    }

    #[track_caller]
    fn assert_fails(&self, code: i32, message: &str) {
        assert!(
            self.code == code && self.stderr.contains(message),
            "expected {message:?}: {self:?}"
        );
    }
}
