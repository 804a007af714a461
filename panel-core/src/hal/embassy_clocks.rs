//! The pixel clock in embassy-stm32 0.6.

use super::stm32::{Pll, PllLimits};
use crate::host::Fit;

/// Your `rcc::Config` with the pixel clock's PLL added, checked at compile time. The PLL's other
/// outputs are off.
///
/// ```ignore
#[doc = include_str!("examples/embassy_rcc.rs")]
/// ```
///
/// The first argument is the name of a bundled profile, or one of the families `stm32f4`,
/// `stm32f7`, `stm32h7` and `stm32u5`. The H743 has to be named itself.
///
/// The build fails if the HSE is not the spec's crystal, if another PLL has to share a setting and
/// differs in it, or if the profile does not suit the chip. On the F4 and F7, `m` is the main
/// PLL's, so state it as `host.clock.pinned.m`.
///
/// On those chips `Ltdc::new` also sets the last divider, `divr`, to 2. For any other, call
/// [`embassy_ltdc_divider!`](crate::embassy_ltdc_divider) after it, and say so by passing
/// `with_divider` as a fourth argument here.
#[macro_export]
macro_rules! embassy_rcc {
    ($chip:ident, $clocks:expr, $fit:expr $(, $with_divider:ident)?) => {
        const {
            let mut clocks: ::embassy_stm32::rcc::Config = $clocks;
            $crate::embassy_pll!($chip, clocks, $fit $(, $with_divider)?);
            clocks
        }
    };
}

/// [`embassy_rcc!`](crate::embassy_rcc) for a configuration that is only known at run time. Call
/// it after the rest of the clocks are set.
///
/// ```ignore
#[doc = include_str!("examples/embassy_pll.rs")]
/// ```
///
/// # Panics
///
/// If your configuration contradicts the spec, since embassy would then make another pixel clock or
/// panic itself. `embassy_rcc!` finds that at compile time, so prefer it. What depends only on the
/// spec and the chip fails the build here too.
#[macro_export]
macro_rules! embassy_pll {
    (stm32f429, $($rest:tt)*) => { $crate::embassy_pll!(stm32f4, $($rest)*) };
    (stm32f469, $($rest:tt)*) => { $crate::embassy_pll!(stm32f4, $($rest)*) };
    (stm32f746, $($rest:tt)*) => { $crate::embassy_pll!(stm32f4, $($rest)*) };
    (stm32f769, $($rest:tt)*) => { $crate::embassy_pll!(stm32f4, $($rest)*) };
    (stm32f7, $($rest:tt)*) => { $crate::embassy_pll!(stm32f4, $($rest)*) };
    (stm32h735, $($rest:tt)*) => { $crate::embassy_pll!(stm32h7, $($rest)*) };
    (stm32h747, $($rest:tt)*) => { $crate::embassy_pll!(stm32h7, $($rest)*) };
    (stm32h7b3, $($rest:tt)*) => { $crate::embassy_pll!(stm32h7, $($rest)*) };
    (stm32u5a9, $($rest:tt)*) => { $crate::embassy_pll!(stm32u5, $($rest)*) };
    (stm32f4, $rcc:expr, $fit:expr) => {{
        const {
            ::core::assert!(
                $crate::hal::stm32::Stage::DivR.of($fit.clock) == 2,
                "embassy's `Ltdc::new` sets `divr` to 2: state `host.clock.pinned.divr = 2`, or \
                 call `embassy_ltdc_divider!` after it and pass `with_divider` here"
            );
        }
        $crate::embassy_pll!(stm32f4, $rcc, $fit, with_divider)
    }};
    (stm32f4, $rcc:expr, $fit:expr, with_divider) => {{
        use ::embassy_stm32::rcc::PllSource;
        let pll = const {
            $fit.__check_stm32f();
            $crate::embassy_pll!(@pllsai $crate::hal::stm32::Pll::of(&$fit))
        };
        let rcc = $crate::embassy_pll!(@checked $rcc, $fit);
        let m = pll.prediv.to_bits();
        ::core::assert!(
            ::core::matches!(rcc.pll_src, PllSource::HSE)
                && ::core::matches!(rcc.pll, Some(main) if main.prediv.to_bits() == m),
            "PLLSAI shares the main PLL's source and prediv: state it as `host.clock.pinned.m`"
        );
        rcc.pllsai = Some(pll);
    }};
    (stm32h743, $rcc:expr, $fit:expr) => { $crate::embassy_pll!(@h7 $rcc, $fit, fracn: None) };
    (stm32h7, $rcc:expr, $fit:expr) => { $crate::embassy_pll!(@h7 $rcc, $fit,) };
    (stm32u5, $rcc:expr, $fit:expr) => {{
        use ::embassy_stm32::rcc::VoltageScale;
        const { $fit.__check_stm32u5() };
        let rcc = $crate::embassy_pll!(@checked $rcc, $fit);
        let (vco_hz, hz) =
            const { ($crate::hal::stm32::Pll::of(&$fit).vco_hz(), $fit.mode.pixel_clock_hz) };
        ::core::assert!(
            match rcc.voltage_range {
                VoltageScale::RANGE1 => true,
                VoltageScale::RANGE2 => hz <= 110_000_000,
                VoltageScale::RANGE3 => vco_hz <= 330_000_000 && hz <= 55_000_000,
                VoltageScale::RANGE4 => false,
            },
            "the pixel clock's PLL needs a faster `voltage_range`"
        );
        // The field holds its number less one.
        rcc.pll3 =
            Some(const { $crate::embassy_pll!(@pll3 $crate::hal::stm32::Pll::of(&$fit), 1,) });
    }};
    (@h7 $rcc:expr, $fit:expr, $($more:tt)*) => {{
        use ::embassy_stm32::rcc::{Pll, PllSource};
        const {
            // Only the H7A3, H7B3 and H7B0 have this peripheral. Its type then hides the alias.
            #[allow(dead_code, clippy::upper_case_acronyms)]
            type BDMA2 = u8;
            let is_h7b3 = {
                #[allow(unused_imports)]
                use ::embassy_stm32::peripherals::*;
                ::core::mem::size_of::<BDMA2>() == 0
            };
            $fit.__check_stm32h7(is_h7b3);
        }
        let rcc = $crate::embassy_pll!(@checked $rcc, $fit);
        ::core::assert!(
            ::core::matches!(rcc.pll1, None | Some(Pll { source: PllSource::HSE, .. }))
                && ::core::matches!(rcc.pll2, None | Some(Pll { source: PllSource::HSE, .. })),
            "all three PLLs share one source, which has to be the HSE"
        );
        rcc.pll3 = Some(const {
            $crate::embassy_pll!(@pll3 $crate::hal::stm32::Pll::of(&$fit), 0, $($more)*)
        });
    }};
    (@pllsai $pll:expr) => {{
        use ::embassy_stm32::rcc::{Pll, PllMul, PllPreDiv, PllRDiv};
        let pll: $crate::hal::stm32::Pll = $pll;
        Pll {
            prediv: PllPreDiv::from_bits(pll.m as u8),
            mul: PllMul::from_bits(pll.n as u16),
            divp: None,
            divq: None,
            divr: Some(PllRDiv::from_bits(pll.r as u8)),
        }
    }};
    (@pll3 $pll:expr, $m_less:literal, $($more:tt)*) => {{
        use ::embassy_stm32::rcc::{Pll, PllDiv, PllMul, PllPreDiv, PllSource};
        let pll: $crate::hal::stm32::Pll = $pll;
        Pll {
            source: PllSource::HSE,
            prediv: PllPreDiv::from_bits((pll.m - $m_less) as u8),
            mul: PllMul::from_bits((pll.n - 1) as u16),
            divp: None,
            divq: None,
            divr: Some(PllDiv::from_bits((pll.r - 1) as u8)),
            $($more)*
        }
    }};
    (@checked $rcc:expr, $fit:expr) => {{
        let rcc: &mut ::embassy_stm32::rcc::Config = &mut $rcc;
        ::core::assert!(
            ::core::matches!(rcc.hse, Some(hse) if hse.freq.0 == const { $fit.__source_hz() }),
            "the HSE is not the spec's `host.crystal`"
        );
        rcc
    }};
}

/// Sets the last divider of an STM32F4's or F7's pixel clock. Call it between `Ltdc::new` and
/// `Ltdc::init`.
///
/// It needs embassy-stm32's feature `unstable-pac`. ST allows the change only while PLLSAI is off,
/// so this stops that PLL, and waits until it has locked again.
///
/// ```ignore
#[doc = include_str!("examples/embassy_ltdc_divider.rs")]
/// ```
///
/// # Panics
///
/// If PLLSAI does not stop, or does not lock again, as when its source has no clock.
#[macro_export]
macro_rules! embassy_ltdc_divider {
    (stm32f429, $fit:expr) => { $crate::embassy_ltdc_divider!(stm32f4, $fit) };
    (stm32f469, $fit:expr) => { $crate::embassy_ltdc_divider!(stm32f4, $fit) };
    (stm32f746, $fit:expr) => { $crate::embassy_ltdc_divider!(stm32f7, $fit) };
    (stm32f769, $fit:expr) => { $crate::embassy_ltdc_divider!(stm32f7, $fit) };
    (stm32f4, $fit:expr) => { $crate::embassy_ltdc_divider!(@in dckcfgr, $fit) };
    (stm32f7, $fit:expr) => { $crate::embassy_ltdc_divider!(@in dckcfgr1, $fit) };
    (@in $register:ident, $fit:expr) => {
        $crate::embassy_ltdc_divider!(
            @set $register,
            $crate::embassy_ltdc_divider!(@code $fit),
            ::core::panic!("PLLSAI did not stop"),
            ::core::panic!(
                "PLLSAI did not lock: check the crystal, and that `embassy_pll!` has set the clocks"
            )
        )
    };
    (@set $register:ident, $code:expr, $if_running:expr, $if_unlocked:expr) => {{
        use ::embassy_stm32::pac::RCC;
        let switch_pll = |is_on| {
            RCC.cr().modify(|bits| bits.set_pllsaion(is_on));
            $crate::hal::stm32::becomes(|| RCC.cr().read().pllsairdy() == is_on)
        };
        if !switch_pll(false) {
            $if_running;
        }
        RCC.$register().modify(|bits| bits.set_pllsaidivr($code));
        if !switch_pll(true) {
            $if_unlocked;
        }
    }};
    (@code $fit:expr) => {
        const {
            let code = $crate::hal::stm32::last_divider_code(&$fit);
            ::embassy_stm32::pac::rcc::vals::Pllsaidivr::from_bits(code)
        }
    };
}

/// What embassy would panic over at boot, or break without a word. The macros call these in a
/// `const`. Not public API.
#[doc(hidden)]
impl Fit {
    /// A profile of your own, with any other name, passes if its numbers do.
    const fn pll_of_family(&self, family: &str, limits: &PllLimits) -> Pll {
        let is_foreign = match self.chip {
            Some(chip) => starts_with(chip, "STM32") && !starts_with(chip, family),
            None => false,
        };
        let stages = limits.stages.len();
        assert!(
            !is_foreign && matches!(self.clock, Some(clock) if clock.stages.len() == stages),
            "the spec's host is not this chip: check `host.profile`"
        );
        Pll::of(self)
    }

    pub const fn __check_stm32f(&self) {
        assert!(
            PllLimits::F4_F7.accept(self.pll_of_family("STM32F", &PllLimits::F4_F7)),
            "PLLSAI takes 1 to 2.1 MHz and makes 100 to 432 MHz: check `host.profile`"
        );
    }

    pub const fn __check_stm32h7(&self, is_h7b3: bool) {
        // The macro cannot tell the other lines apart, so it allows what the fastest do.
        let limits = &PllLimits::H74_H75;
        let pll = self.pll_of_family("STM32H7", limits);
        // Embassy selects the VCO's first range with any input. ST allows only a slow input there.
        let has_sts_range =
            pll.input_hz() <= PllLimits::LEAST_WIDE_INPUT_HZ || pll.vco_hz() > *limits.vco_hz.end();
        assert!(
            has_sts_range && limits.accept(pll),
            "with embassy, the VCO runs at up to 420 MHz from 1 to 2 MHz, and faster from 2 to \
             16 MHz: check `host.profile` and `host.clock.pinned`"
        );
        assert!(
            !is_h7b3 || PllLimits::H7AB.accept(pll),
            "this chip's VCO ends at 560 MHz: state `host.profile = \"stm32h7b3\"`"
        );
    }

    pub const fn __check_stm32u5(&self) {
        assert!(
            PllLimits::U5.accept(self.pll_of_family("STM32U5", &PllLimits::U5)),
            "PLL3 takes 4 to 16 MHz and makes 128 to 544 MHz: check `host.profile`"
        );
    }
}

const fn starts_with(text: &str, start: &str) -> bool {
    match text.as_bytes().split_at_checked(start.len()) {
        Some((head, _)) => crate::host::is_same(head, start.as_bytes()),
        None => false,
    }
}
