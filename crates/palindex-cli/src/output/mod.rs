//! Rows as TSV, JSON Lines, aligned text, BED or GFF3.

pub mod escape;
mod excerpt;
mod places;
mod pretty;
mod table;

pub use excerpt::Excerpt;
pub use places::{Place, PlaceWriter};
pub use table::{Field, Table};
