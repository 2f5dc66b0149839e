//! The overview as a picture. Each record has its longest hits above and their density below.

use std::cmp::Reverse;
use std::fmt::Write;

use palindex::Hit;

use super::overview::{Overview, Panel, round_step};
use crate::{AlphabetKind, escape};

const WIDTH: f64 = 960.0;
const LEFT: f64 = 80.0;
const RIGHT: f64 = WIDTH - 40.0;
const HEADING_HEIGHT: f64 = 52.0;

// From the top of a panel.
const TITLE: f64 = 20.0;
const LABELS: f64 = 42.0;
const ARMS_TOP: f64 = 78.0;
const ARMS_BOTTOM: f64 = 168.0;
const DENSITY_TOP: f64 = 186.0;
const AXIS: f64 = 236.0;
const PANEL_HEIGHT: f64 = 272.0;

const LABELLED: usize = 5;
const LABEL_WIDTH: f64 = 150.0;
const NAME_CHARS: usize = 50;

const INK: &str = "#222";
const FAINT: &str = "#ddd";
const BLUE: &str = "#2b6cb0";
const ORANGE: &str = "#c05621";

pub fn draw(overview: &Overview, caption: &str) -> String {
    let height = HEADING_HEIGHT + PANEL_HEIGHT * overview.panels.len() as f64;
    let mut svg = Svg(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n"
    ));
    let mut heading =
        format!("{} in {}", counted(overview.hits, "hit"), counted(overview.records, "record"));
    if overview.panels.len() < overview.records {
        let _ = write!(heading, "; drawn are the longest {}", overview.panels.len());
    }
    svg.text([LEFT, 22.0], "font-size=\"16\" font-weight=\"bold\"", &heading);
    svg.text([LEFT, 40.0], "fill=\"#555\"", caption);
    for (index, panel) in overview.panels.iter().enumerate() {
        let top = HEADING_HEIGHT + PANEL_HEIGHT * index as f64;
        let _ = writeln!(svg.0, "<g transform=\"translate(0 {top})\">");
        draw_frame(&mut svg, panel);
        draw_arms(&mut svg, panel);
        draw_density(&mut svg, panel);
        svg.0.push_str("</g>\n");
    }
    svg.0 + "</svg>\n"
}

/// Where a position lies that is counted from the panel's start.
fn x_of(panel: &Panel, offset: usize) -> f64 {
    LEFT + (RIGHT - LEFT) * offset.min(panel.range.len()) as f64 / panel.range.len() as f64
}

/// The title and the axis of positions.
fn draw_frame(svg: &mut Svg, panel: &Panel) {
    let unit = match panel.alphabet {
        AlphabetKind::Dna => "base",
        AlphabetKind::Text => "character",
        AlphabetKind::Bytes => "byte",
    };
    let mut name: String = panel.name.chars().take(NAME_CHARS).collect();
    name.extend((name.len() < panel.name.len()).then_some('…'));
    let hits = counted(panel.columns.iter().map(|column| column.0).sum(), "hit");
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

fn draw_arms(svg: &mut Svg, panel: &Panel) {
    let mut hits: Vec<_> = panel.columns.iter().filter_map(|column| column.1).collect();
    hits.sort_by_key(|hit| (Reverse(hit.arm()), *hit));
    let Some((most, least)) = hits.first().map(Hit::arm).zip(hits.last().map(Hit::arm)) else {
        return;
    };
    // One giant would flatten all the others on a linear scale.
    let is_logarithmic = most > 20 * least;
    let share = |arm: usize| match is_logarithmic {
        true => (2.0 * arm as f64 / least as f64).ln() / (2.0 * most as f64 / least as f64).ln(),
        false => arm as f64 / most as f64,
    };
    let y_of = |arm| ARMS_BOTTOM - (ARMS_BOTTOM - ARMS_TOP) * share(arm);
    let ticks: Vec<_> = match is_logarithmic {
        true => (0..=most.ilog10())
            .map(|power| 10usize.pow(power))
            .filter(|&arm| arm >= least)
            .collect(),
        false => (0..=most).step_by(round_step(most.div_ceil(4))).collect(),
    };
    ticks.into_iter().for_each(|arm| svg.rule(y_of(arm), arm));
    svg.side_title(ARMS_TOP.midpoint(ARMS_BOTTOM), "longest arm");

    let others = hits.split_off(LABELLED.min(hits.len()));
    let mut labelled = hits;
    for (hits, colour) in [(&others, BLUE), (&labelled, ORANGE)] {
        let (mut arms, mut gaps) = (String::new(), String::new());
        for hit in hits {
            // Both parts of a hit across the origin are drawn.
            for turn in [0, panel.range.len()].into_iter().filter(|&turn| turn < hit.end()) {
                let ends = [hit.start(), hit.left_arm().end, hit.right_arm().start, hit.end()];
                let [start, left, right, end] =
                    ends.map(|offset| x_of(panel, offset.saturating_sub(turn)));
                let y = y_of(hit.arm());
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
    labelled.sort_by_key(|hit| panel.centre(hit));
    let centres: Vec<_> = labelled.iter().map(|hit| x_of(panel, panel.centre(hit))).collect();
    for ((hit, &centre), x) in labelled.iter().zip(&centres).zip(spread(&centres)) {
        let style = format!("text-anchor=\"middle\" fill=\"{ORANGE}\"");
        svg.text(
            [x, LABELS],
            &style,
            &format!("arm {}, gap {}", grouped(hit.arm()), grouped(hit.gap())),
        );
        svg.text(
            [x, LABELS + 14.0],
            &style,
            &format!("at {}", grouped(panel.range.start + hit.start())),
        );
        let leader = format!(
            "M{x:.1} {}L{centre:.1} {}V{:.1}",
            LABELS + 19.0,
            ARMS_TOP - 5.0,
            y_of(hit.arm())
        );
        svg.stroke(&leader, ORANGE, 0.5);
    }
}

/// Places near `wanted`, which ascend, that leave each label its room.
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

fn draw_density(svg: &mut Svg, panel: &Panel) {
    let Some(most) = panel.columns.iter().map(|column| column.0).max().filter(|&most| most > 0)
    else {
        return;
    };
    svg.rule(DENSITY_TOP, most);
    svg.side_title(DENSITY_TOP.midpoint(AXIS) + 6.0, "hits");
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

struct Svg(String);

impl Svg {
    fn text(&mut self, [x, y]: [f64; 2], style: &str, text: &str) {
        let _ = writeln!(
            self.0,
            "<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>",
            escape::xml(text)
        );
    }

    fn stroke(&mut self, path: &str, colour: &str, width: f64) {
        if !path.is_empty() {
            let style =
                format!("stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\"");
            let _ = writeln!(self.0, "<path d=\"{path}\" fill=\"none\" {style}/>");
        }
    }

    /// A grid line with its value.
    fn rule(&mut self, y: f64, value: usize) {
        self.stroke(&format!("M{LEFT} {y:.1}H{RIGHT}"), FAINT, 1.0);
        self.text([LEFT - 6.0, y + 4.0], "text-anchor=\"end\" font-size=\"11\"", &grouped(value));
    }

    fn side_title(&mut self, y: f64, title: &str) {
        self.text([-y, 16.0], "transform=\"rotate(-90)\" text-anchor=\"middle\"", title);
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// With a comma before each three digits.
fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
