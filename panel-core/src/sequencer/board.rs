//! The items through which a board meets one panel's signals.

/// Writes a generated module's `Board`, `AsyncBoard` and `Pins`, and ties them to its `Panel` and
/// `Signal`. Each entry is `method: SignalVariant, PinTypeParameter;`.
#[doc(hidden)]
#[macro_export]
macro_rules! board {
    (
        switches { $( $(#[$doc:meta])* $name:ident: $variant:ident, $pin:ident; )* }
        $( senses { $hpd:ident: $hpd_variant:ident, $hpd_pin:ident; } )?
    ) => {
        /// What a board does to switch this panel's signals. For plain pins, use [`Pins`].
        ///
        /// A method makes its edge and returns. It does not wait for a ramp or a window, and it
        /// must accept the level that its signal already has.
        pub trait Board {
            /// What a method fails with.
            type Error;
            $(
                $(#[$doc])*
                fn $name(&mut self, level: $crate::Level) -> ::core::result::Result<(), Self::Error>;
            )*
            $(
                /// Reads hot-plug detect, or answers `NotWired` to have its limit waited out.
                fn $hpd(&mut self) -> ::core::result::Result<$crate::Hpd, Self::Error>;
            )?
        }

        /// A [`Board`] whose methods are async. Every `Board` is one too. To lend one to a
        /// sequencer, implement this for a `&mut` of your type.
        pub trait AsyncBoard {
            /// What a method fails with.
            type Error;
            $(
                $(#[$doc])*
                fn $name(&mut self, level: $crate::Level)
                    -> impl ::core::future::Future<Output = ::core::result::Result<(), Self::Error>>;
            )*
            $(
                /// Reads hot-plug detect, or answers `NotWired` to have its limit waited out.
                fn $hpd(&mut self)
                    -> impl ::core::future::Future<Output = ::core::result::Result<$crate::Hpd, Self::Error>>;
            )?
        }

        /// A [`Board`] made of `OutputPin`s that are high for on. `panel_core::pin` has adapters
        /// for active-low pins, closures and HPD.
        #[derive(::core::fmt::Debug)]
        pub struct Pins<$($pin,)* $($hpd_pin)?> {
            $( $(#[$doc])* pub $name: $pin, )*
            $(
                /// `PollHpd(pin)`, or `WaitOutHpd` if HPD is not wired.
                pub $hpd: $hpd_pin,
            )?
        }

        impl<$($pin: $crate::__private::OutputPin,)* $($hpd_pin: $crate::pin::SenseHpd)?> Board
            for Pins<$($pin,)* $($hpd_pin)?>
        {
            type Error = $crate::__private::ErrorKind;
            $(
                fn $name(&mut self, level: $crate::Level) -> ::core::result::Result<(), Self::Error> {
                    $crate::__private::OutputPin::set_state(&mut self.$name, ::core::convert::From::from(level))
                        .map_err(|error| $crate::__private::Error::kind(&error))
                }
            )*
            $(
                fn $hpd(&mut self) -> ::core::result::Result<$crate::Hpd, Self::Error> {
                    $crate::pin::SenseHpd::sense(&mut self.$hpd)
                }
            )?
        }

        impl<B: Board + ?::core::marker::Sized> Board for &mut B {
            type Error = B::Error;
            $(
                fn $name(&mut self, level: $crate::Level) -> ::core::result::Result<(), B::Error> {
                    <B as Board>::$name(self, level)
                }
            )*
            $(
                fn $hpd(&mut self) -> ::core::result::Result<$crate::Hpd, B::Error> {
                    <B as Board>::$hpd(self)
                }
            )?
        }

        impl<B: Board> AsyncBoard for B {
            type Error = <B as Board>::Error;
            $(
                fn $name(&mut self, level: $crate::Level)
                    -> impl ::core::future::Future<Output = ::core::result::Result<(), Self::Error>>
                {
                    ::core::future::ready(<B as Board>::$name(self, level))
                }
            )*
            $(
                fn $hpd(&mut self)
                    -> impl ::core::future::Future<Output = ::core::result::Result<$crate::Hpd, Self::Error>>
                {
                    ::core::future::ready(<B as Board>::$hpd(self))
                }
            )?
        }

        impl<B: Board> $crate::schedule::Drives<B> for Panel {
            type Error = B::Error;

            #[inline(always)]
            fn drive(board: &mut B, signal: Signal, level: $crate::Level)
                -> ::core::result::Result<$crate::Hpd, B::Error>
            {
                match signal {
                    $( Signal::$variant => <B as Board>::$name(board, level)?, )*
                    $(
                        Signal::$hpd_variant if level == $crate::Level::On => return <B as Board>::$hpd(board),
                        Signal::$hpd_variant => {}
                    )?
                }
                ::core::result::Result::Ok($crate::Hpd::High)
            }
        }

        impl<B: AsyncBoard> $crate::schedule::DrivesAsync<B> for Panel {
            type Error = B::Error;

            async fn drive(board: &mut B, signal: Signal, level: $crate::Level)
                -> ::core::result::Result<$crate::Hpd, B::Error>
            {
                match signal {
                    $( Signal::$variant => <B as AsyncBoard>::$name(board, level).await?, )*
                    $(
                        Signal::$hpd_variant if level == $crate::Level::On => return <B as AsyncBoard>::$hpd(board).await,
                        Signal::$hpd_variant => {}
                    )?
                }
                ::core::result::Result::Ok($crate::Hpd::High)
            }
        }

        $crate::format_signal! { $($variant)* $($hpd_variant)? }

        /// The blocking sequencer. `State` is `Off`, `Aux`, `Dark` or `Lit`.
        pub type Sequencer<State, B, D, T = $crate::sequencer::NoClock> =
            $crate::sequencer::Blocking<Panel, State, B, D, T>;

        /// The async sequencer. `State` is `Off`, `Aux`, `Dark` or `Lit`.
        pub type AsyncSequencer<State, B, D, T = $crate::sequencer::NoClock> =
            $crate::sequencer::Async<Panel, State, B, D, T>;

        /// The polled sequencer.
        pub type PolledSequencer<B> = $crate::sequencer::Polled<Panel, B>;

        /// What a sequencer reports, on a board whose error is `E`.
        pub type Fault<E = $crate::__private::ErrorKind> = $crate::sequencer::Fault<Signal, E>;
    };
}

/// Implements `defmt::Format` for `Signal`. The feature that decides is this crate's, which
/// generated code cannot test for itself.
#[cfg(feature = "defmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! format_signal {
    ($($variant:ident)*) => {
        impl $crate::__private::Format for Signal {
            fn format(&self, f: $crate::__private::Formatter<'_>) {
                $crate::__private::format_name(f, match self { $(Self::$variant => ::core::stringify!($variant),)* });
            }
        }
    };
}

#[cfg(not(feature = "defmt"))]
#[doc(hidden)]
#[macro_export]
macro_rules! format_signal {
    ($($variant:ident)*) => {};
}
