//! A generated module's `Pins` as an `AsyncBoard` whose pins and bus may wait.

/// `Pins` whose fields are [`AsyncOutputPin`](crate::pin::AsyncOutputPin)s and an
/// [`AsyncBus`](crate::command::AsyncBus). `Pins::into_async` makes it.
///
/// It is a type of its own, since every `Board` is already an `AsyncBoard`.
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use embedded_hal_async::i2c::I2c;
/// use panel_core::{Level, pin::AsyncFnPin};
/// panel_macros::panel!(mod lcd = "B141EW03");
///
/// fn board([vdd, video]: [impl OutputPin; 2], mut i2c: impl I2c) -> impl lcd::AsyncBoard {
///     // Only the lamp is on an expander.
///     let write = async move |level| i2c.write(0x20, &[1, u8::from(level == Level::On)]).await;
///     lcd::Pins { vdd, video, lamp: AsyncFnPin(write) }.into_async()
/// }
/// ```
#[derive(Debug)]
pub struct AsyncPins<P>(pub P);

/// Implements `AsyncBoard` for the module's `Pins`. The input is that of `board_items!`.
#[doc(hidden)]
#[macro_export]
macro_rules! async_pins {
    (
        outputs { $( $name:ident($level:ty): $pin:ident, $set:ident; )* }
        $( senses { $hpd:ident: $hpd_pin:ident; } )?
        $( commands { $bus:ident: $bus_type:ident; $( $fitted:ident: $source:ident; )? } )?
    ) => {
        impl<$($pin,)* $($hpd_pin,)? $($bus_type)?> Pins<$($pin,)* $($hpd_pin,)? $($bus_type)?> {
            /// An [`AsyncBoard`] of these pins, any of which may be async. The bus has to be async.
            pub fn into_async(self) -> $crate::sequencer::AsyncPins<Self> {
                $crate::sequencer::AsyncPins(self)
            }
        }

        impl<
            $($pin: $crate::pin::AsyncOutputPin,)*
            $($hpd_pin: $crate::pin::SenseHpd,)?
            $($bus_type: $crate::command::AsyncBus)?
        > AsyncBoard for $crate::sequencer::AsyncPins<Pins<$($pin,)* $($hpd_pin,)? $($bus_type)?>>
        {
            type Error = $crate::pins_error!($($bus)?);
            $(
                async fn $name(&mut self, level: $level) -> __rt::Result<(), Self::Error> {
                    __rt::widen(__rt::awaited::$set(&mut self.0.$name, level).await)
                }
            )*
            $(
                async fn $hpd(&mut self) -> __rt::Result<$crate::Hpd, Self::Error> {
                    __rt::Ok($crate::pin::SenseHpd::sense(&mut self.0.$hpd)?)
                }
            )?
            $(
                async fn $bus(&mut self, packet: __rt::Packet<'_>)
                    -> __rt::Result<(), Self::Error>
                {
                    __rt::Ok($crate::command::AsyncBus::write(&mut self.0.$bus, packet).await?)
                }

                async fn read_answer(&mut self, command: u8, answer: &mut [u8])
                    -> __rt::Result<bool, Self::Error>
                {
                    let bus = &mut self.0.$bus;
                    __rt::was_read($crate::command::AsyncBus::read(bus, command, answer).await)
                }
                $(
                    async fn $fitted(&mut self) -> __rt::Result<$source, Self::Error> {
                        __rt::awaited::fitted(&mut self.0.$fitted, &mut self.0.$bus, &IDS).await
                    }
                )?
            )?
        }
    };
}
