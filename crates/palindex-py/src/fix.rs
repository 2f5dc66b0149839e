use std::ops::Range;

use palindex_bio::{
    AlphabetKind, Error, Format, Gene, GeneticCode, Reader, Record, Repair, RepairedRecord, Writer,
    decode,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::source::{Reading, Source};
use crate::worker;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    record: Option<String>,
    min_arm: usize,
    max_gap: usize,
    mismatches: usize,
    circular: bool,
    /// A range, or `None` for the whole record, and whether it is on the reverse strand.
    cds: Vec<(Option<(usize, usize)>, bool)>,
    table: usize,
    lock: Vec<(usize, usize)>,
    lock_features: bool,
    avoid: Vec<String>,
    reading: Reading,
}

/// A record's name and bases, its substitutions, and the start, end, arm, gap and mismatches of
/// each hit that is left.
type Fixed = (String, String, Vec<(usize, char, char, String, &'static str)>, Vec<[usize; 5]>);

/// Returns the records, the file with their substitutions made, and the notes.
#[pyfunction]
pub fn fix(
    py: Python,
    source: Source,
    options: Options,
) -> PyResult<(Vec<Fixed>, Vec<u8>, Vec<String>)> {
    let code = options.table.try_into().ok().and_then(GeneticCode::numbered);
    let code =
        code.ok_or_else(|| PyValueError::new_err(format!("NCBI has no table {}", options.table)))?;
    let range = |(start, end)| -> Range<usize> { start..end };
    let repair = Repair::new()
        .min_arm(options.min_arm)
        .max_gap(options.max_gap)
        .mismatches(options.mismatches)
        .lock_features(options.lock_features);
    let repair = options
        .lock
        .into_iter()
        .map(range)
        .fold(repair.circular(options.circular).code(code), Repair::lock);
    let repair = options.avoid.into_iter().fold(repair, Repair::avoid);
    let repair = options.cds.into_iter().fold(repair, |repair, (span, is_reverse)| {
        repair.gene(Gene::new(span.map(range), is_reverse))
    });
    worker::patiently(py, move |stop| {
        let (builder, given) = match &source {
            Source::Records(records) => (Reader::builder(), Some(records.clone())),
            Source::File(_) => (options.reading.builder()?.keep_copy(tempfile::tempfile()?), None),
        };
        let (mut reader, label) =
            source.reader("source", builder.alphabet(AlphabetKind::Dna), stop)?;
        let fixed = repair
            .run_file(&mut reader, options.record.as_deref())
            .map_err(|error| label.error(error))?;
        let (notes, mut file) = (label.notes(reader.take_notes(), true), Vec::new());
        match given {
            Some(records) => write_records(records, &fixed, &mut file),
            None => reader
                .into_original()
                .and_then(|original| Ok(original.write_repaired(&fixed, &mut file)?)),
        }
        .map_err(|error| label.error(error))?;
        Ok((fixed.into_iter().map(plain).collect(), file, notes))
    })
}

fn write_records(
    mut records: Vec<Record>,
    fixed: &[RepairedRecord],
    file: &mut Vec<u8>,
) -> Result<(), Error> {
    fixed.iter().for_each(|fixed| records[fixed.index].sequence.clone_from(&fixed.repaired.bases));
    let mut writer = Writer::new(file, Format::fitting(&records)).line_width(0);
    records.iter().try_for_each(|record| writer.write(record))
}

fn plain(RepairedRecord { name, repaired, .. }: RepairedRecord) -> Fixed {
    let changes = repaired.substitutions.iter().map(|change| {
        let features = repaired.feature_names_at(change.position);
        (change.position, change.from.into(), change.to.into(), features, change.effect.as_str())
    });
    let left = repaired
        .remaining
        .iter()
        .map(|hit| [hit.start(), hit.end(), hit.arm(), hit.gap(), hit.mismatches()]);
    (name, decode(&repaired.bases).into_owned(), changes.collect(), left.collect())
}
