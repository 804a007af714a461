//! The base block, up to its descriptors (VESA E-EDID release A revision 2, chapter 3).

use panel_core::ddc::{BLOCK_LEN, HEADER};
use panel_core::{Limits, Link};

use super::codec::{COUNT, Codec, Scale};
use super::established::ESTABLISHED;
use super::layout::{
    Bits, Family, Field, Layout, Part, bits, bytes, code, documented, field, flag,
};
use super::notation::{COORDINATE, GAMMA, MANUFACTURER_WORD, VERSION, WEEK, standard_timing_word};
use super::record::Record;
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::{LENGTH, MILLI, NUMBER};

/// The manufacturer ID. It alone is big-endian.
const MANUFACTURER: Bits = bytes(0x09, 1).then(0x08, 0, 7);
/// The product code.
pub const PRODUCT_CODE: Bits = bytes(0x0A, 2);
/// The week of manufacture.
pub const WEEK_OF_YEAR: Bits = bytes(0x10, 1);
/// The year, from [`FIRST_YEAR`].
pub const YEAR: Bits = bytes(0x11, 1);
/// The year that code 0 stands for.
pub const FIRST_YEAR: u32 = 1990;
/// The version in the high byte, and the revision in the low.
pub const VERSION_AND_REVISION: Bits = bytes(0x13, 1).then(0x12, 0, 8);
/// Set for a digital input.
pub const DIGITAL: Bits = bits(0x14, 7, 1);
/// A digital input's bits of one colour, as half of what they exceed 4 by.
pub const DEPTH: Bits = bits(0x14, 4, 3);
/// A digital input's interface.
pub const INTERFACE: Bits = bits(0x14, 0, 4);
/// The screen's width and height, in centimetres.
pub const SCREEN_SIZE: [Bits; 2] = [bytes(0x15, 1), bytes(0x16, 1)];
/// The colour type or the colour formats.
const COLOR: Bits = bits(0x18, 3, 2);
/// Set if sRGB is the default colour space.
pub const SRGB: Bits = bits(0x18, 2, 1);
/// Set if the first timing is preferred, or in EDID 1.4 native.
pub const PREFERRED: Bits = bits(0x18, 1, 1);
/// Set if the display takes any mode in its range.
pub const CONTINUOUS: Bits = bits(0x18, 0, 1);
/// Established timings I and II.
pub const ESTABLISHED_TIMINGS: Bits = bytes(0x23, 2).then(0x25, 7, 1);
/// Where the eight standard timings start.
pub const STANDARD_TIMINGS: usize = 0x26;
/// How many extensions follow.
pub const EXTENSION_COUNT: Bits = bytes(0x7E, 1);
/// The colour points of sRGB, as codes.
pub const SRGB_CODES: [u32; 8] = [655, 338, 307, 614, 154, 61, 320, 337];

/// The three letters of a base block's manufacturer ID.
pub fn manufacturer(block: &[u8]) -> String {
    (MANUFACTURER_WORD.format)(MANUFACTURER.get(block))
}

/// One of red x, red y, and on through green, blue and white.
pub const fn coordinate(index: usize) -> Bits {
    bits(0x19 + index / 4, 6 - index % 4 * 2, 2).then(0x1B + index, 0, 8)
}

/// The eight coordinates of a base block, as codes.
pub fn coordinates(block: &[u8]) -> [u32; 8] {
    std::array::from_fn(|index| coordinate(index).get(block))
}

const CENTIMETRES: Codec = Codec::Scale(&Scale::steps(LENGTH, 0, 10 * MILLI));
const RATIO: Codec = Codec::Scale(&Scale::steps(NUMBER, ONE * 99 / 100, ONE / 100));

/// The field that says which version the others are read by.
pub const VERSION_FIELD: Field =
    code("version", VERSION_AND_REVISION, VERSION).doc("The EDID version. The default is 1.4.");

const IDENTITY: &[Field] = &documented![
    VERSION_FIELD,
    /// The manufacturer's PNP ID. The default is `UNK`.
    code("manufacturer", MANUFACTURER, Codec::Word(MANUFACTURER_WORD)),
    /// The maker's code for the product.
    code("product_code", PRODUCT_CODE, Codec::Hex),
    /// The serial number, or 0 if there is none.
    code("serial_number", bytes(0x0C, 4), COUNT),
    /// The week of manufacture. 0 leaves it out.
    code("week", WEEK_OF_YEAR, WEEK),
    /// The year of manufacture. The default is 2006.
    code("year", YEAR, Codec::Scale(&Scale::steps(NUMBER, FIRST_YEAR as i128 * ONE, ONE))),
    /// The kind of video input. The default is `digital`.
    code("input.type", DIGITAL, Codec::Choice(&["analog", "digital"])),
];

const DIGITAL_INPUT: &[Field] = &documented![
    /// The colour depth. In EDID 1.4, the default is the panel's.
    code(
        "input.bits_per_color",
        DEPTH,
        Codec::Choice(&["undefined", "6", "8", "10", "12", "14", "16"]),
    ),
    /// The digital interface. In EDID 1.4, the default for eDP is `displayport`. Before 1.4, `dvi`
    /// sets the DFP flag.
    code(
        "input.interface",
        INTERFACE,
        Codec::Choice(&["undefined", "dvi", "hdmi-a", "hdmi-b", "mddi", "displayport"]),
    ),
];

const ANALOG_INPUT: &[Field] = &documented![
    /// Analog: the video and the sync level, in volts.
    code(
        "input.levels",
        bits(0x14, 5, 2),
        Codec::Choice(&["0.700/0.300", "0.714/0.286", "1.000/0.400", "0.700/0.000"]),
    ),
    /// Analog: whether black lies above the blanking level.
    flag("input.setup", 0x14, 4),
    /// Analog: the supported kinds of sync.
    code("input.sync", INTERFACE, Codec::Set(&["serration", "on-green", "composite", "separate"])),
];

const SIZE: &[Field] = &documented![
    /// The size of the screen. The default is the active area's, rounded to centimetres.
    code("screen_size.width", SCREEN_SIZE[0], CENTIMETRES),
    /// The size of the screen. The default is the active area's, rounded to centimetres.
    code("screen_size.height", SCREEN_SIZE[1], CENTIMETRES),
];

const LANDSCAPE: Field = code("landscape_ratio", SCREEN_SIZE[0], RATIO)
    .doc("The width divided by the height, in place of a screen size.");
const PORTRAIT: Field = code("portrait_ratio", SCREEN_SIZE[1], RATIO)
    .doc("The height divided by the width, in place of a screen size.");

const COLOR_TYPE: Field =
    code("color_type", COLOR, Codec::Choice(&["monochrome", "rgb", "non-rgb", "undefined"]))
        .doc("The colour type, for an analog input or before EDID 1.4. The default is `rgb`.");
const COLOR_FORMATS: Field = code("color_formats", COLOR, Codec::Set(&["ycbcr444", "ycbcr422"]))
    .doc("The colour formats that a digital input supports besides RGB, in EDID 1.4.");

const FEATURES: &[Field] = &documented![
    /// The display's gamma. The default is 2.2.
    code("gamma", bytes(0x17, 1), GAMMA),
    /// The supported DPMS states.
    code("power_modes", bits(0x18, 5, 3), Codec::Set(&["off", "suspend", "standby"])),
    /// Whether the first timing is the preferred one, or in EDID 1.4 the native one. The default is
    /// `true`.
    code("preferred_timing", PREFERRED, Codec::Flag(true)),
    /// Whether the display accepts any mode within the range descriptor.
    code("continuous_frequency", CONTINUOUS, Codec::Flag(true)),
    /// Each coordinate defaults to the typical one in `[optics]`, or else to sRGB's.
    code("red.x", coordinate(0), COORDINATE),
    /// A colour coordinate in CIE 1931.
    code("red.y", coordinate(1), COORDINATE),
    /// A colour coordinate in CIE 1931.
    code("green.x", coordinate(2), COORDINATE),
    /// A colour coordinate in CIE 1931.
    code("green.y", coordinate(3), COORDINATE),
    /// A colour coordinate in CIE 1931.
    code("blue.x", coordinate(4), COORDINATE),
    /// A colour coordinate in CIE 1931.
    code("blue.y", coordinate(5), COORDINATE),
    /// A colour coordinate in CIE 1931.
    code("white.x", coordinate(6), COORDINATE),
    /// A colour coordinate in CIE 1931.
    code("white.y", coordinate(7), COORDINATE),
    /// Whether sRGB is the default colour space. The default is `true` if the colour points are
    /// those of sRGB.
    code("srgb", SRGB, Codec::Flag(true)),
    /// The supported legacy modes.
    code("established_timings", ESTABLISHED_TIMINGS, Codec::Set(ESTABLISHED)),
    /// Seven flags whose meaning the maker defines.
    code("manufacturer_timings", bits(0x25, 0, 7), Codec::Hex),
];

/// A standard timing of EDID 1.3 or later.
pub const STANDARD_TIMING: &Family = &Family::of(&[Layout::item(
    2,
    &[1, 1],
    &[code("", bytes(0, 2), Codec::Word(&standard_timing_word::<false>()))],
)]);
const EARLY_STANDARD_TIMING: &Family = &Family::of(&[Layout::item(
    2,
    &[1, 1],
    &[code("", bytes(0, 2), Codec::Word(&standard_timing_word::<true>()))],
)]);

/// What bytes 0x15 and 0x16 hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    /// The size.
    Size,
    /// The ratio of a screen that is wider than high.
    Landscape,
    /// The ratio of a screen that is higher than wide.
    Portrait,
}

/// What decides how the other bytes of a base block are read.
#[derive(Clone, Copy, Debug)]
pub struct Form {
    /// As [`VERSION_AND_REVISION`] holds it.
    pub version: u32,
    /// Whether the input is digital.
    pub digital: bool,
    /// What is said of the screen.
    pub screen: Screen,
}

/// What the rest of a spec says that the base block repeats.
#[derive(Clone, Copy, Debug, Default)]
pub struct Derived {
    /// The active area, in millimetres.
    pub size_mm: Option<[u32; 2]>,
    /// The active area, in centimetres.
    pub size_cm: Option<[u32; 2]>,
    /// The colour depth, in bits for each colour.
    pub bits_per_color: Option<u32>,
    /// The video link.
    pub link: Option<Link>,
    /// Whether it is eDP, which is known even where its lanes are not.
    pub is_edp: bool,
    /// The timing limits, which no help may advise breaking.
    pub limits: Option<Limits>,
    /// The optical table's typical coordinates, as codes.
    pub coordinates: [Option<u32>; 8],
}

impl Form {
    /// The version that a spec gets unless it states another.
    pub const DEFAULT_VERSION: u32 = 0x0104;

    /// Whether the version is 1.`minor` or later.
    pub fn is_at_least(self, minor: u32) -> bool {
        self.version >= 0x0100 + minor
    }

    /// The keys of a base block of this form.
    pub fn fields(self) -> Vec<Field> {
        let input = if self.digital { DIGITAL_INPUT } else { ANALOG_INPUT };
        let screen = match self.screen {
            Screen::Size => SIZE,
            Screen::Landscape => &[LANDSCAPE],
            Screen::Portrait => &[PORTRAIT],
        };
        let color = if self.digital && self.is_at_least(4) { COLOR_FORMATS } else { COLOR_TYPE };
        let timing = if self.is_at_least(3) { STANDARD_TIMING } else { EARLY_STANDARD_TIMING };
        let timings = field("standard_timings", Part::List(STANDARD_TIMINGS, Some(8), timing))
            .doc("Up to eight standard timings, whose details follow from a formula.");
        [IDENTITY, input, screen, &[color], FEATURES, &[timings]].concat()
    }

    /// The block of a spec that states none of the keys.
    pub fn defaults(self, derived: &Derived) -> Record {
        let mut block = Record::new(&[], BLOCK_LEN);
        block.put_bytes(0, &HEADER);
        block.put(VERSION_AND_REVISION, Self::DEFAULT_VERSION);
        block.put(MANUFACTURER, (MANUFACTURER_WORD.parse)("UNK").unwrap_or_default());
        // The year of EDID 1.4. Today's date would make the bytes depend on the build.
        block.put(YEAR, 2006 - FIRST_YEAR);
        block.put(DIGITAL, 1);
        if self.digital && self.is_at_least(4) {
            let depth =
                derived.bits_per_color.filter(|bits| (6..=16).contains(bits) && bits % 2 == 0);
            block.put(DEPTH, depth.map_or(0, |bits| (bits - 4) / 2));
            block.put(INTERFACE, if derived.is_edp { 5 } else { 0 });
        } else {
            block.put(COLOR, 1);
        }
        for (bits, cm) in SCREEN_SIZE.into_iter().zip(derived.size_cm.unwrap_or_default()) {
            block.put(bits, if self.screen == Screen::Size && cm <= bits.most() { cm } else { 0 });
        }
        block.put_bytes(0x17, &[120]);
        block.put(PREFERRED, 1);
        for (index, stated) in derived.coordinates.into_iter().enumerate() {
            block.put(coordinate(index), stated.unwrap_or(SRGB_CODES[index]));
        }
        block.put_bytes(STANDARD_TIMINGS, &[1; 16]);
        // Which bits belong to a key depends on the form, so the defaults claim none.
        block.claimed[HEADER.len()..].fill(0);
        block
    }
}
