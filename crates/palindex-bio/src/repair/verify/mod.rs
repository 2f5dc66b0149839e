//! Checking a repair from its input and its result alone, so that a fault cannot reach a user.
//!
//! It uses none of the costs, frames or rules that guided the solver. It cuts genes out by their
//! locations, translates them with tables of its own, and compares them with what the file itself
//! states.

mod tables;

use std::collections::BTreeMap;

use palindex::{Hit, iupac};

use super::{Gene, Repair, Repaired};
use crate::{Feature, Location};
use tables::TABLES;

/// Checks `repaired`. `before` are the hits of `original`, and `after` those of a full scan of the
/// result.
pub fn verify(
    repair: &Repair,
    original: &[u8],
    features: &[Feature],
    repaired: &Repaired,
    [before, after]: [&[Hit]; 2],
) -> Result<(), &'static str> {
    let (len, versions) = (original.len(), [original, &repaired.bases]);
    // A hit may remain only as part of an old one: about the same centre, and with no pair outside it.
    let (centre, mut by_centre) = (
        |hit: &Hit| (hit.left_arm().end + hit.right_arm().start) % (2 * len),
        BTreeMap::<_, Vec<_>>::new(),
    );
    before.iter().for_each(|hit| by_centre.entry(centre(hit)).or_default().push(hit));
    let is_old = |hit: &Hit| {
        let holds = |old: &&Hit| old.gap() <= hit.gap() && hit.range().len() <= old.range().len();
        by_centre.get(&centre(hit)).into_iter().flatten().any(holds)
    };
    let keeps_gene = |gene: &Gene| {
        let [old, new] = cut_out(&Location::join(gene.parts.clone()), versions);
        is_same_protein(&old, &new, gene.code.unwrap_or(repair.code).number())
    };
    let keeps_feature = |feature| keeps_feature(feature, versions, repair.code.number());
    let keeps_lock = |range: &std::ops::Range<usize>| {
        let [old, new] = cut_out(&range.clone().into(), versions);
        old == new
    };
    let creates_motif = |motif: &Vec<u8>| {
        let mut changed = repaired.substitutions.iter().map(|change| change.position);
        changed.any(|position| is_created(motif, position, versions, repair.is_circular))
    };
    let faults = [
        (after != repaired.remaining, "a full scan finds other hits than were expected"),
        (!after.iter().all(is_old), "it has a new hit"),
        (!repair.genes.iter().all(keeps_gene), "the protein of a coding range has changed"),
        (!features.iter().all(keeps_feature), "the protein of a feature has changed"),
        (!repair.locks.iter().all(keeps_lock), "a locked base has changed"),
        (repair.motifs.iter().any(creates_motif), "it has a new motif"),
    ];
    faults.into_iter().find(|fault| fault.0).map_or(Ok(()), |fault| Err(fault.1))
}

/// The bases of `location` that are in this record, in each version.
fn cut_out(location: &Location, versions: [&[u8]; 2]) -> [Vec<u8>; 2] {
    let parts =
        location.parts().iter().filter(|part| part.record.is_none()).cloned().map(|mut part| {
            part.range.end = part.range.end.min(versions[0].len());
            part
        });
    let location = Location::join(parts);
    versions.map(|bases| location.extract(bases).unwrap_or_default())
}

fn amino_acid(codon: &[u8], table: u8) -> Option<u8> {
    let digit = |base: &u8| b"ACGTU".iter().position(|known| known.eq_ignore_ascii_case(base));
    let number = codon.iter().try_fold(0, |number, base| Some(4 * number + digit(base)?.min(3)))?;
    Some(TABLES.iter().find(|known| known.0 == table)?.1[number])
}

/// Whether `old` and `new` give the same protein. The first codon and a partial one must not
/// change.
fn is_same_protein(old: &[u8], new: &[u8], table: u8) -> bool {
    old.chunks(3).zip(new.chunks(3)).enumerate().all(|(index, (old, new))| {
        let is_synonym =
            || amino_acid(old, table).is_some_and(|old| Some(old) == amino_acid(new, table));
        old == new || (index > 0 && old.len() == 3 && is_synonym())
    })
}

fn keeps_feature(feature: &Feature, versions: [&[u8]; 2], usual_table: u8) -> bool {
    let translation = feature.qualifier("translation");
    if translation.is_none() && !feature.key.eq_ignore_ascii_case("CDS") {
        return true;
    }
    let forward = cut_out(&feature.location, versions);
    if forward[0] == forward[1] {
        return true;
    } else if feature.qualifier("exception").is_some() {
        return false;
    }
    let number = |name| {
        feature.qualifier(name)?.matches(char::is_numeric).collect::<String>().parse::<u8>().ok()
    };
    let (phase, table) = (
        number("codon_start").map_or(0, |start| start.saturating_sub(1)),
        number("transl_table").unwrap_or(usual_table),
    );
    let stated = translation.unwrap_or_default().to_ascii_uppercase().into_bytes();
    let stated: Vec<_> =
        stated.into_iter().filter(|letter| matches!(letter, b'A'..=b'Z' | b'*')).collect();
    let exceptions = feature
        .qualifiers
        .iter()
        .filter(|(name, _)| name.eq_ignore_ascii_case("transl_except"))
        .count();
    let is_kept = |[old, new]: &[Vec<u8>; 2], phase: u8, table: u8| {
        let [old, new] = [old, new].map(|bases| bases.get(phase.into()..).unwrap_or_default());
        let differs = |&(codon, &letter): &(&[u8], &u8)| {
            !b"OUX".contains(&letter) && amino_acid(codon, table).is_some_and(|read| read != letter)
        };
        is_same_protein(old, new, table)
            && new.chunks_exact(3).zip(&stated).skip(1).filter(differs).count() <= 3 * exceptions
    };
    // Only a stated protein can show that the declared reading is wrong.
    let is_kept_otherwise = || {
        let reverse = forward.each_ref().map(|bases| iupac::reverse_complement(bases).collect());
        let mut readings =
            TABLES.iter().flat_map(|&(table, _)| (0..3).map(move |phase| (phase, table)));
        readings.any(|(phase, table)| {
            is_kept(&forward, phase, table) || is_kept(&reverse, phase, table)
        })
    };
    is_kept(&forward, phase, table) || (!stated.is_empty() && is_kept_otherwise())
}

/// Whether the second version has `motif` across `position`, on a strand where the first has not.
fn is_created(motif: &[u8], position: usize, versions: [&[u8]; 2], is_circular: bool) -> bool {
    let len = versions[0].len();
    let is_motif = |text: &[u8]| {
        let sets =
            text.iter().zip(motif).map(|(&base, &code)| (iupac::set(base), iupac::set(code)));
        sets.into_iter().all(|(base, allowed)| base != 0 && base | allowed == allowed)
    };
    let mut starts = (position + len + 1).saturating_sub(motif.len())..=position + len;
    motif.len() <= len
        && starts.any(|start| {
            let [old, new] = versions.map(|bases| {
                (start..start + motif.len()).map(|at| bases[at % len]).collect::<Vec<_>>()
            });
            let [old_reverse, new_reverse] =
                [&old, &new].map(|text| iupac::reverse_complement(text).collect::<Vec<_>>());
            (is_circular || (start >= len && start + motif.len() <= 2 * len))
                && ((is_motif(&new) && !is_motif(&old))
                    || (is_motif(&new_reverse) && !is_motif(&old_reverse)))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A result that no solver made: one base of ATG CGT TGG GCA TAA is changed.
    fn fault(
        repair: &Repair,
        feature: Option<Feature>,
        position: usize,
        base: u8,
    ) -> Option<&'static str> {
        let original = b"ATGCGTTGGGCATAA";
        let mut repaired = Repair::new().run(original).unwrap();
        repaired.bases[position] = base;
        repaired.substitutions.push(super::super::Substitution::bare(
            position,
            original[position],
            base,
        ));
        verify(repair, original, feature.as_slice(), &repaired, [&[], &[]]).err()
    }

    #[test]
    fn it_catches_what_a_faulty_solver_could_do() {
        let (plain, whole) = (Repair::new(), Repair::new().gene(Gene::new(None, false)));
        assert_eq!(fault(&whole, None, 5, b'C'), None);
        assert_eq!(fault(&whole, None, 4, b'C'), Some("the protein of a coding range has changed"));
        assert_eq!(
            fault(&plain.clone().lock(5..6), None, 5, b'C'),
            Some("a locked base has changed")
        );
        assert_eq!(fault(&plain.clone().avoid("AGCG"), None, 5, b'C'), Some("it has a new motif"));
        let orf = Feature::new("ORF", (0..15).into());
        let stated = orf.clone().with("translation", "MRWA");
        assert_eq!(fault(&plain, Some(stated.clone()), 5, b'C'), None);
        for (feature, position) in [
            (stated.clone(), 4),
            (stated.with("exception", "RNA editing"), 5),
            (orf.with("translation", "MRRA"), 5),
            (Feature::new("CDS", (0..15).into()).with("codon_start", "2"), 5),
        ] {
            assert_eq!(
                fault(&plain, Some(feature), position, b'C'),
                Some("the protein of a feature has changed")
            );
        }
    }
}
