//! Rows as TSV, JSON Lines, aligned text, BED or GFF3.

mod excerpt;
mod hairpin;
mod places;
mod pretty;
mod style;
mod table;

pub use excerpt::Excerpt;
pub use hairpin::Hairpin;
pub use places::{Place, PlaceWriter};
pub use style::{IN_MEMORY, Style};
pub use table::{Field, Table};
