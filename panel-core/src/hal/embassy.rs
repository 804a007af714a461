//! embassy-stm32 0.6.

/// A module's `HOST` as embassy-stm32's `LtdcConfiguration`, in a `const` too.
///
/// Two of embassy's fields are easy to get wrong. The LTDC's DE bit is that of "not DE", and its
/// clock edge is the one that drives. This sets both bits as Linux's driver does.
///
/// ```ignore
#[doc = include_str!("examples/embassy_ltdc.rs")]
/// ```
#[macro_export]
macro_rules! embassy_ltdc {
    (@of $fit:expr) => {{
        use ::embassy_stm32::ltdc::{LtdcConfiguration, PolarityActive, PolarityEdge};
        const fn active(polarity: $crate::Polarity) -> PolarityActive {
            match polarity {
                $crate::Polarity::Positive => PolarityActive::ActiveHigh,
                $crate::Polarity::Negative => PolarityActive::ActiveLow,
            }
        }
        let fit: $crate::host::Fit = $fit;
        let (h, v) = (fit.mode.horizontal, fit.mode.vertical);
        ::core::assert!(
            h.sync > 0
                && v.sync > 0
                && h.total() <= $crate::hal::stm32::MOST_TOTAL_PIXELS
                && v.total() <= $crate::hal::stm32::MOST_TOTAL_LINES,
            "the mode does not fit an LTDC: check `host.profile`"
        );
        LtdcConfiguration {
            active_width: h.active,
            active_height: v.active,
            h_front_porch: h.front_porch,
            v_front_porch: v.front_porch,
            h_sync: h.sync,
            v_sync: v.sync,
            h_back_porch: h.back_porch,
            v_back_porch: v.back_porch,
            h_sync_polarity: active(h.polarity),
            v_sync_polarity: active(v.polarity),
            data_enable_polarity: match fit.__data_enable() {
                $crate::Polarity::Positive => PolarityActive::ActiveLow,
                $crate::Polarity::Negative => PolarityActive::ActiveHigh,
            },
            pixel_clock_polarity: match fit.__sample_edge() {
                $crate::ClockEdge::Rising => PolarityEdge::FallingEdge,
                $crate::ClockEdge::Falling => PolarityEdge::RisingEdge,
            },
        }
    }};
    ($fit:expr) => {
const { $crate::embassy_ltdc!(@of $fit) }
    };
}

/// embassy-stm32's `&mut DsiHost` as a [`Bus`](crate::command::Bus), on virtual channel 0.
///
/// ```ignore
#[doc = include_str!("examples/embassy_dsi_bus.rs")]
/// ```
#[macro_export]
macro_rules! embassy_dsi_bus {
    ($host:expr) => {
        $crate::hal::DcsHost::<::embassy_stm32::dsihost::DsiHost<'_, _>, _>::new(
            $host,
            |host, command, data| host.write_cmd(0, command, data),
            |host, command, answer| {
                let request = ::embassy_stm32::dsihost::PacketType::DcsShortPktRead(command);
                host.read(0, request, answer.len() as u16, answer)
            },
        )
    };
}
