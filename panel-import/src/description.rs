//! What an outside file says of a panel, whatever its form.

use panel_core::BusFormat;
use panel_core::command::DataType;
use panel_core::lvds::Mapping;
pub use panel_spec::internal::model::INIT;
use panel_spec::internal::spec::sequence::Active;
use panel_spec::internal::spec::video::{CommandSpeed, Edge, PixelFormat, Polarity, VideoMode};
use panel_spec::internal::spec::{StatedAxis, StatedMode, Syncs};

use super::section::Section;
use super::toml::Table;
use crate::MediaBus;
use crate::error::Error;

/// What is missing from a file that has a mode and a link.
pub const MISSING_POWER: &str =
    "Add from the datasheet: the whole power sequence, [supply] and [backlight].";

/// A panel, as far as a file tells it.
#[derive(Default)]
pub struct Description {
    pub name: String,
    /// Its name in a devicetree.
    pub compatible: Option<String>,
    /// Where the values come from.
    pub source: Option<String>,
    pub active_area: Option<SizeMm>,
    pub bits_per_color: Option<u32>,
    pub bus: Option<Bus>,
    /// The first is preferred.
    pub modes: Vec<Mode>,
    pub ranges: Option<Ranges>,
    pub sequence: Option<Sequence>,
    pub commands: Option<Commands>,
    pub edid: Option<Edid>,
    /// The tables that the reader has written itself. One named `panel` adds to that table.
    pub sections: Vec<Section>,
    /// Whether the user has to complete it, so that it need not compile yet.
    pub is_draft: bool,
    /// The spec that this one is to extend, as its `extends` names it.
    pub extends: Option<String>,
    /// The path and the basis of each value that the file leaves in doubt.
    pub assumed: Vec<(&'static str, String)>,
    /// What the file says and a spec cannot. Each is a comment and a warning.
    pub left_out: Vec<String>,
    /// How the file was read, as lines of a comment.
    pub remarks: Vec<String>,
    /// What the user has to add from the datasheet, as lines of a comment.
    pub missing: Vec<String>,
}

impl Description {
    pub fn leave_out(&mut self, sentence: impl Into<String>) {
        self.left_out.push(sentence.into());
    }
}

#[derive(Clone, Copy)]
pub struct SizeMm {
    pub width: u32,
    pub height: u32,
}

impl SizeMm {
    /// The kernel writes 0 for a size that it does not know.
    pub fn stated(width: Option<u32>, height: Option<u32>) -> Option<Self> {
        Some(Self { width: width?, height: height? }).filter(|it| it.width > 0 && it.height > 0)
    }
}

/// The video link.
#[derive(Clone, Copy)]
pub enum Bus {
    Lvds {
        mapping: Mapping,
        is_dual: bool,
        strobes: Strobes,
    },
    Edp(Strobes),
    /// Parallel RGB, with its format if that is known.
    Dpi(Option<BusFormat>, Strobes),
    Dsi(Dsi),
}

impl Bus {
    pub fn of(format: MediaBus, strobes: Strobes) -> Self {
        match format {
            MediaBus::Lvds(mapping) => Self::Lvds { mapping, is_dual: false, strobes },
            MediaBus::Parallel(format) => Self::Dpi(Some(format), strobes),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Dsi {
    pub lanes: i64,
    pub pixel_format: PixelFormat,
    pub video_mode: Option<VideoMode>,
    pub continuous_clock: bool,
    pub command_speed: CommandSpeed,
    pub eot_packets: bool,
}

/// The tables of [`INIT`].
#[derive(Default)]
pub struct Commands {
    /// A wait before the first command.
    pub lead_us: i64,
    /// How long the reset is held before that wait.
    pub reset_pulse_us: i64,
    pub on: Vec<Command>,
    pub off: Vec<Command>,
}

impl Commands {
    /// Takes the waits before the first command from the end of `reset`.
    pub fn follow(&mut self, reset: &[ResetLevel]) {
        let runs = reset.chunk_by(|a, b| a.is_high == b.is_high);
        let mut times_us = runs.rev().map(|run| run.iter().map(|it| it.held_us).sum());
        if let Some(lead_us) = times_us.next() {
            (self.lead_us, self.reset_pulse_us) = (lead_us, times_us.next().unwrap_or(0));
        }
    }
}

/// A level that a reset pin is given, and the wait that follows.
#[derive(Clone, Copy)]
pub struct ResetLevel {
    pub is_high: bool,
    pub held_us: i64,
}

pub struct Command {
    pub data_type: DataType,
    pub payload: Vec<u8>,
    pub wait_us: i64,
    pub comment: Option<String>,
    /// Whether it is known to be the standard command of its byte.
    pub is_standard: bool,
}

impl Command {
    pub fn new(data_type: DataType, payload: Vec<u8>, wait_us: i64) -> Self {
        Self { data_type, payload, wait_us, comment: None, is_standard: false }
    }
}

/// The level of DE, and the edges on which the panel samples.
#[derive(Clone, Copy, Default)]
pub struct Strobes {
    pub data_enable: Option<Polarity>,
    pub sample_edge: Option<Edge>,
    pub sync_sample_edge: Option<Edge>,
    pub has_sharp_signals: bool,
}

pub struct Mode {
    pub stated: StatedMode,
    pub syncs: Syncs,
    /// The keys that say how an EDID stores it.
    pub edid: Table,
}

impl Mode {
    /// A mode from an EDID, which always has both polarities.
    pub fn of_edid(stated: StatedMode, edid: Table) -> Self {
        let [horizontal, vertical] =
            [stated.horizontal, stated.vertical].map(|it| Some(it.polarity));
        Self { stated, syncs: Syncs { horizontal, vertical }, edid }
    }

    /// A mode from the typical values. If it is interlaced, the vertical ones count both fields.
    pub fn typical(ranges: &Ranges, syncs: Syncs, interlaced: bool) -> Result<Self, Error> {
        let axis = |parts: &Parts, polarity: Option<panel_core::Polarity>| StatedAxis {
            active: parts.active.typ,
            front_porch: parts.front_porch.typ,
            sync: parts.sync.typ,
            back_porch: parts.back_porch.typ,
            border: 0,
            polarity: polarity.unwrap_or(panel_core::Polarity::Negative),
        };
        let mut vertical = axis(&ranges.vertical, syncs.vertical);
        if interlaced {
            vertical = vertical.one_field().ok_or_else(|| {
                Error::new(
                    "an interlaced mode needs an even vertical front porch and sync, \
                 and an odd blanking",
                )
            })?;
        }
        let horizontal = axis(&ranges.horizontal, syncs.horizontal);
        let stated =
            StatedMode { pixel_clock_hz: ranges.clock_hz.typ, horizontal, vertical, interlaced };
        Ok(Self { stated, syncs, edid: Table::default() })
    }
}

/// A least, a typical and a greatest value.
#[derive(Clone, Copy, PartialEq)]
pub struct Triple {
    pub min: i64,
    pub typ: i64,
    pub max: i64,
}

impl Triple {
    pub fn exact(value: i64) -> Self {
        Self { min: value, typ: value, max: value }
    }

    pub fn is_exact(self) -> bool {
        self == Self::exact(self.typ)
    }
}

/// One direction of [`Ranges`].
#[derive(Clone, Copy)]
pub struct Parts {
    pub active: Triple,
    pub front_porch: Triple,
    pub sync: Triple,
    pub back_porch: Triple,
}

impl Parts {
    /// From the active part, the front porch, the sync and the back porch.
    pub fn exact(parts: [i64; 4]) -> Self {
        parts.map(Triple::exact).into()
    }
}

impl From<[Triple; 4]> for Parts {
    fn from([active, front_porch, sync, back_porch]: [Triple; 4]) -> Self {
        Self { active, front_porch, sync, back_porch }
    }
}

/// What each part of a mode may be.
#[derive(Clone, Copy)]
pub struct Ranges {
    pub clock_hz: Triple,
    pub horizontal: Parts,
    pub vertical: Parts,
}

impl Ranges {
    pub fn at_clock(clock_hz: i64, horizontal: Parts, vertical: Parts) -> Self {
        Self { clock_hz: Triple::exact(clock_hz), horizontal, vertical }
    }

    /// Whether any of them has more than one value.
    pub fn has_any(&self) -> bool {
        let parts = [self.horizontal, self.vertical]
            .map(|it| [it.active, it.front_porch, it.sync, it.back_porch]);
        parts.into_iter().flatten().chain([self.clock_hz]).any(|triple| !triple.is_exact())
    }
}

/// The part of a power sequence that a driver knows.
pub struct Sequence {
    pub signals: Vec<String>,
    /// Empty if it is the reverse.
    pub off_order: Vec<String>,
    pub delays: Vec<Delay>,
    /// The level that resets, if the signals have edges of `reset`.
    pub reset: Option<Active>,
}

impl Sequence {
    pub fn new(signals: Vec<&'static str>, delays: Vec<Delay>) -> Self {
        let signals = signals.into_iter().map(String::from).collect();
        Self { signals, off_order: Vec::new(), delays, reset: None }
    }

    /// The supply, a wait, the edges of a reset that starts low, and then the commands and video.
    /// `label` names the wait before the commands.
    pub fn of_reset(lead_us: i64, levels: &[ResetLevel], label: &str) -> Self {
        let mut sequence = Self::new(vec!["vdd"], Vec::new());
        let (mut before, mut held_us, mut was_high) = ("vdd.on".to_owned(), lead_us, false);
        for level in levels {
            let edges = sequence.signals.len() - 1;
            if level.is_high != was_high {
                was_high = level.is_high;
                let signal = if was_high { "reset.high" } else { "reset.low" };
                let edge = format!("{signal}.{}", edges / 2 + 1);
                sequence.signals.push(signal.into());
                let label = format!("reset_{edges}");
                sequence.delays.extend(Delay::at_least(&label, [&before, &edge], held_us));
                (before, held_us) = (edge, 0);
            }
            held_us += level.held_us;
        }
        // The panel runs at the last level.
        let active = if was_high { Active::Low } else { Active::High };
        sequence.reset = (sequence.signals.len() > 1).then_some(active);
        sequence.delays.extend(Delay::at_least(label, [&before, "init.on"], held_us));
        sequence.signals.extend([INIT, "video"].map(String::from));
        sequence
    }
}

/// A time between two edges.
pub struct Delay {
    /// Its name in the file.
    pub label: String,
    pub from: String,
    pub to: String,
    pub min_us: Option<i64>,
    pub max_us: Option<i64>,
}

impl Delay {
    /// A least time, unless the file has none.
    pub fn at_least(label: &str, edges: [&str; 2], us: i64) -> Option<Self> {
        let [from, to] = edges.map(String::from);
        (us > 0).then_some(Self { label: label.into(), from, to, min_us: Some(us), max_us: None })
    }
}

/// The EDID that a spec is to have.
pub struct Edid {
    /// What it has to be, byte for byte, if the file has all of it.
    pub bytes: Option<Vec<u8>>,
    /// The keys of `[edid]`.
    pub table: Table,
}
