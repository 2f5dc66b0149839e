//! Rows as TSV, JSON Lines, aligned text, BED or GFF3.

pub mod escape;
mod excerpt;
pub mod gff3;
mod hairpin;
mod places;
mod pretty;
mod style;
mod table;

pub use excerpt::Excerpt;
pub use hairpin::{Bond, Hairpin};
pub use places::{Place, PlaceWriter};
pub use style::Style;
pub use table::{Field, Table, write_tsv};
