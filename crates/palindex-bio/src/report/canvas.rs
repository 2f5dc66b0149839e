//! The measures, colours and strokes of a picture.

use std::fmt::Write;

use super::overview::{Panel, round_step};
use crate::escape;

pub const WIDTH: f64 = 960.0;
pub const LEFT: f64 = 80.0;
pub const RIGHT: f64 = WIDTH - 40.0;
pub const HEADING_HEIGHT: f64 = 52.0;

// From the top of a panel.
pub const TITLE: f64 = 20.0;
pub const LABELS: f64 = 42.0;
pub const ARMS_TOP: f64 = 78.0;
pub const ARMS_BOTTOM: f64 = 168.0;
pub const DENSITY_TOP: f64 = 186.0;
pub const AXIS: f64 = 236.0;
pub const PANEL_HEIGHT: f64 = 272.0;

pub const LABELLED: usize = 5;
pub const LABEL_WIDTH: f64 = 150.0;
pub const NAME_CHARS: usize = 50;

pub const INK: &str = "#222";
pub const FAINT: &str = "#ddd";
pub const BLUE: &str = "#2b6cb0";
pub const ORANGE: &str = "#c05621";

/// The x coordinate of a position that is counted from the panel's start.
pub fn x_of(panel: &Panel, offset: usize) -> f64 {
    LEFT + (RIGHT - LEFT) * offset.min(panel.range.len()) as f64 / panel.range.len() as f64
}

/// The vertical scale for weights from `least` to `most`.
pub struct Scale {
    pub least: usize,
    pub most: usize,
}

impl Scale {
    /// One giant would flatten all the others on a linear scale.
    fn is_logarithmic(&self) -> bool {
        self.most > 20 * self.least
    }

    pub fn y_of(&self, weight: usize) -> f64 {
        let log = |weight: usize| (2.0 * weight as f64 / self.least as f64).ln();
        let share = if self.is_logarithmic() {
            log(weight) / log(self.most)
        } else {
            weight as f64 / self.most as f64
        };
        ARMS_BOTTOM - (ARMS_BOTTOM - ARMS_TOP) * share
    }

    pub fn ticks(&self) -> Vec<usize> {
        match self.is_logarithmic() {
            true => (0..=self.most.ilog10())
                .map(|power| 10usize.pow(power))
                .filter(|&tick| tick >= self.least)
                .collect(),
            false => (0..=self.most).step_by(round_step(self.most.div_ceil(4))).collect(),
        }
    }
}

pub struct Svg(pub String);

impl Svg {
    pub fn new(height: f64, heading: &str, caption: &str) -> Self {
        let mut svg = Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
             <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n"
        ));
        svg.text([LEFT, 22.0], "font-size=\"16\" font-weight=\"bold\"", heading);
        svg.text([LEFT, 40.0], "fill=\"#555\"", caption);
        svg
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }

    pub fn text(&mut self, [x, y]: [f64; 2], style: &str, text: &str) {
        let _ = writeln!(
            self.0,
            "<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>",
            escape::xml(text)
        );
    }

    pub fn stroke(&mut self, path: &str, colour: &str, width: f64) {
        if !path.is_empty() {
            let style =
                format!("stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\"");
            let _ = writeln!(self.0, "<path d=\"{path}\" fill=\"none\" {style}/>");
        }
    }

    /// A grid line with its value.
    pub fn rule(&mut self, y: f64, value: usize) {
        self.stroke(&format!("M{LEFT} {y:.1}H{RIGHT}"), FAINT, 1.0);
        self.text([LEFT - 6.0, y + 4.0], "text-anchor=\"end\" font-size=\"11\"", &grouped(value));
    }

    pub fn side_title(&mut self, y: f64, title: &str) {
        self.text([-y, 16.0], "transform=\"rotate(-90)\" text-anchor=\"middle\"", title);
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// Formats `number` with commas between thousands.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
