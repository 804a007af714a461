//! Commands for a panel's controller.

use panel_core::Level;
use panel_core::command::{DataType, Packet};

use crate::diagnostic::{At, Place};
use crate::spec::Wait;
use crate::spec::dcs::Standard;

/// The commands that are the edges of one signal.
#[derive(Clone, Debug)]
pub struct Tables {
    /// Going on.
    pub on: Vec<Command>,
    /// Going off.
    pub off: Vec<Command>,
    /// Where `[commands.NAME]` is.
    pub place: Place,
}

impl Tables {
    /// The table of one direction.
    pub fn going(&self, level: Level) -> &[Command] {
        if level == Level::On { &self.on } else { &self.off }
    }
}

/// One write, and the wait after it.
#[derive(Clone, Debug)]
pub struct Command {
    /// How DSI sends it.
    pub data_type: DataType,
    /// The command's byte, and then its parameters.
    pub payload: Vec<u8>,
    /// As firmware waits it.
    pub wait_us: u32,
    /// Where that wait is stated, if it counts frames or lines.
    pub counted_wait: Option<At<Wait>>,
    /// Whether it is a standard command.
    pub meaning: Meaning,
    /// Where it is stated.
    pub place: Place,
}

/// How sure it is that a command's byte means what DCS says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// The spec names it, or knows the controller's pages.
    Certain(&'static Standard),
    /// Nothing speaks against it.
    Likely(&'static Standard),
    /// It is a generic write, or may be on a vendor's page.
    Possible(&'static Standard),
    /// It is the vendor's.
    Vendor,
}

impl Command {
    /// As a bus gets it.
    pub fn packet(&self) -> Packet<'_> {
        Packet::new(self.data_type, &self.payload)
    }

    /// What follows the command's byte.
    pub fn parameters(&self) -> &[u8] {
        self.payload.get(1..).unwrap_or_default()
    }

    /// The standard command that it can be checked as.
    pub fn standard(&self) -> Option<&'static Standard> {
        match self.meaning {
            Meaning::Certain(standard) | Meaning::Likely(standard) => Some(standard),
            Meaning::Possible(_) | Meaning::Vendor => None,
        }
    }

    /// Whether it can be checked as the standard command `code`.
    pub fn is(&self, code: u8) -> bool {
        self.standard().is_some_and(|standard| standard.code == code)
    }

    /// Whether it may be that command, with at most a zero for padding.
    pub fn may_be(&self, code: u8) -> bool {
        let is_alike = self.payload.first() == Some(&code) && matches!(self.parameters(), [] | [0]);
        self.is(code) || (self.meaning != Meaning::Vendor && is_alike)
    }

    /// Its bytes in firmware's table.
    pub fn encoded(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let put = |head: &[u8]| bytes.extend(head);
        panel_core::command::Command::__encode_head(self.packet(), self.wait_us, put);
        bytes.extend(&self.payload);
        bytes
    }
}
