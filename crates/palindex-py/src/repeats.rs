use palindex::RepeatSearch;
use palindex_bio::{AlphabetKind, Error, Overview, RepeatEvent, RepeatFinder};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::source::{self, Reading, Source};
use crate::worker;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    region: Option<String>,
    min_score: usize,
    max_gap: usize,
    min_arm: usize,
    min_identity: f64,
    scores: [u32; 3],
    exact_span: usize,
    seed: usize,
    max_copies: usize,
    skip_tandem: usize,
    skip_masked: bool,
    circular: bool,
    wobble: bool,
    threads: usize,
    reading: Reading,
    /// The caption of the plot, if one is wanted.
    caption: Option<String>,
}

/// A name, the four ends and the score, the identity, the counts of steps, the CIGAR, and the
/// lengths of the arms and the gap.
type Row = (String, [usize; 5], f64, [usize; 3], String, [usize; 3]);

/// Returns the rows, the notes and the plot.
#[pyfunction]
pub fn repeats(
    py: Python,
    source: Source,
    options: Options,
) -> PyResult<(Vec<Row>, Vec<String>, Option<String>)> {
    let (region, search) = (source::region(options.region.as_deref())?, options.search());
    search.check().map_err(|error| PyValueError::new_err(error.to_string()))?;
    worker::patiently(py, move |stop| {
        let builder = options.reading.builder()?.alphabet(AlphabetKind::Dna).region(region);
        let (mut reader, label) = source.reader("source", builder, stop)?;
        let (mut rows, mut notes) = (Vec::new(), reader.take_notes());
        let mut overview = options.caption.is_some().then(Overview::of_repeats);
        let take = |event: RepeatEvent| -> Result<(), Error> {
            match event {
                RepeatEvent::Note(note) => notes.push(note),
                RepeatEvent::Found { record, repeats, .. } => {
                    if let Some(overview) = &mut overview {
                        overview.start_record(&record);
                        repeats.iter().for_each(|repeat| overview.add_repeat(repeat));
                    }
                    rows.extend(repeats.iter().map(|repeat| {
                        let (left, right) = (repeat.left_arm(), repeat.right_arm());
                        let [start, end, left_end, right_start] =
                            [left.start, right.end, left.end, right.start]
                                .map(|at| record.start() + at);
                        let counts = [repeat.matches(), repeat.mismatches(), repeat.bulges()];
                        let (places, lengths) = (
                            [start, end, left_end, right_start, repeat.score()],
                            [left.len(), right.len(), repeat.gap()],
                        );
                        (
                            record.name().to_owned(),
                            places,
                            repeat.identity(),
                            counts,
                            repeat.cigar(),
                            lengths,
                        )
                    }))
                }
                _ => {}
            }
            Ok(stop.check_io()?)
        };
        let finder = RepeatFinder::new(search).threads(options.threads);
        finder.run(&mut reader, take).map_err(|error| label.error(error))?;
        Ok((
            rows,
            label.notes(notes, true),
            overview.zip(options.caption).map(|(plot, caption)| plot.to_svg(&caption)),
        ))
    })
}

impl Options {
    fn search(&self) -> RepeatSearch {
        RepeatSearch::new()
            .min_score(self.min_score)
            .max_gap(self.max_gap)
            .min_arm(self.min_arm)
            .min_identity(self.min_identity)
            .scores(self.scores[0], self.scores[1], self.scores[2])
            .exact_span(self.exact_span)
            .seed(self.seed)
            .max_copies(self.max_copies)
            .skip_tandem(self.skip_tandem)
            .skip_masked(self.skip_masked)
            .circular(self.circular)
            .wobble(self.wobble)
    }
}
