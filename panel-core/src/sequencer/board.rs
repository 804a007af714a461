//! The items through which a board meets one panel's signals.

/// A board that is lent to an async sequencer, and so outlives it and its futures.
///
/// `&mut board` does the same for a `Board`. For a type that is only an `AsyncBoard` it cannot,
/// since Rust takes either "every `Board` is an `AsyncBoard`" or "every `&mut AsyncBoard` is one".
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
    ) => {
        use $crate::__private::prelude as __rt;

        /// What a board does to switch this panel's signals. For plain pins, use [`Pins`].
        ///
        /// A method makes its edge and returns. It does not wait for a ramp or a window, and it
        /// must accept the level that its signal already has.
        pub trait Board {
            /// What a method fails with.
            type Error;
            $(
                $(#[$doc])*
                fn $name(&mut self, level: $level) -> __rt::Result<(), Self::Error>;
            )*
            $(
                /// Reads hot-plug detect, or answers `NotWired` to have its limit waited out.
                fn $hpd(&mut self) -> __rt::Result<$crate::Hpd, Self::Error>;
            )?
        }

        /// A [`Board`] whose methods are async. Every `Board` is one too. To lend one to a
        /// sequencer, wrap its `&mut` in `panel_core::sequencer::Lent`.
        pub trait AsyncBoard {
            /// What a method fails with.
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
                    }
                    __rt::Ok($crate::Hpd::High)
                }
            }
        }

        /// A [`Board`] made of `OutputPin`s that are high for on. `panel_core::pin` has adapters
        /// for active-low pins, closures and HPD.
        #[derive(::core::fmt::Debug)]
        pub struct Pins<$($pin,)* $($hpd_pin)?> {
            $( $(#[$doc])* pub $name: $field, )*
            $(
                /// `PollHpd(pin)`, or `WaitOutHpd` if HPD is not wired.
                pub $hpd: $hpd_pin,
            )?
        }

        impl<$($pin: __rt::OutputPin,)* $($hpd_pin: $crate::pin::SenseHpd)?> Board
            for Pins<$($pin,)* $($hpd_pin)?>
        {
            type Error = __rt::ErrorKind;
            $(
                fn $name(&mut self, level: $level) -> __rt::Result<(), Self::Error> {
                    __rt::$set(&mut self.$name, level)
                }
            )*
            $(
                fn $hpd(&mut self) -> __rt::Result<$crate::Hpd, Self::Error> {
                    $crate::pin::SenseHpd::sense(&mut self.$hpd)
                }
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
                }
                __rt::Ok($crate::Hpd::High)
            }
        }

        impl<B: AsyncBoard> $crate::schedule::DrivesAsync<B> for Panel {
            type Error = B::Error;

            #[inline(always)]
            fn drive(board: &mut B, signal: Signal, level: $crate::Level)
                -> impl __rt::Future<Output = __rt::Result<$crate::Hpd, B::Error>>
            {
                <B as AsyncBoard>::__drive(board, signal, level)
            }
        }

        $crate::signal_traits! { $($variant)* $($hpd_variant)? }
        $crate::sequencer_names! {}
    };
}

/// Names the sequencers of the module's `Panel`, and their errors.
#[doc(hidden)]
#[macro_export]
macro_rules! sequencer_names {
    () => {
        /// The blocking sequencer. `State` is `Off`, `Aux`, `Dark` or `Lit`.
        pub type Sequencer<State, B, D, T = $crate::sequencer::NoClock> =
            $crate::sequencer::Blocking<Panel, State, B, D, T>;

        /// The async sequencer. `State` is `Off`, `Aux`, `Dark` or `Lit`.
        pub type AsyncSequencer<State, B, D, T = $crate::sequencer::NoClock> =
            $crate::sequencer::Async<Panel, State, B, D, T>;

        /// The blocking sequencer that is one type in every state, with `set(target)`.
        pub type Switch<B, D, T = $crate::sequencer::NoClock> =
            $crate::sequencer::Switch<Panel, B, D, T>;

        /// The async sequencer that is one type in every state, with `set(target)`.
        pub type AsyncSwitch<B, D, T = $crate::sequencer::NoClock> =
            $crate::sequencer::AsyncSwitch<Panel, B, D, T>;

        /// The polled sequencer.
        pub type PolledSequencer<B> = $crate::sequencer::Polled<Panel, B>;

        /// What a sequencer reports, on a board whose error is `E`.
        pub type Fault<E = $crate::__private::prelude::ErrorKind> =
            $crate::sequencer::Fault<Signal, E>;

        /// A [`Fault`], with the sequencer `S` handed back for another try.
        pub type Failure<S, E = $crate::__private::prelude::ErrorKind> =
            $crate::sequencer::Failure<S, Signal, E>;
    };
}

/// Implements the traits of `panel-core`'s features for `Signal`. Generated code cannot test for
/// another crate's features itself.
#[doc(hidden)]
#[macro_export]
macro_rules! signal_traits {
    ($($variant:ident)*) => {
        $crate::with_defmt! {
            impl $crate::__private::defmt::Format for Signal {
                fn format(&self, f: $crate::__private::defmt::Formatter<'_>) {
                    let name = match self { $(Self::$variant => ::core::stringify!($variant),)* };
                    $crate::__private::format_name(f, name);
                }
            }
        }
        $crate::with_serde! {
            impl $crate::__private::serde::Serialize for Signal {
                fn serialize<S: $crate::__private::serde::Serializer>(&self, serializer: S)
                    -> ::core::result::Result<S::Ok, S::Error>
                {
                    let name = match self { $(Self::$variant => ::core::stringify!($variant),)* };
                    serializer.serialize_unit_variant("Signal", *self as u32, name)
                }
            }
        }
    };
}
