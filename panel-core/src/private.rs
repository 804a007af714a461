//! What generated code and the support crates need. Not public API.

#[cfg(feature = "defmt")]
pub use defmt;
#[cfg(feature = "serde")]
pub use serde;

use crate::command::{Bus, Error, Id, Packet};

/// [`identify`](crate::command::identify), tried up to three times. On some boards, the first reads
/// after a reset fail or give zeros.
///
/// An error lets a board light its fallback. So there is none if the panel has given another ID.
pub fn identify_with_retries<B: Bus, Source: Copy>(
    bus: &mut B,
    ids: &[(Source, Id)],
    delay: &mut impl embedded_hal::delay::DelayNs,
) -> Result<Option<Source>, Error<B::Error>> {
    const TRIES: u8 = 3;
    const PAUSE_MS: u32 = 10;
    let (mut failure, mut is_another_panel) = (None, false);
    for attempt in 0..TRIES {
        if attempt > 0 {
            delay.delay_ms(PAUSE_MS);
        }
        failure = None;
        for (source, id) in ids {
            let mut buffer = [0; Id::MAX_LEN];
            let answer = &mut buffer[..id.answer.len().min(Id::MAX_LEN)];
            match bus.read(id.command, answer) {
                Ok(()) if answer == id.answer => return Ok(Some(*source)),
                Ok(()) => is_another_panel |= answer.iter().any(|&byte| byte != 0),
                Err(error) => failure = Some(error),
            }
        }
    }
    failure.filter(|_| !is_another_panel).map_or(Ok(None), Err)
}

/// The two bytes of a DSI header that follow the data type, or `None` if DSI has no such packet.
pub fn dsi_header(packet: Packet<'_>) -> Option<[u8; 2]> {
    match *packet.payload {
        // The upper two bits are the virtual channel's.
        _ if packet.data_type.0 >= 1 << 6 => None,
        _ if packet.data_type.is_long() => {
            u16::try_from(packet.payload.len()).ok().map(u16::to_le_bytes)
        }
        [] => Some([0, 0]),
        [first] => Some([first, 0]),
        [first, second] => Some([first, second]),
        _ => None,
    }
}

/// Generated code names these through one import, so that it needs no prelude.
pub mod prelude {
    pub use core::future::Future;
    pub use core::result::Result::{self, Ok};

    use embedded_hal::digital::Error;
    pub use embedded_hal::digital::{ErrorKind, OutputPin};

    pub use embedded_hal_async::delay::DelayNs;

    pub use crate::command::Packet;
    use crate::command::{self, Bus, Id};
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

    /// A pin's error as that of `Pins`.
    #[inline(always)]
    pub fn widen<E: From<ErrorKind>>(result: Result<(), ErrorKind>) -> Result<(), E> {
        result.map_err(E::from)
    }

    /// The second source that is `known`, or else the one whose ID the panel has.
    pub fn fitted<Source: Copy>(
        known: &mut Option<Source>,
        bus: &mut impl Bus,
        ids: &[(Source, Id)],
    ) -> Result<Source, command::ErrorKind> {
        if known.is_none() {
            *known = command::identify(bus, ids)?;
        }
        known.ok_or(command::ErrorKind::UnknownPanel)
    }

    /// Whether a bus has read, where one that cannot is no error.
    pub fn was_read<E, F: From<command::Error<E>>>(
        result: Result<(), command::Error<E>>,
    ) -> Result<bool, F> {
        match result {
            Ok(()) => Ok(true),
            Err(command::Error::Unsupported) => Ok(false),
            Err(error) => Err(error.into()),
        }
    }

    /// The functions above, for async pins and buses.
    pub mod awaited {
        use super::ErrorKind;
        use crate::command::{self, AsyncBus, Id};
        use crate::pin::{ActiveLow, AsyncOutputPin, PinState};

        pub async fn set_pin(
            pin: &mut impl AsyncOutputPin,
            level: crate::Level,
        ) -> Result<(), ErrorKind> {
            pin.drive(level.into()).await
        }

        pub async fn set_line(
            pin: &mut impl AsyncOutputPin,
            state: PinState,
        ) -> Result<(), ErrorKind> {
            pin.drive(state).await
        }

        pub async fn set_low_line(
            pin: &mut ActiveLow<impl AsyncOutputPin>,
            state: PinState,
        ) -> Result<(), ErrorKind> {
            pin.0.drive(state).await
        }

        pub async fn fitted<Source: Copy>(
            known: &mut Option<Source>,
            bus: &mut impl AsyncBus,
            ids: &[(Source, Id)],
        ) -> Result<Source, command::ErrorKind> {
            if known.is_none() {
                *known = command::identify_async(bus, ids).await?;
            }
            known.ok_or(command::ErrorKind::UnknownPanel)
        }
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
