//! Hits, repeats, folds and palindromes as BED, GFF3, PAF and SVG.

mod arcs;
mod bed;
mod canvas;
mod features;
pub(crate) mod folds;
mod gff3;
mod overview;
mod paf;
mod svg;

pub use bed::BedWriter;
pub use gff3::Gff3Writer;
pub use overview::Overview;
pub use paf::PafWriter;
