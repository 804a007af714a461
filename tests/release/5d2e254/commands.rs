// COMMANDS, written by `panel export`. Change the spec, and not this file.

/// The panel COMMANDS.
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front, sync, back | Vertical | Syncs |
/// | --- | --- | --- | --- | --- | --- | --- |
/// | 0 | 640 x 480 | 50 Hz | 20 MHz | 16, 96, 48 | 10, 2, 8 | negative, negative |
///
/// # Schedule
///
/// | Edge | Level | At | Of |
/// | --- | --- | --- | --- |
/// | `vdd.on` | high | 0 ms | power-on |
/// | `reset.release` | high | 1 ms | power-on |
/// | `init.on` | high | 121 ms | power-on |
/// | `video.on` | high | 281 ms | power-on |
/// | `backlight.on` | high | 331 ms | power-on |
/// | `backlight.off` | low | 0 ms | power-off |
/// | `video.off` | low | 0 ms | power-off |
/// | `init.off` | low | 0 ms | power-off |
/// | `reset.power_off` | low | 130 ms | power-off |
/// | `vdd.off` | low | 130 ms | power-off |
///
/// The next power-on waits 200 ms after the last off edge.
///
/// Without a clock, a sequencer cannot see a maximum run out. Delays, interrupts and the
/// board's methods may together add no more than its slack.
///
/// | Maximum | From | To | Slack |
/// | --- | --- | --- | --- |
/// | ready | `reset.release` | `init.on` | 30 ms |
#[cfg_attr(rustfmt, rustfmt::skip)]
#[allow(dead_code, non_camel_case_types, unreachable_pub, unused_imports)]
#[allow(clippy::all, clippy::pedantic)]
pub mod commands {
    use ::core::option::Option::{None, Some};

    /// The model name.
    pub const NAME: &str = "COMMANDS";

    /// The EDID, with its checksums.
    pub const EDID: [u8; 128] = [
        0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x55, 0xcb, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
        0x00, 0x10, 0x01, 0x04, 0x80, 0x00, 0x00, 0x78, 0x06, 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26,
        0x0f, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
        0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0xd0, 0x07, 0x80, 0xa0, 0x20, 0xe0, 0x14, 0x10, 0x10, 0x60,
        0xa2, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xfc, 0x00, 0x43, 0x4f, 0x4d,
        0x4d, 0x41, 0x4e, 0x44, 0x53, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xfd, 0x00, 0x32,
        0x32, 0x19, 0x19, 0x02, 0x01, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0x10,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02,
    ];

    /// The video modes, for the whole panel. The first is preferred.
    pub const MODES: [::panel_core::Timing; 1] = [
        ::panel_core::Timing {
            pixel_clock_hz: 20_000_000,
            horizontal: ::panel_core::Axis {
                active: 640, front_porch: 16, sync: 96, back_porch: 48,
                polarity: ::panel_core::Polarity::Negative,
            },
            vertical: ::panel_core::Axis {
                active: 480, front_porch: 10, sync: 2, back_porch: 8,
                polarity: ::panel_core::Polarity::Negative,
            },
            interlaced: false,
        },
    ];

    /// The datasheet's timing table, for the whole panel and never for one link.
    pub const LIMITS: ::panel_core::Limits = ::panel_core::Limits::NONE;

    /// What the controller answers. `ID.is_on(&mut bus)` reads and compares it.
    pub const ID: ::panel_core::command::Id =
        ::panel_core::command::Id::new(0xda, &[0x88,]);

    /// The tables that the sequencers send.
    pub mod commands {
        use ::panel_core::command::Table;

        /// The commands of `init.on`.
        pub const INIT_ON: Table = Table::from_bytes(&[
            0x29, 0x04, 0xb9, 0xff, 0x83, 0x94,
            0x45, 0x78, 0x11, // sleep-out, 120 ms
            0x45, 0x28, 0x29, // display-on, 40 ms
        ]);

        /// The commands of `init.off`.
        pub const INIT_OFF: Table = Table::from_bytes(&[
            0x45, 0x0a, 0x28, // display-off, 10 ms
            0x45, 0x78, 0x10, // sleep-in, 120 ms
        ]);
    }

    /// What the host sends, and how it makes that.
    pub mod host {
        use ::core::option::Option::{None, Some};

        /// The mode to send.
        pub const MODE: ::panel_core::Timing = ::panel_core::Timing {
            pixel_clock_hz: 20_000_000,
            horizontal: ::panel_core::Axis {
                active: 640, front_porch: 16, sync: 96, back_porch: 48,
                polarity: ::panel_core::Polarity::Negative,
            },
            vertical: ::panel_core::Axis {
                active: 480, front_porch: 10, sync: 2, back_porch: 8,
                polarity: ::panel_core::Polarity::Negative,
            },
            interlaced: false,
        };

        /// What feeds the first stage of the module below.
        pub const CLOCK_SOURCE_HZ: u32 = 8_000_000;

        /// The settings of the pixel clock.
        pub mod clock {
            /// A divider.
            pub const M: u32 = 8;

            /// A multiplier.
            pub const N: u32 = 120;

            /// A divider.
            pub const R: u32 = 3;

            /// A divider.
            pub const DIVR: u32 = 2;
        }

        /// The DSI link to the panel or its bridge.
        pub const DSI: ::panel_core::dsi::Dsi = {
            let mut value = ::panel_core::dsi::Dsi::new(2, ::panel_core::dsi::PixelFormat::Rgb888);
            value.video_mode = Some(::panel_core::dsi::VideoMode::Burst);
            value.lane_rate_mbps = ::panel_core::Range { min: None, typ: None, max: Some(550) };
            value
        };

        /// The bit rate of each lane. The clock lane runs at half of it.
        pub const LANE_RATE_BPS: u32 = 288_000_000;

        /// What feeds the first stage of the module below.
        pub const LANE_CLOCK_SOURCE_HZ: u32 = 8_000_000;

        /// The settings of the lanes' bit clock.
        pub mod lane_clock {
            /// A divider.
            pub const IDF: u32 = 1;

            /// A multiplier.
            pub const NDIV: u32 = 36;

            /// A divider.
            pub const ODF: u32 = 1;
        }
    }

    /// The panel on STM32F469, for the macros of `panel_core::hal`.
    pub const HOST: ::panel_core::host::Fit = {
        let mut value = ::panel_core::host::Fit::new(host::MODE);
        value.clock = Some(::panel_core::host::Clock::new(8_000_000, &[("m", 8), ("n", 120), ("r", 3), ("divr", 2)]));
        value.dsi = Some(host::DSI);
        value.lane_rate_bps = Some(host::LANE_RATE_BPS);
        value.lane_clock = Some(::panel_core::host::Clock::new(8_000_000, &[("idf", 1), ("ndiv", 36), ("odf", 1)]));
        value
    };

    /// The DSI link.
    pub const DSI: ::panel_core::dsi::Dsi = {
        let mut value = ::panel_core::dsi::Dsi::new(2, ::panel_core::dsi::PixelFormat::Rgb888);
        value.video_mode = Some(::panel_core::dsi::VideoMode::Burst);
        value.lane_rate_mbps = ::panel_core::Range { min: None, typ: None, max: Some(550) };
        value
    };

    /// What the preferred mode needs of each lane. For another, ask [`DSI`].
    pub const LANE_RATE_BPS: u64 = DSI.lane_rate_bps(&MODES[0]);

    /// The video link.
    pub const LINK: ::panel_core::Link = ::panel_core::Link::Dsi(DSI);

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
            "reset", (Signal::Vdd, ::panel_core::Level::On), Some((Signal::Reset, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(1000), typ: None, max: None },
        ),
        ::panel_core::Window::new(
            "ready", (Signal::Reset, ::panel_core::Level::On), Some((Signal::Init, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(120_000), typ: None, max: Some(150_000) },
        ),
        ::panel_core::Window::new(
            "settle", (Signal::Video, ::panel_core::Level::On), Some((Signal::Backlight, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(50_000), typ: None, max: None },
        ),
        ::panel_core::Window::new(
            "off", (Signal::Vdd, ::panel_core::Level::Off), Some((Signal::Vdd, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(200_000), typ: None, max: None },
        ),
    ];

    /// The signals, in the order in which they go on.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Signal {
        /// A logic supply.
        Vdd,
        /// The reset line. Low holds the panel in reset.
        Reset,
        /// Commands for the panel's controller.
        Init,
        /// The pixels. While off, the lines are low or undriven.
        Video,
        /// The backlight.
        Backlight,
    }

    /// The power sequence, as a type.
    #[derive(Clone, Copy, Debug)]
    pub struct Panel;

    impl Panel {
        // Each direction is [after the edge before, after a turn], in us.
        const STEPS: &[::panel_core::schedule::Step] = &[
            ::panel_core::schedule::Step::new([0, 200_000], [0, 0]), // vdd.on, vdd.off
            ::panel_core::schedule::Step::new([1000, 0], [0, 0]), // reset.release, reset.power_off
            ::panel_core::schedule::Step::new([120_000, 0], [0, 0]), // init.on, init.off
            ::panel_core::schedule::Step::new([0, 0], [0, 0]), // video.on, video.off
            ::panel_core::schedule::Step::new([50_000, 0], [0, 0]), // backlight.on, backlight.off
        ];
        const MAXIMUMS: &[::panel_core::schedule::Maximum] = &[
            ::panel_core::schedule::Maximum::new(::panel_core::Level::On, 1, 2, 310_000),
        ];
        const TABLES: &[::panel_core::schedule::Tables] = &[
            ::panel_core::schedule::Tables::new(
                ::panel_core::Level::On, 2, &[commands::INIT_ON], 160_000,
            ),
            ::panel_core::schedule::Tables::new(
                ::panel_core::Level::Off, 2, &[commands::INIT_OFF], 130_000,
            ),
        ];
    }

    impl ::panel_core::schedule::Sequence for Panel {
        type Signal = Signal;
        const SIGNALS: &'static [Signal] = &[Signal::Vdd, Signal::Reset, Signal::Init, Signal::Video, Signal::Backlight];
        const SCHEDULE: ::panel_core::schedule::Schedule = {
            let mut value = ::panel_core::schedule::Schedule::new(Self::STEPS, Self::MAXIMUMS);
            value.dark_depth = 4;
            value.tables = Self::TABLES;
            value
        };
    }

    impl ::panel_core::schedule::HasDark for Panel {}

    ::panel_core::board! {
        switches {
            /// A logic supply.
            vdd: Vdd, VddPin;
            /// The pixels. While off, the lines are low or undriven.
            video: Video, VideoPin;
            /// The backlight.
            backlight: Backlight, BacklightPin;
        }
        low_resets {
            /// The reset line. Low holds the panel in reset.
            reset: Reset, ResetPin;
        }
        commands { commands: Init, CommandBus; }
    }

    /// What the panel is, and its size. Required.
    pub mod panel {
        use ::core::option::Option::{None, Some};

        /// The model name. Required. It names the module, and by default the EDID's product.
        pub const NAME: &str = "COMMANDS";
    }

    /// The video link.
    pub mod interface {
        use ::core::option::Option::{None, Some};

        /// The kind of link. `dpi` is parallel RGB.
        pub const TYPE: &str = "dsi";

        /// eDP\: 1, 2 or 4 lanes. DSI\: 1 to 4.
        pub const LANES: u32 = 2;

        /// DSI\: how pixels lie in the packets.
        pub const PIXEL_FORMAT: &str = "rgb888";

        /// DSI\: how a line is sent.
        pub const VIDEO_MODE: &str = "burst";
    }

    /// The panel's controller, as far as the commands and the link depend on it.
    pub mod controller {
        use ::core::option::Option::{None, Some};

        /// A bundled controller, or a file relative to this one, whose keys this table starts from.
        pub const PROFILE: &str = "st7701s";

        /// The chip.
        pub const NAME: &str = "ST7701S";

        /// Where the values come from.
        pub const SOURCE: &str = "Sitronix ST7701S datasheet, preliminary version 0.1, December 2016";

        /// What tells it from a second source.
        pub mod id {
            use ::core::option::Option::{None, Some};

            /// The DCS command that reads it.
            pub const COMMAND: u32 = 218;

            /// The answer\: 1 to 8 bytes in hex.
            pub const ANSWER: &str = "88";
        }

        /// How it is switched to a page on which standard codes mean something else.
        pub mod pages {
            use ::core::option::Option::{None, Some};

            /// Its byte.
            pub const COMMAND: u32 = 255;

            /// Its data for the page of the standard commands.
            pub const STANDARD: &str = "77 01 00 00 00";
        }

        /// The shortest reset.
        pub const RESET_PULSE_US: u32 = 10;

        /// From a reset, by the pin or by command, to any command. DCS asks for 5 ms.
        pub const AFTER_RESET_US: u32 = 5000;

        /// From a reset to sleep-out.
        pub const RESET_TO_SLEEP_OUT_US: u32 = 120_000;

        /// From sleep-in to a reset or the loss of power. DCS asks for 5 ms.
        pub const SLEEP_IN_TO_POWER_OFF_US: u32 = 120_000;
    }
}
