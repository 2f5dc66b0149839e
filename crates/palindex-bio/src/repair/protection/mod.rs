//! Working out from the options and the features which proteins must stay, and what a change of
//! each base would cost.

mod coding;
mod noncoding;
mod open_frames;
mod presumed;
mod splicing;
mod translation;

use std::ops::Range;

use palindex::iupac;

use super::frame::Frame;
use super::gene::check_range;
use super::genetic_code::STOP;
use super::roles::Role;
use super::{Caution, CautionKind, Repair};
use crate::{Error, Feature, Part, Strand};
use splicing::SpliceSite;
use translation::ProteinSearch;

/// The harm that a change may do, the least first. The solver makes a change of one cost only where
/// no cheaper one will do.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Cost {
    Free,
    Synonymous,
    /// In an intron, or another feature that is not coding.
    Annotated,
    /// In a promoter or the like, or near a splice site.
    Element,
    /// At the very end of an intron that is not between coding exons.
    SpliceSite,
    /// It changes an amino acid of a presumed gene.
    Missense,
    /// It changes the start or a stop of a presumed gene.
    Nonsense,
    Locked,
}

/// A frame whose protein is kept.
pub struct Guarded {
    pub frame: Frame,
    /// How often the gene uses each codon.
    pub usage: [u32; 64],
    /// Set if the frame is only presumed to be a gene. Its protein may then change as a last
    /// resort.
    pub presumed: Option<Presumed>,
}

pub struct Presumed {
    pub name: String,
    /// Why it was presumed, if no caution has said so yet.
    pub untold_reason: Option<&'static str>,
}

pub struct Protection {
    /// The cost of changing each base, apart from what the change does to a codon.
    pub costs: Vec<Cost>,
    pub genes: Vec<Guarded>,
    /// The role of each feature.
    pub roles: Vec<Role>,
    /// The surroundings of splice sites.
    pub splice_zones: Vec<Range<usize>>,
    pub cautions: Vec<Caution>,
    pub genes_with_stops: usize,
}

impl Protection {
    /// Works out what must stay in `bases`. Only `repair` says whether the record is circular.
    pub fn new(repair: &Repair, bases: &[u8], features: &[Feature]) -> Result<Self, Error> {
        let cost =
            |&base| if iupac::set(base).is_power_of_two() { Cost::Free } else { Cost::Locked };
        let protection = Self {
            costs: bases.iter().map(cost).collect(),
            genes: Vec::new(),
            roles: features.iter().map(Role::of).collect(),
            splice_zones: Vec::new(),
            cautions: Vec::new(),
            genes_with_stops: 0,
        };
        let mut survey = Survey {
            repair,
            bases,
            protection,
            introns: Vec::new(),
            splice_sites: Vec::new(),
            search: ProteinSearch::default(),
        };
        survey.add_given(&repair.genes)?;
        for feature in features.iter().filter(|feature| feature.is_coding()) {
            survey.add_coding(feature)?;
        }
        // Until here, only coding bases cost anything.
        survey.lock_features(features)?;
        survey.presume_genes(features);
        survey.add_noncoding(features);
        survey.presume_quietly(repair.genes.len());
        repair.locks.iter().try_for_each(|range| survey.lock_range(range))?;
        Ok(survey.protection)
    }

    pub fn has_gene(&self) -> bool {
        let is_told = |gene: &Guarded| {
            gene.presumed.as_ref().is_none_or(|presumed| presumed.untold_reason.is_none())
        };
        self.genes.iter().any(is_told) || self.roles.contains(&Role::Coding)
    }
}

/// The working state while a `Protection` is built.
struct Survey<'a> {
    repair: &'a Repair,
    bases: &'a [u8],
    protection: Protection,
    /// The introns of genes.
    introns: Vec<Range<usize>>,
    splice_sites: Vec<SpliceSite>,
    search: ProteinSearch,
}

impl Survey<'_> {
    fn raise(&mut self, range: Range<usize>, cost: Cost) {
        self.protection.costs[range].iter_mut().for_each(|old| *old = cost.max(*old));
    }

    /// Gives `cost` to the bases of `feature` that are still free.
    fn fill(&mut self, feature: &Feature, cost: Cost) {
        for (range, _) in feature.location.ranges(self.bases.len()) {
            let free = self.protection.costs[range].iter_mut().filter(|old| **old == Cost::Free);
            free.for_each(|old| *old = cost);
        }
    }

    fn lock_range(&mut self, range: &Range<usize>) -> Result<(), Error> {
        check_range("locked", range, self.bases.len(), self.repair.is_circular)?;
        let ranges = Part::new(range.clone(), Strand::Forward).ranges(self.bases.len());
        ranges.for_each(|range| self.raise(range, Cost::Locked));
        Ok(())
    }

    fn caution(&mut self, kind: CautionKind, text: String) {
        self.protection.cautions.push(kind.saying(text));
    }

    fn guard(&mut self, frame: Frame, presumed: Option<Presumed>) {
        frame.exons.iter().for_each(|exon| self.raise(exon.range.clone(), Cost::Synonymous));
        let (count, mut usage) = (frame.codon_count(), [0; 64]);
        let mut lock = |offsets: Range<usize>| {
            let places = offsets.filter(|_| presumed.is_none()).map(|offset| frame.place(offset));
            places.for_each(|place| self.protection.costs[place.position] = Cost::Locked);
        };
        lock(0..frame.phase.min(frame.len()));
        lock(frame.phase + 3 * count..frame.len());
        for (index, codon) in frame.codons(self.bases).enumerate() {
            // A stop that is read through is not the same as another stop.
            let is_inner_stop =
                |&codon: &usize| index + 1 < count && frame.code().amino_acid(codon) == STOP;
            match codon.filter(|codon| index > 0 && !is_inner_stop(codon)) {
                Some(codon) => usage[codon] += 1,
                None => lock(frame.phase + 3 * index..frame.phase + 3 * index + 3),
            }
        }
        self.protection.genes.push(Guarded { frame, usage, presumed });
    }
}
