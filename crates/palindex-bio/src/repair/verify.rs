//! Checking a repair from its result alone, so that a fault in the solver cannot reach a user.

use std::collections::BTreeMap;

use palindex::Hit;

use super::gene::read_codon;
use super::rules::Rules;
use super::stem::{centre_of, is_remnant};
use super::{Repair, Repaired};

/// `before` are the hits of `original`, and `after` those of a full scan of the result.
pub fn verify(
    repair: &Repair,
    rules: &Rules,
    original: &[u8],
    repaired: &Repaired,
    [before, after]: [&[Hit]; 2],
) -> Result<(), &'static str> {
    let (len, bases) = (original.len(), &repaired.bases);
    let mut by_centre = BTreeMap::<_, Vec<_>>::new();
    before.iter().for_each(|hit| by_centre.entry(centre_of(hit, len)).or_default().push(hit));
    let is_old = |hit: &Hit| {
        by_centre
            .get(&centre_of(hit, len))
            .into_iter()
            .flatten()
            .any(|old| is_remnant(hit, old, len))
    };
    let keeps_protein = |gene: &super::Gene| {
        let (places, code) = (
            gene.places(len, repair.is_circular).unwrap_or_default(),
            gene.code.unwrap_or(repair.code),
        );
        let codons = places.get(gene.phase..).unwrap_or_default().as_chunks().0;
        let translate = |bases: &[u8]| -> Vec<_> {
            codons
                .iter()
                .map(|places| {
                    read_codon(places, |at| bases[at]).map(|codon| code.amino_acid(codon))
                })
                .collect()
        };
        translate(original) == translate(bases)
    };
    let changed = || repaired.substitutions.iter().map(|change| change.position);
    let faults = [
        (after != repaired.remaining, "a full scan finds other hits than were expected"),
        (!after.iter().all(is_old), "it has a new hit"),
        (!repair.genes.iter().all(keeps_protein), "a protein has changed"),
        (changed().any(|position| rules.is_locked(position)), "a locked base has changed"),
        (
            changed().any(|position| rules.creates_motif(position, |at| bases[at])),
            "it has a new motif",
        ),
    ];
    faults.into_iter().find(|fault| fault.0).map_or(Ok(()), |fault| Err(fault.1))
}
