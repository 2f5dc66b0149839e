//! Names for the blocks of one level. The maps are ordered, so nothing is hashed.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use arrayvec::ArrayVec;

use super::blocks::MAX_RUNS;
use super::level::Run;
use crate::tally::{self, Operation};

/// Words of a key that are stored in the map itself, which is enough for most blocks.
const INLINE_WORDS: usize = 5;

const NAMES_PER_VOLUME: usize = 16;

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

#[derive(Clone)]
pub struct Dictionary {
    /// One ordered map, cut into ranges of first names so that most searches are short. The last
    /// volume takes all the names beyond the others.
    volumes: Vec<BTreeMap<Key, Name>>,
    pub names_made: u32,
    /// Names to give out again, which bounds their number by the most blocks in use at once.
    free: Vec<u32>,
}

impl Dictionary {
    /// For a level that starts with this many runs.
    pub fn new(runs: usize) -> Self {
        Self {
            volumes: vec![BTreeMap::new(); runs / NAMES_PER_VOLUME + 1],
            names_made: 0,
            free: Vec::new(),
        }
    }

    fn volume_of(&self, block: &[Run]) -> usize {
        tally::add(Operation::Name, 1);
        (block[0].name as usize / NAMES_PER_VOLUME).min(self.volumes.len() - 1)
    }

    /// Counts one more use of `block`, and returns it as a token of the next level.
    pub fn acquire(&mut self, block: &[Run]) -> Run {
        let volume = self.volume_of(block);
        let entry = self.volumes[volume].entry(Key::new(block)).or_insert_with(|| {
            let name = self.free.pop().unwrap_or(self.names_made);
            self.names_made = self.names_made.max(name + 1);
            Name { name, uses: 0 }
        });
        entry.uses += 1;
        Run::token(block[0].start, block[block.len() - 1].end, entry.name)
    }

    pub fn release(&mut self, block: &[Run]) {
        let volume = self.volume_of(block);
        let Entry::Occupied(mut entry) = self.volumes[volume].entry(Key::new(block)) else {
            unreachable!("every block of the level has a name")
        };
        entry.get_mut().uses -= 1;
        if entry.get().uses == 0 {
            self.free.push(entry.remove().name);
        }
    }

    #[cfg(test)]
    pub fn is_empty(&self) -> bool {
        self.volumes.iter().all(BTreeMap::is_empty)
    }
}
