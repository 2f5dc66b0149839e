//! Coding ranges, and their codons.

use std::ops::Range;

use super::GeneticCode;
use super::genetic_code::codon_number;
use crate::region::EVERYTHING;
use crate::{Error, bases};

/// Bases whose protein must not change.
#[derive(Clone, Debug, Default)]
pub struct Gene {
    /// In the order they are read, each with whether it is on the reverse strand.
    pub(crate) parts: Vec<(Range<usize>, bool)>,
    pub(crate) code: Option<GeneticCode>,
    /// The bases before the first whole codon.
    pub(crate) phase: usize,
    /// Whether it may end within a codon, as an annotated gene may.
    pub(crate) may_be_partial: bool,
    /// Where the genetic code does not say what is read.
    pub(crate) locked: Vec<Range<usize>>,
}

impl Gene {
    /// Whole codons at `range`, or with `None` all of the sequence. On a circle, a range that ends at
    /// or before its start goes across the origin.
    pub fn new(range: impl Into<Option<Range<usize>>>, is_reverse: bool) -> Self {
        Self { parts: vec![(range.into().unwrap_or(EVERYTHING), is_reverse)], ..Self::default() }
    }

    pub(super) fn is_whole(&self) -> bool {
        matches!(&self.parts[..], [(range, _)] if *range == EVERYTHING)
    }

    /// Its bases, in the order they are read.
    pub(super) fn places(&self, len: usize, is_circular: bool) -> Result<Vec<Place>, Error> {
        let mut places = Vec::new();
        let parts = self.parts.iter().map(|(range, is_reverse)| {
            (if self.is_whole() { 0..len } else { range.clone() }, *is_reverse)
        });
        for (range, is_reverse) in parts.clone().filter(|_| len > 0) {
            let start = places.len();
            let positions = positions("coding", &range, len, is_circular)?;
            places.extend(positions.map(|position| Place { position, is_reverse }));
            if is_reverse {
                places[start..].reverse();
            }
        }
        if let Some((range, _)) =
            parts.clone().next().filter(|_| places.len() % 3 != 0 && !self.may_be_partial)
        {
            let fault =
                format!("has {} bases, which is not a whole number of codons", places.len());
            return Err(Error::BadRange { kind: "coding", range, fault });
        }
        Ok(places)
    }
}

/// The positions of `range`, which may go across the origin.
pub fn positions(
    kind: &'static str,
    range: &Range<usize>,
    len: usize,
    is_circular: bool,
) -> Result<impl Iterator<Item = usize> + use<>, Error> {
    let Range { start, end } = *range;
    let fault = if start >= len || end > len {
        format!("goes past the end of the sequence, whose length is {len}")
    } else if end <= start && !is_circular {
        "ends before it starts, and the sequence is not circular".to_owned()
    } else {
        return Ok((start..if end <= start { len + end } else { end })
            .map(move |position| if position < len { position } else { position - len }));
    };
    Err(Error::BadRange { kind, range: start..end, fault })
}

#[derive(Clone, Copy)]
pub struct Place {
    pub position: usize,
    pub is_reverse: bool,
}

/// The number of the codon that `places` spell, unless a base is ambiguous.
#[inline]
pub fn read_codon(places: &[Place; 3], base_at: impl Fn(usize) -> u8) -> Option<usize> {
    codon_number(places.map(|Place { position, is_reverse }| {
        let set = bases::set(base_at(position));
        if is_reverse { bases::complement_set(set) } else { set }
    }))
}
