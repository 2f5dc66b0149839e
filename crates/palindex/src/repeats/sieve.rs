//! Finding the tiles in which a repeat within the exact span may have its outermost pair.
//!
//! The cells `(left, right)` are cut into square tiles. A row of tiles has 32 left positions, and a
//! column 32 right ones.

use std::ops::Range;

use super::Job;
use crate::simd::{LANES, LaneSieve, TILE};
use crate::sizes::{LANE_STRETCH, SIEVED_FROM};

/// Neighbouring tiles of one row that passed the sieve. Such tiles are called hot.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct HotTiles {
    pub row: usize,
    pub columns: Range<usize>,
}

/// How many tiles of a row, from the diagonal on, have a cell within the span.
pub fn columns_in_span(job: &Job) -> usize {
    (job.span + TILE - 2) / TILE + 1
}

/// Divides the rows of tiles into blocks for the sieve, with an equal number for each of `threads`.
pub fn blocks(job: &Job, threads: usize) -> impl Iterator<Item = Range<usize>> + use<> {
    let turn = job.bases.own_turn();
    let rows = turn.start / TILE..if job.span < 2 { 0 } else { turn.end.div_ceil(TILE) };
    // A lane must first warm up on a span of text, so a short stretch wastes more.
    let warm_up = columns_in_span(job) * LANES;
    let most = (LANE_STRETCH / TILE * LANES).max(warm_up);
    let count =
        rows.len().div_ceil(most).next_multiple_of(if rows.len() > warm_up { threads } else { 1 });
    let len = rows.len().div_ceil(count.max(1)).max(1);
    rows.clone().step_by(len).map(move |start| start..rows.end.min(start + len))
}

/// Sieves `rows`, and returns the tiles that pass, sorted by row.
pub fn hot_tiles(job: &Job, rows: Range<usize>) -> Vec<HotTiles> {
    let (bases, width) = (job.unmasked, columns_in_span(job));
    if bases.len() < SIEVED_FROM {
        let end = if bases.is_circular { usize::MAX } else { bases.len().div_ceil(TILE) };
        return rows.map(|row| HotTiles { row, columns: row..end.min(row + width) }).collect();
    }
    let stretch = rows.len().div_ceil(LANES);
    let mut sides = [(); 2].map(|()| vec![0i8; (stretch + width) * TILE * LANES]);
    let [own, mates] = sides.each_mut().map(|side| side.chunks_exact_mut(TILE * LANES));
    for (row, (own, mates)) in own.zip(mates).enumerate() {
        for lane in 0..LANES {
            let entries = bases.entries::<TILE>((rows.start + lane * stretch + row) * TILE);
            for (offset, entry) in entries.into_iter().enumerate() {
                (own[offset * LANES + lane], mates[offset * LANES + lane]) =
                    ((entry & 0xf) as i8, (entry >> 4) as i8);
            }
        }
    }
    // A smaller cost or threshold only lets more tiles pass.
    let least = job.min_score.min(255) as i32;
    let scale = (255 / least).min(127 / job.scores.0[0]);
    let sieve = LaneSieve {
        bases: &sides[0],
        mates: &sides[1],
        stretch: stretch * TILE,
        width: width * TILE,
        steps: job.scores.0.map(|step| (step * scale).max(-128) as i8),
        threshold: (least * scale - 128) as i8,
    };
    let mut by_lane = vec![Vec::<HotTiles>::new(); LANES];
    sieve.run(job.level, &mut Vec::new(), &mut |row, columns| {
        for (column, mut lanes) in columns.iter().copied().enumerate() {
            while lanes != 0 {
                let lane = lanes.trailing_zeros() as usize;
                let row = rows.start + lane * stretch + row;
                match by_lane[lane].last_mut() {
                    Some(last) if last.row == row && last.columns.end == row + column => {
                        last.columns.end += 1
                    }
                    _ => by_lane[lane]
                        .push(HotTiles { row, columns: row + column..row + column + 1 }),
                }
                lanes &= lanes - 1;
            }
        }
    });
    by_lane
        .into_iter()
        .flat_map(|tiles| tiles.into_iter().rev())
        .filter(|tiles| tiles.row < rows.end)
        .collect()
}
