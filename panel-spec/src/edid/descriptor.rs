//! The 18-byte display descriptors (E-EDID 1.4, section 3.10.3), with those of SPWG 3.8 and Dell.

use super::base::STANDARD_TIMING;
use super::codec::{COUNT, Codec, Scale};
use super::established::{THIRD_HIGH, THIRD_LOW};
use super::layout::{
    Bits, Family, Field, Layout, Part, bits, bytes, code, documented, field, flag,
};
use super::notation::{COORDINATE, GAMMA, HERTZ, SHORT_VERSION};
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::{FREQUENCY, KILO, MEGA, NUMBER, PERCENT};

/// The bytes in a descriptor.
pub const LEN: usize = 18;
/// Where the first of the four lies in the base block.
pub const FIRST: usize = 0x36;
/// How many a base block has.
pub const SLOTS: usize = 4;
/// Where a descriptor's text starts.
pub const TEXT: usize = 5;
/// The bytes of a descriptor's text.
pub const TEXT_LEN: usize = LEN - TEXT;

/// The tags that code other than the layouts has to know.
pub mod tag {
    /// A serial number.
    pub const SERIAL: u8 = 0xFF;
    /// Any text.
    pub const TEXT: u8 = 0xFE;
    /// Range limits.
    pub const RANGE: u8 = 0xFD;
    /// The product name.
    pub const NAME: u8 = 0xFC;
    /// More standard timings.
    pub const STANDARD_TIMINGS: u8 = 0xFA;
    /// CVT codes.
    pub const CVT_CODES: u8 = 0xF8;
    /// Established timings III.
    pub const ESTABLISHED: u8 = 0xF7;
    /// An unused descriptor.
    pub const DUMMY: u8 = 0x10;
}

/// A range's least and greatest frame rate, its least and greatest line rate, and its greatest
/// pixel clock. The ninth bit of a rate adds 255.
pub const RANGE_LIMITS: [Bits; 5] = [
    bytes(5, 1).then(4, 0, 1),
    bytes(6, 1).then(4, 1, 1),
    bytes(7, 1).then(4, 2, 1),
    bytes(8, 1).then(4, 3, 1),
    bytes(9, 1),
];
/// Which formula a range is for.
pub const RANGE_FORMULA: Bits = bytes(10, 1);
/// The two halves of established timings III.
pub const ESTABLISHED_HALVES: [Bits; 2] = [bytes(6, 3), bytes(9, 2).then(11, 4, 4)];
/// The number of LVDS links in an SPWG descriptor.
pub const SPWG_LINKS: Bits = bytes(13, 1);

/// The rate for a code of [`RANGE_LIMITS`].
pub fn rate(code: u32) -> u32 {
    code - (code >> 8)
}

const FRAME_RATE: Codec =
    Codec::Scale(&Scale::curve(FREQUENCY, |code| i128::from(rate(code)) * ONE, 511));
const LINE_RATE: Codec =
    Codec::Scale(&Scale::curve(FREQUENCY, |code| i128::from(rate(code)) * KILO, 511));
const HALF_PERCENT: Codec = Codec::Scale(&Scale::steps(PERCENT, 0, ONE / 200));
const COEFFICIENT: Codec = Codec::Scale(&Scale::steps(NUMBER, -32768 * (ONE / 100), ONE / 100));

const RANGE: [Field; 5] = documented![
    /// Each limit defaults to one that covers every mode.
    code("frame_rate.min", RANGE_LIMITS[0], FRAME_RATE),
    /// The frame rate.
    code("frame_rate.max", RANGE_LIMITS[1], FRAME_RATE),
    /// The line rate.
    code("line_rate.min", RANGE_LIMITS[2], LINE_RATE),
    /// The line rate.
    code("line_rate.max", RANGE_LIMITS[3], LINE_RATE),
    /// The pixel clock's frequency.
    code("max_pixel_clock", RANGE_LIMITS[4], Codec::Scale(&Scale::steps(FREQUENCY, 0, 10 * MEGA))),
];

const WHITE_POINT: &Family = &Family::of(&[Layout::item(
    5,
    &[],
    &documented![
        /// The number of the white point, counted from 1.
        code("index", bytes(0, 1), COUNT).required(),
        /// A colour coordinate in CIE 1931.
        code("x", bits(1, 2, 2).then(2, 0, 8), COORDINATE).required(),
        /// A colour coordinate in CIE 1931.
        code("y", bits(1, 0, 2).then(3, 0, 8), COORDINATE).required(),
        /// The gamma at this white point.
        code("gamma", bytes(4, 1), GAMMA).required(),
    ],
)]);

const CVT_CODE: &Family = &Family::of(&[Layout::item(
    3,
    &[],
    &documented![
        /// The active height.
        code(
            "lines",
            bytes(0, 1).then(1, 4, 4),
            Codec::Scale(&Scale::steps(NUMBER, 2 * ONE, 2 * ONE)),
        )
        .required(),
        /// The ratio of width to height.
        code("aspect", bits(1, 2, 2), Codec::Choice(&["4:3", "16:9", "16:10", "15:9"])).required(),
        /// The frame rates, in Hz.
        code("rates", bits(2, 0, 5), Codec::Set(&["60rb", "85", "75", "60", "50"])),
        /// The preferred frame rate, in Hz.
        code("preferred_rate", bits(2, 5, 2), Codec::Choice(&["50", "60", "75", "85"])).required(),
    ],
)]);

const BYTE: &Family = &Family::of(&[Layout::item(1, &[], &[code("", bytes(0, 1), COUNT)])]);
const TEXT_FIELD: Field = field("text", Part::Text(TEXT, TEXT_LEN)).doc("Up to 13 bytes of ASCII.");
const TAGGED: &[Bits] = &[bytes(0, 2), bytes(3, 1)];
const TAGGED_RANGE: &[Bits] = &[bytes(0, 2), bytes(3, 1), RANGE_FORMULA];

const fn layout(name: &'static str, blank: &'static [u8], fields: &'static [Field]) -> Layout {
    Layout { name, doc: "", blank, tag: TAGGED, size: LEN, fields }
}

/// A blank descriptor whose bytes from `end` on are those of a text that has ended.
const fn ended(tag: u8, end: usize) -> [u8; LEN] {
    let mut blank = [0; LEN];
    blank[3] = tag;
    let mut at = end;
    while at < LEN {
        blank[at] = if at == end { b'\n' } else { b' ' };
        at += 1;
    }
    blank
}

const fn feature(key: &'static str, byte: usize) -> Field {
    code(key, bytes(byte, 1), Codec::Hex).doc("One byte, as the datasheet prints it.")
}

/// Every kind of descriptor, the more particular first. `mode` marks a timing's place.
pub const DESCRIPTORS: &Family = &Family::of(&documented![
    /// The product name. The default text is `edid.name`, or else `panel.name`.
    layout("name", &[0, 0, 0, tag::NAME], &[TEXT_FIELD]),
    /// A serial number.
    layout("serial", &[0, 0, 0, tag::SERIAL], &[TEXT_FIELD.required()]),
    /// SPWG's fourth descriptor.
    layout("smbus", &ended(tag::TEXT, 15), SMBUS_FIELDS),
    /// SPWG's third descriptor, which Dell also uses.
    layout("part-number", &[0, 0, 0, tag::TEXT], PART_NUMBER_FIELDS),
    /// Any text.
    layout("text", &[0, 0, 0, tag::TEXT], &[TEXT_FIELD.required()]),
    /// Range limits, with a second GTF curve.
    layout("range-gtf2", &[0, 0, 0, tag::RANGE, 0, 0, 0, 0, 0, 0, 2], RANGE_GTF2_FIELDS)
        .tagged(TAGGED_RANGE),
    /// Range limits, with CVT support.
    layout("range-cvt", &[0, 0, 0, tag::RANGE, 0, 0, 0, 0, 0, 0, 4, 0x11], RANGE_CVT_FIELDS)
        .tagged(TAGGED_RANGE),
    /// Range limits.
    layout("range", &ended(tag::RANGE, 11), RANGE_FIELDS),
    /// More white points.
    layout(
        "white-points",
        &ended(0xFB, 15),
        &documented![
            /// One or two white points.
            field("points", Part::List(5, Some(2), WHITE_POINT)),
        ],
    ),
    /// More standard timings.
    layout(
        "standard-timings",
        &[0, 0, 0, tag::STANDARD_TIMINGS, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, b'\n'],
        STANDARD_TIMINGS_FIELDS,
    ),
    /// Polynomial coefficients for colour management.
    layout("color-management", &[0, 0, 0, 0xF9, 0, 3], COLOR_MANAGEMENT_FIELDS),
    /// Modes whose details follow from the CVT formula.
    layout("cvt-codes", &[0, 0, 0, tag::CVT_CODES, 0, 1], CVT_CODES_FIELDS),
    /// Established timings III.
    layout("established-timings", &[0, 0, 0, tag::ESTABLISHED, 0, 10], ESTABLISHED_TIMINGS_FIELDS),
    /// An unused descriptor. Some makers fill it with text.
    layout("dummy", &[0, 0, 0, tag::DUMMY], &[TEXT_FIELD]),
    /// All zeros, which many panels have in place of a dummy.
    layout("empty", &[], &[]),
    /// Dell's feature bytes. Datasheets name the bytes, but do not explain their bits.
    layout("dell-features", &ended(0, 15), DELL_FEATURES_FIELDS),
    /// Bytes that the maker defines.
    layout("vendor", &[], VENDOR_FIELDS).tagged(&[bytes(0, 2), bits(3, 4, 4)]),
    /// A structure that has no type of its own here, given as bytes.
    layout(
        "unknown",
        &[],
        &documented![
            /// All 18 bytes.
            field("raw", Part::Data(0, Some(LEN))),
        ],
    )
    .tagged(&[]),
    /// Places the next detailed timing here. Without such an entry, the timings come first.
    layout("mode", &[], &[]).tagged(&[]),
]);

const SMBUS_FIELDS: &[Field] = &documented![
    /// The inverter's SMBus values for eight steps of brightness.
    field("values", Part::List(5, Some(8), BYTE)),
    /// The number of LVDS receivers.
    code("lvds_links", SPWG_LINKS, COUNT).required(),
    /// Whether the panel has a built-in self test.
    flag("self_test", 14, 0),
    /// The last 3 bytes, where they are not `0a 20 20`.
    field("padding", Part::Padding(15)),
];

const PART_NUMBER_FIELDS: &[Field] = &documented![
    /// The computer maker's part number, in five characters.
    field("customer_part", Part::Text(5, 5)).required(),
    /// The revision of the EDID.
    code("revision", bits(10, 0, 7), COUNT),
    /// Whether this is a production revision (A), and not a prototype (X).
    flag("production", 10, 7),
    /// The panel maker's part number, in up to seven characters.
    field("supplier_part", Part::Text(11, 7)).required(),
];

const RANGE_GTF2_FIELDS: &[Field] = &documented![
    RANGE[0],
    RANGE[1],
    RANGE[2],
    RANGE[3],
    RANGE[4],
    /// The line rate above which the second curve applies.
    code("start", bytes(12, 1), Codec::Scale(&Scale::steps(FREQUENCY, 0, 2 * KILO))),
    /// The blanking offset.
    code("c", bytes(13, 1), HALF_PERCENT),
    /// The blanking gradient, in % per kHz.
    code("m", bytes(14, 2), COUNT),
    /// The blanking scale.
    code("k", bytes(16, 1), COUNT),
    /// The weight of the scale.
    code("j", bytes(17, 1), HALF_PERCENT),
];

const RANGE_CVT_FIELDS: &[Field] = &documented![
    RANGE[0],
    RANGE[1],
    RANGE[2],
    RANGE[3],
    RANGE[4],
    /// The CVT version. The default is 1.1.
    code("version", bytes(11, 1), SHORT_VERSION),
    /// The amount to subtract from `max_pixel_clock`.
    code("clock_reduction", bits(12, 2, 6), Codec::Scale(&Scale::steps(FREQUENCY, 0, MEGA / 4))),
    /// The maximum active width, or 0 for no limit.
    code("max_width", bytes(13, 1).then(12, 0, 2), Codec::Scale(&Scale::steps(NUMBER, 0, 8 * ONE))),
    /// The supported aspect ratios.
    code("aspects", bits(14, 3, 5), Codec::Set(&["15:9", "5:4", "16:10", "16:9", "4:3"])),
    /// The ratio of width to height.
    code(
        "preferred_aspect",
        bits(15, 5, 3),
        Codec::Choice(&["4:3", "16:9", "16:10", "5:4", "15:9"]),
    ),
    /// The supported kinds of blanking.
    code("blanking", bits(15, 3, 2), Codec::Set(&["standard", "reduced"])),
    /// What the display's scaler does.
    code(
        "scaling",
        bits(16, 4, 4),
        Codec::Set(&[
            "vertical-stretch", "vertical-shrink", "horizontal-stretch", "horizontal-shrink",
        ]),
    ),
    /// The frame rate.
    code("preferred_rate", bytes(17, 1), HERTZ),
];

const RANGE_FIELDS: &[Field] = &documented![
    RANGE[0],
    RANGE[1],
    RANGE[2],
    RANGE[3],
    RANGE[4],
    /// The timing formula that the range is for. The default is `none` where EDID 1.4 allows it.
    code("formula", RANGE_FORMULA, Codec::Choice(&["gtf", "none"])),
    /// The last 7 bytes, where they are not `0a` and spaces.
    field("padding", Part::Padding(11)),
];

const STANDARD_TIMINGS_FIELDS: &[Field] = &documented![
    /// Up to six standard timings.
    field("timings", Part::List(5, Some(6), STANDARD_TIMING)),
];

const COLOR_MANAGEMENT_FIELDS: &[Field] = &documented![
    /// The default is 3.
    code("version", bytes(5, 1), COUNT),
    /// The cubic term.
    code("red.a3", bytes(6, 2), COEFFICIENT),
    /// The square term.
    code("red.a2", bytes(8, 2), COEFFICIENT),
    /// The cubic term.
    code("green.a3", bytes(10, 2), COEFFICIENT),
    /// The square term.
    code("green.a2", bytes(12, 2), COEFFICIENT),
    /// The cubic term.
    code("blue.a3", bytes(14, 2), COEFFICIENT),
    /// The square term.
    code("blue.a2", bytes(16, 2), COEFFICIENT),
];

const CVT_CODES_FIELDS: &[Field] = &documented![
    /// The default is 1.
    code("version", bytes(5, 1), COUNT),
    /// Up to four CVT codes.
    field("codes", Part::List(6, Some(4), CVT_CODE)),
];

const ESTABLISHED_TIMINGS_FIELDS: &[Field] = &documented![
    /// The default is 10.
    code("version", bytes(5, 1), COUNT),
    /// Modes up to 1400x1050 at 75 Hz.
    code("timings", ESTABLISHED_HALVES[0], Codec::Set(THIRD_LOW)),
    /// Modes above 1400x1050 at 75 Hz.
    code("large_timings", ESTABLISHED_HALVES[1], Codec::Set(THIRD_HIGH)),
];

const DELL_FEATURES_FIELDS: &[Field] = &[
    feature("color_management", 5),
    feature("panel_structure", 6),
    feature("frame_rate", 7),
    feature("light_controller", 8),
    feature("outdoor", 9),
    feature("multimedia_1", 10),
    feature("multimedia_2", 11),
    feature("special_1", 12),
    feature("special_2", 13),
    feature("special_3", 14),
];

const VENDOR_FIELDS: &[Field] = &documented![
    /// The descriptor's tag, from 0x0 to 0xF.
    code("tag", bits(3, 0, 4), Codec::Hex).required(),
    /// Up to 13 bytes. The rest are zero.
    field("data", Part::Data(TEXT, Some(TEXT_LEN))),
];

/// Whether a base block has SPWG's four descriptors: two timings, a part number and SMBus values.
pub fn is_spwg(block: &[u8]) -> bool {
    let slot = |index: usize| &block[FIRST + index * LEN..][..LEN];
    (0..2).all(|index| slot(index)[..2] != [0, 0])
        && (2..SLOTS).all(|index| matches!(slot(index), [0, 0, _, tag::TEXT, ..]))
        && matches!(slot(3)[13..], [1 | 2, 0 | 1, ..])
}
