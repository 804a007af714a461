//! A blocking bus among async pins.

use super::{AsyncBus, Bus, Error, Packet};

/// A [`Bus`] as an [`AsyncBus`]. It blocks the executor while it sends.
///
/// ```
/// use panel_core::command::{AsyncBus, BlockingBus, Bus};
///
/// fn for_async_pins(bus: impl Bus) -> impl AsyncBus {
///     BlockingBus(bus)
/// }
/// ```
#[derive(Debug)]
pub struct BlockingBus<B>(pub B);

impl<B: Bus> AsyncBus for BlockingBus<B> {
    type Error = B::Error;

    async fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<B::Error>> {
        self.0.write(packet)
    }

    async fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Error<B::Error>> {
        self.0.read(command, answer)
    }
}
