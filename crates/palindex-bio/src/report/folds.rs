//! A histogram of where in their reads the folds lie.

use std::fmt::Write;

use super::canvas::{BLUE, INK, LEFT, ORANGE, RIGHT, Svg};
use super::overview::round_step;

/// An odd number, so that the middle of a read is the middle of a bar.
pub const BINS: usize = 25;

const TOP: f64 = 90.0;
const AXIS: f64 = 310.0;
const HEIGHT: f64 = 380.0;

/// Draws the histogram. `places` counts the folds of reads with one fold, and of reads with
/// several. The second series is stacked on the first.
pub fn draw(places: &[[usize; BINS]; 2], heading: &str, caption: &str) -> String {
    let mut svg = Svg::new(HEIGHT, heading, caption);
    let x_of = |share: f64| LEFT + (RIGHT - LEFT) * share;
    let most = (0..BINS).map(|bin| places[0][bin] + places[1][bin]).fold(1, usize::max);
    let step = round_step(most.div_ceil(5));
    let most = most.next_multiple_of(step);
    let y_of = |count: usize| AXIS - (AXIS - TOP) * count as f64 / most as f64;
    (0..=most).step_by(step).for_each(|count| svg.rule(y_of(count), count));
    svg.side_title(TOP.midpoint(AXIS), "folds");

    let (mut below, width) = ([0; BINS], (RIGHT - LEFT) / BINS as f64 - 2.0);
    let kinds = [(BLUE, "in reads with one fold"), (ORANGE, "in reads with several")];
    for (index, (counts, (colour, label))) in places.iter().zip(kinds).enumerate() {
        let key = LEFT + 190.0 * index as f64;
        let mut bars = format!("M{key} 60h12v12h-12z");
        svg.text([key + 18.0, 70.0], "text-anchor=\"start\"", label);
        for bin in (0..BINS).filter(|&bin| counts[bin] > 0) {
            let (x, bottom) = (x_of(bin as f64 / BINS as f64) + 1.0, y_of(below[bin]));
            below[bin] += counts[bin];
            // A single fold stays visible beside thousands.
            let top = y_of(below[bin]).min(bottom - 1.0);
            let _ = write!(bars, "M{x:.1} {bottom:.1}V{top:.1}h{width:.1}V{bottom:.1}z");
        }
        let _ = writeln!(svg.0, "<path d=\"{bars}\" fill=\"{colour}\"/>");
    }

    let mut ticks = format!("M{LEFT} {AXIS}H{RIGHT}");
    for (quarter, label) in ["start", "25%", "middle", "75%", "end"].into_iter().enumerate() {
        let x = x_of(quarter as f64 / 4.0);
        let _ = write!(ticks, "M{x:.1} {AXIS}v5");
        svg.text([x, AXIS + 18.0], "text-anchor=\"middle\"", label);
    }
    svg.stroke(&ticks, INK, 1.0);
    svg.text([x_of(0.5), AXIS + 38.0], "text-anchor=\"middle\"", "place of the fold in its read");
    let hint = "A missed adapter folds a read in the middle, or later if the read stops early. Amplification folds it anywhere.";
    svg.text([x_of(0.5), AXIS + 58.0], "text-anchor=\"middle\" fill=\"#555\"", hint);
    svg.finish()
}
