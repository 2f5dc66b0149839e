//! One view of the engines, whatever their alphabet. Symbols go in and out as bytes.

use std::ops::Range;

use palindex::amir_boneh::Engine;
use palindex::lcp::{Deterministic, DynamicLcp, KarpRabin};
use palindex::{Bytes, Centre, Dna, Error, Index, Palindrome, Text};
use palindex_bio::AlphabetKind;

use crate::symbols::Symbols;

#[expect(clippy::len_without_is_empty, reason = "nothing asks")]
pub trait Store: Send + Sync {
    fn duplicate(&self) -> Box<dyn Store>;

    fn alphabet(&self) -> AlphabetKind;

    fn len(&self) -> usize;

    /// How many symbols `text` holds.
    fn count(&self, text: &[u8]) -> usize;

    fn read(&self, range: Range<usize>) -> Result<Vec<u8>, Error>;

    fn longest(&self) -> Option<Palindrome>;

    fn maximal(&self, min_len: usize) -> Vec<Palindrome>;

    /// Unless there is a [`Self::tree`], it must keep the length.
    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), Error>;

    /// The queries that only the default engine has.
    fn tree(&self) -> Option<&dyn TreeQueries>;
}

pub trait TreeQueries {
    fn longest_in(&self, range: Range<usize>) -> Result<Option<Palindrome>, Error>;

    fn palindrome_at(&self, centre: Centre) -> Result<Option<Palindrome>, Error>;

    fn top(&self, k: usize) -> Vec<Palindrome>;
}

#[derive(Clone, Copy, Debug)]
pub enum EngineKind {
    Tree,
    Deterministic,
    KarpRabin,
}

/// `text` must be UTF-8 if the alphabet is text.
pub fn build(
    alphabet: AlphabetKind,
    engine: EngineKind,
    text: &[u8],
) -> Result<Box<dyn Store>, Error> {
    fn build_as<A: Symbols>(engine: EngineKind, text: &[u8]) -> Result<Box<dyn Store>, Error> {
        let text = A::from_bytes(text);
        Ok(match engine {
            EngineKind::Tree => Box::new(Index::<A>::new(text)?),
            EngineKind::Deterministic => Box::new(Engine::<A, Deterministic>::new(text)?),
            EngineKind::KarpRabin => Box::new(Engine::<A, KarpRabin>::new(text)?),
        })
    }
    match alphabet {
        AlphabetKind::Dna => build_as::<Dna>(engine, text),
        AlphabetKind::Text => build_as::<Text>(engine, text),
        AlphabetKind::Bytes => build_as::<Bytes>(engine, text),
    }
}

impl Clone for Box<dyn Store> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// The methods that read, which both engines have under the same names.
macro_rules! reading_methods {
    () => {
        fn duplicate(&self) -> Box<dyn Store> {
            Box::new(self.clone())
        }

        fn maximal(&self, min_len: usize) -> Vec<Palindrome> {
            Self::maximal(self, min_len).collect()
        }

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

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), Error> {
        Self::replace(self, range, A::from_bytes(text))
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

    fn top(&self, k: usize) -> Vec<Palindrome> {
        Self::top(self, k).collect()
    }
}

impl<A: Symbols, L: DynamicLcp + Clone + Send + Sync + 'static> Store for Engine<A, L> {
    reading_methods!();

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), Error> {
        assert_eq!(range.len(), A::count(text), "this engine only substitutes");
        self.substitute(range.start, A::from_bytes(text))
    }

    fn tree(&self) -> Option<&dyn TreeQueries> {
        None
    }
}
