//! `palindex unfold`.

use std::io::Write;
use std::path::{Path, PathBuf};

use palindex::{FoldBack, FoldBackSearch};
use palindex_bio::{
    Error, FoldSummary, Keep, PieceWriter, Reader, SearchedRead, UnfoldEvent, Unfolder,
};

use crate::args::{self, KeepName, UnfoldArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::files;
use crate::input::{Halt, Records};
use crate::out_file::OutFile;
use crate::output::{Field, Table};

const COLUMNS: [&str; 6] = ["name", "length", "fold", "arm", "gap", "identity"];

pub fn run(arguments: &UnfoldArguments, console: &Console) -> Result<(), Failure> {
    let plot =
        arguments.plot.as_deref().map(|path| OutFile::plot(path, &arguments.file)).transpose()?;
    let summary = match &arguments.out {
        None => search(arguments, None, console, |_| Ok(()))?,
        Some(path)
            if plot.as_ref().is_some_and(|plot| plot.is_same_file(path))
                || arguments.plot == arguments.out =>
        {
            return Err(Failure::usage("--out and --plot name the same file"));
        }
        Some(path) => search_and_write(arguments, path, console)?,
    };
    if let Some(plot) = plot {
        let svg = summary.to_svg(&format!("--min-arm {}", arguments.min_arm));
        plot.write(false, |file| file.write_all(svg.as_bytes()))?;
    }
    console.end_progress();
    console.say(&format!("palindex: {summary}\n"));
    Ok(())
}

fn search_and_write(
    arguments: &UnfoldArguments,
    path: &Path,
    console: &Console,
) -> Result<FoldSummary, Failure> {
    let is_out = |file: &&PathBuf| {
        file.canonicalize().is_ok_and(|file| path.canonicalize().is_ok_and(|path| path == file))
    };
    let out =
        OutFile::new("--out", path, arguments.file.iter().find(is_out).map(PathBuf::as_path))?;
    let keep = match arguments.keep {
        KeepName::All => Keep::All,
        KeepName::Longest => Keep::Longest,
    };
    let (summary, note) =
        out.write_unless_failing(out.should_compress(false), |file: &mut dyn Write| {
            let mut writer = PieceWriter::new(file, keep);
            let write = |read: &SearchedRead| {
                writer.write(read).map_err(|error| match error {
                    Error::Io(error) => Halt::Writing(out.failure(error)),
                    _ => Halt::Reading(error),
                })
            };
            Ok((search(arguments, Some(&out), console, write)?, writer.note()))
        })?;
    note.into_iter().for_each(|note| console.note(note));
    Ok(summary)
}

/// Prints the rows, and passes every read to `write`.
fn search(
    arguments: &UnfoldArguments,
    out: Option<&OutFile>,
    console: &Console,
    mut write: impl FnMut(&SearchedRead) -> Result<(), Halt>,
) -> Result<FoldSummary, Failure> {
    let search = FoldBackSearch::new().min_arm(arguments.min_arm);
    let unfolder = Unfolder::new(search).threads(args::threads(arguments.threads));
    let (mut table, mut summary) = (Table::new(arguments.format, &COLUMNS), FoldSummary::default());
    files::for_each(&arguments.file, |file| {
        let records = Records::open_bases(file, None, Reader::builder(), console)?;
        out.zip(arguments.out.as_deref())
            .map_or(Ok(()), |(out, path)| records.check_out(path, out, file))?;
        let Records { mut reader, voice } = records;
        if arguments.file.len() > 1 {
            table.set_file(&voice.file_name);
        }
        let take = |event| {
            match event {
                UnfoldEvent::Note(note) => voice.print(vec![note]),
                UnfoldEvent::Read(read) => {
                    write(&read)?;
                    summary.add(&read);
                    if !read.folds().is_empty() {
                        let mut text = String::new();
                        table.write_rows(
                            &mut text,
                            read.folds().iter().map(|fold| row(&read, fold)),
                        );
                        console.print(text.as_bytes()).map_err(Halt::Writing)?;
                    }
                }
                _ => {}
            }
            Ok::<(), Halt>(())
        };
        unfolder.run(&mut reader, take).map_err(|halt| halt.explained_by(&voice))
    })?;
    let mut header = String::new();
    table.write_header(&mut header);
    console.print(header.as_bytes()).map(|()| summary)
}

fn row<'a>(read: &'a SearchedRead, fold: &FoldBack) -> [Field<'a>; 6] {
    let [length, position, arm, gap] =
        [read.bases().len(), fold.position(), fold.arm(), fold.gap()].map(Field::Number);
    [Field::Name(read.name()), length, position, arm, gap, Field::Percent(fold.identity())]
}
