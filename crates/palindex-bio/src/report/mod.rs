//! Hits and palindromes as BED, GFF3 and SVG.

mod bed;
mod gff3;
mod overview;
mod svg;

pub use bed::BedWriter;
pub use gff3::Gff3Writer;
pub use overview::Overview;
