//! The keys of the data blocks that only DisplayID 1.3 has.

use super::{DEPTHS, GEOMETRY, PRODUCT, REVISION, SUBSAMPLED_DEPTHS};
use crate::edid::codec::{COUNT, Codec, FROM_ONE, Scale};
use crate::edid::layout::{Field, Part, bits, bytes, code, documented, field, flag};
use crate::edid::notation::{GAMMA, HERTZ, KILOHERTZ, SHORT_VERSION};
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::{FREQUENCY, KILO, MILLI, NUMBER, TIME};

const TEN_MS: Codec = Codec::Scale(&Scale::steps(TIME, 0, 10 * MILLI));
const TWO_MS: Codec = Codec::Scale(&Scale::steps(TIME, 0, 2 * MILLI));
const COARSE_CLOCK: Codec = Codec::Scale(&Scale::steps(FREQUENCY, 10 * KILO, 10 * KILO));

pub(super) const PRODUCT_FIELDS: &[Field] = &documented![
    REVISION,
    /// The maker's PNP ID.
    field("manufacturer", Part::Text(3, 3)).required(),
    PRODUCT[0],
    PRODUCT[1],
    PRODUCT[2],
    PRODUCT[3],
    PRODUCT[4],
];

pub(super) const PARAMETERS_FIELDS: &[Field] = &documented![
    REVISION,
    GEOMETRY[0],
    GEOMETRY[1],
    GEOMETRY[2],
    GEOMETRY[3],
    /// What the display can do.
    code(
        "features",
        bytes(11, 1),
        Codec::Set(&[
            "deinterlacing", "audio-info", "fixed-pixel-format", "fixed-timing",
            "power-management", "audio-override", "audio-inputs", "audio",
        ]),
    ),
    /// Of the panel.
    code("gamma", bytes(12, 1), GAMMA).required(),
    /// The long side over the short.
    code("aspect_ratio", bytes(13, 1), Codec::Scale(&Scale::steps(NUMBER, ONE, ONE / 100)))
        .required(),
    /// Of the panel.
    code("bits_per_color", bits(14, 0, 4), FROM_ONE).required(),
    /// With dithering.
    code("overall_bits_per_color", bits(14, 4, 4), FROM_ONE).required(),
];

pub(super) const RANGE_FIELDS: &[Field] = &documented![
    REVISION,
    /// Pixels a second.
    code("pixel_clock.min", bytes(3, 3), COARSE_CLOCK).required(),
    /// Pixels a second.
    code("pixel_clock.max", bytes(6, 3), COARSE_CLOCK).required(),
    /// Lines a second.
    code("line_rate.min", bytes(9, 1), KILOHERTZ),
    /// Lines a second.
    code("line_rate.max", bytes(10, 1), KILOHERTZ),
    /// In pixels.
    code("min_horizontal_blanking", bytes(11, 2), COUNT),
    /// Frames a second.
    code("frame_rate.min", bytes(13, 1), HERTZ),
    /// Frames a second.
    code("frame_rate.max", bytes(14, 1), HERTZ),
    /// In lines.
    code("min_vertical_blanking", bytes(15, 2), COUNT),
    /// The kinds of timing.
    code("supports", bits(17, 4, 4), Codec::Set(&["discrete", "cvt-reduced", "cvt", "interlace"])),
];

pub(super) const POWER_SEQUENCE_FIELDS: &[Field] = &documented![
    REVISION,
    /// The rail's rise.
    code("t1.min", bits(3, 4, 4), Codec::Scale(&Scale::steps(TIME, 0, MILLI / 10))),
    /// The rail's rise.
    code("t1.max", bits(3, 0, 4), TWO_MS),
    /// From power to video.
    code("t2_max", bits(4, 0, 6), TWO_MS),
    /// From the end of video to power off.
    code("t3_max", bits(5, 0, 6), TWO_MS),
    /// The off time.
    code("t4_min", bits(6, 0, 7), TEN_MS),
    /// From video to the backlight.
    code("t5_min", bits(7, 0, 6), TEN_MS),
    /// From the backlight off to the end of video.
    code("t6_min", bits(8, 0, 6), TEN_MS),
];

pub(super) const INTERFACE_FIELDS: &[Field] = &documented![
    REVISION,
    /// The kind of link.
    code(
        "interface",
        bits(3, 4, 4),
        Codec::Choice(&[
            "analog", "lvds", "tmds", "rsds", "dvi-d", "dvi-i-analog", "dvi-i-digital", "hdmi-a",
            "hdmi-b", "mddi", "displayport", "proprietary",
        ]),
    )
    .required(),
    /// Links or lanes.
    code("links", bits(3, 0, 4), COUNT),
    /// Of the interface's standard.
    code("version", bytes(4, 1), SHORT_VERSION),
    /// Bits of one colour.
    code("rgb_depths", bits(5, 0, 6), DEPTHS),
    /// Bits of one colour.
    code("ycbcr444_depths", bits(6, 0, 6), DEPTHS),
    /// Bits of one colour.
    code("ycbcr422_depths", bits(7, 0, 5), SUBSAMPLED_DEPTHS),
    /// The kind.
    code("content_protection", bits(8, 0, 4), Codec::Choice(&["none", "hdcp", "dtcp", "dpcp"])),
    /// Its version.
    code("content_protection_version", bytes(9, 1), SHORT_VERSION),
];

pub(super) const TILES_FIELDS: &[Field] = &documented![
    REVISION,
    /// All the tiles are in one housing.
    flag("one_enclosure", 3, 7),
    /// What is shown when only this tile is driven.
    code("alone", bits(3, 0, 3), Codec::Choice(&["undefined", "in-place", "scaled", "cloned"])),
    /// What is shown when not all tiles are driven.
    code("with_some", bits(3, 3, 2), Codec::Choice(&["undefined", "in-place"])),
    /// Tiles across.
    code("columns", bits(4, 4, 4).then(6, 6, 2), FROM_ONE).required(),
    /// Tiles down.
    code("rows", bits(4, 0, 4).then(6, 4, 2), FROM_ONE).required(),
    /// Of this tile, from 0.
    code("column", bits(5, 4, 4).then(6, 2, 2), COUNT),
    /// Of this tile, from 0.
    code("row", bits(5, 0, 4).then(6, 0, 2), COUNT),
    /// Of this tile.
    code("resolution.width", bytes(7, 2), FROM_ONE),
    /// Of this tile.
    code("resolution.height", bytes(9, 2), FROM_ONE),
    /// Of the whole display.
    field("manufacturer", Part::Text(16, 3)).required(),
    /// Of the whole display.
    code("product_code", bytes(19, 2), Codec::Hex),
    /// Of the whole display.
    code("serial_number", bytes(21, 4), COUNT),
];
