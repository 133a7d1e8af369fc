//! Lines, markers and text on a plotters drawing area, placed in fractional pixels.

use std::io;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

use super::style::{INK, Style};

/// plotters places everything on whole units, so a pixel is this many of them.
pub(super) const ZOOM: f64 = 10.0;

pub(super) type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;
pub(super) type Pixel = (f64, f64);

pub(super) fn units(pixels: f64) -> i32 {
    (pixels * ZOOM).round() as i32
}

pub(super) fn font(pixels: f64) -> TextStyle<'static> {
    // The SVG back end divides every font size by 1.24.
    ("Helvetica, Arial, sans-serif", pixels * ZOOM * 1.24)
        .into_font()
        .color(&INK)
}

/// A generous guess, since the reader's machine picks the font.
pub(super) fn text_width(text: &str, pixels: f64) -> f64 {
    let narrow = text
        .matches([' ', ',', '.', 'i', 'l', 't', 'f', 'r', '(', ')', '-', '/'])
        .count();
    let wide = text
        .matches(|c: char| c.is_uppercase() || matches!(c, 'm' | 'w' | '%' | '…'))
        .count();
    pixels * (0.57 * text.width() as f64 - 0.25 * narrow as f64 + 0.25 * wide as f64)
}

pub(super) struct Canvas<'a>(pub(super) DrawingArea<SVGBackend<'a>, Shift>);

fn placed(points: &[Pixel]) -> Vec<(i32, i32)> {
    let mut placed: Vec<_> = points.iter().map(|&(x, y)| (units(x), units(y))).collect();
    placed.dedup();
    placed
}

impl Canvas<'_> {
    pub(super) fn line(&self, points: &[Pixel], style: Style, width: f64) -> Drawn {
        let stroke = style.colour.stroke_width(units(width) as u32);
        match style.dash.pattern() {
            None => self.0.draw(&PathElement::new(placed(points), stroke)),
            Some((dash, gap)) => self.0.draw(&DashedPathElement::new(
                placed(points),
                units(dash),
                units(gap),
                stroke,
            )),
        }
    }

    pub(super) fn fill(&self, outline: &[Pixel], colour: RGBColor, opacity: f64) -> Drawn {
        self.0
            .draw(&Polygon::new(placed(outline), colour.mix(opacity)))
    }

    pub(super) fn marker(&self, (x, y): Pixel, style: Style, radius: f64, is_open: bool) -> Drawn {
        let mut outline: Vec<Pixel> = style
            .marker
            .outline(radius)
            .map(|(dx, dy)| (x + dx, y + dy))
            .collect();
        if !is_open {
            return self.fill(&outline, style.colour, 1.0);
        }
        self.fill(&outline, WHITE, 1.0)?;
        outline.extend_from_within(..2);
        self.line(&outline, style.dashed(super::Dash::Solid), 1.2)
    }

    /// Text that starts at this point, at its middle height.
    pub(super) fn text(&self, (x, y): Pixel, text: &str, font: TextStyle) -> Drawn {
        self.0.draw_text(
            text,
            &font.pos(Pos::new(HPos::Left, VPos::Center)),
            (units(x), units(y)),
        )
    }
}
