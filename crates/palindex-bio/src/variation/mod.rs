//! What the alleles of a VCF file do to a reference: each alone, or together in haplotypes.

mod allele;
mod carried;
mod changes;
mod cohort;
mod effects;
mod haplotype;
mod piece;
mod reference;
mod sites;
mod summary;

pub use changes::HitChange;
pub use cohort::{Cohort, CohortBuilder};
pub use effects::{Effect, EffectKind, Effects};
pub use haplotype::{Contig, Haplotype};
pub use reference::Reference;
use summary::Skip;
pub use summary::Summary;
