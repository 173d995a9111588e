//! The LP's times as a picture.

use anyhow::Result;
use plotters::prelude::*;

const COLOURS: [RGBColor; 5] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(204, 121, 167),
    RGBColor(0, 158, 115),
    RGBColor(120, 120, 120),
];

/// Each point is a number of demands with the solvers' seconds.
pub fn draw(solvers: [&str; 5], points: &[(f64, [f64; 5])]) -> Result<String> {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (680, 380)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d((100.0..30_000.0).log_scale(), (0.01..10_000.0).log_scale())?;
    let plain = |value: &f64| format!("{}", (value * 100.0).round() / 100.0);
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("demands in the full mesh")
        .y_desc("time to solve the LP, ms")
        .label_style(("sans-serif", 16));
    mesh.x_labels(4)
        .x_label_formatter(&plain)
        .y_label_formatter(&plain)
        .light_line_style(TRANSPARENT)
        .draw()?;
    for (index, (name, colour)) in solvers.into_iter().zip(COLOURS).enumerate() {
        let line: Vec<(f64, f64)> = points
            .iter()
            .map(|(demands, seconds)| (*demands, 1e3 * seconds[index]))
            .collect();
        chart.draw_series(
            line.iter()
                .map(|&point| Circle::new(point, 3, colour.filled())),
        )?;
        let legend = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2));
        chart
            .draw_series([PathElement::new(line, colour.stroke_width(2))])?
            .label(name)
            .legend(legend);
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::UpperLeft)
        .background_style(WHITE)
        .label_font(("sans-serif", 16))
        .draw()?;
    area.present()?;
    drop(chart);
    drop(area);
    Ok(svg)
}
