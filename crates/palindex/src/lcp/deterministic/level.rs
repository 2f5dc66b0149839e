//! The runs of one level, by position.

use std::iter::successors;

use super::slot_set::SlotSet;

/// Equal tokens in a row.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Run {
    pub start: u32,
    pub end: u32,
    pub name: u32,
    token_len: u32,
}

impl Run {
    pub fn token(start: u32, end: u32, name: u32) -> Self {
        Self { start, end, name, token_len: end - start }
    }

    pub fn repeats(&self) -> bool {
        self.end - self.start > self.token_len
    }

    /// Appends this run to `runs`, or merges it with the last one if that has the same name.
    pub fn append_to(self, runs: &mut Vec<Self>) {
        match runs.last_mut() {
            Some(last) if last.name == self.name => last.end = self.end,
            _ => runs.push(self),
        }
    }

    fn has_token_at(&self, position: u32) -> bool {
        position == self.start || (position - self.start).is_multiple_of(self.token_len)
    }
}

/// The runs of one level. Tokens at height h have at least 2^h symbols, so `start >> h` gives each
/// run a slot of its own.
#[derive(Clone)]
pub struct Level {
    height: u32,
    slots: Vec<Run>,
    used: SlotSet,
}

impl Level {
    pub fn new(height: u32, len: usize, runs: &[Run]) -> Self {
        let slots = (len >> height) + 1;
        let mut level =
            Self { height, slots: vec![Run::default(); slots], used: SlotSet::new(slots) };
        level.replace(&[], runs);
        level
    }

    fn slot(&self, position: u32) -> usize {
        (position >> self.height) as usize
    }

    pub fn replace(&mut self, old: &[Run], new: &[Run]) {
        for run in old {
            self.used.remove(self.slot(run.start));
        }
        for &run in new {
            let slot = self.slot(run.start);
            self.slots[slot] = run;
            self.used.insert(slot);
        }
    }

    /// The slot of the run that covers `position`.
    #[inline]
    fn covering(&self, position: u32) -> usize {
        let before = |slot| self.used.before(slot).expect("the first run starts at 0");
        let slot = before(self.slot(position) + 1);
        if self.slots[slot].start <= position { slot } else { before(slot) }
    }

    /// If the same token starts at both positions, the length for which it repeats at both.
    pub fn common_run(&self, first: u32, second: u32) -> Option<u32> {
        let one = Some(self.slots[self.covering(first)]).filter(|run| run.has_token_at(first))?;
        let other = self.slots[self.covering(second)];
        (one.name == other.name && other.has_token_at(second))
            .then(|| (one.end - first).min(other.end - second))
    }

    /// The runs under `tokens`, and `context` more on each side.
    pub fn window(&self, tokens: &[Run], context: usize) -> Vec<Run> {
        let [first, last] = [tokens[0].start, tokens[tokens.len() - 1].end - 1]
            .map(|position| self.covering(position));
        let mut slots = Vec::with_capacity(3 * context);
        slots.extend(successors(Some(first), |&slot| self.used.before(slot)).skip(1).take(context));
        slots.reverse();
        let mut onwards = successors(Some(first), |&slot| self.used.after(slot)).peekable();
        slots.extend(std::iter::from_fn(|| onwards.next_if(|&slot| slot <= last)));
        slots.extend(onwards.take(context));
        // The runs lie far apart. Read in a loop of their own, their cache misses overlap.
        slots.iter().map(|&slot| self.slots[slot]).collect()
    }
}

/// `window` with `tokens` in the place of those under them. A run is cut by arithmetic, however long.
pub fn overwritten(window: &[Run], tokens: &[Run]) -> Vec<Run> {
    let (start, end) = (tokens[0].start, tokens[tokens.len() - 1].end);
    let before = window
        .iter()
        .filter(|run| run.start < start)
        .map(|&run| Run { end: run.end.min(start), ..run });
    let after = window
        .iter()
        .filter(|run| run.end > end)
        .map(|&run| Run { start: run.start.max(end), ..run });
    let mut runs = Vec::with_capacity(window.len() + tokens.len() + 1);
    before.chain(tokens.iter().copied()).chain(after).for_each(|run| run.append_to(&mut runs));
    runs
}
