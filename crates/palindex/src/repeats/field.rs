//! The exact search, on just the tiles that a repeat may pass through.
//!
//! A cell `(left, right)` holds the best score of an alignment whose outermost bases are those. Only
//! the edges of a tile are kept, and its cells are computed again when they are needed. A claim
//! lowers some cells, and the change is carried outward for as long as an edge changes.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;

use super::claims::{Candidates, Claim, Claims};
use super::repeat::Runs;
use super::sieve::HotTiles;
use super::stale::Stale;
use super::tile_bases::TileBases;
use super::{InvertedRepeat, Job, Step};
use crate::simd::{Borders, Cell, Edge, TILE, Tile, striped};
use crate::tally::{self, Operation};

/// The row and column of a tile. In this order, a tile comes after those that it depends on.
type Place = (Reverse<usize>, usize);

type Neighbours = [Option<u32>; 3];

#[derive(Clone, Default)]
struct Edges<C> {
    /// The tile's outermost row and column of cells.
    bottom: Edge<C>,
    side: Edge<C>,
    best: i32,
}

pub struct Field<'a, C> {
    job: &'a Job<'a>,
    /// The tiles that are searched, in order.
    places: Vec<Place>,
    /// For each tile, the tiles that its top, side and corner come from (`inner`) and go to
    /// (`outer`).
    inner: Vec<Neighbours>,
    outer: Vec<Neighbours>,
    edges: Vec<Edges<C>>,
    claims: Claims,
    /// Whether a claim meets each tile. Few do, and asking `claims` is slow.
    is_claimed: Vec<bool>,
    tiles: TileBases<'a>,
    /// The tile that was computed last. Its first row and column are its innermost.
    tile: Tile,
    borders: Borders<C>,
    cells: Box<[Edge<C>; TILE]>,
}

impl<'a, C: Cell> Field<'a, C> {
    pub fn new(job: &'a Job<'a>, hot: &[HotTiles]) -> Self {
        let tile =
            Tile { allowed: [0; TILE], matching: [0; TILE], steps: job.scores.0, may_start: true };
        let (claims, borders) = Default::default();
        let mut field = Self {
            job,
            places: Vec::new(),
            inner: Vec::new(),
            outer: Vec::new(),
            edges: Vec::new(),
            claims,
            is_claimed: Vec::new(),
            tiles: TileBases::new(job.unmasked),
            tile,
            borders,
            cells: Box::default(),
        };
        field.find_places(hot);
        field.link_places();
        field
    }

    fn link_places(&mut self) {
        self.inner = vec![Neighbours::default(); self.places.len()];
        self.outer = self.inner.clone();
        for (side, (up, on)) in [(1, 0), (0, 1), (1, 1)].into_iter().enumerate() {
            let mut places = self.places.iter().zip(0..).peekable();
            for (&(Reverse(row), column), index) in
                self.places.iter().zip(0..).filter(|(place, _)| place.0.0 >= up)
            {
                let wanted = (Reverse(row - up), column + on);
                while places.next_if(|(place, _)| **place < wanted).is_some() {}
                if let Some((_, outer)) = places.next_if(|(place, _)| **place == wanted) {
                    self.outer[index as usize][side] = Some(outer);
                    self.inner[outer as usize][side] = Some(index);
                }
            }
        }
    }

    /// Finds the tiles to search, by running the recurrence backwards from the hot tiles. An
    /// alignment that ends in a hot tile keeps a score above 0 all the way back to its start, so it
    /// cannot leave the tiles that this reaches.
    fn find_places(&mut self, hot: &[HotTiles]) {
        let hot = hot
            .iter()
            .flat_map(|tiles| tiles.columns.clone().map(|column| (Reverse(tiles.row), column)));
        let mut hot: Vec<Place> = hot.collect();
        hot.sort_unstable();
        // Tiles are taken in order, so those that they enter come in order too, for each way in.
        let (mut tops, mut sides, mut corners) =
            (VecDeque::new(), VecDeque::new(), VecDeque::new());
        while let Some(place) = (hot.last().copied())
            .max(next_place(&tops))
            .max(next_place(&sides))
            .max(next_place(&corners))
        {
            let (Reverse(row), column) = place;
            self.read_tile(place);
            for words in [&mut self.tile.allowed, &mut self.tile.matching] {
                words.reverse();
                words.iter_mut().for_each(|word| *word = word.reverse_bits());
            }
            self.tile.may_start = hot.pop_if(|last| *last == place).is_some();
            self.borders.top = take_entry(&mut tops, place);
            self.borders.side = take_entry(&mut sides, place);
            self.borders.corner = take_entry(&mut corners, place);
            let Edges { bottom, side, .. } = self.fill();
            self.places.push(place);
            if differ(&bottom, &Edge::<C>::default()) && row < column {
                tops.push_back(((Reverse(row + 1), column), bottom));
            }
            if differ(&side, &Edge::<C>::default()) && row < column {
                sides.push_back(((Reverse(row), column - 1), side));
            }
            if side[TILE - 1] > C::default() && row + 1 < column {
                corners.push_back(((Reverse(row + 1), column - 1), side[TILE - 1]));
            }
        }
        self.places.reverse();
        self.tile.may_start = true;
    }

    /// Takes the best repeat and lets it claim its pairs, until none is left. The `visitors` are
    /// repeats found elsewhere, which compete for pairs but are not returned. Among equals, the
    /// repeat nearest to the position `middle` comes first.
    ///
    /// `grow` may put a longer repeat in the place of one that is taken, given the claims so far.
    pub fn harvest(
        &mut self,
        visitors: &[InvertedRepeat],
        middle: usize,
        mut grow: impl FnMut(InvertedRepeat, &Claims) -> InvertedRepeat,
    ) -> Vec<InvertedRepeat> {
        let (job, mut visitors) = (self.job, Candidates::from_iter(visitors.iter().cloned()));
        (self.claims, self.edges) = (Claims::default(), vec![Edges::default(); self.places.len()]);
        self.is_claimed = vec![false; self.places.len()];
        let mut stale = Stale::all(self.places.len());
        // A visitor that outscores anything within the span can claim first, which saves computing
        // its tiles twice.
        let unbeatable = i64::from(job.scores.of(Step::Match)) * (job.span / 2) as i64;
        while let Some(visitor) = visitors.take(unbeatable.max(job.min_score), &self.claims, job) {
            Claim::all(&visitor, job).into_iter().for_each(|claim| self.claim(claim, &mut stale));
        }
        let (mut found, mut by_score) = (Vec::new(), BinaryHeap::new());
        loop {
            while let Some(index) = stale.pop_first() {
                let (Reverse(row), column) = self.places[index];
                let best =
                    self.update(index, &mut stale).filter(|&best| i64::from(best) >= job.min_score);
                by_score.extend(best.map(|best| {
                    (best, Reverse(((row + column) * TILE / 2).abs_diff(middle)), index)
                }));
            }
            while by_score.peek().is_some_and(|&(best, _, index)| self.edges[index].best != best) {
                by_score.pop();
            }
            let best = by_score.peek().map(|&(best, _, index)| (i64::from(best), index));
            let claims = match (
                visitors.take(best.map_or(job.min_score, |best| best.0), &self.claims, job),
                best,
            ) {
                (Some(visitor), _) => Claim::all(&visitor, job),
                (None, Some((_, index))) => {
                    found.push(grow(self.trace(index), &self.claims));
                    Claim::all(&found[found.len() - 1], job)
                }
                (None, None) => return found,
            };
            claims.into_iter().for_each(|claim| self.claim(claim, &mut stale));
        }
    }

    /// Adds `claim`, and marks the tiles whose scores it may lower.
    fn claim(&mut self, claim: Claim, stale: &mut Stale) {
        let tiles = |bases: &Range<usize>| bases.start / TILE..bases.end.div_ceil(TILE);
        let (rows, columns) = (tiles(&claim.left), tiles(&claim.right));
        let [first, end] = [rows.end, rows.start]
            .map(|border| self.places.partition_point(|place| place.0.0 >= border));
        for index in (first..end).filter(|&index| columns.contains(&self.places[index].1)) {
            self.is_claimed[index] = true;
            if self.edges[index].best > 0 {
                stale.add(index);
            }
        }
        self.claims.add(claim);
    }

    fn index_of(&self, row: usize, column: usize) -> Option<usize> {
        self.places.binary_search(&(Reverse(row), column)).ok()
    }

    /// Computes a tile again, and marks those that depend on what has changed. Returns its best
    /// score if that is new.
    fn update(&mut self, index: usize, stale: &mut Stale) -> Option<i32> {
        let new = self.compute(index);
        let old = std::mem::replace(&mut self.edges[index], new);
        let new = &self.edges[index];
        let changes = [
            differ(&new.bottom, &old.bottom),
            differ(&new.side, &old.side),
            new.side[TILE - 1] != old.side[TILE - 1],
        ];
        for (outer, has_changed) in self.outer[index].into_iter().zip(changes) {
            if let Some(outer) = outer.filter(|_| has_changed) {
                stale.add(outer as usize);
            }
        }
        (new.best != old.best).then_some(new.best)
    }

    fn compute(&mut self, index: usize) -> Edges<C> {
        let (Reverse(row), column) = self.places[index];
        let [top, side, corner] = self.inner[index].map(|inner| Some(&self.edges[inner? as usize]));
        self.borders.top = top.map_or_else(Edge::<C>::default, |edges| edges.bottom);
        self.borders.side = side.map_or_else(Edge::<C>::default, |edges| edges.side);
        self.borders.corner = corner.map_or(C::default(), |edges| edges.side[TILE - 1]);
        self.read_tile(self.places[index]);
        if !self.is_claimed[index] {
            return self.fill();
        }
        let [left, right] = [row, column].map(|tile| tile * TILE..(tile + 1) * TILE);
        for claim in self.claims.meeting(left.clone(), right.clone()) {
            let rows =
                left.end.saturating_sub(claim.left.end)..(left.end - claim.left.start).min(TILE);
            let columns = bits_of(&claim.right, right.start);
            self.tile.allowed[rows].iter_mut().for_each(|word| *word &= !columns);
        }
        self.fill()
    }

    /// Sets which pairs of a tile lie within the span, and which match.
    fn read_tile(&mut self, (Reverse(row), column): Place) {
        let (lefts, by_base) = (self.tiles.get(row).0, &self.tiles.get(column).1);
        for (word, base) in self.tile.matching.iter_mut().zip(lefts) {
            *word = by_base[usize::from(base & 0xf)];
        }
        let span = self.job.span;
        let is_inside = row < column && (column + 1 - row) * TILE <= span;
        self.tile.allowed = if is_inside {
            [u32::MAX; TILE]
        } else {
            std::array::from_fn(|depth| {
                let left = (row + 1) * TILE - 1 - depth;
                bits_of(&(left + 1..left + span), column * TILE)
            })
        };
    }

    fn fill(&mut self) -> Edges<C> {
        tally::add(Operation::Symbol, TILE * TILE);
        let Borders { top, side, .. } = &self.borders;
        let is_dark =
            |edge: &Edge<C>| edge.iter().all(|&score| score.into() + self.tile.steps[2] <= 0);
        if self.tile.allowed == [0; TILE] && is_dark(top) && is_dark(side) {
            *self.cells = Default::default();
            return Edges::default();
        }
        let best = self.tile.fill(self.job.level, &self.borders, &mut self.cells).into();
        Edges {
            bottom: self.cells[TILE - 1],
            side: std::array::from_fn(|row| self.cells[row][TILE - 1]),
            best,
        }
    }

    /// The alignment that ends at the best cell of a tile.
    fn trace(&mut self, index: usize) -> InvertedRepeat {
        let (mut place, mut score) = (self.places[index], self.compute(index).best);
        let is_best = |cell: &C| (*cell).into() == score;
        let has_best = |cells: &Edge<C>| cells.iter().fold(false, |any, cell| any | is_best(cell));
        let row = self.cells.iter().position(has_best).expect("it has its best");
        let column =
            (0..TILE).take_while(|&column| !is_best(&self.cells[row][striped(column)])).count();
        let span = (place.0.0 + 1) * TILE - 1 - row..place.1 * TILE + column + 1;
        let (mut left, mut right, mut runs) = (span.start, span.end - 1, Runs::default());
        while score > 0 {
            if place != (Reverse(left / TILE), right / TILE) {
                place = (Reverse(left / TILE), right / TILE);
                self.compute(
                    self.index_of(left / TILE, right / TILE).expect("a score came from it"),
                );
            }
            let (row, column) = (TILE - 1 - left % TILE, right % TILE);
            let before = |step: Step| -> i32 {
                match (
                    row.checked_sub(step.widths()[0]),
                    column.checked_sub(step.widths()[1]).map(striped),
                ) {
                    (Some(row), Some(column)) => self.cells[row][column],
                    (None, Some(column)) => self.borders.top[column],
                    (Some(row), None) => self.borders.side[row],
                    (None, None) => self.borders.corner,
                }
                .into()
            };
            let has = |words: &[u32; TILE]| words[row] >> striped(column) & 1 == 1;
            let pair = has(&self.tile.allowed)
                .then(|| if has(&self.tile.matching) { Step::Match } else { Step::Mismatch });
            let mut choices = pair.into_iter().chain([Step::LeftBulge, Step::RightBulge]);
            let step = choices
                .find(|&step| before(step) + self.job.scores.of(step) == score)
                .expect("a step led here");
            runs.push(step, 1);
            (left, right, score) =
                (left + step.widths()[0], right - step.widths()[1], before(step));
        }
        InvertedRepeat::new(span, runs, self.job.scores)
    }
}

/// Whether two edges differ. There is no early exit, so that the compiler uses vectors.
#[inline]
fn differ<C: Cell>(first: &Edge<C>, second: &Edge<C>) -> bool {
    first.iter().zip(second).fold(false, |any, (first, second)| any | (first != second))
}

fn next_place<T>(entries: &VecDeque<(Place, T)>) -> Option<Place> {
    entries.front().map(|entry| entry.0)
}

/// Pops the scores that enter `place` from this queue's direction, or returns zeros if there are
/// none.
fn take_entry<T: Default>(entries: &mut VecDeque<(Place, T)>, place: Place) -> T {
    let entry = if next_place(entries) == Some(place) { entries.pop_front() } else { None };
    entry.map_or_else(T::default, |entry| entry.1)
}

/// A striped bit for each of the 32 positions from `first` on that lies in `range`.
#[inline]
fn bits_of(range: &Range<usize>, first: usize) -> u32 {
    static FIRST_COLUMNS: [u32; TILE + 1] = {
        let (mut words, mut column) = ([0; TILE + 1], 0);
        while column < TILE {
            words[column + 1] = words[column] | 1 << striped(column);
            column += 1;
        }
        words
    };
    let before = |border: usize| FIRST_COLUMNS[border.saturating_sub(first).min(TILE)];
    before(range.end) & !before(range.start)
}
