//! Where a haplotype differs from its reference, and how to map positions between the two.

use std::ops::Range;

/// Each stretch of the haplotype that differs, and what it stands for on the reference's contig. They
/// are in order. The first is empty, and marks where the haplotype starts.
#[derive(Clone, Debug)]
pub struct Sites(Vec<(Range<usize>, Range<usize>)>);

impl Sites {
    pub fn new(origin: usize) -> Self {
        Self(vec![(0..0, origin..origin)])
    }

    pub fn push(&mut self, own: Range<usize>, on_reference: Range<usize>) {
        self.0.push((own, on_reference));
    }

    pub fn origin(&self) -> usize {
        self.0[0].1.start
    }

    pub fn iter(&self) -> impl Iterator<Item = &(Range<usize>, Range<usize>)> {
        self.0[1..].iter()
    }

    /// Maps a range of the haplotype to the reference. Inserted bases map to the point of
    /// insertion.
    pub fn on_reference(&self, range: Range<usize>) -> Range<usize> {
        // A deletion at an end of the range is outside it.
        let trace = |border: usize, base: usize| {
            let (site, original) =
                &self.0[self.0.partition_point(|(site, _)| site.start <= base) - 1];
            match base.checked_sub(site.end) {
                Some(_) => original.end + (border - site.end),
                None => original.end.min(original.start + (border - site.start)),
            }
        };
        trace(range.start, range.start)..trace(range.end, range.end - 1)
    }

    /// Maps a range of the reference to the haplotype, unless an allele inside it changes the
    /// length.
    pub fn moved(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let passed = self.0.partition_point(|(_, original)| original.end <= range.start);
        let mut inside =
            self.0[passed..].iter().take_while(|(_, original)| original.start < range.end);
        let (site, original) = &self.0[passed - 1];
        let start = site.end + (range.start - original.end);
        inside
            .all(|(site, original)| site.len() == original.len())
            .then(|| start..start + range.len())
    }
}
