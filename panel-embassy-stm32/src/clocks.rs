//! The core's clock and the pixel clock, both from the board's crystal.

use embassy_stm32::Config;
use embassy_stm32::rcc::{self, APBPrescaler, Hse, HseMode, Pll, PllMul, PllPreDiv, PllSource};
use embassy_stm32::time::Hertz;
use panel_core::host::{Clock, Fit};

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

/// The number of the stage `name` in a clock's chain.
pub(crate) const fn stage(clock: Option<Clock>, name: &str) -> u32 {
    let clock = clock.expect("the host's profile does not describe this clock");
    clock.factor(name).expect("the host's profile is not that of this chip")
}

/// What a board's clocks are made from.
#[derive(Clone, Copy, Debug)]
pub struct Clocks {
    crystal_hz: u32,
    input: Input,
    supply: CoreSupply,
    /// The input divider of the pixel clock's PLL.
    m: u32,
    /// Its multiplier.
    n: u32,
    /// Its output divider.
    r: u32,
}

impl Clocks {
    /// Reads them from `fit` at compile time.
    pub const fn new(fit: &Fit, input: Input, supply: CoreSupply) -> Self {
        let has_supply = cfg!(feature = "_smps") || matches!(supply, CoreSupply::Ldo);
        assert!(has_supply, "this chip has no switching regulator");
        let (m, n, r) = (stage(fit.clock, "m"), stage(fit.clock, "n"), stage(fit.clock, "r"));
        let crystal_hz = fit.clock.expect("it has stages").source_hz;
        let clocks = Self { crystal_hz, input, supply, m, n, r };
        // `panel check` refuses these too, unless the spec has replaced the profile's limits.
        assert!(
            clocks.embassy_accepts(),
            "embassy would refuse the crystal or the pixel clock's PLL"
        );
        clocks
    }

    /// The assertions of embassy's `rcc/f247.rs`.
    #[cfg(not(feature = "_h7"))]
    const fn embassy_accepts(&self) -> bool {
        let input_hz = self.crystal_hz / self.m;
        let has_crystal = match self.input {
            Input::Crystal => matches!(self.crystal_hz, 4_000_000..=26_000_000),
            Input::Oscillator => matches!(self.crystal_hz, 1_000_000..=50_000_000),
        };
        has_crystal
            && matches!(input_hz, 1_000_000..=2_100_000)
            && matches!(input_hz * self.n, 100_000_000..=432_000_000)
    }

    /// The assertions of embassy's `rcc/h.rs`.
    #[cfg(feature = "_h7")]
    const fn embassy_accepts(&self) -> bool {
        const MOST_VCO_HZ: u32 =
            if cfg!(feature = "stm32h7b3") { 560_000_000 } else { 836_000_000 };
        let input_hz = self.crystal_hz / self.m;
        matches!(
            (input_hz, input_hz * self.n),
            (..2_000_000, 150_000_000..=420_000_000)
                | (2_000_000..=16_000_000, 150_000_000..=MOST_VCO_HZ)
        )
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
    config.rcc.hse = Some(Hse { freq: Hertz(clocks.crystal_hz), mode });
    config.rcc.sys = rcc::Sysclk::PLL1_P;
    add_plls(&mut config.rcc, clocks);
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

/// The multiplier that comes nearest to `vco_hz` from below.
const fn multiplier(vco_hz: u32, crystal_hz: u32, prediv: u32) -> u16 {
    (vco_hz as u64 * prediv as u64 / crystal_hz as u64) as u16
}

/// The main PLL and PLLSAI share their first divider, so the pixel clock's decides it.
#[cfg(not(feature = "_h7"))]
#[inline]
fn add_plls(clocks: &mut rcc::Config, Clocks { crystal_hz, m, n, r, .. }: Clocks) {
    /// Twice the core's clock. An SDRAM runs at half of the core's.
    const VCO_HZ: u32 = if cfg!(feature = "_f4") { 360_000_000 } else { 400_000_000 };
    let shared = Pll {
        prediv: PllPreDiv::from_bits(m as u8),
        mul: PllMul::from_bits(multiplier(VCO_HZ, crystal_hz, m)),
        divp: None,
        // For an unused output, embassy would write a divider that the manual calls wrong. This one
        // keeps the output under its limit of 48 MHz.
        divq: Some(rcc::PllQDiv::DIV9),
        divr: None,
    };
    // The same holds for the output that only chips with DSI have, whose limit is 62.5 MHz.
    let divr = cfg!(feature = "_dsi").then_some(rcc::PllRDiv::DIV7);
    clocks.pll_src = PllSource::HSE;
    clocks.pll = Some(Pll { divp: Some(rcc::PllPDiv::DIV2), divr, ..shared });
    clocks.pllsai = Some(Pll {
        mul: PllMul::from_bits(n as u16),
        divr: Some(rcc::PllRDiv::from_bits(r as u8)),
        ..shared
    });
    clocks.apb1_pre = APBPrescaler::DIV4;
    clocks.apb2_pre = APBPrescaler::DIV2;
}

/// The core runs at 400 MHz, its buses and the FMC at 200 MHz, and the peripherals at 100 MHz. On
/// the H7A3, H7B0 and H7B3, those are 280, 280 and 140 MHz.
#[cfg(feature = "_h7")]
#[inline]
fn add_plls(clocks: &mut rcc::Config, Clocks { crystal_hz, m, n, r, .. }: Clocks) {
    use rcc::{AHBPrescaler, PllDiv, VoltageScale};
    let (vco_hz, voltage_scale, bus_divider) = if cfg!(feature = "stm32h7b3") {
        (560_000_000, VoltageScale::Scale0, AHBPrescaler::DIV1)
    } else {
        (800_000_000, VoltageScale::Scale1, AHBPrescaler::DIV2)
    };
    /// Most crystals are a whole multiple of an input at or just under this.
    const INPUT_HZ: u32 = 5_000_000;
    const fn pll(m: u32, n: u16) -> Pll {
        Pll {
            source: PllSource::HSE,
            prediv: PllPreDiv::from_bits(m as u8),
            mul: PllMul::from_bits(n - 1),
            #[cfg(feature = "stm32h743")]
            fracn: None,
            divp: None,
            divq: None,
            divr: None,
        }
    }
    let main_m = crystal_hz.div_ceil(INPUT_HZ);
    let main = pll(main_m, multiplier(vco_hz, crystal_hz, main_m));
    // Q is the clock of SPI1 to SPI3.
    clocks.pll1 = Some(Pll { divp: Some(PllDiv::DIV2), divq: Some(PllDiv::DIV8), ..main });
    clocks.pll3 = Some(Pll { divr: Some(PllDiv::from_bits(r as u8 - 1)), ..pll(m, n as u16) });
    // With this oscillator on, embassy enables the compensation cell that fast pins need.
    clocks.csi = true;
    clocks.voltage_scale = voltage_scale;
    clocks.ahb_pre = bus_divider;
    clocks.apb1_pre = APBPrescaler::DIV2;
    clocks.apb2_pre = APBPrescaler::DIV2;
    clocks.apb3_pre = APBPrescaler::DIV2;
    clocks.apb4_pre = APBPrescaler::DIV2;
}
