//! The DisplayID 1.3 and 2.0 extension and its data blocks. Where the two versions differ, the
//! type of a 1.3 block ends in `-v1`.

use super::codec::{COUNT, Codec, FROM_ONE, Scale};
use super::cta;
use super::layout::{Bits, Family, Field, Layout, Part, bits, bytes, code, flag};
use super::notation::{GAMMA, HERTZ, KILOHERTZ, OUI, SHORT_VERSION, WEEK};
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
pub const VERSION_FIELD: Field = code("version", bytes(1, 1), SHORT_VERSION, "The default is 2.0.");

/// The keys of the header, for a version as [`VERSION_FIELD`] holds it.
#[rustfmt::skip]
pub fn header(version: u32) -> [Field; 4] {
    let product = if version < 0x20 {
        code("product_type", bytes(3, 1), Codec::Choice(&["extension", "test", "panel", "monitor", "television", "repeater", "direct-drive"]), "DisplayID 1.3: what the display is.")
    } else {
        code("use_case", bytes(3, 1), Codec::Choice(&["extension", "test", "generic", "television", "productivity", "gaming", "presentation", "vr", "ar"]), "DisplayID 2.0: what the display is for.")
    };
    [
        VERSION_FIELD,
        product,
        code("length", LENGTH_OF_SECTION, COUNT, "The bytes of the section's data. The default is 121."),
        code("extensions", bytes(4, 1), COUNT, "How many more sections follow."),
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
    doc: &'static str,
    fields: &'static [Field],
) -> Layout {
    Layout { name, doc, blank: tag, tag: &[const { bytes(0, 1) }], size, fields }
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
const COARSE_CLOCK: Codec = Codec::Scale(&Scale::steps(FREQUENCY, 10 * KILO, 10 * KILO));
const TWO_MS: Codec = Codec::Scale(&Scale::steps(TIME, 0, 2 * MILLI));
const TEN_MS: Codec = Codec::Scale(&Scale::steps(TIME, 0, 10 * MILLI));
const QUARTER_MS: Codec = Codec::Scale(&Scale::steps(TIME, 0, MILLI / 4));
const DEPTHS: Codec = Codec::Set(&["6", "8", "10", "12", "14", "16"]);
const SUBSAMPLED_DEPTHS: Codec = Codec::Set(&["8", "10", "12", "14", "16"]);

const REVISION: Field = code("revision", bits(1, 0, 3), COUNT, "Of the block.");
const VENDOR: Field =
    code("oui", bytes(5, 1).then(4, 0, 8).then(3, 0, 8), OUI, "The vendor.").required();
const VENDOR_FIELDS: &[Field] = &[
    code("revision", bytes(1, 1), COUNT, "As the vendor defines it."),
    VENDOR,
    Field::new("data", Part::Data(6, None), "What follows the OUI."),
];

#[rustfmt::skip]
const PRODUCT: [Field; 5] = [
    code("product_code", bytes(6, 2), Codec::Hex, "The maker's code for the product."),
    code("serial_number", bytes(8, 4), COUNT, "0 if there is none."),
    code("week", bytes(12, 1), WEEK, "The week of manufacture. 0 leaves it out."),
    code("year", bytes(13, 1), Codec::Scale(&Scale::steps(NUMBER, 2000 * ONE, ONE)), "The year of manufacture."),
    Field::new("name", Part::CountedText(bytes(14, 1)), "The product name."),
];

#[rustfmt::skip]
const GEOMETRY: [Field; 4] = [
    code("image_size.width", bytes(3, 2), TENTH_MM, "Of the picture."),
    code("image_size.height", bytes(5, 2), TENTH_MM, "Of the picture."),
    code("resolution.width", bytes(7, 2), COUNT, "In pixels."),
    code("resolution.height", bytes(9, 2), COUNT, "In lines."),
];

#[rustfmt::skip]
const COMBINATION: &Family = &Family::of(&[Layout::item(1, &[], &[
    code("color_space", bits(0, 4, 4), Codec::Choice(&["undefined", "srgb", "bt601", "bt709", "adobe-rgb", "dci-p3", "bt2020", "custom"]), "The primaries."),
    code("eotf", bits(0, 0, 4), Codec::Choice(&["undefined", "srgb", "bt601", "bt1886", "adobe-rgb", "dci-p3", "bt2020", "gamma", "st2084", "hlg", "custom"]), "The transfer function."),
])]);

#[rustfmt::skip]
const ADAPTIVE_RANGE: &Family = &Family::of(&[Layout::item(6, &[], &[
    code("frame_rate.min", bytes(2, 1), HERTZ, "Frames a second.").required(),
    code("frame_rate.max", bits(3, 0, 10), Codec::Scale(&Scale::steps(FREQUENCY, ONE, ONE)), "Frames a second.").required(),
    flag("native", 0, 0, "The range is the panel's own."),
    code("vertical_total", bits(0, 2, 2), Codec::Choice(&["fixed", "fixed-or-adaptive"]), "The ways of operation."),
    code("seamless", bits(0, 4, 1), Codec::Flag(false), "Switching to and from it is seamless. The default is `true`."),
    code("max_increase", bytes(1, 1), QUARTER_MS, "How much longer than the last a frame may be. 0 for any."),
    flag("increase_without_jitter", 0, 1, "That increase causes no jitter."),
    code("max_decrease", bytes(5, 1), QUARTER_MS, "How much shorter than the last a frame may be. 0 for any."),
    flag("decrease_without_jitter", 0, 5, "That decrease causes no jitter."),
])]);

#[rustfmt::skip]
const ORIENTATIONS: &[&str] = &["right-down", "left-down", "down-left", "up-left", "left-up", "right-up", "up-right", "down-right"];

/// Every kind of data block.
#[rustfmt::skip]
pub const BLOCKS: &Family = &Family { length: Some(bytes(2, 1)), layouts: &[
    layout("product-v1", &[0x00], 15, "Product identification.", &[
        REVISION,
        Field::new("manufacturer", Part::Text(3, 3), "The maker's PNP ID.").required(),
        PRODUCT[0], PRODUCT[1], PRODUCT[2], PRODUCT[3], PRODUCT[4],
    ]),
    layout("parameters-v1", &[0x01], 15, "Display parameters.", &[
        REVISION, GEOMETRY[0], GEOMETRY[1], GEOMETRY[2], GEOMETRY[3],
        code("features", bytes(11, 1), Codec::Set(&["deinterlacing", "audio-info", "fixed-pixel-format", "fixed-timing", "power-management", "audio-override", "audio-inputs", "audio"]), "What the display can do."),
        code("gamma", bytes(12, 1), GAMMA, "Of the panel.").required(),
        code("aspect_ratio", bytes(13, 1), Codec::Scale(&Scale::steps(NUMBER, ONE, ONE / 100)), "The long side over the short.").required(),
        code("bits_per_color", bits(14, 0, 4), FROM_ONE, "Of the panel.").required(),
        code("overall_bits_per_color", bits(14, 4, 4), FROM_ONE, "With dithering.").required(),
    ]),
    layout("timings-v1", &[0x03], 3, "Type I timings: the next modes whose block is `displayid`.", &[REVISION]),
    layout("range-v1", &[0x09], 18, "Range limits.", &[
        REVISION,
        code("pixel_clock.min", bytes(3, 3), COARSE_CLOCK, "Pixels a second.").required(),
        code("pixel_clock.max", bytes(6, 3), COARSE_CLOCK, "Pixels a second.").required(),
        code("line_rate.min", bytes(9, 1), KILOHERTZ, "Lines a second."),
        code("line_rate.max", bytes(10, 1), KILOHERTZ, "Lines a second."),
        code("min_horizontal_blanking", bytes(11, 2), COUNT, "In pixels."),
        code("frame_rate.min", bytes(13, 1), HERTZ, "Frames a second."),
        code("frame_rate.max", bytes(14, 1), HERTZ, "Frames a second."),
        code("min_vertical_blanking", bytes(15, 2), COUNT, "In lines."),
        code("supports", bits(17, 4, 4), Codec::Set(&["discrete", "cvt-reduced", "cvt", "interlace"]), "The kinds of timing."),
    ]),
    layout("power-sequence-v1", &[0x0D], 9, "Interface power sequencing.", &[
        REVISION,
        code("t1.min", bits(3, 4, 4), Codec::Scale(&Scale::steps(TIME, 0, MILLI / 10)), "The rail's rise."),
        code("t1.max", bits(3, 0, 4), TWO_MS, "The rail's rise."),
        code("t2_max", bits(4, 0, 6), TWO_MS, "From power to video."),
        code("t3_max", bits(5, 0, 6), TWO_MS, "From the end of video to power off."),
        code("t4_min", bits(6, 0, 7), TEN_MS, "The off time."),
        code("t5_min", bits(7, 0, 6), TEN_MS, "From video to the backlight."),
        code("t6_min", bits(8, 0, 6), TEN_MS, "From the backlight off to the end of video."),
    ]),
    layout("interface-v1", &[0x0F], 13, "The display interface.", &[
        REVISION,
        code("interface", bits(3, 4, 4), Codec::Choice(&["analog", "lvds", "tmds", "rsds", "dvi-d", "dvi-i-analog", "dvi-i-digital", "hdmi-a", "hdmi-b", "mddi", "displayport", "proprietary"]), "The kind of link.").required(),
        code("links", bits(3, 0, 4), COUNT, "Links or lanes."),
        code("version", bytes(4, 1), SHORT_VERSION, "Of the interface's standard."),
        code("rgb_depths", bits(5, 0, 6), DEPTHS, "Bits of one colour."),
        code("ycbcr444_depths", bits(6, 0, 6), DEPTHS, "Bits of one colour."),
        code("ycbcr422_depths", bits(7, 0, 5), SUBSAMPLED_DEPTHS, "Bits of one colour."),
        code("content_protection", bits(8, 0, 4), Codec::Choice(&["none", "hdcp", "dtcp", "dpcp"]), "The kind."),
        code("content_protection_version", bytes(9, 1), SHORT_VERSION, "Its version."),
    ]),
    layout("tiles-v1", &[0x12], 25, "Where this display lies among the tiles of a larger one.", &[
        REVISION,
        flag("one_enclosure", 3, 7, "All the tiles are in one housing."),
        code("alone", bits(3, 0, 3), Codec::Choice(&["undefined", "in-place", "scaled", "cloned"]), "What is shown when only this tile is driven."),
        code("with_some", bits(3, 3, 2), Codec::Choice(&["undefined", "in-place"]), "What is shown when not all tiles are driven."),
        code("columns", bits(4, 4, 4).then(6, 6, 2), FROM_ONE, "Tiles across.").required(),
        code("rows", bits(4, 0, 4).then(6, 4, 2), FROM_ONE, "Tiles down.").required(),
        code("column", bits(5, 4, 4).then(6, 2, 2), COUNT, "Of this tile, from 0."),
        code("row", bits(5, 0, 4).then(6, 0, 2), COUNT, "Of this tile, from 0."),
        code("resolution.width", bytes(7, 2), FROM_ONE, "Of this tile."),
        code("resolution.height", bytes(9, 2), FROM_ONE, "Of this tile."),
        Field::new("manufacturer", Part::Text(16, 3), "Of the whole display.").required(),
        code("product_code", bytes(19, 2), Codec::Hex, "Of the whole display."),
        code("serial_number", bytes(21, 4), COUNT, "Of the whole display."),
    ]),
    layout("product", &[0x20], 15, "Product identification.", &[REVISION, VENDOR, PRODUCT[0], PRODUCT[1], PRODUCT[2], PRODUCT[3], PRODUCT[4]]),
    layout("parameters", &[0x21], 32, "Display parameters.", &[
        REVISION, GEOMETRY[0], GEOMETRY[1], GEOMETRY[2], GEOMETRY[3],
        flag("size_times_ten", 1, 7, "The picture is ten times `image_size`."),
        code("scan", bits(11, 0, 3), Codec::Choice(ORIENTATIONS), "The direction along a line, and from line to line."),
        code("luminance_is", bits(11, 3, 2), Codec::Choice(&["guaranteed", "guidance"]), "What the luminances promise."),
        flag("cie_1976", 11, 6, "The coordinates are u' and v'."),
        flag("no_speakers", 11, 7, "Audio goes to a jack."),
        code("red.x", bits(12, 0, 12), COORDINATE, "A coordinate."),
        code("red.y", bits(13, 4, 12), COORDINATE, "A coordinate."),
        code("green.x", bits(15, 0, 12), COORDINATE, "A coordinate."),
        code("green.y", bits(16, 4, 12), COORDINATE, "A coordinate."),
        code("blue.x", bits(18, 0, 12), COORDINATE, "A coordinate."),
        code("blue.y", bits(19, 4, 12), COORDINATE, "A coordinate."),
        code("white.x", bits(21, 0, 12), COORDINATE, "A coordinate."),
        code("white.y", bits(22, 4, 12), COORDINATE, "A coordinate."),
        code("luminance.full_screen", bytes(24, 2), HALF_FLOAT, "The most, all over."),
        code("luminance.peak", bytes(26, 2), HALF_FLOAT, "The most, on a tenth of the screen."),
        code("luminance.min", bytes(28, 2), HALF_FLOAT, "The least."),
        code("bits_per_color", bits(30, 0, 3), Codec::Choice(&["undefined", "6", "8", "10", "12", "16"]), "Of the panel."),
        code("technology", bits(30, 4, 3), Codec::Choice(&["undefined", "lcd", "oled"]), "The kind of panel."),
        flag("dark_theme", 30, 7, "A dark theme is preferred."),
        code("gamma", bytes(31, 1), GAMMA, "Of the panel.").required(),
    ]),
    layout("timings", &[0x22], 3, "Type VII timings: the next modes whose block is `displayid`.", &[REVISION, flag("dsc_passthrough", 1, 3, "The timings take DSC pass-through.")]),
    layout("range", &[0x25], 12, "Dynamic range limits.", &[
        REVISION,
        code("pixel_clock.min", bytes(3, 3), FINE_CLOCK, "Pixels a second.").required(),
        code("pixel_clock.max", bytes(6, 3), FINE_CLOCK, "Pixels a second.").required(),
        code("frame_rate.min", bytes(9, 1), HERTZ, "Frames a second.").required(),
        code("frame_rate.max", bits(10, 0, 10), HERTZ, "Above 255 Hz it takes revision 1.").required(),
        flag("seamless", 11, 7, "The timing can change seamlessly."),
    ]),
    layout("interface", &[0x26], 12, "Interface features.", &[
        REVISION,
        code("rgb_depths", bits(3, 0, 6), DEPTHS, "Bits of one colour."),
        code("ycbcr444_depths", bits(4, 0, 6), DEPTHS, "Bits of one colour."),
        code("ycbcr422_depths", bits(5, 0, 5), SUBSAMPLED_DEPTHS, "Bits of one colour."),
        code("ycbcr420_depths", bits(6, 0, 5), SUBSAMPLED_DEPTHS, "Bits of one colour."),
        code("ycbcr420_min_clock", bytes(7, 1), Codec::Scale(&Scale::steps(FREQUENCY, 0, 74_250 * KILO)), "The least pixel clock for 4:2:0."),
        code("audio_rates", bits(8, 5, 3), Codec::Set(&["48", "44.1", "32"]), "In kHz."),
        code("color_spaces", bits(9, 0, 7), Codec::Set(&["srgb", "bt601", "bt709", "adobe-rgb", "dci-p3", "bt2020", "bt2020-st2084"]), "Each with its usual transfer function."),
        Field::new("combinations", Part::Counted(bits(11, 0, 3), COMBINATION), "Other pairs."),
    ]),
    layout("adaptive-sync", &[0x2B], 3, "Adaptive-Sync.", &[REVISION, Field::new("ranges", Part::List(3, None, ADAPTIVE_RANGE), "The ranges of frame rate.")]),
    layout("brightness", &[0x2E], 9, "The range of the brightness control.", &[
        REVISION,
        code("min", bytes(3, 2), HALF_FLOAT, "For SDR."),
        code("max", bytes(5, 2), HALF_FLOAT, "Suggested for SDR."),
        code("boost", bytes(7, 2), HALF_FLOAT, "The most for SDR."),
    ]),
    layout("vendor", &[0x7E], 6, "Bytes that a vendor defines.", VENDOR_FIELDS),
    layout("vendor-v1", &[0x7F], 6, "Bytes that a vendor defines.", VENDOR_FIELDS),
    layout("cta", &[0x81], 3, "CTA-861 data blocks.", &[REVISION, Field::new("blocks", Part::List(3, None, cta::BLOCKS), "As in a CTA-861 extension.")]),
    Layout { tag: &[], ..layout("unknown", &[], 3, "Anything else.", &[
        code("tag", bytes(0, 1), Codec::Hex, "The block's tag.").required(),
        code("revision", bytes(1, 1), COUNT, "With the block's flags."),
        Field::new("raw", Part::Data(3, None), "What follows the header."),
    ]) },
] };
