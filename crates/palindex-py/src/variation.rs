//! `variants` and `haplotypes`.

use palindex::{Hit, Search};
use palindex_bio::{
    AlphabetKind, Cohort, EffectKind, Effects, Reader, Reference, Region, Summary, decode, vcf,
};
use pyo3::prelude::*;

use crate::source::{self, FileSource, Label, Source};
use crate::worker::{self, Stop};

struct Input {
    reference: Reference,
    label: Label,
    notes: Vec<String>,
}

impl Input {
    fn open(
        reference: Source,
        variants: FileSource,
        region: Option<&Region>,
        stop: &Stop,
    ) -> PyResult<(Self, vcf::Reader)> {
        let (bytes, label) = variants.open("vcf", stop)?;
        let variants = vcf::Reader::open(bytes).map_err(|error| label.error(error))?;
        let builder = Reader::builder().alphabet(AlphabetKind::Dna).notes_circles(region.is_none());
        let (mut reader, source) = reference.reader("reference", builder, stop)?;
        let reference =
            Reference::read(&mut reader, region).map_err(|error| source.error(error))?;
        let notes = source.notes(reader.take_notes(), false);
        Ok((Self { reference, label, notes }, variants))
    }

    fn notes(&self, summary: &Summary) -> PyResult<Vec<String>> {
        let notes = summary.notes(&self.reference).map_err(|error| self.label.error(error))?;
        Ok(self
            .notes
            .iter()
            .cloned()
            .chain(notes.iter().map(|note| self.label.note(note)))
            .collect())
    }
}

type VariantRow =
    (String, usize, String, String, usize, usize, &'static str, usize, usize, usize, usize);

/// Returns the rows and the notes. `limits` are the least arm, the greatest gap and the mismatches.
#[pyfunction]
pub fn variants(
    py: Python,
    reference: Source,
    vcf: FileSource,
    limits: [usize; 3],
    all: bool,
    skip_mismatched: bool,
) -> PyResult<(Vec<VariantRow>, Vec<String>)> {
    worker::patiently(py, move |stop| {
        let (input, mut variants) = Input::open(reference, vcf, None, stop)?;
        let search = Search::new().min_arm(limits[0]).max_gap(limits[1]).mismatches(limits[2]);
        let effects = Effects::new(&input.reference, search).skip_mismatched(skip_mismatched);
        let (mut rows, mut summary) = (Vec::new(), Summary::default());
        while let Some(record) = variants.next_record().map_err(|error| input.label.error(error))? {
            stop.check()?;
            let found =
                effects.of(&record, &mut summary).map_err(|error| input.label.error(error))?;
            for (alternate, effect) in record.alternates().zip(found) {
                let Some(effect) = effect.filter(|effect| all || effect.kind() != EffectKind::None)
                else {
                    continue;
                };
                let [old, new] = [record.reference(), alternate].map(vcf::spell);
                let [lost, gained] = [effect.lost, effect.gained]
                    .map(|hit: Option<Hit>| hit.map_or(0..0, |hit| hit.range()));
                let (chrom, position, kind) = (
                    decode(record.chrom()).into_owned(),
                    record.position(),
                    effect.kind().as_str(),
                );
                let (lost_arm, gained_arm) = (effect.lost_arm(), effect.gained_arm());
                rows.push((
                    chrom,
                    position,
                    old,
                    new,
                    lost_arm,
                    gained_arm,
                    kind,
                    lost.start,
                    lost.end,
                    gained.start,
                    gained.end,
                ));
            }
        }
        Ok((rows, input.notes(&summary)?))
    })
}

type HaplotypeRow =
    (String, String, usize, usize, usize, usize, usize, usize, usize, usize, Option<String>);

/// Returns the rows and the notes. No `samples` means all.
#[pyfunction]
pub fn haplotypes(
    py: Python,
    reference: Source,
    vcf: FileSource,
    samples: Vec<String>,
    region: Option<&str>,
    sequences: bool,
    skip_mismatched: bool,
) -> PyResult<(Vec<HaplotypeRow>, Vec<String>)> {
    let region = source::region(region)?;
    worker::patiently(py, move |stop| {
        let (input, variants) = Input::open(reference, vcf, region.as_ref(), stop)?;
        let (mut rows, mut summary) = (Vec::new(), Summary::default());
        let builder = Cohort::builder().samples(samples).skip_mismatched(skip_mismatched);
        let cohort = builder
            .read(&input.reference, variants, &mut summary)
            .map_err(|error| input.label.error(error))?;
        for contig in cohort.contigs() {
            for which in 0..contig.haplotype_count() {
                stop.check()?;
                let found = contig.haplotype(which, &mut summary);
                let (own, placed) = found.longest_ranges();
                let bases = sequences.then(|| {
                    decode(&found.index().slice(..).expect("it is in range")).into_owned()
                });
                let (name, sample) = (contig.name().to_owned(), found.sample.to_owned());
                rows.push((
                    name,
                    sample,
                    found.number,
                    found.applied,
                    found.skipped,
                    own.start,
                    own.end,
                    own.len(),
                    placed.start,
                    placed.end,
                    bases,
                ));
            }
        }
        Ok((rows, input.notes(&summary)?))
    })
}
