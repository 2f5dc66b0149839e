//! Telling whether an arm is a tandem repeat, without reading a long one again for each hit.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::store::Store;
use super::view::View;
use crate::Alphabet;
use crate::alphabet::base_set;
use crate::sizes::DIRECT_PAIRS;
use crate::tally::{self, Operation};

/// A cache of long periodic runs, in which each symbol equals the one a period later. It maps a
/// run's period and end to its earliest known start.
#[derive(Default)]
pub struct Runs(Mutex<BTreeMap<(usize, usize), usize>>);

impl Runs {
    /// The first position from `start` on whose symbol does not recur after `period`.
    pub fn end<A: Alphabet>(&self, store: Store<A>, start: usize, period: usize) -> usize {
        let mut runs = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let next = runs.range((period, start)..(period + 1, 0)).next();
        let last = store.len() - period;
        let known = next.map_or(last..last, |(&(_, end), &start)| start..end);
        if known.start <= start {
            return known.end;
        }
        let end = start + View::new(store, false).recurring(start..known.start, period);
        let end = if end == known.start { known.end } else { end };
        runs.insert((period, end), start);
        end
    }

    /// The start of the run with this `period` that holds `position`. The symbol at `position` must
    /// recur after `period`.
    pub fn start<A: Alphabet>(&self, store: Store<A>, position: usize, period: usize) -> usize {
        let (end, view) = (self.end(store, position, period), View::new(store, false));
        let mut runs = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let start = runs.entry((period, end)).or_insert(position);
        while *start > 0 && view.recurring(*start - 1..*start, period) == 1 {
            *start -= 1;
        }
        *start
    }
}

impl<A: Alphabet> View<'_, A> {
    pub fn is_tandem(&self, range: Range<usize>, max_period: usize) -> bool {
        (1..=max_period.min(range.len() / 2)).any(|period| self.has_period(&range, period))
    }

    fn has_period(&self, range: &Range<usize>, period: usize) -> bool {
        let (mut position, end) = (range.start, range.end - period);
        while position < end {
            let (here, count) = (self.piece_at(position), (end - position).min(DIRECT_PAIRS));
            if self.recurring(position..position + count, period) < count {
                return false;
            }
            position += count;
            if count == DIRECT_PAIRS
                && position + period < here.end()
                && let Some(start) = here.trace(position)
            {
                let runs = match self.store {
                    Store::Flat(sequence) => sequence.runs(),
                    Store::Rope(_) => &self.runs,
                };
                let run_end = runs.end(self.store, start, period);
                position = (position + run_end - start).min(here.end() - period);
            }
        }
        true
    }

    /// How many symbols from the start of `range` recur after `period`.
    fn recurring(&self, range: Range<usize>, period: usize) -> usize {
        let mut position = range.start;
        while position < range.end {
            let (here, later) = (self.after(position), self.after(position + period));
            let count = (range.end - position).min(here.len()).min(later.len());
            let same = same_symbols::<A>(&here[..count], later);
            position += same;
            if same < count {
                break;
            }
        }
        position - range.start
    }
}

fn same_symbols<A: Alphabet>(first: &[A::Unit], second: &[A::Unit]) -> usize {
    let is_same = |first: A::Unit, second: A::Unit| {
        let bases = |unit: A::Unit| base_set(unit.into() as u8);
        first == second || (A::COMPLEMENTARY && bases(first) == bases(second))
    };
    // Equal bases are nearly always the same byte too, so a fast slice comparison is tried first.
    let same = if first.len() >= 64 && second.starts_with(first) {
        first.len()
    } else {
        first.iter().zip(second).take_while(|&(&first, &second)| is_same(first, second)).count()
    };
    tally::add(Operation::Symbol, same);
    same
}
