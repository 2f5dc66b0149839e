//! A contig of the reference, which may be only a piece of the one that a VCF file means.

use std::ops::Range;

use palindex::{Dna, Sequence};

/// Bases that are read by their positions on the whole contig.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    /// Which record of the reference it is.
    pub contig: usize,
    pub bases: &'a Sequence<Dna>,
    /// Where the piece starts on its contig: 0, unless `samtools faidx` cut it out.
    pub start: usize,
    pub is_cut: bool,
}

impl Piece<'_> {
    pub fn end(&self) -> usize {
        self.start + self.bases.len()
    }

    /// The bases at `range`, or `None` unless the piece has all of them.
    pub fn slice(&self, range: Range<usize>) -> Option<Vec<u8>> {
        self.bases
            .slice(range.start.checked_sub(self.start)?..range.end.checked_sub(self.start)?)
            .ok()
    }
}

/// The contig and the start of a record of `len` bases whose `name` says that it is a piece, as
/// `chr1:101-200` does.
pub fn place_of(name: &str, len: usize) -> Option<(&str, usize)> {
    let (contig, span) = name.rsplit_once(':')?;
    let (from, to) = span.split_once('-')?;
    let [from, to] =
        [from, to].map(|digits| crate::input::number(digits.replace(',', "").as_bytes()));
    let start = from?.checked_sub(1).filter(|&start| start < 1 << 62)?;
    // bedtools counts from 0, so its pieces are one base shorter than their names say here.
    // A name may also go further, since samtools cuts a piece at the end of its contig.
    (to? == start + len || to? > start + len + 1).then_some((contig, start))
}
