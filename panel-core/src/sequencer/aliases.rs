//! The small items of a generated module that `board!` adds beside the board's traits.

/// The error of `Pins`, without a bus or with one.
#[doc(hidden)]
#[macro_export]
macro_rules! pins_error {
    () => {
        $crate::__private::prelude::ErrorKind
    };
    ($bus:ident) => {
        $crate::command::ErrorKind
    };
}

/// Names the sequencers of the module's `Panel`, and their errors.
#[doc(hidden)]
#[macro_export]
macro_rules! sequencer_names {
    ($pins_error:ty) => {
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

        /// For a panel with commands: a [`Switch`] with standby, brightness and recovery.
        pub type Supervisor<B, D, T = $crate::sequencer::NoClock> =
            $crate::sequencer::Supervisor<Panel, B, D, T>;

        /// The same, for an [`AsyncSwitch`].
        pub type AsyncSupervisor<B, D, T = $crate::sequencer::NoClock> =
            $crate::sequencer::AsyncSupervisor<Panel, B, D, T>;

        /// What a supervisor reports, on a board whose error is `E`.
        pub type SupervisorError<E = $pins_error> = $crate::sequencer::SupervisorError<Signal, E>;

        /// What a sequencer reports, on a board whose error is `E`.
        pub type Fault<E = $pins_error> = $crate::sequencer::Fault<Signal, E>;

        /// A [`Fault`], with the sequencer `S` handed back for another try.
        pub type Failure<S, E = $pins_error> = $crate::sequencer::Failure<S, Signal, E>;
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
