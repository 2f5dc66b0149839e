//! Every palindrome and hairpin of a text: a sieve over bit planes, then an exact check of the few
//! places that pass it.

mod feed;
mod hairpins;
mod hit;
mod hit_tree;
mod leap;
mod longest;
mod nested;
mod order;
mod pairing;
mod plan;
mod prefixes;
mod scan;
mod search;
mod seeds;
mod sequence;
mod store;
mod tandem;
#[cfg(test)]
mod tests;
mod tracker;
mod view;
mod watch;
mod window;

pub use feed::Feed;
pub use hairpins::Hairpins;
pub use hit::Hit;
pub use order::Hits;
pub use search::Search;
pub use sequence::Sequence;
pub use tracker::{Changes, Tracker};
