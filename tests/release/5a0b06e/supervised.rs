// SUPERVISED, written by `panel export`. Change the spec, and not this file.

/// The panel SUPERVISED.
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front porch, sync, back porch | Vertical | Sync polarities |
/// | --- | --- | --- | --- | --- | --- | --- |
/// | 0 | 640 x 480 | 50 Hz | 20 MHz | 16, 96, 48 | 10, 2, 8 | unstated, unstated |
///
/// # Schedule
///
/// | Edge | Level | At | During |
/// | --- | --- | --- | --- |
/// | `vdd.on` | high | 0 ms | power-on |
/// | `reset.release` | high | 10 ms | power-on |
/// | `init.on` | high | 30 ms | power-on |
/// | `video.on` | high | 180 ms | power-on |
/// | `backlight.on` | high | 230 ms | power-on |
/// | `backlight.off` | low | 0 ms | power-off |
/// | `video.off` | low | 0 ms | power-off |
/// | `init.off` | low | 30 ms | power-off |
/// | `reset.power_off` | low | 160 ms | power-off |
/// | `vdd.off` | low | 160 ms | power-off |
///
/// The next power-on waits 500 ms after the last off edge.
#[cfg_attr(rustfmt, rustfmt::skip)]
#[allow(
    dead_code,
    non_camel_case_types,
    non_snake_case,
    unreachable_pub,
    unused_imports
)]
#[allow(clippy::all, clippy::pedantic)]
pub mod supervised {
    use ::core::option::Option::{None, Some};
    use ::panel_core::backlight::PwmLimits;
    use ::panel_core::sn65dsi8x::{Config as BridgeConfig, Write};
    use ::panel_core::command::{Id, Table};
    use ::panel_core::dsi::{CommandSpeed, Dsi, LaneTiming, PixelFormat, VideoMode};
    use ::panel_core::host::{Clock, Fit};
    use ::panel_core::lvds::Mapping;
    use ::panel_core::schedule::{
        HasAux, HasBrightness, HasController, HasDark, HasStandby, Standby,
    };
    use ::panel_core::schedule::{Maximum, Rung, Schedule, Sequence, Step, Tables};
    use ::panel_core::timing::{Axis, EdidFormat, Limits, Polarity, Rules, Timing};
    use ::panel_core::{BusFormat, ClockEdge, Level, Link, Range, Window};

    /// The model name.
    pub const NAME: &str = "SUPERVISED";

    /// The EDID, with its checksums.
    pub const EDID: [u8; 128] = [
        0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x55, 0xcb, 0x00, 0x00, 0x00,
        0x00, 0x00, 0x00, 0x00, 0x10, 0x01, 0x04, 0x80, 0x00, 0x00, 0x78, 0x06, 0xee,
        0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
        0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
        0x01, 0x01, 0xd0, 0x07, 0x80, 0xa0, 0x20, 0xe0, 0x14, 0x10, 0x10, 0x60, 0xa2,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0xfc, 0x00, 0x53,
        0x55, 0x50, 0x45, 0x52, 0x56, 0x49, 0x53, 0x45, 0x44, 0x0a, 0x20, 0x20, 0x00,
        0x00, 0x00, 0xfd, 0x00, 0x32, 0x32, 0x19, 0x19, 0x02, 0x01, 0x0a, 0x20, 0x20,
        0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x8a,
    ];

    /// The video modes, for the whole panel. The first is the preferred one.
    pub const MODES: [Timing; 1] = [
        Timing {
            pixel_clock_hz: 20_000_000,
            horizontal: Axis {
                active: 640,
                front_porch: 16,
                sync: 96,
                back_porch: 48,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 480,
                front_porch: 10,
                sync: 2,
                back_porch: 8,
                polarity: Polarity::Negative,
            },
            interlaced: false,
        },
    ];

    /// The datasheet's timing table. It counts the whole panel, and never one LVDS link.
    pub const LIMITS: Limits = Limits::NONE;

    /// The DSI link.
    pub const DSI: Dsi = Dsi::new(2, PixelFormat::Rgb888);

    /// The bit rate that the preferred mode needs on each lane. For another mode, ask
    /// [`DSI`].
    pub const LANE_RATE_BPS: u64 = DSI.lane_rate_bps(&MODES[0]);

    /// The video link.
    pub const LINK: Link = Link::Dsi(DSI);

    /// All the rules for a mode: the limits, the link, and the widths of the EDID's fields.
    pub const RULES: Rules = Rules::new(LIMITS, Some(LINK), None);

    /// Returns `mode`. In a `const`, a mode that breaks [`RULES`] fails the build, with a
    /// message that names the limit.
    #[track_caller]
    pub const fn check_mode(mode: Timing) -> Timing {
        RULES.assert(mode)
    }

    /// The tables that the sequencers send.
    pub mod commands {
        use super::Table;

        /// The commands of `init.on`.
        ///
        /// | Command | Bytes | Wait after it |
        /// | --- | --- | --- |
        /// |  | b0 01 |  |
        /// | control-display | 53 24 |  |
        /// | sleep-out | 11 | 150 ms |
        /// | display-on | 29 |  |
        pub const INIT_ON: Table = Table::from_bytes(
            &[0x15, 0xb0, 0x01, 0x15, 0x53, 0x24, 0x45, 0x96, 0x11, 0x05, 0x29],
        );

        /// The commands of `init.off`.
        ///
        /// | Command | Bytes | Wait after it |
        /// | --- | --- | --- |
        /// | display-off | 28 | 10 ms |
        /// | sleep-in | 10 | 120 ms |
        pub const INIT_OFF: Table = Table::from_bytes(
            &[0x45, 0x0a, 0x28, 0x45, 0x78, 0x10],
        );
    }

    /// The rows of the datasheet's power sequence table. Each has its label, the edge that it
    /// starts at, the edge that it ends at unless it is a ramp, and its time in microseconds.
    pub const WINDOWS: [Window<Signal>; 5] = [
        Window::new(
            "reset",
            (Signal::Vdd, Level::On),
            Some((Signal::Reset, Level::On)),
            Range {
                min: Some(10_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "ready",
            (Signal::Reset, Level::On),
            Some((Signal::Init, Level::On)),
            Range {
                min: Some(20_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "settle",
            (Signal::Video, Level::On),
            Some((Signal::Backlight, Level::On)),
            Range {
                min: Some(50_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "dim",
            (Signal::Backlight, Level::Off),
            Some((Signal::Init, Level::Off)),
            Range {
                min: Some(30_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "off",
            (Signal::Vdd, Level::Off),
            Some((Signal::Vdd, Level::On)),
            Range {
                min: Some(500_000),
                typ: None,
                max: None,
            },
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
        /// The wait before each edge, in microseconds.
        ///
        /// | Step | Edge | After the edge before it | After a change of direction |
        /// | --- | --- | --- | --- |
        /// | 0 | `vdd.on` | 0 ms | 500 ms |
        /// | 0 | `vdd.off` | 0 ms | 0 ms |
        /// | 1 | `reset.release` | 10 ms | 1 ms |
        /// | 1 | `reset.power_off` | 0 ms | 0 ms |
        /// | 2 | `init.on` | 20 ms | 0 ms |
        /// | 2 | `init.off` | 30 ms | 0 ms |
        /// | 3 | `video.on` | 0 ms | 0 ms |
        /// | 3 | `video.off` | 0 ms | 0 ms |
        /// | 4 | `backlight.on` | 50 ms | 0 ms |
        /// | 4 | `backlight.off` | 0 ms | 0 ms |
        const STEPS: &[Step] = &[
            Step::new([0, 500_000], [0, 0]),
            Step::new([10_000, 1000], [0, 0]),
            Step::new([20_000, 0], [30_000, 0]),
            Step::new([0, 0], [0, 0]),
            Step::new([50_000, 0], [0, 0]),
        ];

        /// The maximums that a sequencer with a clock watches.
        const MAXIMUMS: &[Maximum] = &[];

        /// The steps that send commands.
        /// - `init.on` (step 2) waits for at most 150 ms in all.
        /// - `init.off` (step 2) waits for at most 130 ms in all.
        const TABLES: &[Tables] = &[
            Tables::new(Level::On, 2, &[commands::INIT_ON], 150_000),
            Tables::new(Level::Off, 2, &[commands::INIT_OFF], 130_000),
        ];
    }

    impl Sequence for Panel {
        type Signal = Signal;
        const SIGNALS: &'static [Signal] = &[
            Signal::Vdd,
            Signal::Reset,
            Signal::Init,
            Signal::Video,
            Signal::Backlight,
        ];
        const SCHEDULE: Schedule = {
            let mut value = Schedule::new(Self::STEPS, Self::MAXIMUMS);
            value.dark_depth = 4;
            value.tables = Self::TABLES;
            value
        };
    }

    impl HasDark for Panel {}

    impl HasController for Panel {
        const RESTART_DEPTH: u8 = 1;
        const STANDBY: ::core::option::Option<Standby> = Some(Standby {
            depth: 3,
            before_us: 30_000,
            display_off_us: 10_000,
            sleep_in_us: 120_000,
            sleep_out_us: 150_000,
            display_on_us: 0,
        });
        const MAX_BRIGHTNESS: ::core::option::Option<u16> = Some(255);
    }

    impl HasStandby for Panel {}

    impl HasBrightness for Panel {}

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
        commands {
            commands: Init, CommandBus;
        }
    }

    /// What the panel is, and its size. Required.
    pub mod panel {
        use super::{None, Range, Some};

        /// The model name. Required. It names the module, and by default the EDID's product.
        pub const NAME: &str = "SUPERVISED";
    }

    /// The video link.
    pub mod interface {
        use super::{None, Range, Some};

        /// The kind of link. `dpi` is parallel RGB.
        pub const TYPE: &str = "dsi";

        /// eDP\: 1, 2 or 4 lanes. DSI\: 1 to 4.
        pub const LANES: u32 = 2;

        /// DSI\: the pixel format of the video packets.
        pub const PIXEL_FORMAT: &str = "rgb888";
    }

    /// The facts about the panel's controller chip that the commands and the link are checked against.
    pub mod controller {
        use super::{None, Range, Some};

        /// The minimum width of a reset pulse.
        pub const RESET_PULSE_US: u32 = 1000;

        /// The wait from sleep-out to any command. The DCS standard requires 5 ms.
        pub const AFTER_SLEEP_OUT_US: u32 = 150_000;
    }
}
