//! The CTA-861 extension and its data blocks (CTA-861-H, section 7.5).

use super::codec::{COUNT, Codec, FROM_ONE, Scale};
use super::layout::{
    Bits, Family, Field, Layout, Part, bits, bytes, code, documented, field, flag,
};
use super::notation::{HERTZ, OUI, PHYSICAL_ADDRESS, TMDS_CLOCK, VIDEO_CODE};
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::{BIT_RATE, KILO, LUMINANCE, MILLI, PERCENT, TIME};

/// The extension's first bytes when nothing is stated.
pub const BLANK: [u8; 2] = [0x02, 3];
/// Where the detailed timings start.
pub const TIMINGS_OFFSET: Bits = bytes(2, 1);
/// Where the data blocks start.
pub const BLOCKS_OFFSET: usize = 4;

/// The keys of the extension's header.
pub const HEADER: &[Field] = &documented![
    /// The default is 3.
    code("revision", bytes(1, 1), COUNT),
    /// Whether IT formats are underscanned.
    flag("underscan", 3, 7),
    /// Whether two-channel PCM audio is supported.
    flag("basic_audio", 3, 6),
    /// Whether YCbCr 4:4:4 is supported.
    flag("ycbcr444", 3, 5),
    /// Whether YCbCr 4:2:2 is supported.
    flag("ycbcr422", 3, 4),
    /// How many of the detailed timings are native.
    code("native_modes", bits(3, 0, 4), COUNT),
];

const fn layout(
    name: &'static str,
    blank: &'static [u8],
    size: usize,
    fields: &'static [Field],
) -> Layout {
    const KIND: Bits = bits(0, 5, 3);
    // What follows the first byte of a blank is an extended tag or an OUI.
    let tag: &[Bits] = match blank.len() {
        0 => &[],
        1 => &[KIND],
        2 => &[KIND, const { bytes(1, 1) }],
        _ => &[KIND, const { bytes(1, 3) }],
    };
    Layout { name, doc: "", blank, tag, size, fields }
}

const VIDEO: &Family = &Family::of(&[Layout::item(1, &[], &[code("", bytes(0, 1), VIDEO_CODE)])]);
const NUMBER: &Family = &Family::of(&[Layout::item(1, &[], &[code("", bytes(0, 1), COUNT)])]);
const RAW: &Family = &Family::of(&[Layout::item(
    1,
    &[],
    &documented![
        /// One byte.
        field("raw", Part::Data(0, Some(1))).required(),
    ],
)]);

const AUDIO_FORMAT: Bits = bits(0, 3, 4);
const CHANNELS: Field =
    code("channels", bits(0, 0, 3), FROM_ONE).doc("The maximum number of channels.").required();
const RATES: Field =
    code("rates", bits(1, 0, 7), Codec::Set(&["32", "44.1", "48", "88.2", "96", "176.4", "192"]))
        .doc("The sample rates, in kHz.");

const AUDIO: &Family = &Family::of(&[LPCM, COMPRESSED, OTHER_AUDIO]);

const LPCM: Layout = Layout {
    name: "lpcm",
    doc: "Uncompressed audio.",
    blank: &[1 << 3],
    tag: &[AUDIO_FORMAT],
    size: 3,
    fields: &documented![
        CHANNELS,
        RATES,
        /// The sample sizes.
        code("sample_bits", bits(2, 0, 3), Codec::Set(&["16", "20", "24"])),
    ],
};

const COMPRESSED: Layout = Layout {
    name: "compressed",
    doc: "A compressed audio format that states a maximum bit rate.",
    blank: &[],
    tag: &[],
    size: 3,
    fields: &documented![
        /// The audio coding.
        code(
            "format",
            AUDIO_FORMAT,
            Codec::Choice(&["", "", "ac-3", "mpeg-1", "mp3", "mpeg-2", "aac-lc", "dts", "atrac"]),
        )
        .required(),
        CHANNELS,
        RATES,
        /// The maximum bit rate of all channels together.
        code("max_bit_rate", bytes(2, 1), Codec::Scale(&Scale::steps(BIT_RATE, 0, 8 * KILO))),
    ],
};

const OTHER_AUDIO: Layout = Layout {
    name: "other",
    doc: "An audio format that defines its own third byte.",
    blank: &[],
    tag: &[],
    size: 3,
    fields: &documented![
        /// The audio coding.
        code(
            "format",
            AUDIO_FORMAT,
            Codec::Choice(&[
                "", "", "", "", "", "", "", "", "", "one-bit", "e-ac-3", "dts-hd", "mat", "dst",
                "wma-pro", "extended",
            ]),
        )
        .required(),
        CHANNELS,
        RATES,
        /// The third byte.
        field("data", Part::Data(2, Some(1))),
    ],
};

/// Code 0 is unknown, and 255 says that there is no such output.
const DELAY: Codec = Codec::Scale(
    &Scale::curve(TIME, |code| (i128::from(code) - 1) * 2 * MILLI, 251).or(255, "unsupported"),
);

const LATENCY: &Family = &Family::of(&[Layout::item(
    2,
    &[],
    &documented![
        /// If this is left out, the latency is marked as unknown.
        code("video", bytes(0, 1), DELAY),
        /// If this is left out, the latency is marked as unknown.
        code("audio", bytes(1, 1), DELAY),
    ],
)]);

const HDMI_VIDEO: &Family = &Family::of(&[Layout::item(
    2,
    &[],
    &documented![
        /// Whether the mandatory 3D formats are supported.
        flag("stereo", 0, 7),
        /// Which formats the 3D structures are for.
        code("stereo_formats", bits(0, 5, 2), Codec::Choice(&["none", "all", "masked"])),
        /// What the base block's screen size means.
        code("image_size", bits(0, 3, 2), Codec::Choice(&["none", "aspect", "1cm", "5cm"])),
        /// HDMI VICs.
        field("codes", Part::Counted(bits(1, 5, 3), NUMBER)),
        /// The 3D structures.
        field("stereo_details", Part::Counted(bits(1, 0, 5), RAW)),
    ],
)]);

/// 50 cd/m² times 2^(code / 32), in integers so that every host gets the same code.
const MAX_LUMINANCE: Codec = Codec::Scale(
    &Scale::curve(
        LUMINANCE,
        |code| {
            (0..code % 32)
                .fold((50 * ONE) << (code / 32), |value, _| value * 1_021_897_148_654 / ONE)
        },
        255,
    )
    .rounded(),
);
const MIN_LUMINANCE: Codec = Codec::Scale(
    &Scale::curve(PERCENT, |code| i128::from(code * code) * (ONE / 100) / (255 * 255), 255)
        .rounded(),
);
const SCAN: Codec = Codec::Choice(&["none", "overscan", "underscan", "both"]);

const SPEAKERS: &[&str] = &[
    "fl-fr", "lfe1", "fc", "bl-br", "bc", "flc-frc", "rlc-rrc", "flw-frw", "tpfl-tpfr", "tpc",
    "tpfc", "ls-rs", "lfe2", "tpbc", "sil-sir", "tpsil-tpsir", "tpbl-tpbr", "btfc", "btfl-btfr",
    "tpls-tprs",
];

const COLORIMETRY: &[&str] = &[
    "xvycc601", "xvycc709", "sycc601", "opycc601", "oprgb", "bt2020-cycc", "bt2020-ycc",
    "bt2020-rgb", "md0", "md1", "md2", "md3", "default", "srgb", "ictcp", "st2113-rgb",
];

/// Every kind of data block, the more particular first.
pub const BLOCKS: &Family = &Family {
    length: Some(bits(0, 0, 5)),
    layouts: &documented![
        /// Audio formats.
        layout(
            "audio",
            &[1 << 5],
            1,
            &documented![
                /// Short audio descriptors.
                field("formats", Part::List(1, None, AUDIO)),
            ],
        ),
        /// Video formats.
        layout(
            "video",
            &[2 << 5],
            1,
            &documented![
                /// Short video descriptors.
                field("codes", Part::List(1, None, VIDEO)),
            ],
        ),
        /// The HDMI 1.4 vendor block. It ends with its last stated key.
        layout("hdmi", &[3 << 5, 0x03, 0x0C, 0x00], 6, HDMI_FIELDS),
        /// The HDMI 2 vendor block. It ends with its last stated key.
        layout("hdmi-forum", &[3 << 5, 0xD8, 0x5D, 0xC4], 8, HDMI_FORUM_FIELDS),
        /// Bytes that a vendor defines.
        layout("vendor", &[3 << 5], 4, VENDOR_FIELDS),
        /// Speaker allocation.
        layout(
            "speakers",
            &[4 << 5],
            4,
            &documented![
                /// The speakers that are present.
                code("speakers", bits(1, 0, 20), Codec::Set(SPEAKERS)),
            ],
        ),
        /// Overscan and quantization.
        layout("video-capability", &[7 << 5, 0], 3, VIDEO_CAPABILITY_FIELDS),
        /// Bytes on video that a vendor defines.
        layout("vendor-video", &[7 << 5, 1], 5, VENDOR_VIDEO_FIELDS),
        /// Colour spaces.
        layout(
            "colorimetry",
            &[7 << 5, 5],
            4,
            &documented![
                /// The supported colour spaces.
                code("spaces", bytes(2, 2), Codec::Set(COLORIMETRY)),
            ],
        ),
        /// HDR static metadata. It ends with its last stated key.
        layout("hdr-static", &[7 << 5, 6], 4, HDR_STATIC_FIELDS),
        /// Formats that are supported only in YCbCr 4:2:0.
        layout(
            "video-420",
            &[7 << 5, 14],
            2,
            &documented![
                /// Short video descriptors.
                field("codes", Part::List(2, None, VIDEO)),
            ],
        ),
        /// The HDMI Forum's count of extensions, which overrides the base block's.
        layout(
            "extension-override",
            &[7 << 5, 0x78],
            3,
            &documented![
                /// The number of extensions.
                code("extensions", bytes(2, 1), COUNT).required(),
            ],
        ),
        /// A structure that has no type of its own here, given as bytes.
        layout("unknown", &[], 1, UNKNOWN_FIELDS),
    ],
};

const HDMI_FIELDS: &[Field] = &documented![
    /// The physical address for CEC.
    code("physical_address", bytes(5, 1).then(4, 0, 8), PHYSICAL_ADDRESS).required(),
    /// Whether ACP and ISRC packets are supported.
    flag("audio_info", 6, 7),
    /// The supported bits per pixel, and whether they also apply to YCbCr 4:4:4.
    code("deep_color", bits(6, 3, 4), Codec::Set(&["ycbcr444", "30", "36", "48"])),
    /// Whether DVI dual link is supported.
    flag("dvi_dual_link", 6, 0),
    /// The maximum TMDS clock, or 0 to leave it unstated.
    code("max_tmds_clock", bytes(7, 1), TMDS_CLOCK),
    /// The content types that the display has a setting for.
    code("content_types", bits(8, 0, 4), Codec::Set(&["graphics", "photo", "cinema", "game"])),
    /// The latency for progressive formats.
    field("latency", Part::Counted(bits(8, 7, 1), LATENCY)),
    /// The latency for interlaced formats. It needs `latency`.
    field("interlaced_latency", Part::Counted(bits(8, 6, 1), LATENCY)).needs("latency"),
    /// 4K and 3D formats.
    field("video", Part::Counted(bits(8, 5, 1), HDMI_VIDEO)),
];

const HDMI_FORUM_FIELDS: &[Field] = &documented![
    /// The block's version or revision.
    code("version", bytes(4, 1), COUNT).required(),
    /// The maximum TMDS rate, or 0 if it is not above 340 MHz.
    code("max_tmds_rate", bytes(5, 1), TMDS_CLOCK),
    /// The features that the display supports.
    code(
        "features",
        bytes(6, 1),
        Codec::Set(&[
            "3d-osd-disparity", "3d-dual-view", "3d-independent-view", "low-rate-scrambling",
            "ccbpci", "cable-status", "read-request", "scdc",
        ]),
    ),
    /// Bits a pixel in YCbCr 4:2:0.
    code("deep_color_420", bits(7, 0, 3), Codec::Set(&["30", "36", "48"])),
    /// Whether 4K formats are accepted by their CTA codes.
    flag("uhd_vic", 7, 3),
    /// The code for the maximum rate of the fixed-rate link.
    code("max_frl_rate", bits(7, 4, 4), COUNT),
    /// Latency and refresh features.
    code(
        "gaming",
        bits(8, 0, 6),
        Codec::Set(&["fapa-start", "allm", "fva", "negative-mvrr", "cinema-vrr", "m-delta"]),
    ),
    /// The minimum variable frame rate.
    code("vrr.min", bits(9, 0, 6), HERTZ),
    /// The maximum variable frame rate.
    code("vrr.max", bytes(10, 1).then(9, 6, 2), HERTZ),
];

const VENDOR_FIELDS: &[Field] = &documented![
    /// The vendor's identifier.
    code("oui", bytes(1, 3), OUI).required(),
    /// The bytes after the OUI.
    field("data", Part::Data(4, None)),
];

const VIDEO_CAPABILITY_FIELDS: &[Field] = &documented![
    /// Whether the source may choose the YCbCr range.
    flag("selectable_ycc_range", 2, 7),
    /// Whether the source may choose the RGB range.
    flag("selectable_rgb_range", 2, 6),
    /// The overscan behaviour for the preferred format.
    code("preferred_scan", bits(2, 4, 2), SCAN),
    /// The overscan behaviour for IT formats.
    code("it_scan", bits(2, 2, 2), SCAN),
    /// The overscan behaviour for CE formats.
    code("ce_scan", bits(2, 0, 2), SCAN),
];

const VENDOR_VIDEO_FIELDS: &[Field] = &documented![
    /// The vendor's identifier.
    code("oui", bytes(2, 3), OUI).required(),
    /// The bytes after the OUI.
    field("data", Part::Data(5, None)),
];

const HDR_STATIC_FIELDS: &[Field] = &documented![
    /// The transfer functions.
    code("eotfs", bits(2, 0, 4), Codec::Set(&["sdr", "hdr", "st2084", "hlg"])),
    /// Whether static metadata of type 1 is supported.
    flag("static_type_1", 3, 0),
    /// The desired maximum luminance of the content.
    code("max_luminance", bytes(4, 1), MAX_LUMINANCE),
    /// The desired maximum of a frame's average luminance.
    code("max_average_luminance", bytes(5, 1), MAX_LUMINANCE),
    /// The desired minimum luminance, as a percentage of `max_luminance`.
    code("min_luminance", bytes(6, 1), MIN_LUMINANCE),
];

const UNKNOWN_FIELDS: &[Field] = &documented![
    /// The block's tag.
    code("tag", bits(0, 5, 3), COUNT).required(),
    /// The bytes after the header.
    field("raw", Part::Data(1, None)),
];

/// The count of extensions that HDMI 2.1's override block gives, where an EDID has one. It is the
/// first data block of the first extension.
pub fn overriding_count(edid: &[u8]) -> Option<usize> {
    match edid.get(panel_core::ddc::BLOCK_LEN..)? {
        &[0x02, _, _, _, 0xE2, 0x78, count, ..] => Some(count.into()),
        _ => None,
    }
}
