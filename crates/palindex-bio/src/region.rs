//! `NAME:FROM-TO`, as samtools reads it.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::{Error, Fault, Names, Note};

/// A record's name, or `NAME:FROM-TO` counted from 1 with both ends included.
///
/// As in samtools, either end may be left out, a number may have commas or end in `k`, `M` or `G`,
/// and `{NAME}` in braces is a name even if it has a colon. If no record has the exact name,
/// `chr20` matches `20`, `chrM` matches `MT`, and the reverse.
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
    /// The region as it was typed, since a record's own name may look like a region.
    whole: String,
    pub(crate) name: String,
    /// 0-based and half-open. An open end is `usize::MAX`.
    pub(crate) range: Range<usize>,
    /// Why the range is invalid, if the text looks like a range but can only be a name.
    flaw: Option<&'static str>,
}

pub const EVERYTHING: Range<usize> = 0..usize::MAX;

/// How a record's name fits a region.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Fit {
    /// The record's name is the whole text of the region.
    Whole,
    /// The record's name is the text before the range.
    Name,
    /// The record's name is another spelling of the text before the range.
    Alias,
}

/// Normalises a contig's name: drops a leading `chr`, and spells `M` as `MT`.
pub fn plain(name: &str) -> &str {
    let has_prefix = name.get(..3).is_some_and(|prefix| prefix.eq_ignore_ascii_case("chr"));
    match if has_prefix { &name[3..] } else { name } {
        "M" => "MT",
        rest => rest,
    }
}

/// Drops a version such as `.3`, which FASTA and VCF files give and GenBank's names lack.
pub fn without_version(name: &str) -> Option<&str> {
    name.rsplit_once('.').filter(|(_, version)| version.parse::<u8>().is_ok()).map(|(name, _)| name)
}

impl Region {
    /// The name of the record that the region lies in.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The region's first position, counted from 0.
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

    /// How the record `name`, which has this GenBank `version`, fits, and the positions wanted of it.
    pub(crate) fn fit(&self, name: &str, version: Option<&str>) -> Option<(Fit, Range<usize>)> {
        let is_alias = || {
            plain(name) == plain(&self.name)
                || without_version(&self.name) == Some(name)
                || version == Some(&self.name)
        };
        if name == self.whole {
            Some((Fit::Whole, EVERYTHING))
        } else if name == self.name {
            Some((Fit::Name, self.range.clone()))
        } else {
            is_alias().then(|| (Fit::Alias, self.range.clone()))
        }
    }

    /// The first of `names` that fits best, and the positions wanted of it.
    pub(crate) fn choose<'a>(
        &self,
        names: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<(usize, Range<usize>), Error> {
        let fits: Vec<_> = names
            .clone()
            .enumerate()
            .filter_map(|(index, name)| Some((self.fit(name, None)?, index)))
            .collect();
        if [Fit::Whole, Fit::Name]
            .iter()
            .all(|wanted| fits.iter().any(|((fit, _), _)| fit == wanted))
        {
            return Err(self.ambiguous());
        }
        let best = fits
            .into_iter()
            .min_by_key(|((fit, _), _)| *fit)
            .map(|((_, range), index)| (index, range));
        best.ok_or_else(|| self.unmatched(&Names::of(names)))
    }

    /// Fails if `range` starts past a record of `len` symbols, and returns a note if it only ends
    /// past it.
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
        let name = &self.name;
        match self.flaw {
            Some(flaw) => {
                Fault::InvalidRegion.because(format!("{flaw}, and no record is named '{name}'"))
            }
            None => Fault::NoSuchRecord.because(format!(
                "no record is named '{name}'; it has {present}; a region is NAME or NAME:FROM-TO"
            )),
        }
    }

    pub(crate) fn ambiguous(&self) -> Error {
        let (Self { whole, name, .. }, span) =
            (self, self.whole.strip_prefix(&self.name).unwrap_or_default());
        Fault::AmbiguousRegion.because(format!(
            "the region can be read in two ways, since records are named both '{whole}' and '{name}'; write {{{whole}}} or {{{name}}}{span}"
        ))
    }
}

/// Shows the region as it was typed.
impl fmt::Display for Region {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.whole)
    }
}

impl FromStr for Region {
    type Err = Error;

    fn from_str(whole: &str) -> Result<Self, Self::Err> {
        let region =
            |name: &str, range, flaw| Self { whole: whole.into(), name: name.into(), range, flaw };
        if let Some((name, rest)) = whole.strip_prefix('{').and_then(|rest| rest.rsplit_once('}'))
            && let Some(span) = rest.strip_prefix(':').or(rest.is_empty().then_some(""))
        {
            let range = parse_span(span).unwrap_or(Err(MISSPELLED));
            return Ok(region(
                name,
                range.map_err(|flaw| Fault::InvalidRegion.because(flaw))?,
                None,
            ));
        }
        Ok(match whole.rsplit_once(':').and_then(|(name, span)| Some((name, parse_span(span)?))) {
            Some((name, Ok(range))) => region(name, range, None),
            // Keep it as a name: bedtools gives pieces names such as `chr1:0-100`, counting from 0.
            Some((_, Err(flaw))) => region(whole, EVERYTHING, Some(flaw)),
            None => region(whole, EVERYTHING, None),
        })
    }
}

const MISSPELLED: &str = "write a region as NAME:FROM-TO";

/// Parses `FROM-TO`. Returns `None` if `span` is not a range at all, and so is part of a name.
fn parse_span(span: &str) -> Option<Result<Range<usize>, &'static str>> {
    let (from, to) = span.split_once('-').unwrap_or((span, ""));
    let bound =
        |text: &str, open: usize| if text.is_empty() { Some(open) } else { parse_number(text) };
    Some(match bound(from, 1).zip(bound(to, EVERYTHING.end)) {
        None if span.chars().all(|symbol| symbol.is_ascii_digit() || ",-".contains(symbol)) => {
            Err(MISSPELLED)
        }
        None => return None,
        Some((0, _)) => Err("regions count from 1"),
        Some((from, to)) if to < from => Err("the region ends before it starts"),
        Some((from, to)) => Ok(from - 1..to),
    })
}

/// Parses a number such as `1,500,000`, `1.5M` or `1.5e6`.
fn parse_number(text: &str) -> Option<usize> {
    let text = text.replace(',', "").to_ascii_lowercase();
    let by_suffix = [('k', 3), ('m', 6), ('g', 9)]
        .into_iter()
        .find_map(|(suffix, power)| Some((text.strip_suffix(suffix)?, power)));
    let by_exponent = || {
        text.split_once('e').and_then(|(digits, power)| Some((digits, power.parse::<u32>().ok()?)))
    };
    let (digits, power) = by_suffix.or_else(by_exponent).unwrap_or((&text, 0));
    let (units, decimals) = digits.split_once('.').unwrap_or((digits, ""));
    let scale = 10usize.checked_pow(power.checked_sub(decimals.len().try_into().ok()?)?)?;
    crate::input::number([units, decimals].concat().as_bytes())?.checked_mul(scale)
}
