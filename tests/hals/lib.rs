//! embassy-stm32 builds for a PC too, so the macros' values can be compared with its own names.
//!
//! It takes one chip at a time: `cargo test --features stm32f469`.

#![cfg(test)]

#[cfg(not(feature = "stm32h7b3"))]
use embassy_stm32::rcc::PllMul;
use embassy_stm32::rcc::{self, Config, PllPreDiv};
use embassy_stm32::time::Hertz;

const fn with_crystal(megahertz: u32) -> Config {
    let mut config = Config::new();
    config.hse = Some(rcc::Hse { freq: Hertz::mhz(megahertz), mode: rcc::HseMode::Oscillator });
    config
}

#[cfg(any(feature = "stm32f469", feature = "stm32f746"))]
const fn with_main_pll(megahertz: u32, prediv: PllPreDiv) -> Config {
    let mut config = with_crystal(megahertz);
    config.pll_src = rcc::PllSource::HSE;
    config.pll = Some(rcc::Pll { prediv, mul: PllMul::MUL360, divp: None, divq: None, divr: None });
    config
}

#[cfg(feature = "stm32f469")]
mod stm32f469 {
    use super::*;

    panel_macros::panel!(mod lcd = "stm32f469.toml");

    #[test]
    fn the_pll_is_that_of_embassys_example() {
        let mut config = with_main_pll(8, PllPreDiv::DIV8);
        panel_core::embassy_pll!(stm32f4, config, lcd::HOST);
        let pll = config.pllsai.unwrap();
        let expected = (PllPreDiv::DIV8, PllMul::MUL384, Some(rcc::PllRDiv::DIV7));
        assert_eq!((pll.prediv, pll.mul, pll.divr), expected);
    }

    #[test]
    #[should_panic(expected = "shares the main PLL's source and prediv")]
    fn another_shared_divider_is_refused() {
        let mut config = with_main_pll(8, PllPreDiv::DIV4);
        panel_core::embassy_pll!(stm32f4, config, lcd::HOST);
    }

    panel_macros::panel!(mod slow = "slow.toml");

    #[test]
    fn a_last_divider_other_than_two_can_be_set() {
        const BASE: Config = with_main_pll(8, PllPreDiv::DIV8);
        let config = panel_core::embassy_rcc!(stm32f429, BASE, slow::HOST, with_divider);
        assert_eq!(config.pllsai.unwrap().mul, PllMul::MUL192);
        // ST's firmware leaves 2 in PLLSAIDIVR.
        assert_eq!(panel_core::embassy_ltdc_divider!(@code slow::HOST).to_bits(), 2);
    }

    #[cfg(feature = "refused")]
    #[test]
    fn another_shared_divider_fails_the_build() {
        let _ = panel_core::embassy_rcc!(stm32f469, with_main_pll(8, PllPreDiv::DIV4), lcd::HOST);
    }
}

#[cfg(feature = "stm32f746")]
mod stm32f746 {
    use super::*;

    panel_macros::panel!(mod lcd = "stm32f746.toml");

    #[test]
    fn the_pll_has_the_specs_numbers() {
        let mut config = with_main_pll(25, PllPreDiv::DIV25);
        panel_core::embassy_pll!(stm32f7, config, lcd::HOST);
        let pll = config.pllsai.unwrap();
        let expected = (PllPreDiv::DIV25, PllMul::MUL200, Some(rcc::PllRDiv::DIV3));
        assert_eq!((pll.prediv, pll.mul, pll.divr), expected);
    }

    #[expect(dead_code, reason = "it writes the chip's registers, so this is only compiled")]
    fn divide() {
        panel_core::embassy_ltdc_divider!(stm32f746, lcd::HOST);
    }
}

#[cfg(any(feature = "stm32h735", feature = "stm32h743"))]
mod stm32h7 {
    use embassy_stm32::ltdc::{LtdcConfiguration, PolarityActive, PolarityEdge};

    use super::*;

    panel_macros::panel!(mod lcd = "stm32h743.toml");

    fn fitted(mut config: Config) -> Config {
        #[cfg(feature = "stm32h735")]
        panel_core::embassy_pll!(stm32h7, config, lcd::HOST);
        #[cfg(feature = "stm32h743")]
        panel_core::embassy_pll!(stm32h743, config, lcd::HOST);
        config
    }

    #[test]
    fn the_pll_has_the_specs_numbers() {
        let pll = fitted(with_crystal(25)).pll3.unwrap();
        let expected = (PllPreDiv::DIV5, PllMul::MUL160, Some(rcc::PllDiv::DIV24));
        assert_eq!((pll.prediv, pll.mul, pll.divr), expected);
    }

    #[test]
    #[should_panic(expected = "the HSE is not the spec's")]
    fn another_crystal_is_refused() {
        fitted(with_crystal(8));
    }

    #[test]
    fn the_ltdc_has_the_datasheets_figures() {
        const LTDC: LtdcConfiguration = panel_core::embassy_ltdc!(lcd::HOST);
        assert_eq!((LTDC.active_width, LTDC.h_front_porch), (800, 210));
        assert_eq!((LTDC.h_sync + LTDC.h_back_porch, LTDC.v_sync + LTDC.v_back_porch), (46, 23));
        assert_eq!(LTDC.h_sync_polarity, PolarityActive::ActiveLow);
        // The panel's DE is high, and it samples on the falling edge.
        assert_eq!(LTDC.data_enable_polarity, PolarityActive::ActiveLow);
        assert_eq!(LTDC.pixel_clock_polarity, PolarityEdge::RisingEdge);
    }
}

#[cfg(feature = "stm32h7b3")]
mod stm32h7b3 {
    use super::*;

    panel_macros::panel!(mod lcd = "stm32h7b3.toml");

    #[test]
    fn the_vco_is_within_this_chips_range() {
        let config = panel_core::embassy_rcc!(stm32h7b3, with_crystal(24), lcd::HOST);
        let pll = config.pll3.unwrap();
        let vco = Hertz::mhz(24) / pll.prediv * pll.mul;
        assert!(Hertz::mhz(420) < vco && vco <= Hertz::mhz(560), "{vco:?}");
        assert_eq!(pll.prediv, PllPreDiv::from_bits(lcd::host::clock::M as u8));
    }

    #[cfg(feature = "refused")]
    #[test]
    fn an_800_mhz_vco_fails_the_build() {
        panel_macros::panel!(mod other = "stm32h743.toml");
        let mut config = with_crystal(25);
        panel_core::embassy_pll!(stm32h7, config, other::HOST);
    }
}

#[cfg(feature = "stm32u5a9")]
mod stm32u5a9 {
    use super::*;

    panel_macros::panel!(mod lcd = "stm32u5a9.toml");

    #[test]
    fn the_pll_has_the_specs_numbers() {
        let mut config = with_crystal(16);
        panel_core::embassy_pll!(stm32u5, config, lcd::HOST);
        let pll = config.pll3.unwrap();
        let expected = (PllPreDiv::DIV4, PllMul::MUL125, Some(rcc::PllDiv::DIV15));
        assert_eq!((pll.prediv, pll.mul, pll.divr), expected);
    }
}

/// Compiles the examples in the documentation of these macros, with the module `$lcd` as `lcd`.
#[cfg(any(feature = "stm32f469", feature = "stm32h743"))]
macro_rules! examples {
    ($lcd:literal: $($name:ident),*) => {$(
        #[allow(dead_code, reason = "an example needs the chip, so it is only compiled")]
        mod $name {
            panel_macros::panel!(mod lcd = $lcd);
            include!(concat!("../../panel-core/src/hal/examples/", stringify!($name), ".rs"));
        }
    )*};
}

#[cfg(feature = "stm32f469")]
examples!("slow.toml": embassy_ltdc, embassy_ltdc_divider, embassy_dsi_bus);
#[cfg(feature = "stm32h743")]
examples!("stm32h743.toml": embassy_rcc, embassy_pll);
