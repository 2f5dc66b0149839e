//! The alleles of one contig, and which haplotypes carry them.

use std::ops::Range;

use super::Summary;
use super::allele::{Allele, Structural};
use super::piece::Piece;
use crate::Error;
use crate::alphabet::cased_as;
use crate::vcf::Record;
use crate::vcf::genotype::Call;

/// What the haplotypes of one contig carry.
#[derive(Debug)]
pub(super) struct Carried {
    pub range: Range<usize>,
    /// Where the reference's record starts, if it is only a piece of the contig.
    pub piece_start: Option<usize>,
    /// `None` stands for an allele that cannot be applied.
    pub variants: Vec<Option<Variant>>,
    /// For each sample and haplotype, its variants in the order of the file.
    pub samples: Vec<Vec<Vec<u32>>>,
    /// For each sample, the phase set of its first phased call that has one, and whether another followed.
    phase_sets: Vec<Option<(Vec<u8>, bool)>>,
}

impl Carried {
    /// With no variants, and as many haplotypes for each sample as `ploidies` has.
    pub fn new(piece: Piece, range: Range<usize>, ploidies: impl Iterator<Item = usize>) -> Self {
        let samples: Vec<_> = ploidies.map(|ploidy| vec![Vec::new(); ploidy]).collect();
        let (piece_start, phase_sets) =
            (piece.is_cut.then_some(piece.start), vec![None; samples.len()]);
        Self { range, piece_start, variants: Vec::new(), samples, phase_sets }
    }

    /// Adds the calls of `record`, whose variants start at index `first`. Calls outside the region
    /// still tell the ploidy.
    pub fn add_calls(
        &mut self,
        record: &Record,
        first: usize,
        is_wanted: &[bool],
        summary: &mut Summary,
    ) -> Result<(), Error> {
        let is_inside = first < self.variants.len();
        if u32::try_from(self.variants.len()).is_err() {
            return Err(record.malformed(format!("a contig may have at most {} alleles", u32::MAX)));
        }
        if is_wanted.is_empty() {
            self.samples[0][0].extend(is_inside.then_some(first as u32));
        }
        record.for_each_call(is_wanted, |sample, Call { alleles, is_phased, phase_set }| {
            let haplotypes = &mut self.samples[sample];
            if haplotypes.len() < alleles.len() {
                haplotypes.resize(alleles.len(), Vec::new());
            }
            if is_inside {
                summary.missing_calls += usize::from(alleles.contains(&None));
                let is_mixed = alleles.iter().any(|&allele| allele != alleles[0]);
                summary.unphased_calls += usize::from(!is_phased && is_mixed);
                if let Some(set) = phase_set.filter(|_| is_phased && is_mixed) {
                    let (first, is_broken) =
                        self.phase_sets[sample].get_or_insert_with(|| (set.to_vec(), false));
                    summary.broken_phases +=
                        usize::from(first != set && !std::mem::replace(is_broken, true));
                }
                for (carried, allele) in haplotypes.iter_mut().zip(alleles) {
                    if let &Some(alternate @ 1..) = allele {
                        carried.push((first + alternate - 1) as u32);
                    }
                }
            }
        })
    }
}

/// A symbolic allele of more bases is applied by cutting the index, which is then faster than writing them.
const LARGE_ALLELE: usize = 1 << 16;

#[derive(Debug)]
pub(super) enum Written {
    /// The new bases, in the letter case of the reference where they start.
    Bases(Box<[u8]>),
    /// A structural change of all the variant's span but its first base.
    Large(Structural),
}

/// An allele that is ready to be applied.
#[derive(Debug)]
pub(super) struct Variant {
    pub span: Range<usize>,
    pub written: Written,
    /// How many bases take the place of `span`.
    pub new_len: usize,
    /// The lengths of the prefix and the suffix that the allele leaves unchanged.
    pub shared: (usize, usize),
    /// Whether it is a pure insertion or deletion after an unchanged first base, its anchor.
    pub is_anchored: bool,
}

impl Variant {
    /// Prepares `allele`, cutting off any part beyond the position `limit`.
    pub fn new(mut allele: Allele, limit: usize, contig: Piece) -> Self {
        let (start, room) = (allele.start, limit - allele.start);
        let ((prefix, suffix), old, new) =
            (allele.shared_ends(), allele.old.len(), allele.new.len());
        let is_anchored = prefix > 0 && old != new && prefix + suffix == old.min(new);
        let large = allele.kind.filter(|_| (LARGE_ALLELE..=room).contains(&old));
        if old > room {
            allele.old.to_mut().truncate(room);
            allele.new.to_mut().truncate(room);
        }
        let model = contig.slice(start..start + 1).expect("the allele has been checked")[0];
        // The bases of a spelled-out symbolic allele are the reference's own.
        let cased = |&code: &u8| if allele.kind.is_some() { code } else { cased_as(code, model) };
        let written = large
            .map_or_else(|| Written::Bases(allele.new.iter().map(cased).collect()), Written::Large);
        Self {
            span: start..start + allele.old.len(),
            written,
            new_len: allele.new.len(),
            shared: allele.shared_ends(),
            is_anchored,
        }
    }

    /// Its `bases` without an anchor, which an earlier allele may have changed.
    pub fn after_anchor<'a>(&self, bases: &'a [u8]) -> &'a [u8] {
        &bases[usize::from(self.is_anchored)..]
    }

    pub fn is_insertion(&self) -> bool {
        self.new_len > self.span.len()
    }
}
