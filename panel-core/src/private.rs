//! What the code that `board!` expands to needs by an absolute path. Not public API.

#[cfg(feature = "defmt")]
pub use defmt;
#[cfg(feature = "serde")]
pub use serde;

/// Generated code names these through one import, so that it needs no prelude.
pub mod prelude {
    pub use core::future::Future;
    pub use core::result::Result::{self, Ok};

    use embedded_hal::digital::Error;
    pub use embedded_hal::digital::{ErrorKind, OutputPin};

    use crate::pin::{ActiveLow, PinState};

    #[inline(always)]
    pub fn set_pin(pin: &mut impl OutputPin, level: crate::Level) -> Result<(), ErrorKind> {
        set_line(pin, level.into())
    }

    #[inline(always)]
    pub fn set_line(pin: &mut impl OutputPin, state: PinState) -> Result<(), ErrorKind> {
        pin.set_state(state).map_err(|error| error.kind())
    }

    /// The schedule has a reset's true levels, so here the wrapper only says which one resets.
    #[inline(always)]
    pub fn set_low_line(
        pin: &mut ActiveLow<impl OutputPin>,
        state: PinState,
    ) -> Result<(), ErrorKind> {
        set_line(&mut pin.0, state)
    }

    #[inline(always)]
    pub fn into<T: From<crate::Level>>(level: crate::Level) -> T {
        level.into()
    }
}

#[cfg(feature = "defmt")]
pub fn format_name(f: defmt::Formatter<'_>, name: &str) {
    defmt::write!(f, "{=str}", name);
}

#[cfg(feature = "defmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! with_defmt {
    ($item:item) => {
        $item
    };
}

#[cfg(not(feature = "defmt"))]
#[doc(hidden)]
#[macro_export]
macro_rules! with_defmt {
    ($item:item) => {};
}

#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! with_serde {
    ($item:item) => {
        $item
    };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! with_serde {
    ($item:item) => {};
}
