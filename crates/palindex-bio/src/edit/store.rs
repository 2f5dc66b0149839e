//! One view of the engines, whatever their alphabet.

use std::cmp::Reverse;
use std::ops::Range;

use palindex::amir_boneh::Engine;
use palindex::lcp::DynamicLcp;
use palindex::{Centre, Dna, Error, Index, Palindrome, Search, Top};

use super::{AnyHairpins, EditError, hairpins};
use crate::alphabet::Symbols;

pub trait Store: Send + Sync {
    fn duplicate(&self) -> Box<dyn Store>;

    fn len(&self) -> usize;

    fn read(&self, range: Range<usize>) -> Result<Vec<u8>, Error>;

    fn longest(&self) -> Option<Palindrome>;

    fn maximal(&self, min_len: usize) -> Vec<Palindrome>;

    fn top(&self, count: usize) -> Vec<Palindrome>;

    /// Unless there is a [`Self::tree`], it must keep the length.
    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), EditError>;

    /// The queries that only the default engine has.
    fn tree(&self) -> Option<&dyn TreeQueries>;

    fn hairpins(&self) -> Option<&dyn AnyHairpins> {
        None
    }

    fn hairpins_mut(&mut self) -> Option<&mut dyn AnyHairpins> {
        None
    }
}

pub trait TreeQueries {
    fn longest_in(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error>;

    fn palindrome_at(&self, centre: Centre) -> Result<Option<Palindrome>, Error>;

    fn filtered(&self, top: Top) -> Vec<Palindrome>;

    fn with_hairpins(&self, search: &Search<Dna>) -> Result<Box<dyn Store>, EditError>;
}

pub fn symbols<A: Symbols>(text: &[u8]) -> Result<&A::Slice, EditError> {
    A::from_bytes(text).ok_or(EditError::NotUtf8)
}

/// The methods that read, which both engines have under the same names.
macro_rules! reading_methods {
    () => {
        fn duplicate(&self) -> Box<dyn Store> {
            Box::new(self.clone())
        }

        fn len(&self) -> usize {
            Self::len(self)
        }

        fn read(&self, range: Range<usize>) -> Result<Vec<u8>, Error> {
            self.slice(range).map(Into::into)
        }

        fn longest(&self) -> Option<Palindrome> {
            Self::longest(self)
        }

        fn maximal(&self, min_len: usize) -> Vec<Palindrome> {
            Self::maximal(self, min_len).collect()
        }
    };
}

impl<A: Symbols> Store for Index<A> {
    reading_methods!();

    fn top(&self, count: usize) -> Vec<Palindrome> {
        Self::top(self, count).collect()
    }

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), EditError> {
        Ok(Self::replace(self, range, symbols::<A>(text)?)?)
    }

    fn tree(&self) -> Option<&dyn TreeQueries> {
        Some(self)
    }
}

impl<A: Symbols> TreeQueries for Index<A> {
    fn longest_in(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error> {
        Self::longest_in(self, range)
    }

    fn palindrome_at(&self, centre: Centre) -> Result<Option<Palindrome>, Error> {
        Self::palindrome_at(self, centre)
    }

    fn filtered(&self, top: Top) -> Vec<Palindrome> {
        top.of(self).collect()
    }

    fn with_hairpins(&self, search: &Search<Dna>) -> Result<Box<dyn Store>, EditError> {
        hairpins::of_index(self, search)
    }
}

impl<A: Symbols, L: DynamicLcp + Clone + Send + Sync + 'static> Store for Engine<A, L> {
    reading_methods!();

    fn top(&self, count: usize) -> Vec<Palindrome> {
        let mut all = Store::maximal(self, 1);
        all.sort_by_key(|found| (Reverse(found.len()), found.start()));
        all.truncate(count);
        all
    }

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), EditError> {
        Ok(self.substitute(range.start, symbols::<A>(text)?)?)
    }

    fn tree(&self) -> Option<&dyn TreeQueries> {
        None
    }
}
