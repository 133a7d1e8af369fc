//! Lays a plot out and draws it.

use maud::{PreEscaped, html};
use plotters::prelude::*;

use super::axis::{Scale, extent};
use super::canvas::{Canvas, Drawn, ZOOM, font, text_width, units};
use super::legend::Legend;
use super::marks::{MARKER_RADIUS, draw_band, draw_series};
use super::style::{GREY, INK};
use super::{Dash, Mark, Plot, Style};
use crate::text::{printable, shortened};

const WIDTH: f64 = 640.0;
const FRAME_HEIGHT: f64 = 320.0;
/// How far apart the series lie within a named row.
const LANE: f64 = 8.0;
const RIGHT_MARGIN: f64 = 18.0;
/// The room for the x axis's ticks and label.
const BELOW: f64 = 46.0;
const TICK_FONT: f64 = 13.0;

pub(super) const BAND_OPACITY: f64 = 0.16;
pub(super) const BOUND: Style = Style {
    dash: Dash::Short,
    ..Style::REFERENCE
};
pub(super) const LEVEL: Style = Style {
    colour: GREY,
    dash: Dash::Dotted,
    ..Style::REFERENCE
};

/// The scales, and the frame's edges in pixels.
struct Layout {
    x: Scale,
    y: Scale,
    left: f64,
    top: f64,
    bottom: f64,
}

impl Plot {
    /// A whole SVG file, which also fits into an HTML page.
    pub(crate) fn svg(&self) -> String {
        let layout = self.layout();
        let indent = layout.left.min(64.0);
        let legend = Legend::new(self, WIDTH - indent - RIGHT_MARGIN, |x| {
            layout.x.position(x) == x
        });
        let height = (layout.bottom + BELOW + legend.height + 10.0).ceil();
        let mut drawing = String::new();
        {
            let size = (units(WIDTH) as u32, units(height) as u32);
            let canvas = Canvas(SVGBackend::with_string(&mut drawing, size).into_drawing_area());
            self.draw(&canvas, &layout, height)
                .and_then(|()| legend.draw(&canvas, indent, layout.bottom + BELOW + 4.0))
                .and_then(|()| canvas.0.present())
                .expect("drawing into a string cannot fail");
        }
        // The root element of plotters has the zoomed size, and no title.
        let body = drawing.split_once('\n').map_or("", |(_, body)| body);
        let body = body
            .trim_end()
            .trim_end_matches("</svg>")
            .replace(" opacity=\"1\"", "");
        let name = [&self.y.label, &self.x.label, &self.title].map(|part| printable(part));
        let name: Vec<_> = name.into_iter().filter(|part| !part.is_empty()).collect();
        let svg = html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(WIDTH) height=(height)
                viewBox={ "0 0 " (units(WIDTH)) " " (units(height)) } stroke-linejoin="round" role="img" {
                title { (name.join("; ")) }
                "\n" (PreEscaped(body))
            }
            "\n"
        };
        svg.into_string()
    }

    fn layout(&self) -> Layout {
        let (mut xs, mut ys): (Vec<f64>, Vec<f64>) =
            self.data().map(|datum| (datum.x, datum.y)).unzip();
        let spreads = self
            .data()
            .filter_map(|datum| datum.spread)
            .flat_map(<[f64; 2]>::from);
        let rows = self.y.row_count();
        if rows.is_some() {
            xs.extend(spreads)
        } else {
            ys.extend(spreads)
        }
        ys.extend(self.level.map(|(level, _)| level));
        if let Some((low, high)) = extent(xs.iter().copied()) {
            // A distant bound would squeeze the data into a corner.
            let near = low - 0.5 * (high - low)..=high + 0.5 * (high - low);
            xs.extend(
                self.bounds
                    .iter()
                    .map(|bound| bound.x)
                    .filter(|x| near.contains(x)),
            );
        }
        let y = self.y.fit(&ys);
        let labels = y
            .ticks
            .iter()
            .map(|(_, label)| text_width(label, TICK_FONT))
            .fold(0.0, f64::max);
        let top = if self.title.is_empty() { 14.0 } else { 34.0 };
        let left = (labels + if rows.is_some() { 20.0 } else { 42.0 })
            .min(WIDTH / 2.0)
            .ceil();
        let mut x = self.x.fit(&xs);
        x.thin_ticks(WIDTH - left - RIGHT_MARGIN, |label| {
            text_width(label, TICK_FONT) + 4.0
        });
        Layout {
            x,
            y,
            left,
            top,
            bottom: top
                + rows.map_or(FRAME_HEIGHT, |rows| {
                    (rows as f64 + 0.2) * (LANE * self.series.len() as f64 + 14.0)
                }),
        }
    }

    fn draw(&self, canvas: &Canvas, layout: &Layout, height: f64) -> Drawn {
        let Layout {
            left, top, bottom, ..
        } = *layout;
        canvas.0.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&canvas.0)
            .margin_top(units(top))
            .margin_left(units(6.0))
            .margin_right(units(RIGHT_MARGIN))
            .margin_bottom(units(height - bottom - BELOW))
            .x_label_area_size(units(BELOW))
            .y_label_area_size(units(left - 6.0))
            .build_cartesian_2d(layout.x.clone(), layout.y.clone())?;
        let mut mesh = chart.configure_mesh();
        if let Some(rows) = self.y.row_count() {
            mesh.disable_y_mesh();
            draw_stripes(canvas, layout, rows)?;
        }
        mesh.bold_line_style(RGBColor(0xE6, 0xE6, 0xE6).stroke_width(units(0.8) as u32))
            .axis_style(INK.stroke_width(units(1.0) as u32))
            .set_all_tick_mark_size(units(4.0))
            .label_style(font(TICK_FONT))
            .axis_desc_style(font(14.5))
            .x_label_formatter(&|&position| layout.x.label(position))
            .y_label_formatter(&|&position| layout.y.label(position))
            .x_desc(&self.x.label)
            .y_desc(&self.y.label)
            .draw()?;
        if !self.title.is_empty() {
            canvas.text(
                (left.min(64.0), 15.0),
                &shortened(&self.title, 76),
                font(14.5),
            )?;
        }
        let pixel = |x: f64, y: f64| {
            let (x, y) = chart.backend_coord(&(layout.x.position(x), layout.y.position(y)));
            (f64::from(x) / ZOOM, f64::from(y) / ZOOM)
        };
        for series in self
            .series
            .iter()
            .filter(|series| series.mark == Mark::Line)
        {
            // Many bands that overlap would turn to mud.
            let opacity = BAND_OPACITY.min(0.6 / self.series.len() as f64);
            draw_band(canvas, series, opacity, &pixel)?;
        }
        if let Some((level, _)) = self.level {
            let y = pixel(0.0, level).1;
            canvas.line(&[(left, y), (WIDTH - RIGHT_MARGIN, y)], LEVEL, 1.1)?;
        }
        for bound in self
            .bounds
            .iter()
            .filter(|bound| layout.x.position(bound.x) == bound.x)
        {
            let x = pixel(bound.x, 0.0).0;
            let is_alone = self.bounds.len() == 1;
            let style = if is_alone {
                BOUND
            } else {
                bound.style.dashed(BOUND.dash)
            };
            canvas.line(&[(x, top), (x, bottom)], style, 1.1)?;
            if !is_alone {
                canvas.marker((x, top - 3.0), bound.style, MARKER_RADIUS, false)?;
            }
        }
        // The virtual best solver often coincides with the winner, which it must not hide.
        let mut layers: Vec<_> = self.series.iter().enumerate().collect();
        layers.sort_by_key(|(_, series)| series.style != Style::REFERENCE);
        for (index, series) in layers {
            let lane = index as f64 - (self.series.len() - 1) as f64 / 2.0;
            let shift = if series.mark == Mark::Row {
                lane * LANE
            } else {
                0.0
            };
            draw_series(canvas, series, &|x, y| {
                (pixel(x, y).0, pixel(x, y).1 + shift)
            })?;
        }
        Ok(())
    }
}

/// Shades every other named row, which shows whose markers are whose.
fn draw_stripes(canvas: &Canvas, layout: &Layout, rows: usize) -> Drawn {
    let (left, right) = (layout.left, WIDTH - RIGHT_MARGIN);
    let height = (layout.bottom - layout.top) / (rows as f64 + 0.2);
    (0..rows).step_by(2).try_for_each(|row| {
        let top = layout.top + (row as f64 + 0.1) * height;
        let corners = [
            (left, top),
            (right, top),
            (right, top + height),
            (left, top + height),
        ];
        canvas.fill(&corners, GREY, 0.08)
    })
}
