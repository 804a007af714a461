//! A logic level, which a datasheet may give as a share of a rail.

use super::{COLUMNS, Entry, Fact, Row, Shape, Value, parsed};
use crate::diagnostic::{At, Report};
use crate::quantity::decimal::MINUS_SIGNS;
use crate::quantity::{Millivolts, Ratio, Scale, Thousandths, Voltage, dimension};
use crate::source::Node;

/// A voltage at an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Threshold {
    /// Such as `2.0 V`.
    Fixed(Voltage),
    /// Such as `0.7 DVDD` or `VDD + 0.3 V`.
    OfRail {
        /// What the rail is multiplied by.
        share: Ratio,
        /// The rail's name, in lower case.
        rail: String,
        /// What is added.
        offset: Voltage,
    },
}

impl Threshold {
    /// `None` if `text` names no rail, and so is meant as a voltage.
    fn parse_of_rail(text: &str) -> Option<Result<Self, String>> {
        let negated = text.trim().strip_prefix(MINUS_SIGNS);
        let (text, sign) = negated.map_or((text, 1), |rest| (rest, -1));
        let offset_at = text.find(|c| c == '+' || MINUS_SIGNS.contains(&c));
        let (product, offset) = text.split_at(offset_at.unwrap_or(text.len()));
        let (share, rail) = product.split_at(product.find(|c: char| c.is_ascii_alphabetic())?);
        let rail = rail.trim().to_ascii_lowercase();
        let rail = rail.strip_prefix("x ").unwrap_or(&rail).trim();
        // Every usual name of a rail has a V, and more letters than a unit.
        if rail.len() < 3 || !rail.contains('v') || dimension::VOLTAGE.is_unit_of(product) {
            return None;
        }
        let share = match share.trim_matches([' ', '*', '\u{D7}']) {
            "" => Ok(1000),
            digits => Thousandths::UNIT.parse(digits),
        };
        let offset = match offset.replace(' ', "").trim_start_matches('+') {
            "" => Ok(0),
            volts => Millivolts::UNIT.parse(volts),
        };
        let rail = rail.into();
        Some(share.and_then(|share| {
            Ok(Self::OfRail {
                share: Ratio::new(sign * share),
                rail,
                offset: Voltage::new(offset?),
            })
        }))
    }

    /// The voltage, if it is the same with any supply.
    pub fn fixed(&self) -> Option<Voltage> {
        if let Self::Fixed(volts) = self { Some(*volts) } else { None }
    }

    fn text(&self) -> String {
        match self {
            Self::Fixed(volts) => volts.to_string(),
            Self::OfRail { share, rail, offset } if offset.get() == 0 => format!("{share} {rail}"),
            Self::OfRail { share, rail, offset } => {
                let sign = if offset.get() < 0 { '-' } else { '+' };
                format!("{share} {rail} {sign} {}", Voltage::new(offset.get().abs()))
            }
        }
    }
}

impl Value for Threshold {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        match node.text().and_then(Self::parse_of_rail) {
            Some(result) => parsed(result, node, report),
            None => Voltage::read(node, report).map(Self::Fixed),
        }
    }

    fn shape() -> Shape {
        Voltage::shape()
    }
}

impl Value for Row<Threshold> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        Self::read_columns(node, report)
    }

    fn shape() -> Shape {
        Row::<Voltage>::shape()
    }

    /// A row of voltages, or of texts if one of them depends on a rail.
    fn fact(&self) -> Option<Fact> {
        if self.columns().into_iter().flatten().all(|level| level.fixed().is_some()) {
            return self.convert(Threshold::fixed).fact();
        }
        let entry = |(key, level): (&'static str, Option<&At<Threshold>>)| {
            let At { value, place } = level?;
            let (doc, fact) = ("A column of the row, as a formula.", Fact::Text(value.text()));
            Some(Entry { key: key.into(), doc, place: place.clone(), fact })
        };
        Some(Fact::Table(COLUMNS.into_iter().zip(self.columns()).filter_map(entry).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::Threshold;

    #[test]
    fn a_share_of_a_rail_is_read_as_datasheets_print_it() {
        let read = |text| Threshold::parse_of_rail(text).map(|level| level.unwrap().text());
        for text in ["0.7 DVDD", "0.7DVDD", "0.7*DVDD", "0.7 x DVDD", "0.7 × dvdd"] {
            assert_eq!(read(text).unwrap(), "0.7 dvdd");
        }
        assert_eq!(read("-0.3 VDD").unwrap(), "-0.3 vdd");
        assert_eq!(read("VCC \u{2010} 0.4 V").unwrap(), "1 vcc - 400 mV");
        assert_eq!(read("VCC - 0.4 V").unwrap(), "1 vcc - 400 mV");
        assert_eq!(["2.0 V", "800 mV", "3 volts", "-0.3 V", "5 ms"].map(read), [const { None }; 5]);
    }
}
