// lvds-h743, written by `panel export`. Change the spec, and not this file.

/// The panel B116XTN04.0: 11.6-inch HD, one LVDS link, LED backlight
///
/// Source: AU Optronics product specification B116XTN04.0 (H/W 0A), final, 2012-08-15
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front porch, sync, back porch | Vertical | Sync polarities |
/// | --- | --- | --- | --- | --- | --- | --- |
/// | 0 | 1366 x 768 | 60.02 Hz | 69.3 MHz | 48, 32, 10 | 3, 6, 16 | negative, negative |
///
/// # Schedule
///
/// | Edge | Level | At | During |
/// | --- | --- | --- | --- |
/// | `vdd.on` | high | 0 ms | power-on |
/// | `video.on` | high | 10 ms | power-on |
/// | `vled.on` | high | 220 ms | power-on |
/// | `pwm.on` | high | 240 ms | power-on |
/// | `enable.on` | high | 250 ms | power-on |
/// | `enable.off` | low | 0 ms | power-off |
/// | `pwm.off` | low | 10 ms | power-off |
/// | `vled.off` | low | 20 ms | power-off |
/// | `video.off` | low | 220 ms | power-off |
/// | `vdd.off` | low | 220 ms | power-off |
///
/// The next power-on waits 510 ms after the last off edge.
///
/// Without a clock, a sequencer cannot see that a maximum has run out. Slow delays, interrupts and
/// the board's methods may together add no more than its slack.
///
/// | Maximum | From | To | Slack |
/// | --- | --- | --- | --- |
/// | T2 | `vdd.on` | `video.on` | 40.5 ms |
/// | T5 | `video.off` | `vdd.off` | 50 ms |
///
/// # Cautions
///
/// | What | Why |
/// | --- | --- |
/// | inputs | Keep every input low or undriven while VDD is off. |
/// | fuse | If VDD or VLED rises in under 0.5 ms, the inrush current can blow the panel's fuse. |
///
/// # Assumed values
///
/// | What | Why |
/// | --- | --- |
/// | sequence | This copy of the sheet has no table. Its notes match B140XTT01.0's, whose table this is. |
/// | backlight.hot\_plug | From the same table of B140XTT01.0. |
///
/// # Waived findings
///
/// | What | Why |
/// | --- | --- |
/// | limits-blanking at limits.vertical\_total.max | The sheet allows 1000 lines in all and 180 of blanking. The lower one binds. |
/// | edid-text at edid.descriptors.2 | The panel's own EDID has a space after the model name. |
/// | edid-missing-name at edid.descriptors | The panel's own EDID has no product name. |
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
    pub const NAME: &str = "B116XTN04.0";

    /// The EDID, with its checksums.
    pub const EDID: [u8; 128] = [
        0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x06, 0xaf, 0x5c, 0x40, 0x00,
        0x00, 0x00, 0x00, 0x00, 0x16, 0x01, 0x04, 0x90, 0x1a, 0x0e, 0x78, 0x02, 0x99,
        0x85, 0x95, 0x55, 0x56, 0x92, 0x28, 0x22, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01,
        0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
        0x01, 0x01, 0x12, 0x1b, 0x56, 0x5a, 0x50, 0x00, 0x19, 0x30, 0x30, 0x20, 0x36,
        0x00, 0x00, 0x90, 0x10, 0x00, 0x00, 0x18, 0x00, 0x00, 0x00, 0x0f, 0x00, 0x00,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20, 0x00,
        0x00, 0x00, 0xfe, 0x00, 0x41, 0x55, 0x4f, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20,
        0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xfe, 0x00, 0x42, 0x31, 0x31, 0x36,
        0x58, 0x54, 0x4e, 0x30, 0x34, 0x2e, 0x30, 0x20, 0x0a, 0x00, 0xcc,
    ];

    /// The video modes, for the whole panel. The first is the preferred one.
    pub const MODES: [Timing; 1] = [
        Timing {
            pixel_clock_hz: 69_300_000,
            horizontal: Axis {
                active: 1366,
                front_porch: 48,
                sync: 32,
                back_porch: 10,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 768,
                front_porch: 3,
                sync: 6,
                back_porch: 16,
                polarity: Polarity::Negative,
            },
            interlaced: false,
        },
    ];

    /// The datasheet's timing table. It counts the whole panel, and never one LVDS link.
    pub const LIMITS: Limits = {
        let mut value = Limits::NONE;
        value.pixel_clock_hz = Range {
            min: Some(66_400_000),
            typ: Some(69_300_000),
            max: Some(80_000_000),
        };
        value.frame_rate_millihertz = Range {
            min: None,
            typ: Some(60_000),
            max: None,
        };
        value.horizontal_active = Range {
            min: Some(1366),
            typ: Some(1366),
            max: Some(1366),
        };
        value.horizontal_blanking = Range {
            min: Some(60),
            typ: Some(90),
            max: Some(634),
        };
        value.horizontal_total = Range {
            min: Some(1426),
            typ: Some(1456),
            max: Some(2000),
        };
        value.vertical_active = Range {
            min: Some(768),
            typ: Some(768),
            max: Some(768),
        };
        value.vertical_blanking = Range {
            min: Some(8),
            typ: Some(25),
            max: Some(180),
        };
        value.vertical_total = Range {
            min: Some(776),
            typ: Some(793),
            max: Some(1000),
        };
        value
    };

    /// The video link: LVDS, with a link count of 1.
    pub const LINK: Link = Link::lvds(1, Mapping::Jeida18);

    /// All the rules for a mode: the limits, the link, and the widths of the EDID's fields.
    pub const RULES: Rules = Rules::new(LIMITS, Some(LINK), Some(EdidFormat::Detailed));

    /// Returns `mode`. In a `const`, a mode that breaks [`RULES`] fails the build, with a
    /// message that names the limit.
    #[track_caller]
    pub const fn check_mode(mode: Timing) -> Timing {
        RULES.assert(mode)
    }

    /// What the host sends, and the settings of its clocks.
    pub mod host {
        use super::{Axis, CommandSpeed, Dsi, PixelFormat, Polarity, Timing, VideoMode};
        use super::{None, Range, Some};

        /// The mode to send.
        pub const MODE: Timing = Timing {
            pixel_clock_hz: 69_285_714,
            horizontal: Axis {
                active: 1366,
                front_porch: 48,
                sync: 32,
                back_porch: 10,
                polarity: Polarity::Negative,
            },
            vertical: Axis {
                active: 768,
                front_porch: 3,
                sync: 6,
                back_porch: 16,
                polarity: Polarity::Negative,
            },
            interlaced: false,
        };

        /// The frequency from which the pixel clock is made.
        pub const CLOCK_SOURCE_HZ: u32 = 25_000_000;

        /// The multipliers and dividers of the pixel clock.
        pub mod clock {
            /// A divider.
            pub const M: u32 = 5;

            /// A multiplier.
            pub const N: u32 = 97;

            /// A divider.
            pub const R: u32 = 7;
        }
    }

    /// The panel on STM32H743, for the macros of `panel_core::hal`.
    pub const HOST: Fit = {
        let mut value = Fit::new(host::MODE);
        value.chip = Some("STM32H743");
        value.clock = Some(Clock::new(25_000_000, &[("m", 5), ("n", 97), ("r", 7)]));
        value.data_enable = Some(Polarity::Positive);
        value.sample_edge = Some(ClockEdge::Falling);
        value
    };

    /// The limits of the dimming input. `PWM.at_hz(..)` in a `const` checks your frequency.
    pub const PWM: PwmLimits = {
        let mut value = PwmLimits::NONE;
        value.frequency_hz = Range {
            min: Some(200),
            typ: Some(1000),
            max: Some(10_000),
        };
        value.min_duty_ppm = 50_000;
        value.low_duty_ppm = 50_000;
        value.low_duty_below_hz = 1000;
        value.hot_plug_min_us = 1000;
        value.hot_plug_periods = 5;
        value
    };

    /// The rows of the datasheet's power sequence table. Each has its label, the edge that it
    /// starts at, the edge that it ends at unless it is a ramp, and its time in microseconds.
    pub const WINDOWS: [Window<Signal>; 13] = [
        Window::new(
            "T1",
            (Signal::Vdd, Level::On),
            None,
            Range {
                min: Some(500),
                typ: None,
                max: Some(10_000),
            },
        ),
        Window::new(
            "T2",
            (Signal::Vdd, Level::On),
            Some((Signal::Video, Level::On)),
            Range {
                min: Some(0),
                typ: None,
                max: Some(50_000),
            },
        ),
        Window::new(
            "T3",
            (Signal::Video, Level::On),
            Some((Signal::Vled, Level::On)),
            Range {
                min: Some(200_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "T4",
            (Signal::Vled, Level::Off),
            Some((Signal::Video, Level::Off)),
            Range {
                min: Some(200_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "T5",
            (Signal::Video, Level::Off),
            Some((Signal::Vdd, Level::Off)),
            Range {
                min: Some(0),
                typ: None,
                max: Some(50_000),
            },
        ),
        Window::new(
            "T6",
            (Signal::Vdd, Level::Off),
            None,
            Range {
                min: Some(0),
                typ: None,
                max: Some(10_000),
            },
        ),
        Window::new(
            "T7",
            (Signal::Vdd, Level::Off),
            Some((Signal::Vdd, Level::On)),
            Range {
                min: Some(500_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "T8",
            (Signal::Vled, Level::On),
            Some((Signal::Pwm, Level::On)),
            Range {
                min: Some(10_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "T9",
            (Signal::Pwm, Level::On),
            Some((Signal::Enable, Level::On)),
            Range {
                min: Some(10_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "T10",
            (Signal::Enable, Level::Off),
            Some((Signal::Pwm, Level::Off)),
            Range {
                min: Some(10_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "T11",
            (Signal::Pwm, Level::Off),
            Some((Signal::Vled, Level::Off)),
            Range {
                min: Some(10_000),
                typ: None,
                max: None,
            },
        ),
        Window::new(
            "T12",
            (Signal::Vled, Level::On),
            None,
            Range {
                min: Some(500),
                typ: None,
                max: Some(10_000),
            },
        ),
        Window::new(
            "lock",
            (Signal::Video, Level::On),
            None,
            Range {
                min: None,
                typ: None,
                max: Some(10_000),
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
        /// The backlight's supply.
        Vled,
        /// The backlight's dimming input. While off, it is low.
        Pwm,
        /// The backlight's enable input.
        Enable,
    }

    /// The power sequence, as a type.
    #[derive(Clone, Copy, Debug)]
    pub struct Panel;

    impl Panel {
        /// The wait before each edge, in microseconds.
        ///
        /// | Step | Edge | After the edge before it | After a change of direction |
        /// | --- | --- | --- | --- |
        /// | 0 | `vdd.on` | 0 ms | 510 ms |
        /// | 0 | `vdd.off` | 0 ms | 10 ms |
        /// | 1 | `video.on` | 10 ms | 0 ms |
        /// | 1 | `video.off` | 200 ms | 10 ms |
        /// | 2 | `vled.on` | 210 ms | 0 ms |
        /// | 2 | `vled.off` | 10 ms | 10 ms |
        /// | 3 | `pwm.on` | 20 ms | 0 ms |
        /// | 3 | `pwm.off` | 10 ms | 0 ms |
        /// | 4 | `enable.on` | 10 ms | 0 ms |
        /// | 4 | `enable.off` | 0 ms | 0 ms |
        const STEPS: &[Step] = &[
            Step::new([0, 510_000], [0, 10_000]),
            Step::new([10_000, 0], [200_000, 10_000]),
            Step::new([210_000, 0], [10_000, 10_000]),
            Step::new([20_000, 0], [10_000, 0]),
            Step::new([10_000, 0], [0, 0]),
        ];

        /// The maximums that a sequencer with a clock watches.
        /// - From `vdd.on` (step 0) to `video.on` (step 1): at most 50.5 ms.
        /// - From `video.off` (step 1) to `vdd.off` (step 0): at most 50 ms.
        const MAXIMUMS: &[Maximum] = &[
            Maximum::new(Level::On, 0, 1, 50_500),
            Maximum::new(Level::Off, 1, 0, 50_000),
        ];
    }

    impl Sequence for Panel {
        type Signal = Signal;
        const SIGNALS: &'static [Signal] = &[
            Signal::Vdd,
            Signal::Video,
            Signal::Vled,
            Signal::Pwm,
            Signal::Enable,
        ];
        const SCHEDULE: Schedule = {
            let mut value = Schedule::new(Self::STEPS, Self::MAXIMUMS);
            value.dark_depth = 2;
            value
        };
    }

    impl HasDark for Panel {}

    ::panel_core::board! {
        switches {
            /// A logic supply.
            vdd: Vdd, VddPin;
            /// The pixels. While off, the lines are low or undriven.
            video: Video, VideoPin;
            /// The backlight's supply.
            vled: Vled, VledPin;
            /// The backlight's dimming input. While off, it is low.
            pwm: Pwm, PwmPin;
            /// The backlight's enable input.
            enable: Enable, EnablePin;
        }
    }

    /// What the panel is, and its size. Required.
    pub mod panel {
        use super::{None, Range, Some};

        /// The model name. Required. It names the module, and by default the EDID's product.
        pub const NAME: &str = "B116XTN04.0";

        /// The panel's manufacturer.
        pub const MANUFACTURER: &str = "AU Optronics";

        /// A description of the panel in one line.
        pub const DESCRIPTION: &str = "11.6-inch HD, one LVDS link, LED backlight";

        /// The document that the values come from, with its revision.
        pub const SOURCE: &str = "AU Optronics product specification B116XTN04.0 (H/W 0A), final, 2012-08-15";

        /// The panel's native resolution.
        pub mod resolution {
            use super::{None, Range, Some};

            /// The width, in pixels.
            pub const WIDTH: u32 = 1366;

            /// The height, in lines.
            pub const HEIGHT: u32 = 768;
        }

        /// The size of the picture.
        pub mod active_area {
            use super::{None, Range, Some};

            /// The horizontal size.
            pub const WIDTH_NM: u32 = 256_125_000;

            /// The vertical size.
            pub const HEIGHT_NM: u32 = 144_000_000;
        }

        /// The diagonal of the picture.
        pub const DIAGONAL_NM: u32 = 293_800_000;

        /// The distance from one pixel to the next.
        pub mod pixel_pitch {
            use super::{None, Range, Some};

            /// The horizontal size.
            pub const WIDTH_NM: u32 = 187_500;

            /// The vertical size.
            pub const HEIGHT_NM: u32 = 187_500;
        }

        /// The panel's colour depth, in bits for each of red, green and blue.
        pub const BITS_PER_COLOR: u32 = 6;

        /// The arrangement of the subpixels.
        pub const PIXEL_LAYOUT: &str = "RGB vertical stripe";

        /// The liquid crystal's mode, such as normally white.
        pub const DISPLAY_MODE: &str = "normally white";

        /// The treatment of the front surface.
        pub const SURFACE: &str = "anti-glare, hardness 3H, reflection 4.3 %";

        /// The thickness of the glass.
        pub const GLASS_THICKNESS_NM: u32 = 500_000;

        /// The size of the module.
        pub mod outline {
            use super::{None, Range, Some};

            /// The horizontal size.
            pub const WIDTH_NM: Range<u32> = Range {
                min: Some(267_500_000),
                typ: Some(268_000_000),
                max: Some(268_500_000),
            };

            /// The vertical size.
            pub const HEIGHT_NM: Range<u32> = Range {
                min: Some(174_000_000),
                typ: Some(174_500_000),
                max: Some(175_000_000),
            };

            /// The thickness from front to back.
            pub const THICKNESS_NM: Range<u32> = Range {
                min: None,
                typ: None,
                max: Some(3_600_000),
            };
        }

        /// The weight of the module.
        pub const WEIGHT_MG: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(235_000),
        };

        /// The total power of the module.
        pub const POWER_UW: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(2_900_000),
        };
    }

    /// The video link.
    pub mod interface {
        use super::{None, Range, Some};

        /// The kind of link. `dpi` is parallel RGB.
        pub const TYPE: &str = "lvds";

        /// LVDS\: the bit mapping. It may be left out at 6 bits a colour, where there is only one.
        pub const MAPPING: &str = "jeida-18";

        /// The level of DE during active pixels.
        pub const DATA_ENABLE: &str = "positive";

        /// The clock edge on which the panel samples.
        pub const SAMPLE_EDGE: &str = "falling";
    }

    /// The logic supply, `vdd`. Each other rail is a `[supply.NAME]` with the same keys.
    pub mod supply {
        use super::{None, Range, Some};

        /// The operating voltage.
        pub const VOLTAGE_MV: Range<i32> = Range {
            min: Some(3000),
            typ: Some(3300),
            max: Some(3600),
        };

        /// The absolute rating, past which the panel is damaged.
        pub const ABSOLUTE_VOLTAGE_MV: Range<i32> = Range {
            min: Some(-300),
            typ: None,
            max: Some(4000),
        };

        /// The current drawn.
        pub const CURRENT_UA: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(242_000),
        };

        /// The current drawn while the rail rises.
        pub const INRUSH_CURRENT_UA: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(2_000_000),
        };

        /// The power drawn.
        pub const POWER_UW: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(800_000),
        };

        /// The ripple allowed, peak to peak.
        pub const RIPPLE_MV: Range<i32> = Range {
            min: None,
            typ: None,
            max: Some(100),
        };

        /// The supply of the EDID EEPROM.
        pub const EDID_VOLTAGE_MV: Range<i32> = Range {
            min: None,
            typ: Some(3300),
            max: None,
        };
    }

    /// The electrical levels of the video link's signals.
    pub mod levels {
        use super::{None, Range, Some};

        /// The differential input's high threshold.
        pub const HIGH_THRESHOLD_MV: Range<i32> = Range {
            min: None,
            typ: None,
            max: Some(100),
        };

        /// The differential input's low threshold.
        pub const LOW_THRESHOLD_MV: Range<i32> = Range {
            min: Some(-100),
            typ: None,
            max: None,
        };

        /// The differential swing\: its magnitude for LVDS, and peak to peak for eDP.
        pub const DIFFERENTIAL_MV: Range<i32> = Range {
            min: Some(100),
            typ: None,
            max: Some(600),
        };

        /// The common-mode voltage.
        pub const COMMON_MODE_MV: Range<i32> = Range {
            min: Some(1125),
            typ: None,
            max: Some(1375),
        };
    }

    /// The backlight.
    pub mod backlight {
        use super::{None, Range, Some};

        /// The kind of light source.
        pub const TYPE: &str = "led";

        /// The LED driver's supply, or the running lamp's voltage (rms).
        pub const VOLTAGE_MV: Range<i32> = Range {
            min: Some(6000),
            typ: Some(12_000),
            max: Some(21_000),
        };

        /// The current of one LED string, or of the lamp (rms).
        pub const CURRENT_UA: Range<u32> = Range {
            min: None,
            typ: Some(20_000),
            max: None,
        };

        /// The power drawn.
        pub const POWER_UW: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(2_080_000),
        };

        /// The operating time until the brightness has fallen to half.
        pub const LIFETIME_HOURS: Range<u32> = Range {
            min: Some(10_000),
            typ: None,
            max: None,
        };

        /// The levels of the enable input.
        pub mod enable {
            use super::{None, Range, Some};

            /// The voltages that read as high. A level may depend on a rail, as in `0.7 DVDD` or `VDD + 0.3 V`.
            pub const HIGH_MV: Range<i32> = Range {
                min: Some(2500),
                typ: None,
                max: Some(5500),
            };

            /// The voltages that read as low.
            pub const LOW_MV: Range<i32> = Range {
                min: None,
                typ: None,
                max: Some(800),
            };
        }

        /// The board's pull resistor on the control inputs.
        pub const PULL_RESISTOR_OHM: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(10_000),
        };

        /// The dimming input.
        pub mod pwm {
            use super::{None, Range, Some};

            /// The PWM frequencies that the panel accepts.
            pub const FREQUENCY_HZ: Range<u32> = Range {
                min: Some(200),
                typ: Some(1000),
                max: Some(10_000),
            };

            /// The duty cycles that the panel accepts.
            pub const DUTY_PPM: Range<u32> = Range {
                min: Some(50_000),
                typ: None,
                max: Some(1_000_000),
            };

            /// A rule that small duty cycles need a low frequency.
            pub mod low_duty {
                use super::{None, Range, Some};

                /// The rule applies to duty cycles under this value.
                pub const UNDER_PPM: u32 = 50_000;

                /// Those duty cycles need a frequency under this value.
                pub const NEEDS_FREQUENCY_UNDER_HZ: u32 = 1000;
            }

            /// The levels of the input.
            pub mod levels {
                use super::{None, Range, Some};

                /// The voltages that read as high. A level may depend on a rail, as in `0.7 DVDD` or `VDD + 0.3 V`.
                pub const HIGH_MV: Range<i32> = Range {
                    min: Some(2500),
                    typ: None,
                    max: Some(5500),
                };

                /// The voltages that read as low.
                pub const LOW_MV: Range<i32> = Range {
                    min: None,
                    typ: None,
                    max: Some(800),
                };
            }

            /// The PWM frequency that your board uses.
            pub const BOARD_FREQUENCY_HZ: u32 = 1000;
        }

        /// How slowly VLED has to change while the backlight is on, for example when a mains adapter is plugged in.
        pub mod hot_plug {
            use super::{None, Range, Some};

            /// The minimum time that the change of voltage takes.
            pub const MIN_US: u32 = 1000;

            /// The number of PWM periods that the change has to take, so that it is not visible.
            pub const PWM_PERIODS: u32 = 5;
        }
    }

    /// The datasheet's optical characteristics.
    pub mod optics {
        use super::{None, Range, Some};

        /// The luminance of white.
        pub const LUMINANCE_MILLINIT: Range<u32> = Range {
            min: Some(170_000),
            typ: Some(200_000),
            max: None,
        };

        /// The contrast ratio of white to black.
        pub const CONTRAST_MILLI: Range<u32> = Range {
            min: Some(300_000),
            typ: Some(400_000),
            max: None,
        };

        /// The uniformity at 5 points. A ratio is the brightest point divided by the dimmest, and a percentage is the reverse.
        pub const UNIFORMITY_5_POINTS_MILLI: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(1250),
        };

        /// The uniformity at 13 points, written in the same way.
        pub const UNIFORMITY_13_POINTS_MILLI: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(1600),
        };

        /// How much a pattern changes the luminance beside it.
        pub const CROSSTALK_PPM: Range<u32> = Range {
            min: None,
            typ: None,
            max: Some(40_000),
        };

        /// The response time for rising and falling together.
        pub const RESPONSE_TIME_US: Range<u32> = Range {
            min: None,
            typ: Some(8000),
            max: Some(16_000),
        };

        /// The share of the NTSC gamut.
        pub const NTSC_PPM: Range<u32> = Range {
            min: None,
            typ: Some(450_000),
            max: None,
        };

        /// The angles at which the contrast falls to 10.
        pub mod viewing_angle {
            use super::{None, Range, Some};

            /// The viewing angle from the left.
            pub const LEFT_MILLIDEGREE: Range<u32> = Range {
                min: Some(40_000),
                typ: Some(45_000),
                max: None,
            };

            /// The viewing angle from the right.
            pub const RIGHT_MILLIDEGREE: Range<u32> = Range {
                min: Some(40_000),
                typ: Some(45_000),
                max: None,
            };

            /// The viewing angle from above.
            pub const UP_MILLIDEGREE: Range<u32> = Range {
                min: Some(10_000),
                typ: Some(15_000),
                max: None,
            };

            /// The viewing angle from below.
            pub const DOWN_MILLIDEGREE: Range<u32> = Range {
                min: Some(30_000),
                typ: Some(35_000),
                max: None,
            };
        }

        /// The red primary. Typical values of all four points are the EDID's default.
        pub mod red {
            use super::{None, Range, Some};

            /// The x coordinate in CIE 1931.
            pub const X_PPM: Range<u32> = Range {
                min: Some(555_000),
                typ: Some(585_000),
                max: Some(615_000),
            };

            /// The y coordinate in CIE 1931.
            pub const Y_PPM: Range<u32> = Range {
                min: Some(313_000),
                typ: Some(343_000),
                max: Some(373_000),
            };
        }

        /// The green primary.
        pub mod green {
            use super::{None, Range, Some};

            /// The x coordinate in CIE 1931.
            pub const X_PPM: Range<u32> = Range {
                min: Some(292_000),
                typ: Some(322_000),
                max: Some(352_000),
            };

            /// The y coordinate in CIE 1931.
            pub const Y_PPM: Range<u32> = Range {
                min: Some(510_000),
                typ: Some(540_000),
                max: Some(570_000),
            };
        }

        /// The blue primary.
        pub mod blue {
            use super::{None, Range, Some};

            /// The x coordinate in CIE 1931.
            pub const X_PPM: Range<u32> = Range {
                min: Some(125_000),
                typ: Some(155_000),
                max: Some(185_000),
            };

            /// The y coordinate in CIE 1931.
            pub const Y_PPM: Range<u32> = Range {
                min: Some(118_000),
                typ: Some(148_000),
                max: Some(178_000),
            };
        }

        /// The white point.
        pub mod white {
            use super::{None, Range, Some};

            /// The x coordinate in CIE 1931.
            pub const X_PPM: Range<u32> = Range {
                min: Some(283_000),
                typ: Some(313_000),
                max: Some(343_000),
            };

            /// The y coordinate in CIE 1931.
            pub const Y_PPM: Range<u32> = Range {
                min: Some(299_000),
                typ: Some(329_000),
                max: Some(359_000),
            };
        }
    }

    /// Temperature and humidity.
    pub mod environment {
        use super::{None, Range, Some};

        /// The temperature range in operation.
        pub const OPERATING_TEMPERATURE_MILLICELSIUS: Range<i32> = Range {
            min: Some(0),
            typ: None,
            max: Some(50_000),
        };

        /// The absolute maximum temperatures in operation.
        pub const ABSOLUTE_OPERATING_TEMPERATURE_MILLICELSIUS: Range<i32> = Range {
            min: Some(0),
            typ: None,
            max: Some(50_000),
        };

        /// The temperature range in storage.
        pub const STORAGE_TEMPERATURE_MILLICELSIUS: Range<i32> = Range {
            min: Some(-20_000),
            typ: None,
            max: Some(60_000),
        };

        /// The absolute maximum temperatures in storage.
        pub const ABSOLUTE_STORAGE_TEMPERATURE_MILLICELSIUS: Range<i32> = Range {
            min: Some(-20_000),
            typ: None,
            max: Some(60_000),
        };

        /// The relative humidity in operation.
        pub const OPERATING_HUMIDITY_PPM: Range<u32> = Range {
            min: Some(50_000),
            typ: None,
            max: Some(950_000),
        };

        /// The relative humidity in storage.
        pub const STORAGE_HUMIDITY_PPM: Range<u32> = Range {
            min: Some(50_000),
            typ: None,
            max: Some(950_000),
        };
    }

    /// The signal connector.
    pub mod connector {
        use super::{None, Range, Some};

        /// The maker and part number of the connector on the panel.
        pub const PART: &str = "STM MSAK24025P40";

        /// The part number of the mating connector.
        pub const MATING_PART: &str = "I-PEX 20453-040T-11";

        /// The number of pins.
        pub const PIN_COUNT: u32 = 40;

        /// Each pin's number, name and function.
        pub const PINS: &[(u16, &str, &str)] = &[
            (1, "NC", "reserved"),
            (2, "VDD", "vdd"),
            (3, "VDD", "vdd"),
            (4, "VEDID", "edid-power"),
            (5, "NC", "reserved"),
            (6, "CLK_EDID", "edid-clock"),
            (7, "DAT_EDID", "edid-data"),
            (8, "RxOIN0-", "link0-data0-"),
            (9, "RxOIN0+", "link0-data0+"),
            (10, "VSS", "ground"),
            (11, "RxOIN1-", "link0-data1-"),
            (12, "RxOIN1+", "link0-data1+"),
            (13, "VSS", "ground"),
            (14, "RxOIN2-", "link0-data2-"),
            (15, "RxOIN2+", "link0-data2+"),
            (16, "VSS", "ground"),
            (17, "RxOCKIN-", "link0-clock-"),
            (18, "RxOCKIN+", "link0-clock+"),
            (19, "NC", "color-engine"),
            (20, "NC", "nc"),
            (21, "NC", "nc"),
            (22, "NC", "nc"),
            (23, "NC", "nc"),
            (24, "NC", "nc"),
            (25, "NC", "nc"),
            (26, "NC", "nc"),
            (27, "NC", "nc"),
            (28, "NC", "nc"),
            (29, "NC", "nc"),
            (30, "NC", "nc"),
            (31, "VLED_GND", "led-ground"),
            (32, "VLED_GND", "led-ground"),
            (33, "VLED_GND", "led-ground"),
            (34, "NC", "reserved"),
            (35, "VPWM_EN", "pwm"),
            (36, "VLED_EN", "enable"),
            (37, "NC", "nc"),
            (38, "VLED", "vled"),
            (39, "VLED", "vled"),
            (40, "VLED", "vled"),
        ];
    }
    use ::core::result::Result::{self, Ok};
    use ::panel_core::pin::PinState;
    use ::panel_embassy_stm32 as support;

    #[cfg(not(feature = "stm32h743xi"))]
    ::core::compile_error!(
        "the board's chip needs this crate's feature `stm32h743xi` to be on. In Cargo.toml, it is `stm32h743xi = [\"embassy-stm32/stm32h743xi\", \"panel-embassy-stm32/stm32h743\"]`, named by `default`. The chip is also in the `runner` of .cargo/config.toml, and one with two cores needs `second_core.x`: compare this project with a fresh one from `panel new`"
    );

    /// The frame buffer's size and format.
    pub const FRAME: ::panel_core::frame::Layout = ::panel_core::frame::Layout::new(
        1366,
        768,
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
        /// The pin of this signal.
        pub vdd: support::Output,
        /// The pin of this signal.
        pub video_pin: support::Output,
        /// The pin of this signal.
        pub vled: support::Output,
        /// The pin of this signal.
        pub pwm: support::Dimmer<support::peripherals::TIM4>,
        /// The pin of this signal.
        pub enable: support::Output,
        /// The video output.
        pub video: support::rgb::Output<22>,
    }

    impl Board for Wiring {
        type Error = support::Error;

        #[allow(unused_variables)]
        fn vdd(&mut self, level: Level) -> Result<(), support::Error> {
            support::set(&mut self.vdd, level == Level::On)?;
            Ok(())
        }

        #[allow(unused_variables)]
        fn video(&mut self, level: Level) -> Result<(), support::Error> {
            if level == Level::On {
                let settings = &VIDEO[0];
                self.video.start(settings)?;
                support::set(&mut self.video_pin, level == Level::On)?;
            } else {
                support::set(&mut self.video_pin, level == Level::On)?;
                self.video.stop()?;
            }
            Ok(())
        }

        #[allow(unused_variables)]
        fn vled(&mut self, level: Level) -> Result<(), support::Error> {
            support::set(&mut self.vled, level == Level::On)?;
            Ok(())
        }

        #[allow(unused_variables)]
        fn pwm(&mut self, level: Level) -> Result<(), support::Error> {
            support::set(&mut self.pwm, level == Level::On)?;
            Ok(())
        }

        #[allow(unused_variables)]
        fn enable(&mut self, level: Level) -> Result<(), support::Error> {
            support::set(&mut self.enable, level == Level::On)?;
            Ok(())
        }
    }
    support::require!(
        PF0 : sdram::address0 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.0` cannot be PF0, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF1 : sdram::address1 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.1` cannot be PF1, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF2 : sdram::address2 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.2` cannot be PF2, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF3 : sdram::address3 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.3` cannot be PF3, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF4 : sdram::address4 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.4` cannot be PF4, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF5 : sdram::address5 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.5` cannot be PF5, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF12 : sdram::address6 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.6` cannot be PF12, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF13 : sdram::address7 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.7` cannot be PF13, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF14 : sdram::address8 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.8` cannot be PF14, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF15 : sdram::address9 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.9` cannot be PF15, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PG0 : sdram::address10 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.10` cannot be PG0, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PG1 : sdram::address11 < FMC >,
        "firmware-example/stm32h743/board.toml:51: `board.sdram.address.11` cannot be PG1, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PG4 : sdram::bank_address0 < FMC >,
        "firmware-example/stm32h743/board.toml:52: `board.sdram.bank_address.0` cannot be PG4, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PG5 : sdram::bank_address1 < FMC >,
        "firmware-example/stm32h743/board.toml:52: `board.sdram.bank_address.1` cannot be PG5, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PD14 : sdram::data0 < FMC >,
        "firmware-example/stm32h743/board.toml:54: `board.sdram.data.0` cannot be PD14, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PD15 : sdram::data1 < FMC >,
        "firmware-example/stm32h743/board.toml:54: `board.sdram.data.1` cannot be PD15, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PD0 : sdram::data2 < FMC >,
        "firmware-example/stm32h743/board.toml:54: `board.sdram.data.2` cannot be PD0, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PD1 : sdram::data3 < FMC >,
        "firmware-example/stm32h743/board.toml:54: `board.sdram.data.3` cannot be PD1, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE7 : sdram::data4 < FMC >,
        "firmware-example/stm32h743/board.toml:54: `board.sdram.data.4` cannot be PE7, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE8 : sdram::data5 < FMC >,
        "firmware-example/stm32h743/board.toml:54: `board.sdram.data.5` cannot be PE8, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE9 : sdram::data6 < FMC >,
        "firmware-example/stm32h743/board.toml:54: `board.sdram.data.6` cannot be PE9, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE10 : sdram::data7 < FMC >,
        "firmware-example/stm32h743/board.toml:54: `board.sdram.data.7` cannot be PE10, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE11 : sdram::data8 < FMC >,
        "firmware-example/stm32h743/board.toml:55: `board.sdram.data.8` cannot be PE11, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE12 : sdram::data9 < FMC >,
        "firmware-example/stm32h743/board.toml:55: `board.sdram.data.9` cannot be PE12, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE13 : sdram::data10 < FMC >,
        "firmware-example/stm32h743/board.toml:55: `board.sdram.data.10` cannot be PE13, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE14 : sdram::data11 < FMC >,
        "firmware-example/stm32h743/board.toml:55: `board.sdram.data.11` cannot be PE14, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE15 : sdram::data12 < FMC >,
        "firmware-example/stm32h743/board.toml:55: `board.sdram.data.12` cannot be PE15, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PD8 : sdram::data13 < FMC >,
        "firmware-example/stm32h743/board.toml:55: `board.sdram.data.13` cannot be PD8, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PD9 : sdram::data14 < FMC >,
        "firmware-example/stm32h743/board.toml:55: `board.sdram.data.14` cannot be PD9, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PD10 : sdram::data15 < FMC >,
        "firmware-example/stm32h743/board.toml:55: `board.sdram.data.15` cannot be PD10, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH8 : sdram::data16 < FMC >,
        "firmware-example/stm32h743/board.toml:56: `board.sdram.data.16` cannot be PH8, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH9 : sdram::data17 < FMC >,
        "firmware-example/stm32h743/board.toml:56: `board.sdram.data.17` cannot be PH9, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH10 : sdram::data18 < FMC >,
        "firmware-example/stm32h743/board.toml:56: `board.sdram.data.18` cannot be PH10, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH11 : sdram::data19 < FMC >,
        "firmware-example/stm32h743/board.toml:56: `board.sdram.data.19` cannot be PH11, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH12 : sdram::data20 < FMC >,
        "firmware-example/stm32h743/board.toml:56: `board.sdram.data.20` cannot be PH12, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH13 : sdram::data21 < FMC >,
        "firmware-example/stm32h743/board.toml:56: `board.sdram.data.21` cannot be PH13, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH14 : sdram::data22 < FMC >,
        "firmware-example/stm32h743/board.toml:56: `board.sdram.data.22` cannot be PH14, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH15 : sdram::data23 < FMC >,
        "firmware-example/stm32h743/board.toml:56: `board.sdram.data.23` cannot be PH15, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI0 : sdram::data24 < FMC >,
        "firmware-example/stm32h743/board.toml:57: `board.sdram.data.24` cannot be PI0, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI1 : sdram::data25 < FMC >,
        "firmware-example/stm32h743/board.toml:57: `board.sdram.data.25` cannot be PI1, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI2 : sdram::data26 < FMC >,
        "firmware-example/stm32h743/board.toml:57: `board.sdram.data.26` cannot be PI2, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI3 : sdram::data27 < FMC >,
        "firmware-example/stm32h743/board.toml:57: `board.sdram.data.27` cannot be PI3, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI6 : sdram::data28 < FMC >,
        "firmware-example/stm32h743/board.toml:57: `board.sdram.data.28` cannot be PI6, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI7 : sdram::data29 < FMC >,
        "firmware-example/stm32h743/board.toml:57: `board.sdram.data.29` cannot be PI7, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI9 : sdram::data30 < FMC >,
        "firmware-example/stm32h743/board.toml:57: `board.sdram.data.30` cannot be PI9, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI10 : sdram::data31 < FMC >,
        "firmware-example/stm32h743/board.toml:57: `board.sdram.data.31` cannot be PI10, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE0 : sdram::byte_mask0 < FMC >,
        "firmware-example/stm32h743/board.toml:59: `board.sdram.byte_mask.0` cannot be PE0, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PE1 : sdram::byte_mask1 < FMC >,
        "firmware-example/stm32h743/board.toml:59: `board.sdram.byte_mask.1` cannot be PE1, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI4 : sdram::byte_mask2 < FMC >,
        "firmware-example/stm32h743/board.toml:59: `board.sdram.byte_mask.2` cannot be PI4, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI5 : sdram::byte_mask3 < FMC >,
        "firmware-example/stm32h743/board.toml:59: `board.sdram.byte_mask.3` cannot be PI5, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH7 : sdram::clock_enable1 < FMC >,
        "firmware-example/stm32h743/board.toml:61: `board.sdram.clock_enable` cannot be PH7, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH6 : sdram::select1 < FMC >,
        "firmware-example/stm32h743/board.toml:62: `board.sdram.select` cannot be PH6, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PG8 : sdram::clock < FMC >,
        "firmware-example/stm32h743/board.toml:60: `board.sdram.clock` cannot be PG8, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PF11 : sdram::row_strobe < FMC >,
        "firmware-example/stm32h743/board.toml:63: `board.sdram.row_strobe` cannot be PF11, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PG15 : sdram::column_strobe < FMC >,
        "firmware-example/stm32h743/board.toml:64: `board.sdram.column_strobe` cannot be PG15, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PH5 : sdram::write_enable < FMC >,
        "firmware-example/stm32h743/board.toml:65: `board.sdram.write_enable` cannot be PH5, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PB0 : Pin,
        "firmware-example/stm32h743/board.toml:24: `board.signals.vdd.pin` cannot be PB0, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PB1 : Pin,
        "firmware-example/stm32h743/board.toml:26: `board.signals.video.pin` cannot be PB1, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PB10 : Pin,
        "firmware-example/stm32h743/board.toml:27: `board.signals.vled.pin` cannot be PB10, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        TIM4 : dimmer::GeneralInstance4Channel,
        "firmware-example/stm32h743/board.toml:28: `board.signals.pwm.timer` cannot be TIM4, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PD12 : dimmer::TimerPin < TIM4, dimmer::Ch1 >,
        "firmware-example/stm32h743/board.toml:28: `board.signals.pwm.pin` cannot be PD12, since the STM32H743XI lacks it or has no channel 1 of TIM4 on it"
    );
    support::require!(
        PB11 : Pin,
        "firmware-example/stm32h743/board.toml:29: `board.signals.enable.pin` cannot be PB11, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI14 : rgb::clock < LTDC >,
        "firmware-example/stm32h743/board.toml:32: `board.rgb.clock` cannot be PI14, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI12 : rgb::hsync < LTDC >,
        "firmware-example/stm32h743/board.toml:33: `board.rgb.hsync` cannot be PI12, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PI13 : rgb::vsync < LTDC >,
        "firmware-example/stm32h743/board.toml:34: `board.rgb.vsync` cannot be PI13, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PK7 : rgb::data_enable < LTDC >,
        "firmware-example/stm32h743/board.toml:35: `board.rgb.data_enable` cannot be PK7, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ1 : rgb::red2 < LTDC >,
        "firmware-example/stm32h743/board.toml:36: `board.rgb.red.0` cannot be PJ1, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ2 : rgb::red3 < LTDC >,
        "firmware-example/stm32h743/board.toml:36: `board.rgb.red.1` cannot be PJ2, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ3 : rgb::red4 < LTDC >,
        "firmware-example/stm32h743/board.toml:36: `board.rgb.red.2` cannot be PJ3, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ4 : rgb::red5 < LTDC >,
        "firmware-example/stm32h743/board.toml:36: `board.rgb.red.3` cannot be PJ4, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ5 : rgb::red6 < LTDC >,
        "firmware-example/stm32h743/board.toml:36: `board.rgb.red.4` cannot be PJ5, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ6 : rgb::red7 < LTDC >,
        "firmware-example/stm32h743/board.toml:36: `board.rgb.red.5` cannot be PJ6, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ9 : rgb::green2 < LTDC >,
        "firmware-example/stm32h743/board.toml:37: `board.rgb.green.0` cannot be PJ9, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ10 : rgb::green3 < LTDC >,
        "firmware-example/stm32h743/board.toml:37: `board.rgb.green.1` cannot be PJ10, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ11 : rgb::green4 < LTDC >,
        "firmware-example/stm32h743/board.toml:37: `board.rgb.green.2` cannot be PJ11, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PK0 : rgb::green5 < LTDC >,
        "firmware-example/stm32h743/board.toml:37: `board.rgb.green.3` cannot be PK0, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PK1 : rgb::green6 < LTDC >,
        "firmware-example/stm32h743/board.toml:37: `board.rgb.green.4` cannot be PK1, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PK2 : rgb::green7 < LTDC >,
        "firmware-example/stm32h743/board.toml:37: `board.rgb.green.5` cannot be PK2, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ14 : rgb::blue2 < LTDC >,
        "firmware-example/stm32h743/board.toml:38: `board.rgb.blue.0` cannot be PJ14, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PJ15 : rgb::blue3 < LTDC >,
        "firmware-example/stm32h743/board.toml:38: `board.rgb.blue.1` cannot be PJ15, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PK3 : rgb::blue4 < LTDC >,
        "firmware-example/stm32h743/board.toml:38: `board.rgb.blue.2` cannot be PK3, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PK4 : rgb::blue5 < LTDC >,
        "firmware-example/stm32h743/board.toml:38: `board.rgb.blue.3` cannot be PK4, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PK5 : rgb::blue6 < LTDC >,
        "firmware-example/stm32h743/board.toml:38: `board.rgb.blue.4` cannot be PK5, since the STM32H743XI lacks it or its function"
    );
    support::require!(
        PK6 : rgb::blue7 < LTDC >,
        "firmware-example/stm32h743/board.toml:38: `board.rgb.blue.5` cannot be PK6, since the STM32H743XI lacks it or its function"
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
        support::Part<support::peripherals::PH7>,
        support::Part<support::peripherals::PH6>,
        support::Part<support::peripherals::PG8>,
        support::Part<support::peripherals::PF11>,
        support::Part<support::peripherals::PG15>,
        support::Part<support::peripherals::PH5>,
        support::Part<support::peripherals::PB0>,
        support::Part<support::peripherals::PB1>,
        support::Part<support::peripherals::PB10>,
        support::Part<support::peripherals::TIM4>,
        support::Part<support::peripherals::PD12>,
        support::Part<support::peripherals::PB11>,
        support::Part<support::peripherals::LTDC>,
        support::Part<support::peripherals::PI14>,
        support::Part<support::peripherals::PI12>,
        support::Part<support::peripherals::PI13>,
        support::Part<support::peripherals::PK7>,
        support::Part<support::peripherals::PJ1>,
        support::Part<support::peripherals::PJ2>,
        support::Part<support::peripherals::PJ3>,
        support::Part<support::peripherals::PJ4>,
        support::Part<support::peripherals::PJ5>,
        support::Part<support::peripherals::PJ6>,
        support::Part<support::peripherals::PJ9>,
        support::Part<support::peripherals::PJ10>,
        support::Part<support::peripherals::PJ11>,
        support::Part<support::peripherals::PK0>,
        support::Part<support::peripherals::PK1>,
        support::Part<support::peripherals::PK2>,
        support::Part<support::peripherals::PJ14>,
        support::Part<support::peripherals::PJ15>,
        support::Part<support::peripherals::PK3>,
        support::Part<support::peripherals::PK4>,
        support::Part<support::peripherals::PK5>,
        support::Part<support::peripherals::PK6>,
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
            .PI5, $peripherals .PH7, $peripherals .PH6, $peripherals .PG8, $peripherals
            .PF11, $peripherals .PG15, $peripherals .PH5, $peripherals .PB0, $peripherals
            .PB1, $peripherals .PB10, $peripherals .TIM4, $peripherals .PD12,
            $peripherals .PB11, $peripherals .LTDC, $peripherals .PI14, $peripherals
            .PI12, $peripherals .PI13, $peripherals .PK7, $peripherals .PJ1, $peripherals
            .PJ2, $peripherals .PJ3, $peripherals .PJ4, $peripherals .PJ5, $peripherals
            .PJ6, $peripherals .PJ9, $peripherals .PJ10, $peripherals .PJ11, $peripherals
            .PK0, $peripherals .PK1, $peripherals .PK2, $peripherals .PJ14, $peripherals
            .PJ15, $peripherals .PK3, $peripherals .PK4, $peripherals .PK5, $peripherals
            .PK6,)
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
            PH7,
            PH6,
            PG8,
            PF11,
            PG15,
            PH5,
            PB0,
            PB1,
            PB10,
            TIM4,
            PD12,
            PB11,
            LTDC,
            PI14,
            PI12,
            PI13,
            PK7,
            PJ1,
            PJ2,
            PJ3,
            PJ4,
            PJ5,
            PJ6,
            PJ9,
            PJ10,
            PJ11,
            PK0,
            PK1,
            PK2,
            PJ14,
            PJ15,
            PK3,
            PK4,
            PK5,
            PK6,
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
                support::sdram::clock_enable1(PH7),
                support::sdram::select1(PH6),
                support::sdram::clock(PG8),
                support::sdram::row_strobe(PF11),
                support::sdram::column_strobe(PG15),
                support::sdram::write_enable(PH5),
            ],
            &support::sdram::Settings {
                bank: 2,
                row_bits: 12,
                column_bits: 9,
                data_bits: 32,
                cas_latency: 3,
                read_pipe_delay: 0,
                clock_hz: 100_000_000,
                refresh_hz: 64_000,
                exit_self_refresh: 7,
                active_to_precharge: 5,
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
                vdd: support::output(PB0, PinState::Low),
                video_pin: support::output(PB1, PinState::Low),
                vled: support::output(PB10, PinState::Low),
                pwm: support::dimmer::channel1(TIM4, PD12, const { PWM.at_hz(1000) }),
                enable: support::output(PB11, PinState::Low),
                video: support::rgb::Output::new(
                    LTDC,
                    [
                        support::rgb::clock(PI14),
                        support::rgb::hsync(PI12),
                        support::rgb::vsync(PI13),
                        support::rgb::data_enable(PK7),
                        support::rgb::red2(PJ1),
                        support::rgb::red3(PJ2),
                        support::rgb::red4(PJ3),
                        support::rgb::red5(PJ4),
                        support::rgb::red6(PJ5),
                        support::rgb::red7(PJ6),
                        support::rgb::green2(PJ9),
                        support::rgb::green3(PJ10),
                        support::rgb::green4(PJ11),
                        support::rgb::green5(PK0),
                        support::rgb::green6(PK1),
                        support::rgb::green7(PK2),
                        support::rgb::blue2(PJ14),
                        support::rgb::blue3(PJ15),
                        support::rgb::blue4(PK3),
                        support::rgb::blue5(PK4),
                        support::rgb::blue6(PK5),
                        support::rgb::blue7(PK6),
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
