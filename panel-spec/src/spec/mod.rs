//! A spec with types: every value is well formed, and none is yet checked against another.

pub mod board;
pub mod bridge;
mod bytes;
pub mod command;
pub mod connector;
pub mod dcs;
pub mod electrical;
mod fact;
mod factors;
mod firmware;
pub mod host;
pub mod identity;
pub mod limits;
mod memory;
pub mod modeline;
pub mod optics;
pub mod register;
mod row;
pub mod sequence;
mod stated_mode;
pub mod supply;
pub mod table;
mod threshold;
mod value;
pub mod video;
mod wait;
pub mod wiring;

pub use crate::source::expect::{mismatch, text};
pub use bytes::{Bytes, hex, hex_word};
pub use fact::{COLUMNS, Entry, Fact, Key, Shape};
pub use factors::{Factors, OneOrMore};
pub use row::{EXACT, Optional, Row};
pub use stated_mode::{Block, StatedAxis, StatedMode, Syncs};
pub use threshold::Threshold;
pub use value::{Map, Value, choice, entries, items, number, parsed, read, same_word};
pub use wait::Wait;

use crate::diagnostic::{At, Report};
use crate::source::Node;
use table::tables;

tables! {
    /// A whole spec.
    pub struct Spec {
        /// The version of the spec format: 1.
        format: Optional<Format>,
        /// A catalog name, or a path relative to this file, whose values this spec starts from.
        extends: Optional<String>,
        /// What the panel is, and its size. Required.
        panel: Optional<identity::Identity>,
        /// The video link.
        interface: Optional<video::Interface>,
        /// The EDID's fields. Those that are left out are derived from the rest of the spec.
        edid: Optional<EdidTable>,
        /// The video modes. Each counts the whole panel, and never one LVDS link. The first is the
        /// preferred mode. If there is none, the typical values in `[limits]` make the mode.
        mode: Optional<Vec<At<video::Mode>>>,
        /// The datasheet's timing table.
        limits: Optional<limits::Limits>,
        /// The power sequence.
        sequence: Optional<sequence::Sequence>,
        /// The facts about the panel's controller chip that the commands and the link are checked
        /// against.
        controller: Optional<command::Controller>,
        /// The command tables for the controller. Each is named after a signal of the sequence, and
        /// is sent when that signal goes on or off.
        commands: Optional<Map<command::Tables>>,
        /// How the host's pixels reach the glass, where that is not simply as `[interface]` says.
        wiring: Optional<wiring::Wiring>,
        /// The chip that drives the panel. The mode and its clock are fitted to it.
        host: Optional<host::Host>,
        /// A bridge chip that converts the host's DSI to the panel's LVDS.
        bridge: Optional<bridge::Bridge>,
        /// How the panel is wired to the host. With it, `board!` writes the code that lights the
        /// panel.
        board: Optional<board::Board>,
        /// The logic supply, `vdd`. Each other rail is a `[supply.NAME]` with the same keys.
        supply: Optional<supply::Supplies>,
        /// The electrical levels of the video link's signals.
        levels: Optional<electrical::Levels>,
        /// The backlight.
        backlight: Optional<electrical::Backlight>,
        /// The datasheet's optical characteristics.
        optics: Optional<optics::Optics>,
        /// Temperature and humidity.
        environment: Optional<optics::Environment>,
        /// The signal connector.
        connector: Optional<connector::Connector>,
        /// The backlight's connector, where it has its own.
        backlight_connector: Optional<connector::Connector>,
        /// A built-in touch sensor.
        touch: Optional<electrical::Touch>,
        /// The datasheet's warnings that cannot be checked automatically, as `topic = "text"`.
        cautions: Optional<Map<String>>,
        /// Findings that are accepted, as `check."place" = "reason"`.
        waivers: Optional<Map<Map<String>>>,
        /// Values that the datasheet does not give, as `"place" = "basis"`.
        assumed: Optional<Map<String>>,
    }
}

impl Spec {
    /// The columns that the glass does not show, on the left and on the right.
    pub fn hidden_columns(&self) -> [u32; 2] {
        let hidden = self.wiring.as_ref().and_then(|wiring| wiring.hidden_columns.as_ref());
        hidden.map_or([0; 2], |it| it.sides())
    }

    /// The backlight's dimming input, if it is stated.
    pub fn pwm(&self) -> Option<&electrical::Pwm> {
        self.backlight.as_ref()?.pwm.as_deref()
    }

    /// The size of the picture, if it is stated.
    pub fn active_area(&self) -> Option<&At<identity::Size>> {
        self.panel.as_ref()?.active_area.as_ref()
    }
}

/// Loading has checked it already, file by file.
#[derive(Clone, Debug)]
pub struct Format;

impl Value for Format {
    fn read(_: &Node, _: &mut Report) -> Option<Self> {
        Some(Self)
    }

    fn shape() -> Shape {
        Shape::Number(crate::quantity::dimension::NUMBER)
    }
}

/// A table that the EDID encoder reads for itself: `[edid]`, or with `OF_MODE` a mode's `edid`.
#[derive(Clone, Debug)]
pub struct EdidTable<const OF_MODE: bool = false>(pub Node);

impl<const OF_MODE: bool> Value for EdidTable<OF_MODE> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        entries(node, report).map(|_| Self(node.clone()))
    }

    fn shape() -> Shape {
        if OF_MODE { Shape::ModeEdid } else { Shape::Edid }
    }
}
