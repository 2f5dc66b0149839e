use std::ops::Range;

use palindex_bio::{
    AlphabetKind, Error, Gene, GeneticCode, Reader, Repair, RepairedRecord, decode,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::source::Source;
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
    avoid: Vec<String>,
}

/// A record's name and bases, its substitutions, and the start, end, arm, gap and mismatches of
/// each hit that is left.
type Fixed = (String, String, Vec<(usize, char, char)>, Vec<[usize; 5]>);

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
        .mismatches(options.mismatches);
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
        let builder =
            Reader::builder().alphabet(AlphabetKind::Dna).keep_copy(tempfile::tempfile()?);
        let (mut reader, label) = source.records("source", builder, stop)?;
        let fixed = repair
            .run_file(&mut reader, options.record.as_deref())
            .map_err(|error| label.error(error))?;
        let notes = label.notes(&mut reader, true);
        let mut file = Vec::new();
        let write = || -> Result<_, Error> {
            Ok(RepairedRecord::write_all(
                &fixed,
                reader.into_original()?.expect("a copy was asked for"),
                &mut file,
            )?)
        };
        write().map_err(|error| label.error(error))?;
        let plain = |RepairedRecord { name, repaired, .. }| {
            let changes = repaired
                .substitutions
                .iter()
                .map(|change| (change.position, change.from.into(), change.to.into()));
            let left = repaired
                .remaining
                .iter()
                .map(|hit| [hit.start(), hit.end(), hit.arm(), hit.gap(), hit.mismatches()]);
            (name, decode(&repaired.bases).into_owned(), changes.collect(), left.collect())
        };
        Ok((fixed.into_iter().map(plain).collect(), file, notes))
    })
}
