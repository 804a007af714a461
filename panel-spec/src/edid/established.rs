//! The modes that an EDID names by one bit each (E-EDID 1.4, sections 3.8 and 3.10.3.9).

/// Frames a second, lines a millisecond and pixels a microsecond, each rounded to the nearest.
pub type Rates = [u16; 3];

/// The width and the height in the name of one of these modes.
pub(super) fn size(name: &str) -> [u64; 2] {
    let mut numbers = name.split(['x', 'i', '@']).map(str::parse);
    [(); 2].map(|()| numbers.next().and_then(Result::ok).expect("each name starts with a size"))
}

macro_rules! modes {
    (
        $(#[$doc:meta])* $names:ident, $rates:ident:
        $($name:literal $frame:literal $line:literal $clock:literal,)*
    ) => {
        $(#[$doc])*
        pub const $names: &[&str] = &[$($name),*];
        /// The rates of the same modes.
        pub const $rates: &[Rates] = &[$([$frame, $line, $clock]),*];
    };
}

modes! {
    /// Established timings I and II, from the lowest bit of their first byte.
    ESTABLISHED, ESTABLISHED_RATES:
    "800x600@60" 60 38 40, "800x600@56" 56 35 36, "640x480@75" 75 38 31,
    "640x480@72" 73 38 31, "640x480@67" 67 35 30, "640x480@60" 60 31 25,
    "720x400@88" 88 39 35, "720x400@70" 70 31 28, "1280x1024@75" 75 80 135,
    "1024x768@75" 75 60 79, "1024x768@70" 70 56 75, "1024x768@60" 60 48 65,
    "1024x768i@87" 87 36 45, "832x624@75" 75 50 57, "800x600@75" 75 47 49,
    "800x600@72" 72 48 50, "1152x870@75" 75 69 100,
}

modes! {
    /// The first three bytes of established timings III, from the lowest bit of the first.
    THIRD_LOW, THIRD_LOW_RATES:
    "1152x864@75" 75 68 108, "1024x768@85" 85 69 94, "800x600@85" 85 54 56,
    "848x480@60" 60 31 34, "640x480@85" 85 43 36, "720x400@85" 85 38 35,
    "640x400@85" 85 38 31, "640x350@85" 85 38 31, "1280x1024@85" 85 91 157,
    "1280x1024@60" 60 64 108, "1280x960@85" 85 86 148, "1280x960@60" 60 60 108,
    "1280x768@85" 85 69 117, "1280x768@75" 75 60 102, "1280x768@60" 60 48 79,
    "1280x768@60rb" 60 47 68, "1400x1050@75" 75 82 156, "1400x1050@60" 60 65 122,
    "1400x1050@60rb" 60 65 101, "1440x900@85" 85 80 157, "1440x900@75" 75 71 137,
    "1440x900@60" 60 56 106, "1440x900@60rb" 60 55 89, "1360x768@60" 60 48 85,
}

modes! {
    /// The other two and a half bytes of established timings III.
    THIRD_HIGH, THIRD_HIGH_RATES:
    "1600x1200@70" 70 88 189, "1600x1200@65" 65 81 175, "1600x1200@60" 60 75 162,
    "1680x1050@85" 85 94 215, "1680x1050@75" 75 82 187, "1680x1050@60" 60 65 146,
    "1680x1050@60rb" 60 65 119, "1400x1050@85" 85 94 179, "1920x1200@60" 60 75 193,
    "1920x1200@60rb" 60 74 154, "1856x1392@75" 75 113 288, "1856x1392@60" 60 86 218,
    "1792x1344@75" 75 106 261, "1792x1344@60" 60 84 205, "1600x1200@85" 85 106 229,
    "1600x1200@75" 75 94 202, "1920x1440@75" 75 113 297, "1920x1440@60" 60 90 234,
    "1920x1200@85" 85 107 281, "1920x1200@75" 75 94 245,
}
