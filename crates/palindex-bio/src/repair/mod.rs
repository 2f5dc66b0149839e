//! Removing the hairpins of a designed sequence without changing what it codes for.

mod file;
mod gene;
mod genetic_code;
mod rules;
mod solver;
mod stem;
mod verify;

use std::ops::Range;

use palindex::{Dna, Hit, Search, Sequence};

use crate::{Error, bases};
use rules::Rules;
use solver::Solver;
use stem::Limits;

pub use file::RepairedRecord;
pub use gene::Gene;
pub use genetic_code::GeneticCode;

/// `ATAT…` has one. Only options under which chance gives hits everywhere reach this, and the solver
/// would take hours to fail on them.
const MAX_HITS_A_BASE: usize = 4;

/// A shorter sequence may have as many hits as one of this length.
const SHORTEST_LIMITED: usize = 500;

/// What to remove from a sequence, and what must stay.
///
/// ```
/// use palindex_bio::{Gene, Repair};
///
/// let gene = b"ATGGCTGAATTCAGCTAA";
/// let repaired = Repair::new().min_arm(5).gene(Gene::new(0..18, false)).run(gene)?;
/// assert_eq!((repaired.substitutions.len(), repaired.remaining.len()), (1, 0));
/// # Ok::<(), palindex_bio::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Repair {
    limits: Limits,
    is_circular: bool,
    code: GeneticCode,
    genes: Vec<Gene>,
    locks: Vec<Range<usize>>,
    motifs: Vec<Vec<u8>>,
}

/// The result of a [`Repair`], which has been checked by a full scan and by translation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repaired {
    /// The new sequence, in the letter case of the old one.
    pub bases: Vec<u8>,
    /// In order.
    pub substitutions: Vec<Substitution>,
    /// What is left of the hits that could not be removed.
    pub remaining: Vec<Hit>,
    /// How many genes have a stop before their last codon, which suggests a wrong frame or code.
    pub genes_with_stops: usize,
}

/// One changed base, on the forward strand.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Substitution {
    /// From 0.
    pub position: usize,
    /// The old base.
    pub from: u8,
    /// The new one.
    pub to: u8,
}

impl Repair {
    /// Removes hits with arms of 20 or more, gaps of up to 160 and no mismatch, and may change any
    /// base.
    pub fn new() -> Self {
        let limits = Limits { min_arm: 20, max_gap: 160, mismatches: 0 };
        let (genes, locks, motifs) = Default::default();
        Self { limits, is_circular: false, code: GeneticCode::default(), genes, locks, motifs }
    }

    /// As [`Search::min_arm`].
    pub fn min_arm(self, bases: usize) -> Self {
        Self { limits: Limits { min_arm: bases.max(1), ..self.limits }, ..self }
    }

    /// As [`Search::max_gap`].
    pub fn max_gap(self, max_gap: usize) -> Self {
        Self { limits: Limits { max_gap, ..self.limits }, ..self }
    }

    /// As [`Search::mismatches`].
    pub fn mismatches(self, mismatches: usize) -> Self {
        Self { limits: Limits { mismatches, ..self.limits }, ..self }
    }

    /// Lets hits, motifs, genes and locked ranges go across the origin.
    pub fn circular(self, is_circular: bool) -> Self {
        Self { is_circular, ..self }
    }

    /// The code of the genes that name none of their own.
    pub fn code(self, code: GeneticCode) -> Self {
        Self { code, ..self }
    }

    /// Keeps the protein and the first codon of one more gene, and prefers its commonest codons.
    pub fn gene(mut self, gene: Gene) -> Self {
        self.genes.push(gene);
        self
    }

    /// Leaves one more range as it is. It goes across the origin as that of [`Gene::new`] does.
    pub fn lock(mut self, range: Range<usize>) -> Self {
        self.locks.push(range);
        self
    }

    /// Creates one more motif of IUPAC codes on neither strand. Where it already is, it may stay.
    pub fn avoid(mut self, motif: impl Into<Vec<u8>>) -> Self {
        self.motifs.push(motif.into());
        self
    }

    /// Removes every hit that it can, with few substitutions, and makes no new one. The same input
    /// always gives the same result.
    ///
    /// # Errors
    ///
    /// [`Error::BadRange`] if a range does not fit. [`Error::Unusable`] if `original` or a motif is
    /// not IUPAC codes, or there are over 2,000 hits and over four for each base.
    pub fn run(&self, original: &[u8]) -> Result<Repaired, Error> {
        let refuse = |cause: String| Error::Unusable { cause };
        let sequence =
            |bases: &[u8]| Sequence::<Dna>::new(bases).map_err(|error| refuse(error.to_string()));
        if let Some(motif) = self
            .motifs
            .iter()
            .find(|motif| motif.is_empty() || motif.iter().any(|&code| bases::set(code) == 0))
        {
            return Err(refuse(format!(
                "the motif '{}' is not IUPAC nucleotide codes",
                motif.escape_ascii()
            )));
        }
        let Limits { min_arm, max_gap, mismatches } = self.limits;
        let [min_arm, max_gap, mismatches] =
            [min_arm, max_gap, mismatches].map(|limit| limit.min(original.len() + 1));
        let search = Search::new()
            .min_arm(min_arm)
            .max_gap(max_gap)
            .mismatches(mismatches)
            .circular(self.is_circular);
        let (start, rules) = (sequence(original)?, Rules::new(self, original)?);
        let most = MAX_HITS_A_BASE * original.len().max(SHORTEST_LIMITED);
        // They are counted before any is kept, so that a refusal costs no memory.
        if search.hits(&start).nth(most).is_some() {
            return Err(refuse(format!(
                "it has over {MAX_HITS_A_BASE} hits a base, too many to remove; ask for longer arms, shorter gaps or fewer mismatches"
            )));
        }

        let before: Vec<_> = search.hits(&start).collect();
        let mut solver =
            Solver::new(&rules, Limits { min_arm, max_gap, mismatches }, &search, start, &before);
        solver.solve();
        let (remaining, bases) = (solver.hits(), solver.bases);
        let pairs = original.iter().zip(&bases).enumerate().filter(|(_, (from, to))| from != to);
        let substitutions =
            pairs.map(|(position, (&from, &to))| Substitution { position, from, to }).collect();
        let after: Vec<_> = search.hits(&sequence(&bases)?).collect();
        let repaired =
            Repaired { bases, substitutions, remaining, genes_with_stops: rules.genes_with_stops };
        verify::verify(self, &rules, original, &repaired, [&before, &after]).map_err(|fault| {
            refuse(format!("the result failed its check, which is a bug in palindex: {fault}"))
        })?;
        Ok(repaired)
    }
}

impl Default for Repair {
    fn default() -> Self {
        Self::new()
    }
}
