//! Signatures in the manner of Mehlhorn, Sundar and Uhrig, for a string whose positions never shift.
//!
//! Level 0 has a token for each symbol. Equal neighbours make a run, runs are grouped into blocks
//! by a rule that looks only at their close neighbours, and each block is a token of the next
//! level, named by a dictionary. So equal names mean equal text, and two equal stretches of text
//! are cut alike but for O(1) runs at each end of each level.

mod blocks;
mod dictionary;
mod level;
mod slot_set;

use std::fmt;

use super::DynamicLcp;
use crate::Error;
use crate::tally::{self, Operation};
use dictionary::Dictionary;
use level::{Level, Run};

/// Positions are stored in 32 bits.
const MAX_LEN: usize = u32::MAX as usize;

/// Dynamic LCP by deterministic coin tossing. It uses no hashing and no randomness, and its memory
/// is O(n) however many edits are made. It holds fewer than 2^32 symbols.
#[derive(Clone)]
pub struct Deterministic {
    len: usize,
    /// Each level, with the names of its blocks.
    levels: Vec<(Level, Dictionary)>,
}

impl DynamicLcp for Deterministic {
    fn new(symbols: impl IntoIterator<Item: Into<u32>>) -> Result<Self, Error> {
        let (mut runs, mut len) = (Vec::new(), 0);
        let symbols = symbols.into_iter();
        Error::check_len(symbols.size_hint().0, MAX_LEN)?;
        for symbol in symbols {
            Error::check_len(len + 1, MAX_LEN)?;
            Run::token(len as u32, len as u32 + 1, symbol.into()).append_to(&mut runs);
            len += 1;
        }
        // The tokens of each level are at least twice as long as those below, or else span it all.
        let build_level = |height| {
            let (level, mut dictionary) =
                (Level::new(height, len, &runs), Dictionary::new(runs.len()));
            let mut above = Vec::new();
            blocks::cut(&runs).for_each(|block| dictionary.acquire(block).append_to(&mut above));
            runs = above;
            (level, dictionary)
        };
        let heights = 0..usize::BITS - len.leading_zeros();
        Ok(Self { len, levels: heights.map(build_level).collect() })
    }

    fn len(&self) -> usize {
        self.len
    }

    fn substitute(&mut self, position: usize, symbol: impl Into<u32>) -> Result<(), Error> {
        Error::check(position..=position, self.len)?;
        let mut tokens = vec![Run::token(position as u32, position as u32 + 1, symbol.into())];
        for (level, dictionary) in &mut self.levels {
            if tokens.is_empty() {
                break;
            }
            let old = level.window(&tokens, blocks::CONTEXT);
            let new = level::overwritten(&old, &tokens);
            let (old_runs, new_runs) = differing(&old, &new);
            level.replace(old_runs, new_runs);
            // Both windows are cut wrongly at their ends, but alike, so those blocks drop out.
            let [old, new]: [Vec<_>; 2] = [&old, &new].map(|window| blocks::cut(window).collect());
            let (old_blocks, new_blocks) = differing(&old, &new);
            // Acquire before releasing, so that no name is freed and given to other text within one
            // edit.
            tokens = new_blocks.iter().map(|block| dictionary.acquire(block)).collect();
            old_blocks.iter().for_each(|block| dictionary.release(block));
        }
        Ok(())
    }

    /// Skips the highest token that both suffixes start with, again and again.
    fn lcp(&self, first: usize, second: usize) -> Result<usize, Error> {
        let room = Error::check(first.max(second).., self.len)?.len();
        let (mut matched, mut height) = (0, 0);
        while matched < room {
            let common = |height: usize| {
                tally::add(Operation::Probe, 1);
                self.levels
                    .get(height)?
                    .0
                    .common_run((first + matched) as u32, (second + matched) as u32)
            };
            match common(height) {
                Some(mut len) => {
                    while let Some(higher) = common(height + 1) {
                        (len, height) = (higher, height + 1);
                    }
                    matched += len as usize;
                }
                None if height == 0 => break,
                None => height -= 1,
            }
        }
        Ok(matched)
    }
}

/// Strips the common prefix and the common suffix from `old` and `new`.
fn differing<'a, T: PartialEq>(old: &'a [T], new: &'a [T]) -> (&'a [T], &'a [T]) {
    let start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[start..], &new[start..]);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    (&old[..old.len() - end], &new[..new.len() - end])
}

impl fmt::Debug for Deterministic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Deterministic").field("len", &self.len).finish_non_exhaustive()
    }
}

#[cfg(test)]
impl Deterministic {
    /// Checks that each level is what cutting the whole level below gives, and that the dictionaries
    /// hold those blocks and no others. Returns how many names have ever been made.
    pub(super) fn check(&self) -> usize {
        for (height, (level, dictionary)) in self.levels.iter().enumerate() {
            let runs = level.window(&[Run::token(0, self.len as u32, 0)], 0);
            let (mut emptied, mut above) = (dictionary.clone(), Vec::new());
            for block in blocks::cut(&runs) {
                assert!((runs.len().min(2)..=blocks::MAX_RUNS).contains(&block.len()));
                emptied.acquire(block).append_to(&mut above);
                emptied.release(block);
                emptied.release(block);
            }
            assert!(emptied.is_empty(), "a name has leaked");
            match self.levels.get(height + 1) {
                Some((next, _)) => assert_eq!(next.window(&above, 0), above),
                None => assert_eq!(runs.len(), 1),
            }
        }
        self.levels.iter().map(|(_, dictionary)| dictionary.names_made as usize).sum()
    }
}
