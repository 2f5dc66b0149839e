use palindex::{Bytes, Dna, Search, Sequence, Text};
use palindex_bio::{AlphabetKind, Format, Reader};
use palindex_cli::symbols::{CHECKED, Symbols};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::source::{self, Label, Source};
use crate::worker::{self, Stop};

/// A search of fewer pairs than this is over before anyone could interrupt it.
const LONG_PAIRS: usize = 1 << 20;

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

/// Returns the rows and the notes. `is_bare` says that `source` is the symbols themselves.
#[pyfunction]
pub fn find(
    py: Python,
    source: Source,
    is_bare: bool,
    options: Options,
) -> PyResult<(Vec<Row>, Vec<String>)> {
    let is_short = matches!(&source, Source::Content(content)
        if is_bare && content.len().saturating_mul(options.max_gap.saturating_add(1)) < LONG_PAIRS);
    worker::as_fits(py, !is_short, move |stop| {
        let alphabet = options.alphabet.as_deref().map(source::alphabet).transpose()?;
        let builder =
            Reader::builder().alphabet(alphabet).region(source::region(options.region.as_deref())?);
        let mut rows = Vec::new();
        // A reader would change the line ends of text.
        if let (Source::Content(text), Some(AlphabetKind::Text), true) =
            (&source, alphabet, is_bare)
        {
            let sequence =
                Sequence::<Text>::new(palindex_bio::decode(text)).expect("any text is taken");
            collect(&options.plain()?, ("text", 0), &sequence, &options, &mut rows, stop)?;
            return Ok((rows, Vec::new()));
        }
        let (mut reader, label) =
            source.records("source", builder.format(is_bare.then_some(Format::Plain)), stop)?;
        let records = (&mut reader, &label);
        let circle = match records.0.alphabet() {
            AlphabetKind::Dna => {
                let search = options.search::<Dna>().iupac(options.iupac).wobble(options.wobble);
                search_all(&search, records, &options, &mut rows, stop)
            }
            AlphabetKind::Text => {
                search_all(&options.plain::<Text>()?, records, &options, &mut rows, stop)
            }
            AlphabetKind::Bytes => {
                search_all(&options.plain::<Bytes>()?, records, &options, &mut rows, stop)
            }
        }?;
        let notes =
            reader.take_notes().into_iter().filter(|_| !is_bare).map(|note| label.note(note));
        let remedy = |name| {
            format!(
                "'{name}' is marked circular; pass circular=True to find hits across its origin"
            )
        };
        Ok((rows, notes.chain(circle.map(|name| label.note(remedy(name)))).collect()))
    })
}

impl Options {
    fn search<A: Symbols>(&self) -> Search<A> {
        Search::new()
            .min_arm(self.min_arm)
            .max_arm(self.max_arm.unwrap_or(usize::MAX))
            .min_gap(self.min_gap)
            .max_gap(self.max_gap)
            .mismatches(self.mismatches)
            .skip_tandem(self.skip_tandem.unwrap_or(0))
            .skip_nested(self.no_nested)
            .circular(self.circular)
            .threads(self.threads)
    }

    /// For symbols that are not bases.
    fn plain<A: Symbols>(&self) -> PyResult<Search<A>> {
        if self.iupac || self.wobble {
            return Err(PyValueError::new_err("iupac and wobble are for alphabet='dna'"));
        }
        Ok(self.search())
    }
}

/// Returns the name of the first circle that was searched as a line.
fn search_all<A: Symbols>(
    search: &Search<A>,
    (reader, label): (&mut Reader, &Label),
    options: &Options,
    rows: &mut Vec<Row>,
    stop: &Stop,
) -> PyResult<Option<String>> {
    let (mut block, mut circle) = (Vec::new(), None);
    while let Some(name) = reader.next_record().map_err(|error| label.error(error))? {
        let (mut sequence, mut has_more) = (Sequence::default(), true);
        while has_more {
            block.clear();
            has_more = reader.read_symbols(&mut block).map_err(|error| label.error(error))?;
            sequence.push(A::from_bytes(&block)).expect(CHECKED);
        }
        collect(search, (&name, reader.start()), &sequence, options, rows, stop)?;
        if reader.is_circular() && !options.circular && options.region.is_none() {
            circle.get_or_insert(name);
        }
    }
    Ok(circle)
}

fn collect<A: Symbols>(
    search: &Search<A>,
    (name, offset): (&str, usize),
    sequence: &Sequence<A>,
    options: &Options,
    rows: &mut Vec<Row>,
    stop: &Stop,
) -> PyResult<()> {
    for hit in search.hits(sequence) {
        stop.check()?;
        let shown = hit.arm().min(options.shown.unwrap_or(usize::MAX));
        let [left, right] = [hit.start(), hit.right_arm().start].map(|start| {
            let bytes = A::read_round(sequence, start..start + shown);
            if A::KIND == AlphabetKind::Bytes {
                Arm::Bytes(bytes)
            } else {
                Arm::Letters(String::from_utf8(bytes).expect(CHECKED))
            }
        });
        rows.push((
            name.to_owned(),
            offset + hit.start(),
            offset + hit.end(),
            hit.arm(),
            hit.gap(),
            hit.mismatches(),
            left,
            right,
        ));
    }
    Ok(())
}
