//! A solved power sequence, as generated code states it. Firmware has no need to name these.
//!
//! A sequence is an ordered list of signal changes. Each step is one edge, and the *depth* is how
//! many steps are on. Every wait counts from the edge before it, so a late edge can stretch a
//! window but never shorten one.
//!
//! Usually a step switches its signal on in a power-on, and off in a power-off.
//! A reset pulse and
//! a power-off order of its own need [`Rung`]s, which say what each step does instead.

use embedded_hal_async::delay::DelayNs;

use crate::bridge_common::Times;
use crate::command::{Packet, Table};
use crate::sequencer::{Job, Timebase};
use crate::{Hpd, Level};

/// The most steps that a sequence can have.
pub const MAX_STEPS: usize = 16;

/// The minimum time from the edge before to this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wait {
    /// When the edge before went the same way.
    pub onward_us: u32,
    /// When the edge before was this same signal going the other way.
    pub turn_us: u32,
}

/// The waits of one signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Before it goes on.
    pub on: Wait,
    /// Before it goes off.
    pub off: Wait,
}

impl Step {
    /// Takes each direction as `[onward_us, turn_us]`.
    pub const fn new(on: [u32; 2], off: [u32; 2]) -> Self {
        Self {
            on: Wait { onward_us: on[0], turn_us: on[1] },
            off: Wait { onward_us: off[0], turn_us: off[1] },
        }
    }
}

/// What one step does, where the power-off is not just the power-on in reverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rung {
    /// The level that its signal takes going up. For a reset, `On` is high.
    pub drives: Level,
    /// Going down, it switches off the signal of this step.
    pub undoes: u8,
    /// The depth from which a walk that has just taken this step goes down. It is more than one
    /// above the step where the two directions differ, so that no signal is passed over.
    pub descends_from: u8,
}

impl Rung {
    /// Creates the value from its fields, in the order in which they are declared.
    pub const fn new(drives: Level, undoes: u8, descends_from: u8) -> Self {
        Self { drives, undoes, descends_from }
    }
}

/// The most time between two edges that go the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Maximum {
    /// The direction of both edges.
    pub level: Level,
    /// The step whose edge starts the time.
    pub from: u8,
    /// The step whose edge ends it.
    pub to: u8,
    /// The most time from the one to the other, with the worst ramps. An edge that takes time, such
    /// as a table of commands, counts when it ends, unless a field below says otherwise.
    pub limit_us: u32,
    /// The time runs from the start of the first edge.
    pub runs_from_start: bool,
    /// The time runs to the start of the second edge.
    pub runs_to_start: bool,
    /// The only second source that it applies to, where their tables take different times.
    pub source: Option<u8>,
}

impl Maximum {
    /// Takes the first four fields in order.
    pub const fn new(level: Level, from: u8, to: u8, limit_us: u32) -> Self {
        Self {
            level,
            from,
            to,
            limit_us,
            runs_from_start: false,
            runs_to_start: false,
            source: None,
        }
    }

    /// The same, counted from the start of its first edge.
    pub const fn running_from_start(self) -> Self {
        Self { runs_from_start: true, ..self }
    }

    /// The same, counted to the start of its second edge.
    pub const fn running_to_start(self) -> Self {
        Self { runs_to_start: true, ..self }
    }

    /// The same, for the second source with this index alone.
    pub const fn only_for_source(self, source: u8) -> Self {
        Self { source: Some(source), ..self }
    }

    /// Whether `depth` lies after one of the two edges and before the other.
    pub const fn spans(&self, depth: u8) -> bool {
        match self.level {
            Level::On => self.from < depth && depth <= self.to,
            Level::Off => self.to < depth && depth <= self.from,
        }
    }
}

/// The commands that are one edge. It counts as made when its last wait is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tables {
    /// The edge's direction.
    pub level: Level,
    /// The edge's step.
    pub step: u8,
    /// One for each second source.
    pub by_source: &'static [Table],
    /// The sum of the waits, in the table that has the most.
    pub longest_us: u32,
}

impl Tables {
    /// Creates the value from its fields, in the order in which they are declared.
    pub const fn new(level: Level, step: u8, by_source: &'static [Table], longest_us: u32) -> Self {
        Self { level, step, by_source, longest_us }
    }
}

/// Everything that the sequencers know about a panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Schedule {
    /// One for each edge of the power-on, in order.
    pub steps: &'static [Step],
    /// What a sequencer with a clock watches.
    pub maximums: &'static [Maximum],
    /// How much longer than its step's wait the panel may take to raise HPD.
    pub hpd_patience_us: u32,
    /// The step that trains the link, which takes a time that nobody can state.
    pub link_step: Option<u8>,
    /// The depth of the AUX-only state, or 0 if the panel cannot rest there.
    pub aux_depth: u8,
    /// The depth of the dark state, or 0 if the panel cannot rest there.
    pub dark_depth: u8,
    /// One for each step, or none if the power-off is the power-on in reverse.
    pub rungs: &'static [Rung],
    /// The edges that are commands.
    pub tables: &'static [Tables],
    /// The steps whose method waits by itself on the way on: a bridge's `prepare`, then its
    /// `video`.
    pub busy_steps: &'static [u8],
    /// The least wait before the first edge when the past is unknown. A reset of the chip may have
    /// cut a table short.
    pub restart_us: u32,
}

impl Schedule {
    /// A schedule with no HPD, no link training, and no rest between off and lit.
    pub const fn new(steps: &'static [Step], maximums: &'static [Maximum]) -> Self {
        Self {
            steps,
            maximums,
            hpd_patience_us: 0,
            link_step: None,
            aux_depth: 0,
            dark_depth: 0,
            rungs: &[],
            tables: &[],
            busy_steps: &[],
            restart_us: 0,
        }
    }

    pub(crate) const fn is_plain(&self) -> bool {
        self.rungs.is_empty()
    }

    pub(crate) const fn has_tables(&self) -> bool {
        !self.tables.is_empty()
    }

    pub(crate) const fn has_long_methods(&self) -> bool {
        !self.busy_steps.is_empty() || self.link_step.is_some()
    }

    /// Whether the method of `step` takes time on the way on, even on a fast board.
    pub(crate) fn has_long_method(&self, step: u8) -> bool {
        self.busy_steps.contains(&step) || self.link_step == Some(step)
    }

    /// Whether the same signals are on at `depth` going up and going down, so that a walk can turn.
    pub(crate) const fn is_junction(&self, depth: u8) -> bool {
        depth == 0 || self.is_plain() || self.rungs[depth as usize - 1].descends_from == depth
    }

    /// Whether the time since the latest edge is all that it takes to watch `maximum`.
    pub(crate) const fn is_simple(&self, maximum: &Maximum) -> bool {
        let mut rest = self.tables;
        while let [tables, others @ ..] = rest {
            if tables.step == maximum.from && tables.level as u8 == maximum.level as u8 {
                return false;
            }
            rest = others;
        }
        maximum.from.abs_diff(maximum.to) == 1
            && !maximum.runs_from_start
            && !maximum.runs_to_start
            && maximum.source.is_none()
    }

    pub(crate) const fn lit_depth(&self) -> u8 {
        self.steps.len() as u8
    }
}

/// A panel's power sequence, as a type.
pub trait Sequence {
    /// The generated `Signal` enum.
    type Signal: Copy + 'static;
    /// The signal of each step.
    const SIGNALS: &'static [Self::Signal];
    /// The waits and limits.
    const SCHEDULE: Schedule;
    /// How long the [`Schedule::busy_steps`] take.
    const BRIDGE_TIMES: Times = Times::UNSTATED;
}

/// The panel can rest with video on and the backlight off.
#[diagnostic::on_unimplemented(
    message = "this panel cannot stay dark: a window limits the time from video to the backlight"
)]
pub trait HasDark: Sequence {}

/// The panel can rest with power and HPD up, for AUX transactions.
#[diagnostic::on_unimplemented(message = "this panel has no AUX-only state")]
pub trait HasAux: Sequence {}

/// What a supervisor has to know of a panel that has commands.
#[diagnostic::on_unimplemented(message = "this panel has no commands, so use its `Switch` alone")]
pub trait HasController: Sequence {
    /// A power-on from this depth resets the controller, if it can, and sends every table.
    const RESTART_DEPTH: u8;
    /// `None` unless the panel is [`HasStandby`].
    const STANDBY: Option<Standby>;
    /// The parameter of full brightness. `None` unless the panel is [`HasBrightness`].
    const MAX_BRIGHTNESS: Option<u16>;
}

/// The panel can rest with its controller asleep.
#[diagnostic::on_unimplemented(
    message = "this panel has no standby: its table has no `sleep-out`, or it cannot stay dark"
)]
pub trait HasStandby: HasController {}

/// The controller dims the backlight.
#[diagnostic::on_unimplemented(
    message = "this panel's controller is not known to dim its backlight",
    note = "set bit 5 of `control-display` in its table, or state `controller.max_brightness`"
)]
pub trait HasBrightness: HasController {}

/// Where a panel rests in standby, and the waits on the way in and out.
#[derive(Clone, Copy, Debug)]
pub struct Standby {
    /// How many steps stay on.
    pub depth: u8,
    /// The wait from the last edge to display-off.
    pub before_us: u32,
    /// The wait after display-off.
    pub display_off_us: u32,
    /// The wait after sleep-in.
    pub sleep_in_us: u32,
    /// The wait after sleep-out.
    pub sleep_out_us: u32,
    /// The wait after display-on.
    pub display_on_us: u32,
}

impl Standby {
    /// A wait that covers whichever command was the last.
    pub(crate) const fn longest_us(self) -> u32 {
        let asleep_us = self.display_off_us.saturating_add(self.sleep_in_us);
        let awake_us = self.sleep_out_us.saturating_add(self.display_on_us);
        if asleep_us > awake_us { asleep_us } else { awake_us }
    }
}

/// How a sequence reaches the methods of a board `B`.
#[diagnostic::on_unimplemented(
    message = "`{B}` is not a board for this panel",
    note = "use the module's `Pins` struct, or implement its `Board` trait"
)]
pub trait Drives<B>: Sequence {
    /// The board's error.
    type Error;

    /// Takes one step. Every signal but HPD answers [`Hpd::High`] for done.
    fn drive(board: &mut B, signal: Self::Signal, level: Level) -> Result<Hpd, Self::Error>;

    /// Sends one command. Only a sequence with tables is asked to.
    fn send(_board: &mut B, _packet: Packet<'_>) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Reads the answer to a DCS command. `false` if the board cannot read.
    fn read(_board: &mut B, _command: u8, _answer: &mut [u8]) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// The index of the second source that is fitted.
    fn source(_board: &mut B) -> Result<u8, Self::Error> {
        Ok(0)
    }
}

/// [`Drives`], for an async board.
#[diagnostic::on_unimplemented(
    message = "`{B}` is not a board for this panel",
    note = "use the module's `Pins` struct, or implement its `Board` or `AsyncBoard` trait",
    note = "to lend an `AsyncBoard`, write `panel_core::sequencer::Lent(&mut board)`"
)]
pub trait DrivesAsync<B>: Sequence {
    /// The board's error.
    type Error;

    /// See [`Drives::drive`].
    fn drive(
        board: &mut B,
        signal: Self::Signal,
        level: Level,
    ) -> impl Future<Output = Result<Hpd, Self::Error>>;

    /// See [`Drives::send`].
    fn send(_board: &mut B, _packet: Packet<'_>) -> impl Future<Output = Result<(), Self::Error>> {
        async { Ok(()) }
    }

    /// Reads the answer to a DCS command. `false` if the board cannot read.
    fn read(
        _board: &mut B,
        _command: u8,
        _answer: &mut [u8],
    ) -> impl Future<Output = Result<bool, Self::Error>> {
        async { Ok(false) }
    }

    /// See [`Drives::source`].
    fn source(_board: &mut B) -> impl Future<Output = Result<u8, Self::Error>> {
        async { Ok(0) }
    }

    /// Makes an edge. Each `await` costs flash even where it is never reached, so only a sequence
    /// with tables replaces this with [`Job::run_async`]. Not public API.
    #[doc(hidden)]
    #[inline(always)]
    fn __make(
        board: &mut B,
        _delay: &mut impl DelayNs,
        _time: &mut impl Timebase,
        job: Job<'_, Self::Error>,
    ) -> impl Future<Output = Result<Hpd, Self::Error>>
    where
        Self: Sized,
    {
        job.drive_async::<Self, B>(board)
    }
}
