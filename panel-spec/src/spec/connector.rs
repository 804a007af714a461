//! `[connector]`: what each pin does, in words that compare across makers.

use std::fmt;

use super::table::tables;
use super::{Fact, Map, Optional, Shape, Value, choice};
use crate::diagnostic::{At, Report};
use crate::quantity::Count;
use crate::source::Node;

tables! {
    /// A connector.
    pub struct Connector {
        /// The maker and part number of the connector on the panel.
        part: Optional<String>,
        /// The part number of the mating connector.
        mating_part: Optional<String>,
        /// The number of pins.
        pin_count: Optional<Count>,
        /// The pins, each under its number. Pins with the same function may share a range such as
        /// `38-40`.
        pins: Optional<Map<Pin>>,
    }

    /// A pin.
    pub struct Pin {
        /// The pin's name in the datasheet.
        name: Optional<String>,
        /// The pin's function.
        function: At<Function>,
        /// For the function `rail`: the name of its `[supply.NAME]`. The default is the pin's name.
        rail: Optional<String>,
    }
}

/// What a pin is, electrically.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Not connected inside the panel.
    Open,
    /// For the maker's tests. A board leaves it open.
    Reserved,
    /// A return.
    Ground,
    /// A rail.
    Supply,
    /// A signal that only one pin carries.
    Signal,
    /// A signal that the format has no word for.
    Other,
}

/// What a pin does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Function {
    /// The word for it in a spec.
    pub word: &'static str,
    /// What it is, electrically.
    pub class: Class,
}

macro_rules! pairs {
    ($($prefix:literal)*) => {
        &[$(
            concat!($prefix, "0-"), concat!($prefix, "0+"),
            concat!($prefix, "1-"), concat!($prefix, "1+"),
            concat!($prefix, "2-"), concat!($prefix, "2+"),
            concat!($prefix, "3-"), concat!($prefix, "3+"),
        )*]
    };
}

const FUNCTIONS: &[(Class, &[&str])] = &[
    (Class::Open, &["nc"]),
    (Class::Reserved, &["reserved"]),
    (Class::Ground, &["ground", "led-ground"]),
    (Class::Supply, &["vdd", "rail", "vled", "edid-power", "touch-power", "lamp-high", "lamp-low"]),
    (Class::Other, &["other", "red", "green", "blue", "data"]),
    (
        Class::Signal,
        &[
            "edid-clock", "edid-data", "pwm", "enable", "hpd", "aux-", "aux+", "self-test",
            "color-engine", "dynamic-contrast", "pixel-clock", "de", "hsync", "vsync",
            "touch-usb-", "touch-usb+", "touch-clock", "touch-data", "touch-interrupt",
            "touch-reset", "touch-left", "touch-right", "touch-top", "touch-bottom", "reset",
            "display-on", "mode-select", "mirror-horizontal", "mirror-vertical", "dither",
            "link0-clock-", "link0-clock+", "link1-clock-", "link1-clock+", "link2-clock-",
            "link2-clock+", "link3-clock-", "link3-clock+", "dsi-clock-", "dsi-clock+",
            "tearing-effect", "spi-select", "spi-clock", "spi-data", "spi-data-out",
        ],
    ),
    (Class::Signal, pairs!("link0-data" "link1-data" "link2-data" "link3-data" "lane")),
];

impl Function {
    fn all() -> impl Iterator<Item = Self> {
        FUNCTIONS
            .iter()
            .flat_map(|&(class, words)| words.iter().map(move |&word| Self { word, class }))
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.word)
    }
}

impl Value for Function {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        Self::all().find(|function| node.text() == Some(function.word)).or_else(|| {
            let words: Vec<_> = Self::all().map(|function| function.word).collect();
            Self::all().nth(choice(node, &words, report)?)
        })
    }

    fn shape() -> Shape {
        Shape::Choice(Self::all().map(|function| function.word).collect())
    }

    fn fact(&self) -> Option<Fact> {
        Some(Fact::Text(self.word.into()))
    }
}
