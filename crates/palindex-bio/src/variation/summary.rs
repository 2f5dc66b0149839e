//! What was skipped or guessed, gathered for one message at the end.

use std::collections::BTreeMap;
use std::fmt;

use super::Reference;
use crate::{Error, Fault, Names, Note};

/// Why an allele was not applied.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Skip {
    /// The reference lacks its contig.
    UnknownContig,
    /// The reference has only pieces of its contig, and none holds all of it.
    OutsidePiece,
    /// Its REF differs from the reference, and such records were to be skipped.
    Mismatched,
    /// It is at position 0, or just after the last base.
    Telomere,
    /// It is `*`.
    SpanningDeletion,
    /// It is `<*>` or `<NON_REF>`.
    Unspecified,
    /// It joins the contig to another place.
    Breakend,
    /// It is `<DEL>`, `<INV>` or `<DUP>`, but does not say where it ends.
    NoEnd,
    /// It is another symbolic allele.
    Symbolic,
    /// It overlaps one that was applied to the same haplotype.
    Overlap,
    /// It starts before the region and reaches into it.
    BeforeRegion,
}

impl fmt::Display for Skip {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::UnknownContig => "on a contig that the reference lacks",
            Self::OutsidePiece => "not within the piece of their contig that the reference has",
            Self::Mismatched => "with a REF that differs from the reference",
            Self::Telomere => "at a telomere",
            Self::SpanningDeletion => "'*'",
            Self::Unspecified => "<*> or <NON_REF>",
            Self::Breakend => "breakend",
            Self::NoEnd => "<DEL>, <INV> or <DUP> without an end",
            Self::Symbolic => "other symbolic",
            Self::Overlap => "overlapping an applied one (once for each haplotype)",
            Self::BeforeRegion => "starting before the region",
        })
    }
}

/// Counts of what was skipped or guessed in a VCF file, to be shown to the user at the end.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    skipped: BTreeMap<Skip, usize>,
    /// The names that no contig has.
    pub(super) unknown: Names,
    /// The first VCF name that matched a contig of another name, and that contig's name.
    alias: Option<(String, String)>,
    has_known_contig: bool,
    pub(super) unphased_calls: usize,
    pub(super) missing_calls: usize,
    /// The samples whose phased calls on one contig are of several phase sets, once for each contig.
    pub(super) broken_phases: usize,
    pub(super) unplaced_copies: usize,
    pub(super) has_pieces: bool,
    /// The notes about the file itself.
    file_notes: Vec<Note>,
    /// Why a cohort has no contig.
    pub(super) emptiness: Option<&'static str>,
}

impl Summary {
    /// Adds the summary of later records to this one.
    pub fn merge(&mut self, later: Self) {
        later.skipped.into_iter().for_each(|(reason, count)| self.skip(reason, count));
        later.unknown.as_slice().iter().for_each(|name| self.unknown.push(name));
        self.alias = self.alias.take().or(later.alias);
        self.has_known_contig |= later.has_known_contig;
        self.unphased_calls += later.unphased_calls;
        self.missing_calls += later.missing_calls;
        self.broken_phases += later.broken_phases;
        self.unplaced_copies += later.unplaced_copies;
        self.has_pieces |= later.has_pieces;
        self.file_notes.extend(later.file_notes);
        self.emptiness = self.emptiness.or(later.emptiness);
    }

    /// Adds a note about the file, such as that of [`vcf::Reader::take_note`](crate::vcf::Reader::take_note).
    pub fn add_note(&mut self, note: impl Into<Option<Note>>) {
        self.file_notes.extend(note.into());
    }

    /// The messages for the user, one sentence each.
    ///
    /// # Errors
    ///
    /// [`Fault::NoContigMatches`] if there were records, and none is on a contig of `reference`.
    pub fn notes(&self, reference: &Reference) -> Result<Vec<String>, Error> {
        let unknown = &self.unknown;
        if !self.has_known_contig && !unknown.as_slice().is_empty() {
            let cause = format!(
                "no contig matches: the variants are on {unknown}, and the reference has {}",
                reference.names()
            );
            return Err(Fault::NoContigMatches.because(cause));
        }
        let alias = self.alias.as_ref().map(|(name, contig)| {
            let reason = match reference.paired {
                Some(_) => "since each is the only one of its file and every REF agrees",
                None => "and other such names likewise",
            };
            format!("'{name}' is taken for the reference's '{contig}', {reason}")
        });
        let counted = |count: usize, text: &str| (count > 0).then(|| format!("{text}: {count}"));
        let reasons = self.skipped.iter().map(|(&reason, count)| match reason {
            Skip::UnknownContig => format!("{count} {reason} ({unknown})"),
            _ => format!("{count} {reason}"),
        });
        let reasons: Vec<_> = reasons.collect();
        let notes = [
            self.emptiness.map(str::to_owned),
            alias,
            self.has_pieces.then(|| {
                "the reference has pieces of contigs, which are placed by their headers".into()
            }),
            counted(
                self.broken_phases,
                "samples whose alleles lie in different phase sets, which are joined as they are written",
            ),
            counted(
                self.unplaced_copies,
                "duplications known only by depth or as dispersed, whose copy is put next to the original",
            ),
            counted(self.unphased_calls, "unphased calls, taken in the order they are written"),
            counted(self.missing_calls, "missing calls, taken for the reference"),
            (!reasons.is_empty()).then(|| format!("alleles skipped: {}", reasons.join("; "))),
        ];
        Ok(self.file_notes.iter().map(Note::to_string).chain(notes.into_iter().flatten()).collect())
    }

    pub(super) fn skip(&mut self, reason: Skip, count: usize) {
        if count > 0 {
            *self.skipped.entry(reason).or_default() += count;
        }
    }

    pub(super) fn forget_unknown_contigs(&mut self) {
        self.skipped.remove(&Skip::UnknownContig);
    }

    pub(super) fn note_known(&mut self, name: &str, contig: &str) {
        self.has_known_contig = true;
        if self.alias.is_none() && name != contig {
            self.alias = Some((name.to_owned(), contig.to_owned()));
        }
    }
}
