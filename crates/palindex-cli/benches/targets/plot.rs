//! The cost of an edit in the paper's engine against the length of the string.

use std::ops::Range;
use std::path::Path;

use palindex_testkit::strings::Shape;
use plotters::coord::Shift;
use plotters::coord::ranged1d::{AsRangedCoord, ValueFormatter};
use plotters::prelude::*;

use crate::Outcome;
use crate::paper::Costs;

/// Okabe and Ito's colours, which people with colour blindness can tell apart, and a grey.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(130, 130, 130),
];

const FONT: (&str, u32) = ("sans-serif", 15);

/// A name, a colour, and a value for each binary logarithm of the length.
type Curve = (String, RGBColor, Vec<(u32, f64)>);

pub fn draw(path: &Path, shapes: &[(Shape, Vec<Costs>)]) -> Outcome<()> {
    let points = |costs: &[Costs], value: fn(&Costs) -> f64| {
        costs.iter().map(|at| (at.len.ilog2(), value(at))).collect()
    };
    let curves = |value| {
        let curve = |((shape, costs), colour): (&(Shape, Vec<Costs>), _)| {
            (format!("{shape:?}"), colour, points(costs, value))
        };
        shapes.iter().zip(COLOURS).map(curve).collect::<Vec<Curve>>()
    };
    let queries = curves(|costs| costs.lcp_queries);
    let mut times = curves(|costs| costs.deterministic * 1e6);
    times.iter_mut().for_each(|(name, ..)| name.clear());
    let (shape, costs) = &shapes[1];
    times.push((
        format!("Manacher rerun on {shape:?}"),
        BLACK,
        points(costs, |costs| costs.rerun * 1e6),
    ));

    let page = SVGBackend::new(path, (960, 400)).into_drawing_area();
    page.fill(&WHITE)?;
    let (left, right) = page.split_horizontally(480);
    panel(&left, "LCP queries per edit", 0.0..extent(&queries).end * 1.7, queries)?;
    let span = extent(&times);
    panel(
        &right,
        "µs per edit, deterministic LCP",
        (span.start..span.end * 1.5).log_scale(),
        times,
    )?;
    Ok(page.present()?)
}

fn extent(curves: &[Curve]) -> Range<f64> {
    let values = curves.iter().flat_map(|(.., points)| points).map(|point| point.1);
    values.fold(f64::MAX..0.0, |span, value| span.start.min(value)..span.end.max(value))
}

fn panel<Y>(
    area: &DrawingArea<SVGBackend, Shift>,
    title: &str,
    values: Y,
    curves: Vec<Curve>,
) -> Outcome<()>
where
    Y: AsRangedCoord<Value = f64, CoordDescType: ValueFormatter<f64>>,
{
    let logs = &curves[0].2;
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT.0, 19))
        .margin(16)
        .x_label_area_size(40)
        .y_label_area_size(44)
        .build_cartesian_2d(logs[0].0..logs[logs.len() - 1].0, values)?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .max_light_lines(1)
        .label_style(FONT)
        .x_desc("length of the text")
        .x_label_formatter(&|log| format!("2^{log}"))
        .y_label_formatter(&|value| format!("{value:.0}"))
        .draw()?;
    for (name, colour, points) in curves {
        let style = colour.stroke_width(2);
        let series = chart.draw_series(LineSeries::new(points, style))?;
        if !name.is_empty() {
            series.label(name).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
    }
    let mut legend = chart.configure_series_labels();
    Ok(legend
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(FONT)
        .background_style(WHITE)
        .draw()?)
}
