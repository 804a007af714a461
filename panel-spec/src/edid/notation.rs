//! The codecs that several of the standards share, and the notations for packed values.

use super::codec::{Codec, Scale, Word};
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::{FREQUENCY, KILO, MEGA, NUMBER};

/// Whole hertz.
pub const HERTZ: Codec = Codec::Scale(&Scale::steps(FREQUENCY, 0, ONE));
/// Whole kilohertz.
pub const KILOHERTZ: Codec = Codec::Scale(&Scale::steps(FREQUENCY, 0, KILO));
/// A TMDS clock, in steps of 5 MHz.
pub const TMDS_CLOCK: Codec = Codec::Scale(&Scale::steps(FREQUENCY, 0, 5 * MEGA));
/// A gamma from 1 to 3.54.
pub const GAMMA: Codec = Codec::Scale(&Scale::steps(NUMBER, ONE, ONE / 100).or(255, "undefined"));
/// The week of manufacture. 0 leaves it out.
pub const WEEK: Codec = Codec::Scale(&Scale::steps(NUMBER, 0, ONE).or(255, "model-year"));
/// A colour coordinate in ten bits.
pub const COORDINATE_SCALE: &Scale = &Scale::steps(NUMBER, 0, ONE / 1024).rounded();
/// [`COORDINATE_SCALE`] as a codec.
pub const COORDINATE: Codec = Codec::Scale(COORDINATE_SCALE);

/// Three letters of five bits each. The codes that are no letters show as their ASCII neighbours.
pub const MANUFACTURER_WORD: &Word = &Word {
    expects: "three letters, such as \"AUO\"",
    parse: |text| {
        let letters: [u8; 3] = text.to_ascii_uppercase().as_bytes().try_into().ok()?;
        letters.iter().try_fold(0, |code, letter| {
            (b'@'..=b'_').contains(letter).then(|| code << 5 | u32::from(letter - b'@'))
        })
    },
    format: |code| {
        [10, 5, 0].map(|low| char::from(b'@' + (code >> low & 31) as u8)).iter().collect()
    },
};

/// Numbers of `WIDTH` bits each, the most significant first, between separators.
const fn packed<const COUNT: u32, const WIDTH: u32, const RADIX: u32, const SEPARATOR: char>(
    expects: &'static str,
) -> Word {
    Word {
        expects,
        parse: |text| {
            let parts = text.split(SEPARATOR);
            if parts.clone().count() != COUNT as usize {
                return None;
            }
            parts.into_iter().try_fold(0, |code, part| {
                let part =
                    u32::from_str_radix(part, RADIX).ok().filter(|part| part >> WIDTH == 0)?;
                Some(code << WIDTH | part)
            })
        },
        format: |code| {
            let parts = (0..COUNT).rev().map(|index| code >> (index * WIDTH) & ((1 << WIDTH) - 1));
            let digits = WIDTH as usize / 4;
            let show =
                |part| if RADIX == 16 { format!("{part:0digits$X}") } else { format!("{part}") };
            parts.map(show).collect::<Vec<_>>().join(SEPARATOR.encode_utf8(&mut [0; 4]))
        },
    }
}

/// A version in two bytes.
pub const VERSION: Codec = Codec::Word(&packed::<2, 8, 10, '.'>("a version, such as \"1.4\""));
/// A version in two halves of a byte.
pub const SHORT_VERSION: Codec =
    Codec::Word(&packed::<2, 4, 10, '.'>("a version, such as \"2.0\""));
/// An IEEE company identifier.
pub const OUI: Codec = Codec::Word(&packed::<3, 8, 16, '-'>("an IEEE OUI, such as \"00-0C-03\""));
/// A place in an HDMI tree.
pub const PHYSICAL_ADDRESS: Codec =
    Codec::Word(&packed::<4, 4, 16, '.'>("an address, such as \"1.0.0.0\""));

/// A CTA-861 short video descriptor. Only the first 64 formats can be marked native.
pub const VIDEO_CODE: Codec = Codec::Word(&Word {
    expects: "a VIC from 1 to 127 or 193 to 255, or up to 64 one such as \"16 native\"",
    parse: |text| match text.to_lowercase().strip_suffix("native") {
        Some(vic) => {
            vic.trim().parse().ok().filter(|vic| (1..=64).contains(vic)).map(|vic: u32| vic + 128)
        }
        None => text.parse().ok().filter(|vic| matches!(vic, 1..=127 | 193..=255)),
    },
    format: |code| match code {
        129..=192 => format!("{} native", code - 128),
        _ => code.to_string(),
    },
});

/// The code of a standard timing that is not used.
pub const UNUSED_TIMING: u32 = 0x0101;

/// The width, height and frame rate of a standard timing (E-EDID 1.4, section 3.9). Before
/// EDID 1.3, the first aspect ratio is 1:1 and not 16:10.
pub fn standard_timing(code: u32, square: bool) -> Option<[u32; 3]> {
    let width = ((code & 0xFF) + 31) * 8;
    let (across, down) =
        [if square { (1, 1) } else { (16, 10) }, (4, 3), (5, 4), (16, 9)][code as usize >> 14 & 3];
    (code & 0xFF > 1).then_some([width, width * down / across, (code >> 8 & 63) + 60])
}

/// A standard timing, as `1280x1024@60`.
pub const fn standard_timing_word<const SQUARE: bool>() -> Word {
    Word {
        expects: "a mode such as \"1280x1024@60\": 264 to 2288 wide in steps of 8, in 16:10, 4:3, \
                  5:4 or 16:9, at 60 to 123 Hz",
        parse: |text| {
            let text = text.to_lowercase();
            if text == "unused" || text == "zero" {
                return Some(if text == "zero" { 0 } else { UNUSED_TIMING });
            }
            let numbers: Option<Vec<u32>> =
                text.split(['x', '@']).map(|part| part.trim().parse().ok()).collect();
            let wanted @ [width, _, rate] = <[u32; 3]>::try_from(numbers?).ok()?;
            let code = ((width / 8).checked_sub(31)? & 0xFF) | (rate.checked_sub(60)? & 63) << 8;
            (0..4)
                .map(|aspect| code | aspect << 14)
                .find(|&code| standard_timing(code, SQUARE) == Some(wanted))
        },
        format: |code| match standard_timing(code, SQUARE) {
            Some([width, height, rate]) => format!("{width}x{height}@{rate}"),
            None => if code == 0 { "zero" } else { "unused" }.into(),
        },
    }
}
