// esp32-p4-function-ev, written by `panel export`. Change the spec, and not this file.

/// The panel EK79007-1024X600: 7-inch 1024x600 of Espressif's ESP32-P4 Function EV board, DSI, EK79007
///
/// Source: The mode and the times from qa-test/src/bin/lcd\_mipi\_dsi.rs of esp-rs/esp-hal 5711821d2; the table also from esp-arduino-libs/ESP32\_Display\_Panel 12a01d6. No datasheet was at hand.
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front porch, sync, back porch | Vertical | Sync polarities |
/// | --- | --- | --- | --- | --- | --- | --- |
/// | 0 | 1024 x 600 | 58.778 Hz | 48 MHz | 120, 10, 120 | 20, 1, 20 | unstated, unstated |
///
/// # Schedule
///
/// | Edge | Level | At | During |
/// | --- | --- | --- | --- |
/// | `vdd.on` | high | 0 ms | power-on |
/// | `reset.release` | high | 10 ms | power-on |
/// | `init.on` | high | 130 ms | power-on |
/// | `video.on` | high | 270 ms | power-on |
/// | `backlight.on` | high | 370 ms | power-on |
/// | `backlight.off` | low | 0 ms | power-off |
/// | `video.off` | low | 0 ms | power-off |
/// | `init.off` | low | 0 ms | power-off |
/// | `reset.power_off` | low | 5 ms | power-off |
/// | `vdd.off` | low | 5 ms | power-off |
///
/// The next power-on waits 0 ms after the last off edge.
/// After a reset of the chip, the first off edge waits 115 ms.
///
/// # Cautions
///
/// | What | Why |
/// | --- | --- |
/// | revision | esp-hal runs only on an ESP32-P4 of revision 3.0 or later. Many of these boards have revision 1.3. |
///
/// # Assumed values
///
/// | What | Why |
/// | --- | --- |
/// | sequence.windows.light | About six frames. Neither source waits. |
/// | sequence.windows.off\_time | A cautious time. Espressif's board never switches this supply off. |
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
    pub const NAME: &str = "EK79007-1024X600";

    #[deprecated = "EK79007-1024X600 has no EDID, since this name has 16 bytes, and the EDID's product name holds 13 at most; add `[edid]` to its spec to see the ways out"]
    const EDID: [u8; 0] = [];

    /// The video modes, for the whole panel. The first is the preferred one.
    pub const MODES: [Timing; 1] = [
        Timing {
            pixel_clock_hz: 48_000_000,
            horizontal: Axis {
                active: 1024,
                front_porch: 120,
                sync: 10,
                back_porch: 120,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 600,
                front_porch: 20,
                sync: 1,
                back_porch: 20,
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
            typ: Some(1024),
            max: Some(1024),
        };
        value.vertical_active = Range {
            min: None,
            typ: Some(600),
            max: Some(600),
        };
        value
    };

    /// The DSI link.
    pub const DSI: Dsi = {
        let mut value = Dsi::new(2, PixelFormat::Rgb565);
        value.video_mode = Some(VideoMode::Burst);
        value.continuous_clock = Some(false);
        value.command_speed = Some(CommandSpeed::LowPower);
        value.lane_rate_mbps = Range {
            min: None,
            typ: Some(1000),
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
        /// |  | b2 10 |  |
        /// |  | 80 8b |  |
        /// |  | 81 78 |  |
        /// |  | 82 84 |  |
        /// |  | 83 88 |  |
        /// |  | 84 a8 |  |
        /// |  | 85 e3 |  |
        /// |  | 86 88 |  |
        /// | sleep-out | 11 | 120 ms |
        /// | display-on | 29 | 20 ms |
        pub const INIT_ON: Table = Table::from_bytes(
            &[
                0x15, 0xb2, 0x10, 0x15, 0x80, 0x8b, 0x15, 0x81, 0x78, 0x15, 0x82, 0x84,
                0x15, 0x83, 0x88, 0x15, 0x84, 0xa8, 0x15, 0x85, 0xe3, 0x15, 0x86, 0x88,
                0x45, 0x78, 0x11, 0x45, 0x14, 0x29,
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
            pixel_clock_hz: 48_000_000,
            horizontal: Axis {
                active: 1024,
                front_porch: 120,
                sync: 10,
                back_porch: 120,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 600,
                front_porch: 20,
                sync: 1,
                back_porch: 20,
                polarity: Polarity::Negative,
            },
            interlaced: false,
        };

        /// The frequency from which the pixel clock is made.
        pub const CLOCK_SOURCE_HZ: u32 = 240_000_000;

        /// The multipliers and dividers of the pixel clock.
        pub mod clock {
            /// A divider.
            pub const DIV: u32 = 5;
        }

        /// The DSI link to the panel or to its bridge.
        pub const DSI: Dsi = {
            let mut value = Dsi::new(2, PixelFormat::Rgb565);
            value.video_mode = Some(VideoMode::Burst);
            value.continuous_clock = Some(false);
            value.command_speed = Some(CommandSpeed::LowPower);
            value.eot_packets = Some(true);
            value.lane_rate_mbps = Range {
                min: None,
                typ: Some(1000),
                max: None,
            };
            value
        };

        /// The bit rate of each lane. The clock lane runs at half of it.
        pub const LANE_RATE_BPS: u32 = 1_000_000_000;

        /// The frequency from which the lanes' bit clock is made.
        pub const LANE_CLOCK_SOURCE_HZ: u32 = 40_000_000;

        /// The multipliers and dividers of the lanes' bit clock.
        pub mod lane_clock {
            /// A divider.
            pub const N: u32 = 2;

            /// A multiplier.
            pub const M: u32 = 50;
        }
    }

    /// The panel on ESP32-P4, for the macros of `panel_core::hal`.
    pub const HOST: Fit = {
        let mut value = Fit::new(host::MODE);
        value.chip = Some("ESP32-P4");
        value.clock = Some(Clock::new(240_000_000, &[("div", 5)]));
        value.dsi = Some(host::DSI);
        value.lane_rate_bps = Some(host::LANE_RATE_BPS);
        value.lane_clock = Some(Clock::new(40_000_000, &[("n", 2), ("m", 50)]));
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
                min: Some(100_000),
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
        /// | 1 | `reset.release` | 10 ms | 1 ms |
        /// | 1 | `reset.power_off` | 0 ms | 0 ms |
        /// | 2 | `init.on` | 120 ms | 115 ms |
        /// | 2 | `init.off` | 0 ms | 0 ms |
        /// | 3 | `video.on` | 0 ms | 0 ms |
        /// | 3 | `video.off` | 0 ms | 0 ms |
        /// | 4 | `backlight.on` | 100 ms | 0 ms |
        /// | 4 | `backlight.off` | 0 ms | 0 ms |
        const STEPS: &[Step] = &[
            Step::new([0, 0], [0, 0]),
            Step::new([10_000, 1000], [0, 0]),
            Step::new([120_000, 115_000], [0, 0]),
            Step::new([0, 0], [0, 0]),
            Step::new([100_000, 0], [0, 0]),
        ];

        /// The maximums that a sequencer with a clock watches.
        const MAXIMUMS: &[Maximum] = &[];

        /// The steps that send commands.
        /// - `init.on` (step 2) waits for at most 140 ms in all.
        /// - `init.off` (step 2) waits for at most 5 ms in all.
        const TABLES: &[Tables] = &[
            Tables::new(Level::On, 2, &[commands::INIT_ON], 140_000),
            Tables::new(Level::Off, 2, &[commands::INIT_OFF], 5000),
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
            value.restart_us = 115_000;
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
            sleep_out_us: 120_000,
            display_on_us: 20_000,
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
        pub const NAME: &str = "EK79007-1024X600";

        /// A description of the panel in one line.
        pub const DESCRIPTION: &str = "7-inch 1024x600 of Espressif's ESP32-P4 Function EV board, DSI, EK79007";

        /// The document that the values come from, with its revision.
        pub const SOURCE: &str = "The mode and the times from qa-test/src/bin/lcd_mipi_dsi.rs of esp-rs/esp-hal 5711821d2; the table also from esp-arduino-libs/ESP32_Display_Panel 12a01d6. No datasheet was at hand.";

        /// The panel's native resolution.
        pub mod resolution {
            use super::{None, Range, Some};

            /// The width, in pixels.
            pub const WIDTH: u32 = 1024;

            /// The height, in lines.
            pub const HEIGHT: u32 = 600;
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
        pub const PIXEL_FORMAT: &str = "rgb565";

        /// DSI\: the video mode, which is how a line is sent.
        pub const VIDEO_MODE: &str = "burst";

        /// DSI\: whether the clock lane has to keep running between packets.
        pub const CONTINUOUS_CLOCK: bool = false;

        /// DSI\: whether commands are sent in low-power or high-speed mode.
        pub const COMMAND_SPEED: &str = "low-power";

        /// DSI\: the bit rates that the panel accepts on one lane.
        pub const LANE_RATE_MBPS: Range<u32> = Range {
            min: None,
            typ: Some(1000),
            max: None,
        };
    }

    /// The facts about the panel's controller chip that the commands and the link are checked against.
    pub mod controller {
        use super::{None, Range, Some};

        /// The name of a bundled controller, or a path relative to this file. It gives the defaults for this table.
        pub const PROFILE: &str = "ek79007";

        /// The name of the controller chip.
        pub const NAME: &str = "EK79007";

        /// The documents that these values come from.
        pub const SOURCE: &str = "Fitipower EK79007AD3 datasheet, revision 1.0, 2020-07-22";

        /// The minimum width of a reset pulse.
        pub const RESET_PULSE_US: u32 = 1000;

        /// Whether the controller needs no command for its pixel format, since it takes that from DSI's packets or from its pins.
        pub const DETECTS_PIXEL_FORMAT: bool = true;
    }
    use ::core::result::Result::{self, Ok};
    use ::panel_core::pin::PinState;
    use ::panel_esp_hal as support;

    #[cfg(not(feature = "esp32p4"))]
    ::core::compile_error!(
        "the board's chip needs this crate's feature `esp32p4` to be on. In Cargo.toml, it is `esp32p4 = [\"esp-hal/esp32p4\", \"panel-esp-hal/esp32p4\"]`, named by `default`. The chip is also in the `runner` of .cargo/config.toml, and one with two cores needs `second_core.x`: compare this project with a fresh one from `panel new`"
    );

    /// The frame buffer's size and format.
    pub const FRAME: ::panel_core::frame::Layout = ::panel_core::frame::Layout::new(
        1024,
        600,
        ::panel_core::frame::Format::Rgb565,
    );

    /// [`FRAME`] as a type.
    pub struct Frame;

    impl support::Frame for Frame {
        const LAYOUT: ::panel_core::frame::Layout = FRAME;
    }

    /// The settings of the video output, for each panel that the board may have.
    const VIDEO: [support::dsi::Settings; 1] = [
        support::dsi::Settings::new(&HOST, FRAME),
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
        pub reset: support::Output,
        /// The pin of this signal.
        pub backlight: support::Output,
        /// The video output.
        pub video: support::dsi::Output,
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
    }

    /// The pins and peripherals that the display needs. `parts!` collects them.
    pub type Parts = (
        support::peripherals::PSRAM<'static>,
        support::peripherals::GPIO27<'static>,
        support::peripherals::GPIO26<'static>,
        support::peripherals::MIPI_DSI<'static>,
        support::peripherals::VDMA_CH0<'static>,
    );

    /// Moves the display's [`Parts`] out of the HAL's peripherals. The others stay usable.
    macro_rules! parts {
        ($peripherals:ident) => {
            ($peripherals .PSRAM, $peripherals .GPIO27, $peripherals .GPIO26,
            $peripherals .MIPI_DSI, $peripherals .VDMA_CH0,)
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
    }

    /// Starts the memory and the video output, and lights the panel with a black picture.
    ///
    /// # Errors
    ///
    /// If a part of the board does not answer. The panel is then off.
    pub fn start(parts: Parts) -> Result<Display, support::Error> {
        let (PSRAM, GPIO27, GPIO26, MIPI_DSI, VDMA_CH0) = parts;
        let memory = support::psram::start(
            PSRAM,
            const { support::psram::Settings::at_mhz(200) },
            16_777_216,
        )?;
        let (screen, spare_memory) = support::Screen::new(memory)?;
        static WIRING: support::StaticCell<Wiring> = support::StaticCell::new();
        let wiring = WIRING
            .try_init(Wiring {
                reset: support::output(GPIO27, PinState::Low),
                backlight: support::output(GPIO26, PinState::Low),
                video: support::dsi::Output::new(MIPI_DSI, VDMA_CH0, &screen, &VIDEO[0])?,
            })
            .ok_or(support::Error::AlreadyStarted)?;
        wiring.video.stop()?;
        let power = Sequencer::new(wiring, support::delay())?.power_on_lit()?;
        Ok(Display {
            screen,
            power,
            spare_memory,
        })
    }
}
