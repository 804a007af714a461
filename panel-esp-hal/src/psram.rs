//! The PSRAM that holds the frame.

use core::mem::MaybeUninit;

use esp_hal::peripherals::PSRAM;
#[cfg(feature = "esp32p4")]
use esp_hal::psram::PsramTimingParams as Speed;
#[cfg(feature = "esp32s3")]
use esp_hal::psram::SpiRamFreq as Speed;
use esp_hal::psram::{Psram, PsramConfig};

use crate::Error;

/// esp-hal's setting for a clock. Call it in a `const`, where an unknown clock fails the build.
pub const fn at_mhz(mhz: u32) -> Speed {
    #[cfg(feature = "esp32p4")]
    let known = [
        (20, Speed::MHZ_20),
        (80, Speed::MHZ_80),
        (125, Speed::MHZ_125),
        (200, Speed::MHZ_200),
        (250, Speed::MHZ_250),
    ];
    #[cfg(feature = "esp32s3")]
    let known = [(40, Speed::Freq40m), (80, Speed::Freq80m), (120, Speed::Freq120m)];
    let mut index = 0;
    while index < known.len() {
        if known[index].0 == mhz {
            return known[index].1;
        }
        index += 1;
    }
    panic!("esp-hal cannot run the PSRAM at the `clock` of this `host.memory.kind`")
}

/// Starts the PSRAM, and returns all of it. It has to have at least `stated_bytes`.
pub fn start(
    psram: PSRAM<'static>,
    speed: Speed,
    stated_bytes: usize,
) -> Result<&'static mut [MaybeUninit<u8>], Error> {
    #[cfg(feature = "esp32p4")]
    let config = PsramConfig { timing: speed, ..PsramConfig::default() };
    // esp-hal's default of 40 MHz is too slow for a display.
    #[cfg(feature = "esp32s3")]
    let config = PsramConfig { ram_frequency: speed, ..PsramConfig::default() };
    let (start, found_bytes) = Psram::new(psram, config).raw_parts();
    if found_bytes < stated_bytes {
        return Err(Error::PsramTooSmall { found_bytes });
    }
    // SAFETY: the PSRAM stays mapped, and taking the peripheral makes this its only owner.
    Ok(unsafe { core::slice::from_raw_parts_mut(start.cast(), found_bytes) })
}
