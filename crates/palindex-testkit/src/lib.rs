//! Oracles and hard strings for the tests and the benchmark. It shares no code with `palindex`.
//!
//! A palindrome `start..end` has the centre `start + end`, so n symbols have 2n + 1 centres.

pub mod edits;
pub mod genes;
pub mod hits;
pub mod manacher;
pub mod oracle;
pub mod reads;
pub mod repeats;
pub mod strings;

pub use fastrand::Rng;

/// Which bytes pair.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Pairing {
    /// Each with itself.
    Equal,
    /// A with T or U and C with G, in either case.
    Complement,
}
