//! `[optics]` and `[environment]`.

use super::table::tables;
use super::{Fact, Optional, Row, Shape, Value};
use crate::diagnostic::{At, Report};
use crate::quantity::{Angle, Coordinate, Luminance, Ratio, Share, Temperature, Time};
use crate::source::Node;

tables! {
    /// The datasheet's optical characteristics.
    pub struct Optics {
        /// The luminance of white.
        luminance: Optional<Row<Luminance>>,
        /// The contrast ratio of white to black.
        contrast: Optional<Row<Ratio>>,
        /// The uniformity at 5 points. A ratio is the brightest point divided by the dimmest, and a
        /// percentage is the reverse.
        uniformity_5_points: Optional<Uniformity>,
        /// The uniformity at 9 points, written in the same way.
        uniformity_9_points: Optional<Uniformity>,
        /// The uniformity at 13 points, written in the same way.
        uniformity_13_points: Optional<Uniformity>,
        /// How much a pattern changes the luminance beside it.
        crosstalk: Optional<Row<Share>>,
        /// The response time for rising and falling together.
        response_time: Optional<Row<Time>>,
        /// The response time for rising.
        rise_time: Optional<Row<Time>>,
        /// The response time for falling.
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
        /// The viewing angle from the left.
        left: Optional<Row<Angle>>,
        /// The viewing angle from the right.
        right: Optional<Row<Angle>>,
        /// The viewing angle from above.
        up: Optional<Row<Angle>>,
        /// The viewing angle from below.
        down: Optional<Row<Angle>>,
    }

    /// A colour in CIE 1931.
    pub struct ColorPoint {
        /// The x coordinate in CIE 1931.
        x: At<Row<Coordinate>>,
        /// The y coordinate in CIE 1931.
        y: At<Row<Coordinate>>,
    }

    /// Temperature and humidity.
    pub struct Environment {
        /// The temperature range in operation.
        operating_temperature: Optional<Row<Temperature>>,
        /// The absolute maximum temperatures in operation.
        absolute_operating_temperature: Optional<Row<Temperature>>,
        /// The temperature range in storage.
        storage_temperature: Optional<Row<Temperature>>,
        /// The absolute maximum temperatures in storage.
        absolute_storage_temperature: Optional<Row<Temperature>>,
        /// The relative humidity in operation.
        operating_humidity: Optional<Row<Share>>,
        /// The relative humidity in storage.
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
