//! The units that a spec may use, and their spellings.

use super::decimal::{self, Decimal, ONE};
use crate::diagnostic::listed;

/// A unit: its size in the fixed point of [`ONE`], its symbol, and its other spellings.
type Spelling = (i128, &'static str, &'static [&'static str]);

/// A kind of physical value.
#[derive(Debug)]
pub struct Dimension {
    /// With its article, as in "a time".
    pub name: &'static str,
    /// From the smallest to the largest.
    units: &'static [Spelling],
    /// How many of `units`, from the start, are used in writing a value.
    written: usize,
}

/// A thousandth of [`ONE`].
pub const MILLI: i128 = ONE / 1000;
/// A millionth of [`ONE`].
pub const MICRO: i128 = MILLI / 1000;
/// A thousand times [`ONE`].
pub const KILO: i128 = ONE * 1000;
/// A million times [`ONE`].
pub const MEGA: i128 = KILO * 1000;

macro_rules! dimensions {
    ($($constant:ident $name:literal $written:literal $units:tt)*) => {
        $(
            #[doc = concat!("For ", $name, ".")]
            pub const $constant: &Dimension =
                &Dimension { name: $name, written: $written, units: &$units };
        )*
        const ALL: &[&Dimension] = &[$($constant),*];
    };
}

dimensions! {
    NUMBER "a plain number" 1 [(ONE, "", &[])]
    TIME "a time" 3 [
        (MICRO / 1000, "ns", &["nsec", "㎱"]),
        (MICRO, "us", &["µs", "μs", "usec", "µsec", "μsec", "㎲"]),
        (MILLI, "ms", &["msec", "㎳"]),
        (ONE, "s", &["sec"]),
    ]
    FRAMES "a number of frames" 1 [(ONE, "frames", &["frame"])]
    LINES "a number of lines" 1 [(ONE, "lines", &["line"])]
    LIFETIME "a lifetime" 1 [(ONE, "h", &["hr", "hrs", "hour", "hours"])]
    FREQUENCY "a frequency" 3 [
        (ONE, "Hz", &["㎐"]),
        (KILO, "kHz", &["㎑"]),
        (MEGA, "MHz", &["㎒"]),
        (MEGA * 1000, "GHz", &["㎓"]),
    ]
    BIT_RATE "a bit rate" 3 [
        (KILO, "kbit/s", &["kbps", "kb/s"]),
        (MEGA, "Mbit/s", &["mbps", "mb/s"]),
        (MEGA * 1000, "Gbit/s", &["gbps", "gb/s"]),
    ]
    SIZE "a size in bytes" 3 [
        (ONE, "B", &["byte", "bytes"]),
        (ONE * 1024, "KiB", &["kb", "kbyte", "kbytes"]),
        (ONE * 1024 * 1024, "MiB", &["mb", "mbyte", "mbytes"]),
    ]
    LENGTH "a length" 1 [
        (MILLI, "mm", &["㎜"]),
        (MICRO, "um", &["µm", "μm", "㎛"]),
        (MILLI * 10, "cm", &["㎝"]),
        (ONE, "m", &[]),
        (MICRO * 25_400, "in", &["inch", "inches", "\"", "”", "″"]),
    ]
    VOLTAGE "a voltage" 2 [
        (MILLI, "mV", &["mvp-p", "mvpp", "㎷"]),
        (ONE, "V", &["volt", "volts", "vrms", "vdc"]),
        (KILO, "kV", &["㎸"]),
    ]
    CURRENT "a current" 2 [
        (MICRO, "uA", &["µa", "μa", "㎂"]),
        (MILLI, "mA", &["marms", "㎃"]),
        (ONE, "A", &[]),
    ]
    POWER "a power" 2 [
        (MILLI, "mW", &["㎽"]),
        (ONE, "W", &["watt", "watts"]),
        (MICRO, "uW", &["µw", "μw", "㎼"]),
    ]
    RESISTANCE "a resistance" 2 [(ONE, "ohm", &["ohms", "ω"]), (KILO, "kohm", &["kω", "㏀"])]
    TEMPERATURE "a temperature" 1 [(ONE, "°C", &["c", "degc", "℃", "ºc"])]
    PERCENT "a percentage" 1 [(ONE / 100, "%", &["%rh", "percent"])]
    LUMINANCE "a luminance" 1 [
        (ONE, "cd/m2", &["cd/m²", "cd/m^2", "cd/㎡", "㏅/㎡", "nit", "nits"]),
    ]
    ANGLE "an angle" 1 [(ONE, "deg", &["°", "º", "degree", "degrees"])]
    MASS "a mass" 1 [(ONE, "g", &["gram", "grams"]), (KILO, "kg", &["㎏"])]
}

impl Dimension {
    /// Whether values of it are bare numbers.
    pub fn is_plain(&self) -> bool {
        self.units[0].1.is_empty()
    }

    /// Reads a number and its unit, to the fixed point of [`ONE`].
    pub fn parse(&self, text: &str) -> Result<i128, String> {
        let text = text.trim();
        let (number, unit) = Decimal::split(text)?;
        let unit: String = unit.split_whitespace().collect();
        if unit.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(format!("`{text}` has a space inside its number"));
        }
        let ambiguous = match unit.as_str() {
            "mHz" => Some("millihertz; write `MHz` for megahertz, or give the value in `Hz`"),
            "Mb" | "Kb" | "kb" => Some("bits; write `MiB` or `KiB`"),
            "GB/s" | "MB/s" => Some("bytes; write `Gbit/s` or `Mbit/s`"),
            _ => None,
        };
        if let (Some(meaning), Some(_)) = (ambiguous, self.size_of(&unit)) {
            return Err(format!("`{unit}` is ambiguous, since it literally means {meaning}"));
        }
        let Some(size) = self.size_of(&unit) else { return Err(self.wrong_unit(text, &unit)) };
        number
            .times(size)
            .ok_or_else(|| format!("`{text}` is too large, or has too many decimal places"))
    }

    /// Whether `text` is a number with one of this dimension's units.
    pub fn is_unit_of(&self, text: &str) -> bool {
        Decimal::split(text.trim()).is_ok_and(|(_, unit)| self.size_of(unit.trim()).is_some())
    }

    fn size_of(&self, unit: &str) -> Option<i128> {
        let lower = unit.to_lowercase();
        let matches = |(_, symbol, others): &&Spelling| {
            symbol.eq_ignore_ascii_case(unit) || others.contains(&lower.as_str())
        };
        self.units.iter().find(matches).map(|&(size, ..)| size)
    }

    /// What to write, as in "a time in `us`, `ms`, `ns` or `s`".
    pub fn expected(&self) -> String {
        if self.is_plain() {
            return self.name.to_owned();
        }
        let symbols: Vec<_> = self.units.iter().map(|&(_, symbol, _)| symbol).collect();
        format!("{} in {}", self.name, listed(&symbols, "or"))
    }

    fn wrong_unit(&self, text: &str, unit: &str) -> String {
        let expected = self.expected();
        match ALL.iter().find(|other| other.size_of(unit).is_some()) {
            _ if unit.is_empty() => format!("`{text}` has no unit; expected {expected}"),
            Some(other) => format!("`{text}` is {}; expected {expected}", other.name),
            None => format!("unknown unit `{unit}`; expected {expected}"),
        }
    }

    /// A value in the unit that suits its size.
    pub fn format(&self, value: i128) -> String {
        let written = &self.units[..self.written];
        // Datasheets write 0.5 ms and 0 ms, not 500 us and 0 us.
        let suits = |&&(size, symbol, _): &&Spelling| {
            value.abs() >= size
                || (symbol == "ms" && value % (size / 10) == 0)
                || (symbol == "V" && value == 0)
        };
        let &(size, symbol, _) = written.iter().rfind(suits).unwrap_or(&written[0]);
        decimal::format(value, size) + if symbol.is_empty() { "" } else { " " } + symbol
    }
}
