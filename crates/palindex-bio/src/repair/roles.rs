//! What a feature that is not coding means for a repair, told by its key and label.

use crate::Feature;

/// The keys of features that contain a gene, so that a synonymous change inside them does no harm.
const AROUND_GENES: [&str; 6] =
    ["gene", "mRNA", "exon", "operon", "precursor_RNA", "prim_transcript"];

/// The keys of features that are translated, though they seldom have a `/translation`.
const PEPTIDES: [&str; 5] = ["mat_peptide", "sig_peptide", "transit_peptide", "propeptide", "ORF"];

/// The keys of functional elements, whose function depends on their exact bases.
const ELEMENTS: [&str; 29] = [
    "-10_signal",
    "-35_signal",
    "attenuator",
    "CAAT_signal",
    "centromere",
    "D-loop",
    "enhancer",
    "GC_signal",
    "LTR",
    "misc_recomb",
    "misc_RNA",
    "misc_signal",
    "misc_structure",
    "ncRNA",
    "oriT",
    "polyA_signal",
    "polyA_site",
    "promoter",
    "protein_bind",
    "RBS",
    "regulatory",
    "rep_origin",
    "repeat_region",
    "rRNA",
    "stem_loop",
    "TATA_signal",
    "terminator",
    "tmRNA",
    "tRNA",
];

/// Many editors give every feature the key `misc_feature`, and say what it is in its label.
const ELEMENT_WORDS: [&str; 10] =
    ["IRES", "ITR", "LTR", "ori", "oriC", "origin", "oriT", "oriV", "promoter", "terminator"];

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Role {
    /// It describes the record as a whole.
    Source,
    /// Its protein is kept.
    Coding,
    AroundGene,
    Element,
    Other,
}

impl Role {
    pub fn of(feature: &Feature) -> Self {
        let names = [Some(&*feature.key), feature.label()].into_iter().flatten();
        let mut words = names.flat_map(|name| name.split(|symbol: char| !symbol.is_alphabetic()));
        if feature.is_coding() {
            Self::Coding
        } else if feature.is_any(&["source"]) {
            Self::Source
        } else if feature.is_any(&AROUND_GENES) || feature.is_any(&PEPTIDES) {
            Self::AroundGene
        } else if feature.is_any(&ELEMENTS)
            || words.any(|word| ELEMENT_WORDS.iter().any(|known| word.eq_ignore_ascii_case(known)))
        {
            Self::Element
        } else {
            Self::Other
        }
    }
}

/// Whether `feature` says that it is translated, though it need not have a start or a stop.
pub fn has_frame(feature: &Feature) -> bool {
    feature.is_any(&PEPTIDES) || feature.qualifier("codon_start").is_some()
}
