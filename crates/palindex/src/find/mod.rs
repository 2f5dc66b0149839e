//! Every palindrome and hairpin of a text: a sieve over bit planes, then an exact check of the few
//! places that pass it.

mod feed;
mod hit;
mod leap;
mod long_hits;
mod nested;
mod order;
mod pairing;
mod plan;
mod scan;
mod search;
mod sequence;
mod tandem;
#[cfg(test)]
mod tests;
mod tracker;
mod view;
mod window;

pub use feed::Feed;
pub use hit::Hit;
pub use order::Hits;
pub use search::Search;
pub use sequence::Sequence;
pub use tracker::{Changes, Tracker};
