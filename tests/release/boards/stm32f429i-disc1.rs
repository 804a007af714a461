// stm32f429i-disc1, written by `panel export`. Change the spec, and not this file.

/// The panel SF-TC240T-9370-T: 2.4-inch QVGA of ST's STM32F429I discovery board, parallel RGB and SPI, ILI9341
///
/// Source: The table and the mode from STMicroelectronics/stm32-ili9341 c44184fc and 32f429idiscovery-bsp d77779a2; the name from panel-ilitek-ili9341.c of Linux 6.12. No datasheet was at hand.
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front porch, sync, back porch | Vertical | Sync polarities |
/// | --- | --- | --- | --- | --- | --- | --- |
/// | 0 | 240 x 320 | 65.331 Hz | 6 MHz | 10, 10, 20 | 4, 2, 2 | negative, negative |
///
/// # Schedule
///
/// | Edge | Level | At | During |
/// | --- | --- | --- | --- |
/// | `vdd.on` | high | 0 ms | power-on |
/// | `video.on` | high | 0 ms | power-on |
/// | `init.on` | high | 20 ms | power-on |
/// | `init.off` | low | 0 ms | power-off |
/// | `video.off` | low | 5 ms | power-off |
/// | `vdd.off` | low | 5 ms | power-off |
///
/// The next power-on waits 95 ms after the last off edge.
/// After a reset of the chip, the first off edge waits 195 ms.
///
/// # Assumed values
///
/// | What | Why |
/// | --- | --- |
/// | sequence.windows.ready | Linux waits this long after a reset. ST's firmware does not wait. |
/// | sequence.windows.off\_time | A cautious time. ST's board never switches this supply off. |
///
/// # Waived findings
///
/// | What | Why |
/// | --- | --- |
/// | controller-format at interface.bus\_format | ST's firmware sends no pixel format, and lights the board. |
/// | controller-reset at sequence.signals | ST's firmware sends no reset, and lights the board. |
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
    pub const NAME: &str = "SF-TC240T-9370-T";

    #[deprecated = "SF-TC240T-9370-T has no EDID, since this name has 16 bytes, and the EDID's product name holds 13 at most; add `[edid]` to its spec to see the ways out"]
    const EDID: [u8; 0] = [];

    /// The video modes, for the whole panel. The first is the preferred one.
    pub const MODES: [Timing; 1] = [
        Timing {
            pixel_clock_hz: 6_000_000,
            horizontal: Axis {
                active: 240,
                front_porch: 10,
                sync: 10,
                back_porch: 20,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 320,
                front_porch: 4,
                sync: 2,
                back_porch: 2,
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
            typ: Some(240),
            max: Some(240),
        };
        value.vertical_active = Range {
            min: None,
            typ: Some(320),
            max: Some(320),
        };
        value
    };

    /// The video link: parallel RGB, with 18 bits a pixel.
    pub const LINK: Link = Link::dpi(
            18,
            Some(Polarity::Positive),
            Some(ClockEdge::Falling),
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
        /// |  | ca c3 08 50 |  |
        /// |  | cf 00 c1 30 |  |
        /// |  | ed 64 03 12 81 |  |
        /// |  | e8 85 00 78 |  |
        /// |  | cb 39 2c 00 34 02 |  |
        /// |  | f7 20 |  |
        /// |  | ea 00 00 |  |
        /// |  | b1 00 1b |  |
        /// |  | b6 0a a2 |  |
        /// |  | c0 10 |  |
        /// |  | c1 10 |  |
        /// |  | c5 45 15 |  |
        /// |  | c7 90 |  |
        /// | address-mode | 36 c8 |  |
        /// |  | f2 00 |  |
        /// |  | b0 c2 |  |
        /// |  | b6 0a a7 27 04 |  |
        /// | column-address | 2a 00 00 00 ef |  |
        /// | page-address | 2b 00 00 01 3f |  |
        /// |  | f6 01 00 06 |  |
        /// | write-memory | 2c | 200 ms |
        /// | gamma-curve | 26 01 |  |
        /// |  | e0 0f 29 24 0c 0e 09 4e 78 3c 09 13 05 17 11 00 |  |
        /// |  | e1 00 16 1b 04 11 07 31 33 42 05 0c 0a 28 2f 0f |  |
        /// | sleep-out | 11 | 200 ms |
        /// | display-on | 29 |  |
        /// | write-memory | 2c |  |
        pub const INIT_ON: Table = Table::from_bytes(
            &[
                0x39, 0x04, 0xca, 0xc3, 0x08, 0x50, 0x39, 0x04, 0xcf, 0x00, 0xc1, 0x30,
                0x39, 0x05, 0xed, 0x64, 0x03, 0x12, 0x81, 0x39, 0x04, 0xe8, 0x85, 0x00,
                0x78, 0x39, 0x06, 0xcb, 0x39, 0x2c, 0x00, 0x34, 0x02, 0x15, 0xf7, 0x20,
                0x39, 0x03, 0xea, 0x00, 0x00, 0x39, 0x03, 0xb1, 0x00, 0x1b, 0x39, 0x03,
                0xb6, 0x0a, 0xa2, 0x15, 0xc0, 0x10, 0x15, 0xc1, 0x10, 0x39, 0x03, 0xc5,
                0x45, 0x15, 0x15, 0xc7, 0x90, 0x15, 0x36, 0xc8, 0x15, 0xf2, 0x00, 0x15,
                0xb0, 0xc2, 0x39, 0x05, 0xb6, 0x0a, 0xa7, 0x27, 0x04, 0x39, 0x05, 0x2a,
                0x00, 0x00, 0x00, 0xef, 0x39, 0x05, 0x2b, 0x00, 0x00, 0x01, 0x3f, 0x39,
                0x04, 0xf6, 0x01, 0x00, 0x06, 0x45, 0xc8, 0x2c, 0x15, 0x26, 0x01, 0x39,
                0x10, 0xe0, 0x0f, 0x29, 0x24, 0x0c, 0x0e, 0x09, 0x4e, 0x78, 0x3c, 0x09,
                0x13, 0x05, 0x17, 0x11, 0x00, 0x39, 0x10, 0xe1, 0x00, 0x16, 0x1b, 0x04,
                0x11, 0x07, 0x31, 0x33, 0x42, 0x05, 0x0c, 0x0a, 0x28, 0x2f, 0x0f, 0x45,
                0xc8, 0x11, 0x05, 0x29, 0x05, 0x2c,
            ],
        );

        /// The commands of `init.off`.
        ///
        /// | Command | Bytes | Wait after it |
        /// | --- | --- | --- |
        /// | display-off | 28 |  |
        /// | sleep-in | 10 | 5 ms |
        pub const INIT_OFF: Table = Table::from_bytes(&[0x05, 0x28, 0x45, 0x05, 0x10]);
    }

    /// What the host sends, and the settings of its clocks.
    pub mod host {
        use super::{Axis, CommandSpeed, Dsi, PixelFormat, Polarity, Timing, VideoMode};
        use super::{None, Range, Some};

        /// The mode to send.
        pub const MODE: Timing = Timing {
            pixel_clock_hz: 6_000_000,
            horizontal: Axis {
                active: 240,
                front_porch: 10,
                sync: 10,
                back_porch: 20,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 320,
                front_porch: 4,
                sync: 2,
                back_porch: 2,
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
            pub const N: u32 = 192;

            /// A divider.
            pub const R: u32 = 4;

            /// A divider.
            pub const DIVR: u32 = 8;
        }
    }

    /// The panel on STM32F429, for the macros of `panel_core::hal`.
    pub const HOST: Fit = {
        let mut value = Fit::new(host::MODE);
        value.chip = Some("STM32F429");
        value.clock = Some(
            Clock::new(8_000_000, &[("m", 8), ("n", 192), ("r", 4), ("divr", 8)]),
        );
        value.data_enable = Some(Polarity::Positive);
        value.sample_edge = Some(ClockEdge::Falling);
        value
    };

    /// The rows of the datasheet's power sequence table. Each has its label, the edge that it
    /// starts at, the edge that it ends at unless it is a ramp, and its time in microseconds.
    pub const WINDOWS: [Window<Signal>; 2] = [
        Window::new(
            "ready",
            (Signal::Vdd, Level::On),
            Some((Signal::Init, Level::On)),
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

    /// The signals, in the order in which they go on.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Signal {
        /// A logic supply.
        Vdd,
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
        /// | 0 | `vdd.on` | 0 ms | 95 ms |
        /// | 0 | `vdd.off` | 0 ms | 0 ms |
        /// | 1 | `video.on` | 0 ms | 95 ms |
        /// | 1 | `video.off` | 0 ms | 0 ms |
        /// | 2 | `init.on` | 20 ms | 115 ms |
        /// | 2 | `init.off` | 0 ms | 0 ms |
        const STEPS: &[Step] = &[
            Step::new([0, 95_000], [0, 0]),
            Step::new([0, 95_000], [0, 0]),
            Step::new([20_000, 115_000], [0, 0]),
        ];

        /// The maximums that a sequencer with a clock watches.
        const MAXIMUMS: &[Maximum] = &[];

        /// The steps that send commands.
        /// - `init.on` (step 2) waits for at most 400 ms in all.
        /// - `init.off` (step 2) waits for at most 5 ms in all.
        const TABLES: &[Tables] = &[
            Tables::new(Level::On, 2, &[commands::INIT_ON], 400_000),
            Tables::new(Level::Off, 2, &[commands::INIT_OFF], 5000),
        ];
    }

    impl Sequence for Panel {
        type Signal = Signal;
        const SIGNALS: &'static [Signal] = &[Signal::Vdd, Signal::Video, Signal::Init];
        const SCHEDULE: Schedule = {
            let mut value = Schedule::new(Self::STEPS, Self::MAXIMUMS);
            value.restart_us = 195_000;
            value.dark_depth = 3;
            value.tables = Self::TABLES;
            value
        };
    }

    impl HasDark for Panel {}

    impl HasController for Panel {
        const RESTART_DEPTH: u8 = 2;
        const STANDBY: ::core::option::Option<Standby> = Some(Standby {
            depth: 3,
            before_us: 0,
            display_off_us: 0,
            sleep_in_us: 120_000,
            sleep_out_us: 200_000,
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
        }
        commands {
            commands: Init, CommandBus;
        }
    }

    /// What the panel is, and its size. Required.
    pub mod panel {
        use super::{None, Range, Some};

        /// The model name. Required. It names the module, and by default the EDID's product.
        pub const NAME: &str = "SF-TC240T-9370-T";

        /// The `compatible` string for a devicetree, as `vendor,model`. The default comes from the manufacturer and the name.
        pub const COMPATIBLE: &str = "st,sf-tc240t-9370-t";

        /// A description of the panel in one line.
        pub const DESCRIPTION: &str = "2.4-inch QVGA of ST's STM32F429I discovery board, parallel RGB and SPI, ILI9341";

        /// The document that the values come from, with its revision.
        pub const SOURCE: &str = "The table and the mode from STMicroelectronics/stm32-ili9341 c44184fc and 32f429idiscovery-bsp d77779a2; the name from panel-ilitek-ili9341.c of Linux 6.12. No datasheet was at hand.";

        /// The panel's native resolution.
        pub mod resolution {
            use super::{None, Range, Some};

            /// The width, in pixels.
            pub const WIDTH: u32 = 240;

            /// The height, in lines.
            pub const HEIGHT: u32 = 320;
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
        pub const SAMPLE_EDGE: &str = "falling";
    }

    /// The facts about the panel's controller chip that the commands and the link are checked against.
    pub mod controller {
        use super::{None, Range, Some};

        /// The name of the controller chip.
        pub const NAME: &str = "ILI9341";
    }
    use ::core::result::Result::{self, Ok};
    use ::panel_core::pin::PinState;
    use ::panel_embassy_stm32 as support;

    #[cfg(not(feature = "stm32f429zi"))]
    ::core::compile_error!(
        "the board's chip needs this crate's feature `stm32f429zi` to be on. In Cargo.toml, it is `stm32f429zi = [\"embassy-stm32/stm32f429zi\", \"panel-embassy-stm32/stm32f429\"]`, named by `default`. The chip is also in the `runner` of .cargo/config.toml, and one with two cores needs `second_core.x`: compare this project with a fresh one from `panel new`"
    );

    /// The frame buffer's size and format.
    pub const FRAME: ::panel_core::frame::Layout = ::panel_core::frame::Layout::new(
        240,
        320,
        ::panel_core::frame::Format::Argb8888,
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
        support::config(const {
            support::Clocks::new(
                &HOST,
                support::Input::Crystal,
                support::CoreSupply::Ldo,
            )
        })
    }
    pub use support::init;

    /// The board's pins and peripherals. The sequencer lends it out with `board_mut`.
    #[non_exhaustive]
    pub struct Wiring {
        /// The bus for commands.
        pub commands: ::panel_core::command::FourWire<
            support::Spi,
            support::Output,
            support::Output,
        >,
        /// The video output.
        pub video: support::rgb::Output<22>,
    }

    impl Board for Wiring {
        type Error = support::Error;

        #[allow(unused_variables)]
        fn vdd(&mut self, level: Level) -> Result<(), support::Error> {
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
    support::require!(
        PD12 : Pin,
        "<catalog>/stm32f429i-disc1.toml:16: `board.fixed.PD12` cannot be PD12, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF0 : sdram::address0 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.0` cannot be PF0, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF1 : sdram::address1 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.1` cannot be PF1, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF2 : sdram::address2 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.2` cannot be PF2, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF3 : sdram::address3 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.3` cannot be PF3, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF4 : sdram::address4 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.4` cannot be PF4, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF5 : sdram::address5 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.5` cannot be PF5, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF12 : sdram::address6 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.6` cannot be PF12, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF13 : sdram::address7 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.7` cannot be PF13, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF14 : sdram::address8 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.8` cannot be PF14, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF15 : sdram::address9 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.9` cannot be PF15, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG0 : sdram::address10 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.10` cannot be PG0, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG1 : sdram::address11 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:49: `board.sdram.address.11` cannot be PG1, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG4 : sdram::bank_address0 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:50: `board.sdram.bank_address.0` cannot be PG4, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG5 : sdram::bank_address1 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:50: `board.sdram.bank_address.1` cannot be PG5, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD14 : sdram::data0 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:52: `board.sdram.data.0` cannot be PD14, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD15 : sdram::data1 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:52: `board.sdram.data.1` cannot be PD15, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD0 : sdram::data2 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:52: `board.sdram.data.2` cannot be PD0, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD1 : sdram::data3 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:52: `board.sdram.data.3` cannot be PD1, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE7 : sdram::data4 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:52: `board.sdram.data.4` cannot be PE7, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE8 : sdram::data5 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:52: `board.sdram.data.5` cannot be PE8, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE9 : sdram::data6 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:52: `board.sdram.data.6` cannot be PE9, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE10 : sdram::data7 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:52: `board.sdram.data.7` cannot be PE10, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE11 : sdram::data8 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:53: `board.sdram.data.8` cannot be PE11, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE12 : sdram::data9 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:53: `board.sdram.data.9` cannot be PE12, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE13 : sdram::data10 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:53: `board.sdram.data.10` cannot be PE13, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE14 : sdram::data11 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:53: `board.sdram.data.11` cannot be PE14, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE15 : sdram::data12 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:53: `board.sdram.data.12` cannot be PE15, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD8 : sdram::data13 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:53: `board.sdram.data.13` cannot be PD8, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD9 : sdram::data14 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:53: `board.sdram.data.14` cannot be PD9, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD10 : sdram::data15 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:53: `board.sdram.data.15` cannot be PD10, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE0 : sdram::byte_mask0 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:55: `board.sdram.byte_mask.0` cannot be PE0, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PE1 : sdram::byte_mask1 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:55: `board.sdram.byte_mask.1` cannot be PE1, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PB5 : sdram::clock_enable1 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:57: `board.sdram.clock_enable` cannot be PB5, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PB6 : sdram::select1 < FMC >,
        "<catalog>/stm32f429i-disc1.toml:58: `board.sdram.select` cannot be PB6, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG8 : sdram::clock < FMC >,
        "<catalog>/stm32f429i-disc1.toml:56: `board.sdram.clock` cannot be PG8, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF11 : sdram::row_strobe < FMC >,
        "<catalog>/stm32f429i-disc1.toml:59: `board.sdram.row_strobe` cannot be PF11, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG15 : sdram::column_strobe < FMC >,
        "<catalog>/stm32f429i-disc1.toml:60: `board.sdram.column_strobe` cannot be PG15, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PC0 : sdram::write_enable < FMC >,
        "<catalog>/stm32f429i-disc1.toml:61: `board.sdram.write_enable` cannot be PC0, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PC2 : Pin,
        "<catalog>/stm32f429i-disc1.toml:21: `board.spi.select` cannot be PC2, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD13 : Pin,
        "<catalog>/stm32f429i-disc1.toml:24: `board.spi.data_command` cannot be PD13, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        SPI5 : serial::SpiInstance,
        "<catalog>/stm32f429i-disc1.toml:19: `board.spi.peripheral` cannot be SPI5, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF7 : serial::SckPin < SPI5 >,
        "<catalog>/stm32f429i-disc1.toml:22: `board.spi.clock` cannot be PF7, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF9 : serial::MosiPin < SPI5 >,
        "<catalog>/stm32f429i-disc1.toml:23: `board.spi.data` cannot be PF9, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG7 : rgb::clock < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:27: `board.rgb.clock` cannot be PG7, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PC6 : rgb::hsync < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:28: `board.rgb.hsync` cannot be PC6, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PA4 : rgb::vsync < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:29: `board.rgb.vsync` cannot be PA4, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PF10 : rgb::data_enable < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:30: `board.rgb.data_enable` cannot be PF10, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PC10 : rgb::red2 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:31: `board.rgb.red.0` cannot be PC10, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PB0 : rgb::red3 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:31: `board.rgb.red.1` cannot be PB0, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PA11 : rgb::red4 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:31: `board.rgb.red.2` cannot be PA11, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PA12 : rgb::red5 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:31: `board.rgb.red.3` cannot be PA12, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PB1 : rgb::red6 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:31: `board.rgb.red.4` cannot be PB1, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG6 : rgb::red7 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:31: `board.rgb.red.5` cannot be PG6, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PA6 : rgb::green2 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:32: `board.rgb.green.0` cannot be PA6, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG10 : rgb::green3 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:32: `board.rgb.green.1` cannot be PG10, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PB10 : rgb::green4 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:32: `board.rgb.green.2` cannot be PB10, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PB11 : rgb::green5 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:32: `board.rgb.green.3` cannot be PB11, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PC7 : rgb::green6 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:32: `board.rgb.green.4` cannot be PC7, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD3 : rgb::green7 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:32: `board.rgb.green.5` cannot be PD3, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PD6 : rgb::blue2 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:33: `board.rgb.blue.0` cannot be PD6, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG11 : rgb::blue3 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:33: `board.rgb.blue.1` cannot be PG11, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PG12 : rgb::blue4 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:33: `board.rgb.blue.2` cannot be PG12, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PA3 : rgb::blue5 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:33: `board.rgb.blue.3` cannot be PA3, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PB8 : rgb::blue6 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:33: `board.rgb.blue.4` cannot be PB8, since the STM32F429ZI lacks it or its function"
    );
    support::require!(
        PB9 : rgb::blue7 < LTDC >,
        "<catalog>/stm32f429i-disc1.toml:33: `board.rgb.blue.5` cannot be PB9, since the STM32F429ZI lacks it or its function"
    );

    /// The pins and peripherals that the display needs. `parts!` collects them.
    pub type Parts = (
        support::Part<support::peripherals::PD12>,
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
        support::Part<support::peripherals::PE0>,
        support::Part<support::peripherals::PE1>,
        support::Part<support::peripherals::PB5>,
        support::Part<support::peripherals::PB6>,
        support::Part<support::peripherals::PG8>,
        support::Part<support::peripherals::PF11>,
        support::Part<support::peripherals::PG15>,
        support::Part<support::peripherals::PC0>,
        support::Part<support::peripherals::PC2>,
        support::Part<support::peripherals::PD13>,
        support::Part<support::peripherals::SPI5>,
        support::Part<support::peripherals::PF7>,
        support::Part<support::peripherals::PF9>,
        support::Part<support::peripherals::LTDC>,
        support::Part<support::peripherals::PG7>,
        support::Part<support::peripherals::PC6>,
        support::Part<support::peripherals::PA4>,
        support::Part<support::peripherals::PF10>,
        support::Part<support::peripherals::PC10>,
        support::Part<support::peripherals::PB0>,
        support::Part<support::peripherals::PA11>,
        support::Part<support::peripherals::PA12>,
        support::Part<support::peripherals::PB1>,
        support::Part<support::peripherals::PG6>,
        support::Part<support::peripherals::PA6>,
        support::Part<support::peripherals::PG10>,
        support::Part<support::peripherals::PB10>,
        support::Part<support::peripherals::PB11>,
        support::Part<support::peripherals::PC7>,
        support::Part<support::peripherals::PD3>,
        support::Part<support::peripherals::PD6>,
        support::Part<support::peripherals::PG11>,
        support::Part<support::peripherals::PG12>,
        support::Part<support::peripherals::PA3>,
        support::Part<support::peripherals::PB8>,
        support::Part<support::peripherals::PB9>,
    );

    /// Moves the display's [`Parts`] out of the HAL's peripherals. The others stay usable.
    macro_rules! parts {
        ($peripherals:ident) => {
            ($peripherals .PD12, $peripherals .FMC, $peripherals .PF0, $peripherals .PF1,
            $peripherals .PF2, $peripherals .PF3, $peripherals .PF4, $peripherals .PF5,
            $peripherals .PF12, $peripherals .PF13, $peripherals .PF14, $peripherals
            .PF15, $peripherals .PG0, $peripherals .PG1, $peripherals .PG4, $peripherals
            .PG5, $peripherals .PD14, $peripherals .PD15, $peripherals .PD0, $peripherals
            .PD1, $peripherals .PE7, $peripherals .PE8, $peripherals .PE9, $peripherals
            .PE10, $peripherals .PE11, $peripherals .PE12, $peripherals .PE13,
            $peripherals .PE14, $peripherals .PE15, $peripherals .PD8, $peripherals .PD9,
            $peripherals .PD10, $peripherals .PE0, $peripherals .PE1, $peripherals .PB5,
            $peripherals .PB6, $peripherals .PG8, $peripherals .PF11, $peripherals .PG15,
            $peripherals .PC0, $peripherals .PC2, $peripherals .PD13, $peripherals .SPI5,
            $peripherals .PF7, $peripherals .PF9, $peripherals .LTDC, $peripherals .PG7,
            $peripherals .PC6, $peripherals .PA4, $peripherals .PF10, $peripherals .PC10,
            $peripherals .PB0, $peripherals .PA11, $peripherals .PA12, $peripherals .PB1,
            $peripherals .PG6, $peripherals .PA6, $peripherals .PG10, $peripherals .PB10,
            $peripherals .PB11, $peripherals .PC7, $peripherals .PD3, $peripherals .PD6,
            $peripherals .PG11, $peripherals .PG12, $peripherals .PA3, $peripherals .PB8,
            $peripherals .PB9,)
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
            PD12,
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
            PE0,
            PE1,
            PB5,
            PB6,
            PG8,
            PF11,
            PG15,
            PC0,
            PC2,
            PD13,
            SPI5,
            PF7,
            PF9,
            LTDC,
            PG7,
            PC6,
            PA4,
            PF10,
            PC10,
            PB0,
            PA11,
            PA12,
            PB1,
            PG6,
            PA6,
            PG10,
            PB10,
            PB11,
            PC7,
            PD3,
            PD6,
            PG11,
            PG12,
            PA3,
            PB8,
            PB9,
        ) = parts;
        support::output(PD12, PinState::Low);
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
                support::sdram::byte_mask0(PE0),
                support::sdram::byte_mask1(PE1),
                support::sdram::clock_enable1(PB5),
                support::sdram::select1(PB6),
                support::sdram::clock(PG8),
                support::sdram::row_strobe(PF11),
                support::sdram::column_strobe(PG15),
                support::sdram::write_enable(PC0),
            ],
            &support::sdram::Settings {
                bank: 2,
                row_bits: 12,
                column_bits: 8,
                data_bits: 16,
                cas_latency: 3,
                read_pipe_delay: 1,
                clock_hz: 90_000_000,
                refresh_hz: 64_000,
                exit_self_refresh: 7,
                active_to_precharge: 4,
                row_cycle: 7,
                write_recovery: 3,
                row_precharge: 2,
                row_to_column: 2,
                read_burst: false,
            },
        )?;
        let (screen, spare_memory) = support::Screen::new(memory)?;
        static WIRING: support::StaticCell<Wiring> = support::StaticCell::new();
        let wiring = WIRING
            .try_init(Wiring {
                commands: ::panel_core::command::FourWire {
                    spi: support::spi(SPI5, PF7, PF9, 10_000_000)?,
                    select: support::output(PC2, PinState::High),
                    data_command: support::output(PD13, PinState::Low),
                },
                video: support::rgb::Output::new(
                    LTDC,
                    [
                        support::rgb::clock(PG7),
                        support::rgb::hsync(PC6),
                        support::rgb::vsync(PA4),
                        support::rgb::data_enable(PF10),
                        support::rgb::red2(PC10),
                        support::rgb::red3(PB0),
                        support::rgb::red4(PA11),
                        support::rgb::red5(PA12),
                        support::rgb::red6(PB1),
                        support::rgb::red7(PG6),
                        support::rgb::green2(PA6),
                        support::rgb::green3(PG10),
                        support::rgb::green4(PB10),
                        support::rgb::green5(PB11),
                        support::rgb::green6(PC7),
                        support::rgb::green7(PD3),
                        support::rgb::blue2(PD6),
                        support::rgb::blue3(PG11),
                        support::rgb::blue4(PG12),
                        support::rgb::blue5(PA3),
                        support::rgb::blue6(PB8),
                        support::rgb::blue7(PB9),
                    ],
                    &screen,
                    &VIDEO[0],
                )?,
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
