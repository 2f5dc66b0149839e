//! The longest palindrome of a changing string.
//!
//! An [`Index`] holds [`Dna`], Unicode [`Text`] or [`Bytes`]. An edit of k symbols costs
//! O(k + polylog n) in the worst case, and the longest palindrome is then known in O(1). Ranges of any
//! length are cut, pasted, copied and inverted in O(polylog n).
//!
//! ```
//! use palindex::{Dna, Index};
//!
//! let mut word = palindex::Index::<palindex::Text>::new("racebar")?;
//! word.substitute(4, "c")?;
//! assert_eq!(word.longest().unwrap().range(), 0..7);
//!
//! // A DNA palindrome equals its reverse complement, as the EcoRI site GAATTC does.
//! let mut bases = Index::<Dna>::new("ccGAATCaa")?;
//! bases.insert(5, "T")?;
//! assert_eq!(bases.slice(bases.longest().unwrap().range())?, b"GAATTC");
//! # Ok::<(), palindex::Error>(())
//! ```
//!
//! A [`Search`] lists every palindrome and hairpin of a [`Sequence`], with gaps and mismatches.
//! [`Hairpins`] keeps those hits up to date under edits, and a [`Tracker`] only says which of them
//! an edit would remove and add. A [`RepeatSearch`] finds inverted repeats whose arms may also
//! differ by bulges, at any distance. A [`FoldBackSearch`] finds where a long read continues as its
//! own reverse complement.
//!
//! Positions count symbols from 0, and ranges are half-open. In costs, n is the length of the text.
//!
//! # Cargo features
//!
//! - `fold`, on by default: `Folded`, for palindromes that ignore case, accents and punctuation.
//! - `serde`: `Serialize` and `Deserialize` for indexes, sequences, palindromes and hits.
//!
//! # The chance of a wrong answer
//!
//! Symbols are compared directly until 1,024 pairs in a row have matched. Only then does the
//! index compare Karp-Rabin fingerprints, modulo 2^61 - 1 with a random base. So every answer is
//! certain as long as the text has never held a palindrome of 2,048 symbols or more.
//!
//! Beyond that, one comparison errs with probability at most n / 2^61 on a text of n symbols,
//! and only by taking a palindrome for longer than it is. An edit of k symbols makes
//! O(k + log² n) comparisons. The bound holds for any text and edits that were chosen without
//! knowing the base, which is drawn once per process, or from the seed given to
//! [`Index::with_seed`]. At the limit of 2^40 symbols, it is one comparison in two million.
//!
//! A [`Search`] uses the same fingerprints, and only inside an arm with 1,024 matches in a row.
//! [`Index::is_certain`] says whether an index has relied on a fingerprint. An index from
//! [`Index::certain`] never does, and nor does the [`amir_boneh`] engine, which takes substitutions
//! only.

mod alphabet;
pub mod amir_boneh;
mod error;
mod find;
mod fingerprint;
#[cfg(feature = "fold")]
mod fold;
mod fold_back;
mod index;
pub mod iupac;
pub mod lcp;
mod long;
mod palindrome;
mod pool;
mod repeats;
mod rope;
#[cfg(feature = "serde")]
mod serialize;
mod simd;
mod sizes;
mod tally;
mod tree;

pub use alphabet::{Alphabet, Bytes, Dna, Text};
pub use error::Error;
pub use find::{Changes, Feed, Hairpins, Hit, Hits, Search, Sequence, Tracker};
#[cfg(feature = "fold")]
pub use fold::Folded;
pub use fold_back::{FoldBack, FoldBackSearch};
pub use index::{Index, Iter, Top};
pub use palindrome::{Centre, Palindrome};
pub use pool::map_in_order;
pub use repeats::{InvertedRepeat, RepeatSearch, Repeats, Step};
pub use simd::simd_backend;

// So that the unit tests can share code with those in `tests/`.
#[cfg(test)]
extern crate self as palindex;
#[cfg(test)]
#[path = "../tests/api/model.rs"]
mod model;
#[cfg(test)]
#[path = "../tests/api/searches.rs"]
mod searches;
