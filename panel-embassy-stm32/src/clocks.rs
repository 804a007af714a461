//! The core's clock and the pixel clock, both from the board's crystal.

use embassy_stm32::Config;
use embassy_stm32::rcc::{self, APBPrescaler, Hse, HseMode, Pll};
use embassy_stm32::time::Hertz;
use panel_core::embassy_pll;
use panel_core::hal::stm32::{self, Family, is_within};
use panel_core::host::Fit;

pub(crate) const FAMILY: Family = cfg_select! {
    feature = "_f4" => Family::F4,
    feature = "_f7" => Family::F7,
    feature = "stm32h7b3" => Family::H7AB,
    feature = "_h7" => Family::H7,
};

/// What drives the chip's HSE input.
#[derive(Clone, Copy, Debug)]
pub enum Input {
    /// A crystal.
    Crystal,
    /// An oscillator, for which the chip's own is bypassed.
    Oscillator,
}

/// The regulator that supplies the core.
#[derive(Clone, Copy, Debug)]
pub enum CoreSupply {
    /// The linear regulator, which every chip has.
    Ldo,
    /// The switching regulator alone.
    Smps,
}

/// What a board's clocks are made from.
#[derive(Clone, Copy, Debug)]
pub struct Clocks {
    input: Input,
    supply: CoreSupply,
    pixel_pll: stm32::Pll,
}

impl Clocks {
    /// Reads them from `fit` at compile time.
    pub const fn new(fit: &Fit, input: Input, supply: CoreSupply) -> Self {
        let has_supply = cfg!(feature = "_smps") || matches!(supply, CoreSupply::Ldo);
        assert!(has_supply, "this chip has no switching regulator");
        let pixel_pll = stm32::Pll::of(fit);
        let sources_hz = match input {
            Input::Crystal => FAMILY.crystal_hz,
            Input::Oscillator => FAMILY.oscillator_hz,
        };
        // `panel check` refuses these too, but this crate may be built for another chip.
        assert!(
            is_within(pixel_pll.source_hz, &sources_hz) && FAMILY.pll.accept(pixel_pll),
            "embassy would refuse the crystal or the pixel clock's PLL"
        );
        Self { input, supply, pixel_pll }
    }
}

/// Embassy's default configuration, with the core's clock and the pixel clock.
// Inlined, this lets the compiler drop embassy's code for every clock that is not used.
#[inline]
pub fn config(clocks: Clocks) -> Config {
    let mut config = Config::default();
    let mode = match clocks.input {
        Input::Crystal => HseMode::Oscillator,
        Input::Oscillator => HseMode::Bypass,
    };
    config.rcc.hse = Some(Hse { freq: Hertz(clocks.pixel_pll.source_hz), mode });
    config.rcc.sys = rcc::Sysclk::PLL1_P;
    add_plls(&mut config.rcc, clocks.pixel_pll);
    match clocks.supply {
        #[cfg(feature = "_smps")]
        CoreSupply::Ldo => config.rcc.supply_config = rcc::SupplyConfig::LDO,
        #[cfg(feature = "_smps")]
        CoreSupply::Smps => config.rcc.supply_config = rcc::SupplyConfig::DirectSMPS,
        #[cfg(not(feature = "_smps"))]
        CoreSupply::Ldo | CoreSupply::Smps => {}
    }
    config
}

/// The PLL with the input divider `m` whose VCO comes nearest to twice the core's clock from below.
/// Its `r` is only a valid number, since the core takes the output P.
const fn main_pll(source_hz: u32, m: u32) -> stm32::Pll {
    let n = 2 * FAMILY.core_hz as u64 * m as u64 / source_hz as u64;
    stm32::Pll { source_hz, m, n: n as u32, r: 2 }
}

/// The main PLL and PLLSAI share their first divider, so the pixel clock's decides it.
#[cfg(not(feature = "_h7"))]
#[inline]
fn add_plls(clocks: &mut rcc::Config, pixel_pll: stm32::Pll) {
    // For an unused output, embassy would write a divider that the manual calls wrong. This one
    // keeps the output under its limit of 48 MHz.
    let divq = Some(rcc::PllQDiv::DIV9);
    // The same holds for the output that only chips with DSI have, whose limit is 62.5 MHz.
    let divr = cfg!(feature = "_dsi").then_some(rcc::PllRDiv::DIV7);
    let main = embassy_pll!(@pllsai main_pll(pixel_pll.source_hz, pixel_pll.m));
    clocks.pll_src = rcc::PllSource::HSE;
    clocks.pll = Some(Pll { divp: Some(rcc::PllPDiv::DIV2), divq, divr, ..main });
    clocks.pllsai = Some(Pll { divq, ..embassy_pll!(@pllsai pixel_pll) });
    clocks.apb1_pre = APBPrescaler::DIV4;
    clocks.apb2_pre = APBPrescaler::DIV2;
}

/// The core runs at 400 MHz, its buses and the FMC at 200 MHz, and the peripherals at 100 MHz. On
/// the H7A3, H7B0 and H7B3, those are 280, 280 and 140 MHz.
#[cfg(feature = "_h7")]
#[inline]
fn add_plls(clocks: &mut rcc::Config, pixel_pll: stm32::Pll) {
    use rcc::{AHBPrescaler, PllDiv, VoltageScale};
    let voltage_scale =
        if cfg!(feature = "stm32h7b3") { VoltageScale::Scale0 } else { VoltageScale::Scale1 };
    let bus_divider = const {
        match FAMILY.core_hz / FAMILY.bus_hz {
            1 => AHBPrescaler::DIV1,
            2 => AHBPrescaler::DIV2,
            _ => panic!("the buses run at the core's clock or at half of it"),
        }
    };
    /// Most crystals are a whole multiple of an input at or just under this.
    const INPUT_HZ: u32 = 5_000_000;
    const fn fields(pll: stm32::Pll) -> Pll {
        embassy_pll!(@pll3 pll, 0, #[cfg(feature = "stm32h743")] fracn: None)
    }
    let main = fields(main_pll(pixel_pll.source_hz, pixel_pll.source_hz.div_ceil(INPUT_HZ)));
    // Q is the clock of SPI1 to SPI3.
    clocks.pll1 =
        Some(Pll { divp: Some(PllDiv::DIV2), divq: Some(PllDiv::DIV8), divr: None, ..main });
    clocks.pll3 = Some(fields(pixel_pll));
    // With this oscillator on, embassy enables the compensation cell that fast pins need.
    clocks.csi = true;
    clocks.voltage_scale = voltage_scale;
    clocks.ahb_pre = bus_divider;
    clocks.apb1_pre = APBPrescaler::DIV2;
    clocks.apb2_pre = APBPrescaler::DIV2;
    clocks.apb3_pre = APBPrescaler::DIV2;
    clocks.apb4_pre = APBPrescaler::DIV2;
}
