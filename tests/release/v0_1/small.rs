// SMALL, written by `panel export`. Change the spec, and not this file.

/// The panel SMALL.
///
/// # Modes
///
/// | Index | Size | Frame rate | Pixel clock | Horizontal front, sync, back | Vertical |
/// | --- | --- | --- | --- | --- | --- |
/// | 0 | 1280 x 800 | 59.91 Hz | 71 MHz | 48, 32, 80 | 3, 6, 14 |
///
/// # Schedule
///
/// | Signal | On at | Off at |
/// | --- | --- | --- |
/// | `vdd` | 0 ms | 55 ms |
/// | `hpd` | 210 ms |  |
/// | `link` | 210 ms | 50 ms |
/// | `video` | 210 ms | 50 ms |
/// | `enable` | 290 ms | 0 ms |
///
/// The next power-on waits 500 ms after the last off edge.
/// A board that polls HPD can be up to 200 ms sooner from there on.
///
/// Without a clock, a sequencer cannot see a maximum run out. Delays, interrupts and the
/// board's methods may together add no more than its slack.
///
/// | Maximum | From | To | Slack |
/// | --- | --- | --- | --- |
/// | T10 | `video` off | `vdd` off | 495 ms |
#[rustfmt::skip]
#[allow(dead_code, unreachable_pub, non_camel_case_types, clippy::all, clippy::pedantic)]
pub mod small {
    /// The model name.
    pub const NAME: &str = "SMALL";

    /// The EDID, with its checksums.
    pub const EDID: [u8; 128] = [
        0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x55, 0xcb, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
        0x00, 0x10, 0x01, 0x04, 0x95, 0x00, 0x00, 0x78, 0x06, 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26,
        0x0f, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
        0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0xbc, 0x1b, 0x00, 0xa0, 0x50, 0x20, 0x17, 0x30, 0x30, 0x20,
        0x36, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1a, 0x00, 0x00, 0x00, 0xfc, 0x00, 0x53, 0x4d, 0x41,
        0x4c, 0x4c, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xfd, 0x00, 0x3b,
        0x3c, 0x31, 0x32, 0x08, 0x01, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0x10,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x93,
    ];

    /// The video modes, for the whole panel. The first is preferred.
    pub const MODES: [::panel_core::Timing; 1] = [
        ::panel_core::Timing {
            pixel_clock_hz: 71_000_000,
            horizontal: ::panel_core::Axis {
                active: 1280, front_porch: 48, sync: 32, back_porch: 80,
                polarity: ::panel_core::Polarity::Positive,
            },
            vertical: ::panel_core::Axis {
                active: 800, front_porch: 3, sync: 6, back_porch: 14,
                polarity: ::panel_core::Polarity::Negative,
            },
            interlaced: false,
        },
    ];

    /// The datasheet's timing table, for the whole panel and never for one link.
    pub const LIMITS: ::panel_core::Limits = {
        let mut value = ::panel_core::Limits::NONE;
        value.pixel_clock_hz = ::panel_core::Range { min: Some(60_000_000), typ: None, max: Some(80_000_000) };
        value
    };

    /// The video link.
    pub const LINK: ::panel_core::Link = ::panel_core::Link::edp(1, 2700, 18);

    /// All that a mode must keep: the limits, the link, and the EDID's field widths.
    pub const RULES: ::panel_core::Rules =
        ::panel_core::Rules::new(LIMITS, Some(LINK), Some(::panel_core::timing::EdidFormat::Detailed));

    /// Returns `mode`. In a `const`, one that breaks [`RULES`] fails the build and names the limit.
    #[track_caller]
    pub const fn check_mode(mode: ::panel_core::Timing) -> ::panel_core::Timing {
        RULES.assert(mode)
    }

    /// What the dimming input takes. `PWM.at_hz(..)` in a `const` checks your frequency.
    pub const PWM: ::panel_core::backlight::PwmLimits = {
        let mut value = ::panel_core::backlight::PwmLimits::NONE;
        value.frequency_hz = ::panel_core::Range { min: Some(200), typ: None, max: Some(1000) };
        value.min_duty_ppm = 50_000;
        value
    };

    /// The rows of the datasheet's power sequence table.
    pub const WINDOWS: [::panel_core::Window<Signal>; 6] = [
        ::panel_core::Window::new(
            "T1", (Signal::Vdd, ::panel_core::Level::On), None,
            ::panel_core::Range { min: Some(500), typ: None, max: Some(10_000) },
        ),
        ::panel_core::Window::new(
            "T3", (Signal::Vdd, ::panel_core::Level::On), Some((Signal::Hpd, ::panel_core::Level::On)),
            ::panel_core::Range { min: None, typ: None, max: Some(200_000) },
        ),
        ::panel_core::Window::new(
            "T8", (Signal::Video, ::panel_core::Level::On), Some((Signal::Enable, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(80_000), typ: None, max: None },
        ),
        ::panel_core::Window::new(
            "T9", (Signal::Enable, ::panel_core::Level::Off), Some((Signal::Video, ::panel_core::Level::Off)),
            ::panel_core::Range { min: Some(50_000), typ: None, max: None },
        ),
        ::panel_core::Window::new(
            "T10", (Signal::Video, ::panel_core::Level::Off), Some((Signal::Vdd, ::panel_core::Level::Off)),
            ::panel_core::Range { min: Some(5000), typ: None, max: Some(500_000) },
        ),
        ::panel_core::Window::new(
            "T12", (Signal::Vdd, ::panel_core::Level::Off), Some((Signal::Vdd, ::panel_core::Level::On)),
            ::panel_core::Range { min: Some(500_000), typ: None, max: None },
        ),
    ];

    /// The signals, in the order in which they go on.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Signal {
        /// The logic supply.
        Vdd,
        /// Hot-plug detect, which the panel raises when it is ready.
        Hpd,
        /// The main link. Going on means training it, and an error means that training failed.
        Link,
        /// The pixels. While off, the lines are low or undriven.
        Video,
        /// The backlight's enable input.
        Enable,
    }

    /// The power sequence, as a type.
    #[derive(Clone, Copy, Debug)]
    pub struct Panel;

    impl Panel {
        // Each direction is [after the edge before, after this signal's other edge], in us.
        const STEPS: &[::panel_core::schedule::Step] = &[
            ::panel_core::schedule::Step::new([0, 500_000], [5000, 10_000]), // vdd
            ::panel_core::schedule::Step::new([10_000, 0], [0, 0]), // hpd
            ::panel_core::schedule::Step::new([0, 0], [0, 0]), // link
            ::panel_core::schedule::Step::new([0, 0], [50_000, 0]), // video
            ::panel_core::schedule::Step::new([80_000, 0], [0, 0]), // enable
        ];
        const MAXIMUMS: &[::panel_core::schedule::Maximum] = &[
            ::panel_core::schedule::Maximum::new(::panel_core::Level::Off, 3, 0, 500_000),
        ];
    }

    impl ::panel_core::schedule::Sequence for Panel {
        type Signal = Signal;
        const SIGNALS: &'static [Signal] = &[Signal::Vdd, Signal::Hpd, Signal::Link, Signal::Video, Signal::Enable];
        const SCHEDULE: ::panel_core::schedule::Schedule = {
            let mut value = ::panel_core::schedule::Schedule::new(Self::STEPS, Self::MAXIMUMS);
            value.hpd_patience_us = 200_000;
            value.link_step = Some(2);
            value.aux_depth = 2;
            value.dark_depth = 4;
            value
        };
    }

    impl ::panel_core::schedule::HasDark for Panel {}

    impl ::panel_core::schedule::HasAux for Panel {}

    ::panel_core::board! {
        switches {
            /// The logic supply.
            vdd: Vdd, VddPin;
            /// The main link. Going on means training it, and an error means that training failed.
            link: Link, LinkPin;
            /// The pixels. While off, the lines are low or undriven.
            video: Video, VideoPin;
            /// The backlight's enable input.
            enable: Enable, EnablePin;
        }
        senses { hpd: Hpd, HpdPin; }
    }

    /// What the panel is, and its size. Required.
    pub mod panel {
        /// The model name. Required. It names the module, and by default the EDID's product.
        pub const NAME: &str = "SMALL";

        /// Bits of one colour that the panel takes.
        pub const BITS_PER_COLOR: u32 = 6;
    }

    /// The video link.
    pub mod interface {
        /// The kind of link. `dpi` is parallel RGB.
        pub const TYPE: &str = "edp";

        /// eDP\: 1, 2 or 4 lanes.
        pub const LANES: u32 = 1;

        /// eDP\: the rate of one lane.
        pub const LINK_RATE_MBPS: u32 = 2700;
    }

    /// The backlight.
    pub mod backlight {
        /// The dimming input.
        pub mod pwm {
            /// The frequency that the panel takes.
            pub const FREQUENCY_HZ: ::panel_core::Range<u32> =
                ::panel_core::Range { min: Some(200), typ: None, max: Some(1000) };

            /// The duty that the panel takes.
            pub const DUTY_PPM: ::panel_core::Range<u32> =
                ::panel_core::Range { min: Some(50_000), typ: None, max: None };
        }
    }
}
