//! Coding ranges as users and files give them.

use std::ops::Range;

use super::GeneticCode;
use super::frame::Frame;
use crate::record::location_syntax;
use crate::region::EVERYTHING;
use crate::{Error, Fault, Feature, Part, Strand};

/// A coding range, whose protein a repair must not change.
#[derive(Clone, Debug, Default)]
pub struct Gene {
    /// In the order they are read.
    pub(super) parts: Vec<Part>,
    pub(super) code: Option<GeneticCode>,
    /// The bases before the first whole codon.
    pub(super) phase: usize,
    /// Whether it comes from a feature, which may end within a codon and have parts in any order.
    is_annotated: bool,
    /// The ranges of `/transl_except`, where the genetic code does not apply.
    pub(super) exceptions: Vec<Range<usize>>,
}

impl Gene {
    /// Creates a gene at `range`, which must be whole codons. `None` means all of the sequence. On
    /// a circle, a range that ends at or before its start crosses the origin.
    pub fn new(range: impl Into<Option<Range<usize>>>, is_reverse: bool) -> Self {
        Self::with_exons([range.into().unwrap_or(EVERYTHING)], is_reverse)
    }

    /// Creates a gene whose `exons` together are whole codons. Give them from left to right, on the
    /// reverse strand too. The two bases at each end of an intron never change.
    ///
    /// ```
    /// use palindex_bio::{Gene, Repair};
    ///
    /// let gene = Gene::with_exons([0..5, 13..20], false);
    /// let repaired = Repair::new().min_arm(3).max_gap(0).gene(gene).run(b"ATGAAgtccccagATTCTAA")?;
    /// assert!(repaired.remaining.is_empty());
    /// # Ok::<(), palindex_bio::Error>(())
    /// ```
    pub fn with_exons(exons: impl IntoIterator<Item = Range<usize>>, is_reverse: bool) -> Self {
        let strand = if is_reverse { Strand::Reverse } else { Strand::Forward };
        let mut parts: Vec<_> = exons.into_iter().map(|exon| Part::new(exon, strand)).collect();
        if is_reverse {
            parts.reverse();
        }
        Self { parts, ..Self::default() }
    }

    /// Reads this gene with `code`, whatever [`Repair::code`](crate::Repair::code) says.
    #[must_use]
    pub fn code(self, code: GeneticCode) -> Self {
        Self { code: Some(code), ..self }
    }

    /// The gene that the location and the qualifiers of `feature` declare.
    pub(super) fn declared_by(feature: &Feature) -> Result<Self, Error> {
        let (key, location) = (&feature.key, &feature.location);
        if location.parts().is_empty() {
            let shown: String = location.to_string().chars().take(80).collect();
            return Err(refusal(
                feature,
                format!("cannot read the location '{shown}' of this {key}"),
            ));
        }
        let unusable = |name: &str, value: &str| {
            refusal(feature, format!("this {key} has /{name}={value}, which cannot be used"))
        };
        let parts = location.parts().iter().filter(|part| part.is_local_span()).cloned().collect();
        let mut gene = Self { parts, is_annotated: true, ..Self::default() };
        if let Some(start) = only_value(feature, "codon_start")? {
            let phase = ["1", "2", "3"].iter().position(|known| *known == start);
            gene.phase = phase.ok_or_else(|| unusable("codon_start", &start))?;
        }
        if let Some(table) = only_value(feature, "transl_table")? {
            let code = table.parse().ok().and_then(GeneticCode::numbered);
            gene.code = Some(code.ok_or_else(|| unusable("transl_table", &table))?);
        }
        for value in feature.values("transl_except") {
            let spans = location_syntax::parse_in_value(value.as_bytes());
            let parts = spans
                .ok_or_else(|| unusable("transl_except", value))?
                .into_iter()
                .map(|span| span.part);
            gene.exceptions.extend(parts.filter(Part::is_local_span).map(|part| part.range));
        }
        Ok(gene)
    }

    pub(super) fn is_whole(&self) -> bool {
        matches!(&self.parts[..], [part] if part.range == EVERYTHING)
    }

    /// The gene's frame in a sequence of `len` bases, read with `usual_code` unless it has its own.
    pub(super) fn frame(
        &self,
        len: usize,
        is_circular: bool,
        usual_code: GeneticCode,
    ) -> Result<Frame, Error> {
        let mut exons = Vec::new();
        for part in self.parts.iter().filter(|_| len > 0) {
            let range = if self.is_whole() { 0..len } else { part.range.clone() };
            check_range("coding", &range, len, is_circular)?;
            exons.extend(part.ranges(len).map(|range| (range, part.strand)));
        }
        let frame = Frame::new(exons, self.phase, self.code.unwrap_or(usual_code));
        let refuse = |part: &Part, fault: String| {
            let range = if self.is_whole() { 0..len } else { part.range.clone() };
            Err(Error::BadRange { kind: "coding", range, fault })
        };
        let is_out_of_order = |pair: &&[Part]| {
            (pair[0].range.start < pair[1].range.start) != (pair[0].strand == Strand::Forward)
        };
        match self.parts.windows(2).find(is_out_of_order) {
            _ if self.is_annotated => Ok(frame),
            Some(pair) if !is_circular => {
                refuse(&pair[1], "is out of order; give exons from left to right".into())
            }
            _ if !frame.len().is_multiple_of(3) => {
                let subject = if self.parts.len() > 1 { "and the other exons have" } else { "has" };
                refuse(
                    &self.parts[0],
                    format!(
                        "{subject} {} bases, which is not a whole number of codons",
                        frame.len()
                    ),
                )
            }
            _ => Ok(frame),
        }
    }
}

/// The value of a qualifier without its blanks and quotes. Fails if there are two that differ,
/// which means that the first line of another feature was lost.
pub fn only_value(feature: &Feature, name: &str) -> Result<Option<String>, Error> {
    let mut values = feature
        .values(name)
        .map(|value| value.replace(|symbol: char| symbol.is_whitespace() || symbol == '"', ""));
    let first = values.next();
    if values.any(|other| Some(&other) != first.as_ref()) {
        return Err(refusal(feature, format!("this {} has two /{name} that differ", feature.key)));
    }
    Ok(first)
}

/// An error that names the line of `feature`, or the feature if it came from no file.
pub fn refusal(feature: &Feature, cause: String) -> Error {
    match feature.line {
        Some(line) => Error::Malformed { line, cause },
        None => Fault::InvalidFeature.because(format!("the feature '{feature}': {cause}")),
    }
}

/// Checks that `range` lies in the sequence. On a circle it may cross the origin.
pub fn check_range(
    kind: &'static str,
    range: &Range<usize>,
    len: usize,
    is_circular: bool,
) -> Result<(), Error> {
    let fault = if range.start >= len || range.end > len {
        format!("goes past the end of the sequence, whose length is {len}")
    } else if range.is_empty() && !is_circular {
        "ends before it starts, and the sequence is not circular".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::BadRange { kind, range: range.clone(), fault })
}
