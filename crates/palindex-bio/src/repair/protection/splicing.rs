//! The bases that splicing needs.

use std::ops::Range;

use crate::{Feature, Part, Strand};

/// The `GT` and the `AG` of an intron.
const CORE_BASES: usize = 2;

/// What the spliceosome reads besides: the end of the exon, and in the intron the donor's consensus
/// and the acceptor's run of pyrimidines.
const EXON_BASES: usize = 3;
const DONOR_BASES: usize = 6;
const ACCEPTOR_BASES: usize = 20;

/// The border between an exon and an intron.
#[derive(Clone, Copy)]
pub struct SpliceSite {
    border: usize,
    has_intron_on_right: bool,
    is_donor: bool,
}

impl SpliceSite {
    /// The site at the end of the exon `range`.
    fn donor(range: &Range<usize>, strand: Strand) -> Self {
        let is_forward = strand == Strand::Forward;
        Self {
            border: if is_forward { range.end } else { range.start },
            has_intron_on_right: is_forward,
            is_donor: true,
        }
    }

    fn acceptor(range: &Range<usize>, strand: Strand) -> Self {
        Self { is_donor: false, ..Self::donor(range, strand.opposite()) }
    }

    /// The sites between `exons`, which are in the order they are read. Exons that touch have none.
    pub fn between(
        exons: &[(Range<usize>, Strand)],
        len: usize,
    ) -> impl Iterator<Item = [Self; 2]> {
        let pairs = exons.windows(2).map(|pair| {
            [Self::donor(&pair[0].0, pair[0].1), Self::acceptor(&pair[1].0, pair[1].1)]
        });
        pairs.filter(move |[donor, acceptor]| donor.border % len != acceptor.border % len)
    }

    /// The splice sites that a non-coding feature implies.
    pub fn of(feature: &Feature, len: usize) -> Vec<Self> {
        let ranges: Vec<_> = feature.location.ranges(len).collect();
        let Some((first, last)) = ranges.first().zip(ranges.last()) else { return Vec::new() };
        let ends = [Self::acceptor(&first.0, first.1), Self::donor(&last.0, last.1)];
        let inside_out = |site: Self| Self {
            has_intron_on_right: !site.has_intron_on_right,
            is_donor: !site.is_donor,
            ..site
        };
        if feature.is_any(&["intron"]) {
            ends.map(inside_out).into()
        } else if feature.is_any(&["exon"]) {
            ends.into_iter().filter(|site| site.border % len != 0).collect()
        } else if feature.key.ends_with("RNA") || feature.key.ends_with("UTR") {
            Self::between(&ranges, len).flatten().collect()
        } else {
            Vec::new()
        }
    }

    /// The intron from this donor to `acceptor`, unless they do not face each other.
    pub fn intron_to(self, acceptor: Self) -> Option<Range<usize>> {
        let (left, right) =
            if self.has_intron_on_right { (self, acceptor) } else { (acceptor, self) };
        (self.has_intron_on_right != acceptor.has_intron_on_right && left.border < right.border)
            .then_some(left.border..right.border)
    }

    /// The two intron bases at the site, without which there is no splicing.
    pub fn core(self, len: usize, is_circular: bool) -> impl Iterator<Item = Range<usize>> {
        self.about(0, CORE_BASES, len, is_circular)
    }

    /// The bases around the site that are best left alone.
    pub fn surroundings(self, len: usize, is_circular: bool) -> impl Iterator<Item = Range<usize>> {
        self.about(
            EXON_BASES,
            if self.is_donor { DONOR_BASES } else { ACCEPTOR_BASES },
            len,
            is_circular,
        )
    }

    fn about(
        self,
        in_exon: usize,
        in_intron: usize,
        len: usize,
        is_circular: bool,
    ) -> impl Iterator<Item = Range<usize>> {
        let (left, right) =
            if self.has_intron_on_right { (in_exon, in_intron) } else { (in_intron, in_exon) };
        let range = match is_circular && left + right < len {
            true => (self.border + len - left) % len..(self.border + right - 1) % len + 1,
            false => self.border.saturating_sub(left)..len.min(self.border + right),
        };
        let is_nothing = range.is_empty() && !(is_circular && left + right < len);
        Part::new(range, Strand::Forward).ranges(len).filter(move |_| !is_nothing)
    }
}
