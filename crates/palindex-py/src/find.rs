use palindex::{Dna, Hit, Search};
use palindex_bio::{AlphabetKind, Batch, Error, Finder, Found, Overview, Searched};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::source::{self, Reading, Source};
use crate::worker;

/// A search of fewer symbols than this is too quick to need interrupting, under any options.
const LONG_SYMBOLS: usize = 1 << 10;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    alphabet: Option<String>,
    region: Option<String>,
    min_arm: usize,
    max_arm: Option<usize>,
    min_gap: usize,
    max_gap: usize,
    mismatches: usize,
    skip_tandem: Option<usize>,
    no_nested: bool,
    iupac: bool,
    wobble: bool,
    circular: bool,
    /// How many symbols of an arm are returned. `None` returns all.
    shown: Option<usize>,
    threads: usize,
    reading: Reading,
    /// The caption of the plot, if one is wanted.
    caption: Option<String>,
}

#[derive(IntoPyObject)]
pub enum Arm {
    Letters(String),
    Bytes(Vec<u8>),
}

type Row = (String, usize, usize, usize, usize, usize, Arm, Arm);

/// Returns the rows, the notes and the plot.
#[pyfunction]
pub fn find(
    py: Python,
    source: Source,
    options: Options,
) -> PyResult<(Vec<Row>, Vec<String>, Option<String>)> {
    let alphabet = options.alphabet.as_deref().map(source::alphabet).transpose()?;
    let region = source::region(options.region.as_deref())?;
    let is_long = match &source {
        Source::Records(records) => {
            records.iter().map(|each| each.sequence.len() + 1).sum::<usize>() >= LONG_SYMBOLS
        }
        Source::File(_) => true,
    };
    worker::patiently_if(py, is_long, move |stop| {
        let builder = options
            .reading
            .builder()?
            .alphabet(alphabet)
            .region(region)
            .notes_circles(!options.circular);
        let (mut reader, label) = source.reader("source", builder, stop)?;
        if reader.alphabet() != AlphabetKind::Dna && (options.iupac || options.wobble) {
            return Err(PyValueError::new_err("iupac and wobble are for alphabet='dna'"));
        }
        let (mut rows, mut notes) = (Vec::new(), Vec::new());
        let mut overview = options.caption.is_some().then(Overview::default);
        let take = |batch: Batch| -> Result<(), Error> {
            notes.extend(batch.notes);
            for Found { record, mut hits, .. } in batch.found {
                stop.check_io()?;
                overview.iter_mut().for_each(|overview| overview.start_record(&record));
                hits.try_for_each(|hit| {
                    overview.iter_mut().for_each(|overview| overview.add(hit));
                    stop.check_io().map(|()| rows.push(options.row(&record, &hit)))
                })?;
            }
            Ok(())
        };
        let finder = Finder::new(options.search()).threads(options.threads);
        finder.run(&mut reader, take).map_err(|error| label.error(error))?;
        Ok((
            rows,
            label.notes(notes, true),
            overview.zip(options.caption).map(|(plot, caption)| plot.to_svg(&caption)),
        ))
    })
}

impl Options {
    fn search(&self) -> Search<Dna> {
        Search::new()
            .min_arm(self.min_arm)
            .max_arm(self.max_arm.unwrap_or(usize::MAX))
            .min_gap(self.min_gap)
            .max_gap(self.max_gap)
            .mismatches(self.mismatches)
            .skip_tandem(self.skip_tandem.unwrap_or(0))
            .skip_nested(self.no_nested)
            .circular(self.circular)
            .iupac(self.iupac)
            .wobble(self.wobble)
    }

    fn row(&self, record: &Searched, hit: &Hit) -> Row {
        let shown = hit.arm().min(self.shown.unwrap_or(usize::MAX));
        let [left, right] = [hit.start(), hit.right_arm().start].map(|start| {
            let bytes = record.slice(start..start + shown).expect("a hit lies in its text");
            match record.alphabet() {
                AlphabetKind::Bytes => Arm::Bytes(bytes),
                _ => Arm::Letters(String::from_utf8(bytes).expect("bases and text are UTF-8")),
            }
        });
        let (start, end) = (record.start() + hit.start(), record.start() + hit.end());
        (record.name().to_owned(), start, end, hit.arm(), hit.gap(), hit.mismatches(), left, right)
    }
}
