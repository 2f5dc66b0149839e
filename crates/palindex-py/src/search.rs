//! What a hit is, from the keywords that several functions share.

use palindex::{Dna, Search};
use pyo3::prelude::*;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct SearchOptions {
    min_arm: usize,
    max_gap: usize,
    mismatches: usize,
    skip_tandem: usize,
    iupac: bool,
    wobble: bool,
    circular: bool,
}

impl SearchOptions {
    pub fn search(&self) -> Search<Dna> {
        Search::new()
            .min_arm(self.min_arm)
            .max_gap(self.max_gap)
            .mismatches(self.mismatches)
            .skip_tandem(self.skip_tandem)
            .circular(self.circular)
            .iupac(self.iupac)
            .wobble(self.wobble)
    }
}
