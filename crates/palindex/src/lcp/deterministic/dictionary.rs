//! Names for the blocks of one level. The map is ordered, so nothing is hashed.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use arrayvec::ArrayVec;

use super::blocks::MAX_RUNS;
use super::level::Run;
use crate::tally::{self, Operation};

/// Words of a key that are stored in the map itself, which is enough for most blocks.
const INLINE_WORDS: usize = 5;

/// The names of a block's runs, followed by the lengths of those that have several tokens.
#[derive(Clone, Eq, Ord, PartialEq, PartialOrd)]
struct Key {
    first_words: [u32; INLINE_WORDS],
    /// After a leading 1, a bit for each run: whether it has several tokens.
    shape: u32,
    other_words: Box<[u32]>,
}

impl Key {
    fn new(block: &[Run]) -> Self {
        let mut words: ArrayVec<_, { 2 * MAX_RUNS }> = block.iter().map(|run| run.name).collect();
        words.extend(block.iter().filter(|run| run.repeats()).map(|run| run.end - run.start));
        Self {
            first_words: std::array::from_fn(|index| words.get(index).copied().unwrap_or(0)),
            shape: block.iter().fold(1, |shape, run| shape << 1 | u32::from(run.repeats())),
            other_words: words.get(INLINE_WORDS..).unwrap_or_default().into(),
        }
    }
}

#[derive(Clone)]
struct Name {
    name: u32,
    uses: u32,
}

#[derive(Clone, Default)]
pub struct Dictionary {
    names: BTreeMap<Key, Name>,
    /// Names to give out again, which bounds their number by the most blocks in use at once.
    free: Vec<u32>,
}

impl Dictionary {
    /// Counts one more use of `block`, and returns it as a token of the next level.
    pub fn acquire(&mut self, block: &[Run]) -> Run {
        tally::add(Operation::Name, 1);
        let unused = self.names_made() as u32;
        let new_name = || Name { name: self.free.pop().unwrap_or(unused), uses: 0 };
        let entry = self.names.entry(Key::new(block)).or_insert_with(new_name);
        entry.uses += 1;
        Run::token(block[0].start, block[block.len() - 1].end, entry.name)
    }

    pub fn release(&mut self, block: &[Run]) {
        tally::add(Operation::Name, 1);
        let Entry::Occupied(mut entry) = self.names.entry(Key::new(block)) else {
            unreachable!("every block of the level has a name")
        };
        entry.get_mut().uses -= 1;
        if entry.get().uses == 0 {
            self.free.push(entry.remove().name);
        }
    }

    pub fn names_made(&self) -> usize {
        self.names.len() + self.free.len()
    }

    #[cfg(test)]
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }
}
