use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use palindex::FoldBackSearch;
use palindex_bio::{
    AlphabetKind, Error, FoldSummary, Keep, PieceWriter, Reader, UnfoldEvent, Unfolder,
};
use pyo3::prelude::*;

use crate::failure;
use crate::source::Source;
use crate::worker::{self, Stop};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    min_arm: usize,
    keeps_all: bool,
    compresses: bool,
    threads: usize,
}

type Row = (String, usize, usize, usize, usize, f64);

/// The rows; the reads, the folded ones and the plot; and the notes.
type Unfolded = (Vec<Row>, (usize, usize, String), Vec<String>);

#[pyfunction]
pub fn unfold(
    py: Python,
    source: Source,
    out: Option<PathBuf>,
    options: Options,
) -> PyResult<Unfolded> {
    worker::patiently(py, move |stop| {
        let Some(out) = out else { return search(source, None, &options, stop) };
        let mut file = BufWriter::new(File::create(out).map_err(of_writing)?);
        let found = if options.compresses {
            let mut compressor = noodles_bgzf::io::Writer::new(&mut file);
            let found = search(source, Some(&mut compressor), &options, stop)?;
            compressor.finish().map(|_| found).map_err(of_writing)
        } else {
            search(source, Some(&mut file), &options, stop)
        }?;
        file.flush().map(|()| found).map_err(of_writing)
    })
}

fn of_writing(error: io::Error) -> PyErr {
    failure::of_io("out", &error)
}

fn search(
    source: Source,
    out: Option<&mut dyn Write>,
    options: &Options,
    stop: &Stop,
) -> PyResult<Unfolded> {
    let (mut reader, label) =
        source.reader("source", Reader::builder().alphabet(AlphabetKind::Dna), stop)?;
    let keep = if options.keeps_all { Keep::All } else { Keep::Longest };
    let mut writer = out.map(|out| PieceWriter::new(out, keep));
    let (mut rows, mut summary, mut notes) = (Vec::new(), FoldSummary::default(), Vec::new());
    let mut has_failed_to_write = false;
    let take = |event| -> Result<(), Error> {
        match event {
            UnfoldEvent::Note(note) => notes.push(note),
            UnfoldEvent::Read(read) => {
                let written = writer.as_mut().map_or(Ok(()), |writer| writer.write(&read));
                written.inspect_err(|_| has_failed_to_write = true)?;
                summary.add(&read);
                rows.extend(read.folds().iter().map(|fold| {
                    let (name, len) = (read.name().to_owned(), read.bases().len());
                    (name, len, fold.position(), fold.arm(), fold.gap(), fold.identity())
                }));
            }
            _ => {}
        }
        Ok(stop.check_io()?)
    };
    let unfolder =
        Unfolder::new(FoldBackSearch::new().min_arm(options.min_arm)).threads(options.threads);
    unfolder.run(&mut reader, take).map_err(|error| match error {
        Error::Io(error) if has_failed_to_write => of_writing(error),
        _ => label.error(error),
    })?;
    notes.extend(writer.and_then(|writer| writer.note()));
    let svg = summary.to_svg(&format!("min_arm={}", options.min_arm));
    Ok((rows, (summary.reads(), summary.folded(), svg), label.notes(notes, false)))
}
