//! Inverted repeats as arcs from arm to arm, each as high as its score.

use std::fmt::Write;

use super::canvas::{ARMS_BOTTOM, BLUE, LABELLED, ORANGE, Scale, Svg, x_of};
use super::overview::{Mark, Panel};

/// Where the outer and the inner ends of the arms lie, from left to right. On a circle, the arm
/// beyond the origin comes first, and one across it is drawn on its longer side.
fn feet(panel: &Panel, mark: &Mark) -> [f64; 4] {
    let len = panel.range.len();
    let mut arms =
        [[mark.start, mark.left_end], [mark.right_start, mark.end]].map(|[start, end]| {
            if start.midpoint(end) < len {
                [start, end]
            } else {
                [start, end].map(|at| at.saturating_sub(len))
            }
        });
    arms.sort_unstable();
    [arms[0][0], arms[0][1], arms[1][0], arms[1][1]].map(|offset| x_of(panel, offset))
}

pub fn apex(panel: &Panel, mark: &Mark) -> f64 {
    let [start, .., end] = feet(panel, mark);
    start.midpoint(end)
}

/// Draws `marks`, which are sorted best first. Each arc is a band as wide as the arms, and at the
/// scale of a chromosome it is one upright line.
pub fn draw_arcs(svg: &mut Svg, panel: &Panel, marks: &[Mark], scale: &Scale) {
    for (rank, mark) in marks.iter().enumerate().rev() {
        let ([start, left, right, end], height) =
            (feet(panel, mark), ARMS_BOTTOM - scale.y_of(mark.weight));
        // Viewers draw nothing of a curve that has no width.
        let (start, end) = (start - 0.3, end + 0.3);
        let inner_height = height * ((right - left) / (end - start)).clamp(0.0, 1.0);
        // A cubic curve rises three quarters of the way to its handles.
        let [outer, inner] = [height, inner_height].map(|height| ARMS_BOTTOM - height * 4.0 / 3.0);
        let (colour, opacity) = if rank < LABELLED { (ORANGE, 1.0) } else { (BLUE, 0.5) };
        let _ = writeln!(
            svg.0,
            "<path d=\"M{start:.1} {ARMS_BOTTOM}C{start:.1} {outer:.1} {end:.1} {outer:.1} {end:.1} {ARMS_BOTTOM}\
             H{right:.1}C{right:.1} {inner:.1} {left:.1} {inner:.1} {left:.1} {ARMS_BOTTOM}z\" \
             fill=\"{colour}\" fill-opacity=\".25\" stroke=\"{colour}\" stroke-opacity=\"{opacity}\" stroke-width=\".8\"/>"
        );
    }
}
