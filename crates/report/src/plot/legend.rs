//! The legend, in columns below the axes, where it can cover nothing.

use super::canvas::{Canvas, Drawn, font, text_width};
use super::draw::{BAND_OPACITY, BOUND, LEVEL};
use super::marks::{LINE_WIDTH, MARKER_RADIUS};
use super::style::GREY;
use super::{Mark, Plot, Style};
use crate::text::{shortened, trimmed};

const FONT: f64 = 13.0;
const ROW: f64 = 20.0;
const SAMPLE: f64 = 34.0;

#[derive(Clone, Copy)]
enum Sample {
    Series(Style, Mark),
    Rule(Style),
    Band,
    Bar,
    Open,
}

pub(super) struct Legend {
    /// Each entry's offset from the top left, its sample and its text.
    entries: Vec<(f64, f64, Sample, String)>,
    pub(super) height: f64,
}

impl Legend {
    /// `is_drawn` says whether a bound at this x lies on the axis.
    pub(super) fn new(plot: &Plot, width: f64, is_drawn: impl Fn(f64) -> bool) -> Self {
        let named = plot
            .series
            .iter()
            .filter(|series| !series.label.is_empty() && !series.data.is_empty());
        let series: Vec<_> = named
            .map(|series| {
                (
                    Sample::Series(series.style, series.mark),
                    shortened(&series.label, 64),
                )
            })
            .collect();
        let mut legend = Self {
            entries: Vec::new(),
            height: 0.0,
        };
        let room = |text: &str| SAMPLE + text_width(text, FONT) + 24.0;
        let column = series
            .iter()
            .map(|(_, text)| room(text))
            .fold(0.0, f64::max);
        legend.flow(series, width, |_| column);
        legend.flow(explanations(plot, is_drawn), width, room);
        legend
    }

    /// Adds entries from left to right, starting on a new row.
    fn flow(&mut self, entries: Vec<(Sample, String)>, width: f64, room: impl Fn(&str) -> f64) {
        let mut x = f64::INFINITY;
        for (sample, text) in entries {
            let needed = room(&text);
            if x + needed > width + 18.0 {
                (x, self.height) = (0.0, self.height + ROW);
            }
            self.entries
                .push((x, self.height - ROW / 2.0, sample, text));
            x += needed;
        }
    }

    pub(super) fn draw(&self, canvas: &Canvas, left: f64, top: f64) -> Drawn {
        for (x, y, sample, text) in &self.entries {
            let (start, end, y) = (left + x, left + x + SAMPLE, top + y);
            let (across, middle) = ([(start, y), (end, y)], ((start + end) / 2.0, y));
            let neutral = Style {
                colour: GREY,
                ..Style::nth(0)
            };
            match *sample {
                Sample::Series(style, mark) => {
                    if matches!(mark, Mark::Line | Mark::Stroke) {
                        canvas.line(&across, style, LINE_WIDTH)?;
                    }
                    if mark != Mark::Stroke {
                        canvas.marker(middle, style, MARKER_RADIUS, false)?;
                    }
                }
                Sample::Rule(style) => canvas.line(&across, style, 1.1)?,
                Sample::Bar => canvas.line(&across, neutral, LINE_WIDTH)?,
                Sample::Open => canvas.marker(middle, neutral, MARKER_RADIUS, true)?,
                Sample::Band => {
                    let corners = [
                        (start, y - 5.0),
                        (end, y - 5.0),
                        (end, y + 5.0),
                        (start, y + 5.0),
                    ];
                    canvas.fill(&corners, GREY, 1.5 * BAND_OPACITY)?;
                }
            }
            canvas.text((end + 6.0, y), text, font(FONT))?;
        }
        Ok(())
    }
}

/// The entries for what is not a series.
fn explanations(plot: &Plot, is_drawn: impl Fn(f64) -> bool) -> Vec<(Sample, String)> {
    let key =
        |&(dash, text): &(_, &str)| (Sample::Rule(Style::REFERENCE.dashed(dash)), text.to_owned());
    let mut entries: Vec<_> = plot.keys.iter().map(key).collect();
    if plot.data().any(|datum| datum.spread.is_some()) {
        let sample = if plot.y.row_count().is_some() {
            Sample::Bar
        } else {
            Sample::Band
        };
        entries.push((sample, plot.spread.to_owned()));
    }
    if plot.data().any(|datum| datum.censored) {
        entries.push((Sample::Open, "lower bound (unsolved runs)".to_owned()));
    }
    if let Some((_, name)) = plot.level.filter(|(_, name)| !name.is_empty()) {
        entries.push((Sample::Rule(LEVEL), name.to_owned()));
    }
    let beyond = plot
        .bounds
        .iter()
        .filter(|bound| !is_drawn(bound.x))
        .count();
    let text = match (&plot.bounds[..], beyond) {
        ([], _) => return entries,
        ([only], 0) => format!("first-moment bound, {}", trimmed(only.x, 3)),
        ([only], _) => format!(
            "first-moment bound, {} (beyond the axis)",
            trimmed(only.x, 3)
        ),
        (_, 0) => "first-moment bounds".to_owned(),
        _ => format!("first-moment bounds ({beyond} beyond the axis)"),
    };
    entries.push((Sample::Rule(BOUND), text));
    entries
}
