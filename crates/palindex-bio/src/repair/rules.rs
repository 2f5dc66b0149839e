//! Which substitutions are allowed, and which are liked.

use super::gene::{self, Place, read_codon};
use super::genetic_code::STOP;
use super::{GeneticCode, Repair};
use crate::{Error, bases};

/// New bases for one to three positions.
pub type Move = Vec<(usize, u8)>;

/// The base at `position` once `change` is made.
#[inline]
pub fn base_after(bases: &[u8], change: &[(usize, u8)], position: usize) -> u8 {
    change.iter().find(|change| change.0 == position).map_or(bases[position], |change| change.1)
}

struct Codon {
    places: [Place; 3],
    gene: usize,
}

struct Translation {
    code: GeneticCode,
    /// How often the gene had each codon.
    usage: [u32; 64],
}

pub struct Rules<'a> {
    original: &'a [u8],
    is_circular: bool,
    is_locked: Vec<bool>,
    genes: Vec<Translation>,
    codons: Vec<Codon>,
    /// A position and a codon that has it, in order.
    coded: Vec<(usize, usize)>,
    /// As sets of bases, for each strand.
    motifs: Vec<Vec<u8>>,
    /// The letters to write: with U if the sequence is RNA.
    letters: &'static [u8; 4],
    pub genes_with_stops: usize,
}

impl<'a> Rules<'a> {
    pub fn new(repair: &Repair, original: &'a [u8]) -> Result<Self, Error> {
        let has = |letter: u8| original.iter().any(|base| base.eq_ignore_ascii_case(&letter));
        let strands = |motif: &Vec<u8>| [motif.clone(), bases::reverse_complement(motif).collect()];
        let mut rules = Self {
            original,
            is_circular: repair.is_circular,
            is_locked: original.iter().map(|&base| !bases::set(base).is_power_of_two()).collect(),
            genes: Vec::new(),
            codons: Vec::new(),
            coded: Vec::new(),
            motifs: repair
                .motifs
                .iter()
                .flat_map(strands)
                .map(|motif| motif.into_iter().map(bases::set).collect())
                .collect(),
            letters: if !has(b'T') && has(b'U') { b"ACGU" } else { b"ACGT" },
            genes_with_stops: 0,
        };
        for range in repair.locks.iter().chain(repair.genes.iter().flat_map(|gene| &gene.locked)) {
            let positions = gene::positions("locked", range, original.len(), repair.is_circular)?;
            positions.for_each(|position| rules.is_locked[position] = true);
        }
        for gene in &repair.genes {
            let places = gene.places(original.len(), repair.is_circular)?;
            rules.add_gene(&places, gene.phase, gene.code.unwrap_or(repair.code));
        }
        rules.coded.sort_unstable();
        Ok(rules)
    }

    fn add_gene(&mut self, places: &[Place], phase: usize, code: GeneticCode) {
        let (before, rest) = places.split_at(phase.min(places.len()));
        let (codons, after) = rest.as_chunks::<3>();
        let mut lock = |places: &[Place]| {
            places.iter().for_each(|place| self.is_locked[place.position] = true)
        };
        lock(before);
        lock(after);
        let (mut usage, mut has_stop) = ([0; 64], false);
        for (index, places) in codons.iter().enumerate() {
            let number = read_codon(places, |position| self.original[position]);
            // A stop that is read through is not the same as another stop.
            let is_inner_stop = index + 1 < codons.len()
                && number.is_some_and(|number| code.amino_acid(number) == STOP);
            has_stop |= is_inner_stop;
            match number {
                Some(number) if index > 0 && !is_inner_stop => usage[number] += 1,
                _ => lock(places),
            }
            self.coded.extend(places.map(|place| (place.position, self.codons.len())));
            self.codons.push(Codon { places: *places, gene: self.genes.len() });
        }
        self.genes_with_stops += usize::from(has_stop);
        self.genes.push(Translation { code, usage });
    }

    fn codons_at(&self, position: usize) -> impl Iterator<Item = &Codon> {
        let from = &self.coded[self.coded.partition_point(|&(other, _)| other < position)..];
        from.iter()
            .take_while(move |&&(other, _)| other == position)
            .map(|&(_, codon)| &self.codons[codon])
    }

    /// Every change of the base at `position`: alone, and with others of its codons if `is_wide`.
    pub fn moves(&self, bases: &[u8], position: usize, is_wide: bool) -> Vec<Move> {
        let others = |position: usize| {
            let letters = self
                .letters
                .iter()
                .filter(move |&&letter| bases::set(letter) != bases::set(bases[position]));
            let is_original =
                move |letter| bases::set(letter) == bases::set(self.original[position]);
            let spelled = move |letter| match self.original[position] {
                original if is_original(letter) => original,
                original => bases::cased_as(letter, original),
            };
            letters
                .filter(move |_| !self.is_locked[position])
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

    /// `None` if `change` is forbidden. Otherwise how often the rarest codon that it writes was in
    /// its gene, or the greatest number if it writes none.
    pub fn liking(&self, bases: &[u8], change: &[(usize, u8)]) -> Option<u32> {
        let after = |position| base_after(bases, change, position);
        let mut rarest = u32::MAX;
        for codon in change.iter().flat_map(|&(position, _)| self.codons_at(position)) {
            let Translation { code, usage } = &self.genes[codon.gene];
            let (old, new) = (
                read_codon(&codon.places, |position| bases[position])?,
                read_codon(&codon.places, after)?,
            );
            if code.amino_acid(old) != code.amino_acid(new) {
                return None;
            }
            rarest = rarest.min(usage[new]);
        }
        (!change.iter().any(|&(position, _)| self.creates_motif(position, after))).then_some(rarest)
    }

    /// Whether a motif covers `position` that was not at that place in the original.
    pub fn creates_motif(&self, position: usize, base_at: impl Fn(usize) -> u8) -> bool {
        let len = self.original.len();
        self.motifs.iter().filter(|motif| motif.len() <= len).any(|motif| {
            let occurs = |start: usize, base_at: &dyn Fn(usize) -> u8| {
                let sets = (start..).map(|position| bases::set(base_at(position % len)));
                sets.zip(motif).all(|(set, allowed)| set != 0 && set & !allowed == 0)
            };
            let starts = (0..motif.len()).map(|offset| (position + len - offset) % len);
            starts.filter(|start| self.is_circular || start + motif.len() <= len).any(|start| {
                occurs(start, &base_at) && !occurs(start, &|position| self.original[position])
            })
        })
    }

    pub fn is_locked(&self, position: usize) -> bool {
        self.is_locked[position]
    }
}
