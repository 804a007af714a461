//! The core's clock and the pixel clock, both from the board's crystal.

use embassy_stm32::pac::RCC;
use embassy_stm32::rcc::{self, APBPrescaler, Hse, HseMode, Pll, PllMul, PllPreDiv, PllSource};
use embassy_stm32::time::Hertz;
use embassy_stm32::{Config, Peripherals};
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

/// Whether `is_ready` comes true within about 100 ms at the clock that the chip starts with.
pub(crate) fn becomes(is_ready: impl Fn() -> bool) -> bool {
    const READS: u32 = 2_000_000;
    (0..READS).any(|_| is_ready())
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
        Self { crystal_hz, input, supply, m, n, r }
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
        divq: None,
        divr: None,
    };
    clocks.pll_src = PllSource::HSE;
    clocks.pll = Some(Pll { divp: Some(rcc::PllPDiv::DIV2), ..shared });
    clocks.pllsai = Some(Pll {
        mul: PllMul::from_bits(n as u16),
        divr: Some(rcc::PllRDiv::from_bits(r as u8)),
        ..shared
    });
    clocks.apb1_pre = APBPrescaler::DIV4;
    clocks.apb2_pre = APBPrescaler::DIV2;
}

/// The core runs at 400 MHz, its buses and the FMC at 200 MHz, and the peripherals at 100 MHz.
#[cfg(feature = "_h7")]
#[inline]
fn add_plls(clocks: &mut rcc::Config, Clocks { crystal_hz, m, n, r, .. }: Clocks) {
    use rcc::PllDiv;
    const VCO_HZ: u32 = 800_000_000;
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
    let main = pll(main_m, multiplier(VCO_HZ, crystal_hz, main_m));
    // Q is the clock of SPI1 to SPI3.
    clocks.pll1 = Some(Pll { divp: Some(PllDiv::DIV2), divq: Some(PllDiv::DIV8), ..main });
    clocks.pll3 = Some(Pll { divr: Some(PllDiv::from_bits(r as u8 - 1)), ..pll(m, n as u16) });
    clocks.voltage_scale = rcc::VoltageScale::Scale1;
    clocks.ahb_pre = rcc::AHBPrescaler::DIV2;
    clocks.apb1_pre = APBPrescaler::DIV2;
    clocks.apb2_pre = APBPrescaler::DIV2;
    clocks.apb3_pre = APBPrescaler::DIV2;
    clocks.apb4_pre = APBPrescaler::DIV2;
}

/// Starts embassy. On a chip with two cores, this is for firmware that uses only the first.
///
/// # Panics
///
/// If the crystal does not start, for which embassy itself would wait for ever.
#[inline]
pub fn init(config: Config) -> Peripherals {
    if let Some(Hse { mode, .. }) = config.rcc.hse {
        if mode != HseMode::Oscillator {
            RCC.cr().modify(|bits| bits.set_hsebyp(true));
        }
        RCC.cr().modify(|bits| bits.set_hseon(true));
        if !becomes(|| RCC.cr().read().hserdy()) {
            defmt::panic!("the crystal does not start: check `board.crystal_bypass`");
        }
    }
    init_hal(config)
}

#[cfg(not(feature = "_dual-core"))]
use embassy_stm32::init as init_hal;

#[cfg(feature = "_dual-core")]
fn init_hal(config: Config) -> Peripherals {
    use core::mem::MaybeUninit;
    static SHARED: MaybeUninit<embassy_stm32::SharedData> = MaybeUninit::zeroed();
    embassy_stm32::init_primary(config, &SHARED)
}
