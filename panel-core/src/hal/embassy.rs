//! embassy-stm32 0.6.

/// A module's `HOST` as embassy-stm32's `LtdcConfiguration`, in a `const` too.
///
/// Two fields are not what they seem. The LTDC's DE bit is that of "not DE", and its clock edge is
/// the one that drives. This sets both bits as Linux's driver does.
#[macro_export]
macro_rules! embassy_ltdc {
    ($fit:expr) => {
        const {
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
                h.sync > 0 && v.sync > 0 && h.total() <= 4096 && v.total() <= 2048,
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
        }
    };
}

/// Sets the pixel clock's PLL in embassy-stm32's `rcc::Config`, as in
/// `embassy_pll!(stm32h743, config.rcc, lcd::HOST)`. The PLL's other outputs are off.
///
/// | Family | PLL |
/// | --- | --- |
/// | `stm32f4`, `stm32f7` | `pllsai` |
/// | `stm32h743`, another `stm32h7`, `stm32u5` | `pll3` |
///
/// On the F4 and F7, embassy's `Ltdc` always sets the last divider to 2, and `m` is the main PLL's.
/// So state `host.clock.pinned = { m = .., divr = 2 }`.
///
/// # Panics
///
/// Call it after the rest of the clocks are set. It panics unless the HSE is the fit's source, and
/// on the F4 and F7 unless the main PLL runs from it with the same `m`. Embassy would make another
/// pixel clock in silence.
#[macro_export]
macro_rules! embassy_pll {
    (stm32f4, $rcc:expr, $fit:expr) => {{
        use ::embassy_stm32::rcc::{Pll, PllMul, PllPreDiv, PllRDiv, PllSource};
        let pll = const {
            let fit: $crate::host::Fit = $fit;
            ::core::assert!(
                fit.__factor("divr") == 2,
                "embassy's LTDC driver always divides by 2: state `host.clock.pinned.divr = 2`"
            );
            Pll {
                prediv: PllPreDiv::from_bits(fit.__factor("m") as u8),
                mul: PllMul::from_bits(fit.__factor("n") as u16),
                divp: None,
                divq: None,
                divr: Some(PllRDiv::from_bits(fit.__factor("r") as u8)),
            }
        };
        let rcc = $crate::embassy_pll!(@checked $rcc, $fit);
        ::core::assert!(
            rcc.pll_src == PllSource::HSE && rcc.pll.is_some_and(|main| main.prediv == pll.prediv),
            "PLLSAI shares the main PLL's source and prediv: state it as `host.clock.pinned.m`"
        );
        rcc.pllsai = Some(pll);
    }};
    (stm32f7, $rcc:expr, $fit:expr) => { $crate::embassy_pll!(stm32f4, $rcc, $fit) };
    (stm32h743, $rcc:expr, $fit:expr) => { $crate::embassy_pll!(@pll3 $rcc, $fit, 0, fracn: None) };
    (stm32h7, $rcc:expr, $fit:expr) => { $crate::embassy_pll!(@pll3 $rcc, $fit, 0,) };
    (stm32u5, $rcc:expr, $fit:expr) => { $crate::embassy_pll!(@pll3 $rcc, $fit, 1,) };
    // The fields hold their numbers less one. Only the H7's `m` is as it is.
    (@pll3 $rcc:expr, $fit:expr, $m_less:literal, $($more:tt)*) => {{
        use ::embassy_stm32::rcc::{Pll, PllDiv, PllMul, PllPreDiv, PllSource};
        $crate::embassy_pll!(@checked $rcc, $fit).pll3 = Some(const {
            let fit: $crate::host::Fit = $fit;
            ::core::assert!(
                fit.clock.unwrap().stages.len() == 3,
                "the host's stages are not this chip's: check `host.profile`"
            );
            Pll {
                source: PllSource::HSE,
                prediv: PllPreDiv::from_bits((fit.__factor("m") - $m_less) as u8),
                mul: PllMul::from_bits((fit.__factor("n") - 1) as u16),
                divp: None,
                divq: None,
                divr: Some(PllDiv::from_bits((fit.__factor("r") - 1) as u8)),
                $($more)*
            }
        });
    }};
    (@checked $rcc:expr, $fit:expr) => {{
        let rcc: &mut ::embassy_stm32::rcc::Config = &mut $rcc;
        ::core::assert!(
            rcc.hse.is_some_and(|hse| hse.freq.0 == const { $fit.__source_hz() }),
            "the HSE is not the spec's `host.clock.source`"
        );
        rcc
    }};
}

/// embassy-stm32's `&mut DsiHost` as a [`Bus`](crate::command::Bus), on virtual channel 0.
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
