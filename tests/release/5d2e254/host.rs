// HOST, written by `panel export`. Change the spec, and not this file.

/// The panel HOST.
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front, sync, back | Vertical | Syncs |
/// | --- | --- | --- | --- | --- | --- | --- |
/// | 0 | 800 x 480 | 60.065 Hz | 33.3 MHz | 210, 20, 26 | 22, 10, 13 | negative, negative |
#[cfg_attr(rustfmt, rustfmt::skip)]
#[allow(dead_code, non_camel_case_types, unreachable_pub, unused_imports)]
#[allow(clippy::all, clippy::pedantic)]
pub mod host {
    use ::core::option::Option::{None, Some};

    /// The model name.
    pub const NAME: &str = "HOST";

    /// The EDID, with its checksums.
    pub const EDID: [u8; 128] = [
        0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x55, 0xcb, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
        0x00, 0x10, 0x01, 0x04, 0x80, 0x00, 0x00, 0x78, 0x06, 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26,
        0x0f, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
        0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x02, 0x0d, 0x20, 0x00, 0x31, 0xe0, 0x2d, 0x10, 0xd2, 0x14,
        0x6a, 0x04, 0x00, 0x00, 0x00, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xfc, 0x00, 0x48, 0x4f, 0x53,
        0x54, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xfd, 0x00, 0x3c,
        0x3d, 0x1f, 0x20, 0x04, 0x01, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0x10,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xce,
    ];

    /// The video modes, for the whole panel. The first is preferred.
    pub const MODES: [::panel_core::Timing; 1] = [
        ::panel_core::Timing {
            pixel_clock_hz: 33_300_000,
            horizontal: ::panel_core::Axis {
                active: 800, front_porch: 210, sync: 20, back_porch: 26,
                polarity: ::panel_core::Polarity::Negative,
            },
            vertical: ::panel_core::Axis {
                active: 480, front_porch: 22, sync: 10, back_porch: 13,
                polarity: ::panel_core::Polarity::Negative,
            },
            interlaced: false,
        },
    ];

    /// The datasheet's timing table, for the whole panel and never for one link.
    pub const LIMITS: ::panel_core::Limits = {
        let mut value = ::panel_core::Limits::NONE;
        value.pixel_clock_hz = ::panel_core::Range { min: Some(26_400_000), typ: None, max: Some(46_800_000) };
        value
    };

    /// What the host sends, and how it makes that.
    pub mod host {
        use ::core::option::Option::{None, Some};

        /// The mode to send.
        pub const MODE: ::panel_core::Timing = ::panel_core::Timing {
            pixel_clock_hz: 33_300_000,
            horizontal: ::panel_core::Axis {
                active: 800, front_porch: 210, sync: 20, back_porch: 26,
                polarity: ::panel_core::Polarity::Negative,
            },
            vertical: ::panel_core::Axis {
                active: 480, front_porch: 22, sync: 10, back_porch: 13,
                polarity: ::panel_core::Polarity::Negative,
            },
            interlaced: false,
        };

        /// What feeds the first stage of the module below.
        pub const CLOCK_SOURCE_HZ: u32 = 24_000_000;

        /// The settings of the pixel clock.
        pub mod clock {
            /// A divider.
            pub const M: u32 = 4;

            /// A multiplier.
            pub const N: u32 = 111;

            /// A divider.
            pub const R: u32 = 20;
        }
    }

    /// The panel on STM32H743, for the macros of `panel_core::hal`.
    pub const HOST: ::panel_core::host::Fit = {
        let mut value = ::panel_core::host::Fit::new(host::MODE);
        value.clock = Some(::panel_core::host::Clock::new(24_000_000, &[("m", 4), ("n", 111), ("r", 20)]));
        value.data_enable = Some(::panel_core::Polarity::Positive);
        value.sample_edge = Some(::panel_core::ClockEdge::Falling);
        value
    };

    /// The video link.
    pub const LINK: ::panel_core::Link = ::panel_core::Link::dpi(24, Some(::panel_core::Polarity::Positive), Some(::panel_core::ClockEdge::Falling)).with_bus_format(::panel_core::BusFormat::Rgb888);

    /// All that a mode must keep: the limits, the link, and the EDID's field widths.
    pub const RULES: ::panel_core::Rules =
        ::panel_core::Rules::new(LIMITS, Some(LINK), None);

    /// Returns `mode`. In a `const`, one that breaks [`RULES`] fails the build and names the limit.
    #[track_caller]
    pub const fn check_mode(mode: ::panel_core::Timing) -> ::panel_core::Timing {
        RULES.assert(mode)
    }

    /// What the panel is, and its size. Required.
    pub mod panel {
        use ::core::option::Option::{None, Some};

        /// The model name. Required. It names the module, and by default the EDID's product.
        pub const NAME: &str = "HOST";
    }

    /// The video link.
    pub mod interface {
        use ::core::option::Option::{None, Some};

        /// The kind of link. `dpi` is parallel RGB.
        pub const TYPE: &str = "dpi";

        /// Parallel RGB\: how pixels lie on the bus, which may be wider than the panel's depth. Exports take the depth for it if it is left out, and nothing if it is `unknown`.
        pub const BUS_FORMAT: &str = "rgb888";

        /// The level of DE during active pixels.
        pub const DATA_ENABLE: &str = "positive";

        /// The clock edge on which the panel samples.
        pub const SAMPLE_EDGE: &str = "falling";
    }
}
