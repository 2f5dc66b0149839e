//! `variants` and `haplotypes`.

use palindex_bio::{
    AlphabetKind, Cohort, Contig, EffectKind, Effects, Haplotype, Reader, Reference, Region,
    Summary, decode, vcf,
};
use pyo3::prelude::*;

use crate::search::SearchOptions;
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
        is_circular: bool,
        stop: &Stop,
    ) -> PyResult<(Self, vcf::Reader)> {
        let (bytes, label) = variants.open("vcf", stop)?;
        let mut variants = vcf::Reader::open(bytes).map_err(|error| label.error(error))?;
        let builder = Reader::builder()
            .alphabet(AlphabetKind::Dna)
            .notes_circles(region.is_none() && !is_circular)
            .contig_of(region.cloned());
        let (mut reader, source) = reference.reader("reference", builder, stop)?;
        let mut reference =
            Reference::read(&mut reader, region).map_err(|error| source.error(error))?;
        reference.pair_with(&mut variants).map_err(|error| label.error(error))?;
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

/// Returns the rows and the notes.
#[pyfunction]
pub fn variants(
    py: Python,
    reference: Source,
    vcf: FileSource,
    options: SearchOptions,
    all: bool,
    skip_mismatched: bool,
) -> PyResult<(Vec<VariantRow>, Vec<String>)> {
    worker::patiently(py, move |stop| {
        let search = options.search();
        let (input, mut variants) = Input::open(reference, vcf, None, search.is_circular(), stop)?;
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
                let [lost, gained] = effect.ranges();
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
        summary.add_note(variants.take_note());
        Ok((rows, input.notes(&summary)?))
    })
}

/// Which haplotypes are made.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    /// None means all.
    samples: Vec<String>,
    region: Option<String>,
    skip_mismatched: bool,
    all_contigs: bool,
    threads: usize,
}

type HaplotypeRow =
    (String, String, usize, usize, usize, usize, usize, usize, usize, usize, Option<String>);

/// Returns the rows and the notes.
#[pyfunction]
pub fn haplotypes(
    py: Python,
    reference: Source,
    vcf: FileSource,
    options: Options,
    sequences: bool,
) -> PyResult<(Vec<HaplotypeRow>, Vec<String>)> {
    for_each_haplotype(py, (reference, vcf), options, None, move |contig, found, rows| {
        let (own, placed) = found.longest_ranges();
        let bases = sequences
            .then(|| decode(&found.index().slice(..).expect("it is in range")).into_owned());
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
    })
}

type ChangeRow =
    (String, String, usize, &'static str, usize, usize, usize, usize, usize, usize, usize);

/// Returns the rows and the notes.
#[pyfunction]
pub fn haplotype_changes(
    py: Python,
    reference: Source,
    vcf: FileSource,
    options: Options,
    search: SearchOptions,
) -> PyResult<(Vec<ChangeRow>, Vec<String>)> {
    for_each_haplotype(py, (reference, vcf), options, Some(search), |contig, found, rows| {
        rows.extend(found.changes().iter().map(|change| {
            let (name, sample, hit) =
                (contig.name().to_owned(), found.sample.to_owned(), change.hit);
            let (own, placed) = (change.range(), &change.on_reference);
            (
                name,
                sample,
                found.number,
                change.kind(),
                own.start,
                own.end,
                hit.arm(),
                hit.gap(),
                hit.mismatches(),
                placed.start,
                placed.end,
            )
        }));
    })
}

fn for_each_haplotype<T: Send + 'static>(
    py: Python,
    (reference, vcf): (Source, FileSource),
    options: Options,
    search: Option<SearchOptions>,
    add_rows: impl Fn(&Contig, &Haplotype, &mut Vec<T>) + Send + 'static,
) -> PyResult<(Vec<T>, Vec<String>)> {
    let (region, path) = (source::region(options.region.as_deref())?, vcf.path());
    let builder =
        Cohort::builder().samples(options.samples).skip_mismatched(options.skip_mismatched);
    worker::patiently(py, move |stop| {
        let (input, variants) = Input::open(reference, vcf, region.as_ref(), false, stop)?;
        let (mut rows, mut summary) = (Vec::new(), Summary::default());
        let mut cohort = match path
            .and_then(|path| builder.read_indexed(&input.reference, path, &mut summary))
        {
            Some(cohort) => cohort,
            None => builder
                .read(&input.reference, variants, &mut summary)
                .map_err(|error| input.label.error(error))?,
        };
        if options.all_contigs {
            cohort.add_other_contigs();
        }
        for mut contig in cohort.contigs() {
            if let Some(search) = &search {
                contig = contig.with_hairpins(&search.search().threads(options.threads));
            }
            let apply = |which| {
                let mut own = Summary::default();
                (contig.haplotype(which, &mut own), own)
            };
            palindex::map_in_order(
                0..contig.haplotype_count(),
                options.threads,
                apply,
                |(haplotype, own)| {
                    summary.merge(own);
                    add_rows(&contig, &haplotype, &mut rows);
                    stop.check()
                },
            )?;
        }
        Ok((rows, input.notes(&summary)?))
    })
}
