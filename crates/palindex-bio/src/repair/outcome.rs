//! The result of a repair: each substitution, where it lies and what it does.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::Range;

use palindex::Hit;

use super::caution::{list_bases, name_of};
use super::frame::read_codon;
use super::genetic_code::spell_codon;
use super::protection::{Cost, Presumed};
use super::roles::Role;
use super::rules::{Codon, Rules};
use super::{Caution, CautionKind};
use crate::Feature;

/// The result of a [`Repair`](crate::Repair), which has been checked by a full scan and by
/// translation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repaired {
    /// The new sequence, in the letter case of the old one.
    pub bases: Vec<u8>,
    /// The substitutions, in order of position.
    pub substitutions: Vec<Substitution>,
    /// What is left of the hits that could not be removed.
    pub remaining: Vec<Hit>,
    /// How many genes have a stop before their last codon, which suggests a wrong frame or code.
    pub genes_with_stops: usize,
    /// What was guessed or had to be done, which the user should hear of.
    pub cautions: Vec<Caution>,
    pub(super) has_gene: bool,
    /// The features that hold a changed base. `holders` has each such position with its feature's
    /// index, in order.
    features: Vec<Feature>,
    holders: Vec<(usize, usize)>,
}

/// One changed base, on the forward strand.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[non_exhaustive]
pub struct Substitution {
    /// The position of the base, from 0.
    pub position: usize,
    /// The old base.
    pub from: u8,
    /// The new base.
    pub to: u8,
    /// What the substitution does to the genes that were declared or presumed.
    pub effect: Consequence,
    /// The codon that it lies in. Where genes overlap, it is one whose amino acid changed, if any did.
    pub codon: Option<CodonChange>,
}

/// What a [`Substitution`] does to proteins.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Deserialize, serde::Serialize),
    serde(rename_all = "lowercase")
)]
#[non_exhaustive]
pub enum Consequence {
    /// The base lies in no codon.
    Noncoding,
    /// Every codon that has the base keeps its amino acid.
    Synonymous,
    /// A protein changes. This happens only in a gene that was presumed, not declared.
    Protein,
}

/// A codon before and after a repair, as its gene reads it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[non_exhaustive]
pub struct CodonChange {
    /// The codon's place in its gene, from 1.
    pub number: usize,
    /// The old and the new codon, in upper case.
    pub codons: [[u8; 3]; 2],
    /// Their amino acids, with `*` for a stop.
    pub amino_acids: [u8; 2],
}

impl Repaired {
    pub(super) fn new(
        bases: Vec<u8>,
        remaining: Vec<Hit>,
        rules: &Rules,
        features: &[Feature],
    ) -> Self {
        let changed: Vec<_> =
            (0..bases.len()).filter(|&at| bases[at] != rules.original[at]).collect();
        let mut repaired = Self {
            substitutions: changed.iter().map(|&at| Substitution::new(at, &bases, rules)).collect(),
            cautions: rules.protection.cautions.clone(),
            genes_with_stops: rules.protection.genes_with_stops,
            has_gene: rules.protection.has_gene(),
            bases,
            remaining,
            features: Vec::new(),
            holders: Vec::new(),
        };
        repaired.note_proteins(rules);
        for (feature, &role) in features.iter().zip(&rules.protection.roles) {
            repaired.note_feature(feature, role);
        }
        repaired.holders.sort_unstable();
        let near = repaired.changed_in(rules.protection.splice_zones.iter().cloned());
        let near: Vec<_> = near.iter().map(|change| change.position).collect();
        let text = || format!("{} had to change near a splice site", list_bases(&near));
        repaired
            .cautions
            .extend((!near.is_empty()).then(|| CautionKind::NearSpliceSite.saying(text())));
        repaired
    }

    /// The features that hold the changed base at `position`, in the order of the record. A `source`
    /// feature is left out. From [`Repair::run_file`](crate::Repair::run_file) they have only the
    /// qualifiers that label them or say how they are translated.
    pub fn features_at(&self, position: usize) -> impl Iterator<Item = &Feature> {
        let from = &self.holders[self.holders.partition_point(|&(other, _)| other < position)..];
        from.iter()
            .take_while(move |&&(other, _)| other == position)
            .map(|&(_, index)| &self.features[index])
    }

    /// The features of [`Self::features_at`] as text: the key and label of each, with `;` between
    /// them, or `.` for none.
    pub fn feature_names_at(&self, position: usize) -> String {
        let names: Vec<_> = self.features_at(position).map(Feature::to_string).collect();
        if names.is_empty() { ".".to_owned() } else { names.join(";") }
    }

    /// The substitutions in any of `ranges`, once each and in order.
    fn changed_in(&self, ranges: impl Iterator<Item = Range<usize>>) -> Vec<Substitution> {
        let before = |border| self.substitutions.partition_point(|change| change.position < border);
        let mut inside: Vec<_> =
            ranges.flat_map(|range| before(range.start)..before(range.end)).collect();
        inside.sort_unstable();
        inside.dedup();
        inside.into_iter().map(|index| self.substitutions[index]).collect()
    }

    fn note_proteins(&mut self, rules: &Rules) {
        let (mut untold, mut harmed) = (BTreeSet::new(), BTreeMap::<_, BTreeMap<_, _>>::new());
        for change in &self.substitutions {
            let is_declared =
                rules.codons_at(change.position).any(|codon| codon.gene.presumed.is_none());
            for codon in rules.codons_at(change.position) {
                let Some(Presumed { name, untold_reason }) = &codon.gene.presumed else { continue };
                let is_harmed = codon.harm(rules.original, |at| self.bases[at]) > Cost::Synonymous;
                untold.extend(
                    untold_reason
                        .filter(|_| is_harmed || !is_declared)
                        .map(|reason| (name, reason)),
                );
                if is_harmed {
                    let what = CodonChange::new(&codon, rules.original, &self.bases)
                        .map(|change| change.amino_acid());
                    let what = what.unwrap_or_else(|| format!("codon {}", codon.index + 1));
                    harmed.entry(name).or_default().insert(codon.index, what);
                }
            }
        }
        self.cautions.extend(untold.into_iter().map(|(name, reason)| {
            CautionKind::TakenForGene.saying(format!("{name} {reason}, so it is treated as coding"))
        }));
        self.cautions.extend(harmed.into_iter().map(|(gene, changes)| {
            let changes = changes.into_values().collect::<Vec<_>>().join(", ");
            let text = format!(
                "the protein of {gene} has changed, since no synonymous change would do: {changes}"
            );
            CautionKind::ProteinChanged.saying(text)
        }));
    }

    fn note_feature(&mut self, feature: &Feature, role: Role) {
        let inside =
            self.changed_in(feature.location.ranges(self.bases.len()).map(|(range, _)| range));
        if inside.is_empty() || role == Role::Source {
            return;
        }
        self.holders.extend(inside.iter().map(|change| (change.position, self.features.len())));
        self.features.push(feature.clone());
        let is_news = |change: &&Substitution| match role {
            Role::Source | Role::Coding => false,
            Role::AroundGene => change.effect == Consequence::Noncoding,
            Role::Element | Role::Other => true,
        };
        let news: Vec<_> = inside.iter().filter(is_news).map(|change| change.position).collect();
        let kind = if role == Role::Element {
            CautionKind::ElementChanged
        } else {
            CautionKind::FeatureChanged
        };
        let text = || {
            format!(
                "{} had to change in the annotated feature {}",
                list_bases(&news),
                name_of(feature)
            )
        };
        self.cautions.extend((!news.is_empty()).then(|| kind.saying(text())));
    }
}

impl Substitution {
    pub(super) fn bare(position: usize, from: u8, to: u8) -> Self {
        Self { position, from, to, effect: Consequence::Noncoding, codon: None }
    }

    fn new(position: usize, bases: &[u8], rules: &Rules) -> Self {
        let bare = Self::bare(position, rules.original[position], bases[position]);
        let harm = |codon: &Codon| codon.harm(rules.original, |at| bases[at]);
        let worst = rules.codons_at(position).min_by_key(|codon| std::cmp::Reverse(harm(codon)));
        worst.map_or(bare, |codon| Self {
            effect: if harm(&codon) > Cost::Synonymous {
                Consequence::Protein
            } else {
                Consequence::Synonymous
            },
            codon: CodonChange::new(&codon, rules.original, bases),
            ..bare
        })
    }
}

impl Consequence {
    /// The consequence's name in lower case.
    pub fn as_str(self) -> &'static str {
        ["noncoding", "synonymous", "protein"][self as usize]
    }
}

impl fmt::Display for Consequence {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}

impl CodonChange {
    fn new(codon: &Codon, original: &[u8], bases: &[u8]) -> Option<Self> {
        let [old, new] = [original, bases].map(|bases| read_codon(&codon.places, |at| bases[at]));
        let (numbers, code) = ([old?, new?], codon.gene.frame.code());
        let amino_acids = numbers.map(|number| code.amino_acid(number).to_ascii_uppercase());
        Some(Self { number: codon.index + 1, codons: numbers.map(spell_codon), amino_acids })
    }

    /// The old amino acid and its place, then the new one if it differs: `R162` or `R162P`.
    pub fn amino_acid(&self) -> String {
        let [old, new] = self.amino_acids.map(char::from);
        format!("{old}{}", self.number).chars().chain((old != new).then_some(new)).collect()
    }
}

/// Such as `CGT>CGC`.
impl fmt::Display for CodonChange {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [old, new] = self.codons.each_ref().map(|codon| codon.escape_ascii());
        write!(formatter, "{old}>{new}")
    }
}
