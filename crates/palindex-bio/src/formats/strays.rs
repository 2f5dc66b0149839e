//! The `*` and `X` that were read as N, so that they can be written back.

use std::ops::Range;

use super::genbank::Splice;

/// The runs of `*`, `X` or `x` in a record, in order.
#[derive(Clone, Debug, Default)]
pub struct Strays(Vec<(Range<usize>, u8)>);

impl Strays {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, position: usize, symbol: u8) {
        match self.0.last_mut() {
            Some((run, last)) if run.end == position && *last == symbol => run.end += 1,
            _ => self.0.push((position..position + 1, symbol)),
        }
    }

    /// The runs at their positions after `splices`.
    pub fn after(&self, splices: &[Splice]) -> Self {
        let edit = |runs: Vec<(Range<usize>, u8)>, Splice { removed, added }: &Splice| {
            let moved = |position: usize| position.max(removed.end) - removed.len() + added;
            let parts = |(run, symbol): (Range<usize>, u8)| {
                [run.start..run.end.min(removed.start), moved(run.start)..moved(run.end)]
                    .map(|part| (part, symbol))
            };
            runs.into_iter().flat_map(parts).filter(|(run, _)| !run.is_empty()).collect()
        };
        Self(splices.iter().fold(self.0.clone(), edit))
    }

    /// Puts the strays back in `block`, which starts at `start`, wherever it still has an N.
    pub fn restore(&self, block: &mut [u8], start: usize) {
        let (first, end) =
            (self.0.partition_point(|(run, _)| run.end <= start), start + block.len());
        for (run, symbol) in self.0[first..].iter().take_while(|(run, _)| run.start < end) {
            let inside = &mut block[run.start.max(start) - start..run.end.min(end) - start];
            inside
                .iter_mut()
                .filter(|base| base.eq_ignore_ascii_case(&b'N'))
                .for_each(|base| *base = *symbol);
        }
    }
}
