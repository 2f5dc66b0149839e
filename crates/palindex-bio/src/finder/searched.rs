//! A record as it was searched, from which the text of its hits can be read.

use std::fmt;
use std::ops::Range;

use palindex::{Index, Search, Sequence};

use crate::AlphabetKind;
use crate::alphabet::{CHECKED, Symbols};

/// A named sequence of any alphabet, and the search that was made of it.
pub struct Searched {
    name: String,
    start: usize,
    len: usize,
    /// The length of the whole record, if only a region of it was searched.
    pub(super) record_len: Option<usize>,
    alphabet: AlphabetKind,
    is_circular: bool,
    text: Box<dyn AnyText>,
}

/// How two symbols of a hit pair.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Bond {
    /// The symbols pair by the rules of their alphabet.
    Pair,
    /// The symbols pair only under [`Search::wobble`] or [`Search::iupac`].
    Loose,
    /// The symbols do not pair.
    Mismatch,
}

trait AnyText: Send + Sync {
    fn slice(&self, range: Range<usize>) -> Result<Vec<u8>, palindex::Error>;

    fn bond(&self, left: usize, right: usize) -> Bond;
}

impl<A: Symbols> AnyText for (Sequence<A>, Search<A>) {
    fn slice(&self, range: Range<usize>) -> Result<Vec<u8>, palindex::Error> {
        let (sequence, search) = self;
        if search.is_circular() { sequence.slice_circular(range) } else { sequence.slice(range) }
            .map(Into::into)
    }

    fn bond(&self, left: usize, right: usize) -> Bond {
        let (sequence, search) = self;
        let strict = Search::new().circular(search.is_circular());
        match [&strict, search].map(|search| search.pairs(sequence, left, right)) {
            [true, _] => Bond::Pair,
            [_, true] => Bond::Loose,
            _ => Bond::Mismatch,
        }
    }
}

impl<A: Symbols> AnyText for (Index<A>, Search<A>) {
    fn slice(&self, range: Range<usize>) -> Result<Vec<u8>, palindex::Error> {
        let (index, turn) = (&self.0, if self.1.is_circular() { self.0.len() } else { usize::MAX });
        let mut symbols: Vec<u8> = index.slice(range.start.min(turn)..range.end.min(turn))?.into();
        symbols.extend(
            index.slice(range.start.saturating_sub(turn)..range.end.saturating_sub(turn))?.into(),
        );
        Ok(symbols)
    }

    fn bond(&self, left: usize, right: usize) -> Bond {
        let pair = [left, right]
            .map(|position| self.slice(position..position + 1).unwrap_or_default())
            .concat();
        let pair = Sequence::new(A::from_bytes(&pair).expect(CHECKED)).expect(CHECKED);
        (pair, self.1.clone().circular(false)).bond(0, 1)
    }
}

impl Searched {
    /// Names `sequence` so that the hits of `search` can be written without a
    /// [`Finder`](crate::Finder). The symbols are shared with `sequence`, not copied.
    pub fn new<A: Symbols>(
        name: impl Into<String>,
        sequence: &Sequence<A>,
        search: &Search<A>,
    ) -> Self {
        Self::part(name.into(), 0, sequence.clone(), search)
    }

    pub(super) fn part<A: Symbols>(
        name: String,
        start: usize,
        sequence: Sequence<A>,
        search: &Search<A>,
    ) -> Self {
        let (len, is_circular) = (sequence.len(), search.is_circular());
        Self {
            name,
            start,
            len,
            record_len: None,
            alphabet: A::KIND,
            is_circular,
            text: Box::new((sequence, search.clone())),
        }
    }

    pub(crate) fn of_index<A: Symbols>(name: String, index: &Index<A>, search: &Search<A>) -> Self {
        let text = Box::new((index.clone(), search.clone()));
        Self { len: index.len(), text, ..Self::part(name, 0, Sequence::default(), search) }
    }

    /// The record's name.
    #[inline]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where the searched symbols start in the record: 0, unless the reader had a region.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The part of the record that was searched.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.len
    }

    pub(crate) fn record_len(&self) -> usize {
        self.record_len.unwrap_or(self.range().end)
    }

    /// The alphabet of its symbols.
    #[inline]
    pub fn alphabet(&self) -> AlphabetKind {
        self.alphabet
    }

    /// Whether it was searched as a circle.
    pub fn is_circular(&self) -> bool {
        self.is_circular
    }

    /// Copies out the symbols at `range`, which is counted as a hit's positions are. Text is UTF-8.
    /// Fails if `range` is out of bounds.
    #[inline]
    pub fn slice(&self, range: Range<usize>) -> Result<Vec<u8>, palindex::Error> {
        self.text.slice(range)
    }

    /// How the symbols at two positions of a hit pair.
    pub fn bond(&self, left: usize, right: usize) -> Bond {
        self.text.bond(left, right)
    }
}

impl fmt::Debug for Searched {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Searched");
        fields.field("name", &self.name).field("range", &self.range()).finish_non_exhaustive()
    }
}
