//! One view of the engines, whatever their alphabet. Symbols go in and out as bytes.

use std::ops::Range;

use palindex::amir_boneh::Engine;
use palindex::lcp::DynamicLcp;
use palindex::{Error, Index, Palindrome};
use palindex_bio::AlphabetKind;

use crate::symbols::Symbols;

pub trait Store {
    fn alphabet(&self) -> AlphabetKind;

    fn len(&self) -> usize;

    /// How many symbols `text` holds.
    fn count(&self, text: &[u8]) -> usize;

    fn read(&self, range: Range<usize>) -> Result<Vec<u8>, Error>;

    fn longest(&self) -> Option<Palindrome>;

    /// If so, `replace` must keep the length, and `longest_in` must not be called.
    fn only_substitutes(&self) -> bool;

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), Error>;

    fn longest_in(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error>;
}

/// The methods that read, which both engines have under the same names.
macro_rules! reading_methods {
    () => {
        fn alphabet(&self) -> AlphabetKind {
            A::KIND
        }

        fn len(&self) -> usize {
            Self::len(self)
        }

        fn count(&self, text: &[u8]) -> usize {
            A::count(text)
        }

        fn read(&self, range: Range<usize>) -> Result<Vec<u8>, Error> {
            self.slice(range).map(Into::into)
        }

        fn longest(&self) -> Option<Palindrome> {
            Self::longest(self)
        }
    };
}

impl<A: Symbols> Store for Index<A> {
    reading_methods!();

    fn only_substitutes(&self) -> bool {
        false
    }

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), Error> {
        Self::replace(self, range, A::from_bytes(text))
    }

    fn longest_in(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error> {
        Self::longest_in(self, range)
    }
}

impl<A: Symbols, L: DynamicLcp> Store for Engine<A, L> {
    reading_methods!();

    fn only_substitutes(&self) -> bool {
        true
    }

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), Error> {
        assert_eq!(range.len(), A::count(text), "this engine only substitutes");
        self.substitute(range.start, A::from_bytes(text))
    }

    fn longest_in(&self, _: Range<usize>) -> Result<Option<Palindrome>, Error> {
        unreachable!("this engine only substitutes")
    }
}
