//! Which substitutions are allowed, and which are preferred.

use iset::IntervalMap;
use palindex::iupac;

use super::frame::{Place, read_codon};
use super::genetic_code::{STOP, is_usual_start};
use super::motifs::Motifs;
use super::protection::{Cost, Guarded, Protection};
use crate::alphabet::cased_as;

/// New bases for one to three positions.
pub type Move = Vec<(usize, u8)>;

/// The base at `position` once `change` is made.
#[inline]
pub fn base_after(bases: &[u8], change: &[(usize, u8)], position: usize) -> u8 {
    change.iter().find(|change| change.0 == position).map_or(bases[position], |change| change.1)
}

/// One codon of a gene.
pub struct Codon<'a> {
    pub gene: &'a Guarded,
    /// From 0.
    pub index: usize,
    pub places: [Place; 3],
}

impl Codon<'_> {
    /// The harm to the protein when this codon changes from `original` to the bases that `base_at`
    /// gives.
    pub fn harm(&self, original: &[u8], base_at: impl Fn(usize) -> u8) -> Cost {
        let (old, new) =
            (read_codon(&self.places, |at| original[at]), read_codon(&self.places, base_at));
        let Some((old, new)) = old.zip(new) else { return Cost::Missense };
        let mut amino_acids =
            self.gene.frame.codes.iter().map(|code| [old, new].map(|codon| code.amino_acid(codon)));
        match amino_acids.find(|[old, new]| old != new) {
            _ if self.index == 0 && old != new && is_usual_start(old) => Cost::Nonsense,
            Some(pair) if pair.contains(&STOP) => Cost::Nonsense,
            Some(_) => Cost::Missense,
            None => Cost::Synonymous,
        }
    }
}

/// What is known of a move that is allowed.
pub struct Verdict {
    pub cost: Cost,
    /// How often the rarest codon that it writes was in its gene, or the greatest number if it
    /// writes none.
    pub codon_preference: u32,
}

pub struct Rules<'a> {
    pub original: &'a [u8],
    pub protection: &'a Protection,
    motifs: &'a Motifs<'a>,
    /// An interval map from bases to the index of their gene and of their exon in it.
    exons: IntervalMap<usize, (usize, usize)>,
    /// The letters to write: with U if the sequence is RNA.
    letters: &'static [u8; 4],
}

impl<'a> Rules<'a> {
    pub fn new(original: &'a [u8], protection: &'a Protection, motifs: &'a Motifs) -> Self {
        let has = |letter: u8| original.iter().any(|base| base.eq_ignore_ascii_case(&letter));
        let mut exons = IntervalMap::new();
        for (gene, guarded) in protection.genes.iter().enumerate() {
            for (number, exon) in guarded.frame.exons.iter().enumerate() {
                exons.force_insert(exon.range.clone(), (gene, number));
            }
        }
        let letters = if !has(b'T') && has(b'U') { b"ACGU" } else { b"ACGT" };
        Self { original, protection, motifs, exons, letters }
    }

    /// The cost levels that occur in this record, cheapest first. The solver runs once for each.
    pub fn stages(&self) -> Vec<Cost> {
        let has_presumed = self.protection.genes.iter().any(|gene| gene.presumed.is_some());
        let occurs = |cost: &Cost| self.protection.costs.contains(cost);
        let of_bases =
            [Cost::Annotated, Cost::Element, Cost::SpliceSite].into_iter().filter(occurs);
        let of_codons = [Cost::Missense, Cost::Nonsense].into_iter().filter(|_| has_presumed);
        [Cost::Synonymous].into_iter().chain(of_bases).chain(of_codons).collect()
    }

    /// Each whole codon that has the base at `position`.
    pub fn codons_at(&self, position: usize) -> impl Iterator<Item = Codon<'a>> {
        self.exons.values_overlap(position).filter_map(move |&(gene, exon)| {
            let gene = &self.protection.genes[gene];
            let index =
                gene.frame.exons[exon].offset_of(position).checked_sub(gene.frame.phase)? / 3;
            (index < gene.frame.codon_count()).then(|| Codon {
                gene,
                index,
                places: gene.frame.codon(index),
            })
        })
    }

    /// Every change of the base at `position`: alone, and with others of its codons if `is_wide`.
    pub fn moves(&self, bases: &[u8], position: usize, is_wide: bool) -> Vec<Move> {
        let others = |position: usize| {
            let letters = self
                .letters
                .iter()
                .filter(move |&&letter| iupac::set(letter) != iupac::set(bases[position]));
            let is_original =
                move |letter| iupac::set(letter) == iupac::set(self.original[position]);
            let spelled = move |letter| match self.original[position] {
                original if is_original(letter) => original,
                original => cased_as(letter, original),
            };
            letters
                .filter(move |_| self.protection.costs[position] != Cost::Locked)
                .map(move |&letter| (position, spelled(letter)))
        };
        let singles: Vec<Move> = others(position).map(|change| vec![change]).collect();
        let mut moves = singles.clone();
        for codon in self.codons_at(position).filter(|_| is_wide) {
            let mut wider = singles.clone();
            for place in codon.places.iter().filter(|place| place.position != position) {
                let extended = wider.iter().flat_map(|start| {
                    others(place.position).map(|more| [&start[..], &[more]].concat())
                });
                wider.extend(extended.collect::<Vec<_>>());
            }
            moves.extend(wider.into_iter().filter(|change| change.len() > 1));
        }
        moves
    }

    /// Rates `change`, or returns `None` if it is forbidden.
    pub fn judge(&self, bases: &[u8], change: &[(usize, u8)]) -> Option<Verdict> {
        let after = |position| base_after(bases, change, position);
        let mut verdict = Verdict { cost: Cost::Free, codon_preference: u32::MAX };
        for &(position, _) in change {
            verdict.cost = verdict.cost.max(self.protection.costs[position]);
            for codon in self.codons_at(position) {
                let harm = codon.harm(self.original, after);
                if harm > Cost::Synonymous && codon.gene.presumed.is_none() {
                    return None;
                }
                let uses =
                    read_codon(&codon.places, after).map_or(0, |number| codon.gene.usage[number]);
                verdict = Verdict {
                    cost: verdict.cost.max(harm),
                    codon_preference: verdict.codon_preference.min(uses),
                };
            }
        }
        (!change.iter().any(|&(position, _)| self.motifs.is_created_at(position, after)))
            .then_some(verdict)
    }

    /// What the change that `bases` has at `position` costs.
    pub fn cost_at(&self, bases: &[u8], position: usize) -> Cost {
        let harms = self.codons_at(position).map(|codon| codon.harm(self.original, |at| bases[at]));
        harms.fold(self.protection.costs[position], Cost::max)
    }
}
