//! The hits that each allele, applied alone, removes and adds.

use std::cmp::{Ordering, Reverse};
use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use palindex::{Dna, Hit, Search, Tracker};

use super::piece::Piece;
use super::{Reference, Summary, allele};
use crate::Error;
use crate::vcf::Record;

/// Works out the hits that each allele, applied alone to a reference, removes and adds. Each contig
/// is searched once, when it is first needed. Threads may share one `Effects`.
///
/// ```
/// use palindex::{Search, Sequence};
/// use palindex_bio::{EffectKind, Effects, Reference, Summary, vcf};
///
/// let mut reference = Reference::default();
/// reference.push("1", Sequence::new("ccGAATTCcc")?);
/// let record = vcf::Reader::open(&b"chr1 4 . A G"[..])?.next_record()?.unwrap();
/// let effects = Effects::new(&reference, Search::new().min_arm(3));
/// let effect = effects.of(&record, &mut Summary::default())?[0].unwrap();
/// assert_eq!((effect.kind(), effect.lost_arm()), (EffectKind::Destroyed, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Effects<'a> {
    reference: &'a Reference,
    search: Search<Dna>,
    skips_mismatched: bool,
    trackers: Vec<OnceLock<Tracker<Dna>>>,
}

/// What one allele does: the longest-armed hit that it removes, and the longest-armed hit that it
/// adds. Among equals, the first is taken.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[non_exhaustive]
pub struct Effect {
    /// The removed hit, in positions of the reference.
    pub lost: Option<Hit>,
    /// The added hit, in positions of the altered sequence.
    pub gained: Option<Hit>,
    /// The position that both hits count from: 0, unless the reference has only a piece of the
    /// contig.
    #[cfg_attr(feature = "serde", serde(default))]
    pub origin: usize,
}

/// How the gained arm compares with the lost one.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Deserialize, serde::Serialize),
    serde(rename_all = "lowercase")
)]
#[non_exhaustive]
pub enum EffectKind {
    /// A hit is gained and none is lost.
    Created,
    /// A hit is lost and none is gained.
    Destroyed,
    /// The gained arm is longer.
    Longer,
    /// The gained arm is shorter.
    Shorter,
    /// The two arms are equally long, or no hit is lost or gained.
    None,
}

impl<'a> Effects<'a> {
    /// Prepares to find the effects on `reference`, with hits as `search` defines them.
    pub fn new(reference: &'a Reference, search: Search<Dna>) -> Self {
        let trackers = reference.contigs.iter().map(|_| OnceLock::new()).collect();
        Self { reference, search, skips_mismatched: false, trackers }
    }

    /// Skips a record whose REF differs from the reference, which is otherwise an
    /// [`Error::Mismatch`].
    pub fn skip_mismatched(self, skips_mismatched: bool) -> Self {
        Self { skips_mismatched, ..self }
    }

    /// The effect of each ALT allele, or `None` for one that is skipped and counted in `summary`.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] if the record does not fit the reference, and [`Error::Malformed`] if an
    /// allele cannot be read or several contigs match the record's CHROM.
    pub fn of(&self, record: &Record, summary: &mut Summary) -> Result<Vec<Option<Effect>>, Error> {
        let Some(piece) = self.reference.place(record, summary)? else {
            return Ok(record.alternates().map(|_| None).collect());
        };
        let Piece { contig, bases, start: origin, .. } = piece;
        let effect = |allele: allele::Allele| {
            let tracker =
                self.trackers[contig].get_or_init(|| Tracker::new(&self.search, bases.clone()));
            let (site, added) = allele.site();
            let is_substitution = site.len() == added.len();
            let changes = tracker
                .changes(site.start - origin..site.end - origin, added)
                .expect("the allele has been checked");
            let longest = |hits: &[Hit], others: &[Hit]| {
                // A hit that changes only in its number of mismatches is neither lost nor gained.
                let place = |hit: &Hit| (hit.start(), hit.end(), hit.arm());
                let is_kept = |hit: &Hit| {
                    is_substitution && others.binary_search_by_key(&place(hit), place).is_ok()
                };
                hits.iter()
                    .filter(|hit| !is_kept(hit))
                    .min_by_key(|hit| Reverse(hit.arm()))
                    .copied()
            };
            Effect {
                lost: longest(&changes.removed, &changes.added),
                gained: longest(&changes.added, &changes.removed),
                origin,
            }
        };
        let alleles = allele::alleles(record, piece, self.skips_mismatched, summary)?;
        Ok(alleles.into_iter().map(|allele| allele.map(effect)).collect())
    }
}

impl Effect {
    /// The arm length of the lost hit, or 0 if there is none.
    pub fn lost_arm(&self) -> usize {
        self.lost.map_or(0, |hit| hit.arm())
    }

    /// The arm length of the gained hit, or 0 if there is none.
    pub fn gained_arm(&self) -> usize {
        self.gained.map_or(0, |hit| hit.arm())
    }

    /// Where the lost and the gained hit lie on the whole contig, with `0..0` for none.
    pub fn ranges(&self) -> [Range<usize>; 2] {
        [self.lost, self.gained]
            .map(|hit| hit.map_or(0..0, |hit| self.origin + hit.start()..self.origin + hit.end()))
    }

    /// Classifies the effect by comparing the two arm lengths.
    pub fn kind(&self) -> EffectKind {
        match self.gained_arm().cmp(&self.lost_arm()) {
            Ordering::Equal => EffectKind::None,
            Ordering::Greater if self.lost.is_none() => EffectKind::Created,
            Ordering::Greater => EffectKind::Longer,
            Ordering::Less if self.gained.is_none() => EffectKind::Destroyed,
            Ordering::Less => EffectKind::Shorter,
        }
    }
}

impl EffectKind {
    /// The kind's name in lower case.
    pub fn as_str(self) -> &'static str {
        ["created", "destroyed", "longer", "shorter", "none"][self as usize]
    }
}

impl fmt::Display for EffectKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}
