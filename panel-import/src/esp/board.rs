//! A board with an ESP32, whatever file describes it, and the spec that it becomes.

use std::fmt;

use panel_core::command::dcs::PIXEL_FORMAT;
use panel_core::{BusFormat, Polarity};
use panel_spec::internal::spec::Syncs;
use panel_spec::internal::spec::board::ExpanderType;
use panel_spec::internal::spec::sequence::Active;
use panel_spec::internal::spec::video::{self, Edge, PixelFormat};

use crate::description::{
    Bus, Commands, Delay, Description, INIT, Mode, Ranges, Sequence, Strobes,
};
use crate::dsi;
use crate::error::Error;
use crate::section::Section;
use crate::toml::{Table, Value};

/// The wait from video to the backlight, which no such file states.
const LIGHT_US: i64 = 250_000;
/// Where the bits of blue, green and red start among sixteen data lines.
const COLOR_STARTS: [usize; 4] = [0, 5, 11, 16];

#[derive(Clone, Copy)]
pub(super) enum Pin {
    Gpio(u32),
    Expander(u32),
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gpio(number) => write!(f, "GPIO{number}"),
            Self::Expander(number) => write!(f, "EXIO{number}"),
        }
    }
}

/// A pin that switches something.
#[derive(Clone, Copy)]
pub(super) struct Switch {
    pub pin: Pin,
    pub active: Active,
}

pub(super) struct Reset {
    pub switch: Switch,
    /// How long it is held after power-on.
    pub held_us: i64,
    /// The wait after it is released.
    pub ready_us: i64,
}

pub(super) struct RgbPins {
    pub clock: Pin,
    pub hsync: Option<Pin>,
    pub vsync: Option<Pin>,
    pub data_enable: Option<Pin>,
    /// RGB565, from the lowest bit of blue to the highest of red.
    pub data: [Pin; 16],
}

pub(super) struct Spi {
    pub select: Pin,
    pub clock: Pin,
    pub data: Pin,
}

pub(super) struct Expander {
    pub chip: ExpanderType,
    pub address: u32,
    pub scl: Pin,
    pub sda: Pin,
}

pub(super) enum Link {
    Rgb { pins: Option<Box<RgbPins>>, sample_edge: Edge, data_enable: video::Polarity },
    Dsi { lanes: Option<u32>, lane_rate_mbps: Option<u32>, format: Option<PixelFormat> },
}

/// The commands for the panel's controller.
#[derive(Default)]
pub(super) enum Init {
    #[default]
    NotNeeded,
    Table(Commands),
    /// The file does not have them. This says where they are.
    Elsewhere(String),
}

/// What a board has beside its video link.
#[derive(Default)]
pub(super) struct Wiring {
    pub supply: Option<Switch>,
    pub reset: Option<Reset>,
    pub display_on: Option<Switch>,
    pub backlight: Option<Switch>,
    /// Pins that are on all the time.
    pub fixed: Vec<Switch>,
    pub spi: Option<Spi>,
    pub expander: Option<Expander>,
}

pub(super) struct Board {
    pub ranges: Ranges,
    pub syncs: Syncs,
    pub link: Link,
    pub init: Init,
    pub wiring: Wiring,
    /// The kind of `host.memory`, if the file states it.
    pub memory: Option<&'static str>,
}

/// ESP-IDF's syncs idle high unless a flag says otherwise.
pub(super) const SYNCS_LOW: Syncs =
    Syncs { horizontal: Some(Polarity::Negative), vertical: Some(Polarity::Negative) };

/// The edge on which the panel samples, from ESP-IDF's flag `pclk_active_neg`.
pub(super) fn sample_edge(is_active_negative: bool) -> Edge {
    if is_active_negative { Edge::Falling } else { Edge::Rising }
}

/// `[controller]`, if the catalog has a profile whose name starts with the chip's.
pub(super) fn controller_section(chip: &str) -> Option<Section> {
    let chip = Some(chip.to_ascii_lowercase()).filter(|it| !it.is_empty())?;
    let profile = panel_catalog::CONTROLLERS.iter().find(|it| it.name.starts_with(&chip))?;
    let mut section = Section::new("controller");
    section.set("profile", Value::text(profile.name));
    Some(section)
}

impl Board {
    /// Adds the board to `description`, which has its name, its source and the reader's remarks.
    pub(super) fn described(self, mut description: Description) -> Result<Description, Error> {
        description.is_draft = true;
        description.modes = vec![Mode::typical(&self.ranges, self.syncs, false)?];
        match self.link {
            Link::Rgb { sample_edge, data_enable, .. } => {
                let (sample_edge, data_enable) = (Some(sample_edge), Some(data_enable));
                let strobes = Strobes { sample_edge, data_enable, ..Strobes::default() };
                let format = self.bus_format();
                if format != BusFormat::Rgb565 {
                    let mut wiring = Section::new("wiring");
                    wiring.set("data_lines", Value::text(BusFormat::Rgb565.word()));
                    description.sections.push(wiring);
                }
                description.bus = Some(Bus::Dpi(Some(format), strobes));
            }
            Link::Dsi { lanes, lane_rate_mbps, format } => {
                description.sections.push(dsi::partial_interface(lanes, lane_rate_mbps, format));
            }
        }
        description.sequence = Some(self.sequence());
        let has_pins = match &self.link {
            Link::Rgb { pins, .. } => pins.is_some(),
            Link::Dsi { .. } => self.wiring.reset.is_some() || self.wiring.backlight.is_some(),
        };
        if has_pins {
            self.add_board(&mut description);
        } else {
            description
                .missing
                .push("The file has no pins. Add [host] and [board] for them.".into());
        }
        match self.init {
            Init::NotNeeded => {}
            Init::Table(commands) => description.commands = Some(commands),
            Init::Elsewhere(place) => description.leave_out(format!(
                "The init table is not imported: {place}. Put it under [commands.{INIT}]."
            )),
        }
        Ok(description)
    }

    /// The board has sixteen data lines, which go to the upper bits of a wider controller.
    fn bus_format(&self) -> BusFormat {
        let Init::Table(commands) = &self.init else { return BusFormat::Rgb565 };
        let stated = commands.on.iter().rev().find_map(|command| match command.payload[..] {
            [PIXEL_FORMAT, format] => Some(format >> 4),
            _ => None,
        });
        match stated {
            Some(6) => BusFormat::Rgb666,
            Some(7) => BusFormat::Rgb888,
            _ => BusFormat::Rgb565,
        }
    }

    fn sequence(&self) -> Sequence {
        let Wiring { reset, display_on, backlight, .. } = &self.wiring;
        let has_init = !matches!(self.init, Init::NotNeeded);
        let listed = [
            ("vdd", true),
            ("reset.release", reset.is_some()),
            (INIT, has_init),
            ("disp", display_on.is_some()),
            ("video", true),
            ("backlight", backlight.is_some()),
        ];
        let signals: Vec<_> =
            listed.iter().filter(|(_, has)| *has).map(|(name, _)| *name).collect();
        let mut delays = Vec::new();
        if let Some(Reset { held_us, ready_us, .. }) = reset {
            let next = format!("{}.on", signals[2]);
            delays.extend(Delay::at_least("reset", ["vdd.on", "reset.release"], *held_us));
            delays.extend(Delay::at_least("ready", ["reset.release", &next], *ready_us));
        } else if let Init::Table(commands) = &self.init {
            delays.extend(Delay::at_least("ready", ["vdd.on", "init.on"], commands.lead_us));
        }
        if backlight.is_some() {
            delays.extend(Delay::at_least("light", ["video.on", "backlight.on"], LIGHT_US));
        }
        Sequence {
            reset: reset.as_ref().map(|it| it.switch.active),
            ..Sequence::new(signals, delays)
        }
    }

    fn add_board(&self, description: &mut Description) {
        let Wiring { supply, reset, display_on, backlight, fixed, spi, expander } = &self.wiring;
        let (profile, usual_memory, size) = match self.link {
            Link::Rgb { .. } => ("esp32s3", "octal-psram-80", "2 MiB"),
            Link::Dsi { .. } => ("esp32p4", "psram-200", "16 MiB"),
        };
        let is_deep = matches!(self.link, Link::Dsi { format: Some(PixelFormat::Rgb888), .. });
        let mut host = Section::new("host");
        host.set("profile", Value::text(profile));
        host.set("memory.kind", Value::text(self.memory.unwrap_or(usual_memory)));
        host.set("memory.bits_per_pixel", Value::bare(if is_deep { 24 } else { 16 }));
        let mut board = Section::new("board");
        board.set("memory_size", Value::text(size));
        let mut assume = |path, basis: &str| description.assumed.push((path, basis.into()));
        assume("board.memory_size", "The smallest PSRAM that this chip comes with.");
        if self.memory.is_none() {
            assume("host", "The file does not say. This chip and PSRAM are usual for the link.");
        }
        if backlight.is_some() {
            assume("sequence.windows.light", "A cautious time. The file does not wait.");
        } else {
            description.leave_out("No pin of a backlight was found. Add it if there is one.");
        }
        if supply.is_none() {
            board.set("always_on", Value::List(vec![Value::text("vdd")]));
        }
        if !fixed.is_empty() {
            let level = |it: &Switch| (it.pin.to_string(), Value::text(it.active.word()));
            board.set("fixed", Value::Table(Table(fixed.iter().map(level).collect())));
            let advice = "The pins in `board.fixed` stay on, since the file does not say what each \
                 switches. Move a supply or a backlight among them to [board.signals].";
            description.leave_out(advice);
        }
        let mut signals = Section::new("board.signals");
        let reset = reset.as_ref().map(|it| it.switch);
        for (name, switch) in
            [("vdd", supply), ("reset", &reset), ("disp", display_on), ("backlight", backlight)]
        {
            let Some(Switch { pin, active }) = switch else { continue };
            let keys = [("pin", Value::text(pin)), ("active", Value::text(active.word()))];
            signals.set(name, Value::table(keys));
        }
        description.sections.extend([host, board, signals]);
        description.sections.extend(expander.as_ref().map(Expander::section));
        description.sections.extend(spi.as_ref().map(Spi::section));
        if let Link::Rgb { pins: Some(pins), .. } = &self.link {
            description.sections.push(pins.section());
        }
    }
}

impl Expander {
    fn section(&self) -> Section {
        let mut section = Section::new("board.expander");
        section.set("type", Value::text(self.chip.word()));
        if self.chip == ExpanderType::Tca9554 {
            section.set("address", Value::bare(format!("{:#04X}", self.address)));
        }
        section.set("peripheral", Value::text("I2C0"));
        section.set("scl", Value::text(self.scl));
        section.set("sda", Value::text(self.sda));
        section
    }
}

impl Spi {
    fn section(&self) -> Section {
        let mut section = Section::new("board.spi");
        for (key, pin) in [("select", self.select), ("clock", self.clock), ("data", self.data)] {
            section.set(key, Value::text(pin));
        }
        section
    }
}

impl RgbPins {
    fn section(&self) -> Section {
        let mut section = Section::new("board.rgb");
        section.set("clock", Value::text(self.clock));
        for (key, pin) in
            [("hsync", self.hsync), ("vsync", self.vsync), ("data_enable", self.data_enable)]
        {
            pin.into_iter().for_each(|pin| section.set(key, Value::text(pin)));
        }
        for (key, ends) in ["blue", "green", "red"].into_iter().zip(COLOR_STARTS.windows(2)).rev() {
            let pins = &self.data[ends[0]..ends[1]];
            section.set(key, Value::List(pins.iter().map(Value::text).collect()));
        }
        section
    }
}
