use palindex::{Bytes, Dna, Search, Sequence, Text};
use palindex_bio::{AlphabetKind, Reader};
use palindex_cli::symbols::{CHECKED, Symbols};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::failure;
use crate::source::{self, Label, Source};
use crate::worker::{self, Stop};

/// Under any options, a search of fewer symbols is over before anyone could interrupt it.
const LONG_SYMBOLS: usize = 1 << 10;

#[derive(FromPyObject)]
pub enum Input {
    File(Source),
    /// Names, and symbols that are taken exactly as they are. Text is UTF-8.
    Records(Vec<(String, PyBackedBytes)>),
}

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
    /// The symbols of an arm that are returned, if not all.
    shown: Option<usize>,
    threads: usize,
}

#[derive(IntoPyObject)]
pub enum Arm {
    Letters(String),
    Bytes(Vec<u8>),
}

type Row = (String, usize, usize, usize, usize, usize, Arm, Arm);

/// Returns the rows and the notes.
#[pyfunction]
pub fn find(py: Python, source: Input, options: Options) -> PyResult<(Vec<Row>, Vec<String>)> {
    let alphabet = options.alphabet.as_deref().map(source::alphabet).transpose()?;
    match source {
        Input::Records(given) => {
            let len: usize = given.iter().map(|(_, symbols)| symbols.len() + 1).sum();
            worker::as_fits(py, len >= LONG_SYMBOLS, move |stop| {
                let (alphabet, records) = (alphabet.unwrap_or(AlphabetKind::Dna), given.iter());
                Ok((options.rows(alphabet, Records::Given(records), stop)?, Vec::new()))
            })
        }
        Input::File(source) => worker::patiently(py, move |stop| {
            let region = source::region(options.region.as_deref())?;
            let builder = Reader::builder().alphabet(alphabet).region(region);
            let (mut reader, label) =
                source.records("source", builder.notes_circles(!options.circular), stop)?;
            let rows = options.rows(reader.alphabet(), Records::Read(&mut reader, &label), stop)?;
            Ok((rows, label.notes(&mut reader, true)))
        }),
    }
}

enum Records<'a> {
    Given(std::slice::Iter<'a, (String, PyBackedBytes)>),
    Read(&'a mut Reader, &'a Label),
}

impl Records<'_> {
    /// A name, where its symbols start, and those.
    fn next<A: Symbols>(&mut self) -> PyResult<Option<(String, usize, Sequence<A>)>> {
        let mut sequence = Sequence::default();
        match self {
            Self::Given(records) => {
                let Some((name, symbols)) = records.next() else { return Ok(None) };
                sequence.push(A::from_bytes(symbols)).map_err(failure::of_edit)?;
                Ok(Some((name.clone(), 0, sequence)))
            }
            Self::Read(reader, label) => {
                let name = reader.next_record().map_err(|error| label.error(error))?;
                let (mut block, mut has_more) = (Vec::new(), name.is_some());
                while has_more {
                    block.clear();
                    has_more =
                        reader.read_symbols(&mut block).map_err(|error| label.error(error))?;
                    sequence.push(A::from_bytes(&block)).expect(CHECKED);
                }
                Ok(name.map(|name| (name, reader.start(), sequence)))
            }
        }
    }
}

impl Options {
    fn rows(&self, alphabet: AlphabetKind, records: Records, stop: &Stop) -> PyResult<Vec<Row>> {
        match alphabet {
            AlphabetKind::Dna => {
                let search = Search::<Dna>::new().iupac(self.iupac).wobble(self.wobble);
                self.search_all(search, records, stop)
            }
            _ if self.iupac || self.wobble => {
                Err(PyValueError::new_err("iupac and wobble are for alphabet='dna'"))
            }
            AlphabetKind::Text => self.search_all(Search::<Text>::new(), records, stop),
            AlphabetKind::Bytes => self.search_all(Search::<Bytes>::new(), records, stop),
        }
    }

    fn search_all<A: Symbols>(
        &self,
        search: Search<A>,
        mut records: Records,
        stop: &Stop,
    ) -> PyResult<Vec<Row>> {
        let search = search
            .min_arm(self.min_arm)
            .max_arm(self.max_arm.unwrap_or(usize::MAX))
            .min_gap(self.min_gap)
            .max_gap(self.max_gap)
            .mismatches(self.mismatches)
            .skip_tandem(self.skip_tandem.unwrap_or(0))
            .skip_nested(self.no_nested)
            .circular(self.circular)
            .threads(self.threads);
        let mut rows = Vec::new();
        while let Some((name, offset, sequence)) = records.next()? {
            stop.check()?;
            for hit in search.hits(&sequence) {
                stop.check()?;
                let shown = hit.arm().min(self.shown.unwrap_or(usize::MAX));
                let [left, right] = [hit.start(), hit.right_arm().start].map(|start| {
                    let bytes = A::read_round(&sequence, start..start + shown);
                    if A::KIND == AlphabetKind::Bytes {
                        Arm::Bytes(bytes)
                    } else {
                        Arm::Letters(String::from_utf8(bytes).expect(CHECKED))
                    }
                });
                let (start, end) = (offset + hit.start(), offset + hit.end());
                rows.push((
                    name.clone(),
                    start,
                    end,
                    hit.arm(),
                    hit.gap(),
                    hit.mismatches(),
                    left,
                    right,
                ));
            }
        }
        Ok(rows)
    }
}
