//! The overview as a picture. Each record has its best hits or repeats above and their density below.

use std::cmp::Reverse;
use std::fmt::Write;

use super::arcs::{apex, draw_arcs};
use super::canvas::*;
use super::overview::{Mark, Overview, Panel, round_step};
use crate::AlphabetKind;

pub fn draw(overview: &Overview, caption: &str) -> String {
    let height = HEADING_HEIGHT + PANEL_HEIGHT * overview.panels.len() as f64;
    let noun = if overview.has_repeats { "repeat" } else { "hit" };
    let mut heading =
        format!("{} in {}", counted(overview.hits, noun), counted(overview.records, "record"));
    if overview.panels.len() < overview.records {
        let _ = write!(heading, "; drawn are the longest {}", overview.panels.len());
    }
    let mut svg = Svg::new(height, &heading, caption);
    for (index, panel) in overview.panels.iter().enumerate() {
        let top = HEADING_HEIGHT + PANEL_HEIGHT * index as f64;
        let _ = writeln!(svg.0, "<g transform=\"translate(0 {top})\">");
        draw_frame(&mut svg, panel, noun);
        draw_marks(&mut svg, panel, overview.has_repeats);
        draw_density(&mut svg, panel, noun);
        svg.0.push_str("</g>\n");
    }
    svg.finish()
}

/// The title and the axis of positions.
fn draw_frame(svg: &mut Svg, panel: &Panel, noun: &str) {
    let unit = match panel.alphabet {
        AlphabetKind::Dna => "base",
        AlphabetKind::Text => "character",
        AlphabetKind::Bytes => "byte",
    };
    let mut name: String = panel.name.chars().take(NAME_CHARS).collect();
    name.extend((name.len() < panel.name.len()).then_some('…'));
    let hits = counted(panel.columns.iter().map(|column| column.0).sum(), noun);
    let title = format!("{name}: {hits} in {}", counted(panel.range.len(), unit));
    svg.text([LEFT, TITLE], "font-size=\"14\" font-weight=\"bold\"", &title);
    let step = round_step(panel.range.len().div_ceil(8));
    let mut ticks = format!("M{LEFT} {AXIS}H{RIGHT}");
    for position in (panel.range.start.next_multiple_of(step)..=panel.range.end).step_by(step) {
        let x = x_of(panel, position - panel.range.start);
        let _ = write!(ticks, "M{x:.1} {AXIS}v5");
        svg.text([x, AXIS + 18.0], "text-anchor=\"middle\"", &grouped(position));
    }
    svg.stroke(&ticks, INK, 1.0);
}

/// Each arm is a bar at the height of its length, with a thin line across the gap.
fn draw_bars(svg: &mut Svg, panel: &Panel, marks: &[Mark], scale: &Scale) {
    let (labelled, others) = marks.split_at(LABELLED.min(marks.len()));
    for (marks, colour) in [(others, BLUE), (labelled, ORANGE)] {
        let (mut arms, mut gaps) = (String::new(), String::new());
        for mark in marks {
            // Both parts of a hit across the origin are drawn.
            for turn in [0, panel.range.len()].into_iter().filter(|&turn| turn < mark.end) {
                let ends = [mark.start, mark.left_end, mark.right_start, mark.end];
                let [start, left, right, end] =
                    ends.map(|offset| x_of(panel, offset.saturating_sub(turn)));
                let y = scale.y_of(mark.weight);
                if right - left < 5.0 {
                    let _ = write!(arms, "M{start:.1} {y:.1}h{:.1}", (end - start).max(0.1));
                } else {
                    let _ = write!(arms, "M{start:.1} {y:.1}H{left:.1}M{right:.1} {y:.1}H{end:.1}");
                    let _ = write!(gaps, "M{left:.1} {y:.1}H{right:.1}");
                }
            }
        }
        svg.stroke(&gaps, colour, 0.7);
        svg.stroke(&arms, colour, 4.0);
    }
}

fn draw_marks(svg: &mut Svg, panel: &Panel, are_repeats: bool) {
    let mut marks: Vec<_> = panel.columns.iter().filter_map(|column| column.1).collect();
    marks.sort_by_key(|mark| (Reverse(mark.weight), *mark));
    let Some((first, last)) = marks.first().zip(marks.last()) else { return };
    let scale = Scale { least: last.weight, most: first.weight };
    scale.ticks().into_iter().for_each(|weight| svg.rule(scale.y_of(weight), weight));
    svg.side_title(
        ARMS_TOP.midpoint(ARMS_BOTTOM),
        if are_repeats { "best score" } else { "longest arm" },
    );
    (if are_repeats { draw_arcs } else { draw_bars })(svg, panel, &marks, &scale);

    let middle =
        |mark: &Mark| if are_repeats { apex(panel, mark) } else { x_of(panel, panel.centre(mark)) };
    marks.truncate(LABELLED);
    marks.sort_by(|first, second| middle(first).total_cmp(&middle(second)));
    let middles: Vec<_> = marks.iter().map(middle).collect();
    for ((mark, &middle), x) in marks.iter().zip(&middles).zip(spread(&middles)) {
        let style = format!("text-anchor=\"middle\" fill=\"{ORANGE}\"");
        let arm = (mark.left_end - mark.start).min(mark.end - mark.right_start);
        svg.text(
            [x, LABELS],
            &style,
            &format!("arm {}, gap {}", grouped(arm), grouped(mark.right_start - mark.left_end)),
        );
        svg.text(
            [x, LABELS + 14.0],
            &style,
            &format!("at {}", grouped(panel.range.start + mark.start)),
        );
        let leader = format!(
            "M{x:.1} {}L{middle:.1} {}V{:.1}",
            LABELS + 19.0,
            ARMS_TOP - 5.0,
            scale.y_of(mark.weight)
        );
        svg.stroke(&leader, ORANGE, 0.5);
    }
}

/// Moves the ascending x coordinates `wanted` apart, so that labels do not overlap.
fn spread(wanted: &[f64]) -> Vec<f64> {
    let mut places = wanted.to_vec();
    places.iter_mut().fold(LEFT + LABEL_WIDTH / 4.0, |least, x| {
        *x = x.max(least);
        *x + LABEL_WIDTH
    });
    places.iter_mut().rfold(WIDTH - LABEL_WIDTH / 2.0, |most, x| {
        *x = x.min(most);
        *x - LABEL_WIDTH
    });
    places
}

fn draw_density(svg: &mut Svg, panel: &Panel, noun: &str) {
    let Some(most) = panel.columns.iter().map(|column| column.0).max().filter(|&most| most > 0)
    else {
        return;
    };
    svg.rule(DENSITY_TOP, most);
    svg.side_title(DENSITY_TOP.midpoint(AXIS) + 6.0, &format!("{noun}s"));
    let mut outline = format!("M{LEFT} {AXIS}");
    for (index, &(count, _)) in panel.columns.iter().enumerate() {
        // A single hit stays visible beside thousands.
        let height = ((AXIS - DENSITY_TOP) * count as f64 / most as f64).max(count.min(1) as f64);
        let _ =
            write!(outline, "V{:.1}H{:.1}", AXIS - height, x_of(panel, (index + 1) * panel.step));
    }
    let _ = writeln!(svg.0, "<path d=\"{outline}V{AXIS}z\" fill=\"{BLUE}\" fill-opacity=\".55\"/>");
    let width = format!("per {}", grouped(panel.step));
    svg.text(
        [RIGHT, DENSITY_TOP - 4.0],
        "text-anchor=\"end\" font-size=\"10\" fill=\"#555\"",
        &width,
    );
}
