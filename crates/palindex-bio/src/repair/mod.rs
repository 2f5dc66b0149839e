//! Removing the hairpins of a designed sequence without changing what it codes for.

mod caution;
mod enzymes;
mod file;
mod frame;
mod gene;
mod genetic_code;
mod motifs;
mod outcome;
mod protection;
mod roles;
mod rules;
mod solver;
mod stem;
mod verify;

use std::borrow::Cow;
use std::ops::Range;

use palindex::{Dna, Search, Sequence};

use crate::{Error, Fault, Feature, Part, Record};
use motifs::Motifs;
use protection::Protection;
use rules::Rules;
use solver::Solver;
use stem::Limits;

pub use caution::{Caution, CautionKind};
pub use file::RepairedRecord;
pub use gene::Gene;
pub use genetic_code::GeneticCode;
pub use outcome::{CodonChange, Consequence, Repaired, Substitution};

/// The most hits per base that a repair accepts. Even `ATAT…` has only one. Only options so loose
/// that chance gives hits everywhere reach this, and the solver would take hours to fail on them.
const MAX_HITS_A_BASE: usize = 4;

/// A shorter sequence may have as many hits as one of this length.
const SHORTEST_LIMITED: usize = 500;

/// Removes hairpins from a sequence by substitutions. Its options say what to remove and what must
/// stay.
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
    locks_features: bool,
    motifs: Vec<Vec<u8>>,
}

impl Repair {
    /// Creates a repair that removes hits with arms of 20 or more, gaps of up to 160 and no
    /// mismatch. No base is locked.
    pub fn new() -> Self {
        let limits = Limits { min_arm: 20, max_gap: 160, mismatches: 0 };
        let (genes, locks, motifs) = Default::default();
        Self {
            limits,
            is_circular: false,
            code: GeneticCode::default(),
            genes,
            locks,
            locks_features: false,
            motifs,
        }
    }

    /// Sets the shortest arm of the hits to remove, as [`Search::min_arm`] does.
    pub fn min_arm(self, bases: usize) -> Self {
        Self { limits: Limits { min_arm: bases.max(1), ..self.limits }, ..self }
    }

    /// Sets the longest gap of the hits to remove, as [`Search::max_gap`] does.
    pub fn max_gap(self, max_gap: usize) -> Self {
        Self { limits: Limits { max_gap, ..self.limits }, ..self }
    }

    /// Sets the most mismatches of the hits to remove, as [`Search::mismatches`] does.
    pub fn mismatches(self, mismatches: usize) -> Self {
        Self { limits: Limits { mismatches, ..self.limits }, ..self }
    }

    /// Lets hits, motifs, genes and locked ranges go across the origin.
    pub fn circular(self, is_circular: bool) -> Self {
        Self { is_circular, ..self }
    }

    /// Sets the genetic code for the genes that name none of their own.
    pub fn code(self, code: GeneticCode) -> Self {
        Self { code, ..self }
    }

    /// Adds a gene. Its protein and its first codon are kept, and its commonest codons are
    /// preferred.
    pub fn gene(mut self, gene: Gene) -> Self {
        self.genes.push(gene);
        self
    }

    /// Adds a range in which no base may change. It may cross the origin as in [`Gene::new`].
    pub fn lock(mut self, range: Range<usize>) -> Self {
        self.locks.push(range);
        self
    }

    /// Locks the bases of every feature that is not coding, except `source` features and bases that
    /// also lie in a declared gene.
    pub fn lock_features(self, locks_features: bool) -> Self {
        Self { locks_features, ..self }
    }

    /// Looks up the site of a common restriction enzyme in IUPAC codes, such as `GGTCTC` for
    /// `BsaI`. Letter case and a suffix such as `-HF` are ignored.
    pub fn enzyme_site(name: &str) -> Option<&'static str> {
        enzymes::site(name)
    }

    /// Adds a motif that no substitution may create on either strand: IUPAC codes, or the name of an
    /// [enzyme](Self::enzyme_site). Where it already is, it may stay, with a [`Caution`].
    pub fn avoid(mut self, motif: impl Into<Vec<u8>>) -> Self {
        let motif = motif.into();
        self.motifs.push(enzymes::site(&crate::decode(&motif)).map_or(motif, Vec::from));
        self
    }

    /// Removes every hit that it can, with few substitutions, and makes no new one. The same input
    /// always gives the same result. If no gene was given and `original` is one open reading frame,
    /// its protein changes only where nothing else will do.
    ///
    /// # Errors
    ///
    /// [`Error::BadRange`] if a range does not fit. [`Error::Unusable`] if `original` or a motif is
    /// not IUPAC codes, or there are more than 2,000 hits and more than four for each base. The
    /// result is checked, and a failed check gives [`Fault::FailedCheck`].
    pub fn run(&self, original: &[u8]) -> Result<Repaired, Error> {
        self.run_annotated(original, &[])
    }

    /// As [`Self::run`], for a record with its topology and features. The protein of each
    /// [coding](Feature::is_coding) feature is kept, and other features change only where they must.
    ///
    /// ```
    /// use palindex_bio::{Consequence, Feature, Record, Repair};
    ///
    /// let mut record = Record::new("gene", "ATGGCTGAATTCAGCTAA");
    /// record.features.push(Feature::new("CDS", (0..18).into()).with("translation", "MAEFS"));
    /// let repaired = Repair::new().min_arm(5).run_record(&record)?;
    /// assert_eq!(repaired.substitutions[0].effect, Consequence::Synonymous);
    /// # Ok::<(), palindex_bio::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The errors of [`Self::run`], and [`Error::Malformed`] or [`Fault::InvalidFeature`] if a
    /// coding feature, or the location of a feature to be locked, cannot be read.
    pub fn run_record(&self, record: &Record) -> Result<Repaired, Error> {
        let repair = self.clone().circular(self.is_circular || record.is_circular());
        let own_names = [record.name.as_str(), record.version().unwrap_or_default()];
        let is_own =
            |part: &Part| part.record.as_deref().is_some_and(|name| own_names.contains(&name));
        let mut features = Cow::from(&record.features);
        if features.iter().flat_map(|feature| feature.location.parts()).any(is_own) {
            features.to_mut().iter_mut().for_each(|feature| feature.location.claim(&own_names));
        }
        repair.run_annotated(&record.sequence, &features)
    }

    fn run_annotated(&self, original: &[u8], features: &[Feature]) -> Result<Repaired, Error> {
        let sequence = |bases: &[u8]| {
            Sequence::<Dna>::new(bases)
                .map_err(|error| Fault::InvalidSymbols.because(error.to_string()))
        };
        let motifs = Motifs::new(&self.motifs, original, self.is_circular)?;
        let Limits { min_arm, max_gap, mismatches } = self.limits;
        let [min_arm, max_gap, mismatches] =
            [min_arm, max_gap, mismatches].map(|limit| limit.min(original.len() + 1));
        let search = Search::new()
            .min_arm(min_arm)
            .max_gap(max_gap)
            .mismatches(mismatches)
            .circular(self.is_circular);
        let (start, protection) = (sequence(original)?, Protection::new(self, original, features)?);
        let most = MAX_HITS_A_BASE * original.len().max(SHORTEST_LIMITED);
        // Count the hits before storing any, so that a refusal costs no memory.
        if search.hits(&start).nth(most).is_some() {
            return Err(Fault::TooManyHits.because(format!(
                "it has over {MAX_HITS_A_BASE} hits a base, too many to remove; ask for longer arms, shorter gaps or fewer mismatches"
            )));
        }

        let (before, rules): (Vec<_>, _) =
            (search.hits(&start).collect(), Rules::new(original, &protection, &motifs));
        let solver =
            Solver::new(&rules, Limits { min_arm, max_gap, mismatches }, &search, start, &before);
        let (bases, remaining) = solver.solve();
        let mut repaired = Repaired::new(bases, remaining, &rules, features);
        repaired.cautions.extend(motifs.remaining(&repaired.bases));
        drop(rules);
        drop(protection);
        let after: Vec<_> = search.hits(&sequence(&repaired.bases)?).collect();
        verify::verify(self, original, features, &repaired, [&before, &after]).map_err(
            |fault| {
                Fault::FailedCheck.because(format!(
                    "the result failed its check, which is a bug in palindex: {fault}"
                ))
            },
        )?;
        Ok(repaired)
    }
}

impl Default for Repair {
    fn default() -> Self {
        Self::new()
    }
}
