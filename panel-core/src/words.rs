//! What a spec calls each format of pixels. The enums are `#[non_exhaustive]`, so only a match in
//! this crate fails to compile when one of them grows.

use crate::BusFormat;
use crate::dsi::PixelFormat;
use crate::lvds::Mapping;

macro_rules! words {
    ($($name:ident { $($variant:ident = $word:literal,)* })*) => {$(
        impl $name {
            /// Each variant, for the toolkit's own crates.
            #[doc(hidden)]
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The word for it in a spec, for the toolkit's own crates.
            #[doc(hidden)]
            pub const fn word(self) -> &'static str {
                match self { $(Self::$variant => $word,)* }
            }
        }
    )*};
}

words! {
    Mapping { Jeida18 = "jeida-18", Jeida24 = "jeida-24", Vesa24 = "vesa-24", }
    BusFormat {
        Rgb565 = "rgb565", Rgb666 = "rgb666", Rgb888 = "rgb888", Rgb666Serial = "rgb666-serial",
        Rgb888Serial = "rgb888-serial", Grey8 = "grey8",
    }
    PixelFormat {
        Rgb565 = "rgb565", Rgb666Packed = "rgb666-packed", Rgb666 = "rgb666", Rgb888 = "rgb888",
    }
}
