//! The items through which a board meets one panel's signals.

/// A board that is lent to an async sequencer, and so outlives it and its futures.
///
/// `&mut board` does the same for a `Board`. For a type that is only an `AsyncBoard` it cannot,
/// since Rust takes either "every `Board` is an `AsyncBoard`" or "every `&mut AsyncBoard` is one".
///
/// ```
/// use embedded_hal_async::delay::DelayNs;
/// use panel_core::sequencer::Lent;
/// panel_macros::panel!(mod lcd = "B141EW03");
///
/// async fn light<B: lcd::AsyncBoard>(board: &mut B, delay: impl DelayNs) -> bool {
///     // The sequencer is dropped at the end, and the board keeps its pins.
///     lcd::AsyncSequencer::cold_start(Lent(board), delay).power_on_lit().await.is_ok()
/// }
/// ```
#[derive(Debug)]
pub struct Lent<'a, B>(pub &'a mut B);

/// Writes a generated module's `Board`, `AsyncBoard` and `Pins`, and ties them to its `Panel` and
/// `Signal`. Each entry is `method: SignalVariant, PinTypeParameter;`.
///
/// Exported code of every release calls this, so its input only ever gains optional parts.
#[doc(hidden)]
#[macro_export]
macro_rules! board {
    (
        switches { $( $(#[$doc:meta])* $name:ident: $variant:ident, $pin:ident; )* }
        $( high_resets {
            $( $(#[$high_doc:meta])* $high:ident: $high_variant:ident, $high_pin:ident; )*
        } )?
        $( low_resets {
            $( $(#[$low_doc:meta])* $low:ident: $low_variant:ident, $low_pin:ident; )*
        } )?
        $( senses { $hpd:ident: $hpd_variant:ident, $hpd_pin:ident; } )?
        $( commands {
            $bus:ident: $($table:ident)|+, $bus_type:ident;
            $( $fitted:ident: $source:ident; )?
        } )?
    ) => {
        $crate::board_items! {
            outputs {
                $( $(#[$doc])* $name($crate::Level): $variant, $pin as $pin, set_pin; )*
                $($(
                    $(#[$high_doc])* $high($crate::pin::PinState):
                        $high_variant, $high_pin as $high_pin, set_line;
                )*)?
                $($(
                    $(#[$low_doc])* $low($crate::pin::PinState):
                        $low_variant, $low_pin as $crate::pin::ActiveLow<$low_pin>, set_low_line;
                )*)?
            }
            $( senses { $hpd: $hpd_variant, $hpd_pin; } )?
            $( commands { $bus: $($table)|+, $bus_type; $( $fitted: $source; )? } )?
        }
    };
}

/// The work of [`board!`]. An output has the type that its method takes, the type of its field in
/// `Pins`, and the function that joins the two.
#[doc(hidden)]
#[macro_export]
macro_rules! board_items {
    (
        outputs { $(
            $(#[$doc:meta])*
            $name:ident($level:ty): $variant:ident, $pin:ident as $field:ty, $set:ident;
        )* }
        $( senses { $hpd:ident: $hpd_variant:ident, $hpd_pin:ident; } )?
        $( commands {
            $bus:ident: $($table:ident)|+, $bus_type:ident;
            $( $fitted:ident: $source:ident; )?
        } )?
    ) => {
        use $crate::__private::prelude as __rt;

        /// What a board does to switch this panel's signals. For plain pins, use [`Pins`].
        ///
        /// A method makes its edge and returns. It does not wait for a ramp or a window, and it
        /// must accept the level that its signal already has.
        pub trait Board {
            /// The error type of the methods.
            type Error;
            $(
                $(#[$doc])*
                fn $name(&mut self, level: $level) -> __rt::Result<(), Self::Error>;
            )*
            $(
                /// Reads hot-plug detect, or answers `NotWired` to have its limit waited out.
                fn $hpd(&mut self) -> __rt::Result<$crate::Hpd, Self::Error>;
            )?
            $(
                /// Sends one command of a table, as a `panel_core::command::Bus` does.
                fn $bus(&mut self, packet: __rt::Packet<'_>) -> __rt::Result<(), Self::Error>;

                /// Fills `answer` with the answer to a DCS command, for a supervisor. Unless it is
                /// implemented, it returns `false`, which says that the board cannot read.
                fn read_answer(&mut self, command: u8, answer: &mut [u8])
                    -> __rt::Result<bool, Self::Error>
                {
                    let _ = (command, answer);
                    __rt::Ok(false)
                }
                $(
                    /// Says which panel is fitted, before each table. [`IDS`] can tell.
                    fn $fitted(&mut self) -> __rt::Result<$source, Self::Error>;
                )?
            )?
        }

        /// A [`Board`] whose methods are async. Every `Board` is one too. To lend one to a
        /// sequencer, wrap its `&mut` in `panel_core::sequencer::Lent`.
        pub trait AsyncBoard {
            /// The error type of the methods.
            type Error;
            $(
                $(#[$doc])*
                fn $name(&mut self, level: $level)
                    -> impl __rt::Future<Output = __rt::Result<(), Self::Error>>;
            )*
            $(
                /// Reads hot-plug detect, or answers `NotWired` to have its limit waited out.
                fn $hpd(&mut self)
                    -> impl __rt::Future<Output = __rt::Result<$crate::Hpd, Self::Error>>;
            )?
            $(
                /// Sends one command of a table, as a `panel_core::command::AsyncBus` does.
                fn $bus(&mut self, packet: __rt::Packet<'_>)
                    -> impl __rt::Future<Output = __rt::Result<(), Self::Error>>;

                /// See [`Board::read_answer`].
                fn read_answer(&mut self, command: u8, answer: &mut [u8])
                    -> impl __rt::Future<Output = __rt::Result<bool, Self::Error>>
                {
                    let _ = (command, answer);
                    async { __rt::Ok(false) }
                }
                $(
                    /// Says which panel is fitted, before each table. [`IDS`] can tell.
                    fn $fitted(&mut self)
                        -> impl __rt::Future<Output = __rt::Result<$source, Self::Error>>;
                )?
            )?

            // A method of the trait, so that a blocking board need not pay for these `await`s.
            #[doc(hidden)]
            fn __drive(&mut self, signal: Signal, level: $crate::Level)
                -> impl __rt::Future<Output = __rt::Result<$crate::Hpd, Self::Error>>
            {
                async move {
                    match signal {
                        $( Signal::$variant => Self::$name(self, __rt::into(level)).await?, )*
                        $(
                            Signal::$hpd_variant if level == $crate::Level::Off => {}
                            Signal::$hpd_variant => return Self::$hpd(self).await,
                        )?
                        $( $(Signal::$table)|+ => {} )?
                    }
                    __rt::Ok($crate::Hpd::High)
                }
            }
        }

        /// A [`Board`] made of `OutputPin`s that are high for on. `panel_core::pin` has adapters
        /// for active-low pins, closures and HPD.
        #[derive(::core::fmt::Debug)]
        pub struct Pins<$($pin,)* $($hpd_pin,)? $($bus_type)?> {
            $( $(#[$doc])* pub $name: $field, )*
            $(
                /// `PollHpd(pin)`, or `WaitOutHpd` if HPD is not wired.
                pub $hpd: $hpd_pin,
            )?
            $(
                /// A `panel_core::command::Bus`.
                pub $bus: $bus_type,
                $(
                    /// The panel that is fitted. With `None`, its ID is read before the first
                    /// table.
                    pub $fitted: ::core::option::Option<$source>,
                )?
            )?
        }

        impl<
            $($pin: __rt::OutputPin,)*
            $($hpd_pin: $crate::pin::SenseHpd,)?
            $($bus_type: $crate::command::Bus)?
        > Board for Pins<$($pin,)* $($hpd_pin,)? $($bus_type)?>
        {
            type Error = $crate::pins_error!($($bus)?);
            $(
                fn $name(&mut self, level: $level) -> __rt::Result<(), Self::Error> {
                    __rt::widen(__rt::$set(&mut self.$name, level))
                }
            )*
            $(
                fn $hpd(&mut self) -> __rt::Result<$crate::Hpd, Self::Error> {
                    __rt::Ok($crate::pin::SenseHpd::sense(&mut self.$hpd)?)
                }
            )?
            $(
                fn $bus(&mut self, packet: __rt::Packet<'_>) -> __rt::Result<(), Self::Error> {
                    __rt::Ok($crate::command::Bus::write(&mut self.$bus, packet)?)
                }

                fn read_answer(&mut self, command: u8, answer: &mut [u8])
                    -> __rt::Result<bool, Self::Error>
                {
                    __rt::was_read($crate::command::Bus::read(&mut self.$bus, command, answer))
                }
                $(
                    fn $fitted(&mut self) -> __rt::Result<$source, Self::Error> {
                        __rt::fitted(&mut self.$fitted, &mut self.$bus, &IDS)
                    }
                )?
            )?
        }

        impl<B: Board + ?::core::marker::Sized> Board for &mut B {
            type Error = B::Error;
            $(
                fn $name(&mut self, level: $level) -> __rt::Result<(), B::Error> {
                    <B as Board>::$name(self, level)
                }
            )*
            $(
                fn $hpd(&mut self) -> __rt::Result<$crate::Hpd, B::Error> {
                    <B as Board>::$hpd(self)
                }
            )?
            $(
                fn $bus(&mut self, packet: __rt::Packet<'_>) -> __rt::Result<(), B::Error> {
                    <B as Board>::$bus(self, packet)
                }

                fn read_answer(&mut self, command: u8, answer: &mut [u8])
                    -> __rt::Result<bool, B::Error>
                {
                    <B as Board>::read_answer(self, command, answer)
                }
                $(
                    fn $fitted(&mut self) -> __rt::Result<$source, B::Error> {
                        <B as Board>::$fitted(self)
                    }
                )?
            )?
        }

        impl<B: Board> AsyncBoard for B {
            type Error = <B as Board>::Error;
            $(
                fn $name(&mut self, level: $level)
                    -> impl __rt::Future<Output = __rt::Result<(), Self::Error>>
                {
                    ::core::future::ready(<B as Board>::$name(self, level))
                }
            )*
            $(
                fn $hpd(&mut self)
                    -> impl __rt::Future<Output = __rt::Result<$crate::Hpd, Self::Error>>
                {
                    ::core::future::ready(<B as Board>::$hpd(self))
                }
            )?
            $(
                async fn $bus(&mut self, packet: __rt::Packet<'_>)
                    -> __rt::Result<(), Self::Error>
                {
                    <B as Board>::$bus(self, packet)
                }

                async fn read_answer(&mut self, command: u8, answer: &mut [u8])
                    -> __rt::Result<bool, Self::Error>
                {
                    <B as Board>::read_answer(self, command, answer)
                }
                $(
                    async fn $fitted(&mut self) -> __rt::Result<$source, Self::Error> {
                        <B as Board>::$fitted(self)
                    }
                )?
            )?

            #[inline(always)]
            fn __drive(&mut self, signal: Signal, level: $crate::Level)
                -> impl __rt::Future<Output = __rt::Result<$crate::Hpd, Self::Error>>
            {
                ::core::future::poll_fn(move |_| {
                    let result = <Panel as $crate::schedule::Drives<B>>::drive(self, signal, level);
                    ::core::task::Poll::Ready(result)
                })
            }
        }

        impl<B: AsyncBoard> AsyncBoard for $crate::sequencer::Lent<'_, B> {
            type Error = B::Error;
            $(
                fn $name(&mut self, level: $level)
                    -> impl __rt::Future<Output = __rt::Result<(), B::Error>>
                {
                    <B as AsyncBoard>::$name(self.0, level)
                }
            )*
            $(
                fn $hpd(&mut self)
                    -> impl __rt::Future<Output = __rt::Result<$crate::Hpd, B::Error>>
                {
                    <B as AsyncBoard>::$hpd(self.0)
                }
            )?
            $(
                async fn $bus(&mut self, packet: __rt::Packet<'_>) -> __rt::Result<(), B::Error> {
                    <B as AsyncBoard>::$bus(self.0, packet).await
                }

                async fn read_answer(&mut self, command: u8, answer: &mut [u8])
                    -> __rt::Result<bool, B::Error>
                {
                    <B as AsyncBoard>::read_answer(self.0, command, answer).await
                }
                $(
                    async fn $fitted(&mut self) -> __rt::Result<$source, B::Error> {
                        <B as AsyncBoard>::$fitted(self.0).await
                    }
                )?
            )?
        }

        impl<B: Board> $crate::schedule::Drives<B> for Panel {
            type Error = B::Error;

            #[inline(always)]
            fn drive(board: &mut B, signal: Signal, level: $crate::Level)
                -> __rt::Result<$crate::Hpd, B::Error>
            {
                match signal {
                    $( Signal::$variant => <B as Board>::$name(board, __rt::into(level))?, )*
                    $(
                        Signal::$hpd_variant if level == $crate::Level::Off => {}
                        Signal::$hpd_variant => return <B as Board>::$hpd(board),
                    )?
                    $( $(Signal::$table)|+ => {} )?
                }
                __rt::Ok($crate::Hpd::High)
            }
            $(
                fn send(board: &mut B, packet: __rt::Packet<'_>)
                    -> __rt::Result<(), B::Error>
                {
                    <B as Board>::$bus(board, packet)
                }

                fn read(board: &mut B, command: u8, answer: &mut [u8])
                    -> __rt::Result<bool, B::Error>
                {
                    <B as Board>::read_answer(board, command, answer)
                }
                $(
                    fn source(board: &mut B) -> __rt::Result<u8, B::Error> {
                        __rt::Ok(<B as Board>::$fitted(board)? as u8)
                    }
                )?
            )?
        }

        impl<B: AsyncBoard> $crate::schedule::DrivesAsync<B> for Panel {
            type Error = B::Error;

            #[inline(always)]
            fn drive(board: &mut B, signal: Signal, level: $crate::Level)
                -> impl __rt::Future<Output = __rt::Result<$crate::Hpd, B::Error>>
            {
                <B as AsyncBoard>::__drive(board, signal, level)
            }
            $(
                async fn send(board: &mut B, packet: __rt::Packet<'_>)
                    -> __rt::Result<(), B::Error>
                {
                    <B as AsyncBoard>::$bus(board, packet).await
                }

                async fn read(board: &mut B, command: u8, answer: &mut [u8])
                    -> __rt::Result<bool, B::Error>
                {
                    <B as AsyncBoard>::read_answer(board, command, answer).await
                }
                $(
                    async fn source(board: &mut B) -> __rt::Result<u8, B::Error> {
                        __rt::Ok(<B as AsyncBoard>::$fitted(board).await? as u8)
                    }
                )?

                fn __make(
                    board: &mut B,
                    delay: &mut impl __rt::DelayNs,
                    time: &mut impl $crate::sequencer::Timebase,
                    job: $crate::sequencer::Job<'_, B::Error>,
                ) -> impl __rt::Future<Output = __rt::Result<$crate::Hpd, B::Error>> {
                    job.run_async::<Self, B>(board, delay, time)
                }
            )?
        }

        $crate::async_pins! {
            outputs { $( $name($level): $pin, $set; )* }
            $( senses { $hpd: $hpd_pin; } )?
            $( commands { $bus: $bus_type; $( $fitted: $source; )? } )?
        }
        $crate::signal_traits! { $($variant)* $($hpd_variant)? $($($table)+)? }
        $crate::sequencer_names! { $crate::pins_error!($($bus)?) }
    };
}
