//! `[optics]` and `[environment]`.

use super::table::tables;
use super::{Fact, Optional, Row, Shape, Value};
use crate::diagnostic::{At, Report};
use crate::quantity::{Angle, Coordinate, Luminance, Ratio, Share, Temperature, Time};
use crate::source::Node;

tables! {
    /// The optical table.
    pub struct Optics {
        /// The luminance of white.
        luminance: Optional<Row<Luminance>>,
        /// White over black.
        contrast: Optional<Row<Ratio>>,
        /// Of 5 points: the brightest over the dimmest, or in `%` the dimmest over the brightest.
        uniformity_5_points: Optional<Uniformity>,
        /// The same of 9 points.
        uniformity_9_points: Optional<Uniformity>,
        /// The same of 13 points.
        uniformity_13_points: Optional<Uniformity>,
        /// How much a pattern changes the luminance beside it.
        crosstalk: Optional<Row<Share>>,
        /// Rising and falling together.
        response_time: Optional<Row<Time>>,
        /// Rising alone.
        rise_time: Optional<Row<Time>>,
        /// Falling alone.
        fall_time: Optional<Row<Time>>,
        /// The share of the NTSC gamut.
        ntsc: Optional<Row<Share>>,
        /// The angles at which the contrast falls to 10.
        viewing_angle: Optional<ViewingAngle>,
        /// The red primary. Typical values of all four points are the EDID's default.
        red: Optional<ColorPoint>,
        /// The green primary.
        green: Optional<ColorPoint>,
        /// The blue primary.
        blue: Optional<ColorPoint>,
        /// The white point.
        white: Optional<ColorPoint>,
    }

    /// Viewing angles.
    pub struct ViewingAngle {
        /// From the left.
        left: Optional<Row<Angle>>,
        /// From the right.
        right: Optional<Row<Angle>>,
        /// From above.
        up: Optional<Row<Angle>>,
        /// From below.
        down: Optional<Row<Angle>>,
    }

    /// A colour in CIE 1931.
    pub struct ColorPoint {
        /// CIE 1931 x.
        x: At<Row<Coordinate>>,
        /// CIE 1931 y.
        y: At<Row<Coordinate>>,
    }

    /// Temperature and humidity.
    pub struct Environment {
        /// While running.
        operating_temperature: Optional<Row<Temperature>>,
        /// The absolute rating while running.
        absolute_operating_temperature: Optional<Row<Temperature>>,
        /// While stored.
        storage_temperature: Optional<Row<Temperature>>,
        /// The absolute rating while stored.
        absolute_storage_temperature: Optional<Row<Temperature>>,
        /// Relative humidity while running.
        operating_humidity: Optional<Row<Share>>,
        /// Relative humidity while stored.
        storage_humidity: Optional<Row<Share>>,
    }
}

impl Optics {
    /// The eight coordinates in the EDID's order: red x, red y, and on through green, blue, white.
    pub fn coordinates(&self) -> [Option<&At<Row<Coordinate>>>; 8] {
        let points = [&self.red, &self.green, &self.blue, &self.white];
        std::array::from_fn(|index| {
            points[index / 2].as_ref().map(|point| if index % 2 == 0 { &point.x } else { &point.y })
        })
    }
}

/// How even the light is, in either of the ways that makers count it.
#[derive(Clone, Debug)]
pub enum Uniformity {
    /// The brightest point over the dimmest.
    Ratio(Row<Ratio>),
    /// The dimmest point over the brightest.
    Percent(Row<Share>),
}

impl Value for Uniformity {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        let mut texts = node.entries().iter().chain([node]).filter_map(Node::text);
        if texts.any(|text| crate::quantity::dimension::PERCENT.is_unit_of(text)) {
            Row::read(node, report).map(Self::Percent)
        } else {
            Row::read(node, report).map(Self::Ratio)
        }
    }

    fn shape() -> Shape {
        Row::<Ratio>::shape()
    }

    fn fact(&self) -> Option<Fact> {
        match self {
            Self::Ratio(row) => row.fact(),
            Self::Percent(row) => row.fact(),
        }
    }
}
