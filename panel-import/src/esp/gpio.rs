//! Pins among the settings of a C file.

use super::board::Pin;
use crate::error::Error;
use crate::fields::missing;
use crate::settings::{Settings, integer};

/// Takes a pin as C states it, where -1 is none.
pub(super) fn gpio(settings: &Settings, path: &str) -> Result<Option<Pin>, Error> {
    let pin = |text: &str| match integer(text)? {
        -1 => Some(None),
        number => Some(Some(Pin::Gpio(number.try_into().ok()?))),
    };
    Ok(settings.parse(path, "the number of a pin", pin)?.flatten())
}

pub(super) fn needed_gpio(settings: &Settings, path: &str) -> Result<Pin, Error> {
    gpio(settings, path)?.ok_or_else(|| missing(path))
}

/// Takes the sixteen data pins, whose paths end in their numbers.
pub(super) fn data_gpios(settings: &Settings, prefix: &str) -> Result<[Pin; 16], Error> {
    let mut pins = [Pin::Gpio(0); 16];
    for (index, pin) in pins.iter_mut().enumerate() {
        *pin = needed_gpio(settings, &format!("{prefix}{index}"))?;
    }
    Ok(pins)
}
