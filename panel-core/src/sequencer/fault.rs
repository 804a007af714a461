//! What a sequencer reports when it has had to power down.

use core::fmt;

use super::Level;
use super::position::Edge;
use crate::schedule::Sequence;

/// Why a step failed. `E` is the board's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Cause<E> {
    /// The board's method failed: a pin, or link training.
    Board(E),
    /// The panel did not raise HPD within the datasheet's limit.
    HpdTimeout,
    /// A maximum ran out before this edge. Only a sequencer with a clock can tell. An
    /// [`AsyncSwitch`](super::AsyncSwitch) without one reports it if a dropped future may have
    /// caused it.
    Overrun {
        /// How far past the maximum it was when the sequencer noticed.
        late_us: u32,
    },
    /// The board failed to send a command of the signal's table.
    Command {
        /// Which one.
        command: FailedCommand,
        /// The board's error.
        error: E,
    },
}

/// A command of a table.
// One word, as `late_us` is, so that a `Cause` still fits two registers.
///
/// ```
/// use panel_core::sequencer::FailedCommand;
///
/// fn describe(failed: FailedCommand) -> String {
///     format!("command {} of the table, {:#04X}, failed", failed.index(), failed.code())
/// }
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FailedCommand(u32);

impl FailedCommand {
    pub(super) const fn new(index: u16, code: u8) -> Self {
        Self((index as u32) << 8 | code as u32)
    }

    /// The command's index in its table, counted from 0.
    pub const fn index(self) -> usize {
        (self.0 >> 8) as usize
    }

    /// The command's code, which is its first byte.
    pub const fn code(self) -> u8 {
        self.0 as u8
    }
}

impl fmt::Debug for FailedCommand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FailedCommand")
            .field("index", &self.index())
            .field("code", &self.code())
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for FailedCommand {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=usize} ({=u8:#04x})", self.index(), self.code());
    }
}

/// As its index and its code.
#[cfg(feature = "serde")]
impl serde::Serialize for FailedCommand {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.index(), self.code()).serialize(serializer)
    }
}

/// The first thing that went wrong. By the time that it is reported, the panel is powered down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Fault<Signal, E> {
    /// The signal of the step that failed.
    pub signal: Signal,
    /// Whether the step was one of the power-on or of the power-off.
    pub level: Level,
    /// Why it failed.
    pub cause: Cause<E>,
    /// A signal failed twice to go off, and so may still be on. The sequencer
    /// drives every signal off once more before it next switches anything on.
    pub stuck: bool,
    /// A maximum has run out, or may have. That can be beside the `cause`, as when a table runs
    /// late and one of its commands then fails. It is not serialized, so that a fault keeps the
    /// layout that existing readers expect.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub overran: bool,
}

impl<Signal: fmt::Debug, E: fmt::Debug> fmt::Display for Fault<Signal, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}: ", self.signal, self.level)?;
        match &self.cause {
            Cause::Board(error) => write!(f, "the board failed: {error:?}"),
            Cause::HpdTimeout => f.write_str("the panel did not raise HPD in time"),
            Cause::Overrun { late_us } => write!(f, "{late_us} us past its maximum"),
            Cause::Command { command, error } => {
                write!(f, "command {} ({:#04x}) failed: {error:?}", command.index(), command.code())
            }
        }?;
        if self.overran && !matches!(self.cause, Cause::Overrun { .. }) {
            f.write_str("; a maximum time was also exceeded")?;
        }
        if self.stuck {
            f.write_str("; a signal is stuck, and may still be on")?;
        }
        Ok(())
    }
}

impl<Signal: fmt::Debug, E: fmt::Debug> core::error::Error for Fault<Signal, E> {}

/// A fault, with the sequencer handed back in its off state for another try.
///
/// `?` turns it into a [`Fault`], a `Box<dyn Error>` or an `anyhow::Error`. The last two keep the
/// sequencer, so its board must suit them; with a borrowed one, call `map_err(Fault::from)` first.
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// panel_macros::panel!(mod lcd = "B141EW03");
///
/// fn light_in_two_tries<B: lcd::Board>(
///     board: &mut B,
///     delay: impl DelayNs,
/// ) -> Result<(), lcd::Fault<B::Error>> {
///     let off = lcd::Sequencer::new(board, delay)?;
///     let _lit = off.power_on_lit().or_else(|failure| failure.sequencer.power_on_lit())?;
///     Ok(())
/// }
/// ```
#[non_exhaustive]
pub struct Failure<Sequencer, Signal, E> {
    /// What went wrong.
    pub fault: Fault<Signal, E>,
    /// It still owns the board, and waits for the rest of the off time before it powers on.
    pub sequencer: Sequencer,
}

/// Shows the fault alone, so that `unwrap` works with a board that is not `Debug`.
impl<Sequencer, Signal: fmt::Debug, E: fmt::Debug> fmt::Debug for Failure<Sequencer, Signal, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Failure").field("fault", &self.fault).finish_non_exhaustive()
    }
}

impl<Sequencer, Signal: fmt::Debug, E: fmt::Debug> fmt::Display for Failure<Sequencer, Signal, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fault.fmt(f)
    }
}

impl<Sequencer, Signal: fmt::Debug, E: fmt::Debug> core::error::Error
    for Failure<Sequencer, Signal, E>
{
}

#[cfg(feature = "defmt")]
impl<Sequencer, Signal: defmt::Format, E: defmt::Format> defmt::Format
    for Failure<Sequencer, Signal, E>
{
    fn format(&self, f: defmt::Formatter<'_>) {
        self.fault.format(f);
    }
}

/// Lets `?` drop the sequencer in a function that returns the [`Fault`].
impl<Sequencer, Signal, E> From<Failure<Sequencer, Signal, E>> for Fault<Signal, E> {
    fn from(failure: Failure<Sequencer, Signal, E>) -> Self {
        failure.fault
    }
}

/// The first fault of a transition, if there has been one. It names a step, and not yet a signal,
/// so that there is one place that looks the signal up.
pub(super) struct FirstFault<E> {
    first: Option<(Edge, Cause<E>)>,
    is_stuck: bool,
    has_overrun: bool,
}

impl<E> FirstFault<E> {
    #[inline(always)]
    pub(super) const fn none() -> Self {
        Self { first: None, is_stuck: false, has_overrun: false }
    }

    #[inline(always)]
    pub(super) fn has_happened(&self) -> bool {
        self.first.is_some()
    }

    /// Keeps a fault, unless an earlier one is there.
    #[inline(always)]
    pub(super) fn note(&mut self, edge: Edge, cause: Cause<E>) {
        if self.first.is_none() {
            self.first = Some((edge, cause));
        }
    }

    #[inline(always)]
    pub(super) fn note_overrun(&mut self, edge: Edge, late_us: u32) {
        self.note(edge, Cause::Overrun { late_us });
        self.has_overrun = true;
    }

    /// Notes that an edge has failed, and returns whether to try it again.
    ///
    /// An on edge counts as made, since its signal may be on. An off edge gets a second try and no
    /// more: a dead pin must not hold up the others.
    #[inline(always)]
    pub(super) fn note_failed(&mut self, edge: Edge, cause: Cause<E>, is_retry: bool) -> bool {
        self.note(edge, cause);
        self.is_stuck |= is_retry;
        edge.level == Level::Off && !is_retry
    }

    #[inline(always)]
    pub(super) fn take<S: Sequence>(&mut self) -> Option<Fault<S::Signal, E>> {
        core::mem::replace(self, Self::none()).into_fault::<S>()
    }

    #[inline(always)]
    pub(super) fn into_fault<S: Sequence>(self) -> Option<Fault<S::Signal, E>> {
        let (edge, cause) = self.first?;
        Some(Fault {
            signal: edge.signal::<S>(),
            level: edge.level,
            cause,
            stuck: self.is_stuck,
            overran: self.has_overrun,
        })
    }
}
