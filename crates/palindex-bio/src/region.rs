//! `NAME:FROM-TO`, as samtools writes it.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::{Error, Fault, Names, Note};

/// A record's name, or `NAME:FROM-TO` or `NAME:FROM` counted from 1 with both ends included.
/// Commas are ignored.
///
/// ```
/// use palindex_bio::Reader;
///
/// let mut reader = Reader::builder().region(Some("two:2-3".parse()?)).open(&b">one\nA\n>two\nACGT"[..])?;
/// let (name, mut bases) = (reader.next_record()?, Vec::new());
/// while reader.read_symbols(&mut bases)? {}
/// assert_eq!((name.as_deref(), reader.start(), &bases[..]), (Some("two"), 1, &b"CG"[..]));
/// # Ok::<(), palindex_bio::Error>(())
/// ```
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Region {
    /// As it was typed, since a record's own name may look like a region.
    whole: String,
    pub(crate) name: String,
    /// 0-based and half-open. An open end is `usize::MAX`.
    pub(crate) range: Range<usize>,
}

pub const EVERYTHING: Range<usize> = 0..usize::MAX;

impl Region {
    /// The name of its record.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where it starts, counted from 0.
    pub fn start(&self) -> usize {
        self.range.start
    }

    /// The position after its last symbol, or `None` if it runs to the end of the record.
    ///
    /// ```
    /// let region: palindex_bio::Region = "chr20:1,001-2,000".parse()?;
    /// assert_eq!((region.name(), region.start(), region.end()), ("chr20", 1000, Some(2000)));
    /// # Ok::<(), palindex_bio::Error>(())
    /// ```
    pub fn end(&self) -> Option<usize> {
        Some(self.range.end).filter(|&end| end != EVERYTHING.end)
    }

    /// The positions wanted of the record `name`, if any are.
    pub(crate) fn range_in(&self, name: &str) -> Option<Range<usize>> {
        if name == self.whole {
            Some(EVERYTHING)
        } else {
            (name == self.name).then(|| self.range.clone())
        }
    }

    /// `range` must have some of a record of `len` symbols, and gets a note if it goes past the end.
    pub(crate) fn check(
        range: &Range<usize>,
        name: &str,
        len: usize,
    ) -> Result<Option<Note>, Error> {
        if *range != EVERYTHING && range.start >= len {
            let cause =
                format!("the region starts after the end of '{name}', whose length is {len}");
            return Err(Fault::RegionOutside.because(cause));
        }
        Ok((len + 1..EVERYTHING.end)
            .contains(&range.end)
            .then(|| Note::RegionCut { name: name.to_owned(), len }))
    }

    pub(crate) fn unmatched(&self, present: &Names) -> Error {
        let cause = format!(
            "no record is named '{}'; it has {present}; a region is NAME or NAME:FROM-TO",
            self.name
        );
        Fault::NoSuchRecord.because(cause)
    }
}

/// As it was typed.
impl fmt::Display for Region {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.whole)
    }
}

impl FromStr for Region {
    type Err = Error;

    fn from_str(whole: &str) -> Result<Self, Self::Err> {
        let refuse = |cause: &str| Fault::InvalidRegion.because(cause);
        let is_span = |span: &str| {
            span.chars().all(|symbol| symbol.is_ascii_digit() || ",-".contains(symbol))
        };
        let Some((name, span)) = whole.rsplit_once(':').filter(|(_, span)| is_span(span)) else {
            return Ok(Self { whole: whole.into(), name: whole.into(), range: EVERYTHING });
        };
        let number = |digits: &str| {
            digits
                .replace(',', "")
                .parse::<usize>()
                .map_err(|_| refuse("write a region as NAME:FROM-TO"))
        };
        let (from, to) = span.split_once('-').unwrap_or((span, ""));
        let (from, to) = (number(from)?, if to.is_empty() { EVERYTHING.end } else { number(to)? });
        if from == 0 {
            Err(refuse("regions count from 1"))
        } else if to < from {
            Err(refuse("the region ends before it starts"))
        } else {
            Ok(Self { whole: whole.into(), name: name.into(), range: from - 1..to })
        }
    }
}
