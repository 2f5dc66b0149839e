//! One view of the engines, whatever their alphabet.

use std::any::Any;
use std::cmp::Reverse;
use std::ops::Range;

use palindex::amir_boneh::Engine;
use palindex::lcp::DynamicLcp;
use palindex::{Centre, Dna, Error, Index, Palindrome, Search};

use super::{AnyHairpins, EditError, Rearrangement, hairpins};
use crate::AlphabetKind;
use crate::alphabet::Symbols;

pub trait Store: Send + Sync {
    fn duplicate(&self) -> Box<dyn Store>;

    fn len(&self) -> usize;

    fn read(&self, range: Range<usize>) -> Result<Vec<u8>, Error>;

    /// As [`Self::read`], into a buffer that is used again.
    fn read_into(&self, range: Range<usize>, bytes: &mut Vec<u8>) -> Result<(), Error> {
        self.read(range).map(|read| *bytes = read)
    }

    fn longest(&self) -> Option<Palindrome>;

    fn maximal(&self, min_len: usize) -> Vec<Palindrome>;

    fn top(&self, count: usize) -> Vec<Palindrome>;

    /// Replaces `range` with `text`. The length must stay the same unless there is a
    /// [`Self::tree`].
    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), EditError>;

    /// The queries that only the default engine has.
    fn tree(&self) -> Option<&dyn TreeQueries>;

    /// The edits that only the default engine has, and only while it keeps no hairpins.
    fn tree_mut(&mut self) -> Option<&mut dyn TreeEdits> {
        None
    }

    fn hairpins(&self) -> Option<&dyn AnyHairpins> {
        None
    }

    fn hairpins_mut(&mut self) -> Option<&mut dyn AnyHairpins> {
        None
    }
}

pub trait TreeEdits {
    fn prefetch(&mut self, positions: &[usize]);

    fn replace_all(
        &mut self,
        edits: &[(Range<usize>, &[u8])],
    ) -> Result<Vec<Option<Palindrome>>, EditError>;

    fn rearrange(&mut self, edit: Rearrangement) -> Result<(), Error>;

    /// Returns `None`, and changes nothing, if `other` has another alphabet.
    fn paste(&mut self, range: Range<usize>, other: &dyn TreeQueries) -> Option<Result<(), Error>>;
}

pub trait TreeQueries: Any {
    fn extract(&self, range: Range<usize>) -> Result<Box<dyn Store>, Error>;

    fn is_certain(&self) -> bool;

    fn is_palindrome(&self, range: Range<usize>) -> Result<bool, Error>;

    fn longest_prefix(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error>;

    fn longest_suffix(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error>;

    fn top_in(&self, range: Range<usize>, count: usize) -> Result<Vec<Palindrome>, Error>;

    fn longest_in(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error>;

    fn palindrome_at(&self, centre: Centre) -> Result<Option<Palindrome>, Error>;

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

    /// Nearly every edit removes one symbol or none, and those need no allocation.
    fn read_into(&self, range: Range<usize>, bytes: &mut Vec<u8>) -> Result<(), Error> {
        bytes.clear();
        match (range.len() == 1 && A::KIND != AlphabetKind::Text).then(|| self.get(range.start)) {
            Some(Some(symbol)) => bytes.push(Into::<char>::into(symbol) as u8),
            _ if range.start == range.end && range.end <= self.len() => {}
            _ => *bytes = self.read(range)?,
        }
        Ok(())
    }

    fn top(&self, count: usize) -> Vec<Palindrome> {
        Self::top(self, count).collect()
    }

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), EditError> {
        Ok(Self::replace(self, range, symbols::<A>(text)?)?)
    }

    fn tree(&self) -> Option<&dyn TreeQueries> {
        Some(self)
    }

    fn tree_mut(&mut self) -> Option<&mut dyn TreeEdits> {
        Some(self)
    }
}

impl<A: Symbols> TreeEdits for Index<A> {
    fn prefetch(&mut self, positions: &[usize]) {
        Self::prefetch(self, positions);
    }

    fn replace_all(
        &mut self,
        edits: &[(Range<usize>, &[u8])],
    ) -> Result<Vec<Option<Palindrome>>, EditError> {
        let edits = edits.iter().map(|(range, text)| Ok((range.clone(), symbols::<A>(text)?)));
        Ok(Self::replace_all(self, &edits.collect::<Result<Vec<_>, EditError>>()?)?)
    }

    fn rearrange(&mut self, edit: Rearrangement) -> Result<(), Error> {
        edit.apply(self)
    }

    fn paste(&mut self, range: Range<usize>, other: &dyn TreeQueries) -> Option<Result<(), Error>> {
        Some(Self::paste(self, range, (other as &dyn Any).downcast_ref()?))
    }
}

impl<A: Symbols> TreeQueries for Index<A> {
    fn extract(&self, range: Range<usize>) -> Result<Box<dyn Store>, Error> {
        Ok(Box::new(Self::extract(self, range)?))
    }

    fn is_certain(&self) -> bool {
        Self::is_certain(self)
    }

    fn is_palindrome(&self, range: Range<usize>) -> Result<bool, Error> {
        Self::is_palindrome(self, range)
    }

    fn longest_prefix(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error> {
        Self::longest_prefix(self, range)
    }

    fn longest_suffix(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error> {
        Self::longest_suffix(self, range)
    }

    fn top_in(&self, range: Range<usize>, count: usize) -> Result<Vec<Palindrome>, Error> {
        Ok(Self::top_in(self, range, count)?.collect())
    }

    fn longest_in(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error> {
        Self::longest_in(self, range)
    }

    fn palindrome_at(&self, centre: Centre) -> Result<Option<Palindrome>, Error> {
        Self::palindrome_at(self, centre)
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
