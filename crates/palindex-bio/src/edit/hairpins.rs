//! The hits that an index keeps, whatever its alphabet.

use std::ops::Range;

use palindex::{Changes, Dna, Error, Hairpins, Hit, Palindrome, Search};

use super::EditError;
use super::store::{Store, TreeQueries, symbols};
use crate::Searched;
use crate::alphabet::Symbols;

/// [`Hairpins`] in an alphabet that is chosen at run time, from
/// [`AnyIndex::hairpins`](crate::AnyIndex::hairpins). Each method costs what its namesake in
/// [`Hairpins`] does. Only this crate implements the trait.
pub trait AnyHairpins: Sealed {
    /// The number of hits.
    fn count(&self) -> usize;

    /// The hit with the longest arm.
    fn best(&self) -> Option<Hit>;

    /// The hits that overlap `range`. Fails if `range` is out of bounds.
    fn hits(&self, range: Range<usize>) -> Result<Vec<Hit>, EditError>;

    /// The number of hits, and the best hit, of `range` taken alone. Fails if `range` is out of
    /// bounds.
    fn within(&self, range: Range<usize>) -> Result<(usize, Option<Hit>), EditError>;

    /// The hits that replacing `range` with `text` would remove and add. Fails if `range` is out of
    /// bounds or `text` is not in the alphabet.
    fn changes(&self, range: Range<usize>, text: &[u8]) -> Result<Changes, EditError>;

    /// Replaces `range` with `text`, and returns the hits that this removed and added. Fails as
    /// [`Self::changes`] does.
    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<Changes, EditError>;

    /// A snapshot of the text under `name`, for reading and writing its hits. The symbols are
    /// shared, not copied.
    fn searched(&self, name: &str) -> Searched;
}

pub trait Sealed {}

impl<A: Symbols> Sealed for Hairpins<A> {}

impl<A: Symbols> AnyHairpins for Hairpins<A> {
    fn count(&self) -> usize {
        Self::count(self)
    }

    fn best(&self) -> Option<Hit> {
        Self::best(self)
    }

    fn hits(&self, range: Range<usize>) -> Result<Vec<Hit>, EditError> {
        Ok(Self::hits(self, range)?)
    }

    fn within(&self, range: Range<usize>) -> Result<(usize, Option<Hit>), EditError> {
        Ok(Self::within(self, range)?)
    }

    fn changes(&self, range: Range<usize>, text: &[u8]) -> Result<Changes, EditError> {
        Ok(Self::changes(self, range, symbols::<A>(text)?)?)
    }

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<Changes, EditError> {
        Ok(Self::replace(self, range, symbols::<A>(text)?)?)
    }

    fn searched(&self, name: &str) -> Searched {
        Searched::of_index(name.into(), self.index(), self.search())
    }
}

impl<A: Symbols> Store for Hairpins<A> {
    fn duplicate(&self) -> Box<dyn Store> {
        Box::new(self.clone())
    }

    fn len(&self) -> usize {
        self.index().len()
    }

    fn read(&self, range: Range<usize>) -> Result<Vec<u8>, Error> {
        self.index().read(range)
    }

    fn longest(&self) -> Option<Palindrome> {
        self.index().longest()
    }

    fn maximal(&self, min_len: usize) -> Vec<Palindrome> {
        Store::maximal(self.index(), min_len)
    }

    fn top(&self, count: usize) -> Vec<Palindrome> {
        Store::top(self.index(), count)
    }

    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<(), EditError> {
        AnyHairpins::replace(self, range, text).map(drop)
    }

    fn tree(&self) -> Option<&dyn TreeQueries> {
        Some(self.index())
    }

    fn hairpins(&self) -> Option<&dyn AnyHairpins> {
        Some(self)
    }

    fn hairpins_mut(&mut self) -> Option<&mut dyn AnyHairpins> {
        Some(self)
    }
}

pub fn of_index<A: Symbols>(
    index: &palindex::Index<A>,
    search: &Search<Dna>,
) -> Result<Box<dyn Store>, EditError> {
    let search = search.for_alphabet().ok_or(EditError::NeedsDna)?;
    Ok(Box::new(Hairpins::new(&search, index.clone())))
}
