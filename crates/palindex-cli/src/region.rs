//! `NAME:FROM-TO`, as samtools writes it.

use std::ops::Range;
use std::str::FromStr;

use crate::console::Console;

#[derive(Clone, Debug)]
pub struct Region {
    /// As it was typed, since a record's own name may look like a region.
    whole: String,
    pub name: String,
    /// 0-based and half-open. An open end is `usize::MAX`.
    range: Range<usize>,
}

pub const EVERYTHING: Range<usize> = 0..usize::MAX;

impl Region {
    /// The positions wanted of the record `name`, if any are.
    pub fn range_in(&self, name: &str) -> Option<Range<usize>> {
        if name == self.whole {
            Some(EVERYTHING)
        } else {
            (name == self.name).then(|| self.range.clone())
        }
    }

    /// Whether `range` has any of a record of `len` symbols, with a note if it goes past the end.
    pub fn check(
        range: &Range<usize>,
        name: &str,
        len: usize,
        console: &Console,
    ) -> Result<(), String> {
        if *range != EVERYTHING && range.start >= len {
            return Err(format!(
                "the region starts after the end of '{name}', whose length is {len}"
            ));
        }
        if (len + 1..EVERYTHING.end).contains(&range.end) {
            console
                .note(format!("the region is cut at the end of '{name}', whose length is {len}"));
        }
        Ok(())
    }
}

impl FromStr for Region {
    type Err = &'static str;

    fn from_str(whole: &str) -> Result<Self, Self::Err> {
        let is_span = |span: &str| {
            span.chars().all(|symbol| symbol.is_ascii_digit() || ",-".contains(symbol))
        };
        let Some((name, span)) = whole.rsplit_once(':').filter(|(_, span)| is_span(span)) else {
            return Ok(Self { whole: whole.into(), name: whole.into(), range: EVERYTHING });
        };
        let number = |digits: &str| {
            digits.replace(',', "").parse::<usize>().map_err(|_| "write it as NAME:FROM-TO")
        };
        let (from, to) = span.split_once('-').unwrap_or((span, ""));
        let (from, to) = (number(from)?, if to.is_empty() { EVERYTHING.end } else { number(to)? });
        if from == 0 {
            Err("regions count from 1")
        } else if to < from {
            Err("it ends before it starts")
        } else {
            Ok(Self { whole: whole.into(), name: name.into(), range: from - 1..to })
        }
    }
}
