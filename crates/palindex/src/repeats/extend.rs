//! X-drop extension: following a repeat inward and outward until its score has fallen too far.
//!
//! A small allowed fall keeps the band narrow, and is enough nearly everywhere. Where it stalls, a
//! good repeat gets another try with a fall in proportion to its score, which carries it over a
//! long bulge. The alignment is made in legs: pieces of limited length that reuse one buffer.

use std::ops::Range;

use super::bases::Bases;
use super::repeat::Runs;
use super::{InvertedRepeat, Scores, Step};
use crate::sizes::LEG_BASES;
use crate::tally::{self, Operation};

/// The usual fall that ends an extension, and the largest that any repeat is allowed. The unit is
/// the cost of a bulge or of a mismatch, whichever is greater.
const SMALL_FALL: i32 = 6;
const LARGEST_FALL: i32 = 350;

/// On its second try, a repeat's score may fall by that score divided by this.
const FALL_DIVISOR: i64 = 4;

/// Lower than any score, and safe to add to.
const NOTHING: i32 = i32::MIN / 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Inward,
    Outward,
}

pub struct Extender<'a> {
    bases: Bases<'a>,
    scores: Scores,
    /// The number of cells computed so far.
    pub work: usize,
    /// No leg is started once `work` is above this.
    pub budget: usize,
    /// The cells of the present leg. Each row holds a range of columns, with [`NOTHING`] on either
    /// side.
    cells: Vec<i32>,
    /// For each row, where its first column is stored, and its columns.
    rows: Vec<(usize, Range<usize>)>,
    /// The mates of the right arm's bases, by column.
    mates: Vec<u8>,
}

/// A repeat while it grows.
struct Growing {
    left: Range<usize>,
    right: Range<usize>,
    score: i64,
    /// The steps that were added each way, in the order they were found.
    added: [Runs; 2],
}

impl<'a> Extender<'a> {
    pub fn new(bases: Bases<'a>, scores: Scores) -> Self {
        Self {
            bases,
            scores,
            work: 0,
            budget: usize::MAX,
            cells: Vec::new(),
            rows: Vec::new(),
            mates: Vec::new(),
        }
    }

    /// Extends `repeat` in the directions `ways`. `None` if that does not raise its score.
    pub fn extend(&mut self, repeat: &InvertedRepeat, ways: &[Way]) -> Option<InvertedRepeat> {
        let (left, right, score) = (repeat.left_arm(), repeat.right_arm(), repeat.score);
        let mut growing = Growing { left, right, score, added: Default::default() };
        let worst_step = -self.scores.0[1].min(self.scores.0[2]);
        let small = SMALL_FALL * worst_step;
        for &way in ways {
            while self.leg(&mut growing, way, small, i32::MAX) {}
        }
        for &way in ways {
            let fall = |growing: &Growing| {
                (growing.score / FALL_DIVISOR).min((LARGEST_FALL * worst_step).into()) as i32
            };
            while let large = fall(&growing)
                && large > small
                && self.leg(&mut growing, way, large, small)
            {
                while self.leg(&mut growing, way, small, i32::MAX) {}
            }
        }
        let Growing { left, right, score, added: [inward, outward] } = growing;
        let mut runs = Runs::default();
        (score > repeat.score).then(|| {
            runs.extend(
                outward.0.into_iter().rev().chain(repeat.runs.iter().copied()).chain(inward.0),
            );
            InvertedRepeat::new(left.start..right.end, runs, self.scores)
        })
    }

    /// Aligns one leg, until the score has fallen by `fall` or gained `goal`, and adds its best
    /// prefix to `growing`. Returns whether the leg was cut off after a gain, so that another may
    /// gain more.
    fn leg(&mut self, growing: &mut Growing, way: Way, fall: i32, goal: i32) -> bool {
        if self.work > self.budget {
            return false;
        }
        let (Growing { left, right, .. }, bases) = (&*growing, self.bases);
        // The most bases of each arm, and of both together.
        let (most_rows, most_columns, room) = match way {
            Way::Inward => (usize::MAX, usize::MAX, right.start - left.end),
            Way::Outward if bases.is_circular => {
                (left.start, usize::MAX, bases.len() - (right.end - left.start))
            }
            Way::Outward => (left.start, bases.len() - right.end, usize::MAX),
        };
        let base = |row: usize| {
            bases.base(if way == Way::Inward { left.end + row - 1 } else { left.start - row })
        };
        let mate = |column: usize| {
            bases.mates(if way == Way::Inward {
                right.start - column
            } else {
                right.end + column - 1
            })
        };
        let bulge = self.scores.0[2];
        let first = 0..most_columns.min(room).min((fall / -bulge) as usize) + 1;
        self.cells.clear();
        self.cells.extend(
            [NOTHING]
                .into_iter()
                .chain(first.clone().map(|column| column as i32 * bulge))
                .chain([NOTHING]),
        );
        (self.rows, self.mates) =
            (reused(&mut self.rows, (1, first.clone())), reused(&mut self.mates, 0));
        let (mut live, mut best, mut best_cell) = (first, 0, [0, 0]);
        let mut is_cut = false;
        for row in 1..=most_rows.min(room) {
            let columns =
                live.start..(live.end + 1).min(most_columns.min(room - row).saturating_add(1));
            if columns.is_empty() {
                break;
            }
            self.mates.extend((self.mates.len()..columns.end).map(mate));
            let top = self.fill_row(columns.clone(), base(row));
            let cells = &self.cells[self.cells.len() - 1 - columns.len()..][..columns.len()];
            if top > best {
                let column = cells.iter().position(|&cell| cell == top).unwrap_or_default();
                (best, best_cell) = (top, [row, columns.start + column]);
            }
            let is_live = |&cell: &i32| cell >= best - fall;
            let Some((first, last)) =
                cells.iter().position(is_live).zip(cells.iter().rposition(is_live))
            else {
                break;
            };
            live = columns.start + first..columns.start + last + 1;
            is_cut = best >= goal || (row >= LEG_BASES && best > 0);
            if is_cut || row >= LEG_BASES.max(fall as usize) {
                break;
            }
        }
        self.work += self.cells.len();
        tally::add(Operation::Symbol, self.cells.len());
        let steps = self.trace(best_cell, base);
        growing.added[way as usize].extend(steps.0.into_iter().rev());
        growing.score += i64::from(best);
        match (way, best_cell) {
            (Way::Inward, [rows, columns]) => {
                (growing.left.end, growing.right.start) =
                    (growing.left.end + rows, growing.right.start - columns)
            }
            (Way::Outward, [rows, columns]) => {
                (growing.left.start, growing.right.end) =
                    (growing.left.start - rows, growing.right.end + columns)
            }
        }
        is_cut
    }

    /// Appends a row, whose columns start within the last one and end at most one after it. Returns
    /// its best cell.
    #[inline]
    fn fill_row(&mut self, columns: Range<usize>, base: u8) -> i32 {
        let ([matched, missed, bulge], start) = (self.scores.0, self.cells.len());
        let (stored, last) = self.rows.last().expect("there is a first row");
        let diagonal = stored + (columns.start - last.start) - 1;
        self.cells.resize(start + columns.len() + 1, NOTHING);
        let (earlier, row) = self.cells.split_at_mut(start);
        let (mut before, mut top) = (NOTHING, NOTHING);
        for ((cell, above), &mates) in
            row.iter_mut().zip(earlier[diagonal..].windows(2)).zip(&self.mates[columns.clone()])
        {
            let step = missed + (matched - missed) * i32::from(base & mates != 0);
            before = (above[0] + step).max(above[1] + bulge).max(before + bulge);
            (*cell, top) = (before, top.max(before));
        }
        self.rows.push((start, columns));
        top
    }

    /// The steps from a cell back to the first.
    fn trace(&self, [mut row, mut column]: [usize; 2], base: impl Fn(usize) -> u8) -> Runs {
        let cell = |row: usize, column: usize| {
            let (stored, columns) = &self.rows[row];
            columns.contains(&column).then(|| self.cells[stored + column - columns.start])
        };
        let mut steps = Runs::default();
        while row + column > 0 {
            let is_match = row > 0 && base(row) & self.mates.get(column).unwrap_or(&0) != 0;
            let leads_here = |step: &Step| {
                let [left, right] = step.widths();
                let before = || cell(row.checked_sub(left)?, column.checked_sub(right)?);
                before().map(|before| before + self.scores.of(*step)) == cell(row, column)
            };
            let choices = [if is_match { Step::Match } else { Step::Mismatch }, Step::LeftBulge];
            let step = choices.into_iter().find(leads_here).unwrap_or(Step::RightBulge);
            steps.push(step, 1);
            (row, column) = (row - step.widths()[0], column - step.widths()[1]);
        }
        steps
    }
}

/// Takes the allocation of `items`, and returns it holding only `first`.
fn reused<T>(items: &mut Vec<T>, first: T) -> Vec<T> {
    let mut items = std::mem::take(items);
    items.clear();
    items.push(first);
    items
}
