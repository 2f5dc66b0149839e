//! The exact search, on just the tiles that a repeat may pass through.
//!
//! A cell `(left, right)` holds the best score of an alignment whose outermost bases are those. Only
//! the edges of a tile are kept, and its cells are computed again when they are needed. A claim
//! lowers some cells, and the change is carried outward for as long as an edge changes.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

use super::bases::pairing_bits;
use super::claims::{Candidates, Claim, Claims};
use super::repeat::Runs;
use super::sieve::HotTiles;
use super::stale::Stale;
use super::{InvertedRepeat, Job, Step};
use crate::simd::{Borders, Edge, TILE, Tile};
use crate::tally::{self, Operation};

/// A row and a column of tiles. A tile comes after those that it depends on.
type Place = (Reverse<usize>, usize);

type Neighbours = [Option<u32>; 3];

#[derive(Clone, Default)]
struct Edges {
    /// Its outermost row and column of cells.
    bottom: Edge,
    side: Edge,
    best: i32,
}

pub struct Field<'a> {
    job: &'a Job<'a>,
    /// In order.
    places: Vec<Place>,
    /// For each of them, the tiles that its top, its side and its corner come from, and those that
    /// they go to.
    inner: Vec<Neighbours>,
    outer: Vec<Neighbours>,
    edges: Vec<Edges>,
    claims: Claims,
    /// The tile that was computed last. Its first row and column are its innermost.
    tile: Tile,
    borders: Borders,
    cells: Box<[Edge; TILE]>,
}

impl<'a> Field<'a> {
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

    /// Runs the recurrence backwards from the hot tiles. An alignment that ends in one of them keeps
    /// a score above 0 all the way back to its start, so it cannot leave the tiles that this reaches.
    fn find_places(&mut self, hot: &[HotTiles]) {
        let hot = hot
            .iter()
            .flat_map(|tiles| tiles.columns.clone().map(|column| (Reverse(tiles.row), column)));
        let mut hot: Vec<Place> = hot.collect();
        hot.sort_unstable();
        let mut entered = BTreeMap::<Place, Borders>::new();
        while let Some(place) =
            hot.last().max(entered.last_key_value().map(|(place, _)| place)).copied()
        {
            let (Reverse(row), column) = place;
            self.read_tile(place);
            for words in [&mut self.tile.allowed, &mut self.tile.matching] {
                words.reverse();
                words.iter_mut().for_each(|word| *word = word.reverse_bits());
            }
            self.tile.may_start = hot.pop_if(|last| *last == place).is_some();
            self.borders = entered.remove(&place).unwrap_or_default();
            let Edges { bottom, side, .. } = self.fill();
            self.places.push(place);
            if bottom != Edge::default() && row < column {
                entered.entry((Reverse(row + 1), column)).or_default().top = bottom;
            }
            if side != Edge::default() && row < column {
                entered.entry((Reverse(row), column - 1)).or_default().side = side;
            }
            if side[TILE - 1] > 0 && row + 1 < column {
                entered.entry((Reverse(row + 1), column - 1)).or_default().corner = side[TILE - 1];
            }
        }
        self.places.reverse();
        self.tile.may_start = true;
    }

    /// Takes the best repeat and lets it claim its pairs, until none is left. The `visitors` were
    /// found in other ways and take their turns too, but are not returned. Among equals, the one
    /// nearest to the position `middle` comes first.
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
        // A visitor that beats all that fits the span can go first, and spares its tiles one pass.
        let unbeatable = i64::from(job.scores.of(Step::Match)) * (job.span / 2) as i64;
        while let Some(visitor) = visitors.take(unbeatable.max(job.min_score), &self.claims, job) {
            Claim::all(&visitor, job).into_iter().for_each(|claim| self.claims.add(claim));
        }
        let (mut found, mut by_score) = (Vec::new(), BinaryHeap::new());
        let mut stale = Stale::all(self.places.len());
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
            for claim in claims {
                self.tiles_in(&claim)
                    .filter(|&index| self.edges[index].best > 0)
                    .for_each(|index| stale.add(index));
                self.claims.add(claim);
            }
        }
    }

    fn index_of(&self, row: usize, column: usize) -> Option<usize> {
        self.places.binary_search(&(Reverse(row), column)).ok()
    }

    fn tiles_in(&self, claim: &Claim) -> impl Iterator<Item = usize> {
        let tiles = |bases: &Range<usize>| bases.start / TILE..bases.end.div_ceil(TILE);
        let (rows, columns) = (tiles(&claim.left), tiles(&claim.right));
        let [first, end] = [rows.end, rows.start]
            .map(|border| self.places.partition_point(|place| place.0.0 >= border));
        (first..end).filter(move |&index| columns.contains(&self.places[index].1))
    }

    /// Computes a tile again, and marks those that depend on what has changed. Returns its best
    /// score if that is new.
    fn update(&mut self, index: usize, stale: &mut Stale) -> Option<i32> {
        let new = self.compute(index);
        let old = std::mem::replace(&mut self.edges[index], new);
        let new = &self.edges[index];
        let changes = [
            new.bottom != old.bottom,
            new.side != old.side,
            new.side[TILE - 1] != old.side[TILE - 1],
        ];
        for (outer, has_changed) in self.outer[index].into_iter().zip(changes) {
            if let Some(outer) = outer.filter(|_| has_changed) {
                stale.add(outer as usize);
            }
        }
        (new.best != old.best).then_some(new.best)
    }

    fn compute(&mut self, index: usize) -> Edges {
        let (Reverse(row), column) = self.places[index];
        let [top, side, corner] = self.inner[index].map(|inner| Some(&self.edges[inner? as usize]));
        self.borders.top = top.map_or_else(Edge::default, |edges| edges.bottom);
        self.borders.side = side.map_or_else(Edge::default, |edges| edges.side);
        self.borders.corner = corner.map_or(0, |edges| edges.side[TILE - 1]);
        self.read_tile(self.places[index]);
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
        let (bases, span) = (self.job.unmasked, self.job.span);
        let by_base = pairing_bits(&bases.entries(column * TILE));
        for (depth, entry) in bases.entries_before((row + 1) * TILE).into_iter().enumerate() {
            self.tile.matching[depth] = by_base[usize::from(entry & 0xf)];
        }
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

    fn fill(&mut self) -> Edges {
        tally::add(Operation::Symbol, TILE * TILE);
        let Borders { top, side, .. } = &self.borders;
        let is_dark = |edge: &Edge| edge.iter().all(|&score| score + self.tile.steps[2] <= 0);
        if self.tile.allowed == [0; TILE] && is_dark(top) && is_dark(side) {
            *self.cells = Default::default();
            return Edges::default();
        }
        let best = self.tile.fill(self.job.level, &self.borders, &mut self.cells);
        Edges {
            bottom: self.cells[TILE - 1],
            side: self.cells.each_ref().map(|row| row[TILE - 1]),
            best,
        }
    }

    /// The alignment that ends at the best cell of a tile.
    fn trace(&mut self, index: usize) -> InvertedRepeat {
        let (mut place, mut score) = (self.places[index], self.compute(index).best);
        let cell = self
            .cells
            .as_flattened()
            .iter()
            .position(|&cell| cell == score)
            .expect("it has its best");
        let span = (place.0.0 + 1) * TILE - 1 - cell / TILE..place.1 * TILE + cell % TILE + 1;
        let (mut left, mut right, mut runs) = (span.start, span.end - 1, Runs::default());
        while score > 0 {
            if place != (Reverse(left / TILE), right / TILE) {
                place = (Reverse(left / TILE), right / TILE);
                self.compute(
                    self.index_of(left / TILE, right / TILE).expect("a score came from it"),
                );
            }
            let (row, column) = (TILE - 1 - left % TILE, right % TILE);
            let before = |step: Step| match (
                row.checked_sub(step.widths()[0]),
                column.checked_sub(step.widths()[1]),
            ) {
                (Some(row), Some(column)) => self.cells[row][column],
                (None, Some(column)) => self.borders.top[column],
                (Some(row), None) => self.borders.side[row],
                (None, None) => self.borders.corner,
            };
            let has = |words: &[u32; TILE]| words[row] >> column & 1 == 1;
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

/// A bit for each of the 32 positions from `first` on that lies in `range`.
#[inline]
fn bits_of(range: &Range<usize>, first: usize) -> u32 {
    let [before, through] =
        [range.start, range.end].map(|border| (1u64 << border.saturating_sub(first).min(TILE)) - 1);
    (through & !before) as u32
}
