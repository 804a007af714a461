// waveshare-esp32-s3-touch-lcd-2.1, written by `panel export`. Change the spec, and not this file.

/// The panel ST7701-480X480: Round 2.1-inch 480x480 of Waveshare's ESP32-S3 Touch LCD 2.1, parallel RGB, ST7701
///
/// Source: BOARD\_WAVESHARE\_ESP32\_S3\_TOUCH\_LCD\_2\_1.h of esp-arduino-libs/ESP32\_Display\_Panel 12a01d6. The panel's datasheet was not at hand.
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front porch, sync, back porch | Vertical | Sync polarities |
/// | --- | --- | --- | --- | --- | --- | --- |
/// | 0 | 480 x 480 | 36.569 Hz | 10 MHz | 50, 8, 10 | 8, 3, 8 | negative, negative |
///
/// # Schedule
///
/// | Edge | Level | At | During |
/// | --- | --- | --- | --- |
/// | `vdd.on` | high | 0 ms | power-on |
/// | `reset.release` | high | 10 ms | power-on |
/// | `init.on` | high | 130 ms | power-on |
/// | `video.on` | high | 730 ms | power-on |
/// | `backlight.on` | high | 980 ms | power-on |
/// | `backlight.off` | low | 0 ms | power-off |
/// | `video.off` | low | 0 ms | power-off |
/// | `init.off` | low | 0 ms | power-off |
/// | `reset.power_off` | low | 120 ms | power-off |
/// | `vdd.off` | low | 120 ms | power-off |
///
/// The next power-on waits 0 ms after the last off edge.
/// After a reset of the chip, the first off edge waits 360 ms.
///
/// # Assumed values
///
/// | What | Why |
/// | --- | --- |
/// | sequence.windows.light | A cautious time. The source does not wait. |
/// | sequence.windows.off\_time | A cautious time. Waveshare's board never switches this supply off. |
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

    /// The model name.
    pub const NAME: &str = "ST7701-480X480";

    #[deprecated = "ST7701-480X480 has no EDID, since this name has 14 bytes, and the EDID's product name holds 13 at most; add `[edid]` to its spec to see the ways out"]
    const EDID: [u8; 0] = [];

    /// The video modes, for the whole panel. The first is the preferred one.
    pub const MODES: [Timing; 1] = [
        Timing {
            pixel_clock_hz: 10_000_000,
            horizontal: Axis {
                active: 480,
                front_porch: 50,
                sync: 8,
                back_porch: 10,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 480,
                front_porch: 8,
                sync: 3,
                back_porch: 8,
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
            typ: Some(480),
            max: Some(480),
        };
        value.vertical_active = Range {
            min: None,
            typ: Some(480),
            max: Some(480),
        };
        value
    };

    /// The video link: parallel RGB, with 18 bits a pixel.
    pub const LINK: Link = Link::dpi(
            18,
            Some(Polarity::Positive),
            Some(ClockEdge::Rising),
        )
        .with_bus_format(BusFormat::Rgb666);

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
        /// |  | ff 77 01 00 00 10 |  |
        /// |  | c0 3b 00 |  |
        /// |  | c1 0b 02 |  |
        /// |  | c2 07 02 |  |
        /// |  | cc 10 |  |
        /// |  | cd 08 |  |
        /// |  | b0 00 11 16 0e 11 06 05 09 08 21 06 13 10 29 31 18 |  |
        /// |  | b1 00 11 16 0e 11 07 05 09 09 21 05 13 11 2a 31 18 |  |
        /// |  | ff 77 01 00 00 11 |  |
        /// |  | b0 6d |  |
        /// |  | b1 37 |  |
        /// |  | b2 81 |  |
        /// |  | b3 80 |  |
        /// |  | b5 43 |  |
        /// |  | b7 85 |  |
        /// |  | b8 20 |  |
        /// |  | c1 78 |  |
        /// |  | c2 78 |  |
        /// |  | d0 88 |  |
        /// |  | e0 00 00 02 |  |
        /// |  | e1 03 a0 00 00 04 a0 00 00 00 20 20 |  |
        /// |  | e2 00 00 00 00 00 00 00 00 00 00 00 00 00 |  |
        /// |  | e3 00 00 11 00 |  |
        /// |  | e4 22 00 |  |
        /// |  | e5 05 ec a0 a0 07 ee a0 a0 00 00 00 00 00 00 00 00 |  |
        /// |  | e6 00 00 11 00 |  |
        /// |  | e7 22 00 |  |
        /// |  | e8 06 ed a0 a0 08 ef a0 a0 00 00 00 00 00 00 00 00 |  |
        /// |  | eb 00 00 40 40 00 00 00 |  |
        /// |  | ed ff ff ff ba 0a bf 45 ff ff 54 fb a0 ab ff ff ff |  |
        /// |  | ef 10 0d 04 08 3f 1f |  |
        /// |  | ff 77 01 00 00 13 |  |
        /// |  | ef 08 |  |
        /// |  | ff 77 01 00 00 00 |  |
        /// | address-mode | 36 00 |  |
        /// | pixel-format | 3a 66 |  |
        /// | sleep-out | 11 | 480 ms |
        /// | invert-off | 20 | 120 ms |
        /// | display-on | 29 |  |
        pub const INIT_ON: Table = Table::from_bytes(
            &[
                0x39, 0x06, 0xff, 0x77, 0x01, 0x00, 0x00, 0x10, 0x39, 0x03, 0xc0, 0x3b,
                0x00, 0x39, 0x03, 0xc1, 0x0b, 0x02, 0x39, 0x03, 0xc2, 0x07, 0x02, 0x15,
                0xcc, 0x10, 0x15, 0xcd, 0x08, 0x39, 0x11, 0xb0, 0x00, 0x11, 0x16, 0x0e,
                0x11, 0x06, 0x05, 0x09, 0x08, 0x21, 0x06, 0x13, 0x10, 0x29, 0x31, 0x18,
                0x39, 0x11, 0xb1, 0x00, 0x11, 0x16, 0x0e, 0x11, 0x07, 0x05, 0x09, 0x09,
                0x21, 0x05, 0x13, 0x11, 0x2a, 0x31, 0x18, 0x39, 0x06, 0xff, 0x77, 0x01,
                0x00, 0x00, 0x11, 0x15, 0xb0, 0x6d, 0x15, 0xb1, 0x37, 0x15, 0xb2, 0x81,
                0x15, 0xb3, 0x80, 0x15, 0xb5, 0x43, 0x15, 0xb7, 0x85, 0x15, 0xb8, 0x20,
                0x15, 0xc1, 0x78, 0x15, 0xc2, 0x78, 0x15, 0xd0, 0x88, 0x39, 0x04, 0xe0,
                0x00, 0x00, 0x02, 0x39, 0x0c, 0xe1, 0x03, 0xa0, 0x00, 0x00, 0x04, 0xa0,
                0x00, 0x00, 0x00, 0x20, 0x20, 0x39, 0x0e, 0xe2, 0x00, 0x00, 0x00, 0x00,
                0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x39, 0x05, 0xe3,
                0x00, 0x00, 0x11, 0x00, 0x39, 0x03, 0xe4, 0x22, 0x00, 0x39, 0x11, 0xe5,
                0x05, 0xec, 0xa0, 0xa0, 0x07, 0xee, 0xa0, 0xa0, 0x00, 0x00, 0x00, 0x00,
                0x00, 0x00, 0x00, 0x00, 0x39, 0x05, 0xe6, 0x00, 0x00, 0x11, 0x00, 0x39,
                0x03, 0xe7, 0x22, 0x00, 0x39, 0x11, 0xe8, 0x06, 0xed, 0xa0, 0xa0, 0x08,
                0xef, 0xa0, 0xa0, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x39,
                0x08, 0xeb, 0x00, 0x00, 0x40, 0x40, 0x00, 0x00, 0x00, 0x39, 0x11, 0xed,
                0xff, 0xff, 0xff, 0xba, 0x0a, 0xbf, 0x45, 0xff, 0xff, 0x54, 0xfb, 0xa0,
                0xab, 0xff, 0xff, 0xff, 0x39, 0x07, 0xef, 0x10, 0x0d, 0x04, 0x08, 0x3f,
                0x1f, 0x39, 0x06, 0xff, 0x77, 0x01, 0x00, 0x00, 0x13, 0x15, 0xef, 0x08,
                0x39, 0x06, 0xff, 0x77, 0x01, 0x00, 0x00, 0x00, 0x15, 0x36, 0x00, 0x15,
                0x3a, 0x66, 0x85, 0x01, 0xe0, 0x11, 0x45, 0x78, 0x20, 0x05, 0x29,
            ],
        );

        /// The commands of `init.off`.
        ///
        /// | Command | Bytes | Wait after it |
        /// | --- | --- | --- |
        /// | display-off | 28 |  |
        /// | sleep-in | 10 | 120 ms |
        pub const INIT_OFF: Table = Table::from_bytes(&[0x05, 0x28, 0x45, 0x78, 0x10]);
    }

    /// What the host sends, and the settings of its clocks.
    pub mod host {
        use super::{Axis, CommandSpeed, Dsi, PixelFormat, Polarity, Timing, VideoMode};
        use super::{None, Range, Some};

        /// The mode to send.
        pub const MODE: Timing = Timing {
            pixel_clock_hz: 10_000_000,
            horizontal: Axis {
                active: 480,
                front_porch: 50,
                sync: 8,
                back_porch: 10,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 480,
                front_porch: 8,
                sync: 3,
                back_porch: 8,
                polarity: Polarity::Negative,
            },
            interlaced: false,
        };

        /// The frequency from which the pixel clock is made.
        pub const CLOCK_SOURCE_HZ: u32 = 40_000_000;

        /// The multipliers and dividers of the pixel clock.
        pub mod clock {
            /// A divider.
            pub const DIV: u32 = 2;

            /// A part of the fraction that is added to the divider above.
            pub const DIV_NUMERATOR: u32 = 0;

            /// A part of the fraction that is added to the divider above.
            pub const DIV_DENOMINATOR: u32 = 1;

            /// A divider.
            pub const PRESCALE: u32 = 2;
        }
    }

    /// The panel on ESP32-S3, for the macros of `panel_core::hal`.
    pub const HOST: Fit = {
        let mut value = Fit::new(host::MODE);
        value.chip = Some("ESP32-S3");
        value.clock = Some(
            Clock::new(
                40_000_000,
                &[
                    ("div", 2),
                    ("div_numerator", 0),
                    ("div_denominator", 1),
                    ("prescale", 2),
                ],
            ),
        );
        value.data_enable = Some(Polarity::Positive);
        value.sample_edge = Some(ClockEdge::Rising);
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
                min: Some(120_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "light",
            (Signal::Video, Level::On),
            Some((Signal::Backlight, Level::On)),
            Range {
                min: Some(250_000),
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
        /// | 0 | `vdd.on` | 0 ms | 0 ms |
        /// | 0 | `vdd.off` | 0 ms | 0 ms |
        /// | 1 | `reset.release` | 10 ms | 10 us |
        /// | 1 | `reset.power_off` | 0 ms | 0 ms |
        /// | 2 | `init.on` | 120 ms | 0 ms |
        /// | 2 | `init.off` | 0 ms | 0 ms |
        /// | 3 | `video.on` | 0 ms | 0 ms |
        /// | 3 | `video.off` | 0 ms | 0 ms |
        /// | 4 | `backlight.on` | 250 ms | 0 ms |
        /// | 4 | `backlight.off` | 0 ms | 0 ms |
        const STEPS: &[Step] = &[
            Step::new([0, 0], [0, 0]),
            Step::new([10_000, 10], [0, 0]),
            Step::new([120_000, 0], [0, 0]),
            Step::new([0, 0], [0, 0]),
            Step::new([250_000, 0], [0, 0]),
        ];

        /// The maximums that a sequencer with a clock watches.
        const MAXIMUMS: &[Maximum] = &[];

        /// The steps that send commands.
        /// - `init.on` (step 2) waits for at most 600 ms in all.
        /// - `init.off` (step 2) waits for at most 120 ms in all.
        const TABLES: &[Tables] = &[
            Tables::new(Level::On, 2, &[commands::INIT_ON], 600_000),
            Tables::new(Level::Off, 2, &[commands::INIT_OFF], 120_000),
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
            value.restart_us = 360_000;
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
            before_us: 0,
            display_off_us: 0,
            sleep_in_us: 120_000,
            sleep_out_us: 480_000,
            display_on_us: 0,
        });
        const MAX_BRIGHTNESS: ::core::option::Option<u16> = None;
    }

    impl HasStandby for Panel {}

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
        pub const NAME: &str = "ST7701-480X480";

        /// A description of the panel in one line.
        pub const DESCRIPTION: &str = "Round 2.1-inch 480x480 of Waveshare's ESP32-S3 Touch LCD 2.1, parallel RGB, ST7701";

        /// The document that the values come from, with its revision.
        pub const SOURCE: &str = "BOARD_WAVESHARE_ESP32_S3_TOUCH_LCD_2_1.h of esp-arduino-libs/ESP32_Display_Panel 12a01d6. The panel's datasheet was not at hand.";

        /// The panel's native resolution.
        pub mod resolution {
            use super::{None, Range, Some};

            /// The width, in pixels.
            pub const WIDTH: u32 = 480;

            /// The height, in lines.
            pub const HEIGHT: u32 = 480;
        }

        /// The panel's colour depth, in bits for each of red, green and blue.
        pub const BITS_PER_COLOR: u32 = 6;
    }

    /// The video link.
    pub mod interface {
        use super::{None, Range, Some};

        /// The kind of link. `dpi` is parallel RGB.
        pub const TYPE: &str = "dpi";

        /// Parallel RGB\: the pixel format of the bus, which may be wider than the panel's colour depth. If it is left out, exports use the colour depth. If it is `unknown`, they write no format.
        pub const BUS_FORMAT: &str = "rgb666";

        /// The level of DE during active pixels.
        pub const DATA_ENABLE: &str = "positive";

        /// The clock edge on which the panel samples.
        pub const SAMPLE_EDGE: &str = "rising";
    }

    /// The facts about the panel's controller chip that the commands and the link are checked against.
    pub mod controller {
        use super::{None, Range, Some};

        /// The name of a bundled controller, or a path relative to this file. It gives the defaults for this table.
        pub const PROFILE: &str = "st7701s";

        /// The name of the controller chip.
        pub const NAME: &str = "ST7701S";

        /// The documents that these values come from.
        pub const SOURCE: &str = "Sitronix ST7701S datasheet, preliminary version 0.1, December 2016";

        /// The command that selects a register page. On a vendor's pages, the standard command codes have other meanings.
        pub mod pages {
            use super::{None, Range, Some};

            /// The code of the command that selects a page.
            pub const COMMAND: u32 = 255;

            /// The parameters that select the page of the standard commands.
            pub const STANDARD: &str = "77 01 00 00 00";
        }

        /// The minimum width of a reset pulse.
        pub const RESET_PULSE_US: u32 = 10;

        /// The wait from a hardware or software reset to any command. The DCS standard requires 5 ms.
        pub const AFTER_RESET_US: u32 = 5000;

        /// The wait from a reset to sleep-out.
        pub const RESET_TO_SLEEP_OUT_US: u32 = 120_000;

        /// The wait from sleep-in to a reset or to power-off. The DCS standard requires 5 ms.
        pub const SLEEP_IN_TO_POWER_OFF_US: u32 = 120_000;

        /// Waits that are shorter than the documented ones, and that drivers are known to work with. A wait between the two is a warning, and not an error.
        pub mod known_to_work {
            use super::{None, Range, Some};

            /// The wait from a software reset to sleep-out.
            pub const SOFT_RESET_TO_SLEEP_OUT_US: u32 = 5000;
        }
    }

    /// How the host's pixels reach the glass, where that is not simply as `[interface]` says.
    pub mod wiring {
        use super::{None, Range, Some};

        /// The host's parallel data lines, if they are fewer than the panel's. They reach the upper bits of each colour.
        pub const DATA_LINES: &str = "rgb565";

        /// With 18 bits\: whether the panel's lines are the controller's lowest 18, and not six in each of its three bytes.
        pub const PACKED: bool = true;
    }
    use ::core::result::Result::{self, Ok};
    use ::panel_core::pin::PinState;
    use ::panel_esp_hal as support;

    #[cfg(not(feature = "esp32s3"))]
    ::core::compile_error!(
        "the board's chip needs this crate's feature `esp32s3` to be on. In Cargo.toml, it is `esp32s3 = [\"esp-hal/esp32s3\", \"panel-esp-hal/esp32s3\"]`, named by `default`. The chip is also in the `runner` of .cargo/config.toml, and one with two cores needs `second_core.x`: compare this project with a fresh one from `panel new`"
    );

    /// The frame buffer's size and format.
    pub const FRAME: ::panel_core::frame::Layout = ::panel_core::frame::Layout::new(
        480,
        480,
        ::panel_core::frame::Format::Rgb565,
    );

    /// [`FRAME`] as a type.
    pub struct Frame;

    impl support::Frame for Frame {
        const LAYOUT: ::panel_core::frame::Layout = FRAME;
    }

    /// The settings of the video output, for each panel that the board may have.
    const VIDEO: [support::rgb::Settings; 1] = [
        support::rgb::Settings::new(&HOST, FRAME),
    ];

    /// The HAL's configuration, with the clocks that the display needs.
    pub fn config() -> support::Config {
        support::config()
    }
    pub use support::init;
    pub use support::CHIP_REVISIONS;

    /// The board's pins and peripherals. The sequencer lends it out with `board_mut`.
    #[non_exhaustive]
    pub struct Wiring {
        /// The pin of this signal.
        pub reset: support::ExpanderPin,
        /// The pin of this signal.
        pub backlight: support::Output,
        /// The bus for commands.
        pub commands: ::panel_core::command::spi::BitBang<
            support::ExpanderPin,
            support::Output,
            support::Output,
            support::Delay,
        >,
        /// The video output.
        pub video: support::rgb::Output<20>,
    }

    impl Board for Wiring {
        type Error = support::Error;

        #[allow(unused_variables)]
        fn vdd(&mut self, level: Level) -> Result<(), support::Error> {
            Ok(())
        }

        #[allow(unused_variables)]
        fn reset(&mut self, level: PinState) -> Result<(), support::Error> {
            support::set(&mut self.reset, level == PinState::High)?;
            Ok(())
        }

        #[allow(unused_variables)]
        fn video(&mut self, level: Level) -> Result<(), support::Error> {
            if level == Level::On {
                let settings = &VIDEO[0];
                self.video.start(settings)?;
            } else {
                self.video.stop()?;
            }
            Ok(())
        }

        #[allow(unused_variables)]
        fn backlight(&mut self, level: Level) -> Result<(), support::Error> {
            support::set(&mut self.backlight, level == Level::On)?;
            Ok(())
        }
        fn commands(
            &mut self,
            packet: ::panel_core::command::Packet<'_>,
        ) -> Result<(), support::Error> {
            Ok(::panel_core::command::Bus::write(&mut self.commands, packet)?)
        }
        fn read_answer(
            &mut self,
            command: u8,
            answer: &mut [u8],
        ) -> Result<bool, support::Error> {
            let result = ::panel_core::command::Bus::read(
                &mut self.commands,
                command,
                answer,
            );
            ::panel_core::__private::prelude::was_read(result)
        }
    }

    /// The pins and peripherals that the display needs. `parts!` collects them.
    pub type Parts = (
        support::peripherals::I2C0<'static>,
        support::peripherals::GPIO7<'static>,
        support::peripherals::GPIO15<'static>,
        support::peripherals::PSRAM<'static>,
        support::peripherals::GPIO6<'static>,
        support::peripherals::GPIO2<'static>,
        support::peripherals::GPIO1<'static>,
        support::peripherals::LCD_CAM<'static>,
        support::peripherals::DMA_CH0<'static>,
        support::peripherals::GPIO41<'static>,
        support::peripherals::GPIO38<'static>,
        support::peripherals::GPIO39<'static>,
        support::peripherals::GPIO40<'static>,
        support::peripherals::GPIO46<'static>,
        support::peripherals::GPIO3<'static>,
        support::peripherals::GPIO8<'static>,
        support::peripherals::GPIO18<'static>,
        support::peripherals::GPIO17<'static>,
        support::peripherals::GPIO14<'static>,
        support::peripherals::GPIO13<'static>,
        support::peripherals::GPIO12<'static>,
        support::peripherals::GPIO11<'static>,
        support::peripherals::GPIO10<'static>,
        support::peripherals::GPIO9<'static>,
        support::peripherals::GPIO5<'static>,
        support::peripherals::GPIO45<'static>,
        support::peripherals::GPIO48<'static>,
        support::peripherals::GPIO47<'static>,
        support::peripherals::GPIO21<'static>,
    );

    /// Moves the display's [`Parts`] out of the HAL's peripherals. The others stay usable.
    macro_rules! parts {
        ($peripherals:ident) => {
            ($peripherals .I2C0, $peripherals .GPIO7, $peripherals .GPIO15, $peripherals
            .PSRAM, $peripherals .GPIO6, $peripherals .GPIO2, $peripherals .GPIO1,
            $peripherals .LCD_CAM, $peripherals .DMA_CH0, $peripherals .GPIO41,
            $peripherals .GPIO38, $peripherals .GPIO39, $peripherals .GPIO40,
            $peripherals .GPIO46, $peripherals .GPIO3, $peripherals .GPIO8, $peripherals
            .GPIO18, $peripherals .GPIO17, $peripherals .GPIO14, $peripherals .GPIO13,
            $peripherals .GPIO12, $peripherals .GPIO11, $peripherals .GPIO10,
            $peripherals .GPIO9, $peripherals .GPIO5, $peripherals .GPIO45, $peripherals
            .GPIO48, $peripherals .GPIO47, $peripherals .GPIO21,)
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
        pub power: Sequencer<
            ::panel_core::sequencer::Lit,
            &'static mut Wiring,
            support::Delay,
        >,
        /// What the frame leaves of an SDRAM or a PSRAM.
        pub spare_memory: &'static mut [::core::mem::MaybeUninit<u8>],
        /// The I/O expander, for its other pins and for other devices on its bus.
        pub expander: &'static support::Expander,
    }

    /// Starts the memory and the video output, and lights the panel with a black picture.
    ///
    /// # Errors
    ///
    /// If a part of the board does not answer. The panel is then off.
    pub fn start(parts: Parts) -> Result<Display, support::Error> {
        let (
            I2C0,
            GPIO7,
            GPIO15,
            PSRAM,
            GPIO6,
            GPIO2,
            GPIO1,
            LCD_CAM,
            DMA_CH0,
            GPIO41,
            GPIO38,
            GPIO39,
            GPIO40,
            GPIO46,
            GPIO3,
            GPIO8,
            GPIO18,
            GPIO17,
            GPIO14,
            GPIO13,
            GPIO12,
            GPIO11,
            GPIO10,
            GPIO9,
            GPIO5,
            GPIO45,
            GPIO48,
            GPIO47,
            GPIO21,
        ) = parts;
        let outputs = const {
            ::panel_core::expander::Outputs::NONE
                .with(0, PinState::Low)
                .with(1, PinState::High)
                .with(2, PinState::High)
        };
        let expander = support::expander(
            I2C0,
            GPIO7,
            GPIO15,
            ::panel_core::expander::Chip::Tca9554 {
                address: 0x20,
            },
            outputs,
        )?;
        let memory = support::psram::start(
            PSRAM,
            const { support::psram::Settings::at_mhz(80).with_data_lines(8) },
            8_388_608,
        )?;
        let (screen, spare_memory) = support::Screen::new(memory)?;
        static WIRING: support::StaticCell<Wiring> = support::StaticCell::new();
        let wiring = WIRING
            .try_init(Wiring {
                reset: expander.pin(0),
                backlight: support::output(GPIO6, PinState::Low),
                commands: ::panel_core::command::spi::BitBang {
                    select: expander.pin(2),
                    clock: support::output(GPIO2, PinState::Low),
                    data: support::output(GPIO1, PinState::Low),
                    delay: support::delay(),
                },
                video: support::rgb::Output::new(
                    LCD_CAM,
                    DMA_CH0,
                    [
                        support::rgb::clock(GPIO41),
                        support::rgb::hsync(GPIO38),
                        support::rgb::vsync(GPIO39),
                        support::rgb::data_enable(GPIO40),
                        support::rgb::red3(GPIO46),
                        support::rgb::red4(GPIO3),
                        support::rgb::red5(GPIO8),
                        support::rgb::red6(GPIO18),
                        support::rgb::red7(GPIO17),
                        support::rgb::green2(GPIO14),
                        support::rgb::green3(GPIO13),
                        support::rgb::green4(GPIO12),
                        support::rgb::green5(GPIO11),
                        support::rgb::green6(GPIO10),
                        support::rgb::green7(GPIO9),
                        support::rgb::blue3(GPIO5),
                        support::rgb::blue4(GPIO45),
                        support::rgb::blue5(GPIO48),
                        support::rgb::blue6(GPIO47),
                        support::rgb::blue7(GPIO21),
                    ],
                    &screen,
                    &VIDEO[0],
                )?,
            })
            .ok_or(support::Error::AlreadyStarted)?;
        wiring.video.stop()?;
        let power = Sequencer::new(wiring, support::delay())?.power_on_lit()?;
        Ok(Display {
            screen,
            power,
            spare_memory,
            expander,
        })
    }
}
