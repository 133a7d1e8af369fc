//! Colours, markers and dashes.

use std::f64::consts::TAU;

use plotters::style::RGBColor;

pub(super) const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
pub(super) const GREY: RGBColor = RGBColor(0x77, 0x77, 0x77);

/// Okabe and Ito's palette for colour-blind readers, without its yellow, which white paper hides.
/// A wine and a grey follow it.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0x00, 0x72, 0xB2),
    RGBColor(0xE6, 0x9F, 0x00),
    RGBColor(0x00, 0x9E, 0x73),
    RGBColor(0xCC, 0x79, 0xA7),
    RGBColor(0xD5, 0x5E, 0x00),
    RGBColor(0x56, 0xB4, 0xE9),
    RGBColor(0x88, 0x22, 0x55),
    RGBColor(0x80, 0x80, 0x80),
];

/// A polygon whose corners lie at two radii in turn, starting a fraction of a turn from the top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Marker {
    corners: u32,
    turn: f64,
    radii: [f64; 2],
}

const fn marker(corners: u32, turn: f64, radii: [f64; 2]) -> Marker {
    Marker {
        corners,
        turn,
        radii,
    }
}

const MARKERS: [Marker; 8] = [
    marker(14, 0.0, [1.0, 1.0]),
    marker(4, 0.125, [1.25, 1.25]),
    marker(3, 0.0, [1.35, 1.35]),
    marker(4, 0.0, [1.3, 1.3]),
    marker(3, 0.5, [1.35, 1.35]),
    marker(8, 0.125, [1.55, 0.6]),
    marker(3, 0.25, [1.35, 1.35]),
    marker(3, 0.75, [1.35, 1.35]),
];
const STAR: Marker = marker(10, 0.0, [1.8, 0.8]);

impl Marker {
    /// The corners, as offsets for a marker of about this radius.
    pub(super) fn outline(self, radius: f64) -> impl Iterator<Item = (f64, f64)> {
        (0..self.corners).map(move |corner| {
            let angle = TAU * (self.turn + f64::from(corner) / f64::from(self.corners));
            let reach = radius * self.radii[corner as usize % 2];
            (reach * libm::sin(angle), -reach * libm::cos(angle))
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dash {
    Solid,
    Long,
    Dotted,
    Short,
}

impl Dash {
    pub(crate) fn nth(index: usize) -> Self {
        [Self::Solid, Self::Long, Self::Dotted, Self::Short][index % 4]
    }

    /// The lengths of a dash and a gap.
    pub(super) fn pattern(self) -> Option<(f64, f64)> {
        match self {
            Self::Solid => None,
            Self::Long => Some((10.0, 4.0)),
            Self::Dotted => Some((2.0, 3.0)),
            Self::Short => Some((5.0, 4.0)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub(super) colour: RGBColor,
    pub(super) marker: Marker,
    pub(super) dash: Dash,
}

impl Style {
    /// For what stands apart from the other series: theory, the virtual best solver, a front.
    pub(crate) const REFERENCE: Self = Self {
        colour: INK,
        marker: STAR,
        dash: Dash::Solid,
    };

    pub(crate) fn nth(index: usize) -> Self {
        Self {
            colour: COLOURS[index % COLOURS.len()],
            // When the colours start again, they get other markers.
            marker: MARKERS[(index + index / COLOURS.len()) % MARKERS.len()],
            dash: Dash::Solid,
        }
    }

    pub(crate) fn dashed(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }
}
