//! Reading which alleles each haplotype carries.

use std::collections::BTreeMap;
use std::path::Path;

use super::carried::{Carried, Variant};
use super::piece::Piece;
use super::{Contig, Reference, Skip, Summary, allele};
use crate::input::beside::{is_older, stale};
use crate::vcf::{self, Record};
use crate::{Error, Fault, Names, Note};

/// The name of the one sample that a file without samples is taken to have.
const NO_SAMPLE: &str = ".";

/// The alleles that the samples of a VCF file carry.
///
/// ```
/// use palindex::Sequence;
/// use palindex_bio::{Cohort, Reference, Summary, vcf};
///
/// let mut reference = Reference::default();
/// reference.push("1", Sequence::new("ccGAATCcc")?);
/// let file = "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT Ann\n1 6 . T TT . . . GT 0|1";
/// let mut summary = Summary::default();
/// let cohort = Cohort::builder().read(&reference, vcf::Reader::open(file.as_bytes())?, &mut summary)?;
/// let contig = cohort.contigs().next().unwrap();
/// let second = contig.haplotype(1, &mut summary);
/// let longest = second.index().longest().unwrap();
/// assert_eq!((longest.range(), second.on_reference(longest)), (2..8, 2..7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Cohort<'a> {
    reference: &'a Reference,
    samples: Vec<String>,
    /// The samples that are wanted, in the order of their rows.
    chosen: Vec<usize>,
    contigs: BTreeMap<usize, Carried>,
}

/// The options of a [`Cohort`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct CohortBuilder {
    samples: Vec<String>,
    skips_mismatched: bool,
}

impl CohortBuilder {
    /// Takes only these samples, in this order. An empty list means all.
    pub fn samples(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { samples: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Skips a record whose REF differs from the reference, which is otherwise an
    /// [`Error::Mismatch`].
    pub fn skip_mismatched(self, skips_mismatched: bool) -> Self {
        Self { skips_mismatched, ..self }
    }

    /// Reads all of `variants` into a cohort, which keeps four bytes for each allele that each
    /// haplotype carries. Skipped alleles and guesses are counted in `summary`.
    ///
    /// # Errors
    ///
    /// The errors of [`vcf::Reader::next_record`], [`Error::Malformed`] for a bad allele or
    /// genotype or an ambiguous contig name, [`Error::Mismatch`] if a record does not fit
    /// `reference`, and [`Fault::NoSuchSample`].
    pub fn read<'a>(
        self,
        reference: &'a Reference,
        mut variants: vcf::Reader,
        summary: &mut Summary,
    ) -> Result<Cohort<'a>, Error> {
        let chosen = self.choose(variants.samples())?;
        let mut is_wanted = vec![false; variants.samples().len()];
        chosen.iter().for_each(|&sample| is_wanted[sample] = true);
        let (samples, chosen) = if chosen.is_empty() {
            (vec![NO_SAMPLE.into()], vec![0])
        } else {
            (variants.samples().to_vec(), chosen)
        };
        let mut contigs = BTreeMap::new();
        while let Some(record) = variants.next_record()? {
            let Some(piece) = reference.place(&record, summary)? else { continue };
            let carried = contigs.entry(piece.contig).or_insert_with(|| {
                Carried::new(
                    piece,
                    reference.range_of(&piece).unwrap_or_default(),
                    samples.iter().map(|_| 1),
                )
            });
            let first = carried.variants.len();
            self.add_variants(&record, piece, carried, summary)?;
            carried.add_calls(&record, first, &is_wanted, summary)?;
        }
        summary.add_note(variants.has_guessed_encoding().then_some(Note::ReadAsWindows1252));
        summary.add_note(variants.take_note());
        summary.emptiness = contigs.is_empty().then_some(match reference.region {
            Some(_) => "no record is on the region's contig",
            None => "it has no record",
        });
        Ok(Cohort { reference, samples, chosen, contigs })
    }

    /// As [`Self::read`] on the file at `path`, but reads only the region of `reference`, through the
    /// `.tbi` or `.csi` beside the file. The first record of each contig counts towards the ploidy too.
    ///
    /// Returns `None` if the caller must read the whole file instead: there is no region or no
    /// index, the index is stale, or there is an error, whose line number only a full read can
    /// give.
    pub fn read_indexed<'a>(
        &self,
        reference: &'a Reference,
        path: impl AsRef<Path>,
        summary: &mut Summary,
    ) -> Option<Cohort<'a>> {
        let ((name, range), path) = (reference.region()?, path.as_ref());
        let index = vcf::index::index_of(path)?;
        // A piece's region counts from the start of the piece, and the index from that of the contig.
        let range =
            if name.contains(':') { 0..u64::MAX } else { range.start as u64..range.end as u64 };
        let open = || vcf::index::open(path, &index, |name| reference.is_region_on(name), range);
        let Some(records) = (!is_older(&index, path)).then(open).flatten() else {
            summary.add_note(stale(&index));
            return None;
        };
        let mut own = Summary::default();
        let cohort =
            self.clone().read(reference, vcf::Reader::open(records).ok()?, &mut own).ok()?;
        // Only the first record of any other contig was read, so those cannot be counted.
        own.forget_unknown_contigs();
        summary.merge(own);
        Some(cohort)
    }

    fn choose(&self, present: &[String]) -> Result<Vec<usize>, Error> {
        let mut chosen: Vec<_> =
            if self.samples.is_empty() { (0..present.len()).collect() } else { Vec::new() };
        for name in &self.samples {
            let missing = || {
                Fault::NoSuchSample
                    .because(format!("no sample is named '{name}'; it has {}", Names::of(present)))
            };
            let sample = present.iter().position(|present| present == name).ok_or_else(missing)?;
            chosen.extend((!chosen.contains(&sample)).then_some(sample));
        }
        Ok(chosen)
    }

    /// Adds a variant for each ALT, or none if the record lies outside the region.
    fn add_variants(
        &self,
        record: &Record,
        contig: Piece,
        carried: &mut Carried,
        summary: &mut Summary,
    ) -> Result<(), Error> {
        let (range, start) = (carried.range.clone(), record.position().saturating_sub(1));
        let is_whole = range == (contig.start..contig.end());
        let end = allele::furthest_end(record);
        if is_whole || (start < range.end && end > range.start) {
            for allele in allele::alleles(record, contig, self.skips_mismatched, summary)? {
                let is_early = allele.is_some() && start < range.start;
                summary.skip(Skip::BeforeRegion, is_early.into());
                carried.variants.push(
                    allele
                        .filter(|_| !is_early)
                        .map(|allele| Variant::new(allele, range.end, contig)),
                );
            }
        }
        Ok(())
    }
}

impl Cohort<'_> {
    /// Creates a builder. By default it takes every sample, and every contig that has records.
    pub fn builder() -> CohortBuilder {
        CohortBuilder::default()
    }

    /// The contigs of the reference, or of its region, that have no record and so are not among
    /// [`Self::contigs`].
    pub fn left_out(&self) -> Names {
        Names::of(self.other_contigs().map(|piece| &self.reference.contigs[piece.contig].0))
    }

    /// Whether no contig has a record.
    pub fn is_empty(&self) -> bool {
        self.contigs.is_empty()
    }

    /// Adds the contigs that were [left out](Self::left_out), with no variants. Each sample gets as
    /// many haplotypes as it has at most on another contig, or else one.
    pub fn add_other_contigs(&mut self) {
        let ploidy = |sample: usize| {
            self.contigs.values().map(|carried| carried.samples[sample].len()).fold(1, usize::max)
        };
        let ploidies: Vec<_> = (0..self.samples.len()).map(ploidy).collect();
        let unchanged = |piece: Piece| {
            Some((
                piece.contig,
                Carried::new(piece, self.reference.range_of(&piece)?, ploidies.iter().copied()),
            ))
        };
        let others: Vec<_> = self.other_contigs().filter_map(unchanged).collect();
        self.contigs.extend(others);
    }

    fn other_contigs(&self) -> impl Iterator<Item = Piece<'_>> {
        let others =
            (0..self.reference.contigs.len()).filter(|contig| !self.contigs.contains_key(contig));
        others
            .map(|contig| self.reference.whole(contig))
            .filter(|piece| self.reference.range_of(piece).is_some())
    }

    /// The contigs that have records, in the order of the reference. The iterator builds an index
    /// of each contig as it reaches it, in O(n).
    pub fn contigs(&self) -> impl Iterator<Item = Contig<'_>> {
        self.contigs.iter().map(move |(&contig, carried)| {
            let (name, bases) = &self.reference.contigs[contig];
            let name = name
                .rsplit_once(':')
                .filter(|_| carried.piece_start.is_some())
                .map_or(&**name, |parts| parts.0);
            let of_sample = |&sample: &usize| {
                let numbered = (1..).zip(&carried.samples[sample]);
                numbered
                    .map(move |(number, variants)| (&*self.samples[sample], number, &variants[..]))
            };
            Contig::new(name, bases, carried, self.chosen.iter().flat_map(of_sample).collect())
        })
    }
}
