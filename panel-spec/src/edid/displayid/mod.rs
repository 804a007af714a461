//! The DisplayID 1.3 and 2.0 extension and its data blocks. Where the two versions differ, the
//! type of a 1.3 block ends in `-v1`.

mod revision;
mod v1;

pub use revision::{is_past_its_revision, raise_revision};

use super::codec::{COUNT, Codec, Scale};
use super::cta;
use super::layout::{
    Bits, Family, Field, Layout, Part, bits, bytes, code, documented, field, flag,
};
use super::notation::{GAMMA, HERTZ, OUI, SHORT_VERSION, WEEK};
use super::timing::{TYPE_1, TYPE_7, TimingLayout};
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::{FREQUENCY, KILO, LENGTH, LUMINANCE, MILLI, NUMBER, TIME};

/// The most bytes of data blocks that one extension holds.
pub const MAX_LENGTH: u8 = 121;
/// The extension's first bytes when nothing is stated.
pub const BLANK: [u8; 3] = [0x70, 0x20, MAX_LENGTH];
/// How many bytes lie between the header and the section's own checksum.
pub const LENGTH_OF_SECTION: Bits = bytes(2, 1);
/// Where the data blocks start.
pub const BLOCKS_OFFSET: usize = 5;

/// The field that says how the product type is read.
pub const VERSION_FIELD: Field =
    code("version", bytes(1, 1), SHORT_VERSION).doc("The default is 2.0.");

/// The keys of the header, for a version as [`VERSION_FIELD`] holds it.
pub fn header(version: u32) -> [Field; 4] {
    let product = if version < 0x20 {
        code(
            "product_type",
            bytes(3, 1),
            Codec::Choice(&[
                "extension", "test", "panel", "monitor", "television", "repeater", "direct-drive",
            ]),
        )
        .doc("DisplayID 1.3: the type of product.")
    } else {
        code(
            "use_case",
            bytes(3, 1),
            Codec::Choice(&[
                "extension", "test", "generic", "television", "productivity", "gaming",
                "presentation", "vr", "ar",
            ]),
        )
        .doc("DisplayID 2.0: the display's primary use.")
    };
    documented![
        VERSION_FIELD,
        product,
        /// The length of the section's data in bytes. The default is 121.
        code("length", LENGTH_OF_SECTION, COUNT),
        /// How many more sections follow.
        code("extensions", bytes(4, 1), COUNT),
    ]
}

/// The timings that a block of this layout holds, if any.
pub fn timings_of(layout: &Layout) -> Option<&'static TimingLayout> {
    match layout.blank.first()? {
        0x03 => Some(&TYPE_1),
        0x22 => Some(&TYPE_7),
        _ => None,
    }
}

const fn layout(
    name: &'static str,
    tag: &'static [u8],
    size: usize,
    fields: &'static [Field],
) -> Layout {
    Layout { name, doc: "", blank: tag, tag: &[const { bytes(0, 1) }], size, fields }
}

/// IEEE 754 half precision. Negative zero says that there is no figure.
const HALF_FLOAT: Codec = Codec::Scale(
    &Scale::curve(
        LUMINANCE,
        |code| match (code >> 10, i128::from(code & 0x3FF)) {
            (0, fraction) => (fraction * ONE) >> 24,
            (exponent, fraction) => ((0x400 + fraction) * (ONE << exponent)) >> 25,
        },
        0x7BFF,
    )
    .rounded()
    .or(0x8000, "unused"),
);

const TENTH_MM: Codec = Codec::Scale(&Scale::steps(LENGTH, 0, MILLI / 10));
const COORDINATE: Codec = Codec::Scale(&Scale::steps(NUMBER, 0, ONE / 4096).rounded());
const FINE_CLOCK: Codec = Codec::Scale(&Scale::steps(FREQUENCY, KILO, KILO));
const QUARTER_MS: Codec = Codec::Scale(&Scale::steps(TIME, 0, MILLI / 4));
const DEPTHS: Codec = Codec::Set(&["6", "8", "10", "12", "14", "16"]);
const SUBSAMPLED_DEPTHS: Codec = Codec::Set(&["8", "10", "12", "14", "16"]);

/// Where a block has its revision.
pub const BLOCK_REVISION: Bits = bits(1, 0, 3);
const REVISION: Field =
    code("revision", BLOCK_REVISION, COUNT).doc("The block's version or revision.");
const VENDOR: Field = code("oui", bytes(5, 1).then(4, 0, 8).then(3, 0, 8), OUI)
    .doc("The vendor's identifier.")
    .required();
const VENDOR_FIELDS: &[Field] = &documented![
    /// The revision byte, whose meaning the vendor defines.
    code("revision", bytes(1, 1), COUNT),
    VENDOR,
    /// The bytes after the OUI.
    field("data", Part::Data(6, None)),
];

const PRODUCT: [Field; 5] = documented![
    /// The maker's code for the product.
    code("product_code", bytes(6, 2), Codec::Hex),
    /// The serial number, or 0 if there is none.
    code("serial_number", bytes(8, 4), COUNT),
    /// The week of manufacture. 0 leaves it out.
    code("week", bytes(12, 1), WEEK),
    /// The year of manufacture.
    code("year", bytes(13, 1), Codec::Scale(&Scale::steps(NUMBER, 2000 * ONE, ONE))),
    /// The product name.
    field("name", Part::CountedText(bytes(14, 1))),
];

const GEOMETRY: [Field; 4] = documented![
    /// The size of the picture.
    code("image_size.width", bytes(3, 2), TENTH_MM),
    /// The size of the picture.
    code("image_size.height", bytes(5, 2), TENTH_MM),
    /// The code, in pixels.
    code("resolution.width", bytes(7, 2), COUNT),
    /// The code, in lines.
    code("resolution.height", bytes(9, 2), COUNT),
];

const COMBINATION: &Family = &Family::of(&[Layout::item(
    1,
    &[],
    &documented![
        /// The primaries.
        code(
            "color_space",
            bits(0, 4, 4),
            Codec::Choice(&[
                "undefined", "srgb", "bt601", "bt709", "adobe-rgb", "dci-p3", "bt2020", "custom",
            ]),
        ),
        /// The transfer function.
        code(
            "eotf",
            bits(0, 0, 4),
            Codec::Choice(&[
                "undefined", "srgb", "bt601", "bt1886", "adobe-rgb", "dci-p3", "bt2020", "gamma",
                "st2084", "hlg", "custom",
            ]),
        ),
    ],
)]);

const ADAPTIVE_RANGE: &Family = &Family::of(&[Layout::item(
    6,
    &[],
    &documented![
        /// The frame rate.
        code("frame_rate.min", bytes(2, 1), HERTZ).required(),
        /// The frame rate.
        code("frame_rate.max", bits(3, 0, 10), Codec::Scale(&Scale::steps(FREQUENCY, ONE, ONE)))
            .required(),
        /// Whether this is the panel's native range.
        flag("native", 0, 0),
        /// Whether the vertical total is fixed, or may also adapt.
        code("vertical_total", bits(0, 2, 2), Codec::Choice(&["fixed", "fixed-or-adaptive"])),
        /// Whether switching to and from this range is seamless. The default is `true`.
        code("seamless", bits(0, 4, 1), Codec::Flag(false)),
        /// How much longer a frame may be than the one before. 0 means no limit.
        code("max_increase", bytes(1, 1), QUARTER_MS),
        /// Whether that increase causes no jitter.
        flag("increase_without_jitter", 0, 1),
        /// How much shorter a frame may be than the one before. 0 means no limit.
        code("max_decrease", bytes(5, 1), QUARTER_MS),
        /// Whether that decrease causes no jitter.
        flag("decrease_without_jitter", 0, 5),
    ],
)]);

const ORIENTATIONS: &[&str] = &[
    "right-down", "left-down", "down-left", "up-left", "left-up", "right-up", "up-right",
    "down-right",
];

/// Every kind of data block.
pub const BLOCKS: &Family = &Family {
    length: Some(bytes(2, 1)),
    layouts: &documented![
        /// Product identification.
        layout("product-v1", &[0x00], 15, v1::PRODUCT_FIELDS),
        /// Display parameters.
        layout("parameters-v1", &[0x01], 15, v1::PARAMETERS_FIELDS),
        /// Type I timings: the next modes whose block is `displayid`.
        layout("timings-v1", &[0x03], 3, &[REVISION]),
        /// Range limits.
        layout("range-v1", &[0x09], 18, v1::RANGE_FIELDS),
        /// Interface power sequencing.
        layout("power-sequence-v1", &[0x0D], 9, v1::POWER_SEQUENCE_FIELDS),
        /// The display interface.
        layout("interface-v1", &[0x0F], 13, v1::INTERFACE_FIELDS),
        /// Where this display lies among the tiles of a larger one.
        layout("tiles-v1", &[0x12], 25, v1::TILES_FIELDS),
        /// Product identification.
        layout(
            "product",
            &[0x20],
            15,
            &[REVISION, VENDOR, PRODUCT[0], PRODUCT[1], PRODUCT[2], PRODUCT[3], PRODUCT[4]],
        ),
        /// Display parameters.
        layout("parameters", &[0x21], 32, PARAMETERS_FIELDS),
        /// Type VII timings: the next modes whose block is `displayid`.
        layout(
            "timings",
            &[0x22],
            3,
            &documented![
                REVISION,
                /// Whether the timings support DSC pass-through.
                flag("dsc_passthrough", 1, 3),
            ],
        ),
        /// Dynamic range limits.
        layout("range", &[RANGE_TAG], 12, RANGE_FIELDS),
        /// Interface features.
        layout("interface", &[0x26], 12, INTERFACE_FIELDS),
        /// Adaptive-Sync.
        layout("adaptive-sync", &[0x2B], 3, ADAPTIVE_SYNC_FIELDS),
        /// The range of the brightness control.
        layout("brightness", &[0x2E], 9, BRIGHTNESS_FIELDS),
        /// Bytes that a vendor defines.
        layout("vendor", &[0x7E], 6, VENDOR_FIELDS),
        /// Bytes that a vendor defines.
        layout("vendor-v1", &[0x7F], 6, VENDOR_FIELDS),
        /// CTA-861 data blocks.
        layout("cta", &[0x81], 3, CTA_FIELDS),
        /// A structure that has no type of its own here, given as bytes.
        layout("unknown", &[], 3, UNKNOWN_FIELDS).tagged(&[]),
    ],
};

const PARAMETERS_FIELDS: &[Field] = &documented![
    REVISION,
    GEOMETRY[0],
    GEOMETRY[1],
    GEOMETRY[2],
    GEOMETRY[3],
    /// Whether the picture is ten times as large as `image_size`.
    flag("size_times_ten", 1, 7),
    /// The direction along a line, and from line to line.
    code("scan", bits(11, 0, 3), Codec::Choice(ORIENTATIONS)),
    /// Whether the luminances are guaranteed, or only guidance.
    code("luminance_is", bits(11, 3, 2), Codec::Choice(&["guaranteed", "guidance"])),
    /// Whether the coordinates are CIE 1976 u' and v'.
    flag("cie_1976", 11, 6),
    /// Whether audio goes to a jack, and not to built-in speakers.
    flag("no_speakers", 11, 7),
    /// A colour coordinate.
    code("red.x", bits(12, 0, 12), COORDINATE),
    /// A colour coordinate.
    code("red.y", bits(13, 4, 12), COORDINATE),
    /// A colour coordinate.
    code("green.x", bits(15, 0, 12), COORDINATE),
    /// A colour coordinate.
    code("green.y", bits(16, 4, 12), COORDINATE),
    /// A colour coordinate.
    code("blue.x", bits(18, 0, 12), COORDINATE),
    /// A colour coordinate.
    code("blue.y", bits(19, 4, 12), COORDINATE),
    /// A colour coordinate.
    code("white.x", bits(21, 0, 12), COORDINATE),
    /// A colour coordinate.
    code("white.y", bits(22, 4, 12), COORDINATE),
    /// The maximum luminance of the whole screen.
    code("luminance.full_screen", bytes(24, 2), HALF_FLOAT),
    /// The maximum luminance of a tenth of the screen.
    code("luminance.peak", bytes(26, 2), HALF_FLOAT),
    /// The minimum luminance.
    code("luminance.min", bytes(28, 2), HALF_FLOAT),
    /// The native colour depth of the panel.
    code(
        "bits_per_color",
        bits(30, 0, 3),
        Codec::Choice(&["undefined", "6", "8", "10", "12", "16"]),
    ),
    /// The kind of panel.
    code("technology", bits(30, 4, 3), Codec::Choice(&["undefined", "lcd", "oled"])),
    /// Whether a dark theme is preferred.
    flag("dark_theme", 30, 7),
    /// The gamma of the panel.
    code("gamma", bytes(31, 1), GAMMA).required(),
];

const RANGE_TAG: u8 = 0x25;
/// Where the range block has its highest frame rate.
const MAX_FRAME_RATE: Bits = bits(10, 0, 10);

const RANGE_FIELDS: &[Field] = &documented![
    REVISION,
    /// The pixel clock's frequency.
    code("pixel_clock.min", bytes(3, 3), FINE_CLOCK).required(),
    /// The pixel clock's frequency.
    code("pixel_clock.max", bytes(6, 3), FINE_CLOCK).required(),
    /// The frame rate.
    code("frame_rate.min", bytes(9, 1), HERTZ).required(),
    /// The maximum frame rate. A rate above 255 Hz needs revision 1, which is then the default.
    code("frame_rate.max", MAX_FRAME_RATE, HERTZ).required(),
    /// Whether the timing can change seamlessly.
    flag("seamless", 11, 7),
];

const INTERFACE_FIELDS: &[Field] = &documented![
    REVISION,
    /// The supported colour depths, in bits for each colour.
    code("rgb_depths", bits(3, 0, 6), DEPTHS),
    /// The supported colour depths, in bits for each colour.
    code("ycbcr444_depths", bits(4, 0, 6), DEPTHS),
    /// The supported colour depths, in bits for each colour.
    code("ycbcr422_depths", bits(5, 0, 5), SUBSAMPLED_DEPTHS),
    /// The supported colour depths, in bits for each colour.
    code("ycbcr420_depths", bits(6, 0, 5), SUBSAMPLED_DEPTHS),
    /// The minimum pixel clock for 4:2:0.
    code(
        "ycbcr420_min_clock",
        bytes(7, 1),
        Codec::Scale(&Scale::steps(FREQUENCY, 0, 74_250 * KILO)),
    ),
    /// The supported audio sample rates, in kHz.
    code("audio_rates", bits(8, 5, 3), Codec::Set(&["48", "44.1", "32"])),
    /// The supported colour spaces, each with its usual transfer function.
    code(
        "color_spaces",
        bits(9, 0, 7),
        Codec::Set(&["srgb", "bt601", "bt709", "adobe-rgb", "dci-p3", "bt2020", "bt2020-st2084"]),
    ),
    /// Other supported pairs of a colour space and a transfer function.
    field("combinations", Part::Counted(bits(11, 0, 3), COMBINATION)),
];

const ADAPTIVE_SYNC_FIELDS: &[Field] = &documented![
    REVISION,
    /// The ranges of frame rate.
    field("ranges", Part::List(3, None, ADAPTIVE_RANGE)),
];

const BRIGHTNESS_FIELDS: &[Field] = &documented![
    REVISION,
    /// The minimum luminance for SDR.
    code("min", bytes(3, 2), HALF_FLOAT),
    /// The suggested maximum luminance for SDR.
    code("max", bytes(5, 2), HALF_FLOAT),
    /// The highest luminance for SDR, with boost.
    code("boost", bytes(7, 2), HALF_FLOAT),
];

const CTA_FIELDS: &[Field] = &documented![
    REVISION,
    /// The data blocks, written as in a CTA-861 extension.
    field("blocks", Part::List(3, None, cta::BLOCKS)),
    /// A last block that is shorter than its header says, as AMD's vendor block is on many panels.
    field("data", Part::Tail),
];

const UNKNOWN_FIELDS: &[Field] = &documented![
    /// The block's tag.
    code("tag", bytes(0, 1), Codec::Hex).required(),
    /// The revision byte, with the block's flags.
    code("revision", bytes(1, 1), COUNT),
    /// The bytes after the header.
    field("raw", Part::Data(3, None)),
];
