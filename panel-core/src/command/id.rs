//! Identifies second sources by their controllers' IDs.

use super::{AsyncBus, Bus, Error};

/// A panel's answer to a DCS read, which identifies it. To answer, the panel has to be powered and
/// out of reset.
///
/// ```
/// use panel_core::command::Bus;
/// panel_macros::panel!(mod lcd = "STM32F469I-DISCO-OTM8009A");
///
/// fn is_expected_panel(bus: &mut impl Bus) -> bool {
///     matches!(lcd::ID.is_on(bus), Ok(true))
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Id {
    /// The command that reads it, such as 0xDA.
    pub command: u8,
    /// The answer.
    pub answer: &'static [u8],
}

impl Id {
    /// The longest answer.
    pub const MAX_LEN: usize = 8;

    /// Creates the value from its fields, in the order in which they are declared.
    ///
    /// # Panics
    ///
    /// If the answer is longer than [`Self::MAX_LEN`].
    pub const fn new(command: u8, answer: &'static [u8]) -> Self {
        assert!(answer.len() <= Self::MAX_LEN, "an ID has at most 8 bytes");
        Self { command, answer }
    }

    /// Whether the panel on `bus` has this ID.
    pub fn is_on<B: Bus>(&self, bus: &mut B) -> Result<bool, Error<B::Error>> {
        let mut buffer = [0; Self::MAX_LEN];
        let answer = &mut buffer[..self.answer.len().min(Self::MAX_LEN)];
        bus.read(self.command, answer)?;
        Ok(answer == self.answer)
    }

    /// [`Self::is_on`], for an async bus.
    ///
    /// ```
    /// use panel_core::command::AsyncBus;
    /// panel_macros::panel!(mod lcd = "STM32F469I-DISCO-OTM8009A");
    ///
    /// async fn is_expected_panel(bus: &mut impl AsyncBus) -> bool {
    ///     matches!(lcd::ID.is_on_async(bus).await, Ok(true))
    /// }
    /// ```
    pub async fn is_on_async<B: AsyncBus>(&self, bus: &mut B) -> Result<bool, Error<B::Error>> {
        let mut buffer = [0; Self::MAX_LEN];
        let answer = &mut buffer[..self.answer.len().min(Self::MAX_LEN)];
        bus.read(self.command, answer).await?;
        Ok(answer == self.answer)
    }
}

/// Returns the first entry of a generated module's `IDS` that the panel on `bus` matches.
///
/// ```
/// use panel_core::command::{self, Bus};
/// panel_macros::panel!(mod lcd = ["STM32F469I-DISCO-OTM8009A", "STM32F469I-DISCO-NT35510"]);
///
/// fn fitted(bus: &mut impl Bus) -> Option<lcd::Source> {
///     command::identify(bus, &lcd::IDS).ok().flatten()
/// }
/// ```
///
/// # Errors
///
/// A panel may refuse another's read, so a failed read counts only if no ID matches.
pub fn identify<B: Bus, Source: Copy>(
    bus: &mut B,
    ids: &[(Source, Id)],
) -> Result<Option<Source>, Error<B::Error>> {
    let mut outcome = Ok(None);
    for (source, id) in ids {
        match id.is_on(bus) {
            Ok(true) => return Ok(Some(*source)),
            Ok(false) => {}
            Err(error) => outcome = outcome.and(Err(error)),
        }
    }
    outcome
}

/// [`identify`], for an async bus.
///
/// ```
/// use panel_core::command::{self, AsyncBus};
/// panel_macros::panel!(mod lcd = ["STM32F469I-DISCO-OTM8009A", "STM32F469I-DISCO-NT35510"]);
///
/// async fn fitted(bus: &mut impl AsyncBus) -> Option<lcd::Source> {
///     command::identify_async(bus, &lcd::IDS).await.ok().flatten()
/// }
/// ```
pub async fn identify_async<B: AsyncBus, Source: Copy>(
    bus: &mut B,
    ids: &[(Source, Id)],
) -> Result<Option<Source>, Error<B::Error>> {
    let mut outcome = Ok(None);
    for (source, id) in ids {
        match id.is_on_async(bus).await {
            Ok(true) => return Ok(Some(*source)),
            Ok(false) => {}
            Err(error) => outcome = outcome.and(Err(error)),
        }
    }
    outcome
}
