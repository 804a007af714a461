// stm32f469i-disco, written by `panel export`. Change the spec, and not this file.

/// One board for `km_040tmp_02_0621_landscape`, `frd400b25025_landscape`. The schedule and the PWM range are safe for all of them.
///
/// # Schedule
///
/// | Edge | Level | At | During |
/// | --- | --- | --- | --- |
/// | `vdd.on` | high | 0 ms | power-on |
/// | `reset.release` | high | 20 ms | power-on |
/// | `video.on` | high | 40 ms | power-on |
/// | `init.on` | high | 140 ms | power-on |
/// | `init.off` | low | 0 ms | power-off |
/// | `video.off` | low | 120 ms | power-off |
/// | `reset.power_off` | low | 120 ms | power-off |
/// | `vdd.off` | low | 120 ms | power-off |
///
/// The next power-on waits 0 ms after the last off edge.
/// After a reset of the chip, the first off edge waits 185 ms.
#[cfg_attr(rustfmt, rustfmt::skip)]
#[allow(
    dead_code,
    non_camel_case_types,
    non_snake_case,
    unreachable_pub,
    unused_imports
)]
#[allow(clippy::all, clippy::pedantic)]
pub mod board {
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

    /// The panels' names.
    pub const NAMES: [&str; 2] = [
        km_040tmp_02_0621_landscape::NAME,
        frd400b25025_landscape::NAME,
    ];

    #[deprecated = "KM-040TMP-02-0621-LANDSCAPE has no EDID, since this name has 27 bytes, and the EDID's product name holds 13 at most; add `[edid]` to its spec to see the ways out"]
    const EDIDS: [u8; 0] = [];

    /// The modes of each panel, in the same order.
    pub const MODES: [&[Timing]; 2] = [
        &km_040tmp_02_0621_landscape::MODES,
        &frd400b25025_landscape::MODES,
    ];

    /// The panels. As a number, each is its index in [`NAMES`] and [`MODES`].
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Source {
        /// KM-040TMP-02-0621-LANDSCAPE
        Km040tmp020621Landscape,
        /// FRD400B25025-LANDSCAPE
        Frd400b25025Landscape,
    }

    /// The panels that have an ID, for `panel_core::command::identify`.
    pub const IDS: [(Source, Id); 2] = [
        (Source::Km040tmp020621Landscape, km_040tmp_02_0621_landscape::ID),
        (Source::Frd400b25025Landscape, frd400b25025_landscape::ID),
    ];

    /// The `HOST` of each panel, in the order of [`NAMES`].
    pub const HOSTS: [Fit; 2] = [
        km_040tmp_02_0621_landscape::HOST,
        frd400b25025_landscape::HOST,
    ];

    /// The signals, in the order in which they go on.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Signal {
        /// A logic supply.
        Vdd,
        /// The reset line. Low holds the panel in reset.
        Reset,
        /// The pixels. While off, the lines are low or undriven.
        Video,
        /// Commands for the panel's controller.
        Init,
    }

    /// The power sequence, as a type.
    #[derive(Clone, Copy, Debug)]
    pub struct Panel;

    impl Panel {
        /// The wait before each edge, in microseconds.
        ///
        /// | Step | Edge | After the edge before it | After a change of direction |
        /// | --- | --- | --- | --- |
        /// | 0 | `vdd.on` | 0 ms | 0 ms |
        /// | 0 | `vdd.off` | 0 ms | 0 ms |
        /// | 1 | `reset.release` | 20 ms | 10 us |
        /// | 1 | `reset.power_off` | 0 ms | 0 ms |
        /// | 2 | `video.on` | 20 ms | 15 ms |
        /// | 2 | `video.off` | 0 ms | 0 ms |
        /// | 3 | `init.on` | 100 ms | 115 ms |
        /// | 3 | `init.off` | 0 ms | 0 ms |
        const STEPS: &[Step] = &[
            Step::new([0, 0], [0, 0]),
            Step::new([20_000, 10], [0, 0]),
            Step::new([20_000, 15_000], [0, 0]),
            Step::new([100_000, 115_000], [0, 0]),
        ];

        /// The maximums that a sequencer with a clock watches.
        const MAXIMUMS: &[Maximum] = &[];

        /// The steps that send commands.
        /// - `init.on` (step 3) waits for at most 320 ms in all.
        /// - `init.off` (step 3) waits for at most 120 ms in all.
        const TABLES: &[Tables] = &[
            Tables::new(
                Level::On,
                3,
                &[
                    km_040tmp_02_0621_landscape::commands::INIT_ON,
                    frd400b25025_landscape::commands::INIT_ON,
                ],
                320_000,
            ),
            Tables::new(
                Level::Off,
                3,
                &[
                    km_040tmp_02_0621_landscape::commands::INIT_OFF,
                    frd400b25025_landscape::commands::INIT_OFF,
                ],
                120_000,
            ),
        ];
    }

    impl Sequence for Panel {
        type Signal = Signal;
        const SIGNALS: &'static [Signal] = &[
            Signal::Vdd,
            Signal::Reset,
            Signal::Video,
            Signal::Init,
        ];
        const SCHEDULE: Schedule = {
            let mut value = Schedule::new(Self::STEPS, Self::MAXIMUMS);
            value.restart_us = 185_000;
            value.dark_depth = 4;
            value.tables = Self::TABLES;
            value
        };
    }

    impl HasDark for Panel {}

    impl HasController for Panel {
        const RESTART_DEPTH: u8 = 1;
        const STANDBY: ::core::option::Option<Standby> = Some(Standby {
            depth: 4,
            before_us: 0,
            display_off_us: 10_000,
            sleep_in_us: 120_000,
            sleep_out_us: 120_000,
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
        }
        low_resets {
            /// The reset line. Low holds the panel in reset.
            reset: Reset, ResetPin;
        }
        commands {
            commands: Init, CommandBus;
            fitted: Source;
        }
    }

    /// The panel KM-040TMP-02-0621-LANDSCAPE: The KM-040TMP-02-0621 on its side, as ST's firmware drives it
    ///
    /// Source: STMicroelectronics/stm32-otm8009a c0229f08, and 32f469idiscovery-bsp 6e51dbf6
    ///
    /// # Modes
    ///
    /// | Index | Size | Frame rate | Pixel clock | Horizontal front porch, sync, back porch | Vertical | Sync polarities |
    /// | --- | --- | --- | --- | --- | --- | --- |
    /// | 0 | 800 x 480 | 61.58 Hz | 27.43 MHz | 34, 2, 34 | 16, 1, 15 | unstated, unstated |
    ///
    /// # Assumed values
    ///
    /// | What | Why |
    /// | --- | --- |
    /// | sequence.windows.off\_time | No datasheet was at hand. The board never switches this supply off. |
    pub mod km_040tmp_02_0621_landscape {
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
        use super::Signal;

        /// The model name.
        pub const NAME: &str = "KM-040TMP-02-0621-LANDSCAPE";

        #[deprecated = "KM-040TMP-02-0621-LANDSCAPE has no EDID, since this name has 27 bytes, and the EDID's product name holds 13 at most; add `[edid]` to its spec to see the ways out"]
        const EDID: [u8; 0] = [];

        /// The video modes, for the whole panel. The first is the preferred one.
        pub const MODES: [Timing; 1] = [
            Timing {
                pixel_clock_hz: 27_430_000,
                horizontal: Axis {
                    active: 800,
                    front_porch: 34,
                    sync: 2,
                    back_porch: 34,
                    polarity: Polarity::Negative,
                },
                vertical: Axis {
                    active: 480,
                    front_porch: 16,
                    sync: 1,
                    back_porch: 15,
                    polarity: Polarity::Negative,
                },
                interlaced: false,
            },
        ];

        /// The datasheet's timing table. It counts the whole panel, and never one LVDS link.
        pub const LIMITS: Limits = {
            let mut value = Limits::NONE;
            value.horizontal_active = Range {
                min: None,
                typ: Some(800),
                max: Some(800),
            };
            value.vertical_active = Range {
                min: None,
                typ: Some(480),
                max: Some(480),
            };
            value
        };

        /// The DSI link.
        pub const DSI: Dsi = {
            let mut value = Dsi::new(2, PixelFormat::Rgb888);
            value.video_mode = Some(VideoMode::Burst);
            value.continuous_clock = Some(true);
            value.command_speed = Some(CommandSpeed::LowPower);
            value.eot_packets = Some(false);
            value.lane_rate_mbps = Range {
                min: None,
                typ: Some(500),
                max: None,
            };
            value
        };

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
            /// |  | 00 00 |  |
            /// |  | ff 80 09 01 |  |
            /// |  | 00 80 |  |
            /// |  | ff 80 09 |  |
            /// |  | 00 80 |  |
            /// |  | c4 30 | 10 ms |
            /// |  | 00 8a |  |
            /// |  | c4 40 | 10 ms |
            /// |  | 00 b1 |  |
            /// |  | c5 a9 |  |
            /// |  | 00 91 |  |
            /// |  | c5 34 |  |
            /// |  | 00 b4 |  |
            /// |  | c0 50 |  |
            /// |  | 00 00 |  |
            /// |  | d9 4e |  |
            /// |  | 00 81 |  |
            /// |  | c1 66 |  |
            /// |  | 00 a1 |  |
            /// |  | c1 08 |  |
            /// |  | 00 92 |  |
            /// |  | c5 01 |  |
            /// |  | 00 95 |  |
            /// |  | c5 34 |  |
            /// |  | 00 00 |  |
            /// |  | d8 79 79 |  |
            /// |  | 00 94 |  |
            /// |  | c5 33 |  |
            /// |  | 00 a3 |  |
            /// |  | c0 1b |  |
            /// |  | 00 82 |  |
            /// |  | c5 83 |  |
            /// |  | 00 81 |  |
            /// |  | c4 83 |  |
            /// |  | 00 a1 |  |
            /// |  | c1 0e |  |
            /// |  | 00 a6 |  |
            /// |  | b3 00 01 |  |
            /// |  | 00 80 |  |
            /// |  | ce 85 01 00 84 01 00 |  |
            /// |  | 00 a0 |  |
            /// |  | ce 18 04 03 39 00 00 00 18 03 03 3a 00 00 00 |  |
            /// |  | 00 b0 |  |
            /// |  | ce 18 02 03 3b 00 00 00 18 01 03 3c 00 00 00 |  |
            /// |  | 00 c0 |  |
            /// |  | cf 01 01 20 20 00 00 01 02 00 00 |  |
            /// |  | 00 d0 |  |
            /// |  | cf 00 |  |
            /// |  | 00 80 |  |
            /// |  | cb 00 00 00 00 00 00 00 00 00 00 |  |
            /// |  | 00 90 |  |
            /// |  | cb 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 |  |
            /// |  | 00 a0 |  |
            /// |  | cb 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 |  |
            /// |  | 00 b0 |  |
            /// |  | cb 00 00 00 00 00 00 00 00 00 00 |  |
            /// |  | 00 c0 |  |
            /// |  | cb 00 04 04 04 04 04 00 00 00 00 00 00 00 00 00 |  |
            /// |  | 00 d0 |  |
            /// |  | cb 00 00 00 00 00 00 04 04 04 04 04 00 00 00 00 |  |
            /// |  | 00 e0 |  |
            /// |  | cb 00 00 00 00 00 00 00 00 00 00 |  |
            /// |  | 00 f0 |  |
            /// |  | cb ff ff ff ff ff ff ff ff ff ff |  |
            /// |  | 00 80 |  |
            /// |  | cc 00 26 09 0b 01 25 00 00 00 00 |  |
            /// |  | 00 90 |  |
            /// |  | cc 00 00 00 00 00 00 00 00 00 00 00 26 0a 0c 02 |  |
            /// |  | 00 a0 |  |
            /// |  | cc 25 00 00 00 00 00 00 00 00 00 00 00 00 00 00 |  |
            /// |  | 00 b0 |  |
            /// |  | cc 00 25 0c 0a 02 26 00 00 00 00 |  |
            /// |  | 00 c0 |  |
            /// |  | cc 00 00 00 00 00 00 00 00 00 00 00 25 0b 09 01 |  |
            /// |  | 00 d0 |  |
            /// |  | cc 26 00 00 00 00 00 00 00 00 00 00 00 00 00 00 |  |
            /// |  | 00 81 |  |
            /// |  | c5 66 |  |
            /// |  | 00 b6 |  |
            /// |  | f5 06 |  |
            /// |  | 00 b1 |  |
            /// |  | c6 06 |  |
            /// |  | 00 00 |  |
            /// |  | ff ff ff ff |  |
            /// |  | 00 00 |  |
            /// |  | 00 00 |  |
            /// |  | e1 00 09 0f 0e 07 10 0b 0a 04 07 0b 08 0f 10 0a 01 |  |
            /// |  | 00 00 |  |
            /// |  | e2 00 09 0f 0e 07 10 0b 0a 04 07 0b 08 0f 10 0a 01 |  |
            /// | sleep-out | 11 | 120 ms |
            /// | pixel-format | 3a 77 |  |
            /// | address-mode | 36 60 |  |
            /// | column-address | 2a 00 00 03 1f |  |
            /// | page-address | 2b 00 00 01 df |  |
            /// | brightness | 51 7f |  |
            /// | control-display | 53 2c |  |
            /// | power-save | 55 02 |  |
            /// | cabc-min-brightness | 5e ff |  |
            /// | display-on | 29 |  |
            /// |  | 00 00 |  |
            /// | write-memory | 2c 00 |  |
            pub const INIT_ON: Table = Table::from_bytes(
                &[
                    0x15, 0x00, 0x00, 0x39, 0x04, 0xff, 0x80, 0x09, 0x01, 0x15, 0x00,
                    0x80, 0x39, 0x03, 0xff, 0x80, 0x09, 0x15, 0x00, 0x80, 0x55, 0x0a,
                    0xc4, 0x30, 0x15, 0x00, 0x8a, 0x55, 0x0a, 0xc4, 0x40, 0x15, 0x00,
                    0xb1, 0x15, 0xc5, 0xa9, 0x15, 0x00, 0x91, 0x15, 0xc5, 0x34, 0x15,
                    0x00, 0xb4, 0x15, 0xc0, 0x50, 0x15, 0x00, 0x00, 0x15, 0xd9, 0x4e,
                    0x15, 0x00, 0x81, 0x15, 0xc1, 0x66, 0x15, 0x00, 0xa1, 0x15, 0xc1,
                    0x08, 0x15, 0x00, 0x92, 0x15, 0xc5, 0x01, 0x15, 0x00, 0x95, 0x15,
                    0xc5, 0x34, 0x15, 0x00, 0x00, 0x39, 0x03, 0xd8, 0x79, 0x79, 0x15,
                    0x00, 0x94, 0x15, 0xc5, 0x33, 0x15, 0x00, 0xa3, 0x15, 0xc0, 0x1b,
                    0x15, 0x00, 0x82, 0x15, 0xc5, 0x83, 0x15, 0x00, 0x81, 0x15, 0xc4,
                    0x83, 0x15, 0x00, 0xa1, 0x15, 0xc1, 0x0e, 0x15, 0x00, 0xa6, 0x39,
                    0x03, 0xb3, 0x00, 0x01, 0x15, 0x00, 0x80, 0x39, 0x07, 0xce, 0x85,
                    0x01, 0x00, 0x84, 0x01, 0x00, 0x15, 0x00, 0xa0, 0x39, 0x0f, 0xce,
                    0x18, 0x04, 0x03, 0x39, 0x00, 0x00, 0x00, 0x18, 0x03, 0x03, 0x3a,
                    0x00, 0x00, 0x00, 0x15, 0x00, 0xb0, 0x39, 0x0f, 0xce, 0x18, 0x02,
                    0x03, 0x3b, 0x00, 0x00, 0x00, 0x18, 0x01, 0x03, 0x3c, 0x00, 0x00,
                    0x00, 0x15, 0x00, 0xc0, 0x39, 0x0b, 0xcf, 0x01, 0x01, 0x20, 0x20,
                    0x00, 0x00, 0x01, 0x02, 0x00, 0x00, 0x15, 0x00, 0xd0, 0x15, 0xcf,
                    0x00, 0x15, 0x00, 0x80, 0x39, 0x0b, 0xcb, 0x00, 0x00, 0x00, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x15, 0x00, 0x90, 0x39, 0x10,
                    0xcb, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x15, 0x00, 0xa0, 0x39, 0x10, 0xcb,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x15, 0x00, 0xb0, 0x39, 0x0b, 0xcb, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x15, 0x00,
                    0xc0, 0x39, 0x10, 0xcb, 0x00, 0x04, 0x04, 0x04, 0x04, 0x04, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x15, 0x00, 0xd0,
                    0x39, 0x10, 0xcb, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x04, 0x04,
                    0x04, 0x04, 0x04, 0x00, 0x00, 0x00, 0x00, 0x15, 0x00, 0xe0, 0x39,
                    0x0b, 0xcb, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
                    0x00, 0x15, 0x00, 0xf0, 0x39, 0x0b, 0xcb, 0xff, 0xff, 0xff, 0xff,
                    0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x15, 0x00, 0x80, 0x39, 0x0b,
                    0xcc, 0x00, 0x26, 0x09, 0x0b, 0x01, 0x25, 0x00, 0x00, 0x00, 0x00,
                    0x15, 0x00, 0x90, 0x39, 0x10, 0xcc, 0x00, 0x00, 0x00, 0x00, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x26, 0x0a, 0x0c, 0x02, 0x15,
                    0x00, 0xa0, 0x39, 0x10, 0xcc, 0x25, 0x00, 0x00, 0x00, 0x00, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x15, 0x00,
                    0xb0, 0x39, 0x0b, 0xcc, 0x00, 0x25, 0x0c, 0x0a, 0x02, 0x26, 0x00,
                    0x00, 0x00, 0x00, 0x15, 0x00, 0xc0, 0x39, 0x10, 0xcc, 0x00, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x25, 0x0b,
                    0x09, 0x01, 0x15, 0x00, 0xd0, 0x39, 0x10, 0xcc, 0x26, 0x00, 0x00,
                    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
                    0x00, 0x15, 0x00, 0x81, 0x15, 0xc5, 0x66, 0x15, 0x00, 0xb6, 0x15,
                    0xf5, 0x06, 0x15, 0x00, 0xb1, 0x15, 0xc6, 0x06, 0x15, 0x00, 0x00,
                    0x39, 0x04, 0xff, 0xff, 0xff, 0xff, 0x15, 0x00, 0x00, 0x15, 0x00,
                    0x00, 0x39, 0x11, 0xe1, 0x00, 0x09, 0x0f, 0x0e, 0x07, 0x10, 0x0b,
                    0x0a, 0x04, 0x07, 0x0b, 0x08, 0x0f, 0x10, 0x0a, 0x01, 0x15, 0x00,
                    0x00, 0x39, 0x11, 0xe2, 0x00, 0x09, 0x0f, 0x0e, 0x07, 0x10, 0x0b,
                    0x0a, 0x04, 0x07, 0x0b, 0x08, 0x0f, 0x10, 0x0a, 0x01, 0x45, 0x78,
                    0x11, 0x15, 0x3a, 0x77, 0x15, 0x36, 0x60, 0x39, 0x05, 0x2a, 0x00,
                    0x00, 0x03, 0x1f, 0x39, 0x05, 0x2b, 0x00, 0x00, 0x01, 0xdf, 0x15,
                    0x51, 0x7f, 0x15, 0x53, 0x2c, 0x15, 0x55, 0x02, 0x15, 0x5e, 0xff,
                    0x05, 0x29, 0x15, 0x00, 0x00, 0x15, 0x2c, 0x00,
                ],
            );

            /// The commands of `init.off`.
            ///
            /// | Command | Bytes | Wait after it |
            /// | --- | --- | --- |
            /// | display-off | 28 |  |
            /// | sleep-in | 10 | 120 ms |
            pub const INIT_OFF: Table = Table::from_bytes(
                &[0x05, 0x28, 0x45, 0x78, 0x10],
            );
        }

        /// The command that reads the controller's ID, and the answer. `ID.is_on(&mut bus)` reads
        /// the ID and compares it.
        pub const ID: Id = Id::new(0xda, &[0x40]);

        /// What the host sends, and the settings of its clocks.
        pub mod host {
            use super::{
                Axis, CommandSpeed, Dsi, PixelFormat, Polarity, Timing, VideoMode,
            };
            use super::{None, Range, Some};

            /// The mode to send.
            pub const MODE: Timing = Timing {
                pixel_clock_hz: 27_428_571,
                horizontal: Axis {
                    active: 800,
                    front_porch: 34,
                    sync: 2,
                    back_porch: 34,
                    polarity: Polarity::Negative,
                },
                vertical: Axis {
                    active: 480,
                    front_porch: 16,
                    sync: 1,
                    back_porch: 15,
                    polarity: Polarity::Negative,
                },
                interlaced: false,
            };

            /// The frequency from which the pixel clock is made.
            pub const CLOCK_SOURCE_HZ: u32 = 8_000_000;

            /// The multipliers and dividers of the pixel clock.
            pub mod clock {
                /// A divider.
                pub const M: u32 = 8;

                /// A multiplier.
                pub const N: u32 = 384;

                /// A divider.
                pub const R: u32 = 7;

                /// A divider.
                pub const DIVR: u32 = 2;
            }

            /// The DSI link to the panel or to its bridge.
            pub const DSI: Dsi = {
                let mut value = Dsi::new(2, PixelFormat::Rgb888);
                value.video_mode = Some(VideoMode::Burst);
                value.continuous_clock = Some(true);
                value.command_speed = Some(CommandSpeed::LowPower);
                value.eot_packets = Some(false);
                value.lane_rate_mbps = Range {
                    min: None,
                    typ: Some(500),
                    max: None,
                };
                value
            };

            /// The bit rate of each lane. The clock lane runs at half of it.
            pub const LANE_RATE_BPS: u32 = 500_000_000;

            /// The frequency from which the lanes' bit clock is made.
            pub const LANE_CLOCK_SOURCE_HZ: u32 = 8_000_000;

            /// The multipliers and dividers of the lanes' bit clock.
            pub mod lane_clock {
                /// A divider.
                pub const IDF: u32 = 2;

                /// A multiplier.
                pub const NDIV: u32 = 125;

                /// A divider.
                pub const ODF: u32 = 1;
            }

            /// A line's times in cycles of the lane byte clock, and the room for low-power packets.
            pub const LANE_TIMING: super::LaneTiming = {
                let mut value = super::LaneTiming::ZERO;
                value.sync = 4;
                value.back_porch = 77;
                value.line = 1982;
                value.mode_change = 35;
                value.stop_wait = 10;
                value.escape_divider = 4;
                value.blank_line_packet_bytes = 28;
                value.active_line_packet_bytes = 8;
                value
            };
        }

        /// The panel on STM32F469, for the macros of `panel_core::hal`.
        pub const HOST: Fit = {
            let mut value = Fit::new(host::MODE);
            value.chip = Some("STM32F469");
            value.clock = Some(
                Clock::new(8_000_000, &[("m", 8), ("n", 384), ("r", 7), ("divr", 2)]),
            );
            value.dsi = Some(host::DSI);
            value.lane_rate_bps = Some(host::LANE_RATE_BPS);
            value.lane_clock = Some(
                Clock::new(8_000_000, &[("idf", 2), ("ndiv", 125), ("odf", 1)]),
            );
            value.lane_timing = Some(host::LANE_TIMING);
            value
        };

        /// The rows of the datasheet's power sequence table. Each has its label, the edge that it
        /// starts at, the edge that it ends at unless it is a ramp, and its time in microseconds.
        pub const WINDOWS: [Window<Signal>; 3] = [
            Window::new(
                "reset",
                (Signal::Vdd, Level::On),
                Some((Signal::Reset, Level::On)),
                Range {
                    min: Some(20_000),
                    typ: None,
                    max: None,
                },
            ),
            Window::new(
                "ready",
                (Signal::Reset, Level::On),
                Some((Signal::Init, Level::On)),
                Range {
                    min: Some(100_000),
                    typ: None,
                    max: None,
                },
            ),
            Window::new(
                "awake",
                (Signal::Reset, Level::On),
                Some((Signal::Video, Level::On)),
                Range {
                    min: Some(20_000),
                    typ: None,
                    max: None,
                },
            ),
        ];

        /// What the panel is, and its size. Required.
        pub mod panel {
            use super::{None, Range, Some};

            /// The model name. Required. It names the module, and by default the EDID's product.
            pub const NAME: &str = "KM-040TMP-02-0621-LANDSCAPE";

            /// Other names by which the catalog finds it.
            pub const ALIASES: &[&str] = &[];

            /// The panel's manufacturer.
            pub const MANUFACTURER: &str = "KoD";

            /// The `compatible` string for a devicetree, as `vendor,model`. The default comes from the manufacturer and the name.
            pub const COMPATIBLE: &str = "orisetech,otm8009a";

            /// A description of the panel in one line.
            pub const DESCRIPTION: &str = "The KM-040TMP-02-0621 on its side, as ST's firmware drives it";

            /// The document that the values come from, with its revision.
            pub const SOURCE: &str = "STMicroelectronics/stm32-otm8009a c0229f08, and 32f469idiscovery-bsp 6e51dbf6";

            /// The panel's native resolution.
            pub mod resolution {
                use super::{None, Range, Some};

                /// The width, in pixels.
                pub const WIDTH: u32 = 800;

                /// The height, in lines.
                pub const HEIGHT: u32 = 480;
            }

            /// The size of the picture.
            pub mod active_area {
                use super::{None, Range, Some};

                /// The horizontal size.
                pub const WIDTH_NM: u32 = 86_000_000;

                /// The vertical size.
                pub const HEIGHT_NM: u32 = 52_000_000;
            }

            /// The panel's colour depth, in bits for each of red, green and blue.
            pub const BITS_PER_COLOR: u32 = 8;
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

            /// DSI\: the video mode, which is how a line is sent.
            pub const VIDEO_MODE: &str = "burst";

            /// DSI\: whether the clock lane has to keep running between packets.
            pub const CONTINUOUS_CLOCK: bool = true;

            /// DSI\: whether commands are sent in low-power or high-speed mode.
            pub const COMMAND_SPEED: &str = "low-power";

            /// DSI\: whether each burst ends with an end-of-transmission packet.
            pub const EOT_PACKETS: bool = false;

            /// DSI\: the bit rates that the panel accepts on one lane.
            pub const LANE_RATE_MBPS: Range<u32> = Range {
                min: None,
                typ: Some(500),
                max: None,
            };
        }

        /// The facts about the panel's controller chip that the commands and the link are checked against.
        pub mod controller {
            use super::{None, Range, Some};

            /// The name of a bundled controller, or a path relative to this file. It gives the defaults for this table.
            pub const PROFILE: &str = "otm8009a";

            /// The name of the controller chip.
            pub const NAME: &str = "OTM8009A";

            /// The documents that these values come from.
            pub const SOURCE: &str = "The otm8009a crate 0.1, and panel-orisetech-otm8009a.c of Linux 6.12. No datasheet was at hand.";

            /// The ID by which firmware tells this panel from a second source.
            pub mod id {
                use super::{None, Range, Some};

                /// The DCS command that reads the ID.
                pub const COMMAND: u32 = 218;

                /// The answer\: 1 to 8 bytes in hex.
                pub const ANSWER: &str = "40";
            }

            /// The wait from sleep-out to any command. The DCS standard requires 5 ms.
            pub const AFTER_SLEEP_OUT_US: u32 = 120_000;

            /// The wait from sleep-in to a reset or to power-off. The DCS standard requires 5 ms.
            pub const SLEEP_IN_TO_POWER_OFF_US: u32 = 120_000;
        }
    }

    /// The panel FRD400B25025-LANDSCAPE: The FRD400B25025 on its side, as ST's firmware drives it
    ///
    /// Source: STMicroelectronics/stm32-nt35510 28c54d41, and 32f469idiscovery-bsp 6e51dbf6
    ///
    /// # Modes
    ///
    /// | Index | Size | Frame rate | Pixel clock | Horizontal front porch, sync, back porch | Vertical | Sync polarities |
    /// | --- | --- | --- | --- | --- | --- | --- |
    /// | 0 | 800 x 480 | 35.032 Hz | 27.43 MHz | 34, 2, 34 | 150, 120, 150 | unstated, unstated |
    ///
    /// # Assumed values
    ///
    /// | What | Why |
    /// | --- | --- |
    /// | sequence.windows.off\_time | No datasheet was at hand. The board never switches this supply off. |
    pub mod frd400b25025_landscape {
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
        use super::Signal;

        /// The model name.
        pub const NAME: &str = "FRD400B25025-LANDSCAPE";

        #[deprecated = "FRD400B25025-LANDSCAPE has no EDID, since vertical front porch of 150 lines does not fit a detailed timing, which holds 63; add `[edid]` to its spec to see the ways out"]
        const EDID: [u8; 0] = [];

        /// The video modes, for the whole panel. The first is the preferred one.
        pub const MODES: [Timing; 1] = [
            Timing {
                pixel_clock_hz: 27_430_000,
                horizontal: Axis {
                    active: 800,
                    front_porch: 34,
                    sync: 2,
                    back_porch: 34,
                    polarity: Polarity::Negative,
                },
                vertical: Axis {
                    active: 480,
                    front_porch: 150,
                    sync: 120,
                    back_porch: 150,
                    polarity: Polarity::Negative,
                },
                interlaced: false,
            },
        ];

        /// The datasheet's timing table. It counts the whole panel, and never one LVDS link.
        pub const LIMITS: Limits = {
            let mut value = Limits::NONE;
            value.horizontal_active = Range {
                min: None,
                typ: Some(800),
                max: Some(800),
            };
            value.vertical_active = Range {
                min: None,
                typ: Some(480),
                max: Some(480),
            };
            value
        };

        /// The DSI link.
        pub const DSI: Dsi = {
            let mut value = Dsi::new(2, PixelFormat::Rgb888);
            value.video_mode = Some(VideoMode::Burst);
            value.continuous_clock = Some(true);
            value.command_speed = Some(CommandSpeed::LowPower);
            value.eot_packets = Some(false);
            value.lane_rate_mbps = Range {
                min: None,
                typ: Some(500),
                max: None,
            };
            value
        };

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
            /// |  | f0 55 aa 52 08 01 |  |
            /// |  | b0 03 03 03 |  |
            /// |  | b6 46 46 46 |  |
            /// |  | b1 03 03 03 |  |
            /// |  | b7 36 36 36 |  |
            /// |  | b2 00 00 02 |  |
            /// |  | b8 26 26 26 |  |
            /// |  | bf 01 |  |
            /// |  | b3 09 09 09 |  |
            /// |  | b9 36 36 36 |  |
            /// |  | b5 08 08 08 |  |
            /// |  | ba 26 26 26 |  |
            /// |  | bc 00 80 00 |  |
            /// |  | bd 00 80 00 |  |
            /// |  | be 00 50 |  |
            /// |  | f0 55 aa 52 08 00 |  |
            /// |  | b1 fc 00 |  |
            /// |  | b6 03 |  |
            /// |  | b5 50 |  |
            /// |  | b7 00 00 |  |
            /// |  | b8 01 02 02 02 |  |
            /// |  | bc 00 00 00 |  |
            /// |  | cc 03 00 00 |  |
            /// |  | ba 01 |  |
            /// | tear-on | 35 00 |  |
            /// | pixel-format | 3a 77 | 200 ms |
            /// | address-mode | 36 60 |  |
            /// | column-address | 2a 00 00 03 1f |  |
            /// | page-address | 2b 00 00 01 df |  |
            /// | sleep-out | 11 | 120 ms |
            /// | pixel-format | 3a 77 |  |
            /// | brightness | 51 7f |  |
            /// | control-display | 53 2c |  |
            /// | power-save | 55 02 |  |
            /// | cabc-min-brightness | 5e ff |  |
            /// | display-on | 29 |  |
            /// | write-memory | 2c 00 |  |
            pub const INIT_ON: Table = Table::from_bytes(
                &[
                    0x39, 0x06, 0xf0, 0x55, 0xaa, 0x52, 0x08, 0x01, 0x39, 0x04, 0xb0,
                    0x03, 0x03, 0x03, 0x39, 0x04, 0xb6, 0x46, 0x46, 0x46, 0x39, 0x04,
                    0xb1, 0x03, 0x03, 0x03, 0x39, 0x04, 0xb7, 0x36, 0x36, 0x36, 0x39,
                    0x04, 0xb2, 0x00, 0x00, 0x02, 0x39, 0x04, 0xb8, 0x26, 0x26, 0x26,
                    0x15, 0xbf, 0x01, 0x39, 0x04, 0xb3, 0x09, 0x09, 0x09, 0x39, 0x04,
                    0xb9, 0x36, 0x36, 0x36, 0x39, 0x04, 0xb5, 0x08, 0x08, 0x08, 0x39,
                    0x04, 0xba, 0x26, 0x26, 0x26, 0x39, 0x04, 0xbc, 0x00, 0x80, 0x00,
                    0x39, 0x04, 0xbd, 0x00, 0x80, 0x00, 0x39, 0x03, 0xbe, 0x00, 0x50,
                    0x39, 0x06, 0xf0, 0x55, 0xaa, 0x52, 0x08, 0x00, 0x39, 0x03, 0xb1,
                    0xfc, 0x00, 0x15, 0xb6, 0x03, 0x15, 0xb5, 0x50, 0x39, 0x03, 0xb7,
                    0x00, 0x00, 0x39, 0x05, 0xb8, 0x01, 0x02, 0x02, 0x02, 0x39, 0x04,
                    0xbc, 0x00, 0x00, 0x00, 0x39, 0x04, 0xcc, 0x03, 0x00, 0x00, 0x15,
                    0xba, 0x01, 0x15, 0x35, 0x00, 0x55, 0xc8, 0x3a, 0x77, 0x15, 0x36,
                    0x60, 0x39, 0x05, 0x2a, 0x00, 0x00, 0x03, 0x1f, 0x39, 0x05, 0x2b,
                    0x00, 0x00, 0x01, 0xdf, 0x45, 0x78, 0x11, 0x15, 0x3a, 0x77, 0x15,
                    0x51, 0x7f, 0x15, 0x53, 0x2c, 0x15, 0x55, 0x02, 0x15, 0x5e, 0xff,
                    0x05, 0x29, 0x15, 0x2c, 0x00,
                ],
            );

            /// The commands of `init.off`.
            ///
            /// | Command | Bytes | Wait after it |
            /// | --- | --- | --- |
            /// | display-off | 28 | 10 ms |
            /// | sleep-in | 10 | 5 ms |
            pub const INIT_OFF: Table = Table::from_bytes(
                &[0x45, 0x0a, 0x28, 0x45, 0x05, 0x10],
            );
        }

        /// The command that reads the controller's ID, and the answer. `ID.is_on(&mut bus)` reads
        /// the ID and compares it.
        pub const ID: Id = Id::new(0xdb, &[0x80]);

        /// What the host sends, and the settings of its clocks.
        pub mod host {
            use super::{
                Axis, CommandSpeed, Dsi, PixelFormat, Polarity, Timing, VideoMode,
            };
            use super::{None, Range, Some};

            /// The mode to send.
            pub const MODE: Timing = Timing {
                pixel_clock_hz: 27_428_571,
                horizontal: Axis {
                    active: 800,
                    front_porch: 34,
                    sync: 2,
                    back_porch: 34,
                    polarity: Polarity::Negative,
                },
                vertical: Axis {
                    active: 480,
                    front_porch: 150,
                    sync: 120,
                    back_porch: 150,
                    polarity: Polarity::Negative,
                },
                interlaced: false,
            };

            /// The frequency from which the pixel clock is made.
            pub const CLOCK_SOURCE_HZ: u32 = 8_000_000;

            /// The multipliers and dividers of the pixel clock.
            pub mod clock {
                /// A divider.
                pub const M: u32 = 8;

                /// A multiplier.
                pub const N: u32 = 384;

                /// A divider.
                pub const R: u32 = 7;

                /// A divider.
                pub const DIVR: u32 = 2;
            }

            /// The DSI link to the panel or to its bridge.
            pub const DSI: Dsi = {
                let mut value = Dsi::new(2, PixelFormat::Rgb888);
                value.video_mode = Some(VideoMode::Burst);
                value.continuous_clock = Some(true);
                value.command_speed = Some(CommandSpeed::LowPower);
                value.eot_packets = Some(false);
                value.lane_rate_mbps = Range {
                    min: None,
                    typ: Some(500),
                    max: None,
                };
                value
            };

            /// The bit rate of each lane. The clock lane runs at half of it.
            pub const LANE_RATE_BPS: u32 = 500_000_000;

            /// The frequency from which the lanes' bit clock is made.
            pub const LANE_CLOCK_SOURCE_HZ: u32 = 8_000_000;

            /// The multipliers and dividers of the lanes' bit clock.
            pub mod lane_clock {
                /// A divider.
                pub const IDF: u32 = 2;

                /// A multiplier.
                pub const NDIV: u32 = 125;

                /// A divider.
                pub const ODF: u32 = 1;
            }

            /// A line's times in cycles of the lane byte clock, and the room for low-power packets.
            pub const LANE_TIMING: super::LaneTiming = {
                let mut value = super::LaneTiming::ZERO;
                value.sync = 4;
                value.back_porch = 77;
                value.line = 1982;
                value.mode_change = 35;
                value.stop_wait = 10;
                value.escape_divider = 4;
                value.blank_line_packet_bytes = 28;
                value.active_line_packet_bytes = 8;
                value
            };
        }

        /// The panel on STM32F469, for the macros of `panel_core::hal`.
        pub const HOST: Fit = {
            let mut value = Fit::new(host::MODE);
            value.chip = Some("STM32F469");
            value.clock = Some(
                Clock::new(8_000_000, &[("m", 8), ("n", 384), ("r", 7), ("divr", 2)]),
            );
            value.dsi = Some(host::DSI);
            value.lane_rate_bps = Some(host::LANE_RATE_BPS);
            value.lane_clock = Some(
                Clock::new(8_000_000, &[("idf", 2), ("ndiv", 125), ("odf", 1)]),
            );
            value.lane_timing = Some(host::LANE_TIMING);
            value
        };

        /// The rows of the datasheet's power sequence table. Each has its label, the edge that it
        /// starts at, the edge that it ends at unless it is a ramp, and its time in microseconds.
        pub const WINDOWS: [Window<Signal>; 4] = [
            Window::new(
                "reset",
                (Signal::Vdd, Level::On),
                Some((Signal::Reset, Level::On)),
                Range {
                    min: Some(20_000),
                    typ: None,
                    max: None,
                },
            ),
            Window::new(
                "ready",
                (Signal::Reset, Level::On),
                Some((Signal::Init, Level::On)),
                Range {
                    min: Some(120_000),
                    typ: None,
                    max: None,
                },
            ),
            Window::new(
                "awake",
                (Signal::Reset, Level::On),
                Some((Signal::Video, Level::On)),
                Range {
                    min: Some(20_000),
                    typ: None,
                    max: None,
                },
            ),
            Window::new(
                "sleep-in",
                (Signal::Init, Level::Off),
                Some((Signal::Init, Level::On)),
                Range {
                    min: Some(115_000),
                    typ: None,
                    max: None,
                },
            ),
        ];

        /// What the panel is, and its size. Required.
        pub mod panel {
            use super::{None, Range, Some};

            /// The model name. Required. It names the module, and by default the EDID's product.
            pub const NAME: &str = "FRD400B25025-LANDSCAPE";

            /// Other names by which the catalog finds it.
            pub const ALIASES: &[&str] = &[];

            /// The panel's manufacturer.
            pub const MANUFACTURER: &str = "Frida";

            /// The `compatible` string for a devicetree, as `vendor,model`. The default comes from the manufacturer and the name.
            pub const COMPATIBLE: &str = "frida,frd400b25025";

            /// A description of the panel in one line.
            pub const DESCRIPTION: &str = "The FRD400B25025 on its side, as ST's firmware drives it";

            /// The document that the values come from, with its revision.
            pub const SOURCE: &str = "STMicroelectronics/stm32-nt35510 28c54d41, and 32f469idiscovery-bsp 6e51dbf6";

            /// The panel's native resolution.
            pub mod resolution {
                use super::{None, Range, Some};

                /// The width, in pixels.
                pub const WIDTH: u32 = 800;

                /// The height, in lines.
                pub const HEIGHT: u32 = 480;
            }

            /// The size of the picture.
            pub mod active_area {
                use super::{None, Range, Some};

                /// The horizontal size.
                pub const WIDTH_NM: u32 = 86_000_000;

                /// The vertical size.
                pub const HEIGHT_NM: u32 = 52_000_000;
            }

            /// The panel's colour depth, in bits for each of red, green and blue.
            pub const BITS_PER_COLOR: u32 = 8;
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

            /// DSI\: the video mode, which is how a line is sent.
            pub const VIDEO_MODE: &str = "burst";

            /// DSI\: whether the clock lane has to keep running between packets.
            pub const CONTINUOUS_CLOCK: bool = true;

            /// DSI\: whether commands are sent in low-power or high-speed mode.
            pub const COMMAND_SPEED: &str = "low-power";

            /// DSI\: whether each burst ends with an end-of-transmission packet.
            pub const EOT_PACKETS: bool = false;

            /// DSI\: the bit rates that the panel accepts on one lane.
            pub const LANE_RATE_MBPS: Range<u32> = Range {
                min: None,
                typ: Some(500),
                max: None,
            };
        }

        /// The facts about the panel's controller chip that the commands and the link are checked against.
        pub mod controller {
            use super::{None, Range, Some};

            /// The name of a bundled controller, or a path relative to this file. It gives the defaults for this table.
            pub const PROFILE: &str = "nt35510";

            /// The name of the controller chip.
            pub const NAME: &str = "NT35510";

            /// The documents that these values come from.
            pub const SOURCE: &str = "The nt35510 crate 0.1, and panel-novatek-nt35510.c of Linux 6.12, which cites the datasheet.";

            /// The ID by which firmware tells this panel from a second source.
            pub mod id {
                use super::{None, Range, Some};

                /// The DCS command that reads the ID.
                pub const COMMAND: u32 = 219;

                /// The answer\: 1 to 8 bytes in hex.
                pub const ANSWER: &str = "80";
            }

            /// The minimum width of a reset pulse.
            pub const RESET_PULSE_US: u32 = 10;

            /// The wait from a hardware or software reset to any command. The DCS standard requires 5 ms.
            pub const AFTER_RESET_US: u32 = 5000;

            /// The wait from a reset to sleep-out.
            pub const RESET_TO_SLEEP_OUT_US: u32 = 120_000;

            /// The wait from sleep-out to any command. The DCS standard requires 5 ms.
            pub const AFTER_SLEEP_OUT_US: u32 = 120_000;
        }
    }
    use ::core::result::Result::{self, Ok};
    use ::panel_core::pin::PinState;
    use ::panel_embassy_stm32 as support;

    #[cfg(not(feature = "stm32f469ni"))]
    ::core::compile_error!(
        "the board's chip needs this crate's feature `stm32f469ni` to be on. In Cargo.toml, it is `stm32f469ni = [\"embassy-stm32/stm32f469ni\", \"panel-embassy-stm32/stm32f469\"]`, named by `default`. The chip is also in the `runner` of .cargo/config.toml, and one with two cores needs `second_core.x`: compare this project with a fresh one from `panel new`"
    );

    /// The frame buffer's size and format.
    pub const FRAME: ::panel_core::frame::Layout = ::panel_core::frame::Layout::new(
        800,
        480,
        ::panel_core::frame::Format::Argb8888,
    );

    /// [`FRAME`] as a type.
    pub struct Frame;

    impl support::Frame for Frame {
        const LAYOUT: ::panel_core::frame::Layout = FRAME;
    }

    /// The settings of the video output, for each panel that the board may have.
    const VIDEO: [support::dsi::Settings; 2] = [
        support::dsi::Settings::new(&HOSTS[0], FRAME),
        support::dsi::Settings::new(&HOSTS[1], FRAME),
    ];

    /// The HAL's configuration, with the clocks that the display needs.
    pub fn config() -> support::Config {
        support::config(const {
            support::Clocks::new(
                &HOSTS[0],
                support::Input::Crystal,
                support::CoreSupply::Ldo,
            )
        })
    }
    pub use support::init;

    /// The board's pins and peripherals. The sequencer lends it out with `board_mut`.
    #[non_exhaustive]
    pub struct Wiring {
        /// The pin of this signal.
        pub reset: support::Output,
        /// The video output.
        pub video: support::dsi::Output,
        /// The panel that the board has, once its ID has been read.
        pub fitted: ::core::option::Option<Source>,
    }

    impl Board for Wiring {
        type Error = support::Error;

        #[allow(unused_variables)]
        fn vdd(&mut self, level: Level) -> Result<(), support::Error> {
            if level == Level::Off {
                self.video.shut_down();
            }
            Ok(())
        }

        #[allow(unused_variables)]
        fn reset(&mut self, level: PinState) -> Result<(), support::Error> {
            if level == PinState::High {
                self.video.wake()?;
            }
            support::set(&mut self.reset, level == PinState::High)?;
            Ok(())
        }

        #[allow(unused_variables)]
        fn video(&mut self, level: Level) -> Result<(), support::Error> {
            if level == Level::On {
                let settings = &VIDEO[Board::fitted(self)? as usize];
                self.video.start(settings)?;
            } else {
                self.video.stop()?;
            }
            Ok(())
        }
        fn commands(
            &mut self,
            packet: ::panel_core::command::Packet<'_>,
        ) -> Result<(), support::Error> {
            Ok(::panel_core::command::Bus::write(&mut self.video, packet)?)
        }
        fn read_answer(
            &mut self,
            command: u8,
            answer: &mut [u8],
        ) -> Result<bool, support::Error> {
            let result = ::panel_core::command::Bus::read(
                &mut self.video,
                command,
                answer,
            );
            ::panel_core::__private::prelude::was_read(result)
        }
        fn fitted(&mut self) -> Result<Source, support::Error> {
            if self.fitted.is_none() {
                let (bus, delay) = (&mut self.video, &mut support::delay());
                let outcome = ::panel_core::__private::identify_with_retries(
                    bus,
                    &IDS,
                    delay,
                );
                self.fitted = outcome
                    .unwrap_or_else(|_| {
                        support::log_fallback_panel("FRD400B25025-LANDSCAPE");
                        Some(Source::Frd400b25025Landscape)
                    });
            }
            self.fitted.ok_or(support::Error::UnknownPanel)
        }
    }
    support::require!(
        PF0 : sdram::address0 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.0` cannot be PF0, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF1 : sdram::address1 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.1` cannot be PF1, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF2 : sdram::address2 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.2` cannot be PF2, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF3 : sdram::address3 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.3` cannot be PF3, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF4 : sdram::address4 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.4` cannot be PF4, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF5 : sdram::address5 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.5` cannot be PF5, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF12 : sdram::address6 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.6` cannot be PF12, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF13 : sdram::address7 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.7` cannot be PF13, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF14 : sdram::address8 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.8` cannot be PF14, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF15 : sdram::address9 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.9` cannot be PF15, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PG0 : sdram::address10 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.10` cannot be PG0, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PG1 : sdram::address11 < FMC >,
        "<catalog>/stm32f469i-disco.toml:35: `board.sdram.address.11` cannot be PG1, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PG4 : sdram::bank_address0 < FMC >,
        "<catalog>/stm32f469i-disco.toml:36: `board.sdram.bank_address.0` cannot be PG4, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PG5 : sdram::bank_address1 < FMC >,
        "<catalog>/stm32f469i-disco.toml:36: `board.sdram.bank_address.1` cannot be PG5, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PD14 : sdram::data0 < FMC >,
        "<catalog>/stm32f469i-disco.toml:38: `board.sdram.data.0` cannot be PD14, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PD15 : sdram::data1 < FMC >,
        "<catalog>/stm32f469i-disco.toml:38: `board.sdram.data.1` cannot be PD15, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PD0 : sdram::data2 < FMC >,
        "<catalog>/stm32f469i-disco.toml:38: `board.sdram.data.2` cannot be PD0, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PD1 : sdram::data3 < FMC >,
        "<catalog>/stm32f469i-disco.toml:38: `board.sdram.data.3` cannot be PD1, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE7 : sdram::data4 < FMC >,
        "<catalog>/stm32f469i-disco.toml:38: `board.sdram.data.4` cannot be PE7, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE8 : sdram::data5 < FMC >,
        "<catalog>/stm32f469i-disco.toml:38: `board.sdram.data.5` cannot be PE8, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE9 : sdram::data6 < FMC >,
        "<catalog>/stm32f469i-disco.toml:38: `board.sdram.data.6` cannot be PE9, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE10 : sdram::data7 < FMC >,
        "<catalog>/stm32f469i-disco.toml:38: `board.sdram.data.7` cannot be PE10, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE11 : sdram::data8 < FMC >,
        "<catalog>/stm32f469i-disco.toml:39: `board.sdram.data.8` cannot be PE11, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE12 : sdram::data9 < FMC >,
        "<catalog>/stm32f469i-disco.toml:39: `board.sdram.data.9` cannot be PE12, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE13 : sdram::data10 < FMC >,
        "<catalog>/stm32f469i-disco.toml:39: `board.sdram.data.10` cannot be PE13, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE14 : sdram::data11 < FMC >,
        "<catalog>/stm32f469i-disco.toml:39: `board.sdram.data.11` cannot be PE14, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE15 : sdram::data12 < FMC >,
        "<catalog>/stm32f469i-disco.toml:39: `board.sdram.data.12` cannot be PE15, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PD8 : sdram::data13 < FMC >,
        "<catalog>/stm32f469i-disco.toml:39: `board.sdram.data.13` cannot be PD8, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PD9 : sdram::data14 < FMC >,
        "<catalog>/stm32f469i-disco.toml:39: `board.sdram.data.14` cannot be PD9, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PD10 : sdram::data15 < FMC >,
        "<catalog>/stm32f469i-disco.toml:39: `board.sdram.data.15` cannot be PD10, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH8 : sdram::data16 < FMC >,
        "<catalog>/stm32f469i-disco.toml:40: `board.sdram.data.16` cannot be PH8, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH9 : sdram::data17 < FMC >,
        "<catalog>/stm32f469i-disco.toml:40: `board.sdram.data.17` cannot be PH9, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH10 : sdram::data18 < FMC >,
        "<catalog>/stm32f469i-disco.toml:40: `board.sdram.data.18` cannot be PH10, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH11 : sdram::data19 < FMC >,
        "<catalog>/stm32f469i-disco.toml:40: `board.sdram.data.19` cannot be PH11, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH12 : sdram::data20 < FMC >,
        "<catalog>/stm32f469i-disco.toml:40: `board.sdram.data.20` cannot be PH12, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH13 : sdram::data21 < FMC >,
        "<catalog>/stm32f469i-disco.toml:40: `board.sdram.data.21` cannot be PH13, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH14 : sdram::data22 < FMC >,
        "<catalog>/stm32f469i-disco.toml:40: `board.sdram.data.22` cannot be PH14, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH15 : sdram::data23 < FMC >,
        "<catalog>/stm32f469i-disco.toml:40: `board.sdram.data.23` cannot be PH15, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI0 : sdram::data24 < FMC >,
        "<catalog>/stm32f469i-disco.toml:41: `board.sdram.data.24` cannot be PI0, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI1 : sdram::data25 < FMC >,
        "<catalog>/stm32f469i-disco.toml:41: `board.sdram.data.25` cannot be PI1, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI2 : sdram::data26 < FMC >,
        "<catalog>/stm32f469i-disco.toml:41: `board.sdram.data.26` cannot be PI2, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI3 : sdram::data27 < FMC >,
        "<catalog>/stm32f469i-disco.toml:41: `board.sdram.data.27` cannot be PI3, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI6 : sdram::data28 < FMC >,
        "<catalog>/stm32f469i-disco.toml:41: `board.sdram.data.28` cannot be PI6, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI7 : sdram::data29 < FMC >,
        "<catalog>/stm32f469i-disco.toml:41: `board.sdram.data.29` cannot be PI7, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI9 : sdram::data30 < FMC >,
        "<catalog>/stm32f469i-disco.toml:41: `board.sdram.data.30` cannot be PI9, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI10 : sdram::data31 < FMC >,
        "<catalog>/stm32f469i-disco.toml:41: `board.sdram.data.31` cannot be PI10, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE0 : sdram::byte_mask0 < FMC >,
        "<catalog>/stm32f469i-disco.toml:43: `board.sdram.byte_mask.0` cannot be PE0, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PE1 : sdram::byte_mask1 < FMC >,
        "<catalog>/stm32f469i-disco.toml:43: `board.sdram.byte_mask.1` cannot be PE1, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI4 : sdram::byte_mask2 < FMC >,
        "<catalog>/stm32f469i-disco.toml:43: `board.sdram.byte_mask.2` cannot be PI4, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PI5 : sdram::byte_mask3 < FMC >,
        "<catalog>/stm32f469i-disco.toml:43: `board.sdram.byte_mask.3` cannot be PI5, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH2 : sdram::clock_enable0 < FMC >,
        "<catalog>/stm32f469i-disco.toml:45: `board.sdram.clock_enable` cannot be PH2, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH3 : sdram::select0 < FMC >,
        "<catalog>/stm32f469i-disco.toml:46: `board.sdram.select` cannot be PH3, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PG8 : sdram::clock < FMC >,
        "<catalog>/stm32f469i-disco.toml:44: `board.sdram.clock` cannot be PG8, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PF11 : sdram::row_strobe < FMC >,
        "<catalog>/stm32f469i-disco.toml:47: `board.sdram.row_strobe` cannot be PF11, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PG15 : sdram::column_strobe < FMC >,
        "<catalog>/stm32f469i-disco.toml:48: `board.sdram.column_strobe` cannot be PG15, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PC0 : sdram::write_enable < FMC >,
        "<catalog>/stm32f469i-disco.toml:49: `board.sdram.write_enable` cannot be PC0, since the STM32F469NI lacks it or its function"
    );
    support::require!(
        PH7 : Pin,
        "<catalog>/stm32f469i-disco.toml:22: `board.signals.reset.pin` cannot be PH7, since the STM32F469NI lacks it or its function"
    );

    /// The pins and peripherals that the display needs. `parts!` collects them.
    pub type Parts = (
        support::Part<support::peripherals::FMC>,
        support::Part<support::peripherals::PF0>,
        support::Part<support::peripherals::PF1>,
        support::Part<support::peripherals::PF2>,
        support::Part<support::peripherals::PF3>,
        support::Part<support::peripherals::PF4>,
        support::Part<support::peripherals::PF5>,
        support::Part<support::peripherals::PF12>,
        support::Part<support::peripherals::PF13>,
        support::Part<support::peripherals::PF14>,
        support::Part<support::peripherals::PF15>,
        support::Part<support::peripherals::PG0>,
        support::Part<support::peripherals::PG1>,
        support::Part<support::peripherals::PG4>,
        support::Part<support::peripherals::PG5>,
        support::Part<support::peripherals::PD14>,
        support::Part<support::peripherals::PD15>,
        support::Part<support::peripherals::PD0>,
        support::Part<support::peripherals::PD1>,
        support::Part<support::peripherals::PE7>,
        support::Part<support::peripherals::PE8>,
        support::Part<support::peripherals::PE9>,
        support::Part<support::peripherals::PE10>,
        support::Part<support::peripherals::PE11>,
        support::Part<support::peripherals::PE12>,
        support::Part<support::peripherals::PE13>,
        support::Part<support::peripherals::PE14>,
        support::Part<support::peripherals::PE15>,
        support::Part<support::peripherals::PD8>,
        support::Part<support::peripherals::PD9>,
        support::Part<support::peripherals::PD10>,
        support::Part<support::peripherals::PH8>,
        support::Part<support::peripherals::PH9>,
        support::Part<support::peripherals::PH10>,
        support::Part<support::peripherals::PH11>,
        support::Part<support::peripherals::PH12>,
        support::Part<support::peripherals::PH13>,
        support::Part<support::peripherals::PH14>,
        support::Part<support::peripherals::PH15>,
        support::Part<support::peripherals::PI0>,
        support::Part<support::peripherals::PI1>,
        support::Part<support::peripherals::PI2>,
        support::Part<support::peripherals::PI3>,
        support::Part<support::peripherals::PI6>,
        support::Part<support::peripherals::PI7>,
        support::Part<support::peripherals::PI9>,
        support::Part<support::peripherals::PI10>,
        support::Part<support::peripherals::PE0>,
        support::Part<support::peripherals::PE1>,
        support::Part<support::peripherals::PI4>,
        support::Part<support::peripherals::PI5>,
        support::Part<support::peripherals::PH2>,
        support::Part<support::peripherals::PH3>,
        support::Part<support::peripherals::PG8>,
        support::Part<support::peripherals::PF11>,
        support::Part<support::peripherals::PG15>,
        support::Part<support::peripherals::PC0>,
        support::Part<support::peripherals::PH7>,
        support::Part<support::peripherals::LTDC>,
        support::Part<support::peripherals::DSIHOST>,
    );

    /// Moves the display's [`Parts`] out of the HAL's peripherals. The others stay usable.
    macro_rules! parts {
        ($peripherals:ident) => {
            ($peripherals .FMC, $peripherals .PF0, $peripherals .PF1, $peripherals .PF2,
            $peripherals .PF3, $peripherals .PF4, $peripherals .PF5, $peripherals .PF12,
            $peripherals .PF13, $peripherals .PF14, $peripherals .PF15, $peripherals
            .PG0, $peripherals .PG1, $peripherals .PG4, $peripherals .PG5, $peripherals
            .PD14, $peripherals .PD15, $peripherals .PD0, $peripherals .PD1, $peripherals
            .PE7, $peripherals .PE8, $peripherals .PE9, $peripherals .PE10, $peripherals
            .PE11, $peripherals .PE12, $peripherals .PE13, $peripherals .PE14,
            $peripherals .PE15, $peripherals .PD8, $peripherals .PD9, $peripherals .PD10,
            $peripherals .PH8, $peripherals .PH9, $peripherals .PH10, $peripherals .PH11,
            $peripherals .PH12, $peripherals .PH13, $peripherals .PH14, $peripherals
            .PH15, $peripherals .PI0, $peripherals .PI1, $peripherals .PI2, $peripherals
            .PI3, $peripherals .PI6, $peripherals .PI7, $peripherals .PI9, $peripherals
            .PI10, $peripherals .PE0, $peripherals .PE1, $peripherals .PI4, $peripherals
            .PI5, $peripherals .PH2, $peripherals .PH3, $peripherals .PG8, $peripherals
            .PF11, $peripherals .PG15, $peripherals .PC0, $peripherals .PH7, $peripherals
            .LTDC, $peripherals .DSIHOST,)
        };
    }
    pub(crate) use parts;

    /// The lit panel. Dropping it leaves the panel on.
    #[must_use = "without the display, nothing can draw on the panel or switch it off"]
    #[non_exhaustive]
    pub struct Display {
        /// The frame buffer, to draw on.
        pub screen: support::Screen<Frame>,
        /// The sequencer, which switches the backlight or the whole panel off and on.
        pub power: AsyncSequencer<
            ::panel_core::sequencer::Lit,
            &'static mut Wiring,
            support::Delay,
        >,
        /// What the frame leaves of an SDRAM or a PSRAM.
        pub spare_memory: &'static mut [::core::mem::MaybeUninit<u8>],
    }

    /// Starts the memory and the video output, and lights the panel with a black picture.
    ///
    /// # Errors
    ///
    /// If a part of the board does not answer. The panel is then off.
    pub async fn start(parts: Parts) -> Result<Display, support::Error> {
        let (
            FMC,
            PF0,
            PF1,
            PF2,
            PF3,
            PF4,
            PF5,
            PF12,
            PF13,
            PF14,
            PF15,
            PG0,
            PG1,
            PG4,
            PG5,
            PD14,
            PD15,
            PD0,
            PD1,
            PE7,
            PE8,
            PE9,
            PE10,
            PE11,
            PE12,
            PE13,
            PE14,
            PE15,
            PD8,
            PD9,
            PD10,
            PH8,
            PH9,
            PH10,
            PH11,
            PH12,
            PH13,
            PH14,
            PH15,
            PI0,
            PI1,
            PI2,
            PI3,
            PI6,
            PI7,
            PI9,
            PI10,
            PE0,
            PE1,
            PI4,
            PI5,
            PH2,
            PH3,
            PG8,
            PF11,
            PG15,
            PC0,
            PH7,
            LTDC,
            DSIHOST,
        ) = parts;
        let memory = support::sdram::start(
            FMC,
            [
                support::sdram::address0(PF0),
                support::sdram::address1(PF1),
                support::sdram::address2(PF2),
                support::sdram::address3(PF3),
                support::sdram::address4(PF4),
                support::sdram::address5(PF5),
                support::sdram::address6(PF12),
                support::sdram::address7(PF13),
                support::sdram::address8(PF14),
                support::sdram::address9(PF15),
                support::sdram::address10(PG0),
                support::sdram::address11(PG1),
                support::sdram::bank_address0(PG4),
                support::sdram::bank_address1(PG5),
                support::sdram::data0(PD14),
                support::sdram::data1(PD15),
                support::sdram::data2(PD0),
                support::sdram::data3(PD1),
                support::sdram::data4(PE7),
                support::sdram::data5(PE8),
                support::sdram::data6(PE9),
                support::sdram::data7(PE10),
                support::sdram::data8(PE11),
                support::sdram::data9(PE12),
                support::sdram::data10(PE13),
                support::sdram::data11(PE14),
                support::sdram::data12(PE15),
                support::sdram::data13(PD8),
                support::sdram::data14(PD9),
                support::sdram::data15(PD10),
                support::sdram::data16(PH8),
                support::sdram::data17(PH9),
                support::sdram::data18(PH10),
                support::sdram::data19(PH11),
                support::sdram::data20(PH12),
                support::sdram::data21(PH13),
                support::sdram::data22(PH14),
                support::sdram::data23(PH15),
                support::sdram::data24(PI0),
                support::sdram::data25(PI1),
                support::sdram::data26(PI2),
                support::sdram::data27(PI3),
                support::sdram::data28(PI6),
                support::sdram::data29(PI7),
                support::sdram::data30(PI9),
                support::sdram::data31(PI10),
                support::sdram::byte_mask0(PE0),
                support::sdram::byte_mask1(PE1),
                support::sdram::byte_mask2(PI4),
                support::sdram::byte_mask3(PI5),
                support::sdram::clock_enable0(PH2),
                support::sdram::select0(PH3),
                support::sdram::clock(PG8),
                support::sdram::row_strobe(PF11),
                support::sdram::column_strobe(PG15),
                support::sdram::write_enable(PC0),
            ],
            &support::sdram::Settings {
                bank: 1,
                row_bits: 12,
                column_bits: 8,
                data_bits: 32,
                cas_latency: 3,
                read_pipe_delay: 0,
                clock_hz: 90_000_000,
                refresh_hz: 64_000,
                exit_self_refresh: 7,
                active_to_precharge: 4,
                row_cycle: 7,
                write_recovery: 3,
                row_precharge: 2,
                row_to_column: 2,
                read_burst: true,
            },
        )?;
        let (screen, spare_memory) = support::Screen::new(memory)?;
        static WIRING: support::StaticCell<Wiring> = support::StaticCell::new();
        let wiring = WIRING
            .try_init(Wiring {
                reset: support::output(PH7, PinState::Low),
                video: support::dsi::Output::new(LTDC, DSIHOST, [], &screen, &VIDEO[0])?,
                fitted: None,
            })
            .ok_or(support::Error::AlreadyStarted)?;
        wiring.video.stop()?;
        let power = AsyncSequencer::new(wiring, support::delay())
            .await?
            .power_on_lit()
            .await?;
        Ok(Display {
            screen,
            power,
            spare_memory,
        })
    }
}
