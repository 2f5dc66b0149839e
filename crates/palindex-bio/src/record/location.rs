//! Where a feature lies.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use palindex::iupac;

use super::location_syntax::{self, Operator};
use crate::{Error, Fault};

/// The stretches that make up a feature, in the order they are read.
///
/// It is parsed from and displayed in GenBank's notation, which counts from 1.
///
/// ```
/// use palindex_bio::{Location, Strand};
///
/// let location: Location = "complement(join(1..3,7..9))".parse()?;
/// assert!(location.ranges(9).eq([(6..9, Strand::Reverse), (0..3, Strand::Reverse)]));
/// assert_eq!(location.extract(b"TTAgggCAT").unwrap(), b"ATGTAA");
/// # Ok::<(), palindex_bio::Error>(())
/// ```
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Location {
    parts: Vec<Part>,
    operator: Operator,
    /// The original text, if it could not be parsed.
    unread: Option<String>,
}

/// One stretch of a [`Location`].
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// The bases, 0-based and half-open. A range that ends at or before its start crosses the
    /// origin.
    pub range: Range<usize>,
    /// The strand that it is read on.
    pub strand: Strand,
    /// Whether it has no bases, and marks the place before `range.start`, as `12^13` does.
    pub is_site: bool,
    /// Whether the feature goes on to the left of `range`, which GenBank marks with `<`.
    pub is_open_left: bool,
    /// Whether it goes on to the right, which is marked with `>`.
    pub is_open_right: bool,
    /// The accession of the record that it lies in, if that is another.
    pub record: Option<String>,
}

/// One of the two strands of DNA.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Deserialize, serde::Serialize),
    serde(rename_all = "lowercase")
)]
pub enum Strand {
    /// The strand that the record spells.
    Forward,
    /// The reverse complement of the forward strand.
    Reverse,
}

impl Strand {
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Forward { Self::Reverse } else { Self::Forward }
    }
}

impl Part {
    /// Creates a part for the bases at `range` of the feature's own record.
    pub fn new(range: Range<usize>, strand: Strand) -> Self {
        Self {
            range,
            strand,
            is_site: false,
            is_open_left: false,
            is_open_right: false,
            record: None,
        }
    }

    /// Whether it has bases of the feature's own record.
    pub(crate) fn is_local_span(&self) -> bool {
        !self.is_site && self.record.is_none()
    }

    /// Its one or two ranges in a record of `len` bases, in the order they are read.
    pub(crate) fn ranges(&self, len: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        let [start, end] = [self.range.start.min(len), self.range.end.min(len)];
        let mut ranges = match self.strand {
            _ if !self.is_local_span() => [0..0, 0..0],
            _ if !self.range.is_empty() => [start..end, 0..0],
            _ => [start..len, 0..end],
        };
        if self.strand == Strand::Reverse {
            ranges.reverse();
        }
        ranges.into_iter().filter(|range| !range.is_empty())
    }
}

impl Location {
    /// Creates a `join(…)` location, whose `parts` are joined end to end as the exons of a gene
    /// are.
    pub fn join(parts: impl IntoIterator<Item = Part>) -> Self {
        Self::new(parts.into_iter().collect(), Operator::Join)
    }

    /// Creates an `order(…)` location, whose `parts` follow each other but need not be joined.
    pub fn order(parts: impl IntoIterator<Item = Part>) -> Self {
        Self::new(parts.into_iter().collect(), Operator::Order)
    }

    /// Creates a location with no parts that is displayed as `text`, to keep one that could not be
    /// parsed.
    pub fn unreadable(text: impl Into<String>) -> Self {
        Self { parts: Vec::new(), operator: Operator::Join, unread: Some(text.into()) }
    }

    fn new(parts: Vec<Part>, operator: Operator) -> Self {
        let operator =
            if parts.len() > 1 || operator == Operator::Bond { operator } else { Operator::Join };
        Self { parts, operator, unread: None }
    }

    /// Parses `text`, or returns a [`Self::unreadable`] location.
    pub(crate) fn read(text: &[u8]) -> Self {
        match location_syntax::parse(text) {
            Some((spans, operator)) if spans.iter().all(|span| !span.is_vague) => {
                Self::new(spans.into_iter().map(|span| span.part).collect(), operator)
            }
            _ => Self::unreadable(crate::decode(text).lines().map(str::trim).collect::<String>()),
        }
    }

    /// Marks the parts whose accession is one of `names` as lying in the feature's own record.
    pub(crate) fn claim(&mut self, names: &[&str]) {
        self.parts
            .iter_mut()
            .for_each(|part| _ = part.record.take_if(|name| names.contains(&name.as_str())));
    }

    /// The parts, in the order they are read. An unreadable location has none.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The plain ranges of its bases in a record of `len` bases, in the order they are read. A part
    /// across the origin gives two. What lies past the end or in another record is left out.
    pub fn ranges(&self, len: usize) -> impl Iterator<Item = (Range<usize>, Strand)> {
        self.parts.iter().flat_map(move |part| part.ranges(len).map(|range| (range, part.strand)))
    }

    /// Copies the location's bases out of `sequence`, reverse-complemented on the reverse strand.
    /// Returns `None` if the location is unreadable, or a part lies past the end or in another
    /// record.
    pub fn extract(&self, sequence: &[u8]) -> Option<Vec<u8>> {
        let len = sequence.len();
        let fits =
            |part: &Part| part.record.is_none() && part.range.start.max(part.range.end) <= len;
        let mut bases = Vec::new();
        for (range, strand) in self.ranges(len) {
            match strand {
                Strand::Forward => bases.extend_from_slice(&sequence[range]),
                Strand::Reverse => bases.extend(iupac::reverse_complement(&sequence[range])),
            }
        }
        (!self.parts.is_empty() && self.parts.iter().all(fits)).then_some(bases)
    }
}

/// A range of the forward strand.
impl From<Range<usize>> for Location {
    fn from(range: Range<usize>) -> Self {
        Self::join([Part::new(range, Strand::Forward)])
    }
}

impl FromStr for Location {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Some(Self::read(text.as_bytes())).filter(|location| location.unread.is_none()).ok_or_else(
            || Fault::InvalidLocation.because(format!("cannot read the location '{text}'")),
        )
    }
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.unread {
            Some(text) => formatter.write_str(text),
            None => formatter.write_str(&location_syntax::spell(&self.parts, self.operator)),
        }
    }
}
