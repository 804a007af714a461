// BRIDGE, written by `panel export`. Change the spec, and not this file.

/// The panel BRIDGE.
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front, sync, back | Vertical | Syncs |
/// | --- | --- | --- | --- | --- | --- | --- |
/// | 0 | 1920 x 1080 | 60 Hz | 148.5 MHz | 120, 64, 96 | 33, 4, 8 | positive, positive |
///
/// # Schedule
///
/// | Edge | Level | At | Of |
/// | --- | --- | --- | --- |
/// | `bridge.on` | high | 0 ms | power-on |
/// | `vdd.on` | high | 20 ms | power-on |
/// | `video.on` | high | 25 ms | power-on |
/// | `enable.on` | high | 255 ms | power-on |
/// | `enable.off` | low | 0 ms | power-off |
/// | `video.off` | low | 200 ms | power-off |
/// | `vdd.off` | low | 200 ms | power-off |
/// | `bridge.off` | low | 200 ms | power-off |
///
/// The next power-on waits 500 ms after the last off edge.
///
/// Without a clock, a sequencer cannot see a maximum run out. Delays, interrupts and the
/// board's methods may together add no more than its slack.
///
/// | Maximum | From | To | Slack |
/// | --- | --- | --- | --- |
/// | T2 | `vdd.on` | `video.on` | 15 ms |
#[cfg_attr(rustfmt, rustfmt::skip)]
#[allow(dead_code, non_camel_case_types, unreachable_pub, unused_imports)]
#[allow(clippy::all, clippy::pedantic)]
pub mod bridge {
    use ::core::option::Option::{None, Some};

    /// The model name.
    pub const NAME: &str = "BRIDGE";

    /// The EDID, with its checksums.
    pub const EDID: [u8; 128] = [
        0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x55, 0xcb, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
        0x00, 0x10, 0x01, 0x04, 0xa0, 0x00, 0x00, 0x78, 0x06, 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26,
        0x0f, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
        0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x02, 0x3a, 0x80, 0x18, 0x71, 0x38, 0x2d, 0x40, 0x78, 0x40,
        0x14, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1e, 0x00, 0x00, 0x00, 0xfc, 0x00, 0x42, 0x52, 0x49,
        0x44, 0x47, 0x45, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xfd, 0x00, 0x3c,
        0x3c, 0x43, 0x44, 0x0f, 0x01, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0x10,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x3a,
    ];

    /// The video modes, for the whole panel. The first is preferred.
    pub const MODES: [::panel_core::Timing; 1] = [
        ::panel_core::Timing {
            pixel_clock_hz: 148_500_000,
            horizontal: ::panel_core::Axis {
                active: 1920, front_porch: 120, sync: 64, back_porch: 96,
                polarity: ::panel_core::Polarity::Positive,
            },
            vertical: ::panel_core::Axis {
                active: 1080, front_porch: 33, sync: 4, back_porch: 8,
                polarity: ::panel_core::Polarity::Positive,
            },
            interlaced: false,
        },
    ];

    /// The datasheet's timing table, for the whole panel and never for one link.
    pub const LIMITS: ::panel_core::Limits = ::panel_core::Limits::NONE;

    /// What the host sends, and how it makes that.
    pub mod host {
        use ::core::option::Option::{None, Some};

        /// The mode to send.
        pub const MODE: ::panel_core::Timing = ::panel_core::Timing {
            pixel_clock_hz: 148_500_000,
            horizontal: ::panel_core::Axis {
                active: 1920, front_porch: 120, sync: 64, back_porch: 96,
                polarity: ::panel_core::Polarity::Positive,
            },
            vertical: ::panel_core::Axis {
                active: 1080, front_porch: 33, sync: 4, back_porch: 8,
                polarity: ::panel_core::Polarity::Positive,
            },
            interlaced: false,
        };

        /// The DSI link to the panel or its bridge.
        pub const DSI: ::panel_core::dsi::Dsi = {
            let mut value = ::panel_core::dsi::Dsi::new(4, ::panel_core::dsi::PixelFormat::Rgb888);
            value.continuous_clock = Some(true);
            value
        };

        /// The bit rate of each lane. The clock lane runs at half of it.
        pub const LANE_RATE_BPS: u32 = 891_000_000;
    }

    /// The bridge's registers, for `panel_core::bridge::Driver`.
    pub const BRIDGE: ::panel_core::bridge::Config = ::panel_core::bridge::Config::new(
        &[
            ::panel_core::bridge::Write { register: 0x0a, value: 0x05 },
            ::panel_core::bridge::Write { register: 0x0b, value: 0x28 },
            ::panel_core::bridge::Write { register: 0x10, value: 0x26 },
            ::panel_core::bridge::Write { register: 0x12, value: 0x59 },
            ::panel_core::bridge::Write { register: 0x18, value: 0x0c },
            ::panel_core::bridge::Write { register: 0x19, value: 0x05 },
            ::panel_core::bridge::Write { register: 0x1a, value: 0x43 },
            ::panel_core::bridge::Write { register: 0x20, value: 0x80 },
            ::panel_core::bridge::Write { register: 0x21, value: 0x07 },
            ::panel_core::bridge::Write { register: 0x24, value: 0x38 },
            ::panel_core::bridge::Write { register: 0x25, value: 0x04 },
            ::panel_core::bridge::Write { register: 0x28, value: 0x21 },
            ::panel_core::bridge::Write { register: 0x29, value: 0x00 },
            ::panel_core::bridge::Write { register: 0x2c, value: 0x20 },
            ::panel_core::bridge::Write { register: 0x2d, value: 0x00 },
            ::panel_core::bridge::Write { register: 0x30, value: 0x04 },
            ::panel_core::bridge::Write { register: 0x31, value: 0x00 },
            ::panel_core::bridge::Write { register: 0x34, value: 0x30 },
            ::panel_core::bridge::Write { register: 0x36, value: 0x08 },
            ::panel_core::bridge::Write { register: 0x38, value: 0x3c },
            ::panel_core::bridge::Write { register: 0x3a, value: 0x21 },
            ::panel_core::bridge::Write { register: 0x3c, value: 0x00 },
        ],
        &[
            ::panel_core::bridge::Write { register: 0x20, value: 0xc0 },
            ::panel_core::bridge::Write { register: 0x21, value: 0x03 },
            ::panel_core::bridge::Write { register: 0x3c, value: 0x10 },
        ],
        host::MODE, host::DSI, host::LANE_RATE_BPS / 2,
    );

    /// The video link.
    pub const LINK: ::panel_core::Link = ::panel_core::Link::lvds(2, ::panel_core::lvds::Mapping::Vesa24);

    /// All that a mode must keep: the limits, the link, and the EDID's field widths.
    pub const RULES: ::panel_core::Rules =
        ::panel_core::Rules::new(LIMITS, Some(LINK), None);

    /// Returns `mode`. In a `const`, one that breaks [`RULES`] fails the build and names the limit.
    #[track_caller]
    pub const fn check_mode(mode: ::panel_core::Timing) -> ::panel_core::Timing {
        RULES.assert(mode)
    }

    /// The rows of the datasheet's power sequence table.
    pub const WINDOWS: [::panel_core::Window<Signal>; 4] = [
        ::panel_core::Window::new(
            "T2", (Signal::Vdd, ::panel_core::Level::On), Some((Signal::Video, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(5000), typ: None, max: Some(50_000) },
        ),
        ::panel_core::Window::new(
            "T3", (Signal::Video, ::panel_core::Level::On), Some((Signal::Enable, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(200_000), typ: None, max: None },
        ),
        ::panel_core::Window::new(
            "T4", (Signal::Enable, ::panel_core::Level::Off), Some((Signal::Video, ::panel_core::Level::Off)),
            ::panel_core::Range { min: Some(200_000), typ: None, max: None },
        ),
        ::panel_core::Window::new(
            "T7", (Signal::Vdd, ::panel_core::Level::Off), Some((Signal::Vdd, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(500_000), typ: None, max: None },
        ),
    ];

    /// The signals, in the order in which they go on.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Signal {
        /// The bridge's reset and registers: pass it to the driver's `prepare`.
        Bridge,
        /// A logic supply.
        Vdd,
        /// The pixels. While off, the lines are low or undriven.
        Video,
        /// The backlight's enable input.
        Enable,
    }

    /// The power sequence, as a type.
    #[derive(Clone, Copy, Debug)]
    pub struct Panel;

    impl Panel {
        // Each direction is [after the edge before, after a turn], in us.
        const STEPS: &[::panel_core::schedule::Step] = &[
            ::panel_core::schedule::Step::new([0, 500_000], [0, 0]), // bridge.on, bridge.off
            ::panel_core::schedule::Step::new([0, 500_000], [0, 0]), // vdd.on, vdd.off
            ::panel_core::schedule::Step::new([5000, 0], [200_000, 0]), // video.on, video.off
            ::panel_core::schedule::Step::new([200_000, 0], [0, 0]), // enable.on, enable.off
        ];
        const MAXIMUMS: &[::panel_core::schedule::Maximum] = &[
            ::panel_core::schedule::Maximum::new(::panel_core::Level::On, 1, 2, 50_000),
        ];
    }

    impl ::panel_core::schedule::Sequence for Panel {
        type Signal = Signal;
        const SIGNALS: &'static [Signal] = &[Signal::Bridge, Signal::Vdd, Signal::Video, Signal::Enable];
        const SCHEDULE: ::panel_core::schedule::Schedule = {
            let mut value = ::panel_core::schedule::Schedule::new(Self::STEPS, Self::MAXIMUMS);
            value.dark_depth = 3;
            value.busy_steps = &[0, 2];
            value
        };
    }

    impl ::panel_core::schedule::HasDark for Panel {}

    ::panel_core::board! {
        switches {
            /// The bridge's reset and registers: pass it to the driver's `prepare`.
            bridge: Bridge, BridgePin;
            /// A logic supply.
            vdd: Vdd, VddPin;
            /// The pixels. While off, the lines are low or undriven.
            video: Video, VideoPin;
            /// The backlight's enable input.
            enable: Enable, EnablePin;
        }
    }

    /// What the panel is, and its size. Required.
    pub mod panel {
        use ::core::option::Option::{None, Some};

        /// The model name. Required. It names the module, and by default the EDID's product.
        pub const NAME: &str = "BRIDGE";

        /// Bits of one colour that the panel takes.
        pub const BITS_PER_COLOR: u32 = 8;
    }

    /// The video link.
    pub mod interface {
        use ::core::option::Option::{None, Some};

        /// The kind of link. `dpi` is parallel RGB.
        pub const TYPE: &str = "lvds";

        /// LVDS\: 1, 2 or 4 links. The default is 1.
        pub const LINKS: u32 = 2;

        /// LVDS\: the bit mapping. It may be left out at 6 bits a colour, where there is only one.
        pub const MAPPING: &str = "vesa-24";
    }
}
