//! A reading frame. It stores only the ranges of its exons, so it is small however long they are.

use std::ops::Range;

use super::GeneticCode;
use super::genetic_code::codon_number;
use crate::{Location, Part, Strand};

#[derive(Clone, Debug)]
pub struct Frame {
    /// The exons in the order they are read. None is empty or crosses the origin.
    pub exons: Vec<Exon>,
    /// The bases before the first whole codon.
    pub phase: usize,
    /// Every code that it may be read with. There are several only where a file leaves it open.
    pub codes: Vec<GeneticCode>,
}

#[derive(Clone, Debug)]
pub struct Exon {
    pub range: Range<usize>,
    pub strand: Strand,
    /// The number of bases of the frame that are read before this exon.
    offset: usize,
}

/// One base of a codon.
#[derive(Clone, Copy)]
pub struct Place {
    pub position: usize,
    pub strand: Strand,
}

impl Exon {
    fn end_offset(&self) -> usize {
        self.offset + self.range.len()
    }

    #[inline]
    fn place(&self, offset: usize) -> Place {
        let position = match self.strand {
            Strand::Forward => self.range.start + (offset - self.offset),
            Strand::Reverse => self.range.end - 1 - (offset - self.offset),
        };
        Place { position, strand: self.strand }
    }

    /// How many bases of its frame are read before the one at `position`.
    pub fn offset_of(&self, position: usize) -> usize {
        match self.strand {
            Strand::Forward => self.offset + (position - self.range.start),
            Strand::Reverse => self.offset + (self.range.end - 1 - position),
        }
    }
}

impl Frame {
    pub fn new(
        exons: impl IntoIterator<Item = (Range<usize>, Strand)>,
        phase: usize,
        code: GeneticCode,
    ) -> Self {
        let mut len = 0;
        let exons =
            exons.into_iter().filter(|(range, _)| !range.is_empty()).map(|(range, strand)| {
                len += range.len();
                Exon { offset: len - range.len(), range, strand }
            });
        Self { exons: exons.collect(), phase, codes: vec![code] }
    }

    pub fn len(&self) -> usize {
        self.exons.last().map_or(0, Exon::end_offset)
    }

    pub fn code(&self) -> &GeneticCode {
        &self.codes[0]
    }

    pub fn codon_count(&self) -> usize {
        self.len().saturating_sub(self.phase) / 3
    }

    /// The base that is read after `offset` others.
    #[inline]
    pub fn place(&self, offset: usize) -> Place {
        self.exons[self.exons.partition_point(|exon| exon.offset <= offset) - 1].place(offset)
    }

    #[inline]
    pub fn codon(&self, index: usize) -> [Place; 3] {
        [0, 1, 2].map(|base| self.place(self.phase + 3 * index + base))
    }

    /// The number of each codon in turn, or `None` for one with an ambiguous base.
    pub fn codons<'a>(&'a self, bases: &'a [u8]) -> impl Iterator<Item = Option<usize>> + 'a {
        let mut exons = &self.exons[..];
        (0..self.codon_count()).map(move |index| {
            let offset = self.phase + 3 * index;
            while exons[0].end_offset() <= offset {
                exons = &exons[1..];
            }
            let places = match &exons[0] {
                exon if offset + 3 <= exon.end_offset() => {
                    [0, 1, 2].map(|base| exon.place(offset + base))
                }
                _ => self.codon(index),
            };
            read_codon(&places, |position| bases[position])
        })
    }

    /// The same bases in all six frames: phases 0 to 2 of this strand, then of the other.
    pub fn six_frames(&self) -> impl Iterator<Item = Self> {
        let backwards =
            self.exons.iter().rev().map(|exon| (exon.range.clone(), exon.strand.opposite()));
        let strands = [self.clone(), Self::new(backwards, 0, *self.code())];
        strands
            .into_iter()
            .flat_map(|strand| (0..3).map(move |phase| Self { phase, ..strand.clone() }))
    }

    /// Some of its codons as a frame of their own.
    pub fn part(&self, codons: Range<usize>) -> Self {
        let [start, end] = [codons.start, codons.end].map(|index| self.phase + 3 * index);
        let exons = self.exons.iter().filter_map(|exon| {
            let inside = start.max(exon.offset)..end.min(exon.end_offset());
            let [first, last] = (!inside.is_empty())
                .then(|| [inside.start, inside.end - 1].map(|at| exon.place(at).position))?;
            Some((first.min(last)..first.max(last) + 1, exon.strand))
        });
        Self::new(exons, 0, *self.code())
    }

    pub fn location(&self) -> Location {
        Location::join(self.exons.iter().map(|exon| Part::new(exon.range.clone(), exon.strand)))
    }
}

/// The number of the codon that `places` spell, unless a base is ambiguous.
#[inline]
pub fn read_codon(places: &[Place; 3], base_at: impl Fn(usize) -> u8) -> Option<usize> {
    codon_number(
        places.map(|place| base_at(place.position)),
        places.map(|place| place.strand == Strand::Reverse),
    )
}
