//! Grouping runs into blocks by deterministic coin tossing (Cole and Vishkin).

use super::level::Run;

/// Each round turns colours of b bits into colours below 2b: 2^32, then 64, 12, 8 and 6 of them.
const ROUNDS: usize = 4;

/// The most runs in a block. Six colours rise and fall between two minima in at most ten steps, and
/// a block at either end of the level may have one run more.
pub const MAX_RUNS: usize = 11;

/// Runs on each side of a change that are enough to cut it as the whole level would be cut. A
/// boundary depends on `ROUNDS + 1` runs before it and on one after; a changed block reaches at most
/// `MAX_RUNS` further; and the change may merge with a run on each side.
pub const CONTEXT: usize = ROUNDS + MAX_RUNS + 5;

/// Cuts `runs` into blocks, which start at the local minima of the colours. A block has at least
/// two runs, unless there is only one.
pub fn cut(runs: &[Run]) -> impl Iterator<Item = &[Run]> {
    let colours = colours(runs);
    let is_minimum = move |at: usize| colours[at] < colours[at - 1].min(colours[at + 1]);
    let minima = (2..runs.len().saturating_sub(1)).filter(move |&at| is_minimum(at));
    let ends = minima.chain((!runs.is_empty()).then_some(runs.len()));
    ends.scan(0, |start, end| Some(&runs[std::mem::replace(start, end)..end]))
}

/// Gives each run one of six colours, so that neighbours differ. Their names already differ, and
/// each round keeps that true: the new colour is the lowest bit in which a run differs from the one
/// before, and its own value there.
fn colours(runs: &[Run]) -> Vec<u32> {
    let mut colours: Vec<_> = runs.iter().map(|run| run.name).collect();
    for _ in 0..ROUNDS {
        let mut before = colours.first().map_or(0, |first| !first);
        for colour in &mut colours {
            let bit = (*colour ^ before).trailing_zeros();
            before = std::mem::replace(colour, 2 * bit + (*colour >> bit & 1));
        }
    }
    colours
}
