//! The modes that a CTA-861 extension names by a video identification code, or VIC.

use super::cta;
use super::established::Rates;
use super::range::NamedMode;

/// One of CTA-861's video formats.
struct Format {
    code: u8,
    size: [u16; 2],
    is_interlaced: bool,
    rates: Rates,
}

macro_rules! formats {
    (@interlaced P) => { false };
    (@interlaced I) => { true };
    ($(
        $code:literal $width:literal $height:literal $scan:ident
        $frame:literal $line:literal $clock:literal,
    )*) => {
        const FORMATS: &[Format] = &[$(Format {
            code: $code,
            size: [$width, $height],
            is_interlaced: formats!(@interlaced $scan),
            rates: [$frame, $line, $clock],
        }),*];
    };
}

// The code, the size as it is sent, progressive or interlaced, and the rates in Hz, kHz and MHz.
formats! {
    1 640 480 P 60 31 25, 2 720 480 P 60 31 27, 3 720 480 P 60 31 27,
    4 1280 720 P 60 45 74, 5 1920 1080 I 60 34 74, 6 1440 480 I 60 16 27,
    7 1440 480 I 60 16 27, 8 1440 240 P 60 16 27, 9 1440 240 P 60 16 27,
    10 2880 480 I 60 16 54, 11 2880 480 I 60 16 54, 12 2880 240 P 60 16 54,
    13 2880 240 P 60 16 54, 14 1440 480 P 60 31 54, 15 1440 480 P 60 31 54,
    16 1920 1080 P 60 68 148, 17 720 576 P 50 31 27, 18 720 576 P 50 31 27,
    19 1280 720 P 50 38 74, 20 1920 1080 I 50 28 74, 21 1440 576 I 50 16 27,
    22 1440 576 I 50 16 27, 23 1440 288 P 50 16 27, 24 1440 288 P 50 16 27,
    25 2880 576 I 50 16 54, 26 2880 576 I 50 16 54, 27 2880 288 P 50 16 54,
    28 2880 288 P 50 16 54, 29 1440 576 P 50 31 54, 30 1440 576 P 50 31 54,
    31 1920 1080 P 50 56 148, 32 1920 1080 P 24 27 74, 33 1920 1080 P 25 28 74,
    34 1920 1080 P 30 34 74, 35 2880 480 P 60 31 108, 36 2880 480 P 60 31 108,
    37 2880 576 P 50 31 108, 38 2880 576 P 50 31 108, 39 1920 1080 I 50 31 72,
    40 1920 1080 I 100 56 148, 41 1280 720 P 100 75 148, 42 720 576 P 100 62 54,
    43 720 576 P 100 62 54, 44 1440 576 I 100 31 54, 45 1440 576 I 100 31 54,
    46 1920 1080 I 120 68 148, 47 1280 720 P 120 90 148, 48 720 480 P 120 63 54,
    49 720 480 P 120 63 54, 50 1440 480 I 120 31 54, 51 1440 480 I 120 31 54,
    52 720 576 P 200 125 108, 53 720 576 P 200 125 108, 54 1440 576 I 200 62 108,
    55 1440 576 I 200 62 108, 56 720 480 P 240 126 108, 57 720 480 P 240 126 108,
    58 1440 480 I 240 63 108, 59 1440 480 I 240 63 108, 60 1280 720 P 24 18 59,
    61 1280 720 P 25 19 74, 62 1280 720 P 30 22 74, 63 1920 1080 P 120 135 297,
    64 1920 1080 P 100 112 297, 65 1280 720 P 24 18 59, 66 1280 720 P 25 19 74,
    67 1280 720 P 30 22 74, 68 1280 720 P 50 38 74, 69 1280 720 P 60 45 74,
    70 1280 720 P 100 75 148, 71 1280 720 P 120 90 148, 72 1920 1080 P 24 27 74,
    73 1920 1080 P 25 28 74, 74 1920 1080 P 30 34 74, 75 1920 1080 P 50 56 148,
    76 1920 1080 P 60 68 148, 77 1920 1080 P 100 112 297, 78 1920 1080 P 120 135 297,
    79 1680 720 P 24 18 59, 80 1680 720 P 25 19 59, 81 1680 720 P 30 22 59,
    82 1680 720 P 50 38 82, 83 1680 720 P 60 45 99, 84 1680 720 P 100 82 165,
    85 1680 720 P 120 99 198, 86 2560 1080 P 24 26 99, 87 2560 1080 P 25 28 90,
    88 2560 1080 P 30 34 119, 89 2560 1080 P 50 56 186, 90 2560 1080 P 60 66 198,
    91 2560 1080 P 100 125 371, 92 2560 1080 P 120 150 495, 93 3840 2160 P 24 54 297,
    94 3840 2160 P 25 56 297, 95 3840 2160 P 30 68 297, 96 3840 2160 P 50 112 594,
    97 3840 2160 P 60 135 594, 98 4096 2160 P 24 54 297, 99 4096 2160 P 25 56 297,
    100 4096 2160 P 30 68 297, 101 4096 2160 P 50 112 594, 102 4096 2160 P 60 135 594,
    103 3840 2160 P 24 54 297, 104 3840 2160 P 25 56 297, 105 3840 2160 P 30 68 297,
    106 3840 2160 P 50 112 594, 107 3840 2160 P 60 135 594, 108 1280 720 P 48 36 90,
    109 1280 720 P 48 36 90, 110 1680 720 P 48 36 99, 111 1920 1080 P 48 54 148,
    112 1920 1080 P 48 54 148, 113 2560 1080 P 48 53 198, 114 3840 2160 P 48 108 594,
    115 4096 2160 P 48 108 594, 116 3840 2160 P 48 108 594, 117 3840 2160 P 100 225 1188,
    118 3840 2160 P 120 270 1188, 119 3840 2160 P 100 225 1188, 120 3840 2160 P 120 270 1188,
    121 5120 2160 P 24 53 396, 122 5120 2160 P 25 55 396, 123 5120 2160 P 30 66 396,
    124 5120 2160 P 48 119 742, 125 5120 2160 P 50 112 742, 126 5120 2160 P 60 135 742,
    127 5120 2160 P 100 225 1485, 193 5120 2160 P 120 270 1485, 194 7680 4320 P 24 108 1188,
    195 7680 4320 P 25 110 1188, 196 7680 4320 P 30 132 1188, 197 7680 4320 P 48 216 2376,
    198 7680 4320 P 50 220 2376, 199 7680 4320 P 60 264 2376, 200 7680 4320 P 100 450 4752,
    201 7680 4320 P 120 540 4752, 202 7680 4320 P 24 108 1188, 203 7680 4320 P 25 110 1188,
    204 7680 4320 P 30 132 1188, 205 7680 4320 P 48 216 2376, 206 7680 4320 P 50 220 2376,
    207 7680 4320 P 60 264 2376, 208 7680 4320 P 100 450 4752, 209 7680 4320 P 120 540 4752,
    210 10240 4320 P 24 119 1485, 211 10240 4320 P 25 110 1485, 212 10240 4320 P 30 135 1485,
    213 10240 4320 P 48 238 2970, 214 10240 4320 P 50 220 2970, 215 10240 4320 P 60 270 2970,
    216 10240 4320 P 100 450 5940, 217 10240 4320 P 120 540 5940, 218 4096 2160 P 100 225 1188,
    219 4096 2160 P 120 270 1188,
}

/// The VICs of the formats that HDMI 1.4 numbers from 1.
const HDMI_FORMATS: [u8; 4] = [95, 94, 93, 98];

/// The modes that the data blocks of `extension` name. `index` is its place among the extensions.
pub(super) fn named_modes(extension: &[u8], index: usize) -> Vec<NamedMode> {
    let end = cta::TIMINGS_OFFSET.get(extension) as usize;
    let collection = extension.get(cta::BLOCKS_OFFSET..end);
    let mut rest = collection.filter(|_| extension[0] == cta::BLANK[0]).unwrap_or_default();
    let mut blocks = Vec::new();
    while let Some((&header, after)) = rest.split_first()
        && let Some((payload, after)) = after.split_at_checked(usize::from(header & 0x1F))
    {
        blocks.push(codes(header >> 5, payload));
        rest = after;
    }
    let mut modes = Vec::new();
    for (block, (key, codes)) in blocks.into_iter().enumerate() {
        let list = format!("extension.{index}.blocks.{block}.{key}");
        let formats = codes.iter().filter_map(|&code| FORMATS.iter().find(|it| it.code == code));
        modes.extend(formats.map(|format| format.named(&list)));
    }
    modes
}

/// The VICs in a data block, and the key that lists them.
fn codes(tag: u8, payload: &[u8]) -> (&'static str, Vec<u8>) {
    match (tag, payload) {
        // The second has the formats that are only for YCbCr 4:2:0.
        (2, descriptors) | (7, [14, descriptors @ ..]) => {
            let unmarked = |&code: &u8| if (129..=192).contains(&code) { code - 128 } else { code };
            ("codes", descriptors.iter().map(unmarked).collect())
        }
        (3, [0x03, 0x0C, 0x00, _, _, _, _, flags, rest @ ..]) if flags & 0x20 != 0 => {
            let latencies = 2 * (flags >> 6).count_ones() as usize;
            let Some([_, counts, codes @ ..]) = rest.get(latencies..) else {
                return Default::default();
            };
            let format = |&code: &u8| HDMI_FORMATS.get(usize::from(code).checked_sub(1)?).copied();
            (
                "video.codes",
                codes.iter().take(usize::from(counts >> 5)).filter_map(format).collect(),
            )
        }
        _ => Default::default(),
    }
}

impl Format {
    fn named(&self, list: &str) -> NamedMode {
        let Self { code, size: [width, height], is_interlaced, rates } = *self;
        let scan = if is_interlaced { "i" } else { "" };
        NamedMode {
            name: format!("{width}x{height}{scan}@{} (VIC {code})", rates[0]),
            list: list.into(),
            size: self.size.map(u64::from),
            is_interlaced,
            rates: [rates.map(|rate| u64::from(rate) * 1000); 2],
        }
    }
}
