//! `[controller]` and `[commands]`.

use super::dcs::{STANDARD, Standard};
use super::register::Register;
use super::table::{choices, tables};
use super::{Bytes, Fact, Map, Optional, Shape, Value, Wait, choice, parsed, same_word};
use crate::diagnostic::{At, Report};
use crate::quantity::{BitRate, Count, Time};
use crate::source::{Content, Node};

tables! {
    /// What is known of the panel's controller.
    pub struct Controller {
        /// The name of a bundled controller, or a path relative to this file. It gives the defaults
        /// for this table.
        profile: Optional<String>,
        /// The name of the controller chip.
        name: Optional<String>,
        /// The documents that these values come from.
        source: Optional<String>,
        /// The ID by which firmware tells this panel from a second source.
        id: Optional<Id>,
        /// DSI: the maximum bit rate of a lane when one lane is used, when two are used, and so on.
        lane_rates: Optional<Vec<At<BitRate>>>,
        /// The command that selects a register page. On a vendor's pages, the standard command
        /// codes have other meanings.
        pages: Optional<Pages>,
        /// The minimum width of a reset pulse.
        reset_pulse: Optional<Time>,
        /// The wait from a hardware or software reset to any command. The DCS standard requires 5
        /// ms.
        after_reset: Optional<Time>,
        /// The wait from a reset to sleep-out.
        reset_to_sleep_out: Optional<Time>,
        /// The wait from sleep-out to any command. The DCS standard requires 5 ms.
        after_sleep_out: Optional<Time>,
        /// The wait from sleep-in to any command. The DCS standard requires 5 ms.
        after_sleep_in: Optional<Time>,
        /// The wait from sleep-in to a reset or to power-off. The DCS standard requires 5 ms.
        sleep_in_to_power_off: Optional<Time>,
        /// Waits that are shorter than the documented ones, and that drivers are known to work
        /// with. A wait between the two is a warning, and not an error.
        known_to_work: Optional<KnownToWork>,
        /// The parameter of the `brightness` command at full brightness, up to 65,535. The default
        /// is 255 if the table switches the brightness control on.
        max_brightness: Optional<Count>,
        /// Whether the controller needs no command for its pixel format, since it takes that from
        /// DSI's packets or from its pins.
        detects_pixel_format: Optional<bool>,
        /// The fields of its commands that have to suit the mode and the link, each under its name.
        registers: Optional<Map<Register>>,
    }

    /// The shortest waits of drivers that work.
    pub struct KnownToWork {
        /// The wait from a software reset to sleep-out.
        soft_reset_to_sleep_out: Optional<Time>,
        /// The wait from sleep-out to any command.
        after_sleep_out: Optional<Time>,
        /// The wait from sleep-in to a reset or to power-off.
        sleep_in_to_power_off: Optional<Time>,
    }

    /// A read, and its answer.
    pub struct Id {
        /// The DCS command that reads the ID.
        command: At<Byte>,
        /// The answer: 1 to 8 bytes in hex.
        answer: At<Bytes>,
    }

    /// A vendor's page select.
    pub struct Pages {
        /// The code of the command that selects a page.
        command: At<Byte>,
        /// The parameters that select the page of the standard commands.
        standard: At<Bytes>,
    }

    /// The commands of one signal.
    pub struct Tables {
        /// The commands that are sent when the signal goes on.
        on: Optional<Vec<At<Command>>>,
        /// The commands that are sent when the signal goes off.
        off: Optional<Vec<At<Command>>>,
    }

    /// One write.
    pub struct Command {
        /// A standard command's name, or any command's byte.
        command: Optional<Code>,
        /// The command's parameters, in hex.
        data: Optional<Bytes>,
        /// DSI: the kind of packet, or its data type as a number. The default is the shortest DCS
        /// packet.
        packet: Optional<Packet>,
        /// The minimum wait after the command. It may also be in `frames` or `lines`.
        wait: Optional<Wait>,
    }
}

choices! {
    /// A kind of DSI packet. What the word leaves open follows from the length.
    pub enum Kind {
        Dcs = "dcs", DcsShort = "dcs-short", DcsLong = "dcs-long", Generic = "generic",
        GenericShort = "generic-short", GenericLong = "generic-long",
    }
}

/// A number from 0 to 255.
#[derive(Clone, Copy, Debug)]
pub struct Byte(pub u8);

impl Value for Byte {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        let number = Count::read(node, report)?.get();
        let byte = u8::try_from(number).map_err(|_| format!("{number:#X} is more than a byte"));
        parsed(byte, node, report).map(Self)
    }

    fn shape() -> Shape {
        Count::shape()
    }

    fn fact(&self) -> Option<Fact> {
        Count::new(self.0.into()).fact()
    }
}

/// How a command is named.
#[derive(Clone, Copy, Debug)]
pub enum Code {
    /// By a name, and so it is surely the standard's.
    Named(&'static Standard),
    /// By its byte.
    Numbered(u8),
}

impl Value for Code {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        let Some(word) = node.text() else {
            return Byte::read(node, report).map(|byte| Self::Numbered(byte.0));
        };
        let names: Vec<_> = STANDARD.iter().map(|standard| standard.name).collect();
        let formal = STANDARD.iter().position(|standard| same_word(standard.formal_name, word));
        Some(Self::Named(&STANDARD[formal.or_else(|| choice(node, &names, report))?]))
    }

    fn shape() -> Shape {
        Shape::ChoiceOrNumber(STANDARD.iter().map(|standard| standard.name).collect())
    }
}

/// How a packet's type is stated.
#[derive(Clone, Copy, Debug)]
pub enum Packet {
    /// By a word.
    Kind(Kind),
    /// By its data type.
    Exact(u8),
}

impl Value for Packet {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        match node.content {
            Content::Number(_) => Byte::read(node, report).map(|byte| Self::Exact(byte.0)),
            _ => Kind::read(node, report).map(Self::Kind),
        }
    }

    fn shape() -> Shape {
        match Kind::shape() {
            Shape::Choice(words) => Shape::ChoiceOrNumber(words),
            other => other,
        }
    }
}
