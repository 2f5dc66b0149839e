//! The FILEs of a command that takes several, and the file that its rows may go to.

use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use crate::console::Console;
use crate::failure::Failure;
use crate::out_file::OutFile;

/// Passes each file to `search`, or `None` for standard input if there is none. A region need only be
/// in one of them.
pub fn for_each(
    files: &[PathBuf],
    mut search: impl FnMut(Option<&Path>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (mut unmatched, mut has_matched) = (None, false);
    for file in
        files.iter().map(|file| Some(file.as_path())).chain(files.is_empty().then_some(None))
    {
        match search(file) {
            Err(failure @ Failure::NoSuchRecord(_)) => unmatched = unmatched.or(Some(failure)),
            result => has_matched = result.map(|()| true)?,
        }
    }
    unmatched.filter(|_| !has_matched).map_or(Ok(()), Err)
}

/// The file of `--out` in a command that only prints.
pub struct RowsFile(OutFile);

impl RowsFile {
    /// Sends all that `console` prints there. Unless `format` is given, the name chooses it.
    pub fn open<F: ValueEnum>(
        path: Option<&Path>,
        inputs: &[PathBuf],
        format: &mut Option<F>,
        console: &Console,
    ) -> Result<Option<Self>, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else { return Ok(None) };
        let out = OutFile::new("--out", path, None)?;
        if inputs.iter().any(|input| out.is_same_file(input)) {
            return Err(Failure::usage(
                "--out would replace an input with the rows; name another file",
            ));
        }
        if format.is_none() {
            *format = Some(format_of(path)?);
        }
        console.redirect(out.scratch()?);
        Ok(Some(Self(out)))
    }

    pub fn finish(self, console: &Console) -> Result<(), Failure> {
        let mut rows = console.take_redirected().expect("the rows were redirected");
        self.0
            .write(self.0.should_compress(false), |file| {
                rows.rewind().and_then(|()| io::copy(&mut rows, file))
            })
            .map(drop)
    }
}

fn format_of<F: ValueEnum>(path: &Path) -> Result<F, Failure> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let name = name.strip_suffix(".gz").or(name.strip_suffix(".bgz")).unwrap_or(&name);
    let extension = name.rsplit_once('.').map_or("tsv", |parts| parts.1);
    let format = match extension {
        "txt" | "tab" | "out" => "tsv",
        "ndjson" => "jsonl",
        "gff" => "gff3",
        "gb" | "gbk" | "gbff" => "genbank",
        other => other,
    };
    F::from_str(format, true).map_err(|_| {
        let names = F::value_variants()
            .iter()
            .filter_map(F::to_possible_value)
            .map(|value| format!(".{}", value.get_name()));
        let names: Vec<_> = names.filter(|name| name != ".pretty").collect();
        Failure::Usage(format!(
            "--out cannot write .{extension}; end the name with {}, or pass --format",
            names.join(", ")
        ))
    })
}
