//! The PSRAM that holds the frame.

use core::mem::MaybeUninit;

use esp_hal::peripherals::PSRAM;
#[cfg(feature = "esp32p4")]
use esp_hal::psram::PsramTimingParams as Speed;
#[cfg(feature = "esp32s3")]
use esp_hal::psram::SpiRamFreq as Speed;
use esp_hal::psram::{Psram, PsramConfig, PsramMode};

use crate::Error;

#[cfg(feature = "esp32p4")]
const SPEEDS: &[(u32, Speed)] = &[
    (20, Speed::MHZ_20),
    (80, Speed::MHZ_80),
    (125, Speed::MHZ_125),
    (200, Speed::MHZ_200),
    (250, Speed::MHZ_250),
];
#[cfg(feature = "esp32s3")]
const SPEEDS: &[(u32, Speed)] =
    &[(40, Speed::Freq40m), (80, Speed::Freq80m), (120, Speed::Freq120m)];

/// How the PSRAM is run.
pub struct Settings {
    speed: Speed,
    /// Without one, esp-hal tries each mode that the chip has.
    mode: Option<PsramMode>,
}

impl Settings {
    /// The settings for a clock. Call it in a `const`, where an unknown clock fails the build.
    pub const fn at_mhz(mhz: u32) -> Self {
        let mut index = 0;
        while index < SPEEDS.len() {
            if SPEEDS[index].0 == mhz {
                return Self { speed: SPEEDS[index].1, mode: None };
            }
            index += 1;
        }
        panic!("esp-hal cannot run the PSRAM at the `clock` of this `host.memory.kind`")
    }

    /// Selects the mode that has so many data lines. The spec's checks warn if there is none.
    pub const fn with_data_lines(self, count: u32) -> Self {
        let mode = match count {
            #[cfg(feature = "esp32s3")]
            4 => Some(PsramMode::QuadSpi),
            #[cfg(feature = "esp32s3")]
            8 => Some(PsramMode::OctalSpi),
            #[cfg(feature = "esp32p4")]
            16 => Some(PsramMode::Hex),
            _ => None,
        };
        Self { mode, ..self }
    }
}

/// Starts the PSRAM, and returns all of it. It has to have at least `stated_bytes`.
pub fn start(
    psram: PSRAM<'static>,
    Settings { speed, mode }: Settings,
    stated_bytes: usize,
) -> Result<&'static mut [MaybeUninit<u8>], Error> {
    // A second start would reset a memory that is in use, and lend it out twice.
    static STARTED: static_cell::StaticCell<()> = static_cell::StaticCell::new();
    STARTED.try_init(()).ok_or(Error::AlreadyStarted)?;
    let mode = mode.unwrap_or_default();
    #[cfg(feature = "esp32p4")]
    let config = {
        tune_pll(speed.clock);
        PsramConfig { mode, timing: speed, ..PsramConfig::default() }
    };
    #[cfg(feature = "esp32s3")]
    let config = PsramConfig { mode, ram_frequency: speed, ..PsramConfig::default() };
    let (start, found_bytes) = Psram::new(psram, config).raw_parts();
    // esp-hal gives a null pointer for a PSRAM that did not start.
    if found_bytes < stated_bytes || start.is_null() {
        return Err(Error::PsramTooSmall { found_bytes });
    }
    // SAFETY: the PSRAM stays mapped, and taking the peripheral makes this its only owner.
    Ok(unsafe { core::slice::from_raw_parts_mut(start.cast(), found_bytes) })
}

/// esp-hal starts the PSRAM only at a whole fraction of the MPLL. Each of its presets has that at
/// 500 MHz, which gives neither 200 nor 80 MHz. The PLL is off until the PSRAM asks for it.
#[cfg(feature = "esp32p4")]
fn tune_pll(psram_mhz: u32) {
    use esp_hal::clock::ll::{ClockTree, MpllClkConfig, configure_mpll_clk};
    let pll = if 500 % psram_mhz == 0 { MpllClkConfig::_500 } else { MpllClkConfig::_400 };
    ClockTree::with(|clocks| configure_mpll_clk(clocks, pll));
}
