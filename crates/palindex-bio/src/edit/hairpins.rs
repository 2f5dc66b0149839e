//! The hits that an index keeps, whatever its alphabet.

use std::ops::Range;

use palindex::{Changes, Dna, Error, Hairpins, Hit, Palindrome, Search};

use super::EditError;
use super::store::{Store, TreeQueries, symbols};
use crate::Searched;
use crate::alphabet::Symbols;

/// [`Hairpins`] in an alphabet that is chosen at run time, as [`AnyIndex::hairpins`](crate::AnyIndex::hairpins)
/// gives them. Each method is that of the same name there. Only this crate implements it.
pub trait AnyHairpins: Sealed {
    /// The number of hits.
    fn count(&self) -> usize;

    /// The hit with the longest arm.
    fn best(&self) -> Option<Hit>;

    /// The hits that overlap `range`.
    fn hits(&self, range: Range<usize>) -> Result<Vec<Hit>, EditError>;

    /// The count and the best of the hits of `range` alone.
    fn within(&self, range: Range<usize>) -> Result<(usize, Option<Hit>), EditError>;

    /// What an edit would remove and add.
    fn changes(&self, range: Range<usize>, text: &[u8]) -> Result<Changes, EditError>;

    /// Makes an edit, and says what it removed and added.
    fn replace(&mut self, range: Range<usize>, text: &[u8]) -> Result<Changes, EditError>;

    /// The text as it is now under `name`, for reading and writing its hits. It is shared, not copied.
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
