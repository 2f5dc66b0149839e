//! The motifs that no substitution may create.

use palindex::iupac;

use super::{Caution, CautionKind};
use crate::{Error, Fault};

/// The places of a motif that a caution lists.
const LISTED: usize = 5;

pub struct Motifs<'a> {
    original: &'a [u8],
    is_circular: bool,
    /// Each motif as it was given, and as sets of bases for each strand.
    motifs: Vec<(&'a [u8], [Vec<u8>; 2])>,
}

impl<'a> Motifs<'a> {
    pub fn new(
        motifs: &'a [Vec<u8>],
        original: &'a [u8],
        is_circular: bool,
    ) -> Result<Self, Error> {
        let mut all = Vec::new();
        for motif in motifs {
            let forward: Vec<_> = motif.iter().copied().map(iupac::set).collect();
            if forward.is_empty() || forward.contains(&0) {
                let cause = format!(
                    "the motif '{}' is not IUPAC nucleotide codes or a common enzyme",
                    motif.escape_ascii()
                );
                return Err(Fault::InvalidMotif.because(cause));
            }
            let reverse = iupac::reverse_complement(motif).map(iupac::set).collect();
            all.extend((motif.len() <= original.len()).then_some((&motif[..], [forward, reverse])));
        }
        Ok(Self { original, is_circular, motifs: all })
    }

    #[inline]
    fn occurs(&self, sets: &[u8], start: usize, base_at: impl Fn(usize) -> u8) -> bool {
        let len = self.original.len();
        let bases = (start..).map(|at| iupac::set(base_at(if at < len { at } else { at - len })));
        (self.is_circular || start + sets.len() <= len)
            && bases.zip(sets).all(|(base, allowed)| base != 0 && base & !allowed == 0)
    }

    /// Whether `position` is covered by an occurrence of a motif that the original did not have.
    pub fn is_created_at(&self, position: usize, base_at: impl Fn(usize) -> u8) -> bool {
        let len = self.original.len();
        self.motifs.iter().flat_map(|(_, strands)| strands).any(|sets| {
            (0..sets.len()).map(|offset| (position + len - offset) % len).any(|start| {
                self.occurs(sets, start, &base_at)
                    && !self.occurs(sets, start, |at| self.original[at])
            })
        })
    }

    /// A caution for each motif that `bases` still has.
    pub fn remaining(&self, bases: &[u8]) -> impl Iterator<Item = Caution> {
        self.motifs.iter().filter_map(|(motif, strands)| {
            let is_at = |&start: &usize| {
                strands.iter().any(|sets| self.occurs(sets, start, |at| bases[at]))
            };
            let mut starts = (0..bases.len()).filter(is_at);
            let place = |start: usize| {
                format!("{}-{}", start + 1, (start + motif.len() - 1) % bases.len() + 1)
            };
            let listed: Vec<_> = starts.by_ref().take(LISTED).map(place).collect();
            let more = Some(starts.count())
                .filter(|&count| count > 0)
                .map(|count| format!(" and {count} more places"));
            let (motif, places) =
                (motif.escape_ascii(), listed.join(", ") + &more.unwrap_or_default());
            let text =
                format!("the motif {motif} was there before and is still there, at bases {places}");
            (!listed.is_empty()).then(|| CautionKind::MotifStays.saying(text))
        })
    }
}
