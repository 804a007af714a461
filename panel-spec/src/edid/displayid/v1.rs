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
    /// The features that the display supports.
    code(
        "features",
        bytes(11, 1),
        Codec::Set(&[
            "deinterlacing", "audio-info", "fixed-pixel-format", "fixed-timing",
            "power-management", "audio-override", "audio-inputs", "audio",
        ]),
    ),
    /// The gamma of the panel.
    code("gamma", bytes(12, 1), GAMMA).required(),
    /// The long side divided by the short side.
    code("aspect_ratio", bytes(13, 1), Codec::Scale(&Scale::steps(NUMBER, ONE, ONE / 100)))
        .required(),
    /// The native colour depth of the panel.
    code("bits_per_color", bits(14, 0, 4), FROM_ONE).required(),
    /// The colour depth with dithering.
    code("overall_bits_per_color", bits(14, 4, 4), FROM_ONE).required(),
];

pub(super) const RANGE_FIELDS: &[Field] = &documented![
    REVISION,
    /// The pixel clock's frequency.
    code("pixel_clock.min", bytes(3, 3), COARSE_CLOCK).required(),
    /// The pixel clock's frequency.
    code("pixel_clock.max", bytes(6, 3), COARSE_CLOCK).required(),
    /// The line rate.
    code("line_rate.min", bytes(9, 1), KILOHERTZ),
    /// The line rate.
    code("line_rate.max", bytes(10, 1), KILOHERTZ),
    /// The code, in pixels.
    code("min_horizontal_blanking", bytes(11, 2), COUNT),
    /// The frame rate.
    code("frame_rate.min", bytes(13, 1), HERTZ),
    /// The frame rate.
    code("frame_rate.max", bytes(14, 1), HERTZ),
    /// The code, in lines.
    code("min_vertical_blanking", bytes(15, 2), COUNT),
    /// The supported kinds of timing.
    code("supports", bits(17, 4, 4), Codec::Set(&["discrete", "cvt-reduced", "cvt", "interlace"])),
];

pub(super) const POWER_SEQUENCE_FIELDS: &[Field] = &documented![
    REVISION,
    /// The rise time of the supply.
    code("t1.min", bits(3, 4, 4), Codec::Scale(&Scale::steps(TIME, 0, MILLI / 10))),
    /// The rise time of the supply.
    code("t1.max", bits(3, 0, 4), TWO_MS),
    /// The maximum time from power-on to video.
    code("t2_max", bits(4, 0, 6), TWO_MS),
    /// The maximum time from the end of video to power-off.
    code("t3_max", bits(5, 0, 6), TWO_MS),
    /// The minimum off time.
    code("t4_min", bits(6, 0, 7), TEN_MS),
    /// The minimum time from video to the backlight.
    code("t5_min", bits(7, 0, 6), TEN_MS),
    /// The minimum time from backlight off to the end of video.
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
    /// The number of links or lanes.
    code("links", bits(3, 0, 4), COUNT),
    /// The version of the interface's standard.
    code("version", bytes(4, 1), SHORT_VERSION),
    /// The supported colour depths, in bits for each colour.
    code("rgb_depths", bits(5, 0, 6), DEPTHS),
    /// The supported colour depths, in bits for each colour.
    code("ycbcr444_depths", bits(6, 0, 6), DEPTHS),
    /// The supported colour depths, in bits for each colour.
    code("ycbcr422_depths", bits(7, 0, 5), SUBSAMPLED_DEPTHS),
    /// The kind of content protection.
    code("content_protection", bits(8, 0, 4), Codec::Choice(&["none", "hdcp", "dtcp", "dpcp"])),
    /// The version of the content protection.
    code("content_protection_version", bytes(9, 1), SHORT_VERSION),
];

pub(super) const TILES_FIELDS: &[Field] = &documented![
    REVISION,
    /// Whether all the tiles are in one housing.
    flag("one_enclosure", 3, 7),
    /// What is shown when only this tile is driven.
    code("alone", bits(3, 0, 3), Codec::Choice(&["undefined", "in-place", "scaled", "cloned"])),
    /// What is shown when not all tiles are driven.
    code("with_some", bits(3, 3, 2), Codec::Choice(&["undefined", "in-place"])),
    /// The number of tiles in a row.
    code("columns", bits(4, 4, 4).then(6, 6, 2), FROM_ONE).required(),
    /// The number of tiles in a column.
    code("rows", bits(4, 0, 4).then(6, 4, 2), FROM_ONE).required(),
    /// The position of this tile, counted from 0.
    code("column", bits(5, 4, 4).then(6, 2, 2), COUNT),
    /// The position of this tile, counted from 0.
    code("row", bits(5, 0, 4).then(6, 0, 2), COUNT),
    /// The resolution of this tile.
    code("resolution.width", bytes(7, 2), FROM_ONE),
    /// The resolution of this tile.
    code("resolution.height", bytes(9, 2), FROM_ONE),
    /// This identifies the whole display, and not the tile.
    field("manufacturer", Part::Text(16, 3)).required(),
    /// This identifies the whole display, and not the tile.
    code("product_code", bytes(19, 2), Codec::Hex),
    /// This identifies the whole display, and not the tile.
    code("serial_number", bytes(21, 4), COUNT),
];
