//! Physical values as whole numbers of a small unit, with no float between the text and them.

pub mod decimal;
pub mod dimension;

use std::fmt;
use std::marker::PhantomData;

use decimal::ONE;
pub use dimension::Dimension;
use dimension::{MEGA, MICRO, MILLI};

/// The unit that a kind of value is counted in.
#[derive(Debug)]
pub struct Unit {
    /// What it measures.
    pub dimension: &'static Dimension,
    /// Its size, in the fixed point of [`ONE`].
    pub step: i128,
    /// What generated constants and JSON keys end in.
    pub suffix: &'static str,
    /// Whether a value may be negative. It is then an `i32`, and otherwise a `u32`.
    pub signed: bool,
}

impl Unit {
    /// Reads a value that this unit counts exactly.
    pub fn parse(&self, text: &str) -> Result<i64, String> {
        let exact = self.dimension.parse(text)?;
        let (min, max): (i128, i128) =
            if self.signed { (i32::MIN.into(), i32::MAX.into()) } else { (0, u32::MAX.into()) };
        if exact < 0 && !self.signed {
            Err(format!("`{text}` cannot be negative"))
        } else if !(min * self.step..=max * self.step).contains(&exact) {
            Err(format!(
                "`{text}` is too large; the maximum is {}",
                self.dimension.format(max * self.step)
            ))
        } else if exact % self.step != 0 {
            Err(format!("`{text}` is not a whole multiple of {}", self.dimension.format(self.step)))
        } else {
            Ok((exact / self.step) as i64)
        }
    }
}

/// A value whose unit is known only at run time.
#[derive(Clone, Copy, Debug)]
pub struct Amount {
    /// How many of the unit.
    pub count: i64,
    /// The unit.
    pub unit: &'static Unit,
}

impl Amount {
    /// In the fixed point of [`ONE`].
    pub fn exact(self) -> i128 {
        i128::from(self.count) * self.unit.step
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.unit.dimension.format(self.exact()))
    }
}

/// A unit, as a type.
pub trait Scale: Copy + fmt::Debug + Ord + 'static {
    /// The unit.
    const UNIT: &'static Unit;
}

/// A value counted in the unit `S`. It displays as a person would write it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Quantity<S>(i64, PhantomData<S>);

impl<S: Scale> Quantity<S> {
    /// So many of the unit.
    pub const fn new(count: i64) -> Self {
        Self(count, PhantomData)
    }

    /// How many of the unit.
    pub const fn get(self) -> i64 {
        self.0
    }

    /// How many of the unit, held to what a `u32` has. A value read from a spec always fits.
    pub fn to_u32(self) -> u32 {
        self.0.clamp(0, u32::MAX.into()) as u32
    }

    /// The value without its type.
    pub const fn amount(self) -> Amount {
        Amount { count: self.0, unit: S::UNIT }
    }
}

impl<S: Scale> From<u32> for Quantity<S> {
    fn from(count: u32) -> Self {
        Self::new(count.into())
    }
}

impl<S: Scale> fmt::Display for Quantity<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.amount().fmt(f)
    }
}

macro_rules! scales {
    ($(
        $(#[$doc:meta])*
        $alias:ident = $scale:ident($dimension:ident, $step:expr, $suffix:literal, $signed:literal);
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $scale {}

        impl Scale for $scale {
            const UNIT: &'static Unit = &Unit {
                dimension: dimension::$dimension,
                step: $step,
                suffix: $suffix,
                signed: $signed,
            };
        }

        $(#[$doc])*
        pub type $alias = Quantity<$scale>;
    )*};
}

scales! {
    /// A count of pixels, lines or pins.
    Count = Ones(NUMBER, ONE, "", false);
    /// A count that real EDIDs make negative.
    SignedCount = SignedOnes(NUMBER, ONE, "", true);
    /// A ratio, in thousandths.
    Ratio = Thousandths(NUMBER, MILLI, "_milli", false);
    /// A colour coordinate, in millionths.
    Coordinate = Millionths(NUMBER, MICRO, "_ppm", false);
    /// A percentage, in parts per million.
    Share = Ppm(PERCENT, MICRO, "_ppm", false);
    /// A time, in microseconds.
    Time = Micros(TIME, MICRO, "_us", false);
    /// A time on the scale of one clock, in nanoseconds.
    ShortTime = Nanos(TIME, MICRO / 1000, "_ns", false);
    /// A wait, in thousandths of a frame.
    Frames = Milliframes(FRAMES, MILLI, "_milliframes", false);
    /// A wait, in thousandths of a line.
    Lines = Millilines(LINES, MILLI, "_millilines", false);
    /// A lifetime, in hours.
    Lifetime = Hours(LIFETIME, ONE, "_hours", false);
    /// A frequency, in hertz.
    Frequency = Hertz(FREQUENCY, ONE, "_hz", false);
    /// A frame rate, in millihertz.
    FrameRate = Millihertz(FREQUENCY, MILLI, "_millihertz", false);
    /// A bit rate, in Mbit/s.
    BitRate = Mbps(BIT_RATE, MEGA, "_mbps", false);
    /// The size of a memory, in bytes.
    Size = Octets(SIZE, ONE, "_bytes", false);
    /// A length, in nanometres: a pixel pitch needs them, and they still reach 4 m.
    Length = Nanometres(LENGTH, MICRO / 1000, "_nm", false);
    /// A voltage, in millivolts.
    Voltage = Millivolts(VOLTAGE, MILLI, "_mv", true);
    /// A current, in microamperes.
    Current = Microamps(CURRENT, MICRO, "_ua", false);
    /// A power, in microwatts.
    Power = Microwatts(POWER, MICRO, "_uw", false);
    /// A resistance, in ohms.
    Resistance = Ohms(RESISTANCE, ONE, "_ohm", false);
    /// A temperature, in thousandths of a degree Celsius.
    Temperature = Millicelsius(TEMPERATURE, MILLI, "_millicelsius", true);
    /// A luminance, in thousandths of a cd/m².
    Luminance = Millinits(LUMINANCE, MILLI, "_millinit", false);
    /// An angle, in thousandths of a degree.
    Angle = Millidegrees(ANGLE, MILLI, "_millidegree", false);
    /// A mass, in milligrams.
    Mass = Milligrams(MASS, MILLI, "_mg", false);
}

#[cfg(test)]
mod tests {
    use super::{Hertz, Micros, Millivolts, Nanometres, Scale, Time, Voltage};

    #[test]
    fn a_value_is_counted_exactly_in_its_unit() {
        assert_eq!(Hertz::UNIT.parse("65.01 MHz"), Ok(65_010_000));
        assert_eq!(Micros::UNIT.parse(".5msec"), Ok(500));
        assert_eq!(Millivolts::UNIT.parse("-0.3 V"), Ok(-300));
        assert_eq!(Nanometres::UNIT.parse("15.6 in"), Ok(396_240_000));
    }

    #[test]
    fn a_value_that_its_unit_cannot_count_is_refused() {
        let error = |text| Micros::UNIT.parse(text).unwrap_err();
        assert_eq!(error("1500 ns"), "`1500 ns` is not a whole multiple of 1 us");
        assert_eq!(error("-1 ms"), "`-1 ms` cannot be negative");
        assert!(error("4295 s").contains("too large"));
        assert!(error("10 MHz").starts_with("`10 MHz` is a frequency; expected a time"));
    }

    #[test]
    fn a_value_is_written_as_a_datasheet_prints_it() {
        let times = [0, 10, 500, 2_000_000].map(|us| Time::new(us).to_string());
        assert_eq!(times, ["0 ms", "10 us", "0.5 ms", "2000 ms"]);
        assert_eq!([-7000, 100].map(|mv| Voltage::new(mv).to_string()), ["-7 V", "100 mV"]);
    }
}
